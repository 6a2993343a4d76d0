package elliptic

import (
	"context"
	"errors"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Transformation is an isomorphism from a plane cubic or a quartic y² = q(x) to a Weierstrass curve,
// which takes a chosen point to zero. A quartic lies in the plane where y has weight 2, so its points
// at infinity are (1 : y : 0).
type Transformation struct {
	Curve *Curve
	// Forward and Backward give projective coordinates. At a few points all three polynomials vanish;
	// the methods deal with those.
	Forward, Backward []*poly.Poly

	source     plane
	exceptions []exception
}

// exception is a pair of corresponding points at which one of the formulas may fail.
type exception struct {
	source triple
	image  Point
}

// Source returns the homogeneous equation of the cubic or the quartic.
func (t *Transformation) Source() *poly.Poly { return t.source.form }

// Apply returns the image of the point with the given affine or projective coordinates.
func (t *Transformation) Apply(coordinates ...field.Element) (_ Point, err error) {
	defer work.Catch(&err)
	p := t.source.point(coordinates)
	for _, special := range t.exceptions {
		if t.source.same(special.source, p) {
			return special.image, nil
		}
	}
	image := evaluateAll(t.Forward, p)
	return t.Curve.Point(image[:]...)
}

// Preimage returns the projective coordinates of the point that goes to p.
func (t *Transformation) Preimage(p Point) (_ [3]field.Element, err error) {
	defer work.Catch(&err)
	t.Curve.mustHold(p)
	for _, special := range t.exceptions {
		if special.image.Equal(p) {
			return special.source, nil
		}
	}
	source := evaluateAll(t.Backward, p.Projective())
	return t.source.point(source[:]), nil
}

// draft is the equation α·w² + (c1·v + c3)·w = β·v³ + c2·v² + c4·v + c6, with the maps that lead to it.
// It becomes a Weierstrass equation in x = αβ·v and y = α²β·w.
type draft struct {
	alpha, beta, c1, c2, c3, c4, c6 field.Element

	forward    [3]*poly.Poly                          // (v : w : 1)
	backward   func(v, w, u *poly.Poly) [3]*poly.Poly // of (v : w : u)
	exceptions [][2]triple                            // a point of the source and its (v : w : 1)
}

func (d draft) finish(source plane, origin triple) *Transformation {
	k := source.calculator
	sx := k.Mul(d.alpha, d.beta)
	sy := k.Mul(d.alpha, sx)
	e, err := New(k.Ring, d.c1, k.Mul(d.alpha, d.c2), k.Mul(sx, d.c3), k.Mul(sy, d.c4), k.times(1, sx, sy, d.c6))
	if err != nil || sx.IsZero() {
		work.Rejectf("the curve %s = 0 is singular, so it is not an elliptic curve", notation.Brief(source.form))
	}
	r := poly.Over(k.Ring, "x", "y", "z")
	backward := d.backward(r.Var(0).Scale(d.alpha), r.Var(1), r.Var(2).Scale(sy))
	t := &Transformation{e, []*poly.Poly{d.forward[0].Scale(sx), d.forward[1].Scale(sy), d.forward[2]}, backward[:],
		source, []exception{{origin, e.Zero()}}}
	for _, pair := range d.exceptions {
		image := work.Must(e.Point(k.Mul(sx, pair[1][0]), k.Mul(sy, pair[1][1])))
		t.exceptions = append(t.exceptions, exception{source.point(pair[0][:]), image})
	}
	return t
}

// Weierstrass returns an isomorphism from a smooth cubic to a Weierstrass curve that takes the origin to zero.
func (c *Cubic) Weierstrass(ctx context.Context) (_ *Transformation, err error) {
	defer work.Catch(&err)
	// New coordinates put the origin at (1 : 0 : 0) with tangent Z = 0, which meets the cubic again at
	// (0 : 1 : 0) unless the origin is a flex.
	k, r := c.plane, c.Form().Ring()
	frame := [3]triple{c.origin, c.third(c.origin, c.origin)}
	flex := k.same(frame[0], frame[1])
	if flex {
		frame[1] = c.onTangent(c.origin)
	}
	tangent := k.cross(frame[0], frame[1])
	frame[2] = k.unit(slices.IndexFunc(tangent[:], func(a field.Element) bool { return !a.IsZero() }))
	combine := func(row triple, forms [3]*poly.Poly) *poly.Poly {
		return forms[0].Scale(row[0]).Add(forms[1].Scale(row[1])).Add(forms[2].Scale(row[2]))
	}
	old := func(forms ...*poly.Poly) (images [3]*poly.Poly) {
		for i := range images {
			images[i] = combine(triple{frame[0][i], frame[1][i], frame[2][i]}, [3]*poly.Poly(forms))
		}
		return images
	}
	coordinate := func(i int) *poly.Poly {
		return combine(k.cross(frame[(i+1)%3], frame[(i+2)%3]), [3]*poly.Poly(r.Vars()))
	}
	x, y, z := coordinate(0), coordinate(1), coordinate(2)
	images := old(r.Vars()...)
	f := work.Must(poly.Compose(ctx, c.Form(), r, images[:]))
	at := func(i, j int32) field.Element { return f.CoeffOf(monomial.Monomial{i, j, 3 - i - j}) }

	if flex {
		return draft{
			alpha: at(2, 0), c1: at(1, 1), c3: at(1, 0),
			beta: k.Neg(at(0, 3)), c2: k.Neg(at(0, 2)), c4: k.Neg(at(0, 1)), c6: k.Neg(at(0, 0)),
			forward: [3]*poly.Poly{y, x, z}, backward: func(v, w, u *poly.Poly) [3]*poly.Poly { return old(w, v, u) },
		}.finish(k, c.origin), nil
	}
	// The cubic is (b1·x + b0)·y² + (c1·x + c0)·y + (a2·x² + a1·x + a0), and w = (b1·x + b0)·y.
	b1, b0, c1, c0, a2, a1, a0 := at(1, 2), at(0, 2), at(1, 1), at(0, 1), at(2, 0), at(1, 0), at(0, 0)
	root := k.Neg(k.over(b0, b1))
	middle := k.horner(root, c1, c0)
	exceptions := [][2]triple{{frame[1], {root, k.Neg(middle)}}}
	if !middle.IsZero() {
		other := triple{root, k.Neg(k.over(k.horner(root, a2, a1, a0), middle)), k.One()}
		exceptions = append(exceptions, [2]triple{evaluateAll(images[:], other), {root, k.Zero()}})
	}
	return draft{
		alpha: k.One(), c1: c1, c3: c0, beta: k.times(-1, b1, a2), c6: k.times(-1, b0, a0),
		c2: k.Sub(k.times(-1, b1, a1), k.Mul(b0, a2)), c4: k.Sub(k.times(-1, b1, a0), k.Mul(b0, a1)),
		forward: [3]*poly.Poly{x.Mul(z), x.Scale(b1).Add(z.Scale(b0)).Mul(y), z.Mul(z)},
		backward: func(v, w, u *poly.Poly) [3]*poly.Poly {
			b := v.Scale(b1).Add(u.Scale(b0))
			return old(v.Mul(b), w.Mul(u), u.Mul(b))
		},
		exceptions: exceptions,
	}.finish(k, c.origin), nil
}

// FromQuartic returns an isomorphism from y² = q(x) to a Weierstrass curve that takes the given point to
// zero. q has degree 3 or 4, and its coefficients, from the constant up, lie in the field ring, whose
// characteristic is not 2. With no coordinates given, the point is at infinity if the leading coefficient
// allows that, and otherwise at x = 0 or at a root of q.
func FromQuartic(ctx context.Context, ring field.Ring, q []field.Element, point ...field.Element) (_ *Transformation, err error) {
	defer work.Catch(&err)
	k, r := calculator{ring}, poly.Over(ring, "x", "y", "z")
	if n := len(q); n != 4 && n != 5 || k.hasCharacteristic(2) {
		return nil, errors.New("y^2 = q(x) needs a polynomial q of degree 3 or 4, in a characteristic other than 2")
	}
	q = append(mapped(q, func(a field.Element) field.Element { return work.Must(field.Into(ring, a)) }), k.Zero())[:5]
	x, y, z := r.Var(0), r.Var(1), r.Var(2)
	form := func(coeffs []field.Element, v, w *poly.Poly) *poly.Poly {
		sum := w.Ring().Int(0)
		for i, c := range coeffs {
			sum = sum.Add(v.Pow(i).Mul(w.Pow(len(coeffs) - 1 - i)).Scale(c))
		}
		return sum
	}
	source := plane{k, y.Pow(2).Sub(form(q, x, z)), true}
	if len(point) == 0 {
		point = obviousPoint(ctx, k, q)
	}
	origin := source.point(point)

	// Coordinates (v : y : w) put the origin at infinity.
	v, w := x, z
	old := func(v, y, w *poly.Poly) [3]*poly.Poly { return [3]*poly.Poly{v, y, w} }
	if !origin[2].IsZero() {
		v, w = z, x.Sub(z.Scale(origin[0]))
		old = func(v, y, w *poly.Poly) [3]*poly.Poly { return [3]*poly.Poly{w.Add(v.Scale(origin[0])), y, v} }
	}
	images := old(x, y, z)
	moved := form(q, images[0], images[2])
	at := func(i int32) field.Element { return moved.CoeffOf(monomial.Monomial{i, 0, 4 - i}) }
	s := origin[1]
	if s.IsZero() {
		return draft{
			alpha: k.One(), c1: s, c3: s, beta: at(3), c2: at(2), c4: at(1), c6: at(0),
			forward:  [3]*poly.Poly{v.Mul(w), y, w.Mul(w)},
			backward: func(v, w, u *poly.Poly) [3]*poly.Poly { return old(v, w.Mul(u), u) },
		}.finish(source, origin), nil
	}
	// Write the quartic as g² + h1·v + h0, with g = s·v² + g1·v + g0. Then T = y + g has a double pole at
	// the origin, and S = v·T has a triple one.
	twice := k.Add(s, s)
	g1 := k.over(at(3), twice)
	g0 := k.over(k.Sub(at(2), k.Mul(g1, g1)), twice)
	g, h1, h0 := []field.Element{g0, g1, s}, k.Sub(at(1), k.times(2, g0, g1)), k.Sub(at(0), k.Mul(g0, g0))
	exceptions := [][2]triple{{evaluateAll(images[:], triple{k.One(), k.Neg(s), k.Zero()}), {k.Zero(), k.Neg(k.over(h1, twice))}}}
	if !h1.IsZero() {
		root := k.Neg(k.over(h0, h1))
		other := triple{root, k.Neg(k.horner(root, s, g1, g0)), k.One()}
		exceptions = append(exceptions, [2]triple{evaluateAll(images[:], other), {k.Zero(), k.Zero()}})
	}
	sum := y.Add(form(g, v, w))
	return draft{
		alpha: twice, c1: k.Add(g1, g1), c3: h1, beta: k.One(), c2: k.times(-2, g0), c4: k.Neg(h0), c6: k.Zero(),
		forward: [3]*poly.Poly{w.Mul(sum), v.Mul(sum), w.Pow(3)},
		backward: func(t, s, u *poly.Poly) [3]*poly.Poly {
			return old(s.Mul(u), t.Pow(3).Sub(u.Mul(form(g, s, t))).Mul(u), t.Mul(u))
		},
		exceptions: exceptions,
	}.finish(source, origin), nil
}

func obviousPoint(ctx context.Context, k calculator, q []field.Element) []field.Element {
	for i, c := range []field.Element{q[4], q[0]} {
		if roots := k.roots(ctx, k.Neg(c), k.Zero(), k.One()); len(roots) > 0 {
			return []field.Element{k.int(1 - i), roots[len(roots)-1], k.int(i)}
		}
	}
	roots := k.roots(ctx, q...)
	if len(roots) == 0 {
		work.Rejectf("the quartic has no point at infinity, at x = 0 or at y = 0: give a point on it")
	}
	return []field.Element{roots[0], k.Zero()}
}
