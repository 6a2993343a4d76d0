// Package reduction finds how an elliptic curve over ℚ reduces at a prime: the Kodaira symbol, the
// exponent of the conductor, the Tamagawa number and the root number.
//
// Above 3 they can be read from c4, c6 and the discriminant. At 2 and 3 it follows Tate's algorithm,
// where every root of a polynomial modulo p is found by trial.
package reduction

import (
	"math"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
)

// Local describes the reduction at one prime.
type Local struct {
	Prime     integer.Int
	Kodaira   string // such as "I0", "I5", "III" or "I2*"
	Valuation int    // of the minimal discriminant
	Conductor int    // the exponent of the prime
	Tamagawa  int
	Split     int // 1 for split multiplicative reduction, -1 for non-split, otherwise 0
	Root      int // the root number
}

// valuation is the exponent of p in n, and is large for n = 0.
func valuation(n, p integer.Int) int {
	if n.IsZero() {
		return math.MaxInt16
	}
	v, _ := integer.Valuation(n, p)
	return v
}

// At returns the reduction at the prime p. The model need not be minimal.
func At(m *weierstrass.Model, p integer.Int) Local {
	m = m.MinimalAt(p)
	v := valuation(m.Disc, p)
	l := Local{Prime: p, Kodaira: "I" + strconv.Itoa(v), Valuation: v, Tamagawa: 1, Root: 1}
	switch {
	case v == 0:
	case !p.Divides(m.C4):
		l.Conductor, l.Split, l.Tamagawa = 1, integer.Kronecker(m.C6.Neg(), p), v
		if l.Root = -l.Split; l.Split < 0 {
			l.Tamagawa = 2 - v%2
		}
	default:
		var f fibre
		if small, ok := p.Int(); ok && small <= 3 {
			f = (&wild{m, small}).fibre()
		} else {
			f = tameFibre(m, p, v)
		}
		l.Kodaira, l.Tamagawa, l.Conductor = f.symbol, f.rational, v+1-f.components
		l.Root = additiveRoot(m, l)
	}
	return l
}

// fibre is a special fibre with additive reduction.
type fibre struct {
	symbol     string
	components int
	rational   int // the number of rational components of multiplicity 1
}

func starred(n, rational int) fibre { return fibre{"I" + strconv.Itoa(n) + "*", n + 5, rational} }

func tameFibre(m *weierstrass.Model, p integer.Int, v int) fibre {
	symbol := func(n integer.Int, v int) int { return integer.Kronecker(n.Div(p.Pow(v)), p) }
	switch {
	case v > 6 && valuation(m.C4, p) == 2 && v%2 == 1:
		return starred(v-6, 3+symbol(m.Disc.Mul(m.C6), v+3))
	case v > 6 && valuation(m.C4, p) == 2:
		return starred(v-6, 3+symbol(m.Disc, v))
	case v == 2:
		return fibre{"II", 1, 1}
	case v == 3:
		return fibre{"III", 2, 2}
	case v == 4:
		return fibre{"IV", 3, 2 + symbol(m.C6.MulInt(-6), 2)}
	case v == 8:
		return fibre{"IV*", 7, 2 + symbol(m.C6.MulInt(-6), 4)}
	case v == 9:
		return fibre{"III*", 8, 2}
	case v == 10:
		return fibre{"II*", 9, 1}
	case symbol(m.Disc, 6) < 0:
		return starred(0, 2)
	case splits(m.C4.Div(p.Pow(2)).MulInt(3), m.C6.Div(p.Pow(3)).MulInt(2), p):
		return starred(0, 4)
	}
	return starred(0, 1)
}

// splits reports whether T^p = T modulo p and T³ - a·T - b.
func splits(a, b, p integer.Int) bool {
	a, b = a.Mod(p), b.Mod(p)
	power := [3]integer.Int{integer.New(1)}
	for i, bits := p.BitLen()-1, p.Big(); i >= 0; i-- {
		var product [6]integer.Int
		for j, s := range power {
			for k, t := range power {
				at := j + k + int(bits.Bit(i))
				product[at] = product[at].Add(s.Mul(t))
			}
		}
		for j := 5; j >= 3; j-- {
			product[j-2], product[j-3] = product[j-2].Add(a.Mul(product[j])), product[j-3].Add(b.Mul(product[j]))
		}
		power = [3]integer.Int{product[0].Mod(p), product[1].Mod(p), product[2].Mod(p)}
	}
	return power[0].IsZero() && power[1].IsOne() && power[2].IsZero()
}

// wild is a minimal model with additive reduction at p = 2 or 3, which Tate's algorithm moves about.
type wild struct {
	*weierstrass.Model
	p int
}

func (w *wild) power(k int) integer.Int { return integer.New(w.p).Pow(k) }

func (w *wild) divides(k int, numbers ...integer.Int) bool {
	for _, n := range numbers {
		if !w.power(k).Divides(n) {
			return false
		}
	}
	return true
}

// digit returns n/p^k modulo p.
func (w *wild) digit(n integer.Int, k int) int { return int(n.Div(w.power(k)).ModWord(uint64(w.p))) }

// roots counts the roots modulo p of a polynomial, given from its leading coefficient down, and returns
// the repeated root, or -1 if there is none.
func (w *wild) roots(coeffs ...int) (count, repeated int) {
	repeated = -1
	for x := range w.p {
		value, slope := 0, 0
		for _, c := range coeffs {
			value, slope = value*x+c, slope*x+value
		}
		if value%w.p == 0 {
			if count++; slope%w.p == 0 {
				repeated = x
			}
		}
	}
	return count, repeated
}

// separateY looks at Y² + a3/p^k·Y - a6/p^2k. If its roots differ it returns how many are rational;
// otherwise it moves the repeated one to 0.
func (w *wild) separateY(k int) (count int, distinct bool) {
	count, repeated := w.roots(1, w.digit(w.A3, k), -w.digit(w.A6, 2*k))
	if repeated > 0 {
		w.Model = w.Shift(integer.Int{}, integer.Int{}, w.power(k).MulInt(repeated))
	}
	return count, repeated < 0
}

// separateX is like separateY for a polynomial in x/p^k.
func (w *wild) separateX(k int, coeffs ...int) (count int, distinct bool) {
	count, repeated := w.roots(coeffs...)
	if repeated > 0 {
		w.Model = w.Shift(w.power(k).MulInt(repeated), integer.Int{}, integer.Int{})
	}
	return count, repeated < 0
}

func (w *wild) fibre() fibre {
	// Move the cusp to the origin, and its tangent to the line y = 0.
	for i, start := 1, w.Model; !w.divides(1, w.A3, w.A4, w.A6); i++ {
		w.Model = start.Shift(integer.New(i/w.p), integer.Int{}, integer.New(i%w.p))
	}
	if _, slope := w.roots(1, w.digit(w.A1, 0), -w.digit(w.A2, 0)); slope > 0 {
		w.Model = w.Shift(integer.Int{}, integer.New(slope), integer.Int{})
	}
	if !w.divides(2, w.A6) {
		return fibre{"II", 1, 1}
	}
	if !w.divides(2, w.A4) {
		return fibre{"III", 2, 2}
	}
	if count, distinct := w.separateY(1); distinct {
		return fibre{"IV", 3, 1 + count}
	}
	if count, distinct := w.separateX(1, 1, w.digit(w.A2, 1), w.digit(w.A4, 2), w.digit(w.A6, 3)); distinct {
		return starred(0, 1+count)
	}
	for k := 2; !w.divides(2, w.A2); k++ {
		if count, distinct := w.separateY(k); distinct {
			return starred(2*k-3, 2+count)
		}
		if count, distinct := w.separateX(k, w.digit(w.A2, 1), w.digit(w.A4, k+1), w.digit(w.A6, 2*k+1)); distinct {
			return starred(2*k-2, 2+count)
		}
	}
	if count, distinct := w.separateY(2); distinct {
		return fibre{"IV*", 7, 1 + count}
	}
	if !w.divides(4, w.A4) {
		return fibre{"III*", 8, 2}
	}
	return fibre{"II*", 9, 1}
}
