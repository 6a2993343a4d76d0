package zpoly

// Van Hoeij's method, with the gradual feeding of Hart, van Hoeij and Novocin.
//
// Let f_1, …, f_r be the factors of f modulo P. The map g → f·g'/g turns products into sums, and for a true
// factor g its coefficients are small. So if a_i is one coefficient of f·f_i'/f_i, the 0–1 vector v of a true
// factor makes Σ v_i·a_i/P very nearly an integer. The lattice starts as r times the unit vectors. It
// gains a column for each coefficient, with the entries a_i/P modulo 1, scaled by 2^b and rounded; b
// grows a few bits at a time, so that all numbers stay small. The true vectors have no entry above r,
// and reduction discards the directions in which no vector is that short. Factors whose columns agree in
// all that remains belong to one true factor, so once these classes give divisors of f, they are irreducible.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/lattice"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// knapsack is the lattice, which always holds the vectors of the true factors.
type knapsack struct {
	*recombination
	rows [][]integer.Int
}

// vanHoeij finishes a recombination whose factors are known modulo the k-th power of m.
func (c *recombination) vanHoeij(m modp.Modulus, k int) []Poly {
	r := len(c.local)
	s := knapsack{c, make([][]integer.Int, r)}
	for i := range s.rows {
		s.rows[i] = make([]integer.Int, r)
		s.rows[i][i] = integer.New(r)
	}
	logs := make([]float64, len(c.f))
	for i, a := range c.f {
		logs[i] = a.Log() / math.Ln2
	}
	for lifter := (*Lifter)(nil); ; k *= 2 {
		data := make([]Poly, r)
		work.Parallel(c.ctx, r, func(_, i int) {
			cofactor, _ := c.ring.divRem(c.f, c.local[i])
			data[i] = c.ring.mul(cofactor, c.local[i].Derivative())
		})
		// The bounds are least at the two ends. The top coefficient only repeats the degrees.
		for low, high := 0, c.f.Degree()-2; low <= high; {
			j, size := low, coefficientBits(logs, low)
			if other := coefficientBits(logs, high); other < size {
				j, size, high = high, other, high-1
			} else {
				low++
			}
			// With this many bits, the true sum contributes at most r/2, and so does the rounding.
			available := c.ring.modulus.BitLen() - 1 - size + bits.Len(uint(r)) - 2
			if available < 2*feedBits+r/4 {
				break
			}
			column := make([]integer.Int, r)
			for i := range column {
				column[i] = data[i].Coefficient(j)
			}
			if factors := s.feed(column, available); factors != nil {
				return append(c.found, factors...)
			}
		}
		if lifter == nil {
			images := make([]modp.Poly, r)
			for i, g := range c.local {
				images[i] = g.Mod(m)
			}
			lifter = NewLifter(c.ctx, c.f, m, images)
		}
		c.lift(lifter, 2*k)
	}
}

// coefficientBits bounds the size of the coefficient of x^j in f·g'/g for every factor g of f, given the
// binary logarithms of the coefficients a_i of f.
//
// It is a sum, over roots α, of Σ a_i·α^(i-j-1) for i > j, which is also minus that sum for i ≤ j. For any
// ρ, the first form is bounded at |α| = ρ if |α| ≤ ρ, and the second if not. Bisection finds the best ρ.
func coefficientBits(logs []float64, j int) int {
	best, reach := math.Inf(1), slices.Max(logs)+1
	for low, high := -reach, reach; (high-low)*float64(len(logs)) > 1; {
		rho, below, above := (low+high)/2, math.Inf(-1), math.Inf(-1)
		for i, log := range logs {
			if term := log + float64(i-j-1)*rho; i <= j {
				below = max(below, term)
			} else {
				above = max(above, term)
			}
		}
		if best = min(best, max(below, above)); above > below {
			high = rho
		} else {
			low = rho
		}
	}
	return int(max(0, best+2*math.Log2(float64(len(logs))))) + 1
}

// feedBits is how many bits enter the lattice at a time; the Gram matrix then mostly fits machine words.
const feedBits = 18

// feed adds a column, up to the given number of bits. It returns the factors if that settles them.
func (s *knapsack) feed(column []integer.Int, available int) []Poly {
	r, modulus := len(column), s.ring.modulus
	if !s.learnsFrom(column, available) {
		return nil
	}
	last := len(s.rows[0])
	for i, row := range s.rows {
		s.rows[i] = append(row, integer.Int{})
	}
	s.rows = slices.Insert(s.rows, 0, append(make([]integer.Int, last), integer.New(1)))
	// a_i·2^b/P is an integer, which is in the lattice already, plus rest[i]/P, which is at most 1/2.
	rest, digits := slices.Clone(column), make([]integer.Int, r)
	for b := 0; b < available; b += feedBits {
		work.Report(s.ctx, "recombining factors", max(0, r-len(s.rows)), r)
		step := uint(min(feedBits, available-b))
		for i, a := range rest {
			rest[i] = a.Lsh(step).SymmetricMod(modulus)
			digits[i] = a.Lsh(step).Sub(rest[i]).Div(modulus)
		}
		for _, row := range s.rows {
			row[last] = row[last].Lsh(step).Add(weigh(row, digits))
		}
		before := len(s.rows)
		if s.rows = lattice.ShortSpan(s.ctx, s.rows, int64(r*r*(last+1))); len(s.rows) < before {
			if factors := s.solve(); factors != nil || !s.learnsFrom(column, available) {
				return factors
			}
		}
	}
	return nil
}

// weigh returns Σ v_i·values[i], where the row starts with r·v.
func weigh(row, values []integer.Int) (sum integer.Int) {
	for i, a := range values {
		sum = sum.Add(a.Mul(row[i]))
	}
	return sum.Div(integer.New(len(values)))
}

// learnsFrom reports whether some row fails to make the column small.
func (s *knapsack) learnsFrom(column []integer.Int, available int) bool {
	return slices.ContainsFunc(s.rows, func(row []integer.Int) bool {
		return weigh(row, column).SymmetricMod(s.ring.modulus).BitLen() > s.ring.modulus.BitLen()-available+feedBits
	})
}

// solve returns the factors of f if each class of equal columns gives one, and else nil.
func (s *knapsack) solve() []Poly {
	var classes [][]int
	for i := range s.local {
		k := slices.IndexFunc(classes, func(class []int) bool {
			return !slices.ContainsFunc(s.rows, func(row []integer.Int) bool { return !row[i].Equal(row[class[0]]) })
		})
		if k < 0 {
			k, classes = len(classes), append(classes, nil)
		}
		classes[k] = append(classes[k], i)
	}
	if len(classes) > len(s.rows) {
		return nil
	}
	slices.SortStableFunc(classes, func(a, b []int) int { return s.degree(a) - s.degree(b) })
	var factors []Poly
	f := s.f
	for _, class := range classes[:len(classes)-1] {
		g, rest, ok := s.divisor(f, class)
		if !ok {
			return nil
		}
		factors, f = append(factors, g), rest
	}
	return append(factors, f)
}
