package ideal

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/primary"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Component is one ideal of a primary decomposition.
type Component struct {
	Primary   *Ideal
	Prime     *Ideal // the radical of Primary
	Dimension int
	Degree    integer.Int // of the prime
	// Multiplicity is the length of the primary ideal at its prime: the ratio of their degrees.
	Multiplicity integer.Int
	// Embedded says that the prime contains another. Primary is then one choice among many.
	Embedded bool
}

// PrimaryDecomposition returns primary ideals with distinct radicals whose intersection is a, none of
// which can be left out. They come by decreasing dimension, then by increasing degree of the prime, and
// then by its basis. The whole ring has none.
func (a *Ideal) PrimaryDecomposition(ctx context.Context) (_ []Component, err error) {
	defer work.Catch(&err)
	return slices.Clone(a.components.Get(func() (components []Component) {
		for _, c := range primary.Decompose(ctx, a.core) {
			if c.Prime.IsOne(ctx) { // it misses the origin of a local ring
				continue
			}
			component := primeComponent(ctx, c.Prime)
			if c.Primary != c.Prime {
				component.Primary, component.Multiplicity = wrap(c.Primary), globalDegree(ctx, c.Primary).Div(globalDegree(ctx, c.Prime))
				component.Primary.primes.Set([]*Ideal{component.Prime})
				component.Primary.components.Set([]Component{component})
			}
			component.Embedded = c.Primary != c.Prime && slices.ContainsFunc(components, func(d Component) bool {
				return d.Dimension > component.Dimension && c.Prime.Includes(ctx, d.Prime.core)
			})
			components = append(components, component)
		}
		return components
	})), nil
}

// globalDegree returns the degree that a has in the polynomial ring, whatever the order.
func globalDegree(ctx context.Context, a *groebner.Ideal) integer.Int {
	return a.WithOrder(groebner.Graded(a.Ring()).Order()).Degree(ctx)
}

// primeComponent returns the decomposition of a prime ideal, which the result remembers.
func primeComponent(ctx context.Context, p *groebner.Ideal) Component {
	prime := wrap(p)
	c := Component{Primary: prime, Prime: prime, Dimension: p.Dimension(ctx), Degree: p.Degree(ctx), Multiplicity: integer.New(1)}
	if prime.isMixed() {
		c.Degree = globalDegree(ctx, p)
	}
	prime.primes.Set([]*Ideal{prime})
	prime.components.Set([]Component{c})
	return c
}

// AssociatedPrimes returns the primes of [Ideal.PrimaryDecomposition].
func (a *Ideal) AssociatedPrimes(ctx context.Context) ([]*Ideal, error) {
	components, err := a.PrimaryDecomposition(ctx)
	return mapSlice(components, func(c Component) *Ideal { return c.Prime }), err
}

// MinimalPrimes returns the associated primes that are not embedded: the irreducible components.
func (a *Ideal) MinimalPrimes(ctx context.Context) (_ []*Ideal, err error) {
	defer work.Catch(&err)
	return slices.Clone(a.minimalPrimes(ctx)), nil
}

func (a *Ideal) minimalPrimes(ctx context.Context) []*Ideal {
	return a.primes.Get(func() (primes []*Ideal) {
		components, ok := a.components.Peek()
		if !ok {
			for _, p := range primary.MinimalPrimes(ctx, a.core) {
				if !p.IsOne(ctx) {
					components = append(components, primeComponent(ctx, p))
				}
			}
		}
		for _, c := range components {
			if !c.Embedded {
				primes = append(primes, c.Prime)
			}
		}
		return primes
	})
}

// TriangularSets returns the lexicographic bases of the primes of an ideal of dimension zero. Each has
// one element for each variable, monic in it and free of the earlier ones.
func (a *Ideal) TriangularSets(ctx context.Context) (_ []*Ideal, err error) {
	defer work.Catch(&err)
	if d := a.core.Dimension(ctx); d > 0 {
		work.Rejectf("a triangular decomposition needs finitely many solutions, but the ideal has dimension %d", d)
	}
	lex := a.Ring().WithOrder(monomial.NewOrder(monomial.Lex, a.Ring().NumVars()))
	return mapSlice(a.minimalPrimes(ctx), func(p *Ideal) *Ideal {
		basis := work.Must(p.BasisUnder(ctx, lex.Order()))
		slices.Reverse(basis)
		return New(lex, basis...)
	}), nil
}

// Radical returns the ideal of the polynomials that have a power in a.
func (a *Ideal) Radical(ctx context.Context) (_ *Ideal, err error) {
	defer work.Catch(&err)
	if primes, ok := a.primes.Peek(); ok && len(primes) == 1 {
		return primes[0], nil
	}
	return a.radical.Get(func() *Ideal { return wrap(primary.Radical(ctx, a.core)) }), nil
}

// EquidimensionalParts returns, for each dimension that has a primary component, the intersection of the
// components of that dimension. The largest dimension comes first.
func (a *Ideal) EquidimensionalParts(ctx context.Context) (parts []*Ideal, err error) {
	defer work.Catch(&err)
	groups := map[int][]*groebner.Ideal{}
	for _, c := range work.Must(a.PrimaryDecomposition(ctx)) {
		groups[c.Dimension] = append(groups[c.Dimension], c.Primary.core)
	}
	if len(groups) == 1 {
		return []*Ideal{a}, nil
	}
	for d := a.core.Dimension(ctx); d >= 0; d-- {
		if groups[d] != nil {
			parts = append(parts, wrap(groebner.Intersect(ctx, a.Ring(), groups[d]...)))
		}
	}
	return parts, nil
}

// IsRadical reports whether a is its own radical.
func (a *Ideal) IsRadical(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	return a.core.Equal(ctx, work.Must(a.Radical(ctx)).core), nil
}

// IsPrime reports whether the quotient ring is a domain.
func (a *Ideal) IsPrime(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	primes := a.minimalPrimes(ctx)
	return len(primes) == 1 && a.core.Equal(ctx, primes[0].core), nil
}

// IsPrimary reports whether a has exactly one associated prime.
func (a *Ideal) IsPrimary(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	if _, known := a.components.Peek(); known || !a.Ring().Order().IsGlobal() {
		return len(work.Must(a.PrimaryDecomposition(ctx))) == 1, nil
	}
	return len(a.minimalPrimes(ctx)) == 1 && primary.IsPrimary(ctx, a.core), nil
}

// IsMaximal reports whether the quotient ring is a field.
func (a *Ideal) IsMaximal(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	if a.isMixed() && a.core.Dimension(ctx) > 0 && work.Must(a.IsPrime(ctx)) {
		a.requireGlobal("telling whether this prime is maximal")
	}
	return a.core.Dimension(ctx) == 0 && work.Must(a.IsPrime(ctx)), nil
}
