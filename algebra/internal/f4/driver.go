package f4

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/lift"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Image returns polys modulo a prime, or false if it divides a numerator or a denominator.
func Image(ctx context.Context, polys []Poly[integer.Rat], mod modp.Modulus) ([]Poly[uint64], bool) {
	images := make([]Poly[uint64], len(polys))
	for i, f := range polys {
		nums, dens := make([]uint64, len(f.Coeffs)), make([]uint64, len(f.Coeffs))
		for j, c := range f.Coeffs {
			work.Check(ctx)
			if nums[j], dens[j] = c.Num().ModWord(mod.P), c.Den().ModWord(mod.P); nums[j] == 0 || dens[j] == 0 {
				return nil, false
			}
		}
		mod.InvAll(dens)
		for j := range nums {
			nums[j] = mod.Mul(nums[j], dens[j])
		}
		images[i] = Poly[uint64]{f.Exps, nums}
	}
	return images, true
}

// Lift returns the polynomials over ℚ whose images compute gives, for all but a few primes. It calls
// compute, from several goroutines, on primes of 31 bits drawn with rng; compute may refuse one. The
// monomials are any that most primes agree on: with no slots at all, a Poly is just a list of numbers,
// and may then hold zeros. The result agrees with two primes that had no part in it.
//
// Lift unwinds with algebra.ErrOutOfReach if compute refuses fifty primes in a row.
func Lift(ctx context.Context, rng *rand.Rand, compute func(modp.Modulus) ([]Poly[uint64], bool)) []Poly[integer.Rat] {
	d := driver{ctx: ctx, primes: modp.NewPrimes(rng, liftBits), compute: compute}
	for used := 0; ; {
		n := max(2, used/5)
		used += n
		for _, s := range d.sample(n) {
			d.file(s)
		}
		best := slices.MaxFunc(d.classes, func(a, b *class) int { return a.Primes() - b.Primes() })
		work.Report(ctx, "lifting to QQ, primes", best.Primes(), 0)
		values, ok := best.Try(ctx, lift.Margin)
		if !ok {
			continue
		}
		polys := withCoeffs(best.polys, values)
		checks := d.sample(2)
		if !slices.ContainsFunc(checks, func(s sample) bool { return !agrees(ctx, polys, s.mod, s.polys) }) {
			return polys
		}
		if d.failures++; d.failures == maxTraces {
			work.Failf(algebra.ErrSelfCheck, "the results modulo different primes have no common lift to QQ")
		}
		d.classes, used = nil, 0
	}
}

type driver struct {
	ctx               context.Context
	primes            *modp.Primes
	compute           func(modp.Modulus) ([]Poly[uint64], bool)
	classes           []*class
	refused, failures int
}

type sample struct {
	mod   modp.Modulus
	polys []Poly[uint64]
	ok    bool
}

// class gathers the images that have the same monomials.
type class struct {
	lift.Lifter
	polys []Poly[uint64]
}

// sample returns the images modulo n new primes.
func (d *driver) sample(n int) (samples []sample) {
	for len(samples) < n {
		batch := make([]sample, n-len(samples))
		for i := range batch {
			batch[i].mod = d.primes.Next()
		}
		work.Parallel(d.ctx, len(batch), func(_, i int) { batch[i].polys, batch[i].ok = d.compute(batch[i].mod) })
		for _, s := range batch {
			if s.ok {
				samples, d.refused = append(samples, s), 0
			} else if d.refused++; d.refused == 50 {
				work.Failf(algebra.ErrOutOfReach, "no prime suits the computation")
			}
		}
	}
	return samples
}

func (d *driver) file(s sample) {
	i := slices.IndexFunc(d.classes, func(c *class) bool { return sameMonomials(c.polys, s.polys) })
	if i < 0 {
		i, d.classes = len(d.classes), append(d.classes, &class{polys: s.polys})
	}
	d.classes[i].Add([]uint64{s.mod.P}, coeffsOf(convert[uint32](d.ctx, s.polys)))
}

func sameMonomials[C, D any](a []Poly[C], b []Poly[D]) bool {
	return slices.EqualFunc(a, b, func(f Poly[C], g Poly[D]) bool {
		return len(f.Coeffs) == len(g.Coeffs) && slices.Equal(f.Exps, g.Exps)
	})
}
