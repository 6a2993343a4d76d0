package zpoly

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func randomPoly(rng *rand.Rand, degree, size int) Poly {
	f := make(Poly, degree+1)
	for i := range f {
		for range size/50 + 1 {
			f[i] = f[i].Lsh(50).Add(integer.New(rng.Int64N(1<<50) - 1<<49))
		}
		f[i] = f[i].Rsh(uint(50 - size%50))
	}
	if f.Lead().IsZero() {
		f[degree] = integer.New(1)
	}
	return f
}

// eisenstein returns a random irreducible, primitive polynomial.
func eisenstein(rng *rand.Rand, degree, size int) Poly {
	f := randomPoly(rng, degree, size).Scale(integer.New(2))
	f[0], f[degree] = f[0].Lsh(1).AddInt(2), f[degree].AddInt(1)
	return f.Primitive()
}

// swinnertonDyer returns the minimal polynomial of the sum of the square roots of the first n primes.
func swinnertonDyer(n int) Poly {
	f := New(0, 1)
	for _, p := range slices.Collect(integer.Primes(2, 100))[:n] {
		var a, b Poly // f(x + √p) = a + b·√p
		for _, c := range slices.Backward(f) {
			a, b = a.Shift(1).Add(b.Scale(integer.New(p))).Add(Poly{c}), b.Shift(1).Add(a)
		}
		f = a.Mul(a).Sub(b.Mul(b).Scale(integer.New(p)))
	}
	return f
}

func TestMulAndDivide(t *testing.T) {
	ctx, rng := t.Context(), work.Rand("mul")
	for range 300 {
		f, g := randomPoly(rng, rng.IntN(120), 1+rng.IntN(150)), randomPoly(rng, 1+rng.IntN(120), 1+rng.IntN(40))
		h := f.Mul(g)
		q, ok := Divide(ctx, h, g)
		_, wrong := Divide(ctx, h.Add(New(0, 1)), g)
		if !h.Equal(mulSchoolbook(f, g)) || !h.Equal(mulInPieces(ctx, f, g, 2000)) ||
			!ok || !q.Equal(f) || wrong && len(g) > 2 {
			t.Fatalf("wrong for %v and %v", f, g)
		}
		q, r := PseudoDivRem(ctx, f, g)
		if len(r) >= len(g) || !q.Mul(g).Add(r).Equal(f.Scale(g.Lead().Pow(max(0, len(f)-g.Degree())))) {
			t.Fatalf("wrong pseudo-division of %v by %v", f, g)
		}
	}
}

func TestGCDAndResultant(t *testing.T) {
	ctx, rng, m := t.Context(), work.Rand("gcd"), modp.New(1<<61-1)
	for range 200 {
		f, g := randomPoly(rng, 1+rng.IntN(12), 2+rng.IntN(150)), randomPoly(rng, 1+rng.IntN(12), 2+rng.IntN(99))
		r, s, u := ResultantCofactors(ctx, f, g)
		if residue(r, m) != m.PolyResultant(ctx, f.Mod(m), g.Mod(m)) || !s.Mul(f).Add(u.Mul(g)).Equal(Trim(Poly{r})) {
			t.Fatalf("wrong resultant of %v and %v", f, g)
		}
		common := randomPoly(rng, rng.IntN(40), 1+rng.IntN(300)).Primitive()
		if !GCD(ctx, f.Mul(common), g.Mul(common)).Equal(GCD(ctx, f, g).Mul(common)) {
			t.Fatalf("wrong gcd with %v", common)
		}
	}
	// These have a common factor modulo the first prime alone.
	f, g := New(1, 1), Poly{integer.FromUint64(prime(0).P + 1), integer.New(1)}
	if d := GCD(ctx, f.Mul(New(3, 2)), g.Mul(New(3, 2))); !d.Equal(New(3, 2)) {
		t.Errorf("an unlucky prime gives %v", d)
	}
	if d := Discriminant(ctx, New(-1, -1, 0, 0, 0, 1)); d.String() != "2869" {
		t.Errorf("x^5 - x - 1 has discriminant %s", d)
	}
}

// checkFactors multiplies the irreducibles, and expects to get them back.
func checkFactors(t *testing.T, irreducibles []Poly) {
	t.Helper()
	var got []Poly
	f, linear := Product(t.Context(), irreducibles).Scale(integer.New(-6)), 0
	for _, power := range Factor(t.Context(), f) {
		if got = append(got, slices.Repeat([]Poly{power.Base}, power.Exponent)...); len(power.Base) == 2 {
			linear++
		}
	}
	slices.SortFunc(irreducibles, Poly.Compare)
	if !slices.EqualFunc(got, irreducibles, Poly.Equal) || len(Roots(t.Context(), f)) != linear {
		t.Fatalf("got %v, want %v", got, irreducibles)
	}
}

func TestFactorRandom(t *testing.T) {
	rng := work.Rand("factor")
	for i := range 150 {
		var factors []Poly
		for range rng.IntN(3 + i/10) {
			g := eisenstein(rng, 1+rng.IntN(8), 1+rng.IntN(1+i%4*20)).Inflate(1 + i%7/5*(i%7-4))
			factors = append(factors, slices.Repeat([]Poly{g}, 1+rng.IntN(6)/4)...)
		}
		checkFactors(t, factors)
	}
	checkFactors(t, []Poly{New(0, 1), New(0, 1), New(1, 2)})
	checkFactors(t, []Poly{eisenstein(rng, 170, 30), eisenstein(rng, 180, 30)})
}

func TestFactorManyLocalFactors(t *testing.T) {
	shifted := func(n, a, b int) Poly { return Compose(t.Context(), swinnertonDyer(n), New(a, b)).Primitive() }
	checkFactors(t, []Poly{swinnertonDyer(7)})
	checkFactors(t, []Poly{shifted(5, 1, 1), shifted(5, 2, 3), shifted(4, 0, 1), shifted(3, 5, 7), New(4, 1)})
	var cyclotomic, moved []Poly
	for d := 1; d <= 120; d++ {
		if g := Cyclotomic(t.Context(), d); 120%d == 0 {
			cyclotomic, moved = append(cyclotomic, g), append(moved, Compose(t.Context(), g, New(1, 2)).Primitive())
		}
	}
	if !Product(t.Context(), cyclotomic).Equal(New(-1, 1).Inflate(120)) {
		t.Error("the cyclotomic polynomials do not multiply to x^120 - 1")
	}
	checkFactors(t, cyclotomic)
	checkFactors(t, moved)
}

func BenchmarkFactor(b *testing.B) {
	rng := work.Rand()
	product := func(count, degree, size int) Poly {
		factors := make([]Poly, count)
		for i := range factors {
			factors[i] = randomPoly(rng, degree, size)
		}
		return Product(context.Background(), factors)
	}
	for _, f := range []Poly{
		product(1, 6, 10), product(3, 2, 10), product(3, 10, 30), product(20, 10, 100), product(2, 300, 300),
		product(1, 625, 400), swinnertonDyer(7), swinnertonDyer(8), New(-1, 1).Inflate(2520),
	} {
		b.Run(fmt.Sprintf("degree %d, %d bits", f.Degree(), f.BitLen()), func(b *testing.B) {
			for b.Loop() {
				Factor(b.Context(), f)
			}
		})
	}
}
