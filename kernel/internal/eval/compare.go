package eval

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// Truth reports whether v counts as true.
func (t *Thread) Truth(v Value) bool {
	switch v := v.(type) {
	case bool:
		return v
	case NoneType:
		return false
	case integer.Int:
		return !v.IsZero()
	case integer.Rat:
		return !v.IsZero()
	case string:
		return v != ""
	case *List, Tuple, *Dict, *Set, *Range:
		return t.Truth(t.Len(v))
	}
	if truth := t.operate(OpTruth, v); truth != nil {
		return t.Truth(truth)
	}
	if isElement(v) {
		return !t.Equal(v, Int(0))
	}
	if t.lib.Defines(OpLen, v) || t.lib.Defines(OpItems, v) {
		return t.Truth(t.Len(v))
	}
	return true
}

// Compare returns a op b, for an operator of comparison.
func (t *Thread) Compare(op Op, a, b Value) bool {
	switch op {
	case syntax.Eq, syntax.Ne:
		return t.Equal(a, b) == (op == syntax.Eq)
	case syntax.In, syntax.NotIn:
		return t.Contains(b, a) == (op == syntax.In)
	case syntax.Is, syntax.IsNot:
		return t.same(a, b) == (op == syntax.Is)
	}
	if sign, ok := t.compareNumbers(a, b); ok {
		return holdsFor(op, sign)
	}
	if x, y, ok := sequences(a, b); ok {
		if i := t.firstDifference(x, y); i < min(len(x), len(y)) {
			t.descend(1)
			holds := t.Compare(op, x[i], y[i])
			t.depth--
			return holds
		}
		return holdsFor(op, len(x)-len(y))
	}
	if sign, ok := t.compareOthers(a, b); ok {
		return holdsFor(op, sign)
	}
	small, large := a, b
	if op == syntax.Gt || op == syntax.Ge {
		small, large = b, a
	}
	if within, ok := t.partialOrder(small, large); ok {
		return within && (holdsFor(op, 0) || !t.Equal(a, b))
	}
	panic(Errorf(TypeError, "%s is not defined for %s and %s%s", op, t.Describe(a), t.Describe(b), callHint(a)+callHint(b)))
}

// holdsFor reports whether a op b holds for numbers whose difference has the given sign.
func holdsFor(op Op, sign int) bool {
	switch {
	case sign < 0:
		return op == syntax.Lt || op == syntax.Le || op == syntax.Ne
	case sign > 0:
		return op == syntax.Gt || op == syntax.Ge || op == syntax.Ne
	}
	return op == syntax.Eq || op == syntax.Le || op == syntax.Ge
}

// Less reports whether a < b.
func (t *Thread) Less(a, b Value) bool { return t.Compare(syntax.Lt, a, b) }

func (t *Thread) compareNumbers(a, b Value) (int, bool) {
	if x, ok := a.(integer.Int); ok {
		if y, ok := b.(integer.Int); ok {
			return x.Cmp(y), true
		}
	}
	x, okA := AsRational(a)
	y, okB := AsRational(b)
	if !okA || !okB {
		return 0, false
	}
	if ratBits(x)+ratBits(y) <= quickBits {
		return x.Cmp(y), true
	}
	var sign int
	t.Detach(func() { sign = x.Cmp(y) })
	return sign, true
}

// compareOthers compares strings, infinities, and values that the library puts in a total order.
func (t *Thread) compareOthers(a, b Value) (int, bool) {
	if x, ok := a.(string); ok {
		y, ok := b.(string)
		return cmp.Compare(x, y), ok
	}
	x, infiniteA := a.(Infinite)
	y, infiniteB := b.(Infinite)
	if infiniteA || infiniteB {
		_, okA := t.realSign(a)
		_, okB := t.realSign(b)
		return cmp.Compare(x, y), okA && okB
	}
	sign, ok := AsInteger(t.operate(OpCompare, boolAsInt(a), boolAsInt(b)))
	return sign.Sign(), ok
}

// partialOrder returns a <= b for sets, and for values whose class defines that operator.
func (t *Thread) partialOrder(a, b Value) (holds, defined bool) {
	if x, ok := a.(*Set); ok {
		y, ok := b.(*Set)
		return ok && x.within(t, y), ok
	}
	holds, defined = t.operate(syntax.Le, a, b).(bool)
	return holds, defined
}

// sequences returns the items of two lists or of two tuples.
func sequences(a, b Value) (x, y []Value, ok bool) {
	switch a := a.(type) {
	case *List:
		if b, ok := b.(*List); ok {
			return a.Items, b.Items, true
		}
	case Tuple:
		b, ok := b.(Tuple)
		return a, b, ok
	}
	return nil, nil, false
}

func (t *Thread) firstDifference(x, y []Value) (i int) {
	t.descend(1)
	for i < min(len(x), len(y)) && t.Equal(x[i], y[i]) {
		i++
	}
	t.depth--
	return i
}

// same is the operator is. Immutable values that are not pointers have no identity but their value.
func (t *Thread) same(a, b Value) bool {
	kind := reflect.TypeOf(a)
	switch {
	case kind != reflect.TypeOf(b):
		return false
	case kind.Kind() == reflect.Pointer:
		return a == b
	}
	if x, ok := a.(Tuple); ok {
		y := b.(Tuple)
		return len(x) == len(y) && (len(x) == 0 || &x[0] == &y[0])
	}
	return t.Equal(a, b)
}

// Equal reports whether a == b. Values that have nothing to do with each other are unequal.
func (t *Thread) Equal(a, b Value) bool {
	if sign, ok := t.compareNumbers(a, b); ok {
		return sign == 0
	}
	if x, y, ok := sequences(a, b); ok {
		return len(x) == len(y) && (len(x) == 0 || &x[0] == &y[0] || t.firstDifference(x, y) == len(x))
	}
	if isPlain(a) || isPlain(b) {
		return reflect.TypeOf(a) == reflect.TypeOf(b) && a == b
	}
	switch x := a.(type) {
	case *Dict:
		if y, ok := b.(*Dict); ok {
			return x == y || t.equalDicts(x, y)
		}
	case *Set:
		if y, ok := b.(*Set); ok {
			return x.Len() == y.Len() && x.within(t, y)
		}
	case *Range:
		y, ok := b.(*Range)
		n := clamp(x.Len())
		return ok && x.Len().Equal(y.Len()) && (n == 0 || x.Start.Equal(y.Start) && (n == 1 || x.Step.Equal(y.Step)))
	}
	a, b = boolAsInt(a), boolAsInt(b)
	if equal := t.operate(syntax.Eq, a, b); equal != nil {
		return t.Truth(equal)
	}
	if equal := t.operate(syntax.Eq, b, a); equal != nil {
		return t.Truth(equal)
	}
	if equal, ok := t.ringEqual(a, b); ok {
		return equal
	}
	if reflect.TypeOf(a) != reflect.TypeOf(b) {
		return false
	}
	if reflect.TypeOf(a).Kind() == reflect.Pointer && a == b {
		return true
	}
	return t.lib.TypeName(a) != "" && t.lib.Text(t, a) == t.lib.Text(t, b)
}

// isPlain reports whether Go's == is the equality of v.
func isPlain(v Value) bool {
	switch v.(type) {
	case string, NoneType, Infinite, *Function, *Iterator, *Exception, *ExceptionType:
		return true
	}
	return false
}

func (t *Thread) equalDicts(x, y *Dict) bool {
	t.descend(1)
	equal := x.Len() == y.Len() && !slices.ContainsFunc(x.entries, func(e entry) bool {
		if e.key == nil {
			return false
		}
		other := y.Get(t, e.key)
		return other == nil || !t.Equal(e.value, other)
	})
	t.depth--
	return equal
}
