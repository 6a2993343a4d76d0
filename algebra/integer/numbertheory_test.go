package integer

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func randomBits(rng *rand.Rand, size int) Int {
	n := New(1)
	for n.BitLen() < size {
		n = n.Lsh(62).Add(New(rng.Int64N(1 << 62)))
	}
	return n.Rsh(uint(n.BitLen() - size))
}

func TestPrimes(t *testing.T) {
	for _, r := range [][2]int{{-5, 1}, {2, 2}, {3, 9}, {0, 70000}, {1e9, 1e9 + 3000}, {math.MaxInt - 1000, math.MaxInt}} {
		var want []int
		for n := uint64(max(r[0], 0)); n <= uint64(r[1]); n++ {
			if modp.IsPrime(n) {
				want = append(want, int(n))
			}
		}
		if got := slices.Collect(Primes(r[0], r[1])); !slices.Equal(got, want) {
			t.Errorf("wrong primes in %v", r)
		}
	}
	for i, p := range slices.Collect(Primes(0, 30000)) {
		if work.Must(PrimePi(t.Context(), p)) != i+1 || work.Must(NthPrime(t.Context(), i+1)) != p {
			t.Fatalf("%d is not prime number %d", p, i+1)
		}
	}
	if got := work.Must(PrimePi(t.Context(), 1e9)); got != 50847534 {
		t.Errorf("π(10^9) = %d", got)
	}
}

func TestIsPrime(t *testing.T) {
	rng := work.Rand("primes")
	for range 3000 {
		if n := randomBits(rng, 60+rng.IntN(80)); isPrime(t.Context(), n) != n.Big().ProbablyPrime(2) {
			t.Fatalf("wrong about %s", n)
		}
	}
	// Composite Mersenne numbers pass the strong test to base 2, so they try the Lucas test.
	var exponents []int
	for p := range Primes(60, 700) {
		if isPrime(t.Context(), New(2).Pow(p).AddInt(-1)) {
			exponents = append(exponents, p)
		}
	}
	if !slices.Equal(exponents, []int{61, 89, 107, 127, 521, 607}) {
		t.Errorf("Mersenne exponents: %v", exponents)
	}
}

func TestRoots(t *testing.T) {
	rng := work.Rand("roots")
	for range 2000 {
		base, k := randomBits(rng, 2+rng.IntN(200)), 2+rng.IntN(12)
		power := base.Pow(k)
		root, exact := power.Root(k)
		below, belowExact := power.AddInt(-1).Root(k)
		if !root.Equal(base) || !exact || !below.Equal(base.AddInt(-1)) || belowExact {
			t.Fatalf("wrong roots near %s^%d", base, k)
		}
		if b, e := perfectPower(t.Context(), power); e%k != 0 || !b.Pow(e).Equal(power) {
			t.Fatalf("%s^%d is taken for %s^%d", base, k, b, e)
		}
		if v, rest := Valuation(power.Mul(base.AddInt(1)), base); v != k || !rest.Equal(base.AddInt(1)) {
			t.Fatalf("wrong valuation of %s^%d", base, k)
		}
	}
}

func TestSmallModuli(t *testing.T) {
	ctx := t.Context()
	for n := 1; n <= 260; n++ {
		units, longest := 0, New(1)
		for a := range n {
			var want []Int
			for x := range n {
				if x*x%n == a {
					want = append(want, New(x))
				}
			}
			if got := work.Must(SqrtsMod(ctx, New(a), New(n))); !slices.EqualFunc(got, want, Int.Equal) {
				t.Fatalf("square roots of %d modulo %d: %v", a, n, got)
			}
			if order, err := MultiplicativeOrder(ctx, New(a), New(n)); err == nil {
				units, longest = units+1, LCM(longest, order)
			}
		}
		f := work.Must(Factor(ctx, New(n)))
		_, err := PrimitiveRoot(ctx, New(n))
		if !f.Phi().Equal(New(units)) || !f.Carmichael().Equal(longest) || (err == nil) != longest.Equal(New(units)) {
			t.Fatalf("wrong units modulo %d", n)
		}
		var sum Int
		for _, d := range work.Must(f.Divisors()) {
			sum = sum.Add(d)
		}
		if !sum.Equal(f.Sigma(1)) {
			t.Fatalf("wrong divisors of %d", n)
		}
	}
}

func TestHilbertReciprocity(t *testing.T) {
	for a := -30; a <= 30; a++ {
		for b := -30; b <= 30; b++ {
			product := HilbertSymbol(Fraction(a, 1), Fraction(b, 7), Int{})
			for p := range Primes(2, 30) {
				product *= HilbertSymbol(Fraction(a, 1), Fraction(b, 7), New(p))
			}
			if product != 1 && a*b != 0 {
				t.Fatalf("the symbols of %d and %d/7 multiply to %d", a, b, product)
			}
		}
	}
}

func TestRemaindersAndReconstruction(t *testing.T) {
	rng := work.Rand("reconstruction")
	for size := 1; size < 30000; size += 1 + size/12 {
		want := NewRat(randomBits(rng, 1+rng.IntN(size)).Neg(), randomBits(rng, size))
		var primes, residues []uint64
		for stream := modp.NewPrimes(rng, 62); 61*len(primes) < 2*size+1; {
			p := stream.Next().P
			r, _ := want.Mod(FromUint64(p))
			primes, residues = append(primes, p), append(residues, r.ModWord(p))
		}
		basis := NewCRTBasis(primes)
		if got, ok := Reconstruct(basis.Combine(residues), basis.Modulus()); !ok || !got.Equal(want) {
			t.Fatalf("%s came back as %s", want, got)
		}
	}
	for m := 3; m < 300; m++ {
		for a := range m {
			bound, want := int(modp.FloorSqrt(uint64(m-1)/2)), false
			for den := 1; den <= bound; den++ {
				want = want || New(a*den).SymmetricMod(New(m)).Abs().Cmp(New(bound)) <= 0 && GCD(New(den), New(m)).IsOne()
			}
			if _, ok := Reconstruct(New(a), New(m)); ok != want {
				t.Fatalf("reconstruction of %d modulo %d: %v", a, m, ok)
			}
		}
	}
}

func TestCombinatorial(t *testing.T) {
	for _, c := range [][2]int64{{0, 0}, {5, 7}, {30, 11}, {1000, 3}, {1000, 400}, {1000, 1000}} {
		got := work.Must(Binomial(t.Context(), New(c[0]).Rat(), New(c[1])))
		if !got.Num().Equal(FromBig(new(big.Int).Binomial(c[0], c[1]))) {
			t.Errorf("binomial%v = %s", c, got)
		}
	}
	if got := work.Must(Binomial(t.Context(), Fraction(1, 2), New(4))); got.String() != "-5/128" {
		t.Errorf("binomial(1/2, 4) = %s", got)
	}
	if got := work.Must(Fibonacci(t.Context(), -100)); got.String() != "-354224848179261915075" {
		t.Errorf("fibonacci(-100) = %s", got)
	}
	var sum Int
	for _, digit := range work.Must(Factorial(t.Context(), 100)).Digits(New(10)) {
		sum = sum.Add(digit)
	}
	if !sum.Equal(New(648)) {
		t.Errorf("the digits of 100! add up to %s", sum)
	}
}
