package f4

import "slices"

// table numbers packed monomials in the order of their arrival. It hashes with open addressing.
type table struct {
	words int
	count int
	monos packed
	slots []uint32 // a number plus one, or zero; at most half are in use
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
	t.words, t.count, t.monos = words, 0, t.monos[:0]
	t.resize(initialSlots)
}

func (t *table) at(id int) packed { return t.monos[id*t.words : (id+1)*t.words] }

func (t *table) resize(size int) {
	t.slots = slices.Grow(t.slots[:0], size)[:size]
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

// add numbers m, which was not found when the search ended at the empty slot i.
func (t *table) add(i uint32, m ...uint64) uint32 {
	t.monos = append(t.monos, m...)
	t.count++
	t.slots[i] = uint32(t.count)
	if 2*t.count > len(t.slots) {
		t.resize(4 * len(t.slots))
	}
	return uint32(t.count - 1)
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
			return t.add(i, m...)
		}
		if slices.Equal(t.at(int(id-1)), m) {
			return id - 1
		}
	}
}

// numberProducts sets dst[j] to the number of factor times monomial j of list, and returns the union of
// the words of the products. Monomials of one and two words, the usual sizes, stay in registers.
func (t *table) numberProducts(dst []uint32, factor, list, scratch packed) (union uint64) {
	switch t.words {
	case 1:
		f := factor[0]
		for j, w := range list[:len(dst)] {
			a := f + w
			union |= a
			mask := uint32(len(t.slots) - 1)
			for i := slot(mix(0, a)) & mask; ; i = (i + 1) & mask {
				if id := t.slots[i]; id == 0 {
					dst[j] = t.add(i, a)
					break
				} else if t.monos[id-1] == a {
					dst[j] = id - 1
					break
				}
			}
		}
	case 2:
		f, g := factor[0], factor[1]
		for j := range dst {
			a, b := f+list[2*j], g+list[2*j+1]
			union |= a | b
			mask := uint32(len(t.slots) - 1)
			for i := slot(mix(mix(0, a), b)) & mask; ; i = (i + 1) & mask {
				if id := int(t.slots[i]); id == 0 {
					dst[j] = t.add(i, a, b)
					break
				} else if t.monos[2*id-1] == b && t.monos[2*id-2] == a {
					dst[j] = uint32(id - 1)
					break
				}
			}
		}
	default:
		for j := range dst {
			for k, w := range list[j*t.words : (j+1)*t.words] {
				scratch[k] = factor[k] + w
				union |= scratch[k]
			}
			dst[j] = t.number(scratch)
		}
	}
	return union
}
