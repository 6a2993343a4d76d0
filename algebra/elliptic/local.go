package elliptic

import (
	"context"
	"errors"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/reduction"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// LocalData describes the reduction of a curve over ℚ at one prime.
type LocalData struct {
	Prime     integer.Int
	Kodaira   string // such as "I0", "I5", "III" or "I2*"
	Valuation int    // of the minimal discriminant
	Conductor int    // the exponent of the prime: 0 for good reduction, 1 for multiplicative, more for additive
	Tamagawa  int
	Split     int // 1 for split multiplicative reduction, -1 for non-split, otherwise 0
	Root      int // the local root number
}

func mustBePrime(ctx context.Context, p integer.Int) {
	if !work.Must(integer.IsPrime(ctx, p)) {
		work.Rejectf("%s is not a prime", notation.Brief(p))
	}
}

// LocalData returns the reduction at the prime p, by Tate's algorithm.
func (e *Curve) LocalData(ctx context.Context, p integer.Int) (_ LocalData, err error) {
	defer work.Catch(&err)
	mustBePrime(ctx, p)
	return LocalData(reduction.At(e.integral(ctx).Model, p)), nil
}

// BadReduction returns the reduction at each bad prime, in increasing order. It factors the discriminant.
func (e *Curve) BadReduction(ctx context.Context) (_ []LocalData, err error) {
	defer work.Catch(&err)
	return mapped(e.badReduction(ctx), func(l reduction.Local) LocalData { return LocalData(l) }), nil
}

func (e *Curve) badReduction(ctx context.Context) []reduction.Local {
	return e.locals.Get(func() []reduction.Local {
		w := e.minimal(ctx)
		// The additive primes come cheaply from c4.
		additive := weierstrass.Part(w.Disc, w.C4)
		var primes []integer.Int
		for _, n := range []integer.Int{integer.GCD(additive, w.C4), w.Disc.Div(additive)} {
			f, err := integer.Factor(ctx, n)
			if errors.Is(err, algebra.ErrOutOfReach) {
				work.Failf(algebra.ErrOutOfReach, "this needs the factors of the discriminant: %v", err)
			}
			primes = append(primes, work.Must(f, err).Primes()...)
		}
		slices.SortFunc(primes, integer.Int.Cmp)
		return w.localData(primes)
	})
}

func (w *integral) localData(primes []integer.Int) []reduction.Local {
	return mapped(primes, func(p integer.Int) reduction.Local { return reduction.At(w.Model, p) })
}

// Conductor returns the conductor of a curve over ℚ.
func (e *Curve) Conductor(ctx context.Context) (_ integer.Int, err error) {
	defer work.Catch(&err)
	return integer.Product(mapped(e.badReduction(ctx), func(l reduction.Local) integer.Int { return l.Prime.Pow(l.Conductor) })), nil
}

// TamagawaProduct returns the product of the Tamagawa numbers of a curve over ℚ.
func (e *Curve) TamagawaProduct(ctx context.Context) (_ integer.Int, err error) {
	defer work.Catch(&err)
	return integer.Product(mapped(e.badReduction(ctx), func(l reduction.Local) integer.Int { return integer.New(l.Tamagawa) })), nil
}

// RootNumber returns the sign in the functional equation of a curve over ℚ.
func (e *Curve) RootNumber(ctx context.Context) (sign int, err error) {
	defer work.Catch(&err)
	sign = -1
	for _, l := range e.badReduction(ctx) {
		sign *= l.Root
	}
	return sign, nil
}

// Reduction returns a curve over ℚ modulo a prime of good reduction. It is the same equation if that
// stays an elliptic curve, and otherwise comes from the minimal model.
func (e *Curve) Reduction(ctx context.Context, p integer.Int) (_ *Curve, err error) {
	defer work.Catch(&err)
	mustBePrime(ctx, p)
	m, k := e.integral(ctx).MinimalAt(p), work.Must(field.NewPrime(p))
	if p.Divides(m.Disc) {
		work.Rejectf("the curve has bad reduction at %s", notation.Brief(p))
	}
	if reduced, err := e.BaseChange(k); err == nil {
		return reduced, nil
	}
	return fromModel(m).BaseChange(k)
}

// Reduction returns the image of a point over ℚ on [Curve.Reduction].
func (p Point) Reduction(ctx context.Context, prime integer.Int) (_ Point, err error) {
	defer work.Catch(&err)
	e := p.curve
	reduced := work.Must(e.Reduction(ctx, prime))
	if _, err := e.BaseChange(reduced.Field()); err != nil {
		p = e.isomorphisms(ctx, fromModel(e.integral(ctx).MinimalAt(prime)))[0].Apply(p)
	}
	return reduced.Import(p)
}

// Ap returns the coefficient of the L-series of a curve over ℚ at the prime p.
func (e *Curve) Ap(ctx context.Context, p integer.Int) (_ integer.Int, err error) {
	defer work.Catch(&err)
	mustBePrime(ctx, p)
	m := e.integral(ctx).MinimalAt(p)
	if word, ok := p.Int64(); ok {
		return integer.New(m.Trace(ctx, uint64(word))), nil
	}
	if p.Divides(m.Disc) {
		return integer.New(reduction.At(m, p).Split), nil
	}
	return work.Must(e.Reduction(ctx, p)).TraceOfFrobenius(ctx)
}

// maxCoefficients is the length of the longest list of coefficients.
const maxCoefficients = 100_000_000

// ApList returns the coefficients of the L-series of a curve over ℚ at the primes up to n.
func (e *Curve) ApList(ctx context.Context, n int) (_ []int, err error) {
	defer work.Catch(&err)
	if n > 10*maxCoefficients {
		return nil, algebra.Errorf(algebra.ErrTooLarge, "a list of traces goes up to 10^9 at most")
	}
	return e.traces(ctx, 2, n), nil
}

// traces returns aₚ for the primes in a range.
func (e *Curve) traces(ctx context.Context, from, to int) []int {
	var primes []int
	for p := range integer.Primes(from, to) {
		work.Check(ctx)
		primes = append(primes, p)
	}
	w := e.integral(ctx)
	traces := w.Traces(ctx, primes)
	for i, p := range primes {
		if !w.minimal && w.C6.ModWord(uint64(p)) == 0 {
			traces[i] = int(w.MinimalAt(integer.New(p)).Trace(ctx, uint64(p)))
		}
	}
	return traces
}

// AnList returns 0 and then the first n coefficients of the L-series of a curve over ℚ.
func (e *Curve) AnList(ctx context.Context, n int) (_ []int, err error) {
	defer work.Catch(&err)
	if n > maxCoefficients {
		return nil, algebra.Errorf(algebra.ErrTooLarge, "a list of coefficients has 10^8 of them at most")
	}
	if n < 0 {
		return nil, errors.New("the number of coefficients must not be negative")
	}
	return e.coefficients(ctx, n, e.traces(ctx, 2, n)), nil
}

// coefficients returns the list of [Curve.AnList], given aₚ for the primes up to n.
func (e *Curve) coefficients(ctx context.Context, n int, traces []int) []int {
	a, w := make([]int, n+1), e.integral(ctx)
	for i := 1; i <= n; i++ {
		a[i] = 1
	}
	for p := range integer.Primes(2, n) {
		work.Check(ctx)
		trace, weight := traces[0], p
		if traces = traces[1:]; p <= n/p && integer.New(p).Divides(w.MinimalAt(integer.New(p)).Disc) {
			weight = 0
		}
		for q, before, now := p, 1, trace; q <= n; q, before, now = q*p, now, trace*now-weight*before {
			for m, residue := q, 1; m <= n; m, residue = m+q, residue+1 {
				if residue == p {
					residue = 0
				} else {
					a[m] *= now
				}
			}
		}
	}
	return a
}

// An returns coefficient number n > 0 of the L-series of a curve over ℚ.
func (e *Curve) An(ctx context.Context, n integer.Int) (_ integer.Int, err error) {
	defer work.Catch(&err)
	if n.Sign() <= 0 {
		return integer.Int{}, errors.New("the coefficients of an L-series are numbered from 1")
	}
	product := integer.New(1)
	for _, power := range work.Must(integer.Factor(ctx, n)) {
		trace, weight := work.Must(e.Ap(ctx, power.Prime)), power.Prime
		if weight.Divides(e.integral(ctx).MinimalAt(weight).Disc) {
			weight = integer.Int{}
		}
		before, now := integer.New(1), trace
		for range power.Exponent - 1 {
			work.Check(ctx)
			before, now = now, trace.Mul(now).Sub(weight.Mul(before))
		}
		product = product.Mul(now)
	}
	return product, nil
}
