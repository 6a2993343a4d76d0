package eval

import (
	"reflect"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// Call calls f with positional arguments.
func (t *Thread) Call(f Value, args ...Value) Value { return t.CallWith(f, args, nil) }

// CallWith calls f.
func (t *Thread) CallWith(f Value, args []Value, keywords []Keyword) Value {
	t.Poll()
	if f, ok := f.(Callable); ok {
		return f.Call(t, args, keywords)
	}
	v := t.lib.Operate(t, OpCall, append([]Value{f}, args...), keywords)
	if v == nil {
		t.notCallable(f, "")
	}
	return v
}

// IsCallable reports whether v can be called.
func (t *Thread) IsCallable(v Value) bool {
	_, ok := v.(Callable)
	return ok || t.lib.Defines(OpCall, v)
}

// notCallable raises the error for calling v, which is the value of the named variable if there is one.
func (t *Thread) notCallable(v Value, name string) {
	if _, hidden := t.lib.Global(name).(Callable); hidden {
		Raise(TypeError, "the variable '%s' holds %s and hides the command; call it as a method, or 'del %s'",
			name, t.Describe(v), name)
	}
	hint := ""
	if isElement(v) {
		hint = "; to multiply, write *"
	}
	Raise(TypeError, "%s is not callable%s", t.Describe(v), hint)
}

// property returns the few attributes that are read without a call, or nil.
func property(v Value, name string) Value {
	switch v := v.(type) {
	case *Exception:
		if name == "args" {
			return v.Args
		}
	case interface{ Property(name string) Value }:
		return v.Property(name)
	case *Range:
		return map[string]Value{"start": v.Start, "stop": v.Stop, "step": v.Step}[name]
	case Callable:
		if f, ok := v.(*Function); ok && name == "__doc__" {
			return f.Doc()
		}
		if name == "__name__" {
			return v.Name()
		}
	}
	return nil
}

// LookupAttribute returns v.name, or nil.
func (t *Thread) LookupAttribute(v Value, name string) Value {
	if p := property(v, name); p != nil {
		return p
	}
	if m := t.lib.Method(t, v, name); m != nil {
		return &Method{v, m}
	}
	if name == "T" { // as in Sage, the transpose needs no call
		if m := t.lib.Method(t, v, "transpose"); m != nil {
			return t.Call(m, v)
		}
	}
	return nil
}

// Attribute returns v.name.
func (t *Thread) Attribute(v Value, name string) Value {
	a := t.LookupAttribute(v, name)
	if a == nil {
		hint := Suggest(name, t.lib.MethodNames(t, v))
		if m, ok := v.(*Method); ok {
			hint = "; did you mean to call " + m.Name() + "() first?"
		}
		Raise(AttributeError, "%s has no method '%s'%s", t.Describe(v), name, hint)
	}
	return a
}

// arguments compiles those of a call; the positional ones come after extra empty places.
func (c *compiler) arguments(e *syntax.Call, extra int) func(*frame) ([]Value, []Keyword) {
	var positional []syntax.Expr
	var named []func(*frame, []Keyword) []Keyword
	for _, arg := range e.Args {
		if k, ok := arg.(*syntax.Keyword); ok {
			x := c.expr(k.X)
			named = append(named, func(fr *frame, ks []Keyword) []Keyword { return append(ks, Keyword{k.Name, x(fr)}) })
		} else if star, ok := arg.(*syntax.Star); ok && star.Double {
			x := c.expr(star.X)
			named = append(named, func(fr *frame, ks []Keyword) []Keyword {
				v := x(fr)
				fr.at = star.Span
				return append(ks, fr.t.Keywords(v)...)
			})
		} else {
			positional = append(positional, arg)
		}
	}
	items := c.items(positional, extra)
	return func(fr *frame) (args []Value, keywords []Keyword) {
		args = items(fr)
		for _, add := range named {
			keywords = add(fr, keywords)
		}
		fr.at = e.Span
		return args, keywords
	}
}

// Keywords returns the entries of a dict whose keys are strings.
func (t *Thread) Keywords(v Value) (keywords []Keyword) {
	d, ok := v.(*Dict)
	if !ok {
		Raise(TypeError, "** needs a dict, not %s", t.Describe(v))
	}
	for key, value := range d.All() {
		name, ok := key.(string)
		if !ok {
			Raise(TypeError, "the name of an argument must be a string, not %s", t.Describe(key))
		}
		keywords = append(keywords, Keyword{name, value})
	}
	return keywords
}

func isPlainArgument(e syntax.Expr) bool {
	_, named := e.(*syntax.Keyword)
	return !named && !isStar(e)
}

func (c *compiler) call(e *syntax.Call) expr {
	if attribute, ok := e.Func.(*syntax.Attribute); ok {
		return c.methodCall(e, attribute)
	}
	defer c.enterArguments(e)()
	if mayBeProduct(e) {
		factors := c.factors(e)
		return func(fr *frame) Value { return fr.t.multiply(factors(fr)) }
	}
	callee := c.expr(e.Func)
	if slices.ContainsFunc(e.Args, func(arg syntax.Expr) bool { return !isPlainArgument(arg) }) {
		arguments := c.arguments(e, 0)
		return func(fr *frame) Value {
			f := callee(fr)
			args, keywords := arguments(fr)
			return fr.t.callAt(e, f, args, keywords)
		}
	}
	args := each(e.Args, c.number)
	return func(fr *frame) Value { return callPlain(fr, e, callee(fr), args) }
}

// enterArguments notes whether a call makes a field, until leave is called.
func (c *compiler) enterArguments(e *syntax.Call) (leave func()) {
	outer := c.inField
	if name, ok := e.Func.(*syntax.Name); ok && slices.Contains([]string{"NumberField", "GF", "FiniteField"}, name.ID) {
		c.inField = true
	}
	return func() { c.inField = outer }
}

// callPlain makes a call with positional arguments. Those of a function go straight into its frame.
func callPlain(fr *frame, e *syntax.Call, callee Value, args []number) Value {
	if f, ok := callee.(*Function); ok && f.code.plain && len(args) == len(f.Defaults) {
		inner := fr.t.newFrame(f.code, f.parent)
		for i, x := range args {
			inner.cells[i].setNumber(x(fr))
		}
		fr.at = e.Span
		return fr.t.run(inner)
	}
	values := make([]Value, len(args))
	for i, x := range args {
		values[i] = box(x(fr))
	}
	fr.at = e.Span
	return fr.t.callAt(e, callee, values, nil)
}

func (t *Thread) callAt(e *syntax.Call, f Value, args []Value, keywords []Keyword) Value {
	if name, ok := e.Func.(*syntax.Name); ok && !t.IsCallable(f) {
		t.notCallable(f, name.ID)
	}
	return t.CallWith(f, args, keywords)
}

func (c *compiler) methodCall(e *syntax.Call, attribute *syntax.Attribute) expr {
	receiver, arguments, name := c.expr(attribute.X), c.arguments(e, 1), attribute.Name
	var known reflect.Type // a type of container for which the method has been looked up
	var found Callable
	return func(fr *frame) Value {
		v, m := receiver(fr), Callable(nil)
		if fr.at = name.Span; reflect.TypeOf(v) == known {
			m = found
		} else if m = fr.t.lib.Method(fr.t, v, name.ID); isContainer(v) {
			known, found = reflect.TypeOf(v), m
		}
		if m == nil {
			f := fr.t.Attribute(v, name.ID)
			args, keywords := arguments(fr)
			return fr.t.CallWith(f, args[1:], keywords)
		}
		args, keywords := arguments(fr)
		args[0] = v
		return m.Call(fr.t, args, keywords)
	}
}

// Count returns a number with its noun, for a message: "1 item", "2 items".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
