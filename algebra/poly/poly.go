package poly

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Poly is a polynomial. Monomials and slices that it hands out share its memory and must not be changed.
type Poly struct {
	ring   *Ring
	exps   []int32         // the monomials one after another, in decreasing order
	coeffs []field.Element // none is zero
}

// Ring returns the ring of f.
func (f *Poly) Ring() *Ring { return f.ring }

// Parent returns the ring of f.
func (f *Poly) Parent() field.Ring { return f.ring }

// Len returns the number of terms.
func (f *Poly) Len() int { return len(f.coeffs) }

// Monomial returns the monomial of term i. Term 0 is the leading one.
func (f *Poly) Monomial(i int) monomial.Monomial {
	n := len(f.ring.names)
	return f.exps[i*n : (i+1)*n : (i+1)*n]
}

// Coeff returns the coefficient of term i.
func (f *Poly) Coeff(i int) field.Element { return f.coeffs[i] }

// Packed returns the monomials one after another, and their coefficients.
func (f *Poly) Packed() (exponents []int32, coeffs []field.Element) { return f.exps, f.coeffs }

// Terms yields the coefficient and monomial of each term, in decreasing order.
func (f *Poly) Terms() iter.Seq2[field.Element, monomial.Monomial] {
	return func(yield func(field.Element, monomial.Monomial) bool) {
		for i, c := range f.coeffs {
			if !yield(c, f.Monomial(i)) {
				return
			}
		}
	}
}

// LeadingMonomial returns the largest monomial of f, which must not be zero.
func (f *Poly) LeadingMonomial() monomial.Monomial { return f.Monomial(0) }

// LeadingCoeff returns the coefficient of the largest monomial, or 0 for the zero polynomial.
func (f *Poly) LeadingCoeff() field.Element {
	if f.IsZero() {
		return f.ring.base.Zero()
	}
	return f.coeffs[0]
}

// LeadingTerm returns the largest term, or 0 for the zero polynomial.
func (f *Poly) LeadingTerm() *Poly { return f.slice(0, min(1, f.Len())) }

// Tail returns f without its leading term.
func (f *Poly) Tail() *Poly { return f.slice(min(1, f.Len()), f.Len()) }

func (f *Poly) slice(from, to int) *Poly {
	n := len(f.ring.names)
	return &Poly{f.ring, f.exps[from*n : to*n : to*n], f.coeffs[from:to:to]}
}

// CoeffOf returns the coefficient of m.
func (f *Poly) CoeffOf(m monomial.Monomial) field.Element {
	for low, high := 0, f.Len(); low < high; {
		switch mid := (low + high) / 2; f.ring.order.Compare(f.Monomial(mid), m) {
		case 0:
			return f.coeffs[mid]
		case 1:
			low = mid + 1
		default:
			high = mid
		}
	}
	return f.ring.base.Zero()
}

// ConstantCoeff returns the coefficient of 1.
func (f *Poly) ConstantCoeff() field.Element { return f.CoeffOf(monomial.One(len(f.ring.names))) }

// IsZero reports whether f is 0.
func (f *Poly) IsZero() bool { return len(f.coeffs) == 0 }

// IsConstant reports whether no variable occurs in f.
func (f *Poly) IsConstant() bool { return f.IsZero() || f.Len() == 1 && f.Monomial(0).IsOne() }

// IsOne reports whether f is 1.
func (f *Poly) IsOne() bool { return f.IsConstant() && field.IsOne(f.ring.base, f.LeadingCoeff()) }

// Lower returns f as an element of the base ring, if it is constant.
func (f *Poly) Lower() (field.Element, bool) { return f.LeadingCoeff(), f.IsConstant() }

// VarIndex returns the number of the variable that f is, if it is one.
func (f *Poly) VarIndex() (int, bool) {
	if f.Len() != 1 || f.Monomial(0).Degree() != 1 || !field.IsOne(f.ring.base, f.coeffs[0]) {
		return 0, false
	}
	return slices.Index(f.exps, 1), true
}

// Degree returns the total degree, whatever weights the order has, or -1 for the zero polynomial.
func (f *Poly) Degree() int { return f.WeightedDegree(nil) }

// WeightedDegree returns the largest weight of a term, or -1 for the zero polynomial.
func (f *Poly) WeightedDegree(weights []int) int {
	_, high := f.weightRange(weights)
	return high
}

// LowDegree returns the least total degree of a term, or -1 for the zero polynomial.
func (f *Poly) LowDegree() int {
	low, _ := f.weightRange(nil)
	return low
}

func (f *Poly) weightRange(weights []int) (low, high int) {
	if f.IsZero() {
		return -1, -1
	}
	low, high = math.MaxInt, math.MinInt
	for i := range f.coeffs {
		w := f.Monomial(i).Weight(weights)
		low, high = min(low, w), max(high, w)
	}
	return low, high
}

// IsHomogeneous reports whether all terms have the same weight; nil weights are all 1.
func (f *Poly) IsHomogeneous(weights []int) bool {
	low, high := f.weightRange(weights)
	return low == high
}

// DegreeIn returns the degree in variable v, or -1 for the zero polynomial.
func (f *Poly) DegreeIn(v int) int {
	degree := -1
	for i := v; i < len(f.exps); i += len(f.ring.names) {
		degree = max(degree, int(f.exps[i]))
	}
	return degree
}

// Degrees returns the degree in each variable: the least common multiple of the monomials.
func (f *Poly) Degrees() monomial.Monomial {
	degrees := monomial.One(len(f.ring.names))
	for i := range f.coeffs {
		for v, e := range f.Monomial(i) {
			degrees[v] = max(degrees[v], e)
		}
	}
	return degrees
}

// Support returns the indices of the variables that occur in f.
func (f *Poly) Support() []int { return f.Degrees().Support() }

// Equal reports whether f = g.
func (f *Poly) Equal(g *Poly) bool {
	f.checkRing(g)
	return slices.Equal(f.exps, g.exps) && slices.EqualFunc(f.coeffs, g.coeffs, f.ring.base.Equal)
}

// Compare is a total order on the polynomials of one ring. It compares term by term from the leading one,
// first the monomials and then the coefficients by [field.Compare]; the one that ends first is smaller.
func Compare(f, g *Poly) int {
	f.checkRing(g)
	for i := range min(f.Len(), g.Len()) {
		if c := f.ring.order.Compare(f.Monomial(i), g.Monomial(i)); c != 0 {
			return c
		}
		if c := field.Compare(f.ring.base, f.coeffs[i], g.coeffs[i]); c != 0 {
			return c
		}
	}
	return cmp.Compare(f.Len(), g.Len())
}

func (f *Poly) checkRing(g *Poly) {
	if f.ring != g.ring && !f.ring.Same(g.ring) {
		work.Failf(algebra.ErrMismatch, "cannot mix a polynomial of %v with one of %v", f.ring, g.ring)
	}
}

// String writes f as Sage does. In several variables that means residues modulo a prime below 2³¹
// centred on zero, and brackets round a constant term that is a sum.
func (f *Poly) String() string {
	_, p, isPrime := field.WordPrime(f.ring.base)
	several := len(f.ring.names) > 1
	var sum notation.Sum
	for c, m := range f.Terms() {
		if several && isPrime && p < 1<<31 {
			c = c.(field.Residue).LiftCentered()
		}
		coeff := c.String()
		if several && f.Len() > 1 {
			coeff = notation.Factor(coeff)
		}
		sum.Add(coeff, notation.Power(f.ring.names, m))
	}
	return sum.String()
}
