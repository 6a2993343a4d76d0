package modp

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

var polyPrimes = []uint64{2, 3, 32003, 1<<31 - 1, 1<<32 - 5, 1<<63 - 25}

func randomPoly(rng *rand.Rand, m Modulus, degree int) Poly {
	return append(randomResidues(rng, m, degree), 1+rng.Uint64N(m.P-1))
}

func plainMul(m Modulus, f, g Poly) Poly {
	h := make([]uint64, len(f)+len(g))
	for i, c := range f {
		m.AddMul(h[i:], g, c)
	}
	return Trim(h)
}

func plainResultant(m Modulus, f, g Poly) uint64 {
	if len(g) <= 1 {
		return m.Pow(g.Lead(), uint64(f.Degree()))
	}
	r := m.divideInPlace(slices.Clone(f), g, nil)
	if len(r) == 0 {
		return 0
	}
	sign := m.Pow(m.P-1, uint64(f.Degree()*g.Degree()))
	return m.Mul(m.Mul(sign, m.Pow(g.Lead(), uint64(len(f)-len(r)))), plainResultant(m, g, r))
}

// forPolys calls check with many pairs of polynomials, whose degrees lie on both sides of each threshold.
func forPolys(t *testing.T, largest int, check func(m Modulus, rng *rand.Rand, f, g Poly) bool) {
	t.Helper()
	rng := work.Rand(t.Name())
	for _, p := range polyPrimes {
		m := New(p)
		degrees := [][2]int{{largest, largest - 1}, {largest, largest / 12}, {512, 256}, {256, 257}}
		for n := 1; n < largest; n += 1 + n/4 {
			degrees = append(degrees, [2]int{rng.IntN(n + 1), rng.IntN(n + 1)})
		}
		for _, d := range degrees {
			if !check(m, rng, randomPoly(rng, m, d[0]), randomPoly(rng, m, d[1])) {
				t.Fatalf("wrong modulo %d for degrees %v", p, d)
			}
		}
	}
}

func TestMulAndDiv(t *testing.T) {
	forPolys(t, 3000, func(m Modulus, _ *rand.Rand, f, g Poly) bool {
		q, r := m.PolyDivRem(f, g)
		h := m.PolyMul(f, g)
		return slices.Equal(h, plainMul(m, f, g)) && slices.Equal(m.PolyDiv(h, g), f) &&
			slices.Equal(m.PolyPow(g, 2), plainMul(m, g, g)) &&
			len(r) < len(g) && slices.Equal(m.PolyAdd(m.PolyMul(q, g), r), f)
	})
}

func TestVectorsAgainstPortable(t *testing.T) {
	hasVectors := useVectors
	defer func() { useVectors = hasVectors }()
	forPolys(t, 5000, func(m Modulus, _ *rand.Rand, f, g Poly) bool {
		var results [2][]uint64
		for i := range results {
			useVectors = hasVectors && i == 0
			h := m.PolyMul(f, g)
			m.AddMul(h, g, f[0])
			results[i] = append(h, m.Dot(f, h))
		}
		return slices.Equal(results[0], results[1])
	})
}

func TestGCDAndResultant(t *testing.T) {
	ctx := t.Context()
	forPolys(t, 2800, func(m Modulus, rng *rand.Rand, f, g Poly) bool {
		if m.PolyResultant(ctx, f, g) != plainResultant(m, f, g) {
			return false
		}
		common := randomPoly(rng, m, rng.IntN(40))
		f, g = m.PolyMul(f, common), m.PolyMul(g, common)
		d, s, u := m.PolyXGCD(ctx, f, g)
		return slices.Equal(d, m.PolyGCD(ctx, f, g)) && len(m.PolyRem(f, d))+len(m.PolyRem(g, d)) == 0 &&
			slices.Equal(d, m.PolyAdd(m.PolyMul(s, f), m.PolyMul(u, g))) && len(s) <= len(g)
	})
}

func TestReconstruct(t *testing.T) {
	ctx := t.Context()
	forPolys(t, 600, func(m Modulus, _ *rand.Rand, f, g Poly) bool {
		if g = m.PolyMonic(g); g[0] == 0 || len(m.PolyGCD(ctx, f, g)) > 1 {
			return true
		}
		n := len(f) + len(g) - 1
		series := m.PolyMulTrunc(f, m.PolyInvSeries(g, 2*n), 2*n)
		num, den, ok := m.PolyReconstruct(ctx, series, Poly{1}.Shift(n), f.Degree())
		recurrence := m.BerlekampMassey(ctx, padded(series, 2*n))
		return ok && slices.Equal(num, f) && slices.Equal(den, g) && slices.Equal(m.PolyMonic(Trim(reversed(recurrence))), g)
	})
}

func TestPolyRing(t *testing.T) {
	ctx := t.Context()
	forPolys(t, 400, func(m Modulus, rng *rand.Rand, f, g Poly) bool {
		if len(f) == 1 {
			return true
		}
		ring, outer := m.PolyRing(f), randomPoly(rng, m, rng.IntN(12))
		a, b := ring.Reduce(g), Trim(randomResidues(rng, m, f.Degree()))
		want := m.PolyRem(m.PolyMul(a, b), f)
		return slices.Equal(ring.Mul(a, b), want) && slices.Equal(ring.mulFixed(a, ring.fix(b)), want) &&
			slices.Equal(ring.Compose(ctx, outer, b), m.PolyRem(m.PolyCompose(outer, b), f))
	})
}

func TestInterpolate(t *testing.T) {
	ctx := t.Context()
	forPolys(t, 700, func(m Modulus, _ *rand.Rand, f, _ Poly) bool {
		xs := make([]uint64, min(uint64(len(f)), m.P))
		for i := range xs {
			xs[i] = m.Mul(m.P-1, uint64(i))
		}
		points := m.Points(ctx, xs)
		values, last := points.Eval(ctx, f), len(xs)-1
		return values[last] == m.PolyEval(f, xs[last]) &&
			slices.Equal(points.Interpolate(ctx, values), m.PolyRem(f, points.Product()))
	})
}

// berlekampCount returns the number of distinct irreducible factors of f, by linear algebra.
func berlekampCount(t *testing.T, m Modulus, f Poly) int {
	ring, n := m.PolyRing(f), f.Degree()
	a, frobenius, power := NewMatrix(n, n), ring.Frobenius(t.Context()), Poly{1}
	for i := range n {
		copy(a.Row(i), m.PolySub(power, Poly{1}.Shift(i)))
		power = ring.Mul(power, frobenius)
	}
	return n - m.MatRank(t.Context(), a)
}

func TestFactor(t *testing.T) {
	ctx := t.Context()
	forPolys(t, 80, func(m Modulus, rng *rand.Rand, f, g Poly) bool {
		if f = f.Truncate(200); len(f) <= 1 {
			return true
		}
		// Shifts of a polynomial give many factors of equal degree.
		g = g.Truncate(9)
		for range 4 {
			if len(g) > 0 {
				f = m.PolyMul(f, m.PolyPow(m.PolyCompose(g, randomPoly(rng, m, 1)), 1+rng.IntN(4)))
			}
		}
		factors, linear := m.PolyFactor(ctx, f), 0
		for _, factor := range factors {
			if len(factor.Base) == 2 {
				linear++
			}
		}
		return len(factors) == berlekampCount(t, m, f) && len(m.PolyRoots(ctx, f)) == linear &&
			m.PolyIsIrreducible(ctx, factors[len(factors)-1].Base) && m.PolyCountRoots(ctx, f) == linear
	})
}

func TestHighMultiplicities(t *testing.T) {
	for _, p := range polyPrimes {
		m := New(p)
		parts := m.PolySquarefree(t.Context(), m.PolyPow(Poly{1, 1}, 1000).Shift(20000))
		if len(parts) != 2 || parts[0].Exponent != 1000 || parts[1].Exponent != 20000 {
			t.Errorf("modulo %d: %v", p, parts)
		}
	}
}

func TestFactorSplittingField(t *testing.T) {
	m := New(2)
	f := m.PolySub(Poly{1}.Shift(1024), Poly{0, 1})
	if got := len(m.PolyFactor(t.Context(), f)); got != 2+1+6+99 {
		t.Errorf("x^1024 - x has %d factors modulo 2", got)
	}
}

func BenchmarkFactor2000(b *testing.B) {
	m := New(1073741827)
	f := randomPoly(work.Rand(), m, 2000)
	for b.Loop() {
		m.PolyFactor(b.Context(), f)
	}
}

func BenchmarkFactor12(b *testing.B) {
	m, rng := New(1073741827), work.Rand()
	for b.Loop() {
		m.PolyFactor(b.Context(), randomPoly(rng, m, 12))
	}
}

func BenchmarkMul(b *testing.B) {
	for _, p := range []uint64{17, 1073741827, 1<<62 - 57} {
		m, rng := New(p), work.Rand()
		for _, n := range []int{m.transformThreshold() - 1, m.transformThreshold(), 2000} {
			f, g := randomPoly(rng, m, n-1), randomPoly(rng, m, n-1)
			b.Run(fmt.Sprint(n, " terms modulo ", p), func(b *testing.B) {
				for b.Loop() {
					m.PolyMul(f, g)
				}
			})
		}
	}
}

func BenchmarkResultant25(b *testing.B) {
	m, rng := New(1<<62-57), work.Rand()
	pairs := make([][2]Poly, 1000)
	for i := range pairs {
		pairs[i] = [2]Poly{randomPoly(rng, m, 25), randomPoly(rng, m, 25)}
	}
	for i := 0; b.Loop(); i++ {
		m.PolyResultant(b.Context(), pairs[i%len(pairs)][0], pairs[i%len(pairs)][1])
	}
}
