package f4

import (
	"fmt"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// system is a list of polynomials in n variables, with their terms in any order.
type system struct {
	n     int
	polys []terms
}

func (s *system) term(c int, variables ...int) term {
	m := monomial.One(s.n)
	for _, x := range variables {
		m[x]++
	}
	return term{m, integer.Fraction(c, 1)}
}

func (s system) in(kind monomial.Kind, p uint64) (Ring, []terms) {
	r := reference{Ring{Order: monomial.NewOrder(kind, s.n)}, p}
	var gens []terms
	for _, f := range s.polys {
		gens = append(gens, r.collect(f))
	}
	return r.Ring, gens
}

func katsura(n int) system {
	s := system{n: n + 1}
	linear := terms{s.term(-1), s.term(1, 0)}
	for m := range n {
		f := terms{s.term(-1, m)}
		for k := m - n; k <= n; k++ {
			f = append(f, s.term(1, max(k, -k), max(m-k, k-m)))
		}
		s.polys, linear = append(s.polys, f), append(linear, s.term(2, m+1))
	}
	s.polys = append(s.polys, linear)
	return s
}

func cyclic(n int) system {
	s := system{n: n, polys: make([]terms, n)}
	for i := range n {
		var run []int
		for k := range n {
			run = append(run, (i+k)%n)
			if k < n-1 || i == 0 {
				s.polys[k] = append(s.polys[k], s.term(1, run...))
			}
		}
	}
	s.polys[n-1] = append(s.polys[n-1], s.term(-1))
	return s
}

func eco(n int) system {
	s := system{n: n}
	linear := terms{s.term(1)}
	for k := range n - 1 {
		f := terms{s.term(-k - 1), s.term(1, k, n-1)}
		for i := range n - k - 2 {
			f = append(f, s.term(1, i, i+k+1, n-1))
		}
		s.polys, linear = append(s.polys, f), append(linear, s.term(1, k))
	}
	s.polys = append(s.polys, linear)
	return s
}

func noon(n int) system {
	s := system{n: n}
	for a := range n {
		f := terms{s.term(10), s.term(-11, a)}
		for b := range n {
			if b != a {
				f = append(f, s.term(10, a, b, b))
			}
		}
		s.polys = append(s.polys, f)
	}
	return s
}

// minors returns the 2×2 minors of a generic matrix.
func minors(rows, cols int) system {
	s := system{n: rows * cols}
	for a := range s.n {
		for b := a; b < s.n; b++ {
			if a/cols < b/cols && a%cols < b%cols {
				s.polys = append(s.polys, terms{s.term(1, a, b), s.term(-1, a/cols*cols+b%cols, b/cols*cols+a%cols)})
			}
		}
	}
	return s
}

func (s system) withoutLast() system { return system{s.n, s.polys[:len(s.polys)-1]} }

func BenchmarkBasis(b *testing.B) {
	const p, drl, lex = 1<<30 + 3, monomial.DegRevLex, monomial.Lex
	for _, c := range []struct {
		name   string
		system system
		kind   monomial.Kind
		p      uint64
	}{
		{"katsura2", katsura(2), drl, p}, {"katsura2", katsura(2), lex, p},
		{"katsura2", katsura(2), drl, 0}, {"katsura2", katsura(2), lex, 0},
		{"cyclic5", cyclic(5), drl, p}, {"cyclic5", cyclic(5), drl, 0},
		{"katsura11", katsura(11), drl, p}, {"cyclic8", cyclic(8), drl, p},
		{"eco12", eco(12), drl, p}, {"noon8", noon(8), drl, p}, {"minors7x7", minors(7, 7), drl, p},
		{"katsura10", katsura(10), drl, 32003}, {"katsura10", katsura(10), drl, 1<<31 - 1},
		{"katsura10", katsura(10), drl, 1<<61 - 1},
		{"katsura10", katsura(10), lex, p}, {"cyclic7", cyclic(7), lex, p}, {"curve", katsura(5).withoutLast(), lex, p},
		{"katsura9", katsura(9), drl, 0}, {"cyclic7", cyclic(7), drl, 0}, {"katsura7", katsura(7), lex, 0},
	} {
		b.Run(fmt.Sprintf("%s-%v-%d", c.name, c.kind, c.p), func(b *testing.B) {
			r, gens := c.system.in(c.kind, c.p)
			rational, words := flatten(gens), residues(gens)
			for b.Loop() {
				if c.p == 0 {
					BasisQQ(b.Context(), r, rational, Options{})
				} else {
					Basis(b.Context(), r, c.p, words, Options{})
				}
			}
		})
	}
}

func BenchmarkProof(b *testing.B) {
	r, gens := katsura(6).in(monomial.DegRevLex, 0)
	for b.Loop() {
		BasisQQ(b.Context(), r, flatten(gens), Options{Proof: true})
	}
}

func BenchmarkNormalForms(b *testing.B) {
	const p = 32003
	r, gens := katsura(8).in(monomial.DegRevLex, p)
	basis := Basis(b.Context(), r, p, residues(gens), Options{})
	for b.Loop() {
		NormalForms(b.Context(), r, p, basis, []Poly[uint64]{{monomial.Power(9, 0, 9), []uint64{1}}})
	}
}
