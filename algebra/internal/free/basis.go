package free

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Basis is the reduced Gröbner basis of a submodule: monic, with the largest leading term first.
type Basis struct {
	code  *encoding
	polys []*poly.Poly
}

// Term is a multiple of one basis vector.
type Term struct {
	Coeff     field.Element
	Monomial  monomial.Monomial
	Component int
}

// Basis returns the basis under the quickest order: by degree, then reverse lexicographic, then by position.
func (f Module) Basis(ctx context.Context, gens []Vector) *Basis {
	return newEncoding(f, nil, nil).basis(ctx, gens, f4.Options{})
}

// BasisInRingOrder returns the basis under the order of the ring, which must be global. Earlier basis
// vectors are larger, and that counts before the monomials or after them.
func (f Module) BasisInRingOrder(ctx context.Context, gens []Vector, positionFirst bool) *Basis {
	var priority []int
	for i := f.Rank() - 1; positionFirst && i >= 0; i-- {
		priority = append(priority, i)
	}
	order := f.Ring.Order()
	return newEncoding(f, priority, &order).basis(ctx, gens, f4.Options{})
}

// Module returns the free module that holds b.
func (b *Basis) Module() Module { return b.code.Module }

// Vectors returns the elements.
func (b *Basis) Vectors(ctx context.Context) []Vector { return b.code.decode(ctx, b.polys) }

// Terms returns the terms of each element, from the leading one.
func (b *Basis) Terms(ctx context.Context) [][]Term {
	terms := make([][]Term, len(b.polys))
	for j, f := range b.polys {
		work.Check(ctx)
		for c, term := range f.Terms() {
			m, i := b.code.split(term)
			terms[j] = append(terms[j], Term{c, m, i})
		}
	}
	return terms
}

// Leading returns, for each basis vector of the free module, the leading monomials that lie there.
func (b *Basis) Leading() [][]monomial.Monomial {
	leading := make([][]monomial.Monomial, b.code.Rank())
	for _, f := range b.polys {
		m, i := b.code.split(f.LeadingMonomial())
		leading[i] = append(leading[i], m)
	}
	return leading
}

// Reduce returns the normal form of each vector.
func (b *Basis) Reduce(ctx context.Context, vectors ...Vector) []Vector {
	if len(b.polys) == 0 {
		return slices.Clone(vectors)
	}
	return b.code.decode(ctx, b.code.reduce(ctx, b.polys, b.code.encode(ctx, vectors)))
}

// Contains reports whether all the vectors are in the submodule.
func (b *Basis) Contains(ctx context.Context, vectors ...Vector) bool {
	return Vector(b.code.reduce(ctx, b.polys, b.code.encode(ctx, vectors))).IsZero()
}

// tagged returns the Gröbner basis of the pairs (gens[j], basis vector j) and (relation, 0), under an order
// in which the first half outranks the second.
func (f Module) tagged(ctx context.Context, gens, relations []Vector, opt f4.Options) *Basis {
	source := f.Source(gens)
	pairs := source.Units()
	for j, v := range gens {
		pairs[j] = slices.Concat(v, pairs[j])
	}
	priority := append(slices.Repeat([]int{1}, f.Rank()), make([]int, len(gens))...)
	both := Module{f.Ring, slices.Concat(f.Degrees, source.Degrees)}
	return newEncoding(both, priority, nil).basis(ctx, append(pairs, relations...), opt)
}

// Syzygies returns generators, by increasing degree, of the lists of coefficients that combine gens to an
// element of the submodule of the relations.
func (f Module) Syzygies(ctx context.Context, gens, relations []Vector) []Vector {
	syzygies := f.tagged(ctx, gens, relations, f4.Options{Eliminate: 1}).Vectors(ctx)
	for j, v := range syzygies {
		syzygies[j] = v[f.Rank():]
	}
	slices.Reverse(syzygies)
	return syzygies
}

// upTo returns the options for a basis of gens that only has to reduce the given vectors.
func (f Module) upTo(vectors, gens []Vector) f4.Options {
	if len(vectors) == 0 || !f.IsHomogeneous(gens...) {
		return f4.Options{}
	}
	return f4.Options{Truncate: true, MaxDegree: slices.Max(f.Source(vectors).Degrees)}
}

// Lift returns, for each vector, coefficients that combine gens to it modulo the relations, or nil if
// there are none.
func (f Module) Lift(ctx context.Context, vectors, gens, relations []Vector) []Vector {
	opt := f.upTo(vectors, slices.Concat(gens, relations))
	opt.Keep = func(lead monomial.Monomial) bool { return lead[0] > 0 }
	b := f.tagged(ctx, gens, relations, opt)
	lifts := b.code.decode(ctx, b.code.reduce(ctx, b.polys, b.code.encode(ctx, vectors)))
	for j, v := range lifts {
		if lifts[j] = nil; v[:f.Rank()].IsZero() {
			lifts[j] = v[f.Rank():].Times(ctx, f.Ring.Int(-1))
		}
	}
	return lifts
}

// Minimal returns some of gens, by increasing degree, that generate as much as all do modulo the relations.
// If everything is homogeneous, no shorter list does.
func (f Module) Minimal(ctx context.Context, gens, relations []Vector) (kept []Vector) {
	byDegree := map[int][]Vector{}
	var degrees []int
	for _, v := range gens {
		if d := f.Degree(v); !v.IsZero() {
			byDegree[d], degrees = append(byDegree[d], v), append(degrees, d)
		}
	}
	slices.SortFunc(degrees, cmp.Compare)
	code := newEncoding(f, nil, nil)
	for _, d := range slices.Compact(degrees) {
		known := slices.Concat(kept, relations)
		b := code.basis(ctx, known, f.upTo(byDegree[d], known))
		for _, j := range groebner.Independent(ctx, code.reduce(ctx, b.polys, code.encode(ctx, byDegree[d]))) {
			kept = append(kept, byDegree[d][j])
		}
	}
	return kept
}
