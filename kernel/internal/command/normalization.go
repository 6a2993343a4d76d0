package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
)

const cuspNormalized = xyRing + ">>> N = normalization(ideal(y^2 - x^3))\n"

func showNormalization(n *ideal.Normalization) display.Doc {
	if len(n.Fractions) == 0 {
		return display.Join("The quotient by ", showIdeal(n.Ideal), " is normal.")
	}
	r := n.Ideal.Ring()
	values := make([]display.Formula, len(n.Fractions))
	for i, f := range n.Fractions {
		values[i] = display.Equation(r.Var(r.NumVars()-len(values)+i), f)
	}
	return display.Facts(
		display.Fact{Label: "ring", Value: r},
		display.Fact{Label: "relations", Value: showIdeal(n.Ideal)},
		display.Fact{Label: "new generators", Value: display.Sequence(display.Formula{}, display.Formula{}, values)},
	)
}

func init() {
	register(Topic{
		Name: "varieties", Title: "Varieties",
		Classes: []AnyClass{Class[*ideal.Normalization]{Name: "normalization", Show: showNormalization}},
		Commands: []Command{{
			Name: "noether_normalization", Params: "I",
			Help: "Algebraically independent forms over which the quotient ring is a finite module. They are linear unless " +
				"the field is too small for that.",
			Example: xyRing + ">>> noether_normalization(ideal(x*y - 1))\n[x + y]",
			Func: func(ctx context.Context, a *ideal.Ideal) ([]*poly.Poly, error) {
				return a.NoetherNormalization(ctx)
			},
		}, {
			Name: "normalization", Params: "I",
			Help: "The integral closure of the quotient by a radical ideal in its total ring of fractions: a ring with more " +
				"variables, their relations, and their values as fractions.",
			Example: cuspNormalized + ">>> N.fractions()\n[y/x]",
			Func:    onIdeal((*ideal.Ideal).Normalization),
		}, {
			Name: "fractions", Params: "N", MethodOnly: true,
			Help: "The values of the new variables of a normalization.", Example: cuspNormalized + ">>> len(N.fractions())\n1",
			Func: func(n *ideal.Normalization) []*poly.Fraction { return n.Fractions },
		}, {
			Name: "ideal", Aliases: []string{"defining_ideal", "relations"}, Params: "N", MethodOnly: true,
			Help: "The relations that present a normalization.", Example: cuspNormalized + ">>> N.ideal().is_normal()\nTrue",
			Func: func(n *ideal.Normalization) *ideal.Ideal { return n.Ideal },
		}, {
			Name: "ring", Params: "N",
			Help: "The polynomial ring of the relations of a normalization.", Example: cuspNormalized + ">>> N.ring()\nQQ[x, y, T0]",
			Func: func(n *ideal.Normalization) *poly.Ring { return n.Ideal.Ring() },
		}, {
			Name: "is_normal", Params: "I",
			Help:    "Whether the quotient ring is reduced and integrally closed.",
			Example: xyzRing + ">>> is_normal(ideal(x*y - z^2)), is_normal(ideal(x^2 - y^2*z))\n(True, False)",
			Func:    onIdeal((*ideal.Ideal).IsNormal),
		}},
	})
}
