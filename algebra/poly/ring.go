// Package poly provides polynomials in any number of variables over any [field.Ring].
//
// A polynomial is a list of terms in decreasing order. The operands of one operation must belong to the
// same [Ring]: [Ring.Import] moves a polynomial between rings. An operation with no error result panics
// with an error that wraps one of the kinds in package algebra if rings differ or an exponent overflows.
package poly

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// maxVariables keeps the exponent vectors of a ring's variables within ordinary memory.
const maxVariables = 10_000

// Ring is a polynomial ring with a monomial order. It is a [field.Ring] whose elements are [*Poly].
type Ring struct {
	base   field.Ring
	names  []string
	order  monomial.Order
	matrix work.Cache[[][]int] `archive:"-"`
}

// NewRing returns the ring in the named variables over base.
func NewRing(base field.Ring, names []string, order monomial.Order) (*Ring, error) {
	if len(names) > maxVariables {
		return nil, fmt.Errorf("a ring has at most %d variables, not %d", maxVariables, len(names))
	}
	if order.Len() != len(names) {
		return nil, fmt.Errorf("the order %v is for %d variables, but there are %d", order, order.Len(), len(names))
	}
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		switch {
		case !isName(name):
			return nil, fmt.Errorf("%q cannot name a variable: use a letter, then letters, digits or underscores", name)
		case seen[name]:
			return nil, fmt.Errorf("the variable %s is named twice", name)
		case slices.Contains(generatorNames(base), name):
			return nil, fmt.Errorf("the name %s is taken by a generator of %v", name, base)
		}
		seen[name] = true
	}
	return &Ring{base: base, names: slices.Clone(names), order: order}, nil
}

// Over returns the ring over base, in degrevlex order, with a variable for each name. A name that is
// taken gets a number. It suits rings for intermediate results.
func Over(base field.Ring, names ...string) *Ring {
	return (&Ring{base: base}).Extend(names...)
}

func isName(name string) bool {
	for i, c := range name {
		if !unicode.IsLetter(c) && (i == 0 || c != '_' && !unicode.IsDigit(c) && !unicode.IsMark(c)) {
			return false
		}
	}
	return name != ""
}

// generatorNames lists the names in use in k and the rings that it is built on.
func generatorNames(k field.Ring) (names []string) {
	if named, ok := k.(interface{ Names() []string }); ok {
		names = named.Names()
	}
	if built, ok := k.(interface{ Base() field.Ring }); ok && !built.Base().Same(k) {
		return slices.Concat(names, generatorNames(built.Base()))
	}
	return names
}

// Base returns the ring of coefficients.
func (r *Ring) Base() field.Ring { return r.base }

// Names returns the names of the variables, which the caller must not change.
func (r *Ring) Names() []string { return r.names }

// NumVars returns the number of variables.
func (r *Ring) NumVars() int { return len(r.names) }

// Order returns the monomial order.
func (r *Ring) Order() monomial.Order { return r.order }

// WithOrder returns the ring with the same variables and another order on them.
func (r *Ring) WithOrder(order monomial.Order) *Ring {
	if r.order.Equal(order) {
		return r
	}
	return &Ring{base: r.base, names: r.names, order: order}
}

// WithBase returns the ring with the same variables and order over other coefficients.
func (r *Ring) WithBase(base field.Ring) *Ring {
	if r.base.Same(base) {
		return r
	}
	return &Ring{base: base, names: r.names, order: r.order}
}

// Extend returns the ring, in degrevlex order, with further variables after those of r. A name that is
// taken gets a number.
func (r *Ring) Extend(names ...string) *Ring {
	all, taken := slices.Clone(r.names), generatorNames(r.base)
	for _, stem := range names {
		name := stem
		for i := 0; slices.Contains(all, name) || slices.Contains(taken, name); i++ {
			name = stem + strconv.Itoa(i)
		}
		all = append(all, name)
	}
	return &Ring{base: r.base, names: all, order: monomial.NewOrder(monomial.DegRevLex, len(all))}
}

// Select returns the ring, in degrevlex order, in the variables with the given distinct indices.
func (r *Ring) Select(variables ...int) *Ring {
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = r.names[v]
	}
	return &Ring{base: r.base, names: names, order: monomial.NewOrder(monomial.DegRevLex, len(names))}
}

// Var returns variable number i, counting from 0.
func (r *Ring) Var(i int) *Poly { return r.Monomial(monomial.Power(len(r.names), i, 1)) }

// Vars returns the variables.
func (r *Ring) Vars() []*Poly {
	vars := make([]*Poly, len(r.names))
	for i := range vars {
		vars[i] = r.Var(i)
	}
	return vars
}

// Term returns c·m, for c in the base ring.
func (r *Ring) Term(c field.Element, m monomial.Monomial) *Poly {
	if c.IsZero() {
		return &Poly{ring: r}
	}
	return &Poly{r, slices.Clone(m), []field.Element{c}}
}

// Monomial returns m as a polynomial.
func (r *Ring) Monomial(m monomial.Monomial) *Poly { return r.Term(r.base.One(), m) }

// Constant returns c, an element of the base ring, as a polynomial.
func (r *Ring) Constant(c field.Element) *Poly { return r.Term(c, monomial.One(len(r.names))) }

// Int returns n as a polynomial.
func (r *Ring) Int(n int) *Poly { return r.Constant(field.Int(r.base, n)) }

func (r *Ring) String() string {
	names := strings.Join(r.names, ", ")
	if len(r.names) > 0 && r.order.Is(monomial.DegRevLex) {
		return fmt.Sprintf("%v[%s]", r.base, names)
	}
	return fmt.Sprintf("PolynomialRing(%v, '%s', order='%v')", r.base, names, r.order)
}

func (r *Ring) Same(other field.Ring) bool {
	s, ok := other.(*Ring)
	return ok && (r == s || slices.Equal(r.names, s.names) && r.order.Equal(s.order) && r.base.Same(s.base))
}

func (r *Ring) IsField() bool                        { return false }
func (r *Ring) Characteristic() integer.Int          { return r.base.Characteristic() }
func (r *Ring) Zero() field.Element                  { return &Poly{ring: r} }
func (r *Ring) One() field.Element                   { return r.Constant(r.base.One()) }
func (r *Ring) FromInt(n integer.Int) field.Element  { return r.Constant(r.base.FromInt(n)) }
func (r *Ring) Equal(a, b field.Element) bool        { return a.(*Poly).Equal(b.(*Poly)) }
func (r *Ring) Compare(a, b field.Element) int       { return Compare(a.(*Poly), b.(*Poly)) }
func (r *Ring) Neg(a field.Element) field.Element    { return a.(*Poly).Neg() }
func (r *Ring) Add(a, b field.Element) field.Element { return a.(*Poly).Add(b.(*Poly)) }
func (r *Ring) Sub(a, b field.Element) field.Element { return a.(*Poly).Sub(b.(*Poly)) }
func (r *Ring) Mul(a, b field.Element) field.Element { return a.(*Poly).Mul(b.(*Poly)) }

func (r *Ring) Div(a, b field.Element) (field.Element, bool) {
	q, ok := work.Must2(ExactQuotient(context.Background(), a.(*Poly), b.(*Poly)))
	return q, ok
}

// Pow returns aⁿ for n ≥ 0, or an error if the result would be too large.
func (r *Ring) Pow(ctx context.Context, a field.Element, n integer.Int) (_ field.Element, err error) {
	defer work.Catch(&err)
	return a.(*Poly).pow(ctx, n), nil
}
