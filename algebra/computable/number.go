// Package computable provides exact constants such as π, e and log 2, and what arithmetic and the elementary
// functions make of them. They yield any number of digits.
//
// This is not a symbolic calculator. A [Number] is a linear combination, with algebraic coefficients, of
// formulas that are left as they were written. Two numbers are equal if their combinations are, and unequal
// if their digits differ; anything else is [algebra.ErrOutOfReach]. As in package algebraic, methods with no
// error result panic with an error.
package computable

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

const (
	// separationPrec is the number of bits after which two numbers that agree are given up on.
	separationPrec = 4096
	// maxTextSize bounds the number of formulas in one that is written out.
	maxTextSize = 200
)

// Number is an exact real or complex number.
type Number struct {
	constant algebraic.Number
	terms    []term
	complex  bool // it is not known to be real
}

type term struct {
	coeff algebraic.Number
	*formula
}

// formula is a named constant, a function of one number, or an operator on two.
type formula struct {
	name     string
	operands []Number
	apply    evaluator                    `archive:"-"`
	size     int                          // the number of formulas in it, up to just above maxTextSize
	latest   atomic.Pointer[real.Complex] `archive:"-"`
}

// evaluator encloses a formula, given balls around its operands.
type evaluator func(ctx context.Context, prec int, operands []real.Complex) real.Complex

func multiply(_ context.Context, _ int, z []real.Complex) real.Complex { return z[0].Mul(z[1]) }
func divide(_ context.Context, _ int, z []real.Complex) real.Complex   { return z[0].Div(z[1]) }
func power(ctx context.Context, _ int, z []real.Complex) real.Complex  { return z[0].Pow(ctx, z[1]) }

// FromAlgebraic returns a as a Number.
func FromAlgebraic(a algebraic.Number) Number {
	return Number{constant: a, complex: a.Parent() == algebraic.QQbar}
}

func fromInt(n int) Number { return FromAlgebraic(algebraic.FromInt(n)) }

func newFormula(name string, apply evaluator, operands ...Number) Number {
	f := &formula{name: name, operands: operands, apply: apply, size: 1}
	x := Number{constant: algebraic.FromInt(0), terms: []term{{algebraic.FromInt(1), f}}}
	for _, operand := range operands {
		f.size, x.complex = min(f.size+operand.size(), maxTextSize+1), x.complex || operand.complex
	}
	return x
}

func (x Number) size() (size int) {
	for _, t := range x.terms {
		size += t.size
	}
	return size
}

func constant(value func(context.Context, int) real.Ball) evaluator {
	return func(ctx context.Context, prec int, _ []real.Complex) real.Complex { return value(ctx, prec).Complex() }
}

// Pi returns π.
func Pi() Number { return newFormula("pi", constant(real.Pi)) }

// E returns the base of natural logarithms.
func E() Number { return Exp.formula(fromInt(1)) }

// EulerGamma returns Euler's constant.
func EulerGamma() Number { return newFormula("euler_gamma", constant(real.EulerGamma)) }

func (f *formula) enclose(ctx context.Context, prec int) real.Complex {
	if latest := f.latest.Load(); latest != nil && latest.Prec() == prec {
		return *latest
	}
	operands := make([]real.Complex, len(f.operands))
	for i, x := range f.operands {
		operands[i] = x.enclose(ctx, prec)
	}
	z := f.apply(ctx, prec, operands).WithPrec(prec)
	f.latest.Store(&z)
	return z
}

func (x Number) enclose(ctx context.Context, prec int) real.Complex {
	work.Check(ctx)
	sum := x.constant.Approx(ctx, prec)
	for _, t := range x.terms {
		sum = sum.Add(t.enclose(ctx, prec).Mul(t.coeff.Approx(ctx, prec)))
	}
	if !x.complex {
		sum = sum.Re.Complex()
	}
	return sum.WithPrec(prec)
}

// Approx returns a ball that contains x. It has prec correct bits unless x is extremely close to 0 or to a pole.
func (x Number) Approx(ctx context.Context, prec int) real.Complex {
	for extra := 32; ; extra *= 4 {
		z := x.enclose(ctx, prec+extra)
		if z.Accuracy() >= prec || extra > separationPrec && (z.Log2() < -float64(prec) || extra > 8*separationPrec) {
			return z
		}
	}
}

// Algebraic returns x as an algebraic number, if no formula is left in it.
func (x Number) Algebraic() (algebraic.Number, bool) { return x.constant, len(x.terms) == 0 }

// Lower is [Number.Algebraic].
func (x Number) Lower() (field.Element, bool) { return x.Algebraic() }

func (f *formula) same(g *formula) bool {
	return f == g || f.name == g.name && f.size == g.size && f.size <= maxTextSize &&
		slices.EqualFunc(f.operands, g.operands, func(x, y Number) bool { return x.Sub(y).IsZero() })
}

// IsZero reports whether all coefficients of x are 0. [Number.Equal] sees through more.
func (x Number) IsZero() bool { return len(x.terms) == 0 && x.constant.IsZero() }

// Add returns x + y.
func (x Number) Add(y Number) Number {
	sum := Number{x.constant.Add(y.constant), slices.Clone(x.terms), x.complex || y.complex}
	for _, t := range y.terms {
		if i := slices.IndexFunc(sum.terms, func(s term) bool { return s.same(t.formula) }); i < 0 {
			sum.terms = append(sum.terms, t)
		} else if sum.terms[i].coeff = sum.terms[i].coeff.Add(t.coeff); sum.terms[i].coeff.IsZero() {
			sum.terms = slices.Delete(sum.terms, i, i+1)
		}
	}
	return sum
}

func (x Number) scale(c algebraic.Number) Number {
	product := FromAlgebraic(c.Mul(x.constant))
	if product.complex = product.complex || x.complex; !c.IsZero() {
		for _, t := range x.terms {
			product.terms = append(product.terms, term{c.Mul(t.coeff), t.formula})
		}
	}
	return product
}

// Neg returns -x.
func (x Number) Neg() Number { return x.scale(algebraic.FromInt(-1)) }

// Sub returns x - y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// split writes x as an algebraic number times the rest, which is a single formula if it can be.
func (x Number) split() (algebraic.Number, Number) {
	one := algebraic.FromInt(1)
	if len(x.terms) == 0 {
		return x.constant, fromInt(1)
	}
	if len(x.terms) > 1 || !x.constant.IsZero() {
		return one, x
	}
	return x.terms[0].coeff, Number{algebraic.FromInt(0), []term{{one, x.terms[0].formula}}, x.complex}
}

// single returns the formula that x is, if it has the given name.
func (x Number) single(name string) (*formula, bool) {
	if len(x.terms) != 1 || x.terms[0].name != name || !x.constant.IsZero() || !field.IsOne(algebraic.QQbar, x.terms[0].coeff) {
		return nil, false
	}
	return x.terms[0].formula, true
}

// Mul returns x·y.
func (x Number) Mul(y Number) Number {
	if len(x.terms) == 0 {
		x, y = y, x
	}
	if len(y.terms) == 0 {
		return x.scale(y.constant)
	}
	a, x := x.split()
	b, y := y.split()
	if x.Sub(y).IsZero() {
		return x.Pow(context.Background(), fromInt(2)).scale(a.Mul(b))
	}
	return newFormula("*", multiply, x, y).scale(a.Mul(b))
}

// Div returns x/y.
func (x Number) Div(ctx context.Context, y Number) Number {
	if y.Equal(ctx, fromInt(0)) {
		work.Fail(algebra.ErrDivisionByZero)
	}
	a, x := x.split()
	b, y := y.split()
	switch {
	case x.Sub(y).IsZero():
		x = fromInt(1)
	case len(y.terms) > 0:
		x = newFormula("/", divide, x, y)
	}
	return x.scale(a.Mul(b.Inv(ctx)))
}

// difference returns a ball about x - y that is exactly 0 or does not contain 0.
func (x Number) difference(ctx context.Context, y Number) real.Complex {
	gap := x.Sub(y)
	if gap.IsZero() {
		return real.Complex{}
	}
	for prec := 64; prec <= separationPrec || len(gap.terms) == 0; prec *= 4 {
		if z := gap.enclose(ctx, prec); !z.ContainsZero() {
			return z
		}
	}
	work.Failf(algebra.ErrOutOfReach,
		"%s and %s agree to over 1000 digits, but cannot be proved equal; compare their n()", notation.Brief(x), notation.Brief(y))
	return real.Complex{}
}

// Equal reports whether x = y.
func (x Number) Equal(ctx context.Context, y Number) bool { return x.difference(ctx, y).ContainsZero() }

// Cmp orders numbers by real part, and by imaginary part where the digits of the real parts agree.
func (x Number) Cmp(ctx context.Context, y Number) int {
	return real.CC.Compare(x.difference(ctx, y), real.Complex{})
}

func (f *formula) String() string {
	switch len(f.operands) {
	case 0:
		return f.name
	case 1:
		if operand := f.operands[0].String(); f.name != Exp.Name || operand != "1" {
			return f.name + "(" + operand + ")"
		}
		return "e"
	}
	left, right := f.operands[0].String(), f.operands[1].String()
	atom := func(text string) string {
		if text = notation.Atom(text); strings.Contains(text, "^") && !strings.HasSuffix(text, ")") {
			return "(" + text + ")"
		}
		return text
	}
	switch f.name {
	case "*":
		return notation.Factor(left) + "*" + notation.Factor(right)
	case "/":
		return notation.Factor(left) + "/" + notation.Atom(right)
	}
	if _, isPower := f.operands[0].single("^"); isPower {
		return "(" + left + ")^" + atom(right)
	}
	return atom(left) + "^" + atom(right)
}

// String writes the formula for x, or 15 digits if that would be very long.
func (x Number) String() string {
	if x.size() > maxTextSize {
		return x.Approx(context.Background(), 128).In(real.CC).String()
	}
	var sum notation.Sum
	for _, t := range x.terms {
		sum.Add(t.coeff.String(), t.String())
	}
	if !x.constant.IsZero() {
		sum.Add(x.constant.String(), "")
	}
	return sum.String()
}

// Parent returns the field of the real numbers here, or that of all of them.
func (x Number) Parent() field.Ring { return Field{x.complex} }
