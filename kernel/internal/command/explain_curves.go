package command

import (
	"context"
	"fmt"
	"strings"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/textbook"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// mostConjugatesExplained bounds the degree of a point whose coordinates are written without need.
const mostConjugatesExplained = 4

func substitution(variable, image any) display.Formula {
	return display.Join(variable, display.Operator(" -> ", `\mapsto`), image)
}

// generatorInWords says which equation the generator of an extension satisfies.
func generatorInWords(k field.Ring) display.Formula {
	e, ok := k.(extension.Field)
	if !ok {
		return display.Of(k)
	}
	return display.Equation(poly.Over(e.Base(), e.Names()[0]).FromDense(0, e.DefiningPolynomial()), 0)
}

// centre says how a point gets to the origin.
func (w *worked) centre(ctx context.Context, c textbook.Centre) {
	var sentences []any
	if n := c.Point.Degree(); n > 1 {
		k, coordinates := eval.Must2(c.Point.Coordinates(ctx))
		one := strings.Join(imagesOf(coordinates, field.Element.String), map[bool]string{true: ", ", false: " : "}[c.Point.IsAffine()])
		sentences = append(sentences, display.Sentence("These are {} conjugate points, which all behave alike. We take {}, where {}. ",
			n, display.Expr("("+one+")"), generatorInWords(k)))
	}
	if c.Chart != "" {
		sentences = append(sentences, display.Sentence("We work in the chart {} of the projective plane. ", display.Expr(c.Chart+" = 1")))
	}
	var moves []display.Formula
	for i, image := range c.Shift {
		if image.Len() > 1 {
			moves = append(moves, substitution(image.Ring().Var(i), image))
		}
	}
	if moves != nil {
		sentences = append(sentences, display.Sentence("Substituting {} moves the point to the origin.", inWords(moves)))
	}
	if sentences != nil {
		w.say("{}", display.Join(sentences...))
	}
}

const fultonRules = "Write $I(f, g)$ for the intersection multiplicity at the origin. It is $0$ if a curve misses the origin, and the " +
	"product of the multiplicities if the curves have no common tangent there. It adds over factors: {}. " +
	"It does not change when a multiple of one polynomial is added to the other. Against an axis, it is the order of the other polynomial on that axis."

func (w *worked) fultonRules() { w.say(fultonRules, display.Expr("I(f*h, g) = I(f, g) + I(h, g)")) }

func explainFulton(t *eval.Thread, c, d *curve.Curve, at Value) display.Doc {
	if at == eval.None && c.Plane().IsProjective() {
		eval.Raise(eval.TypeError, "the point is missing; explain(intersections, C, D) goes through all common points")
	} else if at == eval.None {
		at = eval.Tuple{eval.Int(0), eval.Int(0)}
	}
	p, ctx := pointInPlane(t, c.Plane(), at), t.Context()
	w := newWorked("The intersection multiplicity at ", showPlanePoint(p))
	t.Detach(func() {
		w.say("The curves are {} and {}.", display.Equation(c.Poly(), 0), display.Equation(d.Poly(), 0))
		w.fultonRules()
		w.fulton(ctx, eval.Must(textbook.IntersectionMultiplicity(ctx, c, d, p)))
	})
	return w.page
}

func (w *worked) fulton(ctx context.Context, run *textbook.Fulton) {
	w.centre(ctx, run.Centre)
	letters, changes, total := [2]string{"f", "g"}, [2]int{}, 0
	names, start := letters, run.Steps[0].Pair
	number := func() string {
		return strings.TrimPrefix(fmt.Sprintf("%d + I(%s, %s)", total, names[0], names[1]), "0 + ")
	}
	w.say("With {} and {},", display.Equation(display.Expr("f"), start[0]), display.Equation(display.Expr("g"), start[1]))
	var rows [][]display.Formula
	for i, s := range run.Steps {
		this, other := names[s.Side], names[1-s.Side]
		total += s.Gain
		value := fmt.Sprint(total)
		if i+1 < len(run.Steps) {
			changes[s.Side]++
			names[s.Side] = fmt.Sprint(letters[s.Side], changes[s.Side])
			value = number()
		}
		var reason display.Formula
		switch name := display.Expr(names[s.Side]); s.Rule {
		case textbook.Misses:
			reason = display.Sentence("as {} misses the origin", name)
		case textbook.Transversal:
			cone := func(side int) *poly.Poly { return s.Pair[side].HomogeneousPart(s.Factors[side]) }
			reason = display.Sentence("as the lowest forms {} and {} are coprime, of degrees {} and {}", cone(0), cone(1), s.Factors[0], s.Factors[1])
		case textbook.Splits:
			reason = display.Sentence("as {} with {}, and {}", display.Expr(fmt.Sprintf("%s = %v*%s", this, s.Term, names[s.Side])),
				display.Equation(name, run.Steps[i+1].Pair[s.Side]), display.Expr(fmt.Sprintf("I(%v, %s) = %d", s.Term, other, s.Gain)))
		case textbook.Subtracts:
			change := linearCombination([]*poly.Poly{s.Term.Ring().Int(1), s.Term.Neg()}, []string{this, other})
			reason = display.Join("where ", equalities(name, change, run.Steps[i+1].Pair[s.Side]))
		}
		rows = append(rows, display.Row(nil, display.Join(display.TeX("= ", `{}={}`), display.Expr(value)), reason))
	}
	rows[0][0] = display.Expr("I(f, g)")
	w.show(display.Columns(elided(rows, 2)...))
	w.say("So the intersection multiplicity is {}.", run.Multiplicity)
}

func explainBezout(ctx context.Context, c, d *curve.Curve) display.Doc {
	points := eval.Must(c.Intersections(ctx, d))
	w := newWorked("The intersections of ", display.Equation(c.Poly(), 0), " and ", display.Equation(d.Poly(), 0))
	w.fultonRules()
	var terms []string
	for _, p := range points {
		w.section("At ", showPlanePoint(p.Point))
		if p.Degree() > mostConjugatesExplained && p.Multiplicity == 1 {
			w.say("At each of these {} conjugate points both curves are smooth and their tangents differ, so the multiplicity is $1$.", p.Degree())
		} else {
			w.fulton(ctx, eval.Must(textbook.IntersectionMultiplicity(ctx, c, d, p.Point)))
		}
		terms = append(terms, timesText(p.Degree(), p.Multiplicity))
	}
	w.section("Bézout's theorem")
	w.say("The multiplicities add up to the product of the degrees:")
	w.show(equalities(display.Expr(strings.Join(terms, " + ")), c.Degree()*d.Degree(), display.Expr(fmt.Sprint(c.Degree(), "*", d.Degree()))))
	return w.page
}

func timesText(count int, value any) string {
	return strings.TrimPrefix(fmt.Sprint(count, "*", value), "1*")
}

func genusForms(irreducible bool) []lessonForm {
	return []lessonForm{
		{"C", func(ctx context.Context, c *curve.Curve) display.Doc { return explainGenus(ctx, c, irreducible) }},
		{"f", func(ctx context.Context, f *poly.Poly) display.Doc {
			return explainGenus(ctx, eval.Must(curve.New(f)), irreducible)
		}},
		{"E", func(ctx context.Context, e *elliptic.Curve) display.Doc {
			return explainGenus(ctx, eval.Must(curve.New(e.Polynomial(poly.Over(e.Field(), "x", "y", "z")))), irreducible)
		}},
	}
}

const deltaRule = "A point of multiplicity $m$, in the plane or infinitely near, adds $m*(m - 1)/2$ to $delta$."

func explainGenus(ctx context.Context, c *curve.Curve, irreducible bool) display.Doc {
	genus, title := eval.Must(c.VirtualGenus(ctx)), "The virtual genus of "
	if irreducible {
		genus, title = eval.Must(c.Genus(ctx)), "The genus of "
	}
	points := eval.Must(c.Singularities(ctx))
	w := newWorked(title, display.Equation(c.Poly(), 0))
	w.say("A smooth plane curve of degree {} has genus {}. Each singular point, at infinity too, lowers this by a number $delta$, "+
		"which blowing up reveals. "+deltaRule, display.Equation(display.Expr("d"), c.Degree()), display.Equation(display.Expr("(d - 1)*(d - 2)/2"), c.ArithmeticGenus()))
	w.resolutions(ctx, points, true, false)
	sum := fmt.Sprint(c.ArithmeticGenus())
	for _, s := range points {
		sum += " - " + timesText(s.Degree(), s.Delta)
	}
	if len(points) > 0 {
		w.section("The genus")
	}
	w.show(equalities(display.Expr("g"), display.Expr(sum), genus))
	return w.page
}

func resolutionForms(embedded bool) []lessonForm {
	resolve := func(ctx context.Context, c *curve.Curve, points ...*curve.Singularity) display.Doc {
		w := newWorked("Blowing up ", display.Equation(c.Poly(), 0))
		w.say(map[bool]string{
			true:  "We blow up until the strict transform is smooth, and crosses one exceptional curve at a time without touching it. ",
			false: "We blow up until the strict transform is smooth. ",
		}[embedded] + deltaRule)
		w.resolutions(ctx, points, len(points) > 1, embedded)
		if embedded && len(points) > 0 && points[0].Multiplicity > 1 {
			w.section("The infinitely near points, with their multiplicities")
			w.show(showResolution(resolveAll(ctx, points...)))
		}
		return w.page
	}
	onCurve := func(t *eval.Thread, c *curve.Curve, at Value) (d display.Doc) {
		ctx := t.Context()
		if at == eval.None {
			t.Detach(func() { d = resolve(ctx, c, eval.Must(c.Singularities(ctx))...) })
			return d
		}
		p := pointInPlane(t, c.Plane(), at)
		t.Detach(func() { d = resolve(ctx, c, eval.Must(c.SingularityAt(ctx, p))) })
		return d
	}
	return []lessonForm{
		{"C, p=None", onCurve},
		{"f, p=None", func(t *eval.Thread, f *poly.Poly, at Value) display.Doc {
			return onCurve(t, eval.Must(curve.New(f)), at)
		}},
		{"s", func(ctx context.Context, s *curve.Singularity) display.Doc { return resolve(ctx, s.Curve(), s) }},
	}
}

func (w *worked) resolutions(ctx context.Context, points []*curve.Singularity, whole, embedded bool) {
	const mostPoints = 12
	if len(points) == 0 {
		w.say("The equation and its partial derivatives have no common zero in the projective plane, so the curve is smooth.")
	} else if whole {
		w.say("The singular points are the common zeros of the equation and its partial derivatives: {}.",
			inWords(imagesOf(points, func(s *curve.Singularity) display.Formula { return showPlanePoint(s.Point) })))
	}
	for i, s := range points {
		w.section("At ", showPlanePoint(s.Point))
		switch {
		case s.Multiplicity == 1:
			w.say("The curve is smooth here, so there is nothing to blow up, and $delta = 0$.")
		case s.IsOrdinary() && (s.Degree() > mostConjugatesExplained || i >= mostPoints):
			w.say("Here the multiplicity is {} and the tangents are distinct. One blow-up separates the branches, and {}.",
				s.Multiplicity, display.Equation(display.Expr("delta"), s.Delta))
		default:
			w.resolution(ctx, eval.Must(textbook.Resolve(ctx, s, embedded)))
		}
	}
}

func (w *worked) resolution(ctx context.Context, r *textbook.Resolution) {
	const mostInFull = 12
	w.centre(ctx, r.Centre)
	var terms []string
	for i, b := range r.BlowUps {
		if m := b.Multiplicity; m > 1 {
			terms = append(terms, timesText(b.Conjugates, m*(m-1)/2))
		}
		if i < mostInFull {
			w.blowUp(i, b)
		}
	}
	if len(r.BlowUps) > mostInFull {
		w.say("The remaining blow-ups go the same way, at points of multiplicity {}.",
			inWords(imagesOf(r.BlowUps[mostInFull:], func(b textbook.BlowUp) display.Formula { return display.Int(b.Multiplicity) })))
	}
	w.say("So {}{}.", equalities(display.Expr("delta"), display.Expr(strings.Join(terms, " + ")), r.Delta),
		map[bool]string{true: " at each of the conjugate points"}[r.Point.Degree() > 1])
}

func (w *worked) blowUp(index int, b textbook.BlowUp) {
	r := b.Equation.Ring()
	w.say("Blow-up {}. At the origin {} has multiplicity {} and the tangent cone {}.", fmt.Sprint(index+1), b.Equation, b.Multiplicity, factoredCone(b.Cone))
	for _, chart := range b.Charts {
		e, other := r.Var(chart.Exceptional), r.Var(1-chart.Exceptional)
		sentences := []any{display.Sentence("In the chart {} the equation becomes {}. The second factor is the strict transform. ",
			substitution(other, e.Mul(other)), display.Expr(fmt.Sprintf("%v*(%v)", e.Pow(b.Multiplicity), chart.Strict)))}
		for i, c := range chart.Crossings {
			subject := display.Words("It also meets it")
			if i == 0 {
				subject = display.Join("It meets the exceptional curve ", display.Equation(e, 0))
			}
			sentences = append(sentences, subject, crossingInWords(c, other))
		}
		w.show(display.Paragraph("{}", display.Join(sentences...)))
	}
}

func crossingInWords(c textbook.Crossing, variable *poly.Poly) display.Formula {
	parts := []any{display.Sentence(" in the {} points with {}", c.Where.Degree(), display.Equation(c.Where, 0))}
	if c.Where.Degree() == 1 {
		parts[0] = display.Join(" at ", display.Equation(variable, c.Root))
	}
	switch {
	case c.Multiplicity > 1:
		parts = append(parts, ", and is singular there")
	case c.Contact > 1:
		parts = append(parts, ", where it is smooth but tangent to it")
	case c.Corner:
		parts = append(parts, ", where it is smooth but on an older exceptional curve too")
	default:
		parts = append(parts, ", where it is smooth and crosses it")
	}
	if c.Next > 0 {
		parts = append(parts, fmt.Sprint(": see blow-up ", c.Next+1))
		if !c.Root.IsZero() {
			r := variable.Ring().WithBase(c.Field)
			v, _ := variable.VarIndex()
			parts = append(parts, ", after ", substitution(variable, r.Var(v).Add(r.Constant(c.Root))))
		}
		if c.Where.Degree() > 1 {
			parts = append(parts, " with ", generatorInWords(c.Field))
		}
	}
	return display.Join(append(parts, ". ")...)
}

// factoredCone leaves out the constant, which does not change the lines.
func factoredCone(cone factor.Factorization) display.Formula {
	if len(cone.Factors) == 1 && cone.Factors[0].Exponent == 1 {
		return display.Equation(cone.Factors[0].Poly, 0)
	}
	return display.Expr(strings.Join(imagesOf(cone.Factors, func(p factor.Power) string {
		return strings.TrimSuffix(fmt.Sprint(asFactor(p.Poly), "^", p.Exponent), "^1")
	}), "*") + " = 0")
}
