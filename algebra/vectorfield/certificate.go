package vectorfield

// The tests here prove that a field of degree n ≥ 2 over QQ has no invariant algebraic curve, over any field.
//
// The conjugates of an invariant curve make one over QQ. If P = y·aₙ - x·bₙ is irreducible, that curve passes
// through all n + 1 singular points at infinity. If the ratios of eigenvalues there are not rational, it
// crosses the line at infinity once at each, and so has degree n + 1. By the theorem of Camacho and Sad it
// has a finite singular point of the field on it too, unless the ratios add up to (n + 1)². If the resultant
// of a and b is irreducible of degree n², those points are conjugate, and the curve has them all. Then either
// the theorem of Baum and Bott makes them n² nodes, which is too many, or Noether's theorem makes the curve
// a factor of b·D(a) - a·D(b).

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Method is the last step of the test for invariant curves.
type Method int

// The methods.
const (
	ByBaumBott  Method = iota // the finite singular points have no rational ratio of eigenvalues
	ByFactoring               // no factor of b·D(a) - a·D(b) is invariant
	ByGCD                     // the same, by repeated gcds
)

// Verdict is the outcome of the test.
type Verdict string

// The verdicts.
const (
	None         Verdict = "none"
	Found        Verdict = "found"
	Inconclusive Verdict = "inconclusive"
)

// Hypothesis is a statement that the test checks.
type Hypothesis int

// The hypotheses, in the order in which they are checked.
const (
	EqualDegrees          Hypothesis = iota // a and b have the same degree n ≥ 2
	IrreducibleAtInfinity                   // P is irreducible over QQ
	IrrationalAtInfinity                    // no ratio of eigenvalues at infinity is rational
	CamachoSadFails                         // their sum σ is not (n + 1)²
	IrreducibleResultant                    // the resultant of a and b in y is irreducible of degree n²
	IrrationalInThePlane                    // s(s - 4) is not a square, where s = (n² + 2n + 1 - σ)/n²
	NoInvariantFactor                       // b·D(a) - a·D(b) is not zero and has no invariant factor
)

var failures = map[Hypothesis]string{
	EqualDegrees:          "the components do not have the same degree n >= 2",
	IrreducibleAtInfinity: "y*a_n - x*b_n is zero or reducible, so the singular points at infinity are not all conjugate",
	IrrationalAtInfinity:  "the ratio of eigenvalues at infinity is rational",
	CamachoSadFails:       "the ratios of eigenvalues at infinity add up to (n + 1)^2, as they would for an invariant curve",
	IrreducibleResultant:  "the resultant of a and b is not irreducible of degree n^2",
	IrrationalInThePlane:  "s*(s - 4) is a square, so the finite singular points may have a rational ratio of eigenvalues",
	NoInvariantFactor:     "b*D(a) - a*D(b) is zero",
}

// Check is a hypothesis and whether it holds.
type Check struct {
	Hypothesis Hypothesis
	Holds      bool
}

// Certificate is the record of a test. It ends with the first check that fails, and what would have been
// computed after that is left at its zero value.
type Certificate struct {
	Field   *Field
	Verdict Verdict
	Checks  []Check

	AtInfinity *poly.Poly  // P
	Sigma, S   integer.Rat // σ and s
	// Patterns prove the resultant irreducible, unless it had to be factored over QQ, when there are none.
	Patterns []Pattern
	// Curve is an invariant curve, if the verdict is Found.
	Curve *poly.Poly
}

// Reason says in a sentence why the verdict is what it is.
func (c *Certificate) Reason() string {
	switch c.Verdict {
	case None:
		return "every hypothesis holds, so there is no invariant algebraic curve"
	case Found:
		return "a factor of b*D(a) - a*D(b) is invariant"
	}
	return fmt.Sprintf("step %d fails: %s", len(c.Checks), failures[c.Checks[len(c.Checks)-1].Hypothesis])
}

func (c *Certificate) check(h Hypothesis, holds bool) bool {
	c.Checks = append(c.Checks, Check{h, holds})
	return holds
}

// TestInvariantCurves tries to prove that a field over QQ has no invariant algebraic curve.
func (d *Field) TestInvariantCurves(ctx context.Context, method Method) (_ *Certificate, err error) {
	defer work.Catch(&err)
	if k := d.Ring().Base(); k != field.QQ {
		work.Failf(algebra.ErrOutOfReach, "the test rests on irreducibility over QQ, and does not apply over %v", k)
	}
	c := &Certificate{Field: d, Verdict: Inconclusive}
	if !c.checkInfinity(ctx) || !c.check(IrreducibleResultant, c.resultantIsIrreducible(ctx)) {
		return c, nil
	}
	if method == ByBaumBott {
		// The indices of Baum and Bott add up to (n + 2)², and those at infinity to σ + 1 + 2(n + 1).
		n := d.Degree()
		c.S = integer.Fraction((n+1)*(n+1), 1).Sub(c.Sigma).Div(integer.Fraction(n*n, 1))
		if _, square := c.S.Mul(c.S.Sub(integer.Fraction(4, 1))).ExactSqrt(); c.check(IrrationalInThePlane, !square) {
			c.Verdict = None
		}
		return c, nil
	}
	inflections := product(ctx, d.b, d.apply(ctx, d.a)).Sub(product(ctx, d.a, d.apply(ctx, d.b)))
	if !inflections.IsZero() {
		c.Curve = d.invariantFactor(ctx, inflections, method)
	}
	if c.check(NoInvariantFactor, !inflections.IsZero() && c.Curve == nil) {
		c.Verdict = None
	} else if c.Curve != nil {
		c.Verdict = Found
	}
	return c, nil
}

// checkInfinity does without the polynomial whose roots are the ratios of eigenvalues. They are the
// conjugates of P'/aₙ in the field of a root of P(1, y), so one is rational only if that element is.
func (c *Certificate) checkInfinity(ctx context.Context) bool {
	d, n := c.Field, c.Field.Degree()
	if !c.check(EqualDegrees, n >= 2 && d.a.Degree() == d.b.Degree()) {
		return false
	}
	c.AtInfinity = d.directions()
	if !c.check(IrreducibleAtInfinity, work.Must(factor.IsIrreducible(ctx, c.AtInfinity))) {
		return false
	}
	p, top := c.AtInfinity.Specialize(0, field.QQ.One()), d.a.HomogeneousPart(n).Specialize(0, field.QQ.One())
	if !c.check(IrrationalAtInfinity, !p.Derivative(1).Monic().Equal(top.Monic())) {
		return false
	}
	k := work.Must(extension.NewNumberField(ctx, p.Dense(1), "r"))
	ratio := field.Div(k, k.FromCoordinates(p.Derivative(1).Dense(1)), k.FromCoordinates(top.Dense(1)))
	c.Sigma = extension.Trace(k, ratio).(integer.Rat)
	return c.check(CamachoSadFails, !c.Sigma.Equal(integer.Fraction((n+1)*(n+1), 1)))
}

func (d *Field) invariantFactor(ctx context.Context, h *poly.Poly, method Method) *poly.Poly {
	if method == ByGCD {
		if f := work.Must(d.LargestInvariantFactor(ctx, h)); !f.IsConstant() {
			return f
		}
		return nil
	}
	for _, f := range work.Must(factor.Of(ctx, h)).Polys() {
		if _, invariant := d.cofactor(ctx, f); invariant {
			return f.Monic()
		}
	}
	return nil
}
