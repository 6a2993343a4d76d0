package command

import (
	"context"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	const curve = ">>> E = EllipticCurve(GF(7), [-1, 1])\n"
	register(Topic{Name: ellipticTopic, Title: ellipticTitle, Commands: []Command{{
		Name: "cardinality", Aliases: []string{"order"}, Params: "E, extension_degree=1",
		Help:    "The number of points of an elliptic curve over its finite field, or over an extension.",
		Example: ">>> EllipticCurve(GF(2^61 - 1), [-1, 1]).cardinality()\n2305843008545300052", Func: withContextAnd((*elliptic.Curve).Cardinality),
	}, {
		Name: "count_points", Params: "E, n=1",
		Help:    "The number of points over a finite field; for n > 1, the list of those over the extensions of degree 1 to n.",
		Example: curve + ">>> E.count_points(3)\n[12, 48, 324]",
		Func: func(t *eval.Thread, E *elliptic.Curve, n int) Value {
			counts := []integer.Int{eval.Must(E.Cardinality(t.Context(), n))}
			if n == 1 {
				return counts[0]
			}
			counts = nil
			for i := range n {
				counts = append(counts, eval.Must(E.Cardinality(t.Context(), i+1)))
			}
			return valueOf(t, counts)
		},
	}, {
		Name: "points", Aliases: []string{"rational_points"}, Params: "E", Help: "All points of an elliptic curve over a finite field, sorted.",
		Example: ">>> EllipticCurve(GF(3), [1, 0]).points()\n[(0 : 0 : 1), (0 : 1 : 0), (2 : 1 : 1), (2 : 2 : 1)]", Func: allEllipticPoints,
	}, {
		Name: "abelian_group", Params: "E", Help: "The group of points over a finite field, with its structure and generators.",
		Example: ">>> EllipticCurve(GF(5), [1, 0]).abelian_group().invariants()\n(2, 2)", Func: finitePointGroup,
	}, {
		Name: "random_point", Aliases: []string{"random_element"}, Params: "E", Help: "A random point of an elliptic curve over a finite field.",
		Example: curve + ">>> E.random_point() in E\nTrue",
		Func: func(t *eval.Thread, E *elliptic.Curve) (elliptic.Point, error) {
			return E.RandomPoint(t.Context(), rand.New(t.Random()))
		},
	}, {
		Name: "trace_of_frobenius", Params: "E", Help: "q + 1 less the number of points over GF(q).",
		Example: curve + ">>> E.trace_of_frobenius()\n-4", Func: withContext((*elliptic.Curve).TraceOfFrobenius),
	}, {
		Name: "frobenius_polynomial", Params: "E", Help: "The characteristic polynomial of Frobenius.",
		Example: curve + ">>> E.frobenius_polynomial()\nx^2 + 4*x + 7",
		Func: func(ctx context.Context, E *elliptic.Curve) *poly.Poly {
			c := eval.Must(E.Frobenius(ctx))
			return poly.Over(field.ZZ, "x").FromDense(0, []field.Element{c[0], c[1], c[2]})
		},
	}, {
		Name: "L_polynomial", Params: "E", Help: "The numerator of the zeta function of an elliptic curve over a finite field.",
		Example: curve + ">>> L_polynomial(E)\n7*t^2 + 4*t + 1",
		Func:    func(ctx context.Context, E *elliptic.Curve) *poly.Poly { return eval.Must(E.Zeta(ctx, "t"))[0] },
	}, {
		Name: "zeta_function", Params: "E", Help: "The zeta function of an elliptic curve over a finite field, as a rational function.",
		Example: curve + ">>> E.zeta_function()\n(t^2 + 4/7*t + 1/7)/(t^2 - 8/7*t + 1/7)",
		Func: func(ctx context.Context, E *elliptic.Curve) field.Element {
			zeta := eval.Must(E.Zeta(ctx, "t"))
			return poly.FractionsOf(zeta[0].Ring()).New(zeta[0], zeta[1])
		},
	}, {
		Name: "is_supersingular", Params: "E", Help: "Whether a curve over a finite field has no point of order p in any extension.",
		Example: ">>> EllipticCurve(GF(7), [1, 0]).is_supersingular()\nTrue", Func: withContext((*elliptic.Curve).IsSupersingular),
	}, {
		Name: "is_ordinary", Params: "E", Help: "Whether a curve over a finite field is not supersingular.",
		Example: curve + ">>> E.is_ordinary()\nTrue",
		Func:    func(ctx context.Context, E *elliptic.Curve) bool { return !eval.Must(E.IsSupersingular(ctx)) },
	}, {
		Name: "log", Params: "Q, P", Help: "The least n >= 0 with n*P = Q, for a point P of finite order.",
		Example: curve + ">>> P = E(3, 2)\n>>> (2*P).log(P)\n2", Func: withContextAnd(elliptic.Point.Log),
	}, {
		Name: "discrete_log", Params: "P, Q", MethodOnly: true,
		Help:    "As a method of the base P, the least n >= 0 with n*P = Q.",
		Example: curve + ">>> P = E(3, 2)\n>>> P.discrete_log(2*P)\n2",
		Func:    func(ctx context.Context, P, Q elliptic.Point) (integer.Int, error) { return Q.Log(ctx, P) },
	}, {
		Name: "discrete_log", Params: "Q, P, ord=None, operation='+'", FunctionOnly: true,
		Help:    "The least n >= 0 with n*P = Q. The last two arguments are accepted for Sage's sake and are not needed.",
		Example: curve + ">>> P = E(3, 2)\n>>> discrete_log(2*P, P, operation='+')\n2",
		Func: func(ctx context.Context, Q, P elliptic.Point, _ Value, _ string) (integer.Int, error) {
			return Q.Log(ctx, P)
		},
	}, {
		Name: "tate_pairing", Params: "P, Q, n, k=1",
		Help:    "The reduced Tate pairing of a point killed by n with any point. The field must already hold the n-th roots of unity, so k is not needed.",
		Example: ">>> E = EllipticCurve(GF(7), [0, 2])\n>>> E(0, 3).tate_pairing(E(3, 1), 3)\n4",
		Func: func(ctx context.Context, P, Q elliptic.Point, n integer.Int, _ int) (field.Element, error) {
			return P.TatePairing(ctx, Q, n)
		},
	}}})
}

func finitePointGroup(ctx context.Context, E *elliptic.Curve) *elliptic.Group {
	if _, ok := E.Field().(field.Finite); !ok {
		panic(eval.Errorf(eval.TypeError, "all points are listed over a finite field only; over QQ use mordell_weil(E), torsion_points or rational_points(bound=...)"))
	}
	return eval.Must(E.Torsion(ctx))
}

func allEllipticPoints(ctx context.Context, E *elliptic.Curve) ([]elliptic.Point, error) {
	return finitePointGroup(ctx, E).Points(ctx)
}
