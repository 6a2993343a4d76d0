package split

// Linear algebra modulo 2, by structured Gaussian elimination.
//
// Most columns of the sieve's matrix have few entries. Eliminating those first, on rows kept as sorted
// lists, leaves a dense matrix a few times smaller than the factor base, which is reduced as rows of bits.
// Each row records the original rows that it is the sum of, as entries in extra columns.

import (
	"context"
	"crypto/subtle"
	"iter"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// cancelPairs removes equal neighbours, two at a time, in place.
func cancelPairs(sorted []int32) []int32 {
	kept := sorted[:0]
	for _, c := range sorted {
		if n := len(kept); n > 0 && kept[n-1] == c {
			kept = kept[:n-1]
		} else {
			kept = append(kept, c)
		}
	}
	return kept
}

// sumOfRows returns the entries that are in just one of two sorted lists.
func sumOfRows(a, b []int32) []int32 {
	sum := make([]int32, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			sum, a = append(sum, a[0]), a[1:]
		case a[0] > b[0]:
			sum, b = append(sum, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}

// eliminateLight removes some columns that have at most limit entries, each with one row. It returns the
// rows that are left.
func eliminateLight(ctx context.Context, rows [][]int32, columns, limit int) [][]int32 {
	start := make([]int32, columns+1)
	for _, row := range rows {
		for _, c := range row {
			if int(c) < columns {
				start[c]++
			}
		}
	}
	for c := range columns {
		start[c+1] += start[c]
	}
	holders := make([]int32, start[columns])
	for i, row := range rows {
		work.Check(ctx)
		for _, c := range row {
			if int(c) < columns {
				start[c]--
				holders[start[c]] = int32(i)
			}
		}
	}
	// A column's list of holders stays right as long as no pivot row has had an entry in that column.
	stale := make([]bool, columns)
	for c := columns - 1; c >= 0; c-- {
		list := holders[start[c]:start[c+1]]
		if stale[c] || len(list) == 0 || len(list) > limit {
			continue
		}
		work.Check(ctx)
		pivot := slices.MinFunc(list, func(i, j int32) int { return len(rows[i]) - len(rows[j]) })
		for _, i := range list {
			if i != pivot {
				rows[i] = sumOfRows(rows[i], rows[pivot])
			}
		}
		for _, other := range rows[pivot] {
			if int(other) < columns {
				stale[other] = true
			}
		}
		rows[pivot] = nil
	}
	return slices.DeleteFunc(rows, func(row []int32) bool { return row == nil })
}

// dependencies yields sets of rows whose sum is 0. A row lists its columns in increasing order, and is overwritten.
func dependencies(ctx context.Context, rows [][]int32, columns int) iter.Seq[[]int32] {
	for i := range rows {
		rows[i] = append(rows[i], int32(columns+i))
	}
	for limit := 1; limit <= 2+len(rows)/400 && limit <= 32; {
		before := len(rows)
		if rows = eliminateLight(ctx, rows, columns, limit); 50*(before-len(rows)) <= before {
			limit *= 2
		}
	}
	// The columns that are left are numbered anew, the light ones first.
	position, width := make([]int, columns), 0
	for _, row := range rows {
		for _, c := range row {
			if int(c) < columns {
				position[c] = 1
			}
		}
	}
	for c, used := range slices.Backward(position) {
		position[c], width = width, width+used
	}
	return func(yield func([]int32) bool) {
		pivots := make([][]byte, width)
		for i, row := range rows {
			work.Report(ctx, "linear algebra of the quadratic sieve", i, len(rows))
			dense := make([]byte, (width+i)/8+1)
			set := func(j int) { dense[j/8] |= 1 << (j % 8) }
			has := func(j int) bool { return dense[j/8]>>(j%8)&1 == 1 }
			set(width + i)
			for _, c := range row {
				if int(c) < columns {
					set(position[c])
				}
			}
			j := 0
			for ; j < width && (!has(j) || pivots[j] != nil); j++ {
				if has(j) {
					subtle.XORBytes(dense[j/8:], dense[j/8:], pivots[j][j/8:])
				}
			}
			if j < width {
				pivots[j] = dense
				continue
			}
			var subset []int32
			for k, row := range rows[:i+1] {
				if first, _ := slices.BinarySearch(row, int32(columns)); has(width + k) {
					for _, c := range row[first:] {
						subset = append(subset, c-int32(columns))
					}
				}
			}
			if slices.Sort(subset); !yield(cancelPairs(subset)) {
				return
			}
		}
	}
}
