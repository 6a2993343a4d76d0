package f4

import (
	"context"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// basis holds the monomials of every polynomial that a computation has met. Coefficients are kept apart,
// under the same indices, so that one basis serves every kind of arithmetic.
type basis struct {
	*layout
	polys []element
	// The live elements are those whose leading monomial no other's divides. The first that fits is taken
	// as a reducer, so the short ones come first, and among those of about one length, the old ones.
	live      []int32
	liveMasks []uint64
	// families holds the number of monomials in the common tail of each family.
	families []int
}

type element struct {
	lead, tail packed
	terms      int     // in the tail
	unpacked   []int32 // the tail of an input, which is packed only if it is used
	mask       uint64
	ecart      int   // the sugar, less the degree of lead
	family     int32 // or none
}

const none = -1

// add returns a new element, which lasts until the next.
func (b *basis) add(lead packed) *element {
	b.polys = append(b.polys, element{lead: lead, mask: b.mask(lead), family: none})
	return &b.polys[len(b.polys)-1]
}

// divisor returns a live element whose leading monomial divides m, or none.
func (b *basis) divisor(m packed) int32 {
	outside := ^b.mask(m)
	for i := firstInside(b.liveMasks, 0, outside); i < len(b.live); i = firstInside(b.liveMasks, i+1, outside) {
		if b.divides(b.polys[b.live[i]].lead, m) {
			return b.live[i]
		}
	}
	return none
}

// firstInside returns the first index from i on whose mask has no bit of outside, or the length.
func firstInside(masks []uint64, i int, outside uint64) int {
	for ; i+4 <= len(masks); i += 4 {
		if four := (*[4]uint64)(masks[i:]); four[0]&outside == 0 || four[1]&outside == 0 || four[2]&outside == 0 || four[3]&outside == 0 {
			break
		}
	}
	for i < len(masks) && masks[i]&outside != 0 {
		i++
	}
	return i
}

// enliven makes h live, in place of the elements whose leading monomials are multiples of its own.
func (b *basis) enliven(h int32) {
	e, kept := &b.polys[h], 0
	for i, mask := range b.liveMasks {
		if e.mask&^mask != 0 || !b.divides(e.lead, b.polys[b.live[i]].lead) {
			b.live[kept], b.liveMasks[kept] = b.live[i], mask
			kept++
		}
	}
	at := kept
	for at > 0 && bits.Len(uint(b.polys[b.live[at-1]].terms)) > bits.Len(uint(e.terms)) {
		at--
	}
	b.live, b.liveMasks = slices.Insert(b.live[:kept], at, h), slices.Insert(b.liveMasks[:kept], at, e.mask)
}

// enlivenFirst makes live those of the first n polynomials that have minimal leading monomials.
func (b *basis) enlivenFirst(ctx context.Context, n int) {
	for h := range int32(n) {
		if work.Check(ctx); b.divisor(b.polys[h].lead) == none {
			b.enliven(h)
		}
	}
}

// The rows that come out of one matrix often have nearly the same monomials. Padded with a few zeros,
// they form a family: the tail of each is the part of one common list below its leading monomial.
// Multiples of a family by one monomial then share their hashing, their memory, and their passes over a
// block. On dense systems this removes most of the cost of building a matrix.

const (
	minFamilyTail = 12 // shorter rows are not worth it
	openFamilies  = 8  // a row tries to join only this many of the latest families
)

// shape lists the columns of a row, in increasing order, from the leading one.
type shape = []uint32

// family is a set of rows and the union of their tails.
type family struct {
	members []int
	columns []uint64 // a bit for each
	room    int      // how many more columns it accepts
}

// admit adds a row if that pads neither it nor the earlier members much.
func (f *family) admit(index int, row shape) bool {
	lead, tail := row[0], row[1:]
	below := bits.OnesCount64(f.columns[lead>>6] >> (lead & 63) >> 1)
	for _, w := range f.columns[lead>>6+1:] {
		below += bits.OnesCount64(w)
	}
	missing := 0
	for _, c := range tail {
		missing += int(^f.columns[c>>6] >> (c & 63) & 1)
	}
	if missing > f.room || 2*(below+missing) > 3*len(tail) {
		return false
	}
	for _, c := range tail {
		f.columns[c>>6] |= 1 << (c & 63)
	}
	f.members, f.room = append(f.members, index), f.room-missing
	return true
}

// gather sorts rows of a reduced echelon form, by increasing leading column, into families.
func gather(rows []shape, columns int) (families []*family) {
	for i, row := range rows {
		if len(row) <= minFamilyTail || len(row) < columns/256 {
			continue
		}
		open := families[max(0, len(families)-openFamilies):]
		if !slices.ContainsFunc(open, func(f *family) bool { return f.admit(i, row) }) {
			f := &family{columns: make([]uint64, (columns+63)/64), room: len(row) + len(row)/2}
			f.admit(i, row)
			families = append(families, f)
		}
	}
	return families
}

// addRows adds the rows of a reduced echelon form, whose columns stand for monos. It returns the columns
// of each tail, with their padding.
func (b *basis) addRows(rows []shape, monos packed) (tails [][]uint32) {
	monomialsOf := func(cols []uint32) packed {
		list := make(packed, 0, len(cols)*b.words)
		for _, c := range cols {
			list = append(list, b.at(monos, int(c))...)
		}
		return list
	}
	first := len(b.polys)
	tails = make([][]uint32, len(rows))
	for _, row := range rows {
		b.add(monomialsOf(row[:1]))
	}
	for _, f := range gather(rows, len(monos)/b.words) {
		if len(f.members) == 1 {
			continue
		}
		var cols []uint32
		for i, w := range f.columns {
			for ; w != 0; w &= w - 1 {
				cols = append(cols, uint32(i<<6+bits.TrailingZeros64(w)))
			}
		}
		list := monomialsOf(cols)
		for _, i := range f.members {
			from, _ := slices.BinarySearch(cols, rows[i][0])
			e := &b.polys[first+i]
			tails[i], e.tail, e.family = cols[from:], list[from*b.words:], int32(len(b.families))
		}
		b.families = append(b.families, len(cols))
	}
	for i, row := range rows {
		e := &b.polys[first+i]
		if e.family == none {
			tails[i], e.tail = row[1:], monomialsOf(row[1:])
		}
		e.terms = len(tails[i])
	}
	return tails
}

// pad spreads the coefficients of a row over its leading column and tail, with zeros between.
func pad[C any](row shape, coeffs []C, tail []uint32) []C {
	if len(row) == 1+len(tail) {
		return coeffs
	}
	padded, next := make([]C, 1+len(tail)), 1
	padded[0] = coeffs[0]
	for j, c := range tail {
		if next < len(row) && row[next] == c {
			padded[1+j] = coeffs[next]
			next++
		}
	}
	return padded
}
