package poly

// Kronecker's substitution. Read as digits in a mixed radix, the exponents of a monomial make one number,
// and a polynomial becomes one in a single variable. Where that is dense, its fast arithmetic pays.

import (
	"context"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// radix numbers the monomials that divide a given one, from 0 to span - 1.
type radix struct {
	degrees monomial.Monomial
	span    uint64
}

func newRadix(degrees monomial.Monomial) (radix, bool) {
	x := radix{degrees, 1}
	for _, e := range degrees {
		var overflow uint64
		if overflow, x.span = bits.Mul64(x.span, uint64(e)+1); overflow != 0 {
			return x, false
		}
	}
	return x, true
}

func (x radix) keys(f *Poly) []uint64 {
	keys := make([]uint64, f.Len())
	for i := range keys {
		for v, e := range f.Monomial(i) {
			keys[i] = keys[i]*(uint64(x.degrees[v])+1) + uint64(e)
		}
	}
	return keys
}

func (x radix) appendMonomial(exps []int32, key uint64) []int32 {
	exps = append(exps, x.degrees...)
	m := exps[len(exps)-len(x.degrees):]
	for v, e := range slices.Backward(x.degrees) {
		m[v], key = int32(key%(uint64(e)+1)), key/(uint64(e)+1)
	}
	return exps
}

func (x radix) dense(f *Poly) upoly.Poly {
	keys := x.keys(f)
	dense := slices.Repeat(upoly.Poly{f.ring.base.Zero()}, int(slices.Max(keys))+1)
	for i, key := range keys {
		dense[key] = f.coeffs[i]
	}
	return dense
}

func (x radix) sparse(r *Ring, dense upoly.Poly) *Poly {
	f := &Poly{ring: r}
	for key, c := range slices.Backward(dense) {
		if !c.IsZero() {
			f.exps, f.coeffs = x.appendMonomial(f.exps, uint64(key)), append(f.coeffs, c)
		}
	}
	return f.normalized()
}

func hasFastProducts(k field.Ring) bool { return k == field.ZZ || upoly.CanFactor(k) }

// denseProduct declines unless many pairs of terms meet at each monomial.
func denseProduct(ctx context.Context, f, g *Poly) (*Poly, bool) {
	const pairsPerMonomial, maxSpan = 48, 1 << 24
	if min(f.Len(), g.Len()) < pairsPerMonomial || !hasFastProducts(f.ring.base) {
		return nil, false
	}
	x, ok := newRadix(f.Degrees().Mul(g.Degrees()))
	if !ok || x.span > min(maxSpan, uint64(f.Len())*uint64(g.Len())/pairsPerMonomial) {
		return nil, false
	}
	return x.sparse(f.ring, upoly.Over(ctx, f.ring.base).Mul(x.dense(f), x.dense(g))), true
}

// denseQuotient divides after the substitution. The result is f/g if its degrees leave room for those of g.
func denseQuotient(ctx context.Context, x radix, f, g *Poly) (*Poly, bool) {
	r := upoly.Over(ctx, f.ring.base)
	if r.K == field.ZZ {
		fNums, _ := x.dense(f).Integers()
		gNums, _ := x.dense(g).Integers()
		q, ok := zpoly.Divide(ctx, fNums, gNums)
		return x.sparse(f.ring, r.FromIntegers(q, integer.New(1))), ok
	}
	q, ok := r.ExactDiv(x.dense(f), x.dense(g))
	return x.sparse(f.ring, q), ok
}

// denseVariable returns the one variable of f and g, if both are long and fill much of their degree.
func denseVariable(f, g *Poly) (v int, ok bool) {
	const minTerms, maxSpread = 16, 8
	if min(f.Len(), g.Len()) < minTerms || !hasFastProducts(f.ring.base) {
		return 0, false
	}
	if len(f.Monomial(0).Support()) != 1 {
		return 0, false
	}
	support := f.Degrees().LCM(g.Degrees()).Support()
	v = support[0]
	return v, len(support) == 1 && f.DegreeIn(v) < maxSpread*f.Len() && g.DegreeIn(v) < maxSpread*g.Len()
}
