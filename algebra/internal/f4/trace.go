package f4

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
)

// Modulo all but a few primes, a computation has the same matrices, and the same rows of them give new
// elements. A trace records these once. Its replay needs no monomials, no pairs and no rows that reduce to
// zero, and it serves sixteen primes at once, one in each lane.
//
// A lane fails if a pivot vanishes in it, or if it has a term that the trace lacks. When most lanes fail,
// the prime of the trace was the unlucky one.

// vector is a coefficient modulo sixteen primes.
type vector = simd.Vector[uint32]

// plan is a list of stages. Each takes the coefficients of some polynomials to those of others.
type plan []func(*lanes, [][]vector) [][]vector

const allLanes = 1<<simd.Lanes - 1

// lanes is the state of a replay.
type lanes struct {
	sweeper[vector, uint32]
	mods          [simd.Lanes]modp.Modulus
	one, minusOne vector
	failed        uint32
}

// replay returns the results of p. They mean nothing in the lanes that have failed.
func (l *lanes) replay(ctx context.Context, p plan, mods []modp.Modulus, coeffs [][]vector) [][]vector {
	var primes vector
	for i, mod := range mods {
		l.mods[i], primes[i], l.one[i], l.minusOne[i] = mod, uint32(mod.P), 1, uint32(mod.P-1)
	}
	l.ctx, l.kernel, l.failed = ctx, simd.NewMulti(&primes), 0
	for _, stage := range p {
		if coeffs = stage(l, coeffs); l.failed == allLanes {
			return nil
		}
	}
	return coeffs
}

// trace is the record of one run of the engine.
type trace struct {
	steps []traceStep
	last  traceStep // the reduction of the tails
}

// traceStep is a matrix, cut down to its useful rows, and the columns of its results.
type traceStep struct {
	*matrix
	leads []uint32
	tails [][]uint32
}

func (t *trace) record(m *matrix, rows []shape, tails [][]uint32) {
	step := traceStep{m, make([]uint32, len(rows)), tails}
	for i, row := range rows {
		step.leads[i] = row[0]
	}
	for i := range m.targets {
		m.targets[i].group = none
	}
	t.steps = append(t.steps, step)
}

func (t trace) replay(l *lanes, inputs [][]vector) [][]vector {
	coeffs := slices.Clip(inputs)
	for _, step := range t.steps {
		e := l.eliminate(step, coeffs)
		if l.failed == allLanes {
			return nil
		}
		// From the last row up, each is reduced by rows that are reduced already.
		results := make([][]vector, len(step.leads))
		for i, lead := range slices.Backward(step.leads) {
			r := &e.rows[e.rowAt[lead]]
			l.open(step.free, 0)
			l.single.Mult[0] = l.minusOne
			l.subTail(r, e.coeffs[r.poly], true)
			l.sweep(&e.pivots, e.coeffs)
			results[i] = l.collect(step.tails[i])
			r.tail, e.coeffs[r.poly] = step.tails[i], results[i]
		}
		coeffs = append(coeffs, results...)
	}
	results := make([][]vector, len(t.last.targets))
	for i := range results {
		l.reduce(t.last.matrix, i, coeffs)
		results[i] = l.collect(t.last.tails[i])
	}
	return results
}

// reduce sweeps row i of m.
func (l *lanes) reduce(m *matrix, i int, coeffs [][]vector) {
	r := &m.targets[i]
	l.open(len(m.rowAt), m.groups)
	l.single.Mult[0] = l.minusOne
	if !m.tailsOnly {
		l.subLead(r, coeffs[r.poly])
	}
	l.subTail(r, coeffs[r.poly], true)
	l.sweepMatrix(m, coeffs)
}

// eliminate returns the new pivots of a step, or fails all lanes if they are not those of the trace.
func (l *lanes) eliminate(step traceStep, coeffs [][]vector) *echelon[vector] {
	e := newEchelon[vector](step.free)
	for i := range step.targets {
		l.reduce(step.matrix, i, coeffs)
		l.sweepAgain(&e.pivots, e.coeffs)
		if len(l.cols) == 0 {
			l.failed = allLanes
			return nil
		}
		if _, ok := slices.BinarySearch(step.leads, l.cols[0]); !ok {
			l.failed = allLanes
			return nil
		}
		e.add(row{lead: l.cols[0], tail: slices.Clone(l.cols[1:]), group: none}, l.monic())
	}
	return e
}

// monic returns what a sweep left, divided by its first value.
func (l *lanes) monic() []vector {
	for i, x := range l.values[0] {
		inverse, ok := l.mods[i].TryInv(uint64(x))
		if !ok {
			l.failed |= 1 << i
		}
		l.single.Mult[0][i] = uint32(l.mods[i].Neg(inverse))
	}
	l.single.Coeffs[0] = l.values
	l.kernel.Sub(l.block, l.cols, &l.single)
	out := make([]vector, len(l.cols))
	for j, c := range l.cols {
		l.kernel.Take(&out[j], &l.block[c])
	}
	return out
}

// collect returns the coefficients of a monic polynomial whose tail is what a sweep left, spread over the
// given columns.
func (l *lanes) collect(tail []uint32) []vector {
	out, k := make([]vector, 1+len(tail)), 0
	out[0] = l.one
	for j, c := range l.cols {
		for k < len(tail) && tail[k] < c {
			k++
		}
		if k < len(tail) && tail[k] == c {
			out[1+k] = l.values[j]
			continue
		}
		for i, x := range l.values[j] {
			l.failed |= min(x, 1) << i
		}
	}
	return out
}
