package f4

import (
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// sweeper reduces a block: sixteen rows modulo one prime, or one row modulo sixteen primes. It goes from
// left to right, and where a column is not zero and has a pivot, it subtracts the pivot from all lanes.
//
// While the block is sparse, a bit marks each column that may be nonzero, so that the work does not
// depend on the width of the matrix. Once marking has cost about as much as looking at every column
// would, all are marked.
type sweeper[C any, W simd.Word] struct {
	ctx    context.Context
	kernel simd.Kernel[C, W]
	stop   *atomic.Bool // if not nil, says that the sweep is no longer needed

	block   []simd.Sum // all zero between sweeps
	marked  []uint64
	marks   int // how many more are worth making; negative once all columns are marked
	column  uint32
	single  simd.Batch[C, W]
	waiting []simd.Batch[C, W] // for each group
	lead    [1]uint32
	cost    int // the number of columns that kernels have passed over

	// What a sweep leaves: the nonzero columns and their values.
	cols   []uint32
	values []simd.Vector[W]

	laneCols   []uint32
	laneCoeffs []W
}

// open prepares an empty block.
func (s *sweeper[C, W]) open(columns, groups int) {
	s.block = resized(s.block, columns)
	s.marked = resized(s.marked, (columns+63)/64)
	s.waiting = resized(s.waiting, groups)
	s.marks, s.column, s.single.N = 2*columns, 0, 1
}

// resized returns a slice of length n, reusing the memory of s as it is.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, max(n, cap(s)+min(cap(s), 1<<12+cap(s)/8)))
	}
	return s[:n]
}

func (s *sweeper[C, W]) markOne(c uint32) { s.marked[c>>6] |= 1 << (c & 63) }

func (s *sweeper[C, W]) mark(cols []uint32) {
	if s.marks < 0 {
		return
	}
	if s.marks -= len(cols); s.marks >= 0 {
		for _, c := range cols {
			s.markOne(c)
		}
		return
	}
	first := int(s.column >> 6)
	s.marked[first] |= ^uint64(0) << (s.column & 63)
	for i := first + 1; i < len(s.marked); i++ {
		s.marked[i] = ^uint64(0)
	}
	s.marked[len(s.marked)-1] &= ^uint64(0) >> (-len(s.block) & 63)
}

func (s *sweeper[C, W]) sub(cols []uint32, b *simd.Batch[C, W]) {
	s.mark(cols)
	s.kernel.Sub(s.block, cols, b)
	before := s.cost
	if s.cost += len(cols) + callCost; s.cost>>16 != before>>16 {
		work.Check(s.ctx)
	}
}

// subLead subtracts the leading term of r, times s.single.Mult[0].
func (s *sweeper[C, W]) subLead(r *row, coeffs []C) {
	s.lead[0], s.single.Coeffs[0] = r.lead, coeffs
	s.sub(s.lead[:], &s.single)
}

// subTail subtracts the tail of r, times s.single.Mult[0], which may be known to be zero. Part of that
// waits for the last row of its batch.
func (s *sweeper[C, W]) subTail(r *row, coeffs []C, nonzero bool) {
	if r.group == none {
		if nonzero {
			s.single.Coeffs[0] = coeffs[1:]
			s.sub(r.tail, &s.single)
		}
		return
	}
	b := &s.waiting[r.group]
	if nonzero {
		if r.head > 0 {
			s.single.Coeffs[0] = coeffs[1:]
			s.sub(r.tail[:r.head], &s.single)
		}
		b.Mult[b.N], b.Coeffs[b.N] = s.single.Mult[0], coeffs[1+r.head:]
		b.N++
	}
	if r.lead != r.last {
		s.markOne(r.last)
	} else if b.N > 0 {
		s.sub(r.tail, b)
		b.N = 0
	}
}

// set puts coefficients into one lane, which must be empty.
func set[W simd.Word](s *sweeper[W, W], lane int, cols []uint32, coeffs []W) {
	s.mark(cols)
	for j, c := range cols {
		s.block[c][lane] = int64(coeffs[j])
	}
}

func widen[W simd.Word](dst *simd.Sum, v *simd.Vector[W]) {
	for i, x := range v {
		dst[i] = int64(x)
	}
}

// reload opens a block that holds what the last sweep left.
func (s *sweeper[C, W]) reload(columns, groups int) {
	s.open(columns, groups)
	s.mark(s.cols)
	for j, c := range s.cols {
		widen(&s.block[c], &s.values[j])
	}
}

// sweep reduces the block by p and moves the rest to s.cols and s.values.
func (s *sweeper[C, W]) sweep(p *pivots, coeffs [][]C) {
	s.cols, s.values = s.cols[:0], s.values[:0]
	value := &s.single.Mult[0]
	for i := range s.marked {
		if s.stop != nil && s.stop.Load() {
			s.abandon()
			return
		}
		for s.marked[i] != 0 {
			c := uint32(i<<6 + bits.TrailingZeros64(s.marked[i]))
			s.marked[i] &= s.marked[i] - 1
			s.column = min(c+1, uint32(len(s.block)-1))
			s.cost += takeCost
			nonzero := s.kernel.Take(value, &s.block[c]) != 0
			if at := p.rowAt[c]; at != none {
				r := &p.rows[at]
				s.subTail(r, coeffs[r.poly], nonzero)
			} else if nonzero {
				s.cols, s.values = append(s.cols, c), append(s.values, *value)
			}
		}
	}
}

// abandon empties the block, and leaves no result.
func (s *sweeper[C, W]) abandon() {
	clear(s.block[min(int(s.column), max(0, len(s.block)-1)):])
	clear(s.marked)
	for i := range s.waiting {
		s.waiting[i].N = 0
	}
	s.cols, s.values = s.cols[:0], s.values[:0]
}

// sweepMatrix reduces the block by the pivots of m, and gives the rest the numbers of free columns.
func (s *sweeper[C, W]) sweepMatrix(m *matrix, coeffs [][]C) {
	s.sweep(&m.pivots, coeffs)
	for j, c := range s.cols {
		s.cols[j] = m.freeIndex[c]
	}
}

// sweepAgain reduces what the last sweep left by more pivots.
func (s *sweeper[C, W]) sweepAgain(p *pivots, coeffs [][]C) {
	if slices.ContainsFunc(s.cols, func(c uint32) bool { return p.rowAt[c] != none }) {
		s.reload(len(p.rowAt), p.groups)
		s.sweep(p, coeffs)
	}
}

// lane returns the nonzero entries that a sweep left in one lane, after an empty place for a leading term.
// The results last until the next call.
func (s *sweeper[C, W]) lane(i int) (shape, []W) {
	cols, coeffs, n := resized(s.laneCols, 1+len(s.cols)), resized(s.laneCoeffs, 1+len(s.cols)), 1
	for j, c := range s.cols {
		x := s.values[j][i]
		cols[n], coeffs[n] = c, x
		n += int(min(x, 1))
	}
	s.laneCols, s.laneCoeffs = cols, coeffs
	return cols[:n], coeffs[:n]
}
