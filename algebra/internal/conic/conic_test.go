package conic

import (
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
)

func TestPointOrObstruction(t *testing.T) {
	rng, solved := rand.New(rand.NewPCG(1, 2)), 0
	for range 3000 {
		var q Form
		size, scale := 2<<rng.IntN(16), []int{1, 1, 1, 2, 9, 12, 125}
		for i := range 3 {
			for j := range i + 1 {
				q[i][j] = integer.New((rng.IntN(2*size) - size) * scale[rng.IntN(len(scale))])
				q[j][i] = q[i][j]
			}
		}
		if q.Det().IsZero() {
			continue
		}
		s, p := Solve(t.Context(), q, integer.New(3))
		if s == nil {
			if integer.HilbertSymbol(q.minor().Neg().Rat(), q[0][0].Mul(q.minor()).Mul(q.Det()).Neg().Rat(), p) != -1 {
				t.Fatalf("%v has points at %v", q, p)
			}
			continue
		}
		solved++
		x, v := s.Reduced(t.Context()), s.Point(t.Context())
		if len(q.Along(x).Poly()) > 0 || (Form{Vector(x[0]), Vector(x[1]), Vector(x[2])}).Det().IsZero() {
			t.Fatalf("%v does not parametrize %v", x, q)
		}
		if !q.Pair(v, v).IsZero() || dot(v, v).IsZero() || dot(v, v).BitLen() > 90 {
			t.Fatalf("%v is not a small point of %v", v, q)
		}
	}
	if solved < 300 {
		t.Errorf("only %d conics had points", solved)
	}
}
