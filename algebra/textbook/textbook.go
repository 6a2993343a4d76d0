// Package textbook runs the algorithms of a first course as they are done by hand, and returns every step.
//
// Each function checks its conclusion against the fast method of another package, and fails with
// [algebra.ErrSelfCheck] if the two differ. A run that nobody could read fails with [algebra.ErrTooLarge].
package textbook

import (
	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

const (
	maxTerms  = 500    // of one polynomial
	maxLength = 20_000 // of its text
)

func tooLong(format string, args ...any) {
	work.Failf(algebra.ErrTooLarge, "too long to explain: "+format+"; the command itself has no such limit", args...)
}

// readable returns f, and unwinds if it would fill pages.
func readable(f *poly.Poly) *poly.Poly {
	if f.Len() > maxTerms {
		tooLong("a polynomial of more than %d terms comes up", maxTerms)
	}
	if len(f.String()) > maxLength {
		tooLong("a polynomial of more than %d characters comes up", maxLength)
	}
	return f
}

func confirm(agrees bool, result string) {
	if !agrees {
		work.Failf(algebra.ErrSelfCheck, "the textbook method and the fast one disagree on %s", result)
	}
}
