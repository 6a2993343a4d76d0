package integer

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// IsPrime reports whether n is prime, by the Baillie–PSW test. The answer false is always proved, and
// so is every answer below 2^64. No composite is known to pass.
func IsPrime(ctx context.Context, n Int) (prime bool, err error) {
	defer work.Catch(&err)
	return isPrime(ctx, n), nil
}

func isPrime(ctx context.Context, n Int) bool {
	if w, ok := n.word(); ok || n.Sign() < 0 {
		return ok && modp.IsPrime(w)
	}
	for range smallDivisors(ctx, n, n.BitLen()*n.BitLen()/32) {
		return false
	}
	return passesStrongTest(ctx, n) && passesLucasTest(ctx, n)
}

// word returns a as an unsigned word, and whether it is one.
func (a Int) word() (uint64, bool) {
	if a.large != nil {
		return a.large.Uint64(), a.large.IsUint64()
	}
	return uint64(a.small), a.small >= 0
}

// primeGroup is a run of primes whose product fits a word, so that one long division tries them all.
type primeGroup struct {
	product uint64
	primes  []uint64
}

const trialLimit = 1 << 16

var primeGroups = sync.OnceValue(func() []primeGroup {
	groups := []primeGroup{{product: 1}}
	for p := range Primes(2, trialLimit) {
		if groups[len(groups)-1].product > 1<<63/uint64(p) {
			groups = append(groups, primeGroup{product: 1})
		}
		g := &groups[len(groups)-1]
		g.product, g.primes = g.product*uint64(p), append(g.primes, uint64(p))
	}
	return slices.Clip(groups)
})

// smallDivisors yields the primes that divide n, up to the lesser of bound and trialLimit or a little further.
func smallDivisors(ctx context.Context, n Int, bound int) func(yield func(uint64) bool) {
	return func(yield func(uint64) bool) {
		for _, g := range primeGroups() {
			if g.primes[0] > uint64(bound) {
				return
			}
			work.Check(ctx)
			r := n.ModWord(g.product)
			for _, p := range g.primes {
				if r%p == 0 && !yield(p) {
					return
				}
			}
		}
	}
}

// passesStrongTest is Miller and Rabin's test of the odd number n, to base 2.
func passesStrongTest(ctx context.Context, n Int) bool {
	minusOne := n.AddInt(-1)
	twos, odd := Valuation(minusOne, New(2))
	x := powMod(ctx, New(2), odd, n)
	if x.IsOne() {
		return true
	}
	for range twos {
		if work.Check(ctx); x.Equal(minusOne) {
			return true
		}
		x = x.Mul(x).Mod(n)
	}
	return false
}

// passesLucasTest is the extra strong Lucas test of the odd number n, with Q = 1 and the least P ≥ 3
// for which P² - 4 has Jacobi symbol -1.
func passesLucasTest(ctx context.Context, n Int) bool {
	p := 3
	for ; Kronecker(New(p*p-4), n) != -1; p++ {
		if p == 20 && n.IsSquare() {
			return false
		}
	}
	twos, odd := Valuation(n.AddInt(1), New(2))
	v, next := lucasPair(ctx, New(p), odd, n)
	// U_k is 0 exactly when 2·V_(k+1) = P·V_k.
	if (v.Equal(New(2)) || v.Equal(n.AddInt(-2))) && n.Divides(v.MulInt(p).Sub(next.Lsh(1))) {
		return true
	}
	for range twos - 1 {
		if work.Check(ctx); v.IsZero() {
			return true
		}
		v = v.Mul(v).AddInt(-2).Mod(n)
	}
	return false
}

// lucasPair returns V_k and V_(k+1) modulo n, where V_0 = 2, V_1 = p and V_(k+1) = p·V_k - V_(k-1).
func lucasPair(ctx context.Context, p, k, n Int) (Int, Int) {
	var product, quotient big.Int
	two, first, modulus, index := big.NewInt(2), p.Big(), n.Big(), k.Big()
	v := [2]*big.Int{big.NewInt(2), new(big.Int).Set(first)}
	for i := index.BitLen() - 1; i >= 0; i-- {
		work.Check(ctx)
		bit := index.Bit(i)
		quotient.QuoRem(product.Sub(product.Mul(v[0], v[1]), first), modulus, v[1-bit])
		quotient.QuoRem(product.Sub(product.Mul(v[bit], v[bit]), two), modulus, v[bit])
	}
	return FromBig(v[0]).Mod(n), FromBig(v[1]).Mod(n)
}

// NextPrime returns the least prime above n, in the sense of [IsPrime].
func NextPrime(ctx context.Context, n Int) (p Int, err error) {
	defer work.Catch(&err)
	if n.Cmp(New(2)) < 0 {
		return New(2), nil
	}
	return searchPrime(ctx, n, 1), nil
}

// PreviousPrime returns the greatest prime below n, in the sense of [IsPrime].
func PreviousPrime(ctx context.Context, n Int) (p Int, err error) {
	defer work.Catch(&err)
	if n.Cmp(New(2)) <= 0 {
		work.Rejectf("there is no prime below %s", brief(n))
	}
	return searchPrime(ctx, n, -1), nil
}

func searchPrime(ctx context.Context, n Int, step int) Int {
	for n = n.AddInt(step); !isPrime(ctx, n); {
		n = n.AddInt(step)
	}
	return n
}

// PrimePower returns the p and k with n = p^k and p prime, or k = 0 if there are none.
func PrimePower(ctx context.Context, n Int) (p Int, k int, err error) {
	defer work.Catch(&err)
	if n.Sign() > 0 {
		if p, k = perfectPower(ctx, n); isPrime(ctx, p) {
			return p, k, nil
		}
	}
	return n, 0, nil
}
