package vectorfield

import (
	"context"
	"math/big"

	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Pattern is the degrees of the irreducible factors of a polynomial modulo a prime. The degree of a factor
// over QQ is a sum of some of them.
type Pattern struct {
	Prime   uint64
	Degrees []int
}

// resultantIsIrreducible tries primes until no degree but 0 and n² is such a sum for all of them. That takes
// about five when the Galois group is the symmetric group. If it does not happen, the resultant is factored.
// The coefficient of yⁿ in a must not be zero.
func (c *Certificate) resultantIsIrreducible(ctx context.Context) bool {
	const (
		batch      = 2 // fixed, so that the certificate does not depend on the number of cores
		mostPrimes = 30
	)
	d, size := c.Field, c.Field.Degree()*c.Field.Degree()
	_, a := d.a.Primitive()
	_, b := d.b.Primitive()
	trivial := new(big.Int).SetBit(big.NewInt(1), size, 1)
	possible := big.NewInt(-1)
	// The primes are small, since factoring slows with their size, but leave enough points to interpolate.
	for tried, p := 0, uint64(max(size, 100)); tried < mostPrimes; tried += batch {
		work.Report(ctx, "Factoring the resultant modulo primes", tried, 0)
		patterns := make([]Pattern, batch)
		for i := range patterns {
			p = modp.NextPrime(p)
			patterns[i].Prime = p
		}
		work.Spread(ctx, batch, 100*size*size, func(i int) {
			m := modp.New(patterns[i].Prime)
			if r := resultantModulo(ctx, m, a, b, size); len(r) == size+1 && m.PolyIsSquarefree(ctx, r) {
				patterns[i].Degrees = m.PolyFactorDegrees(ctx, r)
			}
		})
		for _, pattern := range patterns {
			sums := big.NewInt(1)
			for _, degree := range pattern.Degrees {
				sums.Or(sums, new(big.Int).Lsh(sums, uint(degree)))
			}
			if sums.And(sums, possible); pattern.Degrees == nil || sums.Cmp(possible) == 0 {
				continue
			}
			if possible, c.Patterns = sums, append(c.Patterns, pattern); possible.Cmp(trivial) == 0 {
				return true
			}
		}
	}
	c.Patterns = nil
	exact := work.Must(poly.Resultant(ctx, a, b, 1))
	return exact.Degree() == size && work.Must(factor.IsIrreducible(ctx, exact))
}

// resultantModulo returns a constant multiple of the image of the resultant in y, whose degree is at most
// size, of two polynomials with integer coefficients. It is zero if the prime lowers the degree of a in y.
func resultantModulo(ctx context.Context, m modp.Modulus, a, b *poly.Poly, size int) modp.Poly {
	// A table has a row for each x = 0, 1, …, size: the polynomial in y there.
	xs := make([]uint64, size+1)
	for i := range xs {
		xs[i] = uint64(i)
	}
	tabulate := func(f *poly.Poly) modp.Matrix {
		coeffs, powers := modp.NewMatrix(f.DegreeIn(1)+1, f.DegreeIn(0)+1), modp.NewMatrix(f.DegreeIn(0)+1, len(xs))
		for c, e := range f.Terms() {
			coeffs.Row(int(e[1]))[e[0]] = c.(integer.Rat).Num().ModWord(m.P)
		}
		for i, x := range xs {
			for e, power := 0, uint64(1); e < powers.Rows; e, power = e+1, m.Mul(power, x) {
				powers.Row(e)[i] = power
			}
		}
		return m.MatMul(ctx, coeffs, powers).Transpose()
	}
	as, bs := tabulate(a), tabulate(b)
	if as.Row(0)[as.Cols-1] == 0 {
		return nil
	}
	values := make([]uint64, len(xs))
	for i := range xs {
		// With a monic, the resultant is the product of b over its roots, even where the degree of b drops.
		g := modp.Poly(bs.Row(i))
		for len(g) > 0 && g[len(g)-1] == 0 {
			g = g[:len(g)-1]
		}
		values[i] = m.PolyResultant(ctx, m.PolyMonic(as.Row(i)), g)
	}
	return m.PolyInterpolate(ctx, xs, values)
}
