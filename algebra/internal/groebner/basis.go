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

// Basis is a reduced Gröbner basis under the order of its ring: monic, largest leading monomial first.
type Basis struct {
	Ring    *poly.Ring
	leading []monomial.Monomial
	polys   []work.Cache[*poly.Poly]
	// Modulo a word prime, polys are written out from compact on first use. Many questions need none.
	compact *f4.Compact
	proved  bool
	image   work.Cache[modularBasis]
}

func basisOf(r *poly.Ring, polys []*poly.Poly) *Basis {
	b := &Basis{Ring: r, leading: mapSlice(polys, (*poly.Poly).LeadingMonomial), polys: make([]work.Cache[*poly.Poly], len(polys))}
	for i, f := range polys {
		b.polys[i].Set(f)
	}
	return b
}

func computeBasis(ctx context.Context, r *poly.Ring, gens []*poly.Poly, proof bool) (b *Basis) {
	if _, p, ok := field.WordPrime(r.Base()); ok && len(gens) > 1 && r.Order().IsGlobal() {
		c := f4.CompactBasis(ctx, f4.Ring{Order: r.Order()}, p, Words(r.ImportAll(gens)...), f4.Options{Proof: proof})
		b = &Basis{Ring: r, leading: c.Leads(), polys: make([]work.Cache[*poly.Poly], len(c.Leads())), compact: c}
	} else {
		b = basisOf(r, Compute(ctx, r, gens, Options{Proof: proof}))
	}
	b.proved = proof
	return b
}

// Len returns the number of elements.
func (b *Basis) Len() int { return len(b.leading) }

// At returns element i.
func (b *Basis) At(i int) *poly.Poly {
	return b.polys[i].Get(func() *poly.Poly { return FromWords(b.Ring, []f4.Poly[uint64]{b.compact.Element(i)})[0] })
}

// Polys returns the elements, in a new slice.
func (b *Basis) Polys(ctx context.Context) []*poly.Poly {
	polys := make([]*poly.Poly, b.Len())
	for i := range polys {
		work.Check(ctx)
		polys[i] = b.At(i)
	}
	return polys
}

type modularBasis struct {
	modp.Modulus
	polys []f4.Poly[uint64]
}

// Leading returns the leading monomials, which generate the initial ideal minimally.
func (b *Basis) Leading() []monomial.Monomial { return slices.Clone(b.leading) }

// IsOne reports whether the basis generates the whole ring.
func (b *Basis) IsOne() bool { return b.Len() == 1 && b.leading[0].IsOne() }

// Reduce returns the normal form of each polynomial, in the ring of b. Under an order that is not global, and
// unless [Basis.IsFinite], it is only a remainder of a unit times the polynomial.
func (b *Basis) Reduce(ctx context.Context, polys ...*poly.Poly) []*poly.Poly {
	polys = b.Ring.ImportAll(polys)
	engine := f4.Ring{Order: b.Ring.Order()}
	if !slices.ContainsFunc(polys, b.canReduce) {
		return polys
	}
	if !b.Ring.Order().IsGlobal() {
		return b.reduceLocally(ctx, polys)
	}
	if _, _, ok := field.WordPrime(b.Ring.Base()); ok {
		m := b.modular(ctx)
		return FromWords(b.Ring, f4.NormalForms(ctx, engine, m.P, m.polys, Words(polys...)))
	}
	if b.Ring.Base() == field.QQ {
		return FromRationals(b.Ring, f4.NormalFormsQQ(ctx, engine, Rationals(b.Polys(ctx)...), Rationals(polys...)))
	}
	divisors := b.Polys(ctx)
	return mapSlice(polys, func(f *poly.Poly) *poly.Poly { return remainder(ctx, f, divisors) })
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
	return slices.ContainsFunc(b.leading, func(lead monomial.Monomial) bool { return lead.Divides(m) })
}

// modular returns b on machine words: over QQ, modulo a random prime of 61 bits.
func (b *Basis) modular(ctx context.Context) modularBasis {
	return b.image.Get(func() (m modularBasis) {
		if _, p, ok := field.WordPrime(b.Ring.Base()); b.compact != nil {
			return modularBasis{modp.New(p), b.compact.Elements(ctx)}
		} else if ok {
			return modularBasis{modp.New(p), Words(b.Polys(ctx)...)}
		}
		exact := Rationals(b.Polys(ctx)...)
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
	if b.Ring.Base() == field.QQ && len(polys) > 0 && b.Ring.Order().IsGlobal() {
		m := b.modular(ctx)
		if images, ok := f4.Image(ctx, Rationals(polys...), m.Modulus); ok {
			forms := f4.NormalForms(ctx, f4.Ring{Order: b.Ring.Order()}, m.P, m.polys, images)
			return mapSlice(forms, func(f f4.Poly[uint64]) bool { return len(f.Coeffs) == 0 })
		}
	}
	return mapSlice(b.Reduce(ctx, polys...), (*poly.Poly).IsZero)
}

// Equal reports whether two bases in one ring are the same.
func (b *Basis) Equal(c *Basis) bool {
	if !slices.EqualFunc(b.leading, c.leading, monomial.Monomial.Equal) {
		return false
	}
	for i := range b.Len() {
		if !b.At(i).Equal(c.At(i)) {
			return false
		}
	}
	return true
}
