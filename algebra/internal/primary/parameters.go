package primary

// The choice of the independent variables u, and a short cut to a basis over K(u).
//
// A basis for x ≫ u describes every special fibre too, and can be a thousand times larger than what is
// needed over K(u). But a random fibre tells the rank in advance. So the homogeneous computation can stop
// at the first degree whose elements leave that many standard monomials in x.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

const (
	// maxIndependentSets is how many sets of independent variables are compared.
	maxIndependentSets = 200
	// fewTerms is the size of a basis below which any projection will do.
	fewTerms = 150
	// maxRise is how far above the degree of the generators a basis over K(u) is sought by the short cut.
	maxRise = 30
)

// projectionOf projects a to independent variables over which it has a low rank.
func (s *solver) projectionOf(a *groebner.Ideal) *projection {
	u := s.independent(a)
	if groebner.Terms(s.basis(a)) > fewTerms && s.trustsChance(a.Ring()) && s.involves(a, u) {
		if p := s.projectEarly(a, s.lowerRank(a, u)); p != nil {
			return p
		}
	}
	return s.projectTo(a, u)
}

// rankOver returns the degree of a random fibre, or the largest int if that is empty or infinite.
func (s *solver) rankOver(a *groebner.Ideal, u []int) int {
	image := groebner.New(a.Ring(), a.Shortest(s.ctx)...).ModuloRandomPrime(s.ctx, s.rng)
	fibre := slice(image, groebner.Others(a.Ring().NumVars(), u), s.randomPoint(image.Ring(), wide))
	if fibre.Dimension(s.ctx) == 0 {
		if rank, ok := fibre.Degree(s.ctx).Int(); ok {
			return rank
		}
	}
	return math.MaxInt
}

// projectEarly is the short cut. It errs only if all its random fibres are too large, and returns nil if
// it does not reach their degree.
func (s *solver) projectEarly(a *groebner.Ideal, u []int) *projection {
	least, bits := math.MaxInt, min(30, cmp.Or(a.Ring().Characteristic().BitLen(), 30))
	for drawn := 0; drawn < 50; drawn += bits - 5 {
		least = min(least, s.rankOver(a, u))
	}
	if least == math.MaxInt {
		return nil
	}
	n, rank := a.Ring().NumVars(), integer.New(least)
	x := groebner.Others(n, u)
	block, wider := groebner.BlockRing(a.Ring(), x), groebner.BlockRing(a.Ring().Extend("h"), x)
	forms := mapSlice(wider.ImportAll(s.basis(a)), func(f *poly.Poly) *poly.Poly { return f.Homogenize(n) })
	image := groebner.New(wider, forms...).ModuloRandomPrime(s.ctx, s.rng)
	options := groebner.Options{Hilbert: a.Series(s.ctx), MaxDegree: 2}
	for limit := forms[0].Degree() + maxRise; options.MaxDegree <= limit; options.MaxDegree += 1 + options.MaxDegree/8 {
		var leading []monomial.Monomial
		needed := map[string]bool{}
		for _, f := range bySize(groebner.Compute(s.ctx, image.Ring(), image.Gens(), options)) {
			m := f.LeadingMonomial()
			needed[m.Key()] = !slices.ContainsFunc(leading, func(l monomial.Monomial) bool { return l.Divides(m[:len(x)]) })
			leading = append(leading, m[:len(x)])
		}
		if !staircase.IsFinite(leading, len(x)) || !s.count(leading).Equal(rank) {
			continue
		}
		options.Keep = func(lead monomial.Monomial) bool { return needed[lead.Key()] }
		p := s.newProjection(a, u, mapSlice(groebner.Compute(s.ctx, wider, forms, options), func(f *poly.Poly) *poly.Poly {
			return f.MapVars(block, append(groebner.Others(n, nil), -1))
		}))
		if staircase.IsFinite(p.leading, len(x)) && s.count(p.leading).Equal(rank) {
			return p
		}
		break
	}
	return nil
}

// involves reports whether one of the variables occurs in a leading monomial of a.
func (s *solver) involves(a *groebner.Ideal, variables []int) bool {
	return slices.ContainsFunc(s.basis(a), func(f *poly.Poly) bool { return !pick(f.LeadingMonomial(), variables).IsOne() })
}

// lowerRank exchanges variables of u for others as long as that makes a random fibre smaller. The cost of
// a projection grows steeply with its rank, and the initial ideal often hides the natural parameters.
func (s *solver) lowerRank(a *groebner.Ideal, u []int) []int {
	image := groebner.New(a.Ring(), a.Shortest(s.ctx)...).ModuloRandomPrime(s.ctx, s.rng)
	r := image.Ring()
	ranks := map[string]int{}
	rank := func(u []int) int {
		key := fmt.Sprint(u)
		if _, ok := ranks[key]; !ok {
			ranks[key] = s.rankOver(image, u)
		}
		return ranks[key]
	}
	for improved := true; improved; {
		improved = false
		for i := range u {
			for _, v := range groebner.Others(r.NumVars(), u) {
				other := slices.Clone(u)
				other[i] = v
				if slices.Sort(other); rank(u) > 1 && !slices.Contains(u, v) && rank(other) < rank(u) {
					u, improved = other, true
				}
			}
		}
	}
	return u
}

// slice returns a in the variables x, with each other variable set to its entry of point.
func slice(a *groebner.Ideal, x []int, point []field.Element) *groebner.Ideal {
	small := a.Ring().Select(x...)
	return groebner.New(small, mapSlice(a.Gens(), func(f *poly.Poly) *poly.Poly { return restrict(f, small, x, point) })...)
}

// independent returns the independent variables over which the initial ideal of a has the least rank.
func (s *solver) independent(a *groebner.Ideal) []int {
	leading, n := a.GradedBasis(s.ctx).Leading(), a.Ring().NumVars()
	var best []int
	var least integer.Int
	for i, u := range staircase.IndependentSets(s.ctx, leading, n, maxIndependentSets) {
		x := groebner.Others(n, u)
		if rank := s.count(mapSlice(leading, func(m monomial.Monomial) monomial.Monomial { return pick(m, x) })); i == 0 || rank.Cmp(least) < 0 {
			best, least = u, rank
		}
	}
	return best
}

// count returns the number of monomials outside an ideal of dimension zero.
func (s *solver) count(gens []monomial.Monomial) integer.Int {
	_, count := staircase.Numerator(s.ctx, gens, nil).AtOne()
	return count
}

func pick(m monomial.Monomial, variables []int) monomial.Monomial {
	return mapSlice(variables, func(v int) int32 { return m[v] })
}
