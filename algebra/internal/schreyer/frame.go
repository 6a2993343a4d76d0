// Package schreyer computes Schreyer's free resolution of a module from a Gröbner basis, and the Betti
// numbers of the minimal resolution from that. Its functions unwind as package work describes.
//
// Level 0 is the basis of the free module and level 1 the Gröbner basis. An element of level i+1 is a syzygy
// of those of level i. Terms m·eⱼ compare as the leading terms of their images do, and in a tie the later eⱼ
// is larger. Then each level is a Gröbner basis again, and its leading terms follow from the leading terms
// before it: for eⱼ they are the minimal generators of (earlier leading terms) : (that of eⱼ). These leading
// terms are La Scala and Stillman's frame.
//
//	frame     the leading terms
//	system    the other terms of one level and degree, as a triangular linear system
//	solve     its solution, on machine words or in any field
//	betti     the ranks of the constant parts
//	resolve   the whole resolution
package schreyer

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/free"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// maxFrame bounds the number of elements in all levels.
const maxFrame = 20_000_000

// one is the number of the monomial 1.
const one = 0

// monomials numbers the monomials that occur, which are few beside the terms.
type monomials struct {
	list     []monomial.Monomial
	masks    []uint64
	numbers  map[string]int32
	products map[[2]int32]int32
}

func (t *monomials) number(m monomial.Monomial) int32 {
	key := m.Key()
	n, ok := t.numbers[key]
	if !ok {
		n = int32(len(t.list))
		t.numbers[key], t.list, t.masks = n, append(t.list, m), append(t.masks, m.Mask())
	}
	return n
}

func (t *monomials) product(a, b int32) int32 {
	n, ok := t.products[[2]int32{a, b}]
	if !ok {
		n = t.number(t.list[a].Mul(t.list[b]))
		t.products[[2]int32{a, b}] = n
	}
	return n
}

// A term is a monomial times an element of some level.
type term struct{ monomial, element int32 }

type level struct {
	leads   []term // sorted by element
	degrees []int
	starts  []int32 // the leads that lie on element j of the level before are those from starts[j] to starts[j+1]
}

type frame struct {
	monomials
	levels []level
	basis  [][]free.Term // in the sequence of level 1
}

// fromLast compares exponents from the last variable. When leading terms increase in this sense, each level
// does without one more variable, which proves Hilbert's syzygy theorem.
func fromLast(m, n monomial.Monomial) int {
	for v := len(m) - 1; v >= 0; v-- {
		if m[v] != n[v] {
			return cmp.Compare(m[v], n[v])
		}
	}
	return 0
}

func newFrame(ctx context.Context, ambient free.Module, basis [][]free.Term) *frame {
	f := &frame{monomials: monomials{numbers: map[string]int32{}, products: map[[2]int32]int32{}}, basis: basis}
	f.number(monomial.One(ambient.Ring.NumVars()))
	slices.SortFunc(basis, func(a, b []free.Term) int {
		return cmp.Or(cmp.Compare(a[0].Component, b[0].Component), fromLast(a[0].Monomial, b[0].Monomial))
	})
	var leads []term
	for _, v := range basis {
		leads = append(leads, term{f.number(v[0].Monomial), int32(v[0].Component)})
	}
	f.levels = []level{{degrees: ambient.Degrees}}
	for size := 0; len(leads) > 0; size += len(leads) {
		f.addLevel(leads, ambient.Ring.Order().Weights())
		leads = f.nextLeads(ctx, maxFrame-size)
	}
	return f
}

func (f *frame) addLevel(leads []term, weights []int) {
	before := f.levels[len(f.levels)-1].degrees
	l := level{leads, make([]int, len(leads)), make([]int32, len(before)+1)}
	for j, lead := range leads {
		l.degrees[j] = before[lead.element] + f.list[lead.monomial].Weight(weights)
		l.starts[lead.element+1]++
	}
	for j := range before {
		l.starts[j+1] += l.starts[j]
	}
	f.levels = append(f.levels, l)
}

func (f *frame) nextLeads(ctx context.Context, room int) (leads []term) {
	l := f.levels[len(f.levels)-1]
	var exponents []int32
	var quotients []monomial.Monomial
	for j, lead := range l.leads {
		if j%256 == 0 {
			work.Report(ctx, "Schreyer's frame", j, len(l.leads))
		}
		m := f.list[lead.monomial]
		exponents, quotients = exponents[:0], quotients[:0]
		for _, earlier := range l.leads[l.starts[lead.element]:j] {
			for v, e := range f.list[earlier.monomial] {
				exponents = append(exponents, max(e-m[v], 0))
			}
			quotients = append(quotients, exponents[len(exponents)-len(m):])
		}
		minimal := staircase.Minimal(ctx, quotients)
		slices.SortFunc(minimal, fromLast)
		for _, q := range minimal {
			leads = append(leads, term{f.number(slices.Clone(q)), int32(j)})
		}
		if len(leads) > room {
			work.Failf(algebra.ErrTooLarge, "Schreyer's resolution has more than %d generators", maxFrame)
		}
	}
	return leads
}

// divisor returns the first element of a level whose leading term divides t, times the monomial that is missing.
func (f *frame) divisor(l *level, t term) (term, bool) {
	m := f.list[t.monomial]
	for j := l.starts[t.element]; j < l.starts[t.element+1]; j++ {
		if lead := l.leads[j].monomial; f.masks[lead]&^f.masks[t.monomial] == 0 && f.list[lead].Divides(m) {
			return term{f.number(m.Div(f.list[lead])), j}, true
		}
	}
	return term{}, false
}

// byDegree returns the degrees of a level in increasing order, and the elements of each.
func (l *level) byDegree() ([]int, map[int][]int32) {
	var degrees []int
	elements := map[int][]int32{}
	for j, d := range l.degrees {
		if elements[d] == nil {
			degrees = append(degrees, d)
		}
		elements[d] = append(elements[d], int32(j))
	}
	slices.Sort(degrees)
	return degrees, elements
}
