package module

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/free"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
)

// Map is a homomorphism of modules.
type Map struct {
	source, target *Module
	coeffs         []free.Vector // the image of each generator, in the generators of the target
}

// NewMap returns the map that takes generator j of the source to the combination of the generators of the
// target in column j of a. The relations of the source must go to zero.
func NewMap(ctx context.Context, source, target *Module, a *matrix.Matrix) (_ *Map, err error) {
	defer work.Catch(&err)
	source.requireSame(target.scalars)
	if a.NumRows() != len(target.gens) || a.NumCols() != len(source.gens) {
		work.Failf(algebra.ErrMismatch, "the matrix of the map must be %d × %d, with a column for each generator of the source, and is %d × %d",
			len(target.gens), len(source.gens), a.NumRows(), a.NumCols())
	}
	f := &Map{source, target, source.columns(a)}
	if !f.kills(ctx, source.presentation(ctx).relations) {
		work.Rejectf("the map is not well defined: a relation among the generators of the source does not go to zero")
	}
	return f, nil
}

// FreeMap returns a as a map of free modules, with degrees that make it homogeneous if there are such.
func FreeMap(ctx context.Context, a *matrix.Matrix) (_ *Map, err error) {
	defer work.Catch(&err)
	m := work.Must(Cokernel(ctx, a, nil))
	return &Map{m.cokernel(m.ambient.Source(m.relations), nil), m.cokernel(m.ambient, nil), m.relations}, nil
}

// Source returns the module that f starts from.
func (f *Map) Source() *Module { return f.source }

// Target returns the module that f goes to.
func (f *Map) Target() *Module { return f.target }

// Matrix returns the matrix of [NewMap].
func (f *Map) Matrix() *matrix.Matrix { return f.source.matrix(len(f.target.gens), f.coeffs) }

// String returns the call that makes f.
func (f *Map) String() string { return fmt.Sprintf("hom(%v, %v, %v)", f.source, f.Matrix(), f.target) }

// images returns the images of the generators, in the free module of the target.
func (f *Map) images(ctx context.Context) []free.Vector {
	return f.target.ambient.Compose(ctx, f.target.gens, f.coeffs)
}

// kills reports whether the combinations of the generators all go to zero.
func (f *Map) kills(ctx context.Context, coeffs []free.Vector) bool {
	t := f.target
	return t.subquotient(t.ambient, t.ambient.Compose(ctx, f.images(ctx), coeffs), t.relations).isZero(ctx)
}

// Apply returns the images of the columns of a, which must lie in the source.
func (f *Map) Apply(ctx context.Context, a *matrix.Matrix) (_ *matrix.Matrix, err error) {
	defer work.Catch(&err)
	requireRows(a, f.source.ambient.Rank())
	if !f.source.whole {
		var ok bool
		if a, ok = work.Must2(f.source.Coordinates(ctx, a)); !ok {
			work.Rejectf("the vector is not in the source of the map")
		}
	}
	t := f.target
	return t.matrix(t.ambient.Rank(), t.relationBasis(ctx).Reduce(ctx, t.ambient.Compose(ctx, f.images(ctx), t.columns(a))...)), nil
}

// After returns the map that applies first and then f.
func (f *Map) After(ctx context.Context, first *Map) (_ *Map, err error) {
	defer work.Catch(&err)
	return &Map{first.source, f.target, f.target.source().Compose(ctx, f.coeffs, f.arriving(ctx, first))}, nil
}

// arriving returns the images under first as combinations of the generators of the source of f.
func (f *Map) arriving(ctx context.Context, first *Map) []free.Vector {
	m := f.source
	if !work.Must(m.Includes(ctx, first.target)) {
		work.Failf(algebra.ErrMismatch, "the target of the first map is not the source of the second")
	}
	if m.whole {
		return first.images(ctx)
	}
	coeffs, _ := work.Must2(m.Coordinates(ctx, m.matrix(m.ambient.Rank(), first.images(ctx))))
	return m.columns(coeffs)
}

// IsZeroMap reports whether f takes everything to zero.
func (f *Map) IsZeroMap(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	return f.kills(ctx, f.source.source().Units()), nil
}

// Kernel returns the submodule of the source that goes to zero.
func (f *Map) Kernel(ctx context.Context) (_ *Module, err error) {
	defer work.Catch(&err)
	return f.source.combinations(ctx, f.target.ambient.Syzygies(ctx, f.images(ctx), f.target.allRelations())), nil
}

// Image returns the submodule of the target that f reaches.
func (f *Map) Image(ctx context.Context) (_ *Module, err error) {
	defer work.Catch(&err)
	return f.target.regraded(f.images(ctx), f.target.relations), nil
}

// Cokernel returns the target modulo the image.
func (f *Map) Cokernel(ctx context.Context) (_ *Module, err error) {
	defer work.Catch(&err)
	return f.target.modulo(f.images(ctx)), nil
}

// Homology returns the kernel of f modulo the image of first. Their composition must be zero.
func (f *Map) Homology(ctx context.Context, first *Map) (_ *Module, err error) {
	defer work.Catch(&err)
	if !f.kills(ctx, f.arriving(ctx, first)) {
		work.Rejectf("the composition of the maps is not zero, so they have no homology")
	}
	return work.Must(f.Kernel(ctx)).modulo(first.images(ctx)).trimmed(ctx), nil
}
