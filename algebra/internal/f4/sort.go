package f4

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// An order compares monomials by one weight after another. Given bounds on the exponents, several of those
// weights fit side by side in a word, which is still linear in the exponents. Most matrices need just one
// such key, and a radix sort on it.

// sorter sorts packed monomials. Its memory is reused from one call to the next.
type sorter struct {
	entries, spare []keyed
	factors        []int64 // of the exponents, in the current key
	union          packed
}

type keyed struct {
	key   int64
	index uint32
}

// descending returns the indices of the given monomials, from the largest to the least.
func (s *sorter) descending(ctx context.Context, l *layout, monos packed) []uint32 {
	n := len(monos) / l.words
	s.entries, s.factors, s.union = resized(s.entries, n), resized(s.factors, l.slots), resized(s.union, l.words)
	clear(s.union)
	for i := range n {
		s.entries[i].index = uint32(i)
		for k, w := range l.at(monos, i) {
			s.union[k] |= w
		}
	}
	used := 0
	for _, row := range slices.Backward(l.matrix) {
		var spread int64
		for _, t := range row {
			spread += max(t.weight, -t.weight) * int64(l.exponent(s.union, t.slot))
		}
		size := bits.Len64(uint64(spread))
		if used+size > keyBits {
			s.sortByKey(ctx, l, monos)
			used = 0
		}
		if used == 0 {
			clear(s.factors)
		}
		for _, t := range row {
			s.factors[t.slot] -= t.weight << used
		}
		used += size
	}
	s.sortByKey(ctx, l, monos)
	order := make([]uint32, n)
	for i, e := range s.entries {
		order[i] = e.index
	}
	return order
}

// sortByKey sorts the entries by the current key, and keeps the order of those with equal keys.
func (s *sorter) sortByKey(ctx context.Context, l *layout, monos packed) {
	inPieces(ctx, len(s.entries), 2*l.slots, func(from, to int) {
		for i := from; i < to; i++ {
			e := &s.entries[i]
			e.key = l.dot(s.factors, l.at(monos, int(e.index)))
		}
	})
	if len(s.entries) < 48 {
		slices.SortStableFunc(s.entries, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
		return
	}
	low, high := int64(math.MaxInt64), int64(math.MinInt64)
	for _, e := range s.entries {
		low, high = min(low, e.key), max(high, e.key)
	}
	s.spare = resized(s.spare, len(s.entries))
	for shift := 0; (high-low)>>shift != 0; shift += 8 {
		work.Check(ctx)
		var starts [256]uint32
		for _, e := range s.entries {
			starts[uint8((e.key-low)>>(shift&63))]++
		}
		sum := uint32(0)
		for digit, count := range &starts {
			starts[digit], sum = sum, sum+count
		}
		for _, e := range s.entries {
			at := &starts[uint8((e.key-low)>>(shift&63))]
			s.spare[*at] = e
			*at++
		}
		s.entries, s.spare = s.spare, s.entries
	}
}

// pieceCost is the size of the pieces in which work is shared out.
const pieceCost = 50_000

// inPieces calls job on ranges that cover [0, n), on all cores if n items of the given cost are worth it.
func inPieces(ctx context.Context, n, cost int, job func(from, to int)) {
	size := max(1, pieceCost/max(1, cost))
	if n <= 2*size {
		job(0, n)
		return
	}
	work.Parallel(ctx, (n+size-1)/size, func(_, i int) { job(i*size, min(n, (i+1)*size)) })
}
