package poly

// The gcd G of f and g over a field. Images in one variable first bound its degree in each variable, which
// settles most cases. Otherwise fix a main variable x. The gcd Γ of the leading coefficients of f and g is a
// multiple of that of G, so the monic gcds of images in x, scaled by Γ, are images of one polynomial, which
// package sparse interpolates. Over QQ and number fields that happens modulo primes, and over a small field
// in an extension. Its primitive part is that of G if it divides f and g.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/sparse"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// GCD returns the greatest common divisor of the polynomials, whose coefficients lie in a field, in ZZ or
// in a polynomial ring over those. Over a field it is monic, and over ZZ its leading coefficient is positive.
func GCD(ctx context.Context, f *Poly, others ...*Poly) (_ *Poly, err error) {
	defer work.Catch(&err)
	for _, g := range others {
		f.checkRing(g)
	}
	return gcdAll(ctx, append([]*Poly{f}, others...)).associate(), nil
}

// LCM returns the least common multiple of the polynomials, in the form that [GCD] gives its result.
func LCM(ctx context.Context, f *Poly, others ...*Poly) (_ *Poly, err error) {
	defer work.Catch(&err)
	for _, g := range others {
		if f.checkRing(g); !f.IsZero() {
			f = f.mul(ctx, g.quo(ctx, gcd(ctx, f, g)))
		}
	}
	return f.associate(), nil
}

// Content returns the [GCD] of the coefficients of f as a polynomial in variable v.
func Content(ctx context.Context, f *Poly, v int) (_ *Poly, err error) {
	defer work.Catch(&err)
	return gcdAll(ctx, append(f.nonzeroCoeffsIn(v), &Poly{ring: f.ring})).associate(), nil
}

// associate returns the standard one among the multiples of f by units.
func (f *Poly) associate() *Poly {
	k, lead := f.ring.base, f.LeadingCoeff()
	if k.IsField() || f.IsZero() {
		return f.Monic()
	}
	for inner, ok := lead.(*Poly); ok; inner, ok = lead.(*Poly) {
		lead = inner.LeadingCoeff()
	}
	if n, ok := lead.(integer.Int); ok {
		return f.MulInt(n.Sign())
	}
	return f.Scale(work.Must(field.Into(k, field.Inv(field.RingOf(lead), lead))))
}

// primitive returns the multiple of f by a constant that is quickest to compute with.
func (f *Poly) primitive() *Poly {
	_, g := f.Primitive()
	return g
}

// quo is [Poly.Quo] with a context.
func (f *Poly) quo(ctx context.Context, g *Poly) *Poly {
	q, ok := work.Must2(ExactQuotient(ctx, f, g))
	if !ok {
		work.Failf(algebra.ErrSelfCheck, "a division that should be exact left a remainder")
	}
	return q
}

func (f *Poly) divides(ctx context.Context, g *Poly) bool {
	_, ok := work.Must2(ExactQuotient(ctx, g, f))
	return ok
}

// nonzeroCoeffsIn is [Poly.CoeffsIn] without the zeros, in some fixed order.
func (f *Poly) nonzeroCoeffsIn(v int) (parts []*Poly) {
	byDegree := map[int32]*Poly{}
	for c, m := range f.Terms() {
		part := byDegree[m[v]]
		if part == nil {
			part = &Poly{ring: f.ring}
			byDegree[m[v]], parts = part, append(parts, part)
		}
		part.push(c, m)
		part.exps[len(part.exps)-len(m)+v] = 0
	}
	return parts
}

// LeadingCoeffIn returns the coefficient of the highest power of variable v in f.
func (f *Poly) LeadingCoeffIn(v int) *Poly {
	degree := max(f.DegreeIn(v), 0)
	top := f.Filter(func(m monomial.Monomial) bool { return int(m[v]) == degree })
	return top.DivMonomial(monomial.Power(len(f.ring.names), v, degree))
}

// gcdAll starts from the shortest polynomials, and reorders its argument.
func gcdAll(ctx context.Context, polys []*Poly) *Poly {
	slices.SortStableFunc(polys, func(f, g *Poly) int { return f.Len() - g.Len() })
	d := polys[0]
	for _, f := range polys[1:] {
		d = gcd(ctx, d, f)
	}
	return d
}

// gcd returns a greatest common divisor, up to a unit.
func gcd(ctx context.Context, f, g *Poly) *Poly {
	r := f.ring
	switch {
	case f.IsZero():
		return g
	case g.IsZero():
		return f
	case r.base.IsField() && (f.Len() == 1 || g.Len() == 1):
		return r.Monomial(f.MonomialContent().GCD(g.MonomialContent()))
	case r.base == field.ZZ:
		fContent, f := f.Primitive()
		gContent, g := g.Primitive()
		rational := r.WithBase(field.QQ)
		d := r.Import(gcd(ctx, rational.Import(f), rational.Import(g)).primitive())
		return d.Scale(integer.GCD(fContent.(integer.Int), gContent.(integer.Int)))
	}
	if flat, ok := r.Flat(); ok {
		return r.Unflatten(gcd(ctx, f.flatten(ctx, flat), g.flatten(ctx, flat)))
	}
	if !r.base.IsField() {
		work.Failf(algebra.ErrOutOfReach, "there are no greatest common divisors over %v", r.base)
	}
	fPower, gPower := f.MonomialContent(), g.MonomialContent()
	f, g = f.DivMonomial(fPower), g.DivMonomial(gPower)
	steps := exponentSteps(f, g)
	d := gcdOverField(ctx, f.scaleExponents(steps, true), g.scaleExponents(steps, true))
	return d.scaleExponents(steps, false).MulMonomial(fPower.GCD(gPower)).primitive()
}

// exponentSteps returns the gcd of the exponents of each variable, or nil if none is above 1.
func exponentSteps(polys ...*Poly) []int32 {
	steps := make([]int32, len(polys[0].ring.names))
	for _, f := range polys {
		for i := range f.coeffs {
			for v, e := range f.Monomial(i) {
				for e != 0 && steps[v] != 1 {
					steps[v], e = e, steps[v]%e
				}
			}
		}
	}
	if slices.Max(steps) <= 1 {
		return nil
	}
	return steps
}

// scaleExponents multiplies the exponents of each variable by its step, or divides them.
func (f *Poly) scaleExponents(steps []int32, divide bool) *Poly {
	if steps == nil {
		return f
	}
	exps := slices.Clone(f.exps)
	for i := range exps {
		if step := max(steps[i%len(steps)], 1); divide {
			exps[i] /= step
		} else {
			exps[i] *= step
		}
	}
	return f.ring.FromPacked(exps, f.coeffs)
}

// gcdOverField takes polynomials that no variable divides.
func gcdOverField(ctx context.Context, f, g *Poly) *Poly {
	r := f.ring
	if f.Len() > g.Len() {
		f, g = g, f
	}
	support := f.Degrees().LCM(g.Degrees()).Support()
	switch {
	case f.Degrees().IsCoprime(g.Degrees()):
		return r.Int(1)
	case f.Equal(g):
		return f
	case len(support) == 1:
		v := support[0]
		return r.FromDense(v, upoly.Over(ctx, r.base).GCD(f.Dense(v), g.Dense(v)))
	case !upoly.CanFactor(r.base):
		return gcdPlain(ctx, f, g)
	}
	problem := gcdProblem{ctx, f, g, sparse.Layout{Variables: support, Total: len(r.names)}, work.Rand("gcd"), f.Degrees().GCD(g.Degrees())}
	for image := range sparse.Images(ctx, r.base) {
		if _, ok := problem.sharpen(image); ok {
			break
		}
	}
	for {
		if d, ok := problem.solve(); ok {
			return d
		}
	}
}

// gcdPlain serves every field, by subresultants.
func gcdPlain(ctx context.Context, f, g *Poly) *Poly {
	v := f.Support()[0]
	content := gcdAll(ctx, append(f.nonzeroCoeffsIn(v), g.nonzeroCoeffsIn(v)...))
	if f.DegreeIn(v) < g.DegreeIn(v) {
		f, g = g, f
	}
	if chain := work.Must(Subresultants(ctx, f, g, v)); len(chain) > 0 {
		g = chain[0]
	}
	return g.quo(ctx, work.Must(Content(ctx, g, v))).mul(ctx, content)
}

type gcdProblem struct {
	ctx    context.Context
	f, g   *Poly
	layout sparse.Layout
	rng    *rand.Rand
	// degrees bounds the degree of the gcd in each variable of the ring.
	degrees monomial.Monomial
}

// sharpen bounds the degrees again, from a new image, and reports whether that has lowered a bound.
func (p *gcdProblem) sharpen(image *sparse.Image) (lowered, ok bool) {
	f, g := p.layout.Pack(p.f.Packed()), p.layout.Pack(p.g.Packed())
	var bounds []int
	reduce.Try(func() {
		bounds, ok = sparse.New(p.ctx, image.Field, len(p.layout.Variables), p.rng).GCDDegrees(f.Map(image.Of), g.Map(image.Of))
	})
	for i, bound := range bounds {
		if v := p.layout.Variables[i]; bound < int(p.degrees[v]) {
			p.degrees[v], lowered = int32(bound), true
		}
	}
	return lowered, ok
}

// solve gives up when it has lowered a bound on the degrees.
func (p *gcdProblem) solve() (*Poly, bool) {
	ctx, f, g, degrees := p.ctx, p.f, p.g, p.degrees
	switch {
	case degrees.IsOne():
		return f.ring.Int(1), true
	case degrees.Equal(f.Degrees()) && f.divides(ctx, g):
		return f, true
	case degrees.Equal(g.Degrees()) && g.divides(ctx, f):
		return g, true
	}
	variables, best, shortest := p.layout.Variables, 0, 0
	for i, v := range variables {
		if degrees[v] == 0 {
			return gcdAll(ctx, append(f.nonzeroCoeffsIn(v), g.nonzeroCoeffsIn(v)...)), true
		}
		length := min(f.LeadingCoeffIn(v).Len(), g.LeadingCoeffIn(v).Len())
		if i == 0 || length < shortest || length == shortest && degrees[v] > degrees[variables[best]] {
			best, shortest = i, length
		}
	}
	variables[0], variables[best] = variables[best], variables[0]
	x := variables[0]
	lead, content := gcd(ctx, f.LeadingCoeffIn(x), g.LeadingCoeffIn(x)), f.ring.Int(1)
	if lead.Len() > 1 {
		content = gcdAll(ctx, slices.Concat([]*Poly{lead}, f.nonzeroCoeffsIn(x), g.nonzeroCoeffsIn(x)))
		lead = lead.quo(ctx, content)
	}
	d, ok := p.primitivePart(lead)
	if !ok {
		return nil, false
	}
	return d.mul(ctx, content), true
}

// primitivePart returns the primitive part of the gcd, whose leading coefficient divides lead.
func (p *gcdProblem) primitivePart(lead *Poly) (*Poly, bool) {
	ctx, r, x := p.ctx, p.f.ring, p.layout.Variables[0]
	f, g, scale := p.layout.Pack(p.f.Packed()), p.layout.Pack(p.g.Packed()), p.layout.Pack(lead.Packed())
	bounds := mapSlice(p.layout.Variables, func(v int) int { return int(p.degrees[v]) })
	for image := range sparse.Images(ctx, r.base) {
		var (
			h  sparse.Poly
			ok bool
		)
		reduce.Try(func() {
			h, ok = sparse.New(ctx, image.Field, len(bounds), p.rng).GCD(f.Map(image.Of), g.Map(image.Of), scale.Map(image.Of), bounds)
		})
		if ok {
			var found []sparse.Poly
			if found, ok = image.Back([]sparse.Poly{h}); ok {
				d := r.FromPacked(p.layout.Unpack(found[0]))
				if !lead.IsConstant() {
					d = d.quo(ctx, gcdAll(ctx, d.nonzeroCoeffsIn(x)))
				}
				if d.DegreeIn(x) == bounds[0] && d.divides(ctx, p.f) && d.divides(ctx, p.g) {
					return d, true
				}
			} else if image.IsModular() {
				continue
			}
		}
		// The bounds may have come from an unlucky point, and then every image fails.
		if lowered, _ := p.sharpen(image); lowered {
			return nil, false
		}
	}
	return nil, false
}

// XGCD returns d, s and t with d = s·f + t·g, for polynomials in one variable. Over a field d is their [GCD].
// Over ZZ it is that of QQ times a positive integer.
func XGCD(ctx context.Context, f, g *Poly) (d, s, t *Poly, err error) {
	defer work.Catch(&err)
	f.checkRing(g)
	r, support := f.ring, append(f.Degrees().LCM(g.Degrees()).Support(), 0)
	if r.base == field.ZZ {
		rational := r.WithBase(field.QQ)
		if d, s, t, err = XGCD(ctx, rational.Import(f), rational.Import(g)); err != nil {
			return nil, nil, nil, err
		}
		_, den := upoly.Poly(slices.Concat(s.coeffs, t.coeffs)).Integers()
		return r.Import(d.Scale(den.Rat())), r.Import(s.Scale(den.Rat())), r.Import(t.Scale(den.Rat())), nil
	}
	if len(support) > 2 || len(r.names) == 0 || !r.base.IsField() {
		work.Rejectf("the gcd is a combination of the polynomials only in one variable over a field")
	}
	v := support[0]
	gcd, first, second := upoly.Over(ctx, r.base).XGCD(f.Dense(v), g.Dense(v))
	return r.FromDense(v, gcd), r.FromDense(v, first), r.FromDense(v, second), nil
}
