package ideal_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func Example() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	components, _ := ideal.New(r, x.Mul(y), y.Pow(2)).PrimaryDecomposition(ctx)
	for _, c := range components {
		fmt.Println(c.Prime, c.Embedded)
	}
	// Output:
	// ideal(y) false
	// ideal(x, y) true
}

// Once n exceeds the local length, adding xⁿ, yⁿ and zⁿ leaves exactly the origin's share.
func TestLocalLengthIsThatOfAGlobalCut(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, k := range polytest.Fields() {
		r := polytest.Ring(k, "x,y,z")
		for range 4 {
			a := ideal.New(r)
			for v, x := range r.Vars() {
				a = a.With(x.Pow(1 + rng.IntN(3)).Add(polytest.Generic(rng, r, 2, 2).Mul(r.Var((v + 1) % 3)).Mul(r.Var(rng.IntN(3)))))
			}
			length, finite := work.Must2(work.Must(a.Localize(ctx, nil)).VectorSpaceDimension(ctx))
			if n, _ := length.Int(); finite && n < 12 {
				cut := a.With(r.Var(0).Pow(n+1), r.Var(1).Pow(n+1), r.Var(2).Pow(n+1))
				if want, _ := work.Must2(cut.VectorSpaceDimension(ctx)); !length.Equal(want) {
					t.Errorf("%v over %v has local length %v, not %v", a, k, length, want)
				}
			}
		}
	}
}

func TestMoraDivisionMultipliesBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	r := polytest.Ring(polytest.GF(101), "x,y", "negdegrevlex")
	for range 50 {
		f := polytest.Random(rng, r, 3, 4, 9)
		divisors := []*poly.Poly{polytest.Random(rng, r, 2, 2, 9).Add(r.Var(0).Pow(3)).Mul(r.Var(0)), r.Var(1).Pow(2).Sub(r.Var(1).Pow(3))}
		quotients, rest, unit, err := ideal.MoraDivide(ctx, f, divisors...)
		if err != nil || unit.ConstantCoeff().IsZero() || !unit.Mul(f).Equal(r.Sum(rest, quotients[0].Mul(divisors[0]), quotients[1].Mul(divisors[1]))) {
			t.Fatalf("%v by %v gives %v, %v, %v and %v", f, divisors, quotients, rest, unit, err)
		}
	}
}

// The numbers of the singularities T(p, q, r) are p + q + r - 1 and one less.
func TestMilnorAndTjurinaNumbers(t *testing.T) {
	f := polytest.Parse(polytest.Ring(field.QQ, "x,y,z"), "x^3+y^4+z^5+x*y*z")
	milnor, _ := work.Must2(ideal.MilnorNumber(ctx, f, nil))
	tjurina, _ := work.Must2(ideal.TjurinaNumber(ctx, f, nil))
	expect(t, []integer.Int{milnor, tjurina}, "[11 10]")
}

// Every linear form over GF(2) is a factor, so the parameter cannot be linear.
func TestNoetherNormalizationOverASmallField(t *testing.T) {
	a := parse(polytest.Ring(polytest.GF(2), "x,y"), "x*y*(x+y)")
	parameters := work.Must(a.NoetherNormalization(ctx))
	expect(t, []int{len(parameters), work.Must(a.With(parameters...).Dimension(ctx))}, "[1 0]")
}

func TestNormalizationsAreNormal(t *testing.T) {
	for _, k := range []field.Ring{field.QQ, polytest.GF(3)} {
		for text, components := range map[string]int{"x^2-y^2*z": 1, "y^2-x^5,z": 1, "x*y,z": 2, "y^3-x^4-x^3*y,z": 1} {
			a := parse(polytest.Ring(k, "x,y,z"), text)
			closure := work.Must(a.Normalization(ctx)).Ideal
			if work.Must(a.IsNormal(ctx)) || !work.Must(closure.IsNormal(ctx)) || len(work.Must(closure.MinimalPrimes(ctx))) != components {
				t.Errorf("%v over %v becomes %v", a, k, closure)
			}
		}
	}
}

func TestComponentsSplitOverAnExtension(t *testing.T) {
	r := polytest.Ring(polytest.NumberField("x^2+1"), "x,y,z")
	a := parse(r, "(x^2+y^2)^2*z, z^2")
	components := work.Must(a.PrimaryDecomposition(ctx))
	whole := parse(r, "1")
	for _, c := range components {
		whole = work.Must(whole.Intersect(ctx, c.Primary))
	}
	expect(t, len(components), "3")
	expectIdeal(t, whole, a)
}
