package primary

// An equation v = g, with g free of the variable v, makes R/I a quotient of a ring with one variable
// fewer. Substituting g for v keeps every component, and often uncovers factors. It is done as long as the
// polynomials stay small.

import (
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// substitution is an ideal rewritten in fewer variables.
type substitution struct {
	*solver
	ring      *poly.Ring      // the original one
	ideal     *groebner.Ideal // in a ring without the solved variables
	equations []*poly.Poly    // one for each solved variable
	values    []*poly.Poly    // of each variable, in terms of those left
}

// substitute returns f with its variables replaced by the values, of which there is at least one.
func (s *solver) substitute(f *poly.Poly, values []*poly.Poly) *poly.Poly {
	return work.Must(poly.Compose(s.ctx, f, values[0].Ring(), values))
}

// solveLinear removes variables from a, and reports whether it found any to remove.
func (s *solver) solveLinear(a *groebner.Ideal) (*substitution, bool) {
	r := a.Ring()
	change := &substitution{solver: s, ring: r, values: r.Vars()}
	gens, others := a.Gens(), s.basis(a)
	if len(others) <= len(gens) {
		gens, others = others, gens
	}
	var solved []int
	for {
		equation, v := cheapestEquation(slices.Concat(gens, others), gens)
		if equation == nil {
			break
		}
		values := r.Vars()
		values[v] = r.Var(v).Sub(equation.Quo(equation.Derivative(v)))
		replace := func(polys []*poly.Poly) []*poly.Poly {
			return mapSlice(polys, func(f *poly.Poly) *poly.Poly {
				if f.DegreeIn(v) < 1 {
					return f
				}
				return s.substitute(f, values)
			})
		}
		gens = slices.DeleteFunc(replace(gens), (*poly.Poly).IsZero)
		others = slices.DeleteFunc(slices.Clone(others), func(f *poly.Poly) bool { return f.DegreeIn(v) > 0 })
		change.values, change.equations, solved = replace(change.values), append(change.equations, equation), append(solved, v)
	}
	if len(solved) == 0 {
		return nil, false
	}
	small := r.Select(groebner.Others(r.NumVars(), solved)...)
	change.ideal, change.values = groebner.New(small, gens...), small.ImportAll(change.values)
	return change, true
}

// cheapestEquation returns a candidate c·v + g, and v, whose substitution into gens costs least.
func cheapestEquation(candidates, gens []*poly.Poly) (equation *poly.Poly, variable int) {
	least, highest := float64(4*groebner.Terms(gens)+200), 3
	for _, f := range gens {
		highest = max(highest, f.Degree())
	}
	for _, f := range candidates {
		for _, v := range f.Support() {
			if f.DegreeIn(v) != 1 || !f.Derivative(v).IsConstant() {
				continue
			}
			if f.Degree() == 1 {
				return f, v
			}
			cost := 0.0
			for _, g := range gens {
				for _, m := range g.Terms() {
					cost += math.Pow(float64(f.Len()+f.Degree()-2), float64(m[v]))
					if m.Degree()+int(m[v])*(f.Degree()-1) > highest+1 {
						cost = math.Inf(1)
					}
				}
			}
			if cost < least {
				equation, variable, least = f, v, cost
			}
		}
	}
	return equation, variable
}

// apply rewrites a polynomial of the original ring.
func (c *substitution) apply(f *poly.Poly) *poly.Poly { return c.substitute(f, c.values).Monic() }

// restore returns the ideal of the original ring that corresponds to b.
func (c *substitution) restore(b *groebner.Ideal) *groebner.Ideal {
	return groebner.New(c.ring, c.basis(b)...).With(c.equations...)
}
