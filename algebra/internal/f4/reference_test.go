package f4

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// reference is Buchberger's algorithm, written to be plainly right. A prime of 0 means ℚ.
type reference struct {
	Ring
	p uint64
}

type term struct {
	m monomial.Monomial
	c integer.Rat
}

type terms []term

func (r reference) normal(c integer.Rat) integer.Rat {
	if r.p == 0 {
		return c
	}
	p := integer.FromUint64(r.p)
	inverse, _ := integer.InvMod(c.Den(), p)
	return c.Num().Mul(inverse).Mod(p).Rat()
}

func (r reference) collect(f terms) (sum terms) {
	slices.SortStableFunc(f, func(a, b term) int { return r.Order.Compare(b.m, a.m) })
	for _, t := range f {
		if n := len(sum) - 1; n >= 0 && sum[n].m.Equal(t.m) {
			t.c, sum = t.c.Add(sum[n].c), sum[:n]
		}
		if t.c = r.normal(t.c); !t.c.IsZero() {
			sum = append(sum, t)
		}
	}
	return sum
}

// cancel returns f less the multiple of g that leads with t.
func (r reference) cancel(f, g terms, t term) terms {
	f = slices.Clone(f)
	m, c := t.m.Div(g[0].m), r.normal(t.c.Div(g[0].c).Neg())
	for _, u := range g {
		f = append(f, term{u.m.Mul(m), u.c.Mul(c)})
	}
	return r.collect(f)
}

func (r reference) sameComponent(a, b monomial.Monomial) bool {
	return !r.Module || a[r.Component] == b[r.Component]
}

func (r reference) remainder(f terms, basis []terms) (rest terms) {
	for len(f) > 0 {
		i := slices.IndexFunc(basis, func(g terms) bool { return g[0].m.Divides(f[0].m) && r.sameComponent(g[0].m, f[0].m) })
		if i < 0 {
			rest, f = append(rest, f[0]), f[1:]
		} else {
			f = r.cancel(f, basis[i], f[0])
		}
	}
	return rest
}

// basis gives up, and returns false, where it would be slow.
func (r reference) basis(gens []terms) ([]terms, bool) {
	var basis []terms
	for queue := slices.Clone(gens); ; {
		queue = slices.DeleteFunc(queue, func(f terms) bool { return len(f) == 0 })
		if len(queue) == 0 {
			break
		}
		slices.SortStableFunc(queue, func(f, g terms) int { return r.Order.Compare(f[0].m, g[0].m) })
		f := r.remainder(queue[0], basis)
		if queue = queue[1:]; len(f) == 0 {
			continue
		}
		f = r.cancel(nil, f, term{f[0].m, integer.Fraction(-1, 1)})
		if len(basis) > 22 || len(f) > 25 || f[len(f)-1].c.Den().BitLen() > 200 {
			return nil, false
		}
		for _, g := range basis {
			if r.sameComponent(f[0].m, g[0].m) {
				t := term{f[0].m.LCM(g[0].m), integer.Fraction(1, 1)}
				queue = append(queue, r.cancel(r.cancel(nil, f, term{t.m, t.c.Neg()}), g, t))
			}
		}
		basis = append(basis, f)
	}
	for i := len(basis) - 1; i >= 0; i-- {
		others := slices.Delete(slices.Clone(basis), i, i+1)
		if basis[i] = r.remainder(basis[i], others); len(basis[i]) == 0 {
			basis = others
		}
	}
	slices.SortFunc(basis, func(f, g terms) int { return r.Order.Compare(g[0].m, f[0].m) })
	return basis, true
}

func flatten(list []terms) []Poly[integer.Rat] {
	polys := make([]Poly[integer.Rat], len(list))
	for i, f := range list {
		for _, t := range f {
			polys[i].Exps, polys[i].Coeffs = append(polys[i].Exps, t.m...), append(polys[i].Coeffs, t.c)
		}
	}
	return polys
}

// residues converts polynomials whose coefficients are reduced already.
func residues(list []terms) []Poly[uint64] {
	polys := make([]Poly[uint64], len(list))
	for i, f := range flatten(list) {
		polys[i].Exps = f.Exps
		for _, c := range f.Coeffs {
			polys[i].Coeffs = append(polys[i].Coeffs, c.Num().Big().Uint64())
		}
	}
	return polys
}
