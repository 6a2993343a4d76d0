package locus_test

import (
	"math"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/locus"
)

func trace(t testing.TB, text string) (*locus.Curve, [][]locus.Point) {
	f := polytest.Parse(polytest.Ring(field.QQ, "x,y"), text)
	c := work.Must(locus.New(t.Context(), f))
	return c, work.Must(locus.Trace(t.Context(), f, work.Must(c.Frame(t.Context()))))
}

func TestLengthsOfClosedCurves(t *testing.T) {
	for text, want := range map[string]float64{
		"(x - 1000)^2 + y^2 - 1":                    2 * math.Pi,
		"(x^2 + y^2 - 1)^3 + 27*x^2*y^2":            6,            // the astroid
		"(x^2 + y^2 - x)^2 - x^2 - y^2":             8,            // the cardioid
		"(x^2 + y^2)^2 - x^2 + y^2":                 5.2441151086, // the lemniscate
		"(x^2 + y^2)^3 - 4*x^2*y^2":                 9.6884482205, // the four-leaved rose
		"(x^2 + y^2 - 1)*(x^2 + y^2 - 1 - 1/10^12)": 4 * math.Pi,
		"x^2 + y^2 + 1":                             0,
	} {
		_, paths := trace(t, text)
		length := 0.0
		for _, path := range paths {
			for i := 1; i < len(path); i++ {
				length += math.Hypot(path[i].X-path[i-1].X, path[i].Y-path[i-1].Y)
			}
		}
		if math.Abs(length-want) > want/500 {
			t.Errorf("%s has length %g, want %g", text, length, want)
		}
	}
}

func TestBranchesThatPassCloselyStayApart(t *testing.T) {
	_, paths := trace(t, "y^2 - x^2 - 1/10^20")
	for _, path := range paths {
		if slices.ContainsFunc(path, func(p locus.Point) bool { return p.Y*path[0].Y <= 0 }) {
			t.Error("a branch of the hyperbola crosses the axis")
		}
	}
	if len(paths) != 2 {
		t.Errorf("%d branches, want 2", len(paths))
	}
}

func TestIsolatedPointsAndVerticalLines(t *testing.T) {
	c, paths := trace(t, "(x - 3)*(y^2 - x^2*(x - 1))")
	if !slices.Contains(c.Singular, locus.Point{}) || len(c.Singular) != 3 {
		t.Errorf("the singular points are %v", c.Singular)
	}
	if paths[0][0].X != 3 || slices.ContainsFunc(slices.Concat(paths...), func(p locus.Point) bool { return p.X < 1 }) {
		t.Error("want the line x = 3, and no branch near the isolated point")
	}
}

func BenchmarkRose(b *testing.B) {
	for b.Loop() {
		trace(b, "(x^2 + y^2)^5 - 16*x^2*y^2*(x^2 - y^2)^2")
	}
}
