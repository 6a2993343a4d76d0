package eval

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

func (c *compiler) assign(s *syntax.Assign) stmt {
	name, toName := s.Targets[0].(*syntax.Name)
	if toName && len(s.Targets) == 1 && isArithmetic(s.X) {
		x, v := c.number(s.X), c.variable(name)
		return func(fr *frame) control {
			v.cell(fr).setNumber(x(fr))
			return proceed
		}
	}
	if swap := c.assignPair(s); swap != nil {
		return swap
	}
	var x expr
	if index, ok := s.X.(*syntax.Index); ok {
		x = c.index(index, true)
	} else {
		x = c.expr(s.X)
	}
	targets := each(s.Targets, c.target)
	mayMakeRing := is[*syntax.Call](s.X) || is[*syntax.Index](s.X)
	return func(fr *frame) control {
		v := x(fr)
		for _, set := range targets {
			set(fr, v)
		}
		if r, ok := v.(*poly.Ring); ok && mayMakeRing && fr.parent == nil {
			fr.setNewest(variablesOf(r))
		}
		return proceed
	}
}

// assignPair compiles a, b = x, y without making a tuple. It returns nil for any other assignment.
func (c *compiler) assignPair(s *syntax.Assign) stmt {
	left := bareNames(s.Targets[0])
	right, ok := s.X.(*syntax.Collection)
	if len(s.Targets) != 1 || len(left) != 2 || !ok || right.Bracket != syntax.Round || len(right.Items) != 2 ||
		slices.ContainsFunc(right.Items, isStar) {
		return nil
	}
	x, y, a, b := c.number(right.Items[0]), c.number(right.Items[1]), c.variable(left[0]), c.variable(left[1])
	return func(fr *frame) control {
		m, u := x(fr)
		n, v := y(fr)
		a.cell(fr).setNumber(m, u)
		b.cell(fr).setNumber(n, v)
		return proceed
	}
}

func is[T any](v any) bool {
	_, ok := v.(T)
	return ok
}

func isStar(e syntax.Expr) bool { return is[*syntax.Star](e) }

func (c *compiler) target(e syntax.Expr) target {
	switch e := e.(type) {
	case *syntax.Name:
		v := c.variable(e)
		return func(fr *frame, x Value) { v.cell(fr).v = x }
	case *syntax.Paren:
		return c.target(e.X)
	case *syntax.Star:
		return c.target(e.X)
	case *syntax.Index:
		container, key, store := c.expr(e.X), c.number(e.Key), c.itemStore(e)
		return func(fr *frame, x Value) {
			v := container(fr)
			i, k := key(fr)
			if list, ok := v.(*List); ok && k == nil && uint64(i) < uint64(len(list.Items)) {
				list.Items[i] = x
				return
			}
			fr.at = e.Span
			store(fr, v, box(i, k), x)
		}
	}
	items, at := e.(*syntax.Collection).Items, e.Where()
	targets, star := each(items, c.target), slices.IndexFunc(items, isStar)
	return func(fr *frame, x Value) {
		fr.at = at
		for i, v := range fr.t.unpack(x, len(targets), star) {
			targets[i](fr, v)
		}
	}
}

// itemStore compiles the last step of x[key] = item. If x is immutable, as a matrix is, a changed copy takes
// its place in the variable or the list that holds it.
func (c *compiler) itemStore(e *syntax.Index) func(fr *frame, container, key, item Value) {
	var replace target
	switch holder := e.X.(type) {
	case *syntax.Name:
		if literals[holder.ID] == nil {
			replace = c.target(holder)
		}
	case *syntax.Index:
		if _, isName := holder.X.(*syntax.Name); isName {
			replace = c.target(holder)
		}
	}
	return func(fr *frame, container, key, item Value) {
		if replace != nil && !isContainer(container) && fr.t.lib.Defines(OpWithItem, container) {
			replace(fr, fr.t.operate(OpWithItem, container, key, item))
		} else {
			fr.t.SetIndex(container, key, item)
		}
	}
}

// unpack returns the n items of x. If star is not negative, the item there is a list of the surplus.
func (t *Thread) unpack(x Value, n, star int) []Value {
	if star >= 0 {
		items := t.Items(x)
		end := len(items) - (n - 1 - star)
		if end < star {
			Raise(ValueError, "not enough values to unpack (expected at least %d, got %d)", n-1, len(items))
		}
		return slices.Concat(items[:star], []Value{NewList(slices.Clone(items[star:end])...)}, items[end:])
	}
	items, ok := x.(Tuple)
	if !ok {
		for v := range t.Each(x) {
			if items = append(items, v); len(items) > n {
				break
			}
		}
	}
	if len(items) > n {
		Raise(ValueError, "too many values to unpack (expected %d)", n)
	}
	if len(items) < n {
		Raise(ValueError, "not enough values to unpack (expected %d, got %d)", n, len(items))
	}
	return items
}

func (c *compiler) update(s *syntax.Update) stmt {
	x, fast := c.number(s.X), wordOp(s.Op)
	if name, ok := s.Target.(*syntax.Name); ok {
		old, v := c.number(name), c.variable(name)
		return func(fr *frame) control {
			a, u := old(fr)
			b, w := x(fr)
			if u == nil && w == nil {
				if n, ok := fast(a, b); ok {
					v.cell(fr).setNumber(n, nil)
					return proceed
				}
			}
			fr.at = s.Span
			v.cell(fr).v = fr.t.update(s.Op, box(a, u), box(b, w))
			return proceed
		}
	}
	index := s.Target.(*syntax.Index)
	store := c.itemStore(index)
	container, key := c.expr(index.X), c.expr(index.Key)
	return func(fr *frame) control {
		v, k := container(fr), key(fr)
		fr.at = index.Span
		old := fr.t.Index(v, k)
		operand := box(x(fr))
		fr.at = s.Span
		store(fr, v, k, fr.t.update(s.Op, old, operand))
		return proceed
	}
}

// update returns a op b, and changes a itself if it is mutable.
func (t *Thread) update(op Op, a, b Value) Value {
	switch a := a.(type) {
	case *List:
		if op == syntax.Add {
			t.Extend(a, b)
		} else if result, ok := t.Binary(op, a, b).(*List); ok {
			a.Items = result.Items
		} else {
			break
		}
		return a
	case *Dict:
		if op == syntax.BitOr {
			a.Update(t, b)
			return a
		}
	case *Set:
		if other, ok := b.(*Set); ok && !a.Frozen && a.Combine(t, op, other) {
			return a
		}
	}
	return t.Binary(op, a, b)
}

// Extend appends the items of v to a list.
func (t *Thread) Extend(list *List, v Value) {
	items := t.Items(v)
	list.Items = t.appendAll(t.grow(list.Items, len(items)), items)
}

func (c *compiler) del(e syntax.Expr) stmt {
	switch e := e.(type) {
	case *syntax.Name:
		v := c.variable(e)
		return func(fr *frame) control {
			if v.cell(fr).v == nil {
				v.undefined(fr)
			}
			v.cell(fr).v = nil
			return proceed
		}
	case *syntax.Paren:
		return c.del(e.X)
	case *syntax.Star:
		c.fail(e, "cannot delete a starred name")
	case *syntax.Index:
		container, key := c.expr(e.X), c.expr(e.Key)
		return func(fr *frame) control {
			v, k := container(fr), key(fr)
			fr.at = e.Span
			fr.t.DeleteIndex(v, k)
			return proceed
		}
	}
	steps := each(e.(*syntax.Collection).Items, c.del)
	return func(fr *frame) control {
		for _, step := range steps {
			step(fr)
		}
		return proceed
	}
}
