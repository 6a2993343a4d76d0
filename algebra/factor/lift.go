package factor

// Factoring a polynomial f that is primitive and separable in x. Set the other variables to a point where f
// keeps its degree and stays squarefree, and factor there; most often that shows f to be irreducible. If
// not, factor f on a random line through the point, which by Bertini's theorem gives the factors of f
// itself, restricted to the line. There the irreducible factors of the leading coefficient of f are coprime,
// so it can be read off which factor of f each belongs to. With their leading coefficients known, the factors
// are lifted to all variables by sparse interpolation; the largest comes from the division that checks the rest.
//
// Over QQ and number fields the point has small integer coordinates, and the lifting is done modulo primes.
// A finite field that is too small for random choices is extended, and conjugate factors are joined again.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/sparse"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

type lifting struct {
	ctx    context.Context
	rng    *rand.Rand
	f      *poly.Poly
	x      int
	layout sparse.Layout
	packed sparse.Poly
	dense  *upoly.Ring
	lead   work.Cache[[]Power] // the factors of the leading coefficient
}

func newLifting(ctx context.Context, f *poly.Poly, x int, rng *rand.Rand) *lifting {
	layout := sparse.Layout{Variables: append([]int{x}, f.Degrees().With(x, 0).Support()...), Total: f.Ring().NumVars()}
	return &lifting{ctx: ctx, rng: rng, f: f, x: x, layout: layout, packed: layout.Pack(f.Packed()), dense: upoly.Over(ctx, f.Ring().Base())}
}

func (l *lifting) engine(k field.Ring) sparse.Engine {
	return sparse.New(l.ctx, k, len(l.layout.Variables), l.rng)
}

// splitSeparable returns the irreducible factors of f.
func splitSeparable(ctx context.Context, f *poly.Poly, x int) []*poly.Poly {
	l := newLifting(ctx, f, x, work.Rand("factor"))
	k, isFinite := f.Ring().Base().(field.Finite)
	for attempt := 0; !isFinite; attempt++ {
		if factors, ok := l.splitInCharacteristicZero(attempt); ok {
			return factors
		}
	}
	if factors, ok := l.splitOverFinite(); ok {
		return factors
	}
	for image := range sparse.Images(ctx, k) {
		r := f.Ring().WithBase(image.Field)
		exps, coeffs := f.Packed()
		if factors, ok := newLifting(ctx, r.FromPacked(exps, image.Of(coeffs)), x, l.rng).splitOverFinite(); ok {
			return joinConjugates(ctx, f.Ring(), image, factors)
		}
	}
	return nil
}

// joinConjugates turns irreducible factors over an extension into those over the base of r.
func joinConjugates(ctx context.Context, r *poly.Ring, image *sparse.Image, factors []*poly.Poly) (joined []*poly.Poly) {
	q := r.Base().(field.Finite).Order()
	conjugate := func(g *poly.Poly) *poly.Poly {
		return g.MapCoeffs(g.Ring(), func(c field.Element) field.Element { return work.Must(field.Pow(ctx, image.Field, c, q)) })
	}
	var seen []*poly.Poly
	for _, g := range factors {
		if g = g.Monic(); slices.ContainsFunc(seen, g.Equal) {
			continue
		}
		product := g
		for h := conjugate(g); !h.Equal(g); h = conjugate(h) {
			product, seen = work.Must(poly.Product(ctx, product, h)), append(seen, h)
		}
		exps, coeffs := product.Packed()
		below, _ := image.Back([]sparse.Poly{{Exps: exps, Coeffs: coeffs}})
		joined = append(joined, r.FromPacked(exps, below[0].Coeffs))
	}
	return joined
}

// localFactors returns the factors of f at a point, or none if the point is not good.
func (l *lifting) localFactors(point []field.Element) []upoly.Poly {
	image := l.engine(l.dense.K).Specialize(l.packed, point)
	if image.Degree() < l.f.DegreeIn(l.x) || !l.dense.IsSquarefree(image) {
		return nil
	}
	return l.dense.FactorSquarefree(image)
}

func degreesOf(factors []upoly.Poly) (degrees []int) {
	for _, g := range factors {
		degrees = append(degrees, g.Degree())
	}
	return degrees
}

// integerPoint returns a point whose coordinates are integers other than 0, of size at most bound.
func (l *lifting) integerPoint(bound int) []field.Element {
	point := make([]field.Element, len(l.layout.Variables))
	for i := range point {
		point[i] = field.Int(l.dense.K, (1+l.rng.IntN(bound))*(2*l.rng.IntN(2)-1))
	}
	return point
}

func (l *lifting) splitOverFinite() ([]*poly.Poly, bool) {
	const tries, enough = 6, 3
	engine, degrees := l.engine(l.dense.K), upoly.NewDegreeSet(l.f.DegreeIn(l.x))
	var (
		best  []field.Element
		local []upoly.Poly
	)
	for try, good := 0, 0; try < tries && good < enough; try++ {
		point := engine.RandomPoint()
		if try == tries-1 && len(point) == 2 {
			point[1] = l.dense.K.Zero()
		}
		factors := l.localFactors(point)
		if factors == nil {
			continue
		}
		if good++; degrees.Restrict(degreesOf(factors)) {
			return []*poly.Poly{l.f}, true
		}
		if local == nil || len(factors) < len(local) {
			best, local = point, factors
		}
	}
	if local == nil {
		return nil, false
	}
	lifted, ok := l.lift(l.dense.K, func(c []field.Element) []field.Element { return c }, best, local)
	if !ok {
		return nil, false
	}
	return l.complete(lifted)
}

func (l *lifting) splitInCharacteristicZero(attempt int) ([]*poly.Poly, bool) {
	const maxFailures = 2
	bound := 4 << min(2*attempt, 50)
	if len(l.layout.Variables) > 2 {
		bound *= 16
	}
	point := l.integerPoint(bound)
	local := l.localFactors(point)
	if len(local) <= 1 {
		return []*poly.Poly{l.f}, local != nil
	}
	failures := 0
	for image := range sparse.Images(l.ctx, l.dense.K) {
		var (
			lifted []sparse.Poly
			ok     bool
		)
		usable := reduce.Try(func() {
			images := make([]upoly.Poly, len(local))
			for i, g := range local {
				images[i] = image.Of(g)
			}
			lifted, ok = l.lift(image.Field, image.Of, image.Of(point), images)
		})
		if usable && !ok {
			if failures++; failures >= maxFailures {
				break
			}
		}
		if ok && len(lifted) > 0 {
			lifted, ok = image.Back(lifted)
		}
		if ok {
			if factors, ok := l.complete(lifted); ok {
				return factors, true
			}
			// Lifting without end is possible only from a bad point. More primes are then tried from another.
			if failures++; failures > maxFailures+attempt {
				break
			}
		}
	}
	return nil, false
}

// lift returns multiples of all factors but one, over the field k to which image maps coefficients.
func (l *lifting) lift(k field.Ring, image func([]field.Element) []field.Element, point []field.Element, local []upoly.Poly) ([]sparse.Poly, bool) {
	engine, dense, f := l.engine(k), upoly.Over(l.ctx, k), l.packed.Map(image)
	line := sparse.Line{Point: point, Direction: engine.RandomPoint()}
	if len(engine.Specialize(f, point)) <= l.f.DegreeIn(l.x) {
		return nil, false
	}
	sections, ok := engine.Recombine(f, line, local)
	if !ok || len(sections) == 1 {
		return nil, ok
	}
	images, largest := make([]upoly.Poly, len(sections)), 0
	for i, section := range sections {
		images[i] = dense.One()
		for _, j := range section.Local {
			images[i] = dense.Mul(images[i], local[j])
		}
		if len(images[i]) > len(images[largest]) {
			largest = i
		}
	}
	leads := l.distributeLead(sections, dense, func(g *poly.Poly) (upoly.Poly, bool) {
		return engine.Restrict(l.layout.Pack(g.Packed()).Map(image), line)
	})
	var packed []sparse.Poly
	for _, lead := range slices.Delete(leads, largest, largest+1) {
		packed = append(packed, l.layout.Pack(lead.Packed()).Map(image))
	}
	return engine.Lift(f, point, slices.Delete(images, largest, largest+1), packed)
}

// distributeLead returns for each section a divisor of the leading coefficient of f that its own divides.
func (l *lifting) distributeLead(sections []sparse.Section, dense *upoly.Ring, restrict func(*poly.Poly) (upoly.Poly, bool)) []*poly.Poly {
	_, lead := l.f.LeadingCoeffIn(l.x).Primitive()
	whole := slices.Repeat([]*poly.Poly{lead}, len(sections))
	if lead.Len() == 1 || len(l.layout.Variables) == 2 {
		return whole
	}
	leads := slices.Repeat([]*poly.Poly{l.f.Ring().Int(1)}, len(sections))
	for _, power := range l.lead.Get(func() []Power { return irreducibleFactors(l.ctx, lead) }) {
		onLine, ok := restrict(power.Poly)
		if !ok || len(onLine) <= 1 {
			return whole
		}
		_, g := power.Poly.Primitive()
		for i, section := range sections {
			for q, rest := dense.DivRem(section.Lead, onLine); len(rest) == 0; q, rest = dense.DivRem(q, onLine) {
				leads[i], power.Exponent = work.Must(poly.Product(l.ctx, leads[i], g)), power.Exponent-1
			}
		}
		if power.Exponent != 0 {
			return whole
		}
	}
	return leads
}

// complete checks the primitive parts of the lifted factors by division, which leaves the last factor.
// The factors are irreducible because there are as many as on the line, and none is free of x.
func (l *lifting) complete(lifted []sparse.Poly) (factors []*poly.Poly, ok bool) {
	rest := l.f
	for _, packed := range lifted {
		g := l.f.Ring().FromPacked(l.layout.Unpack(packed))
		if g.DegreeIn(l.x) < 1 {
			return nil, false
		}
		g = quotient(l.ctx, g, work.Must(poly.Content(l.ctx, g, l.x)))
		if rest, ok = work.Must2(poly.ExactQuotient(l.ctx, rest, g)); !ok {
			return nil, false
		}
		factors = append(factors, g)
	}
	return append(factors, rest), rest.DegreeIn(l.x) > 0
}
