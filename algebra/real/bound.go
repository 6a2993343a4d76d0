package real

import (
	"math"
	"math/big"
	"math/bits"
)

// bound is a number frac·2^exp that is not negative, with frac in [1/2, 1), or zero, or infinite.
// Its operations round up, by a factor that outweighs the rounding of float64.
type bound struct {
	frac float64
	exp  int
}

const (
	roundUp   = 1 + 1.0/(1<<48)
	roundDown = 1 - 1.0/(1<<48)
)

var unbounded = bound{frac: math.Inf(1)}

func newBound(f float64, exp int) bound {
	if f == 0 {
		return bound{}
	}
	if !(f <= math.MaxFloat64) {
		return unbounded
	}
	frac, e := math.Frexp(f)
	return bound{frac, exp + e}
}

func powerOfTwo(exp int) bound { return bound{0.5, exp + 1} }

// leading returns f and e with |n| = f·2^e, to a relative error below 2⁻⁵¹.
func leading(n *big.Int) (f float64, e int) {
	words := n.Bits()
	i := len(words)
	for ; i > 0 && f < 1<<60; i-- {
		f = f*(1<<bits.UintSize) + float64(words[i-1])
	}
	return f, i * bits.UintSize
}

func (a bound) isZero() bool { return a.frac == 0 }
func (a bound) isInf() bool  { return a.frac > 1 }

func (a bound) shift(n int) bound {
	if a.isZero() || a.isInf() {
		return a
	}
	return bound{a.frac, a.exp + n}
}

func (a bound) less(b bound) bool {
	if a.isZero() || b.isZero() || a.isInf() || b.isInf() || a.exp == b.exp {
		return a.frac < b.frac
	}
	return a.exp < b.exp
}

// scaled returns a/2^exp for a ≤ 2^exp, or something slightly more if that is tiny.
func (a bound) scaled(exp int) float64 { return a.frac / float64(uint64(1)<<min(exp-a.exp, 62)) }

func (a bound) add(b bound) bound {
	if a.less(b) {
		a, b = b, a
	}
	if b.isZero() || a.isInf() {
		return a
	}
	return newBound((a.frac+b.scaled(a.exp))*roundUp, a.exp)
}

// subDown returns a lower bound for a - b, or zero.
func (a bound) subDown(b bound) bound {
	switch {
	case b.isZero():
		return a
	case !b.less(a):
		return bound{}
	}
	return newBound((a.frac-b.scaled(a.exp))*roundDown, a.exp)
}

func (a bound) mul(b bound) bound { return newBound(a.frac*b.frac*roundUp, a.exp+b.exp) }

func (a bound) div(b bound) bound { return newBound(a.frac/b.frac*roundUp, a.exp-b.exp) }

func (a bound) min(b bound) bound {
	if b.less(a) {
		return b
	}
	return a
}

func (a bound) log2() float64 { return math.Log2(a.frac) + float64(a.exp) }

// ball returns a as an exact ball.
func (a bound) ball(p precision) Ball {
	if a.isInf() {
		return Ball{rad: a, precision: p}
	}
	return Ball{man: big.NewInt(int64(a.frac * (1 << 53))), exp: a.exp - 53, precision: p}
}
