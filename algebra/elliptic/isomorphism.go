package elliptic

import (
	"context"
	"errors"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Isomorphism takes (x, y) on Domain to the point (x', y') of Codomain with x = U²·x' + R and
// y = U³·y' + S·U²·x' + T.
type Isomorphism struct {
	Domain, Codomain *Curve
	U, R, S, T       field.Element
}

// Change returns the isomorphism from e with the given constants, where u is not zero.
func (e *Curve) Change(u, r, s, t field.Element) (_ *Isomorphism, err error) {
	defer work.Catch(&err)
	c := mapped([]field.Element{u, r, s, t}, func(a field.Element) field.Element { return work.Must(field.Into(e.Field(), a)) })
	if c[0].IsZero() {
		return nil, errors.New("the scale u of a change of coordinates must not be 0")
	}
	return e.change(c[0], c[1], c[2], c[3]), nil
}

func (e *Curve) change(u, r, s, t field.Element) *Isomorphism {
	k := e.k
	a4 := k.sum(k.horner(r, k.int(3), k.times(2, e.a2), e.a4), k.times(-1, s, k.sum(e.linear(r), t, t)), k.times(-1, t, e.a1))
	return &Isomorphism{e, build(k.Ring,
		k.over(k.sum(e.a1, s, s), u),
		k.over(k.sum(e.a2, k.times(3, r), k.times(-1, s, k.Add(s, e.a1))), k.pow(u, 2)),
		k.over(k.sum(e.linear(r), t, t), k.pow(u, 3)),
		k.over(a4, k.pow(u, 4)),
		k.over(k.Sub(e.cubic(r), k.Mul(t, k.Add(t, e.linear(r)))), k.pow(u, 6)),
	), u, r, s, t}
}

// Apply returns the image of a point of the domain.
func (f *Isomorphism) Apply(p Point) Point {
	if f.Domain.mustHold(p); p.IsIdentity() {
		return f.Codomain.Zero()
	}
	k := f.Domain.k
	x := k.Sub(p.x, f.R)
	return Point{f.Codomain, k.over(x, k.pow(f.U, 2)), k.over(k.Sub(p.y, k.horner(x, f.S, f.T)), k.pow(f.U, 3))}
}

// Inverse returns the inverse map.
func (f *Isomorphism) Inverse() *Isomorphism {
	k := f.Domain.k
	v := k.over(k.One(), f.U)
	return &Isomorphism{f.Codomain, f.Domain, v, k.times(-1, f.R, v, v), k.times(-1, f.S, v),
		k.times(1, k.Sub(k.Mul(f.R, f.S), f.T), v, v, v)}
}

// Then returns the map that applies f and then g.
func (f *Isomorphism) Then(g *Isomorphism) (*Isomorphism, error) {
	if !f.Codomain.Equal(g.Domain) {
		return nil, algebra.Errorf(algebra.ErrMismatch, "the maps do not compose: one ends at %v and the other starts at %v", f.Codomain, g.Domain)
	}
	k := f.Domain.k
	r := k.times(1, f.U, f.U, g.R)
	return &Isomorphism{f.Domain, g.Codomain, k.Mul(f.U, g.U), k.Add(f.R, r), k.horner(f.U, g.S, f.S),
		k.sum(f.T, k.Mul(r, f.S), k.Mul(k.pow(f.U, 3), g.T))}, nil
}

// roots returns the roots in the field of a polynomial, given from its constant coefficient up, in order.
func (k calculator) roots(ctx context.Context, coeffs ...field.Element) []field.Element {
	var roots []field.Element
	for _, root := range work.Must(factor.Roots(ctx, poly.Over(k.Ring, "x").FromDense(0, coeffs))) {
		roots = append(roots, root.Value)
	}
	slices.SortFunc(roots, func(a, b field.Element) int { return field.Compare(k.Ring, a, b) })
	return roots
}

// Isomorphisms returns all isomorphisms from e to another curve over the same field. The identity comes
// first, and over ℚ so does the one with U > 0.
func (e *Curve) Isomorphisms(ctx context.Context, to *Curve) (_ []*Isomorphism, err error) {
	defer work.Catch(&err)
	return e.isomorphisms(ctx, to), nil
}

func (e *Curve) isomorphisms(ctx context.Context, to *Curve) (maps []*Isomorphism) {
	k := e.k
	if !k.Same(to.Field()) {
		work.Failf(algebra.ErrMismatch, "the curves are over different fields, %v and %v", e.Field(), to.Field())
	}
	if !k.Equal(e.J(), to.J()) {
		return nil
	}
	degree, power := 12, k.over(e.disc, to.disc)
	if !e.c4.IsZero() && !e.c6.IsZero() {
		degree, power = 2, k.over(k.Mul(e.c6, to.c4), k.Mul(e.c4, to.c6))
	}
	equation := slices.Repeat([]field.Element{k.Zero()}, degree+1)
	equation[0], equation[degree] = k.Neg(power), k.One()
	scales := k.roots(ctx, equation...)
	slices.Reverse(scales)
	for _, u := range scales {
		scaled := func(a field.Element, weight int) field.Element { return k.Mul(a, k.pow(u, weight)) }
		// Each constant is a root of the first transformation rule that involves it in this characteristic.
		shifts := []field.Element{k.Sub(e.b2, scaled(to.b2, 2)), k.int(12)}
		if k.hasCharacteristic(2) {
			shifts = []field.Element{k.Sub(e.b8, scaled(to.b8, 8)), e.b6, e.b4, e.b2, k.One()}
		} else if k.hasCharacteristic(3) {
			shifts = []field.Element{k.Sub(e.b6, scaled(to.b6, 6)), k.times(2, e.b4), e.b2, k.One()}
		}
		for _, r := range k.roots(ctx, shifts...) {
			slopes := []field.Element{k.Sub(e.a1, scaled(to.a1, 1)), k.int(2)}
			lifts := []field.Element{k.Sub(e.linear(r), scaled(to.a3, 3)), k.int(2)}
			if k.hasCharacteristic(2) {
				slopes = []field.Element{k.sum(e.a2, r, scaled(to.a2, 2)), e.a1, k.One()}
				lifts = []field.Element{k.Add(e.cubic(r), scaled(to.a6, 6)), e.linear(r), k.One()}
			}
			for _, s := range k.roots(ctx, slopes...) {
				for _, t := range k.roots(ctx, lifts...) {
					if f := e.change(u, r, s, t); f.Codomain.Equal(to) {
						f.Codomain = to
						if maps = append(maps, f); field.IsOne(k.Ring, u) && r.IsZero() && s.IsZero() && t.IsZero() {
							maps[0], maps[len(maps)-1] = f, maps[0]
						}
					}
				}
			}
		}
	}
	return maps
}

// ShortModel returns an isomorphic curve y² = x³ + a4·x + a6. If completeCube is false, only a1 and a3
// are made zero.
func (e *Curve) ShortModel(completeCube bool) (_ *Curve, err error) {
	defer work.Catch(&err)
	k, zero := e.k, e.k.Zero()
	switch plain := e.a1.IsZero() && e.a3.IsZero(); {
	case k.hasCharacteristic(2):
		return nil, errors.New("there is no short Weierstrass model in characteristic 2")
	case plain && (e.a2.IsZero() || !completeCube):
		return e, nil
	case e.b2.IsZero() || !completeCube:
		return build(k.Ring, zero, e.b2, zero, k.times(8, e.b4), k.times(16, e.b6)), nil
	case k.hasCharacteristic(3):
		return nil, errors.New("in characteristic 3 the term in x^2 can be removed only if j is 0")
	}
	return build(k.Ring, zero, zero, zero, k.times(-27, e.c4), k.times(-54, e.c6)), nil
}
