// Package extension provides the finite fields GF(pⁿ) and the number fields.
//
// Every field here is absolute: its elements are polynomials in one generator over GF(p) or QQ, as
// [field.Extension] describes. [Adjoin] builds a larger field from a smaller one through a primitive
// element, and the larger field takes in the elements of the smaller. Polynomials are passed as their
// coefficients, from the constant one up.
package extension

import (
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Field is a [*Galois] or a [*NumberField].
type Field interface {
	field.Extension
	// Gen returns the generator that elements are written in.
	Gen() field.Element
	// Names returns the name of the generator, and for a relative field those of the fields below.
	Names() []string
	// Expand returns a as a polynomial in Gen() over Ground().
	Expand(a field.Element) []field.Element
	// Ground returns the field that a relative field is built on, or else Base().
	Ground() field.Ring
	// DefiningPolynomial returns the polynomial over Ground() of which Gen() was made a root.
	DefiningPolynomial() []field.Element

	parts() *presentation
}

// presentation is the part of a field that does not depend on its characteristic.
type presentation struct {
	self     Field
	name     string
	base     field.Ring
	modulus  upoly.Poly // monic
	defining upoly.Poly
	tower    *Adjunction // how the field arose from a smaller extension, or nil
	relative bool        // elements are written in the adjoined root over the smaller field
}

func (k *presentation) parts() *presentation { return k }

// Base returns QQ or the prime field.
func (k *presentation) Base() field.Ring { return k.base }

// Degree returns the degree over QQ or the prime field.
func (k *presentation) Degree() int { return k.modulus.Degree() }

// Modulus returns the minimal polynomial of the absolute generator over Base().
func (k *presentation) Modulus() []field.Element { return k.modulus }

// DefiningPolynomial returns the polynomial over Ground() of which Gen() was made a root.
func (k *presentation) DefiningPolynomial() []field.Element { return k.defining }

func (k *presentation) IsField() bool               { return true }
func (k *presentation) Characteristic() integer.Int { return k.base.Characteristic() }

// Gen returns the generator that elements are written in.
func (k *presentation) Gen() field.Element {
	if k.relative {
		return k.tower.Root
	}
	return upoly.Generator(k.self)
}

// Ground returns the field that a relative field is built on, or else Base().
func (k *presentation) Ground() field.Ring {
	if k.relative {
		return k.tower.Subfield
	}
	return k.base
}

// Names returns the name of the generator, and for a relative field those of the fields below.
func (k *presentation) Names() []string {
	if below, ok := k.Ground().(Field); ok {
		return append([]string{k.name}, below.Names()...)
	}
	return []string{k.name}
}

// Expand returns a as a polynomial in Gen() over Ground().
func (k *presentation) Expand(a field.Element) []field.Element {
	if k.relative {
		return k.tower.Down(a)
	}
	return k.self.Coordinates(a)
}

func (k *presentation) Same(other field.Ring) bool {
	own, ok := other.(Field)
	if !ok {
		return false
	}
	l := own.parts()
	return k == l || k.name == l.name && k.relative == l.relative && k.base.Same(l.base) &&
		slices.EqualFunc(k.modulus, l.modulus, k.base.Equal) && k.tower.same(l.tower)
}

func (k *presentation) Accepts(other field.Ring) bool {
	return k.Same(other) || k.base.Accepts(other) || k.tower != nil && k.tower.Subfield.Accepts(other)
}

func (k *presentation) Coerce(a field.Element) (field.Element, bool) {
	if k.Same(field.RingOf(a)) {
		return a, true
	}
	if c, ok := k.base.Coerce(a); ok {
		return k.self.FromCoordinates([]field.Element{c}), true
	}
	if k.tower != nil {
		if c, ok := k.tower.Subfield.Coerce(a); ok {
			return k.tower.Up(c), true
		}
	}
	return field.CoerceLowered(k.self, a)
}

// lower finds a in the base or in the field that this one was built on.
func (k *presentation) lower(a field.Element) (field.Element, bool) {
	c := k.self.Coordinates(a)
	if len(upoly.Trim(c)) > 1 && k.tower != nil {
		c = k.tower.Down(a)
	}
	return c[0], len(upoly.Trim(c)) <= 1
}

func (k *presentation) format(a field.Element) string { return formatSum(k.Expand(a), k.name) }

func formatSum(coeffs []field.Element, name string) string {
	var sum notation.Sum
	for i, c := range slices.Backward(coeffs) {
		if !c.IsZero() {
			sum.Add(c.String(), notation.Power([]string{name}, monomial.Monomial{int32(i)}))
		}
	}
	return sum.String()
}

// text writes a polynomial for an error message.
type text []field.Element

func (f text) String() string { return formatSum(f, "x") }

// relativeString writes a relative field as the call that makes it.
func (k *presentation) relativeString() string {
	return fmt.Sprintf("%v.extension(%v, '%s')", k.Ground(), text(k.defining), k.name)
}
