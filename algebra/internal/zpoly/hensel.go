package zpoly

// Hensel lifting.
//
// The factors are the leaves of a binary tree. A node holds the product g·h of its two children, and s
// and t with s·g + t·h = 1. If the node's new value is g·h + e·m, where the children are right modulo m,
// then g + m·(t·e mod g) and h + m·(s·e mod h) are right modulo m². The same correction, applied to the
// error in s·g + t·h, doubles the precision of s and t.

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// residues is arithmetic on polynomials modulo an integer. Results have coefficients in [0, modulus).
type residues struct {
	ctx     context.Context
	modulus integer.Int
	word    modp.Modulus // the same, if it fits
}

func newResidues(ctx context.Context, modulus integer.Int) residues {
	r := residues{ctx: ctx, modulus: modulus}
	if m, ok := modulus.Int64(); ok {
		r.word = modp.New(uint64(m))
	}
	return r
}

func (r residues) reduce(f Poly) Poly {
	return f.each(func(c integer.Int) integer.Int {
		if c.Sign() >= 0 && c.Cmp(r.modulus) < 0 {
			return c
		}
		return c.Mod(r.modulus)
	})
}

func (r residues) mul(f, g Poly) Poly {
	if m := r.word; m.P != 0 {
		return Lift(m.PolyMul(f.Mod(m), g.Mod(m)))
	}
	return r.reduce(Mul(r.ctx, f, g))
}

// mulTrunc returns f·g modulo x^n.
func (r residues) mulTrunc(f, g Poly, n int) Poly {
	return r.reduce(Mul(r.ctx, f.Truncate(n), g.Truncate(n)).Truncate(n))
}

// divRem divides f by the monic polynomial g.
func (r residues) divRem(f, g Poly) (q, rest Poly) {
	n, length := g.Degree(), len(f)-g.Degree()
	switch m := r.word; {
	case length <= 0:
		return nil, r.reduce(f)
	case m.P != 0:
		q, rest := m.PolyDivRem(f.Mod(m), g.Mod(m))
		return Lift(q), Lift(rest)
	case min(n, length) < 150:
		modulus := r.modulus.Big()
		q, rest, _ = longDivision(r.ctx, f, g, func(c *big.Int) bool { return c.Mod(c, modulus) != nil })
		return q, r.reduce(rest)
	}
	q = r.mulTrunc(r.reduce(f[n:]).Reverse(length-1), r.invSeries(g.Reverse(n), length), length).Reverse(length - 1)
	return q, r.reduce(f.Truncate(n).Sub(r.mulTrunc(q, g, n)))
}

// invSeries returns 1/f modulo x^n, where f(0) = 1, by Newton's iteration.
func (r residues) invSeries(f Poly, n int) Poly {
	if n == 1 {
		return New(1)
	}
	half := (n + 1) / 2
	g := r.invSeries(f, half)
	return r.reduce(g.Sub(r.mulTrunc(g, r.mulTrunc(f, g, n).Shift(-half), n-half).Shift(half)))
}

// mulMod returns f·g modulo the monic polynomial h.
func (r residues) mulMod(f, g, h Poly) Poly {
	if m := r.word; m.P != 0 {
		return Lift(m.PolyRem(m.PolyMul(f.Mod(m), g.Mod(m)), h.Mod(m)))
	}
	h = r.reduce(h)
	if len(f) > len(h) {
		_, f = r.divRem(f, h)
	}
	_, rest := r.divRem(Mul(r.ctx, f, r.reduce(g)), h)
	return rest
}

type henselNode struct {
	value, s, t Poly
	left, right *henselNode
}

// Lifter lifts a factorization modulo a prime p to ever higher powers of p.
type Lifter struct {
	f      Poly
	p      integer.Int
	root   *henselNode
	leaves []*henselNode
	// The values are right modulo p^exponent, and s and t modulo p^previous, which is at least half as much.
	exponent, previous int
}

// NewLifter starts from the monic, coprime factors of f modulo a prime that does not divide its leading
// coefficient.
func NewLifter(ctx context.Context, f Poly, m modp.Modulus, factors []modp.Poly) *Lifter {
	l := &Lifter{f: f, p: integer.FromUint64(m.P), exponent: 1, previous: 1}
	for _, g := range factors {
		l.leaves = append(l.leaves, &henselNode{value: Lift(g)})
	}
	// Joining the two least degrees keeps a large factor near the root.
	nodes := slices.Clone(l.leaves)
	for len(nodes) > 1 {
		slices.SortStableFunc(nodes, func(a, b *henselNode) int { return len(a.value) - len(b.value) })
		g, h := nodes[0].value.Mod(m), nodes[1].value.Mod(m)
		_, s, t := m.PolyXGCD(ctx, g, h)
		nodes = append(nodes[2:], &henselNode{Lift(m.PolyMul(g, h)), Lift(s), Lift(t), nodes[0], nodes[1]})
	}
	l.root = nodes[0]
	return l
}

// Lift returns the monic factors, in their first order, modulo p^k, and that modulus. Their coefficients
// are not negative. k must not be less than in the call before.
func (l *Lifter) Lift(ctx context.Context, k int) (factors []Poly, modulus integer.Int) {
	for l.exponent < k {
		next := k
		for next > 2*l.exponent {
			next = (next + 1) / 2
		}
		work.Report(ctx, "lifting factors", l.exponent, k)
		l.step(ctx, next)
	}
	for _, leaf := range l.leaves {
		factors = append(factors, leaf.value)
	}
	return factors, l.p.Pow(k)
}

func (l *Lifter) step(ctx context.Context, k int) {
	older, old := l.p.Pow(l.previous), l.p.Pow(l.exponent)
	ring, gain := newResidues(ctx, l.p.Pow(k)), newResidues(ctx, l.p.Pow(k-l.exponent))
	oldRing, oldGain := newResidues(ctx, old), newResidues(ctx, l.p.Pow(max(1, l.exponent-l.previous)))
	var descend func(n *henselNode, value Poly)
	descend = func(n *henselNode, value Poly) {
		if n.value = value; n.left == nil {
			return
		}
		g, h := n.left.value, n.right.value
		if l.previous < l.exponent {
			e := oldRing.reduce(New(1).Sub(Mul(ctx, n.s, g)).Sub(Mul(ctx, n.t, h))).DivScalar(older)
			n.s, n.t = n.s.Add(oldGain.mulMod(e, n.s, h).Scale(older)), n.t.Add(oldGain.mulMod(e, n.t, g).Scale(older))
		}
		e := gain.reduce(value.Sub(Mul(ctx, g, h)).DivScalar(old))
		children, cofactors := [2]*henselNode{n.left, n.right}, [2]Poly{n.t, n.s}
		work.Spread(ctx, 2, len(g)*len(h)*old.BitLen()/4, func(i int) {
			child := children[i]
			descend(child, child.value.Add(gain.mulMod(e, cofactors[i], child.value).Scale(old)))
		})
	}
	inverse, _ := integer.InvMod(l.f.Lead(), ring.modulus)
	descend(l.root, ring.reduce(l.f.Scale(inverse)))
	l.previous, l.exponent = l.exponent, k
}
