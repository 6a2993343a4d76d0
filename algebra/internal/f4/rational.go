package f4

import (
	"context"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/lift"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const (
	liftBits  = 31 // the size of the primes that fill the lanes
	checkBits = 62 // the size of the prime of the check, where that costs little
	cheap     = 1_500_000
	// A trace fails with a chance far below one in ten, so this many failures are a bug.
	maxTraces = 20
)

// BasisQQ is [Basis] over ℚ. It lifts the basis from primes that are drawn from a hash of the input, and
// compares the result with a whole new computation modulo another. Without opt.Proof, it is wrong only if
// that prime and the first are both unlucky, in the same way.
func BasisQQ(ctx context.Context, r Ring, gens []Poly[integer.Rat], opt Options) []Poly[integer.Rat] {
	ring := newRing(r)
	gens = nonzero(gens)
	if len(gens) == 1 && !opt.Truncate {
		f := Poly[integer.Rat]{gens[0].Exps, make([]integer.Rat, len(gens[0].Coeffs))}
		for j, c := range gens[0].Coeffs {
			work.Check(ctx)
			f.Coeffs[j] = c.Div(gens[0].Coeffs[0])
		}
		return wanted(&opt, []Poly[integer.Rat]{f})
	}
	whole, _ := clearDenominators(ctx, gens)
	if opt.Proof {
		return provedBasis(ctx, ring, whole, opt)
	}
	return liftBasis(ctx, ring, whole, opt, nil)
}

// clearDenominators returns each of polys times the least integer that makes it whole, and those integers.
func clearDenominators(ctx context.Context, polys []Poly[integer.Rat]) ([]Poly[integer.Int], []integer.Int) {
	whole, dens := make([]Poly[integer.Int], len(polys)), make([]integer.Int, len(polys))
	for i, f := range polys {
		work.Check(ctx)
		whole[i].Exps = f.Exps
		whole[i].Coeffs, dens[i] = integer.CommonDenominator(f.Coeffs)
	}
	return whole, dens
}

// Seed returns a generator that depends on every term of polys.
func Seed(polys []Poly[integer.Rat]) *rand.Rand {
	return seed(polys, func(text []byte, c integer.Rat) []byte { return appendInt(appendInt(text, c.Num()), c.Den()) })
}

func seed[C any](polys []Poly[C], appendCoeff func([]byte, C) []byte) *rand.Rand {
	var text []byte
	for _, f := range polys {
		text = binary.AppendUvarint(text, uint64(len(f.Coeffs)))
		for _, e := range f.Exps {
			text = binary.AppendUvarint(text, uint64(e))
		}
		for _, c := range f.Coeffs {
			text = appendCoeff(text, c)
		}
	}
	return work.Rand(string(text))
}

func appendInt(text []byte, x integer.Int) []byte {
	if n, ok := x.Int64(); ok {
		return binary.AppendVarint(text, n)
	}
	return append(append(text, byte(x.Sign())), x.Big().Bytes()...)
}

// lifting is the computation of one basis over ℚ.
type lifting struct {
	ctx    context.Context
	ring   *ring
	gens   []Poly[integer.Int]
	opt    Options
	rng    *rand.Rand
	primes *modp.Primes
}

// liftBasis returns a basis that has passed the check with a fresh prime, and then accept if it is not nil.
// Its leading monomials are those of elements that gens generate modulo some prime.
func liftBasis(ctx context.Context, r *ring, gens []Poly[integer.Int], opt Options, accept func([]Poly[integer.Rat]) bool) []Poly[integer.Rat] {
	rng := seed(gens, appendInt)
	l := lifting{ctx, r, gens, opt, rng, modp.NewPrimes(rng, liftBits)}
	for range maxTraces {
		if basis, ok := l.attempt(); ok && (accept == nil || accept(basis)) {
			return basis
		}
	}
	work.Failf(algebra.ErrSelfCheck, "the Gröbner basis over QQ failed its check with every choice of primes")
	return nil
}

// image returns the generators modulo the next of the primes that divides none of their coefficients.
func image[W simd.Word](l *lifting, primes *modp.Primes) (modp.Modulus, []Poly[W]) {
	images := make([]Poly[W], len(l.gens))
next:
	for {
		mod := primes.Next()
		for i, f := range l.gens {
			work.Check(l.ctx)
			images[i] = Poly[W]{f.Exps, make([]W, len(f.Coeffs))}
			for j, c := range f.Coeffs {
				if images[i].Coeffs[j] = W(c.ModWord(mod.P)); images[i].Coeffs[j] == 0 {
					continue next
				}
			}
		}
		return mod, images
	}
}

// checker computes the basis modulo a new prime, and returns a test for agreement with it.
func checker[W simd.Word](l *lifting, primes *modp.Primes) func([]Poly[integer.Rat]) bool {
	mod, gens := image[W](l, primes)
	want := newSession[W](l.ctx, mod, false).basis(l.ring, gens, l.opt)
	return func(basis []Poly[integer.Rat]) bool { return agrees(l.ctx, basis, mod, want) }
}

// agrees reports whether polys are images modulo mod.
func agrees[W simd.Word](ctx context.Context, polys []Poly[integer.Rat], mod modp.Modulus, images []Poly[W]) bool {
	return slices.EqualFunc(polys, images, func(f Poly[integer.Rat], g Poly[W]) bool {
		k := 0
		for j, c := range f.Coeffs {
			work.Check(ctx)
			var x uint64
			if k < len(g.Coeffs) && f.Monomial(j).Equal(g.Monomial(k)) {
				x = uint64(g.Coeffs[k])
				k++
			}
			if c.Num().ModWord(mod.P) != mod.Mul(x, c.Den().ModWord(mod.P)) {
				return false
			}
		}
		return k == len(g.Coeffs)
	})
}

// attempt learns a trace and lifts its result.
func (l *lifting) attempt() ([]Poly[integer.Rat], bool) {
	mod, gens := image[uint32](l, l.primes)
	s := newSession[uint32](l.ctx, mod, true)
	s.learning = true
	first := s.basis(l.ring, gens, l.opt)

	var check func([]Poly[integer.Rat]) bool
	if s.meter.spent < cheap {
		check = checker[uint64](l, modp.NewPrimes(l.rng, checkBits))
	} else {
		check = checker[uint32](l, l.primes)
	}
	// One prime is often enough. A guess from it rests on the check alone, which must then be strong.
	if s.meter.spent < cheap || !slices.ContainsFunc(first, func(f Poly[uint32]) bool { return len(f.Coeffs) > 1 }) {
		if basis, ok := guess(first, mod); ok && check(basis) {
			return basis, true
		}
	}

	var lifter lift.Lifter
	lifter.Add([]uint64{mod.P}, coeffsOf(first))
	workers := make([]lanes, work.Workers())
	for {
		batches := 1 + lifter.Primes()/(6*simd.Lanes)
		if s.meter.spent >= cheap || batches > 1 {
			n := min(len(workers), 2+lifter.Primes()/simd.Lanes)
			batches = (batches + n - 1) / n * n
		}
		if !l.replay(s.plan, workers, batches, &lifter) {
			return nil, false
		}
		if values, ok := lifter.Try(l.ctx, lift.Margin); ok {
			basis := withCoeffs(first, values)
			return basis, check(basis)
		}
	}
}

// guess returns the polynomials with the smallest coefficients that have the given images.
func guess(images []Poly[uint32], mod modp.Modulus) ([]Poly[integer.Rat], bool) {
	values, p, bound := make([][]integer.Rat, len(images)), integer.FromUint64(mod.P), integer.New(1<<14)
	for i, f := range images {
		values[i] = make([]integer.Rat, len(f.Coeffs))
		for j, c := range f.Coeffs {
			var ok bool
			if values[i][j], ok = integer.ReconstructBounded(integer.New(int64(c)), p, bound, bound); !ok {
				return nil, false
			}
		}
	}
	return withCoeffs(images, values), true
}

func withCoeffs[C, D any](polys []Poly[C], coeffs [][]D) []Poly[D] {
	out := make([]Poly[D], len(polys))
	for i, f := range polys {
		out[i] = Poly[D]{f.Exps, coeffs[i]}
	}
	return out
}

// replay runs the plan for some batches of new primes. It reports false if most of them fail.
func (l *lifting) replay(p plan, workers []lanes, batches int, lifter *lift.Lifter) bool {
	mods := make([]modp.Modulus, batches*simd.Lanes)
	for i := range mods {
		mods[i] = l.primes.Next()
	}
	primes, results := make([][]uint64, batches), make([][][]uint32, batches)
	work.Parallel(l.ctx, batches, func(worker, i int) {
		work.Report(l.ctx, "Gröbner basis, primes", lifter.Primes()+i*simd.Lanes, 0)
		w, mods := &workers[worker], mods[i*simd.Lanes:(i+1)*simd.Lanes]
		out := w.replay(l.ctx, p, mods, l.vectors(mods))
		var good []int32
		for rest := allLanes &^ w.failed; rest != 0; rest &= rest - 1 {
			lane := bits.TrailingZeros32(rest)
			good, primes[i] = append(good, int32(lane)), append(primes[i], mods[lane].P)
		}
		results[i] = make([][]uint32, len(out))
		for k, coeffs := range out {
			flat := make([]uint32, 0, len(coeffs)*simd.Lanes)
			for j := range coeffs {
				flat = append(flat, coeffs[j][:]...)
				for k := 0; w.failed != 0 && k < len(good); k++ {
					flat[j*len(good)+k] = coeffs[j][good[k]]
				}
				flat = flat[:(j+1)*len(good)]
			}
			results[i][k], out[k] = flat, nil
		}
	})
	before := lifter.Primes()
	for i := range batches {
		lifter.Add(primes[i], results[i])
	}
	return 2*(lifter.Primes()-before) > len(mods)
}

// vectors returns the coefficients of the generators modulo sixteen primes.
func (l *lifting) vectors(mods []modp.Modulus) [][]vector {
	coeffs := make([][]vector, len(l.gens))
	for i, f := range l.gens {
		coeffs[i] = make([]vector, len(f.Coeffs))
		for j, c := range f.Coeffs {
			work.Check(l.ctx)
			for lane, mod := range mods {
				coeffs[i][j][lane] = uint32(c.ModWord(mod.P))
			}
		}
	}
	return coeffs
}
