// Package zpoly computes with dense polynomials in one variable over the integers: products, exact
// quotients, greatest common divisors, resultants, rational roots and factors.
package zpoly

import (
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

// Poly is a polynomial, constant term first. Its last entry is not 0, so the zero polynomial is empty.
// No function changes a Poly that it is given, and a result may share memory with an argument.
type Poly []integer.Int

// Trim returns the polynomial with the given coefficients, which may end in zeros.
func Trim(coefficients []integer.Int) Poly {
	n := len(coefficients)
	for n > 0 && coefficients[n-1].IsZero() {
		n--
	}
	return coefficients[:n]
}

// New returns the polynomial with the given coefficients, constant term first.
func New(coefficients ...int) Poly {
	f := make(Poly, len(coefficients))
	for i, c := range coefficients {
		f[i] = integer.New(c)
	}
	return Trim(f)
}

// Lift returns f with its coefficients read as integers in [0, p).
func Lift(f modp.Poly) Poly {
	g := make(Poly, len(f))
	for i, c := range f {
		g[i] = integer.FromUint64(c)
	}
	return g
}

// Mod returns f modulo a word.
func (f Poly) Mod(m modp.Modulus) modp.Poly {
	g := make([]uint64, len(f))
	for i, c := range f {
		g[i] = residue(c, m)
	}
	return modp.Trim(g)
}

func residue(c integer.Int, m modp.Modulus) uint64 {
	if small, ok := c.Int64(); ok {
		return m.FromInt64(small)
	}
	return c.ModWord(m.P)
}

// Degree returns the degree of f, or -1 if f is 0.
func (f Poly) Degree() int { return len(f) - 1 }

// Lead returns the leading coefficient of f, or 0 if f is 0.
func (f Poly) Lead() integer.Int { return f.Coefficient(len(f) - 1) }

// Coefficient returns the coefficient of x^i.
func (f Poly) Coefficient(i int) integer.Int {
	if i < 0 || i >= len(f) {
		return integer.Int{}
	}
	return f[i]
}

// Equal reports whether f = g.
func (f Poly) Equal(g Poly) bool { return slices.EqualFunc(f, g, integer.Int.Equal) }

// Compare orders polynomials by degree, then by their coefficients from the top down.
func (f Poly) Compare(g Poly) int {
	order := len(f) - len(g)
	for i := len(f) - 1; i >= 0 && order == 0; i-- {
		order = f[i].Cmp(g[i])
	}
	return order
}

// BitLen returns the number of bits in the largest coefficient.
func (f Poly) BitLen() int {
	size := 0
	for _, c := range f {
		size = max(size, c.BitLen())
	}
	return size
}

// normBits returns an upper bound for the binary logarithm of the Euclidean norm of f, which is not 0.
func (f Poly) normBits() float64 {
	top, sum := float64(f.BitLen()), 0.0
	for _, c := range f {
		if !c.IsZero() {
			sum += math.Exp2(2 * (c.Log()/math.Ln2 - top))
		}
	}
	return top + math.Log2(sum)/2 + 1e-3
}

// each returns the polynomial whose coefficients are the images of those of f.
func (f Poly) each(image func(c integer.Int) integer.Int) Poly {
	g := make(Poly, len(f))
	for i, c := range f {
		g[i] = image(c)
	}
	return Trim(g)
}

func (f Poly) pairwise(g Poly, op func(a, b integer.Int) integer.Int) Poly {
	h := make(Poly, max(len(f), len(g)))
	copy(h, f)
	for i, c := range g {
		h[i] = op(h[i], c)
	}
	return Trim(h)
}

// Add returns f + g.
func (f Poly) Add(g Poly) Poly { return f.pairwise(g, integer.Int.Add) }

// Sub returns f - g.
func (f Poly) Sub(g Poly) Poly { return f.pairwise(g, integer.Int.Sub) }

// Neg returns -f.
func (f Poly) Neg() Poly { return f.each(integer.Int.Neg) }

// Scale returns c·f.
func (f Poly) Scale(c integer.Int) Poly { return f.each(c.Mul) }

// DivScalar returns f/c, where c divides every coefficient.
func (f Poly) DivScalar(c integer.Int) Poly {
	if c.IsOne() {
		return f
	}
	return f.each(func(a integer.Int) integer.Int { return a.Div(c) })
}

// SymmetricMod returns f with its coefficients reduced to (-m/2, m/2].
func (f Poly) SymmetricMod(m integer.Int) Poly {
	return f.each(func(a integer.Int) integer.Int { return a.SymmetricMod(m) })
}

// Shift returns f·x^k, without the terms of negative degree.
func (f Poly) Shift(k int) Poly {
	if k <= 0 || len(f) == 0 {
		return f[min(max(-k, 0), len(f)):]
	}
	return append(make(Poly, k, k+len(f)), f...)
}

// Truncate returns f modulo x^n.
func (f Poly) Truncate(n int) Poly { return Trim(f[:min(n, len(f))]) }

// Reverse returns x^n·f(1/x), for n at least the degree of f.
func (f Poly) Reverse(n int) Poly {
	g := make(Poly, n+1)
	copy(g, f)
	slices.Reverse(g)
	return Trim(g)
}

// Inflate returns f(x^k), for k > 0.
func (f Poly) Inflate(k int) Poly {
	g := make(Poly, max(0, f.Degree()*k+1))
	for i, c := range f {
		g[i*k] = c
	}
	return g
}

// Derivative returns the derivative of f.
func (f Poly) Derivative() Poly {
	g := make(Poly, max(0, len(f)-1))
	for i := range g {
		g[i] = f[i+1].MulInt(i + 1)
	}
	return g
}

// Eval returns f(a).
func (f Poly) Eval(a integer.Int) integer.Int {
	var value integer.Int
	for _, c := range slices.Backward(f) {
		value = value.Mul(a).Add(c)
	}
	return value
}

// EvalHomogeneous returns den^n·f(num/den), where n is the degree of f.
func (f Poly) EvalHomogeneous(num, den integer.Int) integer.Int {
	value, power := f.Lead(), integer.New(1)
	for i := len(f) - 2; i >= 0; i-- {
		power = power.Mul(den)
		value = value.Mul(num).Add(f[i].Mul(power))
	}
	return value
}

// Content returns the gcd of the coefficients, with the sign of the leading one.
func (f Poly) Content() integer.Int {
	content := f.Lead().Abs()
	for i := 0; i < len(f) && !content.IsOne(); i++ {
		content = integer.GCD(content, f[i])
	}
	return content.MulInt(f.Lead().Sign())
}

// Primitive returns f divided by its content, so that its leading coefficient is positive.
func (f Poly) Primitive() Poly { return f.DivScalar(f.Content()) }
