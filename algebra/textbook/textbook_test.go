package textbook_test

// Every function fails if its conclusion differs from the fast method's, so the random tests compare two
// independent algorithms by asking for no error.

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/textbook"
)

const rounds = 120

func Example() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	d, _ := textbook.Divide(context.Background(), x.Pow(2).Mul(y), x.Mul(y).Sub(r.Int(1)))
	for _, step := range d.Steps {
		fmt.Println(step.Rest, "|", step.Term, "|", step.Divisor)
	}
	// Output:
	// x^2*y | x | 0
	// x | x | -1
}

// sample runs a check over several fields. Most of its runs must be short enough to finish.
func sample(t *testing.T, check func(*rand.Rand, field.Ring) error) {
	rng, finished := work.Rand(t.Name()), 0
	for i := range rounds {
		var k = field.QQ
		if p := []int{0, 2, 0, 3, 7}[i%5]; p > 0 {
			k = work.Must(field.NewPrime(integer.New(p)))
		}
		if err := check(rng, k); err == nil {
			finished++
		} else if !errors.Is(err, algebra.ErrTooLarge) {
			t.Fatalf("round %d: %v", i, err)
		}
	}
	if finished < rounds*9/10 {
		t.Errorf("only %d of %d runs finished", finished, rounds)
	}
}

func randomPoly(rng *rand.Rand, r *poly.Ring, terms, low, high int) *poly.Poly {
	f := r.Int(0)
	for f.Len() < terms {
		m := monomial.One(r.NumVars())
		for range low + rng.IntN(high-low+1) {
			m[rng.IntN(len(m))]++
		}
		f = f.Add(r.Term(field.Int(r.Base(), rng.IntN(7)-3), m))
	}
	return f
}

func TestIdeals(t *testing.T) {
	sample(t, func(rng *rand.Rand, k field.Ring) error {
		r := poly.Over(k, "x", "y", "z")
		a := ideal.New(r, randomPoly(rng, r, 3, 0, 3), randomPoly(rng, r, 2, 1, 3), randomPoly(rng, r, 2, 0, 2))
		work.Must(textbook.Divide(t.Context(), randomPoly(rng, r, 6, 0, 5), a.Gens()...))
		work.Must(textbook.GroebnerBasis(t.Context(), a))
		_, err := textbook.Eliminate(t.Context(), a, rng.IntN(3))
		return err
	})
}

func TestIntersections(t *testing.T) {
	sample(t, func(rng *rand.Rand, k field.Ring) error {
		r := poly.Over(k, "x", "y")
		f, g := randomPoly(rng, r, 3, 1, 4), randomPoly(rng, r, 3, 2, 4)
		for !work.Must(poly.GCD(t.Context(), f, g)).IsConstant() {
			f, g = randomPoly(rng, r, 3, 1, 4), randomPoly(rng, r, 3, 2, 4)
		}
		c, d := work.Must(curve.New(f)), work.Must(curve.New(g))
		for _, p := range work.Must(c.Intersections(t.Context(), d)) {
			if p.Degree() > 3 {
				continue
			}
			run, err := textbook.IntersectionMultiplicity(t.Context(), c, d, p.Point)
			if err != nil {
				return err
			}
			if run.Multiplicity != p.Multiplicity {
				t.Errorf("%v and %v at %v: %d, want %d", f, g, p.Point, run.Multiplicity, p.Multiplicity)
			}
		}
		return nil
	})
}

func TestResolutions(t *testing.T) {
	sample(t, func(rng *rand.Rand, k field.Ring) error {
		r := poly.Over(k, "x", "y")
		for {
			f := randomPoly(rng, r, 2, 1, 2).Pow(2).Add(randomPoly(rng, r, 2, 4, 7))
			points, err := work.Must(curve.New(f)).Singularities(t.Context())
			if err != nil {
				continue // the curve is not reduced
			}
			for _, s := range points {
				for _, embedded := range []bool{false, true} {
					_, failure := textbook.Resolve(t.Context(), s, embedded)
					err = errors.Join(err, failure)
				}
			}
			return err
		}
	})
}

func weierstrass(k field.Ring, a ...int) (*elliptic.Curve, error) {
	var coefficients []field.Element
	for _, c := range a {
		coefficients = append(coefficients, field.Int(k, c))
	}
	return elliptic.New(k, coefficients...)
}

// throughOrigin returns a random curve with the point (0, 0).
func throughOrigin(rng *rand.Rand, k field.Ring, odd, size int) *elliptic.Curve {
	for {
		small := func(n int) int { return rng.IntN(2*n+1) - n }
		if e, err := weierstrass(k, small(odd), small(size), small(odd), small(size), 0); err == nil {
			return e
		}
	}
}

func TestGroupLawAndTorsion(t *testing.T) {
	sample(t, func(rng *rand.Rand, k field.Ring) error {
		e := throughOrigin(rng, k, 2, 3)
		if e.IsRational() {
			work.Must(textbook.Torsion(t.Context(), e))
		}
		_, err := textbook.Multiply(t.Context(), integer.New(1+rng.IntN(15)), work.Must(e.Point(k.Zero(), k.Zero())))
		return err
	})
}

func TestDescent(t *testing.T) {
	sample(t, func(rng *rand.Rand, _ field.Ring) error {
		e := throughOrigin(rng, field.QQ, 0, 40)
		d, err := textbook.Descend(t.Context(), e)
		if err == nil && !d.Sides[1].B.IsSquare() {
			if want := work.Must(e.IsogenyDescent(t.Context(), 1)).Bound(); d.Upper != want {
				t.Errorf("%v: the bound is %d, want %d", e, d.Upper, want)
			}
		}
		return err
	})
}

// Lind and Reichardt's quartic has points everywhere locally and none over ℚ.
func TestDescentLeavesSha(t *testing.T) {
	d := work.Must(textbook.Descend(t.Context(), work.Must(weierstrass(field.QQ, 17, 0))))
	if d.Lower != 0 || d.Upper != 2 || d.Sharper != 0 {
		t.Errorf("the bounds are %d, %d and %d, want 0, 2 and 0", d.Lower, d.Upper, d.Sharper)
	}
}

func TestLongRunsStop(t *testing.T) {
	a := work.Must(ideal.Cyclic(poly.Over(field.QQ, "a", "b", "c", "d", "e", "f"), 6))
	if _, err := textbook.GroebnerBasis(t.Context(), a); !errors.Is(err, algebra.ErrTooLarge) {
		t.Errorf("a long run gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := textbook.GroebnerBasis(ctx, a); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gives %v", err)
	}
}
