// Package descent bounds the rank of an elliptic curve over ℚ, and builds the curves on which its
// large points are small.
//
// Write the curve as Y² = f(X) with f monic, and let A = ℚ[θ] for a root θ of f. The map P ↦ X - θ embeds
// E(ℚ)/2E(ℚ) in A modulo squares. The 2-Selmer group is the set of classes δ that lie in the image of the
// points over every completion. Each δ is a curve y² = g(x, z), with g a quartic, whose rational points
// are those of E with class δ, at a quarter of the height. The Cassels–Tate pairing on the Selmer group
// vanishes on the classes of rational points, so only its kernel counts towards the rank.
package descent

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/cubic"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/gf2"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

var one, two = integer.New(1), integer.New(2)

// localTries is a number of samples in each disc that finds any local point with room to spare.
const localTries = 1 << 12

// Curve is a minimal model, with the images of its points over the completions that matter.
type Curve struct {
	model  *weierstrass.Model
	f      binary.Form   // in X = 4x
	roots  []integer.Int // the rational ones
	primes []integer.Int // 2 and the bad primes
	ring   *cubic.Ring
	places []*place // the reals, and then the primes
}

// place is a completion of ℚ.
type place struct {
	prime      integer.Int // 0 for the reals
	completion *cubic.Completion
	points     [][2]integer.Int // each (x, z) stands for X = x/z; they generate the points modulo 2
	image      gf2.Span
	ramified   bool // some class in the image has an odd valuation
}

// monic returns the cubic f of a model.
func monic(m *weierstrass.Model) binary.Form {
	return binary.Form{m.B6.MulInt(16), m.B4.MulInt(8), m.B2, one}
}

// New prepares the descent on a minimal model with the given bad primes.
func New(ctx context.Context, m *weierstrass.Model, bad []integer.Int) *Curve {
	c := &Curve{model: m, f: monic(m), primes: union(bad, two)}
	for _, root := range zpoly.Roots(ctx, c.f.Poly()) {
		c.roots = append(c.roots, root.Num())
	}
	c.ring = cubic.New(ctx, c.f, c.primes)
	c.places = []*place{c.realPlace(ctx)}
	for _, p := range c.primes {
		c.places = append(c.places, c.finitePlace(ctx, p))
	}
	return c
}

// union returns the distinct numbers of both lists, in increasing order.
func union(list []integer.Int, more ...integer.Int) []integer.Int {
	all := slices.Concat(list, more)
	slices.SortFunc(all, integer.Int.Cmp)
	return slices.CompactFunc(all, integer.Int.Equal)
}

// TorsionRank returns the dimension of the rational points of order 2.
func (c *Curve) TorsionRank() int { return min(2, len(c.roots)) }

// FieldDiscriminant returns the discriminant of the maximal order of the algebra.
func (c *Curve) FieldDiscriminant() integer.Int { return c.ring.Disc }

// Minkowski returns the bound up to which primes must be checked to do without GRH.
func (c *Curve) Minkowski() float64 { return c.ring.Minkowski() }

// quartic returns z·f(x, z), which is a square where f(x/z) is.
func (c *Curve) quartic() binary.Form { return append(slices.Clone(c.f), integer.Int{}) }

// linear returns an element with the class of x/z - θ.
func (c *Curve) linear(x, z integer.Int) cubic.Element { return c.ring.Linear(x, z).Scale(z) }

// cofactor returns f(X)/(X - e) at θ, for a rational root e. It is f'(e) at that root and 0 at the others.
func (c *Curve) cofactor(e integer.Int) cubic.Element {
	shifted, t := c.f.Shift(e), c.ring.Linear(e.Neg(), one.Neg())
	return c.ring.Mul(t, t.Add(cubic.Scalar(shifted[2]))).Add(cubic.Scalar(shifted[1]))
}

// image returns an element with the class of a rational point.
func (c *Curve) image(p weierstrass.Point) cubic.Element {
	if p.IsZero() {
		return cubic.Scalar(one)
	}
	x := p.X.MulInt(4)
	if x.IsInt() && slices.ContainsFunc(c.roots, x.Num().Equal) {
		return c.linear(x.Num(), one).Add(c.cofactor(x.Num()))
	}
	return c.linear(x.Num(), x.Den())
}

// realPlace finds a point on the bounded component, if there is one.
func (c *Curve) realPlace(ctx context.Context) *place {
	if c.model.Disc.Sign() < 0 {
		return &place{}
	}
	for x, z := range c.quartic().Squares(ctx, integer.Int{}, localTries) {
		if !c.ring.IsPositive(c.linear(x, z)) {
			return &place{points: [][2]integer.Int{{x, z}}}
		}
	}
	work.Failf(algebra.ErrSelfCheck, "no point was found on the bounded real component")
	return nil
}

// finitePlace samples points until their image has the dimension that it must have: that of the points
// of order 2, and one more at 2.
func (c *Curve) finitePlace(ctx context.Context, p integer.Int) *place {
	v := &place{prime: p, completion: c.ring.Complete(ctx, p)}
	dimension := v.completion.Primes() - int(p.ModWord(2))
	if dimension == 0 {
		return v
	}
	for x, z := range c.quartic().Squares(ctx, p, localTries) {
		if class := v.completion.Class(c.linear(x, z)); v.image.Add(gf2.Vector{class}) {
			v.points, v.ramified = append(v.points, [2]integer.Int{x, z}), v.ramified || class&cubic.ValuationBits != 0
		}
		if v.image.Rank() == dimension {
			return v
		}
	}
	work.Failf(algebra.ErrSelfCheck, "the points over the %v-adic numbers have too small an image", p)
	return nil
}

// obstruction returns a word for each place, linear in the class of x, and zero if that is the class of
// a point there.
func (c *Curve) obstruction(x cubic.Element) gf2.Vector {
	words := make(gf2.Vector, len(c.places))
	if c.ring.Norm(x).Sign() < 0 {
		words[0] = 1
	}
	// With three real roots, the classes of points have a positive norm and are positive at the least root.
	for _, egg := range c.places[0].points {
		y := x.Scale(integer.New(1 - 2*int(words[0])))
		if !c.ring.IsPositive(y) && !c.ring.IsPositive(c.ring.Mul(y, c.linear(egg[0], egg[1]))) {
			words[0] |= 2
		}
	}
	for i, v := range c.places[1:] {
		_, rest := v.image.Reduce(gf2.Vector{v.completion.Class(x)})
		words[i+1] = rest[0]
	}
	return words
}
