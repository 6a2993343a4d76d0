package matrix

// Matrices of integers, by arithmetic modulo primes. Nothing here rests on chance: a determinant uses enough
// primes for Hadamard's bound, and an echelon form is checked by an exact product. An unlucky prime costs time.

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// primeBits is the size of the primes; each exceeds 2^(primeBits-1).
const primeBits = 60

func (a *Matrix) intAt(i, j int) integer.Int { return a.At(i, j).(integer.Int) }

func (a *Matrix) intRows() [][]integer.Int {
	rows := make([][]integer.Int, a.rows)
	for i := range rows {
		rows[i] = make([]integer.Int, a.cols)
		for j := range rows[i] {
			rows[i][j] = a.intAt(i, j)
		}
	}
	return rows
}

func (a *Matrix) bitLen() (size int) {
	for _, c := range a.entries {
		size = max(size, c.(integer.Int).BitLen())
	}
	return size
}

// suitsPrimes reports whether a is an integer matrix that is too large, or has entries too small, for
// fraction-free elimination to be the quicker.
func (a *Matrix) suitsPrimes() bool {
	n := min(a.rows, a.cols)
	return a.ring == field.ZZ && n > 7 && a.bitLen() < n*n*n
}

func (a *Matrix) mod(m modp.Modulus) modp.Matrix {
	w := modp.NewMatrix(a.rows, a.cols)
	for i, c := range a.entries {
		w.Entries[i] = c.(integer.Int).ModWord(m.P)
	}
	return w
}

// primes returns a stream of primes that depends on the integer matrix a alone.
func (a *Matrix) primes() *modp.Primes {
	var hash uint64
	for _, c := range a.entries {
		hash = hash*0x9e3779b97f4a7c15 + c.(integer.Int).ModWord(1<<61-1)
	}
	return modp.NewPrimes(work.Rand(integer.FromUint64(hash).String()), primeBits)
}

// mulIntegers returns a times the transpose of b.
func (a *Matrix) mulIntegers(ctx context.Context, b *Matrix) *Matrix {
	product := Zero(field.ZZ, a.rows, b.rows)
	sizeA, sizeB := a.bitLen(), b.bitLen()
	if size := sizeA + sizeB + bits.Len(uint(a.cols)) + 1; min(a.rows, a.cols, b.rows) > 8+size/64 {
		transposed := b.Transpose()
		entries := remainders(ctx, a.primes(), float64(size), integer.New(1), func(m modp.Modulus) []uint64 {
			return m.MatMul(ctx, a.mod(m), transposed.mod(m)).Entries
		})
		return Build(field.ZZ, a.rows, b.rows, func(i, j int) field.Element { return entries[i*b.rows+j] })
	}
	if min(sizeA, sizeB) > 1<<16 || max(sizeA, sizeB) < 64 {
		return Build(field.ZZ, a.rows, b.rows, func(i, j int) field.Element {
			var sum integer.Int
			for l := range a.cols {
				work.Check(ctx)
				sum = sum.Add(a.intAt(i, l).Mul(b.intAt(j, l)))
			}
			return sum
		})
	}
	work.Spread(ctx, a.rows, a.cols*b.rows*50, func(i int) {
		var term big.Int
		for j := range b.rows {
			work.Check(ctx)
			sum := new(big.Int)
			for l, c := range a.Row(i) {
				if !c.IsZero() {
					sum.Add(sum, term.Mul(c.(integer.Int).Big(), b.intAt(j, l).Big()))
				}
			}
			product.Row(i)[j] = integer.FromBig(sum)
		}
	})
	return product
}

// remainders returns the integers below 2^size in absolute value that have the given images modulo primes
// which do not divide avoid.
func remainders(ctx context.Context, source *modp.Primes, size float64, avoid integer.Int, image func(modp.Modulus) []uint64) []integer.Int {
	var primes []uint64
	for have := 0.0; have < max(size, 0)+2; {
		if p := source.Next().P; avoid.ModWord(p) != 0 {
			primes, have = append(primes, p), have+math.Log2(float64(p))
		}
		work.Check(ctx)
	}
	images := make([][]uint64, len(primes))
	work.Spread(ctx, len(primes), 20000, func(i int) {
		work.Report(ctx, "matrix modulo primes", i, len(primes))
		images[i] = image(modp.New(primes[i]))
	})
	basis, residues := integer.NewCRTBasis(primes), make([]uint64, len(primes))
	values := make([]integer.Int, len(images[0]))
	for j := range values {
		work.Check(ctx)
		for i := range images {
			residues[i] = images[i][j]
		}
		values[j] = basis.CombineSymmetric(residues)
	}
	return values
}

// hadamard returns a bound for the binary logarithm of Π (extra[i] + the length of row i).
func (a *Matrix) hadamard(extra func(i int) integer.Int) (size float64) {
	for i := range a.rows {
		length := dot(field.ZZ, a.Row(i), a.Row(i)).(integer.Int)
		size += length.Sqrt().AddInt(1).Add(extra(i)).Log() / math.Ln2
	}
	return size*(1+1e-9) + 1
}

// modularDet finds most of the determinant as the denominator of the solution of a random system, and the
// small cofactor by Chinese remaindering.
func (a *Matrix) modularDet(ctx context.Context) integer.Int {
	primes, divisor := a.primes(), integer.New(1)
	if a.rows > 24 {
		m, rng := primes.Next(), work.Rand("determinant")
		if inverse, ok := m.MatInverse(ctx, a.mod(m)); ok {
			b := Build(field.ZZ, a.rows, 1, func(_, _ int) field.Element { return integer.New(rng.IntN(201) - 100) })
			_, divisor = dixon(ctx, a, b, m, inverse, primes)
		}
	}
	size := a.hadamard(func(int) integer.Int { return integer.Int{} }) - float64(divisor.BitLen()-1)
	return divisor.Mul(remainders(ctx, primes, size, divisor, func(m modp.Modulus) []uint64 {
		return []uint64{m.Div(m.MatDet(ctx, a.mod(m)), divisor.ModWord(m.P))}
	})[0])
}

// modularCharPoly writes a rational matrix as D⁻¹·B, with D diagonal, and finds det(x·D - B).
func (a *Matrix) modularCharPoly(ctx context.Context) []field.Element {
	b, dens := work.Must(a.Over(field.QQ)).clearRows(ctx)
	den := func(i int) integer.Int { return dens[i].(integer.Int) }
	lead := product(field.ZZ, dens).(integer.Int)
	values := remainders(ctx, b.primes(), b.hadamard(den), lead, func(m modp.Modulus) []uint64 {
		w := b.mod(m)
		for i := range b.rows {
			m.Scale(w.Row(i), w.Row(i), m.Inv(den(i).ModWord(m.P)))
		}
		return m.PolyScale(m.MatCharPoly(ctx, w), lead.ModWord(m.P))
	})
	coeffs := make([]field.Element, len(values))
	for i, c := range values {
		coeffs[i] = work.Must(field.Into(a.ring, integer.NewRat(c, lead)))
	}
	return coeffs
}

// modularEchelon takes the pivots from a prime, and solves for the other columns on a nonsingular block.
// If the result has the shape of an echelon form and gives the remaining rows too, it is the right one.
func (a *Matrix) modularEchelon(ctx context.Context) echelon {
	for primes := a.primes(); ; {
		m := primes.Next()
		pivots := m.MatPivots(ctx, a.mod(m))
		free := complement(a.cols, pivots)
		if len(free) == 0 {
			return echelon{Identity(field.ZZ, a.cols), integer.New(1), pivots}
		}
		rows := m.MatPivots(ctx, a.pick(interval(0, a.rows), pivots).mod(m).Transpose())
		block, others := a.pick(rows, pivots), complement(a.rows, rows)
		inverse, _ := m.MatInverse(ctx, block.mod(m))
		x, den := dixon(ctx, block, a.pick(rows, free), m, inverse, primes)
		all := interval(0, len(pivots))
		form := Zero(field.ZZ, len(pivots), a.cols).With(all, free, x).With(all, pivots, Scalar(field.ZZ, len(all), len(all), den))
		if !slices.ContainsFunc(all, func(i int) bool { return leadingIndex(form.Row(i)) != pivots[i] }) &&
			a.pick(others, pivots).mul(ctx, x).Equal(a.pick(others, free).Scale(den)) {
			return echelon{form, den, pivots}
		}
	}
}
