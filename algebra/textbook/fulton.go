package textbook

// The intersection multiplicity I(f, g) at the origin follows from the rules in Fulton's Algebraic Curves:
// it is 0 if a curve misses the origin, and the product of the multiplicities if the curves share no
// tangent; it adds over factors; and it stays the same when a multiple of f is added to g. On an axis,
// f and g are polynomials in one variable. Euclid's algorithm on those ends with one that is zero, so that
// the axis splits off, and what is left has a smaller I.

import (
	"context"
	"errors"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

const maxFultonSteps = 200

// Centre is a change of coordinates that takes a point of a plane to the origin.
type Centre struct {
	Point curve.Point
	// Chart is the name of the projective coordinate that is set to 1, or "" for an affine point.
	Chart string
	// Shift holds what is substituted for the two other coordinates. It lies over the field of the point.
	Shift [2]*poly.Poly

	images []*poly.Poly // of all three coordinates
}

func centreAt(ctx context.Context, p curve.Point) Centre {
	k, coordinates := work.Must2(p.Coordinates(ctx))
	forms, chart := p.Plane().Closure().Ring(), 2
	c := Centre{Point: p}
	if !p.IsAffine() {
		for coordinates[chart].IsZero() {
			chart--
		}
		c.Chart = forms.Names()[chart]
	}
	axes := [][]int{{1, 2}, {0, 2}, {0, 1}}[chart]
	r := forms.Select(axes...).WithBase(k)
	c.images = []*poly.Poly{r.Int(1), r.Int(1), r.Int(1)}
	for i, v := range axes {
		c.Shift[i] = r.Var(i).Add(r.Constant(coordinates[v]))
		c.images[v] = c.Shift[i]
	}
	return c
}

// equation returns that of a curve in the new coordinates.
func (c Centre) equation(ctx context.Context, of *curve.Curve) *poly.Poly {
	return readable(work.Must(poly.Compose(ctx, readable(of.Closure().Poly()), c.Shift[0].Ring(), c.images)))
}

// Rule is one of the rules for intersection multiplicities.
type Rule int

// The rules, as they apply to the polynomial Pair[Side] of a [FultonStep].
const (
	Misses      Rule = iota // it is not zero at the origin
	Transversal             // it has no tangent in common with the other
	Splits                  // it has the factor Term, a power of a variable
	Subtracts               // Term times the other is subtracted from it
)

// FultonStep applies a rule to I(Pair[0], Pair[1]).
type FultonStep struct {
	Pair [2]*poly.Poly
	Rule Rule
	Side int
	Term *poly.Poly
	// Gain is what the step adds to the multiplicity. It is the product of Factors.
	Gain    int
	Factors [2]int
}

// Fulton is the computation of an intersection multiplicity.
type Fulton struct {
	Centre
	Steps        []FultonStep
	Multiplicity int
}

// IntersectionMultiplicity applies Fulton's rules to two curves at a point of the plane of the first.
// It tries both axes, and returns the shorter run.
func IntersectionMultiplicity(ctx context.Context, c, d *curve.Curve, p curve.Point) (_ *Fulton, err error) {
	defer work.Catch(&err)
	if k, ok := field.Common(c.Field(), d.Field()); ok {
		c, d = work.Must(c.Over(k)), work.Must(d.Over(k))
	}
	d = work.Must(c.Plane().Curve(d.Poly()))
	run := &Fulton{Centre: centreAt(ctx, p)}
	pair, fast := [2]*poly.Poly{run.equation(ctx, c), run.equation(ctx, d)}, 0
	if pair[0].LowDegree() > 0 && pair[1].LowDegree() > 0 {
		fast, _ = work.Must2(c.IntersectionMultiplicity(ctx, d, p))
	}
	steps, err := applyRules(ctx, pair, 0)
	if other, failure := applyRules(ctx, pair, 1); failure == nil && (errors.Is(err, algebra.ErrTooLarge) || len(other) < len(steps)) {
		steps, err = other, nil
	}
	run.Steps = work.Must(steps, err)
	for _, step := range steps {
		run.Multiplicity += step.Gain
	}
	confirm(run.Multiplicity == fast, "the intersection multiplicity")
	return run, nil
}

// applyRules runs Euclid's algorithm on the axis of variable v.
func applyRules(ctx context.Context, pair [2]*poly.Poly, v int) (steps []FultonStep, err error) {
	defer work.Catch(&err)
	for len(steps) < maxFultonSteps {
		work.Check(ctx)
		step := chooseRule(ctx, pair, v)
		step.Pair, step.Gain = pair, step.Factors[0]*step.Factors[1]
		switch steps = append(steps, step); step.Rule {
		case Splits:
			pair[step.Side] = pair[step.Side].Quo(step.Term)
		case Subtracts:
			pair[step.Side] = readable(pair[step.Side].Sub(pair[1-step.Side].Mul(step.Term)))
		default:
			return steps, nil
		}
	}
	tooLong("Fulton's rules take more than %d steps", maxFultonSteps)
	return nil, nil
}

func chooseRule(ctx context.Context, pair [2]*poly.Poly, v int) FultonStep {
	r := pair[0].Ring()
	orders := [2]int{pair[0].LowDegree(), pair[1].LowDegree()}
	for side, order := range orders {
		if order == 0 {
			return FultonStep{Rule: Misses, Side: side}
		}
	}
	if work.Must(poly.GCD(ctx, pair[0].HomogeneousPart(orders[0]), pair[1].HomogeneousPart(orders[1]))).IsConstant() {
		return FultonStep{Rule: Transversal, Factors: orders}
	}
	zero := r.Base().Zero()
	for side, f := range pair {
		for axis, power := range f.MonomialContent() {
			if n := int(power); n > 0 {
				order := pair[1-side].Specialize(axis, zero).LowDegree()
				return FultonStep{Rule: Splits, Side: side, Term: r.Monomial(monomial.Power(2, axis, n)), Factors: [2]int{n, order}}
			}
		}
	}
	on, side := [2]*poly.Poly{pair[0].Specialize(1-v, zero), pair[1].Specialize(1-v, zero)}, 1
	if on[0].Degree() > on[1].Degree() {
		side = 0
	}
	return FultonStep{Rule: Subtracts, Side: side, Term: on[side].LeadingTerm().Quo(on[1-side].LeadingTerm())}
}
