// Package integer provides integers and fractions of any size as immutable values, and elementary
// number theory: primes, factoring and congruences.
package integer

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/remyoudompheng/bigfft"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Int is an integer. The zero value is 0. Compare with [Int.Equal] or [Int.Cmp], not with ==.
// Division by zero panics with an error that wraps [algebra.ErrDivisionByZero].
type Int struct {
	_     [0]func() // makes == a compile error
	small int64
	large *big.Int // nil exactly when the value fits in small
}

// New returns n as an Int.
func New[T ~int | ~int32 | ~int64](n T) Int { return Int{small: int64(n)} }

// FromUint64 returns n as an Int.
func FromUint64(n uint64) Int {
	if n <= math.MaxInt64 {
		return Int{small: int64(n)}
	}
	return Int{large: new(big.Int).SetUint64(n)}
}

// FromBig returns z as an Int, without copying: the caller must not change z afterwards.
func FromBig(z *big.Int) Int {
	if z.IsInt64() {
		return Int{small: z.Int64()}
	}
	return Int{large: z}
}

// Parse reads a decimal integer with an optional sign.
func Parse(s string) (Int, bool) {
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return Int{small: n}, true
	}
	z, ok := new(big.Int).SetString(s, 10)
	if !ok {
		return Int{}, false
	}
	return FromBig(z), true
}

// Big returns a as a big.Int that the caller must not change.
func (a Int) Big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// Int64 returns a, and whether it fits.
func (a Int) Int64() (int64, bool) { return a.small, a.large == nil }

// Int returns a, and whether it fits.
func (a Int) Int() (int, bool) { return int(a.small), a.large == nil && int64(int(a.small)) == a.small }

// Float64 returns the nearest float64, which may be infinite.
func (a Int) Float64() float64 {
	if a.large == nil {
		return float64(a.small)
	}
	f, _ := a.large.Float64()
	return f
}

// Log returns an approximation to the natural logarithm of |a|, for a of any size.
func (a Int) Log() float64 {
	shift := max(a.BitLen()-62, 0)
	return math.Log(a.Abs().Rsh(uint(shift)).Float64()) + float64(shift)*math.Ln2
}

func (a Int) String() string {
	if a.large == nil {
		return strconv.FormatInt(a.small, 10)
	}
	return a.large.String()
}

// IsZero reports whether a is 0.
func (a Int) IsZero() bool { return a.large == nil && a.small == 0 }

// IsOne reports whether a is 1.
func (a Int) IsOne() bool { return a.large == nil && a.small == 1 }

// IsOdd reports whether a is odd.
func (a Int) IsOdd() bool { return a.small&1 == 1 || a.large != nil && a.large.Bits()[0]&1 == 1 }

// Sign returns -1, 0 or 1.
func (a Int) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// BitLen returns the number of bits in |a|.
func (a Int) BitLen() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return bits.Len64(magnitude(a.small))
}

// Cmp returns the sign of a - b.
func (a Int) Cmp(b Int) int {
	switch {
	case a.large == nil && b.large == nil:
		return cmp.Compare(a.small, b.small)
	case a.large == nil:
		return -b.large.Sign()
	case b.large == nil:
		return a.large.Sign()
	}
	return a.large.Cmp(b.large)
}

// Equal reports whether a = b.
func (a Int) Equal(b Int) bool { return a.Cmp(b) == 0 }

// Neg returns -a.
func (a Int) Neg() Int { return Int{}.Sub(a) }

// Abs returns |a|.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if s := a.small + b.small; a.large == nil && b.large == nil && (s^a.small)&(s^b.small) >= 0 {
		return Int{small: s}
	}
	return FromBig(new(big.Int).Add(a.Big(), b.Big()))
}

// Sub returns a - b.
func (a Int) Sub(b Int) Int {
	if d := a.small - b.small; a.large == nil && b.large == nil && (a.small^b.small)&(d^a.small) >= 0 {
		return Int{small: d}
	}
	return FromBig(new(big.Int).Sub(a.Big(), b.Big()))
}

// Mul returns a·b.
func (a Int) Mul(b Int) Int {
	switch {
	case a.large == nil && b.large == nil:
		if hi, lo := bits.Mul64(magnitude(a.small), magnitude(b.small)); hi == 0 && lo <= math.MaxInt64 {
			return Int{small: a.small * b.small}
		}
	case a.IsOne():
		return b
	case b.IsOne():
		return a
	case a.large != nil && b.large != nil:
		return Int{large: bigfft.Mul(a.large, b.large)}
	}
	return FromBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// MulInt returns a·n.
func (a Int) MulInt(n int) Int { return a.Mul(New(n)) }

// AddInt returns a + n.
func (a Int) AddInt(n int) Int { return a.Add(New(n)) }

// DivMod returns the quotient rounded down and the remainder, which has the sign of b, as in Python.
func (a Int) DivMod(b Int) (q, r Int) {
	switch {
	case b.IsZero():
		work.Fail(algebra.ErrDivisionByZero)
	case b.IsOne():
		return a, Int{}
	case a.large == nil && b.large == nil && b.small != -1:
		q, r = Int{small: a.small / b.small}, Int{small: a.small % b.small}
	default:
		bigQ, bigR := new(big.Int).QuoRem(a.Big(), b.Big(), new(big.Int))
		q, r = FromBig(bigQ), FromBig(bigR)
	}
	if r.Sign()*b.Sign() < 0 {
		return q.AddInt(-1), r.Add(b)
	}
	return q, r
}

// Div returns a/b rounded down.
func (a Int) Div(b Int) Int {
	q, _ := a.DivMod(b)
	return q
}

// Mod returns the remainder of [Int.DivMod].
func (a Int) Mod(b Int) Int {
	_, r := a.DivMod(b)
	return r
}

// ModWord returns the residue of a in [0, m), for m > 0, without allocating.
func (a Int) ModWord(m uint64) uint64 {
	var r uint64
	if a.large == nil {
		r = magnitude(a.small) % m
	} else {
		words := a.large.Bits()
		for i := len(words) - 1; i >= 0; i-- {
			if bits.UintSize == 64 {
				_, r = bits.Div64(r, uint64(words[i]), m)
			} else {
				_, r = bits.Div64(r>>32, r<<32|uint64(words[i]), m)
			}
		}
	}
	if r != 0 && a.Sign() < 0 {
		return m - r
	}
	return r
}

// Divides reports whether b is a multiple of a.
func (a Int) Divides(b Int) bool {
	if a.IsZero() {
		return b.IsZero()
	}
	return b.Mod(a).IsZero()
}

// Pow returns aⁿ for n ≥ 0.
func (a Int) Pow(n int) Int {
	if n < 0 {
		work.Rejectf("an integer has no integer power %d", n)
	}
	power := New(1)
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		power = power.Mul(power)
		if n>>i&1 == 1 {
			power = power.Mul(a)
		}
	}
	return power
}

// Lsh returns a·2ⁿ.
func (a Int) Lsh(n uint) Int {
	if a.large == nil && n < 63 && uint(a.BitLen())+n < 63 {
		return Int{small: a.small << n}
	}
	return FromBig(new(big.Int).Lsh(a.Big(), n))
}

// Rsh returns a/2ⁿ rounded down.
func (a Int) Rsh(n uint) Int {
	if a.large == nil {
		return Int{small: a.small >> n}
	}
	return FromBig(new(big.Int).Rsh(a.large, n))
}

// GCD returns the greatest common divisor of a and b, which is not negative.
func GCD(a, b Int) Int {
	if a.large != nil && b.large == nil {
		a, b = b, a
	}
	switch {
	case a.IsZero():
		return b.Abs()
	case a.large != nil:
		return FromBig(new(big.Int).GCD(nil, nil, a.large, b.large))
	case a.small == 1:
		return a
	}
	u := magnitude(a.small)
	return FromUint64(modp.GCD(u, b.ModWord(u)))
}

// LCM returns the least common multiple of a and b, which is not negative.
func LCM(a, b Int) Int {
	if a.IsZero() || b.IsZero() {
		return Int{}
	}
	return a.Mul(b.Div(GCD(a, b))).Abs()
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}
