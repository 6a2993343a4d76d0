package lattice

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// entry is an integer that changes in place, and keeps its memory when it shrinks.
type entry struct {
	small int64 // the value if that has at most 62 bits, or else useLarge
	large *big.Int
}

const useLarge = math.MinInt64

func newEntry(a integer.Int) entry {
	if small, _ := a.Int64(); a.BitLen() <= 62 {
		return entry{small: small}
	}
	return entry{useLarge, new(big.Int).Set(a.Big())}
}

func (e entry) isLarge() bool { return e.small == useLarge }

func (e entry) value() integer.Int { return integers([]entry{e})[0] }

// big returns the value, which it puts in spare if it is small.
func (e entry) big(spare *big.Int) *big.Int {
	if e.isLarge() {
		return e.large
	}
	return spare.SetInt64(e.small)
}

func (e *entry) set(a entry) {
	if e.small = a.small; a.isLarge() {
		if e.large == nil {
			e.large = new(big.Int)
		}
		e.large.Set(a.large)
	}
}

func (e entry) bitLen() int {
	if e.isLarge() {
		return e.large.BitLen()
	}
	return bits.Len64(uint64(max(e.small, -e.small)))
}

// scaled returns about e/2^shift.
func (e entry) scaled(shift int) float64 {
	if !e.isLarge() {
		return timesPowerOfTwo(float64(e.small), -shift)
	}
	words, x := e.large.Bits(), 0.0
	low := max(0, len(words)-1-64/bits.UintSize)
	for i := len(words) - 1; i >= low; i-- {
		x = x*(1<<bits.UintSize) + float64(words[i])
	}
	return timesPowerOfTwo(x*float64(e.large.Sign()), low*bits.UintSize-shift)
}

func timesPowerOfTwo(x float64, n int) float64 {
	if -1000 < n && n < 1000 {
		return x * math.Float64frombits(uint64(n+1023)<<52)
	}
	return math.Ldexp(x, n)
}

type scratch struct{ x, y, product big.Int }

// subMul takes x·a[i] from dst[i] for each index of dst.
func (s *scratch) subMul(dst, a []entry, x entry) {
	if x.small == 0 {
		return
	}
	// A product with a factor in (-limit, limit) has at most 62 bits.
	limit := int64(1) << max(0, 62-x.bitLen())
	a = a[:len(dst)]
	for i := range dst {
		d, y := &dst[i], a[i].small
		if uint64(y+limit-1) < uint64(2*limit-1) && d.small != useLarge {
			if r := d.small - x.small*y; uint64(r+1<<62-1) < 1<<63-1 {
				d.small = r
				continue
			}
		}
		if y != 0 {
			s.subMulLarge(d, a[i], x)
		}
	}
}

func (s *scratch) subMulLarge(d *entry, y, x entry) {
	if d.large == nil {
		d.large = new(big.Int)
	}
	z := d.big(d.large)
	switch x.small {
	case 1:
		z.Sub(z, y.big(&s.y))
	case -1:
		z.Add(z, y.big(&s.y))
	default:
		z.Sub(z, s.product.Mul(x.big(&s.x), y.big(&s.y)))
	}
	if d.small = useLarge; z.BitLen() <= 62 {
		d.small = z.Int64()
	}
}
