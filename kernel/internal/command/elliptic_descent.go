package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	const (
		sha     = ">>> E = EllipticCurve([0, -1, 1, -929, -10595])\n"
		isogeny = ">>> D = isogeny_descent(EllipticCurve([17, 0]))\n"
	)
	register(Topic{
		Name: ellipticTopic, Title: ellipticTitle,
		Classes: []AnyClass{
			Class[*elliptic.TwoDescent]{Name: "2-descent", Show: showTwoDescent},
			Class[*elliptic.IsogenyDescent]{Name: "descent by 2-isogeny", Show: showIsogenyDescent},
		},
		Commands: []Command{{
			Name: "selmer_rank", Params: "E, proof=None, effort=1",
			Help: "The dimension of the 2-Selmer group of a curve over QQ, which counts the rational points of order 2. " +
				"An answer that rests on GRH comes with a warning, or is an error if proof=True.",
			Example: sha + ">>> E.selmer_rank()\n2",
			Func: func(t *eval.Thread, E *elliptic.Curve, proof Optional[bool], effort int) (rank int) {
				var assumed []string
				ctx := t.Context()
				t.Detach(func() { rank, assumed = eval.Must2(E.SelmerRank(ctx, effort)) })
				mentionAssumptions(t, assumed, proof)
				return rank
			},
		}, {
			Name: "two_descent", Params: "E, effort=1",
			Help: "The 2-Selmer group of a curve over QQ: a basis of reduced quartics, the Cassels–Tate pairing on it, " +
				"and the bound for the rank that follows.",
			Example: sha + ">>> two_descent(E).rank_bound()\n0",
			Func: func(ctx context.Context, E *elliptic.Curve, effort int) (*elliptic.TwoDescent, error) {
				return E.TwoDescent(ctx, effort)
			},
		}, {
			Name: "selmer_rank", Params: "D", Help: "The dimension of the Selmer group of a 2-descent.",
			Example: sha + ">>> two_descent(E).selmer_rank()\n2", Func: func(D *elliptic.TwoDescent) int { return len(D.Coverings) },
		}, {
			Name: "rank_bound", Params: "D", Help: "The upper bound for the rank that a 2-descent and its pairing give.",
			Example: sha + ">>> two_descent(E).rank_bound()\n0", Func: (*elliptic.TwoDescent).Bound,
		}, {
			Name: "quartics", Params: "D", Help: "The quartics g of a 2-descent: the curves y^2 = g(x) are a basis of the Selmer group.",
			Example: sha + ">>> [g.degree() for g in two_descent(E).quartics()]\n[4, 4]",
			Func: func(D *elliptic.TwoDescent) (quartics []*poly.Poly) {
				for _, c := range D.Coverings {
					quartics = append(quartics, c.Quartic)
				}
				return quartics
			},
		}, {
			Name: "cassels_tate_pairing", Params: "D", Help: "The matrix over GF(2) of the Cassels–Tate pairing on the quartics of a 2-descent.",
			Example: sha + ">>> two_descent(E).cassels_tate_pairing()\nmatrix(GF(2), [[0, 1],\n               [1, 0]])",
			Func: func(D *elliptic.TwoDescent) *matrix.Matrix {
				k, n := eval.Must(field.NewPrime(integer.New(2))), len(D.Pairing)
				return matrix.Build(k, n, n, func(i, j int) field.Element { return k.FromInt(integer.New(D.Pairing[i][j])) })
			},
		}, {
			Name: "assumptions", Params: "D", Help: "The conjectures that a 2-descent rests on.",
			Example: sha + ">>> two_descent(E).assumptions()\n[]", Func: func(D *elliptic.TwoDescent) []string { return D.Assumptions },
		}, {
			Name: "isogeny_descent", Params: "E, effort=1",
			Help: "The descent by 2-isogeny on a curve over QQ with a point of order 2: for each divisor, on the curve and " +
				"on the isogenous one, a solution of its quartic or the places where there is none.",
			Example: isogeny + ">>> D.rank_bound()\n2",
			Func: func(ctx context.Context, E *elliptic.Curve, effort int) (*elliptic.IsogenyDescent, error) {
				return E.IsogenyDescent(ctx, effort)
			},
		}, {
			Name: "rank_bound", Params: "D", Help: "The upper bound for the rank that a descent by 2-isogeny gives.",
			Example: isogeny + ">>> D.rank_bound()\n2", Func: (*elliptic.IsogenyDescent).Bound,
		}, {
			Name: "selmer_groups", Params: "D", Help: "Bases of the two groups of divisors that a descent by 2-isogeny leaves.",
			Example: isogeny + ">>> D.selmer_groups()\n([17], [-1, 2, 17])",
			Func: func(D *elliptic.IsogenyDescent) ([]integer.Int, []integer.Int) {
				return D.Sides[0].Selmer, D.Sides[1].Selmer
			},
		}},
	})
}

func assumptionsFact(assumptions []string) display.Fact {
	if len(assumptions) == 0 {
		return display.Fact{Label: "assumes", Value: display.Words("nothing")}
	}
	return display.Fact{Label: "assumes", Value: display.Words(strings.Join(assumptions, ", "))}
}

func showTwoDescent(D *elliptic.TwoDescent) display.Doc {
	page := display.Stack{display.Heading("2-descent on ", display.Math(D.Curve.Equation()))}
	name := func(i int) display.Formula { return display.TeX(fmt.Sprintf("C%d", i+1), fmt.Sprintf("C_{%d}", i+1)) }
	t := display.Table{Header: display.Row(nil, "covering", "rational points"), Align: "lll"}
	for i, c := range D.Coverings {
		state := display.Words("none found")
		if len(c.Points) > 0 {
			state = display.Join("one maps to ", c.Points[0])
		} else if j := slices.Index(D.Pairing[i], 1); j >= 0 {
			state = display.Join("none: it pairs with ", name(j))
		}
		t.Rows = append(t.Rows, display.Row(name(i), display.Equation(display.Expr("y^2"), c.Quartic), state))
	}
	if len(t.Rows) > 0 {
		page = append(page, t)
	}
	return append(page, display.Facts(
		display.Fact{Label: "rank of the Selmer group", Value: display.Int(len(D.Coverings))},
		display.Fact{Label: "of the 2-torsion", Value: display.Int(D.TorsionRank)},
		display.Fact{Label: "of the Cassels–Tate pairing", Value: display.Int(D.PairingRank)},
		display.Fact{Label: "of the curve, at most", Value: display.Int(D.Bound())},
		assumptionsFact(D.Assumptions),
	))
}

func showIsogenyDescent(D *elliptic.IsogenyDescent) display.Doc {
	page := display.Stack{display.Heading("Descent by 2-isogeny on ", display.Math(D.Curve.Equation()))}
	for i, side := range D.Sides {
		cubic := poly.Over(field.QQ, "x").FromDense(0, []field.Element{integer.Rat{}, side.B.Rat(), side.A.Rat(), integer.Fraction(1, 1)})
		t := display.Table{Header: display.Row(display.Expr("d"), "quartic", display.Expr("(u, v, w)")), Align: "rll"}
		for _, row := range side.Divisors {
			t.Rows = append(t.Rows, display.Row(row.D, display.Equation(display.Expr("w^2"), row.Quartic), divisorOutcome(row)))
		}
		label := []display.Formula{display.TeX("E: ", `E\colon\ `), display.TeX("E': ", `E'\colon\ `)}[i]
		page = append(page, display.Join(label, display.Equation(display.Expr("y^2"), cubic)), t)
	}
	s, t := len(D.Sides[0].Selmer), len(D.Sides[1].Selmer)
	return append(page, display.Facts(
		display.Fact{Label: "locally soluble", Value: display.Join(display.Expr(fmt.Sprint("2^", s)), " and ", display.Expr(fmt.Sprint("2^", t)), " divisors")},
		display.Fact{Label: "rank at most", Value: display.Equation(display.Expr(fmt.Sprintf("%d + %d - 2", s, t)), D.Bound())},
	))
}

func divisorOutcome(row elliptic.Divisor) display.Formula {
	if len(row.Solution) > 0 {
		return display.Tuple(display.Each(row.Solution))
	}
	if len(row.Obstructions) == 0 {
		return display.Words("soluble everywhere locally")
	}
	parts := []any{"none over "}
	for i, p := range row.Obstructions {
		if i > 0 {
			parts = append(parts, ", ")
		}
		if p.IsZero() {
			parts = append(parts, display.TeX("RR", `\mathbb{R}`))
		} else {
			parts = append(parts, display.TeX(fmt.Sprintf("Q_%v", p), fmt.Sprintf(`\mathbb{Q}_{%v}`, p)))
		}
	}
	return display.Join(parts...)
}
