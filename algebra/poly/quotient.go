package poly

// Exact division with each monomial packed into one word, as digits in a mixed radix that the degrees of
// the dividend set. Any order on the monomials gives the same exact quotient, so this one uses that of the
// words. The terms that remain to be divided wait in a heap.

import (
	"container/heap"
	"context"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// denseVariable returns the one variable of f and g, if both are long and fill much of their degree.
func denseVariable(f, g *Poly) (v int, ok bool) {
	const minTerms, maxSpread = 16, 8
	if min(f.Len(), g.Len()) < minTerms || !upoly.CanFactor(f.ring.base) && f.ring.base != field.ZZ {
		return 0, false
	}
	if len(f.Monomial(0).Support()) != 1 {
		return 0, false
	}
	support := f.Degrees().LCM(g.Degrees()).Support()
	v = support[0]
	return v, len(support) == 1 && f.DegreeIn(v) < maxSpread*f.Len() && g.DegreeIn(v) < maxSpread*g.Len()
}

// packedQuotient is [ExactQuotient] where the degrees of g are at most those of f. It does not decide if
// the monomials do not fit a word, or if dense division is quicker.
func packedQuotient(ctx context.Context, f, g *Poly) (quotient *Poly, ok, decided bool) {
	r, k := f.ring, f.ring.base
	if g.Len() == 1 && k.IsField() {
		if !g.Monomial(0).Divides(f.MonomialContent()) {
			return nil, false, true
		}
		return f.DivMonomial(g.Monomial(0)).Scale(field.Inv(k, g.coeffs[0])), true, true
	}
	if v, dense := denseVariable(f, g); dense && k == field.ZZ {
		fNums, _ := upoly.Poly(f.Dense(v)).Integers()
		gNums, _ := upoly.Poly(g.Dense(v)).Integers()
		q, ok := zpoly.Divide(ctx, fNums, gNums)
		return r.FromDense(v, upoly.Over(ctx, k).FromIntegers(q, integer.New(1))), ok, true
	} else if dense {
		return nil, false, false
	}
	d := packedDivision{ctx: ctx, degrees: f.Degrees()}
	span := uint64(1)
	for _, e := range d.degrees {
		var overflow uint64
		if overflow, span = bits.Mul64(span, uint64(e)+1); overflow != 0 {
			return nil, false, false
		}
	}
	d.f, d.g, d.room = d.keys(f), d.keys(g), f.Degrees().Div(g.Degrees())
	d.lead = slices.Index(d.g, slices.Max(d.g))
	d.leadExps = g.Monomial(d.lead)
	coeffs, ok := d.coefficients(f, g)
	if !ok {
		return nil, false, true
	}
	return r.FromPacked(d.exps, coeffs), true, true
}

type packedDivision struct {
	ctx                     context.Context
	degrees, room, leadExps []int32 // room bounds the degrees of the quotient
	f, g                    []uint64
	lead                    int     // the term of g with the largest key
	exps                    []int32 // of the quotient so far
}

func (d *packedDivision) keys(f *Poly) []uint64 {
	keys := make([]uint64, f.Len())
	for i := range keys {
		for v, e := range f.Monomial(i) {
			keys[i] = keys[i]*(uint64(d.degrees[v])+1) + uint64(e)
		}
	}
	return keys
}

// coefficients divides with the arithmetic that suits the base ring.
func (d *packedDivision) coefficients(f, g *Poly) ([]field.Element, bool) {
	k := f.ring.base
	if prime, p, ok := field.WordPrime(k); ok {
		m, divisor := modp.New(p), g.words()
		inverse := m.Inv(divisor[d.lead])
		q, ok := dividePacked(d, f.words(), divisor, 0,
			func(c uint64) (uint64, bool, bool) { return m.Mul(c, inverse), c == 0, true },
			func(c, a, b uint64) uint64 { return m.Sub(c, m.Mul(a, b)) })
		return upoly.FromWords(prime, q), ok
	}
	if k == field.QQ || k == field.ZZ {
		// By Gauss's lemma a primitive divisor leaves a quotient with integer coefficients.
		content := k.One()
		if k == field.QQ {
			content, g = g.Primitive()
		}
		dividend, den := f.integers()
		divisor, _ := g.integers()
		q, ok := dividePacked(d, dividend, divisor, integer.Int{},
			func(c integer.Int) (integer.Int, bool, bool) {
				q, rest := c.DivMod(divisor[d.lead])
				return q, c.IsZero(), rest.IsZero()
			},
			func(c, a, b integer.Int) integer.Int { return c.Sub(a.Mul(b)) })
		scale := field.Inv(k, k.Mul(content, k.FromInt(den)))
		return mapSlice(q, func(n integer.Int) field.Element { return k.Mul(k.FromInt(n), scale) }), ok
	}
	divide := func(c field.Element) (field.Element, bool) { return k.Div(c, g.coeffs[d.lead]) }
	if k.IsField() {
		inverse := field.Inv(k, g.coeffs[d.lead])
		divide = func(c field.Element) (field.Element, bool) { return k.Mul(c, inverse), true }
	}
	return dividePacked(d, f.coeffs, g.coeffs, k.Zero(),
		func(c field.Element) (field.Element, bool, bool) {
			q, ok := divide(c)
			return q, c.IsZero(), ok
		},
		func(c, a, b field.Element) field.Element { return k.Sub(c, k.Mul(a, b)) })
}

// dividePacked returns the coefficients of the quotient. divide divides by the leading coefficient of g,
// and subMul returns c - a·b.
func dividePacked[E any](d *packedDivision, f, g []E, zero E,
	divide func(c E) (q E, isZero, exact bool), subMul func(c, a, b E) E,
) (quotient []E, ok bool) {
	rest, slots, waiting := slices.Clone(f), make(map[uint64]int, len(f)), keyHeap(slices.Clone(d.f))
	for i, key := range d.f {
		slots[key] = i
	}
	for heap.Init(&waiting); len(waiting) > 0; {
		key := waiting.pop()
		q, isZero, exact := divide(rest[slots[key]])
		if isZero {
			continue
		}
		if work.Check(d.ctx); !exact || !d.appendQuotient(key) {
			return nil, false
		}
		quotient, key = append(quotient, q), key-d.g[d.lead]
		for j, c := range g {
			if j == d.lead {
				continue
			}
			slot, known := slots[key+d.g[j]]
			if !known {
				slot, rest = len(rest), append(rest, zero)
				slots[key+d.g[j]] = slot
				heap.Push(&waiting, key+d.g[j])
			}
			rest[slot] = subMul(rest[slot], q, c)
		}
	}
	return quotient, true
}

// appendQuotient appends the monomial with the given key over the leading one, if the quotient can have it.
func (d *packedDivision) appendQuotient(key uint64) bool {
	d.exps = append(d.exps, d.degrees...)
	m := d.exps[len(d.exps)-len(d.degrees):]
	for v := len(m) - 1; v >= 0; v-- {
		radix := uint64(d.degrees[v]) + 1
		if m[v], key = int32(key%radix)-d.leadExps[v], key/radix; m[v] < 0 || m[v] > d.room[v] {
			return false
		}
	}
	return true
}

// keyHeap has its largest key first.
type keyHeap []uint64

func (h keyHeap) Len() int           { return len(h) }
func (h keyHeap) Less(i, j int) bool { return h[i] > h[j] }
func (h keyHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *keyHeap) Push(key any)      { *h = append(*h, key.(uint64)) }

// Pop returns nothing, which spares an allocation: pop has read the key already.
func (h *keyHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

func (h *keyHeap) pop() uint64 {
	key := (*h)[0]
	heap.Pop(h)
	return key
}
