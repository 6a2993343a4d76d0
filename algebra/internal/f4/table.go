package f4

import (
	"math/bits"
	"slices"
)

// table numbers packed monomials in the order of their arrival. It hashes with open addressing.
type table struct {
	words int
	count int
	monos packed
	slots []uint32 // a number plus one, or zero; at most a third are in use
}

const (
	hashFactor   = 0x9e3779b97f4a7c15
	initialSlots = 64
)

func mix(h, word uint64) uint64 {
	h = (h ^ word) * hashFactor
	return h ^ h>>32
}

// slot turns a hash into a number whose low bits depend on all of it.
func slot(h uint64) uint32 { return uint32(h * hashFactor >> 32) }

func (t *table) reset(words int) {
	size := max(initialSlots, 1<<bits.Len(uint(3*t.count))) // the next use is likely to be like the last
	t.words, t.count, t.monos = words, 0, t.monos[:0]
	t.resize(size)
}

func (t *table) at(id int) packed { return t.monos[id*t.words : (id+1)*t.words] }

func (t *table) resize(size int) {
	t.slots = resized(t.slots, size)
	clear(t.slots)
	mask := uint32(size - 1)
	for id := range t.count {
		var h uint64
		for _, w := range t.at(id) {
			h = mix(h, w)
		}
		i := slot(h) & mask
		for t.slots[i] != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = uint32(id + 1)
	}
}

// number returns the number of m, adding it if it is new.
func (t *table) number(m packed) uint32 {
	var h uint64
	for _, w := range m {
		h = mix(h, w)
	}
	mask := uint32(len(t.slots) - 1)
	for i := slot(h) & mask; ; i = (i + 1) & mask {
		id := t.slots[i]
		if id == 0 {
			if len(t.monos) == cap(t.monos) {
				t.monos = slices.Grow(t.monos, max(len(t.monos), initialSlots/2*t.words))
			}
			t.monos = append(t.monos, m...)
			t.count++
			if t.slots[i] = uint32(t.count); 3*t.count > len(t.slots) {
				t.resize(2 * len(t.slots))
			}
			return uint32(t.count - 1)
		}
		if slices.Equal(t.at(int(id-1)), m) {
			return id - 1
		}
	}
}

// absent stands for the number of a monomial that is not in the table.
const absent = ^uint32(0)

// findProducts sets dst[j] to the number of factor times monomial j of list, or to absent. It only reads
// the table. Monomials of one and two words, the usual sizes, stay in registers.
func (t *table) findProducts(dst []uint32, factor, list packed) {
	slots, monos, mask := t.slots, t.monos, uint32(len(t.slots)-1)
	switch t.words {
	case 1:
		for j, a := range list[:len(dst)] {
			a += factor[0]
			i := slot(mix(0, a)) & mask
			for slots[i] != 0 && monos[slots[i]-1] != a {
				i = (i + 1) & mask
			}
			dst[j] = slots[i] - 1
		}
	case 2:
		for j := range dst {
			a, b := factor[0]+list[2*j], factor[1]+list[2*j+1]
			i := slot(mix(mix(0, a), b)) & mask
			for slots[i] != 0 && (monos[2*slots[i]-2]^a)|(monos[2*slots[i]-1]^b) != 0 {
				i = (i + 1) & mask
			}
			dst[j] = slots[i] - 1
		}
	default:
		for j := range dst {
			m, h := list[j*t.words:][:len(factor)], uint64(0)
			for k, w := range factor {
				h = mix(h, w+m[k])
			}
			i := slot(h) & mask
			for slots[i] != 0 && !isProduct(t.at(int(slots[i]-1)), factor, m) {
				i = (i + 1) & mask
			}
			dst[j] = slots[i] - 1
		}
	}
}

func isProduct(m, a, b packed) bool {
	for k, w := range m {
		if w != a[k]+b[k] {
			return false
		}
	}
	return true
}
