package free

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Complex is a chain of free modules. Maps[i] lists the images in Modules[i] of the basis of Modules[i+1].
type Complex struct {
	Modules []Module
	Maps    [][]Vector
}

// Prune returns c without the summands R → R that the constant entries of its maps split off. Each basis
// but the first is then sorted by degree.
func (c Complex) Prune(ctx context.Context) (pruned Complex) {
	alive := make([][]int, len(c.Modules))
	for i, f := range c.Modules {
		alive[i] = groebner.Others(f.Rank(), nil)
		if i > 0 {
			slices.SortStableFunc(alive[i], func(a, b int) int { return cmp.Compare(f.Degrees[a], f.Degrees[b]) })
		}
	}
	// From the last map down, so that no work goes into columns that are dropped anyway.
	maps := make([][]Vector, len(c.Maps))
	for i := len(c.Maps) - 1; i >= 0; i-- {
		maps[i] = slices.Clone(c.Maps[i])
		for _, j := range alive[i+1] {
			maps[i][j] = slices.Clone(maps[i][j])
		}
		for found := true; found; {
			found = false
			for _, j := range slices.Clone(alive[i+1]) {
				if row, ok := constantEntry(maps[i][j], alive[i]); ok {
					alive[i] = slices.DeleteFunc(alive[i], func(k int) bool { return k == row })
					alive[i+1] = slices.DeleteFunc(alive[i+1], func(k int) bool { return k == j })
					c.Modules[i].clearRow(ctx, maps[i], alive[i+1], row, maps[i][j])
					found = true
				}
			}
		}
	}
	for i, f := range c.Modules {
		pruned.Modules = append(pruned.Modules, Module{f.Ring, pick(f.Degrees, alive[i])})
		if i > 0 {
			columns := pick(maps[i-1], alive[i])
			for j, v := range columns {
				work.Check(ctx)
				columns[j] = pick(v, alive[i-1])
			}
			pruned.Maps = append(pruned.Maps, columns)
		}
	}
	return pruned
}

func constantEntry(v Vector, rows []int) (int, bool) {
	for _, i := range slices.Backward(rows) {
		if !v[i].IsZero() && v[i].IsConstant() {
			return i, true
		}
	}
	return 0, false
}

// clearRow subtracts multiples of the pivot, whose entry in the row is constant, from the chosen columns.
func (f Module) clearRow(ctx context.Context, columns []Vector, chosen []int, row int, pivot Vector) {
	k := f.Ring.Base()
	scale := k.Neg(field.Inv(k, pivot[row].LeadingCoeff()))
	for _, j := range chosen {
		if entry := columns[j][row]; !entry.IsZero() {
			f.addMultiple(ctx, columns[j], entry.Scale(scale), pivot)
		}
	}
}

// pick returns the items with the given numbers.
func pick[T any](items []T, numbers []int) []T {
	picked := make([]T, len(numbers))
	for i, j := range numbers {
		picked[i] = items[j]
	}
	return picked
}
