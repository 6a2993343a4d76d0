package f4

import (
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// An ideal with a quotient of dimension D is in shape position if the powers of the last variable t span
// that quotient. Its lexicographic basis is then f(t), of degree D, and x - g(t) for each other variable x.
//
// Following Faugère and Mou, take a random linear form u on the quotient. The numbers u(t^k) obey the
// recurrence f, and if they obey no shorter one, that proves shape position. For any element a,
//
//	Σ u(a·t^k) / T^(k+1) = N_a(T) / f(T),
//
// with a polynomial N_a, and g = N_x / N_1 modulo f. Only the matrix of t is needed, most of whose rows
// hold a single 1, and there is no elimination.

// minShape is the dimension from which this beats the general method.
const minShape = 48

// shapeBasis returns the basis for r, at least the part that opt asks for, or nil if it does not find the
// ideal in shape position.
func (q *quotient[W]) shapeBasis(r *ring, opt Options) []Poly[W] {
	dim, t := len(q.standard), r.slots-1
	if dim < minShape || opt.Eliminate > t {
		return nil
	}
	var others []int
	for x := range t {
		if r.Order.Compare(monomial.Power(r.slots, x, 1), monomial.Power(r.slots, t, dim)) < 0 {
			return nil
		}
		if x >= opt.Eliminate {
			others = append(others, x)
		}
	}
	sequences := q.sequences(t, others)
	f := q.mod.BerlekampMassey(q.ctx, sequences[0])
	if len(f) != dim+1 {
		return nil
	}
	numerator := func(sequence []uint64) modp.Poly {
		reversed := slices.Clone(sequence[:dim])
		slices.Reverse(reversed)
		product := q.mod.PolyMul(modp.Trim(reversed), f)
		return product[min(dim, len(product)):]
	}
	univariate := func(g modp.Poly, into Poly[W]) Poly[W] {
		for k, c := range slices.Backward(g) {
			if c != 0 {
				into.Exps, into.Coeffs = append(into.Exps, make([]int32, r.slots)...), append(into.Coeffs, W(c))
				into.Exps[len(into.Exps)-1] = int32(k)
			}
		}
		return into
	}
	basis := []Poly[W]{univariate(f, Poly[W]{})}
	if len(others) == 0 {
		return basis
	}
	ring := q.mod.PolyRing(f)
	inverse, _ := q.mod.PolyInvMod(q.ctx, numerator(sequences[0]), f) // a common factor would shorten the recurrence
	q.mod.Scale(inverse, inverse, q.mod.P-1)
	for i, x := range others {
		work.Check(q.ctx)
		lead := Poly[W]{monomial.Power(r.slots, x, 1), []W{1}}
		basis = append(basis, univariate(ring.Mul(numerator(sequences[1+i]), inverse), lead))
	}
	slices.SortFunc(basis, func(a, b Poly[W]) int { return r.Order.Compare(b.Monomial(0), a.Monomial(0)) })
	return basis
}

// sequences returns u(t^k) for k < 2D, and then u(x·t^k) for each of the other variables.
func (q *quotient[W]) sequences(t int, others []int) [][]uint64 {
	dim := len(q.standard)
	place, forms := q.table(t)
	first := len(forms)
	forms = slices.Clip(forms)
	for _, x := range others {
		forms = append(forms, q.variable(x))
	}
	// The values of a linear form on all of forms are a combination of the columns.
	columns := make([]simd.Dense[W], dim)
	for j := range columns {
		work.Check(q.ctx)
		columns[j] = simd.NewDense[W](len(forms))
		for i, v := range forms {
			columns[j].Set(i, v.At(j))
		}
	}
	rng := rand.New(rand.NewPCG(q.seed, q.mod.P))
	u, next := make([]W, dim), make([]W, dim)
	for j := range u {
		u[j] = W(rng.Uint64N(q.mod.P))
	}
	sequences, values := make([][]uint64, 1+len(others)), simd.NewDense[W](len(forms))
	sum := simd.NewAccumulator[W](q.mod, len(forms))
	for k := range 2 * dim {
		if work.Check(q.ctx); q.meter.spent > reportFrom {
			work.Report(q.ctx, "changing the order", k, 2*dim)
		}
		q.meter.spend(dim * (len(values) + takeCost))
		for j, c := range u {
			sum.Add(c, columns[j])
		}
		sum.Take(values)
		sequences[0] = append(sequences[0], uint64(u[0]))
		for i := range others {
			sequences[1+i] = append(sequences[1+i], uint64(values.At(first+i)))
		}
		for j, at := range place {
			if at >= 0 {
				next[j] = u[at]
			} else {
				next[j] = values.At(int(^at))
			}
		}
		u, next = next, u
	}
	return sequences
}
