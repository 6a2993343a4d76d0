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
	targets   []row
	tailsOnly bool // the leading terms of targets are left out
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
	limit int  // if positive, more columns than this are tooWide

	m                *matrix
	columns, factors table
	lists            []list
	listOf           map[[2]uint32]int32 // by family and factor
	chunks           [][]uint32
	chunk            int // the first that has room
	factor, scratch  packed
	rows             []row // the pivots, as they are found
	divisors         []int32
	sorter           sorter

	// Products wait to be looked up together, on all cores. Few are new, and those are then added in turn.
	waiting        []product
	waitingFactors packed
	waitingSize    int
}

// product asks for the columns of a list of monomials times a factor.
type product struct {
	cols   []uint32
	monos  packed
	factor int
}

// keepAbsent cuts off the ends of p that have been found, so that one core need not read them again.
func (p *product) keepAbsent(words int) {
	first, end := slices.Index(p.cols, absent), len(p.cols)
	if first < 0 {
		p.cols = nil
		return
	}
	for p.cols[end-1] != absent {
		end--
	}
	p.cols, p.monos = p.cols[first:end], p.monos[first*words:]
}

// list holds the columns of a multiple of a family. Only the last filled are known so far.
type list struct {
	cols   []uint32
	filled int
}

func (b *builder) start() {
	if b.keep || b.m == nil {
		b.m, b.chunks = new(matrix), nil
	}
	*b.m = matrix{pivots: pivots{rows: b.m.rows, rowAt: b.m.rowAt}, targets: b.m.targets[:0], freeIndex: b.m.freeIndex}
	b.columns.reset(b.words)
	b.factors.reset(b.words)
	b.rows, b.lists, b.chunk = b.rows[:0], b.lists[:0], 0
	for i := range b.chunks {
		b.chunks[i] = b.chunks[i][:0]
	}
	clear(b.listOf)
	if b.factor == nil {
		b.factor, b.scratch = make(packed, b.words), make(packed, b.words)
	}
}

// allocate returns room for n columns. It leaves the memory untouched, for the cores that fill it.
func (b *builder) allocate(n int) []uint32 {
	for ; b.chunk < len(b.chunks); b.chunk++ {
		if c := b.chunks[b.chunk]; len(c)+n <= cap(c) {
			b.chunks[b.chunk] = c[:len(c)+n]
			return c[len(c) : len(c)+n : len(c)+n]
		}
	}
	b.chunks = append(b.chunks, make([]uint32, 0, max(n, 128<<min(len(b.chunks), 10))))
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
	e := &b.polys[poly]
	n := e.terms
	if e.tail == nil {
		e.tail = b.pack(e.unpacked, n)
	}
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
	b.meter.spend(rowCost + hashCost*len(unknown))
	if len(unknown) > 0 {
		b.waiting = append(b.waiting, product{unknown, e.tail, len(b.waitingFactors) / b.words})
		b.waitingFactors = append(b.waitingFactors, b.factor...)
		// While the table is small, most products are new, and are better added at once.
		if b.waitingSize += len(unknown); b.waitingSize > 16*pieceCost/hashCost || b.columns.count < 2000 {
			b.lookUp()
		}
	}
	return r
}

// lookUp fills in the columns of the waiting products.
func (b *builder) lookUp() {
	work.Check(b.ctx)
	shared := b.waitingSize > 2*pieceCost/hashCost && work.Workers() > 1
	if shared {
		inPieces(b.ctx, len(b.waiting), hashCost*b.waitingSize/len(b.waiting), func(from, to int) {
			for i := from; i < to; i++ {
				p := &b.waiting[i]
				b.columns.findProducts(p.cols, b.at(b.waitingFactors, p.factor), p.monos)
				p.keepAbsent(b.words)
			}
		})
	}
	for _, p := range b.waiting {
		if !shared {
			b.columns.findProducts(p.cols, b.at(b.waitingFactors, p.factor), p.monos)
		}
		for j, c := range p.cols {
			if c == absent {
				for k, w := range b.at(p.monos, j) {
					b.scratch[k] = w + b.waitingFactors[p.factor*b.words+k]
					b.fit(b.scratch[k])
				}
				p.cols[j] = b.columns.number(b.scratch)
			}
		}
	}
	b.waiting, b.waitingFactors, b.waitingSize = b.waiting[:0], b.waitingFactors[:0], 0
	if b.limit > 0 && b.columns.count > b.limit {
		panic(tooWide{})
	}
	if b.columns.count > maxColumns {
		work.Failf(algebra.ErrTooLarge, "the computation needs a matrix of more than %d columns", maxColumns)
	}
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
		if r := b.multiple(int32(half), uint32(half>>32)); int(r.lead) == len(b.rows) {
			b.addPivot(r)
		} else {
			b.m.targets = append(b.m.targets, r)
		}
	}
	for _, p := range pairs {
		if p.j == none {
			b.m.targets = append(b.m.targets, b.multiple(p.i, b.columns.number(b.polys[p.i].lead)))
		}
	}
	monos := b.finish()
	slices.SortStableFunc(b.m.targets, func(r, s row) int { return cmp.Compare(r.lead, s.lead) })
	b.m.groups = max(b.m.groups, fuse(b.m.targets, len(b.lists)))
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
		b.m.targets = append(b.m.targets, b.timesFactor(poly, lead))
	}
	monos := b.finish()
	for i := range b.m.targets {
		b.m.targets[i].group = none
	}
	return b.m, monos
}

func (b *builder) addPivot(r row) {
	if len(b.rows) == cap(b.rows) {
		b.rows = slices.Grow(b.rows, max(16, len(b.rows)))
	}
	b.rows = append(b.rows, r)
}

// findPivots gives every column a pivot if it can have one, and so finds all columns.
func (b *builder) findPivots() {
	for first := len(b.rows); ; first += len(b.divisors) {
		if b.lookUp(); first == b.columns.count {
			return
		}
		b.divisors = resized(b.divisors, min(1<<13, b.columns.count-first))
		if cost := 30 + len(b.live)/4; len(b.divisors)*cost <= pieceCost {
			b.findDivisors(first, 0, len(b.divisors))
		} else {
			inPieces(b.ctx, len(b.divisors), cost, func(from, to int) { b.findDivisors(first, from, to) })
		}
		for i, poly := range b.divisors {
			if poly != none {
				b.addPivot(b.multiple(poly, uint32(first+i)))
			}
		}
	}
}

func (b *builder) findDivisors(first, from, to int) {
	for i := from; i < to; i++ {
		b.divisors[i] = b.divisor(b.columns.at(first + i))
	}
}

// finish completes the matrix and sorts its columns. It returns the monomials of the free ones.
func (b *builder) finish() (free packed) {
	m := b.m
	b.findPivots()
	b.meter.spend(stepCost + b.columns.count*(columnCost+len(b.live)/4))
	order := b.sorter.descending(b.ctx, b.layout, b.columns.monos)
	b.renumber(order)

	m.rowAt, m.freeIndex, m.rows = resized(m.rowAt, len(order)), resized(m.freeIndex, len(order)), resized(m.rows, len(b.rows))[:0]
	for c := range m.rowAt {
		m.rowAt[c] = none
	}
	for i := range b.rows {
		m.rowAt[b.rows[i].lead] = int32(i)
	}
	free = make(packed, 0, (len(order)-len(b.rows))*b.words)
	for c, i := range m.rowAt {
		if i == none {
			free = append(free, b.columns.at(int(order[c]))...)
			m.freeIndex[c] = uint32(m.free)
			m.free++
		} else {
			m.rowAt[c], m.rows = int32(len(m.rows)), append(m.rows, b.rows[i])
		}
	}
	m.groups = fuse(m.rows, len(b.lists))
	return free
}

// renumber gives column order[c] the number c.
func (b *builder) renumber(order []uint32) {
	place := make([]uint32, max(1, len(order)))
	for c, old := range order {
		place[old] = uint32(c)
	}
	for _, rows := range [][]row{b.rows, b.m.targets} {
		for i := range rows {
			rows[i].lead = place[rows[i].lead]
		}
	}
	// The chunks hold columns, and in the unused parts of lists, numbers that do not matter.
	inPieces(b.ctx, min(len(b.chunks), b.chunk+1), 4*b.columns.count, func(from, to int) {
		for _, cols := range b.chunks[from:to] {
			for j, c := range cols {
				cols[j] = place[min(c, uint32(len(place)-1))]
			}
		}
	})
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
