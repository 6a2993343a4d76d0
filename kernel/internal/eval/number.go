package eval

import (
	"math"
	"math/bits"

	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// This file compiles arithmetic and comparisons. Each operator first tries machine words, which are
// passed from closure to closure unboxed, and falls back on the general operation.

func isArithmetic(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Unary:
		return e.Op != syntax.Not
	case *syntax.Chain, *syntax.Power, *syntax.Int:
		return true
	}
	return false
}

func (c *compiler) number(e syntax.Expr) number {
	c.deeper()
	defer c.shallower()
	switch e := e.(type) {
	case *syntax.Int:
		n, v := unbox(c.integer(e))
		return func(*frame) (int64, Value) { return n, v }
	case *syntax.Name:
		if literals[e.ID] == nil {
			return c.variable(e).number()
		}
	case *syntax.Paren:
		return c.number(e.X)
	case *syntax.Unary:
		if e.Op != syntax.Not {
			return c.unary(e)
		}
	case *syntax.Power:
		return c.power(e)
	case *syntax.Chain:
		return c.chain(e)
	}
	x := c.expr(e)
	return func(fr *frame) (int64, Value) { return unbox(x(fr)) }
}

func (v *variable) number() number {
	if !v.local {
		cell := &v.global.cell
		return func(fr *frame) (int64, Value) {
			if _, ok := cell.v.(inWord); ok {
				return cell.n, nil
			}
			return unbox(v.get(fr))
		}
	}
	at := v.slot
	return func(fr *frame) (int64, Value) {
		cell := at.in(fr)
		if _, ok := cell.v.(inWord); ok {
			return cell.n, nil
		}
		return unbox(v.get(fr))
	}
}

func (c *compiler) unary(e *syntax.Unary) number {
	x, op, at := c.number(e.X), e.Op, e.Span
	return func(fr *frame) (int64, Value) {
		n, v := x(fr)
		if v == nil && op == syntax.Sub && n != math.MinInt64 {
			return -n, nil
		}
		fr.at = at
		return unbox(fr.t.Unary(op, box(n, v)))
	}
}

// shortChain is the most operands that are compiled to nested closures; more are run by a loop.
const shortChain = 8

func (c *compiler) chain(e *syntax.Chain) number {
	if len(e.Operands) > shortChain {
		return c.longChain(e)
	}
	x := c.number(e.Operands[0])
	for i, op := range e.Ops {
		right := e.Operands[i+1]
		at := syntax.Span{Start: e.Start, End: right.Where().End}
		if divides(op) && mayBeProduct(right) {
			x = divideFirst(op, x, c.factors(right), at)
		} else {
			x = binary(op, x, c.number(right), at)
		}
	}
	return x
}

func binary(op Op, x, y number, at syntax.Span) number {
	fast := wordOp(op)
	return func(fr *frame) (int64, Value) {
		a, u := x(fr)
		b, v := y(fr)
		if u == nil && v == nil {
			if n, ok := fast(a, b); ok {
				return n, nil
			}
		}
		fr.at = at
		return unbox(fr.t.Binary(op, box(a, u), box(b, v)))
	}
}

func (c *compiler) longChain(e *syntax.Chain) number {
	ops, places := e.Ops, each(e.Operands, syntax.Expr.Where)
	if ops[0] == syntax.Add || ops[0] == syntax.Sub {
		terms := each(e.Operands, c.number)
		return func(fr *frame) (int64, Value) {
			sum := Sum{Total: box(terms[0](fr))}
			for i, op := range ops {
				v := box(terms[i+1](fr))
				fr.at = places[i+1]
				sum.add(fr.t, op, v)
			}
			return unbox(sum.Value(fr.t))
		}
	}
	operands := each(e.Operands, c.factors)
	return func(fr *frame) (int64, Value) {
		result := fr.t.multiply(operands[0](fr))
		for i, op := range ops {
			first, rest := operands[i+1](fr)
			fr.at = places[i+1]
			result = fr.t.multiply(fr.t.Binary(op, result, first), rest)
		}
		return unbox(result)
	}
}

// wordOp returns op on machine words. That reports false if the result is not a word, or is an error.
func wordOp(op Op) func(a, b int64) (int64, bool) {
	switch op {
	case syntax.Add:
		return func(a, b int64) (int64, bool) { return a + b, (a+b > a) == (b > 0) }
	case syntax.Sub:
		return func(a, b int64) (int64, bool) { return a - b, (a-b < a) == (b > 0) }
	case syntax.Mul, syntax.Beside:
		return mulWords
	case syntax.FloorDiv:
		return func(a, b int64) (int64, bool) {
			if b <= 0 {
				return 0, false
			}
			return a/b + (a%b)>>63, true
		}
	case syntax.Mod:
		return func(a, b int64) (int64, bool) {
			if b <= 0 {
				return 0, false
			}
			r := a % b
			return r + b&(r>>63), true
		}
	case syntax.Pow:
		return powWords
	case syntax.BitAnd:
		return func(a, b int64) (int64, bool) { return a & b, true }
	case syntax.BitOr:
		return func(a, b int64) (int64, bool) { return a | b, true }
	case syntax.Xor:
		return func(a, b int64) (int64, bool) { return a ^ b, true }
	case syntax.Shr:
		return func(a, b int64) (int64, bool) { return a >> uint64(b), b >= 0 }
	case syntax.Shl:
		return func(a, b int64) (int64, bool) { return a << uint64(b), uint64(b) < 63 && a<<b>>b == a }
	}
	return func(int64, int64) (int64, bool) { return 0, false }
}

func mulWords(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	signedHigh := int64(high) - a>>63&b - b>>63&a
	return int64(low), signedHigh == int64(low)>>63
}

func powWords(a, n int64) (result int64, ok bool) {
	result, ok = 1, n >= 0
	for ; ok && n > 0; n >>= 1 {
		if n&1 == 1 {
			result, ok = mulWords(result, a)
		}
		if ok && n > 1 {
			a, ok = mulWords(a, a)
		}
	}
	return result, ok
}

func (c *compiler) test(e syntax.Expr) test {
	c.deeper()
	defer c.shallower()
	switch e := e.(type) {
	case *syntax.Paren:
		return c.test(e.X)
	case *syntax.Comparison:
		return c.comparison(e)
	case *syntax.Unary:
		if e.Op == syntax.Not {
			holds := c.test(e.X)
			return func(fr *frame) bool { return !holds(fr) }
		}
	case *syntax.Logic:
		tests, decisive := each(e.Operands, c.test), e.Ops[0] == syntax.Or
		return func(fr *frame) bool {
			for _, holds := range tests {
				if holds(fr) == decisive {
					return decisive
				}
			}
			return !decisive
		}
	}
	x, at := c.number(e), e.Where()
	return func(fr *frame) bool {
		n, v := x(fr)
		if v == nil {
			return n != 0
		}
		fr.at = at
		return fr.t.Truth(v)
	}
}

// outcomes says for which of a < b, a == b and a > b a comparison of numbers holds. It is nil for in and is.
func outcomes(op Op) *[3]bool {
	if table := [3]bool{holdsFor(op, -1), holdsFor(op, 0), holdsFor(op, 1)}; table != [3]bool{} {
		return &table
	}
	return nil
}

func (c *compiler) comparison(e *syntax.Comparison) test {
	operands, ops, at := each(e.Operands, c.number), e.Ops, e.Span
	tables := each(ops, outcomes)
	return func(fr *frame) bool {
		a, u := operands[0](fr)
		for i, table := range tables {
			b, v := operands[i+1](fr)
			var holds bool
			switch {
			case u != nil || v != nil || table == nil:
				fr.at = at
				holds = fr.t.Compare(ops[i], box(a, u), box(b, v))
			case a < b:
				holds = table[0]
			case a == b:
				holds = table[1]
			default:
				holds = table[2]
			}
			if !holds {
				return false
			}
			a, u = b, v
		}
		return true
	}
}
