// Package reduce takes QQ and number fields modulo word-size primes, and brings results back.
//
// Modulo a prime p that is not ramified, the field QQ[z]/(m) becomes GF(p)[z]/(m), a product of finite
// fields. A [Map] offers that ring whole, to be used as if it were a field: p is so large that a zero
// divisor turns up only when p is unlucky for the problem anyway. It also offers the factors one by one.
// A [Lifter] joins images by Chinese remaindering and rational reconstruction.
package reduce

import (
	"context"
	"errors"
	"iter"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Map is the reduction of ZZ, QQ or a number field modulo a prime.
type Map struct {
	modp.Modulus
	// Minimal is the image of the minimal polynomial of the generator z. It is squarefree. For QQ it is z.
	Minimal modp.Poly
	// Field is GF(p) for QQ, and otherwise GF(p)[z]/(Minimal).
	Field field.Ring

	prime  *field.Prime
	source field.Extension // nil for QQ
}

// Applies reports whether k is ZZ, QQ or a number field.
func Applies(k field.Ring) bool {
	_, isNumberField := field.AsNumberField(k)
	return isNumberField || k == field.QQ || k == field.ZZ
}

// At returns the reduction of k modulo p, unless the minimal polynomial has no squarefree image there.
func At(ctx context.Context, k field.Ring, p uint64) (*Map, bool) {
	return at(ctx, k, work.Must(field.NewPrime(integer.FromUint64(p))))
}

func at(ctx context.Context, k field.Ring, prime *field.Prime) (*Map, bool) {
	_, p, _ := field.WordPrime(prime)
	m := &Map{Modulus: modp.New(p), Minimal: modp.Poly{0, 1}, Field: prime, prime: prime}
	source, ok := field.AsNumberField(k)
	if !ok {
		return m, true
	}
	if m.Minimal, ok = m.rationals(source.Modulus()); !ok || !m.PolyIsSquarefree(ctx, m.Minimal) {
		return nil, false
	}
	m.source, m.Field = source, &quotient{m.Modulus, m.PolyRing(m.Minimal)}
	return m, true
}

// firstPrimes spares small problems the search for a prime.
var firstPrimes [16]work.Cache[*field.Prime]

// Maps yields, without end, the reductions of k modulo the primes below 2⁶², from the largest down.
func Maps(ctx context.Context, k field.Ring) iter.Seq[*Map] {
	return func(yield func(*Map) bool) {
		p := uint64(1) << 62
		previous := func() *field.Prime { return work.Must(field.NewPrime(integer.FromUint64(modp.PrevPrime(p)))) }
		for i := 0; ; i++ {
			work.Check(ctx)
			var prime *field.Prime
			if i < len(firstPrimes) {
				prime = firstPrimes[i].Get(previous)
			} else {
				prime = previous()
			}
			_, p, _ = field.WordPrime(prime)
			if m, ok := at(ctx, k, prime); ok && !yield(m) {
				return
			}
		}
	}
}

// Roots returns the roots of Minimal. Each gives a map onto GF(p), which evaluates [Map.Coordinates]
// there. The prime splits completely if there are as many as the degree.
func (m *Map) Roots(ctx context.Context) []uint64 { return m.PolyRoots(ctx, m.Minimal) }

// Coordinates returns the image of a as a polynomial in z, unless p divides a denominator.
func (m *Map) Coordinates(a field.Element) (modp.Poly, bool) {
	if m.source == nil {
		return m.rationals([]field.Element{a})
	}
	return m.rationals(m.source.Coordinates(a))
}

func (m *Map) rationals(values []field.Element) (modp.Poly, bool) {
	words := make([]uint64, len(values))
	for i, a := range values {
		var ok bool
		if words[i], ok = m.rational(a); !ok {
			return nil, false
		}
	}
	return modp.Trim(words), true
}

func (m *Map) rational(a field.Element) (uint64, bool) {
	q, isRat := a.(integer.Rat)
	switch {
	case !isRat:
		return a.(integer.Int).ModWord(m.P), true
	case q.IsInt():
		return q.Num().ModWord(m.P), true
	}
	inverse, ok := m.TryInv(q.Den().ModWord(m.P))
	return m.Mul(q.Num().ModWord(m.P), inverse), ok
}

// Images returns the images of the values in Field. It unwinds, in a way that [Try] stops, if one has no
// image or if one that is not zero vanishes.
func (m *Map) Images(values []field.Element) []field.Element {
	images := make([]field.Element, len(values))
	for i, a := range values {
		var ok bool
		if m.source == nil {
			var word uint64
			word, ok = m.rational(a)
			images[i] = m.prime.FromWord(word)
		} else {
			var c modp.Poly
			c, ok = m.Coordinates(a)
			images[i] = class(c)
			ok = ok && (len(c) <= 1 || m.PolyResultant(context.Background(), m.Minimal, c) != 0)
		}
		if !ok || images[i].IsZero() && !a.IsZero() {
			work.Fail(algebra.ErrDivisionByZero)
		}
	}
	return images
}

// Words returns the coordinates of elements of Field, one element after another, as [Lifter.Add] takes them.
func (m *Map) Words(images []field.Element) []uint64 {
	n := m.Minimal.Degree()
	words := make([]uint64, n*len(images))
	for i, a := range images {
		if m.source == nil {
			words[i] = a.(field.Residue).Word()
		} else {
			copy(words[i*n:], a.(class))
		}
	}
	return words
}

// Try runs a computation modulo a prime, and reports whether it ended without dividing by a zero divisor.
func Try(compute func()) bool {
	err := func() (err error) {
		defer work.Catch(&err)
		compute()
		return nil
	}()
	if err != nil && !errors.Is(err, algebra.ErrDivisionByZero) {
		work.Fail(err)
	}
	return err == nil
}
