package span

// Call a point regular if it lies on the real component of the identity and is singular at no prime.
// Its height is then the real local height plus the logarithm of the denominator of x. Cremona and Siksek
// turn this into a lower bound λ: the first term has a known minimum, and the denominator of x(nP) is
// divisible by p² whenever n kills the group of regular points modulo p.
//
// The regular points of a span of rank r and regulator R have an index c that the Tamagawa numbers bound.
// By Hermite's inequality their index in their saturation is at most c·√(R·γᵣʳ/λʳ). So the span is
// saturated at every prime that is above this bound, is odd, and divides no Tamagawa number.

import (
	"math"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/height"
	"github.com/bezout-cas/bezout/algebra/internal/ec/reduction"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Limits say at which primes [Saturator.Run] works.
type Limits struct {
	Reach    int // the largest bound on the index that is worth reaching
	Fallback int // where to stop if the bound is larger
}

// Outcome is what a saturation proved.
type Outcome struct {
	Complete bool    // the span is saturated at every prime
	UpTo     int     // otherwise, it is saturated at the primes up to this number
	Bound    float64 // on the primes, other than those of Tamagawa numbers, at which it may not be; may be infinite
}

// Run saturates the span. The model must be minimal at the primes of locals, and its discriminant must
// have no other primes than these and those of rest.
func (s *Saturator) Run(locals []reduction.Local, rest integer.Int, limits Limits) Outcome {
	if s.Rank() == 0 {
		return Outcome{Complete: true, Bound: 1}
	}
	exponent, logProduct := integer.New(1), 0.0
	if !s.shape.Connected() {
		exponent, logProduct = integer.New(2), math.Ln2
	}
	for _, l := range locals {
		exponent, logProduct = integer.LCM(exponent, integer.New(l.Tamagawa)), logProduct+math.Log(float64(l.Tamagawa))
	}
	r := float64(s.Rank())
	_, regulator := s.Gram(20)
	logBound := math.Inf(1)
	if floor := s.leastHeight(rest); floor > 0 {
		logBound = min(logProduct, r*exponent.Log()) + (regulator.Log2()*math.Ln2+logHermite(s.Rank())-r*math.Log(floor))/2
	}
	start := s.Index.Log()
	bound := func() float64 { return 1.001 * math.Exp(logBound-s.Index.Log()+start) }

	l := 2
	for ; float64(l) <= bound(); l = int(modp.NextPrime(uint64(l))) {
		if l > limits.Fallback && bound() > float64(limits.Reach) {
			return Outcome{UpTo: limits.Fallback, Bound: bound()}
		}
		if l > 100 {
			work.Report(s.ctx, "saturating", l, int(min(bound(), float64(max(limits.Reach, limits.Fallback)))))
		}
		s.At(l)
	}
	result := Outcome{Complete: true, Bound: bound()}
	for _, p := range work.Must(integer.Factor(s.ctx, exponent)).Primes() {
		if prime, _ := p.Int(); prime >= l {
			s.At(prime)
		}
	}
	return result
}

// logHermite returns the logarithm of a bound for the r-th power of Hermite's constant: exact up to
// dimension 8, and then Blichfeldt's.
func logHermite(r int) float64 {
	if r <= 8 {
		return math.Log([]float64{1, 4.0 / 3, 2, 4, 8, 64.0 / 3, 64, 256}[r-1])
	}
	logGamma, _ := math.Lgamma(2 + float64(r)/2)
	return float64(r)*math.Log(2/math.Pi) + 2*logGamma
}

// leastHeight returns a lower bound, which is useless unless positive, for the height of a point of
// infinite order that is regular except perhaps at the primes of rest.
func (s *Span) leastHeight(rest integer.Int) float64 {
	// A singular point loses at most a quarter of the discriminant's logarithm.
	floor := height.Floor(s.ctx, s.shape).Float64() - rest.Log()/4
	floor -= 1e-9 * (1 + math.Abs(floor))
	best := floor
	// A multiple n can add about 2·log(n) for each divisor of n, and divides the bound by n².
	var primes, orders []int
	for n, p := 2, 2; n <= 720 && (best <= 0 || float64(n*n)*best < floor+8*float64(n)) && rest.BitLen() < 400; n++ {
		for ; p <= min(2*n+4, 200); p = int(modp.NextPrime(uint64(p))) {
			order := p - int(s.model.Trace(s.ctx, uint64(p)))
			if s.model.Disc.ModWord(uint64(p)) != 0 {
				order++
			}
			primes, orders = append(primes, p), append(orders, order)
		}
		sum := floor
		for i, order := range orders {
			for multiple := order; n%multiple == 0 && rest.ModWord(uint64(primes[i])) != 0; multiple *= primes[i] {
				sum += 1.999 * math.Log(float64(primes[i]))
			}
		}
		if bound := sum / float64(n*n); bound > best && bound > 0 {
			best = bound
		}
		if n >= 24 && best > 0 {
			break
		}
	}
	return best
}
