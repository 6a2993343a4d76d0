// Package monomial provides exponent vectors and the orders on them.
package monomial

import (
	"encoding/binary"
	"iter"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// MaxExponent is the largest exponent of a variable. A product that passes it panics with an error that
// wraps [algebra.ErrTooLarge].
const MaxExponent = math.MaxInt32

// Monomial holds one exponent for each variable. No method changes its receiver.
type Monomial []int32

// One returns the monomial 1 in n variables.
func One(n int) Monomial { return make(Monomial, n) }

// Power returns the e-th power of variable i of n.
func Power(n, i, e int) Monomial {
	m := One(n)
	m[i] = Exponent(int64(e))
	return m
}

// Exponent returns e, which must not be above [MaxExponent].
func Exponent(e int64) int32 {
	if e > MaxExponent {
		work.Failf(algebra.ErrTooLarge, "the exponent %d is above the limit of %d", e, MaxExponent)
	}
	return int32(e)
}

// Degree returns the sum of the exponents.
func (m Monomial) Degree() int {
	sum := 0
	for _, e := range m {
		sum += int(e)
	}
	return sum
}

// Weight returns the sum of the exponents times the weights; nil weights are all 1.
func (m Monomial) Weight(weights []int) int {
	if weights == nil {
		return m.Degree()
	}
	sum := 0
	for i, w := range weights {
		sum += w * int(m[i])
	}
	return sum
}

// IsOne reports whether every exponent is zero.
func (m Monomial) IsOne() bool { return m.Degree() == 0 }

// Equal reports whether m = n.
func (m Monomial) Equal(n Monomial) bool { return slices.Equal(m, n) }

// Divides reports whether n is a multiple of m.
func (m Monomial) Divides(n Monomial) bool {
	for i, e := range m {
		if e > n[i] {
			return false
		}
	}
	return true
}

// IsCoprime reports whether m and n share no variable.
func (m Monomial) IsCoprime(n Monomial) bool {
	for i, e := range m {
		if e != 0 && n[i] != 0 {
			return false
		}
	}
	return true
}

// Support returns the indices of the variables that occur in m.
func (m Monomial) Support() (variables []int) {
	for i, e := range m {
		if e != 0 {
			variables = append(variables, i)
		}
	}
	return variables
}

// Mask has bit i mod 64 set if variable i occurs. If m divides n, then m.Mask() &^ n.Mask() is 0.
func (m Monomial) Mask() (mask uint64) {
	for i, e := range m {
		if e != 0 {
			mask |= 1 << (i % 64)
		}
	}
	return mask
}

// Mul returns m·n.
func (m Monomial) Mul(n Monomial) Monomial { return AppendProduct(make(Monomial, 0, len(m)), m, n) }

// AppendProduct appends the exponents of m·n to dst.
func AppendProduct(dst []int32, m, n Monomial) []int32 {
	for i, e := range m {
		if e+n[i] < 0 {
			Exponent(int64(e) + int64(n[i]))
		}
		dst = append(dst, e+n[i])
	}
	return dst
}

// Div returns m/n. n must divide m.
func (m Monomial) Div(n Monomial) Monomial {
	return m.combine(n, func(a, b int32) int32 { return a - b })
}

// LCM returns the least common multiple of m and n.
func (m Monomial) LCM(n Monomial) Monomial {
	return m.combine(n, func(a, b int32) int32 { return max(a, b) })
}

// GCD returns the greatest common divisor of m and n.
func (m Monomial) GCD(n Monomial) Monomial {
	return m.combine(n, func(a, b int32) int32 { return min(a, b) })
}

// With returns m with the exponent of variable i set to e.
func (m Monomial) With(i, e int) Monomial {
	result := slices.Clone(m)
	result[i] = Exponent(int64(e))
	return result
}

func (m Monomial) combine(n Monomial, op func(a, b int32) int32) Monomial {
	result := make(Monomial, len(m))
	for i, e := range m {
		result[i] = op(e, n[i])
	}
	return result
}

// Key returns a string that identifies m among monomials in as many variables, for use in maps.
func (m Monomial) Key() string {
	key := make([]byte, 0, 32)
	for _, e := range m {
		key = binary.AppendUvarint(key, uint64(e))
	}
	return string(key)
}

// OfDegree yields the monomials of degree d in n variables, in decreasing lexicographic order.
func OfDegree(n, d int) iter.Seq[Monomial] {
	return func(yield func(Monomial) bool) {
		m := One(n)
		var fill func(i, left int) bool
		fill = func(i, left int) bool {
			if i == n {
				return left != 0 || yield(slices.Clone(m))
			}
			for e := left; e >= 0 && (e == left || i < n-1); e-- {
				m[i] = Exponent(int64(e))
				if !fill(i+1, left-e) {
					return false
				}
			}
			return true
		}
		fill(0, d)
	}
}
