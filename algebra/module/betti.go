package module

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/schreyer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Betti is a table of graded Betti numbers. The entry in column i and row j counts the basis vectors of
// degree i + j in step i of a resolution.
type Betti struct {
	numbers map[schreyer.Cell]int // those that are not zero
	cut     bool
}

// Betti returns the table of the minimal resolution of a graded module. Over a quotient ring it may be only
// the beginning, as in [Module.Resolution]. Over QQ and without proof, ranks modulo a random prime of 62
// bits are trusted, which can be much quicker.
func (m *Module) Betti(ctx context.Context, proof bool) (_ *Betti, err error) {
	defer work.Catch(&err)
	m.requireGraded("a Betti table")
	if len(m.modulus) > 0 {
		return work.Must(m.Resolution(ctx, -1)).Betti()
	}
	return m.bettiTable(ctx, proof), nil
}

func (m *Module) bettiTable(ctx context.Context, proof bool) *Betti {
	compute := func() *Betti {
		return &Betti{numbers: schreyer.Betti(ctx, m.presentation(ctx).relationBasis(ctx), proof)}
	}
	if _, known := m.betti.Peek(); !known && !proof {
		return compute()
	}
	return m.betti.Get(compute)
}

// IsComplete reports whether the table has all the columns of the resolution.
func (b *Betti) IsComplete() bool { return !b.cut }

// Number returns the number of basis vectors of the given degree in step i.
func (b *Betti) Number(i, degree int) int { return b.numbers[schreyer.Cell{Level: i, Degree: degree}] }

// Length returns the number of the last column, or -1 if the table is empty.
func (b *Betti) Length() int {
	length := -1
	for c := range b.numbers {
		length = max(length, c.Level)
	}
	return length
}

// RowRange returns the numbers of the first and the last row. The last is the regularity. For an empty
// table they are 0 and -1.
func (b *Betti) RowRange() (first, last int) {
	if len(b.numbers) == 0 {
		return 0, -1
	}
	first, last = math.MaxInt, math.MinInt
	for c := range b.numbers {
		first, last = min(first, c.Degree-c.Level), max(last, c.Degree-c.Level)
	}
	return first, last
}

// Row returns row j.
func (b *Betti) Row(j int) []int {
	row := make([]int, b.Length()+1)
	for i := range row {
		row[i] = b.Number(i, i+j)
	}
	return row
}

// OccupiedRows returns the numbers of the rows that are not all zero, in increasing order.
func (b *Betti) OccupiedRows() (rows []int) {
	for c := range b.numbers {
		rows = append(rows, c.Degree-c.Level)
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// Rows returns all rows from the first to the last.
func (b *Betti) Rows() (rows [][]int, err error) {
	first, last := b.RowRange()
	if last-first > 1_000_000 {
		return nil, algebra.Errorf(algebra.ErrTooLarge, "the Betti table has %d rows", last-first+1)
	}
	for j := first; j <= last; j++ {
		rows = append(rows, b.Row(j))
	}
	return rows, nil
}

// Totals returns the sum of each column: the ranks of the free modules.
func (b *Betti) Totals() []int {
	totals := make([]int, b.Length()+1)
	for c, n := range b.numbers {
		totals[c.Level] += n
	}
	return totals
}

// Equal reports whether two tables have the same entries.
func (b *Betti) Equal(c *Betti) bool { return maps.Equal(b.numbers, c.numbers) }

func (b *Betti) degrees(i int) (degrees []int) {
	for _, j := range b.OccupiedRows() {
		degrees = append(degrees, slices.Repeat([]int{i + j}, b.Number(i, i+j))...)
	}
	return degrees
}
