package extension

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// maxDegree bounds the degree of a field.
const maxDegree = 100_000

// NumberField is a finite extension of QQ. It is a [Field] whose elements are [*Number].
type NumberField struct {
	presentation
	// Elements are kept in powers of θ = scale·z, an algebraic integer, so that products need no division.
	scale     integer.Int
	minimal   zpoly.Poly // of θ
	conductor int        // n if this was made as the n-th cyclotomic field
	zero, one field.Element
}

// Number is an element of a [NumberField].
type Number struct {
	field *NumberField
	num   zpoly.Poly
	den   integer.Int // positive, and prime to the content of num
}

// NewNumberField returns QQ with a root of f, which must be irreducible with rational coefficients.
func NewNumberField(ctx context.Context, f []field.Element, name string) (_ *NumberField, err error) {
	defer work.Catch(&err)
	return newNumberField(checkIrreducible(ctx, field.QQ, f), name), nil
}

// NewQuadratic returns QQ with a square root of d, which must not be a square.
func NewQuadratic(d integer.Rat, name string) (*NumberField, error) {
	if _, isSquare := d.ExactSqrt(); isSquare {
		return nil, fmt.Errorf("%s is a square, so its square root gives no quadratic field", notation.Brief(d))
	}
	return newNumberField(upoly.Poly{d.Neg(), field.QQ.Zero(), field.QQ.One()}, name), nil
}

// NewCyclotomic returns QQ with a primitive n-th root of unity. It takes in the m-th cyclotomic field
// when m divides n.
func NewCyclotomic(ctx context.Context, n int, name string) (_ *NumberField, err error) {
	defer work.Catch(&err)
	if n < 1 {
		return nil, fmt.Errorf("the order of a root of unity must be positive, not %d", n)
	}
	if n > maxDegree {
		return nil, algebra.Errorf(algebra.ErrTooLarge, "the order of the root of unity is above the limit of %d", maxDegree)
	}
	k := newNumberField(upoly.Over(ctx, field.QQ).FromIntegers(zpoly.Cyclotomic(ctx, n), integer.New(1)), name)
	k.conductor = n
	return k, nil
}

// checkIrreducible returns f as a polynomial over k, and unwinds unless it is irreducible there.
func checkIrreducible(ctx context.Context, k field.Ring, f []field.Element) upoly.Poly {
	r := upoly.Over(ctx, k)
	g := r.Import(f)
	if len(g) <= 1 {
		work.Rejectf("a field cannot be defined by the constant polynomial %v", text(g))
	}
	if !r.IsIrreducible(g) {
		work.Rejectf("the polynomial %s must be irreducible over %v to define a field, but it has the factor %s",
			notation.Brief(text(g)), k, notation.Brief(text(r.Factor(g)[0].Base)))
	}
	return g
}

func newNumberField(f upoly.Poly, name string) *NumberField {
	k := &NumberField{}
	k.presentation = presentation{self: k, name: name, base: field.QQ, defining: f}
	k.modulus = upoly.Over(context.Background(), field.QQ).Monic(f)
	k.minimal, k.scale = k.modulus.Integers()
	n, power := k.Degree(), integer.New(1)
	k.minimal[n] = power
	for i := n - 1; i >= 0; i-- {
		k.minimal[i], power = k.minimal[i].Mul(power), power.Mul(k.scale)
	}
	k.zero, k.one = k.FromInt(integer.New(0)), k.FromInt(integer.New(1))
	return k
}

// Parent returns the field of a.
func (a *Number) Parent() field.Ring { return a.field }

// IsZero reports whether a is 0.
func (a *Number) IsZero() bool { return len(a.num) == 0 }

// Lower returns a as an element of QQ or of the field that its own was built on, if it is one.
func (a *Number) Lower() (field.Element, bool) { return a.field.lower(a) }

func (a *Number) String() string { return a.field.format(a) }

// Conductor returns n if k was made by [NewCyclotomic], and otherwise 0.
func (k *NumberField) Conductor() int { return k.conductor }

func (k *NumberField) String() string {
	switch {
	case k.relative:
		return k.relativeString()
	case k.conductor > 0:
		return fmt.Sprintf("CyclotomicField(%d, '%s')", k.conductor, k.name)
	case k.Degree() == 2 && k.modulus[1].IsZero():
		return fmt.Sprintf("QuadraticField(%v, '%s')", field.QQ.Neg(k.modulus[0]), k.name)
	}
	return fmt.Sprintf("NumberField(%v, '%s')", text(k.defining), k.name)
}

func (k *NumberField) Zero() field.Element { return k.zero }
func (k *NumberField) One() field.Element  { return k.one }

func (k *NumberField) FromInt(n integer.Int) field.Element {
	return &Number{k, zpoly.Trim([]integer.Int{n}), integer.New(1)}
}

func (k *NumberField) containsCyclotomic(other field.Ring) (*NumberField, bool) {
	l, ok := other.(*NumberField)
	return l, ok && l.conductor > 0 && k.conductor > 0 && k.conductor%l.conductor == 0
}

func (k *NumberField) Accepts(other field.Ring) bool {
	_, ok := k.containsCyclotomic(other)
	return ok || k.presentation.Accepts(other)
}

func (k *NumberField) Coerce(a field.Element) (field.Element, bool) {
	if l, ok := k.containsCyclotomic(field.RingOf(a)); ok && l != k {
		return k.reduced(slices.Clone(a.(*Number).num.Inflate(k.conductor/l.conductor)), a.(*Number).den), true
	}
	return k.presentation.Coerce(a)
}

// Coordinates returns the rationals cᵢ with a = Σ cᵢ·zⁱ, where z is the absolute generator.
func (k *NumberField) Coordinates(a field.Element) []field.Element {
	x, power := a.(*Number), integer.New(1)
	c := slices.Repeat([]field.Element{field.QQ.Zero()}, k.Degree())
	for i, n := range x.num {
		c[i], power = integer.NewRat(n.Mul(power), x.den), power.Mul(k.scale)
	}
	return c
}

// FromCoordinates returns Σ cᵢ·zⁱ, for any number of rationals.
func (k *NumberField) FromCoordinates(c []field.Element) field.Element {
	num, den := upoly.Trim(c).Integers()
	if !k.scale.IsOne() {
		power := integer.New(1)
		for i := len(num) - 2; i >= 0; i-- {
			power = power.Mul(k.scale)
			num[i] = num[i].Mul(power)
		}
		den = den.Mul(power)
	}
	return k.reduced(num, den)
}

// reduced returns num(θ)/den. It overwrites num if that is longer than an element.
func (k *NumberField) reduced(num zpoly.Poly, den integer.Int) field.Element {
	n := k.Degree()
	for ; len(num) > n; num = num[:len(num)-1] {
		top, low := num[len(num)-1], num[len(num)-1-n:]
		for j := 0; j < n && !top.IsZero(); j++ {
			if c := k.minimal[j]; !c.IsZero() {
				low[j] = low[j].Sub(top.Mul(c))
			}
		}
	}
	num = zpoly.Trim(num)
	common := den.Abs()
	for i := 0; i < len(num) && !common.IsOne(); i++ {
		common = integer.GCD(common, num[i])
	}
	if common = common.MulInt(den.Sign()); !common.IsOne() {
		num, den = num.DivScalar(common), den.Div(common)
	}
	return &Number{k, num, den}
}

func (k *NumberField) Equal(a, b field.Element) bool {
	x, y := a.(*Number), b.(*Number)
	return x.den.Equal(y.den) && x.num.Equal(y.num)
}

// Compare orders elements by their coordinates, from the top down.
func (k *NumberField) Compare(a, b field.Element) (order int) {
	x, y := a.(*Number), b.(*Number)
	for i := k.Degree() - 1; i >= 0 && order == 0; i-- {
		order = x.num.Coefficient(i).Mul(y.den).Cmp(y.num.Coefficient(i).Mul(x.den))
	}
	return order
}

func (k *NumberField) Neg(a field.Element) field.Element {
	return &Number{k, a.(*Number).num.Neg(), a.(*Number).den}
}

func (k *NumberField) Add(a, b field.Element) field.Element { return k.sum(a, b, zpoly.Poly.Add) }
func (k *NumberField) Sub(a, b field.Element) field.Element { return k.sum(a, b, zpoly.Poly.Sub) }

func (k *NumberField) sum(a, b field.Element, op func(f, g zpoly.Poly) zpoly.Poly) field.Element {
	x, y := a.(*Number), b.(*Number)
	if x.den.Equal(y.den) {
		return k.reduced(op(x.num, y.num), x.den)
	}
	common := integer.GCD(x.den, y.den)
	xScale, yScale := y.den.Div(common), x.den.Div(common)
	num, den := op(x.num.Scale(xScale), y.num.Scale(yScale)), x.den.Mul(xScale)
	if common.IsOne() {
		return &Number{k, num, den}
	}
	return k.reduced(num, den)
}

func (k *NumberField) Mul(a, b field.Element) field.Element {
	x, y := a.(*Number), b.(*Number)
	return k.reduced(x.num.Mul(y.num), x.den.Mul(y.den))
}

func (k *NumberField) Div(a, b field.Element) (field.Element, bool) {
	x, y := a.(*Number), b.(*Number)
	// y.num·adjugate = norm in the field.
	var (
		adjugate zpoly.Poly
		norm     integer.Int
	)
	switch {
	case y.IsZero():
		return nil, false
	case len(y.num) == 1:
		adjugate, norm = zpoly.New(1), y.num[0]
	case k.Degree() == 2:
		adjugate = zpoly.Poly{y.num[0].Sub(y.num[1].Mul(k.minimal[1])), y.num[1].Neg()}
		norm = y.num[0].Mul(adjugate[0]).Add(y.num[1].Mul(y.num[1]).Mul(k.minimal[0]))
	default:
		norm, adjugate, _ = zpoly.ResultantCofactors(context.Background(), y.num, k.minimal)
	}
	return k.reduced(x.num.Mul(adjugate.Scale(y.den)), x.den.Mul(norm)), true
}

// Pow returns aⁿ for n ≥ 0, or an error once the power has grown too large.
func (k *NumberField) Pow(ctx context.Context, a field.Element, n integer.Int) (_ field.Element, err error) {
	const maxBits = 1 << 23
	defer work.Catch(&err)
	power, bits := k.one, n.Big()
	for i := bits.BitLen() - 1; i >= 0; i-- {
		work.Check(ctx)
		x := power.(*Number)
		if size := max(x.num.BitLen(), x.den.BitLen()); size > 4096 && size > maxBits>>min(i+1, 30) {
			work.Failf(algebra.ErrTooLarge, "%s to the power %s is too large", notation.Brief(a), notation.Brief(n))
		}
		if power = k.Mul(power, power); bits.Bit(i) == 1 {
			power = k.Mul(power, a)
		}
	}
	return power, nil
}

// Denominator returns the least common denominator of the coordinates of a.
func (a *Number) Denominator() integer.Int {
	_, den := upoly.Poly(a.field.Coordinates(a)).Integers()
	return den
}

// Conjugate returns the complex conjugate of a, in a field that is quadratic or was made as cyclotomic.
// In these it is the same under every embedding.
func (a *Number) Conjugate() (field.Element, error) {
	k := a.field
	switch {
	case k.conductor > 0:
		return Embedding{k, k, field.Inv(k, k.Gen())}.Apply(a), nil
	case k.Degree() != 2:
		return nil, algebra.Errorf(algebra.ErrOutOfReach, "the complex conjugate in %v depends on an embedding; see its automorphisms", k)
	case k.minimal[1].Pow(2).Cmp(k.minimal[0].MulInt(4)) > 0:
		return a, nil
	}
	return k.Sub(k.FromCoordinates([]field.Element{Trace(k, a)}), a), nil
}
