// Package hilbert works with the Hilbert scheme of points of the plane, whose points are the ideals of
// k[x, y] of a finite colength N.
//
// A partition λ of N names a staircase of N monomials, and the chart of λ is the open set of the ideals I
// for which those monomials are a basis of k[x, y]/I. In that chart I has one generator for each monomial
// on the border of the staircase, and their coefficients are its coordinates.
package hilbert

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Partition is a list of positive parts that never increase. Part j counts the monomials xⁱyʲ of its staircase.
type Partition []int

// maxSize keeps the matrices of a staircase within ordinary memory.
const maxSize = 5000

// Size returns the sum of the parts.
func (p Partition) Size() (size int) {
	for _, part := range p {
		size += part
	}
	return size
}

func (p Partition) String() string {
	text := strings.ReplaceAll(strings.Trim(fmt.Sprint([]int(p)), "[]"), " ", ", ")
	if len(p) == 1 {
		text += ","
	}
	return "(" + text + ")"
}

func (p Partition) check() {
	for j, part := range p {
		if part < 1 || j > 0 && part > p[j-1] {
			work.Rejectf("%v is not a partition: the parts must be positive and must not increase", p)
		}
		if part > maxSize || j == len(p)-1 && p.Size() > maxSize {
			work.Rejectf("a partition may have a size of at most %d", maxSize)
		}
	}
}

func (p Partition) part(j int) int {
	if j < len(p) {
		return p[j]
	}
	return 0
}

// Staircase returns the monomials of p row by row: 1, x, x², …, y, xy, ….
func (p Partition) Staircase() (monomials []monomial.Monomial) {
	for j, part := range p {
		for i := range part {
			monomials = append(monomials, planar(i, j))
		}
	}
	return monomials
}

// Border returns the monomials outside the staircase that are x or y times one inside, from the x-axis
// round to the y-axis. The border of the empty staircase is 1.
func (p Partition) Border() []monomial.Monomial {
	border := []monomial.Monomial{planar(p.part(0), 0)}
	for j := 1; j <= len(p); j++ {
		for i := max(p[j-1]-1, p.part(j)); i >= p.part(j); i-- {
			border = append(border, planar(i, j))
		}
	}
	return border
}

func planar(i, j int) monomial.Monomial { return monomial.Monomial{int32(i), int32(j)} }

func indexOf(monomials []monomial.Monomial, m monomial.Monomial) int {
	return slices.IndexFunc(monomials, m.Equal)
}
