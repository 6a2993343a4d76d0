package elliptic

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// randomCurve returns a curve through (0, 0) whose coefficients have many small factors.
func randomCurve(rng *rand.Rand) *Curve {
	for {
		a := make([]int64, 5)
		for i := range 4 {
			a[i] = (rng.Int64N(9) - 4) * []int64{1, 2, 3, 4, 8, 9, 12, 25}[rng.IntN(8)]
		}
		if e, err := New(field.QQ, numbers(a...)...); err == nil {
			return e
		}
	}
}

func TestHeightIsAQuadraticFormOnEveryModel(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 1))
	// The scale has two prime factors that are too large to be found.
	huge := integer.New(1).Lsh(127).AddInt(-1).Mul(integer.New(1).Lsh(521).AddInt(-1))
	for i := range 60 {
		p := randomCurve(rng).at(0, 0)
		u := integer.Fraction(1+rng.IntN(12), 1+rng.IntN(12))
		if i%20 == 0 {
			u = huge.Rat().Inv()
		}
		f := work.Must(p.curve.Change(u, integer.Fraction(1, 3), integer.New(i), integer.Fraction(-5, 2)))
		h, triple := work.Must(p.Height(ctx, real.RR)), work.Must(f.Apply(p).times(ctx, integer.New(3)).Height(ctx, real.RR))
		if !h.MulInt(9).Overlaps(triple) || h.Accuracy() < 53 {
			t.Errorf("%v: heights %v and %v", p.curve, h, triple)
		}
	}
}

func TestSaturationRecoversTheIndex(t *testing.T) {
	ctx := t.Context()
	e := curveOf(0, 0, 1, -7, 6)
	p, q, r := e.at(-2, 3), e.at(-1, 3), e.at(0, 2)
	basis := work.Must(e.Saturate(ctx, []Point{p.times(ctx, integer.New(101)), q.times(ctx, integer.New(4)).Add(r), r.times(ctx, integer.New(9))}, 0))
	if !basis.Saturated || !basis.Index.Equal(integer.New(101*4*9)) {
		t.Errorf("index %v, saturated: %v", basis.Index, basis.Saturated)
	}
	wantNear(t, "the regulator", basis.Regulator, 0.417143558758384)
}

func TestLargeRelationsAreFound(t *testing.T) {
	ctx := t.Context()
	e := curveOf(0, 0, 1, -1, 0)
	points := []Point{e.at(0, 0).times(ctx, integer.New(200)), e.at(0, 0).times(ctx, integer.New(201))}
	if n := len(work.Must(e.Independent(ctx, points))); n != 1 {
		t.Errorf("%d independent points", n)
	}
	if regulator := work.Must(e.Regulator(ctx, points, real.RR)); !regulator.IsExactZero() {
		t.Errorf("regulator %v", regulator)
	}
}

// The formula of Birch and Swinnerton-Dyer comes out as a square only if the conductor, the root numbers,
// the Tamagawa numbers, the torsion, the period and the coefficients are all right.
func TestAnalyticShaIsASquare(t *testing.T) {
	ctx, rng, k := t.Context(), rand.New(rand.NewPCG(2, 2)), work.Must(real.NewField(24))
	for checked := 0; checked < 60; {
		e := randomCurve(rng).twist(integer.Fraction([]int{1, -1, 2, -2, 3, -3}[rng.IntN(6)], 1))
		if work.Must(e.Conductor(ctx)).BitLen() > 17 || work.Must(e.AnalyticRank(ctx, k)).Rank > 0 {
			continue
		}
		checked++
		b := work.Must(e.BSD(ctx, nil, k))
		if sha, err := b.ShaOrder(); err != nil || !sha.IsSquare() || sha.IsZero() {
			t.Errorf("%v: Sha is %v", e, b.Sha)
		}
	}
}

func TestHeegnerPointOfALargeGenerator(t *testing.T) {
	e := curveOf(1, 1, 0, 299, -1587)
	basis := work.Must(e.Saturate(t.Context(), []Point{work.Must(e.HeegnerPoint(t.Context()))}, 0))
	wantNear(t, "the regulator", basis.Regulator, 10.63758958080)
}

func TestIsogenyClasses(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct {
		curve   *Curve
		degrees []int
	}{
		{curveOf(1, 0, 1, 4, -6), []int{1, 2, 3, 3, 6, 6}}, {curveOf(1, 1, 1, -10, -10), []int{1, 2, 2, 2, 4, 4, 4, 4}},
		{curveOf(1, 1, 1, -30, -76), []int{1, 11}}, {curveOf(1, 1, 1, -8, 6), []int{1, 37}},
		{curveOf(1, -1, 0, 3, -1), []int{1, 3, 7, 21}}, {curveOf(0, 0, 1, -860, 9707), []int{1, 43}},
	} {
		class := work.Must(c.curve.IsogenyClass(ctx))
		if got := slices.Sorted(slices.Values(class.Degrees[0])); !slices.Equal(got, c.degrees) {
			t.Errorf("%v: degrees %v", c.curve, got)
		}
		for _, other := range class.Curves {
			if !slices.Equal(work.Must(other.AnList(ctx, 60)), work.Must(c.curve.AnList(ctx, 60))) {
				t.Errorf("%v and %v have different L-series", c.curve, other)
			}
		}
	}
}

func TestIntegralPointsIncludeThoseOfASearch(t *testing.T) {
	ctx := t.Context()
	for _, e := range []*Curve{curveOf(0, 0, 1, -7, 6), curveOf(0, 17), curveOf(-36, 0), curveOf(0, 1), curveOf(-16, 16)} {
		want := slices.DeleteFunc(work.Must(e.PointsUpTo(ctx, integer.New(100_000))), func(p Point) bool { return p.IsIdentity() || !rat(p.x).IsInt() })
		got := work.Must(e.IntegralPoints(ctx, work.Must(e.Search(ctx, 6)).Gens))
		if !slices.EqualFunc(got, want, Point.Equal) {
			t.Errorf("%v: %v, want %v", e, got, want)
		}
	}
}

func TestEllipticExpUndoesLog(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(3, 3))
	for range 40 {
		p := randomCurve(rng).at(0, 0).times(ctx, integer.New(1+rng.IntN(3)))
		back := work.Must(p.curve.EllipticExp(ctx, work.Must(p.EllipticLog(ctx, real.RR))))
		for i, c := range p.Projective() {
			if !back[i].Overlaps(real.FromRat(rat(c), 200).Complex()) || back[i].Rad().Log2() > -20 {
				t.Errorf("%v on %v came back as %v", p, p.curve, back)
			}
		}
	}
}

func TestLongWorkStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	e := curveOf(0, 0, 1, -1, 0)
	work.Must(e.Conductor(ctx))
	cancel()
	_, traces := e.ApList(ctx, 1e8)
	_, search := e.PointsUpTo(ctx, integer.New(1<<40))
	_, series := e.LTaylor(ctx, real.New(2, 64).Complex(), 1, work.Must(real.NewField(100_000)))
	for _, err := range []error{traces, search, series} {
		if !errors.Is(err, context.Canceled) {
			t.Error(err)
		}
	}
}

func Example() {
	ctx := context.Background()
	e, _ := New(field.QQ, integer.New(-1), integer.New(1))
	p, _ := e.Point(integer.New(1), integer.New(1))
	height, _ := p.Height(ctx, real.RR)
	conductor, _ := e.Conductor(ctx)
	fmt.Println(p.Add(p), height, conductor)
	// Output: (-1 : 1 : 1) 0.0498083972980648 92
}
