// Package polytest makes rings and polynomials for tests.
package polytest

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// GF returns the field with p elements.
func GF(p int64) *field.Prime { return work.Must(field.NewPrime(integer.New(p))) }

// Ring returns the ring in names such as "x,y", with the named order or else degrevlex.
func Ring(base field.Ring, names string, order ...string) *poly.Ring {
	list := strings.Split(strings.ReplaceAll(names, " ", ""), ",")
	return work.Must(poly.NewRing(base, list, work.Must(monomial.ParseOrder(append(order, "degrevlex")[0], len(list)))))
}

// Random returns a sum of random terms of total degree at most degree, with integer coefficients of size
// at most bound.
func Random(rng *rand.Rand, r *poly.Ring, terms, degree, bound int) *poly.Poly {
	sum := r.NewBuilder(terms)
	for range terms {
		m := monomial.One(r.NumVars())
		for range rng.IntN(degree + 1) {
			m[rng.IntN(len(m))]++
		}
		sum.Add(field.Int(r.Base(), rng.IntN(2*bound+1)-bound), m)
	}
	return sum.Poly()
}

// Parse reads a polynomial written with + - * / ^ and brackets. Besides the variables, it knows each given
// constant, such as the generator of a number field, by its text.
func Parse(r *poly.Ring, text string, constants ...field.Element) *poly.Poly {
	p := parser{r, strings.Join(strings.Fields(text), ""), constants}
	f := p.sum()
	if p.rest != "" {
		work.Rejectf("cannot read %q", p.rest)
	}
	return f
}

// ParseAll reads polynomials with commas between them.
func ParseAll(r *poly.Ring, text string, constants ...field.Element) (polys []*poly.Poly) {
	for part := range strings.SplitSeq(text, ",") {
		polys = append(polys, Parse(r, part, constants...))
	}
	return polys
}

type parser struct {
	ring      *poly.Ring
	rest      string
	constants []field.Element
}

func (p *parser) take(token string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, token)
	return found
}

func (p *parser) word() string {
	rest := strings.TrimLeftFunc(p.rest, func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' })
	word := p.rest[:len(p.rest)-len(rest)]
	p.rest = rest
	return word
}

func (p *parser) sum() *poly.Poly {
	terms := []*poly.Poly{p.product()}
	for p.take("+") || strings.HasPrefix(p.rest, "-") {
		terms = append(terms, p.product())
	}
	return p.ring.Sum(terms...)
}

func (p *parser) product() *poly.Poly {
	for f := p.power(); ; {
		switch {
		case p.take("*"):
			f = f.Mul(p.power())
		case p.take("/"):
			f = f.Quo(p.power())
		default:
			return f
		}
	}
}

func (p *parser) power() *poly.Poly {
	if p.take("-") {
		return p.power().Neg()
	}
	f := p.atom()
	if p.take("^") {
		return f.Pow(work.Must(strconv.Atoi(p.word())))
	}
	return f
}

func (p *parser) atom() *poly.Poly {
	if p.take("(") {
		defer p.take(")")
		return p.sum()
	}
	word := p.word()
	if v := slices.Index(p.ring.Names(), word); v >= 0 {
		return p.ring.Var(v)
	}
	if i := slices.IndexFunc(p.constants, func(c field.Element) bool { return c.String() == word }); i >= 0 {
		return p.ring.Import(p.constants[i])
	}
	n, ok := integer.Parse(word)
	if !ok {
		work.Rejectf("cannot read %q", word+p.rest)
	}
	return p.ring.Import(n)
}
