package eval

import (
	"iter"
	"runtime"
	"slices"
	"unicode/utf8"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// An Iterator gives out values one at a time, once.
type Iterator struct {
	name string
	next func(*Thread) Value
}

// NewIterator returns an iterator with the given type name. next returns nil at the end; it must use
// the thread that it is given, since a later cell may be the one that asks.
func NewIterator(name string, next func(*Thread) Value) *Iterator { return &Iterator{name, next} }

// Next returns the next value, or nil.
func (it *Iterator) Next(t *Thread) Value {
	if it.next == nil {
		return nil
	}
	t.descend(1)
	v := it.next(t)
	t.depth--
	if v == nil {
		it.next = nil
	}
	runtime.KeepAlive(it) // a generator is stopped once its iterator is unreachable
	return v
}

// IsIterable reports whether [Thread.Iter] accepts v.
func (t *Thread) IsIterable(v Value) bool {
	switch v.(type) {
	case *Iterator, *List, Tuple, string, *Range, *Dict, *Set:
		return true
	}
	return t.lib.Defines(OpItems, v)
}

// Iter returns an iterator over v.
func (t *Thread) Iter(v Value) *Iterator {
	i := 0
	var next func(*Thread) Value
	switch v := v.(type) {
	case *Iterator:
		return v
	case Tuple:
		return t.Iter(&List{v})
	case *List:
		next = func(*Thread) Value {
			if i++; i > len(v.Items) {
				return nil
			}
			return v.Items[i-1]
		}
	case string:
		next = func(*Thread) Value {
			_, size := utf8.DecodeRuneInString(v[i:])
			if i += size; size == 0 {
				return nil
			}
			return v[i-size : i]
		}
	case *Range:
		next = v.stepper()
	case *Dict:
		next = v.stepper("dict")
	case *Set:
		next = v.members.stepper("set")
	default:
		items := t.operate(OpItems, v)
		if items == nil {
			Raise(TypeError, "%s is not iterable%s", t.Describe(v), callHint(v))
		}
		return t.Iter(items)
	}
	return &Iterator{"iterator", next}
}

// callHint is for a method that was used in place of its result.
func callHint(v Value) string {
	if m, ok := v.(*Method); ok {
		return "; did you mean to call " + m.Name() + "()?"
	}
	return ""
}

// Each ranges over the items of v.
func (t *Thread) Each(v Value) iter.Seq[Value] {
	it := t.Iter(v)
	return func(yield func(Value) bool) {
		for v := it.Next(t); v != nil && yield(v); v = it.Next(t) {
		}
	}
}

// Items returns the items of v, in a new slice.
func (t *Thread) Items(v Value) (items []Value) {
	switch v := v.(type) {
	case *List:
		return t.concat(v.Items, nil)
	case Tuple:
		return t.concat(v, nil)
	case *Range:
		n := clamp(v.Len())
		t.Reserve(n, 2*ValueSize)
		items = allocate[Value](t, n)
	}
	for item := range t.Each(v) {
		items = t.Append(items, item)
	}
	return items
}

// quickItems is the length up to which a slice is made or copied without a chance to stop.
const quickItems = 1 << 16

// allocate returns an empty slice with room for n items. Clearing a huge one takes seconds.
func allocate[T any](t *Thread, n int) []T {
	if n <= quickItems {
		return make([]T, 0, n)
	}
	var items []T
	t.Detach(func() { items = make([]T, 0, n) })
	return items
}

func (t *Thread) appendAll(items, more []Value) []Value {
	for part := range slices.Chunk(more, quickItems) {
		t.Poll()
		items = append(items, part...)
	}
	return items
}

// grow returns items with room for n more, within the limits.
func (t *Thread) grow(items []Value, n int) []Value {
	if n += len(items); n > cap(items) && n > quickItems {
		t.Reserve(n, 2*ValueSize)
		return t.appendAll(allocate[Value](t, min(n+n/2, MaxItems)), items)
	}
	return items
}

// Append is append, within the limits.
func (t *Thread) Append(items []Value, v Value) []Value { return append(t.grow(items, 1), v) }

// Len returns the number of items in v.
func (t *Thread) Len(v Value) Value {
	switch v := v.(type) {
	case *List:
		return Int(len(v.Items))
	case Tuple:
		return Int(len(v))
	case string:
		return Int(t.characters(v))
	case *Dict:
		return Int(v.Len())
	case *Set:
		return Int(v.Len())
	case *Range:
		return v.Len()
	}
	if n := t.operate(OpLen, v); n != nil {
		return n
	}
	if !t.lib.Defines(OpItems, v) {
		Raise(TypeError, "%s has no len()%s", t.Describe(v), callHint(v))
	}
	return t.Len(t.operate(OpItems, v))
}

// A Range is the integers from Start up to, but without, Stop.
type Range struct{ Start, Stop, Step integer.Int }

// Len returns the number of integers in r.
func (r *Range) Len() integer.Int {
	if n := r.Start.Sub(r.Stop).Div(r.Step).Neg(); n.Sign() > 0 {
		return n
	}
	return integer.Int{}
}

func (r *Range) at(i integer.Int) integer.Int { return r.Start.Add(i.Mul(r.Step)) }

// wordRange returns the parts of v if it is a range of machine words.
func wordRange(v Value) (start, step, count int64, ok bool) {
	r, ok := v.(*Range)
	if !ok {
		return 0, 0, 0, false
	}
	start, a := r.Start.Int64()
	_, b := r.Stop.Int64()
	step, c := r.Step.Int64()
	count, d := r.Len().Int64()
	return start, step, count, a && b && c && d
}

func (r *Range) stepper() func(*Thread) Value {
	if n, step, count, ok := wordRange(r); ok {
		return func(*Thread) Value {
			if count--; count < 0 {
				return nil
			}
			n += step
			return Int(n - step)
		}
	}
	n := r.Start
	return func(*Thread) Value {
		v := n
		if n = n.Add(r.Step); v.Cmp(r.Stop)*r.Step.Sign() >= 0 {
			return nil
		}
		return v
	}
}

// Progression returns first, first + step, ... as far as last, for any real numbers.
func (t *Thread) Progression(first, last, step Value, inclusive bool) []Value {
	ends := each([]Value{first, last, step}, func(v Value) integer.Rat {
		q, ok := t.Approximate(v)
		if !ok {
			Raise(TypeError, "a range needs real numbers, not %s", t.Describe(v))
		}
		return q
	})
	if ends[2].IsZero() {
		Raise(ValueError, "the step of a range must not be zero")
	}
	steps := ends[1].Sub(ends[0]).Div(ends[2])
	if _, exact := AsRational(step); !exact { // 0.3 is three steps of 0.1, however they were rounded
		if near := steps.Round().Rat(); steps.Sub(near).Abs().Cmp(integer.Fraction(1, 1e9)) < 0 {
			steps = near
		}
	}
	count := steps.Ceil()
	if inclusive {
		count = steps.Floor().AddInt(1)
	}
	n := max(clamp(count), 0)
	t.Reserve(n, 2*ValueSize)
	items := allocate[Value](t, n)[:n]
	for i := range items {
		t.Poll()
		items[i] = t.Binary(syntax.Add, first, t.Binary(syntax.Mul, Int(i), step))
	}
	return items
}
