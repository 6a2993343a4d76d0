package curve

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Place is a closed point of the smooth model of a curve: a branch with its conjugates. The embedded
// point is its centre in the plane.
type Place struct {
	Point
	// Branch numbers the places with the same centre from 1. It is 0 if there is only one.
	Branch int

	degree    int
	conductor int // the order to which adjoint curves vanish
	found     work.Cache[*germ.Branch]
}

// Degree returns the degree of the residue field.
func (p *Place) Degree() int { return p.degree }

// Field returns the residue field.
func (p *Place) Field(ctx context.Context) (_ field.Ring, err error) {
	defer work.Catch(&err)
	return p.branch(ctx).K, nil
}

func (p *Place) String() string {
	if p.Branch > 0 {
		return fmt.Sprintf("[%v, branch %d]", p.Point, p.Branch)
	}
	return fmt.Sprintf("[%v]", p.Point)
}

func (p *Place) branch(ctx context.Context) *germ.Branch {
	return p.found.Get(func() *germ.Branch {
		centre, f := p.at.Centre(ctx), p.curve.rows(p.at)
		return centre.Branches(ctx, f, centre.Resolve(ctx, f))[0]
	})
}

func comparePlaces(ctx context.Context, p, q *Place) int {
	return cmp.Or(locus.Compare(ctx, p.at, q.at), cmp.Compare(p.Branch, q.Branch))
}

// order returns that of a form, divided by a power of the coordinate that is 1 in the chart.
func (p *Place) order(ctx context.Context, form *poly.Poly) int {
	return p.branch(ctx).Order(ctx, p.plane.closure.Rows(form, p.at.Chart))
}

// expand returns the series of num/den modulo tⁿ, after division by the power of t that it starts with.
func (p *Place) expand(ctx context.Context, num, den *poly.Poly, n int) upoly.Poly {
	unit := func(form *poly.Poly) upoly.Poly {
		v := p.order(ctx, form)
		return p.branch(ctx).Arc(ctx, v+n).Eval(p.plane.closure.Rows(form, p.at.Chart))[v:]
	}
	return germ.SeriesOver(ctx, p.branch(ctx).K, n).Quo(unit(num), unit(den))
}

func (c *Curve) smoothPlace(at *locus.Point) *Place {
	return &Place{Point: c.point(at), degree: at.Degree}
}

func (s *Singularity) above(ctx context.Context) []*Place {
	return s.places.Get(func() (places []*Place) {
		branches := s.at.Centre(ctx).Branches(ctx, s.curve.rows(s.at), s.resolved(ctx))
		for i, b := range branches {
			p := &Place{Point: s.Point, degree: b.Degree, conductor: b.Conductor}
			if p.found.Set(b); len(branches) > 1 {
				p.Branch = i + 1
			}
			places = append(places, p)
		}
		return places
	})
}

func (c *Curve) placesAt(ctx context.Context, at *locus.Point) []*Place {
	if s := c.singularityAt(ctx, at); s != nil {
		return s.above(ctx)
	}
	return []*Place{c.smoothPlace(at)}
}

// PlacesOn returns the places whose centre is a given point of the curve.
func (c *Curve) PlacesOn(ctx context.Context, p Point) (_ []*Place, err error) {
	defer work.Catch(&err)
	return slices.Clone(c.placesAt(ctx, c.on(ctx, p))), nil
}

// Place returns the one place whose centre is a given point of the curve.
func (c *Curve) Place(ctx context.Context, p Point) (*Place, error) {
	places, err := c.PlacesOn(ctx, p)
	if err != nil {
		return nil, err
	}
	if len(places) > 1 {
		return nil, fmt.Errorf("the curve has %d places at the singular point %s; choose one of them", len(places), notation.Brief(p))
	}
	return places[0], nil
}

// PlacesAtInfinity returns the places at which the third projective coordinate vanishes.
func (c *Curve) PlacesAtInfinity(ctx context.Context) (_ []*Place, err error) {
	defer work.Catch(&err)
	return c.ofForm(ctx, c.form.Ring().Var(2)).Support(), nil
}

// Places returns all places of a given degree of an absolutely irreducible curve over a finite field.
func (c *Curve) Places(ctx context.Context, degree int) (places []*Place, err error) {
	defer work.Catch(&err)
	k, plane := c.finiteField("places are listed"), c.plane.closure
	if c.requireIntegral(ctx); degree < 1 {
		work.Rejectf("the degree of a place is at least 1")
	}
	fieldSize(k, degree, maxFibres)
	if c.Degree() == 1 {
		// Two of the coordinates are coordinates of the line.
		axes := locus.Axes(c.form.Support()[0])
		places = c.ofForm(ctx, plane.Forms.Var(axes[1])).Support()
		for q := range irreducibles(ctx, k, degree) {
			places = append(places, c.ofForm(ctx, plane.Forms.FromDense(axes[0], q).Homogenize(axes[1])).Support()...)
		}
	} else {
		places = c.horizon(ctx).Support()
		rows := plane.Rows(c.form, locus.Finite)
		for q := range irreducibles(ctx, k, degree) {
			for _, at := range plane.Above(ctx, q, rows) {
				places = append(places, c.placesAt(ctx, at)...)
			}
		}
	}
	places = slices.DeleteFunc(places, func(p *Place) bool { return p.degree != degree })
	slices.SortFunc(places, func(p, q *Place) int { return comparePlaces(ctx, p, q) })
	return places, nil
}

// irreducibles yields the monic irreducible polynomials whose degree divides n.
func irreducibles(ctx context.Context, k field.Finite, n int) iter.Seq[upoly.Poly] {
	return func(yield func(upoly.Poly) bool) {
		r, order := upoly.Over(ctx, k), fieldSize(k, 1, maxFibres)
		for e, size := 1, order; e <= n; e, size = e+1, size*order {
			for i := 0; n%e == 0 && i < size; i++ {
				work.Report(ctx, "listing places", i, size)
				q := make(upoly.Poly, e+1)
				for j, rest := 0, i+size; j <= e; j, rest = j+1, rest/order {
					q[j] = k.At(integer.New(rest % order))
				}
				if r.IsIrreducible(q) && !yield(q) {
					return
				}
			}
		}
	}
}

// Puiseux returns the coordinates along the branch as power series in t over the residue field, each cut
// off after the given number of terms. The first is x₀ + c·tᵉ, where c is 1 if the field allows it; on a
// vertical line the second is. At infinity the coordinates are those of the chart of the centre.
func (p *Place) Puiseux(ctx context.Context, terms int) (_ [2]*poly.Poly, err error) {
	defer work.Catch(&err)
	if terms < 1 || terms > 1_000_000 {
		work.Rejectf("the number of terms lies between 1 and a million, and is not %d", terms)
	}
	b := p.branch(ctx)
	r, f := poly.Over(b.K, "t"), p.plane.closure.InChart(p.curve.form, p.at.Chart)
	f = f.MapCoeffs(f.Ring().WithBase(b.K), func(a field.Element) field.Element { return b.Up(nil, a) })
	for n := 2*b.Multiplicity + terms; ; n *= 2 {
		arc := b.Arc(ctx, max(n, p.curve.Degree())+p.curve.Degree()+1)
		if len(arc.X) < 2 {
			return [2]*poly.Poly{r.FromDense(0, arc.X), r.Var(0).Add(r.Constant(arc.Coeff(arc.Y, 0)))}, nil
		}
		e := germ.Valuation(arc.X[1:]) + 1
		if field.Int(b.K, e).IsZero() {
			work.Rejectf("the branch %s has no Puiseux series: the characteristic divides its ramification index %d", notation.Brief(p), e)
		}
		// With x - x₀ = c·tᵉ·w, the new parameter is t·w^(1/e), times a root of c if there is one.
		s, c := germ.SeriesOver(ctx, b.K, n), arc.X[e]
		u := s.Mul(s.X(), s.Root(s.DivScalar(arc.X[e:], c), e))
		if roots := work.Must(factor.Roots(ctx, r.Var(0).Pow(e).Sub(r.Constant(c)))); len(roots) > 0 && !field.IsOne(b.K, c) {
			u, c = s.Scale(u, roots[len(roots)-1].Value), b.K.One()
		}
		x, y := r.Var(0).Pow(e).Scale(c).Add(r.Constant(arc.X[0])), r.FromDense(0, s.In(arc.Y.Truncate(n), u))
		if y.Len() >= terms || work.Must(poly.Compose(ctx, f, r, []*poly.Poly{x, y})).IsZero() {
			for y.Len() > terms {
				y = y.Tail()
			}
			return [2]*poly.Poly{x, y}, nil
		}
	}
}

// Expansion returns the coordinates in the chart of the centre modulo tⁿ, for a local parameter t. Unlike
// [Place.Puiseux] it serves wild branches too.
func (p *Place) Expansion(ctx context.Context, n int) (_ [2]*poly.Poly, err error) {
	defer work.Catch(&err)
	if n < 1 {
		work.Rejectf("the precision must be positive")
	}
	arc := p.branch(ctx).Arc(ctx, n)
	r := poly.Over(arc.K, "t")
	return [2]*poly.Poly{r.FromDense(0, arc.X), r.FromDense(0, arc.Y)}, nil
}
