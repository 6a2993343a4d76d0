package germ

// At an exit of the resolution, with coordinates (t, v), the equation pulls back to G = tᵉ·g, where g = 0
// crosses t = 0. So v is a power series in t, in any characteristic, and Newton's iteration v ← v - G/Gᵥ
// finds it. G is never expanded: (t, v) goes down the chain of blow-ups to (x, y), and into f.

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Branch is a branch of a curve, standing for its conjugates too. Its tower ends in its residue field.
type Branch struct {
	*Tower
	Multiplicity int
	// Conductor is the order to which adjoint curves vanish on the branch.
	Conductor int

	f      Rows
	centre Centre
	chain  []Direction              // from the exit down
	order  int                      // e
	known  atomic.Pointer[solution] `archive:"-"`
}

// A solution is v modulo a power of t.
type solution struct {
	v         upoly.Poly
	precision int
}

// Branches returns the branches of f at c, given its resolution there.
func (c Centre) Branches(ctx context.Context, f Rows, n *Node) (all []*Branch) {
	if n.verticalExit {
		all = append(all, newBranch(f, c, n, vertical(n.Tower)))
	}
	for _, q := range factors(upoly.Over(ctx, n.K), n.exits) {
		all = append(all, newBranch(f, c, n, along(ctx, n.Tower, q)))
	}
	for _, child := range n.Children {
		all = append(all, c.Branches(ctx, f, child)...)
	}
	return all
}

func newBranch(f Rows, c Centre, last *Node, exit Direction) *Branch {
	b := &Branch{Tower: exit.Tower, f: f, centre: c, chain: []Direction{exit}}
	// The multiplicity of the branch at a point is the sum of those at the points proximate to it.
	multiplicities := map[*Node]int{last: 1}
	for n := last; n != nil; n = n.Parent {
		b.Multiplicity = multiplicities[n]
		multiplicities[n.Parent] += b.Multiplicity
		multiplicities[n.Satellite] += b.Multiplicity
		b.order += n.Multiplicity * b.Multiplicity
		b.Conductor += (n.Multiplicity - 1) * b.Multiplicity
		if n.Parent != nil {
			b.chain = append(b.chain, Direction{b.Tower, b.Up(n.Tower, n.Slope), n.Vertical})
		}
	}
	return b
}

// Arc is a pair of power series x(t) and y(t), known modulo a power of t.
type Arc struct {
	Series
	X, Y upoly.Poly

	tower  *Tower
	powers [2][]upoly.Poly
}

// Arc returns the coordinates along the branch modulo tⁿ, for a local parameter t that is always the same.
func (b *Branch) Arc(ctx context.Context, n int) *Arc {
	s := b.known.Load()
	if s == nil {
		s = &solution{precision: 1}
	}
	for s.precision < n-1 {
		next := n - 1
		for next > 2*s.precision {
			next = (next + 1) / 2
		}
		s = &solution{b.improve(ctx, s.v, next), next}
		b.known.Store(s)
	}
	arc, _, _ := b.descend(ctx, s.v, n)
	return arc
}

// descend returns (x, y) at (t, v) modulo tⁿ, and their derivatives by v.
func (b *Branch) descend(ctx context.Context, v upoly.Poly, n int) (arc *Arc, dx, dy upoly.Poly) {
	s := SeriesOver(ctx, b.K, n)
	x, y, dy := s.X(), v, s.One()
	for _, step := range b.chain {
		y = s.Add(y, constant(step.Slope))
		y, dy = s.Mul(x, y), s.Add(s.Mul(dx, y), s.Mul(x, dy))
		if step.Vertical {
			x, y, dx, dy = y, x, dy, dx
		}
	}
	x = s.Add(x, constant(b.Up(b.centre.Tower, b.centre.X))).Truncate(n)
	y = s.Add(y, constant(b.Up(b.centre.Tower, b.centre.Y))).Truncate(n)
	return &Arc{Series: s, X: x, Y: y, tower: b.Tower}, dx, dy
}

// improve returns v modulo tⁿ, given it to half that precision.
func (b *Branch) improve(ctx context.Context, v upoly.Poly, n int) upoly.Poly {
	arc, dx, dy := b.descend(ctx, v, n+b.order)
	var value, byX, byY upoly.Poly
	for _, row := range slices.Backward(b.f) {
		row = b.UpPoly(nil, row)
		byY = arc.Add(arc.Mul(byY, arc.Y), value)
		value = arc.Add(arc.Mul(value, arc.Y), arc.inX(row))
		if len(dx) > 0 {
			byX = arc.Add(arc.Mul(byX, arc.Y), arc.inX(arc.Derivative(row)))
		}
	}
	if len(value) == 0 {
		return v
	}
	slope := arc.Add(arc.Mul(byX, dx), arc.Mul(byY, dy))
	return arc.Sub(v, SeriesOver(ctx, b.K, n).Quo(value[b.order:], slope[b.order:]))
}

// power returns a power of coordinate number v.
func (a *Arc) power(v, e int) upoly.Poly {
	if a.powers[v] == nil {
		a.powers[v] = []upoly.Poly{a.One().Truncate(a.Precision), [2]upoly.Poly{a.X, a.Y}[v]}
	}
	for list := a.powers[v]; len(list) <= e; list = a.powers[v] {
		a.powers[v] = append(list, a.Mul(list[len(list)-1], list[1]))
	}
	return a.powers[v][e]
}

// inX returns f(x(t)), for f over the residue field.
func (a *Arc) inX(f upoly.Poly) (sum upoly.Poly) {
	for i, c := range f {
		if !c.IsZero() {
			sum = a.Add(sum, a.Scale(a.power(0, i), c))
		}
	}
	return sum
}

// Monomial returns x(t)ⁱ·y(t)ʲ.
func (a *Arc) Monomial(i, j int) upoly.Poly { return a.Mul(a.power(0, i), a.power(1, j)) }

// Eval returns f(x(t), y(t)), for f over the ground field.
func (a *Arc) Eval(f Rows) (value upoly.Poly) {
	for _, row := range slices.Backward(f) {
		value = a.Add(a.Mul(value, a.Y), a.inX(a.tower.UpPoly(nil, row)))
	}
	return value
}

// Order returns the order of g on the branch, on which it must not vanish.
func (b *Branch) Order(ctx context.Context, g Rows) int {
	for n := 4; ; n *= 2 {
		if value := b.Arc(ctx, n).Eval(g); len(value) > 0 {
			return Valuation(value)
		}
		work.Check(ctx)
	}
}

func constant(c field.Element) upoly.Poly { return upoly.Trim([]field.Element{c}) }
