package schreyer

// A graded resolution is the minimal one plus summands R(-d) → R(-d). Between levels i and i-1 there are as
// many of these as the rank of the constant part of the map in degree d. That part is empty unless both
// levels have elements of degree d, so often the frame alone gives the answer.
//
// The resolution is computed from a monic basis without division. So modulo a prime that divides no
// denominator, a rank is at most that over QQ. It is the same if it leaves nothing of degree d in one of
// the two levels, since no Betti number is negative. The other ranks are computed over QQ itself.

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/free"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// maxEntries bounds the size of a dense matrix whose rank is needed.
const maxEntries = 1 << 28

// A Cell is a place in a Betti table.
type Cell struct{ Level, Degree int }

// Betti returns the Betti numbers that are not zero of the quotient by a homogeneous submodule. Over QQ
// without proof, it trusts ranks modulo a random prime of 62 bits.
func Betti(ctx context.Context, b *free.Basis, proof bool) map[Cell]int {
	f, k := newFrame(ctx, b.Module(), withoutRegular(b, b.Terms(ctx))), b.Module().Ring.Base()
	sizes, ranks := map[Cell]int{}, map[Cell]int{}
	for i, l := range f.levels {
		for _, d := range l.degrees {
			sizes[Cell{i, d}]++
		}
	}
	betti := func(c Cell) int { return sizes[c] - ranks[c] - ranks[Cell{c.Level + 1, c.Degree}] }
	improve := func(k field.Ring) {
		doubtful := map[Cell]bool{}
		for c := range sizes {
			if betti(c) > 0 && betti(Cell{c.Level - 1, c.Degree}) > 0 {
				doubtful[c] = true
			}
		}
		for c, rank := range f.ranksOver(ctx, k, doubtful) {
			ranks[c] = max(ranks[c], rank)
		}
	}
	if k == field.QQ {
		improve(f.randomField(ctx, 30))
		if !proof {
			k = f.randomField(ctx, 62)
		}
	}
	improve(k)
	table := map[Cell]int{}
	for c := range sizes {
		if table[c] = betti(c); table[c] < 0 {
			work.Failf(algebra.ErrSelfCheck, "a Betti number came out negative")
		}
	}
	maps.DeleteFunc(table, func(_ Cell, n int) bool { return n == 0 })
	return table
}

// withoutRegular sets to zero the last variables, as far as they are in no leading term. They are a regular
// sequence on the quotient, so that changes neither the leading terms nor the Betti numbers.
func withoutRegular(b *free.Basis, basis [][]free.Term) [][]free.Term {
	used := 0
	for _, m := range slices.Concat(b.Leading()...) {
		if support := m.Support(); len(support) > 0 {
			used = max(used, support[len(support)-1]+1)
		}
	}
	for j := range basis {
		basis[j] = slices.DeleteFunc(basis[j], func(t free.Term) bool { return !t.Monomial[used:].IsOne() })
	}
	return basis
}

// randomField returns a prime field in which the rational basis has an image.
func (f *frame) randomField(ctx context.Context, bits int) field.Ring {
	terms := slices.Concat(f.basis...)
	seed := []string{fmt.Sprint(len(terms))}
	for _, v := range f.basis {
		seed = append(seed, v[len(v)-1].Coeff.String())
	}
	for primes := modp.NewPrimes(work.Rand(seed...), bits); ; {
		work.Check(ctx)
		k := work.Must(field.NewPrime(integer.FromUint64(primes.Next().P)))
		if !slices.ContainsFunc(terms, func(t free.Term) bool { _, ok := k.Coerce(t.Coeff); return !ok }) {
			return k
		}
	}
}

func (f *frame) ranksOver(ctx context.Context, k field.Ring, cells map[Cell]bool) map[Cell]int {
	switch prime, p, ok := field.WordPrime(k); {
	case len(cells) == 0:
		return nil
	case !ok:
		return constantRanks(ctx, f, exact{k}, k.One(), cells)
	case p < simd.NarrowLimit:
		return constantRanks(ctx, f, words[uint32]{prime, modp.New(p), simd.NewNarrow(p)}, 1, cells)
	default:
		return constantRanks(ctx, f, words[uint64]{prime, modp.New(p), simd.NewWide(p)}, 1, cells)
	}
}

// constantRanks returns the rank of the constant part of the map from each of the cells.
func constantRanks[C any](ctx context.Context, f *frame, k arithmetic[C], unit C, cells map[Cell]bool) map[Cell]int {
	// Level i is needed in full below the degree reach[i+1].
	reach := slices.Repeat([]int{math.MinInt / 2}, len(f.levels)+1)
	for c := range cells {
		for i := c.Level; i > 0; i-- {
			reach[i] = max(reach[i], c.Degree-(c.Level-i))
		}
	}
	ranks, images := map[Cell]int{}, firstLevel(ctx, f, k)
	for i := 1; i < len(f.levels); i++ {
		syzygies := images
		if i > 1 {
			syzygies = make([]vector[C], len(f.levels[i].leads))
		}
		degrees, elements := f.levels[i].byDegree()
		for _, d := range degrees {
			work.Report(ctx, fmt.Sprintf("Betti numbers, degree %d", d), i, len(f.levels))
			if whole := d < reach[i+1]; i > 1 && (whole || cells[Cell{i, d}]) {
				fill(ctx, f, k, i, elements[d], !whole, images, syzygies, unit)
			}
			if cells[Cell{i, d}] {
				ranks[Cell{i, d}] = sparseRank(ctx, k, constantPart(syzygies, elements[d]), len(f.levels[i-1].degrees))
			}
		}
		images = syzygies
	}
	return ranks
}

func constantPart[C any](vectors []vector[C], chosen []int32) (rows []row[C]) {
	for _, j := range chosen {
		var r row[C]
		for at, t := range vectors[j].terms {
			if t.monomial == one {
				r = row[C]{append(r.columns, uint32(t.element)), append(r.coeffs, vectors[j].coeffs[at])}
			}
		}
		if len(r.columns) > 0 {
			rows = append(rows, r)
		}
	}
	return rows
}

// sparseRank splits the rows into blocks that share no column, as a finer grading does. It changes the rows.
func sparseRank[C any](ctx context.Context, k arithmetic[C], rows []row[C], width int) (rank int) {
	parent := make([]uint32, width)
	for c := range parent {
		parent[c] = uint32(c)
	}
	root := func(c uint32) uint32 {
		for parent[c] != c {
			parent[c], c = parent[parent[c]], parent[parent[c]]
		}
		return c
	}
	for _, r := range rows {
		for _, c := range r.columns {
			parent[root(c)] = root(r.columns[0])
		}
	}
	blocks, widths, places := make([][]row[C], width), make([]int, width), make([]uint32, width)
	for c := range places {
		block := root(uint32(c))
		places[c] = uint32(widths[block])
		widths[block]++
	}
	for _, r := range rows {
		block := root(r.columns[0])
		blocks[block] = append(blocks[block], r)
		for at, c := range r.columns {
			r.columns[at] = places[c]
		}
	}
	for at, block := range blocks {
		switch size := min(len(block), widths[at]); {
		case size <= 1:
			rank += size
		case len(block)*widths[at] > maxEntries:
			work.Failf(algebra.ErrTooLarge, "a Betti number needs the rank of a dense %d × %d matrix", len(block), widths[at])
		default:
			rank += k.rank(ctx, block, widths[at])
		}
	}
	return rank
}
