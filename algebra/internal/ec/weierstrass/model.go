// Package weierstrass holds integral Weierstrass equations over ℚ and their rational points, on plain
// integers and fractions: the group law, changes of coordinates, minimal models, torsion and division.
// The other packages under ec build on it.
package weierstrass

import (
	"fmt"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// Model is the equation y² + A1·xy + A3·y = x³ + A2·x² + A4·x + A6 with its usual invariants.
type Model struct {
	A1, A2, A3, A4, A6 integer.Int
	B2, B4, B6, B8     integer.Int
	C4, C6, Disc       integer.Int
}

// New returns the model with the given coefficients. It may be singular.
func New(a1, a2, a3, a4, a6 integer.Int) *Model {
	m := &Model{A1: a1, A2: a2, A3: a3, A4: a4, A6: a6}
	m.B2 = a1.Mul(a1).Add(a2.MulInt(4))
	m.B4 = a1.Mul(a3).Add(a4.MulInt(2))
	m.B6 = a3.Mul(a3).Add(a6.MulInt(4))
	m.B8 = m.B2.Mul(m.B6).Sub(m.B4.Mul(m.B4)).Rsh(2)
	m.C4 = m.B2.Mul(m.B2).Sub(m.B4.MulInt(24))
	m.C6 = m.B2.Mul(m.B4.MulInt(12).Sub(m.C4)).Sub(m.B6.MulInt(216))
	m.Disc = m.C4.Pow(3).Sub(m.C6.Mul(m.C6)).Div(integer.New(1728))
	return m
}

// Small is [New] for coefficients that fit a word.
func Small(a1, a2, a3, a4, a6 int64) *Model {
	return New(integer.New(a1), integer.New(a2), integer.New(a3), integer.New(a4), integer.New(a6))
}

// Coefficients returns A1, A2, A3, A4 and A6.
func (m *Model) Coefficients() [5]integer.Int { return [5]integer.Int{m.A1, m.A2, m.A3, m.A4, m.A6} }

func (m *Model) String() string { return fmt.Sprint(m.Coefficients()) }

// Cubic returns the coefficients, from the constant up, of 4x³ + B2·x² + 2·B4·x + B6, which is
// (2y + A1·x + A3)² on the curve.
func (m *Model) Cubic() []integer.Int {
	return []integer.Int{m.B6, m.B4.MulInt(2), m.B2, integer.New(4)}
}

// CubicAt returns the value of [Model.Cubic] at x.
func (m *Model) CubicAt(x integer.Rat) integer.Rat {
	a, b := x.Num(), x.Den()
	square := b.Mul(b)
	value := a.MulInt(4).Add(m.B2.Mul(b)).Mul(a).Add(m.B4.MulInt(2).Mul(square)).Mul(a).Add(m.B6.Mul(square).Mul(b))
	return integer.NewRat(value, square.Mul(b))
}

// Shift returns the model in coordinates x', y' with x = x' + r and y = y' + s·x' + t.
func (m *Model) Shift(r, s, t integer.Int) *Model {
	return New(
		m.A1.Add(s.MulInt(2)),
		m.A2.Sub(s.Mul(m.A1.Add(s))).Add(r.MulInt(3)),
		m.A3.Add(r.Mul(m.A1)).Add(t.MulInt(2)),
		m.A4.Sub(s.Mul(m.A3)).Add(r.Mul(m.A2.MulInt(2).Add(r.MulInt(3)))).
			Sub(t.Add(r.Mul(s)).Mul(m.A1)).Sub(s.Mul(t).MulInt(2)),
		m.A6.Add(r.Mul(m.A4.Add(r.Mul(m.A2.Add(r))))).Sub(t.Mul(m.A3.Add(t).Add(r.Mul(m.A1)))),
	)
}
