package field

import (
	"context"
	"fmt"
	"math/big"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
)

// Prime is the field of integers modulo a prime of any size. It is a [Finite] whose elements are [Residue].
type Prime struct {
	p         integer.Int
	word      modp.Modulus // P is 0 if p does not fit
	zero, one Element
}

// Residue is an element of a [Prime] field.
type Residue struct {
	field *Prime
	value integer.Int
}

// NewPrime returns the field with p elements.
func NewPrime(p integer.Int) (*Prime, error) {
	k := &Prime{p: p}
	word, fits := p.Int64()
	if p.Sign() <= 0 || fits && !modp.IsPrime(uint64(word)) || !fits && !p.Big().ProbablyPrime(0) {
		return nil, fmt.Errorf("%s is not prime, so the integers modulo it are not a field", notation.Brief(p))
	}
	if fits {
		k.word = modp.New(uint64(word))
	}
	k.zero, k.one = k.FromWord(0), k.FromWord(1)
	return k, nil
}

// WordPrime returns k and its prime, if k is a prime field whose elements fit a machine word.
func WordPrime(k Ring) (*Prime, uint64, bool) {
	if prime, ok := k.(*Prime); ok && prime.word.P != 0 {
		return prime, prime.word.P, true
	}
	return nil, 0, false
}

// Parent returns the field of a.
func (a Residue) Parent() Ring { return a.field }

// Lift returns the representative of a in [0, p).
func (a Residue) Lift() integer.Int { return a.value }

// LiftCentered returns the representative of a in (-p/2, p/2].
func (a Residue) LiftCentered() integer.Int {
	if negative := a.value.Sub(a.field.p); negative.Neg().Cmp(a.value) < 0 {
		return negative
	}
	return a.value
}

// Word returns the representative of a in [0, p), in a field that passes [WordPrime].
func (a Residue) Word() uint64 {
	word, _ := a.value.Int64()
	return uint64(word)
}

// IsZero reports whether a is 0.
func (a Residue) IsZero() bool { return a.value.IsZero() }

func (a Residue) String() string { return a.value.String() }

// FromWord returns the element whose representative in [0, p) is word.
func (k *Prime) FromWord(word uint64) Element { return Residue{k, integer.FromUint64(word)} }

func (k *Prime) String() string              { return "GF(" + k.p.String() + ")" }
func (k *Prime) IsField() bool               { return true }
func (k *Prime) Characteristic() integer.Int { return k.p }
func (k *Prime) Order() integer.Int          { return k.p }
func (k *Prime) Degree() int                 { return 1 }
func (k *Prime) At(i integer.Int) Element    { return k.FromInt(i) }
func (k *Prime) Zero() Element               { return k.zero }
func (k *Prime) One() Element                { return k.one }
func (k *Prime) Accepts(other Ring) bool     { return other == ZZ || other == QQ || k.Same(other) }
func (k *Prime) Equal(a, b Element) bool     { return a.(Residue).value.Equal(b.(Residue).value) }
func (k *Prime) Compare(a, b Element) int    { return a.(Residue).value.Cmp(b.(Residue).value) }
func (k *Prime) Neg(a Element) Element       { return k.Sub(k.zero, a) }

func (k *Prime) Same(other Ring) bool {
	prime, ok := other.(*Prime)
	return ok && k.p.Equal(prime.p)
}

func (k *Prime) FromInt(n integer.Int) Element {
	if k.word.P != 0 {
		return k.FromWord(n.ModWord(k.word.P))
	}
	return Residue{k, n.Mod(k.p)}
}

func (k *Prime) Coerce(a Element) (Element, bool) {
	switch n := a.(type) {
	case integer.Int:
		return k.FromInt(n), true
	case integer.Rat:
		if n.IsInt() {
			return k.FromInt(n.Num()), true
		}
		return k.Div(k.FromInt(n.Num()), k.FromInt(n.Den()))
	case Residue:
		return a, k.Same(n.field)
	}
	return CoerceLowered(k, a)
}

func (k *Prime) Add(a, b Element) Element {
	x, y := a.(Residue), b.(Residue)
	if k.word.P != 0 {
		return k.FromWord(k.word.Add(x.Word(), y.Word()))
	}
	sum := x.value.Add(y.value)
	if sum.Cmp(k.p) >= 0 {
		sum = sum.Sub(k.p)
	}
	return Residue{k, sum}
}

func (k *Prime) Sub(a, b Element) Element {
	x, y := a.(Residue), b.(Residue)
	if k.word.P != 0 {
		return k.FromWord(k.word.Sub(x.Word(), y.Word()))
	}
	difference := x.value.Sub(y.value)
	if difference.Sign() < 0 {
		difference = difference.Add(k.p)
	}
	return Residue{k, difference}
}

func (k *Prime) Mul(a, b Element) Element {
	x, y := a.(Residue), b.(Residue)
	if k.word.P != 0 {
		return k.FromWord(k.word.Mul(x.Word(), y.Word()))
	}
	return k.FromInt(x.value.Mul(y.value))
}

func (k *Prime) Div(a, b Element) (Element, bool) {
	x, y := a.(Residue), b.(Residue)
	switch {
	case y.IsZero():
		return nil, false
	case y.value.IsOne():
		return a, true
	case k.word.P != 0:
		return k.FromWord(k.word.Div(x.Word(), y.Word())), true
	}
	return k.FromInt(x.value.Mul(integer.FromBig(new(big.Int).ModInverse(y.value.Big(), k.p.Big())))), true
}

// Pow returns aⁿ for n ≥ 0.
func (k *Prime) Pow(_ context.Context, a Element, n integer.Int) (Element, error) {
	if e, fits := n.Int64(); fits && k.word.P != 0 {
		return k.FromWord(k.word.Pow(a.(Residue).Word(), uint64(e))), nil
	}
	return Residue{k, integer.FromBig(new(big.Int).Exp(a.(Residue).value.Big(), n.Big(), k.p.Big()))}, nil
}
