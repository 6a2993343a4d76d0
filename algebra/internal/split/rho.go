package split

// Pollard's rho method, in Brent's form. Modulo a prime p the walk y → y² + c repeats after about √p
// steps. It is compared with its value x at the last power of two, and the differences are multiplied
// together so that one gcd serves a batch of steps.

import (
	"context"
	"math/big"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const rhoBatch = 128

// rhoWord returns a proper divisor of the odd composite n.
func rhoWord(n uint64) uint64 {
	m := modp.NewMontgomery(n)
	// Large batches can catch all the primes at once, so each new walk takes smaller ones.
	for c, batch := uint64(1), rhoBatch; ; c, batch = c+1, max(1, batch/4) {
		y, product, d := uint64(2), uint64(1), uint64(1)
		for length := 1; d == 1; length *= 2 {
			x := y
			for i := 1; i <= length && d == 1; i++ {
				y = m.Mul(y, y) + c
				product = m.Mul(product, max(x, y)-min(x, y))
				if i%batch == 0 || i == length {
					d = modp.GCD(product, n)
				}
			}
		}
		if d != n {
			return d
		}
	}
}

// rho returns a proper divisor, or nil if about the given number of steps finds none.
func rho(ctx context.Context, r *ring, steps int) *big.Int {
	c, x, y, difference, product := r.fromInt(1), r.zero(), r.fromInt(2), r.zero(), r.fromInt(1)
	batchStart := r.zero()
	step := func() {
		r.mul(y, y, y)
		r.add(y, y, c)
		r.sub(difference, x, y)
	}
	for length := rhoBatch; length < steps; length *= 2 {
		copy(x, y)
		for range length / rhoBatch {
			copy(batchStart, y)
			for range rhoBatch {
				work.Check(ctx)
				step()
				r.mul(product, product, difference)
			}
			if r.gcd(product).BitLen() == 1 {
				continue
			}
			copy(y, batchStart)
			for step(); r.gcd(difference).BitLen() == 1; {
				work.Check(ctx)
				step()
			}
			return r.divisor(difference)
		}
	}
	return nil
}
