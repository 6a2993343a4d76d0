package module

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/free"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
)

// Syzygies returns a matrix whose columns generate the kernel of a: minimally, if a is homogeneous.
func Syzygies(ctx context.Context, a *matrix.Matrix) (_ *matrix.Matrix, err error) {
	defer work.Catch(&err)
	return work.Must(Subquotient(ctx, a, nil, nil)).Presentation(ctx)
}

// Lift returns a matrix x with a·x = b, if there is one over the ring of a.
func Lift(ctx context.Context, a, b *matrix.Matrix) (x *matrix.Matrix, ok bool, err error) {
	defer work.Catch(&err)
	return work.Must(Subquotient(ctx, a, nil, nil)).Coordinates(ctx, b)
}

// Coordinates returns, as columns, coefficients that combine the generators to the columns of a, if those
// all lie in m.
func (m *Module) Coordinates(ctx context.Context, a *matrix.Matrix) (x *matrix.Matrix, ok bool, err error) {
	defer work.Catch(&err)
	requireRows(a, m.ambient.Rank())
	vectors := m.columns(a)
	lifts := m.ambient.Lift(ctx, vectors, m.gens, m.allRelations())
	if slices.ContainsFunc(lifts, func(v free.Vector) bool { return v == nil }) {
		if !m.isGlobal() && m.holds(ctx, vectors) {
			work.Rejectf("the coefficients lie in the local ring, but are not polynomials; mora_divide gives their denominator")
		}
		return nil, false, nil
	}
	differences := make([]free.Vector, len(lifts))
	for j, v := range lifts {
		differences[j] = m.ambient.Combine(ctx, append(slices.Clip(m.gens), vectors[j]), append(slices.Clip(v), m.cover.Int(-1)))
	}
	if !m.relationBasis(ctx).Contains(ctx, differences...) {
		work.Failf(algebra.ErrSelfCheck, "the coefficients of a lift do not give back the element")
	}
	return m.matrix(len(m.gens), lifts), true, nil
}

// GroebnerBasis returns, as columns, the reduced Gröbner basis of the span of the generators and the
// relations. Monomials compare as in the ring, and earlier rows are larger; positionFirst says that the row
// counts before the monomial.
func (m *Module) GroebnerBasis(ctx context.Context, positionFirst bool) (_ *matrix.Matrix, err error) {
	defer work.Catch(&err)
	basis := m.spanBasis(ctx, positionFirst).Vectors(ctx)
	zero := m.ambient.Basis(ctx, m.vanishing(m.ambient))
	return m.matrix(m.ambient.Rank(), slices.DeleteFunc(basis, func(v free.Vector) bool { return zero.Contains(ctx, v) })), nil
}

// Reduce returns the normal forms of the columns of a by [Module.GroebnerBasis].
func (m *Module) Reduce(ctx context.Context, a *matrix.Matrix, positionFirst bool) (_ *matrix.Matrix, err error) {
	defer work.Catch(&err)
	requireRows(a, m.ambient.Rank())
	return m.matrix(a.NumRows(), m.spanBasis(ctx, positionFirst).Reduce(ctx, m.columns(a)...)), nil
}

// spanBasis is that of the relations alone for a cokernel, whose generators span everything.
func (m *Module) spanBasis(ctx context.Context, positionFirst bool) *free.Basis {
	if !m.isGlobal() {
		work.Rejectf("a Gröbner basis of a module needs a global order, and %v is not one", m.cover.Order())
	}
	span := m.allRelations()
	if !m.whole {
		span = append(span, m.gens...)
	}
	return m.ambient.BasisInRingOrder(ctx, span, positionFirst)
}

// IsZeroModule reports whether m is zero. Under the name IsZero a module would pass for a [field.Element].
func (m *Module) IsZeroModule(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	return m.isZero(ctx), nil
}

func (m *Module) isZero(ctx context.Context) bool {
	return m.relationBasis(ctx).Contains(ctx, m.gens...) || !m.isGlobal() && work.Must(m.killers(ctx).IsOne(ctx))
}

func (m *Module) holds(ctx context.Context, vectors []free.Vector) bool {
	return m.whole || m.subquotient(m.ambient, vectors, slices.Concat(m.gens, m.relations)).isZero(ctx)
}

// Contains reports whether all the columns of a lie in m.
func (m *Module) Contains(ctx context.Context, a *matrix.Matrix) (_ bool, err error) {
	defer work.Catch(&err)
	requireRows(a, m.ambient.Rank())
	return m.holds(ctx, m.columns(a)), nil
}

// isBeside reports whether m and n are submodules of one quotient of a free module.
func (m *Module) isBeside(ctx context.Context, n *Module) bool {
	return m == n || m.ring.Same(n.ring) && m.ambient.Rank() == n.ambient.Rank() &&
		m.subquotient(m.ambient, m.relations, n.relations).isZero(ctx) && m.subquotient(m.ambient, n.relations, m.relations).isZero(ctx)
}

func (m *Module) requireBeside(ctx context.Context, n *Module) {
	if m.requireSame(n.scalars); !m.isBeside(ctx, n) {
		work.Failf(algebra.ErrMismatch, "the modules do not lie in the same free module, or have different relations there")
	}
}

// Includes reports whether n is a submodule of m.
func (m *Module) Includes(ctx context.Context, n *Module) (_ bool, err error) {
	defer work.Catch(&err)
	return m.isBeside(ctx, n) && m.holds(ctx, n.gens), nil
}

// Equal reports whether m and n are the same subquotient of a free module, whatever the degrees are.
// Isomorphic modules need not be.
func (m *Module) Equal(ctx context.Context, n *Module) (_ bool, err error) {
	defer work.Catch(&err)
	return m.isBeside(ctx, n) && m.holds(ctx, n.gens) && n.holds(ctx, m.gens), nil
}

// regraded returns the subquotient in the free module of m, with other degrees if only those make it graded.
func (m *Module) regraded(gens, relations []free.Vector) *Module {
	f, all := m.ambient, slices.Concat(gens, relations)
	if !f.IsHomogeneous(all...) {
		f = free.Grading(m.cover, f.Rank(), all)
	}
	return m.subquotient(f, gens, relations)
}

// Submodule returns the span of the columns of a, which must lie in m.
func (m *Module) Submodule(ctx context.Context, a *matrix.Matrix) (_ *Module, err error) {
	defer work.Catch(&err)
	if !work.Must(m.Contains(ctx, a)) {
		work.Rejectf("the vectors do not all lie in the module")
	}
	return m.regraded(m.columns(a), m.relations), nil
}

// Add returns the sum of two submodules of one module.
func (m *Module) Add(ctx context.Context, n *Module) (_ *Module, err error) {
	defer work.Catch(&err)
	m.requireBeside(ctx, n)
	return m.regraded(slices.Concat(m.gens, n.gens), m.relations), nil
}

// Intersect returns the intersection of two submodules of one module.
func (m *Module) Intersect(ctx context.Context, n *Module) (_ *Module, err error) {
	defer work.Catch(&err)
	m.requireBeside(ctx, n)
	return m.combinations(ctx, m.ambient.Syzygies(ctx, m.gens, slices.Concat(n.gens, m.allRelations()))), nil
}

// combinations returns the submodule of the given combinations of the generators.
func (m *Module) combinations(ctx context.Context, coeffs []free.Vector) *Module {
	gens := m.ambient.Compose(ctx, m.gens, coeffs)
	for j, v := range gens {
		gens[j] = v.Monic()
	}
	return m.regraded(gens, m.relations).trimmed(ctx)
}

// Quotient returns m/n, for a submodule n of m.
func (m *Module) Quotient(ctx context.Context, n *Module) (_ *Module, err error) {
	defer work.Catch(&err)
	if m.requireBeside(ctx, n); !m.holds(ctx, n.gens) {
		work.Rejectf("a module can only be divided by a submodule")
	}
	return m.modulo(n.gens), nil
}

func (m *Module) modulo(vectors []free.Vector) *Module {
	q := m.regraded(m.gens, slices.Concat(m.relations, vectors))
	q.whole = m.whole
	return q
}

// Times returns a·m, for an ideal of the polynomial ring.
func (m *Module) Times(ctx context.Context, a *ideal.Ideal) (_ *Module, err error) {
	defer work.Catch(&err)
	return m.regraded(m.multiples(ctx, a), m.relations), nil
}

func (m *Module) multiples(ctx context.Context, a *ideal.Ideal) []free.Vector {
	return m.ambient.Compose(ctx, m.gens, m.source().Multiples(m.cover.ImportAll(a.Gens())...))
}

// Colon returns m : a, the elements of the free module, modulo the relations, that a multiplies into m.
func (m *Module) Colon(ctx context.Context, a *ideal.Ideal) (_ *Module, err error) {
	defer work.Catch(&err)
	return m.colon(ctx, a), nil
}

func (m *Module) colon(ctx context.Context, a *ideal.Ideal) *Module {
	gens := free.Column(m.cover.ImportAll(a.Gens()))
	line := free.OfRank(m.cover, 1)
	copies, span := line.Source(gens).Dual(), slices.Concat(m.gens, m.allRelations())
	products := kronecker(line.Transpose(gens), m.ambient.Units())
	found := tensor(copies, m.ambient).Syzygies(ctx, products, kronecker(copies.Units(), span))
	return m.regraded(found, m.relations).trimmed(ctx)
}

// Saturation returns m : a^∞ and the least k for which m : aᵏ equals it.
func (m *Module) Saturation(ctx context.Context, a *ideal.Ideal) (_ *Module, k int, err error) {
	defer work.Catch(&err)
	for ; ; k++ {
		next := m.colon(ctx, a)
		if m.holds(ctx, next.gens) {
			return m, k, nil
		}
		m = next
	}
}

// Conductor returns m : n, the ideal of the polynomials that multiply n into m.
func (m *Module) Conductor(ctx context.Context, n *Module) (_ *ideal.Ideal, err error) {
	defer work.Catch(&err)
	m.requireBeside(ctx, n)
	return m.subquotient(m.ambient, n.gens, slices.Concat(m.gens, m.relations)).killers(ctx), nil
}
