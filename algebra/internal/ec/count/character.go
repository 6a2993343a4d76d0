package count

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

// Characters returns the values at the given points of some homomorphisms from the group of the curve
// to the integers modulo l, a prime that divides the order of the group. There may be none.
func (c Curve) Characters(ctx context.Context, order, l uint64, points []Point) [][]uint64 {
	switch {
	case l == 2:
		return c.quadraticCharacters(ctx, points)
	case c.K.P%l == 1 && order/l%l == 0:
		// The l-part of the group may not be cyclic, and then multiplication by order/l kills it.
		return c.tateCharacter(order, l, points)
	}
	images := make([]Point, len(points))
	var base Point
	for i, p := range points {
		if images[i] = c.Mul(order/l, p); !base.Finite {
			base = images[i]
		}
	}
	return [][]uint64{logarithms(l, Point{}, base, images, c.Add)}
}

// quadraticCharacters uses the quadratic character of x - e, for each root e of the cubic.
func (c Curve) quadraticCharacters(ctx context.Context, points []Point) (rows [][]uint64) {
	k := c.K
	for _, e := range k.PolyRoots(ctx, modp.Poly{c.B, c.A, 0, 1}) {
		row := make([]uint64, len(points))
		for i, p := range points {
			value := k.Sub(p.X, e)
			if value == 0 {
				value = k.MulAdd(k.Mul(e, e), 3, c.A)
			}
			if p.Finite && k.Legendre(value) < 0 {
				row[i] = 1
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// tateCharacter pairs the points with a random point of order l.
func (c Curve) tateCharacter(order, l uint64, points []Point) [][]uint64 {
	k := c.K
	for order%l == 0 {
		order /= l
	}
	var t Point
	for next := c.Mul(order, c.Random(rand.New(rand.NewPCG(k.P, l)))); next.Finite; next = c.Mul(l, t) {
		t = next
	}
	if !t.Finite {
		return nil
	}
	values, base := make([]uint64, len(points)), uint64(1)
	for i, p := range points {
		value := c.miller(l, t, p)
		if value == 0 {
			return nil
		}
		if values[i] = k.Pow(value, (k.P-1)/l); base == 1 {
			base = values[i]
		}
	}
	return [][]uint64{logarithms(l, 1, base, values, k.Mul)}
}

// miller returns the value at p of the function with divisor l·(t) - l·(0) that is normalized at
// infinity, for t of odd order l. It returns 0 if p lies on one of the lines used.
func (c Curve) miller(l uint64, t, p Point) uint64 {
	if !p.Finite {
		return 1
	}
	k, num, den, sum := c.K, uint64(1), uint64(1), t
	include := func(q Point) {
		next, slope := c.chord(sum, q)
		if next.Finite {
			num = k.Mul(num, k.Sub(k.Sub(p.Y, q.Y), k.Mul(slope, k.Sub(p.X, q.X))))
			den = k.Mul(den, k.Sub(p.X, next.X))
		} else {
			num = k.Mul(num, k.Sub(p.X, q.X))
		}
		sum = next
	}
	for i := bits.Len64(l) - 2; i >= 0; i-- {
		num, den = k.Mul(num, num), k.Mul(den, den)
		if include(sum); l>>i&1 == 1 {
			include(t)
		}
	}
	if den == 0 {
		return 0
	}
	return k.Div(num, den)
}

// logarithms writes elements of a group of prime order l as powers of base, by baby and giant steps.
func logarithms[T comparable](l uint64, identity, base T, elements []T, product func(T, T) T) []uint64 {
	logs := make([]uint64, len(elements))
	var baby map[T]uint64
	m, giant := uint64(math.Sqrt(float64(l)*float64(len(elements)))), identity
	m = min(m, l-1)
	for i, a := range elements {
		if a == identity {
			continue
		}
		if logs[i] = 1; a == base {
			continue
		}
		if baby == nil {
			baby = make(map[T]uint64, m)
			for j := range m {
				baby[giant], giant = j, product(giant, base)
			}
		}
		for shift := uint64(0); ; a, shift = product(a, giant), (shift+m)%l {
			if j, ok := baby[a]; ok {
				logs[i] = (j + l - shift) % l
				break
			}
		}
	}
	return logs
}
