package heegner

// The sums Σ aₙ/n·qⁿ are cut into blocks, in which n = start + i. A block is qˢᵗᵃʳᵗ times the dot product of
// the fractions aₙ/n, which all the points share, with a table of the powers qⁱ. Both are held as rows of
// short signed digits, so that a dot product of two rows needs no carry. The smaller qˢᵗᵃʳᵗ is, the fewer
// rows count.

import (
	"context"
	"math"
	"math/big"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

const (
	digitBits = 26
	block     = 512 // products of two digits can be added up in an int64
	guardBits = 12
)

// digits holds a number below 2 for each place of a block. Row k has the weight 2^(1 - digitBits·(k + 1)).
type digits [][block]int32

// rowsFor returns the number of rows that give so many bits after the point.
func rowsFor(bits float64) int { return int(max(0, bits)+guardBits)/digitBits + 1 }

// setQuotients stores aₙ/n for the n from start on, and 0 beyond the last coefficient.
func (d digits) setQuotients(a []int, start int) {
	for i := range block {
		n, rest := int64(start+i), int64(0)
		if start+i < len(a) {
			rest = int64(a[n]) << (digitBits - 1)
		}
		for k := range d {
			d[k][i], rest = int32(rest/n), rest%n<<digitBits
		}
	}
}

// set stores x/2^prec at place i.
func (d digits) set(i int, x *big.Int, prec int) {
	var rest big.Int
	rest.Rsh(rest.Abs(x), uint(prec+1-digitBits*len(d)))
	for k := len(d) - 1; k >= 0 && rest.Sign() > 0; k-- {
		d[k][i] = int32(x.Sign()) * int32(rest.Bits()[0]&(1<<digitBits-1))
		rest.Rsh(&rest, digitBits)
	}
}

// dot returns the dot product of the first rows of x and y, times 2^prec.
func dot(x, y digits, rows, prec int) *big.Int {
	var sum, part big.Int
	for level := range rows {
		var high, low int64
		for k := range level + 1 {
			product := dotRows(&x[k], &y[level-k])
			high, low = high+product>>digitBits, low+product&(1<<digitBits-1)
		}
		sum.Lsh(sum.Add(&sum, part.SetInt64(high)), digitBits)
		sum.Add(&sum, part.SetInt64(low))
	}
	return sum.Lsh(&sum, uint(prec+2-digitBits*(rows+1)))
}

func dotRows(x, y *[block]int32) int64 {
	var even, odd int64
	for i := 0; i < block-3; i += 4 {
		even += int64(x[i])*int64(y[i]) + int64(x[i+2])*int64(y[i+2])
		odd += int64(x[i+1])*int64(y[i+1]) + int64(x[i+3])*int64(y[i+3])
	}
	return even + odd
}

// fixed is a complex number times 2^prec.
type fixed struct{ re, im *big.Int }

func (x fixed) mul(y fixed, prec int) fixed {
	var t big.Int
	re, im := new(big.Int).Mul(x.re, y.re), new(big.Int).Mul(x.re, y.im)
	re.Sub(re, t.Mul(x.im, y.im))
	im.Add(im, t.Mul(x.im, y.re))
	return fixed{re.Rsh(re, uint(prec)), im.Rsh(im, uint(prec))}
}

// series is the state of the sum at one point.
type series struct {
	re, im      digits // of qⁱ
	power, step fixed  // qˢᵗᵃʳᵗ, and q to the length of a block
	decay       float64
	sum         big.Int // of the real parts, times 2^prec
}

func newSeries(ctx context.Context, f form, d int64, rows, prec int) *series {
	number := func(n int64) real.Ball { return real.FromInt(integer.New(n), prec+16) }
	q := real.Complex{Re: number(-d).Sqrt().Neg(), Im: number(f.b)}.Scale(real.Pi(ctx, prec+16).Div(number(f.a))).Exp(ctx)
	s := &series{
		re: make(digits, rows), im: make(digits, rows), decay: decay(f, d),
		power: fixed{q.Re.Shift(prec).Round().Big(), q.Im.Shift(prec).Round().Big()},
		step:  fixed{new(big.Int).Lsh(big.NewInt(1), uint(prec)), new(big.Int)},
	}
	for i := range block {
		s.re.set(i, s.step.re, prec)
		s.im.set(i, s.step.im, prec)
		s.step = s.step.mul(s.power, prec)
	}
	return s
}

// add takes in the next block, to the given number of rows.
func (s *series) add(quotients digits, rows, prec int) {
	part := fixed{dot(quotients, s.re, rows, prec), dot(quotients, s.im, rows, prec)}
	s.sum.Add(&s.sum, part.mul(s.power, prec).re)
	s.power = s.power.mul(s.step, prec)
}

// decay returns -log₂|q| at a form of discriminant d.
func decay(f form, d int64) float64 {
	return math.Pi * math.Sqrt(float64(-d)) / (float64(f.a) * math.Ln2)
}

// length returns the number of terms that the longest sum needs.
func (p plan) length(bits int) int {
	return int(float64(bits)/decay(p.terms[len(p.terms)-1].form, p.d)) + 8
}

// trace returns the real part of the logarithm of the Heegner point, with an error of about 2^-bits.
func (p plan) trace(ctx context.Context, a []int, bits int) real.Ball {
	rows := rowsFor(float64(bits))
	prec := digitBits * (rows + 2)
	// A job is a few points, which share the divisions and whose tables fit in the cache.
	jobs := max(min(len(p.terms), work.Workers()), (len(p.terms)+15)/16)
	sums := make([]big.Int, jobs)
	work.Parallel(ctx, jobs, func(worker, job int) {
		var all []*series
		var weights []int64
		slowest := math.Inf(1)
		for i := job; i < len(p.terms); i += jobs {
			if t := p.terms[i]; t.weight != 0 {
				all, weights = append(all, newSeries(ctx, t.form, p.d, rows, prec)), append(weights, int64(t.weight))
				slowest = min(slowest, decay(t.form, p.d))
			}
		}
		quotients, last := make(digits, rows), int(float64(bits)/slowest)+8
		for start := 1; start <= last && len(all) > 0; start += block {
			if work.Check(ctx); worker == 0 {
				work.Report(ctx, "summing for a Heegner point", job*1000+start/(last/1000+1), jobs*1000)
			}
			quotients[:rowsFor(float64(bits)-float64(start-1)*slowest)].setQuotients(a, start)
			for _, s := range all {
				if left := float64(bits) - float64(start-1)*s.decay; left > 0 {
					s.add(quotients, rowsFor(left), prec)
				}
			}
		}
		for i, s := range all {
			sums[job].Add(&sums[job], s.sum.Mul(&s.sum, big.NewInt(weights[i])))
		}
	})
	total := new(big.Int)
	for i := range sums {
		total.Add(total, &sums[i])
	}
	return real.FromInt(integer.FromBig(total), prec).Shift(-prec).Mid()
}
