package algebraic

import (
	"math"

	balls "github.com/bezout-cas/bezout/algebra/real"
)

// wide is the complex number z·2^exp: a complex128 that cannot overflow. The exponent changes only when z
// leaves a generous range, so that most sums need no scaling.
type wide struct {
	z   complex128
	exp int
}

var wideOne = wide{z: 1}

func taxicab(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func scaled(z complex128, n int) complex128 {
	return complex(math.Ldexp(real(z), n), math.Ldexp(imag(z), n))
}

func newWide(z complex128, exp int) wide {
	if size := taxicab(z); size > 0x1p-250 && size < 0x1p250 {
		return wide{z, exp}
	}
	return rescaled(z, exp)
}

func rescaled(z complex128, exp int) wide {
	if z == 0 {
		return wide{}
	}
	_, e := math.Frexp(taxicab(z))
	step := (exp + e + 128) &^ 255
	return wide{scaled(z, exp-step), step}
}

func wideOf(z balls.Complex) wide {
	if z = z.Mid(); z.ContainsZero() {
		return wide{}
	}
	exp := int(z.Log2())
	return rescaled(z.Shift(-exp).Complex128(), exp)
}

func (a wide) ball(prec int) balls.Complex {
	return balls.Complex{Re: balls.FromFloat(real(a.z), prec), Im: balls.FromFloat(imag(a.z), prec)}.Shift(a.exp)
}

func (a wide) add(b wide) wide {
	switch {
	case a.exp == b.exp:
		return newWide(a.z+b.z, a.exp)
	case a.z == 0:
		return b
	case b.z == 0:
		return a
	case a.exp < b.exp:
		a, b = b, a
	}
	return rescaled(a.z+scaled(b.z, b.exp-a.exp), a.exp)
}

func (a wide) sub(b wide) wide { return a.add(wide{-b.z, b.exp}) }

func (a wide) mul(b wide) wide { return newWide(a.z*b.z, a.exp+b.exp) }

// inv returns 1/a, and 0 for 0.
func (a wide) inv() wide {
	if a.z == 0 {
		return a
	}
	x, y := real(a.z), imag(a.z)
	scale := 1 / (x*x + y*y)
	return wide{complex(x*scale, -y*scale), -a.exp}
}

// abs is between |a| and √2·|a|.
func (a wide) abs() wide { return wide{complex(taxicab(a.z), 0), a.exp} }

// log2 is the binary logarithm of abs.
func (a wide) log2() float64 { return math.Log2(taxicab(a.z)) + float64(a.exp) }

// shorter reports whether the abs of a is less than factor times that of b.
func (a wide) shorter(factor float64, b wide) bool {
	if a.exp == b.exp {
		return taxicab(a.z) < factor*taxicab(b.z)
	}
	return a.log2() < math.Log2(factor)+b.log2()
}
