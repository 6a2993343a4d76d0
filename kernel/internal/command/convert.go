package command

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// as converts v to a T, as if it were an argument after the receiver, which may be nil.
func as[T any](t *eval.Thread, receiver, v Value) (result T, ok bool) {
	x, m := (&conversion{t: t, receiver: receiver}).convert(v, reflect.TypeFor[T](), true)
	if m != nil {
		return result, false
	}
	return x.Interface().(T), true
}

// mustBe is as, but raises the error for what does not convert.
func mustBe[T any](t *eval.Thread, receiver, v Value) T {
	x, m := (&conversion{t: t, receiver: receiver}).convert(v, reflect.TypeFor[T](), true)
	if m != nil {
		panic(m.exception(t))
	}
	return x.Interface().(T)
}

// valueOf converts x as if it were the result of a command.
func valueOf(t *eval.Thread, x any) Value { return toValue(t, reflect.ValueOf(x)) }

// is reports whether v is a T, for Command.Instance.
func is[T any](v Value) bool {
	_, ok := v.(T)
	return ok
}

type converter struct {
	goFunc
	receiver reflect.Type // the Receiver[R], or nil
	from, to reflect.Type
}

func newConverter(f any) *converter {
	c := &converter{goFunc: examine(f)}
	c.from, c.to = c.in[len(c.in)-1], c.fn.Type().Out(0)
	if len(c.in) == 2 {
		c.receiver = c.in[0]
	}
	return c
}

// A conversion turns values of the language into the Go values of parameters.
type conversion struct {
	t        *eval.Thread
	receiver Value
	depth    int
}

func isWord(t reflect.Type) bool { return reflect.Int <= t.Kind() && t.Kind() <= reflect.Uint64 }

func isSequence(t *eval.Thread, v Value) bool { return !is[string](v) && t.IsIterable(v) }

// mayConvert is a test that looks at no items and runs no converter.
func mayConvert(t *eval.Thread, v Value, to reflect.Type, converters bool) bool {
	if belongs(reflect.TypeOf(v), to) {
		return true
	}
	if converters && slices.ContainsFunc(table.converters[to], func(c *converter) bool {
		return c.receiver == nil && mayConvert(t, v, c.from, false)
	}) {
		return true
	}
	if to.Kind() == reflect.Slice || to.Kind() == reflect.Array || shapeOf(to) == pairShape {
		return table.classOf(to) == nil && isSequence(t, v)
	}
	if _, rational := eval.AsRational(v); !rational && (to == intType || isWord(to)) {
		return false
	}
	_, m := (&conversion{t: t}).builtIn(v, to)
	return m == nil || m.err != nil
}

// convert tries, in order: converters that see the receiver, the value as it is, the conversions
// built in, and the other converters.
func (c *conversion) convert(v Value, to reflect.Type, converters bool) (reflect.Value, *mismatch) {
	if to == valueType {
		return reflect.ValueOf(&v).Elem(), nil
	}
	var candidates []*converter
	if converters {
		candidates = table.converters[to]
	}
	for _, conv := range candidates {
		if conv.receiver != nil && belongs(reflect.TypeOf(c.receiver), conv.receiver.Field(0).Type) {
			if x, m := c.apply(conv, v); m == nil || m.err != nil {
				return x, m
			}
		}
	}
	if belongs(reflect.TypeOf(v), to) {
		return reflect.ValueOf(v), nil
	}
	if it, ok := v.(*eval.Iterator); ok && len(candidates) > 0 {
		v = eval.NewList(c.t.Items(it)...)
	}
	x, failure := c.builtIn(v, to)
	for _, conv := range candidates {
		if failure != nil && failure.err == nil && conv.receiver == nil {
			var m *mismatch
			if x, m = c.apply(conv, v); m == nil || m.err != nil || m.inner {
				failure = m
			}
		}
	}
	return x, failure
}

func (c *conversion) apply(conv *converter, v Value) (reflect.Value, *mismatch) {
	from, m := c.convert(v, conv.from, false)
	if m != nil {
		return from, m
	}
	in := make([]reflect.Value, len(conv.lead), len(conv.lead)+2)
	if conv.receiver != nil {
		receiver := reflect.New(conv.receiver).Elem()
		receiver.Field(0).Set(reflect.ValueOf(c.receiver))
		in = append(in, receiver)
	}
	out, err := conv.call(c.t, append(in, from))
	if err != nil || len(out) > 1 && !out[1].Bool() {
		return from, &mismatch{err: err, want: conv.to, got: v}
	}
	return out[0], nil
}

// rationalOf returns a rational number, or an element of a larger ring that is one. As in Sage, a
// residue modulo a prime stands for its least representative only when asked to, by ZZ or int.
func rationalOf(v Value) (integer.Rat, bool) {
	if q, ok := eval.AsRational(v); ok {
		return q, true
	}
	if x, ok := v.(interface{ Lower() (field.Element, bool) }); ok {
		if lower, ok := x.Lower(); ok {
			return rationalOf(lower)
		}
	}
	return integer.Rat{}, false
}

func (c *conversion) builtIn(v Value, to reflect.Type) (reflect.Value, *mismatch) {
	x := reflect.New(to).Elem()
	switch kind, shape := to.Kind(), shapeOf(to); {
	case to == ratType:
		if q, ok := rationalOf(v); ok {
			return reflect.ValueOf(q), nil
		}
	case to == intType || isWord(to):
		if q, ok := rationalOf(v); ok && q.IsInt() {
			return wholeNumber(c.t, q.Num(), x)
		}
	case kind == reflect.Bool:
		if n, ok := eval.AsInteger(v); ok {
			x.SetBool(!n.IsZero())
			return x, nil
		}
	case kind == reflect.Float64:
		if q, ok := c.t.Approximate(v); ok {
			x.SetFloat(q.Float64())
			return x, nil
		}
	case kind == reflect.String:
		if names, ok := v.(eval.Tuple); ok && len(names) == 1 { // from K.<a> = ...
			v = names[0]
		}
		if s, ok := v.(string); ok {
			x.SetString(s)
			return x, nil
		}
	case kind == reflect.Interface:
		if n, ok := eval.AsInteger(v); ok && belongs(intType, to) {
			return reflect.ValueOf(n), nil
		}
	case shape == optionalShape:
		if v == eval.None {
			return x, nil
		}
		inner, m := c.convert(v, to.Field(0).Type, true)
		if m == nil {
			x.Field(0).Set(inner)
			x.Field(1).SetBool(true)
		}
		return x, m
	case kind == reflect.Slice || kind == reflect.Array || shape == pairShape:
		const deepest = 32 // a list may hold itself
		if isSequence(c.t, v) && table.classOf(to) == nil && c.depth < deepest {
			return c.sequence(v, x)
		}
	}
	return x, &mismatch{want: to, got: v}
}

func wholeNumber(t *eval.Thread, n integer.Int, x reflect.Value) (reflect.Value, *mismatch) {
	word, small := n.Int64()
	switch {
	case x.Type() == intType:
		return reflect.ValueOf(n), nil
	case small && x.CanInt() && !x.OverflowInt(word):
		x.SetInt(word)
	case x.CanUint() && n.Big().IsUint64() && !x.OverflowUint(n.Big().Uint64()):
		x.SetUint(n.Big().Uint64())
	case x.CanUint() && n.Sign() < 0:
		return x, &mismatch{err: eval.Errorf(eval.ValueError, "this argument must not be negative, but is %s", t.Brief(n))}
	default:
		return x, &mismatch{err: eval.Errorf(eval.OverflowError, "the argument %s is too large", t.Brief(n))}
	}
	return x, nil
}

// sequence fills x, a slice, array or Pair, with the items of v.
func (c *conversion) sequence(v Value, x reflect.Value) (reflect.Value, *mismatch) {
	items, to := c.t.Items(v), x.Type()
	place, length := x.Index, len(items)
	switch to.Kind() {
	case reflect.Slice:
		x.Set(reflect.MakeSlice(to, length, length))
	case reflect.Array:
		length = to.Len()
	default:
		place, length = x.Field, 2
	}
	if length != len(items) {
		return x, &mismatch{want: to, got: v}
	}
	c.depth++
	defer func() { c.depth-- }()
	for i, item := range items {
		c.t.Poll()
		converted, m := c.convert(item, place(i).Type(), true)
		if m != nil {
			m.inner = true
			return x, m
		}
		place(i).Set(converted)
	}
	return x, nil
}

// toValue turns a Go result into a value of the language.
func toValue(t *eval.Thread, v reflect.Value) Value {
	kind := v.Kind()
	switch {
	case !v.IsValid(), (kind == reflect.Pointer || kind == reflect.Interface) && v.IsNil():
		return eval.None
	case kind == reflect.Interface:
		return toValue(t, v.Elem())
	case kind == reflect.Pointer, v.Type() == intType, v.Type() == reflect.TypeFor[eval.Infinite](),
		v.Type().PkgPath() != "" && table.classOf(v.Type()) != nil:
		return v.Interface()
	case v.CanInt():
		return eval.Int(v.Int())
	case v.CanUint():
		return integer.FromUint64(v.Uint())
	case v.CanFloat():
		return floatValue(t, v.Float())
	case kind == reflect.Bool:
		return v.Bool()
	case kind == reflect.String:
		return v.String()
	case kind == reflect.Slice || kind == reflect.Array:
		items := make([]Value, v.Len())
		for i := range items {
			t.Poll()
			items[i] = toValue(t, v.Index(i))
		}
		if kind == reflect.Array || v.Type() == reflect.TypeFor[eval.Tuple]() || shapeOf(v.Type()) == tupleShape {
			return eval.Tuple(items)
		}
		return eval.NewList(items...)
	}
	switch shapeOf(v.Type()) {
	case pairShape:
		return eval.Tuple{toValue(t, v.Field(0)), toValue(t, v.Field(1))}
	case optionalShape:
		if !v.Field(1).Bool() {
			return eval.None
		}
		return toValue(t, v.Field(0))
	}
	return v.Interface()
}

func floatValue(t *eval.Thread, x float64) Value {
	switch {
	case math.IsNaN(x):
		eval.Raise(eval.ValueError, "the result is not a number")
	case math.IsInf(x, 0):
		return eval.Infinite(math.Copysign(1, x))
	case x < 0:
		return t.Unary("-", floatValue(t, -x))
	}
	return t.Decimal(strconv.FormatFloat(math.Abs(x), 'e', 14, 64)) // the 15 digits that a float64 always has
}

var typeNames = map[reflect.Type]string{
	valueType: "value", intType: "integer", ratType: "rational number",
	reflect.TypeFor[*eval.List](): "list", reflect.TypeFor[eval.Tuple](): "tuple",
	reflect.TypeFor[*eval.Dict](): "dict", reflect.TypeFor[*eval.Set](): "set",
	reflect.TypeFor[*eval.Range](): "range", reflect.TypeFor[*eval.Iterator](): "iterator",
	reflect.TypeFor[eval.Callable](): "function", reflect.TypeFor[*eval.Function](): "function",
	reflect.TypeFor[field.Element](): "ring element", reflect.TypeFor[field.Ring](): "ring",
}

// describeType returns the user's words for a parameter's Go type, with an article.
func describeType(t reflect.Type) string { return eval.Article(nameOfType(t, 0)) }

func nameOfType(t reflect.Type, depth int) string {
	if name := typeNames[t]; name != "" {
		return name
	}
	if c := table.classOf(t); c != nil && c.name != "" {
		return c.name
	}
	switch kind, shape := t.Kind(), shapeOf(t); {
	case isWord(t):
		return "integer"
	case kind == reflect.Bool:
		return "truth value"
	case kind == reflect.String:
		return "string"
	case kind == reflect.Float64:
		return "real number"
	case shape == optionalShape:
		return nameOfType(t.Field(0).Type, depth)
	case shape == pairShape:
		return "pair"
	case kind == reflect.Array:
		return fmt.Sprintf("tuple of %d items", t.Len())
	case kind == reflect.Slice:
		return "list"
	}
	var sources []string
	for _, c := range table.converters[t] {
		if depth == 0 && !slices.Contains(sources, nameOfType(c.from, 1)) {
			sources = append(sources, nameOfType(c.from, 1))
		}
	}
	return cmp.Or(strings.Join(sources, " or "), strings.ToLower(t.Name()), "value of another kind")
}
