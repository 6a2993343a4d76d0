package eval

import (
	"math/big"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

var literals = map[string]Value{"True": true, "False": false, "None": None}

func (c *compiler) expr(e syntax.Expr) expr {
	c.deeper()
	defer c.shallower()
	switch e := e.(type) {
	case *syntax.Name:
		if v, ok := literals[e.ID]; ok {
			return constant(v)
		}
		return c.variable(e).get
	case *syntax.Int:
		return constant(c.integer(e))
	case *syntax.Decimal:
		var v Value
		return func(fr *frame) Value {
			if v == nil {
				fr.at = e.Span
				v = fr.t.Decimal(e.Text)
			}
			return v
		}
	case *syntax.String:
		return constant(e.Value)
	case *syntax.FString:
		return c.fString(e)
	case *syntax.Field:
		return c.field(e)
	case *syntax.Paren:
		return c.expr(e.X)
	case *syntax.Collection:
		return c.collection(e)
	case *syntax.Ellipsis:
		return c.ellipsis(e)
	case *syntax.Comprehension:
		return c.comprehension(e)
	case *syntax.Unary, *syntax.Power, *syntax.Chain:
		if !isArithmetic(e) {
			return boxTest(c.test(e))
		}
		x := c.number(e)
		return func(fr *frame) Value { return box(x(fr)) }
	case *syntax.Comparison:
		return boxTest(c.test(e))
	case *syntax.Logic:
		return c.logic(e)
	case *syntax.Conditional:
		holds, then, otherwise := c.test(e.Test), c.expr(e.Then), c.expr(e.Else)
		return func(fr *frame) Value {
			if holds(fr) {
				return then(fr)
			}
			return otherwise(fr)
		}
	case *syntax.Named:
		x, set := c.expr(e.X), c.target(e.Target)
		return func(fr *frame) Value {
			v := x(fr)
			set(fr, v)
			return v
		}
	case *syntax.Call:
		return c.call(e)
	case *syntax.Attribute:
		x := c.expr(e.X)
		return func(fr *frame) Value {
			v := x(fr)
			fr.at = e.Name.Span
			return fr.t.Attribute(v, e.Name.ID)
		}
	case *syntax.Generator:
		return c.generator(e)
	case *syntax.Index:
		return c.index(e, false)
	case *syntax.Slice:
		low, high, step := c.optional(e.Low), c.optional(e.High), c.optional(e.Step)
		return func(fr *frame) Value { return &Slice{low(fr), high(fr), step(fr)} }
	case *syntax.Function:
		return c.function(e)
	}
	c.fail(e, "a starred expression is allowed only in a list, a tuple, a set or a call")
	return nil
}

func boxTest(holds test) expr { return func(fr *frame) Value { return holds(fr) } }

func (c *compiler) integer(e *syntax.Int) Value {
	var n integer.Int
	c.t.Detach(func() {
		if e.Base == 10 {
			n, _ = integer.Parse(e.Digits)
		} else if z, ok := new(big.Int).SetString(e.Digits, e.Base); ok {
			n = integer.FromBig(z)
		}
	})
	return box(unbox(n))
}

func (c *compiler) fString(e *syntax.FString) expr {
	parts := each(e.Parts, c.expr)
	return func(fr *frame) Value {
		var b strings.Builder
		for _, part := range parts {
			b.WriteString(part(fr).(string))
		}
		fr.t.Reserve(b.Len(), 1)
		return b.String()
	}
}

func (c *compiler) field(e *syntax.Field) expr {
	x, spec := c.expr(e.X), constant("")
	if e.Spec != nil {
		spec = c.expr(e.Spec)
	}
	return func(fr *frame) Value {
		v, s := x(fr), spec(fr)
		fr.at = e.Span
		return fr.t.Format(fr.t.convert(v, e.Conversion), s.(string))
	}
}

func (c *compiler) logic(e *syntax.Logic) expr {
	operands, decisive := each(e.Operands, c.expr), e.Ops[0] == syntax.Or
	last := len(operands) - 1
	return func(fr *frame) Value {
		for _, x := range operands[:last] {
			v := x(fr)
			if fr.at = e.Span; fr.t.Truth(v) == decisive {
				return v
			}
		}
		return operands[last](fr)
	}
}

// items compiles expressions among which there may be stars. The result has room for extra leading items.
func (c *compiler) items(es []syntax.Expr, extra int) func(*frame) []Value {
	stars := each(es, isStar)
	xs := each(es, func(e syntax.Expr) expr {
		if star, ok := e.(*syntax.Star); ok {
			e = star.X
		}
		return c.expr(e)
	})
	places := each(es, syntax.Expr.Where)
	return func(fr *frame) []Value {
		values := make([]Value, extra, extra+len(xs))
		for i, x := range xs {
			if v := x(fr); stars[i] {
				fr.at = places[i]
				values = append(values, fr.t.Items(v)...)
			} else {
				values = append(values, v)
			}
		}
		return values
	}
}

func (c *compiler) collection(e *syntax.Collection) expr {
	if e.Bracket == syntax.CurlyPairs {
		return c.dict(e)
	}
	items, bracket, at := c.items(e.Items, 0), e.Bracket, e.Span
	return func(fr *frame) Value {
		values := items(fr)
		switch bracket {
		case syntax.Round:
			return Tuple(values)
		case syntax.Square:
			return &List{values}
		}
		fr.at = at
		return fr.t.NewSet(values)
	}
}

func (c *compiler) dict(e *syntax.Collection) expr {
	steps := each(e.Items, func(item syntax.Expr) func(*frame, *Dict) {
		if star, ok := item.(*syntax.Star); ok {
			x := c.expr(star.X)
			return func(fr *frame, d *Dict) {
				v := x(fr)
				fr.at = star.Span
				d.Update(fr.t, v)
			}
		}
		return c.pair(item.(*syntax.Pair))
	})
	return func(fr *frame) Value {
		d := &Dict{}
		for _, step := range steps {
			step(fr, d)
		}
		return d
	}
}

func (c *compiler) pair(e *syntax.Pair) func(*frame, *Dict) {
	key, value := c.expr(e.Key), c.expr(e.Value)
	return func(fr *frame, d *Dict) {
		k, v := key(fr), value(fr)
		fr.at = e.Key.Where()
		d.Set(fr.t, k, v)
	}
}

// ellipsis compiles [a..b] and [a, b..c], where the two items before the dots give the step.
func (c *compiler) ellipsis(e *syntax.Ellipsis) expr {
	xs := each(e.Items, func(item syntax.Expr) expr {
		if item == nil {
			return nil
		}
		return c.expr(item)
	})
	dots := slices.IndexFunc(xs, func(x expr) bool { return x == nil })
	return func(fr *frame) Value {
		t := fr.t
		var items []Value
		var step, previous Value
		for i := 0; i < len(xs); i++ {
			if xs[i] != nil {
				previous = xs[i](fr)
				items = append(items, previous)
				continue
			}
			i++
			last := xs[i](fr)
			fr.at = e.Span
			if step == nil {
				if step = Int(1); dots > 1 {
					step = t.Binary(syntax.Sub, items[dots-1], items[dots-2])
				}
			}
			if xs[i-2] != nil && (i < 3 || xs[i-3] != nil) {
				items = items[:len(items)-1] // it starts the run, if the run is not empty
			} else {
				previous = t.Binary(syntax.Add, previous, step)
			}
			items = append(items, t.Progression(previous, last, step, true)...)
			previous = last
		}
		return &List{items}
	}
}
