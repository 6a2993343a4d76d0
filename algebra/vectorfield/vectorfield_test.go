package vectorfield_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/vectorfield"
)

var plane = polytest.Ring(field.QQ, "x,y")

func parse(text string) *vectorfield.Field {
	components := polytest.ParseAll(plane, text)
	return work.Must(vectorfield.New(components[0], components[1]))
}

func dense(rng *rand.Rand, degree, bound int) *poly.Poly {
	terms := plane.NewBuilder(0)
	for d := range degree + 1 {
		for m := range monomial.OfDegree(2, d) {
			terms.Add(field.Int(field.QQ, (1+rng.IntN(bound))*(1-2*rng.IntN(2))), m)
		}
	}
	return terms.Poly()
}

// planted returns a field that leaves f invariant.
func planted(rng *rand.Rand, f *poly.Poly) *vectorfield.Field {
	h := dense(rng, 1, 3)
	return work.Must(vectorfield.New(f.MulInt(1+rng.IntN(5)).Sub(h.Mul(f.Derivative(1))), f.MulInt(1+rng.IntN(5)).Add(h.Mul(f.Derivative(0)))))
}

func curves(found []vectorfield.Darboux) (list []string) {
	for _, f := range found {
		list = append(list, f.Curve.String())
	}
	return list
}

func TestPlantedCurvesAreFoundAndNeverDenied(t *testing.T) {
	rng, ctx := rand.New(rand.NewPCG(6, 6)), t.Context()
	for i := range 24 {
		f := dense(rng, 1+i%4, 2)
		if i%3 == 0 {
			f = dense(rng, 1, 2).Mul(dense(rng, 2, 2))
		}
		d := planted(rng, f)
		for _, method := range []vectorfield.Method{vectorfield.ByBaumBott, vectorfield.ByFactoring, vectorfield.ByGCD} {
			if work.Must(d.TestInvariantCurves(ctx, method)).Verdict == vectorfield.None {
				t.Errorf("%v leaves %v invariant, but method %d says none", d, f, method)
			}
		}
		if h := work.Must(d.RationalFirstIntegral(ctx, f.Degree())); h != nil {
			if !work.Must(d.ApplyToFraction(ctx, h)).IsZero() {
				t.Errorf("%v is no first integral of %v", h, d)
			}
			continue
		}
		found := curves(work.Must(d.DarbouxPolynomials(ctx, f.Degree(), false)))
		for _, g := range work.Must(factor.Of(ctx, f)).Polys() {
			if !slices.Contains(found, g.Monic().String()) {
				t.Errorf("%v leaves %v invariant, but only %v are found", d, g, found)
			}
		}
	}
}

func TestSearchAgreesWithTheExtacticPolynomial(t *testing.T) {
	rng, ctx := rand.New(rand.NewPCG(7, 7)), t.Context()
	gaussian := polytest.NumberField("x^2 + 1")
	for i := range 150 {
		r := plane
		if i%5 == 0 {
			r = r.WithBase(gaussian)
		}
		a, b := polytest.Random(rng, r, 3, 2, 2), polytest.Random(rng, r, 3, 2, 2)
		if i%3 == 0 { // the line at infinity is not invariant
			h := polytest.Random(rng, r, 2, 2, 2).HomogeneousPart(2)
			a, b = a.Add(h.Mul(r.Var(0))), b.Add(h.Mul(r.Var(1)))
		}
		d, err := vectorfield.New(a, b)
		if err != nil {
			continue
		}
		quick, quickErr := d.DarbouxPolynomials(ctx, 2, false)
		proved, provedErr := d.DarbouxPolynomials(ctx, 2, true)
		if !slices.Equal(curves(quick), curves(proved)) || (quickErr == nil) != (provedErr == nil) {
			t.Errorf("%v over %v: %v, %v; want %v, %v", d, r.Base(), curves(quick), quickErr, curves(proved), provedErr)
		}
		// The indices verify themselves, at degenerate points too.
		if _, err := d.Singularities(ctx); err != nil && work.Must(poly.GCD(ctx, a, b)).IsOne() {
			t.Errorf("%v: %v", d, err)
		}
	}
}

func TestFirstIntegrals(t *testing.T) {
	for text, want := range map[string]string{
		"2*x, 3*y":               "x^3*y^(-2)",
		"-y, x":                  "(x^2 + y^2)",
		"x*(1 - y), y*(x - 1)":   "x*y*exp(-x - y)",
		"x, x + y":               "x*exp(-y/x)",
		"y, (1 - x^2)*y - x":     "<nil>",
		"x*(x + y), 7*y*(x + y)": "x^7*y^(-1)",
	} {
		if got := fmt.Sprint(work.Must(parse(text).DarbouxFirstIntegral(t.Context(), 3))); got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}

func TestIndicesOfALinearField(t *testing.T) {
	var got []string
	for _, s := range work.Must(parse("2*x, 3*y").Singularities(t.Context())) {
		got = append(got, fmt.Sprint(s.Ideal, s.BaumBott, s.CamachoSad))
	}
	if want := []string{"ideal(x, y) 25/6 <nil>", "ideal(y, z) -1/2 -2", "ideal(x, z) 16/3 3"}; !slices.Equal(got, want) {
		t.Errorf("%q, want %q", got, want)
	}
}

func TestCertificatesAgreeWithTheResultant(t *testing.T) {
	rng, ctx, proved := rand.New(rand.NewPCG(8, 8)), t.Context(), 0
	for i := range 60 {
		a, b := dense(rng, 2+i%3, 1), dense(rng, 2+i%3, 1)
		d := work.Must(vectorfield.New(a, b))
		for _, check := range work.Must(d.TestInvariantCurves(ctx, vectorfield.ByBaumBott)).Checks {
			if check.Hypothesis != vectorfield.IrreducibleResultant {
				continue
			}
			resultant := work.Must(poly.Resultant(ctx, a, b, 1))
			if check.Holds != (resultant.Degree() == d.Degree()*d.Degree() && work.Must(factor.IsIrreducible(ctx, resultant))) {
				t.Errorf("%v: the certificate is wrong about %v", d, resultant)
			}
			proved++
		}
	}
	if proved < 10 {
		t.Errorf("only %d fields reached the resultant", proved)
	}
}

func BenchmarkCertificate(b *testing.B) {
	for _, degree := range []int{25, 50} {
		rng := rand.New(rand.NewPCG(9, 9))
		d := work.Must(vectorfield.New(dense(rng, degree, 30000), dense(rng, degree, 30000)))
		b.Run(fmt.Sprint(degree), func(b *testing.B) {
			for b.Loop() {
				if c := work.Must(d.TestInvariantCurves(b.Context(), vectorfield.ByBaumBott)); c.Verdict != vectorfield.None {
					b.Fatal(c.Reason())
				}
			}
		})
	}
}

func BenchmarkDarbouxPolynomialsOfDegree8(b *testing.B) {
	d := parse("y, (1 - x^2)*y - x")
	for b.Loop() {
		work.Must(d.DarbouxPolynomials(b.Context(), 8, false))
	}
}
