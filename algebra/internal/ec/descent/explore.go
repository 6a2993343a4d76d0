package descent

import (
	"context"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/span"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/gf2"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Collector adds points to a span. Searches return many points, nearly all dependent, so it looks at
// their classes modulo 2 first, by quadratic characters, and computes heights only if the class is new.
type Collector struct {
	*span.Span
	Model   *weierstrass.Model
	Torsion weierstrass.Torsion

	ctx     context.Context
	symbols []symbol
	classes gf2.Span
}

// symbol is the character of X - root modulo a good prime, where f has the given slope.
type symbol struct{ p, root, slope uint64 }

// NewCollector returns a collector for a span on an integral model.
func NewCollector(ctx context.Context, m *weierstrass.Model, torsion weierstrass.Torsion, s *span.Span) *Collector {
	return &Collector{Span: s, Model: m, Torsion: torsion, ctx: ctx}
}

// Known returns the basis and the generators of the torsion.
func (c *Collector) Known() []weierstrass.Point {
	return slices.Concat(c.Torsion.Generators, c.Basis())
}

// Offer takes in those of the points whose class is new, until the span has the given rank, and reports
// whether the rank rose. A point that is independent of the span has a new class, or else a
// combination with the span is twice a point.
func (c *Collector) Offer(points []weierstrass.Point, rank int) bool {
	before := c.Rank()
	for _, p := range points {
		if c.Rank() >= rank {
			break
		}
		if len(c.symbols) < 16+2*c.Rank() {
			c.chooseSymbols()
		}
		if work.Check(c.ctx); c.classes.Add(c.class(p)) {
			c.Add(p)
		}
	}
	return c.Rank() > before
}

// Halve saturates the span at 2.
func (c *Collector) Halve() {
	c.Saturator(c.Torsion).At(2)
	c.symbols = nil
}

func (c *Collector) chooseSymbols() {
	f := monic(c.Model)
	slope := f.Poly().Derivative()
	c.symbols, c.classes = nil, gf2.Span{}
	for p := uint64(11); len(c.symbols) < 28+3*c.Rank(); p = modp.NextPrime(p) {
		if c.Model.Disc.ModWord(p) != 0 {
			for _, root := range f.Roots(c.ctx, integer.FromUint64(p)) {
				c.symbols = append(c.symbols, symbol{p, root.X.ModWord(p), slope.Eval(root.X).ModWord(p)})
			}
		}
	}
	for _, p := range c.Known() {
		c.classes.Add(c.class(p))
	}
}

func (c *Collector) class(p weierstrass.Point) (class gf2.Vector) {
	if p.IsZero() {
		return nil
	}
	for i, s := range c.symbols {
		den := p.X.Den().ModWord(s.p)
		value := (4*p.X.Num().ModWord(s.p) + (s.p-s.root)*den) * den % s.p
		if value == 0 && den != 0 {
			value = s.slope
		}
		if modp.Jacobi(value, s.p) < 0 {
			class.Flip(i)
		}
	}
	return class
}

// SearchSize returns the logarithm to base 2 of the number of pairs in one long search at the given effort.
func SearchSize(effort int) int { return 31 + bits.Len(uint(max(1, effort))) }

// Explore searches the coverings through the points that are known and through their sums, at most
// count of them, each over 2^size pairs, and reports whether the rank rose. It needs no factors.
func (c *Collector) Explore(count, size int) bool {
	before := c.Rank()
	c.Reduce(nil)
	known := c.Known()
	// Sums of few points come first: each new one is an earlier sum plus a later point.
	type sum struct {
		point weierstrass.Point
		next  int
	}
	sums := []sum{{}}
	for i := 0; i < len(sums); i++ {
		for j := sums[i].next; j < len(known) && len(sums) <= count; j++ {
			work.Report(c.ctx, "searching coverings", len(sums), count)
			p := c.Model.Add(sums[i].point, known[j])
			sums = append(sums, sum{p, j + 1})
			points, _ := Through(c.ctx, c.Model, p).Search(c.ctx, size)
			c.Offer(points, c.Rank()+len(points))
		}
	}
	return c.Rank() > before
}
