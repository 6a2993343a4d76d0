package descent

import (
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/cubic"
	"github.com/bezout-cas/bezout/algebra/internal/ec/span"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func TestCoveringsHoldTheirClass(t *testing.T) {
	ctx, m := t.Context(), weierstrass.Small(1, -1, 0, -79, 289)
	s := New(ctx, m, work.Must(integer.Factor(ctx, m.Disc)).Primes()).Selmer(ctx, 1, cubic.Limits{Proof: 1e4, Work: 1 << 30})
	if s.Rank() != 4 || s.GRH {
		t.Fatalf("the Selmer group has rank %d", s.Rank())
	}
	for _, v := range s.Basis() {
		points, _ := s.Covering(ctx, v).Search(ctx, 12)
		if classes := s.Classes(points); len(classes) != 1 || len(Beyond(classes, append(classes, v))) > 0 {
			t.Errorf("the covering of %v has points of the classes %v", v, classes)
		}
	}
}

func TestExploreFromOnePoint(t *testing.T) {
	ctx, m := t.Context(), weierstrass.Small(1, 1, 0, -2582, 48720)
	p, _ := m.Lift(integer.Fraction(26, 1))
	for x := 27; p.IsZero() || !m.Contains(p); x++ {
		p, _ = m.Lift(integer.Fraction(x, 1))
	}
	if i, _ := Through(ctx, m, m.Mul(ctx, integer.New(7), p)).G.Invariants(); !i.Divides(m.C4) {
		t.Errorf("the covering through a large point has I = %v, and is not minimal", i)
	}
	c := NewCollector(ctx, m, m.Torsion(ctx), span.New(ctx, m))
	c.Add(p)
	if c.Explore(8, 14); c.Rank() != 6 {
		t.Errorf("found rank %d, want 6", c.Rank())
	}
}
