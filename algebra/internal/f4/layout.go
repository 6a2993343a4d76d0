package f4

import (
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// A packed monomial is a few words, cut into fields of 8, 16 or 32 bits with one exponent in each. The top
// bit of a field is a guard that stays clear. So a product is a sum of words that shows its own overflow,
// and a subtraction from words whose guards are set compares all fields at once.
//
// In a module, one more field holds the largest component less the monomial's own. Then a monomial can
// only divide those of its own component, with no test for it.

// packed is one monomial, or several in a row.
type packed = []uint64

// layout says how the monomials of one ring are packed and compared.
type layout struct {
	*ring
	width    int    // bits in a field
	words    int    // words in a monomial
	ones     uint64 // the lowest bit of each field
	guards   uint64 // the highest bit of each field
	overflow uint64 // the bits that no exponent may reach
	top      int32  // the largest component
}

// keyBits bounds the size of a degree or other weight.
const keyBits = 62

func newLayout(r *ring, width int, top int32) *layout {
	fields := r.slots
	if r.Module {
		fields++
	}
	l := &layout{ring: r, width: width, words: max(1, (fields*width+63)/64), top: top}
	l.ones = ^uint64(0) / (1<<width - 1)
	l.guards = l.ones << (width - 1)
	l.overflow = ^(l.ones * (1<<max(0, min(width-1, keyBits-r.weightBits)) - 1))
	return l
}

// tooNarrow unwinds a computation that must start again with wider fields.
type tooNarrow struct{}

// withLayout calls compute with ever wider fields until its exponents fit. The exponents of its input
// tell how many components there are.
func withLayout(r *ring, compute func(*layout), exps ...[]int32) {
	var top int32
	for _, list := range exps {
		for i := r.Component; r.Module && i < len(list); i += r.slots {
			top = max(top, list[i])
		}
	}
	for width := 8; width <= 32; width *= 2 {
		if top>>(width-1) == 0 && completes[tooNarrow](func() { compute(newLayout(r, width, top)) }) {
			return
		}
	}
	work.Failf(algebra.ErrTooLarge, "an exponent in the Gröbner basis computation is too large")
}

// completes runs f and reports false if it unwinds with a Signal.
func completes[Signal any](f func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil {
			if _, is := r.(Signal); !is {
				panic(r)
			}
		}
	}()
	f()
	return true
}

// fit unwinds if the word holds an exponent that is too large.
func (l *layout) fit(word uint64) {
	if word&l.overflow != 0 {
		panic(tooNarrow{})
	}
}

// pack packs count monomials.
func (l *layout) pack(exps []int32, count int) packed {
	out := make(packed, count*l.words)
	var union uint64
	for t := range count {
		m, from := out[t*l.words:], exps[t*l.slots:(t+1)*l.slots]
		for i, e := range from {
			m[i*l.width>>6] |= uint64(e) << (i * l.width & 63)
			union |= uint64(e)
		}
		if l.Module {
			m[l.slots*l.width>>6] |= uint64(l.top-from[l.Component]) << (l.slots * l.width & 63)
		}
	}
	if union>>bits.TrailingZeros64(l.overflow) != 0 {
		panic(tooNarrow{})
	}
	return out
}

// at returns monomial i of a list.
func (l *layout) at(list packed, i int) packed { return list[i*l.words : (i+1)*l.words] }

func (l *layout) exponent(m packed, slot int) int32 {
	bit := slot * l.width
	return int32(m[bit>>6] >> (bit & 63) & (1<<(l.width&63) - 1))
}

func (l *layout) unpack(dst []int32, m packed) {
	for i := range l.slots {
		dst[i] = l.exponent(m, i)
	}
}

func (l *layout) unpackAll(list packed) []int32 {
	exps := make([]int32, len(list)/l.words*l.slots)
	for i := range len(list) / l.words {
		l.unpack(exps[i*l.slots:], l.at(list, i))
	}
	return exps
}

func (l *layout) degree(m packed) int {
	d := 0
	if l.plain && l.width == 8 {
		const low = 0x00ff00ff00ff00ff
		for _, w := range m {
			d += int((w&low + w>>8&low) * 0x0001000100010001 >> 48)
		}
		return d
	}
	for i, w := range l.Weights {
		d += w * int(l.exponent(m, i))
	}
	if l.Module {
		d += l.shift(l.exponent(m, l.Component))
	}
	return d
}

// dot returns the sum of the exponents times factors.
func (l *layout) dot(factors []int64, m packed) (sum int64) {
	width, perWord := l.width&63, 64/l.width
	for _, w := range m {
		n := min(perWord, len(factors))
		for _, f := range factors[:n] {
			sum += f * int64(w&(1<<width-1))
			w >>= width
		}
		factors = factors[n:]
	}
	return sum
}

func (l *layout) divides(a, b packed) bool {
	for i, w := range a {
		if ((b[i]|l.guards)-w)&l.guards != l.guards {
			return false
		}
	}
	return true
}

func (l *layout) lcm(dst, a, b packed) {
	for i := range dst {
		above := ((a[i] | l.guards) - b[i]) & l.guards
		above -= above >> ((l.width - 1) & 63)
		dst[i] = a[i]&above | b[i]&^above
	}
}

// mask summarizes m in a word. A divisor's mask is a subset, and an lcm has the union of the masks.
// Each bit says that an exponent reaches a threshold; with few variables, each has several thresholds.
func (l *layout) mask(m packed) (mask uint64) {
	threshold, word := l.ones, 0
	for k := range max(l.width, l.words) {
		mask |= bits.RotateLeft64(((m[word]|l.guards)-threshold)&l.guards, -(k & (l.width - 1)))
		if word++; word == l.words {
			threshold, word = threshold+l.ones, 0
		}
	}
	return mask
}

func (l *layout) coprime(a, b packed) bool {
	for i := range a {
		if ((a[i]|l.guards)-l.ones)&((b[i]|l.guards)-l.ones)&l.guards != 0 {
			return false
		}
	}
	return true
}

func (l *layout) isOne(m packed) bool { return !l.Module && slices.Max(m) == 0 }
