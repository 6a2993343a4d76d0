package module

// For a free module F and a cokernel N = G/B, the module F ⊗ N is F ⊗ G modulo F ⊗ B, and Hom(F, N) is F* ⊗ N.
// So Hom, Ext and Tor are all the homology of a complex of free modules, tensored with N.

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/free"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// tensor returns f ⊗ g. Basis vector i of f and j of g give number i·rank(g) + j.
func tensor(f, g free.Module) free.Module {
	if rank := f.Rank() * g.Rank(); rank > 1<<13 {
		work.Failf(algebra.ErrTooLarge, "a tensor product with %d generators is too large", rank)
	}
	product := free.Module{Ring: f.Ring}
	for _, d := range f.Degrees {
		for _, e := range g.Degrees {
			product.Degrees = append(product.Degrees, d+e)
		}
	}
	return product
}

// kronecker returns every u ⊗ v.
func kronecker(us, vs []free.Vector) (products []free.Vector) {
	for _, u := range us {
		for _, v := range vs {
			product := make(free.Vector, 0, len(u)*len(v))
			for _, f := range u {
				for _, g := range v {
					switch {
					case f.IsZero():
						g = f
					case !g.IsZero():
						g = f.Mul(g)
					}
					product = append(product, g)
				}
			}
			products = append(products, product)
		}
	}
	return products
}

// homologyWith returns the homology at the middle of (· → middle → next) ⊗ m, for a cokernel m.
func (m *Module) homologyWith(ctx context.Context, in []free.Vector, middle free.Module, out []free.Vector, next free.Module) *Module {
	here, units := tensor(middle, m.ambient), m.ambient.Units()
	boundaries := slices.Concat(kronecker(in, units), kronecker(middle.Units(), m.relations))
	if next.Rank() == 0 {
		return m.cokernel(here, boundaries)
	}
	cycles := tensor(next, m.ambient).Syzygies(ctx, kronecker(out, units), kronecker(next.Units(), m.allRelations()))
	return m.subquotient(here, cycles, boundaries).trimmed(ctx)
}

// Tensor returns m ⊗ n. Generator i of m and j of n give generator i·s + j, where n has s generators.
func Tensor(ctx context.Context, m, n *Module) (_ *Module, err error) {
	defer work.Catch(&err)
	m.requireSame(n.scalars)
	m = m.presentation(ctx)
	return n.presentation(ctx).homologyWith(ctx, m.relations, m.ambient, nil, free.Module{}), nil
}

// Hom returns the module of the homomorphisms from m to n. A vector of it lists the images of the generators
// of m one after another, each in the generators of n.
func Hom(ctx context.Context, m, n *Module) (_ *Module, err error) {
	defer work.Catch(&err)
	m.requireSame(n.scalars)
	m = m.presentation(ctx)
	f := m.ambient
	return n.presentation(ctx).homologyWith(ctx, nil, f.Dual(), f.Transpose(m.relations), f.Source(m.relations).Dual()), nil
}

// Homomorphisms returns the maps that generate [Hom].
func Homomorphisms(ctx context.Context, m, n *Module) (maps []*Map, err error) {
	defer work.Catch(&err)
	for _, v := range work.Must(Hom(ctx, m, n)).gens {
		maps = append(maps, &Map{m, n, slices.Collect(slices.Chunk(v, len(n.gens)))})
	}
	return maps, nil
}

// around returns the part F(i-1) ← F(i) ← F(i+1) of a free resolution of m.
func (m *Module) around(ctx context.Context, i int) (f [3]free.Module, d [2][]free.Vector) {
	if i < 0 {
		work.Rejectf("the index of Ext or Tor must not be negative")
	}
	c := m.resolve(ctx, min(i, math.MaxInt-2)+1)
	for j := range f {
		if f[j] = free.OfRank(m.cover, 0); i+j > 0 && i+j <= len(c.Modules) {
			f[j] = c.Modules[i+j-1]
		}
	}
	for j := range d {
		if i+j > 0 && i+j <= len(c.Maps) {
			d[j] = c.Maps[i+j-1]
		}
	}
	return f, d
}

// Ext returns Extⁱ(m, n), pruned.
func Ext(ctx context.Context, i int, m, n *Module) (_ *Module, err error) {
	defer work.Catch(&err)
	m.requireSame(n.scalars)
	return m.ext(ctx, i, n.prune(ctx)).prune(ctx), nil
}

func (m *Module) ext(ctx context.Context, i int, n *Module) *Module {
	f, d := m.around(ctx, i)
	return n.homologyWith(ctx, f[0].Transpose(d[0]), f[1].Dual(), f[1].Transpose(d[1]), f[2].Dual())
}

// Tor returns Torᵢ(m, n), pruned.
func Tor(ctx context.Context, i int, m, n *Module) (_ *Module, err error) {
	defer work.Catch(&err)
	m.requireSame(n.scalars)
	f, d := m.around(ctx, i)
	return n.prune(ctx).homologyWith(ctx, d[1], f[1], d[0], f[0]).prune(ctx), nil
}

// DirectSum returns m ⊕ n.
func DirectSum(m, n *Module) (_ *Module, err error) {
	defer work.Catch(&err)
	m.requireSame(n.scalars)
	join := func(upper, lower []free.Vector) (vectors []free.Vector) {
		for _, v := range upper {
			vectors = append(vectors, slices.Concat(v, n.ambient.Zero()))
		}
		for _, v := range lower {
			vectors = append(vectors, slices.Concat(m.ambient.Zero(), v))
		}
		return vectors
	}
	f := free.Module{Ring: m.cover, Degrees: slices.Concat(m.ambient.Degrees, n.ambient.Degrees)}
	sum := m.subquotient(f, join(m.gens, n.gens), join(m.relations, n.relations))
	sum.whole = m.whole && n.whole
	return sum, nil
}

// Twist returns m(d), whose part of degree e is that of degree d + e in m.
func (m *Module) Twist(d int) (_ *Module, err error) {
	defer work.Catch(&err)
	shift := m.graded(1, []int{d}, nil).Dual()
	twisted := m.subquotient(m.graded(m.ambient.Rank(), tensor(shift, m.ambient).Degrees, nil), m.gens, m.relations)
	twisted.whole = m.whole
	return twisted, nil
}

// Torsion returns the submodule of the elements that every map to the ring takes to zero. Over a domain
// these are the ones that a scalar other than zero kills.
func (m *Module) Torsion(ctx context.Context) (_ *Module, err error) {
	defer work.Catch(&err)
	dual := work.Must(Hom(ctx, m, m.line()))
	double := dual.source().Dual()
	return m.combinations(ctx, double.Syzygies(ctx, dual.ambient.Transpose(dual.gens), m.vanishing(double))), nil
}

// line returns the ring as a module over itself.
func (s scalars) line() *Module { return s.cokernel(free.OfRank(s.cover, 1), nil) }
