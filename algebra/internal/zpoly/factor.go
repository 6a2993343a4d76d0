package zpoly

// Factoring over the integers.
//
// The degree of a factor is a sum of degrees of factors modulo any prime, so a few primes often prove
// irreducibility. Otherwise the factors modulo the best of them are lifted beyond Mignotte's bound. Each
// true factor is then the product of a subset: Zassenhaus tries all subsets if they are few, and van
// Hoeij's method finds them by lattice reduction if they are many.

import (
	"context"
	"iter"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Factor returns the irreducible factors of f of positive degree, in the order of [Poly.Compare].
// Their product is f.Primitive().
func Factor(ctx context.Context, f Poly) []Power {
	var factors []Power
	zeros := slices.IndexFunc(f, func(c integer.Int) bool { return !c.IsZero() })
	if zeros > 0 {
		factors, f = append(factors, Power{New(0, 1), zeros}), f[zeros:]
	}
	for _, part := range Squarefree(ctx, f) {
		irreducibles := factorSquarefree(ctx, part.Base)
		if !Product(ctx, irreducibles).Equal(part.Base) {
			work.Failf(algebra.ErrSelfCheck, "the factors of a polynomial do not multiply back")
		}
		for _, g := range irreducibles {
			factors = append(factors, Power{g, part.Exponent})
		}
	}
	slices.SortFunc(factors, func(a, b Power) int { return a.Base.Compare(b.Base) })
	return factors
}

// IsIrreducible reports whether f is irreducible over the rationals. Constants are not.
func IsIrreducible(ctx context.Context, f Poly) bool {
	factors := Factor(ctx, f)
	return len(factors) == 1 && factors[0].Exponent == 1
}

// factorSquarefree factors a primitive, squarefree f that is not constant and has f(0) ≠ 0.
func factorSquarefree(ctx context.Context, f Poly) (factors []Poly) {
	if f.Degree() >= 32 {
		if factors, f = removeCyclotomic(ctx, f); len(f) == 1 {
			return factors
		}
	}
	// If f is g(x^k), the factors of g split it cheaply, and k is restored one prime at a time.
	var k uint64
	for i, c := range f {
		if !c.IsZero() {
			k = modp.GCD(k, uint64(i))
		}
	}
	if k == 1 || f.Degree() <= 4 {
		return append(factors, factorGeneral(ctx, f)...)
	}
	p := primeDivisors(ctx, int(k))[0]
	g := make(Poly, f.Degree()/p+1)
	for i := range g {
		g[i] = f[i*p]
	}
	for _, h := range factorSquarefree(ctx, g) {
		factors = append(factors, factorGeneral(ctx, h.Inflate(p))...)
	}
	return factors
}

func factorGeneral(ctx context.Context, f Poly) []Poly {
	switch f.Degree() {
	case 1:
		return []Poly{f}
	case 2:
		root, ok := f[1].Mul(f[1]).Sub(f[0].Mul(f[2]).Lsh(2)).ExactSqrt()
		if !ok {
			return []Poly{f}
		}
		return []Poly{Poly{f[1].Sub(root), f[2].Lsh(1)}.Primitive(), Poly{f[1].Add(root), f[2].Lsh(1)}.Primitive()}
	}
	m, degrees := choosePrime(ctx, f)
	largest := f.Degree() / 2
	for largest > 0 && degrees.Bit(largest) == 0 {
		largest--
	}
	if largest == 0 {
		return []Poly{f}
	}
	// A factor of degree d, scaled to the leading coefficient of f, has coefficients below 2^d·|f|.
	size := float64(largest) + f.normBits() + 2
	k := int(size/math.Log2(float64(m.P))) + 1
	c := &recombination{ctx: ctx, f: f, degrees: degrees}
	lifter := NewLifter(ctx, f, m, m.PolyFactorSquarefree(ctx, f.Mod(m)))
	c.lift(lifter, k)
	if len(c.local) > subsetLimit {
		c.trySubsets(1)
		if len(c.local) > subsetLimit {
			return c.vanHoeij(m, k)
		}
	}
	c.trySubsets(len(c.local))
	return append(c.found, c.f)
}

// subsetLimit is the number of modular factors up to which trying all subsets is the quicker method.
const subsetLimit = 11

// goodPrimes yields the odd primes modulo which the squarefree f keeps its degree and stays squarefree.
func goodPrimes(ctx context.Context, f Poly) iter.Seq2[modp.Modulus, modp.Poly] {
	return func(yield func(modp.Modulus, modp.Poly) bool) {
		for p, misses := uint64(3), uint64(0); ; p = modp.NextPrime(p + misses/8*misses) {
			m := modp.New(p)
			if image := f.Mod(m); len(image) < len(f) || !m.PolyIsSquarefree(ctx, image) {
				misses++
			} else if !yield(m, image) {
				return
			}
		}
	}
}

// choosePrime returns a prime modulo which f has few factors, and the degrees that a factor may have, as bits.
func choosePrime(ctx context.Context, f Poly) (best modp.Modulus, possible *big.Int) {
	// Primes are tried until several in a row rule out no degree. The dearer the lifting, the more.
	n, batch := f.Degree(), 1
	patience := max(2, bits.Len(uint(n*(n+f.BitLen())))/4)
	if n > 100 {
		batch = 2
	}
	possible = integer.New(1).Lsh(uint(n + 1)).AddInt(-1).Big()
	var moduli []modp.Modulus
	fewest, idle := n+1, 0
	for m := range goodPrimes(ctx, f) {
		if moduli = append(moduli, m); len(moduli) < batch {
			continue
		}
		patterns := make([][]int, batch)
		work.Spread(ctx, batch, 50*n*n, func(i int) { patterns[i] = moduli[i].PolyFactorDegrees(ctx, f.Mod(moduli[i])) })
		for i, pattern := range patterns {
			if len(pattern) < fewest {
				best, fewest = moduli[i], len(pattern)
			}
			sums := big.NewInt(1)
			for _, d := range pattern {
				sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))
			}
			if idle++; sums.And(sums, possible).Cmp(possible) != 0 {
				possible, idle = sums, 0
			}
		}
		if new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(n-1) || idle >= patience {
			break
		}
		moduli = moduli[:0]
	}
	return best, possible
}

// recombination is the search for the true factors among the products of lifted factors.
type recombination struct {
	ctx     context.Context
	degrees *big.Int // the possible degrees of a factor, as bits
	found   []Poly   // irreducible
	f       Poly     // what is left
	local   []Poly   // its monic factors in ring
	ring    residues
}

func (c *recombination) lift(lifter *Lifter, k int) {
	local, modulus := lifter.Lift(c.ctx, k)
	c.local, c.ring = local, newResidues(c.ctx, modulus)
}

// product returns the product of the local factors with the given indices.
func (c *recombination) product(indices []int) Poly {
	if len(indices) == 1 {
		return c.local[indices[0]]
	}
	return c.ring.mul(c.product(indices[:len(indices)/2]), c.product(indices[len(indices)/2:]))
}

// degree returns the degree of the product of the local factors with the given indices.
func (c *recombination) degree(indices []int) (degree int) {
	for _, i := range indices {
		degree += c.local[i].Degree()
	}
	return degree
}

// divisor returns the factor g of f that the given local factors make up, if they do, and f/g. The
// precision is enough for a g of up to half the degree that was lifted.
func (c *recombination) divisor(f Poly, indices []int) (g, rest Poly, ok bool) {
	work.Check(c.ctx)
	if c.degrees.Bit(c.degree(indices)) == 0 {
		return nil, nil, false
	}
	constant := f.Lead()
	for _, i := range indices {
		constant = constant.Mul(c.local[i][0]).SymmetricMod(c.ring.modulus)
	}
	if !constant.Divides(f.Lead().Mul(f[0])) {
		return nil, nil, false
	}
	g = c.product(indices).Scale(f.Lead()).SymmetricMod(c.ring.modulus).Primitive()
	rest, ok = Divide(c.ctx, f, g)
	return g, rest, ok
}

// trySubsets moves to found the factors that are made of up to limit local ones. If limit is half their
// number or more, what is left is irreducible.
func (c *recombination) trySubsets(limit int) {
	// Smaller subsets have failed, so a subset that succeeds is irreducible.
	var extend func(subset []int, size int) bool
	extend = func(subset []int, size int) bool {
		if len(subset) == size {
			return c.trySubset(subset)
		}
		first := 0
		if len(subset) > 0 {
			first = subset[len(subset)-1] + 1
		}
		for i := first; 2*size <= len(c.local) && i < len(c.local); i++ {
			if extend(append(subset, i), size) {
				if len(subset) > 0 {
					return true
				}
				i-- // the next factor has moved to this place
			}
		}
		return false
	}
	for size := 1; size <= limit; size++ {
		extend(make([]int, 0, size), size)
	}
}

func (c *recombination) trySubset(subset []int) bool {
	others := make([]int, 0, len(c.local))
	for i := range c.local {
		if !slices.Contains(subset, i) {
			others = append(others, i)
		}
	}
	var g, rest Poly
	var ok bool
	if 2*c.degree(subset) <= c.f.Degree() {
		g, rest, ok = c.divisor(c.f, subset)
	} else {
		rest, g, ok = c.divisor(c.f, others)
	}
	if ok {
		c.found, c.f = append(c.found, g), rest
		for _, i := range slices.Backward(subset) {
			c.local = slices.Delete(c.local, i, i+1)
		}
	}
	return ok
}

// Roots returns the distinct rational roots of the nonzero polynomial f, in increasing order. It lifts
// the roots modulo a prime, which is much quicker than factoring.
func Roots(ctx context.Context, f Poly) []integer.Rat {
	var roots []integer.Rat
	if f = SquarefreePart(ctx, f); f[0].IsZero() {
		roots, f = append(roots, integer.Rat{}), f[1:]
	}
	var m modp.Modulus
	var fewest []uint64
	tries := 0
	for prime, image := range goodPrimes(ctx, f) {
		if found := prime.PolyRoots(ctx, image); tries == 0 || len(found) < len(fewest) {
			m, fewest = prime, found
		}
		if tries++; tries == 3 || len(fewest) == 0 {
			break
		}
	}
	// A root times the leading coefficient is an integer that divides bound.
	bound, slope := f.Lead().Mul(f[0]), f.Derivative()
	size := min(bound.BitLen(), f.BitLen()+1) + 1
	for _, start := range fewest {
		x, modulus := integer.FromUint64(start), integer.FromUint64(m.P)
		for modulus.BitLen() <= size {
			work.Check(ctx)
			inverse, _ := integer.InvMod(slope.evalMod(x, modulus), modulus)
			modulus = modulus.Mul(modulus)
			x = x.Sub(f.evalMod(x, modulus).Mul(inverse)).Mod(modulus)
		}
		if x = x.Mul(f.Lead()).SymmetricMod(modulus); x.Divides(bound) {
			if root := integer.NewRat(x, f.Lead()); f.EvalHomogeneous(root.Num(), root.Den()).IsZero() {
				roots = append(roots, root)
			}
		}
	}
	slices.SortFunc(roots, integer.Rat.Cmp)
	return roots
}

func (f Poly) evalMod(a, modulus integer.Int) (value integer.Int) {
	for _, c := range slices.Backward(f) {
		value = value.Mul(a).Add(c).Mod(modulus)
	}
	return value
}
