package schreyer

import (
	"context"
	"iter"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
)

// marks is the set of columns that may not be zero.
type marks []uint64

func (m marks) add(columns []uint32) {
	for _, c := range columns {
		m[c/64] |= 1 << (c % 64)
	}
}

// drain removes and yields the largest column until none is left. Smaller ones may be added meanwhile.
func (m marks) drain(ctx context.Context) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := len(m) - 1; i >= 0; i-- {
			for m[i] != 0 {
				work.Check(ctx)
				bit := bits.Len64(m[i]) - 1
				if m[i] &^= 1 << bit; !yield(64*i + bit) {
					return
				}
			}
		}
	}
}

// words is the arithmetic of a prime field. It solves for sixteen rows at once.
type words[W simd.Word] struct {
	field   *field.Prime
	modulus modp.Modulus
	kernel  simd.Field[W]
}

func (k words[W]) from(c field.Element) W {
	return W(work.Must(field.Into(k.field, c)).(field.Residue).Word())
}

func (k words[W]) element(c W) field.Element { return k.field.FromWord(uint64(c)) }

func (k words[W]) solve(s *system[W], rows []row[W]) []row[W] {
	solutions, blocks := make([]row[W], len(rows)), make([][]simd.Sum, work.Workers())
	work.Parallel(s.ctx, (len(rows)+simd.Lanes-1)/simd.Lanes, func(worker, group int) {
		if blocks[worker] == nil {
			blocks[worker] = make([]simd.Sum, len(s.reducers))
		}
		block, touched, first := blocks[worker], make(marks, len(s.reducers)/64+1), group*simd.Lanes
		for lane, r := range rows[first:min(first+simd.Lanes, len(rows))] {
			touched.add(r.columns)
			for i, c := range r.columns {
				block[c][lane] = int64(r.coeffs[i])
			}
		}
		batch := &simd.Batch[W, W]{N: 1}
		for c := range touched.drain(s.ctx) {
			lanes := k.kernel.Take(&batch.Mult[0], &block[c])
			if reducer := s.reducers[c]; lanes != 0 && len(reducer.columns) > 0 {
				batch.Coeffs[0] = reducer.coeffs
				k.kernel.Sub(block, reducer.columns, batch)
				touched.add(reducer.columns)
			}
			for ; lanes != 0 && s.wanted(c); lanes &= lanes - 1 {
				lane := bits.TrailingZeros32(lanes)
				r := &solutions[first+lane]
				r.columns, r.coeffs = append(r.columns, uint32(c)), append(r.coeffs, W(k.modulus.P)-batch.Mult[0][lane])
			}
		}
	})
	return solutions
}

func (k words[W]) rank(ctx context.Context, rows []row[W], width int) int {
	a := modp.NewMatrix(len(rows), width)
	for i, r := range rows {
		for at, c := range r.columns {
			a.Row(i)[c] = uint64(r.coeffs[at])
		}
	}
	return k.modulus.MatRank(ctx, a)
}

// exact is the arithmetic of any field.
type exact struct{ field.Ring }

func (exact) from(c field.Element) field.Element { return c }

func (exact) element(c field.Element) field.Element { return c }

func (k exact) solve(s *system[field.Element], rows []row[field.Element]) []row[field.Element] {
	solutions, sums := make([]row[field.Element], len(rows)), make([][]field.Element, work.Workers())
	work.Parallel(s.ctx, len(rows), func(worker, j int) {
		if sums[worker] == nil {
			sums[worker] = make([]field.Element, len(s.reducers))
		}
		sum, touched, solution := sums[worker], make(marks, len(s.reducers)/64+1), &solutions[j]
		add := func(scale field.Element, r row[field.Element]) {
			touched.add(r.columns)
			for i, c := range r.columns {
				if product := k.Mul(scale, r.coeffs[i]); sum[c] == nil {
					sum[c] = product
				} else {
					sum[c] = k.Add(sum[c], product)
				}
			}
		}
		add(k.One(), rows[j])
		for c := range touched.drain(s.ctx) {
			coeff := k.Neg(sum[c])
			if sum[c] = nil; coeff.IsZero() {
				continue
			}
			if add(coeff, s.reducers[c]); s.wanted(c) {
				solution.columns, solution.coeffs = append(solution.columns, uint32(c)), append(solution.coeffs, coeff)
			}
		}
	})
	return solutions
}

func (k exact) rank(ctx context.Context, rows []row[field.Element], width int) int {
	entries := make([]field.Element, len(rows)*width)
	for i, r := range rows {
		for at, c := range r.columns {
			entries[i*width+int(c)] = r.coeffs[at]
		}
	}
	return work.Must(matrix.Build(k.Ring, len(rows), width, func(i, j int) field.Element {
		if c := entries[i*width+j]; c != nil {
			return c
		}
		return k.Zero()
	}).Rank(ctx))
}
