package descent

// With a point of order 2 at the origin, E is y² = x·(x² + a·x + b), and it is 2-isogenous to the curve
// with -2a and a² - 4b. On each, x modulo squares is a divisor d of b for which
//
//	w² = d·u⁴ + a·u²v² + (b/d)·v⁴
//
// has a point. If the d with points over every completion form groups of dimensions s and s', the rank
// is at most s + s' - 2. By Tate's duality the local conditions of one curve are the orthogonal
// complements of those of the other, under Hilbert's symbol.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/conic"
	"github.com/bezout-cas/bezout/algebra/internal/cubic"
	"github.com/bezout-cas/bezout/algebra/internal/gf2"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Side is the descent on one of two 2-isogenous curves y² = x·(x² + A·x + B).
type Side struct {
	A, B       integer.Int
	Generators []integer.Int // -1 and the primes of B
	Selmer     []integer.Int // a basis of the divisors that have points everywhere locally

	places  []*place
	symbols [][]integer.Int // at each place, the numbers that such a divisor has symbol 1 with
}

// Isogeny is a descent by 2-isogeny: the curve itself, and then the isogenous one.
type Isogeny [2]Side

// Bound returns the upper bound for the rank.
func (d Isogeny) Bound() int { return len(d[0].Selmer) + len(d[1].Selmer) - 2 }

// Isogenies returns the descent for each rational point of order 2.
func (c *Curve) Isogenies() (descents []Isogeny) {
	for _, e := range c.roots {
		descents = append(descents, c.isogeny(e))
	}
	return descents
}

func (c *Curve) isogeny(e integer.Int) (d Isogeny) {
	shifted := c.f.Shift(e)
	a, b := shifted[2], shifted[1]
	if a.ModWord(4) == 0 && b.ModWord(16) == 0 {
		a, b = a.Rsh(2), b.Rsh(4)
	}
	d[0], d[1] = Side{A: a, B: b}, Side{A: a.MulInt(-2), B: a.Mul(a).Sub(b.MulInt(4))}
	for _, v := range c.places {
		var image []integer.Int
		for _, p := range v.points {
			image = append(image, p[0].Sub(e.Mul(p[1])).Mul(p[1]))
		}
		d[0].symbols = append(d[0].symbols, orthogonal(squareClasses(v.prime), [][]integer.Int{image}, []*place{v}))
		d[1].symbols = append(d[1].symbols, image)
	}
	for i := range d {
		side := &d[i]
		side.places, side.Generators = c.places, []integer.Int{one.Neg()}
		for _, p := range c.primes {
			if p.Divides(side.B) {
				side.Generators = append(side.Generators, p)
			}
		}
		side.Selmer = orthogonal(side.Generators, side.symbols, c.places)
	}
	return d
}

// squareClasses returns generators of the numbers modulo squares at a place.
func squareClasses(p integer.Int) []integer.Int {
	switch {
	case p.IsZero():
		return []integer.Int{one.Neg()}
	case p.Equal(two):
		return []integer.Int{one.Neg(), two, integer.New(5)}
	}
	n := two
	for integer.Kronecker(n, p) >= 0 {
		n = n.AddInt(1)
	}
	return []integer.Int{p, n}
}

// symbols returns, in a word for each place, the Hilbert symbols of d with the numbers given for it.
func symbols(d integer.Int, with [][]integer.Int, places []*place) gf2.Vector {
	words := make(gf2.Vector, len(places))
	for i, v := range places {
		for j, n := range with[i] {
			if integer.HilbertSymbol(d.Rat(), n.Rat(), v.prime) < 0 {
				words[i] |= 1 << j
			}
		}
	}
	return words
}

// orthogonal returns a basis of the products of the generators whose symbols are all 1.
func orthogonal(generators []integer.Int, with [][]integer.Int, places []*place) (basis []integer.Int) {
	rows := make([]gf2.Vector, len(generators))
	for i, g := range generators {
		rows[i] = symbols(g, with, places)
	}
	for _, v := range gf2.Kernel(rows) {
		basis = append(basis, integer.Product(selected(generators, v)))
	}
	return basis
}

func selected[T any](items []T, v gf2.Vector) (chosen []T) {
	for i := range v.Ones() {
		chosen = append(chosen, items[i])
	}
	return chosen
}

// Obstructions returns the primes, and 0 for the reals, at which the quartic of a divisor has no point.
func (s Side) Obstructions(d integer.Int) (places []integer.Int) {
	for i, word := range symbols(d, s.symbols, s.places) {
		if word != 0 {
			places = append(places, s.places[i].prime)
		}
	}
	return places
}

// secondDescent returns independent elements that generate a group holding the 2-Selmer group, if f has
// a rational root e. Then A is ℚ × ℚ[√D], and an element of square norm is known by its second part. Its
// first part is a divisor d from the descent by isogeny; a point on the conic u² - D·v² = d·w² gives one
// second part for it, and by Hilbert's theorem 90 the others are rational multiples. So no class group is needed.
func (c *Curve) secondDescent(ctx context.Context) (elements []cubic.Element) {
	e := c.roots[0]
	shifted := c.f.Shift(e)
	a, b := shifted[2], shifted[1]
	disc, root := a.Mul(a).Sub(b.MulInt(4)), c.ring.Linear(a.Sub(e.Lsh(1)), two.Neg())
	add := func(d, u, v integer.Int) {
		second := root.Scale(v).Add(cubic.Scalar(u))
		elements = append(elements, second.Scale(b).Add(c.cofactor(e).Scale(d.Sub(u).Sub(v.Mul(a)))).Scale(b))
	}
	// D is a square in the second part, which makes one of the generators redundant.
	generators := append([]integer.Int{one.Neg()}, c.primes...)
	redundant := slices.IndexFunc(c.places, func(v *place) bool { return binary.SquareClass(disc, v.prime)&1 == 1 })
	for i, g := range generators {
		if i != redundant {
			add(one, g, integer.Int{})
		}
	}
	for _, d := range c.isogeny(e)[0].Selmer {
		x := c.solve(ctx, conic.Diagonal(one, disc.Neg(), d.Neg()), nil).Reduced(ctx)
		for t := (integer.Int{}); ; t = t.AddInt(1) {
			if u, v := x[0].At(one, t), x[1].At(one, t); !x[2].At(one, t).IsZero() {
				g := integer.GCD(u, v)
				add(d, u.Div(g), v.Div(g))
				break
			}
		}
	}
	return elements
}

// solve solves a conic that is known to have points everywhere locally, and whose determinant has no
// primes but the bad ones and those given.
func (c *Curve) solve(ctx context.Context, q conic.Form, primes []integer.Int) *conic.Solution {
	solution, p := conic.Solve(ctx, q, union(c.primes, primes...)...)
	if solution == nil {
		work.Failf(algebra.ErrSelfCheck, "the conic of an element of the Selmer group has no point at %v", p)
	}
	return solution
}
