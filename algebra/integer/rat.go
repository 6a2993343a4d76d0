package integer

import (
	"math/big"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Rat is a fraction in lowest terms. The zero value is 0. Division by zero panics as for [Int].
type Rat struct {
	num Int
	den Int // above 1, or 0 for an integer
}

// NewRat returns num/den.
func NewRat(num, den Int) Rat {
	if den.IsZero() {
		work.Fail(algebra.ErrDivisionByZero)
	}
	g := GCD(num, den)
	return reduced(num.Div(g), den.Div(g))
}

// Fraction returns num/den.
func Fraction(num, den int) Rat { return NewRat(New(num), New(den)) }

// ReducedRat returns num/den without taking a gcd. They must be coprime, and den must not be zero.
func ReducedRat(num, den Int) Rat { return reduced(num, den) }

func reduced(num, den Int) Rat {
	if den.Sign() < 0 {
		num, den = num.Neg(), den.Neg()
	}
	if den.IsOne() || num.IsZero() {
		return Rat{num: num}
	}
	return Rat{num, den}
}

// ParseRat reads a decimal integer, or two with a slash between them.
func ParseRat(s string) (Rat, bool) {
	top, bottom, isFraction := strings.Cut(s, "/")
	num, ok := Parse(strings.TrimSpace(top))
	if !ok || !isFraction {
		return num.Rat(), ok
	}
	den, ok := Parse(strings.TrimSpace(bottom))
	if !ok || den.IsZero() {
		return Rat{}, false
	}
	return NewRat(num, den), true
}

// Rat returns a as a fraction.
func (a Int) Rat() Rat { return Rat{num: a} }

// Num returns the numerator, which carries the sign.
func (a Rat) Num() Int { return a.num }

// Den returns the denominator, which is positive.
func (a Rat) Den() Int {
	if a.IsInt() {
		return New(1)
	}
	return a.den
}

// IsInt reports whether the denominator is 1.
func (a Rat) IsInt() bool { return a.den.IsZero() }

// IsZero reports whether a is 0.
func (a Rat) IsZero() bool { return a.num.IsZero() }

// IsOne reports whether a is 1.
func (a Rat) IsOne() bool { return a.IsInt() && a.num.IsOne() }

// Sign returns -1, 0 or 1.
func (a Rat) Sign() int { return a.num.Sign() }

func (a Rat) String() string {
	if a.IsInt() {
		return a.num.String()
	}
	return a.num.String() + "/" + a.den.String()
}

// Float64 returns the nearest float64, which may be infinite.
func (a Rat) Float64() float64 {
	num, den := new(big.Float).SetInt(a.num.Big()), new(big.Float).SetInt(a.Den().Big())
	f, _ := new(big.Float).SetPrec(53).Quo(num, den).Float64()
	return f
}

// Cmp returns the sign of a - b.
func (a Rat) Cmp(b Rat) int { return a.num.Mul(b.Den()).Cmp(b.num.Mul(a.Den())) }

// Equal reports whether a = b.
func (a Rat) Equal(b Rat) bool { return a.num.Equal(b.num) && a.den.Equal(b.den) }

// Neg returns -a.
func (a Rat) Neg() Rat { return Rat{a.num.Neg(), a.den} }

// Abs returns |a|.
func (a Rat) Abs() Rat { return Rat{a.num.Abs(), a.den} }

// Inv returns 1/a.
func (a Rat) Inv() Rat {
	if a.IsZero() {
		work.Fail(algebra.ErrDivisionByZero)
	}
	return reduced(a.Den(), a.num)
}

// Add returns a + b. Henrici's method takes gcds of the small operands, not of the large result.
func (a Rat) Add(b Rat) Rat {
	switch {
	case a.IsInt() && b.IsInt():
		return Rat{num: a.num.Add(b.num)}
	case a.IsInt():
		return Rat{a.num.Mul(b.den).Add(b.num), b.den}
	case b.IsInt():
		return Rat{b.num.Mul(a.den).Add(a.num), a.den}
	}
	g := GCD(a.den, b.den)
	aRest := a.den.Div(g)
	num := a.num.Mul(b.den.Div(g)).Add(b.num.Mul(aRest))
	h := GCD(num, g)
	return reduced(num.Div(h), aRest.Mul(b.den.Div(h)))
}

// Sub returns a - b.
func (a Rat) Sub(b Rat) Rat {
	if a.IsInt() && b.IsInt() {
		return Rat{num: a.num.Sub(b.num)}
	}
	return a.Add(b.Neg())
}

// Mul returns a·b.
func (a Rat) Mul(b Rat) Rat {
	if a.IsInt() && b.IsInt() {
		return Rat{num: a.num.Mul(b.num)}
	}
	g, h := GCD(a.num, b.Den()), GCD(b.num, a.Den())
	return reduced(a.num.Div(g).Mul(b.num.Div(h)), a.Den().Div(h).Mul(b.Den().Div(g)))
}

// MulInt returns a·n.
func (a Rat) MulInt(n int) Rat { return a.Mul(New(n).Rat()) }

// Div returns a/b.
func (a Rat) Div(b Rat) Rat { return a.Mul(b.Inv()) }

// Pow returns aⁿ.
func (a Rat) Pow(n int) Rat {
	if n < 0 {
		a, n = a.Inv(), -n
	}
	return reduced(a.num.Pow(n), a.Den().Pow(n))
}

// Floor returns the greatest integer not above a.
func (a Rat) Floor() Int { return a.num.Div(a.Den()) }

// Ceil returns the least integer not below a.
func (a Rat) Ceil() Int { return a.Neg().Floor().Neg() }

// Round returns the nearest integer; a half goes up.
func (a Rat) Round() Int { return a.num.Lsh(1).Add(a.Den()).Div(a.Den().Lsh(1)) }

// CommonDenominator returns the least positive den, and the nums, with values[i] = nums[i]/den.
func CommonDenominator(values []Rat) (nums []Int, den Int) {
	den = New(1)
	for _, v := range values {
		if !v.IsInt() && !v.den.Equal(den) {
			den = LCM(den, v.den)
		}
	}
	nums = make([]Int, len(values))
	for i, v := range values {
		nums[i] = v.num.Mul(den.Div(v.Den()))
	}
	return nums, den
}
