package modp

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// testPrimes has a prime at each size where the code changes method.
var testPrimes = []uint64{2, 3, 17, 32003, 998244353, 1073741827, 1<<31 - 1, 1<<32 - 5, 1<<32 + 15, 1<<50 - 27, 1<<62 - 57, 1<<63 - 25}

func randomResidues(rng *rand.Rand, m Modulus, n int) []uint64 {
	a := make([]uint64, n)
	for i := range a {
		if a[i] = rng.Uint64N(m.P); rng.IntN(4) == 0 {
			a[i] = m.P - 1
		}
	}
	return a
}

func TestScalarsAgainstBig(t *testing.T) {
	rng := work.Rand("scalars")
	z := func(a uint64) *big.Int { return new(big.Int).SetUint64(a) }
	for _, p := range testPrimes {
		m := New(p)
		expect := func(name string, got uint64, want *big.Int) {
			t.Helper()
			if want = new(big.Int).Mod(want, z(p)); got != want.Uint64() {
				t.Fatalf("%s modulo %d: got %d, want %d", name, p, got, want)
			}
		}
		for range 500 {
			r := randomResidues(rng, m, 2)
			a, b, w := r[0], r[1], rng.Uint64()
			expect("Add", m.Add(a, b), z(0).Add(z(a), z(b)))
			expect("Sub", m.Sub(a, b), z(0).Sub(z(a), z(b)))
			expect("Neg", m.Neg(a), z(0).Neg(z(a)))
			expect("Mul", m.Mul(a, w), z(0).Mul(z(a), z(w)))
			expect("MulBy", m.MulBy(w, m.Multiplier(a)), z(0).Mul(z(a), z(w)))
			expect("Pow", m.Pow(a, w), z(0).Exp(z(a), z(w), z(p)))
			expect("FromInt64", m.FromInt64(int64(w)), big.NewInt(int64(w)))
			long := z(0).Exp(big.NewInt(int64(w)), z(5), nil)
			expect("FromBig", m.FromBig(long), long)
			if a != 0 {
				expect("Inv", m.Inv(a), z(0).ModInverse(z(a), z(p)))
			}
			root, ok := m.Sqrt(a)
			if ok != (m.Legendre(a) >= 0) || ok && m.Mul(root, root) != a {
				t.Fatalf("Sqrt(%d) modulo %d = %d, %v", a, p, root, ok)
			}
			if got, want := Jacobi(a, w|1), big.Jacobi(z(a), z(w|1)); got != want {
				t.Fatalf("Jacobi(%d, %d) = %d", a, w|1, got)
			}
		}
		for n := range 200 {
			a, b, sum := randomResidues(rng, m, n), randomResidues(rng, m, n), z(0)
			for i := range a {
				sum.Add(sum, z(0).Mul(z(a[i]), z(b[i])))
			}
			expect("Dot", m.Dot(a, b), sum)
		}
	}
}

func TestIsPrime(t *testing.T) {
	rng := work.Rand("primes")
	cases := []uint64{3215031751, 4759123141, 3825123056546413051, 1<<64 - 59, 1<<64 - 1}
	for n := range uint64(5000) {
		cases = append(cases, n, rng.Uint64()>>(n%50))
	}
	for _, n := range cases {
		if IsPrime(n) != new(big.Int).SetUint64(n).ProbablyPrime(0) {
			t.Errorf("IsPrime(%d) = %v", n, IsPrime(n))
		}
	}
}

func TestPrimesAreDistinct(t *testing.T) {
	stream, product := NewPrimes(work.Rand(), 5), uint64(1)
	for range 5 {
		product *= stream.Next().P
	}
	if product != 17*19*23*29*31 {
		t.Errorf("the primes of 5 bits multiply to %d", product)
	}
}
