package family

// By Shioda's formula the height of a section P is 2χ + 2(P·O), less a correction at each reducible fibre
// where P misses the component of O. The intersection number counts the poles of x, and the corrections
// follow from the orders of the second and third division polynomials, as in Silverman's algorithm.

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Height returns the canonical height of a section: the limit of deg x(2ⁿp)/4ⁿ.
func (s *Surface) Height(ctx context.Context, p elliptic.Point) (_ integer.Rat, err error) {
	defer work.Catch(&err)
	return s.height(ctx, s.onMinimal(p)), nil
}

func (s *Surface) height(ctx context.Context, p elliptic.Point) integer.Rat {
	if p.IsIdentity() {
		return integer.Rat{}
	}
	abscissa, ordinate := p.XY()
	x, y := abscissa.(*poly.Fraction), ordinate.(*poly.Fraction)
	h := integer.Fraction(max(2*s.chi+x.Den().Degree(), x.Num().Degree()), 1)
	for _, f := range s.reducibleFibres(ctx) {
		h = h.Sub(s.correction(ctx, f, x, y).MulInt(f.Degree()))
	}
	return h
}

func (s *Surface) correction(ctx context.Context, f SingularFibre, x, y *poly.Fraction) integer.Rat {
	psi2 := s.orderAt(ctx, f.Place, y, 3)
	if psi2 <= 0 || s.orderAt(ctx, f.Place, x, 2) < 0 {
		return integer.Rat{}
	}
	at := func(weight int, coeffs ...*poly.Poly) int {
		value := s.k.Zero()
		for _, c := range coeffs {
			value = s.k.Add(s.k.Mul(value, x), s.fraction(c))
		}
		return s.orderAt(ctx, f.Place, value.(*poly.Fraction), weight)
	}
	zero, three := s.k.Ring().Int(0), s.k.Ring().Int(3)
	if at(4, three, zero, s.a) == 0 {
		return integer.Rat{}
	}
	if n := f.Euler; !f.Additive {
		twice := min(2*psi2, n)
		return integer.Fraction(twice*(2*n-twice), 4*n)
	}
	if psi3 := at(8, three, zero, s.a.MulInt(6), s.b.MulInt(12), s.a.Pow(2).Neg()); psi3 < 3*psi2 {
		return integer.Fraction(psi3, 4)
	}
	return integer.Fraction(2*psi2, 3)
}

// HeightPairing returns the rational matrix of the height pairing, with the heights on its diagonal.
func (s *Surface) HeightPairing(ctx context.Context, sections []elliptic.Point) (_ *matrix.Matrix, err error) {
	defer work.Catch(&err)
	points, n := mapped(sections, s.onMinimal), len(sections)
	heights := mapped(points, func(p elliptic.Point) integer.Rat { return s.height(ctx, p) })
	entries := make([]field.Element, n*n)
	work.Parallel(ctx, n, func(_, i int) {
		work.Report(ctx, "heights of sections", i, n)
		entries[i*n+i] = heights[i]
		for j := range i {
			work.Check(ctx)
			pairing := heights[i].Add(heights[j]).Sub(s.height(ctx, points[i].Sub(points[j]))).Mul(integer.Fraction(1, 2))
			entries[i*n+j], entries[j*n+i] = pairing, pairing
		}
	})
	return matrix.New(field.QQ, n, n, entries)
}

// Independent returns those of the sections that are independent, modulo torsion, of the ones before them.
func (s *Surface) Independent(ctx context.Context, sections []elliptic.Point) (independent []elliptic.Point, err error) {
	defer work.Catch(&err)
	if s.chi == 0 {
		work.Rejectf("the curve is constant, so every height is 0; work with one of its fibres")
	}
	for _, i := range work.Must(work.Must(s.HeightPairing(ctx, sections)).Pivots(ctx)) {
		independent = append(independent, sections[i])
	}
	return independent, nil
}
