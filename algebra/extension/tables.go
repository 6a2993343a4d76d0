package extension

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

// maxTableSize is the size of the largest field that gets tables. They take under a millisecond to fill.
const maxTableSize = 1 << 12

// tables holds every element of a small field, so that arithmetic allocates nothing. With g a generator
// of the units, products add logarithms, and sums use gᵃ + gᵇ = gᵃ·(1 + gᵇ⁻ᵃ).
type tables struct {
	byIndex  []*Residue
	byLog    []*Residue // twice round, so that a sum of two logarithms needs no reduction
	zech     []*Residue // 1 + gⁱ
	minusOne *Residue
}

// index reads coordinates as digits in base p.
func index(f modp.Poly, p uint64) (i uint64) {
	for _, c := range slices.Backward(f) {
		i = i*p + c
	}
	return i
}

// digits is the inverse of index.
func digits(i, p uint64) (f modp.Poly) {
	for ; i > 0; i /= p {
		f = append(f, i%p)
	}
	return f
}

func newTables(k *Galois, q int) *tables {
	p := k.word.P
	t := &tables{byIndex: make([]*Residue, q), byLog: []*Residue{k.one}}
	// The same candidates in the same order, so that fields with one modulus agree on logarithms.
	for i := uint64(2); len(t.byLog) < q-1; i++ {
		g := digits(i, p)
		t.byLog = t.byLog[:1]
		for power := g; !slices.Equal(power, k.one.words); power = k.ring.Mul(power, g) {
			t.byLog = append(t.byLog, &Residue{field: k, words: power, log: len(t.byLog)})
		}
	}
	t.byIndex[0] = k.zero
	for _, a := range t.byLog {
		t.byIndex[index(a.words, p)] = a
	}
	for _, a := range t.byLog {
		t.zech = append(t.zech, t.byIndex[index(a.words, p)-a.words[0]+(a.words[0]+1)%p])
	}
	t.byLog, t.minusOne = append(t.byLog, t.byLog...), t.byIndex[p-1]
	return t
}

func (t *tables) mul(a, b *Residue) *Residue {
	if len(a.words) == 0 || len(b.words) == 0 {
		return t.byIndex[0]
	}
	return t.byLog[a.log+b.log]
}

func (t *tables) add(a, b *Residue) *Residue {
	switch {
	case len(a.words) == 0:
		return b
	case len(b.words) == 0:
		return a
	case a.log > b.log:
		a, b = b, a
	}
	return t.mul(a, t.zech[b.log-a.log])
}
