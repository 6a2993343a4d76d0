package poly

// Exact division with each monomial packed into one word, as digits in a mixed radix that the degrees of
// the dividend set. Any order on the monomials gives the same exact quotient, so this one uses that of the
// words. The terms that remain to be divided wait in a heap.

import (
	"container/heap"
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// packedQuotient is [ExactQuotient] where the degrees of g are at most those of f. It does not decide if
// the monomials do not fit a word.
func packedQuotient(ctx context.Context, f, g *Poly) (quotient *Poly, ok, decided bool) {
	r, k := f.ring, f.ring.base
	if g.Len() == 1 && k.IsField() {
		if !g.Monomial(0).Divides(f.MonomialContent()) {
			return nil, false, true
		}
		return f.DivMonomial(g.Monomial(0)).Scale(field.Inv(k, g.coeffs[0])), true, true
	}
	radix, ok := newRadix(f.Degrees())
	if !ok {
		return nil, false, false
	}
	d := packedDivision{ctx: ctx, radix: radix, f: radix.keys(f), g: radix.keys(g), room: f.Degrees().Div(g.Degrees())}
	if _, isNumberField := field.AsNumberField(k); hasFastProducts(k) && !isNumberField && g.Len() >= 16*len(f.Support()) && radix.span <= 6*uint64(f.Len()) {
		quotient, ok = denseQuotient(ctx, radix, f, g)
		return quotient, ok && quotient.Degrees().Divides(d.room), true
	}
	d.lead = slices.Index(d.g, slices.Max(d.g))
	d.leadExps = g.Monomial(d.lead)
	coeffs, ok := d.coefficients(f, g)
	if !ok {
		return nil, false, true
	}
	return r.FromPacked(d.exps, coeffs), true, true
}

type packedDivision struct {
	ctx context.Context
	radix
	room, leadExps []int32 // room bounds the degrees of the quotient
	f, g           []uint64
	lead           int     // the term of g with the largest key
	exps           []int32 // of the quotient so far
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
		q, ok := d.integers(dividend, divisor)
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

// integers adds up in place where the coefficients do not fit words.
func (d *packedDivision) integers(f, g []integer.Int) ([]integer.Int, bool) {
	if maxBits(f) < 62 {
		return dividePacked(d, f, g, integer.Int{},
			func(c integer.Int) (integer.Int, bool, bool) {
				q, rest := c.DivMod(g[d.lead])
				return q, c.IsZero(), rest.IsZero()
			},
			func(c, a, b integer.Int) integer.Int { return c.Sub(a.Mul(b)) })
	}
	var scratch big.Int
	own, divisor := mapSlice(f, func(n integer.Int) *big.Int { return new(big.Int).Set(n.Big()) }), mapSlice(g, integer.Int.Big)
	q, ok := dividePacked(d, own, divisor, nil,
		func(c *big.Int) (*big.Int, bool, bool) {
			isZero := c.Sign() == 0
			c.QuoRem(c, divisor[d.lead], &scratch)
			return c, isZero, scratch.Sign() == 0
		},
		func(c, a, b *big.Int) *big.Int {
			if c == nil {
				c = new(big.Int)
			}
			return c.Sub(c, scratch.Mul(a, b))
		})
	return mapSlice(q, integer.FromBig), ok
}

// slotIndex maps a key to its place in a list plus 1, or to 0. It is a plain array where that is not too long.
type slotIndex struct {
	direct []int32
	hashed map[uint64]int32
}

func (s *slotIndex) get(key uint64) int32 {
	if s.hashed == nil {
		return s.direct[key]
	}
	return s.hashed[key]
}

func (s *slotIndex) set(key uint64, slot int) {
	if s.hashed == nil {
		s.direct[key] = int32(slot)
	} else {
		s.hashed[key] = int32(slot)
	}
}

// dividePacked returns the coefficients of the quotient. divide divides by the leading coefficient of g,
// and subMul returns c - a·b.
func dividePacked[E any](d *packedDivision, f, g []E, zero E,
	divide func(c E) (q E, isZero, exact bool), subMul func(c, a, b E) E,
) (quotient []E, ok bool) {
	rest, slots, waiting := slices.Clone(f), slotIndex{}, keyHeap(slices.Clone(d.f))
	if d.span <= min(256*uint64(len(f)), 1<<24) {
		slots.direct = make([]int32, d.span)
	} else {
		slots.hashed = make(map[uint64]int32, len(f))
	}
	for i, key := range d.f {
		slots.set(key, i+1)
	}
	for heap.Init(&waiting); len(waiting) > 0; {
		key := waiting.pop()
		q, isZero, exact := divide(rest[slots.get(key)-1])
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
			slot := int(slots.get(key+d.g[j])) - 1
			if slot < 0 {
				slot, rest = len(rest), append(rest, zero)
				slots.set(key+d.g[j], slot+1)
				heap.Push(&waiting, key+d.g[j])
			}
			rest[slot] = subMul(rest[slot], q, c)
		}
	}
	return quotient, true
}

// appendQuotient appends the monomial with the given key over the leading one, if the quotient can have it.
func (d *packedDivision) appendQuotient(key uint64) bool {
	d.exps = d.appendMonomial(d.exps, key)
	m := d.exps[len(d.exps)-len(d.room):]
	for v := range m {
		if m[v] -= d.leadExps[v]; m[v] < 0 || m[v] > d.room[v] {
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
