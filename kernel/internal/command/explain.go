package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// A lesson is a method that explain can show.
type lesson struct {
	usage string
	names string // of the commands, and of the method in plain words
	forms []lessonForm
}

// A lessonForm is one list of arguments, as Params and Func are for a command.
type lessonForm struct {
	params string
	run    any
}

func lessons() []lesson {
	return []lesson{
		{"divide, f, [g, h]", "divide division division_algorithm long_division reduce normal_form mod quo_rem divmod remainder", []lessonForm{
			{"f, I", explainNormalForm},
			{"I, f", func(ctx context.Context, a *ideal.Ideal, f *poly.Poly) display.Doc {
				return explainNormalForm(ctx, f, a)
			}},
			{"f, divisors", explainDivision},
			{"f, *divisors", explainDivision},
		}},
		{"groebner_basis, I", "groebner_basis groebner grobner gröbner grobner_basis gröbner_basis buchberger buchberger_algorithm", []lessonForm{
			{"I, algorithm=None, proof=False", func(ctx context.Context, a *ideal.Ideal, _ Value, _ bool) display.Doc {
				return explainBuchberger(ctx, a)
			}},
			{"f, *others", func(t *eval.Thread, first Value, others []Value) (d display.Doc) {
				a, ctx := mustBe[*ideal.Ideal](t, nil, makeIdeal(t, append([]Value{first}, others...))), t.Context()
				t.Detach(func() { d = explainBuchberger(ctx, a) })
				return d
			}},
		}},
		{"elimination_ideal, I, [x]", "elimination_ideal eliminate elimination", []lessonForm{
			{"I, variables", explainElimination},
			{"I, variables", func(t *eval.Thread, polys polynomialList, variables Value) display.Doc {
				return explainElimination(t, idealOfList(t, polys), variables)
			}},
		}},
		{"intersection_multiplicity, C, D, p", "intersection_multiplicity intersection_number fulton", []lessonForm{
			{"C, D, p=None", explainFulton},
			{"f, g, p=None", func(t *eval.Thread, f, g *poly.Poly, p Value) display.Doc {
				c := eval.Must(curve.New(f))
				return explainFulton(t, c, eval.Must(c.Plane().Curve(g)), p)
			}},
		}},
		{"intersections, C, D", "intersections intersection_points bezout bézout", []lessonForm{
			{"C, D", explainBezout},
			{"f, g", func(ctx context.Context, f, g *poly.Poly) display.Doc {
				c := eval.Must(curve.New(f))
				return explainBezout(ctx, c, eval.Must(c.Plane().Curve(g)))
			}},
		}},
		{"genus, C", "genus geometric_genus", genusForms(true)},
		{"virtual_genus, C", "virtual_genus", genusForms(false)},
		{"resolution_graph, C", "resolution_graph resolution resolve resolution_of_singularities", resolutionForms(true)},
		{"delta, C, p", "delta blow_up blow_ups blowup blowups singularities", resolutionForms(false)},
		{"add, P, Q", "add sum + addition add_points adding_points point_addition group_law chord_and_tangent double doubling", []lessonForm{
			{"P, Q=None", func(p elliptic.Point, q Optional[elliptic.Point]) display.Doc { return explainAddition(p, q.Or(p)) }},
			{"points", func(points [2]elliptic.Point) display.Doc { return explainAddition(points[0], points[1]) }},
			{"E, P, Q", func(e *elliptic.Curve, p, q elliptic.Point) display.Doc {
				return explainAddition(eval.Must(e.Import(p)), eval.Must(e.Import(q)))
			}},
		}},
		{"mul, n, P", "mul prod * multiply multiple multiplication double_and_add", []lessonForm{
			{"n, P", explainMultiple},
			{"P, n", func(ctx context.Context, p elliptic.Point, n integer.Int) display.Doc {
				return explainMultiple(ctx, n, p)
			}},
		}},
		{"torsion_subgroup, E", "torsion_subgroup torsion_points torsion_order torsion torsion_group nagell_lutz lutz_nagell", []lessonForm{{"E", explainTorsion}}},
		{"rank, E", "rank isogeny_descent two_descent descent 2_descent two_isogeny_descent descent_by_2_isogeny descent_via_isogeny " +
			"rank_bound rank_bounds mordell_weil gens selmer_rank selmer_groups", []lessonForm{{"E", explainDescent}}},
	}
}

func init() {
	register(Topic{
		Name: "notebook", Title: "The notebook",
		Commands: []Command{{
			Name: "explain", Params: "command=None, *arguments, **options", FunctionOnly: true,
			Help: "A worked example: the steps of the textbook method, from a real run whose conclusion is checked against the command. " +
				"It knows `divide` and `reduce`, `groebner_basis`, `elimination_ideal`, `intersection_multiplicity`, `intersections`, " +
				"`genus`, `resolution_graph` and `delta`; and on elliptic curves `add`, `mul`, `torsion_subgroup` (Nagell–Lutz) and " +
				"`rank` (descent by 2-isogeny). The command may also be a method, as in `explain(I.groebner_basis)`, or a name in quotes.",
			Example: ">>> E = EllipticCurve([-1, 1])\n>>> explain(add, E(1, 1), E(1, -1))\n" +
				"Adding points on y^2 = x^3 - x + 1\n" +
				"The line through P = (1, 1) and Q = (1, -1) is the vertical x = 1. Its third point on the curve\n" +
				"is the point at infinity O, which is the zero of the group. So\n    P + Q = O",
			Func: explain,
		}},
	})
}

func explain(t *eval.Thread, command Value, args []Value, keywords []eval.Keyword) Value {
	if m, ok := command.(*eval.Method); ok {
		args = append([]Value{m.Receiver}, args...)
	}
	var name string
	switch c := command.(type) {
	case string:
		name = c
	case eval.Callable:
		name = c.Name()
	case elliptic.Point:
		if len(args) == 0 {
			eval.Raise(eval.TypeError, "explain needs the points before they are added, as in explain(add, P, Q) or explain(mul, 2, P)")
		}
		name, args = "add", append([]Value{c}, args...)
	default:
		if command == eval.None {
			eval.Raise(eval.TypeError, "explain needs a command and its arguments. %s", lessonUsages())
		}
		eval.Raise(eval.TypeError, "explain needs a command and then its arguments, not %s. %s", t.Describe(command), lessonUsages())
	}
	l := findLesson(name)
	b := &builtin{name: name}
	for _, form := range l.forms {
		b.overloads = append(b.overloads, &function{Command: &Command{Name: name, Params: form.params, Func: form.run}, topic: &Topic{}})
	}
	settle(t, b.overloads, args)
	for _, f := range b.plan(firstOf(args)) {
		in, m := f.arguments(t, nil, args, keywords)
		if m == nil {
			return f.invoke(t, in)
		}
		if m.err != nil && m.param > 0 {
			panic(m.err)
		}
	}
	given := "no arguments"
	for i, v := range args[:min(len(args), 4)] {
		given = map[bool]string{false: given + ", "}[i == 0] + t.Describe(v)
	}
	panic(eval.Errorf(eval.TypeError, "%s cannot be explained for %s; the form is explain(%s)", name, given, l.usage))
}

func findLesson(name string) lesson {
	words := strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return strings.ContainsRune(" _-–()", c) })
	key := strings.ReplaceAll(strings.Join(words, "_"), "'s", "")
	var known []string
	for _, l := range lessons() {
		if known = append(known, strings.Fields(l.names)...); slices.Contains(known, key) {
			return l
		}
	}
	hint := eval.Suggest(key, known)
	if hint == "" {
		hint = "."
	}
	panic(eval.Errorf(eval.ValueError, "there is no explanation of '%s'%s %s", name, hint, lessonUsages()))
}

func lessonUsages() string {
	text := "These can be explained:"
	for _, l := range lessons() {
		text += fmt.Sprintf("\n    explain(%s)", l.usage)
	}
	return text
}

// A worked is a worked example in the making.
type worked struct{ page display.Stack }

func newWorked(title ...any) *worked { return &worked{display.Stack{display.Heading(title...)}} }

func (w *worked) section(title ...any) { w.page = append(w.page, display.Section(title...)) }
func (w *worked) show(d display.Doc)   { w.page = append(w.page, display.Inset(d)) }

// say adds a paragraph, with a template as for display.Paragraph.
func (w *worked) say(template string, values ...any) {
	w.page = append(w.page, display.Paragraph(template, values...))
}

// equalities returns a = b = c, without a member that reads as the one before it.
func equalities(members ...any) display.Formula {
	var parts []any
	last := ""
	for _, m := range members {
		if text := display.Text(display.Of(m)); text != last {
			parts, last = append(parts, display.Operator(" = ", "="), m), text
		}
	}
	return display.Join(parts[1:]...)
}

// inWords returns "a, b and c".
func inWords(items []display.Formula) display.Formula {
	var parts []any
	for i, item := range items {
		if i > 0 {
			parts = append(parts, map[bool]string{true: " and ", false: ", "}[i == len(items)-1])
		}
		parts = append(parts, item)
	}
	return display.Join(parts...)
}

// asFactor returns the text of a value, in brackets unless it is one term without a sign.
func asFactor(value fmt.Stringer) string {
	text := value.String()
	if strings.ContainsAny(text, "+-") {
		return "(" + text + ")"
	}
	return text
}

// linearCombination writes the sum of the coefficients times the names, where a name may be empty.
func linearCombination[T field.Element](coefficients []T, names []string) display.Formula {
	sum := ""
	for i, c := range coefficients {
		if c.IsZero() {
			continue
		}
		text, sign := c.String(), " + "
		if strings.Contains(text, " ") {
			text = "(" + text + ")"
		} else if rest, negative := strings.CutPrefix(text, "-"); negative {
			text, sign = rest, " - "
		}
		if names[i] != "" {
			text = strings.TrimPrefix(text+"*", "1*") + names[i]
		}
		if sum == "" {
			sign = strings.Trim(sign, " +")
		}
		sum += sign + text
	}
	if sum == "" {
		sum = "0"
	}
	return display.Expr(sum)
}

func imagesOf[S, T any](items []S, f func(S) T) (images []T) {
	for _, item := range items {
		images = append(images, f(item))
	}
	return images
}
