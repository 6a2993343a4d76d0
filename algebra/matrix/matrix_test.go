package matrix

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

func prime(p integer.Int) field.Ring { return work.Must(field.NewPrime(p)) }

// testRings lists rings with the largest size of matrix to try over each.
var testRings = []struct {
	field.Ring
	size int
}{
	{field.ZZ, 14}, {field.QQ, 12}, {prime(integer.New(2)), 12}, {prime(integer.New(32003)), 12},
	{prime(integer.New(1).Lsh(89).AddInt(-1)), 7}, {real.RR, 6}, {real.CC, 5},
	{poly.Over(field.QQ, "x"), 4}, {poly.Over(prime(integer.New(2)), "x"), 10}, {poly.Over(field.ZZ, "x", "y"), 3},
	{poly.FractionsOf(poly.Over(field.QQ, "t")), 3},
	{work.Must(extension.NewGalois(context.Background(), integer.New(2), 3, "a")), 6},
	{work.Must(extension.NewQuadratic(integer.Fraction(5, 1), "a")), 5},
}

func randomElement(rng *rand.Rand, k field.Ring) field.Element {
	if r, ok := k.(*poly.Ring); ok {
		return r.Var(rng.IntN(r.NumVars())).Scale(randomElement(rng, r.Base())).Add(r.Int(rng.IntN(3)))
	}
	n := field.Int(k, rng.IntN(9)-4)
	if e, ok := k.(field.Extension); ok {
		return e.FromCoordinates([]field.Element{randomElement(rng, e.Base()), randomElement(rng, e.Base())})
	}
	if f, ok := k.(*poly.Fractions); ok {
		return f.New(randomElement(rng, f.Ring()).(*poly.Poly), f.Ring().Var(0).Add(f.Ring().Int(rng.IntN(2))))
	}
	if q, ok := k.Div(n, field.Int(k, rng.IntN(3)+1)); ok && k.IsField() {
		return q
	}
	if k == field.ZZ && rng.IntN(40) == 0 {
		return integer.New(rng.Int64()).Pow(2)
	}
	return n
}

// randomMatrix often has less than full rank.
func randomMatrix(t *testing.T, rng *rand.Rand, k field.Ring, rows, cols int) *Matrix {
	dense := func(rows, cols int) *Matrix {
		return Build(k, rows, cols, func(_, _ int) field.Element { return randomElement(rng, k) })
	}
	if rank := rng.IntN(2*rows + 1); rank < rows {
		return dense(rows, rank).mul(t.Context(), dense(rank, cols))
	}
	return dense(rows, cols)
}

func eachRing(t *testing.T, test func(t *testing.T, rng *rand.Rand, k field.Ring, size int)) {
	for _, c := range testRings {
		t.Run(c.String(), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			for range 30 {
				test(t, rng, c.Ring, c.size+1)
			}
		})
	}
}

func TestSquare(t *testing.T) {
	eachRing(t, func(t *testing.T, rng *rand.Rand, k field.Ring, size int) {
		ctx, n := t.Context(), rng.IntN(size)
		a := randomMatrix(t, rng, k, n, n)
		det := a.det(ctx)
		if _, plain := a.eliminate(ctx, false); !k.Equal(det, plain) || !k.Equal(det, a.Neg().berkowitz(ctx)[0]) {
			t.Fatalf("det %v = %v", a, det)
		}
		if !slices.EqualFunc(a.charPoly(ctx), a.berkowitz(ctx), k.Equal) {
			t.Fatalf("characteristic polynomial of %v", a)
		}
		if !work.Must(a.Adjugate(ctx)).mul(ctx, a).Equal(Scalar(k, n, n, det)) {
			t.Fatalf("adjugate of %v", a)
		}
		inverse, err := a.Inverse(ctx)
		if det.IsZero() != errors.Is(err, algebra.ErrDivisionByZero) ||
			err == nil && !inverse.mul(ctx, work.Must(a.Over(inverse.ring))).Equal(Identity(inverse.ring, n)) {
			t.Fatalf("inverse of %v: %v", a, err)
		}
		if !isNumerical(k) && n < min(6, size-1) {
			b := work.Must(a.DirectSum(a).Over(fractionField(k)))
			least := work.Must(b.MinPoly(ctx))
			if len(least) > n+1 || !work.Must(b.Evaluate(ctx, least)).IsZero() || len(least) != len(b.krylovMinPoly(ctx)) {
				t.Fatalf("minimal polynomial of %v", b)
			}
		}
	})
}

func TestEchelon(t *testing.T) {
	eachRing(t, func(t *testing.T, rng *rand.Rand, k field.Ring, size int) {
		ctx := t.Context()
		a := randomMatrix(t, rng, k, rng.IntN(size), rng.IntN(size))
		rank, kernel := work.Must(a.Rank(ctx)), work.Must(a.Kernel(ctx))
		if kernel.rows != a.cols-rank || !a.mul(ctx, kernel.Transpose()).IsZero() || work.Must(kernel.Rank(ctx)) != kernel.rows {
			t.Fatalf("kernel of %v: %v", a, kernel)
		}
		fractions := fractionField(k)
		if plain, _ := a.eliminate(ctx, true); !plain.over(ctx, fractions).Equal(a.reduced(ctx).over(ctx, fractions)) {
			t.Fatalf("echelon form of %v", a)
		}
		b := a.mul(ctx, randomMatrix(t, rng, k, a.cols, 2))
		if x, ok := work.Must2(a.Solve(ctx, b)); !ok || !work.Must(a.Over(fractions)).mul(ctx, x).Equal(work.Must(b.Over(fractions))) {
			t.Fatalf("solving %v for %v", a, b)
		}
		if k.IsField() && !isNumerical(k) {
			span, kept := newGrowingSpan(k), [][]field.Element{}
			for _, row := range a.Rows() {
				if coeffs, added := work.Must2(span.Add(ctx, row)); added {
					kept = append(kept, row)
				} else if !slices.EqualFunc(ofRows(k, a.cols, kept).Transpose().apply(ctx, coeffs), row, k.Equal) {
					t.Fatalf("dependence in %v", a)
				}
			}
			if span.Dim() != rank || !kernel.Equal(work.Must(kernel.Echelon(ctx))) {
				t.Fatalf("span or kernel of %v", a)
			}
		}
	})
}

func TestMinors(t *testing.T) {
	eachRing(t, func(t *testing.T, rng *rand.Rand, k field.Ring, _ int) {
		a, size := randomMatrix(t, rng, k, 3, 4), rng.IntN(4)
		var want []field.Element
		for rows := range subsets(3, size) {
			for cols := range subsets(4, size) {
				want = append(want, a.pick(rows, cols).Neg().berkowitz(t.Context())[0])
			}
		}
		if !slices.EqualFunc(work.Must(a.Minors(t.Context(), size)), want, k.Equal) {
			t.Fatalf("minors of size %d of %v", size, a)
		}
	})
}

func TestSmith(t *testing.T) {
	eachRing(t, func(t *testing.T, rng *rand.Rand, k field.Ring, size int) {
		ctx := t.Context()
		if _, ok := euclideanOf(ctx, k); !ok {
			t.Skip("not Euclidean")
		}
		a := randomMatrix(t, rng, k, rng.IntN(size), rng.IntN(size))
		if rng.IntN(2) == 0 {
			a = Diagonal(k, a.Diagonal())
		}
		form, u, v, err := a.Smith(ctx)
		if _, unit := k.Div(k.One(), k.Mul(u.det(ctx), v.det(ctx))); err != nil || !unit || !u.mul(ctx, a).mul(ctx, v).Equal(form) {
			t.Fatalf("Smith form of %v", a)
		}
		divisors := work.Must(a.ElementaryDivisors(ctx))
		for i := 1; i < len(divisors); i++ {
			if _, ok := k.Div(divisors[i], divisors[i-1]); !ok && !divisors[i].IsZero() {
				t.Fatalf("divisors of %v: %v", a, divisors)
			}
		}
		if !slices.EqualFunc(divisors, form.Diagonal(), k.Equal) || !work.Must(u.mul(ctx, a).Hermite(ctx)).Equal(work.Must(a.Hermite(ctx))) {
			t.Fatalf("normal forms of %v", a)
		}
	})
}

func randomIntegers(n int) *Matrix {
	rng := rand.New(rand.NewPCG(3, 4))
	return Build(field.ZZ, n, n, func(_, _ int) field.Element { return integer.New(rng.IntN(201) - 100) })
}

func TestLargeDeterminant(t *testing.T) {
	a := randomIntegers(30).Scale(integer.New(6))
	if _, plain := a.eliminate(t.Context(), false); !field.ZZ.Equal(plain, a.det(t.Context())) {
		t.Error("the two determinants differ")
	}
}

func BenchmarkIntegers(b *testing.B) {
	ctx := b.Context()
	for name, run := range map[string]func(){
		"det 200":      func() { randomIntegers(200).det(ctx) },
		"inverse 100":  func() { work.Must(randomIntegers(100).Inverse(ctx)) },
		"charpoly 100": func() { randomIntegers(100).charPoly(ctx) },
		"hermite 100":  func() { work.Must(randomIntegers(100).Hermite(ctx)) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				run()
			}
		})
	}
}
