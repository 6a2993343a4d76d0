package split

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func randomPrime(rng *rand.Rand, size int) *big.Int {
	for {
		p := big.NewInt(1)
		for p.BitLen() < size {
			p.Lsh(p, 32).Add(p, big.NewInt(int64(rng.Uint32())))
		}
		if p.Rsh(p, uint(p.BitLen()-size)); p.ProbablyPrime(0) {
			return p
		}
	}
}

func semiprime(rng *rand.Rand, small, large int) *big.Int {
	return new(big.Int).Mul(randomPrime(rng, small), randomPrime(rng, large))
}

func checkDivisor(t *testing.T, n, d *big.Int) {
	t.Helper()
	if d == nil || d.BitLen() < 2 || d.Cmp(n) >= 0 || new(big.Int).Mod(n, d).Sign() != 0 {
		t.Fatalf("%v is no proper divisor of %v", d, n)
	}
}

func TestRing(t *testing.T) {
	rng := work.Rand("ring")
	for size := 65; size < 700; size += 21 {
		n := randomPrime(rng, size)
		if size%2 == 0 {
			n.Sub(n.Lsh(big.NewInt(1), uint(size/64*64+64)), big.NewInt(1)) // every carry occurs
		}
		r := newRing(n)
		for range 20 {
			a, b, z := semiprime(rng, 40, 50), big.NewInt(-rng.Int64N(5)), r.zero()
			a.Exp(a, big.NewInt(99), n)
			for _, op := range []struct {
				got  func(z, x, y residue)
				want func(z, x, y *big.Int) *big.Int
			}{{r.add, (*big.Int).Add}, {r.sub, (*big.Int).Sub}, {r.mul, (*big.Int).Mul}} {
				if op.got(z, r.fromBig(a), r.fromBig(b)); !slices.Equal(z, r.fromBig(op.want(new(big.Int), a, b))) {
					t.Fatalf("wrong on %v and %v modulo %v", a, b, n)
				}
			}
		}
	}
}

func TestCurves(t *testing.T) {
	rng := work.Rand("curves")
	for size := 5; size <= 50; size += 5 {
		n := semiprime(rng, size, 350)
		checkDivisor(t, n, new(Search).Divisor(t.Context(), n, 20))
	}
}

func TestPMinusOne(t *testing.T) {
	// The last prime of p - 1 is found by stage one, and then by stage two.
	for _, last := range []int64{1009, 150001} {
		p := big.NewInt(1)
		for step := big.NewInt(last * 1013 * 1019 * 1021); !p.ProbablyPrime(0); {
			p.Add(p, step)
		}
		n := new(big.Int).Mul(p, randomPrime(work.Rand(), 200))
		checkDivisor(t, n, pMinusOne(t.Context(), newRing(n), levels[2].plan(t.Context())))
	}
}

func TestSieve(t *testing.T) {
	rng := work.Rand("sieve")
	for size := 66; size <= 160; size += 1 + size/100*6 {
		for _, small := range []int{size / 2, size / 3, 7} {
			n := semiprime(rng, small, size-small)
			checkDivisor(t, n, quadraticSieve(t.Context(), n))
		}
	}
}

func TestSieveWithTwoLargePrimes(t *testing.T) {
	ctx, n := t.Context(), semiprime(work.Rand(), 60, 70)
	base, _ := newFactorBase(ctx, n)
	base.cofactorBound = base.largeBound * base.largeBound / 16
	leading, found := newLeadingCoefficients(base), newRelations()
	for s := newSiever(base, leading.count); found.cycles < len(base.primes)+30; {
		found.add(s.run(ctx, leading.next()))
	}
	if !slices.ContainsFunc(found.edges, func(r relation) bool { return r.large[0] > 1 }) {
		t.Error("no relation has two large primes")
	}
	checkDivisor(t, n, found.divisor(ctx, base))
}

func TestKernelsAgree(t *testing.T) {
	base, _ := newFactorBase(t.Context(), semiprime(work.Rand(), 100, 100))
	leading := newLeadingCoefficients(base)
	s := newSiever(base, leading.count)
	s.start(leading.next())
	root1, root2, sieve := slices.Clone(s.root1), slices.Clone(s.root2), slices.Clone(s.sieve)
	moveRoots(s.root1, s.root2, s.steps[1], s.primes)
	moveRootsPortable(root1, root2, s.steps[1], s.primes)
	addLogs(s.sieve, s.primes, s.root1, s.root2, s.weights)
	addLogsPortable(sieve, s.primes, root1, root2, s.weights)
	if !slices.Equal(root1, s.root1) || !slices.Equal(root2, s.root2) || !slices.Equal(sieve, s.sieve) {
		t.Error("the roots or the sieves differ")
	}
	for first := 0; first <= len(s.primes); first += lanes {
		if place := uint32(7 * first); s.nextRoot(place, first) != s.nextRootPortable(place, first) {
			t.Fatalf("the searches from %d differ", first)
		}
	}
}

func TestSieveStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var err error
	func() {
		defer work.Catch(&err)
		quadraticSieve(algebra.WithProgress(ctx, func(algebra.Progress) { cancel() }), semiprime(work.Rand(), 130, 130))
	}()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkDivisor(b *testing.B) {
	for _, size := range []int{62, 70, 84, 100, 132, 166, 200, 232, 266} {
		b.Run(fmt.Sprint(size, " bits"), func(b *testing.B) {
			rng := work.Rand()
			for b.Loop() {
				b.StopTimer()
				n := semiprime(rng, size/2, size/2)
				b.StartTimer()
				new(Search).Divisor(b.Context(), n, FullEffort)
			}
		})
	}
}

// Numbers this large take too long to finish, so only the first relations are checked.
func TestRelationsOfLargeNumbers(t *testing.T) {
	for _, size := range []int{266, 300, 332} {
		ctx, n := t.Context(), semiprime(work.Rand(), size/2, size/2)
		base, _ := newFactorBase(ctx, n)
		leading := newLeadingCoefficients(base)
		s := newSiever(base, leading.count)
		s.start(leading.next())
		for k := uint(1); len(s.found) < 5 && s.sieveAndAdvance(k); {
			k++
		}
		for _, r := range s.found {
			product := big.NewInt(int64(r.large[0]) * int64(r.large[1]))
			for _, i := range r.factors {
				if int(i) == len(base.primes) {
					product.Neg(product)
				} else {
					product.Mul(product, big.NewInt(int64(base.primes[i])))
				}
			}
			if product.Sub(product, new(big.Int).Mul(r.y, r.y)).Mod(product, n).Sign() != 0 {
				t.Errorf("a false relation for %d bits", size)
			}
		}
		if len(s.found) == 0 {
			t.Errorf("no relation for %d bits", size)
		}
	}
}
