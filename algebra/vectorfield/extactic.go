package vectorfield

// Let m₁, …, m_N be the monomials of degree at most d. Their Wronskian along the field, E = det(Dⁱ(mⱼ)) for
// i < N, is the extactic polynomial. It vanishes where a curve of degree d has more contact with the
// trajectory than it should. So every invariant curve of degree at most d divides E, and then D(E) too,
// and E is zero exactly when there is a rational first integral of degree at most d.
//
// E is far too large to write down, but modulo a prime it is cheap to find on one line, by interpolation.
// There gcd(E, D(E)) is little more than the points where the invariant curves cross the line. That is
// small enough to lift to QQ.

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// line is the line x = offset + slope·y.
type line struct{ offset, slope int }

// restrict returns f on the line, as a polynomial in y.
func (l line) restrict(ctx context.Context, f *poly.Poly) *poly.Poly {
	r := f.Ring()
	return work.Must(poly.Compose(ctx, f, r, []*poly.Poly{r.Var(1).MulInt(l.slope).Add(r.Int(l.offset)), r.Var(1)}))
}

// extactic returns E itself.
func (d *Field) extactic(ctx context.Context, degree int) *poly.Poly {
	r, monomials := d.Ring(), monomialsUpTo(degree)[1:] // the column of 1 has a single entry
	rows := make([][]*poly.Poly, len(monomials))
	for _, m := range monomials {
		for i, f := 0, r.Monomial(m); i < len(rows); i++ {
			f = d.apply(ctx, f)
			rows[i] = append(rows[i], f)
		}
	}
	return work.Must(work.Must(matrix.FromRows(r, rows)).Det(ctx)).(*poly.Poly)
}

// modularExtactic evaluates E and D(E), up to constants, under one map from the base field to GF(p).
type modularExtactic struct {
	modp.Modulus
	flow *flow[uint64]
	size int // N
}

// modularExtactics returns one for each embedding of the base field, QQ or a number field, modulo a random
// prime that splits completely and divides no denominator of d.
func (d *Field) modularExtactics(ctx context.Context, degree int, rng *rand.Rand) (all []modularExtactic) {
	k, size := d.Ring().Base(), len(monomialsUpTo(degree))
	for primes := modp.NewPrimes(rng, 61); all == nil; {
		work.Check(ctx)
		m := primes.Next()
		reduction, usable := reduce.At(ctx, k, m.P)
		if !usable || len(reduction.Roots(ctx)) < len(reduction.Minimal)-1 {
			continue
		}
		inverses := make([]uint64, size+1)
		for n := 1; n <= size; n++ {
			inverses[n] = m.Inv(uint64(n))
		}
		for _, root := range reduction.Roots(ctx) {
			f := &flow[uint64]{one: 1, dot: m.Dot, divide: func(c uint64, n int) uint64 { return m.Mul(c, inverses[n]) }}
			f.load(d, degree, func(c field.Element) uint64 {
				coordinates, defined := reduction.Coordinates(c)
				usable = usable && defined
				return m.PolyEval(coordinates, root)
			})
			all = append(all, modularExtactic{m, f, size})
		}
		if !usable {
			all = nil
		}
	}
	return all
}

// at returns E and D(E) at a point. The second is the determinant with the last row one order higher.
func (e modularExtactic) at(ctx context.Context, x, y uint64) (value, derivative uint64) {
	rows, w := e.flow.series(ctx, x, y, e.size+1), modp.NewMatrix(e.size, e.size)
	for i := range e.size {
		copy(w.Row(i), rows[i])
	}
	value = e.MatDet(ctx, w)
	copy(w.Row(e.size-1), rows[e.size])
	return value, e.MatDet(ctx, w)
}

// gcdOn returns gcd(E, D(E)) on a line, where both have a degree below count. It is zero if both vanish.
func (e modularExtactic) gcdOn(ctx context.Context, l line, count int) modp.Poly {
	ys, values, derivatives := make([]uint64, count), make([]uint64, count), make([]uint64, count)
	work.Spread(ctx, count, 3*e.size*e.size*e.size, func(i int) {
		ys[i] = uint64(i)
		values[i], derivatives[i] = e.at(ctx, e.FromInt64(int64(l.offset+l.slope*i)), ys[i])
		work.Report(ctx, "Extactic curve", i, count)
	})
	points := e.Points(ctx, ys)
	return e.PolyGCD(ctx, points.Interpolate(ctx, values), points.Interpolate(ctx, derivatives))
}

// crossings returns a polynomial in y that vanishes where an invariant curve of the given degree or less
// meets the line. The base field must be QQ or a number field. It fails if E and D(E) vanish on the line.
func (d *Field) crossings(ctx context.Context, degree int, l line, rng *rand.Rand) (_ *poly.Poly, ok bool) {
	n := len(monomialsUpTo(degree))
	count := n*degree + max(d.Degree()-1, 0)*(n*(n-1)/2+1) + 1
	var (
		lifter   reduce.Lifter
		previous []field.Element
	)
	for {
		// The product over all embeddings has rational coefficients.
		extactics, norm := d.modularExtactics(ctx, degree, rng), modp.Poly{1}
		m := extactics[0].Modulus
		for _, e := range extactics {
			norm = m.PolyMul(norm, e.gcdOn(ctx, l, count))
		}
		if len(norm) == 0 {
			return nil, false
		}
		radical := m.PolyDiv(norm, m.PolyGCD(ctx, norm, m.PolyDerivative(norm)))
		rational, _ := reduce.At(ctx, field.QQ, m.P)
		coeffs, found := lifter.Add(ctx, rational, strconv.Itoa(len(radical)), radical)
		if found && slices.EqualFunc(coeffs, previous, field.QQ.Equal) {
			return d.Ring().Import(d.Ring().WithBase(field.QQ).FromDense(1, coeffs)), true
		}
		previous = coeffs
	}
}
