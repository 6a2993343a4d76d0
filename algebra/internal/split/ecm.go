package split

// Lenstra's elliptic curve method, and Pollard's p - 1 method, which has the same two stages.
//
// Modulo a prime p that divides n, a point lies in a group whose order may happen to be smooth. Stage one
// multiplies it by all prime powers up to a bound, which gives Q. Stage two allows one more prime q = i·D ± j:
// then i·D·Q and j·Q have the same x modulo p, so p divides the product of the differences. The curves are
// Montgomery's, b·y² = x³ + a·x² + x, in Suyama's family, whose orders are multiples of 12. Only x = X/Z is kept.

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// level is a run of curves that finds most primes with the given number of digits.
type level struct {
	digits, bound, curves int
	cache                 work.Cache[*plan]
}

var levels = [...]level{
	{digits: 9, bound: 150, curves: 8},
	{digits: 12, bound: 500, curves: 16},
	{digits: 15, bound: 2000, curves: 30},
	{digits: 20, bound: 11_000, curves: 100},
	{digits: 25, bound: 50_000, curves: 300},
	{digits: 30, bound: 250_000, curves: 700},
	{digits: 35, bound: 1_000_000, curves: 1600},
}

// plan is what the curves of a level have in common.
type plan struct {
	bound      int
	multiplier *big.Int   // of stage one
	stride     int        // D
	pairs      [][]uint16 // for each i ≥ 1, at i - 1, the values of (j - 1)/2
}

func (l *level) plan(ctx context.Context) *plan {
	return l.cache.Get(func() *plan {
		p := &plan{bound: l.bound, multiplier: big.NewInt(1), stride: 210}
		if l.bound > 5000 {
			p.stride = 2310
		}
		var part big.Int
		for word := range smoothWords(ctx, l.bound) {
			p.multiplier.Mul(p.multiplier, part.SetUint64(word))
		}
		p.pairs = make([][]uint16, 80*l.bound/p.stride+1)
		lastUse := make([]int, p.stride)
		for q := range modp.Sieve(l.bound+1, 80*l.bound) {
			work.Check(ctx)
			i := (q + p.stride/2) / p.stride
			if j := max(q-i*p.stride, i*p.stride-q); lastUse[j] != i {
				lastUse[j], p.pairs[i-1] = i, append(p.pairs[i-1], uint16(j/2))
			}
		}
		return p
	})
}

// smoothWords yields words whose product is the least common multiple of the numbers up to bound.
func smoothWords(ctx context.Context, bound int) func(yield func(uint64) bool) {
	return func(yield func(uint64) bool) {
		word := uint64(1)
		for p := range modp.Sieve(2, bound) {
			for rest := bound; rest >= p; rest /= p {
				if word > 1<<63/uint64(p) {
					if work.Check(ctx); !yield(word) {
						return
					}
					word = 1
				}
				word *= uint64(p)
			}
		}
		yield(word)
	}
}

// stageTwo takes the values of x at the odd multiples j·Q and at the multiples i·D·Q.
func (p *plan) stageTwo(ctx context.Context, r *ring, odd, strides []residue) *big.Int {
	product, difference := r.fromInt(1), r.zero()
	for i, js := range p.pairs {
		for _, j := range js {
			work.Check(ctx)
			r.sub(difference, strides[i], odd[j])
			r.mul(product, product, difference)
		}
	}
	return r.divisor(product)
}

type point struct{ x, z residue }

type curve struct {
	*ring
	ctx        context.Context
	a24        residue // (a + 2)/4
	s, t, u, v residue
}

func (c *curve) newPoint() point { return point{c.zero(), c.zero()} }

// double sets dst, which may be p, to 2·p.
func (c *curve) double(dst, p point) {
	c.add(c.s, p.x, p.z)
	c.sub(c.t, p.x, p.z)
	c.doubleFrom(dst)
}

// doubleFrom doubles the point with X + Z in s and X - Z in t.
func (c *curve) doubleFrom(dst point) {
	c.mul(c.s, c.s, c.s)
	c.mul(c.t, c.t, c.t)
	c.mul(dst.x, c.s, c.t)
	c.sub(c.s, c.s, c.t)
	c.mul(c.u, c.s, c.a24)
	c.add(c.u, c.u, c.t)
	c.mul(dst.z, c.s, c.u)
}

// sum sets dst, which may be q, to p + q, given p - q, whose z may be nil for 1. It prepares doubleFrom for p.
func (c *curve) sum(dst, p, q, difference point) {
	work.Check(c.ctx)
	c.add(c.s, p.x, p.z)
	c.sub(c.t, p.x, p.z)
	c.sub(c.u, q.x, q.z)
	c.add(c.v, q.x, q.z)
	c.mul(c.u, c.u, c.s)
	c.mul(c.v, c.v, c.t)
	c.add(dst.x, c.u, c.v)
	c.sub(dst.z, c.u, c.v)
	c.mul(dst.x, dst.x, dst.x)
	c.mul(dst.z, dst.z, dst.z)
	c.mul(dst.z, dst.z, difference.x)
	if difference.z != nil {
		c.mul(dst.x, dst.x, difference.z)
	}
}

// multiple returns k·p for k > 0, by Montgomery's ladder. The z of p may be nil for 1.
func (c *curve) multiple(p point, k *big.Int) point {
	ladder := [2]point{{slices.Clone(p.x), c.fromInt(1)}, c.newPoint()}
	copy(ladder[0].z, p.z)
	c.double(ladder[1], ladder[0])
	for i := k.BitLen() - 2; i >= 0; i-- {
		bit := k.Bit(i)
		c.sum(ladder[1-bit], ladder[bit], ladder[1-bit], p)
		c.doubleFrom(ladder[bit])
	}
	return ladder[0]
}

// progression returns n points, each the one before plus step.
func (c *curve) progression(first, second, step point, n int) []point {
	points := append(make([]point, 0, n), first, second)
	for i := 2; i < n; i++ {
		points = append(points, c.newPoint())
		c.sum(points[i], points[i-1], step, points[i-2])
	}
	return points
}

// affine returns X/Z for each point, by one inversion. If that fails it returns nil, and perhaps a divisor.
func (c *curve) affine(points []point) ([]residue, *big.Int) {
	xs, product := make([]residue, len(points)), c.fromInt(1)
	for i, p := range points {
		work.Check(c.ctx)
		xs[i] = c.zero()
		c.mul(xs[i], product, p.x)
		c.mul(product, product, p.z)
	}
	inverse := c.invert(product)
	if inverse == nil {
		return nil, c.divisor(product)
	}
	for i, p := range slices.Backward(points) {
		work.Check(c.ctx)
		c.mul(xs[i], xs[i], inverse)
		c.mul(inverse, inverse, p.z)
	}
	return xs, nil
}

// tryCurve returns a proper divisor or nil, from the curve with Suyama's parameter sigma > 5.
func tryCurve(ctx context.Context, r *ring, p *plan, sigma int64) *big.Int {
	c := &curve{ring: r, ctx: ctx, s: r.zero(), t: r.zero(), u: r.zero(), v: r.zero()}
	product := func(factors ...int64) residue {
		z := big.NewInt(1)
		for _, f := range factors {
			z.Mul(z, big.NewInt(f))
		}
		return r.fromBig(z)
	}
	u, v := sigma*sigma-5, 4*sigma
	start, d := c.affine([]point{
		{product(u, u, u), product(v, v, v)},
		{product(v-u, v-u, v-u, 3*u+v), product(16, u, u, u, v)},
	})
	if start == nil {
		return d
	}
	c.a24 = start[1]
	q := c.multiple(point{x: start[0]}, p.multiplier)
	if d := r.divisor(q.z); d != nil {
		return d
	}
	times := func(k int) point { return c.multiple(q, big.NewInt(int64(k))) }
	odd, stride := c.progression(q, times(3), times(2), p.stride/4+1), times(p.stride)
	xs, d := c.affine(append(odd, c.progression(stride, times(2*p.stride), stride, len(p.pairs))...))
	if xs == nil {
		return d
	}
	return p.stageTwo(ctx, r, xs, xs[len(odd):])
}

// pMinusOne returns a proper divisor or nil, from the group of units. A step is so much cheaper than on a
// curve that stage one goes twenty times as far. The part of x is played by V_k = a^k + a^-k.
func pMinusOne(ctx context.Context, r *ring, p *plan) *big.Int {
	a, exponent := big.NewInt(3), big.NewInt(1)
	var part big.Int
	for word := range smoothWords(ctx, 20*p.bound) {
		if exponent.Mul(exponent, part.SetUint64(word)); exponent.BitLen()*len(r.limbs) > 8000 {
			a.Exp(a, exponent, r.n)
			if d := r.divisor(r.fromBig(part.Sub(a, exponent.SetInt64(1)))); d != nil {
				return d
			}
		}
	}
	a.Exp(a, exponent, r.n)
	if d := r.divisor(r.fromBig(part.Sub(a, big.NewInt(1)))); d != nil {
		return d
	}
	v := func(k int) residue {
		power := new(big.Int).Exp(a, big.NewInt(int64(k)), r.n)
		inverse := new(big.Int)
		inverse.ModInverse(power, r.n) // stays 0 if there is none
		return r.fromBig(power.Add(power, inverse))
	}
	progression := func(first, step, n int) []residue {
		values, factor := []residue{v(first), v(first + step)}, v(step)
		for i := 2; i < n; i++ {
			work.Check(ctx)
			values = append(values, r.zero())
			r.mul(values[i], values[i-1], factor)
			r.sub(values[i], values[i], values[i-2])
		}
		return values
	}
	return p.stageTwo(ctx, r, progression(1, 2, p.stride/4+1), progression(p.stride, p.stride, len(p.pairs)))
}
