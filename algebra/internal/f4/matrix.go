package f4

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// row is a multiple of a polynomial by a monomial. Columns are numbered from the largest monomial.
type row struct {
	tail []uint32
	lead uint32
	poly int32 // where its coefficients are, the leading one first
	// Rows whose tails end one list have the same group, and are subtracted a few at a time. Each waits
	// for the one that leads in column last, except for the first head entries, which come before that.
	group int32 // or none
	head  int32
	last  uint32
}

// pivots is a set of monic rows with distinct leading columns.
type pivots struct {
	rows   []row
	rowAt  []int32 // for each column, or none
	groups int
}

// matrix is the shape of one step: rows to reduce, and a pivot for every reducible monomial.
type matrix struct {
	pivots
	todo      []row
	tailsOnly bool // the leading terms of todo are left out
	// The columns without a pivot are free. They have a second numbering, which results use.
	freeIndex []uint32
	free      int
	entries   int
}

// maxColumns keeps a block within a few gigabytes.
const maxColumns = 1 << 24

// builder does symbolic preprocessing. Its memory is reused from one matrix to the next.
type builder struct {
	*basis
	ctx   context.Context
	meter *meter
	keep  bool // matrices must outlive the next one

	m                *matrix
	columns, factors table
	lists            []list
	listOf           map[[2]uint32]int32 // by family and factor
	chunks           [][]uint32
	chunk, used      int
	factor, scratch  packed
}

// list holds the columns of a multiple of a family. Only the last filled are known so far.
type list struct {
	cols   []uint32
	filled int
}

func (b *builder) start() {
	b.m = new(matrix)
	b.columns.reset(b.words)
	b.factors.reset(b.words)
	b.lists, b.chunk, b.used = b.lists[:0], 0, 0
	clear(b.listOf)
	if b.keep {
		b.chunks = nil
	}
	if b.factor == nil {
		b.factor, b.scratch = make(packed, b.words), make(packed, b.words)
	}
}

func (b *builder) allocate(n int) []uint32 {
	for ; b.chunk < len(b.chunks); b.chunk, b.used = b.chunk+1, 0 {
		if c := b.chunks[b.chunk]; b.used+n <= len(c) {
			b.used += n
			return c[b.used-n : b.used : b.used]
		}
	}
	b.chunks = append(b.chunks, make([]uint32, max(n, 64<<min(len(b.chunks), 12))))
	return b.allocate(n)
}

// multiple returns the multiple of a polynomial that leads in the given column.
func (b *builder) multiple(poly int32, lead uint32) row {
	for k, w := range b.columns.at(int(lead)) {
		b.factor[k] = w - b.polys[poly].lead[k]
	}
	return b.timesFactor(poly, lead)
}

func (b *builder) timesFactor(poly int32, lead uint32) row {
	work.Check(b.ctx)
	e := &b.polys[poly]
	n := len(e.tail) / b.words
	r := row{lead: lead, poly: poly, group: none}
	b.m.entries += n + 1
	var unknown []uint32
	if e.family == none {
		r.tail = b.allocate(n)
		unknown = r.tail
	} else {
		r.group = b.listFor(e.family)
		l := &b.lists[r.group]
		r.tail = l.cols[len(l.cols)-n:]
		unknown, l.filled = r.tail[:max(0, n-l.filled)], max(n, l.filled)
	}
	b.fit(b.columns.numberProducts(unknown, b.factor, e.tail, b.scratch))
	b.meter.spend(rowCost + hashCost*len(unknown))
	if b.columns.count > maxColumns {
		work.Failf(algebra.ErrTooLarge, "the Gröbner basis computation needs a matrix of more than %d columns", maxColumns)
	}
	return r
}

func (b *builder) listFor(family int32) int32 {
	key := [2]uint32{uint32(family), b.factors.number(b.factor)}
	id, ok := b.listOf[key]
	if !ok {
		if b.listOf == nil {
			b.listOf = map[[2]uint32]int32{}
		}
		id = int32(len(b.lists))
		b.listOf[key], b.lists = id, append(b.lists, list{cols: b.allocate(b.families[family])})
	}
	return id
}

// forPairs returns the matrix of the given pairs, and the monomials of its free columns.
func (b *builder) forPairs(pairs []pair) (*matrix, packed) {
	b.start()
	halves := make([]uint64, 0, 2*len(pairs))
	for _, p := range pairs {
		if p.j != none {
			b.lcm(b.scratch, b.polys[p.i].lead, b.polys[p.j].lead)
			lead := uint64(b.columns.number(b.scratch)) << 32
			halves = append(halves, lead|uint64(p.i), lead|uint64(p.j))
		}
	}
	slices.Sort(halves)
	// The lcms are the first columns. The oldest half of each is its pivot.
	for _, half := range slices.Compact(halves) {
		if r := b.multiple(int32(half), uint32(half>>32)); int(r.lead) == len(b.m.rows) {
			b.m.rows = append(b.m.rows, r)
		} else {
			b.m.todo = append(b.m.todo, r)
		}
	}
	for _, p := range pairs {
		if p.j == none {
			b.m.todo = append(b.m.todo, b.multiple(p.i, b.columns.number(b.polys[p.i].lead)))
		}
	}
	monos := b.finish()
	slices.SortStableFunc(b.m.todo, func(r, s row) int { return cmp.Compare(r.lead, s.lead) })
	b.m.groups = max(b.m.groups, fuse(b.m.todo, len(b.lists)))
	return b.m, monos
}

// forPolys returns the matrix that reduces the given polynomials, or only their tails, in that order.
func (b *builder) forPolys(polys []int32, tailsOnly bool) (*matrix, packed) {
	b.start()
	b.m.tailsOnly = tailsOnly
	clear(b.factor)
	for _, poly := range polys {
		var lead uint32
		if !tailsOnly {
			lead = b.columns.number(b.polys[poly].lead)
		}
		b.m.todo = append(b.m.todo, b.timesFactor(poly, lead))
	}
	monos := b.finish()
	for i := range b.m.todo {
		b.m.todo[i].group = none
	}
	return b.m, monos
}

// finish finds the other pivots and sorts the columns. It returns the monomials of the free ones.
func (b *builder) finish() (free packed) {
	m := b.m
	for c := len(m.rows); c < b.columns.count; c++ {
		if c%256 == 0 {
			work.Check(b.ctx)
		}
		if poly := b.divisor(b.columns.at(c)); poly != none {
			m.rows = append(m.rows, b.multiple(poly, uint32(c)))
		}
	}
	b.meter.spend(stepCost + b.columns.count*(columnCost+len(b.live)/4))
	order := b.descending(b.ctx, b.columns.monos)
	b.renumber(order)

	m.rowAt, m.freeIndex = slices.Repeat([]int32{none}, len(order)), make([]uint32, len(order))
	for i, r := range m.rows {
		m.rowAt[r.lead] = int32(i)
	}
	sorted := make([]row, 0, len(m.rows))
	free = make(packed, 0, (len(order)-len(m.rows))*b.words)
	for c, i := range m.rowAt {
		if i == none {
			free = append(free, b.columns.at(int(order[c]))...)
			m.freeIndex[c] = uint32(m.free)
			m.free++
		} else {
			m.rowAt[c], sorted = int32(len(sorted)), append(sorted, m.rows[i])
		}
	}
	m.rows, m.groups = sorted, fuse(sorted, len(b.lists))
	return free
}

// renumber gives column order[c] the number c.
func (b *builder) renumber(order []uint32) {
	place := make([]uint32, max(1, len(order)))
	for c, old := range order {
		place[old] = uint32(c)
	}
	move := func(cols []uint32) {
		work.Check(b.ctx)
		for j, c := range cols {
			cols[j] = place[c]
		}
	}
	for _, l := range b.lists {
		move(l.cols[len(l.cols)-l.filled:])
	}
	for _, rows := range [][]row{b.m.rows, b.m.todo} {
		for i := range rows {
			r := &rows[i]
			if r.lead = place[r.lead]; r.group == none {
				move(r.tail)
			}
		}
	}
}

// descending returns the indices of the given monomials, from the largest to the least.
func (l *layout) descending(ctx context.Context, monos packed) []uint32 {
	type entry struct {
		first int64
		index uint32
	}
	n, k := len(monos)/l.words, l.keyWords
	keys, entries := make([]int64, n*k), make([]entry, n)
	for i := range n {
		if i%4096 == 0 {
			work.Check(ctx)
		}
		l.key(keys[i*k:(i+1)*k], l.at(monos, i))
		entries[i] = entry{keys[i*k], uint32(i)}
	}
	var comparisons uint16
	slices.SortFunc(entries, func(a, b entry) int {
		if comparisons++; comparisons == 0 {
			work.Check(ctx)
		}
		if a.first != b.first {
			return cmp.Compare(b.first, a.first)
		}
		return slices.Compare(keys[int(b.index)*k:][:k], keys[int(a.index)*k:][:k])
	})
	order := make([]uint32, n)
	for i, e := range entries {
		order[i] = e.index
	}
	return order
}

// fuse cuts each group of rows, which are sorted by leading column, into batches. It numbers anew the
// groups that have more than one row, and returns how many there are.
func fuse(rows []row, groups int) (count int) {
	if groups == 0 {
		return 0
	}
	type state struct {
		size, seen, number int32
		last               *row
	}
	states := make([]state, groups)
	for _, r := range rows {
		if r.group != none {
			states[r.group].size++
		}
	}
	for i := len(rows) - 1; i >= 0; i-- {
		r := &rows[i]
		if r.group == none {
			continue
		}
		s := &states[r.group]
		if s.size == 1 {
			r.group = none
			continue
		}
		if s.seen == 0 {
			s.number = int32(count)
			count++
		}
		if s.seen%simd.Fused == 0 {
			s.last = r
		}
		s.seen++
		r.group, r.head, r.last = s.number, int32(len(r.tail)-len(s.last.tail)), s.last.lead
	}
	return count
}
