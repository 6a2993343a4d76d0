package germ

// A point of multiplicity m is blown up, and the strict transform meets the exceptional curve in the
// directions of the tangent cone. A direction that is a simple root of the cone, and lies on no older
// exceptional curve, is an exit: there one smooth branch crosses the exceptional curve. Every other
// direction is an infinitely near point, which is blown up in turn. The tree that results is the
// minimal embedded resolution, and δ = Σ m(m - 1)/2 over its points.
//
// Only a jet of the equation is carried along. If it runs out, the work starts again with a longer one.

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/internal/upoly"
)

// Node is a point of the curve or a point infinitely near to one. It stands for all its conjugates.
type Node struct {
	// Direction leads here from Parent. At the root only its tower is set.
	Direction
	Parent *Node
	// Satellite is the point before Parent on whose exceptional curve this one lies, if there is one.
	Satellite    *Node
	Multiplicity int
	// Cone is the tangent cone at x = 1. It falls short of the multiplicity if x = 0 is a tangent.
	Cone     upoly.Poly
	Children []*Node

	exits        upoly.Poly // their slopes are its roots
	verticalExit bool
}

// Resolve returns the resolution of f at a point on it. f must have no repeated factor through that point.
func (c Centre) Resolve(ctx context.Context, f Rows) *Node {
	for n := c.firstPrecision(); ; n *= 2 {
		root := &Node{Direction: Direction{Tower: c.Tower}}
		if root.grow(ctx, c.Jet(ctx, f, n)) {
			return root
		}
	}
}

// grow fills in the tree from n on, and reports whether the jet was long enough.
func (n *Node) grow(ctx context.Context, g Jet) bool {
	if n.Multiplicity = g.Order(); n.Multiplicity < 0 {
		return false
	}
	r := upoly.Over(ctx, n.K)
	n.Cone, n.exits = g.Parts[n.Multiplicity], r.One()
	follow := func(to Direction, satellite *Node) bool {
		child := &Node{Direction: to, Parent: n, Satellite: satellite}
		n.Children = append(n.Children, child)
		return child.grow(ctx, g.blowUp(ctx, to))
	}
	// The exceptional curve of the parent is x = 0, and that of the satellite is y = 0.
	if excess := n.Multiplicity - n.Cone.Degree(); excess == 1 && n.Parent == nil {
		n.verticalExit = true
	} else if excess > 0 && !follow(vertical(n.Tower), n.Parent) {
		return false
	}
	slopes := n.Cone
	if flat := Valuation(slopes); flat > 1 || flat == 1 && n.Satellite != nil {
		if slopes = slopes[flat:]; !follow(Direction{Tower: n.Tower, Slope: n.K.Zero()}, n.Satellite) {
			return false
		}
	}
	if slopes.Degree() < 2 {
		n.exits = slopes
		return true
	}
	for _, part := range r.Squarefree(slopes) {
		if part.Exponent == 1 {
			n.exits = part.Base
			continue
		}
		for _, q := range factors(r, part.Base) {
			if !follow(along(ctx, n.Tower, q), nil) {
				return false
			}
		}
	}
	return true
}

// Sum adds up a number for each point of the tree from n on, conjugates over the field of n included.
func (n *Node) Sum(of func(*Node) int) int {
	total := of(n)
	for _, child := range n.Children {
		total += child.Degree / n.Degree * child.Sum(of)
	}
	return total
}

// Exits returns the number of branches that leave the tree at n, over an algebraic closure.
func (n *Node) Exits() int {
	if n.verticalExit {
		return n.exits.Degree() + 1
	}
	return n.exits.Degree()
}

// Delta returns the δ invariant.
func (n *Node) Delta() int {
	return n.Sum(func(p *Node) int { return p.Multiplicity * (p.Multiplicity - 1) / 2 })
}

// NumBranches returns the number of branches over an algebraic closure.
func (n *Node) NumBranches() int { return n.Sum((*Node).Exits) }

// NumTangents returns the number of distinct tangents over an algebraic closure.
func (n *Node) NumTangents() int {
	count := n.Exits()
	for _, child := range n.Children {
		count += child.Degree / n.Degree
	}
	return count
}

// Contact is a point that two curves share, on the plane or infinitely near.
type Contact struct {
	// Depth is the number of blow-ups that lead to it.
	Depth int
	// Conjugates is the number of such points above one point of the plane.
	Conjugates int
	// Multiplicities are those of the two curves.
	Multiplicities [2]int
}

// Meet returns the points that f and g share at c, each before those above it. The curves must have no
// common component through c. By Noether's formula their intersection multiplicity is [Total].
func (c Centre) Meet(ctx context.Context, f, g Rows) (contacts []Contact) {
	var descend func(a, b Jet, depth int) bool
	descend = func(a, b Jet, depth int) bool {
		m, n := a.Order(), b.Order()
		if m <= 0 || n <= 0 {
			return m == 0 || n == 0
		}
		contacts = append(contacts, Contact{depth, a.Degree / c.Degree, [2]int{m, n}})
		follow := func(to Direction) bool { return descend(a.blowUp(ctx, to), b.blowUp(ctx, to), depth+1) }
		if a.Parts[m].Degree() < m && b.Parts[n].Degree() < n && !follow(vertical(a.Tower)) {
			return false
		}
		r := upoly.Over(ctx, a.K)
		shared := r.GCD(a.Parts[m], b.Parts[n])
		if shared.Degree() < 2 {
			return shared.Degree() == 0 || follow(along(ctx, a.Tower, shared))
		}
		for _, q := range r.Factor(shared) {
			if !follow(along(ctx, a.Tower, q.Base)) {
				return false
			}
		}
		return true
	}
	for n := min(c.firstPrecision(), 6); !descend(c.Jet(ctx, f, n), c.Jet(ctx, g, n), 0); n *= 2 {
		contacts = nil
	}
	return contacts
}

// Total returns the sum of the products of the multiplicities.
func Total(contacts []Contact) (total int) {
	for _, c := range contacts {
		total += c.Conjugates * c.Multiplicities[0] * c.Multiplicities[1]
	}
	return total
}
