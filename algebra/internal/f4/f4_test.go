package f4

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

func equal[C any](t *testing.T, what string, got, want []Poly[C]) {
	t.Helper()
	if g, w := fmt.Sprint(got), fmt.Sprint(want); g != w {
		t.Fatalf("%s:\n got %.600s\nwant %.600s", what, g, w)
	}
}

func randomRing(rng *rand.Rand) (r Ring) {
	n := 2 + rng.IntN(3)
	if rng.IntN(8) == 0 {
		n = 9 + rng.IntN(12)
	}
	weights := make([]int, n)
	for i := range weights {
		weights[i] = 1 + rng.IntN(3)
	}
	r.Order = []monomial.Order{
		monomial.NewOrder(monomial.Kind(rng.IntN(4)), n),
		monomial.NewOrder(monomial.Lex, n),
		monomial.Elimination(1, n),
		monomial.Blocks(monomial.Block{Kind: monomial.DegRevLex, Size: n, Weights: weights}),
	}[rng.IntN(4)]
	position := monomial.NewOrder(monomial.Lex, 1)
	switch rng.IntN(6) {
	case 0:
		r.Module, r.Order = true, position.Then(r.Order)
	case 1:
		r.Module, r.Component, r.Order = true, n, r.Order.Then(position)
	}
	if r.Module && rng.IntN(2) == 0 {
		r.Shifts = []int{rng.IntN(3), -rng.IntN(2)}
	}
	return r
}

func (r reference) random(rng *rand.Rand, count int, homogeneous bool) (polys []terms) {
	full := newRing(r.Ring)
	for range count {
		var f terms
		for range 2 + rng.IntN(3) {
			for range 20 {
				m := monomial.One(full.slots)
				for range rng.IntN(4) {
					m[rng.IntN(len(m))]++
				}
				if r.Module {
					m[r.Component] = rng.Int32N(2)
				}
				if !homogeneous || len(f) == 0 || full.degreeOf(m) == full.degreeOf(f[0].m) {
					f = append(f, term{m, integer.Fraction(rng.IntN(41)-20, []int{1, 1, 7}[rng.IntN(3)])})
					break
				}
			}
		}
		polys = append(polys, r.collect(f))
	}
	return polys
}

func TestAgainstBuchberger(t *testing.T) {
	ctx := t.Context()
	for seed := range uint64(1000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		r := reference{randomRing(rng), []uint64{0, 0, 2, 3, 32003, 1<<31 - 1, 1<<63 - 25}[rng.IntN(7)]}
		homogeneous := rng.IntN(4) == 0
		gens, others := r.random(rng, rng.IntN(5), homogeneous), r.random(rng, 3, false)
		want, ok := r.basis(gens)
		if !ok {
			continue
		}
		for _, f := range others {
			others = append(others, r.remainder(f, want))
		}
		opt, full := Options{Proof: rng.IntN(2) == 0}, newRing(r.Ring)
		if homogeneous && rng.IntN(2) == 0 {
			opt.Truncate, opt.MaxDegree = true, 3
		}
		if homogeneous && !r.Module && rng.IntN(2) == 0 {
			opt.Hilbert = staircase.Numerator(ctx, Leads(flatten(want)), full.Weights)
		}
		if !r.Module && r.Order.Blocks()[0].Size == 1 || r.Order.Is(monomial.Lex) && !r.Module {
			opt.Eliminate = rng.IntN(2)
		}
		part := slices.DeleteFunc(slices.Clone(want), func(f terms) bool {
			return !opt.wants(f[0].m) || opt.Truncate && full.degreeOf(f[0].m) > opt.MaxDegree
		})
		what := fmt.Sprintf("seed %d, %+v, %+v", seed, r, opt)
		if r.p == 0 {
			equal(t, what, BasisQQ(ctx, r.Ring, flatten(gens), opt), flatten(part))
			equal(t, what, NormalFormsQQ(ctx, r.Ring, flatten(want), flatten(others[:3])), flatten(others[3:]))
			continue
		}
		equal(t, what, Basis(ctx, r.Ring, r.p, residues(gens), opt), residues(part))
		equal(t, what, NormalForms(ctx, r.Ring, r.p, residues(want), residues(others[:3])), residues(others[3:]))
		if !opt.Truncate { // on inputs this small the direct route wins the race
			opt.Hilbert = nil
			if r.p >= 1<<31 {
				s := newSession[uint64](ctx, modp.New(r.p), false)
				equal(t, what, s.convert(full, nonzero(residues(gens)), opt), residues(part))
			} else {
				s := newSession[uint32](ctx, modp.New(r.p), false)
				equal(t, what, convert[uint64](ctx, s.convert(full, convert[uint32](t.Context(), nonzero(residues(gens))), opt)), residues(part))
			}
		}
	}
}

func TestKnownSizes(t *testing.T) {
	for _, c := range []struct {
		system          system
		size, solutions int
	}{{cyclic(6), 45, 156}, {cyclic(7), 209, 924}, {katsura(7), 74, 128}, {noon(5), 72, 233}, {eco(8), 59, 64}} {
		for _, p := range []uint64{32003, 1<<31 - 1, 1<<61 - 1} {
			r, gens := c.system.in(monomial.DegRevLex, p)
			basis := Basis(t.Context(), r, p, residues(gens), Options{})
			if n := len(NewQuotient(t.Context(), r, p, basis).Monomials()); len(basis) != c.size || n != c.solutions {
				t.Errorf("modulo %d: %d elements and %d solutions, want %d and %d", p, len(basis), n, c.size, c.solutions)
			}
		}
	}
}

func TestRandomCombinationsAndCoresChangeNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, p := range []uint64{2, 3, 11, 65521} {
		for _, s := range []system{katsura(8), eco(9), cyclic(6)} {
			r, gens := s.in(monomial.DegRevLex, p)
			runtime.GOMAXPROCS(1)
			want := Basis(t.Context(), r, p, residues(gens), Options{Proof: true})
			runtime.GOMAXPROCS(3)
			equal(t, fmt.Sprint("modulo ", p), Basis(t.Context(), r, p, residues(gens), Options{}), want)
		}
	}
}

// The proof is exact arithmetic that shares no linear algebra with the lift.
func TestLiftedBasesAreProved(t *testing.T) {
	for _, kind := range []monomial.Kind{monomial.DegRevLex, monomial.Lex} {
		for _, s := range []system{katsura(4), cyclic(5), eco(6), noon(3), katsura(3).withoutLast(), cyclic(4)} {
			r, gens := s.in(kind, 0)
			got := BasisQQ(t.Context(), r, flatten(gens), Options{})
			equal(t, kind.String(), got, BasisQQ(t.Context(), r, flatten(gens), Options{Proof: true}))
		}
	}
}

func TestProofRefusesWrongBases(t *testing.T) {
	r, gens := katsura(3).in(monomial.DegRevLex, 0)
	basis := BasisQQ(t.Context(), r, flatten(gens), Options{})
	if isBasisAbove(t.Context(), newRing(r), basis[1:], flatten(gens), Options{}) {
		t.Error("a basis without its first element passes")
	}
	basis[0].Coeffs[1] = basis[0].Coeffs[1].MulInt(2)
	if isBasisAbove(t.Context(), newRing(r), basis, flatten(gens), Options{}) {
		t.Error("a basis with a wrong coefficient passes")
	}
}

func TestShapePositionAgreesWithFGLM(t *testing.T) {
	const p = 65521
	r, gens := katsura(6).in(monomial.DegRevLex, p)
	basis := convert[uint32](t.Context(), Basis(t.Context(), r, p, residues(gens), Options{}))
	s := newSession[uint32](t.Context(), modp.New(p), false)
	q := newQuotient(newStairs(t.Context(), newRing(r), basis, maxFGLM), s.reducer, coeffsOf(basis))
	lex := newRing(Ring{Order: monomial.NewOrder(monomial.Lex, 7)})
	for _, first := range []int{0, 4, 6} {
		equal(t, "lex", q.shapeBasis(lex, Options{Eliminate: first}), q.fglm(lex, first))
	}
}

func TestExponentsWiden(t *testing.T) {
	r := reference{Ring{Order: monomial.NewOrder(monomial.Lex, 3)}, 101}
	one := integer.Fraction(1, 1)
	chain := func(a, b int32) []terms {
		return []terms{{{monomial.Monomial{1, 0, 0}, one}, {monomial.Monomial{0, a, 0}, one}},
			{{monomial.Monomial{0, 1, 0}, one}, {monomial.Monomial{0, 0, b}, one}}}
	}
	for _, b := range []int32{20, 127, 5000, 100_000_000} {
		want, _ := r.basis(chain(9, b))
		equal(t, fmt.Sprint(b), Basis(t.Context(), r.Ring, r.p, residues(chain(9, b)), Options{}), residues(want))
	}
	err := caught(func() { NormalForms(t.Context(), r.Ring, r.p, residues(chain(9, 1<<30)), residues(chain(5, 1))) })
	if !errors.Is(err, algebra.ErrTooLarge) {
		t.Errorf("an exponent beyond 2^31 gives %v", err)
	}
}

func caught(f func()) (err error) {
	defer work.Catch(&err)
	f()
	return nil
}

func TestCancellation(t *testing.T) {
	for _, kind := range []monomial.Kind{monomial.DegRevLex, monomial.Lex} {
		ctx, cancel := context.WithCancel(t.Context())
		ctx = algebra.WithProgress(ctx, func(algebra.Progress) { cancel() })
		r, gens := cyclic(9).in(kind, 0)
		if err := caught(func() { BasisQQ(ctx, r, flatten(gens), Options{}) }); !errors.Is(err, context.Canceled) {
			t.Errorf("%v: got %v", kind, err)
		}
		cancel()
	}
}

func TestUnluckyTraceFailsItsLanes(t *testing.T) {
	// Modulo 10007 the coefficient of y cancels, and with it a term or a leading term of the basis.
	s := system{n: 3}
	for _, z := range []int{0, 2} {
		s.polys = []terms{{s.term(1, 0), s.term(1, 1)}, {s.term(1, 0), s.term(10008, 1), s.term(1, z, 2), s.term(1)}}
		r, gens := s.in(monomial.DegRevLex, 0)
		whole, _ := clearDenominators(t.Context(), flatten(gens))
		l := lifting{ctx: t.Context(), gens: whole}
		primes, mods := modp.NewPrimes(work.Rand(), liftBits), make([]modp.Modulus, 16)
		for i := range mods {
			mods[i] = primes.Next()
		}
		_, images := s.in(monomial.DegRevLex, 10007)
		learner := newSession[uint32](t.Context(), modp.New(10007), true)
		learner.learning = true
		learner.basis(newRing(r), convert[uint32](t.Context(), residues(images)), Options{})
		var w lanes
		if w.replay(t.Context(), learner.plan, mods, l.vectors(mods)); w.failed != allLanes {
			t.Errorf("lanes %b failed, want all", w.failed)
		}
	}
}

func TestLiftOutvotesBadPrimes(t *testing.T) {
	r, gens := katsura(4).in(monomial.Lex, 0)
	polys := flatten(gens)
	got := Lift(t.Context(), Seed(polys), func(mod modp.Modulus) ([]Poly[uint64], bool) {
		images, ok := Image(t.Context(), polys, mod)
		if mod.P%23 == 1 {
			images = images[1:]
		}
		return Basis(t.Context(), r, mod.P, images, Options{}), ok && mod.P%5 != 1
	})
	equal(t, "lex", got, BasisQQ(t.Context(), r, polys, Options{}))
}

func TestQuotientMultiplies(t *testing.T) {
	for _, p := range []uint64{101, 1<<61 - 1} {
		ctx := t.Context()
		r, gens := cyclic(5).in(monomial.DegRevLex, p)
		basis := Basis(ctx, r, p, residues(gens), Options{})
		q := NewQuotient(ctx, r, p, basis)
		for i, row := range q.Matrix(ctx, 1) {
			product := Poly[uint64]{q.Monomials()[i].Mul(monomial.Power(5, 1, 1)), []uint64{1}}
			if want := q.Coordinates(NormalForms(ctx, r, p, basis, []Poly[uint64]{product})[0]); !slices.Equal(row, want) {
				t.Fatalf("row %d is %v, want %v", i, row, want)
			}
		}
	}
}

func TestNormalFormsOfHighDegree(t *testing.T) {
	const p = 32003
	ctx := t.Context()
	r, gens := katsura(4).in(monomial.DegRevLex, p)
	basis := Basis(ctx, r, p, residues(gens), Options{})
	polys := []Poly[uint64]{{[]int32{0, 9, 0, 7, 5, 0, 9, 4, 0, 0, 0, 0, 0, 0, 0}, []uint64{3, 5, 7}}, {}}
	q, got := NewQuotient(ctx, r, p, basis), NormalForms(ctx, r, p, basis, polys)
	want, mod := make([]uint64, 16), modp.New(p)
	for j, c := range polys[0].Coeffs {
		v := make([]uint64, 16)
		v[0] = 1
		for x, e := range polys[0].Monomial(j) {
			for range e {
				v = q.Times(ctx, x, v)
			}
		}
		mod.AddMul(want, v, c)
	}
	if !slices.Equal(q.Coordinates(got[0]), want) || len(got[1].Coeffs) != 0 {
		t.Errorf("got %v, want coordinates %v", got, want)
	}
}

func TestEliminationOrderKeepsTheResult(t *testing.T) {
	const p = 32003
	for _, order := range []monomial.Order{monomial.NewOrder(monomial.Lex, 5), monomial.Elimination(2, 5)} {
		for _, sys := range []system{katsura(4), cyclic(5).withoutLast()} {
			ctx, r, opt := t.Context(), newRing(Ring{Order: order}), Options{Eliminate: 2}
			_, list := sys.in(monomial.Lex, p)
			s := newSession[uint32](ctx, modp.New(p), false)
			gens, quick := s.reorder(r, convert[uint32](ctx, residues(list))), r.eliminating(2)
			want := wanted(&opt, s.basis(r, gens, Options{}))
			equal(t, "converted", s.convert(quick, gens, opt), want)
			equal(t, "raced", s.basis(r, gens, opt), want)
		}
	}
}

func TestWeightedOrderIsReachedByConversion(t *testing.T) {
	const p = 101
	order := monomial.Blocks(monomial.Block{Size: 5, Weights: []int{3, 1, 4, 1, 5}})
	for _, sys := range []system{katsura(4), katsura(4).withoutLast()} {
		ctx, r := t.Context(), newRing(Ring{Order: order})
		_, list := sys.in(monomial.Lex, p)
		s := newSession[uint32](ctx, modp.New(p), false)
		gens := s.reorder(r, convert[uint32](ctx, residues(list)))
		equal(t, "converted", s.convert(r.unweighted(), gens, Options{}), s.f4(r, gens, Options{}))
	}
}

func TestDegenerateInput(t *testing.T) {
	ctx, one := t.Context(), integer.Fraction(1, 1)
	for n := range 3 {
		r := Ring{Order: monomial.NewOrder(monomial.Lex, n)}
		unit := Poly[integer.Rat]{monomial.One(n), []integer.Rat{one}}
		three := Poly[integer.Rat]{monomial.One(n), []integer.Rat{one.MulInt(3)}}
		for _, opt := range []Options{{}, {Proof: true}} {
			equal(t, "zero", BasisQQ(ctx, r, make([]Poly[integer.Rat], 2), opt), nil)
			equal(t, "unit", BasisQQ(ctx, r, []Poly[integer.Rat]{three, {}, three}, opt), []Poly[integer.Rat]{unit})
		}
		equal(t, "by nothing", NormalFormsQQ(ctx, r, nil, []Poly[integer.Rat]{{}, three}), []Poly[integer.Rat]{{}, three})
		equal(t, "of nothing", NormalForms(ctx, r, 5, nil, nil), nil)
		if q := NewQuotient(ctx, r, 5, []Poly[uint64]{{monomial.One(n), []uint64{2}}}); len(q.Monomials()) != 0 {
			t.Errorf("the zero ring has the basis %v", q.Monomials())
		}
	}
	local := Ring{Order: monomial.NewOrder(monomial.NegLex, 2)}
	if caught(func() { Basis(ctx, local, 5, nil, Options{}) }) == nil {
		t.Error("a local order is accepted")
	}
}

func TestHugeWeights(t *testing.T) {
	r := reference{Ring{Order: monomial.NewOrder(monomial.Lex, 3).Refining([]int{1 << 30, 1<<30 - 1, 0}, []int{-7, 1 << 29, 3})}, 101}
	rng := rand.New(rand.NewPCG(5, 6))
	for range 30 {
		gens := r.random(rng, 3, false)
		if want, ok := r.basis(gens); ok {
			equal(t, fmt.Sprint(gens), Basis(t.Context(), r.Ring, r.p, residues(gens), Options{}), residues(want))
		}
	}
}
