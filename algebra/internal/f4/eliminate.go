package f4

// Each core takes the next block, reduces it by the matrix and by the new pivots that were known when it
// began, and then waits its turn to add pivots of its own. The order of the blocks thus depends on timing,
// but the reduced echelon form does not.

import (
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// elimination is the search for the new pivots of one matrix.
type elimination[W simd.Word] struct {
	*reducer[W]
	m      *matrix
	coeffs [][]W
	done   atomic.Bool

	mutex        sync.Mutex // guards all below
	found        *echelon[W]
	rank         int   // a bound on their number
	rest         []row // the rows that no block has taken
	unfinished   int   // how many have been taken and not finished
	random       bool  // the blocks are random combinations from now on
	streams      uint64
	zeros        int // among the combinations
	cost, wasted int // of the rows so far, and of those that vanished
	unspent      int
	useful       []row
}

// eliminate finds the new pivots of m, and stops at rank of them. If r is exact, it also returns rows of
// m that give them all.
func (r *reducer[W]) eliminate(m *matrix, coeffs [][]W, rank int) (e *echelon[W], useful []row) {
	x := &elimination[W]{reducer: r, m: m, coeffs: coeffs, found: newEchelon[W](m.free), rank: min(rank, m.free, len(m.targets)), rest: r.inTurn(m)}
	// Where the last matrix gave little, single rows would only waste a block.
	x.random = r.combined && blocks(len(m.targets)) > r.surplusBlocks()
	r.seed = mix(r.seed, uint64(m.entries))
	x.done.Store(x.rank == 0)
	for workers := r.workers(m.entries); !x.done.Load(); x.unspent = 0 {
		// The meter may switch to another route, so it is only told while no block is open.
		const blocksAtOnce = 8
		if workers == 1 {
			work.Check(r.ctx)
			x.reduceBlock(r.sweepers[0], false)
		} else {
			work.Parallel(r.ctx, workers*blocksAtOnce, func(worker, _ int) { x.reduceBlock(r.sweepers[worker], true) })
		}
		r.meter.spend(x.unspent)
	}
	if blocks(len(m.targets)) > r.surplusBlocks() {
		r.combined = x.random && len(x.found.rows) < 2*simd.Lanes
	}
	return x.found, x.useful
}

// wholeCost is about the cost of a block that uses every pivot.
func (x *elimination[W]) wholeCost() int { return x.m.entries/simd.Fused + takeCost*len(x.m.rowAt) }

// take returns the next rows, or the number of a random stream, or neither if there is no more to do.
func (x *elimination[W]) take(shared bool) (rows []row, stream uint64, known pivots, coeffs [][]W) {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	finished, whole := blocks(len(x.m.targets)-len(x.rest)-x.unfinished), x.wholeCost()
	if !x.random && !x.exact && blocks(len(x.rest)) > x.surplusBlocks()+1 && 4*x.cost > finished*whole && 4*x.wasted > whole {
		x.random, x.rank = true, min(x.rank, len(x.found.rows)+x.unfinished+len(x.rest))
	}
	switch {
	case x.done.Load() || !x.random && len(x.rest) == 0:
		return nil, 0, known, nil
	case x.random:
		x.streams++
		stream = x.streams
	default:
		n := min(len(x.rest), simd.Lanes)
		rows, x.rest, x.unfinished = x.rest[:n], x.rest[n:], x.unfinished+n
	}
	if known = x.found.pivots; shared {
		known.rowAt = slices.Clone(known.rowAt)
	}
	return rows, stream, known, x.found.coeffs
}

func (x *elimination[W]) reduceBlock(s *sweeper[W, W], shared bool) {
	rows, stream, known, coeffs := x.take(shared)
	switch s.cost = 0; {
	case rows != nil:
		load(s, x.m, rows, x.coeffs)
	case stream != 0:
		x.loadRandom(s, x.m, x.coeffs, stream)
	default:
		return
	}
	s.stop = &x.done
	s.sweepMatrix(x.m, x.coeffs)
	s.sweepAgain(&known, coeffs)
	s.stop = nil

	x.mutex.Lock()
	defer x.mutex.Unlock()
	if x.done.Load() {
		return
	}
	s.sweepAgain(&x.found.pivots, x.found.coeffs)
	lanes := x.addPivots(x.found, s)
	vanished := simd.Lanes - bits.OnesCount32(lanes)
	if x.unspent += s.cost; rows == nil {
		x.zeros += vanished
	} else {
		x.cost, x.wasted, x.unfinished = x.cost+s.cost, x.wasted+s.cost*vanished/simd.Lanes, x.unfinished-len(rows)
	}
	for ; lanes != 0 && x.exact; lanes &= lanes - 1 {
		x.useful = append(x.useful, rows[bits.TrailingZeros32(lanes)])
	}
	x.done.Store(len(x.found.rows) >= x.rank || x.zeros >= x.surplus() || len(x.rest)+x.unfinished == 0)
}
