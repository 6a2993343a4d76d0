// Package work lets an algorithm stop at any depth without an error test on every line.
//
// Inside algebra, [Check], [Fail] and [Must] unwind the stack with a private panic. Every public function
// that can reach them starts with
//
//	defer work.Catch(&err)
//
// so callers see ordinary errors. Goroutines start through [Parallel], which carries the unwinding back
// to the goroutine that asked.
package work

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra"
)

// stop is an error itself, so that it still reads well where a function with no error result, such as
// division by a zero integer, lets it through as a panic.
type stop struct{ err error }

func (s stop) Error() string { return s.err.Error() }
func (s stop) Unwrap() error { return s.err }

// Check unwinds if ctx is cancelled. It costs a few nanoseconds.
func Check(ctx context.Context) {
	if ctx.Err() != nil {
		Fail(context.Cause(ctx))
	}
}

// Report checks ctx and reports progress; total is 0 if unknown.
func Report(ctx context.Context, task string, done, total int) {
	Check(ctx)
	algebra.Report(ctx, algebra.Progress{Task: task, Done: int64(done), Total: int64(total)})
}

// Fail unwinds with err.
func Fail(err error) { panic(stop{err}) }

// Failf unwinds with an error of one of the kinds in package algebra.
func Failf(kind error, format string, args ...any) { Fail(algebra.Errorf(kind, format, args...)) }

// Rejectf unwinds with an error about the value of an argument.
func Rejectf(format string, args ...any) { Fail(fmt.Errorf(format, args...)) }

// Must returns v, or unwinds with err.
func Must[T any](v T, err error) T {
	if err != nil {
		Fail(err)
	}
	return v
}

// Must2 is [Must] for two results.
func Must2[S, T any](s S, t T, err error) (S, T) { return s, Must(t, err) }

// Catch, when deferred, ends the unwinding and stores its error. Other panics go on.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case stop:
		*err = r.err
	default:
		panic(r)
	}
}
