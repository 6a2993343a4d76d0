package upoly

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Power is a monic polynomial with a multiplicity.
type Power struct {
	Base     Poly
	Exponent int
}

// CanFactor reports whether k is QQ, a number field or a finite field.
func CanFactor(k field.Ring) bool {
	_, isFinite := k.(field.Finite)
	_, isExtension := k.(field.Extension)
	return isFinite || isExtension || k == field.QQ
}

// IsSquarefree reports whether f, which is not 0, has no repeated root in any extension of the field.
func (r *Ring) IsSquarefree(f Poly) bool { return len(r.GCD(f, r.Derivative(f))) == 1 }

// Squarefree returns the squarefree, coprime parts of f, by increasing multiplicity. The field must be
// finite or of characteristic 0.
func (r *Ring) Squarefree(f Poly) (parts []Power) {
	switch {
	case len(f) <= 1:
		return nil
	case r.prime != nil:
		for _, part := range r.word.PolySquarefree(r.ctx, f.Words()) {
			parts = append(parts, Power{FromWords(r.prime, part.Base), part.Exponent})
		}
		return parts
	case r.K == field.QQ:
		nums, _ := f.Integers()
		for _, part := range zpoly.Squarefree(r.ctx, nums) {
			parts = append(parts, Power{r.monicFrom(part.Base), part.Exponent})
		}
		return parts
	}
	f = r.Monic(f)
	rest := r.GCD(f, r.Derivative(f))
	for remaining, e := r.Div(f, rest), 1; len(remaining) > 1; e++ {
		higher := r.GCD(remaining, rest)
		if len(higher) < len(remaining) {
			parts = append(parts, Power{r.Div(remaining, higher), e})
		}
		remaining, rest = higher, r.Div(rest, higher)
	}
	if len(rest) == 1 {
		return parts
	}
	// What is left has multiplicities that p divides.
	p, _ := r.K.Characteristic().Int()
	var root Poly
	for i := 0; i < len(rest); i += p {
		root = append(root, PthRoot(r.ctx, r.K.(field.Finite), rest[i]))
	}
	for _, part := range r.Squarefree(root) {
		parts = append(parts, Power{part.Base, part.Exponent * p})
	}
	slices.SortFunc(parts, func(a, b Power) int { return a.Exponent - b.Exponent })
	return parts
}

// Factor returns the monic irreducible factors of f, in the order of [Ring.Compare], over a field that
// passes [CanFactor].
func (r *Ring) Factor(f Poly) (factors []Power) {
	for _, part := range r.Squarefree(f) {
		for _, g := range r.FactorSquarefree(part.Base) {
			factors = append(factors, Power{g, part.Exponent})
		}
	}
	slices.SortFunc(factors, func(a, b Power) int { return r.Compare(a.Base, b.Base) })
	return factors
}

// FactorSquarefree is [Ring.Factor] for a squarefree f that is not constant.
func (r *Ring) FactorSquarefree(f Poly) (factors []Poly) {
	finite, isFinite := r.K.(field.Finite)
	numbers, isNumberField := field.AsNumberField(r.K)
	switch {
	case len(f) == 2:
		return []Poly{r.Monic(f)}
	case r.prime != nil:
		for _, g := range r.word.PolyFactorSquarefree(r.ctx, f.Words()) {
			factors = append(factors, FromWords(r.prime, g))
		}
	case r.K == field.QQ:
		nums, _ := f.Integers()
		for _, g := range zpoly.Factor(r.ctx, nums) {
			factors = append(factors, r.monicFrom(g.Base))
		}
	case isFinite:
		factors = r.factorFinite(finite, r.Monic(f))
	case isNumberField:
		factors = r.factorOverNumbers(numbers, r.Monic(f))
	default:
		work.Failf(algebra.ErrOutOfReach, "polynomials over %v cannot be factored", r.K)
	}
	slices.SortFunc(factors, r.Compare)
	return factors
}

// IsIrreducible reports whether f is irreducible over a field that passes [CanFactor]. Constants are not.
func (r *Ring) IsIrreducible(f Poly) bool {
	switch {
	case len(f) <= 2:
		return len(f) == 2
	case r.prime != nil:
		return r.word.PolyIsIrreducible(r.ctx, f.Words())
	}
	return r.IsSquarefree(f) && len(r.FactorSquarefree(f)) == 1
}

// Roots returns the distinct roots of f, which is not 0, in the order of [field.Compare]. The field must
// pass [CanFactor].
func (r *Ring) Roots(f Poly) (roots []field.Element) {
	finite, isFinite := r.K.(field.Finite)
	switch {
	case len(f) <= 1:
		return nil
	case r.prime != nil:
		return FromWords(r.prime, r.word.PolyRoots(r.ctx, f.Words()))
	case r.K == field.QQ:
		nums, _ := f.Integers()
		for _, root := range zpoly.Roots(r.ctx, nums) {
			roots = append(roots, root)
		}
		return roots
	case isFinite && len(f) > 2:
		f = r.GCD(f, r.Sub(r.PowMod(r.X(), finite.Order(), r.Monic(f)), r.X()))
	}
	for _, g := range r.Factor(f) {
		if len(g.Base) == 2 {
			roots = append(roots, r.K.Neg(g.Base[0]))
		}
	}
	slices.SortFunc(roots, func(a, b field.Element) int { return field.Compare(r.K, a, b) })
	return roots
}

// DegreeSet tells, for each number up to the degree of a polynomial, whether a divisor may have that degree.
type DegreeSet []bool

// NewDegreeSet returns the set that rules out nothing for a polynomial of degree n.
func NewDegreeSet(n int) DegreeSet { return slices.Repeat(DegreeSet{true}, n+1) }

// Restrict takes note of the degrees of the irreducible factors of an image of the polynomial, and
// reports whether the polynomial is now known to be irreducible.
func (s DegreeSet) Restrict(degrees []int) (irreducible bool) {
	sums := make([]bool, len(s))
	sums[0] = true
	for _, d := range degrees {
		for i := len(s) - 1; i >= d; i-- {
			sums[i] = sums[i] || sums[i-d]
		}
	}
	for i := range s {
		s[i] = s[i] && sums[i]
	}
	return !slices.Contains(s[1:len(s)-1], true)
}
