package ideal

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// maxCoordinates bounds the dimension of the space that a classical embedding goes into.
const maxCoordinates = 2000

// embedding returns the map to r from a ring with a variable for each name, whose images the sequence makes.
func embedding(ctx context.Context, r *poly.Ring, coordinates iter.Seq2[string, func() *poly.Poly]) *Map {
	var names []string
	var makers []func() *poly.Poly
	for name, image := range coordinates {
		if names, makers = append(names, name), append(makers, image); len(names) > maxCoordinates {
			work.Failf(algebra.ErrTooLarge, "the embedding has more than %d coordinates", maxCoordinates)
		}
	}
	images := mapSlice(makers, func(image func() *poly.Poly) field.Element { return image() })
	return work.Must(NewMap(ctx, poly.Over(r.Base(), names...), r, images))
}

// indexed returns a name such as z12, or z1_12 if an index can have several digits.
func indexed(letter string, largest int, indices ...int) string {
	separator := ""
	if largest > 9 {
		separator = "_"
	}
	return letter + strings.Join(mapSlice(indices, strconv.Itoa), separator)
}

func numbered(letter string, n int) []string {
	if n < 1 || n > maxCoordinates {
		work.Rejectf("a projective space here has a dimension from 0 to %d, not %d", maxCoordinates-1, n-1)
	}
	return mapSlice(groebner.Others(n, nil), func(i int) string { return fmt.Sprint(letter, i) })
}

// Segre returns the map zᵢⱼ ↦ xᵢ·yⱼ. Its kernel is the ideal of ℙᵐ × ℙⁿ in its Segre embedding.
func Segre(ctx context.Context, k field.Ring, m, n int) (_ *Map, err error) {
	defer work.Catch(&err)
	r := poly.Over(k, slices.Concat(numbered("x", m+1), numbered("y", n+1))...)
	return embedding(ctx, r, func(yield func(string, func() *poly.Poly) bool) {
		for at := range (m + 1) * (n + 1) {
			i, j := at/(n+1), at%(n+1)
			if !yield(indexed("z", max(m, n), i, j), func() *poly.Poly { return r.Var(i).Mul(r.Var(m + 1 + j)) }) {
				return
			}
		}
	}), nil
}

// Veronese returns the map that takes z₀, z₁, … to the monomials of degree d in r, in lexicographic order.
func Veronese(ctx context.Context, r *poly.Ring, d int) (_ *Map, err error) {
	defer work.Catch(&err)
	if d < 1 {
		work.Rejectf("the degree of a Veronese map must be positive, not %d", d)
	}
	return embedding(ctx, r, func(yield func(string, func() *poly.Poly) bool) {
		i := 0
		for m := range monomial.OfDegree(r.NumVars(), d) {
			if !yield(fmt.Sprint("z", i), func() *poly.Poly { return r.Monomial(m) }) {
				return
			}
			i++
		}
	}), nil
}

// subsets yields the increasing lists of d numbers below n, in lexicographic order.
func subsets(n, d int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var extend func(chosen []int, from int) bool
		extend = func(chosen []int, from int) bool {
			if len(chosen) == d {
				return yield(chosen)
			}
			for i := from; i <= n-d+len(chosen); i++ {
				if !extend(append(slices.Clip(chosen), i), i+1) {
					return false
				}
			}
			return true
		}
		extend(nil, 0)
	}
}

// Plucker returns the map that takes p_S, for each set S of d columns, to that minor of a general d × n
// matrix. Its kernel, which it knows already, is the ideal of the Grassmannian of d-dimensional subspaces of kⁿ.
func Plucker(ctx context.Context, k field.Ring, d, n int) (_ *Map, err error) {
	defer work.Catch(&err)
	if d < 1 || d > n || n > maxCoordinates/d {
		work.Rejectf("a Grassmannian of subspaces of dimension d in dimension n needs 1 ≤ d ≤ n and d·n ≤ %d", maxCoordinates)
	}
	r := poly.Over(k, mapSlice(groebner.Others(d*n, nil), func(at int) string { return indexed("x", n-1, at/n, at%n) })...)
	position := map[string]int{}
	m := embedding(ctx, r, func(yield func(string, func() *poly.Poly) bool) {
		for columns := range subsets(n, d) {
			position[fmt.Sprint(columns)] = len(position)
			if !yield(indexed("p", n-1, columns...), func() *poly.Poly {
				minor := matrix.Build(r, d, d, func(i, j int) field.Element { return r.Var(i*n + columns[j]) })
				return work.Must(minor.Det(ctx)).(*poly.Poly)
			}) {
				return
			}
		}
	})
	m.kernel.Set(pluckerRelations(ctx, m.relations.Ring(), d, n, func(columns []int) int { return position[fmt.Sprint(columns)] }))
	return m, nil
}

// pluckerRelations returns Sylvester's relations, which generate the ideal in every characteristic:
// p(S)·p(T) is the sum of the products in which the first j columns of T trade places with any j of S.
func pluckerRelations(ctx context.Context, r *poly.Ring, d, n int, position func([]int) int) *Ideal {
	coordinate := func(columns []int) *poly.Poly {
		sign := 1
		for i, c := range columns {
			for _, earlier := range columns[:i] {
				sign *= max(-1, min(1, c-earlier))
			}
		}
		return r.Var(position(slices.Sorted(slices.Values(columns)))).MulInt(sign)
	}
	var relations []*poly.Poly
	for s := range subsets(n, d) {
		for t := range subsets(n, d) {
			work.Check(ctx)
			for j := 1; j < d; j++ {
				relation := coordinate(s).Mul(coordinate(t))
				for places := range subsets(d, j) {
					left, right := slices.Clone(s), slices.Clone(t)
					for i, at := range places {
						left[at], right[i] = t[i], s[at]
					}
					relation = relation.Sub(coordinate(left).Mul(coordinate(right)))
				}
				relations = append(relations, relation)
			}
		}
	}
	return wrap(groebner.New(r, relations...).Reduced(ctx))
}

// Cyclic returns the ideal of the cyclic n-roots, in the first n variables of r.
func Cyclic(r *poly.Ring, n int) (_ *Ideal, err error) {
	defer work.Catch(&err)
	requireVariables(r, n)
	gens := make([]*poly.Poly, n)
	for d := range gens {
		sum := r.NewBuilder(n)
		for start := range n {
			m := monomial.One(r.NumVars())
			for i := range d + 1 {
				m[(start+i)%n] = 1
			}
			if d+1 < n || start == 0 {
				sum.Add(r.Base().One(), m)
			}
		}
		gens[d] = sum.Poly()
	}
	gens[n-1] = gens[n-1].Sub(r.Int(1))
	return New(r, gens...), nil
}

// Katsura returns Katsura's system from the physics of magnets, in the first n variables of r.
func Katsura(r *poly.Ring, n int) (_ *Ideal, err error) {
	defer work.Catch(&err)
	requireVariables(r, n)
	u := func(i int) *poly.Poly {
		if i = max(i, -i); i < n {
			return r.Var(i)
		}
		return r.Int(0)
	}
	gens := []*poly.Poly{r.Sum(r.Vars()[:n]...).MulInt(2).Sub(u(0)).Sub(r.Int(1))}
	for m := range n - 1 {
		f := u(m).Neg()
		for i := 1 - n; i < n; i++ {
			f = f.Add(u(i).Mul(u(m - i)))
		}
		gens = append(gens, f)
	}
	return New(r, gens...), nil
}

func requireVariables(r *poly.Ring, n int) {
	if n < 1 || n > r.NumVars() {
		work.Rejectf("the system needs from 1 to %d variables of %v, not %d", r.NumVars(), r, n)
	}
}

// FieldEquations returns the ideal of all points with coordinates in the finite field of r.
func FieldEquations(ctx context.Context, r *poly.Ring) (_ *Ideal, err error) {
	defer work.Catch(&err)
	k, ok := r.Base().(field.Finite)
	if !ok {
		work.Rejectf("field equations need a finite field, and %v is not one", r.Base())
	}
	return New(r, mapSlice(r.Vars(), func(x *poly.Poly) *poly.Poly { return work.Must(r.Pow(ctx, x, k.Order())).(*poly.Poly).Sub(x) })...), nil
}
