package split

import (
	"context"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// overshoot is the room after the sieve that takes the hits which fall outside it.
const overshoot = 64

// siever runs through polynomials, in the notation of siqs.go. Place i of the sieve stands for x = i - M.
type siever struct {
	*factorBase
	sieve        []uint8
	weights      []uint8    // logs, but 0 for the primes that do not have two roots
	root1, root2 []uint32   // the first places where each prime divides Q
	steps        [][]uint32 // steps[2l] is how far the roots move when B loses 2·terms[l], and steps[2l+1] the opposite
	factorsOfA   []int
	terms        []big.Int // B is their sum with some signs, plus A if its parity needs that
	a, b, c      big.Int
	approximate  [3]float64 // A, B and C

	hits           []int32
	value, x, q, r big.Int
	found          []relation
}

func newSiever(base *factorBase, count int) *siever {
	n := len(base.primes)
	s := &siever{
		factorBase: base, sieve: make([]uint8, base.length+overshoot), weights: make([]uint8, n),
		root1: make([]uint32, n), root2: make([]uint32, n), terms: make([]big.Int, count),
	}
	for range 2 * count {
		s.steps = append(s.steps, make([]uint32, n))
	}
	return s
}

// run returns the relations from all the polynomials with one A. The slice is valid until the next call.
func (s *siever) run(ctx context.Context, factorsOfA []int) []relation {
	s.start(factorsOfA)
	s.found = s.found[:0]
	for k := uint(1); s.sieveAndAdvance(k); k++ {
		work.Check(ctx)
	}
	return s.found
}

// sieveAndAdvance sieves polynomial number k, from 1, and moves to the next if there is one.
func (s *siever) sieveAndAdvance(k uint) bool {
	s.c.Rsh(s.c.Quo(s.q.Sub(s.q.Mul(&s.b, &s.b), s.d), &s.a), 2)
	for i, coefficient := range []*big.Int{&s.a, &s.b, &s.c} {
		s.approximate[i], _ = coefficient.Float64()
	}
	s.fill()
	s.scan()
	l := bits.TrailingZeros(k)
	if l == len(s.terms)-1 {
		return false
	}
	back := int(k >> (l + 1) & 1)
	if s.q.Lsh(&s.terms[l], 1); back == 0 {
		s.q.Neg(&s.q)
	}
	s.b.Add(&s.b, &s.q)
	moveRoots(s.root1, s.root2, s.steps[2*l+back], s.primes)
	return true
}

// start sets up the first polynomial. Term l is a multiple of A/q_l whose square is D modulo q_l.
func (s *siever) start(factorsOfA []int) {
	s.factorsOfA = factorsOfA
	count := len(factorsOfA)
	q, gamma, before := make([]uint64, count), make([]uint64, count), make([]uint64, count)
	s.a.SetInt64(1)
	s.b.SetInt64(0)
	for l, i := range factorsOfA {
		q[l] = uint64(s.primes[i])
		s.a.Mul(&s.a, s.x.SetUint64(q[l]))
	}
	for l, i := range factorsOfA {
		m, term := s.moduli[i], &s.terms[l]
		term.Quo(&s.a, s.x.SetUint64(q[l]))
		gamma[l] = m.Div(uint64(s.sqrts[i]), m.FromBig(term))
		s.b.Add(&s.b, term.Mul(term, s.x.SetUint64(gamma[l])))
	}
	extra := uint64(s.b.Bit(0) ^ s.d.Bit(0))
	if extra == 1 {
		s.b.Add(&s.b, &s.a)
	}
	for i, m := range s.moduli {
		product := uint64(1)
		for l := range q {
			before[l], product = product, m.Reduce(product*q[l])
		}
		inverse, ok := m.TryInv(product)
		if s.weights[i] = s.logs[i]; !ok || s.sqrts[i] == 0 {
			s.weights[i] = 0
		}
		// The roots are (±√D/A - B/A)/2, and terms[l]/A is gamma[l]/q[l].
		offset, sum := m.Reduce(inverse*uint64(s.sqrts[i])), extra
		for l := count - 1; l >= 0; l-- {
			step := m.Reduce(inverse * before[l] * gamma[l])
			inverse, sum = m.Reduce(inverse*q[l]), sum+step
			s.steps[2*l][i], s.steps[2*l+1][i] = uint32(step), uint32(m.Neg(step))
		}
		centre, half := m.Sub(m.Reduce(uint64(s.length)), m.Reduce(sum)), (m.P+1)/2
		s.root1[i] = uint32(m.Reduce(m.Add(centre, offset) * half))
		s.root2[i] = uint32(m.Reduce(m.Sub(centre, offset) * half))
	}
}

// fill adds up the logarithms, from a start that sets the top bit of a place once it reaches the threshold.
func (s *siever) fill() {
	s.sieve[0] = uint8(128 - s.threshold)
	for n := 1; n < len(s.sieve); n *= 2 {
		copy(s.sieve[n:], s.sieve[:n])
	}
	first := s.unsieved
	addLogs(s.sieve, s.primes[first:], s.root1[first:], s.root2[first:], s.weights[first:])
}

func word(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }

func (s *siever) scan() {
	const topBits = 0x8080808080808080
	for rest := s.sieve[:s.length]; len(rest) >= 64; rest = rest[64:] {
		if (word(rest)|word(rest[8:])|word(rest[16:])|word(rest[24:])|
			word(rest[32:])|word(rest[40:])|word(rest[48:])|word(rest[56:]))&topBits == 0 {
			continue
		}
		var marks uint64 // bit 8i + j stands for byte i of word j
		for j := range 8 {
			marks |= word(rest[8*j:]) & topBits >> (7 - j)
		}
		for ; marks != 0; marks &= marks - 1 {
			bit := bits.TrailingZeros64(marks)
			if place := s.length - len(rest) + bit%8*8 + bit/8; s.promising(place) {
				s.examine(place)
			}
		}
	}
}

// promising estimates, with the unsieved primes counted, whether the value at a place is smooth enough.
func (s *siever) promising(place int) bool {
	x := float64(place - s.length/2)
	_, size := math.Frexp((s.approximate[0]*x+s.approximate[1])*x + s.approximate[2])
	sum := int(s.sieve[place]) - 128 + s.threshold
	for i := 1; i < s.unsieved; i++ {
		if with := sum + int(s.logs[i]); s.isRoot(uint32(place), i) {
			sum = with
		}
	}
	const powers = 4 // the bits expected from 2 and from repeated primes
	return float64(sum) >= s.logScale*float64(size-powers-bits.Len64(s.cofactorBound))
}

func (s *siever) isRoot(place uint32, i int) bool {
	place += s.primes[i]
	return min((place-s.root1[i])*s.inverse[i], (place-s.root2[i])*s.inverse[i]) <= s.most[i]
}

// examine divides the value at a place by the primes of the base, and keeps it if it is a relation.
func (s *siever) examine(place int) {
	s.x.SetInt64(int64(place - s.length/2))
	s.q.Add(s.q.Mul(&s.a, &s.x), &s.b)
	value := s.value.Add(s.value.Mul(&s.q, &s.x), &s.c)
	if value.Sign() == 0 {
		return
	}
	negative, twos := value.Sign() < 0, value.TrailingZeroBits()
	value.Rsh(value.Abs(value), twos)
	s.hits = s.hits[:0]
	for i := s.nextRoot(uint32(place), 0); i < len(s.primes); i = s.nextRoot(uint32(place), i+lanes) {
		for j := max(i, 1); j < i+lanes; j++ {
			if s.isRoot(uint32(place), j) {
				s.divideOut(j)
			}
		}
	}
	for _, i := range s.factorsOfA {
		s.hits = append(s.hits, int32(i))
		s.divideOut(i)
	}
	if !value.IsUint64() || value.Uint64() > s.cofactorBound {
		return
	}
	large, ok := s.splitCofactor(value.Uint64())
	if !ok {
		return
	}
	for range twos + 2 {
		s.hits = append(s.hits, 0)
	}
	if negative {
		s.hits = append(s.hits, int32(len(s.primes)))
	}
	y := new(big.Int).Mul(&s.a, s.x.SetInt64(int64(2*place-s.length)))
	s.found = append(s.found, relation{y.Add(y, &s.b), slices.Clone(s.hits), large})
}

func (s *siever) divideOut(i int) {
	s.x.SetUint64(uint64(s.primes[i]))
	for s.q.QuoRem(&s.value, &s.x, &s.r); s.r.Sign() == 0; s.q.QuoRem(&s.value, &s.x, &s.r) {
		s.value.Set(&s.q)
		s.hits = append(s.hits, int32(i))
	}
}

// splitCofactor writes what the base leaves of a value as two numbers below the bound for large primes.
func (s *siever) splitCofactor(c uint64) (large [2]uint32, ok bool) {
	if c <= s.largeBound {
		return [2]uint32{1, uint32(c)}, true
	}
	if last := uint64(s.primes[len(s.primes)-1]); c < last*last || modp.NewMontgomery(c).PassesStrongTest(2) {
		return large, false
	}
	d := rhoWord(c)
	return [2]uint32{uint32(d), uint32(c / d)}, max(d, c/d) <= s.largeBound
}
