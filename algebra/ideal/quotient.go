package ideal

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// QuotientRing is a polynomial ring modulo an ideal. It is a [field.Ring] whose elements are [*Residue].
type QuotientRing struct {
	ideal *Ideal
	basis *groebner.Basis
	named *poly.Ring // the cover with the names in which residues are written
}

// Residue is an element of a [QuotientRing].
type Residue struct {
	ring *QuotientRing
	lift *poly.Poly
}

// NewQuotientRing returns the ring of a modulo a. The images of the variables get the given names, or if
// there are none, their own with "bar" added.
func NewQuotientRing(ctx context.Context, a *Ideal, names ...string) (_ *QuotientRing, err error) {
	defer work.Catch(&err)
	r := a.Ring()
	if len(names) == 0 {
		names = mapSlice(r.Names(), func(name string) string { return name + "bar" })
	}
	if len(names) != r.NumVars() {
		work.Rejectf("the quotient ring needs a name for each of its %d variables, but has %d", r.NumVars(), len(names))
	}
	if !r.Order().IsGlobal() && (a.isMixed() || a.core.Dimension(ctx) > 0) {
		work.Rejectf("under the order %v, which is not global, residues have no normal forms; a quotient ring needs a global order, or a local one and an ideal of dimension 0", r.Order())
	}
	return &QuotientRing{a, a.core.Basis(ctx), work.Must(poly.NewRing(r.Base(), names, r.Order()))}, nil
}

// Ideal returns the ideal that has been divided out.
func (q *QuotientRing) Ideal() *Ideal { return q.ideal }

// Cover returns the polynomial ring.
func (q *QuotientRing) Cover() *poly.Ring { return q.ideal.Ring() }

// Base returns the field of coefficients.
func (q *QuotientRing) Base() field.Ring { return q.Cover().Base() }

// Names returns the names of the generators, which the caller must not change.
func (q *QuotientRing) Names() []string { return q.named.Names() }

// Gens returns the images of the variables.
func (q *QuotientRing) Gens() []*Residue { return mapSlice(q.Cover().Vars(), q.Residue) }

// Residue returns the image of a polynomial. It panics as [poly.Ring.Import] does.
func (q *QuotientRing) Residue(f *poly.Poly) *Residue { return q.reduce(context.Background(), f) }

func (q *QuotientRing) reduce(ctx context.Context, f *poly.Poly) *Residue {
	return &Residue{q, q.basis.Reduce(ctx, f)[0]}
}

func (q *QuotientRing) String() string { return fmt.Sprintf("%v/%v", q.Cover(), q.ideal) }

func (q *QuotientRing) Same(other field.Ring) bool {
	o, ok := other.(*QuotientRing)
	return ok && (o == q || q.Cover().Same(o.Cover()) && slices.Equal(q.Names(), o.Names()) && q.basis.Equal(o.basis))
}

// IsField is false, so that nothing relies on inverses. [Ideal.IsMaximal] settles the question.
func (q *QuotientRing) IsField() bool { return false }

func (q *QuotientRing) Characteristic() integer.Int {
	if q.basis.IsOne() {
		return integer.New(1)
	}
	return q.Base().Characteristic()
}

func (q *QuotientRing) Zero() field.Element { return &Residue{q, q.Cover().Int(0)} }

func (q *QuotientRing) One() field.Element { return q.FromInt(integer.New(1)) }

func (q *QuotientRing) FromInt(n integer.Int) field.Element {
	return q.Residue(q.Cover().FromInt(n).(*poly.Poly))
}

func (q *QuotientRing) Accepts(other field.Ring) bool {
	return q.Same(other) || q.Cover().Accepts(other)
}

// Coerce takes what the cover takes, and residues modulo a smaller ideal.
func (q *QuotientRing) Coerce(a field.Element) (field.Element, bool) {
	if b, ok := a.(*Residue); ok && q.Cover().Same(b.ring.Cover()) {
		if b.ring == q {
			return b, true
		}
		if ctx := context.Background(); q.basis.Contains(ctx, b.ring.basis.Polys(ctx)...) {
			return q.Residue(b.lift), true
		}
	}
	f, ok := q.Cover().Coerce(a)
	if !ok {
		return nil, false
	}
	return q.Residue(f.(*poly.Poly)), true
}

func lift(a field.Element) *poly.Poly { return a.(*Residue).lift }

func (q *QuotientRing) Equal(a, b field.Element) bool { return lift(a).Equal(lift(b)) }

func (q *QuotientRing) Compare(a, b field.Element) int { return poly.Compare(lift(a), lift(b)) }

func (q *QuotientRing) Neg(a field.Element) field.Element { return &Residue{q, lift(a).Neg()} }

func (q *QuotientRing) Add(a, b field.Element) field.Element { return q.Residue(lift(a).Add(lift(b))) }

func (q *QuotientRing) Sub(a, b field.Element) field.Element { return q.Residue(lift(a).Sub(lift(b))) }

func (q *QuotientRing) Mul(a, b field.Element) field.Element { return q.Residue(lift(a).Mul(lift(b))) }

// Pow returns aⁿ for n ≥ 0.
func (q *QuotientRing) Pow(ctx context.Context, a field.Element, n integer.Int) (_ field.Element, err error) {
	defer work.Catch(&err)
	power, bits := q.One(), n.Big()
	for i := n.BitLen() - 1; i >= 0; i-- {
		power = q.reduce(ctx, work.Must(q.Cover().Pow(ctx, lift(power), integer.New(2))).(*poly.Poly))
		if bits.Bit(i) == 1 {
			power = q.reduce(ctx, work.Must(poly.Product(ctx, lift(power), lift(a))))
		}
	}
	return power, nil
}

// Div returns some c with b·c = a. With two new variables t > s whose products are zero, and t·b = s, the
// normal form of t·a is s·c if there is such a c.
func (q *QuotientRing) Div(a, b field.Element) (field.Element, bool) {
	if b.IsZero() {
		return nil, false
	}
	if c, ok := q.Cover().Div(lift(a), lift(b)); ok {
		return q.Residue(c.(*poly.Poly)), true
	}
	ctx, n := context.Background(), q.Cover().NumVars()
	wide := q.Cover().Extend("t", "s")
	t, s := wide.Var(n), wide.Var(n+1)
	gens := []*poly.Poly{t.Mul(wide.Import(lift(b))).Sub(s), t.Mul(t), t.Mul(s), s.Mul(s)}
	relations := q.basis.Polys(ctx)
	if q.Cover().Order().IsLocal() {
		relations = append(relations, q.basis.NilpotentPowers(ctx)...)
	}
	for _, f := range wide.ImportAll(relations) {
		gens = append(gens, t.Mul(f), s.Mul(f))
	}
	order := wide.Order().Refining(mapSlice(monomial.Power(n+2, n, 1), func(e int32) int { return int(e) }))
	rest := wide.Import(groebner.New(wide, gens...).BasisUnder(ctx, order).Reduce(ctx, t.Mul(wide.Import(lift(a))))[0])
	if rest.DegreeIn(n) > 0 {
		return nil, false
	}
	return q.Residue(rest.Derivative(n + 1)), true
}

// Lift returns the normal form that represents a.
func (a *Residue) Lift() *poly.Poly { return a.lift }

// Parent returns the ring of a.
func (a *Residue) Parent() field.Ring { return a.ring }

// IsZero reports whether a is 0.
func (a *Residue) IsZero() bool { return a.lift.IsZero() }

// Lower returns a as an element of the field of coefficients, if it is constant.
func (a *Residue) Lower() (field.Element, bool) { return a.lift.Lower() }

func (a *Residue) String() string { return a.ring.named.FromPacked(a.lift.Packed()).String() }
