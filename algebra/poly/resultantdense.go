package poly

// Resultants by evaluation and interpolation, after Collins. The other variables run through 0, 1, 2, …
// up to a bound on the degree of the result, modulo enough primes for Hadamard's bound. The resultant is a
// polynomial with integer coefficients in those of f and g. So residues modulo a small prime can be
// lifted to ZZ, and the generator of an extension treated as one more variable.

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// denseResultant declines if the field does not suit, or if f and g are so sparse that subresultants are quicker.
func denseResultant(ctx context.Context, f, g *Poly, v int) (*Poly, bool) {
	r := f.ring
	if e, ok := r.base.(field.Extension); ok {
		return extensionResultant(ctx, e, f, g, v)
	}
	if _, isPrime := r.base.(*field.Prime); !isPrime && r.base != field.QQ && r.base != field.ZZ {
		return nil, false
	}
	grid, ok := newGrid(f, g, v)
	if !ok {
		return nil, false
	}
	fNums, fDen := upoly.Poly(f.coeffs).Integers()
	gNums, gDen := upoly.Poly(g.coeffs).Integers()
	m, n := f.DegreeIn(v), g.DegreeIn(v)
	var primes []uint64
	if _, p, ok := field.WordPrime(r.base); ok && p > uint64(grid.longest) {
		primes = []uint64{p}
	} else {
		bits := float64(n)*rowBits(f, fNums, v) + float64(m)*rowBits(g, gNums, v) + 2
		for reduction := range reduce.Maps(ctx, field.QQ) {
			if primes = append(primes, reduction.P); 61*float64(len(primes)) > bits {
				break
			}
		}
	}
	images := make([][]uint64, len(primes))
	work.Spread(ctx, len(primes), 10*grid.size*m*n, func(i int) {
		images[i] = grid.resultant(ctx, modp.New(primes[i]), fNums, gNums)
	})
	basis, residues, den := integer.NewCRTBasis(primes), make([]uint64, len(primes)), fDen.Pow(n).Mul(gDen.Pow(m))
	terms, exps := r.NewBuilder(0), monomial.One(len(r.names))
	for cell := range grid.size {
		work.Check(ctx)
		var nonzero uint64
		for i, image := range images {
			residues[i], nonzero = image[cell], nonzero|image[cell]
		}
		if nonzero == 0 {
			continue
		}
		for i, rest := len(grid.others)-1, cell; i >= 0; i-- {
			exps[grid.others[i]], rest = int32(rest%grid.lengths[i]), rest/grid.lengths[i]
		}
		c, _ := r.base.Coerce(integer.NewRat(basis.CombineSymmetric(residues), den))
		terms.Add(c, exps)
	}
	return terms.Poly(), true
}

func extensionResultant(ctx context.Context, e field.Extension, f, g *Poly, v int) (*Poly, bool) {
	const maxDegree = 8
	if e.Degree() > maxDegree {
		return nil, false
	}
	r, z := f.ring, len(f.ring.names)
	wide := r.WithBase(e.Base()).Extend("z")
	widen := func(f *Poly) *Poly {
		terms := wide.NewBuilder(f.Len())
		for c, m := range f.Terms() {
			for i, a := range e.Coordinates(c) {
				terms.Add(a, append(m, int32(i)))
			}
		}
		return terms.Poly()
	}
	result, ok := denseResultant(ctx, widen(f), widen(g), v)
	if !ok {
		return nil, false
	}
	terms, power := r.NewBuilder(result.Len()), e.One()
	for _, part := range result.CoeffsIn(z) {
		for c, m := range part.Terms() {
			work.Check(ctx)
			terms.Add(e.Mul(power, e.FromCoordinates([]field.Element{c})), m[:z])
		}
		power = e.Mul(power, upoly.Generator(e))
	}
	return terms.Poly(), true
}

// rowBits bounds the binary logarithm of the length of a row of the Sylvester matrix, when the other
// variables have absolute value 1.
func rowBits(f *Poly, nums []integer.Int, v int) float64 {
	sums := make([]integer.Int, f.DegreeIn(v)+1)
	for i, c := range nums {
		sums[f.Monomial(i)[v]] = sums[f.Monomial(i)[v]].Add(c.Abs())
	}
	var square integer.Int
	for _, sum := range sums {
		square = square.Add(sum.Mul(sum))
	}
	return square.Log() / math.Ln2 / 2
}

// grid is the set of points at which a resultant in v is evaluated.
type grid struct {
	f, g          *Poly
	v             int
	others        []int // the variables
	lengths       []int // the number of values of each
	size, longest int
}

func newGrid(f, g *Poly, v int) (*grid, bool) {
	const maxSize, cheap = 1 << 22, 1 << 20
	m, n := f.DegreeIn(v), g.DegreeIn(v)
	t := &grid{f: f, g: g, v: v, others: f.Degrees().LCM(g.Degrees()).With(v, 0).Support(), size: 1}
	for _, u := range t.others {
		length := 1 + min(n*f.DegreeIn(u)+m*g.DegreeIn(u), totalResultantDegree(f, g, v))
		if length > maxSize/t.size {
			return nil, false
		}
		t.lengths, t.size, t.longest = append(t.lengths, length), t.size*length, max(t.longest, length)
	}
	pairs := f.Len() * g.Len()
	if len(t.others) > 2 || min(m, n) == 2 {
		return t, t.size <= 2*pairs*(min(m, n)-1)*(min(m, n)-1)
	}
	return t, pairs > 16 || float64(t.size)*float64(m*n) < cheap
}

// spread returns f modulo a prime as a dense array, in which the exponent of v changes fastest.
func (t *grid) spread(m modp.Modulus, f *Poly, nums []integer.Int) []uint64 {
	degrees, size := f.Degrees(), 1
	for _, e := range degrees {
		size *= int(e) + 1
	}
	dense := make([]uint64, size)
	for i, c := range nums {
		cell := 0
		for _, u := range t.others {
			cell = cell*int(degrees[u]+1) + int(f.Monomial(i)[u])
		}
		dense[cell*int(degrees[t.v]+1)+int(f.Monomial(i)[t.v])] = c.ModWord(m.P)
	}
	return dense
}

// resultant returns the coefficients of the resultant modulo a prime, the last variable changing fastest.
func (t *grid) resultant(ctx context.Context, m modp.Modulus, fNums, gNums []integer.Int) []uint64 {
	points := mapSlice(t.lengths, func(length int) *modp.Points {
		values := make([]uint64, length)
		for i := range values {
			values[i] = uint64(i)
		}
		return m.Points(ctx, values)
	})
	fDegrees, gDegrees := t.f.Degrees(), t.g.Degrees()
	var solve func(result, f, g []uint64, level int)
	solve = func(result, f, g []uint64, level int) {
		if level == len(t.others) {
			work.Check(ctx)
			result[0] = formalResultant(ctx, m, f, g)
			return
		}
		u, length := t.others[level], t.lengths[level]
		fValue, gValue := make([]uint64, len(f)/int(fDegrees[u]+1)), make([]uint64, len(g)/int(gDegrees[u]+1))
		stride := len(result) / length
		for a := range length {
			evaluateRows(m, fValue, f, uint64(a))
			evaluateRows(m, gValue, g, uint64(a))
			solve(result[a*stride:][:stride], fValue, gValue, level+1)
		}
		values := make([]uint64, length)
		for cell := range stride {
			for a := range values {
				values[a] = result[a*stride+cell]
			}
			coeffs := points[level].Interpolate(ctx, values)
			for a := range values {
				result[a*stride+cell] = coeffs.Coefficient(a)
			}
		}
	}
	result := make([]uint64, t.size)
	solve(result, t.spread(m, t.f, fNums), t.spread(m, t.g, gNums), 0)
	return result
}

// evaluateRows sets value to the sum of aⁱ times row i.
func evaluateRows(m modp.Modulus, value, rows []uint64, a uint64) {
	rows = rows[copy(value, rows):]
	for power := a; len(rows) > 0; power, rows = m.Mul(power, a), rows[len(value):] {
		m.AddMul(value, rows[:len(value)], power)
	}
}

// formalResultant returns the Sylvester determinant of f and g, whose leading coefficients may be 0.
func formalResultant(ctx context.Context, m modp.Modulus, f, g []uint64) uint64 {
	first, second := modp.Trim(f), modp.Trim(g)
	fFall, gFall := uint64(len(f)-len(first)), uint64(len(g)-len(second))
	gLead := g[len(g)-1]
	if len(g)%2 == 0 {
		gLead = m.Neg(gLead)
	}
	return m.Mul(m.PolyResultant(ctx, first, second), m.Mul(m.Pow(gLead, fFall), m.Pow(f[len(f)-1], gFall)))
}
