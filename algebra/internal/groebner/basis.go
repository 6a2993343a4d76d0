package groebner

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Basis is a reduced Gröbner basis under the order of its ring.
type Basis struct {
	Ring   *poly.Ring
	Polys  []*poly.Poly // monic, largest leading monomial first
	proved bool
	image  work.Cache[modularBasis]
}

type modularBasis struct {
	modp.Modulus
	polys []f4.Poly[uint64]
}

// Leading returns the leading monomials, which generate the initial ideal minimally.
func (b *Basis) Leading() []monomial.Monomial {
	return mapSlice(b.Polys, (*poly.Poly).LeadingMonomial)
}

// IsOne reports whether the basis generates the whole ring.
func (b *Basis) IsOne() bool { return len(b.Polys) == 1 && b.Polys[0].LeadingMonomial().IsOne() }

// Reduce returns the normal form of each polynomial, in the ring of b.
func (b *Basis) Reduce(ctx context.Context, polys ...*poly.Poly) []*poly.Poly {
	polys = b.Ring.ImportAll(polys)
	engine := f4.Ring{Order: b.Ring.Order()}
	if !slices.ContainsFunc(polys, b.canReduce) {
		return polys
	}
	if _, _, ok := field.WordPrime(b.Ring.Base()); ok {
		m := b.modular(ctx)
		return FromWords(b.Ring, f4.NormalForms(ctx, engine, m.P, m.polys, Words(polys...)))
	}
	if b.Ring.Base() == field.QQ {
		return FromRationals(b.Ring, f4.NormalFormsQQ(ctx, engine, Rationals(b.Polys...), Rationals(polys...)))
	}
	return mapSlice(polys, func(f *poly.Poly) *poly.Poly { return remainder(ctx, f, b.Polys) })
}

func (b *Basis) canReduce(f *poly.Poly) bool {
	for _, m := range f.Terms() {
		if b.isLeading(m) {
			return true
		}
	}
	return false
}

func (b *Basis) isLeading(m monomial.Monomial) bool {
	return slices.ContainsFunc(b.Polys, func(g *poly.Poly) bool { return g.LeadingMonomial().Divides(m) })
}

// modular returns b on machine words: over QQ, modulo a random prime of 61 bits.
func (b *Basis) modular(ctx context.Context) modularBasis {
	return b.image.Get(func() (m modularBasis) {
		if _, p, ok := field.WordPrime(b.Ring.Base()); ok {
			return modularBasis{modp.New(p), Words(b.Polys...)}
		}
		exact := Rationals(b.Polys...)
		m.Modulus, m.polys = randomImage(ctx, f4.Seed(exact), 61, exact)
		return m
	})
}

// Outside returns those of the polynomials that are not in the ideal. Over QQ it works modulo a random
// prime of 61 bits, so there is a tiny chance that it misses one.
func (b *Basis) Outside(ctx context.Context, polys ...*poly.Poly) (outside []*poly.Poly) {
	var doubtful []*poly.Poly
	own := b.Ring.ImportAll(polys)
	isDoubtful := mapSlice(own, func(f *poly.Poly) bool { return !f.IsZero() && b.isLeading(f.LeadingMonomial()) })
	for i, f := range own {
		if isDoubtful[i] {
			doubtful = append(doubtful, f)
		}
	}
	vanishes := b.vanish(ctx, doubtful)
	for i, f := range polys {
		inside := f.IsZero()
		if isDoubtful[i] {
			inside, vanishes = vanishes[0], vanishes[1:]
		}
		if !inside {
			outside = append(outside, f)
		}
	}
	return outside
}

// Contains reports whether [Basis.Outside] would return nothing.
func (b *Basis) Contains(ctx context.Context, polys ...*poly.Poly) bool {
	polys = b.Ring.ImportAll(polys)
	return !slices.ContainsFunc(polys, func(f *poly.Poly) bool { return !f.IsZero() && !b.isLeading(f.LeadingMonomial()) }) &&
		!slices.Contains(b.vanish(ctx, polys), false)
}

func (b *Basis) vanish(ctx context.Context, polys []*poly.Poly) []bool {
	if b.Ring.Base() == field.QQ && len(polys) > 0 {
		m := b.modular(ctx)
		if images, ok := f4.Image(ctx, Rationals(polys...), m.Modulus); ok {
			forms := f4.NormalForms(ctx, f4.Ring{Order: b.Ring.Order()}, m.P, m.polys, images)
			return mapSlice(forms, func(f f4.Poly[uint64]) bool { return len(f.Coeffs) == 0 })
		}
	}
	return mapSlice(b.Reduce(ctx, polys...), (*poly.Poly).IsZero)
}

// Equal reports whether two bases in one ring are the same.
func (b *Basis) Equal(c *Basis) bool { return slices.EqualFunc(b.Polys, c.Polys, (*poly.Poly).Equal) }
