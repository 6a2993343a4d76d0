package integer

// Rational reconstruction, by Euclid's algorithm stopped half way.
//
// The steps that remove g bits from a pair depend only on its top 2g + 2 bits: their matrix has entries
// below 2^g, so the lower bits cannot outweigh remainders that are kept above 2^(g+2). With g = 31 the
// matrix is found in machine words, which is Lehmer's method. With g a quarter of the length it is found
// by recursion, which is the half-gcd. The last quotient may come out too small by one; the pair is then
// out of order, and the next step puts that right.

import (
	"math/big"

	"github.com/remyoudompheng/bigfft"
)

// Reconstruct returns the fraction that is a modulo m > 0 and whose numerator and denominator are at
// most √(m/2) in size, and whether there is one.
func Reconstruct(a, m Int) (Rat, bool) {
	bound := m.AddInt(-1).Rsh(1).Sqrt()
	if bound.IsZero() {
		return a.Mod(m).Rat(), true
	}
	return ReconstructBounded(a, m, bound, bound)
}

// ReconstructBounded returns the fraction that is a modulo m > 0, with |numerator| ≤ numBound and
// denominator ≤ denBound, and whether there is one. It needs 2·numBound·denBound < m.
func ReconstructBounded(a, m, numBound, denBound Int) (Rat, bool) {
	if small := a.SymmetricMod(m); small.Abs().Cmp(numBound) <= 0 {
		return small.Rat(), true
	}
	e := euclid{pairs: []pair{{new(big.Int).Set(m.Big()), new(big.Int).Set(a.Mod(m).Big())}, {big.NewInt(0), big.NewInt(1)}}}
	e.shrink(numBound.BitLen())
	for bound := numBound.Big(); e.pairs[0][1].Cmp(bound) > 0; {
		e.step(-1)
	}
	num, den := FromBig(e.pairs[0][1]), FromBig(e.pairs[1][1])
	if den.Abs().Cmp(denBound) > 0 || !GCD(num, den).IsOne() {
		return Rat{}, false
	}
	return reduced(num, den), true
}

type pair [2]*big.Int

// euclid takes the steps of Euclid's algorithm on pairs[0], and the same steps on the other pairs.
type euclid struct {
	pairs   []pair
	q, t, u big.Int
}

// step takes one step, unless the remainder would have no more than floor bits.
func (e *euclid) step(floor int) bool {
	if e.q.QuoRem(e.pairs[0][0], e.pairs[0][1], &e.t); e.t.BitLen() <= floor {
		return false
	}
	for i, p := range e.pairs {
		e.pairs[i] = pair{p[1], p[0].Sub(p[0], e.t.Mul(&e.q, p[1]))}
	}
	return true
}

// shrink takes steps for as long as both numbers keep more than floor bits.
func (e *euclid) shrink(floor int) {
	const recursionBits = 1500
	words := [2]pair{{new(big.Int), new(big.Int)}, {new(big.Int), new(big.Int)}}
	for e.pairs[0][1].BitLen() > floor {
		a, b := e.pairs[0][0], e.pairs[0][1]
		n := a.BitLen()
		gain := min(n-floor-1, n/4)
		if gain <= recursionBits {
			gain = min(n-floor-1, n/2-1, 31)
		}
		var columns []pair
		switch drop := uint(n - 2*gain - 2); {
		case gain < 2 || a.Cmp(b) < 0:
		case gain > recursionBits:
			top := euclid{pairs: []pair{
				{new(big.Int).Rsh(a, drop), new(big.Int).Rsh(b, drop)},
				{big.NewInt(1), big.NewInt(0)}, {big.NewInt(0), big.NewInt(1)},
			}}
			top.shrink(gain + 2)
			columns = top.pairs[1:]
		default:
			x, y := e.t.Rsh(a, drop).Uint64(), e.u.Rsh(b, drop).Uint64()
			s0, s1, t0, t1 := int64(1), int64(0), int64(0), int64(1)
			for y != 0 && (x%y)>>(gain+2) != 0 {
				q := int64(x / y)
				x, y, s0, s1, t0, t1 = y, x%y, s1, s0-q*s1, t1, t0-q*t1
			}
			words[0][0].SetInt64(s0)
			words[0][1].SetInt64(s1)
			words[1][0].SetInt64(t0)
			words[1][1].SetInt64(t1)
			columns = words[:]
		}
		if columns != nil && columns[0][1].Sign() != 0 {
			e.apply(columns[0], columns[1])
		} else if !e.step(floor) {
			return
		}
	}
}

// apply replaces each pair (a, b) by a·s + b·t.
func (e *euclid) apply(s, t pair) {
	mul := (*big.Int).Mul
	if t[1].BitLen() > 100_000 {
		mul = func(z, x, y *big.Int) *big.Int { return z.Set(bigfft.Mul(x, y)) }
	}
	for _, p := range e.pairs {
		mul(&e.q, p[0], s[1])
		p[0].Add(mul(&e.t, p[0], s[0]), mul(&e.u, p[1], t[0]))
		p[1].Add(&e.q, mul(&e.u, p[1], t[1]))
	}
}

// ContinuedFraction returns the partial quotients of a. The last is above 1, unless it is the only one.
func (a Rat) ContinuedFraction() []Int {
	var quotients []Int
	for num, den := a.Num(), a.Den(); !den.IsZero(); {
		q, r := num.DivMod(den)
		quotients, num, den = append(quotients, q), den, r
	}
	return quotients
}

// Convergents returns the value of each beginning of a continued fraction, whose partial quotients must
// be positive after the first.
func Convergents(quotients []Int) []Rat {
	convergents := make([]Rat, len(quotients))
	p0, q0, p1, q1 := New(0), New(1), New(1), New(0)
	for i, a := range quotients {
		p0, q0, p1, q1 = p1, q1, a.Mul(p1).Add(p0), a.Mul(q1).Add(q0)
		convergents[i] = reduced(p1, q1)
	}
	return convergents
}
