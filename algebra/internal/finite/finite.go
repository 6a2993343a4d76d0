// Package finite works in A = K[x]/I for an ideal I of dimension zero over QQ or GF(p): it finds minimal
// polynomials and splits A along their factors.
//
// Modulo a word-size prime all of this is linear algebra on the multiplication maps of the variables.
// Results over QQ are lifted from such primes. A larger prime, or an algebra too large for dense vectors,
// is left to elimination.
package finite

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// MaxDense is the largest dimension at which linear algebra is used.
const MaxDense = 8000

// Algebra is the quotient by an ideal of dimension zero.
type Algebra struct {
	ctx       context.Context
	rng       *rand.Rand
	ring      *poly.Ring
	basis     []*poly.Poly
	dimension integer.Int
}

// New returns the quotient by a Gröbner basis, reduced or not, of a ring under degrevlex.
func New(ctx context.Context, rng *rand.Rand, r *poly.Ring, basis []*poly.Poly) *Algebra {
	var leading []monomial.Monomial
	for _, f := range basis {
		leading = append(leading, f.LeadingMonomial())
	}
	_, dimension := staircase.Numerator(ctx, leading, nil).AtOne()
	return &Algebra{ctx, rng, r, basis, dimension}
}

// Ring returns the polynomial ring.
func (a *Algebra) Ring() *poly.Ring { return a.ring }

// HasDimension reports whether n is the dimension of a as a vector space.
func (a *Algebra) HasDimension(n int) bool { return a.dimension.Equal(integer.New(n)) }

func (a *Algebra) isDense() bool {
	_, _, words := field.WordPrime(a.ring.Base())
	return (words || a.ring.Base() == field.QQ) && a.dimension.Cmp(integer.New(MaxDense)) <= 0
}

// modularly returns the polynomials of the ring to whose images compute gives. That function sees a
// modulo a prime, with multiplication by the form, and the images of the univariate polynomials.
func (a *Algebra) modularly(to *poly.Ring, form *poly.Poly, univariate []*poly.Poly, compute func(*image, []modp.Poly) []f4.Poly[uint64]) []*poly.Poly {
	all, seed := slices.Concat(a.basis, []*poly.Poly{form}, univariate), a.rng.Uint64()
	run := func(mod modp.Modulus, words []f4.Poly[uint64]) []f4.Poly[uint64] {
		var dense []modp.Poly
		for _, f := range words[len(a.basis)+1:] {
			dense = append(dense, toDense(f))
		}
		return compute(a.newImage(mod, words[:len(a.basis)], words[len(a.basis)], seed), dense)
	}
	if _, p, ok := field.WordPrime(a.ring.Base()); ok {
		return groebner.FromWords(to, run(modp.New(p), groebner.Words(all...)))
	}
	exact := groebner.Rationals(all...)
	return groebner.FromRationals(to, f4.Lift(a.ctx, a.rng, func(mod modp.Modulus) ([]f4.Poly[uint64], bool) {
		words, ok := f4.Image(a.ctx, exact, mod)
		if !ok {
			return nil, false
		}
		return run(mod, words), true
	}))
}

// MinimalPolynomial returns the monic minimal polynomial of a form, in a ring with one variable.
func (a *Algebra) MinimalPolynomial(form *poly.Poly) *poly.Poly {
	n := a.ring.NumVars()
	wide := a.ring.Extend("t")
	line := wide.Select(n)
	if !a.isDense() {
		graph := groebner.New(wide, a.basis...).With(wide.Var(n).Sub(wide.Import(form)))
		return graph.Eliminate(a.ctx, groebner.Others(n, nil), line).Gens()[0]
	}
	return a.modularly(line, form, nil, func(m *image, _ []modp.Poly) []f4.Poly[uint64] {
		return []f4.Poly[uint64]{fromDense(m.minimalPolynomial())}
	})[0]
}

// FactorDegrees returns the degrees of the irreducible factors of the characteristic polynomial of a
// form, over QQ modulo a random prime. It returns nil unless that polynomial is squarefree. Otherwise the
// algebra is reduced, and the dimension of any factor of it is a sum of some of the degrees.
func (a *Algebra) FactorDegrees(form *poly.Poly) []int {
	if !a.isDense() {
		return nil
	}
	words := groebner.New(a.ring, append(slices.Clip(a.basis), form)...).ModuloRandomPrime(a.ctx, a.rng)
	_, p, _ := field.WordPrime(words.Ring().Base())
	all, mod := groebner.Words(words.Gens()...), modp.New(p)
	f := a.newImage(mod, all[:len(a.basis)], all[len(a.basis)], a.rng.Uint64()).minimalPolynomial()
	if !a.HasDimension(f.Degree()) || !mod.PolyIsSquarefree(a.ctx, f) {
		return nil
	}
	return mod.PolyFactorDegrees(a.ctx, f)
}

// Adjoin returns the ideal I + f(form), for a univariate f.
func (a *Algebra) Adjoin(form, f *poly.Poly) *groebner.Ideal {
	if !a.isDense() || f.Degree() <= 2 {
		value := work.Must(poly.Compose(a.ctx, f, a.ring, []*poly.Poly{form}))
		return groebner.New(a.ring, append(slices.Clip(a.basis), value)...).Reduced(a.ctx)
	}
	return groebner.FromBasis(a.ring, a.modularly(a.ring, form, []*poly.Poly{f}, func(m *image, f []modp.Poly) []f4.Poly[uint64] {
		return m.adjoin(f[0])
	}))
}

// Split returns the ideals I + f(form), for coprime f whose product is the minimal polynomial of the form.
func (a *Algebra) Split(form *poly.Poly, factors []*poly.Poly) (parts []*groebner.Ideal) {
	if !a.isDense() {
		for _, f := range factors {
			parts = append(parts, a.Adjoin(form, f))
		}
		return parts
	}
	// The bases are lifted together, each followed by a 1.
	one := f4.Poly[uint64]{Exps: monomial.One(a.ring.NumVars()), Coeffs: []uint64{1}}
	bases := a.modularly(a.ring, form, factors, func(m *image, factors []modp.Poly) (all []f4.Poly[uint64]) {
		for _, basis := range m.split(m.one(), factors) {
			all = append(append(all, basis...), one)
		}
		return all
	})
	for len(bases) > 0 {
		end := slices.IndexFunc(bases, (*poly.Poly).IsConstant)
		parts, bases = append(parts, groebner.FromBasis(a.ring, bases[:end])), bases[end+1:]
	}
	return parts
}

func toDense(f f4.Poly[uint64]) modp.Poly {
	dense := make(modp.Poly, f.Exps[0]+1)
	for i, e := range f.Exps {
		dense[e] = f.Coeffs[i]
	}
	return dense
}

func fromDense(dense modp.Poly) (f f4.Poly[uint64]) {
	for e, c := range slices.Backward(dense) {
		if c != 0 {
			f.Exps, f.Coeffs = append(f.Exps, int32(e)), append(f.Coeffs, c)
		}
	}
	return f
}
