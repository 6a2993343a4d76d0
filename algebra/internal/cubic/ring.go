// Package cubic computes in the algebra ℚ[θ] of a cubic without repeated roots, whether or not it is a
// field: its maximal order, its completions modulo squares, and for a field the elements modulo squares
// that have even valuations outside a set of primes.
//
// A cubic ring is a binary form F = a·x³ + b·x²z + c·xz² + d·z³, after Delone and Faddeev. With
// F(α, 1) = 0 it has the basis 1, ω = a·α and ν = a·α² + b·α + c. Its primes of degree 1 above p are the
// roots of F modulo p, even where p divides the index of every element.
package cubic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Element is an element of a [Ring], by its coordinates on 1, ω and ν.
type Element [3]integer.Int

// Scalar returns an integer as an element.
func Scalar(n integer.Int) Element { return Element{n} }

// Add returns x + y.
func (x Element) Add(y Element) Element {
	return Element{x[0].Add(y[0]), x[1].Add(y[1]), x[2].Add(y[2])}
}

// Scale returns n·x.
func (x Element) Scale(n integer.Int) Element { return Element{x[0].Mul(n), x[1].Mul(n), x[2].Mul(n)} }

// Div returns x/n, and whether that is in the ring.
func (x Element) Div(n integer.Int) (Element, bool) {
	for i := range x {
		var rest integer.Int
		if x[i], rest = x[i].DivMod(n); !rest.IsZero() {
			return x, false
		}
	}
	return x, true
}

// Ring is the maximal order of ℚ[θ].
type Ring struct {
	Form  binary.Form // reduced
	Disc  integer.Int
	Theta Element
	Index integer.Int // of ℤ[θ], up to sign

	a, b, c, d, ac, ad, bd integer.Int
	square                 Element // θ²
}

var one = integer.New(1)

// New returns the maximal order for a monic cubic f, given every prime whose square divides its discriminant.
func New(ctx context.Context, f binary.Form, primes []integer.Int) *Ring {
	// θ is an integer plus t[0]·ω + t[1]·ν.
	form, disc, t := f, zpoly.Discriminant(ctx, f.Poly()), [2]integer.Int{one}
	change := func(m binary.Matrix) {
		form = form.Apply(m)
		t[0], t[1] = binary.Matrix{{m[1][1], m[0][1].Neg()}, {m[1][0].Neg(), m[0][0]}}.At(t[0], t[1])
	}
	for _, p := range primes {
		for square := p.Mul(p); square.Divides(disc); disc = disc.Div(square) {
			if form.Valuation(p) > 0 {
				form, disc, t = form.Div(p), disc.Div(square), [2]integer.Int{t[0].Mul(p), t[1].Mul(p)}
			} else if m, ok := enlargement(ctx, form, p); ok {
				change(m)
				form = form.Div(square)
			} else {
				break
			}
		}
	}
	change(binary.Reduce(ctx, form))
	r := &Ring{Form: form, Disc: disc, a: form[3], b: form[2], c: form[1], d: form[0], Theta: Element{1: t[0], 2: t[1]}}
	r.ac, r.ad, r.bd = r.a.Mul(r.c), r.a.Mul(r.d), r.b.Mul(r.d)
	r.Theta[0] = f[2].Neg().Sub(r.trace(r.Theta)).Div(integer.New(3))
	r.square = r.Mul(r.Theta, r.Theta)
	r.Index = t[0].Mul(r.square[2]).Sub(t[1].Mul(r.square[1]))
	return r
}

// enlargement returns a substitution of determinant p after which p² divides a form that is not zero
// modulo p. By Davenport and Heilbronn there is none exactly if the ring is maximal at p.
func enlargement(ctx context.Context, f binary.Form, p integer.Int) (binary.Matrix, bool) {
	for _, root := range f.Roots(ctx, p) {
		if m := root.Lattice(p); f.Apply(m).Valuation(p) >= 2 {
			return m, true
		}
	}
	return binary.Matrix{}, false
}

// Mul returns x·y.
func (r *Ring) Mul(x, y Element) Element {
	// ω² = a·ν - b·ω - ac, ων = -ad and ν² = c·ν - d·ω - bd.
	ww, wv, vv := x[1].Mul(y[1]), x[1].Mul(y[2]).Add(x[2].Mul(y[1])), x[2].Mul(y[2])
	return Element{
		x[0].Mul(y[0]).Sub(r.ac.Mul(ww)).Sub(r.ad.Mul(wv)).Sub(r.bd.Mul(vv)),
		x[0].Mul(y[1]).Add(x[1].Mul(y[0])).Sub(r.b.Mul(ww)).Sub(r.d.Mul(vv)),
		x[0].Mul(y[2]).Add(x[2].Mul(y[0])).Add(r.a.Mul(ww)).Add(r.c.Mul(vv)),
	}
}

// Linear returns x - z·θ.
func (r *Ring) Linear(x, z integer.Int) Element { return r.Theta.Scale(z.Neg()).Add(Scalar(x)) }

// Powers returns the coefficients of Index·x on 1, θ and θ².
func (r *Ring) Powers(x Element) (c [3]integer.Int) {
	t, s := r.Theta, r.square
	c[1], c[2] = x[1].Mul(s[2]).Sub(x[2].Mul(s[1])), t[1].Mul(x[2]).Sub(t[2].Mul(x[1]))
	c[0] = x[0].Mul(r.Index).Sub(c[1].Mul(t[0])).Sub(c[2].Mul(s[0]))
	return c
}

func (r *Ring) trace(x Element) integer.Int {
	return x[0].MulInt(3).Sub(r.b.Mul(x[1])).Add(r.c.Mul(x[2]))
}

// adjoint returns the product of the other two conjugates of x.
func (r *Ring) adjoint(x Element) Element {
	square, trace := r.Mul(x, x), r.trace(x)
	return square.Add(x.Scale(trace.Neg())).Add(Scalar(trace.Mul(trace).Sub(r.trace(square)).Rsh(1)))
}

// Norm returns the product of the conjugates of x.
func (r *Ring) Norm(x Element) integer.Int { return r.Mul(x, r.adjoint(x))[0] }

// IsPositive reports whether x is positive in every embedding, if all three are real.
func (r *Ring) IsPositive(x Element) bool {
	adjoint := r.adjoint(x)
	return r.trace(x).Sign() > 0 && r.trace(adjoint).Sign() > 0 && r.Mul(x, adjoint)[0].Sign() > 0
}

// residues returns the images of ω and ν modulo the prime of a root.
func (r *Ring) residues(root binary.Root, p integer.Int) (w, v integer.Int) {
	if root.Z.IsZero() {
		return r.b.Neg().Mod(p), integer.Int{}
	}
	w = r.a.Mul(root.X).Mod(p)
	return w, w.Add(r.b).Mul(root.X).Add(r.c).Mod(p)
}

// tree returns the product of the factors, multiplied in a balanced order.
func tree[T any](factors []T, mul func(x, y T) T) T {
	if len(factors) == 1 {
		return factors[0]
	}
	half := len(factors) / 2
	return mul(tree(factors[:half], mul), tree(factors[half:], mul))
}

// Product returns the product of the elements.
func (r *Ring) Product(factors []Element) Element {
	if len(factors) == 0 {
		return Scalar(one)
	}
	return tree(factors, r.Mul)
}
