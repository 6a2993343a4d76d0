package eval

import (
	"math/big"
	"strings"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// Binary returns a op b, for an arithmetic operator.
func (t *Thread) Binary(op Op, a, b Value) Value {
	beside := op == syntax.Beside
	if beside {
		op = syntax.Mul
	}
	if v := t.numberOp(op, a, b); v != nil {
		return v
	}
	if !beside {
		if v := t.containerOp(op, a, b); v != nil {
			return v
		}
	}
	a, b = boolAsInt(a), boolAsInt(b)
	if v := t.operate(op, a, b); v != nil {
		return v
	}
	if v := t.infiniteOp(op, a, b); v != nil {
		return v
	}
	if v := t.ringOp(op, a, b); v != nil {
		return v
	}
	if beside {
		Raise(TypeError, "%s stands next to %s; is a comma or an operator missing?", t.Describe(a), t.Describe(b))
	}
	if _, rational := AsRational(b); rational && op == syntax.Pow && isElement(a) {
		Raise(ValueError, "%s to the power %s is not in its ring", t.Brief(a), t.Brief(b))
	}
	panic(Errorf(TypeError, "%s is not defined for %s and %s%s", op, t.Describe(a), t.Describe(b), callHint(a)+callHint(b)))
}

func boolAsInt(v Value) Value {
	if b, ok := v.(bool); ok {
		n, _ := AsInteger(b)
		return n
	}
	return v
}

// Unary returns op v, for -, + and ~.
func (t *Thread) Unary(op Op, v Value) Value {
	v = boolAsInt(v)
	if op == syntax.Add && (isElement(v) || t.lib.Defines(OpNegate, v)) {
		return v
	}
	switch x := v.(type) {
	case integer.Int:
		if op == syntax.Sub {
			return x.Neg()
		}
	case integer.Rat:
		if op == syntax.Sub {
			return x.Neg()
		}
	case Infinite:
		if op != syntax.Invert {
			return t.infiniteOp(op, Int(0), x)
		}
	}
	var result Value
	switch op {
	case syntax.Sub:
		if result = t.operate(OpNegate, v); result == nil {
			result = t.ringNegate(v)
		}
	case syntax.Invert: // the inverse, as in Sage
		if result = t.operate(op, v); result == nil && !isContainer(v) {
			result = t.Binary(syntax.Pow, v, Int(-1))
		}
	}
	if result == nil {
		Raise(TypeError, "unary %s is not defined for %s%s", op, t.Describe(v), callHint(v))
	}
	return result
}

// quickBits is the size of operands up to which no operation is worth detaching from the thread.
const quickBits = 1 << 14

func ratBits(q integer.Rat) int { return q.Num().BitLen() + q.Den().BitLen() }

// numberOp returns a op b for two rational numbers, or nil.
func (t *Thread) numberOp(op Op, a, b Value) (result Value) {
	if m, ok := a.(integer.Int); ok {
		if n, ok := b.(integer.Int); ok && m.BitLen()+n.BitLen() <= quickBits && op != syntax.Shl && !n.IsZero() {
			if result = integerOp(op, m, n); result != nil {
				return result
			}
		}
	}
	x, okA := AsRational(a)
	y, okB := AsRational(b)
	if !okA || !okB {
		return nil
	}
	_, ratA := a.(integer.Rat)
	_, ratB := b.(integer.Rat)
	size := ratBits(x) + ratBits(y)
	if size <= quickBits && op != syntax.Pow && op != syntax.Shl {
		if result = rationalOp(op, x, y, ratA || ratB); result == nil {
			return nil
		}
		_, boolA := a.(bool)
		if _, boolB := b.(bool); boolA && boolB && (op == syntax.BitAnd || op == syntax.BitOr || op == syntax.Xor) {
			return t.Truth(result)
		}
		return result
	}
	if op == syntax.Mul || op == syntax.Div || !x.IsInt() && !y.IsInt() {
		checkBits(float64(size - 3))
	}
	t.Detach(func() { result = rationalOp(op, x, y, ratA || ratB && op != syntax.Pow) })
	return result
}

func checkBits(bits float64) {
	if bits > MaxBits {
		Raise(OverflowError, "the result would have more than 2^30 bits (about 323 million digits), which is the limit")
	}
}

// rationalOp returns x op y, or nil. The result is an integer.Rat if inQQ, or if it has to be.
func rationalOp(op Op, x, y integer.Rat, inQQ bool) Value {
	if y.IsZero() && (op == syntax.Div || op == syntax.FloorDiv || op == syntax.Mod) {
		Raise(ZeroDivisionError, "division by zero")
	}
	switch {
	case op == syntax.Div:
		return x.Div(y)
	case op == syntax.Pow:
		return rationalPower(x, y, inQQ)
	case op == syntax.Add && inQQ:
		return x.Add(y)
	case op == syntax.Sub && inQQ:
		return x.Sub(y)
	case op == syntax.Mul && inQQ:
		return x.Mul(y)
	case x.IsInt() && y.IsInt():
		return integerOp(op, x.Num(), y.Num())
	case op == syntax.FloorDiv:
		return x.Div(y).Floor()
	case op == syntax.Mod && y.IsInt(): // as in Sage, the residue of the fraction
		inverse := new(big.Int).ModInverse(x.Den().Big(), y.Num().Abs().Big())
		if inverse == nil {
			Raise(ZeroDivisionError, "the denominator has no inverse for this modulus")
		}
		return x.Num().Mul(integer.FromBig(inverse)).Mod(y.Num())
	case op == syntax.Mod:
		return x.Sub(y.Mul(x.Div(y).Floor().Rat()))
	}
	return nil
}

func integerOp(op Op, a, b integer.Int) Value {
	switch op {
	case syntax.Add:
		return a.Add(b)
	case syntax.Sub:
		return a.Sub(b)
	case syntax.Mul:
		return a.Mul(b)
	case syntax.FloorDiv:
		return a.Div(b)
	case syntax.Mod:
		return a.Mod(b)
	case syntax.BitAnd:
		return integer.FromBig(new(big.Int).And(a.Big(), b.Big()))
	case syntax.BitOr:
		return integer.FromBig(new(big.Int).Or(a.Big(), b.Big()))
	case syntax.Xor:
		return integer.FromBig(new(big.Int).Xor(a.Big(), b.Big()))
	case syntax.Shl, syntax.Shr:
		n := clamp(b)
		if op == syntax.Shr {
			n = -n
		}
		if n <= 0 || a.IsZero() {
			return a.Rsh(uint(max(-n, 0)))
		}
		checkBits(float64(a.BitLen() + n))
		return a.Lsh(uint(n))
	}
	return nil
}

// rationalPower returns x^y, or nil if that is not rational.
func rationalPower(x, y integer.Rat, inQQ bool) Value {
	if !y.IsInt() {
		num, okNum := exactRoot(x.Num(), y.Den())
		den, okDen := exactRoot(x.Den(), y.Den())
		if !okNum || !okDen {
			return nil
		}
		x = integer.ReducedRat(num, den)
	}
	n := clamp(y.Num())
	switch {
	case x.IsZero() && n < 0:
		Raise(ZeroDivisionError, "division by zero: 0 to a negative power")
	case x.IsZero() || x.Abs().IsOne():
		if n != 0 {
			n = 2 - int(y.Num().ModWord(2))
		}
	default:
		const bitsPerNat = 1.4426950408889634
		checkBits(max(x.Num().Log(), x.Den().Log()) * bitsPerNat * float64(max(n, -n)))
	}
	if inQQ || y.Sign() < 0 {
		return x.Pow(n)
	}
	if x.Num().Equal(integer.New(2)) {
		return integer.New(1).Lsh(uint(n))
	}
	return x.Num().Pow(n)
}

// exactRoot returns the nth root of a, if a is the nth power of an integer that is not negative.
func exactRoot(a, n integer.Int) (integer.Int, bool) {
	if a.Sign() < 0 || a.BitLen() <= 1 || clamp(n) > a.BitLen() {
		return a, a.IsZero() || a.IsOne()
	}
	return a.Root(clamp(n))
}

// realSign returns the sign of a real number or an infinity.
func (t *Thread) realSign(v Value) (int, bool) {
	if infinite, ok := v.(Infinite); ok {
		return int(infinite), true
	}
	q, ok := t.Approximate(v)
	return q.Sign(), ok
}

// infiniteOp returns a op b if one of them is infinite and the other real, or nil.
func (t *Thread) infiniteOp(op Op, a, b Value) Value {
	_, infiniteA := a.(Infinite)
	_, infiniteB := b.(Infinite)
	if !infiniteA && !infiniteB {
		return nil
	}
	x, okA := t.realSign(a)
	y, okB := t.realSign(b)
	if !okA || !okB {
		return nil
	}
	if op == syntax.Sub {
		y = -y
	}
	switch op {
	case syntax.Add, syntax.Sub:
		if !infiniteA {
			return Infinite(y)
		} else if !infiniteB || x == y {
			return Infinite(x)
		}
	case syntax.Mul, syntax.Div:
		if op == syntax.Div && !infiniteA {
			return Int(0)
		} else if x*y != 0 && (op == syntax.Mul || !infiniteB) {
			return Infinite(x * y)
		}
	default:
		return nil
	}
	panic(Errorf(ArithmeticError, "%s %s %s has no value", t.Brief(a), op, t.Brief(b)))
}

func isContainer(v Value) bool {
	switch v.(type) {
	case string, *List, Tuple, *Dict, *Set:
		return true
	}
	return false
}

// containerOp returns a op b for strings, lists, tuples, dicts and sets, or nil.
func (t *Thread) containerOp(op Op, a, b Value) Value {
	if op == syntax.Mul && isContainer(b) {
		a, b = b, a
	}
	switch x := a.(type) {
	case string:
		if op == syntax.Mod {
			return t.percent(x, b)
		}
		if y, ok := b.(string); ok && op == syntax.Add {
			t.Reserve(len(x)+len(y), 1)
			return x + y
		}
		if n, ok := t.repeats(op, len(x), 1, b); ok {
			return strings.Repeat(x, n)
		}
	case *List:
		if y, ok := b.(*List); ok && op == syntax.Add {
			return &List{t.concat(x.Items, y.Items)}
		}
		if n, ok := t.repeats(op, len(x.Items), ValueSize, b); ok {
			return &List{t.repeat(x.Items, n)}
		}
	case Tuple:
		if y, ok := b.(Tuple); ok && op == syntax.Add {
			return Tuple(t.concat(x, y))
		}
		if n, ok := t.repeats(op, len(x), ValueSize, b); ok {
			return Tuple(t.repeat(x, n))
		}
	case *Dict:
		if y, ok := b.(*Dict); ok && op == syntax.BitOr {
			d := x.Copy()
			d.Update(t, y)
			return d
		}
	case *Set:
		if y, ok := b.(*Set); ok {
			if s := x.Copy(); s.Combine(t, op, y) {
				return s
			}
		}
	}
	return nil
}

// repeats returns how often a sequence is repeated, if op and count make a repetition.
func (t *Thread) repeats(op Op, length, itemSize int, count Value) (int, bool) {
	n, ok := AsInteger(count)
	if !ok || op != syntax.Mul || length == 0 || n.Sign() <= 0 {
		return 0, ok && op == syntax.Mul
	}
	t.Reserve(clamp(n.MulInt(length)), itemSize)
	return clamp(n), true
}

func (t *Thread) repeat(items []Value, n int) []Value {
	result := allocate[Value](t, n*len(items))
	for range n {
		result = t.appendAll(result, items)
	}
	return result
}

func (t *Thread) concat(a, b []Value) []Value {
	t.Reserve(len(a)+len(b), ValueSize)
	return t.appendAll(t.appendAll(allocate[Value](t, len(a)+len(b)), a), b)
}
