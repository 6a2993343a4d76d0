package matrix

// Dixon's method solves A·X = B one p-adic digit at a time. With R = B at first, the next digit is
// D = A⁻¹·R mod p, and R becomes (R - A·D)/p. R never grows beyond n·|A| + |B|, so it is kept modulo a few
// other primes and every step is a product of matrices of words.
//
// Now and then fractions N/d are read off the digits. They satisfy A·N = d·B modulo pᵏ, so if both sides are
// less than pᵏ/2 they satisfy it exactly, and no product is needed to check them.

import (
	"context"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// dixon returns the least den > 0 and the integer matrix x with a·x = den·b, given the inverse of a modulo m.
func dixon(ctx context.Context, a, b *Matrix, m modp.Modulus, inverse modp.Matrix, primes *modp.Primes) (x *Matrix, den integer.Int) {
	size := max(a.bitLen()+bits.Len(uint(a.rows)), b.bitLen()) + 1
	type image struct {
		modp.Modulus
		a, rest modp.Matrix
	}
	images, others := make([]image, size/(primeBits-1)+1), []uint64{}
	for i := range images {
		q := primes.Next()
		images[i], others = image{q, a.mod(q), b.mod(q)}, append(others, q.P)
	}
	basis, residues := integer.NewCRTBasis(others), make([]uint64, len(others))
	rest := b.mod(m)
	lift := padicMatrix{p: integer.FromUint64(m.P)}
	for next := 1; ; {
		work.Report(ctx, "lifting a solution", len(lift.digits), 0)
		digit := m.MatMul(ctx, inverse, rest)
		if lift.digits = append(lift.digits, digit.Entries); len(lift.digits) >= next {
			if nums, den, ok := lift.fractions(ctx, size); ok {
				return Build(field.ZZ, b.rows, b.cols, func(i, j int) field.Element { return nums[i*b.cols+j] }), den
			}
			next += next/4 + 1
		}
		reduced := modp.NewMatrix(b.rows, b.cols)
		for _, q := range images {
			for i, d := range digit.Entries {
				reduced.Entries[i] = q.Reduce(d)
			}
			overP := q.Inv(q.Reduce(m.P))
			for i, used := range q.MatMul(ctx, q.a, reduced).Entries {
				q.rest.Entries[i] = q.Mul(q.Sub(q.rest.Entries[i], used), overP)
			}
		}
		for i := range rest.Entries {
			if len(images) == 1 {
				rest.Entries[i] = m.FromInt64(images[0].Symmetric(images[0].rest.Entries[i]))
				continue
			}
			for l, q := range images {
				residues[l] = q.rest.Entries[i]
			}
			rest.Entries[i] = basis.CombineSymmetric(residues).ModWord(m.P)
		}
	}
}

// padicMatrix is the first digits in base p of the entries of a matrix.
type padicMatrix struct {
	p       integer.Int
	digits  [][]uint64
	squares []integer.Int // p, p², p⁴, …
}

// value returns the number that n digits of entry i make, starting at the digit from.
func (x *padicMatrix) value(i, from, n int) integer.Int {
	if n == 1 {
		return integer.FromUint64(x.digits[from][i])
	}
	level := bits.Len(uint(n-1)) - 1
	for len(x.squares) <= level {
		x.squares = append(x.squares, x.p.Pow(1<<len(x.squares)))
	}
	return x.value(i, from+1<<level, n-1<<level).Mul(x.squares[level]).Add(x.value(i, from, 1<<level))
}

// fractions returns the entries over their least common denominator, if all of these numbers are more than
// margin bits shorter than the modulus.
func (x *padicMatrix) fractions(ctx context.Context, margin int) (nums []integer.Int, den integer.Int, ok bool) {
	modulus := x.p.Pow(len(x.digits))
	limit := modulus.BitLen() - margin - 2
	nums, den = make([]integer.Int, len(x.digits[0])), integer.New(1)
	// The last entries go first: where sizes differ, the early ones tend to be the simple ones.
	for i := len(nums) - 1; i >= 0; i-- {
		work.Check(ctx)
		nums[i] = x.value(i, 0, len(x.digits)).Mul(den).SymmetricMod(modulus)
		if nums[i].BitLen() <= limit-primeBits/2 {
			continue
		}
		q, ok := integer.Reconstruct(nums[i].Mod(modulus), modulus)
		if !ok || q.Num().BitLen()+q.Den().BitLen() > modulus.BitLen()-primeBits/2 {
			return nil, den, false
		}
		nums[i], den = q.Num(), den.Mul(q.Den())
		for j := i + 1; j < len(nums) && !q.IsInt(); j++ {
			nums[j] = nums[j].Mul(q.Den())
		}
	}
	common := den
	for _, n := range nums {
		if n.BitLen() > limit {
			return nil, den, false
		}
		if !common.IsOne() {
			common = integer.GCD(common, n)
		}
	}
	return nums, den, den.BitLen() <= limit && common.IsOne()
}
