package nagao

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const (
	segment   = 1 << 17                 // the most numerators in one job
	chunk     = 2048                    // the most that one call of the kernel covers
	group     = 16                      // the primes whose rows are added at once
	maxCoarse = math.MaxInt16/group - 1 // so that the rows of a group cannot overflow
)

// scanner is the state of one worker.
type scanner struct {
	*sieve
	ctx      context.Context
	den      int64
	inverses []uint64 // of den modulo the first primes, with 0 where there is none
	sums     []int32
	rows     []int16
	doubled  []int16
}

// scan offers the best fibres with numerators in [first, last] over a denominator.
func (s *scanner) scan(first, last, den int64) {
	stride := int64(1)
	if den%2 == 0 {
		first, stride = first|1, 2
	}
	if first > last {
		return
	}
	if den != s.den {
		s.den, s.inverses = den, s.inverses[:0]
	}
	n := int((last-first)/stride + 1)
	s.sums = zeroed(s.sums, wholeBlocks(n))
	s.invert(s.vectored)
	for from := 0; from < s.vectored; from += group {
		work.Check(s.ctx)
		s.addRows(from, min(from+group, s.vectored), first, stride)
	}
	least := s.leastSum()
	for i, sum := range s.sums[:n] {
		if sum < least {
			continue
		}
		if num := first + int64(i)*stride; modp.GCD(uint64(max(num, -num)), uint64(den)) == 1 && s.mayPass(num, float64(sum)*s.unit) {
			s.judge(num)
			least = s.leastSum()
		}
	}
}

// leastSum returns the least sum of coarse terms that may pass.
func (s *scanner) leastSum() int32 {
	if s.vectored == 0 || s.vectored < s.stages[0].primes {
		return math.MinInt32
	}
	return int32(max(math.MinInt32, min(math.MaxInt32, math.Floor(s.floor(0)/s.unit))))
}

// invert makes sure of the inverses modulo the first n primes.
func (s *scanner) invert(n int) {
	for i := len(s.inverses); i < n; i++ {
		inverse, ok := s.primes[i].TryInv(s.primes[i].FromInt64(s.den))
		if !ok {
			inverse = 0
		}
		s.inverses = append(s.inverses, inverse)
	}
}

// place returns the index of num/den in the tables of prime number i.
func (s *scanner) place(i int, num int64) uint64 {
	p := &s.primes[i]
	if s.inverses[i] == 0 {
		return p.P
	}
	return p.Mul(p.FromInt64(num), s.inverses[i])
}

// addRows adds the coarse terms at the primes numbered from from to to.
func (s *scanner) addRows(from, to int, first, stride int64) {
	// A row holds a period and a chunk, so that any chunk of the sequence can be cut out of it.
	size := min(len(s.sums), int(s.primes[to-1].P)+chunk)
	if len(s.rows) < group*size {
		s.rows = make([]int16, 2*group*size)
	}
	for i := from; i < to; i++ {
		p, row := &s.primes[i], s.rows[(i-from)*size:][:size]
		if s.inverses[i] == 0 {
			row[0] = p.coarse[p.P]
			repeat(row, 1)
			continue
		}
		s.gather(row[:min(size, int(p.P))], p.coarse[:p.P], uint(s.place(i, first)), uint(s.place(i, stride)))
		repeat(row, int(p.P))
	}
	var starts [group]uint32
	for at := 0; at < len(s.sums); at += chunk {
		for i := range to - from {
			starts[i] = uint32(i*size) + uint32(at)%uint32(s.primes[from+i].P)
		}
		simd.AddWindows(s.sums[at:min(at+chunk, len(s.sums))], s.rows, starts[:to-from])
	}
}

// gather sets row[i] to the entry of the table at start + i·step, modulo its length.
func (s *scanner) gather(row, table []int16, start, step uint) {
	p := uint(len(table))
	add := func(a, b uint) uint { return min(a+b, a+b-p) }
	if len(row) > len(table)/16 {
		// In a table that is written twice, eight entries need one reduction. A place fits in 16 bits, so
		// the compiler needs no test of bounds.
		if s.doubled == nil {
			s.doubled = make([]int16, 1<<16)
		}
		doubled := (*[1 << 16]int16)(s.doubled)
		copy(doubled[copy(doubled[:], table):], table)
		var offsets [9]uint
		for i := range 8 {
			offsets[i+1] = add(offsets[i], step)
		}
		at := func(i int) int16 { return doubled[uint16(start+offsets[i])] }
		for ; len(row) >= 8; row, start = row[8:], add(start, offsets[8]) {
			row[0], row[1], row[2], row[3] = at(0), at(1), at(2), at(3)
			row[4], row[5], row[6], row[7] = at(4), at(5), at(6), at(7)
		}
	}
	for i := range row {
		row[i], start = table[start], add(start, step)
	}
}

// mayPass continues an upper bound for the sum of the first stage through the later ones that have tables.
func (s *scanner) mayPass(num int64, sum float64) bool {
	i := s.vectored
	for j, stage := range s.stages {
		if stage.primes > s.tabulated {
			break
		}
		for s.invert(stage.primes); i < stage.primes; i++ {
			p := &s.primes[i]
			sum += s.ceiling(p, p.traces[s.place(i, num)])
		}
		if sum < s.floor(j) {
			return false
		}
	}
	return true
}

// judge scores a fibre exactly as [Score.Of] does, and offers it if it is smooth and passes every stage.
func (s *scanner) judge(num int64) {
	work.Check(s.ctx)
	t := integer.ReducedRat(integer.New(num), integer.New(s.den))
	fibre := s.surface.Fibre(t.Num(), t.Den())
	if fibre.Disc.IsZero() {
		return
	}
	s.invert(s.tabulated)
	var sum total
	i, score := 0, 0.0
	for j, stage := range s.stages {
		for ; i < stage.primes; i++ {
			p, trace := &s.primes[i], int16(cusp)
			if i < s.tabulated {
				trace = p.traces[s.place(i, num)]
			}
			if trace != cusp {
				sum.add(s.ceiling(p, trace))
				continue
			}
			work.Check(s.ctx)
			sum.add(s.Score.counted(s.ctx, fibre, int(p.P)))
		}
		if score = sum.value() / s.Score.divisor(stage.Bound); score < s.cutoff(j) {
			return
		}
	}
	s.best.offer(Fibre{t, score})
}
