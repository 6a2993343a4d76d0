package command

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

var (
	contextType  = reflect.TypeFor[context.Context]()
	threadType   = reflect.TypeFor[*eval.Thread]()
	errorType    = reflect.TypeFor[error]()
	valueType    = reflect.TypeFor[Value]()
	keywordsType = reflect.TypeFor[[]eval.Keyword]()
	intType      = reflect.TypeFor[integer.Int]()
	ratType      = reflect.TypeFor[integer.Rat]()
)

// A goFunc is a Go function, less the context or thread before its parameters and the error after its results.
type goFunc struct {
	fn         reflect.Value
	lead       []reflect.Type
	in         []reflect.Type
	fails      bool
	usesThread bool
}

func examine(f any) goFunc {
	g := goFunc{fn: reflect.ValueOf(f)}
	t := g.fn.Type()
	for in := range t.Ins() {
		if len(g.in) == 0 && (in == contextType || in == threadType) {
			g.lead = append(g.lead, in)
			g.usesThread = g.usesThread || in == threadType
		} else {
			g.in = append(g.in, in)
		}
	}
	g.fails = t.NumOut() > 0 && t.Out(t.NumOut()-1) == errorType
	return g
}

// call runs the function on in, whose first places are left for the context and thread. Unless it can
// reach the thread or something mutable it runs detached, so that an interrupt never waits for it.
func (g *goFunc) call(t *eval.Thread, in []reflect.Value) (out []reflect.Value, err error) {
	for i, lead := range g.lead {
		if in[i] = reflect.ValueOf(t); lead == contextType {
			in[i] = reflect.ValueOf(t.Context())
		}
	}
	run := func() {
		if g.fn.Type().IsVariadic() {
			out = g.fn.CallSlice(in)
		} else {
			out = g.fn.Call(in)
		}
	}
	if g.usesThread || slices.ContainsFunc(in[len(g.lead):], reachesMutable) {
		run()
	} else {
		t.Detach(run)
	}
	if last := len(out) - 1; g.fails {
		err, _ = out[last].Interface().(error)
		out = out[:last]
	}
	return out, err
}

// reachesMutable reports whether a converted argument may hold a list, dict, set, iterator or function.
func reachesMutable(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Interface:
		return !v.IsNil() && reachesMutable(v.Elem())
	case reflect.Pointer:
		return v.Type().Elem().PkgPath() == evalPath
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			item := v.Index(i)
			if _, nested := item.Interface().(eval.Tuple); nested || reachesMutable(item) {
				return true
			}
			if item.Type() == intType || item.Kind() < reflect.Array {
				break
			}
		}
	case reflect.Struct:
		if v.Type() == keywordsType.Elem() || v.Type() != intType && shapeOf(v.Type()) != plainShape {
			return reachesMutable(v.Field(0)) || reachesMutable(v.Field(v.NumField()-1))
		}
	}
	return false
}

var evalPath = threadType.Elem().PkgPath()

// A function is one declaration of a command, or one operator of a class.
type function struct {
	*Command
	topic *Topic
	class reflect.Type // for an operator

	once sync.Once
	goFunc
	params   []syntax.Param
	defaults []Value
	simple   bool // every parameter is positional
}

// omitted is the value of the default "...".
type omitted struct{}

// prepared reads the parameter list and checks it against the Go function, the first time it is called.
func (f *function) prepared() *function {
	f.once.Do(func() {
		f.goFunc = examine(f.Func)
		if f.class != nil {
			f.inferParams()
		} else {
			f.parseParams()
		}
		f.simple = !slices.ContainsFunc(f.params, func(p syntax.Param) bool { return p.Kind != syntax.Positional })
	})
	return f
}

func (f *function) inferParams() {
	f.defaults = make([]Value, len(f.in))
	for i, in := range f.in {
		p := syntax.Param{Name: fmt.Sprint("number ", i)}
		switch last := len(f.in) - 1; {
		case in == keywordsType:
			p.Kind = syntax.RestKeywords
		case i == last && f.fn.Type().IsVariadic(), i == last-1 && f.in[last] == keywordsType && in.Kind() == reflect.Slice:
			p.Kind = syntax.Rest
		}
		f.params = append(f.params, p)
	}
}

func (f *function) parseParams() {
	const marker = "omitted_"
	t := eval.New(table).NewThread(context.Background(), nil)
	t.SetGlobal(marker, omitted{})
	if err := t.Catch(func() {
		lambda := t.Run("", "lambda "+strings.ReplaceAll(f.Params, "=...", "="+marker)+": 0").(*eval.Function)
		f.params, f.defaults = lambda.Params(), lambda.Defaults
	}); err != nil {
		panic(fmt.Sprintf("the parameters of %s: %v", f.Name, err))
	}
	if len(f.params) != len(f.in) {
		panic(fmt.Sprintf("%s(%s) has a Go function of %d parameters", f.Name, f.Params, len(f.in)))
	}
}

// first returns the Go type of the first argument, or nil if there is none.
func (f *function) first() reflect.Type {
	switch f.prepared(); {
	case len(f.params) == 0 || f.params[0].Kind > syntax.Rest:
		return nil
	case f.params[0].Kind == syntax.Rest:
		return f.in[0].Elem()
	case shapeOf(f.in[0]) == optionalShape:
		return f.in[0].Field(0).Type
	}
	return f.in[0]
}

// How well an argument's Go type fits a parameter's.
const (
	exactFit = iota
	numberFit
	interfaceFit
	nativeFit
	convertedFit // at best
	anyFit
)

func fit(arg, param reflect.Type) int {
	switch {
	case param == nil:
		return convertedFit
	case arg == param, arg == intType && isWord(param):
		return exactFit
	case param == valueType:
		return anyFit
	case arg == intType && param == ratType, arg == ratType && (param == intType || isWord(param)):
		return numberFit
	case belongs(arg, param):
		return interfaceFit
	}
	return convertedFit
}

// rank is fit, except that no conversion takes an argument away from a function of Python's.
func (f *function) rank(arg reflect.Type) int {
	r := fit(arg, f.first())
	if r == anyFit && f.topic.native {
		return nativeFit
	}
	return r
}

// breadth puts a declaration for some values of a type before one for all of them.
func (f *function) breadth() int {
	if f.When != nil {
		return 0
	}
	return 1
}

func (f *function) takesFirst(t *eval.Thread, v Value) bool {
	first := f.first()
	return first != nil && (f.When == nil || f.When(v)) && mayConvert(t, v, first, true)
}

func (f *function) isMethodOf(t *eval.Thread, v Value) bool {
	return (f.MethodOnly || fit(reflect.TypeOf(v), f.first()) < convertedFit) && f.takesFirst(t, v)
}

// A mismatch is why a function does not take some arguments.
type mismatch struct {
	f     *function
	err   error // from matching arguments to parameters, or from a converter
	param int
	want  reflect.Type
	got   Value
	inner bool // got is an item of the argument
}

func (m *mismatch) exception(t *eval.Thread) error {
	if m.err != nil {
		return m.err
	}
	subject := "the value"
	switch {
	case m.f == nil:
	case m.f.class == nil:
		subject = fmt.Sprintf("the argument '%s' of %s()", m.f.params[m.param].Name, m.f.Name)
	case m.f.Name == string(eval.OpCall):
		subject = "an argument of " + describeType(m.f.class)
	default:
		subject = "an index or item of " + describeType(m.f.class)
	}
	if m.inner {
		subject = "an item of " + subject
	}
	got := t.Describe(m.got)
	if _, isNumber := eval.AsRational(m.got); isNumber || m.want.Kind() == reflect.Array || shapeOf(m.want) == pairShape {
		got = t.Brief(m.got)
	}
	return eval.Errorf(eval.TypeError, "%s must be %s, not %s", subject, describeType(m.want), got)
}

// heeded drops the keywords with which Sage chooses a program or a storage, unless f has a place for them.
func (f *function) heeded(keywords []eval.Keyword) []eval.Keyword {
	if f.topic.native || len(keywords) == 0 {
		return keywords
	}
	return slices.DeleteFunc(slices.Clone(keywords), func(k eval.Keyword) bool {
		return slices.Contains([]string{"algorithm", "implementation", "sparse", "verbose"}, k.Name) &&
			!slices.ContainsFunc(f.params, func(p syntax.Param) bool { return p.Name == k.Name || p.Kind == syntax.RestKeywords })
	})
}

// arguments converts those of a call for the Go function. The receiver is nil if it is the first of them.
func (f *function) arguments(t *eval.Thread, receiver Value, args []Value, keywords []eval.Keyword) ([]reflect.Value, *mismatch) {
	if f.prepared(); !f.simple || len(args) != len(f.params) || len(keywords) > 0 {
		values, err := eval.Bind(t, f.Name, f.params, f.defaults, args, f.heeded(keywords))
		if err != nil && f.class != nil {
			err = eval.Errorf(eval.TypeError, "%s cannot be called with these arguments", describeType(f.class))
		}
		if err != nil {
			return nil, &mismatch{f: f, err: err}
		}
		args = values
	}
	if f.When != nil && !f.When(args[0]) {
		return nil, &mismatch{f: f, err: eval.Errorf(eval.TypeError, "%s() is not defined for %s", f.Name, t.Brief(args[0]))}
	}
	in := make([]reflect.Value, len(f.lead)+len(args))
	c := conversion{t: t, receiver: receiver}
	for i, arg := range args {
		var v reflect.Value
		var m *mismatch
		switch _, isOmitted := arg.(omitted); {
		case isOmitted, arg == eval.None && f.defaults[i] == eval.None && isNillable(f.in[i]):
			v = reflect.Zero(f.in[i])
		case f.params[i].Kind == syntax.RestKeywords && f.in[i] == keywordsType:
			v = reflect.ValueOf(t.Keywords(arg))
		default:
			v, m = c.convert(arg, f.in[i], true)
		}
		if m != nil {
			m.f, m.param = f, i
			m.inner = m.inner && f.params[i].Kind != syntax.Rest
			return nil, m
		}
		if in[len(f.lead)+i] = v; c.receiver == nil {
			c.receiver = v.Interface()
		}
	}
	return in, nil
}

func isNillable(t reflect.Type) bool {
	k := t.Kind()
	return k == reflect.Pointer || k == reflect.Slice || k == reflect.Interface && t != valueType
}

// invoke calls the Go function. It returns nil if an operator declines.
func (f *function) invoke(t *eval.Thread, in []reflect.Value) Value {
	out := eval.Must(f.call(t, in))
	switch {
	case len(out) == 0:
		return eval.None
	case len(out) > 1:
		results := make(eval.Tuple, len(out))
		for i, v := range out {
			results[i] = toValue(t, v)
		}
		return results
	case out[0].Type() == valueType && out[0].IsNil() && f.class != nil:
		return nil
	case out[0].Type() == valueType && !out[0].IsNil() && f.topic.native:
		return out[0].Interface()
	}
	return toValue(t, out[0])
}

// A builtin is all the functions of one name, as a value of the language.
type builtin struct {
	name      string
	overloads []*function
	plans     cache[reflect.Type, []*function]
}

func (b *builtin) Name() string { return b.name }

func (b *builtin) String() string {
	if b.instance() != nil {
		return "<class '" + b.name + "'>"
	}
	return "<command " + b.name + ">"
}

func (b *builtin) instance() func(Value) bool {
	for _, f := range b.overloads {
		if f.Instance != nil {
			return f.Instance
		}
	}
	return nil
}

// plan returns the overloads in the order in which they are tried for a first argument.
func (b *builtin) plan(first Value) []*function {
	if len(b.overloads) == 1 || first == nil {
		return b.overloads
	}
	arg := reflect.TypeOf(first)
	return b.plans.get(arg, func() []*function {
		plan := slices.Clone(b.overloads)
		slices.SortStableFunc(plan, func(f, g *function) int {
			x, y := f.rank(arg), g.rank(arg)
			if x == interfaceFit && y == interfaceFit {
				return specificity(f.first(), g.first())
			}
			return cmp.Or(cmp.Compare(x, y), cmp.Compare(f.breadth(), g.breadth()))
		})
		return plan
	})
}

func firstOf(args []Value) Value {
	if len(args) == 0 {
		return nil
	}
	return args[0]
}

// settle makes lists of the iterators among args, which a function that then declines would use up.
// The functions of Python, which may need them lazy, have only Values and so use up nothing.
func settle(t *eval.Thread, plan []*function, args []Value) {
	for i, arg := range args {
		if it, ok := arg.(*eval.Iterator); ok && slices.ContainsFunc(plan, func(f *function) bool {
			return !f.topic.native && (i == 0 && f.takesFirst(t, it) || i > 0 && f.takesFirst(t, args[0]))
		}) {
			args[i] = eval.NewList(t.Items(it)...)
		}
	}
}

func (b *builtin) Call(t *eval.Thread, args []Value, keywords []eval.Keyword) Value {
	if len(b.overloads) > 1 {
		settle(t, b.overloads, args)
	}
	plan := b.plan(firstOf(args))
	if result := plan[0].callDirectly(t, args, keywords); result != nil {
		return result
	}
	var failure *mismatch
	for _, f := range plan {
		in, m := f.arguments(t, nil, args, keywords)
		if m == nil {
			return f.invoke(t, in)
		}
		if failure == nil && (len(args) == 0 || len(plan) == 1 || f.takesFirst(t, args[0])) {
			failure = m
		}
	}
	if failure != nil {
		panic(failure.exception(t))
	}
	var takes []string
	for _, f := range b.overloads {
		if first := f.first(); first != nil && !slices.Contains(takes, describeType(first)) {
			takes = append(takes, describeType(first))
		}
	}
	panic(eval.Errorf(eval.TypeError, "%s() is not defined for %s; it takes %s", b.name, t.Describe(args[0]), oneOf(takes)))
}

func oneOf(choices []string) string {
	if last := len(choices) - 1; last > 0 {
		return strings.Join(choices[:last], ", ") + " or " + choices[last]
	}
	return cmp.Or(strings.Join(choices, ""), "no arguments")
}

// callDirectly spares reflection for the shapes of function that inner loops call most, such as len,
// append and get. It returns nil for any other.
func (f *function) callDirectly(t *eval.Thread, args []Value, keywords []eval.Keyword) Value {
	if !f.topic.native || len(keywords) > 0 || len(args) == 0 {
		return nil
	}
	var a [3]Value
	switch f.prepared(); {
	case len(f.params) == 0 || len(f.params) > len(a):
		return nil
	case f.params[0].Kind == syntax.Rest:
		args = []Value{eval.Tuple(args)}
	case !f.simple || len(args) > len(f.params):
		return nil
	}
	for i := copy(a[:], args); i < len(f.params); i++ {
		if f.defaults[i] == nil {
			return nil
		} else if !is[omitted](f.defaults[i]) {
			a[i] = f.defaults[i]
		}
	}
	switch call := f.Func.(type) {
	case func(*eval.Thread, Value) Value:
		return call(t, a[0])
	case func(*eval.Thread, Value, Value) Value:
		return call(t, a[0], a[1])
	case func(*eval.Thread, Value, Value, Value) Value:
		return call(t, a[0], a[1], a[2])
	case func(*eval.Thread, *eval.Dict, Value, Value) Value:
		if d, ok := a[0].(*eval.Dict); ok {
			return call(t, d, a[1], a[2])
		}
	case func(*eval.Thread, *eval.List, Value):
		if list, ok := a[0].(*eval.List); ok {
			call(t, list, a[1])
			return eval.None
		}
	case func(*eval.Thread, *eval.Set, Value):
		if set, ok := a[0].(*eval.Set); ok {
			call(t, set, a[1])
			return eval.None
		}
	}
	return nil
}

// NamesParameter says where R.<x, y> = f(...) puts the names: in the parameter names, or else name.
func (b *builtin) NamesParameter(t *eval.Thread, args []Value, keywords []eval.Keyword) string {
	for _, f := range b.plan(firstOf(args)) {
		if len(args) > 0 && !f.takesFirst(t, args[0]) {
			continue
		}
		for _, name := range []string{"names", "name"} {
			i := slices.IndexFunc(f.prepared().params, func(p syntax.Param) bool { return p.Name == name })
			given := slices.ContainsFunc(keywords, func(k eval.Keyword) bool { return k.Name == name })
			if i >= 0 && !given && (i >= len(args) || f.params[i].Kind == syntax.KeywordOnly) && f.params[i].Kind != syntax.Rest {
				return name
			}
		}
	}
	return ""
}
