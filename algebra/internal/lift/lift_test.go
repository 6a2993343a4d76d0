package lift

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

func randomInt(rng *rand.Rand, words int) integer.Int {
	x := integer.New(rng.IntN(9) - 4)
	for range words {
		x = x.Lsh(60).Add(integer.New(rng.Int64N(1 << 60)))
	}
	return x
}

// randomRows mixes numbers that share a denominator with others, and with integers.
func randomRows(rng *rand.Rand, count, length, words int) [][]integer.Rat {
	rows := make([][]integer.Rat, count)
	for i := range rows {
		shared := randomInt(rng, words).Abs().AddInt(1).MulInt(720)
		for range length {
			den := shared
			if rng.IntN(length) < 2 {
				den = randomInt(rng, rng.IntN(words+1)).Abs().AddInt(1)
			}
			rows[i] = append(rows[i], integer.NewRat(randomInt(rng, max(0, words-rng.IntN(3))), den))
		}
	}
	return rows
}

func feed(l *Lifter, stream *modp.Primes, n int, rows [][]integer.Rat) {
	mods, primes, residues := make([]modp.Modulus, n), make([]uint64, n), make([][]uint32, len(rows))
	for k := range mods {
		mods[k] = stream.Next()
		primes[k] = mods[k].P
	}
	for i, row := range rows {
		for _, x := range row {
			for _, m := range mods {
				residues[i] = append(residues[i], uint32(m.Div(x.Num().ModWord(m.P), x.Den().ModWord(m.P))))
			}
		}
	}
	l.Add(primes, residues)
}

func TestRowsComeBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		words := rng.IntN(12)
		rows, stream := randomRows(rng, 1+rng.IntN(4), rng.IntN(20), words), modp.NewPrimes(rng, 31)
		var l Lifter
		for {
			feed(&l, stream, 1+rng.IntN(4), rows)
			if got, ok := l.Try(t.Context(), Margin); ok {
				if fmt.Sprint(got) != fmt.Sprint(rows) {
					t.Fatalf("got %v, want %v", got, rows)
				}
				break
			}
			if l.Primes() > 4*words+8 {
				t.Fatalf("%d primes are not enough for numbers of %d words", l.Primes(), words)
			}
		}
	}
}

func BenchmarkTry(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	rows := randomRows(rng, 4, 300, 12)
	for b.Loop() {
		b.StopTimer()
		var l Lifter
		feed(&l, modp.NewPrimes(rng, 31), 56, rows)
		b.StartTimer()
		if _, ok := l.Try(b.Context(), Margin); !ok {
			b.Fatal("too few primes")
		}
	}
}
