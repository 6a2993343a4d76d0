package ideal

// Let T be the ideal of the highest forms of the elements of I, of dimension d. If d forms cut T down to the
// origin, then R/T is finite over them, and by induction on the degree so is R/I. The forms are found one
// at a time. Each must avoid the largest components of what is left, which a general linear form does. A
// small field may have none, and there the components are computed and avoided one by one.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/primary"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// NoetherNormalization returns forms that are algebraically independent modulo a, over which the quotient
// ring is a finite module. They are variables or short linear forms, unless the field is too small.
func (a *Ideal) NoetherNormalization(ctx context.Context) (parameters []*poly.Poly, err error) {
	defer work.Catch(&err)
	a.requireGlobal("a Noether normalization")
	if a.core.IsOne(ctx) {
		work.Rejectf("the ideal is the whole ring, so its quotient has no Noether normalization")
	}
	r, rng := groebner.Graded(a.Ring()), work.Rand(a.String())
	top := groebner.New(r, mapSlice(a.core.GradedBasis(ctx).Polys(ctx), func(f *poly.Poly) *poly.Poly { return f.HomogeneousPart(f.Degree()) })...)
	// Reduction modulo a prime can only raise the dimension of a cone, so what cuts it there cuts it here.
	for top = top.ModuloRandomPrime(ctx, rng); top.Dimension(ctx) > 0; {
		f, smaller := nextParameter(ctx, rng, r, top)
		parameters, top = append(parameters, a.Ring().Import(f)), smaller
	}
	slices.Reverse(parameters)
	return parameters, nil
}

// nextParameter returns a form of r that lowers the dimension of a cone, and the smaller cone.
func nextParameter(ctx context.Context, rng *rand.Rand, r *poly.Ring, cone *groebner.Ideal) (*poly.Poly, *groebner.Ideal) {
	const tries = 40
	d, variables := cone.Dimension(ctx), cone.Outside(ctx, r.Vars()...)
	slices.Reverse(variables)
	for i := 0; i < len(variables)+tries || r.Characteristic().IsZero(); i++ {
		var f *poly.Poly
		if attempt := i - len(variables); attempt < 0 {
			f = variables[i]
		} else {
			size := min(len(variables), 2+attempt*len(variables)/(tries/2))
			f = r.Sum(mapSlice(rng.Perm(len(variables))[:size], func(v int) *poly.Poly {
				return variables[v].MulInt(1 + rng.IntN(1+attempt*attempt/tries))
			})...)
		}
		if smaller := cone.Reduced(ctx).With(cone.Ring().Import(f)); smaller.Dimension(ctx) < d {
			return f, smaller
		}
	}
	largest := slices.DeleteFunc(primary.MinimalPrimes(ctx, cone), func(p *groebner.Ideal) bool { return p.Dimension(ctx) < d })
	f := avoid(ctx, variables, largest, true)
	return f, cone.With(f)
}

// avoid returns an element of the ideal of gens that is in none of the primes, of which none contains that
// ideal or another prime. For a form as the result, the gens must be variables and the primes homogeneous.
func avoid(ctx context.Context, gens []*poly.Poly, primes []*groebner.Ideal, form bool) *poly.Poly {
	f := primes[0].Outside(ctx, gens...)[0]
	for i, p := range primes {
		if !p.Contains(ctx, f) {
			continue
		}
		// A multiple of g changes f modulo p, and modulo no earlier prime.
		x, earlier := p.Outside(ctx, gens...)[0], groebner.Intersect(ctx, p.Ring(), primes[:i]...)
		g := slices.MinFunc(p.Outside(ctx, earlier.Gens()...), poly.Compare)
		if !form {
			f = f.Add(g.Mul(x))
			continue
		}
		f = f.Pow((g.Degree() + f.Degree() - 1) / f.Degree())
		f = f.Add(g.Mul(x.Pow(f.Degree() - g.Degree())))
	}
	return f
}
