package f4

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// F4 is Buchberger's algorithm with all pairs of least sugar treated at once. Both halves of each
// S-polynomial become rows of a matrix, as does a multiple of a basis element for every monomial that
// turns up and can be reduced. The rows of the echelon form that have new leading monomials join the basis.
//
// The sugar of a polynomial is the degree it would have had if the input had been homogenized. Under an
// order that compares degrees first, the degree itself does better: it uses a fall in degree at once.

// session is a computation modulo one prime, which may run the engine several times.
type session[W simd.Word] struct {
	*reducer[W]
	learning bool
	plan     plan // while learning, all that was done so far
}

func newSession[W simd.Word](ctx context.Context, mod modp.Modulus, exact bool) *session[W] {
	r := &reducer[W]{ctx: ctx, exact: exact, meter: new(meter)}
	r.setModulus(mod)
	return &session[W]{reducer: r}
}

// engine is one run, in one ring.
type engine[W simd.Word] struct {
	*session[W]
	basis   *basis
	builder builder
	queue   queue
	coeffs  [][]W
	trace   trace
}

// run calls compute on an engine that holds polys, with as wide a layout as it needs.
func (s *session[W]) run(r *ring, polys []Poly[W], compute func(*engine[W])) {
	withLayout(r, func(l *layout) {
		b := newBasis(s.ctx, l, polys)
		e := &engine[W]{session: s, basis: b, queue: queue{basis: b}, coeffs: coeffsOf(polys)}
		e.builder = builder{basis: b, ctx: s.ctx, meter: s.meter, keep: s.learning}
		compute(e)
		if s.learning {
			s.plan = append(s.plan, e.trace.replay)
		}
	}, expsOf(polys)...)
}

func newBasis[C any](ctx context.Context, l *layout, polys []Poly[C]) *basis {
	b := &basis{layout: l, polys: make([]element, 0, 2*len(polys))}
	for _, f := range polys {
		work.Check(ctx)
		e := b.add(l.pack(f.Exps, 1))
		e.terms, e.unpacked = len(f.Coeffs)-1, f.Exps[l.slots:]
	}
	return b
}

// f4 returns the reduced basis of gens, computed in r itself.
func (s *session[W]) f4(r *ring, gens []Poly[W], opt Options) []Poly[W] {
	return s.tabulate(r, gens, opt).elements(s.ctx)
}

func (s *session[W]) tabulate(r *ring, gens []Poly[W], opt Options) (basis *tabulated[W]) {
	s.seed = mix(s.seed, s.mod.P)
	for _, f := range gens {
		for j, c := range f.Coeffs {
			s.seed = mix(s.seed, uint64(c)+uint64(f.Monomial(j).Degree())<<40)
		}
	}
	s.run(r, gens, func(e *engine[W]) {
		for i, f := range gens {
			_, sugar := degreeRange(r, f)
			e.queue.pairs = append(e.queue.pairs, pair{i: int32(i), j: none, sugar: sugar})
		}
		e.complete(opt)
		basis = e.interreduce(opt)
	})
	return basis
}

// complete treats pairs until the live elements are a Gröbner basis.
func (e *engine[W]) complete(opt Options) {
	// excess is the Hilbert numerator of the leading monomials less that of the ideal. Its first term
	// says in which degree elements are missing, and how many.
	var excess staircase.Series
	driven := len(opt.Hilbert) > 0
	if driven {
		excess = staircase.Series{{Coeff: integer.New(1)}}.AddShifted(opt.Hilbert, -1, 0)
	}
	for len(e.queue.pairs) > 0 {
		pairs, sugar := e.queue.pop()
		if opt.Truncate && sugar > opt.MaxDegree || driven && len(excess) == 0 {
			return
		}
		rank := math.MaxInt
		if driven {
			if excess[0].Degree > sugar {
				continue
			}
			// Modulo an unlucky prime the series over ℚ is not attained, and stops being a guide.
			if driven = excess[0].Degree == sugar && excess[0].Coeff.Sign() > 0; driven {
				if n, ok := excess[0].Coeff.Int(); ok {
					rank = n
				}
			}
		}
		if e.meter.spent > reportFrom {
			work.Report(e.ctx, "Gröbner basis, degree "+strconv.Itoa(sugar), len(e.basis.live), 0)
		}
		for h := e.step(pairs, sugar, rank); h < len(e.basis.polys); h++ {
			work.Check(e.ctx)
			e.meter.spend(len(e.queue.pairs) + pairCost*len(e.basis.live))
			e.queue.update(int32(h))
			if driven {
				excess = excess.AddShifted(e.colonNumerator(h), -1, sugar)
			}
		}
	}
}

// colonNumerator returns the Hilbert numerator of the earlier leading monomials divided by that of h, which
// has just been made live. The minimal lcms of its pairs give the generators.
func (e *engine[W]) colonNumerator(h int) staircase.Series {
	b, q := e.basis, &e.queue
	gens, quotient := make([]monomial.Monomial, len(q.minimal)), make(packed, b.words)
	for i, c := range q.minimal {
		for k, w := range b.at(q.lcms, int(c.position)) {
			quotient[k] = w - b.polys[h].lead[k]
		}
		gens[i] = monomial.One(b.slots)
		b.unpack(gens[i], quotient)
	}
	e.meter.spend(rowCost * len(gens) * len(gens))
	return staircase.Numerator(e.ctx, gens, b.Weights)
}

// step reduces some pairs and stores at most rank results, from the largest leading monomial, so that none
// is a multiple of an earlier one. It returns the index of the first.
func (e *engine[W]) step(pairs []pair, sugar, rank int) (first int) {
	b := e.basis
	first = len(b.polys)
	m, monos := e.builder.forPairs(pairs)
	pivots, useful := e.eliminate(m, e.coeffs, rank)
	if len(pivots.rows) == 0 {
		return first
	}
	rows, values := e.backSubstitute(pivots)
	tails := b.addRows(rows, monos)
	inPieces(e.ctx, len(rows), 2*pivots.entries/len(rows), func(from, to int) {
		for i := from; i < to; i++ {
			values[i] = pad(rows[i], values[i], tails[i])
		}
	})
	e.coeffs = append(e.coeffs, values...)
	for h := first; h < len(b.polys) && !b.graded; h++ {
		b.polys[h].ecart = max(0, sugar-b.degree(b.polys[h].lead))
	}
	if e.learning {
		m.targets = useful
		e.trace.record(m, rows, tails)
	}
	return first
}

// interreduce returns the live elements that opt wants, with their tails reduced.
func (e *engine[W]) interreduce(opt Options) *tabulated[W] {
	b := e.basis
	var leads packed
	for _, h := range b.live {
		leads = append(leads, b.polys[h].lead...)
	}
	t := new(tabulated[W])
	chosen := slices.DeleteFunc(pick(b.live, e.builder.sorter.descending(e.ctx, b.layout, leads)), func(h int32) bool {
		lead := b.unpackAll(b.polys[h].lead)
		if !opt.wants(lead) {
			return true
		}
		t.leads = append(t.leads, lead)
		return false
	})
	m, monos := e.builder.forPolys(chosen, true)
	t.exps, t.tails, t.coeffs = b.unpackAll(monos), make([][]uint32, len(chosen)), pick(e.coeffs, chosen)
	e.remainders(m, e.coeffs, func(i int, cols shape, coeffs []W) {
		if coeffs[0] = 1; !slices.Equal(coeffs, t.coeffs[i]) {
			t.coeffs[i] = slices.Clone(coeffs)
		}
		t.tails[i] = slices.Clone(cols[1:])
	})
	if e.learning {
		e.trace.last = traceStep{matrix: m, tails: t.tails}
	}
	return t
}

// reduceBasis returns the reduced form of a monic Gröbner basis.
func (s *session[W]) reduceBasis(r *ring, polys []Poly[W], opt Options) (basis []Poly[W]) {
	s.run(r, polys, func(e *engine[W]) {
		e.basis.enlivenFirst(e.ctx, len(polys))
		basis = e.interreduce(opt).elements(s.ctx)
	})
	return basis
}

// monic returns the coefficients divided by the first.
func monic[W simd.Word](mod modp.Modulus, coeffs []W) []W {
	if coeffs[0] == 1 {
		return coeffs
	}
	inverse, out := mod.Multiplier(mod.Inv(uint64(coeffs[0]))), make([]W, len(coeffs))
	for j, c := range coeffs {
		out[j] = W(mod.MulBy(uint64(c), inverse))
	}
	return out
}

func (s *session[W]) normalForms(r *ring, basis, polys []Poly[W]) []Poly[W] {
	for i := range basis {
		basis[i].Coeffs = monic(s.mod, basis[i].Coeffs)
	}
	direct := func(polys []Poly[W], limit int) []Poly[W] {
		all, found := slices.Concat(basis, polys), make([]Poly[W], len(polys))
		s.run(r, all, func(e *engine[W]) {
			e.basis.enlivenFirst(s.ctx, len(basis))
			e.builder.limit = limit
			m, monos := e.builder.forPolys(span(len(basis), len(all)), false)
			exps := e.basis.unpackAll(monos)
			e.remainders(m, e.coeffs, func(i int, cols shape, coeffs []W) {
				found[i] = Poly[W]{spell(nil, cols[1:], exps, r.slots), slices.Clone(coeffs[1:])}
			})
		})
		return found
	}
	add := func(a, b W) (W, bool) {
		sum := s.mod.Add(uint64(a), uint64(b))
		return W(sum), sum != 0
	}
	return (&divider[W]{r, s.ctx, direct, add}).normalForms(polys)
}

// span returns the indices from one up to another.
func span(from, to int) []int32 {
	indices := make([]int32, to-from)
	for i := range indices {
		indices[i] = int32(from + i)
	}
	return indices
}
