package simd

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

// residue favours the ends of the range, where a sum is likeliest to overflow.
func residue(rng *rand.Rand, p uint64) uint64 {
	return []uint64{0, p - 1, p - 1, rng.Uint64N(p)}[rng.IntN(4)]
}

// compare runs random batches through k and through exact integers.
func compare[C any, W Word](t *testing.T, k Kernel[C, W], primes Vector[W], coeff func(*rand.Rand) (C, Vector[W])) {
	rng := rand.New(rand.NewPCG(1, uint64(primes[0])))
	block, want := make([]Sum, 5), make([][Lanes]big.Int, 5)
	if primes[0] < NarrowLimit {
		for i, x := range []int64{math.MinInt64, math.MaxInt64, -1} {
			block[1][i] = x
			want[1][i].SetInt64(x)
		}
	}
	cols := []uint32{0, 2, 3}
	for round := range 200 {
		b := Batch[C, W]{N: 1 + round%Fused}
		for r := range b.N {
			for i := range Lanes - round%3 {
				b.Mult[r][i] = W(residue(rng, uint64(primes[i])))
			}
			for _, col := range cols {
				c, lanes := coeff(rng)
				b.Coeffs[r] = append(b.Coeffs[r], c)
				for i := range Lanes {
					x := big.NewInt(int64(lanes[i]))
					want[col][i].Sub(&want[col][i], x.Mul(x, big.NewInt(int64(b.Mult[r][i]))))
				}
			}
		}
		k.Sub(block, cols, &b)
	}
	for j := range block {
		var got Vector[W]
		nonzero := k.Take(&got, &block[j])
		for i, p := range primes {
			w := new(big.Int).Mod(&want[j][i], big.NewInt(int64(p))).Uint64()
			if uint64(got[i]) != w || (nonzero>>i&1 == 1) != (w != 0) || block[j][i] != 0 {
				t.Fatalf("column %d, lane %d modulo %d: got %d with flags %b, want %d", j, i, p, got[i], nonzero, w)
			}
		}
	}
}

func splat[W Word](x W) (v Vector[W]) {
	for i := range v {
		v[i] = x
	}
	return v
}

func compareField[W Word](t *testing.T, k Field[W], p W) {
	compare(t, k, splat(p), func(rng *rand.Rand) (W, Vector[W]) {
		c := W(residue(rng, uint64(p)))
		return c, splat(c)
	})
}

func TestKernelsAgreeWithIntegers(t *testing.T) {
	narrow := []uint32{2, 3, 32003, 65537, 1<<30 + 3, 1<<31 - 1}
	var mixed Vector[uint32]
	for i := range mixed {
		mixed[i] = narrow[i%len(narrow)]
	}
	for _, level := range supported() {
		t.Run(level.String(), func(t *testing.T) {
			for _, p := range narrow {
				k := NewNarrow(uint64(p))
				k.level = level
				compareField(t, k, p)
			}
			for _, p := range []uint64{1<<32 - 5, 1<<61 - 1, 1<<62 - 57, 1<<63 - 25} {
				k := NewWide(p)
				k.level = level
				compareField(t, k, p)
			}
			k := NewMulti(&mixed)
			k.level = level
			compare(t, k, mixed, func(rng *rand.Rand) (c, _ Vector[uint32]) {
				for i, p := range mixed {
					c[i] = uint32(residue(rng, uint64(p)))
				}
				return c, c
			})
		})
	}
}

func TestSettingChoosesTheLevel(t *testing.T) {
	levels := supported()
	for _, level := range levels {
		if got := choose(level.String()); got != level {
			t.Errorf("asked for %v, got %v", level, got)
		}
	}
	if got := choose(""); got != levels[len(levels)-1] {
		t.Errorf("the default is %v", got)
	}
}

func compareAccumulator[W Word](t *testing.T, p uint64, level Level) {
	const n = 40
	rng, mod := rand.New(rand.NewPCG(2, p)), modp.New(p)
	a, got := NewAccumulator[W](mod, n), NewDense[W](n)
	if k, ok := any(a.kernel).(*narrowLanes); ok {
		k.level = level
	}
	for count := range 20 {
		want := make([]uint64, n)
		for range count {
			length, c := n-Lanes*(rng.IntN(6)/5), residue(rng, p)
			v := NewDense[W](length)
			for i := range length {
				v.Set(i, W(residue(rng, p)))
				want[i] = mod.MulAdd(uint64(v.At(i)), c, want[i])
			}
			if a.Add(W(c), v); uint64(a.At(n-1)) != want[n-1] {
				t.Fatalf("modulo %d: the last entry is %d, want %d", p, a.At(n-1), want[n-1])
			}
		}
		a.Take(got)
		for i, x := range want {
			if uint64(got.At(i)) != x {
				t.Fatalf("%v modulo %d: entry %d is %d, want %d", level, p, i, got.At(i), x)
			}
		}
	}
}

func TestAccumulator(t *testing.T) {
	for _, level := range supported() {
		compareAccumulator[uint32](t, 2, level)
		compareAccumulator[uint32](t, 1<<31-1, level)
	}
	compareAccumulator[uint64](t, 1<<63-25, Portable)
}

func benchmarkSub[C any, W Word](b *testing.B, name string, k Kernel[C, W]) {
	const n = 256
	block, cols := make([]Sum, n), make([]uint32, n)
	for j := range cols {
		cols[j] = uint32(j)
	}
	for _, rows := range []int{1, Fused} {
		batch := Batch[C, W]{N: rows}
		for r := range rows {
			batch.Mult[r], batch.Coeffs[r] = splat(W(12345)), make([]C, n)
		}
		b.Run(fmt.Sprintf("%s/%d", name, rows), func(b *testing.B) {
			for b.Loop() {
				k.Sub(block, cols, &batch)
			}
			b.ReportMetric(float64(b.N*n*Lanes*rows)/float64(b.Elapsed()), "madd/ns")
		})
	}
}

func BenchmarkSub(b *testing.B) {
	primes := splat[uint32](1<<31 - 1)
	for _, level := range supported() {
		narrow, multi := NewNarrow(1<<31-1), NewMulti(&primes)
		narrow.level, multi.level = level, level
		benchmarkSub(b, "narrow/"+level.String(), narrow)
		benchmarkSub(b, "multi/"+level.String(), multi)
	}
	benchmarkSub(b, "wide", NewWide(1<<61-1))
}
