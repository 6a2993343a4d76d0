package poly

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Accumulator is a changing sum of polynomials that gives up its terms from the largest, as division
// needs. It is Yan's geobucket: bucket i holds up to 4ⁱ⁺¹ terms, so a short summand never meets a long one.
type Accumulator struct {
	ring    *Ring
	buckets []Poly
}

// NewAccumulator returns an accumulator that holds f.
func NewAccumulator(f *Poly) *Accumulator {
	a := &Accumulator{ring: f.ring}
	a.Add(f)
	return a
}

// Add adds f to the sum.
func (a *Accumulator) Add(f *Poly) {
	for i := 0; !f.IsZero(); i++ {
		if i == len(a.buckets) {
			a.buckets = append(a.buckets, Poly{ring: a.ring})
		}
		if room := 4 << (2 * i); f.Len() <= room {
			held := a.buckets[i]
			if f, a.buckets[i] = held.Add(f), (Poly{ring: a.ring}); f.Len() <= room {
				a.buckets[i] = *f
				return
			}
		}
	}
}

// Pop removes the leading term of the sum and returns it; ok is false if the sum is zero.
func (a *Accumulator) Pop() (c field.Element, m monomial.Monomial, ok bool) {
	for {
		found := false
		for i := range a.buckets {
			if b := &a.buckets[i]; !b.IsZero() && (!found || a.ring.order.Compare(b.Monomial(0), m) > 0) {
				m, found = b.Monomial(0), true
			}
		}
		if !found {
			return nil, nil, false
		}
		c = nil
		for i := range a.buckets {
			b := &a.buckets[i]
			if b.IsZero() || !b.Monomial(0).Equal(m) {
				continue
			}
			if c == nil {
				c = b.coeffs[0]
			} else {
				c = a.ring.base.Add(c, b.coeffs[0])
			}
			b.exps, b.coeffs = b.exps[len(m):], b.coeffs[1:]
		}
		if !c.IsZero() {
			return c, m, true
		}
	}
}

// Divide returns quotients and a remainder with f = Σ quotients[i]·divisors[i] + remainder, such that no
// leading term of a divisor divides a term of the remainder. Each step uses the first divisor that fits.
// The order must be global.
func Divide(ctx context.Context, f *Poly, divisors ...*Poly) (quotients []*Poly, remainder *Poly, err error) {
	defer work.Catch(&err)
	if !f.ring.order.IsGlobal() {
		work.Rejectf("division does not end under the order %v, which is not global; use mora_divide", f.ring.order)
	}
	quotients, remainder = divide(ctx, f, divisors, false)
	return quotients, remainder, nil
}

// ExactQuotient returns f/g, if g is not zero and divides f.
func ExactQuotient(ctx context.Context, f, g *Poly) (quotient *Poly, ok bool, err error) {
	defer work.Catch(&err)
	f.checkRing(g)
	switch {
	case g.IsZero():
		return nil, false, nil
	case f.IsZero():
		return f, true, nil
	case !g.Monomial(g.Len()-1).Divides(f.Monomial(f.Len()-1)) || !g.Degrees().Divides(f.Degrees()):
		return nil, false, nil
	}
	if quotient, ok, decided := packedQuotient(ctx, f, g); decided {
		return quotient, ok, nil
	}
	r := f.ring
	if !r.order.IsGlobal() {
		global := r.WithOrder(monomial.NewOrder(monomial.DegRevLex, len(r.names)))
		f, g = global.Import(f), global.Import(g)
	}
	quotients, remainder := divide(ctx, f, []*Poly{g}, true)
	return r.Import(quotients[0]), remainder.IsZero(), nil
}

// Quo returns f/g where g is known to divide f. [ExactQuotient] is the form that tests.
func (f *Poly) Quo(g *Poly) *Poly { return field.Div(f.ring, f, g).(*Poly) }

// divide stops at the first term of the remainder if exact is set.
func divide(ctx context.Context, f *Poly, divisors []*Poly, exact bool) (quotients []*Poly, remainder *Poly) {
	r, k := f.ring, f.ring.base
	masks, tails := make([]uint64, len(divisors)), make([]*Poly, len(divisors))
	for i, g := range divisors {
		f.checkRing(g)
		if g.IsZero() {
			work.Failf(algebra.ErrDivisionByZero, "cannot divide by the zero polynomial")
		}
		masks[i], tails[i], quotients = g.Monomial(0).Mask(), g.Tail(), append(quotients, &Poly{ring: r})
	}
	if len(divisors) == 1 && k.IsField() {
		if v, ok := denseVariable(f, divisors[0]); ok {
			q, rest := upoly.Over(ctx, k).DivRem(f.Dense(v), divisors[0].Dense(v))
			return []*Poly{r.FromDense(v, q)}, r.FromDense(v, rest)
		}
	}
	remainder = &Poly{ring: r}
	rest := NewAccumulator(f)
terms:
	for c, m, ok := rest.Pop(); ok; c, m, ok = rest.Pop() {
		work.Check(ctx)
		mask := m.Mask()
		for i, g := range divisors {
			if masks[i]&^mask != 0 || !g.Monomial(0).Divides(m) {
				continue
			}
			if q, divisible := k.Div(c, g.coeffs[0]); divisible {
				shift := m.Div(g.Monomial(0))
				quotients[i].push(q, shift)
				rest.Add(tails[i].MulTerm(k.Neg(q), shift))
				continue terms
			}
		}
		if remainder.push(c, m); exact {
			break
		}
	}
	return quotients, remainder
}

// SPolynomial returns the combination of f and g, neither zero, in which the leading terms cancel. Over a
// field each is first made monic.
func SPolynomial(f, g *Poly) *Poly {
	f.checkRing(g)
	if f.ring.base.IsField() {
		f, g = f.Monic(), g.Monic()
	}
	lcm := f.Monomial(0).LCM(g.Monomial(0))
	return f.MulTerm(g.coeffs[0], lcm.Div(f.Monomial(0))).Sub(g.MulTerm(f.coeffs[0], lcm.Div(g.Monomial(0))))
}
