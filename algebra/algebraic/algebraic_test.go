package algebraic

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/real"
)

func wilkinson(n int) zpoly.Poly {
	f := zpoly.New(1)
	for i := 1; i <= n; i++ {
		f = f.Mul(zpoly.New(-i, 1))
	}
	return f.Add(zpoly.New(1))
}

func mignotte(n, a int) zpoly.Poly {
	return zpoly.New(1).Shift(n).Sub(zpoly.New(-1, a).Mul(zpoly.New(-2, 2*a)))
}

func chebyshev(n int) zpoly.Poly {
	f, g := zpoly.New(1), zpoly.New(0, 1)
	for range n {
		f, g = g, g.Mul(zpoly.New(0, 2)).Sub(f)
	}
	return f
}

func randomPoly(rng *rand.Rand, degree, bits int) zpoly.Poly {
	f := make(zpoly.Poly, degree+1)
	for i := range f {
		f[i] = integer.New(2*rng.IntN(100) - 99).Lsh(uint(rng.IntN(bits)))
	}
	return f
}

// checkRoots multiplies the roots back together, and returns how many are real.
func checkRoots(t *testing.T, f zpoly.Poly) (count int) {
	prec := f.BitLen() + 3*len(f) + 64
	product := []real.Complex{real.FromInt(f.Lead(), prec).Complex()}
	for _, r := range rootsOf(t.Context(), f) {
		z := r.enclose(t.Context(), prec)
		if product = append([]real.Complex{{}}, product...); r.side == 0 {
			count++
		}
		for i := range len(product) - 1 {
			product[i] = product[i].Sub(product[i+1].Mul(z))
		}
	}
	for i, c := range product {
		if n, ok := c.Re.UniqueInt(); !ok || !n.Equal(f[i]) {
			t.Fatalf("the roots of %v give %v for coefficient %d", f, c, i)
		}
	}
	return count
}

func TestIsolation(t *testing.T) {
	for i, c := range []struct {
		f    zpoly.Poly
		real int
	}{
		{wilkinson(40), 40}, {mignotte(20, 101), 4}, {mignotte(50, 1<<20), 4}, {chebyshev(64), 64},
		{zpoly.New(1, 0, 1), 0}, {zpoly.New(-2, 1).Inflate(101), 1},
		{zpoly.Poly{integer.New(1), integer.New(10).Pow(400), integer.New(3)}, 2},
		{zpoly.Pow(t.Context(), zpoly.New(-1000, 1), 9).Scale(integer.New(10).Pow(200)).Add(zpoly.New(3)), 1},
	} {
		if got := checkRoots(t, c.f); got != c.real {
			t.Errorf("case %d has %d real roots, want %d", i, got, c.real)
		}
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range 150 {
		checkRoots(t, zpoly.SquarefreePart(t.Context(), randomPoly(rng, 2+rng.IntN(25), 1+i%3*300)))
	}
}

func TestArithmetic(t *testing.T) {
	ctx := t.Context()
	sqrt := func(n int) Number { return FromInt(n).Root(ctx, 2) }
	half, zeta := FromRat(integer.Fraction(1, 2)), RootOfUnity(ctx, integer.Fraction(1, 5))
	cube := FromInt(2).Root(ctx, 3)
	for _, c := range []struct {
		got  any
		want string
	}{
		{sqrt(5).Add(FromInt(1)).Mul(half), "1/2 + 1/2*sqrt(5)"},
		{sqrt(2).Add(sqrt(8)), "3*sqrt(2)"},
		{sqrt(-2).Sub(sqrt(-8)), "-sqrt(2)*I"},
		{sqrt(2).Mul(sqrt(-3)), "sqrt(6)*I"},
		{sqrt(6).Mul(FromInt(2)).Add(FromInt(5)).Root(ctx, 2).Sub(sqrt(2)), "sqrt(3)"},
		{sqrt(2).Add(sqrt(3)).MinPoly(ctx), "[1 0 -10 0 1]"},
		{cube.Add(sqrt(2)).Inv(ctx).Mul(cube.Add(sqrt(2))), "1"},
		{cube.Mul(cube).Add(cube).MinPoly(ctx), "[-6 -6 0 1]"},
		{cube, "1.25992104989487"},
		{zeta.Re(), "-1/4 + 1/4*sqrt(5)"},
		{zeta.Abs(ctx), "1"},
		{zeta.Im().Cmp(ctx, zeta.Conj().Im().Neg()), "0"},
		{FromInt(-8).Root(ctx, 3), "-2"},
		{I().Mul(I()).Root(ctx, 3), "1/2 + 1/2*sqrt(3)*I"},
		{sqrt(2).Mul(sqrt(2)).Floor(ctx), "2"},
		{work.Must(Roots(ctx, []field.Element{FromInt(2), sqrt(8).Neg(), FromInt(1)}, AA)), "[{sqrt(2) 2}]"},
		{work.Must(Roots(ctx, []field.Element{I().Neg(), FromInt(0), half}, QQbar)), "[{-1 - I 1} {1 + I 1}]"},
		{work.Must(Roots(ctx, []field.Element{real.Pi(ctx, 192).Neg(), integer.New(0), integer.New(1)}, real.RR)),
			"[{-1.77245385090552 1} {1.77245385090552 1}]"},
	} {
		if got := fmt.Sprint(c.got); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func BenchmarkIsolation(b *testing.B) {
	for name, f := range map[string]zpoly.Poly{
		"random 500": randomPoly(rand.New(rand.NewPCG(1, 1)), 500, 1), "wilkinson 200": wilkinson(200),
		"chebyshev 256": chebyshev(256), "mignotte 200": mignotte(200, 1<<14),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				isolate(b.Context(), f)
			}
		})
	}
}
