// Package binary works with forms in two variables over the integers: changes of variables, reduction,
// roots modulo a prime and over the reals, and the quartics y² = g(x, z) of a descent.
package binary

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Form is a form in x and z of degree len - 1. Entry i is the coefficient of xⁱ, and any entry may be 0.
type Form []integer.Int

// Matrix is the substitution of m[0][0]·x + m[0][1]·z for x, and m[1][0]·x + m[1][1]·z for z.
type Matrix [2][2]integer.Int

var one = integer.New(1)

// Identity returns the substitution that changes nothing.
func Identity() Matrix { return Matrix{{one, {}}, {{}, one}} }

// Shift returns the substitution of x + k·z for x.
func Shift(k integer.Int) Matrix { return Matrix{{one, k}, {{}, one}} }

// Turn returns the substitution of (z, -x) for (x, z).
func Turn() Matrix { return Matrix{{{}, one}, {one.Neg(), {}}} }

// Mul returns the substitution m followed by n.
func (m Matrix) Mul(n Matrix) (product Matrix) {
	for j := range 2 {
		product[0][j], product[1][j] = m.At(n[0][j], n[1][j])
	}
	return product
}

// At returns the image of (x, z).
func (m Matrix) At(x, z integer.Int) (integer.Int, integer.Int) {
	return m[0][0].Mul(x).Add(m[0][1].Mul(z)), m[1][0].Mul(x).Add(m[1][1].Mul(z))
}

// Degree returns the degree of the form.
func (f Form) Degree() int { return len(f) - 1 }

// Poly returns f(x, 1).
func (f Form) Poly() zpoly.Poly { return zpoly.Trim(f) }

// At returns f(x, z).
func (f Form) At(x, z integer.Int) integer.Int {
	value, power := f[len(f)-1], one
	for i := len(f) - 2; i >= 0; i-- {
		power = power.Mul(z)
		value = value.Mul(x).Add(f[i].Mul(power))
	}
	return value
}

// Mul returns f·g.
func (f Form) Mul(g Form) Form {
	product := make(Form, len(f)+len(g)-1)
	for i, a := range f {
		for j, b := range g {
			product[i+j] = product[i+j].Add(a.Mul(b))
		}
	}
	return product
}

// AddMul returns f + c·g, for forms of one degree.
func (f Form) AddMul(c integer.Int, g Form) Form {
	sum := make(Form, len(f))
	for i := range f {
		sum[i] = f[i].Add(c.Mul(g[i]))
	}
	return sum
}

// Div returns f/c, where c divides every coefficient.
func (f Form) Div(c integer.Int) Form {
	quotient := make(Form, len(f))
	for i := range f {
		quotient[i] = f[i].Div(c)
	}
	return quotient
}

// Content returns the greatest common divisor of the coefficients.
func (f Form) Content() integer.Int { return f.Poly().Content().Abs() }

// Valuation returns the exponent of the prime p in the content of f, which must not be zero.
func (f Form) Valuation(p integer.Int) int {
	least := math.MaxInt
	for _, c := range f {
		if !c.IsZero() && least > 0 {
			v, _ := integer.Valuation(c, p)
			least = min(least, v)
		}
	}
	return least
}

// Apply returns f after a substitution.
func (f Form) Apply(m Matrix) Form {
	x, z := Form{m[0][1], m[0][0]}, Form{m[1][1], m[1][0]}
	image, power := Form{f[len(f)-1]}, Form{one}
	for i := len(f) - 2; i >= 0; i-- {
		power = power.Mul(z)
		image = image.Mul(x).AddMul(f[i], power)
	}
	return image
}

// Shift is a quick [Form.Apply] of [Shift].
func (f Form) Shift(k integer.Int) Form {
	g := slices.Clone(f)
	for i := range g {
		for j := len(g) - 2; j >= i; j-- {
			g[j] = g[j].Add(k.Mul(g[j+1]))
		}
	}
	return g
}

// Turn is a quick [Form.Apply] of [Turn].
func (f Form) Turn() Form {
	g := slices.Clone(f)
	slices.Reverse(g)
	for i := 1; i < len(g); i += 2 {
		g[i] = g[i].Neg()
	}
	return g
}

// Skew returns the k ≥ 0 for which f takes its least values on boxes 2ᵏ times as wide in x as in z.
func (f Form) Skew() int {
	size := func(k int) int {
		largest := math.MinInt
		for i, c := range f {
			if !c.IsZero() {
				largest = max(largest, 2*c.BitLen()+k*(2*i-f.Degree()))
			}
		}
		return largest
	}
	k := 0
	for limit := f.Poly().BitLen(); k < limit && size(k+1) < size(k); {
		k++
	}
	return k
}

// Reduce returns a substitution of determinant 1 that makes the coefficients of some forms of one
// degree small together, and the leading ones no larger than the last.
//
// Bombieri's norm does not change under rotations, so it is a function on the upper half plane, and a
// convex one. Its least value is within a constant factor of Julia's invariant, which Cremona and Stoll
// minimize. The search walks downhill by shifts of x and of z towards the centres of clusters of roots,
// and so needs no root and no rounding.
func Reduce(ctx context.Context, forms ...Form) Matrix {
	m, size, n := Identity(), norm(forms), forms[0].Degree()
	for idle := 0; idle < 2 || correlation(forms, n, n).Cmp(correlation(forms, 0, 0)) > 0; idle++ {
		work.Check(ctx)
		for _, k := range shifts(forms) {
			// A shift that helps is doubled while it does, or a long slope would take many steps.
			for ; ; k = k.Lsh(1) {
				shifted := each(forms, func(f Form) Form { return f.Shift(k) })
				smaller := norm(shifted)
				if smaller.Cmp(size) >= 0 {
					break
				}
				forms, size, m, idle = shifted, smaller, m.Mul(Shift(k)), -1
			}
			if idle < 0 {
				break
			}
		}
		forms, m = each(forms, Form.Turn), m.Mul(Turn())
	}
	return m
}

// shifts returns the shifts that best cancel each coefficient by the one above, and ±1.
func shifts(forms []Form) (ks []integer.Int) {
	for i := forms[0].Degree(); i > 0; i-- {
		if den := correlation(forms, i, i).MulInt(i); !den.IsZero() {
			if k := Nearest(correlation(forms, i, i-1), den).Neg(); !k.IsZero() {
				ks = append(ks, k)
			}
		}
	}
	return append(ks, one, one.Neg())
}

// Nearest returns the integer nearest to a/b.
func Nearest(a, b integer.Int) integer.Int { return a.Lsh(1).Add(b).Div(b.Lsh(1)) }

func correlation(forms []Form, i, j int) (sum integer.Int) {
	for _, f := range forms {
		sum = sum.Add(f[i].Mul(f[j]))
	}
	return sum
}

// norm returns a multiple of the square of Bombieri's norm, for a degree of at most 6.
func norm(forms []Form) (sum integer.Int) {
	n, binomial := forms[0].Degree(), 1
	for i := 0; i <= n; i++ {
		sum = sum.Add(correlation(forms, i, i).MulInt(60 / binomial))
		binomial = binomial * (n - i) / (i + 1)
	}
	return sum
}

func each(forms []Form, change func(Form) Form) []Form {
	changed := make([]Form, len(forms))
	for i, f := range forms {
		changed[i] = change(f)
	}
	return changed
}
