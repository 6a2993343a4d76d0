package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/vectorfield"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const testedField = xyRing + ">>> result = invariant_curve_test(VectorField(x^2 + y^2 - y, 3*x^2 + y^2 + x + 1))\n"

// testMethods is indexed by vectorfield.Method.
var testMethods = []string{"baum_bott", "factor", "gcd"}

func init() {
	register(Topic{
		Name: "vector-fields", Title: "Vector fields",
		Classes: []AnyClass{Class[*vectorfield.Certificate]{Name: "certificate", Show: showCertificate}},
		Commands: []Command{{
			Name: "invariant_curve_test", Params: "D, method='baum_bott'",
			Help: "Tries to prove that a field over QQ has no invariant algebraic curve of any degree, and shows each hypothesis " +
				"that it checks. The methods `'factor'` and `'gcd'` need one hypothesis fewer than `'baum_bott'`, and look for an " +
				"invariant factor of b·D(a) - a·D(b) instead.",
			Example: testedField + ">>> result.verdict()\n'none'",
			Func: func(ctx context.Context, d *vectorfield.Field, method string) (*vectorfield.Certificate, error) {
				if !slices.Contains(testMethods, method) {
					return nil, eval.Errorf(eval.ValueError, "there is no method %q; the methods are 'baum_bott', 'factor' and 'gcd'", method)
				}
				return d.TestInvariantCurves(ctx, vectorfield.Method(slices.Index(testMethods, method)))
			},
		}, {
			Name: "verdict", Params: "certificate",
			Help: "`'none'`, `'found'` or `'inconclusive'`.", Example: predatorPrey + ">>> invariant_curve_test(D).verdict()\n'inconclusive'",
			Func: func(c *vectorfield.Certificate) string { return string(c.Verdict) },
		}, {
			Name: "reason", Params: "certificate",
			Help:    "Why the verdict is what it is; for an inconclusive test, the step that failed.",
			Example: xyRing + ">>> invariant_curve_test(VectorField(y, x^2)).reason()\n'step 1 fails: the components do not have the same degree n >= 2'",
			Func:    (*vectorfield.Certificate).Reason,
		}, {
			Name: "curve", Params: "certificate", MethodOnly: true,
			Help: "The invariant curve that the test found, or None.", Example: testedField + ">>> result.curve() is None\nTrue",
			Func: func(c *vectorfield.Certificate) *poly.Poly { return c.Curve },
		}},
	})
}

func showCertificate(c *vectorfield.Certificate) display.Doc {
	table := display.Table{Header: display.Row("step", "hypothesis", "evidence", "holds"), Align: "rllc"}
	for i, check := range c.Checks {
		claim, evidence := describeCheck(c, check)
		table.Rows = append(table.Rows, display.Row(fmt.Sprint(i+1), claim, evidence, check.Holds))
	}
	doc := display.Stack{display.Heading(fmt.Sprintf("Inconclusive: step %d fails", len(c.Checks))), table}
	switch c.Verdict {
	case vectorfield.None:
		doc[0] = display.Heading("No invariant algebraic curve")
	case vectorfield.Found:
		doc[0] = display.Heading("An invariant curve: ", display.Equation(c.Curve, 0))
	}
	if c.Patterns != nil {
		var patterns []string
		for _, p := range c.Patterns {
			degrees := strings.ReplaceAll(strings.Trim(fmt.Sprint(p.Degrees), "[]"), " ", " + ")
			patterns = append(patterns, fmt.Sprintf("%s modulo %d", degrees, p.Prime))
		}
		doc = append(doc, display.Note("The factors of the resultant have degrees "+strings.Join(patterns, "; ")+
			". No degree of a proper factor over QQ is consistent with that."))
	}
	return doc
}

func describeCheck(c *vectorfield.Certificate, check vectorfield.Check) (claim, evidence display.Formula) {
	a, b := c.Field.Components()
	n := c.Field.Degree()
	math := display.Expr
	switch check.Hypothesis {
	case vectorfield.EqualDegrees:
		return display.Join(math("a"), " and ", math("b"), " have one degree ", math("n >= 2")), display.Join("degrees ", a.Degree(), " and ", b.Degree())
	case vectorfield.IrreducibleAtInfinity:
		return display.Join(math("y*a_n - x*b_n"), " is irreducible"), display.Math(c.AtInfinity)
	case vectorfield.IrrationalAtInfinity:
		return display.Words("no ratio of eigenvalues at infinity is rational"),
			display.Words(map[bool]string{true: "conjugate, not all equal", false: "all equal"}[check.Holds])
	case vectorfield.CamachoSadFails:
		return display.Join("their sum ", math("sigma"), " is not ", math(fmt.Sprintf("(n + 1)^2 = %d", (n+1)*(n+1)))), display.Equation(math("sigma"), c.Sigma)
	case vectorfield.IrreducibleResultant:
		return display.Join(display.TeX("Res_y(a, b)", `\mathrm{Res}_y(a,b)`), " is irreducible of degree ", math(fmt.Sprintf("n^2 = %d", n*n))),
			display.Words(map[bool]string{true: "modulo " + display.Count(len(c.Patterns), "prime"), false: "computed over QQ"}[c.Patterns != nil])
	case vectorfield.IrrationalInThePlane:
		return display.Join(math("s*(s - 4)"), " is not a square, for ", math("s = ((n + 1)^2 - sigma)/n^2")), display.Equation(math("s"), c.S)
	}
	return display.Join("no factor of ", math("b*D(a) - a*D(b)"), " is invariant"), display.Of(nil)
}
