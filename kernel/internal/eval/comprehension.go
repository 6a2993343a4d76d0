package eval

import (
	"iter"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

type loop struct {
	at      syntax.Span
	over    expr
	set     target
	tests   []test
	counter *variable // the target, if it is a name
}

func (c *compiler) loop(target, over syntax.Expr) loop {
	l := loop{at: over.Where(), set: c.target(target)}
	if name, ok := target.(*syntax.Name); ok {
		l.counter = c.variable(name)
	}
	return l
}

// nest runs the loops of a comprehension one step at a time, so that a generator needs no goroutine.
type nest struct {
	loops []loop
	open  []cursor
}

// A cursor is an iterator, or what is left of a range of machine words.
type cursor struct {
	it             *Iterator
	n, step, count int64
}

func (l *loop) start(t *Thread, values Value) cursor {
	if n, step, count, ok := wordRange(values); ok && l.counter != nil {
		return cursor{nil, n, step, count}
	}
	return cursor{it: t.Iter(values)}
}

// next sets the target to the next value, and reports whether there is one.
func (l *loop) next(fr *frame, c *cursor) bool {
	if fr.at = l.at; c.it != nil {
		v := c.it.Next(fr.t)
		if v != nil {
			l.set(fr, v)
		}
		return v != nil
	}
	if c.count == 0 {
		return false
	}
	fr.t.Poll()
	l.counter.cell(fr).setNumber(c.n, nil)
	c.n, c.count = c.n+c.step, c.count-1
	return true
}

// advance sets the loop variables to their next values, and reports whether there are any.
func (n *nest) advance(fr *frame) bool {
search:
	for len(n.open) > 0 {
		level := len(n.open) - 1
		l := &n.loops[level]
		if !l.next(fr, &n.open[level]) {
			n.open = n.open[:level]
			continue
		}
		for _, holds := range l.tests {
			if !holds(fr) {
				continue search
			}
		}
		if level+1 == len(n.loops) {
			return true
		}
		l = &n.loops[level+1]
		values := l.over(fr)
		fr.at = l.at
		n.open = append(n.open, l.start(fr.t, values))
	}
	return false
}

func (c *compiler) comprehension(e *syntax.Comprehension) expr {
	outermost := c.expr(e.Loops[0].Over) // it belongs to the scope around
	k := c.open(c.scope.code.name)
	defer c.close(e.Bracket == syntax.Round)
	k.comprehension = true
	for _, l := range e.Loops {
		c.scope.bindTarget(l.Target)
	}
	loops := make([]loop, len(e.Loops))
	for i, l := range e.Loops {
		if loops[i] = c.loop(l.Target, l.Over); i > 0 {
			loops[i].over = c.expr(l.Over)
		}
		loops[i].tests = each(l.Tests, c.test)
	}
	start := func(outer *frame) (*frame, *nest) {
		values := outermost(outer)
		outer.at = loops[0].at
		return outer.t.newFrame(k, outer), &nest{loops, []cursor{loops[0].start(outer.t, values)}}
	}
	if e.Bracket == syntax.Round {
		item := c.expr(e.Item)
		return func(outer *frame) Value {
			fr, n := start(outer)
			return resumable(fr, func() Value {
				if !n.advance(fr) {
					return nil
				}
				return item(fr)
			})
		}
	}
	collect := c.collector(e)
	return func(outer *frame) Value {
		fr, n := start(outer)
		fr.t.push(fr)
		result := collect(fr, n)
		fr.t.pop(fr)
		fr.t.release(fr)
		return result
	}
}

func (c *compiler) collector(e *syntax.Comprehension) func(*frame, *nest) Value {
	if pair, ok := e.Item.(*syntax.Pair); ok {
		add := c.pair(pair)
		return func(fr *frame, n *nest) Value {
			d := &Dict{}
			for n.advance(fr) {
				add(fr, d)
			}
			return d
		}
	}
	item := c.expr(e.Item)
	if e.Bracket == syntax.Curly {
		return func(fr *frame, n *nest) Value {
			s := &Set{}
			for n.advance(fr) {
				v := item(fr)
				fr.at = e.Item.Where()
				s.Add(fr.t, v)
			}
			return s
		}
	}
	return func(fr *frame, n *nest) Value {
		var items []Value
		for n.advance(fr) {
			items = fr.t.Append(items, item(fr))
		}
		return &List{items}
	}
}

// resumable returns the generator that takes each step in fr, on whichever thread asks. A step that
// does not come back, because of an exception or an abandoned thread, finishes the generator.
func resumable(fr *frame, step func() Value) *Iterator {
	unfinished := false
	return NewIterator("generator", func(t *Thread) Value {
		if unfinished {
			if slices.Contains(t.stack, fr) {
				Raise(ValueError, "the generator is already running")
			}
			return nil
		}
		fr.t = t
		t.push(fr)
		unfinished = true
		v := step()
		unfinished = false
		t.pop(fr)
		return v
	})
}

// startGenerator runs the body of a function that yields, as a coroutine.
func startGenerator(fr *frame) *Iterator {
	next, stop := iter.Pull(func(yield func(Value) bool) {
		defer func() {
			if r := recover(); r != nil && r != (dropped{}) {
				panic(r)
			}
		}()
		fr.yield = yield
		fr.code.body(fr)
	})
	var suspended atomic.Bool
	suspended.Store(true)
	it := resumable(fr, func() Value {
		suspended.Store(false)
		v, _ := next()
		suspended.Store(true)
		return v
	})
	runtime.AddCleanup(it, func(stop func()) {
		if suspended.Load() {
			stop()
		}
	}, stop)
	return it
}

func (c *compiler) yield(s *syntax.Yield) stmt {
	c.needFunction(s, "yield")
	x := c.optional(s.X)
	return func(fr *frame) control {
		v := x(fr)
		if fr.at = s.Span; !s.From {
			fr.give(v)
			return proceed
		}
		it := fr.t.Iter(v)
		for v := it.Next(fr.t); v != nil; v = it.Next(fr.t) {
			fr.give(v)
		}
		return proceed
	}
}

// dropped is the panic that ends the coroutine of a generator which nothing refers to any more. It
// runs none of the user's code on its way.
type dropped struct{}

func (fr *frame) give(v Value) {
	if !fr.yield(v) {
		panic(dropped{})
	}
}
