package span

// A span is saturated at a prime l if no combination of its basis and the torsion, other than those
// with all coefficients divisible by l, is l times a rational point. Reduction modulo a prime q at which l
// divides the number of points gives homomorphisms to ℤ/l, and such a combination is in the kernel of all
// of them. Once their common kernel is zero the span is proved saturated. If it stops shrinking, a point
// in it is divided by l.

import (
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/count"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Saturator saturates a span, one prime at a time.
type Saturator struct {
	*Span
	Index   integer.Int // of the first span in the present one
	torsion weierstrass.Torsion
	primes  []int // good primes above 3
	orders  []int // the numbers of points modulo them
}

// Saturator prepares to saturate s, given the torsion subgroup.
func (s *Span) Saturator(torsion weierstrass.Torsion) *Saturator {
	return &Saturator{Span: s, Index: integer.New(1), torsion: torsion}
}

// At saturates the span at the prime l.
func (s *Saturator) At(l int) {
	for s.Rank() > 0 {
		q, found := s.quotient(l)
		if !found {
			return
		}
		s.Add(q)
		s.Index = s.Index.MulInt(l)
	}
}

// countMore extends the table of point counts by about a quarter.
func (s *Saturator) countMore() {
	last := uint64(3)
	if len(s.primes) > 0 {
		last = uint64(s.primes[len(s.primes)-1])
	}
	var primes []int
	for len(primes) < 4+len(s.primes)/4 {
		if last = modp.NextPrime(last); s.model.Disc.ModWord(last) != 0 {
			primes = append(primes, int(last))
		}
	}
	for i, trace := range s.model.Traces(s.ctx, primes) {
		s.orders = append(s.orders, primes[i]+1-trace)
	}
	s.primes = append(s.primes, primes...)
}

// quotient returns a point outside the span whose l-fold lies inside, if there is one.
func (s *Saturator) quotient(l int) (weierstrass.Point, bool) {
	k, points := modp.New(uint64(l)), s.Basis()
	for i, t := range s.torsion.Generators {
		if s.torsion.Orders[i]%l == 0 {
			points = append(points, t)
		}
	}
	identity, kernel := modp.Identity(len(points)), make([][]uint64, len(points))
	for i := range kernel {
		kernel[i] = identity.Row(i)
	}
	images := make([]count.Point, len(points))
	for i, idle, patience := 0, 0, 10; len(kernel) > 0; i++ {
		if i == len(s.primes) {
			s.countMore()
		}
		if s.orders[i]%l != 0 {
			continue
		}
		work.Check(s.ctx)
		curve := s.model.Modulo(uint64(s.primes[i]))
		for j, p := range points {
			images[j] = s.model.Reduction(p, curve)
		}
		before := len(kernel)
		for _, values := range curve.Characters(s.ctx, uint64(s.orders[i]), k.P, images) {
			kernel = restrict(k, kernel, values)
		}
		if idle++; len(kernel) < before {
			idle = 0
		}
		if idle >= patience {
			p := s.model.Combine(s.ctx, s.shortMultiple(k, kernel[0]), points)
			if s.model.Order(p) == 0 {
				if quotients := s.model.Divide(s.ctx, p, l); len(quotients) > 0 {
					return quotients[0], true
				}
			}
			patience *= 2
		}
	}
	return weierstrass.Point{}, false
}

// restrict returns a basis of the vectors in the span of kernel on which a linear form vanishes.
func restrict(k modp.Modulus, kernel [][]uint64, form []uint64) [][]uint64 {
	at := slices.IndexFunc(kernel, func(v []uint64) bool { return k.Dot(v, form) != 0 })
	if at < 0 {
		return kernel
	}
	pivot := kernel[at]
	scale := k.Neg(k.Inv(k.Dot(pivot, form)))
	for _, v := range kernel[at+1:] {
		k.AddMul(v, pivot, k.Mul(k.Dot(v, form), scale))
	}
	return slices.Delete(kernel, at, at+1)
}

// shortMultiple returns the multiple of v, lifted to the integers, that gives the lowest point.
func (s *Saturator) shortMultiple(k modp.Modulus, v []uint64) []integer.Int {
	n := s.Rank()
	gram := make([]float64, 0, n*n)
	for _, row := range s.gram {
		for _, entry := range row {
			gram = append(gram, entry.Float64())
		}
	}
	best, least := uint64(1), math.Inf(1)
	for t := uint64(1); 2*t <= k.P; t++ {
		h := 0.0
		for i, entry := range gram {
			h += float64(entry * float64(k.Symmetric(k.Mul(v[i/n], t))*k.Symmetric(k.Mul(v[i%n], t))))
		}
		if h < least {
			best, least = t, h
		}
	}
	c := make([]integer.Int, len(v))
	for i := range v {
		c[i] = integer.New(k.Symmetric(k.Mul(v[i], best)))
	}
	return c
}
