package f4

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// The rows of a matrix are reduced sixteen at a time: by the pivots of the matrix, then by the new pivots
// found so far, and last among themselves, which gives more new pivots.
//
// Most rows reduce to zero. So once single rows begin to vanish, and if a block costs about as much as a
// pass over the whole matrix, the lanes take random combinations of all rows instead. Say these span r
// new dimensions. Then r + k - 1 random vectors fail to span them with a chance below 2/p^k. So the search
// stops after k combinations have reduced to zero, with k chosen to put that chance below 2^-64.

// reducer does the linear algebra modulo one prime.
type reducer[W simd.Word] struct {
	ctx      context.Context
	mod      modp.Modulus
	field    simd.Field[W]
	meter    *meter
	seed     uint64
	exact    bool // take no random combinations
	combined bool // the last matrix was finished by them, and gave few pivots
	sweepers []*sweeper[W, W]

	lane, laneCoeffs []W
	laneCols         []uint32
}

func (r *reducer[W]) setModulus(mod modp.Modulus) {
	var field any
	if mod.P < simd.NarrowLimit {
		field = simd.NewNarrow(mod.P)
	} else {
		field = simd.NewWide(mod.P)
	}
	r.mod, r.field = mod, field.(simd.Field[W])
	for _, s := range r.sweepers {
		s.kernel = r.field
	}
}

// parallelEntries is the size of a matrix from which a second thread pays.
const parallelEntries = 30_000

// workers returns how many blocks to reduce at once, and makes sweepers for them.
func (r *reducer[W]) workers(entries int) int {
	n := 1
	if entries >= parallelEntries {
		n = work.Workers()
	}
	for len(r.sweepers) < n {
		r.sweepers = append(r.sweepers, &sweeper[W, W]{ctx: r.ctx, kernel: r.field})
	}
	return n
}

// eachBlock calls job for the blocks that cover n rows.
func (r *reducer[W]) eachBlock(n, entries int, job func(s *sweeper[W, W], from, to int)) {
	run := func(worker, i int) { job(r.sweepers[worker], i*simd.Lanes, min(n, (i+1)*simd.Lanes)) }
	if r.workers(entries) > 1 {
		work.Parallel(r.ctx, blocks(n), run)
		return
	}
	for i := range blocks(n) {
		work.Check(r.ctx)
		run(0, i)
	}
}

func blocks(rows int) int { return (rows + simd.Lanes - 1) / simd.Lanes }

// load opens a block with one of the given rows of m in each lane.
func load[W simd.Word](s *sweeper[W, W], m *matrix, rows []row, coeffs [][]W) {
	s.open(len(m.rowAt), m.groups)
	for i, r := range rows {
		if !m.tailsOnly {
			s.markOne(r.lead)
			s.block[r.lead][i] = int64(coeffs[r.poly][0])
		}
		set(s, i, r.tail, coeffs[r.poly][1:])
	}
}

// loadRandom opens a block with a random combination of the rows of m in each lane.
func (r *reducer[W]) loadRandom(s *sweeper[W, W], m *matrix, coeffs [][]W, stream uint64) {
	s.open(len(m.rowAt), m.groups)
	rng := rand.New(rand.NewPCG(r.seed, stream))
	for i := range m.targets {
		for lane := range simd.Lanes {
			s.single.Mult[0][lane] = W(rng.Uint64N(r.mod.P))
		}
		row := &m.targets[i]
		s.subLead(row, coeffs[row.poly])
		s.subTail(row, coeffs[row.poly], true)
	}
}

// remainders reduces each row of m by its pivots, and hands it to use as [sweeper.lane] gives it.
func (r *reducer[W]) remainders(m *matrix, coeffs [][]W, use func(i int, cols shape, coeffs []W)) {
	r.eachBlock(len(m.targets), m.entries, func(s *sweeper[W, W], from, to int) {
		load(s, m, m.targets[from:to], coeffs)
		s.sweepMatrix(m, coeffs)
		for i := from; i < to; i++ {
			cols, values := s.lane(i - from)
			use(i, cols, values)
		}
	})
}

// echelon is the set of new pivots, on the free columns of a matrix.
type echelon[C any] struct {
	pivots
	coeffs  [][]C
	entries int
}

func newEchelon[C any](columns int) *echelon[C] {
	return &echelon[C]{pivots: pivots{rowAt: slices.Repeat([]int32{none}, columns)}}
}

func (e *echelon[C]) add(r row, coeffs []C) {
	r.poly = int32(len(e.rows))
	e.rowAt[r.lead] = r.poly
	e.rows, e.coeffs, e.entries = append(e.rows, r), append(e.coeffs, coeffs), e.entries+len(coeffs)
}

// sorted returns the rows by increasing leading column.
func (e *echelon[C]) sorted() []row {
	rows := make([]row, 0, len(e.rows))
	for _, i := range e.rowAt {
		if i != none {
			rows = append(rows, e.rows[i])
		}
	}
	return rows
}

// inTurn returns the rows of m in the order in which to try them. The least are the quickest to reduce.
// But neighbours tend to depend on each other, so where random combinations will finish the work, rows
// from far apart come first.
func (r *reducer[W]) inTurn(m *matrix) []row {
	rows := slices.Clone(m.targets)
	slices.Reverse(rows)
	if !r.exact && len(rows) > 4*simd.Lanes && m.entries > 16*(len(rows)+len(m.rows)) {
		rand.New(rand.NewPCG(r.seed, 0)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	return rows
}

// surplus returns a number k with 2/p^k ≤ 2^-64.
func (r *reducer[W]) surplus() int {
	size := bits.Len64(r.mod.P) - 1
	return (65 + size - 1) / size
}

func (r *reducer[W]) surplusBlocks() int { return blocks(r.surplus()) }

// addPivots brings what a sweep left to reduced echelon form and adds its rows to e. It returns the lanes
// that are independent of the lanes before them.
func (r *reducer[W]) addPivots(e *echelon[W], s *sweeper[W, W]) (lanes uint32) {
	n := len(s.cols)
	if n == 0 {
		return 0
	}
	s.open(n, 0)
	for j := range n {
		widen(&s.block[j], &s.values[j])
	}
	var leads, leadLanes [simd.Lanes]int
	count := 0
	for j := range n {
		value := &s.values[j]
		fresh := r.field.Take(value, &s.block[j]) &^ lanes
		if fresh == 0 {
			continue
		}
		lane := bits.TrailingZeros32(fresh)
		r.clearColumn(s, j, lane)
		lanes |= 1 << lane
		leads[count], leadLanes[count] = j, lane
		count++
	}
	s.cost += n * count * takeCost

	// The rows share the columns that lead in none of them, unless that would make them much longer.
	entries := 0
	for j := range s.values {
		for _, lane := range leadLanes[:count] {
			entries += int(min(s.values[j][lane], 1))
		}
	}
	shared := count > 1 && n >= minFamilyTail && 3*entries > n*count
	var list []uint32
	if shared {
		list = make([]uint32, 0, n)
		for j, c := range s.cols {
			if !slices.Contains(leads[:count], j) {
				list = append(list, c)
			}
		}
	}
	first := len(e.rows)
	for k, lead := range leads[:count] {
		cols, values, later := r.laneCols[:0], append(r.laneCoeffs[:0], 1), leads[k+1:count]
		for j := lead + 1; j < n; j++ {
			if len(later) > 0 && later[0] == j {
				later = later[1:]
			} else if x := s.values[j][leadLanes[k]]; shared || x != 0 {
				cols, values = append(cols, s.cols[j]), append(values, x)
			}
		}
		r.laneCols, r.laneCoeffs = cols, values
		if shared {
			e.add(row{lead: s.cols[lead], tail: list[len(list)-len(cols):]}, slices.Clone(values))
		} else {
			e.add(row{lead: s.cols[lead], tail: slices.Clone(cols), group: none}, slices.Clone(values))
		}
	}
	if shared {
		fuse(e.rows[first:], 1)
		for i := first; i < len(e.rows); i++ {
			e.rows[i].group = int32(e.groups)
		}
		e.groups++
	}
	return lanes
}

// clearColumn makes one lane monic and subtracts it from the others, so that they vanish in column j.
// The lane is zero before that column, which has been taken into s.values.
func (r *reducer[W]) clearColumn(s *sweeper[W, W], j, lane int) {
	value, mult := &s.values[j], &s.single.Mult[0]
	inverse := r.mod.Inv(uint64(value[lane]))
	for i, x := range value {
		mult[i] = W(r.mod.Mul(uint64(x), inverse))
	}
	mult[lane] = W(r.mod.Sub(1, inverse))
	*value = simd.Vector[W]{}

	rest := s.block[j+1:]
	r.lane, r.laneCols = resized(r.lane, len(rest)), resized(r.laneCols, len(rest))
	r.field.Lane(r.lane, rest, lane)
	n := 0
	for k, x := range r.lane {
		r.lane[n], r.laneCols[n] = x, uint32(k)
		n += int(min(x, 1))
	}
	s.single.Coeffs[0] = r.lane
	r.field.Sub(rest, r.laneCols[:n], &s.single)
}

// backSubstitute returns the reduced echelon form of e, by increasing leading column.
func (r *reducer[W]) backSubstitute(e *echelon[W]) ([]shape, [][]W) {
	sorted := e.sorted()
	rows, values := make([]shape, len(sorted)), make([][]W, len(sorted))
	r.eachBlock(len(sorted), e.entries, func(s *sweeper[W, W], from, to int) {
		s.open(len(e.rowAt), e.groups)
		for i, row := range sorted[from:to] {
			set(s, i, row.tail, e.coeffs[row.poly][1:])
		}
		s.sweep(&e.pivots, e.coeffs)
		for i := from; i < to; i++ {
			cols, coeffs := s.lane(i - from)
			rows[i], values[i] = slices.Clone(cols), slices.Clone(coeffs)
		}
	})
	for i, row := range sorted {
		rows[i][0], values[i][0] = row.lead, 1
	}
	return rows, values
}
