package extension

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"sync"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Galois is the field with pⁿ elements. It is a [Field] and a [field.Finite], whose elements are [*Residue].
type Galois struct {
	presentation
	order     integer.Int
	prime     *field.Prime
	standard  bool     // the modulus is the default one
	conway    bool     // the modulus is the Conway polynomial
	zero, one *Residue `archive:"-"`

	extensions sync.Map `archive:"-"` // the results of OfDegree

	// There are three ways to compute: on long integers, on words, and in a small field by tables.
	long   *upoly.Ring    `archive:"-"`
	word   modp.Modulus   `archive:"-"`
	ring   *modp.PolyRing `archive:"-"` // nil if p does not fit a word
	tables *tables        `archive:"-"`
}

// Residue is an element of a [Galois] field.
type Residue struct {
	field *Galois
	words modp.Poly
	long  upoly.Poly
	log   int `archive:"-"` // to the base of the tables, if there are tables and the element is not 0
}

// NewGalois returns the field with pⁿ elements. Its modulus is the Conway polynomial where that is quick
// to compute, and otherwise the first irreducible polynomial in a fixed list. With an empty name the
// generator is called z2, z3, … after n, and such fields take in their subfields of the same kind.
func NewGalois(ctx context.Context, p integer.Int, n int, name string) (_ *Galois, err error) {
	defer work.Catch(&err)
	prime := work.Must(field.NewPrime(p))
	if n < 1 {
		return nil, fmt.Errorf("the degree of a field must be positive, not %d", n)
	}
	if n > maxDegree {
		return nil, algebra.Errorf(algebra.ErrTooLarge, "the degree %d of the field is above the limit of %d", n, maxDegree)
	}
	if name == "" {
		name = defaultName(n)
	}
	modulus, isConway := conwayPolynomial(ctx, prime, n)
	if !isConway {
		modulus = firstIrreducible(ctx, prime, n)
	}
	k := newGalois(prime, modulus, name)
	k.standard, k.conway = true, isConway
	return k, nil
}

func defaultName(n int) string { return "z" + strconv.Itoa(n) }

// NewGaloisWithModulus returns GF(p) with a root of f, which must be irreducible modulo p.
func NewGaloisWithModulus(ctx context.Context, prime *field.Prime, f []field.Element, name string) (_ *Galois, err error) {
	defer work.Catch(&err)
	return newGalois(prime, checkIrreducible(ctx, prime, f), name), nil
}

func newGalois(prime *field.Prime, f upoly.Poly, name string) *Galois {
	k := &Galois{prime: prime, order: prime.Order().Pow(f.Degree())}
	f = upoly.Over(context.Background(), prime).Monic(f)
	k.presentation = presentation{self: k, name: name, base: prime, modulus: f, defining: f}
	k.prepare()
	return k
}

// prepare chooses the way to compute.
func (k *Galois) prepare() {
	k.long = upoly.Over(context.Background(), k.prime)
	k.zero, k.one = &Residue{field: k}, &Residue{field: k, long: k.long.One()}
	if _, p, ok := field.WordPrime(k.prime); ok {
		k.word = modp.New(p)
		k.ring, k.one = k.word.PolyRing(k.modulus.Words()), &Residue{field: k, words: modp.Poly{1}}
		if q, fits := k.order.Int(); fits && q <= maxTableSize {
			k.tables = newTables(k, q)
		}
	}
}

// Parent returns the field of a.
func (a *Residue) Parent() field.Ring { return a.field }

// IsZero reports whether a is 0.
func (a *Residue) IsZero() bool { return len(a.words)+len(a.long) == 0 }

// Lower returns a as an element of the prime field or of the field that its own was built on, if it is one.
func (a *Residue) Lower() (field.Element, bool) { return a.field.lower(a) }

func (a *Residue) String() string { return a.field.format(a) }

func (k *Galois) String() string {
	size := fmt.Sprintf("%v^%d", k.prime.Order(), k.Degree())
	switch {
	case k.relative:
		return k.relativeString()
	case !k.standard:
		return fmt.Sprintf("GF(%s, '%s', modulus=%v)", size, k.name, text(k.modulus))
	case k.name == defaultName(k.Degree()):
		return fmt.Sprintf("GF(%s)", size)
	}
	return fmt.Sprintf("GF(%s, '%s')", size, k.name)
}

// Order returns the number of elements.
func (k *Galois) Order() integer.Int { return k.order }

// At returns the element whose coordinates are the digits of i in base p.
func (k *Galois) At(i integer.Int) field.Element {
	var c []field.Element
	for !i.IsZero() {
		var digit integer.Int
		i, digit = i.DivMod(k.prime.Order())
		c = append(c, k.prime.FromInt(digit))
	}
	return k.FromCoordinates(c)
}

// Index is the inverse of [Galois.At].
func (k *Galois) Index(a field.Element) (i integer.Int) {
	for _, c := range slices.Backward(k.Coordinates(a)) {
		i = i.Mul(k.prime.Order()).Add(c.(field.Residue).Lift())
	}
	return i
}

func (k *Galois) Zero() field.Element { return k.zero }
func (k *Galois) One() field.Element  { return k.one }

func (k *Galois) FromInt(n integer.Int) field.Element {
	return k.FromCoordinates([]field.Element{k.prime.FromInt(n)})
}

// isCanonical reports whether k is one of the fields whose generators are norms of each other.
func (k *Galois) isCanonical() bool { return k.conway && k.name == defaultName(k.Degree()) }

func (k *Galois) containsCanonical(other field.Ring) (*Galois, bool) {
	l, ok := other.(*Galois)
	return l, ok && k.Degree() > l.Degree() && k.Degree()%l.Degree() == 0 && k.isCanonical() && l.isCanonical() && k.prime.Same(l.prime)
}

func (k *Galois) Accepts(other field.Ring) bool {
	_, ok := k.containsCanonical(other)
	return ok || k.presentation.Accepts(other)
}

func (k *Galois) Coerce(a field.Element) (field.Element, bool) {
	if l, ok := k.containsCanonical(field.RingOf(a)); ok {
		root := work.Must(k.Pow(context.Background(), k.Gen(), k.order.AddInt(-1).Div(l.order.AddInt(-1))))
		return Embedding{l, k, root}.Apply(a), true
	}
	return k.presentation.Coerce(a)
}

// Coordinates returns the residues cᵢ with a = Σ cᵢ·zⁱ, where z is the absolute generator.
func (k *Galois) Coordinates(a field.Element) []field.Element {
	c := slices.Repeat([]field.Element{k.prime.Zero()}, k.Degree())
	copy(c, a.(*Residue).long)
	for i, word := range a.(*Residue).words {
		c[i] = k.prime.FromWord(word)
	}
	return c
}

// FromCoordinates returns Σ cᵢ·zⁱ, for any number of elements of the prime field.
func (k *Galois) FromCoordinates(c []field.Element) field.Element {
	if k.ring == nil {
		return k.fromLong(k.long.Rem(slices.Clone(upoly.Trim(c)), k.modulus))
	}
	return k.fromWords(k.ring.Reduce(upoly.Trim(c).Words()))
}

func (k *Galois) fromLong(f upoly.Poly) field.Element { return &Residue{field: k, long: f} }

func (k *Galois) fromWords(f modp.Poly) field.Element {
	if k.tables != nil {
		return k.tables.byIndex[index(f, k.word.P)]
	}
	return &Residue{field: k, words: f}
}

func (k *Galois) Equal(a, b field.Element) bool { return a == b || k.Compare(a, b) == 0 }

// Compare orders elements by [Galois.Index].
func (k *Galois) Compare(a, b field.Element) int {
	if k.ring == nil {
		return k.long.Compare(a.(*Residue).long, b.(*Residue).long)
	}
	return a.(*Residue).words.Compare(b.(*Residue).words)
}

func (k *Galois) Neg(a field.Element) field.Element { return k.Sub(k.zero, a) }

func (k *Galois) Add(a, b field.Element) field.Element {
	x, y := a.(*Residue), b.(*Residue)
	switch {
	case k.tables != nil:
		return k.tables.add(x, y)
	case k.ring != nil:
		return k.fromWords(k.word.PolyAdd(x.words, y.words))
	}
	return k.fromLong(k.long.Add(x.long, y.long))
}

func (k *Galois) Sub(a, b field.Element) field.Element {
	x, y := a.(*Residue), b.(*Residue)
	switch {
	case k.tables != nil:
		return k.tables.add(x, k.tables.mul(y, k.tables.minusOne))
	case k.ring != nil:
		return k.fromWords(k.word.PolySub(x.words, y.words))
	}
	return k.fromLong(k.long.Sub(x.long, y.long))
}

func (k *Galois) Mul(a, b field.Element) field.Element {
	x, y := a.(*Residue), b.(*Residue)
	switch {
	case k.tables != nil:
		return k.tables.mul(x, y)
	case k.ring != nil:
		return k.fromWords(k.ring.Mul(x.words, y.words))
	}
	return k.fromLong(k.long.MulMod(x.long, y.long, k.modulus))
}

func (k *Galois) Div(a, b field.Element) (field.Element, bool) {
	y := b.(*Residue)
	switch {
	case y.IsZero():
		return nil, false
	case k.tables != nil:
		return k.Mul(a, k.tables.byLog[len(k.tables.zech)-y.log]), true
	case k.ring != nil:
		inverse, _ := k.word.PolyInvMod(context.Background(), y.words, k.ring.F)
		return k.Mul(a, k.fromWords(inverse)), true
	}
	inverse, _ := k.long.InvMod(y.long, k.modulus)
	return k.Mul(a, k.fromLong(inverse)), true
}

// Pow returns aⁿ for n ≥ 0.
func (k *Galois) Pow(ctx context.Context, a field.Element, n integer.Int) (_ field.Element, err error) {
	defer work.Catch(&err)
	x := a.(*Residue)
	switch {
	case n.IsZero():
		return k.one, nil
	case x.IsZero():
		return a, nil
	case k.tables != nil:
		units := len(k.tables.zech)
		return k.tables.byLog[x.log*int(n.ModWord(uint64(units)))%units], nil
	}
	n = n.Mod(k.order.AddInt(-1))
	if k.ring != nil {
		return k.fromWords(k.ring.Pow(ctx, x.words, n.Big())), nil
	}
	return k.fromLong(upoly.Over(ctx, k.prime).PowMod(x.long, n, k.modulus)), nil
}
