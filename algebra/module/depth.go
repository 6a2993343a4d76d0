package module

// Over the polynomial ring S in n variables, the i with Extⁱ(M, S) ≠ 0 at a closed point run from
// n - dim M to the projective dimension there, which is n - depth M by Auslander and Buchsbaum. For a graded
// module the Betti table gives that number at the origin, where it is largest.

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func (m *Module) requireNonzero(ctx context.Context, what string) {
	if m.isZero(ctx) {
		work.Rejectf("the zero module has no %s", what)
	}
}

// Regularity returns the Castelnuovo–Mumford regularity of a graded module that is not zero, as a module
// over the polynomial ring.
func (m *Module) Regularity(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	m.requireGraded("the regularity")
	m.requireNonzero(ctx, "regularity")
	_, last := m.overCover().bettiTable(ctx, true).RowRange()
	return last, nil
}

// ProjectiveDimension returns the least length of a projective resolution, if that is finite, and -1 for
// zero. Over a quotient ring the module must be graded.
func (m *Module) ProjectiveDimension(ctx context.Context) (_ int, finite bool, err error) {
	defer work.Catch(&err)
	switch {
	case m.isZero(ctx):
		return -1, true, nil
	case len(m.modulus) > 0:
		// If it is finite, it is at most the depth of the ring.
		m.requireGraded("the projective dimension over a quotient ring")
		r := work.Must(m.Resolution(ctx, work.Must(m.line().Depth(ctx))))
		return r.Length(), r.IsComplete(), nil
	case m.IsGraded():
		return m.bettiTable(ctx, true).Length(), true, nil
	}
	i := len(m.resolve(ctx, 0).Maps)
	for m.ext(ctx, i, m.line()).isZero(ctx) {
		i--
	}
	return i, true, nil
}

// Depth returns the length of a longest regular sequence on m that vanishes at the origin. The module must
// be graded or the order local, and it must not be zero.
func (m *Module) Depth(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	if !m.IsGraded() && !m.cover.Order().IsLocal() {
		work.Rejectf("the depth needs a homogeneous ideal, a graded module or a local order; otherwise name the ideal to take it at, as in depth(M, J)")
	}
	m.requireNonzero(ctx, "depth")
	length, _ := work.Must2(m.overCover().ProjectiveDimension(ctx))
	return m.cover.NumVars() - length, nil
}

// DepthAt returns the length of a longest regular sequence on m in the ideal a. That is not finite if a·m = m.
func (m *Module) DepthAt(ctx context.Context, a *ideal.Ideal) (_ int, finite bool, err error) {
	defer work.Catch(&err)
	if m.modulo(m.multiples(ctx, a)).isZero(ctx) {
		return 0, false, nil
	}
	residues, n := work.Must(Cyclic(ctx, m.cover, a)), m.overCover().prune(ctx)
	for i := 0; ; i++ {
		if !residues.ext(ctx, i, n).isZero(ctx) {
			return i, true, nil
		}
	}
}

// IsCohenMacaulay reports whether depth and dimension agree at every point of the support of m.
func (m *Module) IsCohenMacaulay(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	m = m.overCover()
	codimension := m.cover.NumVars() - work.Must(m.Dimension(ctx))
	switch p := m.presentation(ctx); {
	case codimension >= m.cover.NumVars() || len(p.gens) == 1 && len(p.relations) == codimension:
		return true, nil
	case m.IsGraded():
		return m.bettiTable(ctx, true).Length() == codimension, nil
	}
	var supports []*ideal.Ideal
	for i := codimension; i <= len(m.resolve(ctx, 0).Maps); i++ {
		support := m.ext(ctx, i, m.line()).killers(ctx)
		for _, earlier := range supports {
			if !work.Must(earlier.Add(support).IsOne(ctx)) {
				return false, nil
			}
		}
		supports = append(supports, support)
	}
	return true, nil
}
