package groebner

// Standard bases at an isolated point, cut at the highest corner.
//
// Let M(N) be the ideal of the monomials of weight at least N. Modulo M(N) there are finitely many
// monomials, so ordinary division ends and Buchberger's algorithm applies. The order puts low weights
// first, so a polynomial whose leading monomial is cut off vanishes whole. Once the leading monomials found
// leave a finite staircase, everything beyond its highest corner is in the ideal, and N comes down to
// there. If that happens, M(N) ⊂ I + m·M(N), and by Nakayama's lemma the cut has lost nothing.
//
// A monomial is one word: its weight, then its exponents from the last, each with a spare bit. Smaller
// words are larger monomials, and multiplication is addition.

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

type arithmetic[C any] struct {
	add, mul func(a, b C) C
	neg, inv func(a C) C
	isZero   func(a C) bool
}

func wordArithmetic(m modp.Modulus) arithmetic[uint64] {
	return arithmetic[uint64]{m.Add, m.Mul, m.Neg, m.Inv, func(a uint64) bool { return a == 0 }}
}

func fieldArithmetic(k field.Ring) arithmetic[field.Element] {
	inverse := func(a field.Element) field.Element { return field.Div(k, k.One(), a) }
	return arithmetic[field.Element]{k.Add, k.Mul, k.Neg, inverse, field.Element.IsZero}
}

type term[C any] struct {
	word  uint64
	coeff C
}

type cut[C any] struct {
	arithmetic[C]
	ctx      context.Context
	ring     *poly.Ring
	width    int    // bits for each exponent
	spare    uint64 // the top bit of each
	bound    int
	isolated bool        // the corner has been found below the bound
	elements [][]term[C] // monic, as numbered in pairs
	pairs    completion
	buckets  [][]term[C] // the dividend, as a geobucket
}

// canCut reports whether the order suits a cut, and the monomials below the bound fit a word.
func canCut(r *poly.Ring, bound int) bool {
	blocks := r.Order().Blocks()
	return len(r.Order().Rows()) == 0 && len(blocks) == 1 && blocks[0].Kind == monomial.NegDegRevLex &&
		(bits.Len(uint(bound))+1)*(r.NumVars()+1) <= 64
}

// topWeight returns the largest weight in a finite staircase that is not empty.
func topWeight(ctx context.Context, leading []monomial.Monomial, weights []int) int {
	series := staircase.Numerator(ctx, leading, weights)
	return series[len(series)-1].Degree - slices.Repeat(monomial.Monomial{1}, len(leading[0])).Weight(weights)
}

// cornerBound returns a weight above every generator of a finite staircase.
func cornerBound(ctx context.Context, r *poly.Ring, leading []monomial.Monomial) (int, bool) {
	if !staircase.IsFinite(leading, r.NumVars()) || leading[0].IsOne() {
		return 0, false
	}
	weights := r.Order().Weights()
	return topWeight(ctx, leading, weights) + slices.Max(append([]int{1}, weights...)) + 1, true
}

// basisBelow returns a minimal standard basis of generators that vanish at the origin, if the corner lies
// below the bound.
func basisBelow(ctx context.Context, r *poly.Ring, gens []*poly.Poly, bound int, reduced bool) ([]*poly.Poly, bool) {
	if _, p, ok := field.WordPrime(r.Base()); ok {
		basis, ok := newCut(ctx, r, wordArithmetic(modp.New(p)), bound).basis(Words(gens...), reduced)
		return FromWords(r, basis), ok
	}
	same := func(c field.Element) field.Element { return c }
	basis, ok := newCut(ctx, r, fieldArithmetic(r.Base()), bound).basis(plain(gens, same), reduced)
	return fromPlain(r, basis, same), ok
}

func newCut[C any](ctx context.Context, r *poly.Ring, k arithmetic[C], bound int) *cut[C] {
	c := &cut[C]{arithmetic: k, ctx: ctx, ring: r, width: bits.Len(uint(bound)) + 1, bound: bound}
	for range r.NumVars() {
		c.spare = c.spare<<c.width | 1<<(c.width-1)
	}
	return c
}

func (c *cut[C]) weight(m monomial.Monomial) int { return m.Weight(c.ring.Order().Weights()) }

func (c *cut[C]) limit() uint64 { return uint64(c.bound) << (c.width * c.ring.NumVars()) }

func (c *cut[C]) pack(m monomial.Monomial) uint64 {
	word := uint64(c.weight(m))
	for _, e := range slices.Backward(m) {
		word = word<<c.width | uint64(e)
	}
	return word
}

func (c *cut[C]) appendExponents(exps []int32, word uint64) []int32 {
	for range c.ring.NumVars() {
		exps, word = append(exps, int32(word&(1<<c.width-1))), word>>c.width
	}
	return exps
}

func (c *cut[C]) basis(gens []f4.Poly[C], reduced bool) (basis []f4.Poly[C], ok bool) {
	gens = slices.SortedStableFunc(slices.Values(gens), func(f, g f4.Poly[C]) int { return c.ring.Order().Compare(g.Monomial(0), f.Monomial(0)) })
	for _, f := range gens {
		var terms []term[C]
		for i := 0; i < len(f.Coeffs) && c.weight(f.Monomial(i)) < c.bound; i++ {
			terms = append(terms, term[C]{c.pack(f.Monomial(i)), f.Coeffs[i]})
		}
		c.push(terms)
		c.insert(c.remainder(false))
	}
	for global := Graded(c.ring).Order(); len(c.pairs.pairs) > 0; {
		work.Report(c.ctx, "standard basis", len(c.elements), 0)
		if p := c.pairs.takePair(global); c.weight(p.lcm) < c.bound {
			f, g, lcm := c.elements[p.i], c.elements[p.j], c.pack(p.lcm)
			c.push(c.multiple(f[1:], f[0].coeff, lcm-f[0].word))
			c.push(c.multiple(g[1:], c.neg(g[0].coeff), lcm-g[0].word))
			c.insert(c.remainder(false))
		}
	}
	if !c.isolated {
		return nil, false
	}
	slices.SortFunc(c.pairs.active, func(i, j int) int { return cmp.Compare(c.elements[i][0].word, c.elements[j][0].word) })
	for _, i := range slices.Backward(c.pairs.active) {
		if f := c.elements[i]; reduced {
			c.push(c.multiple(f[1:], f[0].coeff, 0))
			c.elements[i] = append(f[:1:1], c.remainder(true)...)
		}
	}
	return mapSlice(c.pairs.active, func(i int) (f f4.Poly[C]) {
		for _, t := range c.elements[i] {
			f.Exps, f.Coeffs = c.appendExponents(f.Exps, t.word), append(f.Coeffs, t.coeff)
		}
		return f
	}), true
}

func (c *cut[C]) insert(f []term[C]) {
	if len(f) == 0 {
		return
	}
	lead := monomial.Monomial(c.appendExponents(nil, f[0].word))
	c.elements = append(c.elements, c.multiple(f, c.inv(f[0].coeff), 0))
	c.pairs.insert(c.ring.Monomial(lead), lead.Degree())
	if bound, ok := cornerBound(c.ctx, c.ring, mapSlice(c.pairs.active, c.pairs.lead)); ok && bound <= c.bound {
		c.bound, c.isolated = bound, true
	}
}

// multiple returns f times a term, less what is cut off.
func (c *cut[C]) multiple(f []term[C], coeff C, word uint64) []term[C] {
	n, _ := slices.BinarySearchFunc(f, c.limit()-word, func(t term[C], end uint64) int { return cmp.Compare(t.word, end) })
	product := make([]term[C], n)
	for i, t := range f[:n] {
		product[i] = term[C]{t.word + word, c.mul(t.coeff, coeff)}
	}
	return product
}

// remainder empties the dividend. It reduces the leading term, and the others too if whole is set.
func (c *cut[C]) remainder(whole bool) (rest []term[C]) {
	for t, ok := c.pop(); ok; t, ok = c.pop() {
		work.Check(c.ctx)
		var shortest []term[C]
		for i := 0; i < len(c.elements) && (whole || rest == nil); i++ {
			if g := c.elements[i]; ((t.word|c.spare)-g[0].word)&c.spare == c.spare && (shortest == nil || len(g) < len(shortest)) {
				shortest = g
			}
		}
		if shortest == nil {
			rest = append(rest, t)
		} else {
			c.push(c.multiple(shortest[1:], c.neg(t.coeff), t.word-shortest[0].word))
		}
	}
	return rest
}

func (c *cut[C]) push(f []term[C]) {
	for i := 0; len(f) > 0; i++ {
		if i == len(c.buckets) {
			c.buckets = append(c.buckets, nil)
		}
		if room := 4 << (2 * i); len(f) <= room {
			if f, c.buckets[i] = c.sum(f, c.buckets[i]), nil; len(f) <= room {
				c.buckets[i] = f
				return
			}
		}
	}
}

func (c *cut[C]) sum(f, g []term[C]) []term[C] {
	sum := make([]term[C], 0, len(f)+len(g))
	for len(f) > 0 && len(g) > 0 {
		switch {
		case f[0].word < g[0].word:
			sum, f = append(sum, f[0]), f[1:]
		case f[0].word > g[0].word:
			sum, g = append(sum, g[0]), g[1:]
		default:
			if coeff := c.add(f[0].coeff, g[0].coeff); !c.isZero(coeff) {
				sum = append(sum, term[C]{f[0].word, coeff})
			}
			f, g = f[1:], g[1:]
		}
	}
	return append(append(sum, f...), g...)
}

func (c *cut[C]) pop() (term[C], bool) {
	for {
		var top term[C]
		first := -1
		for i, b := range c.buckets {
			if len(b) > 0 && (first < 0 || b[0].word < top.word) {
				first, top = i, b[0]
			}
		}
		if first < 0 {
			return top, false
		}
		c.buckets[first] = c.buckets[first][1:]
		for i, b := range c.buckets {
			if len(b) > 0 && b[0].word == top.word {
				top.coeff, c.buckets[i] = c.add(top.coeff, b[0].coeff), b[1:]
			}
		}
		if !c.isZero(top.coeff) {
			return top, true
		}
	}
}
