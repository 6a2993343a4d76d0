package descent

// A point has the class δ if X - θ = δ·z² for some z in A. The coefficient of θ² in δ·z² is a conic in
// the three coordinates of z. Once that is parametrized by (s, t), the coefficient of θ is a quartic in
// s and t, which must be minus a square, and the constant term gives X.

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/conic"
	"github.com/bezout-cas/bezout/algebra/internal/cubic"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/gf2"
	"github.com/bezout-cas/bezout/algebra/internal/pointsearch"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Covering is a reduced curve y² = G(s, t) with a map to the elliptic curve. It remembers how far it has
// been searched, and is not safe for concurrent use.
type Covering struct {
	G binary.Form

	delta    cubic.Element
	z        [3]binary.Form
	abscissa [2]binary.Form // x is the ratio of these quartics; they are missing from [Through]
	down     func(s, t, y integer.Int) weierstrass.Point
	searched pointsearch.Box
}

// conics returns the quadratic forms in z that are the coefficients of 1, θ and θ² in δ·z², times the index.
func (c *Curve) conics(delta cubic.Element) (forms [3]conic.Form) {
	for i := range 3 {
		for j := range i + 1 {
			var x, y cubic.Element
			x[i], y[j] = one, one
			for k, entry := range c.ring.Powers(c.ring.Mul(delta, c.ring.Mul(x, y))) {
				forms[k][i][j], forms[k][j][i] = entry, entry
			}
		}
	}
	return forms
}

// Covering returns the minimal and reduced quartic of an element.
func (s *Selmer) Covering(ctx context.Context, v gf2.Vector) *Covering {
	delta, primes := s.element(ctx, v)
	forms := s.conics(delta)
	z := s.solve(ctx, forms[2], primes).Parametrization()
	q := binary.NewQuartic(make(binary.Form, 5).AddMul(s.ring.Index.Neg(), forms[1].Along(z)))
	for _, p := range union(s.primes, primes...) {
		q = q.Minimize(ctx, p)
	}
	q = q.Reduce(ctx)
	if i, j := q.G.Invariants(); !i.Pow(3).MulInt(4).Sub(j.Mul(j)).Divides(s.model.Disc.MulInt(27 * 256)) {
		work.Failf(algebra.ErrSelfCheck, "a 2-covering could not be made minimal")
	}
	for _, p := range s.primes {
		q = q.Centre(ctx, p)
	}
	q = q.Reduce(ctx)
	c := &Covering{G: q.G, delta: delta, z: [3]binary.Form{z[0].Apply(q.Change), z[1].Apply(q.Change), z[2].Apply(q.Change)}}
	c.abscissa = [2]binary.Form{forms[0].Along(c.z), make(binary.Form, 5).AddMul(integer.New(-4), forms[1].Along(c.z))}
	c.down = func(a, b, _ integer.Int) weierstrass.Point {
		if den := c.abscissa[1].At(a, b); !den.IsZero() {
			return lift(s.model, integer.NewRat(c.abscissa[0].At(a, b), den))
		}
		return weierstrass.Point{}
	}
	return c
}

func (c *Covering) zAt(s, t integer.Int) cubic.Element {
	return cubic.Element{c.z[0].At(s, t), c.z[1].At(s, t), c.z[2].At(s, t)}
}

func lift(m *weierstrass.Model, x integer.Rat) weierstrass.Point {
	p, ok := m.Lift(x)
	if !ok {
		work.Failf(algebra.ErrSelfCheck, "a point of a covering does not map to the curve")
	}
	return p
}

// Through returns the covering of an affine rational point p, which needs no factor of the discriminant.
// It is the curve itself, seen through the slopes of the lines that meet it in two points with sum p. A
// point q is as small on it as 2q - p is on the covering of its class.
func Through(ctx context.Context, m *weierstrass.Model, p weierstrass.Point) *Covering {
	// On Y² = X³ + A·X + B, with p = (x/e², y/e³), the line through -p with slope u/e meets the curve again where
	// 2e²·X = u² - x ± √g(u). Modulo e² the quartic g has the triple root -y/x, and is not minimal.
	abscissa, a := p.X.MulInt(36).Add(m.B2.MulInt(3).Rat()), m.C4.MulInt(-27)
	x, y, ee := abscissa.Num(), m.Ordinate(p).MulInt(108).Num(), abscissa.Den()
	g := binary.Form{x.Mul(x).MulInt(-3).Sub(a.Mul(ee).Mul(ee).MulInt(4)), y.MulInt(-8), x.MulInt(-6), {}, one}
	inverse, _ := integer.InvMod(x, ee)
	change := binary.Matrix{{ee, y.Mul(inverse).Neg().Mod(ee)}, {{}, one}}
	q := binary.Quartic{G: g.Apply(change).Div(ee.Pow(3)), Change: change}
	q = q.Minimize(ctx, two).Minimize(ctx, integer.New(3)).Reduce(ctx)
	return &Covering{G: q.G, down: func(s, t, _ integer.Int) weierstrass.Point {
		u, w := q.Change.At(s, t)
		if w.IsZero() {
			return p
		}
		top := u.Mul(u).Sub(x.Mul(w).Mul(w)).Add(g.At(u, w).Sqrt())
		return lift(m, integer.NewRat(top, ee.Mul(w).Mul(w).Lsh(1)).Sub(m.B2.MulInt(3).Rat()).Mul(integer.Fraction(1, 36)))
	}}
}

// Search returns the images of the points, not yet returned, in a box of the shape that suits the quartic
// with about 2^size pairs. It also returns the number of pairs that were new.
func (c *Covering) Search(ctx context.Context, size int) (points []weierstrass.Point, pairs float64) {
	box := pointsearch.Skewed(size, c.G.Skew())
	if box.Num <= c.searched.Num && box.Den <= c.searched.Den {
		return nil, 0
	}
	box.Num = max(box.Num, c.searched.Num)
	for _, p := range pointsearch.Search(ctx, c.G, c.searched, box) {
		points = append(points, c.down(integer.New(p.A), integer.New(p.B), p.Y))
	}
	area := func(b pointsearch.Box) float64 { return 2 * float64(b.Num) * float64(b.Den) }
	pairs, c.searched = area(box)-area(c.searched), box
	return points, pairs
}

// Near returns the images of the rational points that continued fractions find above an approximate
// abscissa, working to the given number of bits. The covering must come from a Selmer group.
func (c *Covering) Near(ctx context.Context, x integer.Rat, bits int) (points []weierstrass.Point) {
	fibre := make(binary.Form, 5).AddMul(x.Den(), c.abscissa[0]).AddMul(x.Num().Neg(), c.abscissa[1])
	for _, root := range fibre.RealRoots(ctx, uint(bits)) {
		num, den := root, one.Lsh(uint(bits))
		for s, t, s0, t0 := one, (integer.Int{}), (integer.Int{}), one; !den.IsZero(); {
			q, rest := num.DivMod(den)
			// Only a convergent that comes before a large partial quotient is worth a try.
			if q.BitLen() > 3 {
				if y, ok := c.G.At(s, t).ExactSqrt(); ok {
					points = append(points, c.down(s, t, y))
				}
			}
			num, den, s, t, s0, t0 = den, rest, q.Mul(s).Add(s0), q.Mul(t).Add(t0), s, t
		}
	}
	return points
}
