package eval

import (
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A Function is made by def or lambda.
type Function struct {
	code   *code
	parent *frame

	// Defaults has an entry for each parameter, nil where it has no default.
	Defaults []Value
}

// Name returns the name after def, or "<lambda>".
func (f *Function) Name() string { return f.code.name }

// Params returns the parameters.
func (f *Function) Params() []syntax.Param { return f.code.def.Params }

// Source returns the text of the definition, with the indentation of its first line.
func (f *Function) Source() string {
	text, at := f.code.file.Text, f.code.def.Span
	if margin := text[strings.LastIndexByte(text[:at.Start], '\n')+1 : at.Start]; strings.TrimSpace(margin) == "" {
		return margin + f.code.file.Source(at)
	}
	return f.code.file.Source(at)
}

// Doc returns the string with which the body opens, if it does.
func (f *Function) Doc() string {
	if first, ok := f.code.def.Body[0].(*syntax.ExprStmt); ok {
		if doc, ok := first.X.(*syntax.String); ok {
			return doc.Value
		}
	}
	return ""
}

func (c *compiler) functionCode(e *syntax.Function) *code {
	k := c.open(e.Name)
	defer c.close(true)
	k.def = e
	c.declareLocals(e)
	k.plain = !k.generator && !slices.ContainsFunc(e.Params, func(p syntax.Param) bool { return p.Kind != syntax.Positional })
	k.body = c.block(e.Body, false)
	return k
}

func (c *compiler) function(e *syntax.Function) expr {
	defaults := each(e.Params, func(p syntax.Param) expr {
		if p.Default == nil {
			return constant(nil)
		}
		return c.expr(p.Default)
	})
	k := c.functionCode(e)
	return func(fr *frame) Value {
		return &Function{k, fr, each(defaults, func(x expr) Value { return x(fr) })}
	}
}

func (c *compiler) def(s *syntax.Def) stmt {
	decorators, function := each(s.Decorators, c.expr), c.function(s.Func)
	set := c.target(&syntax.Name{Span: s.Span, ID: s.Func.Name})
	return func(fr *frame) control {
		wrappers := each(decorators, func(x expr) Value { return x(fr) })
		f := function(fr)
		for i, wrap := range slices.Backward(wrappers) {
			fr.at = s.Decorators[i].Where()
			f = fr.t.Call(wrap, f)
		}
		set(fr, f)
		return proceed
	}
}

// Call calls f.
func (f *Function) Call(t *Thread, args []Value, keywords []Keyword) Value {
	if !f.code.plain || len(args) != len(f.Defaults) || len(keywords) > 0 {
		var err *Exception
		if args, err = Bind(t, f.Name(), f.Params(), f.Defaults, args, keywords); err != nil {
			panic(err)
		}
	}
	fr := t.newFrame(f.code, f.parent)
	for i, v := range args {
		fr.cells[i].v = v
	}
	if f.code.generator {
		return startGenerator(fr)
	}
	return t.run(fr)
}

func (t *Thread) run(fr *frame) Value {
	t.push(fr)
	result := None
	if fr.code.body(fr) == returning {
		result = fr.result
	}
	t.pop(fr)
	t.release(fr)
	return result
}

// Bind matches the arguments of a call to parameters, and returns a value for each: a Tuple for *args,
// and a *Dict for **kwargs. The default of a parameter that has none is nil.
func Bind(t *Thread, name string, params []syntax.Param, defaults, args []Value, keywords []Keyword) ([]Value, *Exception) {
	values := make([]Value, len(params))
	taken := 0
	var surplus *Dict
	for i, p := range params {
		switch {
		case p.Kind == syntax.Positional && taken < len(args):
			values[i] = args[taken]
			taken++
		case p.Kind == syntax.Rest:
			values[i], taken = Tuple(args[taken:]), len(args)
		case p.Kind == syntax.RestKeywords:
			surplus = &Dict{}
			values[i] = surplus
		}
	}
	if taken < len(args) {
		return nil, Errorf(TypeError, "%s() takes %s, but was given %d", name, argumentCount(params, defaults), len(args))
	}
	for _, k := range keywords {
		i := slices.IndexFunc(params, func(p syntax.Param) bool {
			return p.Name == k.Name && (p.Kind == syntax.Positional || p.Kind == syntax.KeywordOnly)
		})
		switch {
		case i >= 0 && values[i] == nil:
			values[i] = k.Value
		case i >= 0, surplus != nil && surplus.Get(t, k.Name) != nil:
			return nil, Errorf(TypeError, "%s() was given the argument '%s' twice", name, k.Name)
		case surplus != nil:
			surplus.Set(t, k.Name, k.Value)
		default:
			known := each(params, func(p syntax.Param) string { return p.Name })
			return nil, Errorf(TypeError, "%s() has no argument named '%s'%s", name, k.Name, Suggest(k.Name, known))
		}
	}
	for i, p := range params {
		if values[i] == nil {
			if values[i] = defaults[i]; values[i] == nil {
				return nil, Errorf(TypeError, "%s() is missing the argument '%s'", name, p.Name)
			}
		}
	}
	return values, nil
}

func argumentCount(params []syntax.Param, defaults []Value) string {
	count, bound := 0, ""
	for i, p := range params {
		if p.Kind == syntax.Positional {
			if count++; defaults[i] != nil {
				bound = "at most "
			}
		}
	}
	return bound + Count(count, "argument")
}
