package elliptic

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func TestMordellWeilFromTheEquation(t *testing.T) {
	for _, c := range []struct {
		a         []int64
		rank      int
		regulator float64
		reason    string
	}{
		{[]int64{0, -1, 1, -10, -20}, 0, 1, "2-descent"},
		{[]int64{0, 0, 1, -79, 342}, 5, 14.7905275701311, "2-descent"},
		{[]int64{1, -1, 0, -106384, 13075804}, 8, 4242.55153529954, "2-descent"},
		{[]int64{0, -1, 1, -929, -10595}, 0, 1, "Cassels–Tate"},
		{[]int64{17, 0}, 0, 1, ""},
		{[]int64{-157 * 157, 0}, 1, 54.6008892940170, "2-isogeny"},
		{[]int64{877, 0}, 1, 95.9803719879640, "2-isogeny"},
	} {
		g := work.Must(curveOf(c.a...).MordellWeil(t.Context(), MordellWeilOptions{}))
		if !g.Complete() || len(g.Gens) != c.rank || !strings.Contains(g.Upper.Reason, c.reason) || (len(g.Assumptions) > 0) != (c.rank == 8) {
			t.Fatalf("%v has the group %+v", c.a, g)
		}
		wantNear(t, "the regulator", g.Regulator, c.regulator)
	}
}

// The descents check themselves against the root number, the points found and the symmetry of the
// pairing. Isogenous curves and both kinds of descent must agree as well.
func TestDescentsAgree(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range 75 {
		a, b := rng.Int64N(400)-200, rng.Int64N(400)-200
		e, err := New(field.QQ, numbers([][]int64{{a % 2, 0, b % 2, a, 9 * b}, {0, a, 0, b, 0}, {0, a + b, 0, a * b, 0}}[i%3]...)...)
		if err != nil {
			continue
		}
		d, found := work.Must(e.TwoDescent(t.Context(), 1)), work.Must(e.Search(t.Context(), 7))
		if d.Bound() < len(found.Gens) || d.PairingRank%2 != 0 {
			t.Errorf("%v has rank %d or more, and the descent %+v", e, len(found.Gens), d)
		}
		for j, c := range d.Coverings {
			if len(c.Points) > 0 && slices.Contains(d.Pairing[j], 1) {
				t.Errorf("on %v a covering with a point pairs with another", e)
			}
		}
		if i%3 > 0 && work.Must(e.IsogenyDescent(t.Context(), 1)).Bound() < d.Bound() {
			t.Errorf("on %v the first descent does better than the second", e)
		}
	}
}

func TestLargeFieldAssumesGRH(t *testing.T) {
	rank, assumed, err := curveOf(-713379667, -7544366600575).SelmerRank(t.Context(), 1)
	if rank != 2 || !slices.Equal(assumed, []string{"GRH"}) || err != nil {
		t.Errorf("got %d, %v, %v", rank, assumed, err)
	}
}

func TestHopelessFieldIsRefused(t *testing.T) {
	e := work.Must(New(field.QQ, integer.New(0), integer.New(2).Pow(127).AddInt(-1)))
	if _, _, err := e.SelmerRank(t.Context(), 1); !errors.Is(err, algebra.ErrOutOfReach) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkMordellWeil(b *testing.B) {
	for b.Loop() {
		for n := range int64(100) {
			work.Must(curveOf(1, 0, 1, -n, 3*n+1).MordellWeil(b.Context(), MordellWeilOptions{}))
		}
	}
}
