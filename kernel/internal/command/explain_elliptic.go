package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/textbook"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func affinePoint(p elliptic.Point) display.Formula {
	if p.IsIdentity() {
		return display.TeX("O", `\mathcal{O}`)
	}
	x, y := p.XY()
	return display.Tuple(display.Row(x, y))
}

func curveInWords(e *elliptic.Curve) display.Formula {
	if e.IsRational() {
		return display.Math(e.Equation())
	}
	return display.Join(e.Equation(), " over ", e.Field())
}

func explainAddition(p, q elliptic.Point) display.Doc {
	s, zero := eval.Must(textbook.Add(p, q)), affinePoint(p.Curve().Zero())
	w := newWorked("Adding points on ", curveInWords(p.Curve()))
	first := display.Equation(display.Expr("P"), affinePoint(p))
	line, sum := display.Sentence("The line through {} and {}", first, display.Equation(display.Expr("Q"), affinePoint(q))), display.Expr("P + Q")
	if p.Equal(q) {
		line, sum = display.Sentence("To add {} to itself we use the tangent there. It", first), display.Expr("2*P")
	}
	switch x, _ := p.XY(); {
	case p.IsIdentity() || q.IsIdentity():
		w.say("The point at infinity {} is the zero of the group, so", zero)
		sum = display.Join(affinePoint(p), display.Operator(" + ", "+"), affinePoint(q))
	case s.Slope == nil:
		w.say("{} is the vertical {}. Its third point on the curve is the point at infinity {}, which is the zero of the group. So",
			line, display.Equation(display.Expr("x"), x), zero)
	default:
		w.chord(s, line)
	}
	w.show(display.Equation(sum, affinePoint(s.Sum)))
	return w.page
}

func (w *worked) chord(s *textbook.Addition, line display.Formula) {
	e := s.P.Curve()
	k, a := e.Field(), e.A()
	x1, y1 := s.P.XY()
	x2, y2 := s.Q.XY()
	x3, _ := s.Third.XY()
	times := func(n int, c field.Element) field.Element { return k.Mul(field.Int(k, n), c) }
	rule := fmt.Sprintf("(%v - %s)/(%v - %s)", y2, asFactor(y1), x2, asFactor(x1))
	if s.P.Equal(s.Q) {
		rise := linearCombination([]field.Element{field.Int(k, 3), times(2, a[1]), a[3], k.Neg(a[0])}, []string{"x^2", "x", "", "y"})
		run := linearCombination([]field.Element{field.Int(k, 2), a[0], a[2]}, []string{"y", "x", ""})
		rule = fmt.Sprintf("dy/dx = (%s)/(%s)", display.Text(rise), display.Text(run))
	}
	whole := func(c field.Element) string {
		if text := c.String(); !strings.ContainsAny(text, "+-*/^") {
			return text
		}
		return fmt.Sprintf("(%v)", c)
	}
	w.say("{} has the slope", line)
	w.show(equalities(display.Expr(rule), display.Expr(whole(s.Rise)+"/"+whole(s.Run)), s.Slope))
	w.say("So it is {}. Putting this into the equation of the curve leaves",
		display.Equation(display.Expr("y"), linearCombination([]field.Element{s.Slope, s.Intercept}, []string{"x", ""})))
	c := s.Cubic
	w.show(display.Equation(linearCombination([]field.Element{c[3], c[2], c[1], c[0]}, []string{"x^3", "x^2", "x", ""}), 0))
	w.say("The three roots add up to {}, and we know two of them. The third is {}, so the line meets the curve again at {}.", k.Neg(c[2]),
		equalities(display.Expr(fmt.Sprintf("%v - %s - %s", k.Neg(c[2]), asFactor(x1), asFactor(x2))), x3), affinePoint(s.Third))
	minusOne := field.Int(k, -1)
	w.say("Three points on a line add up to zero. The negative of $(x, y)$ is {}, so",
		display.Tuple(display.Row(display.Expr("x"), linearCombination([]field.Element{minusOne, k.Neg(a[0]), k.Neg(a[2])}, []string{"y", "x", ""}))))
}

func explainMultiple(ctx context.Context, n integer.Int, p elliptic.Point) display.Doc {
	if n.Equal(integer.New(2)) {
		return explainAddition(p, p)
	}
	steps := eval.Must(textbook.Multiply(ctx, n, p))
	multiple := func(m integer.Int) string { return strings.TrimPrefix(m.String()+"*P", "1*") }
	w := newWorked("Doubling and adding on ", curveInWords(p.Curve()))
	w.say("In binary {} is {}. We start from {}. For each digit after the first we double, and then add $P$ if the digit is $1$.",
		n, display.Expr(n.Big().Text(2)), display.Equation(display.Expr("P"), affinePoint(p)))
	table, m := display.Table{Header: display.Row("step", "line", "point")}, integer.New(1)
	record := func(other integer.Int) {
		s, sum := steps[len(table.Rows)], display.Expr(multiple(m)+" + "+multiple(other))
		line := display.Words("vertical")
		if m = m.Add(other); s.Slope != nil {
			line = display.Equation(display.Expr("y"), linearCombination([]field.Element{s.Slope, s.Intercept}, []string{"x", ""}))
		}
		table.Rows = append(table.Rows, display.Row(display.Equation(display.Expr(multiple(m)), sum), line, affinePoint(s.Sum)))
		p = s.Sum
	}
	for _, digit := range n.Big().Text(2)[1:] {
		if record(m); digit == '1' {
			record(integer.New(1))
		}
	}
	if len(steps) > 0 {
		w.show(table)
	}
	w.say("So {}.", display.Equation(display.Expr(multiple(n)), affinePoint(p)))
	return w.page
}

// model says how the curve gets the equation that a method needs, if it has another.
func (w *worked) model(f *elliptic.Isomorphism, purpose string) {
	if f.Domain.Equal(f.Codomain) {
		return
	}
	k := f.Domain.Field()
	square := k.Mul(f.U, f.U)
	w.say("To "+purpose+", we substitute {} and {}. The curve becomes {}.",
		substitution(display.Expr("x"), linearCombination([]field.Element{square, f.R}, []string{"x", ""})),
		substitution(display.Expr("y"), linearCombination([]field.Element{k.Mul(square, f.U), k.Mul(square, f.S), f.T}, []string{"y", "x", ""})),
		f.Codomain.Equation())
}

func explainTorsion(ctx context.Context, e *elliptic.Curve) display.Doc {
	t := eval.Must(textbook.Torsion(ctx, e))
	w := newWorked("The points of finite order on ", e.Equation())
	w.model(t.Model, "get an equation $y^2 = f(x)$ with integer coefficients")
	factors := strings.Join(imagesOf(t.Factors, func(p integer.Power) string {
		return strings.TrimSuffix(fmt.Sprint(p.Prime, "^", p.Exponent), "^1")
	}), "*")
	if t.Discriminant.Sign() < 0 {
		factors = "-" + factors
	}
	w.say("By the theorem of Nagell and Lutz, a point of finite order has integer coordinates, and either $y = 0$ or $y^2$ divides " +
		"the discriminant $D$ of the cubic. Here")
	w.show(equalities(display.Expr("D"), t.Discriminant, display.Expr(factors)))

	w.section("The candidates")
	w.ordinates(t)
	if len(t.Candidates) > 0 {
		w.section("Their orders")
		w.say("The multiples of a point of finite order have finite order too, so we add until we reach zero or a point that is no candidate. " +
			"A point and its negative have the same order.")
		table := display.Table{Header: display.Row(display.Expr("P"), display.Sentence("$2*P$, $3*P$, …"), "order")}
		for i, c := range t.Candidates {
			order := display.Int(c.Order)
			if x, _ := c.Witness.XY(); c.Order == 0 && x.(integer.Rat).IsInt() {
				order = display.Sentence("infinite: $y^2$ does not divide $D$")
			} else if c.Order == 0 {
				order = display.Words("infinite: not integral")
			}
			multiples := display.Sequence(display.Formula{}, display.Formula{}, imagesOf(t.Multiples[i], affinePoint))
			table.Rows = append(table.Rows, display.Row(affinePoint(c.Point), multiples, order))
		}
		w.show(table)
	}

	w.section("The group")
	if len(t.Points) == 1 {
		w.say("Only {} has finite order, so the torsion subgroup is trivial.", affinePoint(e.Zero()))
		return w.page
	}
	w.say(map[bool]string{true: "The", false: "Back on the given curve, the"}[e.Equal(t.Curve)] + " points of finite order are")
	finite := slices.DeleteFunc(slices.Clone(t.Points), elliptic.Point.IsIdentity)
	w.show(display.Set(imagesOf(slices.Insert(finite, 0, e.Zero()), affinePoint)))
	w.say("They form the group {}, generated by {}.", groupStructure(0, t.Group.Orders), inWords(imagesOf(t.Group.Gens, affinePoint)))
	return w.page
}

func (w *worked) ordinates(t *textbook.NagellLutz) {
	const mostInFull = 16
	a, brief := t.Curve.A(), len(t.Ordinates) > mostInFull
	table := display.Table{Header: display.Row(display.Expr("y"), "equation", "integer roots"), Align: "rll"}
	for _, y := range t.Ordinates {
		var roots []display.Formula
		for _, c := range t.Candidates {
			if x, ordinate := c.Point.XY(); field.QQ.Equal(ordinate, y.Rat()) {
				roots = append(roots, display.Of(x))
			}
		}
		found := display.Sequence(display.Formula{}, display.Formula{}, roots)
		if roots == nil && brief {
			continue
		} else if roots == nil {
			found = display.Words("none")
		}
		cubic := poly.Over(field.QQ, "x").FromDense(0, []field.Element{field.QQ.Sub(a[4], y.Pow(2).Rat()), a[3], a[1], field.QQ.One()})
		table.Rows = append(table.Rows, display.Row(y, display.Equation(cubic, 0), found))
	}
	w.say("Up to sign that leaves {} values of $y$. For each, $x$ is an integer root of a cubic.{}", len(t.Ordinates),
		map[bool]string{true: " Those with none are left out."}[brief])
	if table.Rows != nil {
		w.show(table)
	}
}

func explainDescent(ctx context.Context, e *elliptic.Curve) display.Doc {
	d := eval.Must(textbook.Descend(ctx, e))
	curves := []display.Formula{display.Expr("E"), display.TeX("E'", "E'")}
	sizes := []display.Formula{display.Expr("n"), display.TeX("n'", "n'")}
	w := newWorked("Descent by 2-isogeny on ", e.Equation())
	w.model(d.Model, "put a point of order $2$ at the origin")
	w.say("On a curve $y^2 = x^3 + a*x^2 + b*x$, taking $x$ modulo squares is a homomorphism. A squarefree number $d$ is in its image " +
		"just when it divides $b$ and the equation")
	w.show(display.Expr("w^2 = d*u^4 + a*u^2*v^2 + b/d*v^4"))
	w.say("has a solution in integers with $u$ and $v$ coprime. That gives the point $(d*u^2/v^2, d*u*w/v^3)$. We find the size $n$ of the image for "+
		"our curve $E$, and the size {} for the isogenous curve {}, which has $-2*a$ and $a^2 - 4*b$ in place of $a$ and $b$. "+
		"Then the rank $r$ satisfies {}.", sizes[1], curves[1], display.TeX("2^r = n*n'/4", `2^r=nn'/4`))
	for i, side := range d.Sides {
		w.section(curves[i], ": ", side.Curve.Equation())
		w.quartics(side)
		if side.Lower == side.Upper {
			w.say("So {}.", display.Equation(sizes[i], 1<<side.Lower))
		} else {
			w.say("So {} is at least {} and at most {}.", sizes[i], 1<<side.Lower, 1<<side.Upper)
		}
	}
	w.section("The rank")
	bound := display.Expr(fmt.Sprintf("%d*%d/4 = %d", 1<<d.Sides[0].Upper, 1<<d.Sides[1].Upper, 1<<d.Upper))
	if d.Lower == d.Upper {
		w.say("We have {}, so the rank is {}.", display.Equation(display.Expr("2^r"), bound), d.Upper)
		return w.page
	}
	w.say("We have {}, so the rank is at least {} and at most {}. An undecided equation has solutions in the real numbers and modulo every "+
		"number. Either it has a large solution in integers, or it stands for an element of a Tate–Shafarevich group.",
		display.Join(display.Expr("2^r"), display.Operator(" <= ", `\le`), bound), d.Lower, d.Upper)
	if d.Sharper < d.Upper {
		w.say("A full 2-descent, as in {}, goes further: the rank is {}{}.", display.Code("two_descent(E)"),
			map[bool]string{true: "at most "}[d.Sharper > d.Lower], d.Sharper)
	}
	return w.page
}

func (w *worked) quartics(side textbook.DescentSide) {
	const mostInFull = 32
	table := display.Table{Header: display.Row(display.Expr("d"), display.Expr("w^2"), display.Expr("(u, v, w)"), "point"), Align: "rlll"}
	brief := len(side.Quartics) > mostInFull
	for _, q := range side.Quartics {
		row := display.Row(q.D, linearCombination([]integer.Rat{q.D.Rat(), side.A.Rat(), side.B.Div(q.D).Rat()}, []string{"u^4", "u^2*v^2", "v^4"}))
		switch {
		case q.Solution != nil:
			row = append(row, display.Tuple(display.Each(q.Solution)), affinePoint(q.Point))
		case q.Product != nil:
			row = append(row, display.Join("exists, from ", inWords(display.Each(q.Product))))
		case q.Place == nil:
			row = append(row, display.Words("undecided"))
		case brief:
			continue
		case q.Place.IsZero():
			row = append(row, display.Sentence("none in $RR$"))
		case q.Modulus > 0:
			row = append(row, display.Join("none modulo ", q.Modulus))
		default:
			row = append(row, display.Join("none in ", display.Subscript(display.Expr("QQ"), display.Of(*q.Place))))
		}
		table.Rows = append(table.Rows, row)
	}
	w.show(table)
	if left := len(side.Quartics) - len(table.Rows); left > 0 {
		w.say("Each of the other {} divisors has no solution in the real numbers, or none modulo a power of some prime.", left)
	}
}
