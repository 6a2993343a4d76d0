package weierstrass

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Ring is the arithmetic that division polynomials need.
type Ring[T any] interface {
	FromInt(n integer.Int) T
	Add(a, b T) T
	Sub(a, b T) T
	Mul(a, b T) T
}

// Division evaluates the division polynomials at one element x of a ring. With F the cubic
// 4x³ + b2·x² + 2·b4·x + b6, it works with fₙ = ψₙ for odd n and fₙ = ψₙ/√F for even n, which depend on x
// alone. The doubling formulas reach fₙ through O(log n) others.
type Division[T any] struct {
	ctx    context.Context
	k      Ring[T]
	x      T
	Cubic  T // F
	square T // F²
	known  map[int]T
}

// NewDivision prepares the division polynomials at x of the curve with invariants b2, b4, b6 and b8.
func NewDivision[T any](ctx context.Context, k Ring[T], b [4]T, x T) *Division[T] {
	b2, b4, b6, b8 := b[0], b[1], b[2], b[3]
	number := func(n int) T { return k.FromInt(integer.New(n)) }
	times := func(n int, a T) T { return k.Mul(number(n), a) }
	horner := func(value T, coeffs ...T) T {
		for _, c := range coeffs {
			value = k.Add(k.Mul(value, x), c)
		}
		return value
	}
	cubic := horner(number(4), b2, times(2, b4), b6)
	return &Division[T]{ctx, k, x, cubic, k.Mul(cubic, cubic), map[int]T{
		0: number(0), 1: number(1), 2: number(1),
		3: horner(number(3), b2, times(3, b4), times(3, b6), b8),
		4: horner(number(2), b2, times(5, b4), times(10, b6), times(10, b8),
			k.Sub(k.Mul(b2, b8), k.Mul(b4, b6)), k.Sub(k.Mul(b4, b8), k.Mul(b6, b6))),
	}}
}

// At returns fₙ, for n ≥ 0.
func (d *Division[T]) At(n int) T {
	value, ok := d.known[n]
	if ok {
		return value
	}
	mul := func(a, b T) T {
		work.Check(d.ctx)
		return d.k.Mul(a, b)
	}
	m := n / 2
	below, middle, above, top := d.At(m-1), d.At(m), d.At(m+1), d.At(m+2)
	if n%2 == 0 {
		value = mul(middle, d.k.Sub(mul(top, mul(below, below)), mul(d.At(m-2), mul(above, above))))
	} else {
		left, right := mul(mul(top, middle), mul(middle, middle)), mul(mul(below, above), mul(above, above))
		if m%2 == 0 {
			left = mul(left, d.square)
		} else {
			right = mul(right, d.square)
		}
		value = d.k.Sub(left, right)
	}
	d.known[n] = value
	return value
}

// Abscissa returns the numerator and the denominator of x(nP), for n > 0.
func (d *Division[T]) Abscissa(n int) (num, den T) {
	den, neighbours := d.k.Mul(d.At(n), d.At(n)), d.k.Mul(d.At(n-1), d.At(n+1))
	if n%2 == 0 {
		den = d.k.Mul(den, d.Cubic)
	} else {
		neighbours = d.k.Mul(neighbours, d.Cubic)
	}
	return d.k.Sub(d.k.Mul(d.x, den), neighbours), den
}

// residues is the ring of integers modulo n.
type residues struct{ n integer.Int }

func (r residues) FromInt(a integer.Int) integer.Int { return a.Mod(r.n) }
func (r residues) Add(a, b integer.Int) integer.Int  { return a.Add(b).Mod(r.n) }
func (r residues) Sub(a, b integer.Int) integer.Int  { return a.Sub(b).Mod(r.n) }
func (r residues) Mul(a, b integer.Int) integer.Int  { return a.Mul(b).Mod(r.n) }

func (m *Model) divisionModulo(ctx context.Context, x, n integer.Int) *Division[integer.Int] {
	return NewDivision(ctx, residues{n}, [4]integer.Int{m.B2.Mod(n), m.B4.Mod(n), m.B6.Mod(n), m.B8.Mod(n)}, x)
}

// liftRoots finds the abscissas modulo an odd prime l that belong to points modulo l and are roots of
// a polynomial f, given by its values modulo n. The roots must be simple. It lifts each by Newton's
// method and offers it at every precision, until it is accepted or the modulus has the given size.
func (m *Model) liftRoots(l, bits int, f func(x, n integer.Int) integer.Int, accept func(x, n integer.Int) bool) {
	for root := range l {
		x, n := integer.New(root), integer.New(l)
		if integer.Kronecker(m.CubicAt(x.Rat()).Num(), n) < 0 || !n.Divides(f(x, n)) {
			continue
		}
		for !accept(x, n) && n.BitLen() <= bits {
			square := n.Mul(n)
			value := f(x, square)
			slope, _ := integer.InvMod(f(x.Add(n), square).Sub(value).Div(n), n)
			x, n = x.Sub(value.Mul(slope)).Mod(square), square
		}
	}
}

// Divide returns the rational points q with n·q = p, where p has infinite order and n > 0.
func (m *Model) Divide(ctx context.Context, p Point, n int) []Point {
	// The preimages stay distinct modulo a good prime at which 2p is not zero.
	avoid := m.Disc.Mul(m.Ordinate(p).Num()).Mul(p.X.Den()).MulInt(n)
	l := firstPrimeTo(avoid, 5)
	// The height of q is that of p over n², up to the gap between naive and canonical heights.
	gap := m.Disc.BitLen() + 3*m.C4.BitLen() + m.B2.BitLen() + 16
	var quotients []Point
	m.liftRoots(l, 2*(p.Size().BitLen()/n/n+gap)+2, func(x, modulus integer.Int) integer.Int {
		num, den := m.divisionModulo(ctx, x, modulus).Abscissa(n)
		return num.Mul(p.X.Den().Mod(modulus)).Sub(den.Mul(p.X.Num().Mod(modulus))).Mod(modulus)
	}, func(residue, modulus integer.Int) bool {
		x, ok := integer.Reconstruct(residue, modulus)
		if !ok {
			return false
		}
		q, ok := m.Lift(x)
		if !ok {
			return false
		}
		// A wrong candidate is turned away before its multiple, which may be huge, is formed.
		check := integer.New(1<<61 - 1)
		if image, ok := x.Mod(check); ok {
			num, den := m.divisionModulo(ctx, image, check).Abscissa(n)
			if !check.Divides(num.Mul(p.X.Den()).Sub(den.Mul(p.X.Num()))) {
				return false
			}
		}
		multiple := m.Mul(ctx, integer.New(n), q)
		if !multiple.Equal(p) {
			q, multiple = m.Neg(q), m.Neg(multiple)
		}
		if multiple.Equal(p) {
			quotients = append(quotients, q)
		}
		return multiple.Equal(p)
	})
	return quotients
}

// firstPrimeTo returns the least prime, from the given one up, that does not divide n.
func firstPrimeTo(n integer.Int, from int) int {
	l := uint64(from)
	for n.ModWord(l) == 0 {
		l = modp.NextPrime(l)
	}
	return int(l)
}
