package binary

// The models of a curve y² = g(x, z) at a prime p are the vertices of a tree. A step towards a root of g
// modulo p substitutes the lattice of that root and divides by p², which keeps the invariants. The
// valuation of the model is concave along paths and rises only towards a root of multiplicity 3 or more,
// so a greedy walk finds its maximum; wherever it reaches 2, dividing by p² lowers the invariants.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// Quartic is a curve y² = G(x, z). G is a square times the quartic that it started from, after Change.
type Quartic struct {
	G      Form
	Change Matrix
}

// NewQuartic returns the curve y² = g(x, z), for a quartic without repeated roots.
func NewQuartic(g Form) Quartic { return Quartic{g, Identity()} }

// Invariants returns the invariants I and J of a quartic.
func (f Form) Invariants() (i, j integer.Int) {
	a, b, c, d, e := f[4], f[3], f[2], f[1], f[0]
	ae, bd, cc := a.Mul(e), b.Mul(d), c.Mul(c)
	i = ae.MulInt(12).Sub(bd.MulInt(3)).Add(cc)
	j = ae.MulInt(72).Add(bd.MulInt(9)).Sub(cc.MulInt(2)).Mul(c).Sub(a.Mul(d).Mul(d).Add(e.Mul(b).Mul(b)).MulInt(27))
	return i, j
}

// Minimize returns a model with the least invariants at the prime p.
func (q Quartic) Minimize(ctx context.Context, p integer.Int) Quartic {
	for {
		v := q.G.Valuation(p)
		if q.G = q.G.Div(p.Pow(v &^ 1)); v%2 == 0 && !mayHaveTripleRoot(q.G, p) {
			return q
		}
		primitive := q.G.Div(p.Pow(v % 2))
		roots := primitive.Roots(ctx, p)
		i := slices.IndexFunc(roots, func(r Root) bool { return primitive.Multiplicity(r, p) >= 3 })
		if i < 0 {
			return q
		}
		next, ok := q.step(roots[i], p)
		if !ok || next.G.Valuation(p) <= v%2 {
			return q
		}
		q = next
	}
}

func mayHaveTripleRoot(g Form, p integer.Int) bool {
	i, j := g.Invariants()
	return p.Divides(i) && p.Divides(j)
}

// step returns the neighbour in the direction of r, and whether it is integral.
func (q Quartic) step(r Root, p integer.Int) (Quartic, bool) {
	m := r.Lattice(p)
	g := q.G.Apply(m)
	if g.Valuation(p) < 2 {
		return q, false
	}
	return Quartic{g.Div(p.Mul(p)), q.Change.Mul(m)}, true
}

// Centre returns a model with the same invariants whose p-adic points do not all seem to reduce to one
// point of the line. Each step towards such a point divides the height of every rational point by √p.
func (q Quartic) Centre(ctx context.Context, p integer.Int) Quartic {
	for range 64 {
		var common []Root
		for x, z := range q.G.Squares(ctx, p, 16) {
			if common == nil {
				common = []Root{{X: one}}
				if inverse, ok := integer.InvMod(z, p); ok {
					common[0] = Root{x.Mul(inverse).Mod(p), one}
				}
			} else if !common[0].Holds(x, z, p) {
				return q
			}
		}
		if common == nil {
			break
		}
		next, ok := q.step(common[0], p)
		if !ok {
			break
		}
		q = next
	}
	return q
}

// Reduce returns the model with small coefficients that [Reduce] gives.
func (q Quartic) Reduce(ctx context.Context) Quartic {
	m := Reduce(ctx, q.G)
	return Quartic{q.G.Apply(m), q.Change.Mul(m)}
}
