// Package eval runs the language.
//
// A tree from package syntax is compiled to Go closures, with variables resolved to slots: compile.go,
// scope.go, statement.go, expression.go, call.go and comprehension.go, with number.go for arithmetic on
// unboxed words and notation.go for rings and products as they are printed. The operations on values
// are methods of [Thread]: arithmetic.go, compare.go, index.go, iterate.go, text.go and format.go.
//
// The values of package algebra are values of the language as they stand. What eval does not know
// about them, and every named command, comes from a [Library].
//
// A method of Thread reports a fault by panicking with an [*Exception], which [Thread.Catch] recovers.
package eval

import (
	"fmt"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A Value is None, a bool, a string, an integer.Int or integer.Rat, one of the types of this package,
// or one that the Library knows. It is never nil. Compare values with [Thread.Equal], not with ==.
type Value = any

// NoneType is the type of [None].
type NoneType struct{}

// None is the value of nothing.
var None Value = NoneType{}

// Infinite is +Infinity or -Infinity; it is its own sign.
type Infinite int

// Infinity is greater than every number.
const Infinity Infinite = 1

// A List is a mutable sequence.
type List struct{ Items []Value }

// NewList returns the list that owns items.
func NewList(items ...Value) *List { return &List{items} }

// A Tuple is an immutable sequence.
type Tuple []Value

// A Slice is the index in x[Low:High:Step]; a missing part is None.
type Slice struct{ Low, High, Step Value }

// A Keyword is a named argument of a call.
type Keyword struct {
	Name  string
	Value Value
}

// A Callable is a value that can be called. Call may keep or change args.
type Callable interface {
	Name() string
	Call(t *Thread, args []Value, keywords []Keyword) Value
}

// A Method is a callable with its first argument, as in I.radical.
type Method struct {
	Receiver Value
	Func     Callable
}

// Name returns the name of the method.
func (m *Method) Name() string { return m.Func.Name() }

// Call calls the method.
func (m *Method) Call(t *Thread, args []Value, keywords []Keyword) Value {
	return m.Func.Call(t, append([]Value{m.Receiver}, args...), keywords)
}

// An Op is an operator, or another operation that a Library can define.
type Op = syntax.Op

// The operations that are not binary operators, with their arguments.
const (
	OpNegate     Op = "negate"     // -x
	OpCompare    Op = "compare"    // x, y: the sign of x - y, in a total order
	OpTruth      Op = "truth"      // x
	OpLen        Op = "len"        // x
	OpItems      Op = "items"      // x: something to iterate over
	OpIndex      Op = "index"      // x, key
	OpSetIndex   Op = "set index"  // x, key, item
	OpSlice      Op = "slice"      // x, slice
	OpWithItem   Op = "with item"  // x, key, item: a copy of x in which x[key] is item
	OpCall       Op = "call"       // x, arguments...
	OpContains   Op = "contains"   // x, item
	OpGenerators Op = "generators" // x
	OpHash       Op = "hash"       // x: a string that equal values share
	OpRational   Op = "rational"   // x: a fraction close to the real number x
	OpDecimal    Op = "decimal"    // the text of a decimal literal
)

// A Library supplies the commands and the behaviour of algebraic values.
type Library interface {
	// Global returns the command or constant of this name, or nil.
	Global(name string) Value
	// Method returns the command that receiver.name calls, or nil.
	Method(t *Thread, receiver Value, name string) Callable
	// Names and MethodNames list what Global and Method find, sorted.
	Names() []string
	MethodNames(t *Thread, receiver Value) []string
	// Operate applies op. It returns nil if op is not defined for such arguments.
	Operate(t *Thread, op Op, args []Value, keywords []Keyword) Value
	// Defines reports whether op is defined with v as its first argument.
	Defines(op Op, v Value) bool
	// TypeName and Text describe a value that eval does not know; the name is empty for any other.
	TypeName(v Value) string
	Text(t *Thread, v Value) string
	// Help returns what v? shows.
	Help(t *Thread, v Value) Value
}

func (t *Thread) operate(op Op, args ...Value) Value { return t.lib.Operate(t, op, args, nil) }

// TypeName returns the name by which a user knows the type of v.
func (t *Thread) TypeName(v Value) string {
	switch v := v.(type) {
	case NoneType:
		return "None"
	case bool:
		return "bool"
	case string:
		return "str"
	case integer.Int:
		return "integer"
	case integer.Rat:
		return "rational"
	case Infinite:
		return "infinity"
	case *List:
		return "list"
	case Tuple:
		return "tuple"
	case *Dict:
		return "dict"
	case *Set:
		if v.Frozen {
			return "frozenset"
		}
		return "set"
	case *Range:
		return "range"
	case *Slice:
		return "slice"
	case *Iterator:
		return v.name
	case *Exception:
		return v.Type.name
	case *ExceptionType:
		return "type"
	}
	if name := t.lib.TypeName(v); name != "" {
		return name
	}
	if _, ok := v.(Callable); ok {
		return "function"
	}
	return fmt.Sprintf("%T", v)
}

// Describe returns the type of v with its article, for a message: "an integer".
func (t *Thread) Describe(v Value) string { return Article(t.TypeName(v)) }

// Article puts "a" or "an" before the name of a type.
func Article(name string) string {
	switch {
	case name == "None" || name == "infinity":
		return name
	case name == "str":
		return "a string"
	case len(name) > 2 && name[:3] == "uni":
	case name[0]|0x20 == 'a', name[0]|0x20 == 'e', name[0]|0x20 == 'i', name[0]|0x20 == 'o', name[0]|0x20 == 'u':
		return "an " + name
	}
	return "a " + name
}

// boxed holds the small integers, so that making one a Value does not allocate.
var boxed = func() (b [1280]Value) {
	for i := range b {
		b[i] = integer.New(i + leastBoxed)
	}
	return b
}()

const leastBoxed = -256

// Int returns n as a Value.
func Int[T int | int64](n T) Value {
	if i := uint64(n - leastBoxed); i < uint64(len(boxed)) {
		return boxed[i]
	}
	return integer.New(n)
}

// AsInteger returns v if it is an integer, a bool or a whole fraction.
func AsInteger(v Value) (integer.Int, bool) {
	switch v := v.(type) {
	case integer.Int:
		return v, true
	case integer.Rat:
		return v.Num(), v.IsInt()
	case bool:
		if v {
			return integer.New(1), true
		}
		return integer.Int{}, true
	}
	return integer.Int{}, false
}

// AsRational returns v if it is a fraction, an integer or a bool.
func AsRational(v Value) (integer.Rat, bool) {
	if q, ok := v.(integer.Rat); ok {
		return q, true
	}
	n, ok := AsInteger(v)
	return n.Rat(), ok
}

// Approximate returns v if it is rational, and a fraction close to it if it is another real number.
func (t *Thread) Approximate(v Value) (integer.Rat, bool) {
	if q, ok := AsRational(v); ok {
		return q, true
	}
	return AsRational(t.operate(OpRational, v))
}

// Decimal returns the number that a literal such as 1.5 stands for.
func (t *Thread) Decimal(text string) Value {
	v := t.operate(OpDecimal, text)
	if v == nil {
		Raise(NotImplementedError, "decimal numbers are not available; write a fraction")
	}
	return v
}
