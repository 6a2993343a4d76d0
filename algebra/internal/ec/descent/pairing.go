package descent

// Fisher's formula for the Cassels–Tate pairing, in terms of the conics. Let δ1 and δ2 have the
// quartics g1 and g2, parametrized by z1(s, t) and z2(s, t), and let z3 be a point on the conic of δ1·δ2.
// Put a = g2(1, 0), and let the quadratic form γ(s, t) be the coefficient of θ² in δ1·δ2·z2(1, 0)·z3·z1(s, t).
// The pairing is the product over all places of the Hilbert symbols (a, γ(s, t)), each at a local point
// of y² = g1(s, t). If g1 is minimal and γ primitive, a good prime above 7 counts only if it divides a.

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/cubic"
	"github.com/bezout-cas/bezout/algebra/internal/gf2"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Pairing returns the rows of the matrix of the Cassels–Tate pairing on some elements. Each entry is
// computed in both orders, which must agree.
func (s *Selmer) Pairing(ctx context.Context, elements []gf2.Vector) []gf2.Vector {
	rows := make([]gf2.Vector, len(elements))
	if len(elements) < 2 {
		return rows
	}
	arguments := make([]argument, len(elements))
	for i, v := range elements {
		work.Report(ctx, "the Cassels–Tate pairing", i, len(elements))
		arguments[i] = s.argument(ctx, v)
		for j, other := range arguments[:i] {
			delta := s.ring.Mul(arguments[i].delta, other.delta)
			z := s.solve(ctx, s.conics(delta)[2], union(arguments[i].primes, other.primes...)).Parametrization()
			third := &Covering{z: z}
			_, t := s.invertible(third, func(integer.Int) bool { return true })
			common := s.ring.Mul(delta, third.zAt(one, t))
			odd := s.pair(ctx, arguments[i], other, common)
			if odd != s.pair(ctx, other, arguments[i], common) {
				work.Failf(algebra.ErrSelfCheck, "the Cassels–Tate pairing is not symmetric")
			}
			if odd {
				rows[i].Flip(j)
				rows[j].Flip(i)
			}
		}
	}
	return rows
}

// argument is what the pairing needs of one element.
type argument struct {
	*Covering
	primes []integer.Int // the good ones in the norm of δ
	a      integer.Int   // a value of the quartic
	point  cubic.Element // z at the same place
	places []integer.Int // where a symbol with a may count
}

func (s *Selmer) argument(ctx context.Context, v gf2.Vector) (arg argument) {
	arg.Covering = s.Covering(ctx, v)
	_, arg.primes = s.element(ctx, v)
	point, t := s.invertible(arg.Covering, func(t integer.Int) bool { return !arg.G.At(one, t).IsZero() })
	arg.point, arg.a = point, arg.G.At(one, t)
	factors := work.Must(integer.Factor(ctx, arg.a.CoprimePart(integer.Product(s.primes)))).Primes()
	arg.places = union(s.primes, append(factors, integer.Int{}, integer.New(3), integer.New(5), integer.New(7))...)
	return arg
}

// invertible returns the first z(1, t) that is invertible and has an acceptable t.
func (s *Selmer) invertible(c *Covering, acceptable func(t integer.Int) bool) (z cubic.Element, t integer.Int) {
	for ; ; t = t.AddInt(1) {
		if z = c.zAt(one, t); !s.ring.Norm(z).IsZero() && acceptable(t) {
			return z, t
		}
	}
}

// pair reports whether two elements pair to 1/2, given δ1·δ2·z3.
func (s *Selmer) pair(ctx context.Context, first, second argument, common cubic.Element) (odd bool) {
	common = s.ring.Mul(common, second.point)
	gamma := make(binary.Form, 3)
	for i := range gamma {
		gamma[i] = s.ring.Powers(s.ring.Mul(common, cubic.Element{first.z[0][i], first.z[1][i], first.z[2][i]}))[2]
	}
	gamma = gamma.Div(gamma.Content())
	for _, p := range second.places {
		if !binary.IsSquareAt(second.a, p) && integer.HilbertSymbol(second.a.Rat(), localValue(ctx, first.G, gamma, p).Rat(), p) < 0 {
			odd = !odd
		}
	}
	return odd
}

// localValue returns a nonzero value of a form at a point of y² = g over the completion at p.
func localValue(ctx context.Context, g, form binary.Form, p integer.Int) integer.Int {
	for s, t := range g.Squares(ctx, p, localTries) {
		if value := form.At(s, t); !value.IsZero() {
			return value
		}
	}
	work.Failf(algebra.ErrSelfCheck, "no point was found at %v on a covering from the Selmer group", p)
	return integer.Int{}
}
