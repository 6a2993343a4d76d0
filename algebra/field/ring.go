// Package field provides the rings and fields that coefficients come from.
//
// The ring does the arithmetic, as in k.Add(a, b), and its elements are plain immutable values:
// an [integer.Int] for [ZZ], an [integer.Rat] for [QQ], a [Residue] for a [Prime] field. Other packages
// add rings of their own, such as polynomial rings, by implementing [Ring].
package field

import (
	"cmp"
	"context"
	"iter"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Element is a member of a ring. Every element but an [integer.Int] or an [integer.Rat] is a [Member].
// Equal elements of an exact ring have the same text, which can be read back as input.
type Element interface {
	IsZero() bool
	String() string
}

// Member is an element that knows its ring.
type Member interface {
	Element
	Parent() Ring
}

// Ring is a commutative ring with 1. Its arithmetic takes its own elements only, and may panic on others.
type Ring interface {
	// String returns text that can be read back as input, such as "GF(7)".
	String() string
	// Same reports whether other is this ring, made by the same call or by another like it.
	Same(other Ring) bool
	IsField() bool
	Characteristic() integer.Int

	Zero() Element
	One() Element
	FromInt(n integer.Int) Element
	// Accepts reports whether the elements of other move into this ring without being asked to.
	// Single ones may still fail, as 1/7 does in GF(7).
	Accepts(other Ring) bool
	// Coerce returns the image of an element of any ring, if it has a natural one.
	Coerce(a Element) (Element, bool)

	Equal(a, b Element) bool
	Neg(a Element) Element
	Add(a, b Element) Element
	Sub(a, b Element) Element
	Mul(a, b Element) Element
	// Div returns a/b, if b is not zero and divides a.
	Div(a, b Element) (Element, bool)
}

// Finite is a finite field.
type Finite interface {
	Ring
	// Order returns the number of elements.
	Order() integer.Int
	// Degree returns the degree over the prime field.
	Degree() int
	// At returns element number i, where 0 ≤ i < Order(). The prime field comes first, as 0, 1, 2, ….
	At(i integer.Int) Element
}

// Elements yields the elements of k in the order of [Finite.At].
func Elements(k Finite) iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for i, q := integer.New(0), k.Order(); i.Cmp(q) < 0 && yield(k.At(i)); {
			i = i.AddInt(1)
		}
	}
}

// RingOf returns the ring of a value, or nil if it is no element of a ring.
func RingOf(value any) Ring {
	switch a := value.(type) {
	case integer.Int:
		return ZZ
	case integer.Rat:
		return QQ
	case Member:
		return a.Parent()
	}
	return nil
}

// Int returns n as an element of k.
func Int(k Ring, n int) Element { return k.FromInt(integer.New(n)) }

// IsOne reports whether a is the 1 of k.
func IsOne(k Ring, a Element) bool { return k.Equal(a, k.One()) }

// Div returns a/b. If there is no such element it panics with an error that wraps
// [algebra.ErrDivisionByZero]; [Ring.Div] is the form that tests.
func Div(k Ring, a, b Element) Element {
	q, ok := k.Div(a, b)
	switch {
	case b.IsZero():
		work.Fail(algebra.ErrDivisionByZero)
	case !ok:
		work.Failf(algebra.ErrDivisionByZero, "%s does not divide %s in %v", notation.Brief(b), notation.Brief(a), k)
	}
	return q
}

// Inv returns 1/a, and panics as [Div] does.
func Inv(k Ring, a Element) Element { return Div(k, k.One(), a) }

// powerer is a ring with a quicker way to powers than repeated squaring, or with a limit on their size.
type powerer interface {
	Pow(ctx context.Context, a Element, n integer.Int) (Element, error)
}

// Pow returns aⁿ, where 0⁰ is 1.
func Pow(ctx context.Context, k Ring, a Element, n integer.Int) (_ Element, err error) {
	defer work.Catch(&err)
	if n.Sign() < 0 {
		a, n = Inv(k, a), n.Neg()
	}
	if own, ok := k.(powerer); ok {
		return own.Pow(ctx, a, n)
	}
	power, bits := k.One(), n.Big()
	for i := bits.BitLen() - 1; i >= 0; i-- {
		work.Check(ctx)
		power = k.Mul(power, power)
		if bits.Bit(i) == 1 {
			power = k.Mul(power, a)
		}
	}
	return power, nil
}

// PowInt is [Pow] for a small exponent. It panics with the error that Pow would return.
func PowInt(k Ring, a Element, n int) Element {
	return work.Must(Pow(context.Background(), k, a, integer.New(n)))
}

// Compare is a total order on the elements of one exact ring, for listing results in a stated order:
// by size in ZZ and QQ, by least representative in GF(p), and otherwise by the ring's own method
// Compare(a, b Element) int, or failing that by text, the shorter first.
func Compare(k Ring, a, b Element) int {
	if own, ok := k.(interface{ Compare(a, b Element) int }); ok {
		return own.Compare(a, b)
	}
	s, t := a.String(), b.String()
	return cmp.Or(cmp.Compare(len(s), len(t)), strings.Compare(s, t))
}
