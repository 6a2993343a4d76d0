package command

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"sync"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A library is the table. It changes only while topics register, its caches aside.
type library struct {
	topics           []*Topic
	functions        []*function
	globals, methods map[string]*builtin
	constants        map[string]Constant
	classes          []class
	operators        map[eval.Op][]*function
	converters       map[reflect.Type][]*converter

	classCache    cache[reflect.Type, *class]
	operatorCache cache[operands, []*function]
}

var table = &library{
	globals: map[string]*builtin{}, methods: map[string]*builtin{}, constants: map[string]Constant{},
	operators: map[eval.Op][]*function{}, converters: map[reflect.Type][]*converter{},
}

// Library returns all the commands, for an interpreter.
func Library() eval.Library { return table }

// A cache is a map that is read far more often than it is written.
type cache[K comparable, V any] struct {
	mutex  sync.RWMutex
	values map[K]V
}

func (c *cache[K, V]) get(key K, compute func() V) V {
	c.mutex.RLock()
	v, ok := c.values[key]
	c.mutex.RUnlock()
	if !ok {
		v = compute()
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if c.values == nil {
			c.values = map[K]V{}
		}
		c.values[key] = v
	}
	return v
}

func (l *library) Global(name string) Value {
	if b := l.globals[name]; b != nil {
		return b
	}
	return l.constants[name].Value
}

func (l *library) Names() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(l.globals)), maps.Keys(l.constants))
	slices.Sort(names)
	return names
}

func (l *library) Method(t *eval.Thread, receiver Value, name string) eval.Callable {
	if b := l.methods[name]; b != nil {
		for _, f := range b.plan(receiver) {
			if f.takesFirst(t, receiver) {
				return b
			}
		}
		if kind, ok := receiver.(*builtin); ok && kind.instance() != nil {
			return unbound{b}
		}
	}
	return nil
}

// An unbound is a method reached through its type, as in str.lower: the type is no argument.
type unbound struct{ *builtin }

func (u unbound) Call(t *eval.Thread, args []Value, keywords []eval.Keyword) Value {
	return u.builtin.Call(t, args[1:], keywords)
}

// MethodNames leaves out the commands that take any value, or take the receiver only after a conversion.
func (l *library) MethodNames(t *eval.Thread, receiver Value) (names []string) {
	for name, b := range l.methods {
		if slices.ContainsFunc(b.plan(receiver), func(f *function) bool { return f.isMethodOf(t, receiver) }) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// specificity orders types so that a concrete one comes first, and a large interface before a small one.
func specificity(a, b reflect.Type) int {
	size := func(t reflect.Type) int {
		if t.Kind() == reflect.Interface {
			return t.NumMethod()
		}
		return 1 << 20
	}
	return cmp.Compare(size(b), size(a))
}

var elementType, memberType = reflect.TypeFor[field.Element](), reflect.TypeFor[field.Member]()

// belongs reports whether a value of type t is one of type to. A ring element must have a ring: a point
// or a matrix is not one, though it has the methods of field.Element.
func belongs(t, to reflect.Type) bool {
	if to == elementType && t != to && t != intType && t != ratType {
		to = memberType
	}
	return t == to || t != nil && to.Kind() == reflect.Interface && t.Implements(to)
}

// classOf merges the classes to which a Go type belongs. It returns nil if there are none.
func (l *library) classOf(t reflect.Type) *class {
	return l.classCache.get(t, func() *class {
		classes := slices.DeleteFunc(slices.Clone(l.classes), func(c class) bool { return !belongs(t, c.of) })
		if len(classes) == 0 {
			return nil
		}
		slices.SortStableFunc(classes, func(a, b class) int { return specificity(a.of, b.of) })
		merged := &class{of: t}
		for _, c := range classes {
			merged.name = cmp.Or(merged.name, c.name)
			if merged.show == nil {
				merged.show = c.show
			}
			if merged.text == nil {
				merged.text = c.text
			}
		}
		return merged
	})
}

func (l *library) TypeName(v Value) string {
	if c := l.classOf(reflect.TypeOf(v)); c != nil {
		return c.name
	}
	return ""
}

func (l *library) Text(t *eval.Thread, v Value) (text string) {
	c := l.classOf(reflect.TypeOf(v))
	stringer, isStringer := v.(fmt.Stringer)
	t.Detach(func() {
		switch {
		case c != nil && c.text != nil:
			text = c.text(v)
		case isStringer:
			text = stringer.String()
		case c != nil && c.show != nil:
			text = display.Text(c.show(t.Context(), v))
		default:
			text = fmt.Sprintf("<%T>", v)
		}
	})
	return text
}

type operands struct {
	op          eval.Op
	left, right reflect.Type // right is nil where only the left one chooses
}

// symmetric reports whether either operand may be the one whose class defines op.
func symmetric(op eval.Op) bool { return op == eval.OpCompare || len(op) <= 2 && op != syntax.Invert }

func (l *library) candidates(key operands) []*function {
	if len(l.operators[key.op]) == 0 {
		return nil
	}
	return l.operatorCache.get(key, func() []*function {
		found := slices.DeleteFunc(slices.Clone(l.operators[key.op]), func(f *function) bool {
			return !belongs(key.left, f.class) && !belongs(key.right, f.class)
		})
		slices.SortStableFunc(found, func(a, b *function) int { return specificity(a.class, b.class) })
		return found
	})
}

func (l *library) Defines(op eval.Op, v Value) bool {
	return len(l.candidates(operands{op, reflect.TypeOf(v), nil})) > 0
}

func (l *library) Operate(t *eval.Thread, op eval.Op, args []Value, keywords []eval.Keyword) Value {
	key := operands{op: op, left: reflect.TypeOf(args[0])}
	if symmetric(op) {
		key.right = reflect.TypeOf(args[1])
	}
	var failure *mismatch
	candidates := l.candidates(key)
	if len(candidates) > 1 {
		settle(t, candidates, args)
	}
	for _, f := range candidates {
		receiver := args[0]
		if !belongs(key.left, f.class) {
			receiver = args[1]
		}
		in, m := f.arguments(t, receiver, args, keywords)
		if m == nil {
			if result := f.invoke(t, in); result != nil {
				return result
			}
		} else if failure == nil || failure.err == nil && m.err != nil && symmetric(op) {
			failure = m
		}
	}
	switch {
	case op == eval.OpHash && field.RingOf(args[0]) == nil && l.Defines(syntax.Eq, args[0]):
		return l.TypeName(args[0])
	case failure == nil, op == syntax.Eq:
		return nil
	case op == eval.OpContains:
		return false
	case symmetric(op) && (failure.err == nil || field.RingOf(args[0]) != nil && field.RingOf(args[1]) != nil):
		return nil
	}
	panic(failure.exception(t))
}
