package groebner

// An order that is not global stands for the ring in which every polynomial with leading monomial 1 is a
// unit. A standard basis of an ideal there has leading monomials that generate those of all its elements.
//
// Lazard's method serves every such order: make the generators homogeneous with a new variable h, take a
// Gröbner basis for the order that compares degrees first, and set h to 1. It pays for the whole projective
// variety, though. At an isolated point the method of corner.go looks at a neighbourhood alone, but it
// never ends at any other point. So the two take turns at finding the leading monomials.

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Local returns r with the negative degree reverse lexicographic order: its local ring at the origin.
func Local(r *poly.Ring) *poly.Ring {
	return r.WithOrder(monomial.NewOrder(monomial.NegDegRevLex, r.NumVars()))
}

// IsUnit reports whether f has an inverse in the ring that its order stands for, over a field.
func IsUnit(f *poly.Poly) bool { return !f.IsZero() && f.LeadingMonomial().IsOne() }

// standardBasis returns a minimal standard basis of nonzero generators, monic, largest leading monomial
// first. If the quotient has finite dimension, it is the reduced one.
func standardBasis(ctx context.Context, r *poly.Ring, gens []*poly.Poly, proof bool) []*poly.Poly {
	if slices.ContainsFunc(gens, IsUnit) {
		return []*poly.Poly{r.Int(1)}
	}
	var keep func(monomial.Monomial) bool
	if !proof {
		leading := standardLeading(ctx, r, gens)
		if bound, ok := cornerBound(ctx, r, leading); ok && canCut(r, bound) {
			return reducedBelow(ctx, r, gens, bound)
		}
		keep = func(m monomial.Monomial) bool { return slices.ContainsFunc(leading, m[:r.NumVars()].Equal) }
	}
	basis := lazard(ctx, r, gens, Options{Proof: proof, Keep: keep})
	if b := basisOf(r, basis); b.IsOne() {
		return []*poly.Poly{r.Int(1)}
	} else if b.IsFinite() {
		tails := b.Reduce(ctx, mapSlice(basis, (*poly.Poly).Tail)...)
		for i, f := range basis {
			basis[i] = f.LeadingTerm().Add(tails[i])
		}
	}
	return basis
}

func lazard(ctx context.Context, r *poly.Ring, gens []*poly.Poly, options Options) []*poly.Poly {
	n := r.NumVars()
	rows := [][]int{slices.Repeat([]int{1}, n+1)}
	for _, row := range r.Order().Matrix() {
		rows = append(rows, append(slices.Clip(row), 0))
	}
	s := r.Extend("h")
	s = s.WithOrder(s.Order().Refining(rows...))
	forms := Compute(ctx, s, mapSlice(s.ImportAll(gens), func(f *poly.Poly) *poly.Poly { return f.Homogenize(n) }), options)
	basis := mapSlice(forms, func(f *poly.Poly) *poly.Poly { return f.MapVars(r, append(Others(n, nil), -1)) })
	minimal := staircase.Minimal(ctx, mapSlice(basis, (*poly.Poly).LeadingMonomial))
	basis = slices.DeleteFunc(basis, func(f *poly.Poly) bool { return !slices.ContainsFunc(minimal, f.LeadingMonomial().Equal) })
	slices.SortFunc(basis, func(f, g *poly.Poly) int { return poly.Compare(g, f) })
	return basis
}

// standardLeading returns the leading monomials of [standardBasis]. Over QQ it takes those on which two
// random primes agree.
func standardLeading(ctx context.Context, r *poly.Ring, gens []*poly.Poly) []monomial.Monomial {
	if slices.ContainsFunc(gens, IsUnit) {
		return []monomial.Monomial{monomial.One(r.NumVars())}
	}
	if r.Base() != field.QQ {
		return leadingInTurns(ctx, r, gens)
	}
	a, rng := New(r, gens...), f4.Seed(Rationals(gens...))
	var last []monomial.Monomial
	for first := true; ; first = false {
		image := a.ModuloRandomPrime(ctx, rng)
		leading := leadingInTurns(ctx, image.ring, image.gens)
		if !first && sameMonomials(leading, last) {
			return leading
		}
		last = leading
	}
}

func sameMonomials(a, b []monomial.Monomial) bool {
	return slices.EqualFunc(a, b, monomial.Monomial.Equal)
}

// leadingInTurns gives each method ever more time. Both have the same result, so the clock cannot affect it.
func leadingInTurns(ctx context.Context, r *poly.Ring, gens []*poly.Poly) (leading []monomial.Monomial) {
	take := func(basis []*poly.Poly) { leading = mapSlice(basis, (*poly.Poly).LeadingMonomial) }
	byLazard := func(ctx context.Context) { take(lazard(ctx, r, gens, Options{})) }
	bound := firstBound(r, gens)
	byCorner := func(ctx context.Context) {
		for ; canCut(r, bound); bound += 1 + bound/4 {
			if basis, ok := basisBelow(ctx, r, gens, bound, false); ok {
				take(basis)
				return
			}
		}
	}
	for turn := 10 * time.Millisecond; bound > 0 && canCut(r, bound); turn *= 3 {
		if within(ctx, 2*turn, byCorner); leading == nil {
			within(ctx, turn, byLazard)
		}
		if leading != nil {
			return leading
		}
	}
	byLazard(ctx)
	return leading
}

// within runs a job, and abandons it when its time is up.
func within(ctx context.Context, limit time.Duration, job func(context.Context)) {
	timed, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	err := func() (err error) {
		defer work.Catch(&err)
		job(timed)
		return nil
	}()
	if work.Check(ctx); err != nil && !errors.Is(err, context.DeadlineExceeded) {
		work.Fail(err)
	}
}

// firstBound returns a bound below which the corner cannot lie, or 0 if the origin is plainly not isolated:
// the generators are too few, or vanish on an axis.
func firstBound(r *poly.Ring, gens []*poly.Poly) (bound int) {
	least := make([]int, r.NumVars())
	for _, f := range gens {
		for _, m := range f.Terms() {
			if support, w := m.Support(), m.Weight(r.Order().Weights()); len(support) == 1 && (least[support[0]] == 0 || w < least[support[0]]) {
				least[support[0]] = w
			}
		}
	}
	if len(gens) < len(least) || slices.Contains(least, 0) {
		return 0
	}
	return slices.Min(least) + 1
}

// reducedBelow returns the reduced standard basis, given the bound of [cornerBound].
func reducedBelow(ctx context.Context, r *poly.Ring, gens []*poly.Poly, bound int) []*poly.Poly {
	if r.Base() != field.QQ {
		basis, _ := basisBelow(ctx, r, gens, bound, true)
		return basis
	}
	exact := Rationals(gens...)
	return FromRationals(r, f4.Lift(ctx, f4.Seed(exact), func(mod modp.Modulus) ([]f4.Poly[uint64], bool) {
		image, ok := f4.Image(ctx, exact, mod)
		if !ok {
			return nil, false
		}
		return newCut(ctx, r, wordArithmetic(mod), bound).basis(image, true)
	}))
}

// Leading returns the leading monomials of a basis that has the dimension and the degree of a.
func (a *Ideal) Leading(ctx context.Context) []monomial.Monomial {
	if a.ring.Order().IsGlobal() {
		return a.GradedBasis(ctx).Leading()
	}
	return a.leading.Get(func() []monomial.Monomial {
		r := a.ring
		if r.Order().IsLocal() {
			r = Local(r)
		}
		if b, ok := a.known(r.Order()); ok {
			return b.Leading()
		}
		requireField(r)
		return standardLeading(ctx, r, slices.DeleteFunc(r.ImportAll(a.gens), (*poly.Poly).IsZero))
	})
}

// containsLocally uses that nested ideals with the same leading monomials are equal. Mora's division
// would answer too, but may take very long to reach zero.
func (a *Ideal) containsLocally(ctx context.Context, polys ...*poly.Poly) bool {
	return a.IsOne(ctx) || sameMonomials(a.Leading(ctx), a.With(polys...).Leading(ctx))
}
