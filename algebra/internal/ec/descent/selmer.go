package descent

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/cubic"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/gf2"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Selmer is the 2-Selmer group. Its elements are vectors of coordinates on a basis.
type Selmer struct {
	*Curve
	GRH bool // that no element is missing rests on GRH

	basis   []cubic.Element
	extra   []work.Cache[[]integer.Int] // the good primes in the norm of each
	probes  []*cubic.Completion         // enough of them to tell the elements apart
	classes gf2.Span                    // of the basis, at the probes
}

// Selmer returns the 2-Selmer group, or nil if the cubic field is beyond the limits. The root number of
// the curve serves as a check: it gives the parity of the rank of the group, by a theorem of Monsky.
func (c *Curve) Selmer(ctx context.Context, rootNumber int, limits cubic.Limits) *Selmer {
	s := &Selmer{Curve: c}
	if len(c.roots) > 0 {
		candidates := c.secondDescent(ctx)
		for _, v := range gf2.Kernel(c.obstructions(ctx, candidates)) {
			s.basis = append(s.basis, c.ring.Product(selected(candidates, v)))
		}
	} else if !s.fromUnits(ctx, limits) {
		return nil
	}
	for _, delta := range s.basis {
		if c.obstruction(delta).Top() >= 0 || !c.ring.Norm(delta).IsSquare() {
			work.Failf(algebra.ErrSelfCheck, "an element of the 2-Selmer group fails a local condition")
		}
	}
	if 1-2*((s.Rank()-c.TorsionRank())&1) != rootNumber {
		work.Failf(algebra.ErrSelfCheck, "the 2-Selmer group has rank %d, which does not fit the root number", s.Rank())
	}
	s.extra = make([]work.Cache[[]integer.Int], s.Rank())
	s.chooseProbes(ctx)
	return s
}

func (c *Curve) obstructions(ctx context.Context, elements []cubic.Element) []gf2.Vector {
	rows := make([]gf2.Vector, len(elements))
	for i, x := range elements {
		work.Check(ctx)
		rows[i] = c.obstruction(x)
	}
	return rows
}

// fromUnits cuts the group out of the elements of the cubic field with even valuations at the primes
// where the local points have them.
func (s *Selmer) fromUnits(ctx context.Context, limits cubic.Limits) bool {
	var ramified []integer.Int
	for _, v := range s.places {
		if v.ramified {
			ramified = append(ramified, v.prime)
		}
	}
	units := s.ring.Units(ctx, ramified, limits)
	if units == nil {
		return false
	}
	factors, rows := s.obstructions(ctx, units.Factors), make([]gf2.Vector, len(units.Basis))
	for i, v := range units.Basis {
		rows[i] = v.Combine(factors)
	}
	kernel := gf2.Kernel(rows)
	s.GRH, s.basis = units.GRH, make([]cubic.Element, len(kernel))
	work.Spread(ctx, len(kernel), 2000*len(factors), func(i int) { s.basis[i] = units.Product(ctx, kernel[i].Combine(units.Basis)) })
	return true
}

// chooseProbes takes primes until the basis is seen to be independent, and then some more, so that a
// class outside the group is unlikely to pass for one inside.
func (s *Selmer) chooseProbes(ctx context.Context) {
	for _, v := range s.places[1:] {
		s.probes = append(s.probes, v.completion)
	}
	for p := uint64(20); s.classes.Rank() < s.Rank() || p == 20; {
		if len(s.probes) > len(s.places)+200+4*s.Rank() {
			work.Failf(algebra.ErrSelfCheck, "the basis of the 2-Selmer group is not independent")
		}
		for range 10 + 2*s.Rank() {
			p = modp.NextPrime(p)
			s.probes = append(s.probes, s.ring.Complete(ctx, integer.FromUint64(p)))
		}
		s.classes = gf2.Span{}
		for _, delta := range s.basis {
			s.classes.Add(s.probe(delta))
		}
	}
}

func (s *Selmer) probe(x cubic.Element) gf2.Vector {
	words := make(gf2.Vector, len(s.probes))
	for i, completion := range s.probes {
		words[i] = completion.Class(x)
	}
	return words
}

// Rank returns the dimension of the group.
func (s *Selmer) Rank() int { return len(s.basis) }

// Class returns the element that a rational point gives, and unwinds if the group does not hold it.
func (s *Selmer) Class(p weierstrass.Point) gf2.Vector {
	coordinates, rest := s.classes.Reduce(s.probe(s.image(p)))
	if rest.Top() >= 0 {
		work.Failf(algebra.ErrSelfCheck, "a rational point lies outside the 2-Selmer group that was computed")
	}
	return coordinates
}

// Classes returns a basis of the elements that some rational points generate.
func (s *Selmer) Classes(points []weierstrass.Point) (basis []gf2.Vector) {
	for _, p := range points {
		basis = append(basis, s.Class(p))
	}
	return Beyond(nil, basis)
}

// Basis returns the unit vectors.
func (s *Selmer) Basis() []gf2.Vector {
	basis := make([]gf2.Vector, s.Rank())
	for i := range basis {
		basis[i] = gf2.Unit(i)
	}
	return basis
}

// Beyond returns those of the vectors that are independent of the known ones and of each other.
func Beyond(known, vectors []gf2.Vector) []gf2.Vector {
	var span gf2.Span
	for _, v := range known {
		span.Add(v)
	}
	return slices.DeleteFunc(slices.Clone(vectors), func(v gf2.Vector) bool { return !span.Add(v) })
}

// element returns a representative, and the good primes in its norm.
func (s *Selmer) element(ctx context.Context, v gf2.Vector) (delta cubic.Element, primes []integer.Int) {
	for i := range v.Ones() {
		primes = union(primes, s.extra[i].Get(func() []integer.Int {
			root := s.ring.Norm(s.basis[i]).CoprimePart(integer.Product(s.primes)).Sqrt()
			return work.Must(integer.Factor(ctx, root)).Primes()
		})...)
	}
	return s.ring.Product(selected(s.basis, v)), primes
}
