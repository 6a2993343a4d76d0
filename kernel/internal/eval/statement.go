package eval

import (
	"slices"

	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// block compiles statements. If shown, the value of the last one becomes the result of the frame.
func (c *compiler) block(body []syntax.Stmt, shown bool) stmt {
	c.deeper()
	defer c.shallower()
	steps := make([]stmt, len(body))
	for i, s := range body {
		steps[i] = c.stmt(s, shown && i == len(body)-1)
	}
	if len(steps) == 1 {
		return steps[0]
	}
	return func(fr *frame) control {
		for _, step := range steps {
			if ctl := step(fr); ctl != proceed {
				return ctl
			}
		}
		return proceed
	}
}

func (c *compiler) stmt(s syntax.Stmt, shown bool) stmt {
	switch s := s.(type) {
	case *syntax.ExprStmt:
		x := c.expr(s.X)
		return func(fr *frame) control {
			if v := x(fr); shown {
				fr.result = v
				fr.t.derivation.settle(fr, s.X)
			}
			return proceed
		}
	case *syntax.Assign:
		return c.assign(s)
	case *syntax.Update:
		return c.update(s)
	case *syntax.RingAssign:
		return c.ringAssign(s)
	case *syntax.Del:
		return c.del(s.Target)
	case *syntax.If:
		return c.ifStatement(s)
	case *syntax.While:
		return c.while(s)
	case *syntax.For:
		return c.forStatement(s)
	case *syntax.Def:
		return c.def(s)
	case *syntax.Return:
		c.needFunction(s, "return")
		x := c.optional(s.X)
		return func(fr *frame) control {
			fr.result = x(fr)
			return returning
		}
	case *syntax.Yield:
		return c.yield(s)
	case *syntax.Jump:
		ctl := map[string]control{"break": breaking, "continue": continuing}[s.Word]
		if ctl != proceed && c.scope.loops == 0 {
			c.fail(s, "'%s' is outside a loop", s.Word)
		}
		return func(*frame) control { return ctl }
	case *syntax.Try:
		return c.try(s)
	case *syntax.Raise:
		return c.raise(s)
	case *syntax.Assert:
		return c.assert(s)
	case *syntax.Declare:
		for _, name := range s.Names {
			if owner, _ := c.scope.find(name.ID); !s.Global && owner == nil {
				c.fail(name, "no enclosing function has a variable '%s'", name.ID)
			}
		}
		return func(*frame) control { return proceed }
	case *syntax.Help:
		x := c.expr(s.X)
		return func(fr *frame) control {
			fr.t.Out.Show(fr.t, fr.t.lib.Help(fr.t, x(fr)))
			return proceed
		}
	case *syntax.Time:
		return timed(c.block(s.Body, shown))
	}
	panic("unknown statement")
}

func (c *compiler) needFunction(s syntax.Stmt, word string) {
	if c.scope.code.def == nil {
		c.fail(s, "'%s' is outside a function", word)
	}
}

func (c *compiler) ifStatement(s *syntax.If) stmt {
	tests := each(s.Tests, c.test)
	bodies := each(s.Bodies, func(body []syntax.Stmt) stmt { return c.block(body, false) })
	otherwise := c.block(s.Else, false)
	return func(fr *frame) control {
		for i, holds := range tests {
			if holds(fr) {
				return bodies[i](fr)
			}
		}
		return otherwise(fr)
	}
}

func (c *compiler) loopBody(body []syntax.Stmt) stmt {
	c.scope.loops++
	defer func() { c.scope.loops-- }()
	return c.block(body, false)
}

// leavesLoop reports whether a body that ended with ctl ends its loop, and how the loop then ends.
func leavesLoop(ctl control) (control, bool) {
	if ctl == returning {
		return returning, true
	}
	return proceed, ctl == breaking
}

func (c *compiler) while(s *syntax.While) stmt {
	holds, body, otherwise, at := c.test(s.Test), c.loopBody(s.Body), c.block(s.Else, false), s.Test.Where()
	return func(fr *frame) control {
		for holds(fr) {
			fr.at = at
			fr.t.Poll()
			if ctl, leave := leavesLoop(body(fr)); leave {
				return ctl
			}
		}
		return otherwise(fr)
	}
}

func (c *compiler) forStatement(s *syntax.For) stmt {
	over, l := c.expr(s.Over), c.loop(s.Target, s.Over)
	body, otherwise := c.loopBody(s.Body), c.block(s.Else, false)
	return func(fr *frame) control {
		values := over(fr)
		fr.at = l.at
		for place := l.start(fr.t, values); l.next(fr, &place); {
			if ctl, leave := leavesLoop(body(fr)); leave {
				return ctl
			}
		}
		return otherwise(fr)
	}
}

type handler struct {
	at   syntax.Span
	kind expr
	name *variable
	body stmt
}

func (c *compiler) try(s *syntax.Try) stmt {
	body, otherwise := c.block(s.Body, false), c.block(s.Else, false)
	handlers := each(s.Handlers, func(h syntax.Handler) handler {
		compiled := handler{kind: constant(BaseException), body: c.block(h.Body, false)}
		if h.Type != nil {
			compiled.at, compiled.kind = h.Type.Where(), c.expr(h.Type)
		}
		if h.Name != nil {
			compiled.name = c.variable(h.Name)
		}
		return compiled
	})
	guarded := func(fr *frame) control {
		ctl, e := attempt(fr, body)
		switch {
		case e != nil:
			return handle(fr, handlers, e)
		case ctl == proceed:
			return otherwise(fr)
		}
		return ctl
	}
	if s.Finally == nil {
		return guarded
	}
	finally := c.block(s.Finally, false)
	return func(fr *frame) control {
		ctl, e := attempt(fr, guarded)
		result := fr.result
		if last := finally(fr); last != proceed && (e == nil || fr.t.ctx.Err() == nil) {
			return last
		}
		if e != nil {
			panic(e)
		}
		fr.result = result
		return ctl
	}
}

// attempt runs body and catches what it raises. A generator may change threads while it runs, so the
// catching is done on the thread that the frame has when the panic arrives.
func attempt(fr *frame, body stmt) (ctl control, e *Exception) {
	defer func() {
		if r := recover(); r == (dropped{}) {
			panic(r)
		} else if r != nil {
			t := fr.t
			height := len(t.stack)
			for t.stack[height-1] != fr {
				height--
			}
			e = t.unwind(r, height, fr.depth)
		}
	}()
	return body(fr), nil
}

// handle runs the first handler that fits e. None fits once the thread has been told to stop.
func handle(fr *frame, handlers []handler, e *Exception) control {
	for _, h := range handlers {
		if fr.t.ctx.Err() != nil {
			break
		}
		kind := h.kind(fr)
		if fr.at = h.at; !fr.t.matches(e, kind) {
			continue
		}
		if h.name != nil {
			h.name.cell(fr).v = e
		}
		outer := fr.t.handling
		fr.t.handling = e
		ctl, next := attempt(fr, h.body)
		fr.t.handling = outer
		if h.name != nil {
			h.name.cell(fr).v = nil
		}
		if next != nil {
			panic(next)
		}
		return ctl
	}
	panic(e)
}

func (t *Thread) matches(e *Exception, kind Value) bool {
	switch kind := kind.(type) {
	case *ExceptionType:
		return e.Type.Is(kind)
	case Tuple:
		return slices.ContainsFunc(kind, func(k Value) bool { return t.matches(e, k) })
	}
	panic(Errorf(TypeError, "'except' needs a kind of error such as ValueError, not %s", t.Describe(kind)))
}

func (c *compiler) raise(s *syntax.Raise) stmt {
	x := c.optional(s.X)
	return func(fr *frame) control {
		v := x(fr)
		fr.at = s.Span
		if s.X == nil {
			if fr.t.handling == nil {
				Raise(RuntimeError, "there is no error to raise again")
			}
			v = fr.t.handling
		}
		switch v := v.(type) {
		case *Exception:
			panic(v)
		case *ExceptionType:
			panic(v.Call(fr.t, nil, nil))
		}
		panic(Errorf(TypeError, "'raise' needs an error such as ValueError(\"why\"), not %s", fr.t.Describe(v)))
	}
}

func (c *compiler) assert(s *syntax.Assert) stmt {
	holds, message := c.test(s.Test), c.optional(s.Message)
	return func(fr *frame) control {
		if holds(fr) {
			return proceed
		}
		var args []Value
		if s.Message != nil {
			args = append(args, message(fr))
		}
		fr.at = s.Test.Where()
		panic(AssertionError.Call(fr.t, args, nil))
	}
}
