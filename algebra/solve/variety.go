// Package solve lists the solutions of polynomial systems that have finitely many.
package solve

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Solution is a common zero, with the dimension of the local algebra there.
type Solution struct {
	Point        []field.Element
	Multiplicity int
}

// Variety returns the zeros of an ideal of dimension zero that have coordinates in k: a field that takes in
// the coefficients, or AA, QQbar, or a real or complex field. They are in lexicographic order, the real ones first.
func Variety(ctx context.Context, a *ideal.Ideal, k field.Ring) (solutions []Solution, err error) {
	defer work.Catch(&err)
	if !k.IsField() && k != field.ZZ {
		work.Failf(algebra.ErrMismatch, "solutions are sought in a field, and %v is not one", k)
	}
	numeric, onlyReal := algebraic.IsNumeric(k)
	if numeric {
		solutions = algebraicSolutions(ctx, a, onlyReal)
		return inOrder(ctx, solutions, k), nil
	}
	if field.QQ.Accepts(k) {
		solutions = overRationals(ctx, moved(a, field.QQ), rationalPoints)
		solutions = slices.DeleteFunc(solutions, func(s Solution) bool {
			for i, c := range s.Point {
				var ok bool
				if s.Point[i], ok = k.Coerce(c); !ok {
					return true
				}
			}
			return false
		})
	} else {
		solutions = byDecomposition(ctx, moved(a, k))
	}
	slices.SortFunc(solutions, func(s, t Solution) int {
		return slices.CompareFunc(s.Point, t.Point, func(x, y field.Element) int { return field.Compare(k, x, y) })
	})
	return solutions, nil
}

// moved returns a over k, under degrevlex.
func moved(a *ideal.Ideal, k field.Ring) *ideal.Ideal {
	return work.Must(a.In(poly.Over(k, a.Ring().Names()...)))
}

// hasSolutions is false for the unit ideal, and unwinds if there are infinitely many.
func hasSolutions(ctx context.Context, a *ideal.Ideal) bool {
	dimension := work.Must(a.Dimension(ctx))
	if dimension > 0 {
		work.Rejectf("the ideal has dimension %d, so its solutions cannot be listed; variety needs dimension 0", dimension)
	}
	return dimension == 0
}

func multiplicity(c ideal.Component) int {
	n, _ := c.Multiplicity.Int()
	return n
}

// byDecomposition reads the points off the components of degree 1.
func byDecomposition(ctx context.Context, a *ideal.Ideal) (solutions []Solution) {
	if !hasSolutions(ctx, a) {
		return nil
	}
	for _, c := range work.Must(a.PrimaryDecomposition(ctx)) {
		if c.Degree.IsOne() {
			s := Solution{Multiplicity: multiplicity(c)}
			for _, value := range work.Must(c.Prime.ReduceAll(ctx, a.Ring().Vars())) {
				s.Point = append(s.Point, value.ConstantCoeff())
			}
			solutions = append(solutions, s)
		}
	}
	return solutions
}

// algebraicSolutions makes a new unknown of each irrational coefficient, bound by its minimal polynomial, and
// keeps the solutions over QQ in which those unknowns have the right values.
func algebraicSolutions(ctx context.Context, a *ideal.Ideal, onlyReal bool) []Solution {
	which := complexPoints
	if onlyReal {
		which = realPoints
	}
	if field.QQ.Accepts(a.Ring().Base()) {
		return overRationals(ctx, moved(a, field.QQ), which)
	}
	var irrationals []algebraic.Number
	// A coefficient is factor·irrationals[index], or just the factor if index is negative.
	classify := func(c field.Element) (factor integer.Rat, index int) {
		image, ok := algebraic.QQbar.Coerce(c)
		if !ok {
			work.Failf(algebra.ErrMismatch, "the coefficient %s of %v is not given as an algebraic number", notation.Brief(c), field.RingOf(c))
		}
		x := image.(algebraic.Number)
		if q, ok := x.Rational(ctx); ok {
			return q, -1
		}
		for i, y := range irrationals {
			if q, ok := x.Mul(y.Inv(ctx)).Rational(ctx); ok {
				return q, i
			}
		}
		irrationals = append(irrationals, x)
		return integer.Fraction(1, 1), len(irrationals) - 1
	}
	for _, f := range a.Gens() {
		for c := range f.Terms() {
			classify(c)
		}
	}
	n := a.Ring().NumVars()
	r := poly.Over(field.QQ, a.Ring().Names()...).Extend(slices.Repeat([]string{"c"}, len(irrationals))...)
	var gens []*poly.Poly
	for _, f := range a.Gens() {
		b := r.NewBuilder(f.Len())
		for c, m := range f.Terms() {
			factor, index := classify(c)
			if m = slices.Concat(m, make(monomial.Monomial, len(irrationals))); index >= 0 {
				m[n+index] = 1
			}
			b.Add(factor, m)
		}
		gens = append(gens, b.Poly())
	}
	for i, x := range irrationals {
		gens = append(gens, r.FromDense(n+i, x.MinPoly(ctx)))
	}
	var solutions []Solution
	for _, s := range overRationals(ctx, ideal.New(r, gens...), complexPoints) {
		right := slices.EqualFunc(s.Point[n:], irrationals, func(x field.Element, y algebraic.Number) bool { return algebraic.QQbar.Equal(x, y) })
		if right && (!onlyReal || !slices.ContainsFunc(s.Point[:n], func(x field.Element) bool { return !x.(algebraic.Number).IsReal(ctx) })) {
			solutions = append(solutions, Solution{s.Point[:n], s.Multiplicity})
		}
	}
	return solutions
}

// inOrder sorts solutions in algebraic numbers by their first 128 bits, and moves them into k.
func inOrder(ctx context.Context, solutions []Solution, k field.Ring) []Solution {
	type keyed struct {
		Solution
		key     []real.Complex
		nonReal int
	}
	all := make([]keyed, len(solutions))
	work.Spread(ctx, len(all), 100000, func(i int) {
		work.Report(ctx, "evaluating solutions", i, len(all))
		s := keyed{Solution: solutions[i]}
		for j, c := range s.Point {
			s.Point[j] = c.(algebraic.Number).In(ctx, k)
			z := c.(algebraic.Number).Approx(ctx, 128).WithPrec(128)
			if s.key = append(s.key, z); !z.Im.ContainsZero() {
				s.nonReal = 1
			}
		}
		all[i] = s
	})
	slices.SortStableFunc(all, func(s, t keyed) int {
		return cmp.Or(s.nonReal-t.nonReal, slices.CompareFunc(s.key, t.key, func(z, w real.Complex) int { return real.CC.Compare(z, w) }))
	})
	for i, s := range all {
		solutions[i] = s.Solution
	}
	return solutions
}
