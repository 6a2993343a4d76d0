package curve

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Singularity is a singular point of a curve. Its numbers belong to each one of the conjugates, and are
// those over an algebraic closure.
type Singularity struct {
	Point
	Multiplicity int
	// NumTangents counts the distinct tangents.
	NumTangents int
	Delta       int
	Branches    int

	tree    work.Cache[*germ.Node]
	places  work.Cache[[]*Place]
	milnor  work.Cache[int]
	tjurina work.Cache[int]
}

// Singularities returns the singular points of the closure of a reduced curve, in the order of [Point.Compare].
func (c *Curve) Singularities(ctx context.Context) (_ []*Singularity, err error) {
	defer work.Catch(&err)
	return slices.Clone(c.singular(ctx)), nil
}

func (c *Curve) singular(ctx context.Context) []*Singularity {
	return c.singularities.Get(func() (all []*Singularity) {
		c.requireReduced(ctx)
		points := c.plane.closure.Singular(ctx, c.form)
		for i, p := range points {
			work.Report(ctx, "resolving singular points", i, len(points))
			s := &Singularity{Point: c.point(p.Point)}
			if p.Order > 0 {
				s.Multiplicity, s.NumTangents, s.Delta, s.Branches = 2, max(1, 4-p.Order), p.Order/2, 2-p.Order%2
			} else {
				n := s.resolved(ctx)
				s.Multiplicity, s.NumTangents, s.Delta, s.Branches = n.Multiplicity, n.NumTangents(), n.Delta(), n.NumBranches()
			}
			all = append(all, s)
		}
		return all
	})
}

// IsSmooth reports whether the curve has no singular point over an algebraic closure. For an affine
// curve, points at infinity do not count.
func (c *Curve) IsSmooth(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	for _, part := range work.Must(factor.Squarefree(ctx, c.f)).Factors {
		if part.Exponent > 1 {
			return false, nil
		}
	}
	return !slices.ContainsFunc(c.singular(ctx), func(s *Singularity) bool { return c.plane.IsProjective() || s.IsAffine() }), nil
}

// singularityAt returns nil if the curve is smooth at the point.
func (c *Curve) singularityAt(ctx context.Context, at *locus.Point) *Singularity {
	for _, s := range c.singular(ctx) {
		if locus.Compare(ctx, s.at, at) == 0 {
			return s
		}
	}
	return nil
}

// SingularityAt returns the record of a point on the curve. At a smooth point its multiplicity is 1.
func (c *Curve) SingularityAt(ctx context.Context, p Point) (_ *Singularity, err error) {
	defer work.Catch(&err)
	c.requireReduced(ctx)
	s := &Singularity{Point: c.point(c.on(ctx, p))}
	n := s.resolved(ctx)
	s.Multiplicity, s.NumTangents, s.Delta, s.Branches = n.Multiplicity, n.NumTangents(), n.Delta(), n.NumBranches()
	return s, nil
}

func (s *Singularity) resolved(ctx context.Context) *germ.Node {
	return s.tree.Get(func() *germ.Node { return s.at.Centre(ctx).Resolve(ctx, s.curve.rows(s.at)) })
}

// IsOrdinary reports whether there are as many distinct tangents as the multiplicity.
func (s *Singularity) IsOrdinary() bool { return s.NumTangents == s.Multiplicity }

// tameMilnor returns 2δ - r + 1, which is the Milnor number in characteristic 0.
func (s *Singularity) tameMilnor() int { return 2*s.Delta - s.Branches + 1 }

// Type returns the name of a simple singularity, such as "A2" or "E6", and "" for any other. It is
// decided by the resolution, so in positive characteristic the index need not be the Milnor number.
func (s *Singularity) Type() string {
	switch n := s.tameMilnor(); {
	case s.Multiplicity == 2:
		return fmt.Sprint("A", n)
	case s.Multiplicity == 3 && s.NumTangents > 1:
		return fmt.Sprint("D", n)
	case s.Multiplicity == 3 && n <= 8:
		return fmt.Sprint("E", n)
	}
	return ""
}

// Milnor returns the colength of the two partial derivatives in the local ring of the plane, for the
// equation in the chart of the point. It can be infinite in positive characteristic.
func (s *Singularity) Milnor(ctx context.Context) (n int, finite bool, err error) {
	defer work.Catch(&err)
	n = s.milnor.Get(func() int {
		tame := s.curve.Field().Characteristic().IsZero()
		if s.Multiplicity == 1 || tame && (s.IsOrdinary() || s.Multiplicity == 2) {
			return s.tameMilnor()
		}
		axes, form := locus.Axes(s.at.Chart), s.curve.form
		contacts, shared := meet(ctx, s.plane.closure, s.at, form.Derivative(axes[0]), form.Derivative(axes[1]))
		if shared != nil {
			return -1
		}
		n := germ.Total(contacts)
		if n < s.tameMilnor() || tame && n > s.tameMilnor() {
			work.Failf(algebra.ErrSelfCheck, "μ = %d does not fit δ = %d with %d branches at %v", n, s.Delta, s.Branches, s.Point)
		}
		return n
	})
	return max(n, 0), n >= 0, nil
}

// Tjurina returns the colength of the equation and its partial derivatives in the local ring of the plane.
func (s *Singularity) Tjurina(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	return s.tjurina.Get(func() int {
		weightedHomogeneous := s.Type() != "" || s.IsOrdinary() && s.Multiplicity == 4
		if s.Multiplicity == 1 || weightedHomogeneous && s.curve.Field().Characteristic().IsZero() {
			return s.tameMilnor()
		}
		// By Nakayama's lemma, xⁿ and yⁿ lie in the ideal once n exceeds the colength, or raising
		// n by 1 changes nothing.
		centre := s.at.Centre(ctx)
		r := s.plane.closure.Affine.WithBase(centre.K)
		f := centre.Jet(ctx, s.curve.rows(s.at), s.curve.Degree()+1).Poly(r)
		colength := func(n int) int {
			a := ideal.New(r, f, f.Derivative(0), f.Derivative(1), r.Var(0).Pow(n), r.Var(1).Pow(n))
			return len(work.Must(a.NormalBasis(ctx)))
		}
		for n := 2 * s.Multiplicity; ; n *= 2 {
			if found := colength(n); found < n || found == colength(n+1) {
				return found
			}
		}
	}), nil
}

// NearPoint is a point in the resolution of a singularity. It stands for its conjugates too.
type NearPoint struct {
	Multiplicity int
	// Conjugates is the number of such points above one conjugate of the parent. At the root it is the
	// degree of the singular point.
	Conjugates int
	// Satellite is 0 for a free point. Otherwise the point also lies on the exceptional curve of the point
	// that many steps back.
	Satellite int
	// Cone is the tangent cone of the strict transform, whose exceptional curve is x = 0.
	Cone *poly.Poly
	// Chart gives the local coordinates at the parent in terms of those here. It is nil at the root.
	Chart []*poly.Poly
	// Exits is the number of branches that cross the exceptional curve of this point, and need no more blow-ups.
	Exits    int
	Children []*NearPoint
}

// Resolution returns the points that are blown up in the minimal embedded resolution.
func (s *Singularity) Resolution(ctx context.Context) (_ *NearPoint, err error) {
	defer work.Catch(&err)
	return nearPoint(s.plane.closure.Affine, s.resolved(ctx)), nil
}

func nearPoint(affine *poly.Ring, n *germ.Node) *NearPoint {
	r := affine.WithBase(n.K)
	cone := r.NewBuilder(len(n.Cone))
	for j, c := range n.Cone {
		cone.Add(c, []int32{int32(n.Multiplicity - j), int32(j)})
	}
	p := &NearPoint{Multiplicity: n.Multiplicity, Conjugates: n.Degree, Cone: cone.Poly(), Exits: n.Exits()}
	if n.Parent != nil {
		p.Conjugates /= n.Parent.Degree
		if p.Chart = []*poly.Poly{r.Var(0), r.Var(0).Mul(r.Var(1).Add(r.Constant(n.Slope)))}; n.Vertical {
			slices.Reverse(p.Chart)
		}
	}
	for back := n; n.Satellite != nil && back != n.Satellite; back = back.Parent {
		p.Satellite++
	}
	for _, child := range n.Children {
		p.Children = append(p.Children, nearPoint(affine, child))
	}
	return p
}

// Multiplicities returns those above 1 in the trees, with conjugates repeated, from the largest down.
func Multiplicities(trees ...*NearPoint) (all []int) {
	for _, p := range trees {
		if p.Multiplicity > 1 {
			all = append(all, slices.Repeat(append(Multiplicities(p.Children...), p.Multiplicity), p.Conjugates)...)
		}
	}
	slices.SortFunc(all, func(a, b int) int { return b - a })
	return all
}

// VirtualGenus returns the arithmetic genus of a reduced curve less the deltas of all singular points.
func (c *Curve) VirtualGenus(ctx context.Context) (g int, err error) {
	defer work.Catch(&err)
	g = c.ArithmeticGenus()
	for _, s := range c.singular(ctx) {
		g -= s.Degree() * s.Delta
	}
	return g, nil
}

// Genus returns the geometric genus of an absolutely irreducible curve.
func (c *Curve) Genus(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	return c.requireIntegral(ctx), nil
}

// requireIntegral returns the genus, and unwinds unless the curve is reduced and absolutely irreducible.
func (c *Curve) requireIntegral(ctx context.Context) int {
	return c.genus.Get(func() int {
		g := work.Must(c.VirtualGenus(ctx))
		// Two components meet at least d - 1 times, in points with several branches, and that adds to δ.
		crossings := 0
		for _, s := range c.singular(ctx) {
			if s.Branches > 1 {
				crossings += s.Degree() * s.Delta
			}
		}
		if crossings >= c.Degree()-1 && c.Degree() > 1 && !work.Must(factor.IsAbsolutelyIrreducible(ctx, c.f)) {
			factors := work.Must(factor.Absolute(ctx, c.f, c.plane.closure.Ground.FreeName()))
			if first := factors[0]; len(factors) == 1 {
				work.Rejectf("the curve is not absolutely irreducible: over %v it has the component %s = 0",
					first.Poly.Ring().Base(), notation.Brief(first.Poly))
			}
			work.Rejectf("the curve is reducible: it has the component %s = 0", notation.Brief(factors[0].Rational))
		}
		if g < 0 {
			work.Failf(algebra.ErrSelfCheck, "the deltas of an irreducible curve exceed its arithmetic genus")
		}
		return g
	})
}
