package textbook

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

const maxDivisionSteps = 1000

// Division is a run of the division algorithm.
type Division struct {
	Dividend, Remainder *poly.Poly
	Divisors, Quotients []*poly.Poly
	Steps               []DivisionStep
}

// DivisionStep removes the leading term of Rest, by subtracting Term times a divisor.
type DivisionStep struct {
	Rest, Term *poly.Poly
	Divisor    int // -1 if none fits, and Term moves to the remainder
}

// Divide divides as [poly.Divide] does: each step uses the first divisor that fits.
func Divide(ctx context.Context, f *poly.Poly, divisors ...*poly.Poly) (_ *Division, err error) {
	defer work.Catch(&err)
	r := f.Ring()
	requireGlobal(r)
	if slices.ContainsFunc(divisors, (*poly.Poly).IsZero) {
		work.Must2(poly.Divide(ctx, f, divisors...))
	}
	d := divide(ctx, f, r.ImportAll(divisors))
	quotients, remainder := work.Must2(poly.Divide(ctx, f, d.Divisors...))
	confirm(remainder.Equal(d.Remainder) && slices.EqualFunc(quotients, d.Quotients, (*poly.Poly).Equal), "the division")
	return d, nil
}

func requireGlobal(r *poly.Ring) {
	if !r.Order().IsGlobal() {
		work.Rejectf("the textbook method needs a global order, and %v is not one", r.Order())
	}
}

func divide(ctx context.Context, f *poly.Poly, divisors []*poly.Poly) *Division {
	zero := f.Ring().Int(0)
	d := &Division{Dividend: f, Remainder: zero, Divisors: divisors, Quotients: slices.Repeat([]*poly.Poly{zero}, len(divisors))}
	for rest := f; !rest.IsZero(); {
		if work.Check(ctx); len(d.Steps) == maxDivisionSteps {
			tooLong("a division takes more than %d steps", maxDivisionSteps)
		}
		step := nextStep(readable(rest), divisors)
		if i := step.Divisor; i < 0 {
			rest, d.Remainder = rest.Tail(), d.Remainder.Add(step.Term)
		} else {
			rest, d.Quotients[i] = rest.Sub(divisors[i].Mul(step.Term)), d.Quotients[i].Add(step.Term)
		}
		d.Steps = append(d.Steps, step)
	}
	return d
}

func nextStep(rest *poly.Poly, divisors []*poly.Poly) DivisionStep {
	r, m := rest.Ring(), rest.LeadingMonomial()
	for i, g := range divisors {
		if !g.LeadingMonomial().Divides(m) {
			continue
		}
		if c, ok := r.Base().Div(rest.LeadingCoeff(), g.LeadingCoeff()); ok {
			return DivisionStep{rest, r.Term(c, m.Div(g.LeadingMonomial())), i}
		}
	}
	return DivisionStep{rest, rest.LeadingTerm(), -1}
}
