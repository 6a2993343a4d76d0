// Package command holds the named commands of the language, a file to a topic, and the table from which
// calls, methods, operators, completion, help, the reference and the example tests all come.
//
// docs/adding-a-command.md shows how to add one. table.go declares what a topic consists of, library.go
// serves it to package eval, dispatch.go and convert.go carry a call to a typed Go function, show.go
// makes documents of values, and help.go and reference.go describe the commands. Every other file is a topic.
package command

//go:generate go run ./genreference ../../../docs/reference

import (
	"context"
	"reflect"

	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A Value is any value of the language, as it stands. None is eval.None.
type Value = eval.Value

// A Topic is a page of the reference. Topics of the same name share the page.
type Topic struct {
	Name  string // of the page's file, such as "ideals"
	Title string
	Intro string // Markdown

	Commands  []Command
	Constants []Constant
	Classes   []AnyClass

	// Converters let an argument of one type stand for a parameter of another. Each is a
	//
	//	func([ctx,] [Receiver[R],] from S) (to T [, ok bool] [, err error])
	//
	// One with a Receiver is used only when the call's first argument is an R, and then even for an
	// argument that is a T already, so that it can move a polynomial into the receiver's ring.
	Converters []any

	// Decimal is the func(text string) (T, error) that gives a literal such as 1.5 its value.
	Decimal any

	native bool // its functions return values of the language only, so results need no inspection
}

// A Command is a function of the language, and a method of its first argument. Several may share a name:
// a call takes the first that accepts its arguments, in the order of how well the first argument fits.
type Command struct {
	Name    string
	Aliases []string
	Params  string // as after def, such as "I, proof=False"; the default ... leaves a Go zero value
	Help    string // one paragraph
	Example string // a transcript, with the prompts ">>> " and "... "; it is run as a test

	// Func may start with a context.Context or an *eval.Thread, then has a parameter for each of Params,
	// and may return an error last. No other result means None, and several mean a tuple.
	Func any

	// When limits the declaration to some values of its first argument, for which it comes before others.
	When func(Value) bool

	MethodOnly   bool
	FunctionOnly bool

	// Instance makes the command a type as well, for isinstance and type.
	Instance func(Value) bool
}

// A Constant is a name with a fixed value, such as QQ.
type Constant struct {
	Name    string
	Aliases []string
	Help    string
	Value   Value
}

// A Class makes the Go type T a type of the language. T may be an interface: what the class of a concrete
// type leaves out is taken from the classes of its interfaces. A second Class for the same T adds to the first.
//
// The fields of type any are functions like Command.Func, with a T first. Ring elements get arithmetic,
// equality, truth and hashing from their ring. Other values are by default equal if their texts are.
type Class[T any] struct {
	Name string              // as in a sentence: "elliptic curve"
	Show func(T) display.Doc // by default, T's String method, typeset
	// Draw takes the place of Show for a document that needs work of its own, which can be interrupted.
	Draw func(context.Context, T) display.Doc
	Text func(T) string // what str gives; by default T's String method, or else the text of Show

	Equal      any // func(a, b T) bool; b may have another type
	Hash       any // func(T) string, the same for equal values; without it a class with Equal is a slow key
	Compare    any // func(a, b T) int, a total order; for a partial one, define the operator <=
	Truth      any // func(T) bool
	Len        any // func(T) int; by default from Items
	Items      any // func(T) []E or *eval.Iterator, for loops, unpacking and list()
	Index      any // func(T, key K) E; by default from Items. x[i, j] has the key [2]int.
	SetIndex   any // func(T, key K, item E)
	Slice      any // func(T, *eval.Slice) R; by default a list from Items
	WithItem   any // func(T, key K, item E) T, a changed copy; x[key] = item then gives it the name x
	Contains   any // func(T, item E) bool; by default from Items. What is not an E is not contained.
	Call       any // func(T, ...) R; a last parameter []eval.Keyword takes the named arguments
	Negate     any // func(T) R
	Generators any // func(T) []E, for R.<x, y> = ... and R.0; by default the method gens
	Rational   any // func(T) integer.Rat, near a real number, for formats, int and round

	// Operators are tried in order when either operand is a T, before the arithmetic of rings.
	Operators []Operator
}

// An Operator is + - * / // % ^ & | << >> or <=, with a function of two operands; or ~, of one. The
// function declines by returning a nil Value.
type Operator struct {
	Op   eval.Op
	Func any
}

// AnyClass is a Class of any type.
type AnyClass interface{ erase() class }

type class struct {
	of        reflect.Type
	name      string
	show      func(context.Context, Value) display.Doc
	text      func(Value) string
	operators []Operator
}

func (c Class[T]) erase() class {
	e := class{of: reflect.TypeFor[T](), name: c.Name, operators: c.Operators}
	if c.Show != nil {
		e.show = func(_ context.Context, v Value) display.Doc { return c.Show(v.(T)) }
	} else if c.Draw != nil {
		e.show = func(ctx context.Context, v Value) display.Doc { return c.Draw(ctx, v.(T)) }
	}
	if c.Text != nil {
		e.text = func(v Value) string { return c.Text(v.(T)) }
	}
	for _, hook := range []Operator{
		{syntax.Eq, c.Equal}, {eval.OpHash, c.Hash}, {eval.OpCompare, c.Compare}, {eval.OpTruth, c.Truth},
		{eval.OpLen, c.Len}, {eval.OpItems, c.Items}, {eval.OpIndex, c.Index}, {eval.OpSetIndex, c.SetIndex},
		{eval.OpContains, c.Contains}, {eval.OpCall, c.Call}, {eval.OpNegate, c.Negate},
		{eval.OpGenerators, c.Generators}, {eval.OpRational, c.Rational},
		{eval.OpSlice, c.Slice}, {eval.OpWithItem, c.WithItem},
	} {
		if hook.Func != nil {
			e.operators = append(e.operators, hook)
		}
	}
	return e
}

// A Receiver, as a parameter of a converter, holds the first argument of the call.
type Receiver[R any] struct{ Value R }

// An Optional is a parameter or result that may be None. A pointer, slice or interface needs none: there
// None is nil, if the default of the parameter is None.
type Optional[T any] struct {
	Value T
	OK    bool
}

// Or returns the value, or fallback for None.
func (o Optional[T]) Or(fallback T) T {
	if o.OK {
		return o.Value
	}
	return fallback
}

// A Pair is a tuple of two. An array is a tuple too, and a slice is a list.
type Pair[A, B any] struct {
	First  A
	Second B
}

// A TupleOf is a slice that becomes a tuple.
type TupleOf[T any] []T

// The generic types above are recognized by their shape.
type (
	shape  int
	shaped interface{ shape() shape }
)

const (
	plainShape shape = iota
	receiverShape
	optionalShape
	pairShape
	tupleShape
)

func (Receiver[R]) shape() shape { return receiverShape }
func (Optional[T]) shape() shape { return optionalShape }
func (Pair[A, B]) shape() shape  { return pairShape }
func (TupleOf[T]) shape() shape  { return tupleShape }

func shapeOf(t reflect.Type) shape {
	if k := t.Kind(); (k == reflect.Struct || k == reflect.Slice) && t.Implements(reflect.TypeFor[shaped]()) {
		return reflect.Zero(t).Interface().(shaped).shape()
	}
	return plainShape
}

// register adds a topic to the table. Each topic calls it from an init function. It only files things
// under their names: parameters and Go types are examined when a command is first used.
func register(topic Topic) {
	tp := &topic
	table.topics = append(table.topics, tp)
	for i := range tp.Commands {
		c := &tp.Commands[i]
		f := &function{Command: c, topic: tp}
		table.functions = append(table.functions, f)
		for _, name := range append([]string{c.Name}, c.Aliases...) {
			if !c.MethodOnly {
				overload(table.globals, name, f)
			}
			if !c.FunctionOnly {
				overload(table.methods, name, f)
			}
		}
	}
	for _, c := range tp.Constants {
		for _, name := range append([]string{c.Name}, c.Aliases...) {
			table.constants[name] = c
		}
	}
	for _, declared := range tp.Classes {
		c := declared.erase()
		table.classes = append(table.classes, c)
		for _, o := range c.operators {
			f := &function{Command: &Command{Name: string(o.Op), Func: o.Func}, topic: tp, class: c.of}
			table.operators[o.Op] = append(table.operators[o.Op], f)
		}
	}
	for _, f := range tp.Converters {
		c := newConverter(f)
		table.converters[c.to] = append(table.converters[c.to], c)
	}
	if tp.Decimal != nil {
		f := &function{Command: &Command{Name: "decimal", Func: tp.Decimal}, topic: tp, class: reflect.TypeFor[string]()}
		table.operators[eval.OpDecimal] = []*function{f}
	}
}

func overload(names map[string]*builtin, name string, f *function) {
	if names[name] == nil {
		names[name] = &builtin{name: name}
	}
	names[name].overloads = append(names[name].overloads, f)
}
