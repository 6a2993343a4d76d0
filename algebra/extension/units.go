package extension

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// maxLogBits bounds the prime factors of the order of the base of a logarithm.
const maxLogBits = 44

func power(ctx context.Context, k field.Ring, a field.Element, n integer.Int) field.Element {
	return work.Must(field.Pow(ctx, k, a, n))
}

// Frobenius returns a to the power pⁿ, where p is the characteristic and n may be negative.
func Frobenius(ctx context.Context, k field.Finite, a field.Element, n int) (field.Element, error) {
	d := k.Degree()
	return field.Pow(ctx, k, a, k.Characteristic().Pow((n%d+d)%d))
}

// MultiplicativeOrder returns the least n > 0 with aⁿ = 1 in a finite field or a number field, or 0 if
// there is none. a must not be 0.
func MultiplicativeOrder(ctx context.Context, k field.Ring, a field.Element) (order integer.Int, err error) {
	defer work.Catch(&err)
	if a.IsZero() {
		work.Rejectf("0 has no multiplicative order")
	}
	finite, ok := k.(field.Finite)
	if !ok {
		return rootOfUnityOrder(ctx, k, a), nil
	}
	order = finite.Order().AddInt(-1)
	for _, l := range work.Must(integer.Factor(ctx, order)).Primes() {
		for l.Divides(order) && field.IsOne(k, power(ctx, k, a, order.Div(l))) {
			order = order.Div(l)
		}
	}
	return order, nil
}

// rootOfUnityOrder compares the minimal polynomial of a with the cyclotomic polynomials of its degree d.
// Their indices are below 6d for every degree that a field can have.
func rootOfUnityOrder(ctx context.Context, k field.Ring, a field.Element) integer.Int {
	e, ok := field.AsNumberField(k)
	if !ok {
		work.Failf(algebra.ErrOutOfReach, "orders are computed in finite fields and number fields, not in %v", k)
	}
	minimal, _ := upoly.Poly(work.Must(MinPoly(ctx, e, a))).Integers()
	for n := 1; n <= 6*minimal.Degree(); n++ {
		phi := work.Must(integer.Factor(ctx, integer.New(n))).Phi()
		if phi.Equal(integer.New(minimal.Degree())) && zpoly.Cyclotomic(ctx, n).Equal(minimal) {
			return integer.New(n)
		}
	}
	return integer.Int{}
}

// PrimitiveElement returns the first element of k, in the order of [field.Finite.At], that generates its
// units.
func PrimitiveElement(ctx context.Context, k field.Finite) (_ field.Element, err error) {
	defer work.Catch(&err)
	order, i := k.Order().AddInt(-1), integer.New(1)
	primes := work.Must(integer.Factor(ctx, order)).Primes()
	if k.Degree() > 1 {
		i = k.Characteristic()
	}
	for ; ; i = i.AddInt(1) {
		work.Check(ctx)
		if !slices.ContainsFunc(primes, func(l integer.Int) bool { return field.IsOne(k, power(ctx, k, k.At(i), order.Div(l))) }) {
			return k.At(i), nil
		}
	}
}

// Log returns the least n ≥ 0 with baseⁿ = a, by Pohlig and Hellman's reduction to groups of prime order.
func Log(ctx context.Context, k field.Finite, a, base field.Element) (n integer.Int, err error) {
	defer work.Catch(&err)
	order := work.Must(MultiplicativeOrder(ctx, k, base))
	if !field.IsOne(k, power(ctx, k, a, order)) {
		work.Rejectf("%s is not a power of %s", notation.Brief(a), notation.Brief(base))
	}
	// n is right modulo known.
	known := integer.New(1)
	for _, l := range work.Must(integer.Factor(ctx, order)).Primes() {
		for l.Divides(order.Div(known)) {
			rest := power(ctx, k, field.Div(k, a, power(ctx, k, base, n)), order.Div(known).Div(l))
			digit := primeOrderLog(ctx, k, rest, power(ctx, k, base, order.Div(l)), l)
			n, known = n.Add(known.MulInt(digit)), known.Mul(l)
		}
	}
	return n, nil
}

// primeOrderLog takes baby steps and giant steps to the logarithm of a power of g, whose order is l.
func primeOrderLog(ctx context.Context, k field.Ring, a, g field.Element, l integer.Int) int {
	if field.IsOne(k, a) {
		return 0
	}
	if l.BitLen() > maxLogBits {
		work.Failf(algebra.ErrOutOfReach, "this logarithm needs a search in a group of prime order %s, above the limit of 2^%d", notation.Brief(l), maxLogBits)
	}
	steps, _ := l.Sqrt().AddInt(1).Int()
	babies, step := make(map[string]int, steps), k.One()
	for i := range steps {
		work.Check(ctx)
		babies[step.String()], step = i, k.Mul(step, g)
	}
	step = field.Inv(k, step)
	for giant := 0; ; giant, a = giant+steps, k.Mul(a, step) {
		work.Check(ctx)
		if baby, ok := babies[a.String()]; ok {
			return giant + baby
		}
	}
}
