package weierstrass

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/count"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Torsion is the group of rational points of finite order.
type Torsion struct {
	Points     []Point // all of them, in the order of [Compare]
	Generators []Point // none, one, or one of the largest order and one of order 2
	Orders     []int   // of the generators
}

// Torsion returns the torsion subgroup. Its order divides the number of points modulo each good odd
// prime, which mostly leaves nothing to look for. Points of the orders that remain are roots of division
// polynomials, lifted from a small prime until the integer 4x is determined.
func (m *Model) Torsion(ctx context.Context) Torsion {
	bound := integer.New(16 * 9 * 5 * 7)
	for l, tries := 2, 0; tries < 10 && !bound.IsOne(); tries++ {
		l = firstPrimeTo(m.Disc, int(modp.NextPrime(uint64(l))))
		bound = integer.GCD(bound, integer.New(int64(l)+1-m.Trace(ctx, uint64(l))))
	}
	points := []Point{{}}
	for _, prime := range []int{2, 3, 5, 7} {
		v, _ := integer.Valuation(bound, integer.New(prime))
		if v == 0 {
			continue
		}
		n, _ := integer.New(prime).Pow(min(v, 3)).Int()
		others := points
		for _, p := range m.killedBy(ctx, n) {
			for _, q := range others {
				points = append(points, m.Add(p, q))
			}
		}
	}
	slices.SortFunc(points, Compare)
	return m.structure(ctx, points)
}

// killedBy returns the rational points other than zero whose order divides n, which has no prime above 7.
func (m *Model) killedBy(ctx context.Context, n int) (points []Point) {
	l := firstPrimeTo(m.Disc, 11)
	// On Y² = X³ - 27·C4·X - 54·C6, with X = 36x + 3·B2, Y is 0 or Y² divides 6¹²·Disc.
	bits := max(m.C4.BitLen()/2, m.C6.BitLen()/3, m.Disc.BitLen()/3, m.B2.BitLen()) + 16
	m.liftRoots(l, bits, func(x, modulus integer.Int) integer.Int {
		d := m.divisionModulo(ctx, x, modulus)
		if n%2 == 0 {
			return d.At(n).Mul(d.Cubic).Mod(modulus)
		}
		return d.At(n)
	}, func(x, modulus integer.Int) bool {
		if modulus.BitLen() <= bits {
			return false
		}
		p, ok := m.Lift(integer.NewRat(x.MulInt(4).SymmetricMod(modulus), integer.New(4)))
		if order := m.Order(p); ok && order > 0 && n%order == 0 {
			if points = append(points, p); order > 2 {
				points = append(points, m.Neg(p))
			}
		}
		return true
	})
	return points
}

// structure chooses generators for a torsion group.
func (m *Model) structure(ctx context.Context, points []Point) Torsion {
	t := Torsion{Points: points}
	if len(points) == 1 {
		return t
	}
	var halves []Point
	first, largest := Point{}, 1
	for _, p := range points {
		order := m.Order(p)
		if order == 2 {
			halves = append(halves, p)
		}
		if order > largest || order == largest && p.X.Equal(first.X) {
			first, largest = p, order
		}
	}
	t.Generators, t.Orders = []Point{first}, []int{largest}
	if largest < len(points) {
		second := halves[0]
		if second.Equal(m.Mul(ctx, integer.New(largest/2), first)) {
			second = halves[1]
		}
		t.Generators, t.Orders = append(t.Generators, second), append(t.Orders, 2)
	}
	return t
}

// Trace returns p + 1 minus the number of points of the equation modulo the prime p. A singular point is
// counted, so on a model that is minimal at p this is the coefficient aₚ of the L-series.
func (m *Model) Trace(ctx context.Context, p uint64) int64 {
	if p > 3 {
		return m.Modulo(p).Trace(ctx)
	}
	a1, a2, a3, a4, a6 := m.A1.ModWord(p), m.A2.ModWord(p), m.A3.ModWord(p), m.A4.ModWord(p), m.A6.ModWord(p)
	trace := int64(p)
	for x := range p {
		for y := range p {
			if (y+a1*x+a3)*y%p == (((x+a2)*x+a4)*x+a6)%p {
				trace--
			}
		}
	}
	return trace
}

// Modulo returns the short equation Y² = X³ - 27·C4·X - 54·C6 modulo a prime p > 3.
func (m *Model) Modulo(p uint64) count.Curve {
	k := modp.New(p)
	return count.Curve{K: k, A: k.Neg(k.Mul(m.C4.ModWord(p), 27)), B: k.Neg(k.Mul(m.C6.ModWord(p), 54))}
}

// Reduction returns the image of p on c, which is the result of [Model.Modulo].
func (m *Model) Reduction(p Point, c count.Curve) count.Point {
	k := c.K
	if p.IsZero() || p.X.Den().ModWord(k.P) == 0 {
		return count.Point{}
	}
	residue := func(a integer.Rat) uint64 {
		if a.IsInt() {
			return a.Num().ModWord(k.P)
		}
		return k.Div(a.Num().ModWord(k.P), a.Den().ModWord(k.P))
	}
	x, y := residue(p.X), residue(p.Y)
	ordinate := k.Add(k.Add(y, y), k.MulAdd(x, m.A1.ModWord(k.P), m.A3.ModWord(k.P)))
	return count.Point{X: k.Add(k.Mul(x, 36), k.Mul(m.B2.ModWord(k.P), 3)), Y: k.Mul(ordinate, 108), Finite: true}
}

// Traces returns [Model.Trace] for each of the primes, using all cores.
func (m *Model) Traces(ctx context.Context, primes []int) []int {
	const batch = 256
	traces := make([]int, len(primes))
	work.Parallel(ctx, (len(primes)+batch-1)/batch, func(worker, job int) {
		if worker == 0 && job > 0 {
			work.Report(ctx, "counting points", job*batch, len(primes))
		}
		for i := job * batch; i < min(len(primes), (job+1)*batch); i++ {
			traces[i] = int(m.Trace(ctx, uint64(primes[i])))
		}
	})
	return traces
}
