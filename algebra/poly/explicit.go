package poly

import (
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Convert is [field.Into] with the further maps that a user has to ask for. A residue goes to its least
// representative, in ZZ and from there to any ring. The variables of a polynomial go by position if their
// names do not fit and the rings have equally many. A decimal goes to the simplest fraction that agrees with it.
func Convert(k field.Ring, a field.Element) (_ field.Element, err error) {
	defer work.Catch(&err)
	image, err := field.Into(k, a)
	if err == nil {
		return image, nil
	}
	if e, ok := field.RingOf(a).(field.Extension); ok {
		if lower, ok := e.Base().Coerce(a); ok {
			return Convert(k, lower)
		}
	}
	if decimal, ok := a.(interface{ SimplestRat() integer.Rat }); ok && k == field.QQ {
		return decimal.SimplestRat(), nil
	}
	f, isPoly := a.(*Poly)
	r, toPoly := k.(*Ring)
	switch residue, isResidue := a.(field.Residue); {
	case isResidue && k.Characteristic().IsZero():
		return k.FromInt(residue.Lift()), nil
	case isPoly && f.IsConstant():
		return Convert(k, f.LeadingCoeff())
	case !isPoly || !toPoly:
		return nil, err
	}
	g := f.MapCoeffs(f.ring.WithBase(r.base), func(c field.Element) field.Element { return work.Must(Convert(r.base, c)) })
	if image, ok := r.Coerce(g); ok {
		return image, nil
	}
	if len(r.names) != len(f.ring.names) {
		return nil, err
	}
	return r.FromPacked(g.Packed()), nil
}
