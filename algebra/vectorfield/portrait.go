package vectorfield

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/locus"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Equilibria returns the real zeros of the field, once any common factor of its components is removed.
// The saddles, whose Jacobian determinant is negative, are listed apart from the others.
func (d *Field) Equilibria(ctx context.Context) (saddles, others []locus.Point, err error) {
	defer work.Catch(&err)
	d, _ = d.primitive(ctx)
	determinant := d.a.Derivative(0).Mul(d.b.Derivative(1)).Sub(d.a.Derivative(1).Mul(d.b.Derivative(0)))
	degenerate, value := work.Must(locus.Solutions(ctx, d.a, d.b, determinant)), floating(determinant)
	for _, p := range work.Must(locus.Solutions(ctx, d.a, d.b)) {
		isHere := func(q locus.Point) bool { return math.Hypot(p.X-q.X, p.Y-q.Y) <= 1e-13*math.Hypot(p.X, p.Y) }
		if value(p) < 0 && !slices.ContainsFunc(degenerate, isHere) {
			saddles = append(saddles, p)
		} else {
			others = append(others, p)
		}
	}
	return saddles, others, nil
}

// floating returns f as a function of a real point.
func floating(f *poly.Poly) func(locus.Point) float64 {
	type term struct{ coeff, i, j float64 }
	var terms []term
	for c, m := range work.Must(poly.Convert(f.Ring().WithBase(real.RR), f)).(*poly.Poly).Terms() {
		terms = append(terms, term{c.(real.Ball).Float64(), float64(m[0]), float64(m[1])})
	}
	return func(p locus.Point) (sum float64) {
		for _, t := range terms {
			sum += t.coeff * math.Pow(p.X, t.i) * math.Pow(p.Y, t.j)
		}
		return sum
	}
}

// Streamlines returns pieces of trajectories, in the direction of the flow, that cover a box about evenly.
// They are numerical. As in the method of Jobard and Lefer, each starts away from the earlier ones and
// stops when it comes near one.
func (d *Field) Streamlines(ctx context.Context, box locus.Box) (paths [][]locus.Point, err error) {
	defer work.Catch(&err)
	const seeds = 40 // along each side
	s := streamer{a: floating(d.a), b: floating(d.b), box: box, near: map[[2]int][]locus.Point{}}
	var starts []locus.Point
	for i := range seeds * seeds {
		starts = append(starts, locus.Point{X: (float64(i%seeds) + 0.37) / seeds, Y: (float64(i/seeds) + 0.59) / seeds})
	}
	// From the middle outwards, so that the longest lines are drawn where most happens.
	fromMiddle := func(p locus.Point) float64 { return math.Hypot(p.X-0.5, p.Y-0.5) }
	slices.SortStableFunc(starts, func(p, q locus.Point) int { return int(1000 * (fromMiddle(p) - fromMiddle(q))) })
	for _, start := range starts {
		work.Check(ctx)
		if s.isNear(start, spacing) {
			continue
		}
		path, closed := s.follow(start, 1)
		if !closed {
			back, _ := s.follow(start, -1)
			slices.Reverse(back)
			path = append(back[:len(back)-1], path...)
		}
		if float64(len(path))*stepLength < 2*spacing {
			continue
		}
		for i, p := range path {
			s.near[cellOf(p)] = append(s.near[cellOf(p)], p)
			path[i] = s.unscaled(p)
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// Lengths are in coordinates in which the box is the unit square.
const (
	spacing    = 0.05
	stepLength = 0.004
	mostSteps  = 2000
)

type streamer struct {
	a, b func(locus.Point) float64
	box  locus.Box
	near map[[2]int][]locus.Point // the points of earlier lines, in cells as wide as the spacing
}

func cellOf(p locus.Point) [2]int { return [2]int{int(p.X / spacing), int(p.Y / spacing)} }

func (s streamer) unscaled(p locus.Point) locus.Point {
	return locus.Point{X: s.box.XMin + p.X*(s.box.XMax-s.box.XMin), Y: s.box.YMin + p.Y*(s.box.YMax-s.box.YMin)}
}

func (s streamer) isNear(p locus.Point, distance float64) bool {
	cell := cellOf(p)
	for i := range 9 {
		for _, q := range s.near[[2]int{cell[0] + i%3 - 1, cell[1] + i/3 - 1}] {
			if math.Hypot(p.X-q.X, p.Y-q.Y) < distance {
				return true
			}
		}
	}
	return false
}

// step returns the vector of the given signed length along the field at p.
func (s streamer) step(p locus.Point, length float64) locus.Point {
	u, v := s.a(s.unscaled(p))/(s.box.XMax-s.box.XMin), s.b(s.unscaled(p))/(s.box.YMax-s.box.YMin)
	return locus.Point{X: length * u / math.Hypot(u, v), Y: length * v / math.Hypot(u, v)}
}

// follow takes Runge–Kutta steps from start, forwards or backwards, and reports whether it came back there.
func (s streamer) follow(start locus.Point, sign float64) (path []locus.Point, closed bool) {
	moved := func(p, by locus.Point, share float64) locus.Point {
		return locus.Point{X: p.X + share*by.X, Y: p.Y + share*by.Y}
	}
	path = []locus.Point{start}
	for p, h := start, sign*stepLength; len(path) < mostSteps; path = append(path, p) {
		k1 := s.step(p, h)
		k2 := s.step(moved(p, k1, 0.5), h)
		k3 := s.step(moved(p, k2, 0.5), h)
		k4 := s.step(moved(p, k3, 1), h)
		p = moved(moved(moved(moved(p, k1, 1.0/6), k2, 1.0/3), k3, 1.0/3), k4, 1.0/6)
		if len(path) > 8 && math.Hypot(p.X-start.X, p.Y-start.Y) < 0.55*stepLength {
			return append(path, start), true
		}
		// The direction turns sharply, or is not a number, only at a zero of the field.
		steady := k1.X*k4.X+k1.Y*k4.Y > 0.5*h*h
		if !steady || min(p.X, p.Y) < 0 || max(p.X, p.Y) > 1 || s.isNear(p, spacing/3) {
			break
		}
	}
	return path, false
}
