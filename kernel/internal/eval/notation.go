package eval

import (
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// This file has Sage's notation for rings, and products as they are printed.
//
// Only values can tell whether x(y + 1) is a call or a product, and whether xy is a name or a product.
// The difference reaches the operators around: in x(y + 1)^2 the power takes the last factor alone,
// and in 1/x(y + 1) the division takes the first. So such an expression is compiled to a function that
// returns the factors, and each operator picks its own.

// A factors returns a first value, and more if the expression turned out to be a product.
type factors func(*frame) (first Value, rest []Value)

func (t *Thread) multiply(first Value, rest []Value) Value {
	for _, v := range rest {
		first = t.Binary(syntax.Beside, first, v)
	}
	return first
}

func (t *Thread) product(values []Value) Value { return t.multiply(values[0], values[1:]) }

func divides(op Op) bool { return op == syntax.Div || op == syntax.FloorDiv || op == syntax.Mod }

func mayBeProduct(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Power:
		return mayBeProduct(e.Base) || mayBeProduct(e.Exponent)
	case *syntax.Call:
		switch e.Func.(type) {
		case *syntax.Name, *syntax.Paren:
		default:
			if !mayBeProduct(e.Func) {
				return false
			}
		}
		return len(e.Args) == 1 && isPlainArgument(e.Args[0])
	}
	return false
}

func (c *compiler) factors(e syntax.Expr) factors {
	if !mayBeProduct(e) {
		x := c.expr(e)
		return func(fr *frame) (Value, []Value) { return x(fr), nil }
	}
	c.deeper()
	defer c.shallower()
	if call, ok := e.(*syntax.Call); ok {
		return c.callOrProduct(call)
	}
	power := e.(*syntax.Power)
	base, exponent := c.base(power.Base), c.factors(power.Exponent)
	return func(fr *frame) (Value, []Value) {
		first, rest := base(fr)
		n, after := exponent(fr)
		if fr.at = power.Span; rest == nil {
			return fr.t.Binary(syntax.Pow, first, n), after
		}
		rest[len(rest)-1] = fr.t.Binary(syntax.Pow, rest[len(rest)-1], n)
		return first, append(rest, after...)
	}
}

// base compiles the base of a power, where a name that splits counts as its factors.
func (c *compiler) base(e syntax.Expr) factors {
	name, ok := e.(*syntax.Name)
	if !ok || literals[name.ID] != nil {
		return c.factors(e)
	}
	v := c.variable(name)
	return func(fr *frame) (Value, []Value) {
		if x := v.lookup(fr); x != nil {
			return x, nil
		}
		parts := v.split(fr)
		return parts[0], parts[1:]
	}
}

func (c *compiler) power(e *syntax.Power) number {
	if mayBeProduct(e) {
		x := c.factors(e)
		return func(fr *frame) (int64, Value) { return unbox(fr.t.multiply(x(fr))) }
	}
	exponent, at := c.number(e.Exponent), e.Span
	power := binary(syntax.Pow, c.number(e.Base), exponent, at)
	name, ok := e.Base.(*syntax.Name)
	if !ok || len(name.ID) == 1 || literals[name.ID] != nil {
		return power
	}
	v := c.variable(name)
	return func(fr *frame) (int64, Value) {
		if v.cell(fr).v != nil || v.lookup(fr) != nil {
			return power(fr)
		}
		parts := v.split(fr)
		n := box(exponent(fr))
		fr.at = at
		parts[len(parts)-1] = fr.t.Binary(syntax.Pow, parts[len(parts)-1], n)
		return unbox(fr.t.product(parts))
	}
}

func divideFirst(op Op, x number, y factors, at syntax.Span) number {
	return func(fr *frame) (int64, Value) {
		a := box(x(fr))
		first, rest := y(fr)
		fr.at = at
		return unbox(fr.t.multiply(fr.t.Binary(op, a, first), rest))
	}
}

func (c *compiler) callOrProduct(e *syntax.Call) factors {
	callee, args := c.factors(e.Func), each(e.Args, c.number)
	_, bracket := e.Func.(*syntax.Paren)
	var named *variable
	if name, ok := e.Func.(*syntax.Name); ok && literals[name.ID] == nil {
		named = c.variable(name)
	}
	return func(fr *frame) (Value, []Value) {
		if named != nil {
			if f, ok := named.cell(fr).v.(*Function); ok {
				return callPlain(fr, e, f, args), nil
			}
		}
		f, rest := callee(fr)
		if _, callable := f.(Callable); callable && rest == nil {
			return callPlain(fr, e, f, args), nil
		}
		t, arg := fr.t, box(args[0](fr))
		fr.at = e.Span
		isFactor := isElement(f) && (bracket || rest != nil || named != nil && named.isRingVariable(fr, f))
		if isFactor && (isNonConstant(arg) || !t.IsCallable(f) && isElement(arg)) {
			return f, append(rest, arg)
		}
		return t.callAt(e, t.multiply(f, rest), []Value{arg}, nil), nil
	}
}

// isRingVariable reports whether v, whose value is the ring element x, names a generator or splits into some.
func (v *variable) isRingVariable(fr *frame, x Value) bool {
	return v.lookup(fr) == nil || mayBeVariable(x) && fr.t.Str(x) == v.name.ID
}

// split returns the variables of the newest ring that an undefined name is made of, or raises a NameError.
func (v *variable) split(fr *frame) []Value {
	name, variables := v.name.ID, fr.t.newest
	if v.global == nil {
		v.undefined(fr)
	}
	for outer := fr; outer != nil; outer = outer.parent {
		if outer.newest != nil {
			variables = outer.newest
			break
		}
	}
	// ways[i] counts, up to 2, the splittings of name[i:], and next[i] starts one of them.
	ways, next := make([]int, len(name)+1), make([]*Keyword, len(name))
	ways[len(name)] = 1
	for i := range slices.Backward(next) {
		for j, x := range variables {
			if len(x.Name) < len(name) && strings.HasPrefix(name[i:], x.Name) && ways[i+len(x.Name)] > 0 {
				ways[i], next[i] = min(ways[i]+ways[i+len(x.Name)], 2), &variables[j]
			}
		}
	}
	fr.at = v.name.Span
	if ways[0] == 0 {
		v.undefined(fr)
	}
	if ways[0] > 1 {
		Raise(NameError, "name '%s' is not defined, and splits into variables in more than one way; write * between them", name)
	}
	var parts []Value
	for i := 0; i < len(name); i += len(next[i].Name) {
		parts = append(parts, v.scope.current(fr, *next[i]))
	}
	return parts
}

// current returns what the name of a ring variable means now, so that xy is never other than x*y.
func (s *scope) current(fr *frame, x Keyword) Value {
	v := fr.t.Global(x.Name)
	if owner, at := s.find(x.Name); owner != nil && at.in(fr).v != nil {
		v = at.in(fr).get()
	}
	if isElement(v) {
		return v
	}
	return x.Value
}

// setNewest notes the variables of a new ring. One made inside a function counts only there.
func (fr *frame) setNewest(variables []Keyword) {
	if fr.parent == nil {
		fr.t.newest = variables
	} else {
		fr.newest = variables
	}
}

// Generators returns the generators of a ring, or of anything else that has some.
func (t *Thread) Generators(v Value) []Value {
	generators := t.operate(OpGenerators, v)
	if generators == nil {
		if m := t.lib.Method(t, v, "gens"); m != nil {
			generators = m.Call(t, []Value{v}, nil)
		} else {
			Raise(TypeError, "%s has no generators", t.Describe(v))
		}
	}
	return t.Items(generators)
}

// Inject binds variables at the top level, and makes them those into which names are split.
func (in *Interpreter) Inject(variables []Keyword) {
	for _, v := range variables {
		in.SetGlobal(v.Name, v.Value)
	}
	in.SetRingVariables(variables)
}

// RingVariables returns the variables of the newest ring.
func (in *Interpreter) RingVariables() []Keyword { return in.newest }

// SetRingVariables sets what [Interpreter.RingVariables] returns.
func (in *Interpreter) SetRingVariables(variables []Keyword) { in.newest = variables }

func (c *compiler) generator(e *syntax.Generator) expr {
	x := c.expr(e.X)
	return func(fr *frame) Value {
		v := x(fr)
		fr.at = e.Span
		generators := fr.t.Generators(v)
		if e.N >= len(generators) {
			Raise(IndexError, "there is no generator %d: they count from 0, and there are %d", e.N, len(generators))
		}
		return generators[e.N]
	}
}

// bindGenerators gives the generators of ring to variables, or only to those that are undefined.
func bindGenerators(fr *frame, ring Value, variables []*variable, all bool) {
	generators := fr.t.Generators(ring)
	if len(generators) < len(variables) {
		Raise(ValueError, "there are %d names for %s", len(variables), Count(len(generators), "generator"))
	}
	var bound []Keyword
	for i, v := range variables {
		if all || v.lookup(fr) == nil {
			v.cell(fr).v = generators[i]
			bound = append(bound, Keyword{v.name.ID, generators[i]})
		}
	}
	if len(bound) == len(variables) {
		if r, ok := ring.(*poly.Ring); ok && r.Names()[0] == bound[0].Name {
			bound = variablesOf(r)
		}
		fr.setNewest(bound)
	}
}

func namesOf(names []*syntax.Name) Tuple {
	return each(names, func(n *syntax.Name) Value { return n.ID })
}

// A NameTaker is a callable that can say which of its parameters takes the x, y of R.<x, y> = f(...),
// given the other arguments. It says "" if none does.
type NameTaker interface {
	NamesParameter(t *Thread, args []Value, keywords []Keyword) string
}

func (t *Thread) namesParameter(f Value, args []Value, keywords []Keyword) string {
	switch f := f.(type) {
	case *Method:
		return t.namesParameter(f.Func, append([]Value{f.Receiver}, args...), keywords)
	case NameTaker:
		return f.NamesParameter(t, args, keywords)
	case *Function:
		if slices.ContainsFunc(f.Params(), func(p syntax.Param) bool { return p.Name == "names" }) {
			return "names"
		}
	}
	return ""
}

func (c *compiler) ringAssign(s *syntax.RingAssign) stmt {
	c.names = s.Names
	defer func() { c.names = nil }()
	var x expr
	if call, ok := s.X.(*syntax.Call); ok {
		leave := c.enterArguments(call)
		callee, arguments := c.expr(call.Func), c.arguments(call, 0)
		leave()
		x = func(fr *frame) Value {
			f := callee(fr)
			args, keywords := arguments(fr)
			if param := fr.t.namesParameter(f, args, keywords); param != "" {
				keywords = append(keywords, Keyword{param, namesOf(s.Names)})
			}
			return fr.t.callAt(call, f, args, keywords)
		}
	} else {
		x = c.expr(s.X)
	}
	set, variables := c.target(s.Target), each(s.Names, c.variable)
	return func(fr *frame) control {
		ring := x(fr)
		fr.at = s.Span
		fr.t.Generators(ring) // an error here leaves every variable as it was
		set(fr, ring)
		bindGenerators(fr, ring, variables, true)
		return proceed
	}
}

// bareNames returns the names of which e is made, if it is a name or a tuple of names.
func bareNames(e syntax.Expr) (names []*syntax.Name) {
	items := []syntax.Expr{e}
	if tuple, ok := e.(*syntax.Collection); ok && tuple.Bracket == syntax.Round {
		items = tuple.Items
	}
	for _, item := range items {
		name, ok := item.(*syntax.Name)
		if !ok || literals[name.ID] != nil {
			return nil
		}
		names = append(names, name)
	}
	return names
}

// index compiles x[key]. After a ring, bare names are new variables, which an assignment binds.
func (c *compiler) index(e *syntax.Index, assigned bool) expr {
	var x expr
	var key number
	if inner, ok := e.X.(*syntax.Index); ok {
		c.deeper()
		defer c.shallower()
		x = c.index(inner, assigned)
	} else {
		x = c.expr(e.X)
	}
	switch {
	case e.Key != nil:
		key = c.number(e.Key)
	case c.names == nil:
		c.fail(e, "the brackets are empty; name the variables, as in QQ[x, y] or R.<x, y> = QQ[]")
	default:
		declared := namesOf(c.names)
		key = func(*frame) (int64, Value) { return 0, declared }
	}
	names, at := bareNames(e.Key), e.Span
	variables := each(names, c.variable)
	return func(fr *frame) Value {
		v := x(fr)
		if list, isList := v.(*List); isList || names == nil || !isRing(v) || holdsNames(fr, variables) {
			i, k := key(fr)
			if isList && k == nil && uint64(i) < uint64(len(list.Items)) {
				return list.Items[i]
			}
			fr.at = at
			return fr.t.Index(v, box(i, k))
		}
		fr.at = at
		ring := fr.t.Index(v, namesOf(names))
		bindGenerators(fr, ring, variables, assigned)
		return ring
	}
}

// holdsNames reports whether the variables hold strings, as in QQ[name], or a list of them.
func holdsNames(fr *frame, variables []*variable) bool {
	notString := func(v Value) bool { _, ok := v.(string); return !ok }
	return !slices.ContainsFunc(variables, func(x *variable) bool {
		switch v := x.lookup(fr).(type) {
		case *List:
			return len(v.Items) == 0 || slices.ContainsFunc(v.Items, notString)
		case Tuple:
			return len(v) == 0 || slices.ContainsFunc(v, notString)
		default:
			return notString(v)
		}
	})
}
