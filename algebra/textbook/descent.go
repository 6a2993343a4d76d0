package textbook

// On y² = x·(x² + a·x + b), the map α that takes a point to its x modulo squares is a homomorphism. A
// squarefree d is in its image just when it divides b and w² = d·u⁴ + a·u²v² + (b/d)·v⁴ has a solution
// other than zero. With α' the same map on the curve with -2a and a² - 4b, 2^rank = |im α|·|im α'|/4.
// Solutions bound the images from below, and quartics with no real or p-adic point from above.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/pointsearch"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const (
	maxDivisorPrimes = 8
	searchHeight     = 1000
)

// Descent is a descent by 2-isogeny.
type Descent struct {
	Model *elliptic.Isomorphism // from the given curve to that of the first side
	Sides [2]DescentSide
	// The rank lies from Lower to Upper. Sharper is the upper bound from a full 2-descent.
	Lower, Upper, Sharper int
}

// DescentSide is the image of α on y² = x·(x² + A·x + B). Its dimension over GF(2) lies from Lower to Upper.
type DescentSide struct {
	Curve        *elliptic.Curve
	A, B         integer.Int
	Quartics     []Quartic // one for each squarefree divisor of B
	Lower, Upper int
}

// Quartic is the equation w² = D·u⁴ + A·u²v² + (B/D)·v⁴. If nothing below is set, it has points over every
// completion and none was found over ℚ.
type Quartic struct {
	D        integer.Int
	Solution []integer.Int // u, v and w
	Point    elliptic.Point
	Product  []integer.Int // failing that, divisors with solutions whose product is D modulo squares
	Place    *integer.Int  // a prime at which it has no point, or 0 for the reals
	Modulus  int           // a small power of that prime modulo which no solution has u and v coprime, or 0
}

// Descend runs the descent on a curve over ℚ with a point of order 2. Of several such points it takes the
// nearest to the origin among those that leave the least doubt.
func Descend(ctx context.Context, e *elliptic.Curve) (best *Descent, err error) {
	defer work.Catch(&err)
	cubic := integralCubic(ctx, e, "descent by 2-isogeny")
	var roots []integer.Int
	for _, p := range work.Must(cubic.Zero().Divide(ctx, integer.New(2))) {
		if x, _ := p.XY(); x != nil {
			roots = append(roots, whole(x))
		}
	}
	if len(roots) == 0 {
		work.Rejectf("descent by 2-isogeny needs a rational point of order 2, and this curve has none; two_descent does without one")
	}
	slices.SortStableFunc(roots, func(a, b integer.Int) int { return a.Abs().Cmp(b.Abs()) })
	for _, root := range roots {
		c := cubic.A()
		shifted := binary.Form{whole(c[4]), whole(c[3]), whole(c[1]), integer.New(1)}.Shift(root)
		if d := descend(ctx, shifted[2], shifted[1]); best == nil || d.Upper-d.Lower < best.Upper-best.Lower {
			best = d
		}
		if best.Lower == best.Upper {
			break
		}
	}
	best.Model, best.Sharper = isomorphism(ctx, e, best.Sides[0].Curve), work.Must(e.TwoDescent(ctx, 1)).Bound()
	confirm(best.Lower <= best.Sharper && best.Sharper <= best.Upper, "the bounds for the rank")
	return best, nil
}

func whole(a field.Element) integer.Int { return a.(integer.Rat).Num() }

func descend(ctx context.Context, a, b integer.Int) *Descent {
	b2 := a.Mul(a).Sub(b.MulInt(4))
	places := slices.Concat([]integer.Int{{}, integer.New(2)}, factorQuickly(ctx, b).Primes(), factorQuickly(ctx, b2).Primes())
	slices.SortFunc(places, integer.Int.Cmp)
	places = slices.CompactFunc(places, integer.Int.Equal)
	s, t := descendOn(ctx, a, b, places), descendOn(ctx, a.MulInt(-2), b2, places)
	return &Descent{Sides: [2]DescentSide{s, t}, Lower: max(s.Lower+t.Lower-2, 0), Upper: s.Upper + t.Upper - 2}
}

func descendOn(ctx context.Context, a, b integer.Int, places []integer.Int) DescentSide {
	zero := field.QQ.Zero()
	s := DescentSide{Curve: work.Must(elliptic.New(field.QQ, zero, a.Rat(), zero, b.Rat(), zero)), A: a, B: b}
	divisors := []integer.Int{integer.New(1), integer.New(-1)}
	for _, p := range places[1:] {
		if !p.Divides(b) {
			continue
		}
		if len(divisors) > 1<<maxDivisorPrimes {
			tooLong("%v has more than %d prime factors", b, maxDivisorPrimes)
		}
		for _, d := range divisors {
			divisors = append(divisors, d.Mul(p))
		}
	}
	slices.SortStableFunc(divisors, func(a, b integer.Int) int { return a.Abs().Cmp(b.Abs()) })
	// image lists the group that the solutions generate, each element with its factors.
	image, soluble := []Quartic{{D: integer.New(1)}}, 0
	find := func(d integer.Int) int { return slices.IndexFunc(image, func(q Quartic) bool { return q.D.Equal(d) }) }
	for i, d := range divisors {
		work.Report(ctx, "quartics", i, len(divisors))
		q := s.examine(ctx, d, places)
		if s.Quartics = append(s.Quartics, q); q.Place == nil {
			soluble++
		}
		if q.Solution != nil && find(d) < 0 {
			s.Lower++
			for _, known := range image {
				image = append(image, Quartic{D: known.D.Mul(d).Div(integer.GCD(known.D, d).Pow(2)), Product: append(slices.Clip(known.Product), d)})
			}
		}
	}
	for i, q := range s.Quartics {
		if at := find(q.D); at >= 0 && q.Solution == nil {
			s.Quartics[i].Product = image[at].Product
		}
	}
	s.Upper = integer.New(soluble).BitLen() - 1
	confirm(soluble == 1<<s.Upper, "the Selmer group")
	return s
}

func (s DescentSide) examine(ctx context.Context, d integer.Int, places []integer.Int) Quartic {
	q, g := Quartic{D: d}, binary.Form{s.B.Div(d), {}, s.A, {}, d}
	for _, p := range places {
		if !isLocallySoluble(ctx, g, p) {
			q.Place, q.Modulus = &p, obstructingModulus(g, p)
			return q
		}
	}
	one := integer.New(1)
	u, v := one, integer.Int{}
	if !d.IsOne() {
		found := pointsearch.Search(ctx, g, pointsearch.Box{}, pointsearch.Height(searchHeight))
		if len(found) == 0 {
			return q
		}
		u, v = integer.New(found[0].A).Abs(), integer.New(found[0].B)
	}
	w := g.At(u, v).Sqrt()
	q.Solution, q.Point = []integer.Int{u, v, w}, s.Curve.Zero()
	if !v.IsZero() {
		q.Point = work.Must(s.Curve.Point(integer.NewRat(d.Mul(u).Mul(u), v.Pow(2)), integer.NewRat(d.Mul(u).Mul(w), v.Pow(3))))
	}
	return q
}
