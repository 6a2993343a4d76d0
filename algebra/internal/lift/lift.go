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

// Add records residues modulo new primes of 31 bits: number j of row i is rows[i][j*len(primes)+k] modulo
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
	a := &attempt{l, newRemaindering(l.primes), ctx, margin}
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
	*remaindering
	ctx    context.Context
	margin int
}

// solver finds the numbers of one row.
type solver struct {
	*attempt
	*row
	den     integer.Int
	factor  []uint64 // den modulo the pairs of primes
	scratch []uint64
}

// scaled returns number j times den, as the least integer that agrees with it modulo at least n pairs of
// primes, and the product of those.
func (s *solver) scaled(j, n int) (x, modulus integer.Int) {
	basis, n := s.basis(n)
	residues := s.scratch[:0]
	for batch := 0; batch < len(s.widths) && len(residues) < 2*n; batch++ {
		for _, x := range s.residues[batch][j*s.widths[batch]:][:s.widths[batch]] {
			residues = append(residues, uint64(x))
		}
	}
	residues = s.join(residues, n)
	for k, x := range residues {
		residues[k] = s.pairs[k].Mul(x, s.factor[k])
	}
	return basis.CombineSymmetric(residues), basis.Modulus()
}

// number returns number j times den. It first tries for an integer not much longer than the given bits.
func (s *solver) number(j, bits int) (integer.Rat, bool) {
	x, m := s.scaled(j, (bits+s.margin)/60+2)
	room := m.BitLen() - s.margin - 2
	if whole, _ := s.basis(len(s.pairs)); x.BitLen() > room && !m.Equal(whole.Modulus()) {
		x, m = s.scaled(j, len(s.pairs))
		room = m.BitLen() - s.margin - 2
	}
	if x.BitLen() <= room || room < 0 {
		return x.Rat(), room >= 0
	}
	bound := integer.New(1).Lsh(uint(room / 2))
	return integer.ReconstructBounded(x.Mod(m), m, bound, bound)
}

func (s *solver) forgetDenominator() {
	s.den, s.factor = integer.New(1), slices.Repeat([]uint64{1}, len(s.pairs))
}

func (s *solver) extendDenominator(d integer.Int) {
	s.den = s.den.Mul(d)
	for k := range s.pairs {
		if k%256 == 0 {
			work.Check(s.ctx)
		}
		s.factor[k] = s.pairs[k].Mul(s.factor[k], d.ModWord(s.pairs[k].P))
	}
}

// solve tries to find one row.
func (a *attempt) solve(r *row) {
	s := solver{attempt: a, row: r, scratch: make([]uint64, len(a.primes))}
	s.forgetDenominator()
	n, bits := len(r.residues[0])/a.widths[0], 0
	nums, dens := make([]integer.Int, n), make([]integer.Int, n)
	for step := range n {
		work.Check(a.ctx)
		j := (r.hardest + step) % n
		x, ok := s.number(j, bits)
		if !ok && !s.den.IsOne() { // its denominator may have little to do with the others
			s.forgetDenominator()
			x, ok = s.number(j, bits)
		}
		if !ok {
			r.hardest = j
			return
		}
		if !x.IsInt() {
			s.extendDenominator(x.Den())
		}
		nums[j], dens[j], bits = x.Num(), s.den, max(bits, x.Num().BitLen())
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
	dens := map[int64]integer.Int{1: den} // small common factors recur
	for j, x := range nums {
		work.Check(ctx)
		if x.IsZero() {
			dst[j] = x.Rat()
			continue
		}
		g := integer.GCD(x, common)
		key, small := g.Int64()
		d, known := dens[key]
		if !small {
			d = den.Div(g)
		} else if !known {
			d = den.Div(g)
			dens[key] = d
		}
		if !g.IsOne() {
			x = x.Div(g)
		}
		dst[j] = integer.ReducedRat(x, d)
	}
}
