// Package height computes canonical heights on elliptic curves over ℚ, as balls, without factoring.
//
// The height is the limit of log H(x(2ⁿP))/4ⁿ. On any integral model it is λ(P) + log den(x) - Ψ(P).
// Here λ is the real local height, which is close to log|x| for large x and has
// λ(2P) = 4λ(P) - 2·log|2y + a1·x + a3|, and Ψ corrects for the primes at which P is singular.
package height

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/period"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Of returns the canonical height of p, at the precision of the shape. It is exactly 0 for torsion points.
func Of(ctx context.Context, s *period.Shape, p weierstrass.Point) real.Ball {
	m := s.Model
	if m.Order(p) != 0 {
		return real.New(0, s.Prec)
	}
	// The logarithms are gathered into one: value^(1/root) is the exponential of the height so far.
	x, value, root := real.FromRat(p.X, s.Prec), real.Ball{}, 1
	switch {
	case s.Connected():
		x = x.Sub(s.Root)
		value, root = expLocal(s, x.Sub(s.Means[0].AA.Shift(-2)).Sqr().Div(x)).Mul(x), 2
	case period.OnEgg(m, p.X):
		num, den := double(m, p.X.Num(), p.X.Den())
		cubic := real.FromInt(den, s.Prec)
		value = expLocal(s, real.FromInt(num, s.Prec).Div(cubic).Sub(s.Root))
		value, root = value.Mul(cubic).Div(real.FromInt(p.X.Den(), s.Prec).PowInt(4)), 4
	default:
		value = expLocal(s, x.Sub(s.Root))
	}
	value = value.Mul(real.FromInt(p.X.Den(), s.Prec).PowInt(root))
	for _, term := range corrections(ctx, m, p.X) {
		den, _ := term.weight.Den().Int()
		common, _ := integer.LCM(integer.New(root), term.weight.Den()).Int()
		if common > 1<<20 {
			value, root, common = value.Root(ctx, root), 1, den
		}
		num, _ := term.weight.Num().Int()
		value, root = value.PowInt(common/root).Div(real.FromInt(term.base, s.Prec).PowInt(num*(common/den))), common
	}
	return value.Log(ctx).DivInt(root)
}

// expLocal returns the exponential of the real local height at X ≥ 0 on y² = X·(X + A²)·(X + B²), by
// the method of Bost and Mestre. Along each isogeny λₙ₋₁ = 2λₙ - log(Xₙ + Aₙ²), and on every curve of the
// chain λ lies between log(X + B²) and log(X + A²).
func expLocal(s *period.Shape, x real.Ball) real.Ball {
	last := len(s.Means) - 1
	divisor := real.New(1, s.Prec)
	sums := make([]real.Ball, 0, last)
	for n := 1; n <= last; n++ {
		x = s.Ascend(x, n)
		sums = append(sums, x.Add(s.Means[n].AA))
	}
	value := x.Add(s.Means[last].AA).Union(x.Add(s.Means[last].BB))
	for n := last - 1; n >= 0; n-- {
		value, divisor = value.Sqr(), divisor.Sqr().Mul(sums[n])
	}
	return value.Div(divisor)
}

// double returns the numerator and the denominator of x(2P), before cancelling, for x(P) = a/b.
func double(m *weierstrass.Model, a, b integer.Int) (num, den integer.Int) {
	aa, ab, bb := a.Mul(a), a.Mul(b), b.Mul(b)
	num = aa.Mul(aa).Sub(bb.Mul(m.B4.Mul(aa).Add(m.B6.Mul(ab).Lsh(1)).Add(m.B8.Mul(bb))))
	den = ab.Mul(aa.Lsh(2).Add(m.B2.Mul(ab))).Add(bb.Mul(m.B4.Mul(ab).Lsh(1).Add(m.B6.Mul(bb))))
	return num, den
}

// Gram returns the matrix of the height pairing, in which ⟨p, p⟩ is the height of p.
func Gram(ctx context.Context, s *period.Shape, points []weierstrass.Point) [][]real.Ball {
	var gram [][]real.Ball
	for i, p := range points {
		gram = Extend(ctx, s, gram, points[:i], p)
	}
	return gram
}

// Extend returns the matrix of the points followed by p, given that of the points.
func Extend(ctx context.Context, s *period.Shape, gram [][]real.Ball, points []weierstrass.Point, p weierstrass.Point) [][]real.Ball {
	n := len(points)
	row := make([]real.Ball, n+1)
	row[n] = Of(ctx, s, p)
	work.Spread(ctx, n, 50_000, func(i int) {
		if !row[n].IsExactZero() && !gram[i][i].IsExactZero() {
			row[i] = Of(ctx, s, s.Model.Add(points[i], p)).Sub(gram[i][i]).Sub(row[n]).Shift(-1)
		}
	})
	extended := make([][]real.Ball, n, n+1)
	for i := range n {
		extended[i] = append(gram[i][:n:n], row[i])
	}
	return append(extended, row)
}

// Floor returns a lower bound for the real local height on the component of the identity.
func Floor(ctx context.Context, s *period.Shape) real.Ball {
	product := s.A.Mul(s.B)
	if !s.Connected() {
		return product.Log(ctx).Min() // the least value, taken at the point of order 2
	}
	// With k = B/A and X = t·S, exp(2λ)/S² is at least 4kt and at least (t - 1)² + 4k²t. The first bound
	// serves beyond the t at which 4kt = (t - 1)², and the second before it.
	k := s.B.Div(s.A)
	bound := k.Shift(2).Div(k.AddInt(1).Sqrt().Add(k.Sqrt()).Sqr())
	square := k.Sqr()
	second := square.Mul(square.Neg().AddInt(1)).Shift(2)
	if square.Shift(1).AddInt(-1).Sign() > 0 {
		second = real.New(1, s.Prec)
	}
	if bound.Less(second) {
		bound = second
	}
	return bound.Sqrt().Mul(s.Means[0].AA.Shift(-2)).Log(ctx).Min()
}
