package f4

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/lift"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// NormalFormsQQ is [NormalForms] over ℚ. It computes with integers, and leaves nothing to chance.
func NormalFormsQQ(ctx context.Context, r Ring, basis, polys []Poly[integer.Rat]) []Poly[integer.Rat] {
	ring, basis := newRing(r), nonzero(basis)
	whole := make([]wholePoly, len(basis))
	direct := func(polys []Poly[integer.Rat], limit int) []Poly[integer.Rat] {
		whole = append(whole[:len(basis)], make([]wholePoly, len(polys))...)
		return remaindersQQ(ctx, ring, whole, slices.Concat(basis, polys), len(basis), limit)
	}
	add := func(a, b integer.Rat) (integer.Rat, bool) {
		sum := a.Add(b)
		return sum, !sum.IsZero()
	}
	return (&divider[integer.Rat]{ring, ctx, direct, add}).normalForms(polys)
}

// remaindersQQ reduces the rest of all by the first n, in a matrix with at most limit columns.
func remaindersQQ(ctx context.Context, r *ring, whole []wholePoly, all []Poly[integer.Rat], n, limit int) []Poly[integer.Rat] {
	found := make([]Poly[integer.Rat], len(all)-n)
	withLayout(r, func(l *layout) {
		b := builder{basis: newBasis(ctx, l, all), ctx: ctx, meter: new(meter), limit: limit}
		b.enlivenFirst(ctx, n)
		m, monos := b.forPolys(span(n, len(all)), false)
		exps := l.unpackAll(monos)
		reduceExactly(ctx, m, whole, all, func(i int, x *exactRow) {
			cols, nums := make([]uint32, len(x.rest)), make([]integer.Int, len(x.rest))
			for j, c := range x.rest {
				cols[j], nums[j] = m.freeIndex[c], integer.FromBig(new(big.Int).Set(&x.values[c]))
			}
			found[i] = Poly[integer.Rat]{spell(nil, cols, exps, r.slots), make([]integer.Rat, len(nums))}
			lift.Fractions(ctx, found[i].Coeffs, nums, integer.FromBig(new(big.Int).Set(&x.den)))
		})
	}, expsOf(all)...)
	return found
}

// wholePoly holds the coefficients of a polynomial over a common denominator.
type wholePoly struct {
	nums []*big.Int
	den  *big.Int
}

// reduceExactly reduces the rows of m, side by side, and hands each to use. It fills in whole for those
// of polys that it needs.
func reduceExactly(ctx context.Context, m *matrix, whole []wholePoly, polys []Poly[integer.Rat], use func(i int, x *exactRow)) {
	for _, r := range slices.Concat(m.rows, m.targets) {
		if w := &whole[r.poly]; w.den == nil {
			work.Check(ctx)
			nums, den := integer.CommonDenominator(polys[r.poly].Coeffs)
			w.nums, w.den = make([]*big.Int, len(nums)), den.Big()
			for j, x := range nums {
				w.nums[j] = x.Big()
			}
		}
	}
	rows := make([]exactRow, work.Workers())
	job := func(worker, i int) {
		rows[worker].reduce(ctx, m, &m.targets[i], whole)
		use(i, &rows[worker])
	}
	if m.entries*len(m.targets) > 1000 {
		work.Parallel(ctx, len(m.targets), job)
		return
	}
	for i := range m.targets {
		job(0, i)
	}
}

// exactRow is a row of integers over one denominator, which grows only when a pivot calls for it.
type exactRow struct {
	values []big.Int
	den    big.Int
	rest   []uint32 // the free columns that are not zero

	g, scale, t big.Int
}

func (x *exactRow) reduce(ctx context.Context, m *matrix, r *row, whole []wholePoly) {
	if x.values == nil {
		x.values = make([]big.Int, len(m.rowAt))
	}
	for _, c := range x.rest {
		x.values[c].SetInt64(0)
	}
	x.rest = x.rest[:0]
	f, end := whole[r.poly], r.lead
	x.den.Set(f.den)
	x.values[r.lead].Set(f.nums[0])
	for j, c := range r.tail {
		x.values[c].Set(f.nums[1+j])
		end = c
	}
	for c := r.lead; c <= end; c++ {
		v := &x.values[c]
		if v.Sign() == 0 {
			continue
		}
		if m.rowAt[c] == none {
			x.rest = append(x.rest, c)
			continue
		}
		pivot := &m.rows[m.rowAt[c]]
		nums := whole[pivot.poly].nums
		x.divide(ctx, c, end, nums[0])
		for j, d := range pivot.tail {
			work.Check(ctx)
			x.values[d].Sub(&x.values[d], x.t.Mul(v, nums[1+j]))
			end = max(end, d)
		}
		v.SetInt64(0)
	}
}

// divide divides the value in column c by lead, after scaling the row as little as makes that exact.
func (x *exactRow) divide(ctx context.Context, c, end uint32, lead *big.Int) {
	v := &x.values[c]
	if x.scale.QuoRem(v, lead, &x.t); x.t.Sign() == 0 {
		v.Set(&x.scale)
		return
	}
	if x.g.GCD(nil, nil, &x.t, lead); lead.Sign() < 0 {
		x.g.Neg(&x.g)
	}
	v.Quo(v, &x.g)
	x.scale.Quo(lead, &x.g)
	grow := func(z *big.Int) {
		if z.Sign() != 0 {
			work.Check(ctx)
			z.Set(x.t.Mul(z, &x.scale))
		}
	}
	grow(&x.den)
	for _, d := range x.rest {
		grow(&x.values[d])
	}
	for d := c + 1; d <= end; d++ {
		grow(&x.values[d])
	}
}
