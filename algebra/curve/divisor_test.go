package curve

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// somePlaces returns those at infinity, at the singular points and on a line.
func somePlaces(c *Curve) []*Place {
	places := append(c.horizon(ctx).Support(), c.conductor(ctx).Support()...)
	if y := c.form.Ring().Var(1); !c.vanishes(ctx, y) {
		places = append(places, c.ofForm(ctx, y).Support()...)
	}
	return places
}

func TestRiemannRoch(t *testing.T) {
	forRandomCurves(t, 6, 5, func(t *testing.T, rng *rand.Rand, c *Curve) {
		if rng.IntN(2) == 0 && c.Degree() < 5 {
			c = generic(rng, c)
		}
		places, terms := somePlaces(c), make([]Term, 3)
		for i := range terms {
			terms[i] = Term{places[rng.IntN(len(places))], rng.IntN(4) - 1}
		}
		d, k := must(c.Divisor(ctx, terms...)), must(c.CanonicalDivisor(ctx))
		basis, dual := must(d.Basis(ctx)), must(must(k.Add(ctx, -1, d)).Basis(ctx))
		if len(basis)-len(dual) != d.Degree()+1-must(c.Genus(ctx)) {
			t.Errorf("D = %v has %d sections, and K - D has %d", d, len(basis), len(dual))
		}
		for _, f := range basis[max(0, len(basis)-2):] {
			if principal := must(c.PrincipalDivisor(ctx, f)); principal.Degree() != 0 || !must(d.Add(ctx, 1, principal)).IsEffective() {
				t.Errorf("%v is not in L(%v)", f, d)
			}
		}
	})
}

func TestGapsAreWhereDimensionsStall(t *testing.T) {
	forRandomCurves(t, 3, 5, func(t *testing.T, _ *rand.Rand, c *Curve) {
		p := c.easyPlace(ctx)
		if p == nil {
			return
		}
		var stalls []int
		for n := 1; n < 2*must(c.Genus(ctx)); n++ {
			if must(Divisor{c, []Term{{p, n}}}.Dimension(ctx)) == n-len(stalls) {
				stalls = append(stalls, n)
			}
		}
		if gaps := must(p.Gaps(ctx)); !slices.Equal(gaps, stalls) {
			t.Errorf("at %v the gaps are %v, not %v", p, stalls, gaps)
		}
	})
}

func TestWeierstrassPointsHaveSpecialGaps(t *testing.T) {
	forRandomCurves(t, 5, 4, func(t *testing.T, _ *rand.Rand, c *Curve) {
		general, w := must(c.Gaps(ctx)), must(c.WeierstrassDivisor(ctx))
		for _, p := range append(somePlaces(c), w.Support()...) {
			if p.degree > 6 {
				continue
			}
			excess := 0
			for i, gap := range must(p.Gaps(ctx)) {
				excess += gap - general[i]
			}
			if weight := w.at(ctx, p); weight < excess || weight > excess && (excess == 0 || c.exceeds(4)) {
				t.Errorf("%v has the weight %d, and its gaps exceed %v by %d", p, weight, general, excess)
			}
		}
	})
}

func TestHermitianCurveIsNotClassical(t *testing.T) {
	c := parse(polytest.Galois(3, 2), "y^3 + y - x^4")
	if gaps, w := must(c.Gaps(ctx)), must(c.WeierstrassDivisor(ctx)); !slices.Equal(gaps, []int{1, 2, 4}) || len(w.terms) != 28 {
		t.Errorf("got the gaps %v and the Weierstrass points %v", gaps, w)
	}
}

func TestWildRamification(t *testing.T) {
	c := parse(polytest.GF(3), "y^3 - y - x^4")
	r := must(c.Ramification(ctx, c.f.Ring().Var(0)))
	if len(r.Places) != 1 || r.Places[0].Index != 3 || r.Places[0].Different != 10 {
		t.Errorf("got %+v", r)
	}
}

// The Riemann-Roch spaces of the multiples of a line give the Hilbert function of the adjoint ideal.
func TestAdjointIdeal(t *testing.T) {
	forRandomCurves(t, 4, 6, func(t *testing.T, _ *rand.Rand, c *Curve) {
		a, delta := must(c.AdjointIdeal(ctx)), c.ArithmeticGenus()-must(c.Genus(ctx))
		for n := max(0, c.Degree()-3); n < c.Degree()+2; n++ {
			if got := must(a.HilbertFunction(ctx, n, nil)); !got.Equal(integer.New(delta)) {
				t.Errorf("%v imposes %v conditions in degree %d, not %d", a, got, n, delta)
			}
		}
	})
}

func TestCanonicalIdeal(t *testing.T) {
	forRandomCurves(t, 4, 5, func(t *testing.T, _ *rand.Rand, c *Curve) {
		if g := must(c.Genus(ctx)); g >= 2 {
			want := 2*g - 2
			if must(c.IsHyperelliptic(ctx)) {
				want /= 2
			}
			if a := must(c.CanonicalIdeal(ctx)); must(a.Dimension(ctx)) != 2 || !must(a.Degree(ctx)).Equal(integer.New(want)) {
				t.Errorf("%v is not a curve of degree %d", a, want)
			}
		}
	})
}

func TestModelsOfGenusZeroAndOne(t *testing.T) {
	forRandomCurves(t, 12, 4, func(t *testing.T, rng *rand.Rand, c *Curve) {
		switch c = generic(rng, c); must(c.Genus(ctx)) {
		case 0:
			p := must(c.Parametrize(ctx, "t")).Coordinates
			if max(p[0].Degree(), p[1].Degree(), p[2].Degree()) != c.Degree() || !must(poly.GCD(ctx, p[0], p[1], p[2])).IsConstant() {
				t.Errorf("%v is not birational onto %v", p, c)
			}
		case 1:
			if c.easyPlace(ctx) == nil {
				return
			}
			e, f, err := c.Weierstrass(ctx, nil)
			equation := must(e, err).Polynomial(c.plane.closure.Affine)
			if value := must(poly.Evaluate(ctx, equation, f[0].Parent(), []field.Element{f[0], f[1]})); !c.vanishes(ctx, value.(*poly.Fraction).Num()) {
				t.Errorf("%v does not map %v to %v", f, c, e)
			}
		}
	})
}

func TestParametrizationNeedsAPoint(t *testing.T) {
	rng := work.Rand("conics")
	for text, solvable := range map[string]bool{"x^2 + y^2 + 1": false, "x^2 + y^2 - 3": false, "x^2 + y^2 - 1009": true, "101*x^2 - 97*y^2 - 1": true} {
		conic := generic(rng, parse(field.QQ, text))
		for _, c := range []*Curve{conic, generic(rng, must(conic.Cremona(ctx)))} {
			p := must(c.Parametrize(ctx, "t"))
			if rational := p.Coordinates[0].Ring().Base() == field.QQ; rational != solvable || (p.Obstruction == nil) != solvable {
				t.Errorf("%s: got %+v", text, p)
			}
		}
	}
}

func TestCountsAgreeWithLists(t *testing.T) {
	forRandomCurves(t, 5, 5, func(t *testing.T, _ *rand.Rand, c *Curve) {
		k, finite := c.Field().(field.Finite)
		if c = c.Closure(); !finite || k.Order().BitLen() > 3 {
			return
		}
		for n := 1; n <= 3; n++ {
			larger := must(c.Over(must(extension.OfDegree(ctx, k, n, "b")).Field))
			if count, listed := must(c.CountPoints(ctx, n)), len(must(larger.RationalPoints(ctx, 0))); count != listed {
				t.Errorf("in degree %d: %d points counted, %d listed", n, count, listed)
			}
		}
		listed := len(must(c.Places(ctx, 1))) + 3*len(must(c.Places(ctx, 3)))
		if count := must(c.CountPlaces(ctx, 3)); !count.Equal(integer.New(listed)) {
			t.Errorf("%v places counted, %d listed", count, listed)
		}
	})
}

func TestPuiseuxSeriesSatisfyTheEquation(t *testing.T) {
	c := parse(field.QQ, "(y^4 - x^6 + x^7)*(y^2 + 2*x^3)*(x - y^3 - y^4)*x*(x^2 + y^2 + y^3)")
	for _, p := range must(c.PlacesOn(ctx, origin(c))) {
		short, long := must(p.Puiseux(ctx, 2)), must(p.Puiseux(ctx, 5))
		a := must(poly.Evaluate(ctx, c.f, short[0].Ring(), []field.Element{short[0], short[1]})).(*poly.Poly)
		b := must(poly.Evaluate(ctx, c.f, long[0].Ring(), []field.Element{long[0], long[1]})).(*poly.Poly)
		if long[0].Len() > 1 || !b.IsZero() && (long[1].Len() != 5 || b.LowDegree() < a.LowDegree()+3) {
			t.Errorf("%v: got %v", p, long)
		}
	}
}
