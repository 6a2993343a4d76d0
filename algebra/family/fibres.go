package family

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// SingularFibre is a set of conjugate singular fibres.
type SingularFibre struct {
	Place      *poly.Poly // monic and irreducible, or nil for infinity
	Kodaira    string     // such as "I1", "IV" or "I2*"
	Euler      int        // the order of the minimal discriminant
	Components int        // of one fibre, over an algebraic closure
	Additive   bool
}

// Degree returns the number of conjugates.
func (f SingularFibre) Degree() int {
	if f.Place == nil {
		return 1
	}
	return f.Place.Degree()
}

// orderAt returns the order at a place of a function of the given weight: 2 for x, 3 for y, and so on.
func (s *Surface) orderAt(ctx context.Context, place *poly.Poly, f *poly.Fraction, weight int) int {
	switch {
	case f.IsZero():
		return unbounded
	case place == nil:
		return weight*s.chi - f.Num().Degree() + f.Den().Degree()
	}
	return order(ctx, f, place)
}

func (s *Surface) fraction(f *poly.Poly) *poly.Fraction { return lift(s.k, f).(*poly.Fraction) }

// fibreAt reads the type from the orders of the invariants, as Tate's algorithm does away from 2 and 3.
func (s *Surface) fibreAt(ctx context.Context, place *poly.Poly) SingularFibre {
	a, n := s.orderAt(ctx, place, s.fraction(s.a), 4), s.orderAt(ctx, place, s.fraction(s.disc), 12)
	f := SingularFibre{Place: place, Euler: n, Components: n - 1, Additive: true}
	switch {
	case a == 0 || n == 0:
		f.Kodaira, f.Components, f.Additive = fmt.Sprint("I", n), max(1, n), false
	case n == 6 || n > 6 && a == 2:
		f.Kodaira = fmt.Sprint("I", n-6, "*")
	default:
		f.Kodaira = map[int]string{2: "II", 3: "III", 4: "IV", 8: "IV*", 9: "III*", 10: "II*"}[n]
	}
	return f
}

// fibresOver returns the singular fibres at the factors of f and at infinity.
func (s *Surface) fibresOver(ctx context.Context, f *poly.Poly) []SingularFibre {
	fibres := mapped(work.Must(factor.Of(ctx, f)).Polys(), func(p *poly.Poly) SingularFibre { return s.fibreAt(ctx, p.Monic()) })
	if last := s.fibreAt(ctx, nil); last.Euler > 0 {
		fibres = append(fibres, last)
	}
	return fibres
}

// SingularFibres returns the singular fibres by increasing degree, and then that at infinity.
func (s *Surface) SingularFibres(ctx context.Context) (_ []SingularFibre, err error) {
	defer work.Catch(&err)
	fibres, euler := s.fibresOver(ctx, s.disc), 0
	for _, f := range fibres {
		euler += f.Degree() * f.Euler
	}
	if euler != 12*s.chi {
		work.Failf(algebra.ErrSelfCheck, "the Euler numbers of the fibres add up to %d, not %d", euler, 12*s.chi)
	}
	return fibres, nil
}

// reducibleFibres factors only the repeated part of the discriminant.
func (s *Surface) reducibleFibres(ctx context.Context) []SingularFibre {
	return s.reducible.Get(func() []SingularFibre {
		fibres := s.fibresOver(ctx, work.Must(poly.GCD(ctx, s.disc, s.disc.Derivative(0))))
		return slices.DeleteFunc(fibres, func(f SingularFibre) bool { return f.Components == 1 })
	})
}

// ShiodaTateBound returns an upper bound for the rank, even over an algebraic closure of the constants.
// The Picard number is at most 10χ in characteristic 0, and at most 12χ - 2 otherwise.
func (s *Surface) ShiodaTateBound(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	if s.chi == 0 { // a map from the line to an elliptic curve is constant
		work.Rejectf("the curve is constant, so its sections are the points of one fibre and the Shioda–Tate formula does not apply")
	}
	bound := 10*s.chi - 2
	if !s.k.Characteristic().IsZero() {
		bound = 12*s.chi - 4
	}
	for _, f := range s.reducibleFibres(ctx) {
		bound -= f.Degree() * (f.Components - 1)
	}
	return bound, nil
}
