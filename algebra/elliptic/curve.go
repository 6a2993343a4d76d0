// Package elliptic provides elliptic curves in Weierstrass form over any field, and their arithmetic.
//
// Over every field there are invariants, the group law, isomorphisms, twists, division polynomials and
// isogenies. Over a finite field there are point counts, the structure of the group and logarithms. Over ℚ
// there are local data, torsion, canonical heights, the Mordell–Weil group, integral points, periods and
// the L-series. Any model will do, minimal or not, integral or not; heights, torsion and independence of
// points never need the factors of the discriminant.
//
// A real result is a ball that contains the true value, and is right to the precision of the field asked for.
package elliptic

import (
	"errors"
	"fmt"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/reduction"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Curve is the nonsingular curve y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6 over a field.
type Curve struct {
	k                  calculator
	a1, a2, a3, a4, a6 field.Element
	b2, b4, b6, b8     field.Element
	c4, c6, disc       field.Element

	working work.Cache[*integral] `archive:"-"` // over ℚ: an integral model that was cheap to find
	least   work.Cache[*integral] `archive:"-"` // over ℚ: the minimal model
	locals  work.Cache[[]reduction.Local]
	torsion work.Cache[*Group]
	class   work.Cache[*IsogenyClass]
	ranks   rankCache
	order   work.Cache[integer.Int] // over a finite field
}

// New returns the curve over k with coefficients a1, a2, a3, a4, a6, or with a4 and a6 alone.
func New(k field.Ring, coefficients ...field.Element) (_ *Curve, err error) {
	defer work.Catch(&err)
	if !k.IsField() {
		return nil, fmt.Errorf("an elliptic curve is defined over a field, and %v is not one", k)
	}
	if n := len(coefficients); n != 2 && n != 5 {
		return nil, fmt.Errorf("an elliptic curve has the coefficients [a4, a6] or [a1, a2, a3, a4, a6], not %d of them", n)
	}
	a := []field.Element{k.Zero(), k.Zero(), k.Zero(), k.Zero(), k.Zero()}
	for i, c := range coefficients {
		a[5-len(coefficients)+i] = work.Must(field.Into(k, c))
	}
	return build(k, a[0], a[1], a[2], a[3], a[4]), nil
}

// build returns the curve with the given coefficients in ring, and unwinds if it is singular.
func build(ring field.Ring, a1, a2, a3, a4, a6 field.Element) *Curve {
	k := calculator{ring}
	e := &Curve{k: k, a1: a1, a2: a2, a3: a3, a4: a4, a6: a6}
	e.b2 = k.Add(k.Mul(a1, a1), k.times(4, a2))
	e.b4 = k.Add(k.Mul(a1, a3), k.times(2, a4))
	e.b6 = k.Add(k.Mul(a3, a3), k.times(4, a6))
	e.b8 = k.Sub(k.Add(k.Mul(e.b2, a6), k.times(1, a2, a3, a3)), k.Mul(a4, k.Add(k.Mul(a1, a3), a4)))
	e.c4 = k.Sub(k.Mul(e.b2, e.b2), k.times(24, e.b4))
	e.c6 = k.Sub(k.Mul(e.b2, k.Sub(k.times(12, e.b4), e.c4)), k.times(216, e.b6))
	e.disc = k.sum(k.times(-1, e.b2, e.b2, e.b8), k.times(-8, e.b4, e.b4, e.b4), k.times(-27, e.b6, e.b6),
		k.times(9, e.b2, e.b4, e.b6))
	if e.disc.IsZero() {
		kind := "a node"
		if e.c4.IsZero() {
			kind = "a cusp"
		}
		work.Rejectf("%s is singular, so it is not an elliptic curve: its discriminant is 0 and it has %s",
			notation.Brief(e.Equation()), kind)
	}
	return e
}

// Field returns the field of definition.
func (e *Curve) Field() field.Ring { return e.k.Ring }

// A returns a1, a2, a3, a4 and a6.
func (e *Curve) A() [5]field.Element { return [5]field.Element{e.a1, e.a2, e.a3, e.a4, e.a6} }

// B returns b2, b4, b6 and b8.
func (e *Curve) B() [4]field.Element { return [4]field.Element{e.b2, e.b4, e.b6, e.b8} }

// C returns c4 and c6.
func (e *Curve) C() [2]field.Element { return [2]field.Element{e.c4, e.c6} }

// Discriminant returns the discriminant of this equation.
func (e *Curve) Discriminant() field.Element { return e.disc }

// J returns the j-invariant.
func (e *Curve) J() field.Element { return e.k.over(e.k.pow(e.c4, 3), e.disc) }

// Equal reports whether e and other are the same equation over the same field.
func (e *Curve) Equal(other *Curve) bool {
	if e == other {
		return true
	}
	if !e.k.Same(other.Field()) {
		return false
	}
	for i, a := range e.A() {
		if !e.k.Equal(a, other.A()[i]) {
			return false
		}
	}
	return true
}

// String returns the input that makes the curve, such as "EllipticCurve(GF(7), [0, 0, 1, 6, 0])".
func (e *Curve) String() string {
	var parts []string
	for _, a := range e.A() {
		parts = append(parts, a.String())
	}
	if e.IsRational() {
		return "EllipticCurve([" + strings.Join(parts, ", ") + "])"
	}
	return fmt.Sprintf("EllipticCurve(%v, [%s])", e.Field(), strings.Join(parts, ", "))
}

type text string

func (t text) String() string { return string(t) }

// Equation returns the equation in x and y, such as "y^2 + y = x^3 - x".
func (e *Curve) Equation() fmt.Stringer {
	side := func(coeffs []field.Element, powers ...string) string {
		var sum notation.Sum
		for i, c := range coeffs {
			if !c.IsZero() {
				sum.Add(c.String(), powers[i])
			}
		}
		return sum.String()
	}
	one := e.k.One()
	return text(side([]field.Element{one, e.a1, e.a3}, "y^2", "x*y", "y") + " = " +
		side([]field.Element{one, e.a2, e.a4, e.a6}, "x^3", "x^2", "x", ""))
}

// Polynomial returns the left side of the equation less the right side, in the first two variables of
// a ring over the field of e. If the ring has a third variable, the result is homogeneous.
func (e *Curve) Polynomial(r *poly.Ring) *poly.Poly {
	x, y := r.Var(0), r.Var(1)
	f := y.Mul(r.Sum(y, x.Scale(e.a1), r.Constant(e.a3))).Sub(r.FromDense(0, []field.Element{e.a6, e.a4, e.a2, e.k.One()}))
	if r.NumVars() > 2 {
		return f.Homogenize(2)
	}
	return f
}

// FromPolynomial returns the curve f = 0, where f is a Weierstrass polynomial in two variables up to a
// constant factor, or its homogeneous form in three, with coefficients that lie in k.
func FromPolynomial(k field.Ring, f *poly.Poly) (_ *Curve, err error) {
	defer work.Catch(&err)
	r := f.Ring()
	if r.NumVars() == 3 && f.IsHomogeneous(nil) && f.DegreeIn(2) > 0 {
		f = f.Specialize(2, r.Base().One())
	}
	if support := f.Support(); len(support) == 2 {
		for _, at := range [][2]int{{0, 1}, {1, 0}} {
			terms := map[[2]int32]field.Element{}
			for c, m := range f.Terms() {
				terms[[2]int32{m[support[at[0]]], m[support[at[1]]]}] = work.Must(field.Into(k, c))
			}
			lead, cube := terms[[2]int32{0, 2}], terms[[2]int32{3, 0}]
			if lead == nil || cube == nil || !k.Add(lead, cube).IsZero() {
				continue
			}
			used := 2
			take := func(i, j int32, by field.Element) field.Element {
				if c := terms[[2]int32{i, j}]; c != nil {
					used++
					return field.Div(k, c, by)
				}
				return k.Zero()
			}
			a := []field.Element{take(1, 1, lead), take(2, 0, cube), take(0, 1, lead), take(1, 0, cube), take(0, 0, cube)}
			if used == len(terms) {
				return New(k, a...)
			}
		}
	}
	return nil, errors.New(notation.Brief(f) + " is not of the form y^2 + a1*x*y + a3*y - (x^3 + a2*x^2 + a4*x + a6);" +
		" another cubic or a quartic needs a point on it")
}

// BaseChange returns the same equation over another field.
func (e *Curve) BaseChange(k field.Ring) (*Curve, error) {
	a := e.A()
	return New(k, a[:]...)
}

// IsRational reports whether the field of definition is ℚ.
func (e *Curve) IsRational() bool { return e.k.Same(field.QQ) }

// mustBeRational unwinds unless the field of definition is ℚ.
func (e *Curve) mustBeRational() {
	if !e.IsRational() {
		work.Failf(algebra.ErrMismatch, "this needs a curve over QQ, and this one is over %v", e.Field())
	}
}

// calculator adds shorthand for long formulas to a ring.
type calculator struct{ field.Ring }

func (k calculator) int(n int) field.Element                  { return field.Int(k.Ring, n) }
func (k calculator) over(a, b field.Element) field.Element    { return field.Div(k.Ring, a, b) }
func (k calculator) by(a field.Element, n int) field.Element  { return k.over(a, k.int(n)) }
func (k calculator) pow(a field.Element, n int) field.Element { return field.PowInt(k.Ring, a, n) }
func (k calculator) hasCharacteristic(p int) bool             { return k.Characteristic().Equal(integer.New(p)) }

// times returns n times the product of the factors.
func (k calculator) times(n int, factors ...field.Element) field.Element {
	product := k.int(n)
	for _, a := range factors {
		product = k.Mul(product, a)
	}
	return product
}

func (k calculator) sum(total field.Element, terms ...field.Element) field.Element {
	for _, a := range terms {
		total = k.Add(total, a)
	}
	return total
}

// horner returns the value at x of a polynomial, given from its leading coefficient down.
func (k calculator) horner(x, value field.Element, coeffs ...field.Element) field.Element {
	for _, c := range coeffs {
		value = k.Add(k.Mul(value, x), c)
	}
	return value
}
