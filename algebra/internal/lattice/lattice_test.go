package lattice

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func randomMatrix(rng *rand.Rand, rows, cols, size int) [][]integer.Int {
	a := zeros(rows, cols)
	for _, row := range a {
		for j := range row {
			for range size/50 + 1 {
				row[j] = row[j].Lsh(50).Add(integer.New(rng.Int64N(1<<50) - 1<<49))
			}
			row[j] = row[j].Rsh(uint(50 - size%50))
		}
	}
	return a
}

func knapsack(rng *rand.Rand, n, size int) [][]integer.Int {
	a := zeros(n, n+1)
	for i, row := range a {
		row[i], row[n] = integer.New(1), randomMatrix(rng, 1, 1, size)[0][0]
	}
	return a
}

// isReduced checks the definition, in fractions.
func isReduced(t *testing.T, rows [][]integer.Int) bool {
	for len(rows) > 0 && !slices.ContainsFunc(rows[0], func(c integer.Int) bool { return !c.IsZero() }) {
		rows = rows[1:]
	}
	gram := gramMatrix(t.Context(), rows)
	r := make([][]integer.Rat, len(rows))
	for k := range rows {
		for j := range k + 1 {
			c := gram[k][j].Rat()
			for i := range j {
				c = c.Sub(r[k][i].Mul(r[j][i]).Div(r[i][i]))
			}
			if r[k] = append(r[k], c); j < k && c.Div(r[j][j]).Abs().Cmp(integer.Fraction(etaNum, etaDen)) > 0 {
				return false
			}
		}
		if k > 0 && r[k][k].Add(r[k][k-1].Pow(2).Div(r[k-1][k-1])).Cmp(r[k-1][k-1].Mul(integer.Fraction(deltaNum, deltaDen))) < 0 {
			return false
		}
	}
	return true
}

func isUnimodular(t *testing.T, u [][]integer.Int) bool {
	m, a := modp.New(1<<61-1), modp.NewMatrix(len(u), len(u))
	for i, c := range slices.Concat(u...) {
		a.Entries[i] = c.ModWord(m.P)
	}
	return m.Pow(m.MatDet(t.Context(), a), 2) == 1
}

func TestLLL(t *testing.T) {
	ctx, rng := t.Context(), work.Rand("lll")
	for i := range 300 {
		n, inner, size := 1+rng.IntN(8), 1+rng.IntN(8), 1+rng.IntN(70)
		rows := multiply(ctx, randomMatrix(rng, n, inner, size), randomMatrix(rng, inner, 1+rng.IntN(8), 3))
		switch i % 10 {
		case 0:
			rows = knapsack(rng, n, 20*size)
		case 1:
			for j, c := range rows[0] {
				rows[0][j] = c.Lsh(1500).AddInt(j)
			}
		}
		if reduced, u := LLL(ctx, rows); !isReduced(t, reduced) || !isUnimodular(t, u) {
			t.Fatalf("%v reduces to %v", rows, reduced)
		}
		if i%10 > 1 {
			b := newBasis(ctx, gramMatrix(ctx, rows))
			if b.reduceExactly(); !isReduced(t, multiply(ctx, b.rows(b.order), rows)) {
				t.Fatalf("the exact method fails on %v", rows)
			}
		}
	}
}

func TestShortSpanKeepsPlantedVector(t *testing.T) {
	rows := knapsack(work.Rand("planted"), 20, 200)
	rows[0][20] = rows[3][20].Add(rows[7][20]).Neg()
	if span := ShortSpan(t.Context(), rows, 20); len(span) != 1 || gramMatrix(t.Context(), span)[0][0].String() != "3" {
		t.Errorf("got %v", span)
	}
}

func TestIndefinite(t *testing.T) {
	for _, g := range [][3]int{{0, 1, 0}, {1, 2, 1}, {-1, 0, 1}, {2, 0, -3}} {
		var err error
		func() {
			defer work.Catch(&err)
			LLLGram(t.Context(), [][]integer.Int{{integer.New(g[0]), integer.New(g[1])}, {integer.New(g[1]), integer.New(g[2])}})
		}()
		if err == nil {
			t.Errorf("%v was accepted", g)
		}
	}
}

func BenchmarkKnapsack(b *testing.B) {
	rows := knapsack(work.Rand(), 50, 1000)
	for b.Loop() {
		LLL(b.Context(), rows)
	}
}
