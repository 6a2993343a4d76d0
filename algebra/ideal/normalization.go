package ideal

// The integral closure of a reduced ring A in its total ring of fractions, after Grauert, Remmert and de Jong.
//
// Let J be the radical of the singular locus, and p an element of J that is no zero divisor. The ring
// Hom(J, J) = (pJ : J)/p is finite over A, and equals A only if A is normal. Otherwise its generators become
// new variables, J gives way to its radical in the larger ring, and the step is repeated. New variables that
// the others express are dropped on the way. A power of p takes each of them back into A, which gives the fractions.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/primary"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Normalization presents the integral closure of a reduced ring R/I in its total ring of fractions.
type Normalization struct {
	// Ideal holds the relations. Its ring has the variables of R, and then one for each fraction. Its
	// minimal primes are pairwise coprime, and present the normalizations of the components.
	Ideal *Ideal
	// Fractions are the values of the new variables. No denominator is a zero divisor modulo I.
	Fractions []*poly.Fraction
}

// tower is a ring between R/I and its normalization. The variables of R come first.
type tower struct {
	ctx       context.Context
	base      *groebner.Ideal // I, under degrevlex
	primes    []*groebner.Ideal
	relations *groebner.Ideal
	test      *groebner.Ideal // J, with the relations
	regular   *poly.Poly      // p, in R
}

// Normalization returns the integral closure of the quotient by a radical ideal.
func (a *Ideal) Normalization(ctx context.Context) (_ *Normalization, err error) {
	defer work.Catch(&err)
	a.requireGlobal("the normalization")
	if !work.Must(a.IsRadical(ctx)) {
		work.Rejectf("the ideal is not radical, so its quotient has nilpotents and no normalization; take the radical first")
	}
	t := newTower(ctx, a)
	for steps := 0; ; steps++ {
		work.Report(ctx, "normalization", steps, 0)
		numerators := t.endomorphisms()
		if len(numerators) == 0 {
			break
		}
		t.adjoin(numerators)
	}
	if t.relations.Ring().NumVars() == a.Ring().NumVars() {
		return &Normalization{Ideal: a}, nil
	}
	return t.result(a.Ring()), nil
}

// IsNormal reports whether the quotient ring is reduced and integrally closed.
func (a *Ideal) IsNormal(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	a.requireGlobal("the test for normality")
	return work.Must(a.IsRadical(ctx)) && len(newTower(ctx, a).endomorphisms()) == 0, nil
}

func newTower(ctx context.Context, a *Ideal) *tower {
	a = work.Must(a.In(groebner.Graded(a.Ring())))
	t := &tower{ctx: ctx, base: a.core, relations: a.core, test: groebner.Unit(a.Ring())}
	if a.core.Dimension(ctx) <= 0 { // a product of fields
		return t
	}
	t.primes = mapSlice(a.minimalPrimes(ctx), func(p *Ideal) *groebner.Ideal { return p.core })
	few := New(a.Ring(), a.core.MinimalGens(ctx)...)
	few.primes.Set(a.minimalPrimes(ctx))
	if t.test = primary.Radical(ctx, work.Must(few.SingularLocus(ctx)).core); t.test.IsOne(ctx) {
		return t
	}
	if slices.ContainsFunc(t.primes, func(p *groebner.Ideal) bool { return p.Includes(ctx, t.test) }) {
		work.Failf(algebra.ErrOutOfReach, "a component is nowhere smooth, as %v is not perfect; make its parameters variables of the ring", a.Ring().Base())
	}
	t.regular = t.regularElement(t.test)
	return t
}

// regularElement returns an element of an ideal of R that is no zero divisor, and has few zeros.
func (t *tower) regularElement(a *groebner.Ideal) *poly.Poly {
	const choices = 4
	gens := t.base.Outside(t.ctx, a.GradedBasis(t.ctx).Polys(t.ctx)...)
	slices.Reverse(gens)
	candidates := slices.Clone(gens)
	for i := 1; i < len(gens); i++ {
		for c := 1; c <= 3; c++ {
			candidates = append(candidates, gens[i].Add(gens[i-1].MulInt(c)))
		}
	}
	var regular []*poly.Poly
	for i, f := range candidates {
		if len(regular) == choices || i >= len(gens) && len(regular) > 0 {
			break
		}
		if !slices.ContainsFunc(t.primes, func(p *groebner.Ideal) bool { return p.Contains(t.ctx, f) }) {
			regular = append(regular, f)
		}
	}
	if len(regular) == 0 {
		return avoid(t.ctx, gens, t.primes, false)
	}
	return slices.MinFunc(regular, func(f, g *poly.Poly) int {
		return cmp.Or(cmp.Compare(f.Degree(), g.Degree()), t.base.With(f).Degree(t.ctx).Cmp(t.base.With(g).Degree(t.ctx)))
	})
}

// endomorphisms returns the u for which the u/p generate Hom(J, J) beyond 1.
func (t *tower) endomorphisms() (numerators []*poly.Poly) {
	if t.test.IsOne(t.ctx) {
		return nil
	}
	r := t.relations.Ring()
	p, gens := r.Import(t.regular), t.gensModulo(t.test, t.relations)
	multiples := t.relations.With(mapSlice(gens, p.Mul)...)
	return t.gensModulo(multiples.Quotient(t.ctx, groebner.New(r, gens...)), t.relations.With(p))
}

// gensModulo returns few generators of a modulo a smaller ideal.
func (t *tower) gensModulo(a, smaller *groebner.Ideal) (gens []*poly.Poly) {
	rest := a.GradedBasis(t.ctx).Polys(t.ctx)
	slices.Reverse(rest)
	for rest = smaller.Outside(t.ctx, rest...); len(rest) > 0; rest = smaller.Outside(t.ctx, rest[1:]...) {
		gens, smaller = append(gens, rest[0]), smaller.Reduced(t.ctx).With(rest[0])
	}
	return gens
}

func (t *tower) adjoin(numerators []*poly.Poly) {
	n := t.relations.Ring().NumVars()
	r := t.relations.Ring().Extend(slices.Repeat([]string{"T"}, len(numerators))...)
	p, gens := r.Import(t.regular), r.ImportAll(t.relations.Gens())
	for i, u := range r.ImportAll(numerators) {
		gens = append(gens, p.Mul(r.Var(n+i)).Sub(u))
	}
	t.relations = groebner.New(r, gens...).SaturateBy(t.ctx, p)
	t.test = groebner.New(r, t.test.Gens()...)
	for t.dropVariable() {
	}
	t.test = primary.Radical(t.ctx, t.relations.With(t.test.Gens()...))
}

// dropVariable removes a new variable that a relation expresses by the others, if there is one.
func (t *tower) dropVariable() bool {
	r, basis := t.relations.Ring(), t.relations.GradedBasis(t.ctx).Polys(t.ctx)
	for _, f := range slices.Backward(basis) {
		for v := t.base.Ring().NumVars(); v < r.NumVars(); v++ {
			if f.DegreeIn(v) != 1 || !f.Derivative(v).IsConstant() {
				continue
			}
			small, values := r.Select(groebner.Others(r.NumVars(), []int{v})...), r.Vars()
			values[v] = r.Var(v).Sub(f.Quo(f.Derivative(v)))
			values = small.ImportAll(values)
			image := func(g *poly.Poly) *poly.Poly { return work.Must(poly.Compose(t.ctx, g, small, values)) }
			t.relations = groebner.New(small, mapSlice(basis, image)...).Reduced(t.ctx)
			t.test = groebner.New(small, mapSlice(t.test.Gens(), image)...)
			return true
		}
	}
	return false
}

func (t *tower) result(original *poly.Ring) *Normalization {
	r, n := t.relations.Ring(), original.NumVars()
	added := groebner.Others(r.NumVars(), nil)[n:]
	block := groebner.BlockRing(r, added)
	basis := groebner.New(block, t.relations.Gens()...).Basis(t.ctx)
	inBase := func(f *poly.Poly) bool { return f.IsZero() || f.LeadingMonomial()[:len(added)].IsOne() }
	p := block.Import(t.regular)
	fractions := mapSlice(added, func(v int) *poly.Fraction {
		x := block.Var(v - n)
		num, den := x, block.Int(1)
		for !inBase(num) {
			num, den = basis.Reduce(t.ctx, num.Mul(p))[0], den.Mul(p)
		}
		den = t.regularElement(t.base.With(t.base.Ring().Import(den)).QuotientBy(t.ctx, t.base.Ring().Import(num)))
		num = basis.Reduce(t.ctx, x.Mul(block.Import(den)))[0]
		if !inBase(num) {
			work.Failf(algebra.ErrSelfCheck, "a generator of the normalization is not the fraction that it should be")
		}
		return work.Must(poly.FractionsOf(original).Quotient(t.ctx, original.Import(num), original.Import(den)))
	})
	named := original.Extend(mapSlice(added, func(v int) string { return fmt.Sprint("T", v-n) })...)
	return &Normalization{wrap(groebner.FromBasis(named, mapSlice(t.relations.GradedBasis(t.ctx).Polys(t.ctx), func(f *poly.Poly) *poly.Poly {
		return named.FromPacked(f.Packed())
	}))), fractions}
}
