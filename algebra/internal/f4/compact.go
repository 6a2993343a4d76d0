package f4

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Compact is a basis modulo a prime whose elements are written out only on demand. They have their
// monomials in common, so a large basis takes a tenth of the memory that its polynomials would.
type Compact struct {
	leads   []monomial.Monomial
	element func(i int) Poly[uint64]
}

// CompactBasis is [Basis] with a compact result.
func CompactBasis(ctx context.Context, r Ring, p uint64, gens []Poly[uint64], opt Options) *Compact {
	if p >= simd.NarrowLimit {
		return compactBasis(newSession[uint64](ctx, modp.New(p), opt.Proof), newRing(r), nonzero(gens), opt)
	}
	return compactBasis(newSession[uint32](ctx, modp.New(p), opt.Proof), newRing(r), convert[uint32](ctx, nonzero(gens)), opt)
}

func compactBasis[W simd.Word](s *session[W], r *ring, gens []Poly[W], opt Options) *Compact {
	if opt, direct := plainRoute(r, gens, opt); direct {
		t := s.tabulate(r, gens, opt)
		return &Compact{t.leads, func(i int) Poly[uint64] { return convertPoly[uint64](t.element(i)) }}
	}
	basis := s.basis(r, gens, opt)
	return &Compact{Leads(basis), func(i int) Poly[uint64] { return convertPoly[uint64](basis[i]) }}
}

// Leads returns the leading monomials, which the caller must not change.
func (c *Compact) Leads() []monomial.Monomial { return c.leads }

// Element writes out element i.
func (c *Compact) Element(i int) Poly[uint64] { return c.element(i) }

// Elements writes out all elements.
func (c *Compact) Elements(ctx context.Context) []Poly[uint64] {
	return writeOut(ctx, len(c.leads), c.element)
}

// writeOut returns n elements. Their lengths are not known, but those of a large basis are long.
func writeOut[C any](ctx context.Context, n int, element func(i int) Poly[C]) []Poly[C] {
	polys := make([]Poly[C], n)
	inPieces(ctx, n, 50*n, func(from, to int) {
		for i := from; i < to; i++ {
			polys[i] = element(i)
		}
	})
	return polys
}

// tabulated is a list of polynomials whose tails are numbers in one table of monomials.
type tabulated[W simd.Word] struct {
	exps   []int32
	leads  []monomial.Monomial
	tails  [][]uint32
	coeffs [][]W
}

func (t *tabulated[W]) element(i int) Poly[W] {
	return Poly[W]{spell(t.leads[i], t.tails[i], t.exps, len(t.leads[i])), t.coeffs[i]}
}

func (t *tabulated[W]) elements(ctx context.Context) []Poly[W] {
	return writeOut(ctx, len(t.leads), t.element)
}

// spell returns the exponents of lead, which may be nil, and then those of the given monomials of a table.
func spell(lead []int32, numbers []uint32, table []int32, slots int) []int32 {
	out := append(make([]int32, 0, len(lead)+len(numbers)*slots), lead...)
	for _, c := range numbers {
		out = append(out, table[int(c)*slots:][:slots]...)
	}
	return out
}
