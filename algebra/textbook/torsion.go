package textbook

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// maxFactorDigits bounds the prime factors that are looked for.
const maxFactorDigits = 15

// NagellLutz is the search for the points of finite order on a model y² = f(x) over ℤ.
type NagellLutz struct {
	*elliptic.NagellLutz
	Model   *elliptic.Isomorphism // from the given curve to that model
	Factors integer.Factorization // of the discriminant of f
	// Multiples holds for each candidate P the points 2P, 3P, … up to zero or one that is no candidate.
	Multiples [][]elliptic.Point
	Points    []elliptic.Point // all those of finite order, on the given curve
	Group     *elliptic.Group
}

// Torsion finds the torsion of a curve over ℚ by the theorem of Nagell and Lutz.
func Torsion(ctx context.Context, e *elliptic.Curve) (_ *NagellLutz, err error) {
	defer work.Catch(&err)
	model := integralCubic(ctx, e, "the theorem of Nagell and Lutz")
	factors := factorQuickly(ctx, whole(model.Discriminant()).Rsh(4))
	t := &NagellLutz{NagellLutz: work.Must(e.NagellLutz(ctx)), Factors: factors, Points: []elliptic.Point{e.Zero()}}
	t.Model = isomorphism(ctx, e, t.Curve)
	for _, c := range t.Candidates {
		var multiples []elliptic.Point
		for sum := c.Point; len(multiples)+1 < max(c.Order, c.Multiple); multiples = append(multiples, sum) {
			sum = sum.Add(c.Point)
		}
		if t.Multiples = append(t.Multiples, multiples); multiples[len(multiples)-1].IsIdentity() {
			p := t.Model.Inverse().Apply(c.Point)
			t.Points = append(t.Points, p, p.Neg())
		}
	}
	slices.SortFunc(t.Points, elliptic.Compare)
	t.Points, t.Group = slices.CompactFunc(t.Points, elliptic.Point.Equal), work.Must(e.Torsion(ctx))
	fast := slices.SortedFunc(slices.Values(work.Must(t.Group.Points(ctx))), elliptic.Compare)
	confirm(slices.EqualFunc(t.Points, fast, elliptic.Point.Equal), "the points of finite order")
	return t, nil
}

// integralCubic returns a model y² = f(x) over ℤ.
func integralCubic(ctx context.Context, e *elliptic.Curve, method string) *elliptic.Curve {
	if !e.IsRational() {
		work.Rejectf("%s is for curves over QQ, not over %v", method, e.Field())
	}
	return work.Must(work.Must(e.IntegralModel(ctx)).ShortModel(false))
}

// isomorphism returns the one of the two with u > 0.
func isomorphism(ctx context.Context, from, to *elliptic.Curve) *elliptic.Isomorphism {
	both := work.Must(from.Isomorphisms(ctx, to))
	return both[slices.IndexFunc(both, func(f *elliptic.Isomorphism) bool { return f.U.(integer.Rat).Sign() > 0 })]
}

func factorQuickly(ctx context.Context, n integer.Int) integer.Factorization {
	factors, rest := work.Must2(integer.PartialFactor(ctx, n, maxFactorDigits))
	if !rest.Abs().IsOne() {
		tooLong("the method needs the factors of a number of %d digits", n.DigitCount(integer.New(10)))
	}
	return factors
}
