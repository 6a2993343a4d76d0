package real

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/remyoudompheng/bigfft"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// Neg returns -x.
func (x Ball) Neg() Ball {
	x.man = new(big.Int).Neg(x.mantissa())
	if x.literal != nil {
		x.literal = new(x.literal.Neg())
	}
	return x
}

// Abs returns |x|. If x contains 0, so does the result, along with some negative numbers.
func (x Ball) Abs() Ball {
	if x.mantissa().Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Shift returns x·2ⁿ.
func (x Ball) Shift(n int) Ball {
	if x.mantissa().Sign() != 0 {
		x.exp += n
	}
	x.rad, x.literal = x.rad.shift(n), nil
	return x
}

// Add returns x + y.
func (x Ball) Add(y Ball) Ball { return x.combine(y, (*big.Int).Add) }

// Sub returns x - y.
func (x Ball) Sub(y Ball) Ball { return x.combine(y, (*big.Int).Sub) }

func (x Ball) combine(y Ball, op func(z, a, b *big.Int) *big.Int) Ball {
	p, rad := x.join(y.precision), x.rad.add(y.rad)
	a, b, z := x.mantissa(), y.mantissa(), new(big.Int)
	reach := int(p.kept) + 2*minPrec
	switch {
	case b.Sign() == 0 || a.Sign() != 0 && x.top()-y.top() > reach:
		return rounded(z.Set(a), x.exp, rad.add(y.midBound(roundUp)), p)
	case a.Sign() == 0 || y.top()-x.top() > reach:
		return rounded(op(z, bigZero, b), y.exp, rad.add(x.midBound(roundUp)), p)
	case x.exp > y.exp:
		a = z.Lsh(a, uint(x.exp-y.exp))
	case x.exp < y.exp:
		b = z.Lsh(b, uint(y.exp-x.exp))
	}
	return rounded(op(z, a, b), min(x.exp, y.exp), rad, p)
}

// Mul returns x·y.
func (x Ball) Mul(y Ball) Ball {
	var rad bound
	if !y.rad.isZero() {
		rad = x.upper().mul(y.rad)
	}
	if !x.rad.isZero() {
		rad = rad.add(y.midBound(roundUp).mul(x.rad))
	}
	return rounded(bigfft.Mul(x.mantissa(), y.mantissa()), x.exp+y.exp, rad, x.join(y.precision))
}

// Sqr returns x².
func (x Ball) Sqr() Ball { return x.Mul(x) }

// Div returns x/y.
func (x Ball) Div(y Ball) Ball {
	p, least := x.join(y.precision), y.lower()
	if least.isZero() {
		return Ball{rad: unbounded, precision: p}
	}
	rad := x.rad
	if !y.rad.isZero() {
		rad = rad.add(x.midBound(roundUp).div(y.midBound(roundDown)).mul(y.rad))
	}
	rad = rad.div(least)
	shift := max(0, int(max(p.kept, minPrec))+y.man.BitLen()-x.mantissa().BitLen()+1)
	q, exp := new(big.Int).Lsh(x.mantissa(), uint(shift)), x.exp-y.exp-shift
	if _, r := q.QuoRem(q, y.man, new(big.Int)); r.Sign() != 0 {
		rad = rad.add(powerOfTwo(exp))
	} else if zeros := q.TrailingZeroBits(); zeros > 0 {
		q, exp = q.Rsh(q, zeros), exp+int(zeros)
	}
	return rounded(q, exp, rad, p)
}

// Inv returns 1/x.
func (x Ball) Inv() Ball { return Ball{man: bigOne}.Div(x) }

// AddInt returns x + n.
func (x Ball) AddInt(n int) Ball { return x.Add(x.small(n)) }

// MulInt returns x·n.
func (x Ball) MulInt(n int) Ball { return x.Mul(x.small(n)) }

// DivInt returns x/n.
func (x Ball) DivInt(n int) Ball { return x.Div(x.small(n)) }

// PowInt returns xⁿ.
func (x Ball) PowInt(n int) Ball {
	size := uint(max(n, -n))
	base := x.guarded(bits.Len(size) + 4)
	power := base.small(1)
	for i := bits.Len(size) - 1; i >= 0; i-- {
		if power = power.Sqr(); size>>i&1 == 1 {
			power = power.Mul(base)
		}
	}
	if n < 0 {
		power = power.Inv()
	}
	return power.at(x.precision)
}

// Sqrt returns the square roots of the part of x that is not negative, or the whole line if there is none.
func (x Ball) Sqrt() Ball {
	switch {
	case x.IsExactZero():
		return x
	case x.Sign() < 0 || !x.IsFinite():
		return x.whole()
	case x.Sign() == 0:
		half := x.upper().ball(x.precision).Sqrt().Shift(-1)
		return half.AddError(half)
	}
	shift := max(0, 2*x.Prec()+2-x.man.BitLen())
	shift += (x.exp - shift) & 1
	root, exact := floorSqrt(new(big.Int).Lsh(x.man, uint(shift)))
	mid := Ball{man: root, exp: (x.exp - shift) / 2}
	rad := x.rad.div(mid.lower())
	if x.Accuracy() > 8 {
		rad = rad.mul(bound{0.51, 0})
	}
	if !exact {
		rad = rad.add(powerOfTwo(mid.exp))
	}
	return rounded(root, mid.exp, rad, x.precision)
}

// floorSqrt returns ⌊√n⌋ for n > 0, and whether n is a square. One Newton step from the root of the upper
// half of n lands on the answer or just above it.
func floorSqrt(n *big.Int) (root *big.Int, exact bool) {
	if n.BitLen() <= 100 {
		f, _ := n.Float64()
		root = big.NewInt(int64(math.Sqrt(f)) + 1)
	} else {
		k := uint(n.BitLen()/4 - 1)
		root, _ = floorSqrt(new(big.Int).Rsh(n, 2*k))
		q := new(big.Int).Rsh(n, k+1)
		q.Quo(q, root)
		root.Lsh(root, k-1).Add(root, q)
	}
	for {
		if c := bigfft.Mul(root, root).Cmp(n); c <= 0 {
			return root, c == 0
		}
		root.Sub(root, bigOne)
	}
}

// Hypot returns √(x² + y²).
func (x Ball) Hypot(y Ball) Ball {
	if y.IsExactZero() {
		return x.Abs()
	}
	// The distance to the origin moves no further than the point does.
	return x.Mid().Sqr().Add(y.Mid().Sqr()).Sqrt().widen(x.rad.add(y.rad))
}

// exactInt returns n with radius zero and precision p, however long n is.
func exactInt(n integer.Int, p precision) Ball { return Ball{man: n.Big(), precision: p} }
