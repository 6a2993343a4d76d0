package integer

import (
	"errors"
	"fmt"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func TestJacobiSums(t *testing.T) {
	ctx, rng := t.Context(), work.Rand("proofs")
	for size := 65; size < 260; size += 1 + size/100*12 {
		p := searchPrime(ctx, randomBits(rng, size), 1)
		if !provedByJacobiSums(ctx, p) {
			t.Errorf("the prime %s is not proved", p)
		}
		if n := p.Mul(searchPrime(ctx, randomBits(rng, 30), 1)); size < 100 && provedByJacobiSums(ctx, n) {
			t.Errorf("the composite %s is proved prime", n)
		}
	}
}

func TestProofsRejectPseudoprimes(t *testing.T) {
	// Strong pseudoprimes to the first 12 and 13 prime bases, a Mersenne number and a Fermat number.
	for _, text := range []string{"318665857834031151167461", "3317044064679887385961981", "147573952589676412927", "18446744073709551617"} {
		n, _ := Parse(text)
		if provedByJacobiSums(t.Context(), n) || provedByGroupOrder(t.Context(), n, 1) || provedByGroupOrder(t.Context(), n, -1) {
			t.Errorf("%s is proved prime", n)
		}
	}
}

func TestProvePrime(t *testing.T) {
	// The first two are beyond Jacobi sums.
	for _, p := range []Int{New(2).Pow(3217).AddInt(-1), New(3).Lsh(3189).AddInt(1), New(10).Pow(50).AddInt(151)} {
		if prime, err := ProvePrime(t.Context(), p); !prime {
			t.Errorf("%s: %v", brief(p), err)
		}
	}
	if _, err := ProvePrime(t.Context(), New(10).Pow(999).AddInt(7)); !errors.Is(err, algebra.ErrOutOfReach) {
		t.Errorf("a prime of 1000 digits gives %v", err)
	}
}

func BenchmarkProvePrime(b *testing.B) {
	for _, digits := range []int{50, 100, 200, 300} {
		p := searchPrime(b.Context(), New(10).Pow(digits), 1)
		b.Run(fmt.Sprint(digits, " digits"), func(b *testing.B) {
			for b.Loop() {
				work.Must(ProvePrime(b.Context(), p))
			}
		})
	}
}
