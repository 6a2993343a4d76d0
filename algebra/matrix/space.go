package matrix

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Space is the span of independent vectors: a vector space, or a free module over ZZ or k[x].
type Space struct{ basis *Matrix }

// SpaceWithBasis returns the span of the rows of a, which must be independent.
func SpaceWithBasis(a *Matrix) Space { return Space{a} }

// Basis returns the basis, as rows.
func (s Space) Basis() *Matrix { return s.basis }

// Coordinates returns the x with x·basis = a over the ring of s, if there is one.
func (s Space) Coordinates(ctx context.Context, a *Matrix) (x *Matrix, ok bool, err error) {
	defer work.Catch(&err)
	k := s.basis.ring
	if a, err = a.Over(k); err != nil || a.cols != s.basis.cols {
		return nil, false, nil
	}
	if x, ok = work.Must2(s.basis.Transpose().Solve(ctx, a.Transpose())); !ok {
		return nil, false, nil
	}
	x, outside := x.Transpose().Over(k)
	return x, outside == nil, nil
}

// Add returns the sum of two spaces.
func (s Space) Add(ctx context.Context, t Space) (_ Space, err error) {
	defer work.Catch(&err)
	return Space{work.Must(s.beside(t).RowSpace(ctx))}, nil
}

// Intersect returns the intersection of two spaces.
func (s Space) Intersect(ctx context.Context, t Space) (_ Space, err error) {
	defer work.Catch(&err)
	relations := work.Must(s.beside(t).Transpose().Kernel(ctx))
	return Space{work.Must(relations.Submatrix(nil, interval(0, s.basis.rows)).mul(ctx, s.basis).RowSpace(ctx))}, nil
}

func (s Space) beside(t Space) *Matrix {
	if s.basis.cols != t.basis.cols {
		work.Failf(algebra.ErrMismatch, "one space holds vectors of length %d and the other of length %d", s.basis.cols, t.basis.cols)
	}
	return s.basis.Stack(t.basis)
}

// Ring returns the ring of scalars.
func (s Space) Ring() field.Ring { return s.basis.ring }

// String writes the call that makes s.
func (s Space) String() string { return fmt.Sprintf("span(%v)", s.basis) }
