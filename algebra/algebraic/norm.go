package algebraic

// From numbers in different fields back to integers. A polynomial whose coefficients are algebraic integers,
// multiplied over all choices of conjugates of their generators, has integer coefficients. Balls that are
// narrow enough determine them.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// maxDegree bounds the degree of a polynomial that exact arithmetic may build and factor.
const maxDegree = 2600

// degreeLimit is the key of a lower limit in a context, for exact work that is not worth much time.
type degreeLimit struct{}

func checkDegree(ctx context.Context, degree int) {
	if limit, ok := ctx.Value(degreeLimit{}).(int); degree > maxDegree || ok && degree > limit {
		work.Failf(algebra.ErrOutOfReach,
			"an exact answer needs a polynomial of degree %d or more, and the limit is %d; n() gives digits without one", degree, maxDegree)
	}
}

// norm returns the product over all conjugates of the polynomial of the given degree that build makes from
// the values. Its coefficients must be algebraic integers.
func norm(ctx context.Context, values []element, degree int, build func([]real.Complex) []real.Complex) zpoly.Poly {
	var fields []*root
	count := 1
	for _, x := range values {
		if x.theta != nil && !slices.ContainsFunc(fields, x.theta.same) {
			fields, count = append(fields, x.theta), count*x.theta.degree()
			checkDegree(ctx, count*degree)
		}
	}
	product := func(prec int) []real.Complex {
		conjugates := make([][]real.Complex, len(values))
		for i, x := range values {
			for j := range x.theta.degree() {
				if x.theta != nil {
					x.theta = x.theta.all[j]
				}
				conjugates[i] = append(conjugates[i], x.approx(ctx, prec))
			}
		}
		f := []real.Complex{real.New(1, prec).Complex()}
		for choice := range count {
			work.Report(ctx, "exact algebraic number", choice, count)
			chosen := make([]real.Complex, len(values))
			for i, x := range values {
				rest := choice
				for _, theta := range fields[:max(0, slices.IndexFunc(fields, x.theta.same))] {
					rest /= theta.degree()
				}
				chosen[i] = conjugates[i][rest%x.theta.degree()]
			}
			next := make([]real.Complex, len(f)+degree)
			for i, a := range build(chosen) {
				for j, b := range f {
					work.Check(ctx)
					next[i+j] = next[i+j].Add(b.Mul(a))
				}
			}
			f = next
		}
		return f
	}
	for prec := 64; ; {
		balls, missing := product(prec), 0.0
		f := make(zpoly.Poly, len(balls))
		for i, z := range balls {
			var ok bool
			if missing = max(missing, z.Rad().Log2()+3); missing == 0 {
				if f[i], ok = z.Re.UniqueInt(); !ok || !z.Im.ContainsZero() {
					work.Failf(algebra.ErrSelfCheck, "a norm is not an integer")
				}
			}
		}
		if missing == 0 {
			return f
		}
		prec += int(missing) + 32
	}
}

// combine returns the sum or product of numbers in different fields.
func combine(ctx context.Context, x, y element, op func(z, w real.Complex) real.Complex) element {
	x, y = x.minimal(ctx), y.minimal(ctx)
	scale := x.theta.f.Lead().Mul(y.theta.f.Lead())
	f := norm(ctx, []element{x, y}, 1, func(z []real.Complex) []real.Complex {
		c := real.FromInt(scale, z[0].Prec())
		return []real.Complex{op(z[0], z[1]).Scale(c).Neg(), c.Complex()}
	})
	return identify(ctx, irreducibleFactors(ctx, f), func(ctx context.Context, prec int) real.Complex {
		return op(x.approx(ctx, prec), y.approx(ctx, prec))
	})
}
