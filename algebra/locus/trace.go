package locus

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Lengths are shares of the size of the box.
const (
	reach       = 1      // how many widths from the centre of the box the curve is followed
	tolerance   = 0.0004 // how far a path may stray from the curve
	longestStep = 0.06
)

// Trace returns broken lines that follow the real zeros of f through the box, and a little beyond it.
func Trace(ctx context.Context, f *poly.Poly, box Box) (paths [][]Point, err error) {
	defer work.Catch(&err)
	c := withVerticalsApart(ctx, squarefree(ctx, f))
	t := tracer{ctx: ctx, f: c.f, centre: box.centre(), width: box.XMax - box.XMin, height: box.YMax - box.YMin}
	if size := t.width * t.height; !(t.width > 0 && t.height > 0) || math.IsInf(size, 0) || math.IsNaN(t.centre.X+t.centre.Y) {
		work.Rejectf("the window of a picture must have a finite width and height above zero")
	}
	for _, x := range c.verticals {
		paths = append(paths, []Point{{x, t.centre.Y - reach*t.height}, {x, t.centre.Y + reach*t.height}})
	}
	if c.f.IsConstant() {
		return paths, nil
	}
	// A graph nears its limit as slowly as the root of order deg f, so this close it is within 2⁻¹³.
	bits := 13*c.f.Degree() + 16
	gap := rational(t.width).Mul(integer.Fraction(2, 1).Pow(-bits))
	precision := work.Must(real.NewField(bits + 64 + int(math.Log2(1+math.Abs(t.centre.X)/t.width))))
	left, right := rational(t.centre.X-reach*t.width), rational(t.centre.X+reach*t.width)
	ends := []integer.Rat{left}
	for _, root := range rootsTo(ctx, work.Must(poly.Resultant(ctx, c.f, c.f.Derivative(1), 1)), 0, precision) {
		if x := root.MidRat(); x.Cmp(left) >= 0 && x.Cmp(right) <= 0 {
			ends = append(ends, x)
		}
	}
	ends = append(ends, right)
	samples, strips := t.samples(box), make([][][]Point, len(ends)-1)
	work.Parallel(ctx, len(strips), func(_, i int) {
		if from, to := ends[i].Add(gap), ends[i+1].Sub(gap); from.Add(gap).Cmp(to) < 0 {
			strips[i] = t.strip(between(from, from.Add(gap)), between(to.Sub(gap), to), samples)
		}
	})
	return append(paths, t.join(slices.Concat(strips...))...), nil
}

type tracer struct {
	ctx           context.Context
	f             *poly.Poly
	centre        Point
	width, height float64
}

// fibre is the real points on a vertical line, from the lowest.
type fibre struct {
	x  integer.Rat
	ys []float64
}

func (f fibre) point(i int) Point { return Point{f.x.Float64(), f.ys[i]} }

// samples returns abscissas spread over the box, with those where the curve enters it from above or below.
func (t tracer) samples(box Box) (xs []integer.Rat) {
	const count = 16
	var places []float64
	for i := range count + 1 {
		places = append(places, box.XMin+t.width*float64(i)/count)
	}
	for _, y := range []float64{box.YMin, box.YMax} {
		places = append(places, realRoots(t.ctx, t.f.Specialize(1, t.element(rational(y))), 0)...)
	}
	slices.Sort(places)
	for _, x := range slices.Compact(places) {
		xs = append(xs, rational(x))
	}
	return xs
}

func (t tracer) element(q integer.Rat) field.Element {
	return work.Must(field.Into(t.f.Ring().Base(), q))
}

func (t tracer) fibre(x integer.Rat) fibre {
	work.Check(t.ctx)
	return fibre{x, realRoots(t.ctx, t.f.Specialize(0, t.element(x)), 1)}
}

// strip returns the graphs over an interval that holds no critical abscissa.
func (t tracer) strip(from, to integer.Rat, samples []integer.Rat) [][]Point {
	last := t.fibre(from)
	graphs := make([][]Point, len(last.ys))
	if len(graphs) == 0 {
		return nil
	}
	add := func(f fibre) {
		for i := range graphs {
			graphs[i] = append(graphs[i], f.point(i))
		}
		last = f
	}
	fibreAt := func(x integer.Rat) fibre {
		f := t.fibre(x)
		if len(f.ys) != len(graphs) {
			work.Failf(algebra.ErrSelfCheck, "the number of real points over x changes where it must not")
		}
		return f
	}
	var advance func(end fibre, depth int)
	advance = func(end fibre, depth int) {
		middle := fibreAt(between(last.x, end.x))
		if depth < 14*t.f.Degree()+40 && !t.isStraight(last, middle, end) {
			advance(middle, depth+1)
			advance(end, depth+1)
			return
		}
		add(middle)
		add(end)
	}
	add(last)
	for _, x := range samples {
		if x.Cmp(from) > 0 && x.Cmp(to) < 0 {
			advance(fibreAt(x), 0)
		}
	}
	advance(fibreAt(to), 0)
	return graphs
}

// scaled returns p relative to the box.
func (t tracer) scaled(p Point) Point {
	return Point{(p.X - t.centre.X) / t.width, (p.Y - t.centre.Y) / t.height}
}

// isStraight reports whether each graph through three fibres is short and straight, or out of reach.
func (t tracer) isStraight(first, middle, last fibre) bool {
	for i := range first.ys {
		a, m, b := t.scaled(first.point(i)), t.scaled(middle.point(i)), t.scaled(last.point(i))
		if min(a.Y, m.Y, b.Y) > reach || max(a.Y, m.Y, b.Y) < -reach {
			continue
		}
		distance := max(0, min(a.X, b.X), -max(a.X, b.X), min(a.Y, m.Y, b.Y), -max(a.Y, m.Y, b.Y))
		slack := max(1, 4*distance*distance)
		length := math.Hypot(b.X-a.X, b.Y-a.Y)
		stray := math.Abs((m.X-a.X)*(b.Y-a.Y)-(m.Y-a.Y)*(b.X-a.X)) / length
		// Where a graph is steep, its middle abscissa is near one end, and says little about the rest.
		lopsided := max(math.Hypot(m.X-a.X, m.Y-a.Y), math.Hypot(b.X-m.X, b.Y-m.Y)) > 0.8*length
		if length > 8*tolerance*slack && (length > longestStep*slack || stray > 2*tolerance*slack || lopsided) {
			return false
		}
	}
	return true
}

// join links a path to one that starts where it ends, so that dashes and corners are drawn evenly.
func (t tracer) join(paths [][]Point) (joined [][]Point) {
	for _, path := range paths {
		start := t.scaled(path[0])
		if i := slices.IndexFunc(joined, func(earlier []Point) bool {
			end := t.scaled(earlier[len(earlier)-1])
			return math.Hypot(end.X-start.X, end.Y-start.Y) < tolerance/100
		}); i >= 0 {
			joined[i] = append(joined[i], path...)
		} else {
			joined = append(joined, path)
		}
	}
	return joined
}

func rational(x float64) integer.Rat {
	q := new(big.Rat).SetFloat64(x)
	if q == nil {
		work.Failf(algebra.ErrTooLarge, "the curve lies too far out to be drawn")
	}
	return integer.ReducedRat(integer.FromBig(q.Num()), integer.FromBig(q.Denom()))
}

// between returns a fraction near the middle of (a, b), whose denominator is a small power of 2.
func between(a, b integer.Rat) integer.Rat {
	span := b.Sub(a)
	grid := integer.Fraction(2, 1).Pow(span.Num().BitLen() - span.Den().BitLen() - 4)
	return a.Add(b).Div(grid.MulInt(2)).Round().Rat().Mul(grid)
}
