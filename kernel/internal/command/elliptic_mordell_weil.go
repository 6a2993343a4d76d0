package command

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/real"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	const group = curve389 + ">>> G = mordell_weil(E, points=[P, Q], descent=False)\n"
	register(Topic{
		Name: ellipticTopic, Title: ellipticTitle,
		Classes: []AnyClass{Class[*elliptic.MordellWeil]{Name: "Mordell–Weil group", Show: showMordellWeil}},
		Commands: []Command{{
			Name: "mordell_weil", Params: "E, points=[], descent=True, effort=1",
			Help: "The group of rational points of a curve over QQ: torsion, bounds for the rank, saturated and reduced generators, " +
				"the regulator, and what is proved. With descent=False only the given points are used, and the upper bound is Infinity. " +
				"The work is bounded, to some seconds by default; effort=10 allows ten times as much.",
			Example: group + ">>> G\nE(QQ) contains Z^2\nE: y^2 + y = x^3 + x^2 - 2*x\n    x  y             height\n---------------------------\nP1  0  0  0.327000773651605\nP2  1  0  0.476711659343740\nrank at least  2 (independent points)\nrank at most   unknown (no descent was made)\ntorsion        trivial\nregulator      0.152460177943144\nsaturation     proved at every prime\nassumes        nothing",
			Func: func(ctx context.Context, E *elliptic.Curve, points []elliptic.Point, descent bool, effort int) (*elliptic.MordellWeil, error) {
				return E.MordellWeil(ctx, elliptic.MordellWeilOptions{Points: points, OnlyPoints: !descent, Effort: effort})
			},
		}, {
			Name: "rank_bounds", Params: "G", Help: "A lower and an upper bound for the rank of a Mordell–Weil group.",
			Example: group + ">>> G.rank_bounds()\n(2, +Infinity)", Func: rankBounds,
		}, {
			Name: "rank", Params: "G", Help: "The rank of a Mordell–Weil group. It is an error if its bounds differ.",
			Example: group + ">>> G.rank()\nNotImplementedError: the rank is at least 2, and no upper bound is known", Func: (*elliptic.MordellWeil).Rank,
		}, {
			Name: "gens", Params: "G", Help: "The independent points that were found in a Mordell–Weil group, reduced, by increasing height.",
			Example: group + ">>> G.gens()\n[(0 : 0 : 1), (1 : 0 : 1)]", Func: func(G *elliptic.MordellWeil) []elliptic.Point { return G.Gens },
		}, {
			Name: "torsion", Params: "G", Help: "The orders of the cyclic factors of the torsion of a Mordell–Weil group.",
			Example: group + ">>> G.torsion()\n()", Func: func(G *elliptic.MordellWeil) TupleOf[integer.Int] { return G.Torsion.Invariants() },
		}, {
			Name: "torsion_subgroup", Params: "G", Help: "The torsion of a Mordell–Weil group, with its points.",
			Example: group + ">>> G.torsion_subgroup()\nthe trivial group", Func: func(G *elliptic.MordellWeil) *elliptic.Group { return G.Torsion },
		}, {
			Name: "regulator", Params: "G, precision=None", Help: "The regulator of the generators of a Mordell–Weil group.",
			Example: group + ">>> G.regulator()\n0.152460177943144",
			Func: func(ctx context.Context, G *elliptic.MordellWeil, bits Optional[int]) real.Ball {
				return basisRegulator(ctx, G.Curve, G.Basis, bits)
			},
		}, {
			Name: "is_saturated", Params: "G", Help: "Whether the generators of a Mordell–Weil group are proved saturated at every prime.",
			Example: group + ">>> G.is_saturated()\nTrue", Func: func(G *elliptic.MordellWeil) bool { return G.Saturated },
		}, {
			Name: "assumptions", Params: "G", Help: "The conjectures that the bounds for the rank rest on.",
			Example: group + ">>> G.assumptions()\n[]", Func: func(G *elliptic.MordellWeil) []string { return G.Assumptions },
		}, {
			Name: "curve", Params: "G", MethodOnly: true, Help: "The curve of a Mordell–Weil group.",
			Example: group + ">>> G.curve()\nEllipticCurve([0, 1, 1, -2, 0])", Func: func(G *elliptic.MordellWeil) *elliptic.Curve { return G.Curve },
		}, {
			Name: "rank_bounds", Params: "E, " + rankParams, Help: "A lower and an upper bound for the rank of a curve over QQ." + rankHelp,
			Example: curve37 + ">>> E.rank_bounds()\n(1, 1)",
			Func: func(t *eval.Thread, E *elliptic.Curve, proof Optional[bool], effort int, options []eval.Keyword) (int, Value) {
				return rankBounds(curveGroup(t, E, proof, effort, options))
			},
		}, {
			Name: "rank_bound", Params: "E, " + rankParams, Help: "An upper bound for the rank of a curve over QQ.",
			Example: curve37 + ">>> E.rank_bound()\n1",
			Func: func(t *eval.Thread, E *elliptic.Curve, proof Optional[bool], effort int, options []eval.Keyword) Value {
				_, upper := rankBounds(curveGroup(t, E, proof, effort, options))
				return upper
			},
		}, {
			Name: "rank", Params: "E, " + rankParams, Help: "The rank of a curve over QQ. If it is not settled, the error gives its bounds." + rankHelp,
			Example: curve37 + ">>> E.rank()\n1",
			Func: func(t *eval.Thread, E *elliptic.Curve, proof Optional[bool], effort int, options []eval.Keyword) (int, error) {
				return curveGroup(t, E, proof, effort, options).Rank()
			},
		}, {
			Name: "gens", Params: "E, " + rankParams,
			Help:    "Generators of the points over QQ modulo torsion, or an error if they are not settled. Over a finite field, generators of all points.",
			Example: ">>> EllipticCurve([0, 1, 1, -2, 0]).gens()\n[(0 : 0 : 1), (1 : 0 : 1)]\n>>> EllipticCurve(GF(5), [1, 0]).gens()\n((0 : 0 : 1), (3 : 0 : 1))",
			Func: func(t *eval.Thread, E *elliptic.Curve, proof Optional[bool], effort int, options []eval.Keyword) Value {
				if !E.IsRational() {
					return valueOf(t, TupleOf[elliptic.Point](ellipticGens(t, E)))
				}
				return valueOf(t, eval.Must(curveGroup(t, E, proof, effort, options).Generators()).Gens)
			},
		}, {
			Name: "gens_certain", Params: "E", Help: "Whether generators of the points of a curve over QQ are found and proved, assuming nothing.",
			Example: curve37 + ">>> E.gens_certain()\nTrue",
			Func: func(ctx context.Context, E *elliptic.Curve) bool {
				G := eval.Must(E.MordellWeil(ctx, elliptic.MordellWeilOptions{}))
				return G.Complete() && len(G.Assumptions) == 0
			},
		}, {
			Name: "gen", Params: "E, i=0", Help: "One of the generators of an elliptic curve.",
			Example: ">>> EllipticCurve(GF(5), [1, 0]).gen(1)\n(3 : 0 : 1)",
			Func: func(t *eval.Thread, E *elliptic.Curve, i int) elliptic.Point {
				return ellipticGenerator(ellipticGens(t, E), i)
			},
		}, {
			Name: "ngens", Params: "E", Help: "The number of generators of an elliptic curve.",
			Example: ">>> EllipticCurve(GF(5), [1, 0]).ngens()\n2", Func: func(t *eval.Thread, E *elliptic.Curve) int { return len(ellipticGens(t, E)) },
		}, {
			Name: "regulator", Params: "E, precision=None, " + rankParams, Help: "The regulator of a curve over QQ, or an error if its generators are not settled.",
			Example: curve37 + ">>> E.regulator()\n0.0511114082399688",
			Func: func(t *eval.Thread, E *elliptic.Curve, bits Optional[int], proof Optional[bool], effort int, options []eval.Keyword) real.Ball {
				return basisRegulator(t.Context(), E, eval.Must(curveGroup(t, E, proof, effort, options).Generators()), bits)
			},
		}},
	})
}

const (
	rankParams = "proof=None, effort=1, **options"
	rankHelp   = " An answer that rests on GRH comes with a warning, or is an error if proof=True. " +
		"The effort is that of mordell_weil. Sage's options for choosing a program are accepted and change nothing."
)

// curveGroup returns the Mordell–Weil group for a command whose result has no room for what it assumes.
func curveGroup(t *eval.Thread, E *elliptic.Curve, proof Optional[bool], effort int, options []eval.Keyword) (G *elliptic.MordellWeil) {
	ignored := []string{"algorithm", "descent_second_limit", "only_use_mwrank", "pari_effort", "use_database", "verbose"}
	for _, option := range options {
		if !slices.Contains(ignored, option.Name) {
			panic(eval.Errorf(eval.TypeError, "there is no option '%s'; the options are proof and effort", option.Name))
		}
	}
	ctx := t.Context()
	t.Detach(func() {
		G = eval.Must(E.MordellWeil(ctx, elliptic.MordellWeilOptions{Effort: effort}))
	})
	mentionAssumptions(t, G.Assumptions, proof)
	return G
}

func mentionAssumptions(t *eval.Thread, assumptions []string, proof Optional[bool]) {
	if len(assumptions) == 0 {
		return
	}
	text := "the upper bound for the rank assumes " + strings.Join(assumptions, ", ")
	if proof.OK && proof.Value {
		panic(algebra.Errorf(algebra.ErrOutOfReach, "%s; accept that with proof=False, or try a larger effort", text))
	}
	if !proof.OK {
		t.Out.Warn(text)
	}
}

func ellipticGens(t *eval.Thread, E *elliptic.Curve) []elliptic.Point {
	if _, finite := E.Field().(field.Finite); finite {
		return finitePointGroup(t.Context(), E).Gens
	}
	return eval.Must(curveGroup(t, E, Optional[bool]{}, 1, nil).Generators()).Gens
}

func basisRegulator(ctx context.Context, E *elliptic.Curve, basis elliptic.Basis, bits Optional[int]) real.Ball {
	if !bits.OK {
		return basis.Regulator
	}
	return eval.Must(E.Regulator(ctx, basis.Gens, fieldOfBits(bits)))
}

func rankBounds(G *elliptic.MordellWeil) (int, Value) {
	if G.Upper.Rank == elliptic.Unbounded {
		return G.Lower.Rank, eval.Infinity
	}
	return G.Lower.Rank, eval.Int(G.Upper.Rank)
}

// saturationState says how far a basis is saturated.
func saturationState(b elliptic.Basis) string {
	switch {
	case b.Saturated:
		return "proved at every prime"
	case math.IsInf(b.IndexBound, 0):
		return fmt.Sprintf("proved at the primes up to %d, with no bound known on the index", b.SaturatedTo)
	}
	bound := fmt.Sprintf("%.0f", b.IndexBound)
	if len(bound) > 9 {
		bound = fmt.Sprintf("10^%d", len(bound))
	}
	return fmt.Sprintf("proved at the primes up to %d, short of the bound %s on the index", b.SaturatedTo, bound)
}

func showMordellWeil(G *elliptic.MordellWeil) display.Doc {
	relation := display.Operator(" contains ", ` \supseteq `)
	structure := groupStructure(G.Lower.Rank, G.Torsion.Orders)
	if G.Lower.Rank == G.Upper.Rank {
		relation = display.Operator(" = ", ` \cong `)
	}
	page := display.Stack{
		display.Heading(display.TeX("E(QQ)", `E(\mathbb{Q})`), relation, structure),
		display.Join(display.TeX("E: ", `E\colon\ `), display.Math(G.Curve.Equation())),
	}
	t := display.Table{Header: display.Row(nil, display.Expr("x"), display.Expr("y"), "height"), Align: "lrrr"}
	row := func(letter string, i int, P elliptic.Point, last any) {
		x, y := P.XY()
		name := display.TeX(fmt.Sprintf("%s%d", letter, i+1), fmt.Sprintf("%s_{%d}", letter, i+1))
		t.Rows = append(t.Rows, display.Row(name, x, y, last))
	}
	for i, P := range G.Gens {
		row("P", i, P, G.Heights[i])
	}
	for i, T := range G.Torsion.Gens {
		row("T", i, T, display.Join("order ", G.Torsion.Orders[i]))
	}
	if len(t.Rows) > 0 {
		page = append(page, t)
	}
	return append(page, display.Facts(mordellWeilFacts(G)...))
}

func mordellWeilFacts(G *elliptic.MordellWeil) (facts []display.Fact) {
	add := func(label string, value ...any) {
		facts = append(facts, display.Fact{Label: label, Value: display.Join(value...)})
	}
	add("rank at least", G.Lower.Rank, " ("+G.Lower.Reason+")")
	if G.Upper.Rank == elliptic.Unbounded {
		add("rank at most", "unknown ("+G.Upper.Reason+")")
	} else {
		add("rank at most", G.Upper.Rank, " ("+G.Upper.Reason+")")
	}
	if len(G.Torsion.Gens) == 0 {
		add("torsion", "trivial")
	} else {
		add("torsion", groupStructure(0, G.Torsion.Orders))
	}
	if len(G.Gens) < G.Lower.Rank {
		add("generators", fmt.Sprintf("%d of %d found", len(G.Gens), G.Lower.Rank))
	}
	if len(G.Gens) > 0 {
		add("regulator", G.Regulator)
		add("saturation", saturationState(G.Basis))
	}
	facts = append(facts, assumptionsFact(G.Assumptions))
	if G.Advice != "" {
		add("to go further", G.Advice)
	}
	return facts
}

// provedBasis returns the generators of a curve over QQ for a command that cannot say what they assume.
func provedBasis(ctx context.Context, E *elliptic.Curve) elliptic.Basis {
	return eval.Must(eval.Must(E.MordellWeil(ctx, elliptic.MordellWeilOptions{})).Generators())
}
