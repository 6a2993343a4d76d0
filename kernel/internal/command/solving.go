package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
	"github.com/bezout-cas/bezout/algebra/solve"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(solvingTopic(Topic{
		Intro: "Solutions in `AA` and `QQbar` are exact, and those in `RR` and `CC` have certified digits. " +
			"[Numbers](../numbers.md) says more.",
		Constants: []Constant{
			{Name: "AA", Value: algebraic.AA, Help: "The real algebraic numbers."},
			{Name: "QQbar", Value: algebraic.QQbar, Help: "The complex algebraic numbers."},
			{Name: "I", Value: algebraic.I(), Help: "The imaginary unit, in `QQbar`."},
		},
		Classes: []AnyClass{
			Class[algebraic.Number]{
				Name: "algebraic number", Show: func(a algebraic.Number) display.Doc { return showNumber(a) },
				Compare: compareExact, Rational: nearbyFraction,
			},
			Class[*solutionList]{Name: "list of solutions", Show: (*solutionList).show},
		},
		Commands: []Command{{
			Name: "variety", Params: "I, ring=None, multiplicities=False",
			Help: "The solutions of an ideal of dimension 0, as dicts, in its own field or in another: `AA`, `QQbar`, `RR`, `CC`. " +
				"With multiplicities=True, pairs of a dict and a number.",
			Example: xyRing + ">>> list(ideal(x^2 - 2, y - x - 1).variety(AA))\n[{x: -sqrt(2), y: 1 - sqrt(2)}, {x: sqrt(2), y: 1 + sqrt(2)}]",
			Func:    varietyOf,
		}, {
			Name: "real_roots", Params: "f",
			Help:    "The real roots of a polynomial in one variable, as decimals, in increasing order.",
			Example: ">>> R = QQ[x]\n>>> real_roots(x^3 - 2*x)\n[-1.41421356237310, 0.000000000000000, 1.41421356237310]",
			Func: func(ctx context.Context, f *poly.Poly) []field.Element {
				return rootValues(numericRoots(ctx, f, fieldOfDecimals(f.LeadingCoeff())))
			},
		}, {
			Name: "complex_roots", Params: "f",
			Help:    "The complex roots, as decimals: the real ones first, then the others by real part.",
			Example: ">>> R = QQ[x]\n>>> complex_roots(x^2 + 4)\n[-2.00000000000000*I, 2.00000000000000*I]",
			Func: func(ctx context.Context, f *poly.Poly) []field.Element {
				return rootValues(numericRoots(ctx, f, fieldOfDecimals(f.LeadingCoeff()).Complex()))
			},
		}, {
			Name: "number_of_real_roots", Params: "f",
			Help: "The number of distinct real roots.", Example: ">>> R = QQ[x]\n>>> number_of_real_roots(x^5 - 4*x + 2)\n3",
			Func: func(ctx context.Context, f *poly.Poly) int { return len(numericRoots(ctx, f, real.RR)) },
		}, {
			Name: "minpoly", Aliases: []string{"minimal_polynomial"}, Params: "a, var='x'",
			Help: "The minimal polynomial of an algebraic number over `QQ`.", Example: ">>> (sqrt(2) + sqrt(3)).minpoly()\nx^4 - 10*x^2 + 1",
			Func: func(ctx context.Context, a algebraic.Number, name string) *poly.Poly {
				return univariate(field.QQ, name, a.MinPoly(ctx))
			},
		}, {
			Name: "degree", Params: "a",
			Help: "The degree of an algebraic number over `QQ`.", Example: ">>> (2^(1/3)).degree()\n3",
			Func: func(ctx context.Context, a algebraic.Number) int { return len(a.MinPoly(ctx)) - 1 },
		}, {
			Name: "is_rational", Params: "a",
			Help: "Whether an algebraic number is rational.", Example: ">>> (sqrt(2) * sqrt(8)).is_rational()\nTrue",
			Func: func(ctx context.Context, a algebraic.Number) bool {
				_, ok := a.Rational(ctx)
				return ok
			},
		}, {
			Name: "zeta", Params: "K, n=4", MethodOnly: true,
			Help: "The root of unity exp(2πi/n) in `QQbar`.", Example: ">>> QQbar.zeta(3)\n-1/2 + 1/2*sqrt(3)*I",
			Func: func(ctx context.Context, k algebraic.Field, n int) (field.Element, error) {
				return field.Into(k, algebraic.RootOfUnity(ctx, integer.Fraction(1, n)))
			},
		}, {
			Name: "algebraic_closure", Params: "K", MethodOnly: true,
			Help: "The field `QQbar`.", Example: ">>> AA.algebraic_closure()\nQQbar",
			Func: func(algebraic.Field) field.Ring { return algebraic.QQbar },
		}},
	}))
}

func solvingTopic(topic Topic) Topic {
	topic.Name, topic.Title = "solving", "Solving equations"
	return topic
}

func numericRoots(ctx context.Context, f *poly.Poly, k field.Ring) []algebraic.Root {
	return eval.Must(algebraic.Roots(ctx, f.Dense(chosenVariable(f, nil)), k))
}

func rootValues(roots []algebraic.Root) (values []field.Element) {
	for _, r := range roots {
		values = append(values, r.Value)
	}
	return values
}

// A solutionList shows as a table and acts as a list of dicts.
type solutionList struct {
	variables []*poly.Poly
	over      field.Ring
	solutions []solve.Solution
	items     []Value
	pairs     bool // the items are pairs of a dict and a multiplicity
}

func (l *solutionList) listed() []Value { return l.items }

func varietyOf(t *eval.Thread, a *ideal.Ideal, k field.Ring, multiplicities bool) *solutionList {
	if k == nil {
		k = a.Ring().Base()
	}
	l := &solutionList{variables: a.Ring().Vars(), over: k}
	ctx := t.Context()
	t.Detach(func() { l.solutions = eval.Must(solve.Variety(ctx, a, k)) })
	for _, s := range l.solutions {
		values := new(eval.Dict)
		for i, x := range l.variables {
			values.Set(t, x, s.Point[i])
		}
		if multiplicities {
			l.items = append(l.items, eval.Tuple{values, eval.Int(s.Multiplicity)})
		} else {
			l.items = append(l.items, values)
		}
	}
	l.pairs = multiplicities
	return l
}

// String writes the list of dicts.
func (l *solutionList) String() string {
	texts := make([]string, len(l.solutions))
	for i, s := range l.solutions {
		entries := make([]string, len(s.Point))
		for j, c := range s.Point {
			entries[j] = fmt.Sprintf("%v: %v", l.variables[j], c)
		}
		if texts[i] = "{" + strings.Join(entries, ", ") + "}"; l.pairs {
			texts[i] = fmt.Sprintf("(%s, %d)", texts[i], s.Multiplicity)
		}
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func (l *solutionList) show() display.Doc {
	summary := display.Note(display.Count(len(l.solutions), "solution"), " in ", showRing(l.over))
	if len(l.solutions) == 0 {
		return display.Join("no solutions in ", showRing(l.over)).WithText(display.Plain("[]"))
	}
	multiple := l.pairs || slices.ContainsFunc(l.solutions, func(s solve.Solution) bool { return s.Multiplicity > 1 })
	grid := display.Table{Header: display.Each(l.variables), Align: strings.Repeat("r", len(l.variables)+1)}
	if multiple {
		grid.Header = append(grid.Header, display.Words("multiplicity"))
	}
	for _, s := range l.solutions {
		var row []display.Formula
		for _, c := range s.Point {
			row = append(row, showNumber(c))
		}
		if multiple {
			row = append(row, display.Int(s.Multiplicity))
		}
		grid.Rows = append(grid.Rows, row)
	}
	return display.Stack{grid, summary}
}
