package hilbert_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/fan"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/hilbert"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func partitions(n, most int) (all []hilbert.Partition) {
	if n == 0 {
		return []hilbert.Partition{nil}
	}
	for first := min(n, most); first > 0; first-- {
		for _, rest := range partitions(n-first, first) {
			all = append(all, append(hilbert.Partition{first}, rest...))
		}
	}
	return all
}

// distinctPoints come from a small grid, so that many are in special position.
func distinctPoints(rng *rand.Rand, k field.Ring, tries int) (points [][]field.Element) {
	values := []field.Element{k.Zero(), k.One(), field.Int(k, -1), polytest.Element(rng, k)}
	for range tries {
		p := []field.Element{values[rng.IntN(4)], values[rng.IntN(4)]}
		if !slices.ContainsFunc(points, func(q []field.Element) bool { return slices.EqualFunc(p, q, k.Equal) }) {
			points = append(points, p)
		}
	}
	return points
}

func TestChartsAgreeWithRanksOfValuesAndWithTheFan(t *testing.T) {
	rng, ctx := rand.New(rand.NewPCG(4, 4)), t.Context()
	for _, k := range polytest.Fields() {
		r, points := polytest.Ring(k, "x,y"), distinctPoints(rng, k, 8)
		a := work.Must(hilbert.IdealOfPoints(ctx, r, points))
		var want, got []string
		for _, p := range partitions(len(points), len(points)) {
			values := matrix.Build(k, len(points), len(points), func(i, j int) field.Element { return r.Monomial(p.Staircase()[j]).At(points[i]...) })
			if work.Must(values.Rank(ctx)) == len(points) {
				want = append(want, p.String())
			} else if _, err := hilbert.BorderBasis(ctx, a, p); err == nil {
				t.Errorf("over %v, %v has a border basis for %v", k, points, p)
			}
		}
		fromOrders := 0
		for _, chart := range work.Must(hilbert.Charts(ctx, a)) {
			got = append(got, chart.Partition.String())
			if chart.FromOrder {
				fromOrders++
			}
			if !work.Must(a.Equal(ctx, ideal.New(r, work.Must(hilbert.BorderBasis(ctx, a, chart.Partition))...))) {
				t.Errorf("over %v, the border basis of %v for %v generates another ideal", k, points, chart.Partition)
			}
		}
		if cones := len(work.Must(fan.Of(ctx, a)).Cones); !slices.Equal(got, want) || cones != fromOrders {
			t.Errorf("over %v, %v has the charts %v, want %v; %d come from orders, want %d", k, points, got, want, fromOrders, cones)
		}
	}
}

func TestCoordinatesSatisfyTheEquationsOfTheirChart(t *testing.T) {
	ctx, r := t.Context(), polytest.Ring(field.QQ, "x,y")
	a, p := ideal.New(r, polytest.ParseAll(r, "x^2 + y^2 - 5, x*y - x - 2")...), hilbert.Partition{2, 1, 1}
	chart, point := work.Must(hilbert.Equations(ctx, field.QQ, p)), work.Must(hilbert.Coordinates(ctx, a, p)).Entries()
	if slices.ContainsFunc(chart.Gens(), func(f *poly.Poly) bool { return !f.At(point...).IsZero() }) {
		t.Errorf("%v is not on %v", point, chart)
	}
	if d := work.Must(chart.Dimension(ctx)); d != 2*p.Size() {
		t.Errorf("the chart has dimension %d, want twice the number of points", d)
	}
	if got := fmt.Sprint(p.Border()); got != "[[2 0] [1 1] [1 2] [0 3]]" {
		t.Errorf("the border is %s", got)
	}
}

func BenchmarkChartsOfColength30(b *testing.B) {
	rng, r := rand.New(rand.NewPCG(5, 5)), polytest.Ring(field.QQ, "x,y")
	a := ideal.New(r, polytest.Random(rng, r, 200, 5, 9), polytest.Random(rng, r, 200, 6, 9))
	for b.Loop() {
		work.Must(hilbert.Charts(b.Context(), a))
	}
}
