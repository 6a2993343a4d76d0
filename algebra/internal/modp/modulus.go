// Package modp computes modulo a prime that fits a machine word.
//
// Residues are uint64 values in [0, p), and a [Modulus] does the arithmetic: on scalars, on vectors,
// on dense polynomials and on dense matrices. Arguments must be reduced unless a comment says otherwise.
package modp

import (
	"math/big"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Limit is the bound that every modulus stays below.
const Limit = 1 << 63

// Modulus is a number P with the constants that replace division by P with products. It is cheap to
// make and to copy. The ring operations are right for any P; the others need P to be prime.
type Modulus struct {
	P       uint64
	shift   uint8  // P<<shift has its top bit set
	recip   uint64 // ⌊(2^128 - 1) / (P<<shift)⌋ - 2^64
	barrett uint64 // ⌊2^64 / P⌋
}

// New returns the modulus p, where 2 ≤ p < [Limit].
func New(p uint64) Modulus {
	if p < 2 || p >= Limit {
		panic("modp: modulus out of range")
	}
	shift := uint8(bits.LeadingZeros64(p))
	recip, _ := bits.Div64(^(p << shift), ^uint64(0), p<<shift)
	barrett, _ := bits.Div64(1, 0, p)
	return Modulus{P: p, shift: shift, recip: recip, barrett: barrett}
}

// Add returns a + b.
func (m Modulus) Add(a, b uint64) uint64 { return min(a+b, a+b-m.P) }

// Sub returns a - b.
func (m Modulus) Sub(a, b uint64) uint64 { return min(a-b, a-b+m.P) }

// Neg returns -a.
func (m Modulus) Neg(a uint64) uint64 { return min(-a, m.P-a) }

// Mul returns a·b. Only a has to be reduced.
func (m Modulus) Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a<<(m.shift&63), b)
	return remainder(hi, lo, m.P<<(m.shift&63), m.recip) >> (m.shift & 63)
}

// MulAdd returns a·b + c.
func (m Modulus) MulAdd(a, b, c uint64) uint64 { return m.Add(m.Mul(a, b), c) }

// remainder returns (hi·2^64 + lo) mod d, for hi < d and d ≥ 2^63, by the method of Möller and Granlund.
func remainder(hi, lo, d, recip uint64) uint64 {
	q, frac := bits.Mul64(hi, recip)
	frac, carry := bits.Add64(frac, lo, 0)
	r := lo - (q+hi+carry+1)*d
	if r > frac {
		r += d
	}
	return min(r, r-d)
}

// Reduce returns the residue of any word.
func (m Modulus) Reduce(a uint64) uint64 {
	q, _ := bits.Mul64(a, m.barrett)
	a -= q * m.P
	return min(a, a-m.P)
}

// Reduce128 returns the residue of hi·2^64 + lo, for any two words.
func (m Modulus) Reduce128(hi, lo uint64) uint64 {
	if hi >= m.P {
		hi = m.Reduce(hi)
	}
	s := m.shift & 63
	return remainder(hi<<s|lo>>((64-s)&63), lo<<s, m.P<<s, m.recip) >> s
}

// FromInt64 returns the residue of a.
func (m Modulus) FromInt64(a int64) uint64 {
	if a < 0 {
		return m.Neg(m.Reduce(-uint64(a)))
	}
	return m.Reduce(uint64(a))
}

// FromBig returns the residue of a.
func (m Modulus) FromBig(a *big.Int) uint64 {
	var r uint64
	words := a.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		if bits.UintSize == 64 {
			r = m.Reduce128(r, uint64(words[i]))
		} else {
			r = m.Reduce128(r>>32, r<<32|uint64(words[i]))
		}
	}
	if a.Sign() < 0 {
		return m.Neg(r)
	}
	return r
}

// Symmetric returns the representative of a in (-P/2, P/2].
func (m Modulus) Symmetric(a uint64) int64 {
	if a > m.P/2 {
		return int64(a - m.P)
	}
	return int64(a)
}

// Inv returns 1/a, and unwinds with [algebra.ErrDivisionByZero] if there is none.
func (m Modulus) Inv(a uint64) uint64 {
	inverse, ok := m.TryInv(a)
	if !ok {
		work.Failf(algebra.ErrDivisionByZero, "%d has no inverse modulo %d", a, m.P)
	}
	return inverse
}

// TryInv returns 1/a and whether it exists.
func (m Modulus) TryInv(a uint64) (uint64, bool) {
	r, s, t := m.P, int64(0), int64(1)
	for a != 0 {
		q := r / a
		r, a = a, r-q*a
		s, t = t, s-int64(q)*t
	}
	if s < 0 {
		s += int64(m.P)
	}
	return uint64(s), r == 1
}

// Div returns a/b, and unwinds as [Modulus.Inv] does.
func (m Modulus) Div(a, b uint64) uint64 { return m.Mul(a, m.Inv(b)) }

// Pow returns a^e, where 0^0 is 1.
func (m Modulus) Pow(a, e uint64) uint64 {
	r := uint64(1)
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			r = m.Mul(r, a)
		}
		a = m.Mul(a, a)
	}
	return r
}

// Legendre returns 1 if a is a nonzero square, -1 if it is no square, and 0 if it is 0.
func (m Modulus) Legendre(a uint64) int {
	if m.P == 2 {
		return int(a)
	}
	return Jacobi(a, m.P)
}

// Jacobi returns the Jacobi symbol (a/n), for any a and odd n.
func Jacobi(a, n uint64) int {
	var flips uint64 // bit 1 is set if the sign has changed
	a %= n
	for a != 0 {
		twos := bits.TrailingZeros64(a)
		a >>= twos
		flips ^= uint64(twos) << 1 & (n ^ n>>1)
		diff, borrow := bits.Sub64(a, n, 0)
		swap := -borrow
		flips ^= a & n & swap
		n += diff & swap
		a = (diff ^ swap) - swap
	}
	if n != 1 {
		return 0
	}
	return 1 - int(flips&2)
}

// Sqrt returns the lesser square root of a, and whether there is one. It uses Tonelli and Shanks's
// method, and gives false or a true root if P is composite.
func (m Modulus) Sqrt(a uint64) (uint64, bool) {
	if a <= 1 {
		return a, true
	}
	twos := bits.TrailingZeros64(m.P - 1)
	odd := (m.P - 1) >> twos
	w := m.Pow(a, odd/2)
	root := m.Mul(a, w)
	excess := m.Mul(root, w) // root² = a·excess throughout
	var unit uint64          // has order 2^twos, once it is needed
	for excess != 1 {
		order := 0
		for t := excess; t != 1 && order < twos; t = m.Mul(t, t) {
			order++
		}
		if order >= twos {
			return 0, false
		}
		if unit == 0 {
			for unit = 2; Jacobi(unit, m.P) == 1; {
				unit++
			}
			unit = m.Pow(unit, odd)
		}
		for ; twos > order+1; twos-- {
			unit = m.Mul(unit, unit)
		}
		root = m.Mul(root, unit)
		unit, twos = m.Mul(unit, unit), order
		excess = m.Mul(excess, unit)
	}
	return min(root, m.P-root), true
}

// Multiplier is a residue W prepared for many products, by Shoup's method.
type Multiplier struct {
	W        uint64
	quotient uint64 // ⌊W·2^64 / P⌋
}

// Multiplier prepares w for [Modulus.MulBy].
func (m Modulus) Multiplier(w uint64) Multiplier {
	quotient, _ := bits.Div64(w, 0, m.P)
	return Multiplier{w, quotient}
}

// MulBy returns a·w for any word a, about three times as fast as [Modulus.Mul].
func (m Modulus) MulBy(a uint64, w Multiplier) uint64 {
	r := w.lazy(a, m.P)
	return min(r, r-m.P)
}

// lazy returns a·w modulo p, in [0, 2p).
func (w Multiplier) lazy(a, p uint64) uint64 {
	q, _ := bits.Mul64(a, w.quotient)
	return a*w.W - q*p
}
