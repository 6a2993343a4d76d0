package staircase

// A set of variables is independent if no generator is a product of them alone. Its complement then
// covers the generators: it meets the support of each. The search for small covers takes the uncovered
// generator with the fewest variables still allowed, and tries each of them, barring it afterwards.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

type coverSearch struct {
	ctx            context.Context
	chosen, barred []bool
	best, limit    int // the size of the least cover so far, and how many of that size to keep
	independent    [][]int
}

// Dimension returns the dimension of the quotient by the ideal of gens in n variables, or -1 if it is 0.
func Dimension(ctx context.Context, gens []monomial.Monomial, n int) int {
	if sets := IndependentSets(ctx, gens, n, 1); len(sets) > 0 {
		return len(sets[0])
	}
	return -1
}

// IndependentSets returns up to limit independent sets of the largest size, favouring the last variables.
func IndependentSets(ctx context.Context, gens []monomial.Monomial, n, limit int) [][]int {
	s := coverSearch{ctx: ctx, chosen: make([]bool, n), barred: make([]bool, n), best: n + 1, limit: limit}
	supports := make([][]int, len(gens))
	for i, m := range gens {
		supports[i] = m.Support()
	}
	s.extend(supports, 0)
	return s.independent
}

func (s *coverSearch) extend(uncovered [][]int, size int) {
	work.Check(s.ctx)
	if least := size + s.disjoint(uncovered); least > s.best || least == s.best && len(s.independent) == s.limit {
		return
	}
	if len(uncovered) == 0 {
		s.record(size)
		return
	}
	narrowest := slices.MinFunc(uncovered, func(a, b []int) int { return s.allowed(a) - s.allowed(b) })
	choices := slices.DeleteFunc(slices.Clone(narrowest), func(v int) bool { return s.barred[v] })
	for _, v := range choices {
		s.chosen[v] = true
		s.extend(slices.DeleteFunc(slices.Clone(uncovered), func(support []int) bool { return slices.Contains(support, v) }), size+1)
		s.chosen[v], s.barred[v] = false, true
	}
	for _, v := range choices {
		s.barred[v] = false
	}
}

func (s *coverSearch) allowed(support []int) (count int) {
	for _, v := range support {
		if !s.barred[v] {
			count++
		}
	}
	return count
}

// disjoint counts supports that share no allowed variable, each of which needs a variable of its own.
func (s *coverSearch) disjoint(supports [][]int) (count int) {
	used := make([]bool, len(s.chosen))
	for _, support := range slices.Backward(supports) {
		if !slices.ContainsFunc(support, func(v int) bool { return used[v] }) {
			count++
			for _, v := range support {
				used[v] = !s.barred[v]
			}
		}
	}
	return count
}

func (s *coverSearch) record(size int) {
	if size < s.best {
		s.best, s.independent = size, nil
	}
	set := []int{}
	for v, chosen := range s.chosen {
		if !chosen {
			set = append(set, v)
		}
	}
	s.independent = append(s.independent, set)
}

// Taylor returns the coefficient of (1-t)ʲ when s is written in powers of 1-t.
func (s Series) Taylor(j int) (sum integer.Int) {
	for _, term := range s {
		c := term.Coeff
		for i := 0; i < j && !c.IsZero(); i++ {
			c = c.MulInt(i - term.Degree).Div(integer.New(i + 1))
		}
		sum = sum.Add(c)
	}
	return sum
}

// AtOne returns the order to which s vanishes at 1 and its first Taylor coefficient that is not zero. For
// a numerator with all weights 1 these are the codimension and the degree. Both are 0 if s is zero.
func (s Series) AtOne() (order int, coeff integer.Int) {
	for ; len(s) > 0; order++ {
		if coeff = s.Taylor(order); !coeff.IsZero() {
			break
		}
	}
	return order, coeff
}

// OfWeight returns the monomials of a given weight outside the ideal of gens.
func OfWeight(ctx context.Context, gens []monomial.Monomial, weights []int, weight int) (found []monomial.Monomial) {
	const limit = 10_000_000
	m := monomial.One(len(weights))
	var fill func(v, left int)
	fill = func(v, left int) {
		work.Check(ctx)
		if v == len(m) {
			if len(found) == limit {
				work.Failf(algebra.ErrTooLarge, "there are more than %d such monomials", limit)
			}
			if left == 0 {
				found = append(found, slices.Clone(m))
			}
			return
		}
		first := 0
		if v == len(m)-1 {
			first = left / weights[v]
		}
		for e := first; e*weights[v] <= left; e++ {
			m[v] = monomial.Exponent(int64(e))
			if slices.ContainsFunc(gens, func(g monomial.Monomial) bool { return g.Divides(m) }) {
				break
			}
			fill(v+1, left-e*weights[v])
		}
		m[v] = 0
	}
	if weight >= 0 {
		fill(0, weight)
	}
	return found
}
