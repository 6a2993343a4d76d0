package modp

import (
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func TestMatrices(t *testing.T) {
	ctx, rng := t.Context(), work.Rand("matrices")
	for _, p := range polyPrimes {
		m := New(p)
		random := func(rows, cols int) Matrix { return Matrix{rows, cols, randomResidues(rng, m, rows*cols)} }
		for range 200 {
			rows, inner, cols := rng.IntN(12), rng.IntN(14), rng.IntN(12)
			a := m.MatMul(ctx, random(rows, inner), random(inner, cols))
			kernel := m.MatKernel(ctx, a)
			if kernel.Rows+m.MatRank(ctx, a.Transpose()) != cols || len(Trim(m.MatMul(ctx, a, kernel.Transpose()).Entries)) > 0 {
				t.Fatalf("wrong kernel of %v modulo %d", a, p)
			}
			b := m.MatMul(ctx, a, random(cols, 2))
			if x, ok := m.MatSolve(ctx, a, b); !ok || !slices.Equal(m.MatMul(ctx, a, x).Entries, b.Entries) {
				t.Fatalf("wrong solution for %v modulo %d", a, p)
			}

			a = m.MatMul(ctx, random(rows, inner), random(inner, rows))
			if _, ok := m.MatInverse(ctx, a); ok != (m.MatDet(ctx, a) != 0) {
				t.Fatalf("inverse and determinant of %v disagree modulo %d", a, p)
			}
			x, shifted := rng.Uint64N(p), NewMatrix(rows, rows)
			m.AddMul(shifted.Entries, Identity(rows).Entries, x)
			m.AddMul(shifted.Entries, a.Entries, p-1)
			if f := m.MatCharPoly(ctx, a); f.Degree() != rows || m.PolyEval(f, x) != m.MatDet(ctx, shifted) {
				t.Fatalf("wrong characteristic polynomial of %v modulo %d", a, p)
			}
		}
	}
}
