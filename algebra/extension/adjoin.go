package extension

// To adjoin a root β of f to K = k(z), choose c in K such that the norm N of f(x - c) down to k is
// squarefree. Then θ = β + c generates K(β) over k and has the minimal polynomial N. Written as a
// polynomial in z, f(θ - c) shares exactly one root with the minimal polynomial of z, and a gcd over
// k(θ) finds it. The way back replaces θ by x + c modulo f.

import (
	"context"
	"slices"
	"strconv"
	"sync"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Adjunction is a field obtained by adjoining a root of an irreducible polynomial to a subfield.
type Adjunction struct {
	// Field takes in the elements of Subfield through Coerce. It is Subfield if the polynomial is linear.
	Field    field.Ring
	Subfield field.Ring
	Root     field.Element

	minimal upoly.Poly    // of Root over Subfield
	shift   field.Element // c
	image   field.Element // of z
	// The powers of z in Field, and of θ as polynomials in Root.
	up, down work.Cache[[]upoly.Poly] `archive:"-"`
}

// Adjoin returns k with a root of f, which must be irreducible over k: QQ, a number field or a finite
// field. The result is an absolute field, with a primitive element of the given name.
func Adjoin(ctx context.Context, k field.Ring, f []field.Element, name string) (_ *Adjunction, err error) {
	defer work.Catch(&err)
	g := checkAdjoinable(ctx, k, f)
	if g = upoly.Over(ctx, k).Monic(g); len(g) == 2 {
		return &Adjunction{Field: k, Subfield: k, Root: k.Neg(g[0]), minimal: g}, nil
	}
	return adjoin(ctx, k, g, name), nil
}

// NewRelative is [Adjoin] for a field whose elements are written as polynomials over k in the root itself,
// which gets the name.
func NewRelative(ctx context.Context, k field.Ring, f []field.Element, name string) (_ Field, err error) {
	defer work.Catch(&err)
	below, isExtension := k.(Field)
	if isExtension && slices.Contains(below.Names(), name) {
		work.Rejectf("the name %s is taken by a generator of %v", name, k)
	}
	g := checkAdjoinable(ctx, k, f)
	l := adjoin(ctx, k, g, name).Field.(Field)
	if isExtension {
		l.parts().relative, l.parts().defining = true, g
	}
	return l, nil
}

func checkAdjoinable(ctx context.Context, k field.Ring, f []field.Element) upoly.Poly {
	checkGround(k)
	return checkIrreducible(ctx, k, f)
}

func checkGround(k field.Ring) {
	if !upoly.CanFactor(k) {
		work.Failf(algebra.ErrOutOfReach, "a root can be adjoined to QQ, a number field or a finite field, but not to %v", k)
	}
}

// simple returns QQ or a prime field with a root of an irreducible polynomial.
func simple(base field.Ring, f upoly.Poly, name string) Field {
	if prime, ok := base.(*field.Prime); ok {
		return newGalois(prime, f, name)
	}
	return newNumberField(f, name)
}

func adjoin(ctx context.Context, k field.Ring, f upoly.Poly, name string) *Adjunction {
	r := upoly.Over(ctx, k)
	a := &Adjunction{Subfield: k, minimal: r.Monic(f)}
	e, ok := k.(field.Extension)
	if !ok {
		l := simple(k, f, name)
		a.Field, a.Root = l, l.Gen()
		return a
	}
	var norm upoly.Poly
	a.shift, norm = r.SeparatingShift(a.minimal)
	l := simple(e.Base(), norm, name)
	var rows [][]field.Element
	for _, c := range r.Shift(a.minimal, k.Neg(a.shift)) {
		rows = append(rows, e.Coordinates(c))
	}
	inZ, column := make(upoly.Poly, e.Degree()), make([]field.Element, len(rows))
	for j := range inZ {
		for i, row := range rows {
			column[i] = row[j]
		}
		inZ[j] = l.FromCoordinates(column)
	}
	above := upoly.Over(ctx, l)
	common := above.GCD(above.Import(e.Modulus()), upoly.Trim(inZ))
	if len(common) != 2 {
		work.Failf(algebra.ErrSelfCheck, "the primitive element over %v does not generate the field", k)
	}
	a.Field, a.image = l, l.Neg(common[0])
	a.Root = l.Sub(l.Gen(), a.Up(a.shift))
	l.parts().tower = a
	return a
}

// same reports whether two fields with the same modulus were built in the same way, or both on nothing.
func (a *Adjunction) same(b *Adjunction) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Subfield.Same(b.Subfield) && a.Field.Equal(a.image, b.image) && a.Field.Equal(a.Root, b.Root)
}

// Degree returns the degree of Field over Subfield.
func (a *Adjunction) Degree() int { return a.minimal.Degree() }

// Up returns the image in Field of an element of Subfield.
func (a *Adjunction) Up(c field.Element) field.Element {
	if a.image == nil {
		image, _ := a.Field.Coerce(c)
		return image
	}
	l, e := a.Field.(Field), a.Subfield.(field.Extension)
	powers := a.up.Get(func() (powers []upoly.Poly) {
		for power := l.One(); len(powers) < e.Degree(); power = l.Mul(power, a.image) {
			powers = append(powers, upoly.Trim(l.Coordinates(power)))
		}
		return powers
	})
	return l.FromCoordinates(combine(l.Base(), powers, e.Coordinates(c)))
}

// Down returns the Degree() elements cᵢ of Subfield with b = Σ cᵢ·Rootⁱ.
func (a *Adjunction) Down(b field.Element) []field.Element {
	switch {
	case a.Field == a.Subfield:
		return []field.Element{b}
	case a.image == nil:
		return a.Field.(Field).Coordinates(b)
	}
	l, r := a.Field.(Field), upoly.Over(context.Background(), a.Subfield)
	powers := a.down.Get(func() (powers []upoly.Poly) {
		theta := upoly.Poly{a.shift, a.Subfield.One()}
		for power := r.One(); len(powers) < l.Degree(); power = r.MulMod(power, theta, a.minimal) {
			powers = append(powers, power)
		}
		return powers
	})
	c := slices.Repeat([]field.Element{a.Subfield.Zero()}, a.Degree())
	copy(c, combine(a.Subfield, powers, r.Import(l.Coordinates(b))))
	return c
}

// combine returns Σ weights[i]·polys[i].
func combine(k field.Ring, polys []upoly.Poly, weights []field.Element) (sum upoly.Poly) {
	r := upoly.Over(context.Background(), k)
	for i, c := range weights {
		if !c.IsZero() {
			sum = r.Add(sum, r.Scale(polys[i], c))
		}
	}
	return sum
}

// OfDegree returns an extension of the finite field k of the given degree, the same one every time.
// Its primitive element gets the name.
func OfDegree(ctx context.Context, k field.Finite, degree int, name string) (_ *Adjunction, err error) {
	defer work.Catch(&err)
	cache, key := &primeExtensions, [3]string{k.Characteristic().String(), strconv.Itoa(degree), name}
	if own, ok := k.(*Galois); ok {
		cache = &own.extensions
	}
	known, ok := cache.Load(key)
	if !ok {
		known, _ = cache.LoadOrStore(key, work.Must(Adjoin(ctx, k, work.Must(IrreduciblePolynomial(ctx, k, degree)), name)))
	}
	return known.(*Adjunction), nil
}

// primeExtensions holds the results of [OfDegree] for prime fields.
var primeExtensions sync.Map

// MinPoly returns the minimal polynomial over Subfield of an element of Field.
func (a *Adjunction) MinPoly(ctx context.Context, b field.Element) (f []field.Element, err error) {
	defer work.Catch(&err)
	below, above := upoly.Over(ctx, a.Subfield), upoly.Over(ctx, a.Field)
	if a.Field == a.Subfield {
		return below.Linear(b), nil
	}
	if f = work.Must(MinPoly(ctx, a.Field.(Field), b)); a.image == nil {
		return f, nil
	}
	for _, f = range below.FactorSquarefree(below.Import(f)) {
		if above.Eval(above.Import(f), b).IsZero() {
			break
		}
	}
	return f, nil
}

// IrreduciblePolynomial returns a monic irreducible polynomial over k of the given degree, the same one
// every time.
func IrreduciblePolynomial(ctx context.Context, k field.Finite, degree int) (_ []field.Element, err error) {
	defer work.Catch(&err)
	if degree < 1 || degree > maxDegree {
		work.Rejectf("the degree must be between 1 and %d, not %d", maxDegree, degree)
	}
	if prime, ok := k.(*field.Prime); ok {
		return firstIrreducible(ctx, prime, degree), nil
	}
	r, rng := upoly.Over(ctx, k), work.Rand(k.String())
	for {
		f := make(upoly.Poly, degree+1)
		for i := range f {
			f[i] = field.Random(k, rng)
		}
		if f[degree] = k.One(); r.IsIrreducible(f) {
			return f, nil
		}
	}
}

// Embedding is a homomorphism from one field to another.
type Embedding struct {
	From field.Extension
	To   field.Ring
	// Image is the image of the absolute generator.
	Image field.Element
}

// Apply returns the image of an element.
func (e Embedding) Apply(a field.Element) field.Element {
	r := upoly.Over(context.Background(), e.To)
	return r.Eval(r.Import(e.From.Coordinates(a)), e.Image)
}

// NewEmbedding returns the embedding that sends the absolute generator to image, if that is a homomorphism.
func NewEmbedding(from field.Extension, to field.Ring, image field.Element) (_ Embedding, err error) {
	defer work.Catch(&err)
	r := upoly.Over(context.Background(), to)
	if !from.Characteristic().Equal(to.Characteristic()) || !r.Eval(r.Import(from.Modulus()), image).IsZero() {
		work.Rejectf("%s is not a root of %s, so the generator cannot go there", notation.Brief(image), notation.Brief(text(from.Modulus())))
	}
	return Embedding{from, to, image}, nil
}

// Embeddings returns all embeddings of one field in another, which is QQ, a number field or a finite
// field, ordered by Image.
func Embeddings(ctx context.Context, from field.Extension, to field.Ring) (all []Embedding, err error) {
	defer work.Catch(&err)
	if !from.Characteristic().Equal(to.Characteristic()) {
		return nil, nil
	}
	r := upoly.Over(ctx, to)
	for _, root := range r.Roots(r.Import(from.Modulus())) {
		all = append(all, Embedding{from, to, root})
	}
	return all, nil
}

// SplittingField returns a field over k, which is as for [Adjoin], that the roots of f generate.
func SplittingField(ctx context.Context, k field.Ring, f []field.Element, name string) (_ field.Ring, err error) {
	defer work.Catch(&err)
	if len(upoly.Trim(f)) == 0 {
		work.Rejectf("the zero polynomial has no splitting field")
	}
	checkGround(k)
	for rest := upoly.Trim(f); ; {
		r := upoly.Over(ctx, k)
		var nonlinear []upoly.Poly
		for _, g := range r.Factor(r.Import(rest)) {
			if len(g.Base) > 2 {
				nonlinear = append(nonlinear, g.Base)
			}
		}
		if len(nonlinear) == 0 {
			return k, nil
		}
		a := adjoin(ctx, k, nonlinear[0], name)
		above := upoly.Over(ctx, a.Field)
		k, rest = a.Field, above.Div(r.Product(nonlinear).Map(a.Up), above.Linear(a.Root))
	}
}

// Automorphisms returns the embeddings of k in itself, the identity first.
func Automorphisms(ctx context.Context, k Field) ([]Embedding, error) {
	all, err := Embeddings(ctx, k, k)
	identity := Embedding{k, k, upoly.Generator(k)}
	others := slices.DeleteFunc(all, func(e Embedding) bool { return k.Equal(e.Image, identity.Image) })
	return append([]Embedding{identity}, others...), err
}

// Absolute returns k with its elements written in its primitive element, which gets the name. It takes in
// the elements of k.
func Absolute(k Field, name string) Field {
	l := simple(k.Base(), k.Modulus(), name)
	identity := upoly.Over(context.Background(), k).X()
	l.parts().tower = &Adjunction{Field: l, Subfield: k, Root: l.Zero(), minimal: identity, shift: upoly.Generator(k), image: l.Gen()}
	return l
}
