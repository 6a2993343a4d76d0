package cubic

// A product δ of hundreds of relations is huge, but its ideal is I²/𝔰 with 𝔰 small. For γ in I the
// element γ²/δ is integral and has the class of δ modulo squares. It is small if γ is short for the
// length Σ |γ|²/|δ|, summed over the embeddings, and LLL finds such a γ.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/lattice"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// ideal is a nonzero ideal by a triangular basis, whose first element is an integer.
type ideal [3]Element

// primeIdeal returns the prime of a root of the form modulo p.
func (r *Ring) primeIdeal(root binary.Root, p integer.Int) ideal {
	w, v := r.residues(root, p)
	return ideal{{p}, {w.Neg(), one}, {0: v.Neg(), 2: one}}
}

// leadingIdeal returns (a, ω), which divides every a·x - z·ω.
func (r *Ring) leadingIdeal() ideal { return ideal{{r.a.Abs()}, {1: one}, {2: r.a.Abs()}} }

func (r *Ring) mulIdeals(ctx context.Context, x, y ideal) ideal {
	m := x[0][0].Mul(y[0][0])
	product := ideal{{m}, {1: m}, {2: m}}
	reduced := func(v Element, k int) Element {
		for i := range k {
			v[i] = v[i].Mod(m)
		}
		return v
	}
	for n := 1; n < 9; n++ {
		work.Check(ctx)
		v := reduced(r.Mul(x[n/3], y[n%3]), 3)
		for k := 2; k >= 0; k-- {
			row := product[k]
			if q, rest := v[k].DivMod(row[k]); rest.IsZero() {
				v = reduced(v.Add(row.Scale(q.Neg())), k)
				continue
			}
			g, s, t := integer.XGCD(row[k], v[k])
			product[k] = reduced(row.Scale(s).Add(v.Scale(t)), k)
			v = reduced(v.Scale(row[k].Div(g)).Add(row.Scale(v[k].Div(g).Neg())), k)
		}
	}
	return product
}

func (r *Ring) powIdeal(ctx context.Context, x ideal, n int) ideal {
	if n == 1 {
		return x
	}
	half := r.powIdeal(ctx, x, n/2)
	power := r.mulIdeals(ctx, half, half)
	if n%2 == 1 {
		return r.mulIdeals(ctx, power, x)
	}
	return power
}

// shrink returns a small γ²/δ with γ in the product of the ideals, whose square δ must divide.
func (r *Ring) shrink(ctx context.Context, delta Element, factors []ideal) Element {
	whole := ideal{{one}, {1: one}, {2: one}}
	basis := tree(append(factors, whole), func(x, y ideal) ideal { return r.mulIdeals(ctx, x, y) })
	metric := r.metric(ctx, delta)
	rows := make([][]integer.Int, 3)
	for i, x := range basis {
		rows[i] = []integer.Int{x.dot(metric[0]), x.dot(metric[1]), x.dot(metric[2])}
	}
	_, u := lattice.LLL(ctx, rows)
	gamma := basis[0].Scale(u[0][0]).Add(basis[1].Scale(u[0][1])).Add(basis[2].Scale(u[0][2]))
	small, ok := r.Mul(r.Mul(gamma, gamma), r.adjoint(delta)).Div(r.Norm(delta))
	if !ok {
		work.Failf(algebra.ErrSelfCheck, "a relation in a cubic field has the wrong ideal")
	}
	return small
}

func (x Element) dot(y Element) integer.Int {
	return x[0].Mul(y[0]).Add(x[1].Mul(y[1])).Add(x[2].Mul(y[2]))
}

// metric returns three linear forms whose squares add up to roughly a multiple of Σ |γ|²/|δ|.
func (r *Ring) metric(ctx context.Context, delta Element) [3]Element {
	margin := 4*r.Form.Poly().BitLen() + 16
	for bits := 2*margin + 16; ; bits *= 2 {
		forms, ok := r.embeddings(ctx, uint(bits))
		if !ok {
			continue
		}
		sizes := []int{delta.dot(forms[0]).BitLen(), delta.dot(forms[1]).BitLen(), delta.dot(forms[2]).BitLen()}
		if r.Disc.Sign() < 0 {
			sizes[1] = max(sizes[1], sizes[2])
			sizes[2] = sizes[1]
		}
		if slices.Min(sizes) > binary.Form(delta[:]).Poly().BitLen()+margin {
			for i := range forms {
				forms[i] = forms[i].Scale(one.Lsh(uint(slices.Max(sizes)-sizes[i]) / 2))
			}
			return forms
		}
	}
}

// embeddings returns the images of the basis times 2^bits, rounded: in the three real embeddings, or
// in the real one and then the two parts of a complex one. It reports whether the precision was enough.
func (r *Ring) embeddings(ctx context.Context, bits uint) (forms [3]Element, ok bool) {
	roots := binary.Form{r.a.Mul(r.ad), r.ac, r.b, one}.RealRoots(ctx, bits)
	if len(roots) != 2+r.Disc.Sign() {
		return forms, false
	}
	unit, b, ac := one.Lsh(bits), r.b.Lsh(bits), r.ac.Lsh(2*bits)
	nu := func(scaled integer.Int) integer.Int { return scaled.Rsh(bits).Div(r.a) } // a·ν = ω² + b·ω + ac
	for i, w := range roots {
		forms[i] = Element{unit, w, nu(w.Add(b).Mul(w).Add(ac))}
	}
	if len(roots) == 1 {
		w := roots[0]
		re := w.Add(b).Rsh(1).Neg()
		square := w.Add(b).Mul(w).Add(ac).Sub(re.Mul(re))
		if square.Sign() <= 0 {
			return forms, false
		}
		im := square.Sqrt()
		forms[1] = Element{unit, re, nu(re.Add(b).Mul(re).Add(ac).Sub(square))}
		forms[2] = Element{1: im, 2: nu(re.Lsh(1).Add(b).Mul(im))}
	}
	return forms, true
}
