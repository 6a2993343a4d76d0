package algebra

import (
	"errors"
	"fmt"
)

// The kinds of error, for use with [errors.Is]. An error of none of these kinds means that an argument
// has the right type but a value that the operation cannot take.
var (
	// ErrDivisionByZero means division by zero or by another element that has no inverse.
	ErrDivisionByZero = errors.New("division by zero")
	// ErrMismatch means operands that belong to unrelated rings, or whose shapes do not fit.
	ErrMismatch = errors.New("operands do not match")
	// ErrTooLarge means a result beyond a stated limit on size.
	ErrTooLarge = errors.New("result too large")
	// ErrOutOfReach means a fair question that the algorithms here cannot settle.
	ErrOutOfReach = errors.New("out of reach")
	// ErrSelfCheck means that a result failed its own verification and was withheld. It is a bug.
	ErrSelfCheck = errors.New("a result failed its verification")
)

// Errorf returns an error of the given kind whose text is the formatted message alone.
func Errorf(kind error, format string, args ...any) error {
	return &kindError{kind, fmt.Sprintf(format, args...)}
}

type kindError struct {
	kind    error
	message string
}

func (e *kindError) Error() string { return e.message }
func (e *kindError) Unwrap() error { return e.kind }
