package field

import (
	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
)

// joiner is a ring that can grow to take in another, as ZZ[x] and QQ meet in QQ[x].
type joiner interface {
	Join(other Ring) (Ring, bool)
}

// lowerer is an element that may be an element of a smaller ring in disguise, as a constant polynomial is.
type lowerer interface {
	Lower() (Element, bool)
}

// Common returns the ring in which elements of r and s meet: the first of the two that accepts the other,
// or else one that r or s proposes through a method Join(Ring) (Ring, bool).
func Common(r, s Ring) (Ring, bool) {
	switch {
	case r.Same(s) || r.Accepts(s):
		return r, true
	case s.Accepts(r):
		return s, true
	}
	if own, ok := r.(joiner); ok {
		if joined, ok := own.Join(s); ok {
			return joined, true
		}
	}
	if own, ok := s.(joiner); ok {
		return own.Join(r)
	}
	return nil, false
}

// Into returns the image of a in k, or an error that says why it has none.
func Into(k Ring, a Element) (Element, error) {
	if image, ok := k.Coerce(a); ok {
		return image, nil
	}
	from := RingOf(a)
	if from != nil && k.Accepts(from) && !k.Characteristic().IsZero() {
		return nil, algebra.Errorf(algebra.ErrDivisionByZero, "%s is not in %v: a denominator is zero there", notation.Brief(a), k)
	}
	return nil, algebra.Errorf(algebra.ErrMismatch, "%s belongs to %v and has no image in %v", notation.Brief(a), from, k)
}

// Unify moves elements into one ring, and returns that ring, which is ZZ if there are none. Where two
// rings do not meet, elements of one may still fit the other, as x in QQ[x, y] fits QQ[x, z].
func Unify(elements ...Element) (Ring, []Element, error) {
	k := ZZ
	for i, a := range elements {
		own := RingOf(a)
		if common, ok := Common(k, own); ok {
			k = common
		} else if !allFit(k, elements[i:i+1]) {
			if !allFit(own, elements[:i]) {
				return nil, nil, algebra.Errorf(algebra.ErrMismatch,
					"cannot mix elements of %v with %s, which belongs to %v", k, notation.Brief(a), own)
			}
			k = own
		}
	}
	images := make([]Element, len(elements))
	for i, a := range elements {
		var err error
		if images[i], err = Into(k, a); err != nil {
			return nil, nil, err
		}
	}
	return k, images, nil
}

func allFit(k Ring, elements []Element) bool {
	for _, a := range elements {
		if _, ok := k.Coerce(a); !ok {
			return false
		}
	}
	return true
}

// CoerceLowered is the last resort of [Ring.Coerce]. If a has a method Lower() (Element, bool) that finds
// it in a smaller ring, the result is the image of that element in k.
func CoerceLowered(k Ring, a Element) (Element, bool) {
	if own, ok := a.(lowerer); ok {
		if lower, ok := own.Lower(); ok {
			return k.Coerce(lower)
		}
	}
	return nil, false
}
