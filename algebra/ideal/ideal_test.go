package ideal_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

var ctx = context.Background()

func parse(r *poly.Ring, text string, constants ...field.Element) *ideal.Ideal {
	return ideal.New(r, polytest.ParseAll(r, text, constants...)...)
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("got %s, want %s", text, want)
	}
}

func expectIdeal(t *testing.T, got, want *ideal.Ideal) {
	t.Helper()
	if !work.Must(got.Equal(ctx, want)) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBasis(t *testing.T) {
	r := polytest.Ring(field.QQ, "x,y", "lex")
	a := parse(r, "x^2*y - y^3, x^3")
	expect(t, work.Must(a.Basis(ctx)), "[x^3 x^2*y - y^3 x*y^3 y^5]")
	expect(t, work.Must(a.ProvedBasis(ctx)), "[x^3 x^2*y - y^3 x*y^3 y^5]")
	expect(t, len(work.Must(a.NormalBasis(ctx))), "9")
	expect(t, work.Must(a.NormalBasisOfDegree(ctx, 3)), "[[1 2] [0 3]]")
	expect(t, work.Must(a.Degree(ctx)), "9")
	expect(t, work.Must(parse(r, "x^2, x*y - y^2").Reduce(ctx, polytest.Parse(r, "x*y + x"))), "x + y^2")
}

func TestDimension(t *testing.T) {
	r := polytest.Ring(field.QQ, "x,y,z")
	for text, want := range map[string]string{"0": "3", "x, x + 1": "-1", "x*y, x*z": "2", "x*y, x*z, y*z": "1", "x, y^2, z^3": "0"} {
		expect(t, work.Must(parse(r, text).Dimension(ctx)), want)
	}
}

func TestArithmetic(t *testing.T) {
	for _, r := range []*poly.Ring{polytest.Ring(field.QQ, "x,y,z"), polytest.Ring(polytest.GF(2), "x,y,z", "lex")} {
		both, cubic, line := parse(r, "x*z - y^2, x^2 - y"), parse(r, "x^2 - y, x*y - z"), parse(r, "x, y")
		expectIdeal(t, work.Must(both.Quotient(ctx, line)), cubic)
		expectIdeal(t, work.Must(line.Intersect(ctx, cubic)), both)
		expectIdeal(t, work.Must(cubic.Eliminate(ctx, 0)), parse(r, "y^3 - z^2"))
		cube := work.Must(line.Pow(ctx, 3))
		expect(t, cube, "ideal(x^3, x^2*y, x*y^2, y^3)")
		saturated, k := work.Must2(work.Must(cube.Intersect(ctx, cubic)).Saturation(ctx, line))
		expectIdeal(t, saturated, cubic)
		expect(t, k, "3")
		expect(t, work.Must(cube.RadicalContains(ctx, polytest.Parse(r, "x + y*z"))), "true")
		expect(t, work.Must(cube.RadicalContains(ctx, r.Var(2))), "false")
	}
}

func TestHilbert(t *testing.T) {
	r := polytest.Ring(field.QQ, "w,x,y,z")
	cubic := parse(r, "w*y - x^2, w*z - x*y, x*z - y^2")
	expect(t, work.Must(cubic.HilbertNumerator(ctx, nil)), "2*t^3 - 3*t^2 + 1")
	expect(t, work.Must(cubic.HilbertPolynomial(ctx)), "3*t + 1")
	expect(t, work.Must(cubic.HilbertFunction(ctx, 4, nil)), "13")
	expect(t, work.Must(cubic.HilbertFunction(ctx, 4, []int{1, 2, 3, 4})), "4")
	expect(t, work.Must(parse(r, "w, x^4 + y^4 + z^4").ArithmeticGenus(ctx)), "3")
	if _, err := parse(r, "x - 1").HilbertPolynomial(ctx); err == nil {
		t.Error("an inhomogeneous ideal has a Hilbert polynomial")
	}
}

func TestIntegerCoefficientsAreRefused(t *testing.T) {
	if _, err := parse(polytest.Ring(field.ZZ, "x"), "2*x").Basis(ctx); !errors.Is(err, algebra.ErrOutOfReach) {
		t.Errorf("got %v", err)
	}
}
