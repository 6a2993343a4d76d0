// Package free computes with submodules of free modules over a polynomial ring: Gröbner bases, syzygies
// and lifts. It works in the polynomial ring whatever its order is, and unwinds as package work describes.
package free

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Vector is an element of a free module.
type Vector []*poly.Poly

// IsZero reports whether all entries are zero.
func (v Vector) IsZero() bool {
	return !slices.ContainsFunc(v, func(f *poly.Poly) bool { return !f.IsZero() })
}

// Times returns f·v.
func (v Vector) Times(ctx context.Context, f *poly.Poly) Vector {
	product := slices.Clone(v)
	for i, g := range v {
		if !g.IsZero() {
			product[i] = work.Must(poly.Product(ctx, f, g))
		}
	}
	return product
}

// Monic returns v divided by the coefficient of its largest monomial, in the first entry that has it.
func (v Vector) Monic() Vector {
	var top *poly.Poly
	for _, f := range v {
		if !f.IsZero() && (top == nil || f.Ring().Order().Compare(f.LeadingMonomial(), top.LeadingMonomial()) > 0) {
			top = f
		}
	}
	if top == nil {
		return v
	}
	scale, monic := field.Inv(top.Ring().Base(), top.LeadingCoeff()), slices.Clone(v)
	for i, f := range v {
		if !f.IsZero() {
			monic[i] = f.Scale(scale)
		}
	}
	return monic
}

// Column returns polynomials as vectors of length one.
func Column(polys []*poly.Poly) []Vector {
	vectors := make([]Vector, len(polys))
	for i, f := range polys {
		vectors[i] = Vector{f}
	}
	return vectors
}

// Module is a free module with a degree for each basis vector. The variables have the weights of the order.
type Module struct {
	Ring    *poly.Ring
	Degrees []int
}

// OfRank returns the free module whose basis has degree zero.
func OfRank(r *poly.Ring, rank int) Module { return Module{r, make([]int, rank)} }

// Rank returns the number of basis vectors.
func (f Module) Rank() int { return len(f.Degrees) }

// Zero returns a new zero vector.
func (f Module) Zero() Vector { return slices.Repeat(Vector{f.Ring.Int(0)}, f.Rank()) }

// FromTerms returns the sum of n terms.
func (f Module) FromTerms(n int, term func(at int) Term) Vector {
	entries := map[int]*poly.Builder{}
	for at := range n {
		t := term(at)
		if entries[t.Component] == nil {
			entries[t.Component] = f.Ring.NewBuilder(0)
		}
		entries[t.Component].Add(t.Coeff, t.Monomial)
	}
	v := f.Zero()
	for i, entry := range entries {
		v[i] = entry.Poly()
	}
	return v
}

// Multiples returns the product of each polynomial with each basis vector.
func (f Module) Multiples(polys ...*poly.Poly) (vectors []Vector) {
	for i := range f.Rank() {
		for _, g := range polys {
			v := f.Zero()
			v[i] = g
			vectors = append(vectors, v)
		}
	}
	return vectors
}

// Units returns the basis vectors.
func (f Module) Units() []Vector { return f.Multiples(f.Ring.Int(1)) }

// Degree returns the largest degree of a term of v, or 0 if there is none.
func (f Module) Degree(v Vector) (degree int) {
	weights, found := f.Ring.Order().Weights(), false
	for i, g := range v {
		if d := g.WeightedDegree(weights) + f.Degrees[i]; !g.IsZero() && (!found || d > degree) {
			degree, found = d, true
		}
	}
	return degree
}

// IsHomogeneous reports whether, in each vector, all terms have one degree.
func (f Module) IsHomogeneous(vectors ...Vector) bool {
	weights := f.Ring.Order().Weights()
	for _, v := range vectors {
		degree := f.Degree(v)
		for i, g := range v {
			if !g.IsZero() && (!g.IsHomogeneous(weights) || g.WeightedDegree(weights)+f.Degrees[i] != degree) {
				return false
			}
		}
	}
	return true
}

// Source returns the free module with a basis vector for each of the vectors, of the same degree.
func (f Module) Source(vectors []Vector) Module {
	source := OfRank(f.Ring, len(vectors))
	for i, v := range vectors {
		source.Degrees[i] = f.Degree(v)
	}
	return source
}

// Dual returns the module with the opposite degrees.
func (f Module) Dual() Module {
	dual := OfRank(f.Ring, f.Rank())
	for i, d := range f.Degrees {
		dual.Degrees[i] = -d
	}
	return dual
}

// Combine returns Σ coeffs[j]·vectors[j].
func (f Module) Combine(ctx context.Context, vectors []Vector, coeffs Vector) Vector {
	sum := f.Zero()
	for j, c := range coeffs {
		if !c.IsZero() {
			f.addMultiple(ctx, sum, c, vectors[j])
		}
	}
	return sum
}

func (f Module) addMultiple(ctx context.Context, sum Vector, c *poly.Poly, v Vector) {
	work.Check(ctx)
	for i, g := range v {
		if !g.IsZero() {
			sum[i] = sum[i].Add(work.Must(poly.Product(ctx, c, g)))
		}
	}
}

// Compose returns the combination of the vectors for each list of coefficients: the product of two matrices.
func (f Module) Compose(ctx context.Context, vectors, coeffs []Vector) []Vector {
	product := make([]Vector, len(coeffs))
	for j, c := range coeffs {
		product[j] = f.Combine(ctx, vectors, c)
	}
	return product
}

// Transpose returns the rows of the matrix whose columns are the vectors.
func (f Module) Transpose(vectors []Vector) []Vector {
	rows := make([]Vector, f.Rank())
	for i := range rows {
		rows[i] = make(Vector, len(vectors))
		for j, v := range vectors {
			rows[i][j] = v[i]
		}
	}
	return rows
}

// Grading returns a free module in which the vectors are homogeneous, if there is one. Among basis vectors
// that are tied together, the least degree is zero.
func Grading(r *poly.Ring, rank int, vectors []Vector) Module {
	f, seen, used, weights := OfRank(r, rank), make([]bool, rank), make([]bool, len(vectors)), r.Order().Weights()
	for start := range rank {
		if seen[start] {
			continue
		}
		tied, least := []int{start}, 0
		seen[start] = true
		for next := 0; next < len(tied); next++ {
			for j, v := range vectors {
				from := tied[next]
				if used[j] || v[from].IsZero() {
					continue
				}
				used[j] = true
				for i, g := range v {
					if !seen[i] && !g.IsZero() {
						f.Degrees[i] = f.Degrees[from] + v[from].WeightedDegree(weights) - g.WeightedDegree(weights)
						seen[i], tied, least = true, append(tied, i), min(least, f.Degrees[i])
					}
				}
			}
		}
		for _, i := range tied {
			f.Degrees[i] -= least
		}
	}
	if !f.IsHomogeneous(vectors...) {
		return OfRank(r, rank)
	}
	return f
}
