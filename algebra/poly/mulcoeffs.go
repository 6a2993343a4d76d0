package poly

import (
	"math/big"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

// productSum adds up the coefficients of a product f·g; see mul.go.
type productSum interface {
	// addRow adds coefficient i of f times coefficient j of g to slot row[j]. There are now size slots.
	addRow(i int, row []int32, size int)
	total(slot int32) field.Element
}

func newProductSum(f, g *Poly) productSum {
	k := f.ring.base
	if prime, p, ok := field.WordPrime(k); ok {
		return &wordSum{field: prime, modulus: modp.New(p), f: f.words(), g: g.words()}
	}
	if k != field.ZZ && k != field.QQ {
		return &genericSum{k: k, f: f.coeffs, g: g.coeffs}
	}
	fNums, fDen := f.integers()
	gNums, gDen := g.integers()
	finish := func(n integer.Int) field.Element { return k.FromInt(n) }
	if den := fDen.Mul(gDen); !den.IsOne() {
		finish = func(n integer.Int) field.Element { return integer.NewRat(n, den) }
	}
	fBits, gBits := maxBits(fNums), maxBits(gNums)
	if max(fBits, gBits) < 64 && fBits+gBits+bits.Len(uint(f.Len())) < 127 {
		return &doubleWordSum{f: mapSlice(fNums, toInt64), g: mapSlice(gNums, toInt64), finish: finish}
	}
	return &bigSum{f: mapSlice(fNums, integer.Int.Big), g: mapSlice(gNums, integer.Int.Big), finish: finish}
}

// words returns the coefficients of f, over a field that passes [field.WordPrime].
func (f *Poly) words() []uint64 {
	return mapSlice(f.coeffs, func(c field.Element) uint64 { return c.(field.Residue).Word() })
}

// integers returns the coefficients of f, over ZZ or QQ, as integers over their least common denominator.
func (f *Poly) integers() (nums []integer.Int, den integer.Int) {
	if f.ring.base == field.ZZ {
		return mapSlice(f.coeffs, func(c field.Element) integer.Int { return c.(integer.Int) }), integer.New(1)
	}
	return integer.CommonDenominator(mapSlice(f.coeffs, func(c field.Element) integer.Rat { return c.(integer.Rat) }))
}

func mapSlice[S, T any](from []S, convert func(S) T) []T {
	to := make([]T, len(from))
	for i, s := range from {
		to[i] = convert(s)
	}
	return to
}

func grown[T any](s []T, size int) []T { return append(s, make([]T, size-len(s))...) }

func maxBits(numbers []integer.Int) (most int) {
	for _, n := range numbers {
		most = max(most, n.BitLen())
	}
	return most
}

func toInt64(n integer.Int) int64 {
	word, _ := n.Int64()
	return word
}

type genericSum struct {
	k          field.Ring
	f, g, sums []field.Element
}

func (s *genericSum) addRow(i int, row []int32, size int) {
	s.sums = grown(s.sums, size)
	for j, slot := range row {
		c := s.k.Mul(s.f[i], s.g[j])
		if s.sums[slot] != nil {
			c = s.k.Add(s.sums[slot], c)
		}
		s.sums[slot] = c
	}
}

func (s *genericSum) total(slot int32) field.Element { return s.sums[slot] }

type wordSum struct {
	field      *field.Prime
	modulus    modp.Modulus
	f, g, sums []uint64
}

func (s *wordSum) addRow(i int, row []int32, size int) {
	s.sums = grown(s.sums, size)
	m, c := s.modulus, s.modulus.Multiplier(s.f[i])
	for j, slot := range row {
		s.sums[slot] = m.Add(s.sums[slot], m.MulBy(s.g[j], c))
	}
}

func (s *wordSum) total(slot int32) field.Element { return s.field.FromWord(s.sums[slot]) }

// doubleWordSum keeps each sum in 128 bits, as two's complement.
type doubleWordSum struct {
	f, g   []int64
	sums   []struct{ high, low uint64 }
	finish func(integer.Int) field.Element
}

func (s *doubleWordSum) addRow(i int, row []int32, size int) {
	s.sums = grown(s.sums, size)
	a := s.f[i]
	for j, slot := range row {
		b, sum := s.g[j], &s.sums[slot]
		high, low := bits.Mul64(uint64(a), uint64(b))
		high -= uint64(a>>63&b) + uint64(b>>63&a) // from the unsigned product to the signed one
		var carry uint64
		sum.low, carry = bits.Add64(sum.low, low, 0)
		sum.high += high + carry
	}
}

func (s *doubleWordSum) total(slot int32) field.Element {
	high, low := int64(s.sums[slot].high), s.sums[slot].low
	if high == int64(low)>>63 {
		return s.finish(integer.New(int64(low)))
	}
	return s.finish(integer.New(high).Lsh(64).Add(integer.FromUint64(low)))
}

type bigSum struct {
	f, g    []*big.Int
	sums    []*big.Int
	product big.Int
	finish  func(integer.Int) field.Element
}

func (s *bigSum) addRow(i int, row []int32, size int) {
	for len(s.sums) < size {
		s.sums = append(s.sums, new(big.Int))
	}
	for j, slot := range row {
		s.sums[slot].Add(s.sums[slot], s.product.Mul(s.f[i], s.g[j]))
	}
}

func (s *bigSum) total(slot int32) field.Element { return s.finish(integer.FromBig(s.sums[slot])) }
