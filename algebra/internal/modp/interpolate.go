package modp

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Points is a list of residues prepared for evaluating and interpolating many polynomials. It is a
// binary tree, and each node holds the product of x - a over the points a below it.
type Points struct {
	m           Modulus
	points      []uint64
	product     Poly
	left, right *Points
	weights     work.Cache[[]uint64] // 1/product'(a) for each point a
	lagrange    work.Cache[Matrix]   // at a leaf, column i holds product/(x - points[i])
}

const pointsPerLeaf = 48

// Points prepares the given points, and keeps the slice.
func (m Modulus) Points(ctx context.Context, points []uint64) *Points {
	work.Check(ctx)
	t := &Points{m: m, points: points}
	if half := len(points) / 2; len(points) > pointsPerLeaf {
		t.left, t.right = m.Points(ctx, points[:half]), m.Points(ctx, points[half:])
		t.product = m.PolyMul(t.left.product, t.right.product)
		return t
	}
	// The product grows downwards from its leading coefficient.
	n := len(points)
	t.product = make(Poly, n+1)
	t.product[n] = 1
	for i, a := range points {
		w := m.Multiplier(a)
		for j := n - 1 - i; j < n; j++ {
			t.product[j] = m.Sub(t.product[j], m.MulBy(t.product[j+1], w))
		}
	}
	return t
}

// Product returns the product of x - a over the points a.
func (t *Points) Product() Poly { return t.product }

// Eval returns the values of f at the points.
func (t *Points) Eval(ctx context.Context, f Poly) []uint64 {
	return t.appendValues(ctx, make([]uint64, 0, len(t.points)), f)
}

func (t *Points) appendValues(ctx context.Context, values []uint64, f Poly) []uint64 {
	work.Check(ctx)
	f = t.m.PolyRem(f, t.product)
	if t.left != nil {
		return t.right.appendValues(ctx, t.left.appendValues(ctx, values, f), f)
	}
	for _, a := range t.points {
		values = append(values, t.m.PolyEval(f, a))
	}
	return values
}

// Interpolate returns the polynomial of least degree with the given values at the points. It unwinds
// if two points are equal.
func (t *Points) Interpolate(ctx context.Context, values []uint64) Poly {
	weights := t.weights.Get(func() []uint64 {
		w := t.Eval(ctx, t.m.PolyDerivative(t.product))
		t.m.InvAll(w)
		return w
	})
	scaled := make([]uint64, len(weights))
	for i, w := range weights {
		scaled[i] = t.m.Mul(w, values[i])
	}
	return t.combine(ctx, scaled)
}

// combine returns the sum of c[i]·product/(x - points[i]).
func (t *Points) combine(ctx context.Context, c []uint64) Poly {
	work.Check(ctx)
	m := t.m
	if t.left != nil {
		half := len(t.left.points)
		return m.PolyAdd(m.PolyMul(t.left.combine(ctx, c[:half]), t.right.product),
			m.PolyMul(t.right.combine(ctx, c[half:]), t.left.product))
	}
	return Trim(m.MatVec(t.lagrange.Get(func() Matrix {
		n := len(t.points)
		basis := NewMatrix(n, n)
		for i, a := range t.points {
			w, carry := m.Multiplier(a), uint64(0)
			for j := n - 1; j >= 0; j-- {
				carry = m.Add(m.MulBy(carry, w), t.product[j+1])
				basis.Row(j)[i] = carry
			}
		}
		return basis
	}), c))
}

// PolyInterpolate returns the polynomial of least degree with the given values at the given distinct
// points. To use the same points again, prepare them once with [Modulus.Points].
func (m Modulus) PolyInterpolate(ctx context.Context, points, values []uint64) Poly {
	return m.Points(ctx, points).Interpolate(ctx, values)
}
