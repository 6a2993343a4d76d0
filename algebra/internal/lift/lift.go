// Package lift recovers rows of rational numbers from their residues modulo more and more primes.
//
// The numbers in a row, such as the coefficients of a polynomial, mostly share their denominator d. Once d
// is known, d·x is a small integer, which Chinese remaindering gives at once. So only a few numbers in a
// row need rational reconstruction. A row is set aside as soon as it is found.
//
// A number is accepted when it is shorter than the modulus by a margin that a wrong one has a chance of
// about 2^-margin to meet. That is no proof: the caller checks the result, as a rule with another prime.
package lift

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Margin is a margin, in bits, at which wrong numbers are too rare to cost any time.
const Margin = 40

// Lifter gathers residues. The zero value is ready for use.
type Lifter struct {
	primes []uint64
	widths []int // how many primes each call of Add brought
	rows   []row
}

type row struct {
	residues [][]uint32 // from each call of Add
	values   []integer.Rat
	done     bool
	hardest  int // the number at which the last attempt failed
}

// Add records residues modulo new primes below 2^32: number j of row i is rows[i][j*len(primes)+k] modulo
// primes[k]. It keeps the slices. Every call must describe the same rows.
func (l *Lifter) Add(primes []uint64, rows [][]uint32) {
	if len(primes) == 0 {
		return
	}
	if l.rows == nil {
		l.rows = make([]row, len(rows))
	}
	l.primes, l.widths = append(l.primes, primes...), append(l.widths, len(primes))
	for i := range l.rows {
		if r := &l.rows[i]; !r.done {
			r.residues = append(r.residues, rows[i])
		}
	}
}

// Primes returns the number of primes so far.
func (l *Lifter) Primes() int { return len(l.primes) }

// Try returns the rows, if the primes so far give them all with the given margin. It works from the last
// row, which should be the easiest, and stops at the first that fails.
func (l *Lifter) Try(ctx context.Context, margin int) ([][]integer.Rat, bool) {
	var open []*row
	size := 0
	for i := range slices.Backward(l.rows) {
		if r := &l.rows[i]; !r.done {
			open, size = append(open, r), size+len(r.residues[0])/l.widths[0]
		}
	}
	a := newAttempt(ctx, l, margin)
	group := 1
	if size*len(l.primes) > 20_000 {
		group = 16
	}
	for n := 1; len(open) > 0; n = min(2*n, group) {
		next := open[:min(n, len(open))]
		work.Parallel(ctx, len(next), func(_, i int) { a.solve(next[i]) })
		if slices.ContainsFunc(next, func(r *row) bool { return !r.done }) {
			return nil, false
		}
		open = open[len(next):]
	}
	values := make([][]integer.Rat, len(l.rows))
	for i, r := range l.rows {
		values[i] = r.values
	}
	return values, true
}

// attempt holds what depends on the list of primes.
type attempt struct {
	*Lifter
	ctx   context.Context
	crt   *integer.CRTBasis
	bits  int         // the most that numerator and denominator may have together
	bound integer.Int // on each of them, in reconstruction
}

func newAttempt(ctx context.Context, l *Lifter, margin int) *attempt {
	crt := integer.NewCRTBasis(l.primes)
	bits := max(0, crt.Modulus().BitLen()-margin-2)
	return &attempt{l, ctx, crt, bits, integer.New(1).Lsh(uint(bits / 2))}
}

// scaled returns number j of r, times a number with the given residues, as an integer of least size.
func (a *attempt) scaled(r *row, j int, factor, scratch []uint64) integer.Int {
	k := 0
	for batch, width := range a.widths {
		for _, x := range r.residues[batch][j*width : (j+1)*width] {
			scratch[k] = uint64(x)
			if factor != nil {
				scratch[k] = uint64(x) * factor[k] % a.primes[k]
			}
			k++
		}
	}
	return a.crt.CombineSymmetric(scratch)
}

func (a *attempt) reconstruct(x integer.Int) (integer.Rat, bool) {
	if x.BitLen() <= a.bits {
		return x.Rat(), true
	}
	m := a.crt.Modulus()
	return integer.ReconstructBounded(x.Mod(m), m, a.bound, a.bound)
}

// solve tries to find one row.
func (a *attempt) solve(r *row) {
	n := len(r.residues[0]) / a.widths[0]
	scratch := make([]uint64, len(a.primes))
	var factor []uint64
	den := integer.New(1)
	nums, dens := make([]integer.Int, n), make([]integer.Int, n)
	for step := range n {
		work.Check(a.ctx)
		j := (r.hardest + step) % n
		x, ok := a.reconstruct(a.scaled(r, j, factor, scratch))
		if ok && x.IsInt() {
			nums[j], dens[j] = x.Num(), den
			continue
		}
		if !ok && factor != nil { // its denominator may have little to do with the others
			x, ok = a.reconstruct(a.scaled(r, j, nil, scratch))
			den, factor = integer.New(1), nil
		}
		if !ok {
			r.hardest = j
			return
		}
		den = den.Mul(x.Den())
		nums[j], dens[j] = x.Num(), den
		if factor == nil {
			factor = slices.Repeat([]uint64{1}, len(a.primes))
		}
		for k, p := range a.primes {
			if k%256 == 0 {
				work.Check(a.ctx)
			}
			factor[k] = factor[k] * x.Den().ModWord(p) % p
		}
	}
	r.values = make([]integer.Rat, n)
	for from, to := 0, 0; from < n; from = to {
		for to < n && to < from+64 && dens[to].Equal(dens[from]) {
			to++
		}
		Fractions(a.ctx, r.values[from:to], nums[from:to], dens[from])
	}
	r.residues, r.done = nil, true
}

// Fractions sets dst[j] to nums[j]/den. What den shares with any numerator, it shares with their product,
// and that is usually little: so one long gcd and a product for each replace a long gcd for each.
func Fractions(ctx context.Context, dst []integer.Rat, nums []integer.Int, den integer.Int) {
	common := den
	if den.BitLen() > 128 && len(nums) > 2 {
		var product, t, q big.Int
		product.SetInt64(1)
		for _, x := range nums {
			if work.Check(ctx); !x.IsZero() {
				q.QuoRem(t.Mul(&product, x.Big()), den.Big(), &product)
			}
		}
		common = integer.GCD(integer.FromBig(&product), den)
	}
	for j, x := range nums {
		work.Check(ctx)
		if x.IsZero() {
			dst[j] = x.Rat()
		} else if g := integer.GCD(x, common); g.IsOne() {
			dst[j] = integer.ReducedRat(x, den)
		} else {
			dst[j] = integer.ReducedRat(x.Div(g), den.Div(g))
		}
	}
}
