package eval

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// Arithmetic on the elements of any ring: the operands move to a common ring, which does the work.

func isElement(v Value) bool { return field.RingOf(v) != nil }

func isRing(v Value) bool {
	_, ok := v.(field.Ring)
	return ok
}

type quotient interface {
	Num() *poly.Poly
	Den() *poly.Poly
}

// isNonConstant reports whether v is a polynomial, or a quotient of two, in which a variable occurs.
func isNonConstant(v Value) bool {
	switch f := v.(type) {
	case *poly.Poly:
		c, constant := f.Lower()
		return !constant || isNonConstant(c)
	case quotient:
		return isNonConstant(f.Num()) || isNonConstant(f.Den())
	}
	return false
}

// mayBeVariable is a quick test that spares making the text of a long polynomial.
func mayBeVariable(v Value) bool {
	f, ok := v.(*poly.Poly)
	return !ok || f.Len() == 1
}

// variablesOf returns the variables of r, and of the polynomial rings that it is built on.
func variablesOf(r *poly.Ring) (variables []Keyword) {
	if base, ok := r.Base().(*poly.Ring); ok {
		variables = variablesOf(base)
	}
	for i, name := range r.Names() {
		variables = append(variables, Keyword{name, r.Var(i)})
	}
	return variables
}

// unify returns the ring of a and b, and their images in it.
func unify(a, b field.Element) (field.Ring, field.Element, field.Element, error) {
	if k := field.RingOf(a); k.Same(field.RingOf(b)) {
		return k, a, b, nil
	}
	k, images, err := field.Unify(a, b)
	if err != nil {
		return nil, nil, nil, err
	}
	return k, images[0], images[1], nil
}

// ringOp returns a op b for two ring elements, or nil.
func (t *Thread) ringOp(op Op, a, b Value) (result Value) {
	if n, ok := AsInteger(b); ok && op == syntax.Pow && n.Sign() < 0 && is[*poly.Poly](a) {
		return t.Binary(syntax.Div, Int(1), t.Binary(op, a, n.Neg())) // it may leave the ring
	}
	if isElement(a) && isElement(b) {
		t.Detach(func() { result = elementOp(t.ctx, op, a.(field.Element), b.(field.Element)) })
	}
	return result
}

func elementOp(ctx context.Context, op Op, a, b field.Element) Value {
	switch op {
	case syntax.Add, syntax.Sub, syntax.Mul, syntax.Div:
	case syntax.Pow:
		n, ok := liftToInteger(b)
		if !ok {
			return nil
		}
		return Must(field.Pow(ctx, field.RingOf(a), a, n))
	default:
		return nil
	}
	k, a, b, err := unify(a, b)
	switch {
	case err != nil:
		panic(err)
	case op == syntax.Add:
		return k.Add(a, b)
	case op == syntax.Sub:
		return k.Sub(a, b)
	case op == syntax.Div:
		return field.Div(k, a, b)
	}
	if f, ok := a.(*poly.Poly); ok {
		return Must(poly.Product(ctx, f, b.(*poly.Poly)))
	}
	return k.Mul(a, b)
}

// liftToInteger reads an exponent or an index: an integer, a residue, or a constant polynomial that is one.
func liftToInteger(a Value) (integer.Int, bool) {
	switch x := a.(type) {
	case field.Residue:
		return x.Lift(), true
	case *poly.Poly:
		if c, ok := x.Lower(); ok {
			return liftToInteger(c)
		}
	}
	return AsInteger(a)
}

func (t *Thread) ringNegate(v Value) (result Value) {
	if k := field.RingOf(v); k != nil {
		t.Detach(func() { result = k.Neg(v.(field.Element)) })
	}
	return result
}

func (t *Thread) ringEqual(a, b Value) (equal, decided bool) {
	if r, ok := a.(field.Ring); ok {
		s, ok := b.(field.Ring)
		return ok && r.Same(s), true
	}
	if !isElement(a) || !isElement(b) {
		return false, false
	}
	t.Detach(func() {
		k, x, y, err := unify(a.(field.Element), b.(field.Element))
		equal = err == nil && k.Equal(x, y)
	})
	return equal, true
}

// A Sum adds many values. It sets polynomials of one ring aside and adds them at the end, all at once,
// since adding them one by one would take quadratic time.
type Sum struct {
	Total   Value // what the sum starts from
	pending []*poly.Poly
}

// Add adds v to the sum.
func (s *Sum) Add(t *Thread, v Value) { s.add(t, syntax.Add, v) }

func (s *Sum) add(t *Thread, op Op, v Value) {
	if total, ok := s.Total.(*poly.Poly); ok {
		if k := field.RingOf(v); k != nil && (total.Ring().Same(k) || k == field.ZZ) {
			f := total.Ring().Import(v.(field.Element))
			if op == syntax.Sub {
				f = f.Neg()
			}
			s.pending = append(s.pending, f)
			if len(s.pending) > max(total.Len(), 64) { // bounds the memory, at a constant factor in time
				s.Value(t)
			}
			return
		}
	}
	s.Total = t.Binary(op, s.Value(t), v)
}

// Value returns the sum so far.
func (s *Sum) Value(t *Thread) Value {
	if len(s.pending) > 0 {
		total := s.Total.(*poly.Poly)
		terms := append(s.pending, total)
		t.Detach(func() { total = total.Ring().Sum(terms...) })
		s.Total, s.pending = total, nil
	}
	return s.Total
}
