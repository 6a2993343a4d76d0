package command

import (
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// This file reads the many forms of arguments that make a matrix.

type matrixSpace struct {
	ring       field.Ring
	rows, cols int
}

func (s matrixSpace) String() string {
	return fmt.Sprintf("MatrixSpace(%v, %d, %d)", s.ring, s.rows, s.cols)
}

func (s matrixSpace) filled(entry func(field.Ring) field.Element) *matrix.Matrix {
	return matrix.Build(s.ring, s.rows, s.cols, func(_, _ int) field.Element { return entry(s.ring) })
}

func spaceOfArguments(t *eval.Thread, args []Value) matrixSpace {
	k, args := leadingRing(args, field.ZZ)
	if len(args) == 0 || len(args) > 2 {
		eval.Raise(eval.TypeError, "give an optional ring, and then one or two sizes")
	}
	return matrixSpace{k, mustBe[int](t, nil, args[0]), mustBe[int](t, nil, args[len(args)-1])}
}

// leadingRing takes a ring off the front of args, if there is one.
func leadingRing(args []Value, fallback field.Ring) (field.Ring, []Value) {
	if k, ok := firstOf(args).(field.Ring); ok {
		return k, args[1:]
	}
	return fallback, args
}

// entriesIn moves values into k, or if that is nil into the ring where they meet.
func entriesIn(t *eval.Thread, k field.Ring, values []Value) (field.Ring, []field.Element) {
	if k != nil {
		entries := make([]field.Element, len(values))
		for i, v := range values {
			if own := field.RingOf(v); own != nil && k.Same(own) {
				entries[i] = v.(field.Element)
			} else {
				entries[i] = elementOf(t, k, v)
			}
		}
		return k, entries
	}
	k, entries, err := field.Unify(mustBe[[]field.Element](t, nil, eval.Tuple(values))...)
	return k, eval.Must(entries, err)
}

// matrixOf is the command matrix with positional arguments only.
func matrixOf(t *eval.Thread, k field.Ring, args []Value) *matrix.Matrix {
	return newMatrix(t, args, k, Optional[int]{}, Optional[int]{}, false)
}

func newMatrix(t *eval.Thread, args []Value, k field.Ring, nrows, ncols Optional[int], _ bool) *matrix.Matrix {
	k, args = leadingRing(args, k)
	if last := len(args) - 1; last == 1 && is[field.Ring](args[1]) {
		k, args = args[1].(field.Ring), args[:1]
	}
	for _, size := range []*Optional[int]{&nrows, &ncols} {
		if !size.OK && is[integer.Int](firstOf(args)) {
			*size, args = mustBe[Optional[int]](t, nil, args[0]), args[1:]
		}
		if size.Value < 0 {
			eval.Raise(eval.ValueError, "the size of a matrix cannot be negative")
		}
	}
	if len(args) > 1 {
		eval.Raise(eval.TypeError, "matrix() takes a ring, sizes, and one list of entries; put the rows in a list: matrix([[1, 2], [3, 4]])")
	}
	data := eval.Int(0)
	if len(args) == 1 {
		data = args[0]
	}
	rows, cols, values := matrixEntries(t, data, nrows.Or(-1), ncols.Or(-1))
	if own, ok := data.(interface{ Ring() field.Ring }); ok && k == nil {
		k = own.Ring()
	}
	k, entries := entriesIn(t, k, values)
	return eval.Must(matrix.New(k, rows, cols, entries))
}

// matrixEntries lists the entries that data stands for. A size that was not given is -1.
func matrixEntries(t *eval.Thread, data Value, rows, cols int) (_, _ int, values []Value) {
	tabulate := func(entry func(i, j int) Value) (int, int, []Value) {
		if rows = max(rows, 0); cols < 0 {
			cols = rows
		}
		for n := range matrix.Zero(field.ZZ, rows, cols).Entries() {
			values = append(values, entry(n/cols, n%cols))
		}
		return rows, cols, values
	}
	switch data := data.(type) {
	case eval.Callable:
		return tabulate(func(i, j int) Value { return t.Call(data, eval.Int(i), eval.Int(j)) })
	case *matrix.Matrix:
		if rows < 0 {
			rows, cols = data.NumRows(), data.NumCols()
		}
		return matrixEntries(t, eval.Tuple(valuesOf(data.Entries())), rows, cols)
	case *eval.Dict:
		var extent [2]int
		if cols < 0 {
			cols = rows
		}
		for key := range data.All() {
			at := mustBe[[2]int](t, nil, key)
			if extent = [2]int{max(extent[0], at[0]+1), max(extent[1], at[1]+1)}; min(at[0], at[1]) < 0 ||
				rows >= 0 && (at[0] >= rows || at[1] >= cols) {
				eval.Raise(eval.IndexError, "the position %s is outside the matrix", t.Brief(key))
			}
		}
		if rows < 0 {
			rows, cols = extent[0], extent[1]
		}
		return tabulate(func(i, j int) Value {
			if v := data.Get(t, eval.Tuple{eval.Int(i), eval.Int(j)}); v != nil {
				return v
			}
			return eval.Int(0)
		})
	}
	if field.RingOf(data) != nil {
		if t.Truth(data) && (rows < 0 || cols >= 0 && cols != rows) {
			eval.Raise(eval.TypeError, "a scalar other than 0 makes only a square matrix of a given size")
		}
		return tabulate(func(i, j int) Value {
			if i == j {
				return data
			}
			return t.Binary("*", eval.Int(0), data)
		})
	}
	items := t.Items(data)
	if len(items) == 0 || field.RingOf(items[0]) != nil || !isSequence(t, items[0]) {
		switch {
		case rows < 0 && cols > 0:
			rows = len(items) / cols
		case rows < 0:
			rows = min(len(items), 1)
		}
		if cols < 0 {
			cols = len(items) / max(rows, 1)
		}
		return rows, cols, items
	}
	for i, item := range items {
		row := t.Items(item)
		if cols < 0 {
			cols = len(row)
		}
		if len(row) != cols {
			eval.Raise(eval.ValueError, "row %d has length %d, but the matrix has %s", i, len(row), eval.Count(cols, "column"))
		}
		values = append(values, row...)
	}
	if rows >= 0 && rows != len(items) {
		eval.Raise(eval.ValueError, "the matrix is to have %s, but the list has %d", eval.Count(rows, "row"), len(items))
	}
	return len(items), cols, values
}

func blockMatrix(t *eval.Thread, args []Value, _ bool) *matrix.Matrix {
	k, args := leadingRing(args, field.ZZ)
	if len(args) != 1 && len(args) != 3 {
		eval.Raise(eval.TypeError, "block_matrix() takes a list of rows of blocks, or two sizes and a list of blocks")
	}
	items := t.Items(args[len(args)-1])
	var grid [][]Value
	if len(args) == 3 && !isListOrTuple(firstOf(items)) {
		rows, cols := mustBe[int](t, nil, args[0]), mustBe[int](t, nil, args[1])
		if cols < 1 || rows*cols != len(items) {
			eval.Raise(eval.ValueError, "%d × %d blocks were asked for, but the list has %d", rows, cols, len(items))
		}
		grid = slices.Collect(slices.Chunk(items, cols))
	} else {
		for _, row := range items {
			if !isListOrTuple(row) {
				eval.Raise(eval.TypeError, "put each row of blocks in a list, as in block_matrix([[A, B], [C, D]])")
			}
			grid = append(grid, t.Items(row))
		}
	}
	heights, widths := map[int]int{}, map[int]int{}
	for range 2 * len(grid) { // a scalar passes a size from its row to its column, and back
		for i, row := range grid {
			for j, block := range row {
				if a, ok := block.(*matrix.Matrix); ok {
					heights[i], widths[j] = a.NumRows(), a.NumCols()
				} else if size := max(heights[i], widths[j]); t.Truth(block) && min(heights[i], widths[j]) == 0 {
					heights[i], widths[j] = size, size
				}
			}
		}
	}
	var whole *matrix.Matrix
	for i, row := range grid {
		strip := matrix.Zero(k, heights[i], 0)
		for j, block := range row {
			a, ok := block.(*matrix.Matrix)
			if !ok && min(heights[i], widths[j]) == 0 {
				eval.Raise(eval.ValueError, "the size of the block in row %d and column %d cannot be told from the others", i, j)
			} else if !ok {
				a = matrixOf(t, nil, []Value{eval.Int(heights[i]), eval.Int(widths[j]), block})
			}
			strip = onMatrices((*matrix.Matrix).Augment)(strip, a)
		}
		if i > 0 {
			strip = onMatrices((*matrix.Matrix).Stack)(whole, strip)
		}
		whole = strip
	}
	if whole == nil {
		return matrix.Zero(k, 0, 0)
	}
	return whole
}
