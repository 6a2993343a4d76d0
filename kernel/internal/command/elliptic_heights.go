package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/real"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const (
	curve37  = ">>> E = EllipticCurve([0, 0, 1, -1, 0])\n"
	curve389 = ">>> E = EllipticCurve([0, 1, 1, -2, 0])\n>>> P, Q = E(0, 0), E(1, 0)\n"
)

func init() {
	register(Topic{Name: ellipticTopic, Title: ellipticTitle, Commands: []Command{{
		Name: "height", Aliases: []string{"canonical_height"}, Params: "P, precision=None",
		Help: "The canonical height of a point over QQ, to the given number of bits: the limit of log H(x(2^n*P))/4^n, " +
			"as in Sage and PARI. Every digit shown is proved.",
		Example: curve37 + ">>> E(0, 0).height(), E(0, 0).height(precision=100)\n(0.0511114082399688, 0.051111408239968840235886099757)",
		Func: func(ctx context.Context, P elliptic.Point, bits Optional[int]) (real.Ball, error) {
			return P.Height(ctx, fieldOfBits(bits))
		},
	}, {
		Name: "naive_height", Params: "P, precision=None", Help: "The logarithm of the larger of the numerator and the denominator of x.",
		Example: curve37 + ">>> E(1/4, -5/8).naive_height()\n1.38629436111989",
		Func: func(ctx context.Context, P elliptic.Point, bits Optional[int]) (real.Ball, error) {
			return P.NaiveHeight(ctx, fieldOfBits(bits))
		},
	}, {
		Name: "height_pairing_matrix", Params: "E, points=None, precision=None",
		Help:    "The matrix of the height pairing on the points, by default the generators. Its diagonal holds their heights.",
		Example: curve389 + ">>> E.height_pairing_matrix([P, Q])\nmatrix(RR, [[ 0.327000773651605, 0.0585226748448790],\n            [0.0585226748448790,  0.476711659343740]])",
		Func: func(ctx context.Context, E *elliptic.Curve, points Optional[[]elliptic.Point], bits Optional[int]) (*matrix.Matrix, error) {
			if !points.OK {
				points.Value = provedBasis(ctx, E).Gens
			}
			k := fieldOfBits(bits)
			return matrix.FromRows(k, eval.Must(E.HeightPairing(ctx, points.Value, k)))
		},
	}, {
		Name: "regulator_of_points", Params: "E, points=[], precision=None",
		Help:    "The determinant of the height pairing on the points. It is exactly 0 if they are dependent.",
		Example: curve389 + ">>> E.regulator_of_points([P, Q])\n0.152460177943144",
		Func: func(ctx context.Context, E *elliptic.Curve, points []elliptic.Point, bits Optional[int]) (real.Ball, error) {
			return E.Regulator(ctx, points, fieldOfBits(bits))
		},
	}, {
		Name: "independent_points", Params: "E, points",
		Help: "Those of the points that are independent, modulo torsion, of the ones before them. Independence is proved in ball " +
			"arithmetic, and every point left out satisfies a relation that was checked exactly.",
		Example: curve389 + ">>> independent_points(E, [P, 3*P, Q, P - Q])\n[(0 : 0 : 1), (1 : 0 : 1)]", Func: withContextAnd((*elliptic.Curve).Independent),
	}, {
		Name: "lll_reduce", Params: "E, points",
		Help:    "An LLL-reduced basis for independent points, and the matrix whose columns give it in terms of them.",
		Example: curve389 + ">>> E.lll_reduce([P + 5*Q, Q])[0]\n[(0 : 0 : 1), (1 : 0 : 1)]",
		Func: func(ctx context.Context, E *elliptic.Curve, points []elliptic.Point) ([]elliptic.Point, *matrix.Matrix, error) {
			return E.Reduce(ctx, points)
		},
	}, {
		Name: "saturation", Params: "E, points, max_prime=-1",
		Help: "A reduced basis of the points that have a multiple in the span of the given ones, the index of that span, and the " +
			"regulator. It is an error if the proved bound on the index is out of reach; max_prime then limits the primes tried.",
		Example: curve389 + ">>> E.saturation([2*P, 3*Q + P])\n([(0 : 0 : 1), (1 : 0 : 1)], 6, 0.152460177943144)", Func: saturatePoints,
	}, {
		Name: "point_search", Params: "E, height_limit",
		Help:    "A saturated basis for the points whose x on the minimal model has logarithmic height up to the limit.",
		Example: curve389 + ">>> E.point_search(8)\n[(0 : 0 : 1), (1 : 0 : 1)]",
		Func: func(ctx context.Context, E *elliptic.Curve, limit float64) []elliptic.Point {
			return eval.Must(E.Search(ctx, limit)).Gens
		},
	}, {
		Name: "rational_points", Params: "E, bound",
		Help:    "All points over QQ whose x has a numerator and a denominator up to the bound, sorted.",
		Example: ">>> EllipticCurve([0, -2]).rational_points(bound=200)\n[(0 : 1 : 0), (129/100 : -383/1000 : 1), (129/100 : 383/1000 : 1), (3 : -5 : 1), (3 : 5 : 1)]", Func: withContextAnd((*elliptic.Curve).PointsUpTo),
	}}})
}

func fieldOfBits(bits Optional[int]) real.Field { return decimalField(bits, Optional[int]{}) }

func saturatePoints(ctx context.Context, E *elliptic.Curve, points []elliptic.Point, maxPrime int) ([]elliptic.Point, integer.Int, real.Ball) {
	basis := eval.Must(E.Saturate(ctx, points, maxPrime))
	if !basis.Saturated && maxPrime <= 0 {
		panic(eval.Errorf(eval.NotImplementedError, "%s; saturation(points, max_prime=%d) returns the basis that is saturated up to there",
			saturationState(basis), basis.SaturatedTo))
	}
	return basis.Gens, basis.Index, basis.Regulator
}
