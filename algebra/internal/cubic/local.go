package cubic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
)

// Completion is a ring tensored with the p-adic numbers, for telling elements apart modulo squares.
// Dividing by uniformizers leaves a unit, whose class shows modulo p, or modulo 8 if p is 2.
type Completion struct {
	P integer.Int

	ring         *Ring
	inverses     []inverse        // of a uniformizer at each prime above p, which is a unit at the others
	residues     [][2]integer.Int // of ω and ν, at each prime of degree 1
	unitsModulo8 []uint8          // the class of each unit, by [pack]
}

// inverse is a fraction with a power of p below.
type inverse struct {
	num Element
	den integer.Int
}

// ValuationBits are the bits of a [Completion.Class] that hold the valuations.
const ValuationBits = 7

// Complete returns the completion at the prime p.
func (r *Ring) Complete(ctx context.Context, p integer.Int) *Completion {
	c, roots := &Completion{P: p, ring: r}, r.Form.Roots(ctx, p)
	for _, root := range roots {
		w, v := r.residues(root, p)
		pi := r.uniformizer(p, w, v)
		c.residues, c.inverses = append(c.residues, [2]integer.Int{w, v}), append(c.inverses, inverse{r.adjoint(pi), p})
		if len(roots) == 1 && !p.Divides(r.Disc) {
			c.inverses = append(c.inverses, inverse{pi, p})
		}
	}
	if len(roots) == 0 {
		c.inverses = []inverse{{Scalar(one), p}}
	}
	if !p.IsOdd() {
		c.unitsModulo8 = r.unitsModulo8()
	}
	return c
}

// uniformizer returns an element of the prime (p, ω - w, ν - v) whose norm has p just once. It has to
// avoid three planes modulo p, which four values of each coordinate are enough for.
func (r *Ring) uniformizer(p, w, v integer.Int) Element {
	for n, square := 1, p.Mul(p); ; n++ {
		i, j, k := integer.New(n&3), integer.New(n>>2&3), integer.New(n>>4)
		if pi := (Element{k.Mul(p).Sub(i.Mul(w)).Sub(j.Mul(v)), i, j}); !square.Divides(r.Norm(pi)) {
			return pi
		}
	}
}

// Primes returns the number of primes above p.
func (c *Completion) Primes() int { return len(c.inverses) }

// Class returns the class modulo squares of an element of nonzero norm, as bits that add when elements multiply.
func (c *Completion) Class(x Element) (class uint64) {
	for i, inverse := range c.inverses {
		for {
			quotient, ok := c.ring.Mul(x, inverse.num).Div(inverse.den)
			if !ok {
				break
			}
			x, class = quotient, class^1<<i
		}
	}
	if c.unitsModulo8 != nil {
		return class | uint64(c.unitsModulo8[pack(x)])<<3
	}
	for i := range x {
		x[i] = x[i].Mod(c.P)
	}
	for i, image := range c.residues {
		class |= binary.SquareClass(x[0].Add(x[1].Mul(image[0])).Add(x[2].Mul(image[1])), c.P) << (2 + i)
	}
	if len(c.residues) < len(c.inverses) {
		// At the one prime of higher degree, a unit is a square if its norm is.
		class |= binary.SquareClass(c.ring.Norm(x), c.P) << 5
	}
	return class
}

// pack returns the coordinates of x modulo 8 as three octal digits.
func pack(x Element) int { return int(x[0].ModWord(8) | x[1].ModWord(8)<<3 | x[2].ModWord(8)<<6) }

// unitsModulo8 returns the table of the classes of the units modulo 8 and squares.
func (r *Ring) unitsModulo8() []uint8 {
	const size = 512
	unpack := func(n int) Element { return Element{integer.New(n & 7), integer.New(n >> 3 & 7), integer.New(n >> 6)} }
	var products [3][3]int // of the basis, with 16 bits to a coordinate
	for i := range 3 {
		for j := range 3 {
			n := pack(r.Mul(unpack(1<<(3*i)), unpack(1<<(3*j))))
			products[i][j] = n&7 | n>>3&7<<16 | n>>6<<32
		}
	}
	mul := func(x, y int) int {
		sum := 0
		for i, row := range products {
			sum += (x >> (3 * i) & 7) * (y&7*row[0] + y>>3&7*row[1] + y>>6*row[2])
		}
		return sum&7 | sum>>16&7<<3 | sum>>32&7<<6
	}
	var units, reached []int
	var odd, seen [size]bool
	for n := range size {
		if n&0o111 == n {
			odd[n] = r.Norm(unpack(n)).IsOdd()
		}
		if odd[n&0o111] {
			units = append(units, n)
			if square := mul(n, n); !seen[square] {
				seen[square], reached = true, append(reached, square)
			}
		}
	}
	classes, bit := make([]uint8, size), uint8(1)
	for _, u := range units {
		if seen[u] {
			continue
		}
		for _, n := range reached {
			m := mul(n, u)
			seen[m], classes[m], reached = true, classes[n]|bit, append(reached, m)
		}
		bit <<= 1
	}
	return classes
}
