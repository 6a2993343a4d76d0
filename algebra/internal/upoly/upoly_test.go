package upoly_test

import (
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func random(rng *rand.Rand, k field.Ring, degree int) (f upoly.Poly) {
	for f.Degree() < degree {
		f = make(upoly.Poly, degree+1).Map(func(field.Element) field.Element { return polytest.Element(rng, k) })
	}
	return f
}

func TestFastAgainstPlain(t *testing.T) {
	for _, k := range polytest.Fields() {
		r, rng := upoly.Over(t.Context(), k), work.Rand(k.String())
		n := 100
		if k.Characteristic().IsZero() {
			n = 25
		}
		f, g := random(rng, k, 2*n), random(rng, k, n)
		q, rest := r.DivRem(f, g)
		plainQ, plainRest := upoly.DivRemPlain(r, f, g)
		if !r.Equal(r.Mul(f, g), upoly.MulPlain(r, f, g)) || !r.Equal(q, plainQ) || !r.Equal(rest, plainRest) {
			t.Errorf("products or quotients over %v differ", k)
		}
		for degree := range 4 {
			common := random(rng, k, degree)
			f, g = r.Mul(common, random(rng, k, 5)), r.Mul(common, random(rng, k, 7))
			d, first, second := r.XGCD(f, g)
			if !r.Equal(r.GCD(f, g), d) || !r.Equal(upoly.GCDPlain(r, f, g), d) || !r.Equal(r.Add(r.Mul(first, f), r.Mul(second, g)), d) {
				t.Errorf("gcds of %v and %v over %v differ", f, g, k)
			}
			if !k.Equal(r.Resultant(f, g), upoly.ResultantPlain(r, f, g)) {
				t.Errorf("resultants of %v and %v over %v differ", f, g, k)
			}
		}
	}
}

func TestFactorCollectsTheFactorsOfParts(t *testing.T) {
	for _, k := range polytest.Fields() {
		r, rng := upoly.Over(t.Context(), k), work.Rand(k.String())
		f, want := r.One(), 0
		for _, degree := range []int{1, 2, 2, 3, 4, 5} {
			g := r.Monic(random(rng, k, degree))
			for _, power := range r.Factor(g) {
				want += power.Exponent
			}
			f = r.Mul(f, g)
		}
		product := r.One()
		for _, power := range r.Factor(f) {
			for range power.Exponent {
				product, want = r.Mul(product, power.Base), want-1
			}
		}
		if want != 0 || !r.Equal(product, f) {
			t.Errorf("the factors of %v over %v are wrong", f, k)
		}
	}
}
