package f4

import (
	"cmp"
	"slices"
)

// pair is the S-polynomial of elements i and j or, if j is none, the generator i itself.
type pair struct {
	i, j  int32
	sugar int
	mask  uint64 // of the lcm; zero for a generator
}

// queue holds the pairs that the criteria of Gebauer and Möller have not ruled out.
type queue struct {
	*basis
	pairs []pair

	candidates, minimal []candidate
	lcms, scratch       packed
}

// candidate pairs a new element with the live element at some position.
type candidate struct {
	position int32
	coprime  bool
	degree   int
	mask     uint64
}

// pop removes and returns the pairs of least sugar.
func (q *queue) pop() (selected []pair, sugar int) {
	sugar = slices.MinFunc(q.pairs, func(a, b pair) int { return cmp.Compare(a.sugar, b.sugar) }).sugar
	rest := q.pairs[:0]
	for _, p := range q.pairs {
		if p.sugar == sugar {
			selected = append(selected, p)
		} else {
			rest = append(rest, p)
		}
	}
	q.pairs = rest
	return selected, sugar
}

// update makes h live and queues its pairs. No live leading monomial may divide that of h.
func (q *queue) update(h int32) {
	if q.isOne(q.polys[h].lead) {
		q.pairs = nil
	} else {
		q.dropChains(&q.polys[h])
		q.addPairs(h)
	}
	q.enliven(h)
}

// dropChains removes each pair whose lcm is a multiple of the lead of h, and a proper multiple of the
// lcms of both its members with h.
func (q *queue) dropChains(h *element) {
	if q.scratch == nil {
		q.scratch = make(packed, 2*q.words)
	}
	lcm, other := q.at(q.scratch, 0), q.at(q.scratch, 1)
	for k := len(q.pairs) - 1; k >= 0; k-- {
		p := &q.pairs[k]
		if h.mask&^p.mask != 0 || p.j == none {
			continue
		}
		a, b := q.polys[p.i].lead, q.polys[p.j].lead
		if q.lcm(lcm, a, b); !q.divides(h.lead, lcm) {
			continue
		}
		if q.lcm(other, a, h.lead); slices.Equal(other, lcm) {
			continue
		}
		if q.lcm(other, b, h.lead); slices.Equal(other, lcm) {
			continue
		}
		*p = q.pairs[len(q.pairs)-1]
		q.pairs = q.pairs[:len(q.pairs)-1]
	}
}

// addPairs queues one pair with h for each minimal lcm that no pair of coprime monomials has.
func (q *queue) addPairs(h int32) {
	e := &q.polys[h]
	q.lcms = slices.Grow(q.lcms[:0], len(q.live)*q.words)[:len(q.live)*q.words]
	q.candidates, q.minimal = q.candidates[:0], q.minimal[:0]
	least := 0
	for i, g := range q.live {
		lead, lcm := q.polys[g].lead, q.at(q.lcms, i)
		if q.Module && q.exponent(lead, q.Component) != q.exponent(e.lead, q.Component) {
			continue
		}
		q.lcm(lcm, lead, e.lead)
		c := candidate{int32(i), !q.Module && q.coprime(lead, e.lead), q.degree(lcm), e.mask | q.liveMasks[i]}
		if len(q.candidates) == 0 || c.degree < least {
			least = c.degree
		}
		q.candidates = append(q.candidates, c)
	}
	// Those of least degree rule out most of the others, which saves sorting them.
	for _, c := range q.candidates {
		if c.degree == least {
			q.offer(c)
		}
	}
	rest := slices.DeleteFunc(q.candidates, func(c candidate) bool { return c.degree == least || q.cover(c) != nil })
	slices.SortStableFunc(rest, func(a, b candidate) int { return cmp.Compare(a.degree, b.degree) })
	for _, c := range rest {
		q.offer(c)
	}
	for _, c := range q.minimal {
		if g := q.live[c.position]; !c.coprime {
			q.pairs = append(q.pairs, pair{g, h, c.degree + max(e.ecart, q.polys[g].ecart), c.mask})
		}
	}
}

// cover returns a minimal candidate whose lcm divides that of c, if there is one.
func (q *queue) cover(c candidate) *candidate {
	for i := range q.minimal {
		m := &q.minimal[i]
		if m.mask&^c.mask == 0 && q.divides(q.at(q.lcms, int(m.position)), q.at(q.lcms, int(c.position))) {
			return m
		}
	}
	return nil
}

// offer adds c to the minimal candidates, none of which has a higher degree, unless one covers it.
func (q *queue) offer(c candidate) {
	if m := q.cover(c); m == nil {
		q.minimal = append(q.minimal, c)
	} else if m.degree == c.degree && c.coprime {
		m.coprime = true
	}
}
