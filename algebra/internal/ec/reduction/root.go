package reduction

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
)

// additiveRoot returns the root number of a model that is minimal at a prime of additive reduction.
// The formulas are Rohrlich's above 3, Kobayashi's at 3, and Halberstadt's at 2.
func additiveRoot(m *weierstrass.Model, l Local) int {
	p := l.Prime
	symbol := func(n int) int { return integer.Kronecker(integer.New(n), p) }
	switch {
	case p.Equal(integer.New(2)):
		return rootAtTwo(m, l.Valuation)
	case l.Kodaira == "III" || l.Kodaira == "III*":
		return symbol(-2)
	case !slices.Contains([]string{"II", "IV", "IV*", "II*"}, l.Kodaira):
		return symbol(-1)
	case p.Equal(integer.New(3)):
		return wildRootAtThree(m, l.Valuation)
	case l.Kodaira == "IV" || l.Kodaira == "IV*":
		return symbol(-3)
	}
	return symbol(-1)
}

// wildRootAtThree uses a model y² = x³ + ax² + bx + c in which 3 does not divide the valuation of c.
func wildRootAtThree(m *weierstrass.Model, v int) int {
	three := integer.New(3)
	var c integer.Int
	for x := 0; c.IsZero() || valuation(c, three)%3 == 0 || valuation(c, three) > 5; x++ {
		c = m.CubicAt(integer.New(x).Rat()).Num()
	}
	root := integer.HilbertSymbol(m.Disc.Rat(), c.Rat(), three)
	if _, unit := integer.Valuation(m.Disc, three); v%2 == 1 || unit.ModWord(3) == 2 {
		root = -root // the discriminant is not a square
	}
	if v%2 == 1 && valuation(c, three)%3 == 2 {
		root = -root
	}
	if v%4 >= 2 {
		root = -root
	}
	return root
}

// rootAtTwo sorts the curves by the valuations of the discriminant, c4 and c6, and then tests the odd parts.
func rootAtTwo(m *weierstrass.Model, v int) int {
	two := integer.New(2)
	split := func(n integer.Int) (int, int) {
		v := valuation(n, two)
		return v, int(n.Rsh(uint(v)).ModWord(64))
	}
	v4, c4 := split(m.C4)
	v6, c6 := split(m.C6)
	_, disc := split(m.Disc)
	is := func(n, modulus int, residues ...int) bool { return slices.Contains(residues, n%modulus) }

	var plus bool
	switch {
	case 3*v4 < v:
		plus = is(c6, 4, 3)
	case v == 4 && v4 == 4:
		plus = is(c4, 4, 1) && !is(c4*c6, 8, 7)
	case v == 4:
		plus = v4 == 5 && !is(c6, 8, 1)
	case v == 6 && v4 == 4:
		plus = v6 == 7 && !is(c4+4*c6, 16, 7, 11) || v6 == 8 && is(c4, 16, 3, 15) || v6 > 8 && is(c4, 16, 7, 11)
	case v == 6:
		plus = v4 == 5 && is(c4, 4, 3) || v4 > 5 && is(c6, 4, 1)
	case v == 7:
		plus = is(c6, 8, 5, 5*c4%8)
	case v == 8 && v4 == 4:
		plus = is(c4+2*c6, 32, 3, 19, 23)
	case v == 8:
		plus = v4 == 5 && (is(c6, 8, 3) || is(2*c4+c6, 8, 7)) || v4 == 6 && !is(2*c4+c6, 8, 7)
	case v == 9 && v4 == 4:
		plus = is(c4+2*c6, 32, 11) || is(c6, 8, 7)
	case v == 9:
		plus = v6 == 8 && is(c4+2*c6, 8, 1, 7) || v6 > 8 && is(c4, 8, 1, 3)
	case v == 10 && v4 == 4:
		plus = is(c4+6*c6, 64, 11, 23, 27, 55)
	case v == 10:
		plus = v4 == 6 && is(c4*c6, 4, 3) || v4 > 6 && is(c6, 4, 1)
	case v == 11:
		plus = !is(c6, 8, 7)
	case v == 12 && v4 == 6:
		plus = v6 == 10 && !is(c4+4*c6, 16, 1, 5) || v6 == 11 && is(c4, 16, 1, 13) || v6 > 11 && is(c4, 16, 5, 9)
	case v == 12:
		plus = v4 == 7 && (is(c6, 8, 1) || is(2*c4+c6, 8, 1))
	case v == 13:
		plus = is(c4, 16, 11) || is(c4+4*c6, 16, 3)
	case v == 14:
		plus = v4 == 6 && is(disc*c6, 4, 1) || v4 == 7 && is(c4+c6, 8, 0, 6) || v4 > 7 && is(c6, 4, 1)
	case v == 15:
		plus = v4 == 6 && is(disc, 4, 3) || v6 == 11 && is(c4+2*c6, 8, 1, 3) || v6 > 11 && is(c4, 8, 5, 7)
	default:
		plus = is(c6, 4, 3)
	}
	if plus {
		return 1
	}
	return -1
}
