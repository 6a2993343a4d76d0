package vectorfield

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// maxDegree bounds the degree of the curves looked for. The search costs about its tenth power.
const maxDegree = 40

// Darboux is an invariant curve with its cofactor.
type Darboux struct{ Curve, Cofactor *poly.Poly }

func checkDegree(degree int) {
	if degree < 0 {
		work.Rejectf("the degree must not be negative, but is %d", degree)
	}
	if degree > maxDegree {
		work.Failf(algebra.ErrTooLarge, "the degree %d is above the limit of %d", degree, maxDegree)
	}
}

// DarbouxPolynomials returns the monic invariant curves of at most the given degree that are irreducible
// over the base field, by degree and then by [poly.Compare]. It is an error if there are infinitely many.
//
// Each is verified. That none is missed rests on two random primes of 61 bits not both being unlucky,
// unless proof is set, which factors the extactic polynomial itself and is much slower.
func (d *Field) DarbouxPolynomials(ctx context.Context, degree int, proof bool) (found []Darboux, err error) {
	defer work.Catch(&err)
	if h := work.Must(d.RationalFirstIntegral(ctx, degree)); h != nil {
		work.Rejectf("there are infinitely many invariant curves: every level set of the first integral %s is one", notation.Brief(h))
	}
	primitive, common := d.primitive(ctx)
	candidates := work.Must(factor.Of(ctx, common)).Polys()
	switch {
	case degree == 0:
	case proof || !reduce.Applies(d.Ring().Base()):
		invariant := work.Must(primitive.LargestInvariantFactor(ctx, primitive.extactic(ctx, degree)))
		candidates = append(candidates, work.Must(factor.Of(ctx, invariant)).Polys()...)
	default:
		candidates = append(candidates, primitive.curvesAcrossLines(ctx, degree)...)
	}
	for _, f := range candidates {
		if f = f.Monic(); f.Degree() > degree || slices.ContainsFunc(found, func(g Darboux) bool { return g.Curve.Equal(f) }) {
			continue
		}
		if cofactor, invariant := d.cofactor(ctx, f); invariant {
			found = append(found, Darboux{f, cofactor})
		}
	}
	slices.SortFunc(found, func(f, g Darboux) int {
		if f.Curve.Degree() != g.Curve.Degree() {
			return f.Curve.Degree() - g.Curve.Degree()
		}
		return poly.Compare(g.Curve, f.Curve)
	})
	return found, nil
}

// curvesAcrossLines follows the trajectories from the points where an invariant curve may cross a line.
//
// If the line at infinity is invariant, a curve reaches it at singular points only, so it crosses any line in
// another direction. If not, it reaches it in at most degree directions, and crosses one of degree + 1 lines.
func (d *Field) curvesAcrossLines(ctx context.Context, degree int) (curves []*poly.Poly) {
	k, rng, linesLeft := d.Ring().Base(), work.Rand(d.String()), 1
	if !d.FixesInfinity() {
		linesLeft += degree
	}
	for slope := 0; linesLeft > 0; slope++ {
		l := line{1 + rng.IntN(4+slope), slope}
		if d.FixesInfinity() && d.directions().At(field.Int(k, slope), k.One()).IsZero() ||
			!work.Must(poly.GCD(ctx, l.restrict(ctx, d.a), l.restrict(ctx, d.b))).IsOne() {
			continue
		}
		crossings, ok := d.crossings(ctx, degree, l, rng)
		if !ok {
			continue
		}
		linesLeft--
		for _, g := range work.Must(factor.Of(ctx, crossings)).Polys() {
			if g.Degree() > degree || slices.ContainsFunc(curves, func(f *poly.Poly) bool {
				_, known := work.Must2(poly.ExactQuotient(ctx, l.restrict(ctx, f), g))
				return known
			}) {
				continue
			}
			over := work.Must(extension.Adjoin(ctx, k, g.Dense(1), "root"))
			x := over.Field.Add(field.Int(over.Field, l.offset), over.Field.Mul(field.Int(over.Field, l.slope), over.Root))
			if f := d.curveThrough(ctx, over.Field, over.Down, x, over.Root, g.Degree(), degree); f != nil {
				curves = append(curves, f)
			}
		}
	}
	return curves
}

// curveThrough returns the irreducible invariant curve over the base field through a point that is not
// singular, if it has a degree between least and most, and otherwise nil. The point lies in the field k,
// and down gives the coordinates of its elements over the base.
//
// By Bézout's theorem, a polynomial of degree e that vanishes to an order above e² along a curve of degree
// at most e vanishes on it. So the curve, if there is one, is the least polynomial that vanishes so.
func (d *Field) curveThrough(ctx context.Context, k field.Ring, down func(field.Element) []field.Element, x, y field.Element, least, most int) *poly.Poly {
	r := d.Ring()
	for e := least; ; e = min(e+(e+1)/2, most) {
		monomials := monomialsUpTo(e)
		var rows [][]field.Element
		for _, row := range exactFlow(d, e, k).series(ctx, x, y, e*e+1) {
			columns := make([][]field.Element, len(monomials))
			for j := range columns {
				columns[j] = down(row[j])
			}
			rows = append(rows, work.Must(matrix.FromRows(r.Base(), columns)).Transpose().Rows()...)
		}
		if kernel := work.Must(work.Must(matrix.FromRows(r.Base(), rows)).PivotKernel(ctx)); kernel.NumRows() > 0 {
			f := fromCoefficients(r, monomials, kernel.Row(0))
			if _, invariant := d.cofactor(ctx, f); invariant {
				return f.Monic()
			}
		}
		if e == most {
			return nil
		}
	}
}

// RationalFirstIntegral returns a rational function H, not constant and of the least degree, with D(H) = 0,
// or nil if there is none of at most the given degree. Either answer is proved.
func (d *Field) RationalFirstIntegral(ctx context.Context, degree int) (_ *poly.Fraction, err error) {
	defer work.Catch(&err)
	checkDegree(degree)
	d, _ = d.primitive(ctx)
	k, rng := d.Ring().Base(), work.Rand(d.String())
	if degree == 0 || reduce.Applies(k) && d.hasNonzeroExtactic(ctx, degree, rng) {
		return nil, nil
	}
	// With a first integral every trajectory lies on such a curve, and all but a few curves share a cofactor.
	var curves []Darboux
	for spread := 2; ; spread++ {
		x, y := field.Int(k, rng.IntN(2*spread)-spread), field.Int(k, rng.IntN(2*spread)-spread)
		if d.a.At(x, y).IsZero() && d.b.At(x, y).IsZero() {
			continue
		}
		f := d.curveThrough(ctx, k, func(c field.Element) []field.Element { return []field.Element{c} }, x, y, 1, degree)
		if f == nil {
			return nil, nil
		}
		cofactor, _ := d.cofactor(ctx, f)
		for _, g := range curves {
			if g.Cofactor.Equal(cofactor) && !g.Curve.Equal(f) {
				return ratioInPencil(ctx, f, g.Curve), nil
			}
		}
		curves = append(curves, Darboux{f, cofactor})
	}
}

func (d *Field) hasNonzeroExtactic(ctx context.Context, degree int, rng *rand.Rand) bool {
	e := d.modularExtactics(ctx, degree, rng)[0]
	value, _ := e.at(ctx, rng.Uint64N(e.P), rng.Uint64N(e.P))
	return value != 0
}

// ratioInPencil returns the ratio of the two members in echelon form of the pencil of two monic polynomials.
func ratioInPencil(ctx context.Context, f, g *poly.Poly) *poly.Fraction {
	if poly.Compare(f, g) < 0 {
		f, g = g, f
	}
	g = g.Sub(f.Scale(g.CoeffOf(f.LeadingMonomial()))).Monic()
	f = f.Sub(g.Scale(f.CoeffOf(g.LeadingMonomial())))
	return work.Must(poly.FractionsOf(f.Ring()).Quotient(ctx, f, g))
}
