package factor

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Root is a root of a polynomial.
type Root struct {
	Value        field.Element
	Multiplicity int
}

// Roots returns the roots of f in its base ring, in the order of [field.Compare]. At most one variable may
// occur in f.
func Roots(ctx context.Context, f *poly.Poly) (roots []Root, err error) {
	defer work.Catch(&err)
	k, support := f.Ring().Base(), f.Support()
	switch {
	case f.IsZero():
		work.Rejectf("every element is a root of the zero polynomial")
	case len(support) > 1:
		work.Rejectf("roots are those of a polynomial in one variable, but %s has %d", notation.Brief(f), len(support))
	case len(support) == 0:
		return nil, nil
	}
	v, within := support[0], k
	if k == field.ZZ {
		within = field.QQ
	}
	if upoly.CanFactor(within) {
		dense := upoly.Over(ctx, within)
		for _, part := range dense.Squarefree(dense.Import(f.Dense(v))) {
			for _, root := range dense.Roots(part.Base) {
				if root, ok := k.Coerce(root); ok {
					roots = append(roots, Root{root, part.Exponent})
				}
			}
		}
	} else {
		for _, power := range decompose(ctx, f, irreducibleFactors) {
			if c := power.Poly.Dense(v); len(c) == 2 {
				if root, ok := k.Div(k.Neg(c[0]), c[1]); ok {
					roots = append(roots, Root{root, power.Exponent})
				}
			}
		}
	}
	slices.SortFunc(roots, func(a, b Root) int { return field.Compare(k, a.Value, b.Value) })
	return roots, nil
}

// Sqrt returns a square root of a in k, and whether there is one. It is the lesser of the two in a finite
// field, and otherwise the one that is positive or has a positive leading coefficient.
func Sqrt(ctx context.Context, k field.Ring, a field.Element) (root field.Element, ok bool, err error) {
	defer work.Catch(&err)
	if a.IsZero() {
		return a, true, nil
	}
	switch a := a.(type) {
	case integer.Int:
		root, ok = a.ExactSqrt()
	case integer.Rat:
		root, ok = a.ExactSqrt()
	case field.Residue:
		n, isSquare := integer.SqrtModPrime(a.Lift(), k.Characteristic())
		root, ok = k.FromInt(n), isSquare
	case *poly.Poly:
		root, ok = polynomialSqrt(ctx, a)
	case *poly.Fraction:
		num, numOK := polynomialSqrt(ctx, a.Num())
		den, denOK := polynomialSqrt(ctx, a.Den())
		if ok = numOK && denOK; ok {
			root = work.Must(k.(*poly.Fractions).Quotient(ctx, num, den))
		}
	default:
		return extensionSqrt(ctx, k, a)
	}
	if !ok {
		return nil, false, nil
	}
	return root, true, nil
}

func extensionSqrt(ctx context.Context, k field.Ring, a field.Element) (field.Element, bool, error) {
	if !upoly.CanFactor(k) {
		return nil, false, algebra.Errorf(algebra.ErrOutOfReach, "square roots in %v cannot be found by factoring", k)
	}
	roots := upoly.Over(ctx, k).Roots(upoly.Poly{k.Neg(a), k.Zero(), k.One()})
	if len(roots) == 0 {
		return nil, false, nil
	}
	if k.Characteristic().IsZero() {
		return roots[1], true, nil
	}
	return roots[0], true, nil
}

func polynomialSqrt(ctx context.Context, f *poly.Poly) (*poly.Poly, bool) {
	parts := work.Must(Squarefree(ctx, f))
	unit, ok := work.Must2(Sqrt(ctx, f.Ring().Base(), parts.Unit))
	if !ok || slices.ContainsFunc(parts.Factors, func(part Power) bool { return part.Exponent%2 != 0 }) {
		return nil, false
	}
	root := f.Ring().Constant(unit)
	for _, part := range parts.Factors {
		root = work.Must(poly.Product(ctx, root, part.Poly.Pow(part.Exponent/2)))
	}
	return root, true
}

// IsSquare reports whether a is a square in k.
func IsSquare(ctx context.Context, k field.Ring, a field.Element) (_ bool, err error) {
	defer work.Catch(&err)
	if finite, ok := k.(field.Finite); ok {
		q := finite.Order()
		return a.IsZero() || !q.IsOdd() || field.IsOne(k, work.Must(field.Pow(ctx, k, a, q.Rsh(1)))), nil
	}
	_, ok, err := Sqrt(ctx, k, a)
	return ok, err
}

// NthRoots returns the b in k with bⁿ = a, for n > 0, in the order of [field.Compare].
func NthRoots(ctx context.Context, k field.Ring, a field.Element, n int) (values []field.Element, err error) {
	defer work.Catch(&err)
	if n < 1 {
		work.Rejectf("the order of a root must be positive, not %d", n)
	}
	if finite, ok := k.(field.Finite); ok && !a.IsZero() {
		// With d = gcd(n, q - 1) = s·n + t·(q - 1), and a a d-th power, bⁿ = a is the same as bᵈ = aˢ.
		units := finite.Order().AddInt(-1)
		d, s, _ := integer.XGCD(integer.New(n), units)
		if !field.IsOne(k, work.Must(field.Pow(ctx, k, a, units.Div(d)))) {
			return nil, nil
		}
		a = work.Must(field.Pow(ctx, k, a, s))
		n, _ = d.Int()
	}
	r := poly.Over(k, "x")
	for _, root := range work.Must(Roots(ctx, r.Var(0).Pow(n).Sub(r.Constant(a)))) {
		values = append(values, root.Value)
	}
	return values, nil
}
