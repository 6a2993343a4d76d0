package ideal

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// ProjectiveClosure returns the ideal of the closure in projective space. Its ring has one more variable,
// the last, with the given name; if that is taken it gets a number.
func (a *Ideal) ProjectiveClosure(ctx context.Context, name string) (_ *Ideal, err error) {
	defer work.Catch(&err)
	r := a.Ring()
	a.requireGlobal("the projective closure")
	work.Must(poly.NewRing(field.ZZ, []string{name}, poly.Over(field.ZZ, "h").Order()))
	return wrap(a.core.Homogenize(ctx, r.Extend(name), r.NumVars())), nil
}

// JacobianIdeal returns a with the minors of the given size of the Jacobian matrix of its generators.
func (a *Ideal) JacobianIdeal(ctx context.Context, size int) (_ *Ideal, err error) {
	defer work.Catch(&err)
	r, gens := a.Ring(), a.core.Gens()
	if size > min(len(gens), r.NumVars()) {
		return a, nil
	}
	jacobian := matrix.Build(r, len(gens), r.NumVars(), func(i, j int) field.Element { return gens[i].Derivative(j) })
	minors := mapSlice(work.Must(jacobian.Minors(ctx, size)), r.Import)
	return a.With(slices.DeleteFunc(minors, (*poly.Poly).IsZero)...), nil
}

// SingularLocus returns an ideal of the points at which the scheme of a is not smooth. If all components
// have codimension c, that is the Jacobian ideal of size c.
func (a *Ideal) SingularLocus(ctx context.Context) (_ *Ideal, err error) {
	defer work.Catch(&err)
	r := a.Ring()
	if a.core.IsOne(ctx) {
		return a, nil
	}
	byCodimension := map[int][]*groebner.Ideal{}
	least := r.NumVars() - a.core.Dimension(ctx)
	if len(a.core.Gens()) > least && least < r.NumVars() {
		for _, p := range a.minimalPrimes(ctx) {
			c := r.NumVars() - p.core.Dimension(ctx)
			byCodimension[c] = append(byCodimension[c], p.core)
		}
	}
	if len(byCodimension) <= 1 {
		return a.JacobianIdeal(ctx, least)
	}
	// A point on a component of codimension c is smooth exactly when the Jacobian has rank c there.
	var parts []*groebner.Ideal
	for c := least; c <= r.NumVars(); c++ {
		if primes := byCodimension[c]; primes != nil {
			parts = append(parts, work.Must(a.JacobianIdeal(ctx, c)).core.With(groebner.Intersect(ctx, r, primes...).Gens()...))
		}
	}
	return wrap(groebner.Intersect(ctx, r, parts...)), nil
}

// TangentSpace returns the ideal of the tangent space at a point of the scheme of a, as a linear variety
// through that point. Coordinates in a larger field move the result there.
func (a *Ideal) TangentSpace(ctx context.Context, point []field.Element) (_ *Ideal, err error) {
	defer work.Catch(&err)
	r, point := a.ringOfPoint(point)
	return wrap(groebner.New(r, mapSlice(r.ImportAll(a.core.Gens()), func(f *poly.Poly) *poly.Poly {
		if !f.At(point...).IsZero() {
			work.Rejectf("the point is not on the variety: %s does not vanish there", notation.Brief(f))
		}
		linear := r.Int(0)
		for v, c := range point {
			linear = linear.Add(r.Var(v).Sub(r.Constant(c)).Scale(f.Derivative(v).At(point...)))
		}
		return linear
	})...).Reduced(ctx)), nil
}

func (a *Ideal) requireHomogeneous(ctx context.Context, task string) {
	if !a.core.IsHomogeneous(ctx, nil) {
		work.Rejectf("%s needs a homogeneous ideal; use projective_closure first", task)
	}
}

// DualVariety returns the ideal of the closure of the tangent hyperplanes at smooth points of the
// projective variety of a. The variables of the same ring serve as coordinates of the hyperplanes.
func (a *Ideal) DualVariety(ctx context.Context) (_ *Ideal, err error) {
	defer work.Catch(&err)
	a.requireGlobal("the dual variety")
	a.requireHomogeneous(ctx, "the dual variety")
	var duals []*groebner.Ideal
	for _, p := range a.minimalPrimes(ctx) {
		if p.core.Dimension(ctx) > 0 {
			duals = append(duals, p.dualOfPrime(ctx))
		}
	}
	return wrap(groebner.Intersect(ctx, a.Ring(), duals...)), nil
}

// dualOfPrime takes the image of (x, λ) ↦ Σ λⱼ·∇fⱼ(x). The source is irreducible, so singular points add
// nothing to the closure.
func (a *Ideal) dualOfPrime(ctx context.Context) *groebner.Ideal {
	r, gens := a.Ring(), a.core.MinimalGens(ctx)
	if len(gens) == 1 && gens[0].Degree() > 1 {
		cone := work.Must(NewQuotientRing(ctx, a, r.Names()...))
		return kernelOf(ctx, r, cone, gens[0].Gradient())
	}
	wide := r.Extend(slices.Repeat([]string{"lambda"}, len(gens))...)
	normal := slices.Repeat([]*poly.Poly{wide.Int(0)}, r.NumVars())
	for j, f := range wide.ImportAll(gens) {
		for v := range normal {
			normal[v] = normal[v].Add(f.Derivative(v).Mul(wide.Var(r.NumVars() + j)))
		}
	}
	return kernelOf(ctx, r, work.Must(NewQuotientRing(ctx, New(wide, gens...), wide.Names()...)), normal)
}

func kernelOf(ctx context.Context, source *poly.Ring, target field.Ring, images []*poly.Poly) *groebner.Ideal {
	m := work.Must(NewMap(ctx, source, target, mapSlice(images, func(f *poly.Poly) field.Element { return f })))
	return work.Must(m.Kernel(ctx)).core
}

// Project returns the ideal, in s, of the closure of the image of the variety of a under the map given by
// the polynomials. For linear forms that is the projection from the space on which they vanish.
func (a *Ideal) Project(ctx context.Context, forms []*poly.Poly, s *poly.Ring) (_ *Ideal, err error) {
	defer work.Catch(&err)
	return wrap(kernelOf(ctx, s, work.Must(NewQuotientRing(ctx, a, a.Ring().Names()...)), forms)), nil
}
