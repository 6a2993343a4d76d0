package elliptic

import (
	"context"
	"fmt"
	"hash/maphash"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// maxBabySteps bounds the memory of a search, and maxSearchBits the size of its range.
const maxBabySteps, maxSearchBits = 1 << 22, 54

// Log returns the least n ≥ 0 with n·base = p, where base has finite order, by the method of Pohlig and Hellman.
func (p Point) Log(ctx context.Context, base Point) (_ integer.Int, err error) {
	defer work.Catch(&err)
	p.curve.mustHold(base)
	order := work.Must(base.Order(ctx))
	if order.IsZero() {
		return integer.Int{}, fmt.Errorf("the base %s of a discrete logarithm must have finite order", notation.Brief(base))
	}
	n, ok := p.log(ctx, base, work.Must(integer.Factor(ctx, order)))
	if !ok {
		return integer.Int{}, fmt.Errorf("%s is not a multiple of %s", notation.Brief(p), notation.Brief(base))
	}
	return n, nil
}

// log is Log, given the order of base.
func (p Point) log(ctx context.Context, base Point, factors integer.Factorization) (n integer.Int, ok bool) {
	order, modulus := factors.Value(), integer.New(1)
	if !p.times(ctx, order).IsIdentity() {
		return n, false
	}
	for _, power := range factors {
		step := base.times(ctx, order.Div(power.Prime))
		for range power.Exponent {
			// n is right modulo modulus. The next digit shows in the subgroup of prime order.
			left := base.times(ctx, n).Sub(p).times(ctx, order.Div(modulus.Mul(power.Prime)))
			digit, ok := left.stepsToZero(ctx, step, power.Prime)
			if !ok {
				return n, false
			}
			n, modulus = n.Add(digit.Mod(power.Prime).Mul(modulus)), modulus.Mul(power.Prime)
		}
	}
	return n, true
}

// stepsToZero returns an n with p + n·step = 0 and 0 ≤ n < limit, if there is one.
func (p Point) stepsToZero(ctx context.Context, step Point, limit integer.Int) (n integer.Int, found bool) {
	if limit.BitLen() > maxSearchBits {
		work.Failf(algebra.ErrOutOfReach, "this needs a search among %s multiples of a point, and the limit is 2^%d",
			notation.Brief(limit), maxSearchBits)
	}
	size, _ := limit.Int64()
	m, _ := limit.Rsh(1).Sqrt().Int64()
	m = min(m, maxBabySteps)
	// A point and its negative share a key, so that a giant step covers 2m + 1 multiples.
	seed := maphash.MakeSeed()
	key := func(q Point) [2]uint64 {
		if q.IsIdentity() {
			return [2]uint64{}
		}
		text := q.x.String()
		return [2]uint64{maphash.String(seed, text), maphash.String(seed, text+" ")}
	}
	baby := make(map[[2]uint64]int32, m+1)
	p.curve.Zero().walk(ctx, step, m+1, func(j int64, q Point) bool {
		baby[key(q)] = int32(j)
		return true
	})
	stride := 2*m + 1
	p.Add(step.times(ctx, integer.New(m))).walk(ctx, step.times(ctx, integer.New(stride)), size/stride+1, func(i int64, q Point) bool {
		if j, ok := baby[key(q)]; ok {
			// Every multiple in the block is tried if step has a small order, which shows as a short table.
			for offset := -m; offset <= m && !found; offset++ {
				if at := m + i*stride + offset; at < size && (max(offset, -offset) == int64(j) || int64(len(baby)) <= m) {
					n, found = integer.New(at), q.Add(step.times(ctx, integer.New(offset))).IsIdentity()
				}
			}
		}
		return !found
	})
	return n, found
}

// walk visits p + i·step for 0 ≤ i < count, until told to stop. It moves many points at once, so that
// they share one inversion.
func (p Point) walk(ctx context.Context, step Point, count int64, visit func(i int64, q Point) bool) {
	k := p.curve.k
	lanes := []Point{p}
	for int64(len(lanes)) < min(count, 64) {
		lanes = append(lanes, lanes[len(lanes)-1].Add(step))
	}
	leap, products := step.times(ctx, integer.New(len(lanes))), make([]field.Element, len(lanes))
	runs := make([]field.Element, len(lanes))
	for i := int64(0); ; {
		work.Check(ctx)
		product := k.One()
		for j, q := range lanes {
			if i == count || !visit(i, q) {
				return
			}
			if i, runs[j] = i+1, k.Zero(); !q.IsIdentity() && !leap.IsIdentity() {
				runs[j] = k.Sub(leap.x, q.x)
			}
			if products[j] = product; !runs[j].IsZero() {
				product = k.Mul(product, runs[j])
			}
		}
		inverse := k.over(k.One(), product)
		for j := len(lanes) - 1; j >= 0; j-- {
			if q := lanes[j]; runs[j].IsZero() {
				lanes[j] = q.Add(leap)
			} else {
				lanes[j] = q.along(leap, k.Mul(k.Sub(leap.y, q.y), k.Mul(inverse, products[j])))
				inverse = k.Mul(inverse, runs[j])
			}
		}
	}
}
