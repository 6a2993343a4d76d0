package vectorfield

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Singularity is a set of conjugate singular points of the foliation that a field defines on the projective
// plane. Its indices are sums over the set, so they lie in the base field.
type Singularity struct {
	// Ideal is the prime of the points. At infinity it is homogeneous, in a ring with a third variable.
	Ideal      *ideal.Ideal
	AtInfinity bool
	// Degree is the number of points, and Multiplicity the Milnor number of each.
	Degree, Multiplicity int
	// BaumBott is the residue of tr(J)²; at a simple point with eigenvalues λ and μ, λ/μ + μ/λ + 2.
	BaumBott field.Element
	// CamachoSad is the index of the line at infinity, or nil if that is not invariant or misses the points.
	CamachoSad field.Element
}

// FoliationDegree returns the number of points where a general line touches the trajectories.
func (d *Field) FoliationDegree(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	if d, _ = d.primitive(ctx); d.FixesInfinity() {
		return d.Degree(), nil
	}
	return d.Degree() - 1, nil
}

// Singularities returns the singular points, first the finite ones in the order of a primary decomposition.
// The components must be coprime. The theorems of Baum and Bott and of Camacho and Sad check the result.
func (d *Field) Singularities(ctx context.Context) (points []Singularity, err error) {
	defer work.Catch(&err)
	if _, common := d.primitive(ctx); !common.IsOne() {
		work.Rejectf("the singular points are not isolated: both components vanish on the curve %s", notation.Brief(common))
	}
	r, k := d.Ring(), d.Ring().Base()
	for _, part := range work.Must(ideal.New(r, d.a, d.b).PrimaryDecomposition(ctx)) {
		degree, _ := part.Degree.Int()
		multiplicity, _ := part.Multiplicity.Int()
		points = append(points, Singularity{Ideal: part.Prime, Degree: degree, Multiplicity: multiplicity, BaumBott: d.baumBott(ctx, part.Primary)})
	}
	points = append(points, d.singularitiesAtInfinity(ctx)...)

	n, count, baumBott, camachoSad := work.Must(d.FoliationDegree(ctx)), 0, k.Zero(), k.Zero()
	for _, s := range points {
		if count, baumBott = count+s.Degree*s.Multiplicity, k.Add(baumBott, s.BaumBott); s.CamachoSad != nil {
			camachoSad = k.Add(camachoSad, s.CamachoSad)
		}
	}
	if count != n*n+n+1 || !k.Equal(baumBott, field.Int(k, (n+2)*(n+2))) || d.FixesInfinity() != field.IsOne(k, camachoSad) {
		work.Failf(algebra.ErrSelfCheck, "the indices of the singular points do not add up as they must")
	}
	return points, nil
}

func (d *Field) singularitiesAtInfinity(ctx context.Context) (points []Singularity) {
	r, projective := d.Ring(), d.Ring().Extend("z")
	zero := r.Base().Zero()
	for axis := range 2 {
		chart := d.chartAtInfinity(axis)
		onLine := work.Must(poly.GCD(ctx, chart.a.Specialize(1, zero), chart.b.Specialize(1, zero)))
		for _, g := range work.Must(factor.Of(ctx, onLine)).Polys() {
			if axis == 1 && !g.Monic().Equal(r.Var(0)) { // only one point is missing from the first chart
				continue
			}
			primary, length := chart.localIdeal(ctx, g, r.Var(1))
			form := g.MapVars(projective, []int{1 - axis, 2}).Homogenize(axis).Monic()
			s := Singularity{
				Ideal: ideal.New(projective, form, projective.Var(2)), AtInfinity: true,
				Degree: g.Degree(), Multiplicity: length / g.Degree(), BaumBott: chart.baumBott(ctx, primary),
			}
			if d.FixesInfinity() {
				s.CamachoSad = residueSum(ctx, chart.b.Quo(r.Var(1)).Specialize(1, zero), chart.a.Specialize(1, zero), g)
			}
			points = append(points, s)
		}
	}
	return points
}

// chartAtInfinity returns the foliation in the coordinates (u, w) = (y/x, 1/x), or for axis 1 in (x/y, 1/y).
func (d *Field) chartAtInfinity(axis int) *Field {
	r, n := d.Ring(), int32(d.Degree())
	components := [2]*poly.Poly{d.a, d.b}
	for i, f := range components {
		components[i] = f.MapMonomials(r, func(m monomial.Monomial) monomial.Monomial { return monomial.Monomial{m[1-axis], n - m[0] - m[1]} })
	}
	along, across := components[axis], components[1-axis]
	chart := &Field{across.Sub(along.Mul(r.Var(0))), along.Mul(r.Var(1)).Neg()}
	if !d.FixesInfinity() {
		return &Field{chart.a.Quo(r.Var(1)), along.Neg()}
	}
	return chart
}

// localIdeal returns the component of (a, b) at the maximal ideal (f, g), and its colength. By Nakayama's
// lemma, powers of f and g are in that component once raising them changes nothing.
func (d *Field) localIdeal(ctx context.Context, f, g *poly.Poly) (*ideal.Ideal, int) {
	for e, previous := 1, -1; ; e *= 2 {
		local := ideal.New(d.Ring(), d.a, d.b, f.Pow(e), g.Pow(e))
		length := len(work.Must(local.NormalBasis(ctx)))
		if length == previous {
			return local, length
		}
		previous = length
	}
}

// residueSum returns the sum of the residues of num/den at the roots of g, all polynomials in the first variable.
func residueSum(ctx context.Context, num, den, g *poly.Poly) field.Element {
	pole := g.Monic().Pow(work.Must(poly.Valuation(ctx, den, g)))
	_, inverse, _, err := poly.XGCD(ctx, den.Quo(pole), pole)
	_, part := work.Must2(poly.Divide(ctx, product(ctx, num, work.Must(inverse, err)), pole))
	return part.CoeffOf(monomial.Power(2, 0, pole.Degree()-1))
}
