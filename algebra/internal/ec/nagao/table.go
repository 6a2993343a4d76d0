package nagao

// Up to a quadratic twist, a curve y² = x³ + A·x + B with AB ≠ 0 is y² = x³ + k·x + k for k = A³/B². The
// trace of that curve is
//
//	-Σₓ χ(x³ + k·(x + 1)) = -χ(-1) - Σₓ χ(x + 1)·χ(x³/(x + 1) + k),   the last sum over x ≠ -1,
//
// so the traces for all k at once are a signed sum of shifted copies of the table of χ.

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/count"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Entries of a table that stand for singular reductions. At a node the fibre over ℚ has bad reduction.
// At a cusp its equation may just not be minimal, so the table cannot tell.
const (
	cusp = math.MinInt16 + iota
	splitNode
	nonsplitNode
)

// tabulator makes tables, and holds the scratch space of one worker.
type tabulator struct {
	p                 uint32
	logs, powers      []uint32 // to a primitive root
	a, b, starts      []uint32
	characters        []int16
	weights, twistSum []int32
}

// zeroed returns n zeros, in the memory of s if there is room.
func zeroed[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, 2*n)
	}
	clear(s[:n])
	return s[:n]
}

func wholeBlocks(n int) int { return (n + simd.WindowBlock - 1) / simd.WindowBlock * simd.WindowBlock }

// traces returns the traces of the fibres of s modulo p at 0, 1, …, p - 1 and infinity.
func (w *tabulator) traces(ctx context.Context, s Surface, p int) []int16 {
	table := make([]int16, p+1)
	if p <= 3 {
		for i := range table {
			table[i] = cusp
		}
		return table
	}
	k, order := modp.New(uint64(p)), uint32(p-1)
	w.takeLogarithms(ctx, k)
	w.sumCharacters()
	w.a, w.b = values(k, s.A, 4*s.Weight, w.a), values(k, s.B, 6*s.Weight, w.b)
	nodal := uint32(k.Neg(k.Div(k.Reduce(27), 4)))
	special := map[count.Curve]int16{}
	for t, a := range w.a {
		b := w.b[t]
		switch {
		case a == 0 && b == 0:
			table[t] = cusp
		case a == 0 || b == 0: // the trace depends only on the other coefficient, up to twelfth powers
			c := count.Curve{K: k, A: uint64(w.powers[w.logs[a+b]%12])}
			if a == 0 {
				c.A, c.B = 0, c.A
			}
			if _, known := special[c]; !known {
				special[c] = int16(c.Trace(ctx))
			}
			table[t] = special[c]
		default:
			twisted := w.powers[(3*w.logs[a]+2*(order-w.logs[b]))%order]
			trace := -w.character(w.logs[a]+w.logs[b]) * (w.character(order/2) + w.twistSum[twisted])
			if table[t] = int16(trace); twisted == nodal {
				table[t] = splitNode + int16(1-trace)/2
			}
		}
	}
	return table
}

// character returns χ of the residue with the given logarithm.
func (*tabulator) character(log uint32) int32 { return 1 - 2*int32(log&1) }

func (w *tabulator) takeLogarithms(ctx context.Context, k modp.Modulus) {
	w.p = uint32(k.P)
	w.logs, w.powers = zeroed(w.logs, int(k.P)), zeroed(w.powers, int(k.P))
	root := k.Multiplier(work.Must(integer.PrimitiveRoot(ctx, integer.FromUint64(k.P))).ModWord(k.P))
	for i, power := uint32(0), uint64(1); i < w.p-1; i, power = i+1, k.MulBy(power, root) {
		w.logs[power], w.powers[i] = i, uint32(power)
	}
}

// sumCharacters sets twistSum[k] to the sum over x ≠ -1 of χ(x³ + k·(x + 1)).
func (w *tabulator) sumCharacters() {
	p, order := int(w.p), w.p-1
	w.weights = zeroed(w.weights, p)
	w.weights[0] = 1
	for x := 1; x < p-1; x++ {
		w.weights[w.powers[(3*w.logs[x]+order-w.logs[x+1])%order]] += w.character(w.logs[x+1])
	}
	// The first half of the table repeats χ, and the second half -χ.
	half := p + wholeBlocks(p)
	w.characters = zeroed(w.characters, 2*half)
	for i := 1; i < p; i++ {
		w.characters[i] = int16(w.character(w.logs[i]))
		w.characters[half+i] = -w.characters[i]
	}
	repeat(w.characters[:half], p)
	repeat(w.characters[half:], p)
	w.starts = w.starts[:0]
	for u, weight := range w.weights {
		if weight < 0 {
			u, weight = u+half, -weight
		}
		for range weight {
			w.starts = append(w.starts, uint32(u))
		}
	}
	w.twistSum = zeroed(w.twistSum, wholeBlocks(p))
	simd.AddWindows(w.twistSum, w.characters, w.starts)
}

// repeat fills a row with copies of its first period entries.
func repeat(row []int16, period int) {
	for ; period < len(row); period *= 2 {
		copy(row[period:], row[:period])
	}
}

// values returns f at 0, 1, …, p - 1, by finite differences, and then its coefficient of the given degree.
func values(k modp.Modulus, f zpoly.Poly, degree int, memory []uint32) []uint32 {
	p, reduced := uint32(k.P), f.Mod(k)
	differences := make([]uint32, max(1, len(reduced)))
	for i := range differences {
		differences[i] = uint32(k.PolyEval(reduced, k.Reduce(uint64(i))))
	}
	for i := 1; i < len(differences); i++ {
		for j := len(differences) - 1; j >= i; j-- {
			differences[j] = (differences[j] + p - differences[j-1]) % p
		}
	}
	table := zeroed(memory, int(p)+1)
	for t := range table[:p] {
		table[t] = differences[0]
		for i, next := range differences[1:] {
			sum := differences[i] + next
			differences[i] = min(sum, sum-p)
		}
	}
	table[p] = uint32(reduced.Coefficient(degree))
	return table
}

// tabulate passes the table of each prime to use, on all cores.
func tabulate(ctx context.Context, s Surface, primes []int, use func(i int, traces []int16)) {
	workers := make([]tabulator, work.Workers())
	work.Parallel(ctx, len(primes), func(worker, i int) {
		work.Report(ctx, "tabulating traces", i, len(primes))
		use(i, workers[worker].traces(ctx, s, primes[i]))
	})
}
