package algebraic

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Root is a root of a polynomial with its multiplicity.
type Root struct {
	Value        field.Element
	Multiplicity int
}

// IsNumeric reports whether k is AA, QQbar, or a real or complex field, and whether it is real.
func IsNumeric(k field.Ring) (numeric, isReal bool) {
	switch k := k.(type) {
	case Field:
		return true, k.IsReal()
	case real.Field:
		return true, true
	case real.ComplexField:
		return true, false
	}
	return false, false
}

// Roots returns the roots in k, which must pass [IsNumeric], of the polynomial with the given coefficients,
// from the constant one up. The real roots come first, in increasing order, and then the others by real and
// imaginary part.
//
// Coefficients that are balls stand for their [real.Ball.Value]. Each root is then widened until it meets a
// root of every polynomial in the balls, but multiplicities, and which roots are real, are those of the values.
func Roots(ctx context.Context, coeffs []field.Element, k field.Ring) (roots []Root, err error) {
	defer work.Catch(&err)
	numeric, isReal := IsNumeric(k)
	if !numeric {
		work.Failf(algebra.ErrMismatch, "%v is not a field of real or complex numbers", k)
	}
	exact, certain := make([]element, len(coeffs)), true
	for i, c := range coeffs {
		a, ok := QQbar.Coerce(c)
		if !ok {
			if _, ok := k.(Field); ok {
				work.Failf(algebra.ErrMismatch, "the coefficient %s is not known to be an algebraic number", notation.Brief(c))
			}
			a, certain = valueOf(ctx, c, workingPrec(k)), false
		}
		exact[i] = a.(Number).exact(ctx)
	}
	for len(exact) > 0 && len(exact[len(exact)-1].num) == 0 {
		exact = exact[:len(exact)-1]
	}
	if len(exact) == 0 {
		work.Rejectf("every number is a root of the zero polynomial")
	}
	roots = slices.DeleteFunc(exactRoots(ctx, exact), func(r Root) bool { return isReal && !r.Value.(Number).knownReal })
	slices.SortStableFunc(roots, func(a, b Root) int { return listingOrder(ctx, a.Value.(Number), b.Value.(Number)) })
	work.Spread(ctx, len(roots), 1000*len(exact), func(i int) {
		a := roots[i].Value.(Number)
		if roots[i].Value = a.In(ctx, k); !certain {
			roots[i].Value = widened(ctx, coeffs[:len(exact)], roots[i], k)
		}
	})
	return roots, nil
}

// In returns a in a ring that passes [IsNumeric] and holds it.
func (a Number) In(ctx context.Context, k field.Ring) field.Element {
	if _, ok := k.(Field); ok {
		return work.Must(field.Into(k, a))
	}
	return work.Must(field.Into(k, a.Approx(ctx, workingPrec(k))))
}

func workingPrec(k field.Ring) int {
	if c, ok := k.(real.ComplexField); ok {
		return c.Real().WorkingPrec()
	}
	return k.(real.Field).WorkingPrec()
}

// valueOf returns a Gaussian rational near c.
func valueOf(ctx context.Context, c field.Element, prec int) field.Element {
	z, ok := real.Approx(ctx, c, prec)
	if !ok {
		work.Failf(algebra.ErrMismatch, "the coefficients are in %v, which is not given as a part of the complex numbers", field.RingOf(c))
	}
	return FromRat(work.Must(z.Re.Settled())).Add(FromRat(work.Must(z.Im.Settled())).Mul(I()))
}

// widened uses that a polynomial of degree n has a root within n·|f(z)/fₘ(z)|^(1/m) of any z, where fₘ is its
// mth Taylor coefficient.
func widened(ctx context.Context, coeffs []field.Element, r Root, k field.Ring) field.Element {
	prec := workingPrec(k)
	z, _ := real.Approx(ctx, r.Value, prec)
	f := make([]real.Complex, len(coeffs))
	for i, c := range coeffs {
		f[i], _ = real.Approx(ctx, c, prec)
	}
	value := deflate(f, z.Mid())
	var taylor real.Complex
	for m := 1; m <= r.Multiplicity; m++ {
		taylor = deflate(f[m:], z.Mid())
	}
	radius := value.Abs().Div(taylor.Abs()).Max().Root(ctx, r.Multiplicity).MulInt(len(f) - 1)
	if x, ok := r.Value.(real.Ball); ok {
		return x.AddError(radius)
	}
	return r.Value.(real.Complex).AddError(radius)
}

// deflate returns f(z), and leaves the quotient of f by x - z in f[1:].
func deflate(f []real.Complex, z real.Complex) real.Complex {
	for i := len(f) - 2; i >= 0; i-- {
		f[i] = f[i].Add(f[i+1].Mul(z))
	}
	return f[0]
}

// listingOrder puts real numbers first, in their order, and then the others by real and imaginary part.
// Unlike [Number.Cmp] it takes real parts that agree to 128 bits as equal, which saves proving that they are.
func listingOrder(ctx context.Context, a, b Number) int {
	z, w := a.enclose(ctx, 160), b.enclose(ctx, 160)
	order := func(x, y real.Ball) int { return x.WithPrec(128).Sub(y.WithPrec(128)).Sign() }
	switch realA, realB := z.Im.ContainsZero(), w.Im.ContainsZero(); {
	case a.knownReal && b.knownReal && a.Equal(ctx, b):
		return 0
	case a.knownReal && b.knownReal:
		return a.cmpReal(ctx, b)
	case realA && !realB:
		return -1
	case realB && !realA:
		return 1
	}
	return cmp.Or(order(z.Re, w.Re), order(z.Im, w.Im))
}

func exactRoots(ctx context.Context, f []element) (roots []Root) {
	if slices.ContainsFunc(f, func(c element) bool { return c.theta != nil }) {
		return rootsByNorm(ctx, f)
	}
	values := make([]integer.Rat, len(f))
	for i, c := range f {
		values[i] = c.rat()
	}
	nums, _ := integer.CommonDenominator(values)
	for _, power := range zpoly.Factor(ctx, nums) {
		for _, x := range elementsOf(ctx, power.Base) {
			roots = append(roots, Root{fromElement(x), power.Exponent})
		}
	}
	return roots
}

// rootsByNorm picks the roots of f from those of its norm. The number of Taylor coefficients of f at a
// candidate that may be 0 bounds its multiplicity, so the bounds are right once they add up to the degree.
func rootsByNorm(ctx context.Context, f []element) (roots []Root) {
	degree, scale := len(f)-1, integer.New(1)
	for _, c := range f {
		scale = integer.LCM(scale, c.minPoly(ctx).Lead())
	}
	product := norm(ctx, f, degree, func(z []real.Complex) []real.Complex {
		for i := range z {
			z[i] = z[i].Scale(real.FromInt(scale, z[i].Prec()))
		}
		return z
	})
	for _, factor := range irreducibleFactors(ctx, product) {
		for _, x := range elementsOf(ctx, factor) {
			roots = append(roots, Root{Value: fromElement(x)})
		}
	}
	for prec, total := 64, -1; total != degree; prec *= 2 {
		balls := make([]real.Complex, len(f))
		for i, c := range f {
			balls[i] = c.approx(ctx, prec)
		}
		total = 0
		for i, r := range roots {
			rest, z, m := slices.Clone(balls), r.Value.(Number).enclose(ctx, prec), 0
			for m < degree && deflate(rest[m:], z).ContainsZero() {
				m++
			}
			roots[i].Multiplicity, total = m, total+m
		}
		if total < degree {
			work.Failf(algebra.ErrSelfCheck, "some roots were lost")
		}
		roots = slices.DeleteFunc(roots, func(r Root) bool { return r.Multiplicity == 0 })
	}
	return roots
}

// Points returns the points (nums[0](θ), nums[1](θ), …)/den(θ), for the roots θ of a polynomial f that is
// irreducible over QQ and does not divide den; with onlyReal, for its real roots. Coefficients are listed from
// the constant one up.
func Points(ctx context.Context, f []integer.Int, nums [][]integer.Int, den []integer.Int, onlyReal bool) (points [][]Number, err error) {
	defer work.Catch(&err)
	thetas := elementsOf(ctx, zpoly.Trim(f).Primitive())
	coordinates := make([]element, len(nums))
	for i, num := range nums {
		num, den := zpoly.Trim(num), zpoly.Trim(den)
		if first := thetas[0]; first.theta == nil {
			size := max(len(num), len(den))
			at := func(g zpoly.Poly) integer.Int {
				return g.EvalHomogeneous(first.num.Lead(), first.den[0]).Mul(first.den[0].Pow(size - len(g)))
			}
			coordinates[i] = rationalElement(integer.NewRat(at(num), at(den)))
		} else {
			coordinates[i] = newElement(ctx, first.theta, num, den)
		}
	}
	for _, t := range thetas {
		if onlyReal && t.theta != nil && t.theta.side != 0 {
			break
		}
		point := make([]Number, len(nums))
		for i, x := range coordinates {
			if x.theta != nil {
				x.theta = t.theta
			}
			point[i] = fromElement(x)
		}
		points = append(points, point)
	}
	return points, nil
}
