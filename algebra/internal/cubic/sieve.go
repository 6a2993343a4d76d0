package cubic

// The ideal of a·x - z·ω is (a, ω) times primes of degree 1 whose norms multiply to |F(x, z)|, so each
// smooth value of the form is a relation. Values are drawn from the lattice of one prime, which then
// takes part, in boxes that double: by trial division while they are small, and by a sieve afterwards.

import (
	"context"
	"math"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// trialCost is the work of one trial division, where a cell of the sieve counts 1.
const trialCost = 64

// divisor is a small prime at which the form has roots.
type divisor struct {
	p, inverse, limit uint64 // an odd p divides n if n·inverse ≤ limit
	*rational
}

func newDivisor(p uint64, r *rational) divisor {
	inverse := p
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return divisor{p, inverse, math.MaxUint64 / p, r}
}

// strip divides n ≠ 0 by the divisors, calling found for each, until what is left is below enough.
// It reports whether it got there.
func strip(n integer.Int, divisors []divisor, enough uint64, found func(divisor)) bool {
	n = n.Abs()
	for len(divisors) > 0 && (n.BitLen() > 63 || divisors[0].p == 2) {
		if d := divisors[0]; n.ModWord(d.p) == 0 {
			n = n.Div(d.prime)
			found(d)
		} else {
			divisors = divisors[1:]
		}
	}
	word, ok := n.Int64()
	m := uint64(word)
	for i := 0; ok && m >= enough && i < len(divisors); i++ {
		for d := &divisors[i]; m*d.inverse <= d.limit; m *= d.inverse {
			found(*d)
		}
	}
	return ok && m < enough
}

// walk goes through the primitive vectors (i, j) of a lattice, up to sign.
type walk struct {
	basis         binary.Matrix
	values        binary.Form // F on the lattice, over its prime
	stretch       float64     // how much longer the second vector is than the first
	width, height int         // the box |i| ≤ width, j ≤ height has been visited
	pending       [][2]int    // what is left of its candidates
	slopes        [][]uint64  // for each divisor, the i/j at which it divides the values
	work          int
}

// newWalk starts on a lattice on which q divides the form, which has the given [binary.Form.Skew].
func newWalk(f binary.Form, skew int, basis binary.Matrix, q integer.Int) *walk {
	dot := func(i, j int) integer.Int {
		return basis[0][i].Mul(basis[0][j]).Add(basis[1][i].Mul(basis[1][j]).Lsh(uint(2 * skew)))
	}
	for {
		basis = basis.Mul(binary.Shift(binary.Nearest(dot(0, 1), dot(0, 0)).Neg()))
		if dot(0, 0).Cmp(dot(1, 1)) <= 0 {
			break
		}
		basis = basis.Mul(binary.Turn())
	}
	return &walk{
		basis: basis, values: f.Apply(basis).Div(q), stretch: math.Ldexp(1, (dot(1, 1).BitLen()-dot(0, 0).BitLen())/2),
		width: 1, height: 1, pending: [][2]int{{1, 0}, {0, 1}, {1, 1}, {-1, 1}},
	}
}

// next returns the next coprime pair at which the value is a product of the divisors and a number below
// enough. It gives up once the walk has done the given work.
func (w *walk) next(ctx context.Context, divisors []divisor, enough uint64, limit int) (x, z, value integer.Int, ok bool) {
	for w.work < limit {
		work.Check(ctx)
		if len(w.pending) == 0 {
			w.grow(ctx, divisors)
			continue
		}
		i, j := integer.New(w.pending[0][0]), integer.New(w.pending[0][1])
		w.pending, w.work = w.pending[1:], w.work+trialCost
		if value = w.values.At(i, j); strip(value, divisors, enough, func(divisor) {}) {
			if x, z = w.basis.At(i, j); integer.GCD(x, z).IsOne() {
				return x, z, value, true
			}
		}
	}
	return x, z, value, false
}

// grow enlarges the box, and lists the candidates in the new part.
func (w *walk) grow(ctx context.Context, divisors []divisor) {
	width, height := w.width, w.height
	if float64(width) < 2*w.stretch*float64(height) {
		w.width *= 2
		w.scan(ctx, divisors, width+1, w.width, 1)
		w.scan(ctx, divisors, -w.width, -width-1, 1)
	} else {
		w.height += (height + 1) / 2
		w.scan(ctx, divisors, -width, width, height+1)
	}
}

// scan lists the candidates with low ≤ i ≤ high, in the rows from first on.
func (w *walk) scan(ctx context.Context, divisors []divisor, low, high, first int) {
	const block = 1 << 15
	sieved := w.width*w.height > 256 && w.width >= 32
	var logs []uint8
	if sieved {
		logs = make([]uint8, min(block, high-low+1))
	}
	for j := first; j <= w.height; j++ {
		for from := low; from <= high; from += block {
			work.Check(ctx)
			n := min(block, high-from+1)
			threshold := 0
			if w.work += n; sieved {
				threshold = w.sieve(logs[:n], divisors, from, j)
			}
			for k := range n {
				if (!sieved || int(logs[k]) >= threshold) && modp.GCD(uint64(max(from+k, -from-k)), uint64(j)) == 1 {
					w.pending = append(w.pending, [2]int{from + k, j})
				}
			}
		}
	}
}

// sieve adds up the logarithms of the divisors along a row. It returns the sum that makes a candidate.
func (w *walk) sieve(logs []uint8, divisors []divisor, from, j int) int {
	if w.slopes == nil {
		w.findSlopes(divisors)
	}
	clear(logs)
	w.work += 4 * len(divisors)
	for k, d := range divisors {
		log, p := uint8(bits.Len64(d.p*181>>8)), int(d.p)
		for _, slope := range w.slopes[k] {
			at := (int(slope)*j - from) % p
			for at += p & (at >> 63); at < len(logs); at += p {
				logs[at] += log
			}
		}
	}
	size := 0
	for _, i := range []int{from, from + len(logs)/2, from + len(logs)} {
		size = max(size, w.values.At(integer.New(i), integer.New(j)).BitLen())
	}
	// The slack stands for the smallest primes, for powers, and for values below the largest.
	return size - 16
}

func (w *walk) findSlopes(divisors []divisor) {
	w.slopes = make([][]uint64, len(divisors))
	w.work += trialCost * len(divisors)
	inverse := binary.Matrix{{w.basis[1][1], w.basis[0][1].Neg()}, {w.basis[1][0].Neg(), w.basis[0][0]}}
	for k, d := range divisors {
		for _, root := range d.roots {
			if i, j := inverse.At(root.X, root.Z); d.p > 5 && j.ModWord(d.p) != 0 {
				w.slopes[k] = append(w.slopes[k], modp.New(d.p).Div(i.ModWord(d.p), j.ModWord(d.p)))
			}
		}
	}
}
