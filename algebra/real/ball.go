package real

import (
	"math"
	"math/big"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const (
	// MaxPrec is the largest precision of a field, in bits: about ten million digits.
	MaxPrec = 1 << 25
	// minPrec is the least number of bits that a result is rounded to.
	minPrec = 32
	// maxExp bounds binary exponents, far enough from the range of an int that sums of them are safe.
	maxExp = math.MaxInt >> 3
	// maxExactBits bounds the size of an integer or a fraction that is made from a ball.
	maxExactBits = 1 << 28
)

// precision says how many bits are kept, and how many of them are shown.
type precision struct{ kept, shown int32 }

func bitsOf(prec int) precision { return precision{int32(prec), int32(prec)} }

func (p precision) join(q precision) precision {
	return precision{max(p.kept, q.kept), max(p.shown, q.shown)}
}

// Ball is a real number known to lie within a radius of a midpoint. It has a precision, the number of bits
// that midpoints computed from it keep; of two operands the larger counts. The zero value is exactly 0.
type Ball struct {
	man *big.Int // the midpoint is man·2^exp; nil means 0
	exp int
	rad bound
	precision
	literal *integer.Rat // the value of a decimal that was typed, which any field can take in full
}

var bigZero, bigOne = new(big.Int), big.NewInt(1)

// New returns n with the given precision in bits.
func New(n, prec int) Ball { return Ball{man: big.NewInt(int64(n)), precision: bitsOf(prec)} }

// FromInt returns n rounded to prec bits.
func FromInt(n integer.Int, prec int) Ball { return Ball{man: n.Big()}.WithPrec(prec) }

// FromRat returns q rounded to prec bits.
func FromRat(q integer.Rat, prec int) Ball {
	if q.IsInt() {
		return FromInt(q.Num(), prec)
	}
	return FromInt(q.Num(), prec+8).Div(FromInt(q.Den(), prec+8)).WithPrec(prec)
}

// FromFloat returns exactly f, or the whole line if f is not finite.
func FromFloat(f float64, prec int) Ball {
	x := newBound(math.Abs(f), 0).ball(bitsOf(prec))
	if f < 0 {
		return x.Neg()
	}
	return x
}

// rounded returns man·2^exp ± rad at precision p. It may change man.
func rounded(man *big.Int, exp int, rad bound, p precision) Ball {
	if extra := man.BitLen() - int(max(p.kept, minPrec)); extra > 0 {
		if man.TrailingZeroBits() < uint(extra) {
			rad = rad.add(powerOfTwo(exp + extra))
		}
		man.Rsh(man, uint(extra))
		exp += extra
	}
	x := Ball{man: man, exp: exp, rad: rad, precision: p}
	switch {
	case rad.isInf() || rad.exp > maxExp || exp > maxExp && man.Sign() != 0:
		return x.whole()
	case man.Sign() == 0:
		x.exp = 0
	case exp < -maxExp:
		x = x.around(x.upper())
	}
	x.rad.exp = max(x.rad.exp, -maxExp)
	return x
}

func (x Ball) mantissa() *big.Int {
	if x.man == nil {
		return bigZero
	}
	return x.man
}

// whole returns the whole line at the precision of x.
func (x Ball) whole() Ball { return x.around(unbounded) }

// around returns 0 ± rad at the precision of x.
func (x Ball) around(rad bound) Ball { return Ball{rad: rad, precision: x.precision} }

// small returns n at the precision of x.
func (x Ball) small(n int) Ball { return Ball{man: big.NewInt(int64(n)), precision: x.precision} }

// widen adds rad to the radius.
func (x Ball) widen(rad bound) Ball {
	if rad.isInf() {
		return x.whole()
	}
	x.rad, x.literal = x.rad.add(rad), nil
	return x
}

// top returns the least e with |midpoint| < 2^e, for a midpoint that is not zero.
func (x Ball) top() int { return x.exp + x.mantissa().BitLen() }

func (x Ball) midBound(rounding float64) bound {
	f, e := leading(x.mantissa())
	return newBound(f*rounding, e+x.exp)
}

// upper and lower bound |x|.
func (x Ball) upper() bound { return x.midBound(roundUp).add(x.rad) }
func (x Ball) lower() bound { return x.midBound(roundDown).subDown(x.rad) }

func (x Ball) at(p precision) Ball {
	if x.mantissa().BitLen() <= int(p.kept) {
		x.precision, x.literal = p, nil
		return x
	}
	return rounded(new(big.Int).Set(x.man), x.exp, x.rad, p)
}

// guarded returns x with more bits for intermediate results.
func (x Ball) guarded(extra int) Ball { return x.WithPrec(x.Prec() + extra) }

// Prec returns the number of bits that results computed from x keep.
func (x Ball) Prec() int { return int(max(x.kept, minPrec)) }

// WithPrec returns x with another precision. Raising it does not shrink the radius.
func (x Ball) WithPrec(prec int) Ball { return x.at(bitsOf(max(prec, minPrec))) }

// Mid returns the midpoint, as a ball of radius zero.
func (x Ball) Mid() Ball { return Ball{man: x.man, exp: x.exp, precision: x.precision} }

// Rad returns the radius, as a ball of radius zero.
func (x Ball) Rad() Ball { return x.rad.ball(x.precision) }

// simple returns x as a fraction if it was typed as one, or contains one with few digits, such as the
// 1 in 0.1·10.
func (x Ball) simple() (integer.Rat, bool) {
	if x.literal != nil {
		return *x.literal, true
	}
	if !x.isSharp() || max(x.top(), -x.top()) > maxExactBits {
		return integer.Rat{}, false
	}
	if x.IsExact() {
		return x.MidRat(), true
	}
	if x.ContainsZero() {
		return integer.Rat{}, true
	}
	q := simplestBetween(x.Min().MidRat(), x.Max().MidRat())
	return q, q.Num().BitLen()+q.Den().BitLen() <= x.Accuracy()*2/3
}

// Min returns an exact number that is at most every point of x.
func (x Ball) Min() Ball { return x.Neg().Max().Neg() }

// Max returns an exact number that is at least every point of x.
func (x Ball) Max() Ball {
	if x.rad.isZero() || x.rad.isInf() {
		return x
	}
	end := x.Mid().Add(x.Rad())
	// Twice the rounding error covers that of adding it.
	return end.Mid().guarded(64).Add(end.Rad().Shift(1)).Mid().withPrecision(x.precision)
}

func (x Ball) withPrecision(p precision) Ball {
	x.precision = p
	return x
}

// AddError returns x with its radius increased by the largest absolute value in err.
func (x Ball) AddError(err Ball) Ball { return x.widen(err.upper()) }

// Union returns a ball that contains x and y.
func (x Ball) Union(y Ball) Ball {
	lo, hi := x.Min(), x.Max()
	if other := y.Min(); other.CmpMid(lo) < 0 {
		lo = other
	}
	if other := y.Max(); other.CmpMid(hi) > 0 {
		hi = other
	}
	if !x.IsFinite() || !y.IsFinite() {
		return x.whole()
	}
	return lo.Add(hi).Shift(-1).AddError(hi.Sub(lo).Shift(-1))
}

// IsExact reports whether the radius is zero.
func (x Ball) IsExact() bool { return x.rad.isZero() }

// IsExactZero reports whether x is 0 with radius zero.
func (x Ball) IsExactZero() bool { return x.rad.isZero() && x.mantissa().Sign() == 0 }

// IsFinite reports whether the radius is finite.
func (x Ball) IsFinite() bool { return !x.rad.isInf() }

// Sign returns 1 if all of x is positive, -1 if all of it is negative, and 0 if neither is certain.
func (x Ball) Sign() int {
	if x.lower().isZero() {
		return 0
	}
	return x.man.Sign()
}

// ContainsZero reports whether x may be 0.
func (x Ball) ContainsZero() bool { return x.Sign() == 0 }

// Less reports whether x < y for certain.
func (x Ball) Less(y Ball) bool { return x.Sub(y).Sign() < 0 }

// Overlaps reports whether x and y may be equal.
func (x Ball) Overlaps(y Ball) bool { return x.Sub(y).ContainsZero() }

// Contains reports whether all of y lies in x for certain.
func (x Ball) Contains(y Ball) bool { return !x.rad.less(x.Mid().Sub(y).upper()) }

// CmpMid compares the midpoints.
func (x Ball) CmpMid(y Ball) int { return x.Mid().Sub(y.Mid()).mantissa().Sign() }

// Accuracy returns about how many leading bits of x are right: none if it contains 0, and
// [math.MaxInt32] if it is exact.
func (x Ball) Accuracy() int {
	switch {
	case x.IsExact():
		return math.MaxInt32
	case x.ContainsZero():
		return 0
	}
	return max(0, x.top()-1-x.rad.exp)
}

// Log2 returns about the binary logarithm of the largest absolute value in x, which may be infinite.
func (x Ball) Log2() float64 { return x.upper().log2() }

// Float64 returns the float64 nearest to the midpoint, or NaN if x is not finite.
func (x Ball) Float64() float64 {
	if !x.IsFinite() {
		return math.NaN()
	}
	f := new(big.Float).SetInt(x.mantissa())
	nearest, _ := f.SetMantExp(f, min(max(x.exp, -1<<30), 1<<30)).Float64()
	return nearest
}

// fixed returns the midpoint times 2^point, rounded down.
func (x Ball) fixed(point int) *big.Int {
	n := x.exp + point
	if n > maxExactBits && x.mantissa().Sign() != 0 {
		work.Failf(algebra.ErrTooLarge, "%v is too large to write out", x)
	}
	if n >= 0 {
		return new(big.Int).Lsh(x.mantissa(), uint(n))
	}
	return new(big.Int).Rsh(x.mantissa(), uint(-n))
}

// MidRat returns the midpoint as a fraction. It panics with [algebra.ErrTooLarge] if that would be huge.
func (x Ball) MidRat() integer.Rat {
	point := -x.exp - int(x.mantissa().TrailingZeroBits())
	if point <= 0 || x.mantissa().Sign() == 0 {
		return integer.FromBig(x.fixed(0)).Rat()
	}
	if point > maxExactBits {
		work.Failf(algebra.ErrTooLarge, "%v is too small to write as a fraction", x)
	}
	return integer.ReducedRat(integer.FromBig(x.fixed(point)), integer.New(1).Lsh(uint(point)))
}

// Round returns the integer nearest to the midpoint; a half goes up.
func (x Ball) Round() integer.Int { return integer.FromBig(x.fixed(1)).AddInt(1).Rsh(1) }

// Floor returns the floor of the midpoint, and whether that is the floor of all of x.
func (x Ball) Floor() (integer.Int, bool) {
	return integer.FromBig(x.fixed(0)), x.IsFinite() && x.Min().fixed(0).Cmp(x.Max().fixed(0)) == 0
}

// UniqueInt returns the integer in x, if x is too narrow to hold two and may hold one.
func (x Ball) UniqueInt() (integer.Int, bool) {
	n := x.Round()
	return n, x.rad.less(powerOfTwo(-2)) && x.Overlaps(Ball{man: n.Big()})
}

// simplestBetween returns the fraction with the least denominator in [lo, hi], by continued fractions.
func simplestBetween(lo, hi integer.Rat) integer.Rat {
	if hi.Sign() < 0 {
		return simplestBetween(hi.Neg(), lo.Neg()).Neg()
	}
	if lo.Sign() <= 0 {
		return integer.Rat{}
	}
	a, b, c, d := lo.Num(), lo.Den(), hi.Num(), hi.Den()
	p, q, p0, q0 := integer.New(1), integer.New(0), integer.New(0), integer.New(1)
	for {
		n, rest := a.DivMod(b)
		done := rest.IsZero()
		if !done && n.AddInt(1).Mul(d).Cmp(c) <= 0 {
			n, done = n.AddInt(1), true
		}
		p, q, p0, q0 = n.Mul(p).Add(p0), n.Mul(q).Add(q0), p, q
		if done {
			return integer.ReducedRat(p, q)
		}
		a, b, c, d = d, c.Sub(n.Mul(d)), b, rest
	}
}
