package free

// A vector is handed to the engines as one polynomial, in which basis vector i is a monomial tᵃ·hᵇ·eᶜ.
//
// The exponent c numbers the basis vectors, from the last. The exponent b makes up the degree, so the order
// "degree, then reverse lexicographic" on h and the variables respects the grading of the module. The
// variable t comes first in the order, and lets some basis vectors outrank all multiples of the others.
//
// Package f4 knows that c is no true exponent. For the fields that it does not serve, eᶜ becomes eᶜ·fʳ⁻¹⁻ᶜ,
// where r is the rank, and all monomials of degree r in e and f join the generators. Then no basis vector
// divides another, every S-polynomial between two of them vanishes, and any engine for ideals will do.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

type encoding struct {
	Module
	wide   *poly.Ring
	units  []monomial.Monomial // the basis vectors
	x, e   int                 // the slots of the first variable and of e
	offset int                 // the degree of an encoded vector, less its own
	tuned  bool                // package f4 serves the field
}

// newEncoding takes the exponents of t, or nil, and an order on the variables that ignores the grading, or nil.
func newEncoding(f Module, priority []int, order *monomial.Order) *encoding {
	n := f.Ring.NumVars()
	_, _, words := field.WordPrime(f.Ring.Base())
	c := &encoding{Module: f, x: 1, tuned: words || f.Ring.Base() == field.QQ}
	block := monomial.Block{Size: n + 1}
	if weights := f.Ring.Order().Weights(); weights != nil {
		block.Weights = append([]int{1}, weights...)
	}
	whole := monomial.Blocks(block)
	if order != nil {
		whole, c.x = *order, 0
	}
	h := c.x - 1
	if priority != nil {
		whole, c.x, h = monomial.NewOrder(monomial.Lex, 1).Then(whole), c.x+1, h+1
	} else {
		priority = make([]int, f.Rank())
	}
	c.e = c.x + n
	if whole = whole.Then(monomial.NewOrder(monomial.Lex, 1)); !c.tuned {
		whole = whole.Then(monomial.NewOrder(monomial.Lex, 1))
	}
	c.wide = poly.Over(f.Ring.Base(), slices.Repeat([]string{"slot"}, whole.Len())...).WithOrder(whole)
	for i, d := range f.Degrees {
		if i == 0 || priority[i]-d > c.offset {
			c.offset = priority[i] - d
		}
	}
	for i, d := range f.Degrees {
		unit := monomial.One(whole.Len())
		unit[0] = int32(priority[i])
		if order == nil {
			unit[h] = monomial.Exponent(int64(d + c.offset - priority[i]))
		}
		if unit[c.e] = int32(f.Rank() - 1 - i); !c.tuned {
			unit[c.e+1] = int32(i)
		}
		c.units = append(c.units, unit)
	}
	return c
}

// encode takes vectors that may lack their last entries.
func (c *encoding) encode(ctx context.Context, vectors []Vector) []*poly.Poly {
	polys, term := make([]*poly.Poly, len(vectors)), monomial.One(c.wide.NumVars())
	for j, v := range vectors {
		work.Check(ctx)
		sum := c.wide.NewBuilder(0)
		for i, f := range v {
			for coeff, m := range f.Terms() {
				copy(term, c.units[i])
				copy(term[c.x:], m)
				sum.Add(coeff, term)
			}
		}
		polys[j] = sum.Poly()
	}
	return polys
}

func (c *encoding) split(m monomial.Monomial) (monomial.Monomial, int) {
	return m[c.x:c.e:c.e], c.Rank() - 1 - int(m[c.e])
}

func (c *encoding) decode(ctx context.Context, polys []*poly.Poly) []Vector {
	vectors := make([]Vector, len(polys))
	for j, f := range polys {
		work.Check(ctx)
		vectors[j] = c.FromTerms(f.Len(), func(at int) Term {
			m, i := c.split(f.Monomial(at))
			return Term{f.Coeff(at), m, i}
		})
	}
	return vectors
}

func (c *encoding) engine() f4.Ring {
	return f4.Ring{Order: c.wide.Order(), Module: true, Component: c.e}
}

// basis returns the reduced Gröbner basis. The bound on the degree in opt is for the vectors, and may be ignored.
func (c *encoding) basis(ctx context.Context, vectors []Vector, opt f4.Options) *Basis {
	gens := slices.DeleteFunc(c.encode(ctx, vectors), (*poly.Poly).IsZero)
	opt.MaxDegree += c.offset
	switch _, p, words := field.WordPrime(c.Ring.Base()); {
	case len(gens) == 0:
		return &Basis{c, nil}
	case words:
		return &Basis{c, groebner.FromWords(c.wide, f4.Basis(ctx, c.engine(), p, groebner.Words(gens...), opt))}
	case c.tuned:
		return &Basis{c, groebner.FromRationals(c.wide, f4.BasisQQ(ctx, c.engine(), groebner.Rationals(gens...), opt))}
	}
	for i := range c.Rank() + 1 {
		gens = append(gens, c.wide.Monomial(monomial.Power(c.e+2, c.e, i).With(c.e+1, c.Rank()-i)))
	}
	basis := groebner.Compute(ctx, c.wide, gens, groebner.Options{Drop: opt.Eliminate, Keep: opt.Keep, Proof: opt.Proof})
	return &Basis{c, slices.DeleteFunc(basis, func(f *poly.Poly) bool { return f.LeadingMonomial()[c.e:].Degree() == c.Rank() })}
}

func (c *encoding) reduce(ctx context.Context, basis, polys []*poly.Poly) []*poly.Poly {
	switch _, p, words := field.WordPrime(c.Ring.Base()); {
	case len(basis) == 0 || len(polys) == 0:
		return polys
	case words:
		return groebner.FromWords(c.wide, f4.NormalForms(ctx, c.engine(), p, groebner.Words(basis...), groebner.Words(polys...)))
	case c.tuned:
		return groebner.FromRationals(c.wide, f4.NormalFormsQQ(ctx, c.engine(), groebner.Rationals(basis...), groebner.Rationals(polys...)))
	}
	forms := make([]*poly.Poly, len(polys))
	for i, f := range polys {
		_, forms[i] = work.Must2(poly.Divide(ctx, f, basis...))
	}
	return forms
}
