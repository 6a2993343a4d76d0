package f4

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// maxFGLM is the largest dimension of a quotient whose dense matrices are formed.
const maxFGLM = 1 << 14

// stairs is what the monomials of a Gröbner basis say about a finite quotient. It serves every prime that
// gives the same monomials, and is safe for concurrent use.
type stairs struct {
	ring     *ring
	basis    []Poly[struct{}]
	standard []monomial.Monomial // increasing
	index    map[string]int32
	// For each variable, its products with the standard monomials; and last, the variables themselves.
	products []work.Cache[*products]
}

// products describes the normal forms of a list of monomials.
type products struct {
	place  []int32 // the index of a standard monomial, or the complement of a row of matrix
	matrix *matrix // its rows to reduce all use the polynomial after the basis, which is 1
	free   []int32 // the index of the standard monomial in each free column
}

// newStairs returns nil if the quotient is infinite or its dimension is above limit.
func newStairs[C any](ctx context.Context, r *ring, basis []Poly[C], limit int) *stairs {
	standard, ok := staircase.Standard(ctx, Leads(basis), r.slots, limit)
	if !ok {
		return nil
	}
	slices.SortFunc(standard, r.Order.Compare)
	q := &stairs{ring: r, standard: standard, index: make(map[string]int32, len(standard))}
	q.products = make([]work.Cache[*products], r.slots+1)
	for i, m := range standard {
		q.index[m.Key()] = int32(i)
	}
	for _, f := range basis {
		q.basis = append(q.basis, Poly[struct{}]{f.Exps, make([]struct{}, len(f.Coeffs))})
	}
	return q
}

func (q *stairs) productsOf(ctx context.Context, x int) *products {
	return q.products[x].Get(func() *products {
		var monos []monomial.Monomial
		if x == q.ring.slots {
			for i := range x {
				monos = append(monos, monomial.Power(x, i, 1))
			}
		} else {
			for _, m := range q.standard {
				monos = append(monos, m.With(x, int(m[x])+1))
			}
		}
		p, all := new(products), slices.Clip(q.basis)
		for _, m := range monos {
			place, ok := q.index[m.Key()]
			if !ok {
				place, all = ^int32(len(all)-len(q.basis)), append(all, Poly[struct{}]{m, make([]struct{}, 1)})
			}
			p.place = append(p.place, place)
		}
		withLayout(q.ring, func(l *layout) {
			b := builder{basis: newBasis(ctx, l, all), ctx: ctx, meter: new(meter)}
			b.enlivenFirst(ctx, len(q.basis))
			var free packed
			p.matrix, free = b.forPolys(span(len(q.basis), len(all)), false)
			m := monomial.One(l.slots)
			for c := range p.matrix.free {
				l.unpack(m, l.at(free, c))
				p.free = append(p.free, q.index[m.Key()])
			}
		}, expsOf(all)...)
		for i := range p.matrix.targets {
			p.matrix.targets[i].poly = int32(len(q.basis))
		}
		return p
	})
}

// quotient is a finite quotient modulo one prime. Its elements are dense vectors on the standard monomials.
type quotient[W simd.Word] struct {
	*stairs
	*reducer[W]
	coeffs [][]W
	forms  [][]simd.Dense[W] // for the rows of each matrix of products, once computed
	sum    *simd.Accumulator[W]
}

// newQuotient takes the coefficients of a monic basis.
func newQuotient[W simd.Word](q *stairs, r *reducer[W], coeffs [][]W) *quotient[W] {
	return &quotient[W]{
		stairs: q, reducer: r, coeffs: append(slices.Clip(coeffs), []W{1}),
		forms: make([][]simd.Dense[W], len(q.products)),
		sum:   simd.NewAccumulator[W](r.mod, 2*len(q.standard)+2*simd.Lanes),
	}
}

// table returns where the products with x are, as in [products], and the forms of those not standard.
func (q *quotient[W]) table(x int) ([]int32, []simd.Dense[W]) {
	p := q.productsOf(q.ctx, x)
	if m := p.matrix; q.forms[x] == nil && len(m.targets) > 0 {
		q.meter.spend(blocks(len(m.targets))*m.entries + len(m.targets)*len(q.standard))
		forms := make([]simd.Dense[W], len(m.targets))
		q.eachBlock(len(m.targets), m.entries, func(s *sweeper[W, W], from, to int) {
			load(s, m, m.targets[from:to], q.coeffs)
			s.sweepMatrix(m, q.coeffs)
			for lane := range to - from {
				v := simd.NewDense[W](len(q.standard))
				for j, c := range s.cols {
					v.Set(int(p.free[c]), s.values[j][lane])
				}
				forms[from+lane] = v
			}
		})
		q.forms[x] = forms
	}
	return p.place, q.forms[x]
}

// form returns entry i of the table of x.
func (q *quotient[W]) form(x, i int) simd.Dense[W] {
	place, forms := q.table(x)
	if place[i] < 0 {
		return forms[^place[i]]
	}
	v := simd.NewDense[W](len(q.standard))
	v.Set(int(place[i]), 1)
	return v
}

// variable returns the normal form of x.
func (q *quotient[W]) variable(x int) simd.Dense[W] { return q.form(q.ring.slots, x) }

// times returns x·v.
func (q *quotient[W]) times(x int, v simd.Dense[W]) simd.Dense[W] {
	place, forms := q.table(x)
	out, cost := simd.NewDense[W](len(q.standard)), len(place)
	for i, at := range place {
		if c := v.At(i); c != 0 && at >= 0 {
			out.Set(int(at), c)
		} else if c != 0 {
			q.sum.Add(c, forms[^at])
			cost += len(out) + callCost
		}
	}
	q.sum.Add(1, out)
	q.sum.Take(out)
	q.meter.spend(cost)
	return out
}

// Quotient is the quotient by a zero-dimensional ideal, modulo a prime. Its elements are given by their
// coordinates in the basis of standard monomials. It is not safe for concurrent use.
type Quotient struct {
	*stairs
	mod   modp.Modulus
	times func(ctx context.Context, x int, v []uint64) []uint64
}

// NewQuotient returns the quotient by the ideal of a Gröbner basis modulo p. It unwinds if the dimension
// is infinite, or too large for dense matrices.
func NewQuotient(ctx context.Context, r Ring, p uint64, basis []Poly[uint64]) *Quotient {
	basis = nonzero(basis)
	q := &Quotient{stairs: newStairs(ctx, newRing(r), basis, maxFGLM), mod: modp.New(p)}
	switch {
	case r.Module || !staircase.IsFinite(Leads(basis), r.Order.Len()):
		work.Rejectf("the ideal is not zero-dimensional")
	case q.stairs == nil:
		work.Failf(algebra.ErrTooLarge, "the quotient has a dimension above %d", maxFGLM)
	case p < simd.NarrowLimit:
		q.times = multiplier(ctx, q, convert[uint32](ctx, basis))
	default:
		q.times = multiplier(ctx, q, basis)
	}
	return q
}

func multiplier[W simd.Word](ctx context.Context, q *Quotient, basis []Poly[W]) func(context.Context, int, []uint64) []uint64 {
	coeffs := coeffsOf(basis)
	for i := range coeffs {
		coeffs[i] = monic(q.mod, coeffs[i])
	}
	words := newQuotient(q.stairs, newSession[W](ctx, q.mod, true).reducer, coeffs)
	return func(ctx context.Context, x int, v []uint64) []uint64 {
		work.Check(ctx)
		if words.forms[x] == nil { // an earlier call may have been stopped halfway through a sweep
			words.reducer = newSession[W](ctx, q.mod, true).reducer
		}
		words.ctx = ctx
		dense, out := simd.NewDense[W](len(v)), make([]uint64, len(v))
		for i, c := range v {
			dense.Set(i, W(c))
		}
		dense = words.times(x, dense)
		for i := range out {
			out[i] = uint64(dense.At(i))
		}
		return out
	}
}

// Monomials returns the standard monomials in increasing order, so 1 is first. The caller must not
// change them.
func (q *Quotient) Monomials() []monomial.Monomial { return q.standard }

// Times returns the product of variable x and v. It uses the sparsity of the multiplication matrix.
func (q *Quotient) Times(ctx context.Context, x int, v []uint64) []uint64 { return q.times(ctx, x, v) }

// Matrix returns the matrix of multiplication by variable x: row i is its product with monomial i.
func (q *Quotient) Matrix(ctx context.Context, x int) [][]uint64 {
	rows, unit := make([][]uint64, len(q.standard)), make([]uint64, len(q.standard))
	for i := range rows {
		unit[i] = 1
		rows[i] = q.times(ctx, x, unit)
		unit[i] = 0
	}
	return rows
}

// Coordinates returns the coordinates of f, which must be a normal form.
func (q *Quotient) Coordinates(f Poly[uint64]) []uint64 {
	v := make([]uint64, len(q.standard))
	for j, c := range f.Coeffs {
		i, ok := q.index[f.Monomial(j).Key()]
		if !ok {
			work.Rejectf("the polynomial is not a normal form")
		}
		v[i] = c
	}
	return v
}
