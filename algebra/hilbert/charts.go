package hilbert

// A staircase is a basis of R/I when the normal forms of its monomials are independent. The search grows
// staircases one monomial at a time, row by row, and keeps one elimination that it extends and cuts back.
// A dependent staircase is dropped with all that contain it.
//
// In an infinite field the entries of that elimination swell, so it runs on their images in a finite field.
// Independence there is a proof. A dependence there is only a hint: the monomials that take part in it, a
// circuit, are tested once in the field itself, and a false hint starts the search again with other images.

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// maxCharts is a little above the number of partitions of 60.
const maxCharts = 1_000_000

// Chart is a chart that holds an ideal.
type Chart struct {
	Partition Partition
	// FromOrder says whether the staircase is that of the initial ideal under some monomial order.
	FromOrder bool
}

// Charts returns every chart that holds an ideal of finite colength in two variables, in decreasing
// lexicographic order of the partitions.
func Charts(ctx context.Context, a *ideal.Ideal) (charts []Chart, err error) {
	defer work.Catch(&err)
	n := colength(ctx, a)
	var candidates []monomial.Monomial // those that some staircase of n monomials holds
	starts := make([]int, n+1)
	for j := range n {
		for i := range n / (j + 1) {
			candidates = append(candidates, planar(i, j))
		}
		starts[j+1] = len(candidates)
	}
	exact := normalForms(ctx, a, candidates)
	for rng := work.Rand(a.String()); ; {
		images, ok := finiteImage(ctx, exact, rng)
		if !ok {
			continue
		}
		s := search{ctx: ctx, exact: exact, images: images, starts: starts, circuits: map[int][][]int{}, inUse: make([]bool, len(candidates))}
		if s.grow(n, n) {
			slices.SortFunc(s.found, func(p, q Chart) int { return slices.Compare(q.Partition, p.Partition) })
			markOrders(s.found)
			return s.found, nil
		}
	}
}

// colength returns the dimension of R/a, after checking that a is a point of the Hilbert scheme.
func colength(ctx context.Context, a *ideal.Ideal) int {
	if n := a.Ring().NumVars(); n != 2 {
		work.Rejectf("the Hilbert scheme of the plane holds ideals in 2 variables, but %v has %d", a.Ring(), n)
	}
	size, finite := work.Must2(a.VectorSpaceDimension(ctx))
	if !finite {
		work.Rejectf("the ideal has dimension %d; the Hilbert scheme of points holds ideals of dimension 0", work.Must(a.Dimension(ctx)))
	}
	n, fits := size.Int()
	if !fits || n > maxSize {
		work.Failf(algebra.ErrTooLarge, "the colength %v is above the limit of %d", size, maxSize)
	}
	return n
}

// normalForms returns a row for each monomial: its coordinates in the normal basis of a.
func normalForms(ctx context.Context, a *ideal.Ideal, monomials []monomial.Monomial) *matrix.Matrix {
	r, basis := a.Ring(), work.Must(a.NormalBasis(ctx))
	polys := make([]*poly.Poly, len(monomials))
	for i, m := range monomials {
		polys[i] = r.Monomial(m)
	}
	forms := work.Must(a.ReduceAll(ctx, polys))
	return matrix.Build(r.Base(), len(forms), len(basis), func(i, j int) field.Element { return forms[i].CoeffOf(basis[j]) })
}

// search numbers the monomial xⁱyʲ as starts[j] + i, its row in exact and images.
type search struct {
	ctx           context.Context
	exact, images *matrix.Matrix
	starts        []int
	circuits      map[int][][]int // proved dependent, by their last monomial

	rows    Partition
	chosen  []int
	inUse   []bool
	reduced []pivotRow // one for each chosen monomial
	found   []Chart
}

type pivotRow struct {
	pivot   int
	entries []field.Element // 1 at the pivot, and 0 at earlier pivots
}

// grow adds a row of at most width monomials, and then further rows, until left more are chosen. It
// returns false if the images have proved misleading.
func (s *search) grow(left, width int) bool {
	if left == 0 {
		if s.found = append(s.found, Chart{Partition: slices.Clone(s.rows)}); len(s.found) > maxCharts {
			work.Failf(algebra.ErrTooLarge, "the ideal lies in more than %d charts", maxCharts)
		}
		work.Report(s.ctx, "Charts found", len(s.found), 0)
		return true
	}
	j, depth := len(s.rows), len(s.chosen)
	defer s.cutBack(j, depth)
	for i := range min(width, left) {
		work.Check(s.ctx)
		m := s.starts[j] + i
		if s.closesCircuit(m) {
			break
		}
		if !s.choose(m) {
			return s.confirmDependence(m)
		}
		if s.rows = append(s.rows[:j], i+1); !s.grow(left-i-1, i+1) {
			return false
		}
	}
	return true
}

func (s *search) cutBack(rows, depth int) {
	for _, m := range s.chosen[depth:] {
		s.inUse[m] = false
	}
	s.rows, s.chosen, s.reduced = s.rows[:rows], s.chosen[:depth], s.reduced[:depth]
}

func (s *search) closesCircuit(m int) bool {
	return slices.ContainsFunc(s.circuits[m], func(others []int) bool {
		return !slices.ContainsFunc(others, func(other int) bool { return !s.inUse[other] })
	})
}

// choose adds monomial m, unless its image depends on those of the chosen ones.
func (s *search) choose(m int) bool {
	k, v := s.images.Ring(), slices.Clone(s.images.Row(m))
	for _, row := range s.reduced {
		if c := v[row.pivot]; !c.IsZero() {
			for i, entry := range row.entries {
				if !entry.IsZero() {
					v[i] = k.Sub(v[i], k.Mul(c, entry))
				}
			}
		}
	}
	pivot := slices.IndexFunc(v, func(c field.Element) bool { return !c.IsZero() })
	if pivot < 0 {
		return false
	}
	inverse := field.Inv(k, v[pivot])
	for i, c := range v {
		if !c.IsZero() {
			v[i] = k.Mul(c, inverse)
		}
	}
	s.chosen, s.reduced, s.inUse[m] = append(s.chosen, m), append(s.reduced, pivotRow{pivot, v}), true
	return true
}

// confirmDependence reports whether monomial m depends on the chosen ones in the field itself.
func (s *search) confirmDependence(m int) bool {
	if s.images == s.exact {
		return true
	}
	all := append(slices.Clone(s.chosen), m)
	var circuit []int
	for i, c := range work.Must(s.images.Submatrix(all, nil).Transpose().PivotKernel(s.ctx)).Row(0) {
		if !c.IsZero() {
			circuit = append(circuit, all[i])
		}
	}
	s.circuits[m] = append(s.circuits[m], circuit[:len(circuit)-1])
	return work.Must(s.exact.Submatrix(circuit, nil).Rank(s.ctx)) < len(circuit)
}

// markOrders needs no Gröbner basis. Under positive weights in general position, the standard monomials
// are the one basis of least total weight, as the greedy algorithm shows. So the staircases of orders are
// those whose sums of exponents are the vertices of the lower left hull of all such sums.
func markOrders(charts []Chart) {
	type sum struct{ x, y, chart int }
	sums := make([]sum, len(charts))
	for c, chart := range charts {
		sums[c].chart = c
		for j, part := range chart.Partition {
			sums[c].x, sums[c].y = sums[c].x+part*(part-1)/2, sums[c].y+j*part
		}
	}
	slices.SortFunc(sums, func(p, q sum) int { return cmp.Or(cmp.Compare(p.x, q.x), cmp.Compare(p.y, q.y)) })
	var hull []sum
	for _, p := range sums {
		n := len(hull)
		if n > 0 && p.y >= hull[n-1].y {
			continue
		}
		for n > 1 && (hull[n-1].x-hull[n-2].x)*(p.y-hull[n-2].y) <= (hull[n-1].y-hull[n-2].y)*(p.x-hull[n-2].x) {
			n--
		}
		hull = append(hull[:n], p)
	}
	for _, vertex := range hull {
		charts[vertex.chart].FromOrder = true
	}
}
