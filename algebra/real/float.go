package real

import (
	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Settled returns [Ball.Value], or an error if x is so wide that this might not round as x does.
func (x Ball) Settled() (integer.Rat, error) {
	if !x.IsFinite() || !x.isSharp() && x.Accuracy() < 10 {
		return integer.Rat{}, algebra.Errorf(algebra.ErrOutOfReach,
			"too few digits of %v are right: start from a RealField of higher precision", x)
	}
	return Try(x.Value)
}

// IntegerPart returns the floor of x as a floating-point number: an integer that x equals is its floor.
func (x Ball) IntegerPart() (_ integer.Int, err error) {
	defer work.Catch(&err)
	if x.literal != nil {
		return x.literal.Floor(), nil
	}
	if n, certain := x.Floor(); certain {
		return n, nil
	}
	if n, ok := x.UniqueInt(); ok && x.isSharp() {
		return n, nil
	}
	return integer.Int{}, algebra.Errorf(algebra.ErrOutOfReach,
		"too few digits of %v are right to find its integer part: start from a RealField of higher precision", x)
}
