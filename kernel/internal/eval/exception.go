package eval

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// An ExceptionType is a kind of error, such as ValueError.
type ExceptionType struct {
	name   string
	parent *ExceptionType
}

// ExceptionTypes lists every kind of error.
var ExceptionTypes []*ExceptionType

func exceptionType(name string, parent *ExceptionType) *ExceptionType {
	e := &ExceptionType{name, parent}
	ExceptionTypes = append(ExceptionTypes, e)
	return e
}

// The kinds of error, related as in Python.
var (
	BaseException       = exceptionType("BaseException", nil)
	KeyboardInterrupt   = exceptionType("KeyboardInterrupt", BaseException)
	AnyException        = exceptionType("Exception", BaseException)
	ArithmeticError     = exceptionType("ArithmeticError", AnyException)
	OverflowError       = exceptionType("OverflowError", ArithmeticError)
	ZeroDivisionError   = exceptionType("ZeroDivisionError", ArithmeticError)
	AssertionError      = exceptionType("AssertionError", AnyException)
	AttributeError      = exceptionType("AttributeError", AnyException)
	LookupError         = exceptionType("LookupError", AnyException)
	IndexError          = exceptionType("IndexError", LookupError)
	KeyError            = exceptionType("KeyError", LookupError)
	MemoryError         = exceptionType("MemoryError", AnyException)
	NameError           = exceptionType("NameError", AnyException)
	UnboundLocalError   = exceptionType("UnboundLocalError", NameError)
	OSError             = exceptionType("OSError", AnyException)
	FileNotFoundError   = exceptionType("FileNotFoundError", OSError)
	PermissionError     = exceptionType("PermissionError", OSError)
	RuntimeError        = exceptionType("RuntimeError", AnyException)
	NotImplementedError = exceptionType("NotImplementedError", RuntimeError)
	RecursionError      = exceptionType("RecursionError", RuntimeError)
	StopIteration       = exceptionType("StopIteration", AnyException)
	SyntaxError         = exceptionType("SyntaxError", AnyException)
	IndentationError    = exceptionType("IndentationError", SyntaxError)
	SystemError         = exceptionType("SystemError", AnyException) // a bug in Bezout
	TypeError           = exceptionType("TypeError", AnyException)
	ValueError          = exceptionType("ValueError", AnyException)
)

// Name returns the name of the kind.
func (e *ExceptionType) Name() string { return e.name }

// Is reports whether e is the given kind or a special case of it.
func (e *ExceptionType) Is(kind *ExceptionType) bool {
	return e != nil && (e == kind || e.parent.Is(kind))
}

// Call makes an exception of this kind.
func (e *ExceptionType) Call(t *Thread, args []Value, keywords []Keyword) Value {
	if len(keywords) > 0 {
		Raise(TypeError, "%s() takes no named arguments", e.name)
	}
	x := &Exception{Type: e, Args: append(Tuple{}, args...)}
	switch {
	case len(args) > 1:
		x.Message = t.Repr(x.Args)
	case len(args) == 1 && e == KeyError:
		x.Message = t.Repr(args[0])
	case len(args) == 1:
		x.Message = t.Str(args[0])
	}
	return x
}

// An Exception is an error of the language, and a value in it.
type Exception struct {
	Type    *ExceptionType
	Message string
	Args    Tuple
	Trace   []Location // the calls that led to it, outermost first
}

// A Location is a place in a running function; the function is unnamed at the top level.
type Location struct {
	File     *syntax.File
	Span     syntax.Span
	Function string
}

func (e *Exception) Error() string { return e.Message }

// Errorf returns an exception of the given kind, for a command to return.
func Errorf(kind *ExceptionType, format string, args ...any) *Exception {
	message := fmt.Sprintf(format, args...)
	return &Exception{Type: kind, Message: message, Args: Tuple{message}}
}

// Raise panics with an exception of the given kind.
func Raise(kind *ExceptionType, format string, args ...any) { panic(Errorf(kind, format, args...)) }

// Must returns v, or raises err.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// ErrMemory is what the cause of a cancelled context wraps when memory has run out.
var ErrMemory = errors.New("out of memory")

var errorKinds = []struct {
	err  error
	kind *ExceptionType
}{
	{algebra.ErrDivisionByZero, ZeroDivisionError},
	{algebra.ErrMismatch, TypeError},
	{algebra.ErrTooLarge, OverflowError},
	{algebra.ErrOutOfReach, NotImplementedError},
	{algebra.ErrSelfCheck, RuntimeError},
	{fs.ErrNotExist, FileNotFoundError},
	{fs.ErrPermission, PermissionError},
}

// Stopped returns the exception for a cancelled context.
func Stopped(ctx context.Context) *Exception {
	if cause := context.Cause(ctx); errors.Is(cause, ErrMemory) {
		return Errorf(MemoryError, "%v", cause)
	}
	return Errorf(KeyboardInterrupt, "interrupted")
}

// exceptionOf translates the value of a panic.
func exceptionOf(r any) *Exception {
	err, isError := r.(error)
	if _, isBug := r.(runtime.Error); isBug || !isError {
		return Errorf(SystemError, "internal error, which is a bug in Bezout: %v", r)
	}
	if e, ok := errors.AsType[*Exception](err); ok {
		if len(err.Error()) != len(e.Message) {
			return Errorf(e.Type, "%v", err)
		}
		return e
	}
	for _, k := range errorKinds {
		if errors.Is(err, k.err) {
			return Errorf(k.kind, "%v", err)
		}
	}
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return Errorf(OSError, "%v", err)
	}
	if e, ok := errors.AsType[*syntax.Error](err); ok && e.Name == IndentationError.name {
		return Errorf(IndentationError, "%v", err)
	} else if ok {
		return Errorf(SyntaxError, "%v", err)
	}
	return Errorf(ValueError, "%v", err)
}

// Catch runs f and returns the exception that it raised, if any. Every panic counts as one.
func (t *Thread) Catch(f func()) (e *Exception) {
	height, depth := len(t.stack), t.depth
	defer func() {
		if r := recover(); r != nil {
			e = t.unwind(r, height, depth)
		}
	}()
	f()
	return nil
}

// unwind makes the exception for a recovered panic, and drops the calls that the panic has left.
func (t *Thread) unwind(r any, height, depth int) *Exception {
	e := exceptionOf(r)
	if e.Trace == nil {
		if t.ctx.Err() != nil {
			e = Stopped(t.ctx)
		}
		e.Trace = t.trace()
		if fault, ok := r.(*syntax.Error); ok {
			e.Trace = append(e.Trace, Location{File: fault.File, Span: fault.Span})
		}
	}
	clear(t.stack[height:])
	t.stack, t.depth, t.printing = t.stack[:height], depth, nil
	return e
}

func (t *Thread) trace() []Location {
	trace := make([]Location, 0, len(t.stack))
	for i, fr := range t.stack {
		if i > 0 && fr.code.comprehension && t.stack[i-1] == fr.parent {
			trace = trace[:len(trace)-1] // it is the same line of the same function
		}
		trace = append(trace, Location{fr.code.file, fr.at, fr.code.name})
	}
	return trace
}

// Traceback returns the lines that show where e happened, with its name and message last.
func (e *Exception) Traceback() []string {
	const kept = 8 // calls at each end of a long trace
	var lines []string
	trace := e.Trace
	for i := 0; i < len(trace); i++ {
		if i == kept && len(trace) > 2*kept+1 {
			lines = append(lines, fmt.Sprintf("... %d more calls ...", len(trace)-2*kept))
			i = len(trace) - kept
		}
		at := trace[i]
		if i > 0 && at == trace[i-1] && len(trace) > 2*kept+1 {
			continue
		}
		number, line, marks := at.File.Excerpt(at.Span)
		heading := fmt.Sprintf("%s, line %d", at.File.Name, number)
		if at.Function != "" {
			heading += ", in " + at.Function
		}
		if lines = append(lines, heading); line != "" {
			lines = append(lines, "    "+line, "    "+marks)
		}
	}
	if e.Message == "" {
		return append(lines, e.Type.name)
	}
	return append(lines, e.Type.name+": "+e.Message)
}

// Suggest returns "; did you mean ...?" with the candidate nearest to name, or nothing if none is near.
func Suggest(name string, candidates []string) string {
	want := []rune(strings.ToLower(name))
	best, least := "", min(len(want)/3, 3)+1
	for _, c := range candidates {
		if c == name || len(c) > 2*len(name)+3 || len(name) > 2*len(c)+3 {
			continue
		}
		if d := editDistance(want, []rune(strings.ToLower(c))); d < least {
			best, least = c, d
		}
	}
	if best == "" && len(want) > 3 {
		if i := slices.IndexFunc(candidates, func(c string) bool { return strings.HasPrefix(c, name+"_") }); i >= 0 {
			best = candidates[i]
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean '%s'?", best)
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(old[j+1], row[j], old[j]) + 1
			if a[i] == b[j] {
				row[j+1] = min(row[j+1], old[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// Must2 is [Must] for two results.
func Must2[S, T any](s S, t T, err error) (S, T) { return s, Must(t, err) }
