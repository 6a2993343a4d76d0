package groebner

// A field with generators is traded for a smaller field and more variables. For K = k[z]/(m), ideals of
// K[x] are the ideals of k[x, z] that hold m. For K = k(t) they are extended from k[x, t]. Either way, a
// basis under an order with x ≫ z or x ≫ t becomes a basis over K. So every such field reaches the engine
// on machine words.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Descent rewrites a ring over a smaller field, with new variables after its own.
type Descent struct {
	From, To *poly.Ring
	// Parameters are the new variables, if they are transcendental.
	Parameters []int
	relations  []*poly.Poly
	down       func(context.Context, *poly.Poly) *poly.Poly
	up         func(*poly.Poly) *poly.Poly
}

// Descend returns the descent of a ring over an extension field or a field of rational functions.
func Descend(r *poly.Ring) (*Descent, bool) {
	switch k := r.Base().(type) {
	case field.Extension:
		return descendExtension(r, k), true
	case *poly.Fractions:
		flat, _ := r.Flat()
		d := newDescent(r, flat)
		d.Parameters, d.up = Others(flat.NumVars(), Others(r.NumVars(), nil)), r.Unflatten
		d.down = func(ctx context.Context, f *poly.Poly) *poly.Poly {
			numerator, _ := work.Must2(poly.Flatten(ctx, f))
			return d.To.Import(numerator)
		}
		return d, true
	}
	return nil, false
}

func newDescent(from, to *poly.Ring) *Descent {
	order := from.Order().Then(monomial.NewOrder(monomial.DegRevLex, to.NumVars()-from.NumVars()))
	return &Descent{From: from, To: to.WithOrder(order)}
}

func descendExtension(r *poly.Ring, k field.Extension) *Descent {
	d, n := newDescent(r, r.WithBase(k.Base()).Extend("z")), r.NumVars()
	d.relations = []*poly.Poly{d.To.FromDense(n, k.Modulus())}
	d.down = func(_ context.Context, f *poly.Poly) *poly.Poly {
		sum := d.To.NewBuilder(f.Len())
		for c, m := range f.Terms() {
			for e, part := range slices.Backward(k.Coordinates(c)) {
				sum.Add(part, append(slices.Clip(m), int32(e)))
			}
		}
		return sum.Poly()
	}
	d.up = func(f *poly.Poly) *poly.Poly {
		sum := r.NewBuilder(f.Len())
		for i := 0; i < f.Len(); {
			m := f.Monomial(i)
			coordinates := slices.Repeat([]field.Element{k.Base().Zero()}, int(m[n])+1)
			for ; i < f.Len() && f.Monomial(i)[:n].Equal(m[:n]); i++ {
				coordinates[f.Monomial(i)[n]] = f.Coeff(i)
			}
			sum.Add(k.FromCoordinates(coordinates), m[:n])
		}
		return sum.Poly()
	}
	return d
}

// Down returns generators over the smaller field for the ideal of the polynomials.
func (d *Descent) Down(ctx context.Context, polys []*poly.Poly) []*poly.Poly {
	return append(mapSlice(polys, func(f *poly.Poly) *poly.Poly { return d.down(ctx, f) }), d.relations...)
}

// Up returns the images of polynomials over the smaller field, less those that are zero.
func (d *Descent) Up(ctx context.Context, polys []*poly.Poly) []*poly.Poly {
	return slices.DeleteFunc(mapSlice(polys, func(f *poly.Poly) *poly.Poly {
		work.Check(ctx)
		return d.up(d.To.Import(f))
	}), (*poly.Poly).IsZero)
}

// Below returns the ideal of the polynomials over the smaller field, if they need no new variable.
func (d *Descent) Below(ctx context.Context, polys []*poly.Poly) (*Ideal, bool) {
	small, own := d.To.Select(Others(d.From.NumVars(), nil)...).WithOrder(d.From.Order()), d.Down(ctx, polys)[:len(polys)]
	if slices.ContainsFunc(own, func(f *poly.Poly) bool { return !f.IsZero() && !f.Degrees()[small.NumVars():].IsOne() }) {
		return nil, false
	}
	return New(small, own...), true
}

func (d *Descent) compute(ctx context.Context, gens []*poly.Poly, options Options) []*poly.Poly {
	if below, ok := d.Below(ctx, gens); ok {
		return d.Up(ctx, Compute(ctx, below.Ring(), below.Gens(), options))
	}
	basis := d.Up(ctx, Compute(ctx, d.To, d.Down(ctx, gens), options))
	if d.Parameters == nil {
		return basis
	}
	return interreduce(ctx, basis)
}
