// Package pointsearch finds the rational points of small height on y² = f(x), for f of degree 3 or 4.
//
// Write x = a/b in lowest terms and F(a, b) = b⁴·f(a/b), which must be a square. For a fixed b, whether
// F(a, b) is a square modulo m depends on a modulo m, so a row of numerators is sieved 64 at a time by
// and-ing periodic bit patterns, as in Elkies's and Stoll's searches. The most selective moduli run over
// whole rows, the others over the words that survive, and only the last few bits are tested exactly.
package pointsearch

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Box is the set of fractions a/b with |a| ≤ Num and 1 ≤ b ≤ Den. Both must be below 2^60.
type Box struct{ Num, Den int64 }

// Skewed returns a box of about 2^size fractions that is 2^skew times as wide in numerators as in denominators.
func Skewed(size, skew int) Box {
	down := max(0, (size-1-skew)/2)
	return Box{Num: 1 << max(0, size-1-down), Den: 1 << down}
}

// Height returns the box of the fractions of height at most h.
func Height(h int64) Box { return Box{h, h} }

// Point is a solution of Y² = F(A, B) with A and B coprime and Y ≥ 0. It stands for x = A/B and
// y = ±Y/B², or for the points at infinity of a quartic if B = 0.
type Point struct {
	A, B int64
	Y    integer.Int
}

// X returns A/B, for B ≠ 0.
func (p Point) X() integer.Rat { return integer.ReducedRat(integer.New(p.A), integer.New(p.B)) }

func (p Point) height() int64 { return max(p.A, -p.A, p.B) }

// Search returns the points whose x lies in outer but not in inner, by increasing height. The
// coefficients of f run from the constant up, and f must have no repeated root. If inner is the zero
// Box and the coefficient of x⁴ is a nonzero square, the point (1, 0) comes first.
func Search(ctx context.Context, f []integer.Int, inner, outer Box) []Point {
	s := &search{ctx: ctx, inner: inner, outer: outer}
	copy(s.f[:], f)
	var points []Point
	if y, ok := s.f[4].ExactSqrt(); ok && !y.IsZero() && inner == (Box{}) {
		points = append(points, Point{1, 0, y})
	}
	if s.ranges = positiveRanges(s.f, outer); len(s.ranges) == 0 || outer.Den < 1 {
		return points
	}
	rows, denominator := s.denominators()
	s.chooseModuli(float64(rows) * float64(2*outer.Num+1))

	// A job is some rows, or a part of a long row. Jobs are run in rounds to keep their results few.
	const jobSize, round = 1 << 24, 1 << 10
	width := 2*outer.Num + 1
	rowsPerJob, parts := max(1, jobSize/max(width, 1<<10)), (width+jobSize-1)/jobSize
	jobs := (rows + rowsPerJob - 1) / rowsPerJob
	sieves := make([]*sieve, work.Workers())
	for start, total := int64(0), jobs*min(parts, math.MaxInt64/jobs); start < total; start += round {
		if start > 0 {
			work.Report(ctx, "searching for points", int(start/round), int(total/round))
		}
		work.Parallel(ctx, int(min(round, total-start)), func(worker, i int) {
			if sieves[worker] == nil {
				sieves[worker] = newSieve(s)
			}
			job, part := (start+int64(i))/parts, (start+int64(i))%parts
			from := part*jobSize - outer.Num
			for row := job * rowsPerJob; row < min(rows, (job+1)*rowsPerJob); row++ {
				sieves[worker].row(denominator(row), from, min(from+jobSize-1, outer.Num))
			}
		})
	}
	for _, sieve := range sieves {
		if sieve != nil {
			points = append(points, sieve.found...)
		}
	}
	slices.SortFunc(points, func(p, q Point) int {
		return cmp.Or(cmp.Compare(p.height(), q.height()), cmp.Compare(p.B, q.B), cmp.Compare(p.A, q.A))
	})
	return points
}

// search is what the workers share.
type search struct {
	ctx          context.Context
	f            [5]integer.Int
	inner, outer Box
	ranges       []interval // of x, outside which f is negative
	moduli       []modulus  // the most selective first
	eager        int        // how many moduli run over whole rows: a multiple of 4
}

// denominators returns the number of possible denominators, and the function that lists them.
func (s *search) denominators() (count int64, at func(int64) int64) {
	lead, small := s.f[3].Abs().Int64()
	if !s.f[4].IsZero() || !small || lead == 0 || lead >= 1<<32 {
		return s.outer.Den, func(i int64) int64 { return i + 1 }
	}
	// On a cubic, b is a square times a squarefree divisor d of the leading coefficient.
	divisors := []int64{1}
	for _, p := range work.Must(integer.Factor(s.ctx, integer.New(lead))).Primes() {
		prime, _ := p.Int64()
		for _, d := range divisors {
			divisors = append(divisors, d*prime)
		}
	}
	counts := make([]int64, len(divisors))
	for i, d := range divisors {
		counts[i], _ = integer.New(s.outer.Den / d).Sqrt().Int64()
		count += counts[i]
	}
	return count, func(i int64) int64 {
		j := 0
		for ; i >= counts[j]; j++ {
			i -= counts[j]
		}
		return divisors[j] * (i + 1) * (i + 1)
	}
}

// test returns the point at a/b, if there is one.
func (s *search) test(a, b int64) (Point, bool) {
	num, den := integer.New(a), integer.New(b)
	if !integer.GCD(num, den).IsOne() {
		return Point{}, false
	}
	value, power := s.f[4], integer.New(1)
	for i := 3; i >= 0; i-- {
		power = power.Mul(den)
		value = value.Mul(num).Add(s.f[i].Mul(power))
	}
	y, ok := value.ExactSqrt()
	return Point{a, b, y}, ok
}

// chunk is the number of words that are sieved together.
const chunk = 128

// sieve is the state of one worker.
type sieve struct {
	*search
	patterns [][][]uint64 // by modulus and by b modulo it, made on demand
	current  [][]uint64   // those of the row in hand
	length   int          // the most words that one pass reads from a pattern
	found    []Point
}

func newSieve(s *search) *sieve {
	v := &sieve{search: s, current: make([][]uint64, len(s.moduli)), length: int(min(chunk, s.outer.Num/32+2))}
	for _, m := range s.moduli {
		v.patterns = append(v.patterns, make([][]uint64, m.n))
	}
	return v
}

// row sieves the numerators in [from, to] over the denominator b.
func (v *sieve) row(b, from, to int64) {
	for i := range v.moduli {
		m := &v.moduli[i]
		residue := m.reduce(b)
		if v.patterns[i][residue] == nil {
			v.patterns[i][residue] = m.pattern(residue, v.length)
		}
		if v.current[i] = v.patterns[i][residue]; len(v.current[i]) == 0 {
			return
		}
	}
	for _, r := range v.ranges {
		low, high := max(from, r.lowest(b)), min(to, r.highest(b))
		from = max(from, high+1)
		if b <= v.inner.Den {
			v.run(b, low, min(high, -v.inner.Num-1))
			low = max(low, v.inner.Num+1)
		}
		v.run(b, low, high)
	}
}

// run sieves the numerators in [low, high]. Bit i of word w stands for the numerator 64w + i.
func (v *sieve) run(b, low, high int64) {
	var buffer [chunk]uint64
	for start := low >> 6; low <= high && start <= high>>6; start += chunk {
		words := buffer[:min(chunk, high>>6-start+1)]
		window := func(i int) []uint64 { return v.current[i][v.moduli[i].reduce(start):] }
		first := window(0)
		for i := 0; i < v.eager; i += 4 {
			and(words, first, window(i), window(i+1), window(i+2), window(i+3))
			first = words
		}
		for j, word := range words {
			if word == 0 {
				continue
			}
			w := start + int64(j)
			for i := v.eager; i < len(v.moduli) && word != 0; i++ {
				word &= v.current[i][v.moduli[i].reduce(w)]
			}
			for ; word != 0; word &= word - 1 {
				if a := w<<6 + int64(bits.TrailingZeros64(word)); low <= a && a <= high {
					if p, ok := v.test(a, b); ok {
						v.found = append(v.found, p)
					}
				}
			}
		}
	}
}

func and(dst, a, b, c, d, e []uint64) {
	n := len(dst)
	a, b, c, d, e = a[:n], b[:n], c[:n], d[:n], e[:n]
	for i := range dst {
		dst[i] = a[i] & b[i] & c[i] & d[i] & e[i]
	}
}
