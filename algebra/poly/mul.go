package poly

// The product f·g has one term for each pair (i, j) of terms, and like terms must be found and added.
// The two jobs are kept apart. A slotTable gives each monomial of the product a number, its slot, and
// finally lists the slots in decreasing order. A productSum adds up coefficients by slot, a whole row
// i at a time, so that its inner loop runs on machine words where the base ring allows.
//
// The rows of the order's matrix, read as the digits of one number, give each monomial a key that sorts
// as the monomial does and is additive: key(m·n) = key(m) + key(n). Where the keys of the product fit
// one word, no monomial is formed until the end.

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Mul returns f·g. [Product] is the form that can be cancelled.
func (f *Poly) Mul(g *Poly) *Poly { return f.mul(context.Background(), g) }

// Product returns the product of f and all the others.
func Product(ctx context.Context, f *Poly, others ...*Poly) (_ *Poly, err error) {
	defer work.Catch(&err)
	for _, g := range others {
		f = f.mul(ctx, g)
	}
	return f, nil
}

func (f *Poly) mul(ctx context.Context, g *Poly) *Poly {
	f.checkRing(g)
	if f.Len() > g.Len() {
		f, g = g, f
	}
	work.Check(ctx)
	if f.Len() <= 2 || f.Len()*g.Len() <= 24 {
		product := &Poly{ring: f.ring}
		for c, m := range f.Terms() {
			product = product.Add(g.MulTerm(c, m))
		}
		return product
	}
	if product, ok := denseProduct(ctx, f, g); ok {
		return product
	}
	table, sum := newSlotTable(f, g), newProductSum(f, g)
	row := make([]int32, g.Len())
	for i := range f.Len() {
		work.Check(ctx)
		table.fill(row, i)
		sum.addRow(i, row, len(table.origins))
	}
	product := f.ring.empty(len(table.origins))
	for _, slot := range table.sorted() {
		if c := sum.total(slot); !c.IsZero() {
			from := table.origins[slot]
			product.exps = monomial.AppendProduct(product.exps, f.Monomial(int(from.i)), g.Monomial(int(from.j)))
			product.coeffs = append(product.coeffs, c)
		}
	}
	return product
}

type origin struct{ i, j int32 }

type slotTable struct {
	f, g    *Poly
	origins []origin // for each slot, a pair of terms whose product lands there

	fKeys, gKeys []uint64 // nil if the keys do not fit a word
	keys         []uint64 // for each slot
	cells        []int32  // slot + 1, or 0 if free; indexed by the key itself if direct, or else by its hash
	direct       bool

	byText map[string]int32 // used without keys
}

func newSlotTable(f, g *Poly) *slotTable {
	t := &slotTable{f: f, g: g}
	span := t.computeKeys()
	switch {
	case t.fKeys == nil:
		t.byText = make(map[string]int32, 2*g.Len())
	case span <= min(4*uint64(f.Len())*uint64(g.Len()), 1<<24):
		t.direct, t.cells = true, make([]int32, span)
	default:
		t.cells = make([]int32, 4<<bits.Len(uint(g.Len())))
	}
	return t
}

// computeKeys sets the keys of f and g, if those of the product fit a word, and returns a bound on these.
func (t *slotTable) computeKeys() (span uint64) {
	r := t.f.ring
	if len(r.names) > 64 {
		return 0
	}
	fKeys, gKeys, span := make([]uint64, t.f.Len()), make([]uint64, t.g.Len()), uint64(1)
	for _, row := range r.matrix.Get(r.order.Matrix) {
		fLow, fHigh := t.f.weightRange(row)
		gLow, gHigh := t.g.weightRange(row)
		radix := uint64(fHigh-fLow) + uint64(gHigh-gLow) + 1
		var overflow uint64
		if overflow, span = bits.Mul64(span, radix); overflow != 0 {
			return 0
		}
		for i := range fKeys {
			fKeys[i] = fKeys[i]*radix + uint64(t.f.Monomial(i).Weight(row)-fLow)
		}
		for j := range gKeys {
			gKeys[j] = gKeys[j]*radix + uint64(t.g.Monomial(j).Weight(row)-gLow)
		}
	}
	t.fKeys, t.gKeys = fKeys, gKeys
	return span
}

// fill sets row[j] to the slot of the product of term i of f and term j of g.
func (t *slotTable) fill(row []int32, i int) {
	if t.fKeys == nil {
		t.fillByText(row, i)
		return
	}
	if !t.direct && 2*(len(t.keys)+len(row)) > len(t.cells) {
		t.cells = make([]int32, 4*len(t.cells))
		for slot, key := range t.keys {
			t.cells[t.find(key)] = int32(slot + 1)
		}
	}
	for j, gKey := range t.gKeys {
		key := t.fKeys[i] + gKey
		cell := key
		if !t.direct {
			cell = t.find(key)
		}
		if t.cells[cell] == 0 {
			t.keys, t.origins = append(t.keys, key), append(t.origins, origin{int32(i), int32(j)})
			t.cells[cell] = int32(len(t.keys))
		}
		row[j] = t.cells[cell] - 1
	}
}

// find returns the cell that holds key, or the free one where it belongs.
func (t *slotTable) find(key uint64) uint64 {
	mask := uint64(len(t.cells) - 1)
	cell := key * 0x9e3779b97f4a7c15 >> bits.LeadingZeros64(mask)
	for t.cells[cell] != 0 && t.keys[t.cells[cell]-1] != key {
		cell = (cell + 1) & mask
	}
	return cell
}

func (t *slotTable) fillByText(row []int32, i int) {
	var m monomial.Monomial
	for j := range row {
		m = monomial.AppendProduct(m[:0], t.f.Monomial(i), t.g.Monomial(j))
		text := m.Key()
		slot, known := t.byText[text]
		if !known {
			slot = int32(len(t.origins))
			t.byText[text], t.origins = slot, append(t.origins, origin{int32(i), int32(j)})
		}
		row[j] = slot
	}
}

// sorted returns the slots in decreasing order of their monomials.
func (t *slotTable) sorted() []int32 {
	slots := make([]int32, len(t.origins))
	for i := range slots {
		slots[i] = int32(i)
	}
	if t.fKeys != nil {
		slices.SortFunc(slots, func(a, b int32) int { return cmp.Compare(t.keys[b], t.keys[a]) })
		return slots
	}
	all := &Poly{ring: t.f.ring}
	for _, from := range t.origins {
		all.exps = monomial.AppendProduct(all.exps, t.f.Monomial(int(from.i)), t.g.Monomial(int(from.j)))
	}
	slices.SortFunc(slots, func(a, b int32) int { return all.ring.order.Compare(all.Monomial(int(b)), all.Monomial(int(a))) })
	return slots
}
