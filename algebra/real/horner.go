package real

import (
	"context"
	"math"
	"math/big"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// TermSize returns a bound for the binary logarithm of Σ |coeffs[k]|·|z|ᵏ.
func TermSize(coeffs []integer.Int, z Complex) float64 {
	radius, size := max(z.modulusLog2(), -maxExp), math.Inf(-1)
	for k, c := range coeffs {
		if !c.IsZero() {
			size = max(size, float64(c.BitLen())+float64(k)*radius)
		}
	}
	return size + math.Log2(float64(len(coeffs)+1)) + 1
}

// modulusLog2 is slightly more than the binary logarithm of the largest absolute value in z.
func (z Complex) modulusLog2() float64 {
	re, im := z.Re.upper(), z.Im.upper()
	return re.mul(re).add(im.mul(im)).log2()/2 + 1e-9
}

// Evaluate returns Σ coeffs[k]·zᵏ, whose last coefficient is not 0, with a rounding error of about 2^-prec
// times the size of the terms.
//
// It divides by the real quadratic that vanishes at the midpoint of z, in fixed point. A rounding error in
// step k acts exactly as a change in coeffs[k] would, which gives the bound.
func Evaluate(ctx context.Context, coeffs []integer.Int, z Complex, prec int) Complex {
	p := bitsOf(prec + guard)
	switch {
	case len(coeffs) == 0:
		return Complex{}.at(p)
	case len(coeffs) == 1 || z.upper().isZero():
		return exactInt(coeffs[0], p).Complex()
	case !z.IsFinite():
		return z.widen(unbounded)
	}
	n := float64(len(coeffs))
	size, radius := TermSize(coeffs, z), z.modulusLog2()
	spread := int(max(0, radius)*(n-1)+math.Log2(n)) + 3 // bounds 3·Σ|z|ᵏ
	point := prec + spread - int(size)
	mid := z.Mid()
	u, v := mid.Re, Ball{}
	if !z.IsReal() {
		kept := max(z.Prec(), prec) + 2*guard
		u, v = u.Shift(1), mid.WithPrec(2*kept+guard).Norm()
		if !v.IsExact() { // the parts differ so much in size that the smaller must be cut short
			unit := z.upper().exp - kept
			cut := func(x Ball) Ball {
				return Ball{man: x.fixed(-unit), exp: unit, rad: x.rad.add(powerOfTwo(unit)), precision: x.precision}
			}
			return Evaluate(ctx, coeffs, Complex{cut(z.Re), cut(z.Im)}, prec)
		}
	}
	b0, b1, b2, term := new(big.Int), new(big.Int), new(big.Int), new(big.Int)
	shifted := func(x *big.Int, n int) *big.Int {
		if n >= 0 {
			return term.Lsh(x, uint(n))
		}
		return term.Rsh(x, uint(-n))
	}
	for k := len(coeffs) - 1; k >= 0; k-- {
		work.Check(ctx)
		b0, b1, b2 = b2, b0, b1
		b0.Set(shifted(term.Mul(b1, u.mantissa()), u.exp))
		if v.man != nil {
			b0.Sub(b0, shifted(term.Mul(b2, v.man), v.exp))
		}
		if !coeffs[k].IsZero() {
			b0.Add(b0, shifted(coeffs[k].Big(), point))
		}
	}
	rad := powerOfTwo(spread - point)
	if moved := z.Re.rad.add(z.Im.rad); !moved.isZero() {
		rad = rad.add(moved.shift(int(math.Ceil(size + math.Log2(n) - radius))))
	}
	value := rounded(b0, -point, rad, p).Complex()
	if z.IsReal() {
		return value
	}
	return Complex{value.Re, value.Re.around(rad)}.Sub(mid.Conj().Scale(rounded(b1, -point, bound{}, p)))
}
