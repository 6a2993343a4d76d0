// Package real provides real and complex numbers of any precision that carry their own error bounds.
//
// A [Ball] is a midpoint and a radius, and a [Complex] is a pair of them. The result of every operation
// contains the true result for every choice of points in the operands. Where there is no finite bound, as
// for division by a ball that contains zero, the result is the whole line: see [Ball.IsFinite].
//
// There are two ways to compare. [Ball.Less], [Ball.Sign] and their like say only what is certain, and are
// for proofs. [Compare] and [Ball.IsZero] treat balls as the floating-point numbers of a [Field] such as
// [RR]: those that overlap and agree to the precision of the field are equal.
//
// So that formulas can be written as chains of calls, the methods that take a context have no error result.
// If it is cancelled they panic with an error that wraps its own; [Try] turns that into a result.
package real

import "github.com/bezout-cas/bezout/algebra/internal/work"

// Try returns the value of a formula, or the error that stopped it.
func Try[T any](formula func() T) (_ T, err error) {
	defer work.Catch(&err)
	return formula(), nil
}
