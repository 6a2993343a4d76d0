// Package module provides finitely generated modules over polynomial rings and their quotients: maps,
// syzygies, free resolutions, Betti tables, and the functors of homological algebra.
//
// A module is a subquotient of a free module: the span of some vectors, modulo others. Vectors are the
// columns of matrices, so a matrix with r rows and c columns is a map from Rᶜ to Rʳ. The variables have the
// weights of the order of the ring, and each basis vector has a degree; a module is graded if all its
// vectors are homogeneous.
//
// Over a ring with a local or mixed order, modules are modules over the localization.
package module

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/free"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Module is a finitely generated module. It remembers what is computed about it.
type Module struct {
	scalars
	ambient   free.Module
	gens      []free.Vector
	whole     bool // gens is the basis of ambient
	relations []free.Vector

	presented   work.Cache[*Module]
	basis       work.Cache[*free.Basis] `archive:"-"` // of all the relations
	annihilator work.Cache[*ideal.Ideal]
	betti       work.Cache[*Betti]
	resolution  work.Cache[free.Complex] // over a polynomial ring
}

// scalars is a polynomial ring or a quotient of one.
type scalars struct {
	ring    field.Ring
	cover   *poly.Ring
	modulus []*poly.Poly
}

func scalarsOf(ctx context.Context, k field.Ring) scalars {
	zero := ideal.Relations(k)
	if zero == nil || !zero.Ring().Base().IsField() {
		work.Failf(algebra.ErrMismatch, "modules need a polynomial ring over a field, or a quotient of one, and %v is neither", k)
	}
	s := scalars{k, zero.Ring(), nonzero(zero.Gens())}
	if s.isGlobal() && !s.isGraded() {
		s.modulus = work.Must(zero.Basis(ctx))
	}
	return s
}

func nonzero(polys []*poly.Poly) []*poly.Poly { return slices.DeleteFunc(polys, (*poly.Poly).IsZero) }

func (s scalars) isGlobal() bool { return s.cover.Order().IsGlobal() }

func (s scalars) isGraded() bool {
	return free.OfRank(s.cover, 1).IsHomogeneous(free.Column(s.modulus)...)
}

func (s scalars) requireSame(t scalars) {
	if !s.ring.Same(t.ring) {
		work.Failf(algebra.ErrMismatch, "the modules are over different rings, %v and %v", s.ring, t.ring)
	}
}

// columns returns the columns of a, lifted to the polynomial ring.
func (s scalars) columns(a *matrix.Matrix) []free.Vector {
	a = work.Must(a.Over(s.ring))
	columns := make([]free.Vector, a.NumCols())
	for j := range columns {
		columns[j] = make(free.Vector, a.NumRows())
		for i, c := range a.Column(j) {
			if residue, ok := c.(*ideal.Residue); ok {
				c = residue.Lift()
			}
			columns[j][i] = c.(*poly.Poly)
		}
	}
	return columns
}

// matrix is the inverse of columns.
func (s scalars) matrix(rows int, columns []free.Vector) *matrix.Matrix {
	return matrix.Build(s.ring, rows, len(columns), func(i, j int) field.Element { return work.Must(field.Into(s.ring, columns[j][i])) })
}

// vanishing returns the vectors of f that the modulus makes zero, after the given ones.
func (s scalars) vanishing(f free.Module, vectors ...free.Vector) []free.Vector {
	return slices.Concat(vectors, f.Multiples(s.modulus...))
}

// syzygies returns few generators of the relations among gens, modulo the given ones and the modulus.
func (s scalars) syzygies(ctx context.Context, f free.Module, gens, relations []free.Vector) []free.Vector {
	source := f.Source(gens)
	return source.Minimal(ctx, f.Syzygies(ctx, gens, s.vanishing(f, relations...)), s.vanishing(source))
}

func (s scalars) cokernel(f free.Module, relations []free.Vector) *Module {
	if f.Rank()*f.Rank() > matrix.MaxEntries {
		work.Failf(algebra.ErrTooLarge, "a module with %d generators is too large", f.Rank())
	}
	m := s.subquotient(f, f.Units(), relations)
	m.whole = true
	return m
}

func (s scalars) subquotient(f free.Module, gens, relations []free.Vector) *Module {
	return &Module{scalars: s, ambient: f, gens: gens, relations: relations}
}

// graded returns the free module with the given degrees, or if those are nil, with degrees that suit the vectors.
func (s scalars) graded(rank int, degrees []int, vectors []free.Vector) free.Module {
	const maxDegree = 1 << 28
	if degrees == nil {
		return free.Grading(s.cover, rank, vectors)
	}
	if len(degrees) != rank {
		work.Rejectf("there must be a degree for each of the %d rows, and there are %d", rank, len(degrees))
	}
	if slices.ContainsFunc(degrees, func(d int) bool { return d > maxDegree || d < -maxDegree }) {
		work.Failf(algebra.ErrTooLarge, "the degree of a generator must lie between -%d and %[1]d", maxDegree)
	}
	return free.Module{Ring: s.cover, Degrees: slices.Clone(degrees)}
}

// Free returns the free module over k whose basis has the given degrees.
func Free(ctx context.Context, k field.Ring, degrees []int) (_ *Module, err error) {
	defer work.Catch(&err)
	s := scalarsOf(ctx, k)
	return s.cokernel(s.graded(len(degrees), degrees, nil), nil), nil
}

// Cokernel returns the free module with a basis vector for each row of a, modulo the columns. If degrees is
// nil, the basis gets degrees that make the columns homogeneous, where there are such.
func Cokernel(ctx context.Context, a *matrix.Matrix, degrees []int) (_ *Module, err error) {
	defer work.Catch(&err)
	s := scalarsOf(ctx, a.Ring())
	relations := s.columns(a)
	return s.cokernel(s.graded(a.NumRows(), degrees, relations), relations), nil
}

// Subquotient returns the span of the columns of gens, modulo those of relations if that is not nil. The
// degrees are as for [Cokernel].
func Subquotient(ctx context.Context, gens, relations *matrix.Matrix, degrees []int) (_ *Module, err error) {
	defer work.Catch(&err)
	s := scalarsOf(ctx, gens.Ring())
	above, below := s.columns(gens), []free.Vector(nil)
	if relations != nil {
		requireRows(relations, gens.NumRows())
		below = s.columns(relations)
	}
	return s.subquotient(s.graded(gens.NumRows(), degrees, slices.Concat(above, below)), above, below), nil
}

func requireRows(a *matrix.Matrix, rows int) {
	if a.NumRows() != rows {
		work.Failf(algebra.ErrMismatch, "the vectors must have length %d, not %d", rows, a.NumRows())
	}
}

// formsOf returns generators of a that are homogeneous, if there are such.
func formsOf(ctx context.Context, a *ideal.Ideal) []free.Vector {
	gens, line := free.Column(a.Gens()), free.OfRank(a.Ring(), 1)
	if line.IsHomogeneous(gens...) || !a.Ring().Order().IsGlobal() || !work.Must(a.IsHomogeneous(ctx, a.Ring().Order().Weights())) {
		return gens
	}
	return free.Column(work.Must(a.MinimalGens(ctx)))
}

// Cyclic returns k modulo the image of a, which is an ideal of the polynomial ring that k is or comes from.
func Cyclic(ctx context.Context, k field.Ring, a *ideal.Ideal) (_ *Module, err error) {
	defer work.Catch(&err)
	s := scalarsOf(ctx, k)
	return s.cokernel(free.OfRank(s.cover, 1), formsOf(ctx, work.Must(a.In(s.cover)))), nil
}

// OfIdeal returns a as a submodule of its ring.
func OfIdeal(ctx context.Context, a *ideal.Ideal) (_ *Module, err error) {
	defer work.Catch(&err)
	return scalarsOf(ctx, a.Ring()).subquotient(free.OfRank(a.Ring(), 1), formsOf(ctx, a), nil), nil
}

// Ring returns the ring of scalars.
func (m *Module) Ring() field.Ring { return m.ring }

// Gens returns the generators, as columns.
func (m *Module) Gens() *matrix.Matrix { return m.matrix(m.ambient.Rank(), m.gens) }

// Relations returns the vectors of the free module that count as zero, as columns.
func (m *Module) Relations() *matrix.Matrix { return m.matrix(m.ambient.Rank(), m.relations) }

// IsCokernel reports whether the generators are the basis of the free module.
func (m *Module) IsCokernel() bool { return m.whole }

// Degrees returns the degree of each generator.
func (m *Module) Degrees() []int { return m.source().Degrees }

// AmbientDegrees returns the degrees of the basis of the free module.
func (m *Module) AmbientDegrees() []int { return slices.Clone(m.ambient.Degrees) }

// source returns the free module on the generators.
func (m *Module) source() free.Module { return m.ambient.Source(m.gens) }

// IsGraded reports whether the ring, the generators and the relations are homogeneous.
func (m *Module) IsGraded() bool {
	return m.isGraded() && m.ambient.IsHomogeneous(m.gens...) && m.ambient.IsHomogeneous(m.relations...)
}

func (m *Module) requireGraded(task string) {
	if !m.IsGraded() {
		work.Rejectf("%s needs a homogeneous ideal or a graded module, and this one is not", task)
	}
}

// WithGrading returns m with other weights for the variables and other degrees for the basis of the free
// module; nil changes nothing. The result must be graded.
func (m *Module) WithGrading(ctx context.Context, weights, degrees []int) (_ *Module, err error) {
	defer work.Catch(&err)
	if weights != nil || degrees != nil {
		k, whole := m.ring, m.whole
		if weights != nil {
			work.Must(ideal.New(m.cover).IsHomogeneous(ctx, weights))
			if len(m.modulus) > 0 {
				work.Rejectf("the variables of a quotient ring have the degrees of its order")
			}
			k = m.cover.WithOrder(monomial.Blocks(monomial.Block{Size: len(weights), Weights: weights}))
		}
		m = work.Must(Subquotient(ctx, work.Must(m.Gens().Over(k)), m.Relations(), degrees))
		m.whole = whole
	}
	m.requireGraded("a graded resolution")
	return m, nil
}

// String returns the call that makes m.
func (m *Module) String() string {
	degrees := ""
	if !slices.Equal(m.ambient.Degrees, free.Grading(m.cover, m.ambient.Rank(), slices.Concat(m.gens, m.relations)).Degrees) {
		degrees = ", degrees=" + strings.ReplaceAll(fmt.Sprint(m.ambient.Degrees), " ", ", ")
	}
	switch {
	case m.whole && len(m.relations) == 0:
		return fmt.Sprintf("free_module(%v, %d%s)", m.ring, len(m.gens), degrees)
	case m.whole:
		return fmt.Sprintf("cokernel(%v%s)", m.Relations(), degrees)
	case len(m.relations) == 0:
		return fmt.Sprintf("subquotient(%v%s)", m.Gens(), degrees)
	}
	return fmt.Sprintf("subquotient(%v, %v%s)", m.Gens(), m.Relations(), degrees)
}

func (m *Module) allRelations() []free.Vector { return m.vanishing(m.ambient, m.relations...) }

func (m *Module) relationBasis(ctx context.Context) *free.Basis {
	return m.basis.Get(func() *free.Basis { return m.ambient.Basis(ctx, m.allRelations()) })
}

// presentation returns m as a cokernel, on the same generators.
func (m *Module) presentation(ctx context.Context) *Module {
	if m.whole {
		return m
	}
	return m.presented.Get(func() *Module { return m.cokernel(m.source(), m.syzygies(ctx, m.ambient, m.gens, m.relations)) })
}

// Presentation returns a matrix whose columns generate the relations among the generators.
func (m *Module) Presentation(ctx context.Context) (_ *matrix.Matrix, err error) {
	defer work.Catch(&err)
	return m.presentation(ctx).Relations(), nil
}

// Prune returns a cokernel that is isomorphic to m, with as few generators and relations as can be found.
// If m is graded, there is none with fewer.
func (m *Module) Prune(ctx context.Context) (_ *Module, err error) {
	defer work.Catch(&err)
	return m.prune(ctx), nil
}

func (m *Module) prune(ctx context.Context) *Module {
	if !m.whole {
		m = m.trimmed(ctx).presentation(ctx)
	}
	f, relations := m.withoutUnits(ctx, m.ambient, m.relations)
	if !m.IsGraded() {
		// A Gröbner basis may show constants that the relations hide.
		g, others := m.withoutUnits(ctx, f, f.Basis(ctx, m.vanishing(f, relations...)).Vectors(ctx))
		if g.Rank() < f.Rank() {
			f, relations = g, others
		}
		if !m.isGlobal() && m.isZero(ctx) {
			return m.cokernel(free.OfRank(m.cover, 0), nil)
		}
	}
	return m.cokernel(f, f.Minimal(ctx, relations, m.vanishing(f)))
}

func (s scalars) withoutUnits(ctx context.Context, f free.Module, relations []free.Vector) (free.Module, []free.Vector) {
	c := free.Complex{Modules: []free.Module{f, f.Source(relations)}, Maps: [][]free.Vector{relations}}.Prune(ctx)
	return c.Modules[0], c.Maps[0]
}

// trimmed returns m without needless generators.
func (m *Module) trimmed(ctx context.Context) *Module {
	return m.subquotient(m.ambient, m.ambient.Minimal(ctx, m.gens, m.allRelations()), m.relations)
}

// Trim returns m with some of its generators: as few as possible, if it is graded.
func (m *Module) Trim(ctx context.Context) (_ *Module, err error) {
	defer work.Catch(&err)
	return m.trimmed(ctx), nil
}

// overCover returns m as a module over the polynomial ring.
func (m *Module) overCover() *Module {
	if len(m.modulus) == 0 {
		return m
	}
	n := scalars{m.cover, m.cover, nil}.subquotient(m.ambient, m.gens, m.allRelations())
	n.whole = m.whole
	return n
}
