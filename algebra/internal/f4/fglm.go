package f4

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// The algorithm of Faugère, Gianni, Lazard and Mora visits monomials in the new order, from 1 up, and
// writes each as a vector in the old basis of the quotient. One that is independent of those before is
// standard for the new order. One that is not leads an element of the new basis, whose tail is the
// dependency, and its multiples are skipped.

// changeOrder returns the basis for r, given a reduced basis and its stairs.
func (s *session[W]) changeOrder(q *stairs, r *ring, basis []Poly[W], opt Options) []Poly[W] {
	result, inShape := newQuotient(q, s.reducer, coeffsOf(basis)).basisFor(r, opt, true)
	if s.learning {
		s.plan = append(s.plan, func(l *lanes, in [][]vector) [][]vector {
			out := make([][]vector, len(result))
			for i, f := range result {
				out[i] = make([]vector, len(f.Coeffs))
			}
			own := newSession[uint32](l.ctx, l.mods[0], true).reducer
			for lane, mod := range l.mods {
				own.setModulus(mod)
				image, _ := newQuotient(q, own, laneOf(in, lane)).basisFor(r, opt, inShape)
				if !sameMonomials(image, result) {
					l.failed |= 1 << lane
					continue
				}
				for i, f := range image {
					for j, c := range f.Coeffs {
						out[i][j][lane] = c
					}
				}
			}
			return out
		})
	}
	return result
}

func laneOf(polys [][]vector, lane int) [][]uint32 {
	out := make([][]uint32, len(polys))
	for i, coeffs := range polys {
		out[i] = make([]uint32, len(coeffs))
		for j := range coeffs {
			out[i][j] = coeffs[j][lane]
		}
	}
	return out
}

// basisFor returns the basis for r, and whether the shortcut for shape position gave it.
func (q *quotient[W]) basisFor(r *ring, opt Options, tryShape bool) ([]Poly[W], bool) {
	if tryShape {
		if basis := q.shapeBasis(r, opt); basis != nil {
			return wanted(&opt, basis), true
		}
	}
	return wanted(&opt, q.fglm(r, opt.Eliminate)), false
}

// visit is a monomial to be visited: the product of a variable and a new standard monomial.
type visit struct {
	mono             monomial.Monomial
	variable, parent int
}

// dependencies finds the first vector of a sequence that depends on the earlier ones, and goes on without
// it. Each row is a combination of the independent vectors, followed by the coefficients of that combination.
type dependencies[W simd.Word] struct {
	*quotient[W]
	rows    []simd.Dense[W]
	leading []int
}

// add returns the coefficients that give zero with the earlier vectors and 1 for v, or false if v is
// independent.
func (d *dependencies[W]) add(v simd.Dense[W]) (simd.Dense[W], bool) {
	d.sum.Add(1, v)
	cost := len(d.rows) * callCost
	for k, row := range d.rows {
		if c := d.sum.At(d.leading[k]); c != 0 {
			d.sum.Sub(c, row)
			cost += len(row)
		}
	}
	row := simd.NewDense[W](len(v)*simd.Lanes + len(d.rows) + 1)
	d.sum.Take(row)
	d.meter.spend(cost + rowCost)
	row[len(v):].Set(len(d.rows), 1)
	for i := range d.standard {
		if c := row.At(i); c != 0 {
			d.sum.Add(W(d.mod.Inv(uint64(c))), row)
			d.sum.Take(row)
			d.rows, d.leading = append(d.rows, row), append(d.leading, i)
			return nil, false
		}
	}
	return row[len(v):], true
}

// fglm returns the elements of the basis for r that are free of the variables before first.
func (q *quotient[W]) fglm(r *ring, first int) (basis []Poly[W]) {
	var (
		standard []monomial.Monomial
		vectors  []simd.Dense[W]
	)
	d := dependencies[W]{quotient: q}
	waiting := []visit{{monomial.One(r.slots), first, none}} // the least last
	for len(waiting) > 0 {
		work.Check(q.ctx)
		next := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if slices.ContainsFunc(basis, func(f Poly[W]) bool { return monomial.Monomial(f.Exps[:r.slots]).Divides(next.mono) }) {
			continue
		}
		if q.meter.spent > reportFrom {
			work.Report(q.ctx, "changing the order", len(standard), len(q.standard))
		}
		var v simd.Dense[W]
		switch next.parent {
		case none:
			if v = simd.NewDense[W](len(q.standard)); len(v) > 0 {
				v.Set(0, 1)
			}
		case 0:
			v = q.variable(next.variable)
		default:
			v = q.times(next.variable, vectors[next.parent])
		}
		if relation, ok := d.add(v); ok {
			f := Poly[W]{next.mono, []W{1}}
			for k, m := range slices.Backward(standard) {
				if c := relation.At(k); c != 0 {
					f.Exps, f.Coeffs = append(f.Exps, m...), append(f.Coeffs, c)
				}
			}
			basis = append(basis, f)
			continue
		}
		// Each monomial is reached once, by its last variable.
		for x := next.variable; x < r.slots; x++ {
			m := next.mono.With(x, int(next.mono[x])+1)
			at, _ := slices.BinarySearchFunc(waiting, m, func(w visit, m monomial.Monomial) int { return r.Order.Compare(m, w.mono) })
			waiting = slices.Insert(waiting, at, visit{m, x, len(standard)})
		}
		standard, vectors = append(standard, next.mono), append(vectors, v)
	}
	slices.Reverse(basis)
	return basis
}
