package matrix

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// maxPowerBits bounds the size of all entries of a power together.
const maxPowerBits = 1 << 30

func (a *Matrix) entrywise(b *Matrix, verb string, op func(x, y field.Element) field.Element) *Matrix {
	if a.needRingOf(b); a.rows != b.rows || a.cols != b.cols {
		work.Failf(algebra.ErrMismatch, "cannot %s matrices of shapes %s and %s", verb, a.shape(), b.shape())
	}
	return Build(a.ring, a.rows, a.cols, func(i, j int) field.Element { return op(a.At(i, j), b.At(i, j)) })
}

// Add returns a + b.
func (a *Matrix) Add(b *Matrix) *Matrix { return a.entrywise(b, "add", a.ring.Add) }

// Sub returns a - b.
func (a *Matrix) Sub(b *Matrix) *Matrix { return a.entrywise(b, "subtract", a.ring.Sub) }

// MulEntries returns the matrix of the products of corresponding entries.
func (a *Matrix) MulEntries(b *Matrix) *Matrix {
	return a.entrywise(b, "pair the entries of", a.ring.Mul)
}

// Neg returns -a.
func (a *Matrix) Neg() *Matrix { return a.Map(a.ring, a.ring.Neg) }

// Scale returns c·a, for c in the ring of a.
func (a *Matrix) Scale(c field.Element) *Matrix {
	return a.Map(a.ring, func(x field.Element) field.Element { return a.ring.Mul(c, x) })
}

// Trace returns the sum of the diagonal of a square matrix.
func (a *Matrix) Trace() field.Element {
	a.needSquare("a trace")
	sum := a.ring.Zero()
	for _, c := range a.Diagonal() {
		sum = a.ring.Add(sum, c)
	}
	return sum
}

// Kronecker returns the tensor product: the block matrix of the multiples of b by the entries of a.
func (a *Matrix) Kronecker(b *Matrix) *Matrix {
	a.needRingOf(b)
	return Build(a.ring, a.rows*b.rows, a.cols*b.cols, func(i, j int) field.Element {
		return a.ring.Mul(a.At(i/b.rows, j/b.cols), b.At(i%b.rows, j%b.cols))
	})
}

// Mul returns a·b.
func (a *Matrix) Mul(ctx context.Context, b *Matrix) (_ *Matrix, err error) {
	defer work.Catch(&err)
	if a.needRingOf(b); a.cols != b.rows {
		work.Failf(algebra.ErrMismatch, "cannot multiply a %s matrix by a %s matrix: the first needs as many columns as the second has rows",
			a.shape(), b.shape())
	}
	return a.mul(ctx, b), nil
}

func (a *Matrix) mul(ctx context.Context, b *Matrix) *Matrix {
	if k, m, ok := wordField(a.ring); ok {
		return fromWords(k, m.MatMul(ctx, a.words(), b.words()))
	}
	b = b.Transpose()
	switch a.ring {
	case field.ZZ:
		return a.mulIntegers(ctx, b)
	case field.QQ:
		left, leftDens := a.clearRows(ctx)
		right, rightDens := b.clearRows(ctx)
		product := left.mulIntegers(ctx, right)
		return Build(a.ring, a.rows, b.rows, func(i, j int) field.Element {
			work.Check(ctx)
			return integer.NewRat(product.intAt(i, j), leftDens[i].(integer.Int).Mul(rightDens[j].(integer.Int)))
		})
	}
	return Build(a.ring, a.rows, b.rows, func(i, j int) field.Element {
		work.Check(ctx)
		return dot(a.ring, a.Row(i), b.Row(j))
	})
}

// Pow returns aⁿ for a square matrix. A negative power is one of [Matrix.Inverse].
func (a *Matrix) Pow(ctx context.Context, n integer.Int) (_ *Matrix, err error) {
	defer work.Catch(&err)
	if a.needSquare("powers"); n.IsZero() {
		return Identity(a.ring, a.rows), nil
	}
	if n.Sign() < 0 {
		a, n = work.Must(a.Inverse(ctx)), n.Neg()
	}
	power, bits := a, n.Big()
	for i := bits.BitLen() - 2; i >= 0; i-- {
		size := 0
		for _, c := range power.entries {
			if q, ok := field.QQ.Coerce(c); ok && isRational(a.ring) {
				size += q.(integer.Rat).Num().BitLen() + q.(integer.Rat).Den().BitLen()
			}
		}
		if size > maxPowerBits>>min(i+1, 6) {
			work.Failf(algebra.ErrTooLarge, "the power of the matrix is too large: the limit is 2^30 bits")
		}
		if power = power.mul(ctx, power); bits.Bit(i) == 1 {
			power = power.mul(ctx, a)
		}
	}
	return power, nil
}

// Evaluate returns Σ coeffs[i]·aⁱ, for a square matrix and coefficients in its ring.
func (a *Matrix) Evaluate(ctx context.Context, coeffs []field.Element) (_ *Matrix, err error) {
	defer work.Catch(&err)
	a.needSquare("powers")
	sum := Zero(a.ring, a.rows, a.rows)
	for i := len(coeffs) - 1; i >= 0; i-- {
		sum = sum.mul(ctx, a).Add(Scalar(a.ring, a.rows, a.rows, coeffs[i]))
	}
	return sum, nil
}

// isExactZero is IsZero, except that a ball about zero still has a radius to pass on.
func isExactZero(c field.Element) bool {
	if z, ok := asBall(c); ok {
		return z.Re.IsExactZero() && z.Im.IsExactZero()
	}
	return c.IsZero()
}

func asBall(c field.Element) (real.Complex, bool) {
	switch c := c.(type) {
	case real.Ball:
		return c.Complex(), true
	case real.Complex:
		return c, true
	}
	return real.Complex{}, false
}

func isNumerical(k field.Ring) bool {
	_, ok := asBall(k.Zero())
	return ok
}

func isRational(k field.Ring) bool { return k == field.ZZ || k == field.QQ }

// isDomain reports whether k is known to have no zero divisors.
func isDomain(k field.Ring) bool {
	if r, ok := k.(*poly.Ring); ok {
		return isDomain(r.Base()) && !isNumerical(r.Base())
	}
	return k == field.ZZ || k.IsField()
}

func dot(k field.Ring, x, y []field.Element) field.Element {
	sum := k.Zero()
	for i := range x {
		if !isExactZero(x[i]) && !isExactZero(y[i]) {
			sum = k.Add(sum, k.Mul(x[i], y[i]))
		}
	}
	return sum
}

// subMul subtracts c·y from x in place.
func subMul(ctx context.Context, k field.Ring, x []field.Element, c field.Element, y []field.Element) {
	if isExactZero(c) {
		return
	}
	for j := range y {
		if !isExactZero(y[j]) {
			work.Check(ctx)
			x[j] = k.Sub(x[j], k.Mul(c, y[j]))
		}
	}
}

// scale multiplies x by c in place.
func scale(k field.Ring, x []field.Element, c field.Element) {
	for j := range x {
		if !isExactZero(x[j]) {
			x[j] = k.Mul(c, x[j])
		}
	}
}

func wordField(k field.Ring) (*field.Prime, modp.Modulus, bool) {
	prime, p, ok := field.WordPrime(k)
	if !ok {
		return nil, modp.Modulus{}, false
	}
	return prime, modp.New(p), true
}

func (a *Matrix) words() modp.Matrix {
	w := modp.NewMatrix(a.rows, a.cols)
	for i, c := range a.entries {
		w.Entries[i] = c.(field.Residue).Word()
	}
	return w
}

func fromWords(k *field.Prime, w modp.Matrix) *Matrix {
	return Build(k, w.Rows, w.Cols, func(i, j int) field.Element { return k.FromWord(w.Row(i)[j]) })
}
