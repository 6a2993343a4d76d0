package primary

// Let u be a largest set of variables independent modulo I, and x the others. Over the field K(u) the
// ideal has dimension zero, and a Gröbner basis for an order with x ≫ u is one over K(u) as well. If h(u)
// is the product of its leading coefficients there, the hull I : h^∞ is the intersection of the
// components that map onto u-space, and away from h = 0 its ring is free over K[u], of some rank D.
//
// So the characteristic polynomial of an element ℓ(x) commutes with setting u to a point where h ≠ 0. If it
// becomes irreducible there, or has factor degrees at several points that no factorization explains, it
// was irreducible before, and the hull is prime. That proof needs only ideals of dimension zero. Failing
// it, elimination gives the minimal polynomial of ℓ over K(u), whose factors split the hull.
//
// In characteristic p the minimal polynomial f(xᵢ, u) may be irreducible and inseparable. As K is perfect,
// f then has a nonzero derivative by some uⱼ. Exchanging xᵢ and uⱼ lowers the inseparable degree of every
// component, so in the end all are separable, and the hull is radical with a primitive element.

import (
	"cmp"
	"slices"

	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/finite"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

type projection struct {
	*solver
	ideal    *groebner.Ideal
	x, u     []int
	basis    []*poly.Poly        // a minimal Gröbner basis over K(u), in the ring of the ideal
	leading  []monomial.Monomial // its leading monomials, in x alone
	initials []*poly.Poly        // its leading coefficients, in K[u]
}

// projectTo needs u to be independent modulo a.
func (s *solver) projectTo(a *groebner.Ideal, u []int) *projection {
	r := a.Ring()
	// If no leading monomial involves u, the ring is free over K[u] as it stands.
	if !s.involves(a, u) {
		return s.newProjection(a, u, s.basis(a))
	}
	block := groebner.BlockRing(r, groebner.Others(r.NumVars(), u))
	return s.newProjection(a, u, groebner.Compute(s.ctx, block, a.Shortest(s.ctx), groebner.Options{}))
}

// newProjection takes elements of a whose leading monomials, in their own ring, lead in x as well.
func (s *solver) newProjection(a *groebner.Ideal, u []int, basis []*poly.Poly) *projection {
	r := a.Ring()
	p := &projection{solver: s, ideal: a, x: groebner.Others(r.NumVars(), u), u: u}
	type element struct {
		f, initial *poly.Poly
		lead       monomial.Monomial
	}
	elements := mapSlice(basis, func(f *poly.Poly) element {
		lead := f.Ring().Monomial(f.LeadingMonomial())
		g, m := r.Import(f), r.Import(lead).LeadingMonomial()
		for _, v := range u {
			m = m.With(v, 0)
		}
		inX := pick(m, p.x)
		if m.Equal(r.Import(lead).LeadingMonomial()) {
			return element{g, r.Int(1), inX}
		}
		return element{g, g.Filter(func(n monomial.Monomial) bool { return pick(n, p.x).Equal(inX) }).DivMonomial(m), inX}
	})
	slices.SortStableFunc(elements, func(e, f element) int {
		return cmp.Or(cmp.Compare(e.lead.Degree(), f.lead.Degree()), cmp.Compare(e.initial.Degree(), f.initial.Degree()),
			cmp.Compare(e.initial.Len(), f.initial.Len()))
	})
	for _, e := range elements {
		if !slices.ContainsFunc(p.leading, func(m monomial.Monomial) bool { return m.Divides(e.lead) }) {
			p.basis, p.leading, p.initials = append(p.basis, e.f), append(p.leading, e.lead), append(p.initials, e.initial)
		}
	}
	return p
}

// hull returns the intersection of the components on which u stays independent.
func (p *projection) hull() *groebner.Ideal {
	var divisors []*poly.Poly
	for _, h := range p.initials {
		for _, f := range bases(p.factor(h)) {
			if !slices.ContainsFunc(divisors, f.Equal) {
				divisors = append(divisors, f)
			}
		}
	}
	hull := p.ideal
	for divisors = p.zeroDivisors(hull, bySize(divisors)); len(divisors) > 0; {
		trimmed := hull.Trim(p.ctx, divisors[0])
		if divisors = divisors[1:]; trimmed != hull {
			hull, divisors = trimmed, p.zeroDivisors(trimmed, divisors)
		}
	}
	return hull
}

// fibre returns the ring at a random point where no initial vanishes, or nil if it hits on none.
func (p *projection) fibre(bound int) *finite.Algebra {
	r := p.ideal.Ring()
	for range 20 {
		point := p.randomPoint(r, bound)
		if slices.ContainsFunc(p.initials, func(h *poly.Poly) bool { return h.At(point...).IsZero() }) {
			bound++
			continue
		}
		small := r.Select(p.x...)
		return finite.New(p.ctx, p.rng, small, mapSlice(p.basis, func(f *poly.Poly) *poly.Poly { return restrict(f, small, p.x, point) }))
	}
	return nil
}

// provePrime tries to show from fibres that the hull, of the given rank, is prime.
func (p *projection) provePrime(rank int) bool {
	all := groebner.Others(len(p.x), nil)
	if p.sieve(rank, 3, func() []int {
		if fibre := p.fibre(1 << 20); fibre != nil {
			return fibre.FactorDegrees(p.linearForm(fibre.Ring(), all, 1<<20))
		}
		return nil
	}) {
		return true
	}
	// Some Galois groups leave a degree possible modulo every prime.
	return p.irreducibleDegree(p.linearForm(p.ideal.Ring(), p.x, 100), 30) == rank
}

// irreducibleDegree returns the degree of a form at one of two fibres where its minimal polynomial is
// irreducible, or else 0.
func (p *projection) irreducibleDegree(form *poly.Poly, bound int) int {
	for _, bound := range []int{bound, 20 * bound} {
		if fibre := p.fibre(bound); fibre != nil {
			if f := fibre.MinimalPolynomial(fibre.Ring().Import(form)); isIrreducible(p.factor(f)) {
				return f.Degree()
			}
		}
	}
	return 0
}

// restrict returns f in the ring of the variables x, with each other variable set to its entry of point.
func restrict(f *poly.Poly, to *poly.Ring, x []int, point []field.Element) *poly.Poly {
	k, others, sum := to.Base(), groebner.Others(len(point), x), to.NewBuilder(f.Len())
	for c, m := range f.Terms() {
		for _, v := range others {
			if m[v] > 0 {
				c = k.Mul(c, field.PowInt(k, point[v], int(m[v])))
			}
		}
		sum.Add(c, pick(m, x))
	}
	return sum.Poly()
}

func (s *solver) randomPoint(r *poly.Ring, bound int) []field.Element {
	return mapSlice(r.Names(), func(string) field.Element { return s.scalar(r.Base(), bound) })
}

func (s *solver) linearForm(r *poly.Ring, variables []int, bound int) *poly.Poly {
	return r.Sum(mapSlice(variables, func(v int) *poly.Poly { return r.Var(v).Scale(s.scalar(r.Base(), bound)) })...)
}

// split returns a clause for the hull with no member in it, or nil if the hull is prime.
func (p *projection) split(hull *groebner.Ideal) []*poly.Poly {
	r := hull.Ring()
	rank, _ := p.count(p.leading).Int()
	if rank == 1 || p.provePrime(rank) {
		return nil
	}
	for _, f := range bySize(p.basis) {
		factors := slices.DeleteFunc(p.factor(f), func(g factor.Power) bool { return pick(g.Poly.Degrees(), p.x).IsOne() })
		if !isIrreducible(factors) {
			return bases(factors)
		}
	}
	variables := p.promisingVariables()
	for attempt := 0; ; attempt++ {
		var form *poly.Poly
		if attempt < len(variables) {
			form = r.Var(variables[attempt])
		} else {
			form = p.randomForm(attempt - len(variables))
		}
		if r.Characteristic().IsZero() { // fibres are cheap, and nearly always factor as the whole does
			if degree := p.irreducibleDegree(form, 30+attempt); degree == rank {
				return nil
			} else if degree > 0 {
				continue
			}
		}
		f := p.eliminant(hull, form)
		t := f.Ring().NumVars() - 1
		if factors := p.factor(f); !isIrreducible(factors) {
			return mapSlice(bases(factors), func(g *poly.Poly) *poly.Poly {
				return p.substitute(g, append(mapSlice(p.u, r.Var), form))
			})
		}
		if f.DegreeIn(t) == rank {
			return nil
		}
		if attempt < len(variables) && f.Derivative(t).IsZero() {
			u := slices.Clone(p.u)
			u[slices.IndexFunc(f.Gradient(), func(g *poly.Poly) bool { return !g.IsZero() })] = variables[attempt]
			slices.Sort(u)
			return p.projectTo(hull, u).split(hull)
		}
	}
}

// promisingVariables returns the variables of x whose minimal polynomials are worth computing. In
// characteristic zero those are the ones that factor at a fibre, the lowest degree first.
func (p *projection) promisingVariables() (variables []int) {
	fibre := p.fibre(50)
	if fibre == nil || !fibre.Ring().Characteristic().IsZero() {
		variables = slices.Clone(p.x)
		slices.Reverse(variables)
		return variables
	}
	degrees := map[int]int{}
	for i, v := range slices.Backward(p.x) {
		if f := fibre.MinimalPolynomial(fibre.Ring().Var(i)); !isIrreducible(p.factor(f)) {
			variables, degrees[v] = append(variables, v), f.Degree()
		}
	}
	slices.SortStableFunc(variables, func(v, w int) int { return degrees[v] - degrees[w] })
	return variables
}

// randomForm returns a linear form in x. Short ones, whose eliminants cost less, come first where fibres
// can screen them. A finite field may have too few elements for any to be primitive, so there later
// attempts take coefficients from K[u].
func (p *projection) randomForm(attempt int) *poly.Poly {
	r := p.ideal.Ring()
	if r.Characteristic().IsZero() {
		chosen := mapSlice(p.rng.Perm(len(p.x))[:min(len(p.x), 2+attempt/len(p.x))], func(i int) int { return p.x[i] })
		return p.linearForm(r, chosen, 2+attempt)
	}
	form := p.linearForm(r, p.x, 2+attempt*attempt)
	for e := 1; e <= attempt/2; e++ {
		form = form.Add(p.linearForm(r, p.x, 100).Mul(r.Var(p.u[len(p.u)-1]).Pow(e)))
	}
	return form
}

// eliminant returns the minimal polynomial of a form over K(u), primitive in K[u, t].
func (p *projection) eliminant(hull *groebner.Ideal, form *poly.Poly) *poly.Poly {
	r := hull.Ring()
	if v, ok := form.VarIndex(); ok {
		kept := append(slices.Clone(p.u), v)
		eliminated := hull.Eliminate(p.ctx, groebner.Others(r.NumVars(), kept), r)
		return r.Select(kept...).Import(eliminated.Gens()[0])
	}
	wide := r.Extend("t")
	graph := groebner.New(wide, hull.Gens()...).With(wide.Var(r.NumVars()).Sub(wide.Import(form)))
	return graph.Eliminate(p.ctx, p.x, wide.Select(append(slices.Clone(p.u), r.NumVars())...)).Gens()[0]
}
