package graphic

import (
	"math"
	"slices"
)

// Sample returns points along a path, more of them where it bends. Where it jumps, there is a gap.
func Sample(low, high float64, at func(float64) Point) []Point {
	const steps, deepest = 200, 8
	coarse := make([]Point, steps+1)
	parameter := func(i int) float64 { return low + (high-low)*float64(i)/steps }
	for i := range coarse {
		coarse[i] = at(parameter(i))
	}
	w := bulk(coarse)
	distance := func(p, q Point) float64 { return math.Hypot((p.X-q.X)/(w.XMax-w.XMin), (p.Y-q.Y)/(w.YMax-w.YMin)) }
	path := coarse[:1:1]
	var refine func(a, b float64, p, q Point, depth int)
	refine = func(a, b float64, p, q Point, depth int) {
		m := at((a + b) / 2)
		straight := distance(m, Point{(p.X + q.X) / 2, (p.Y + q.Y) / 2}) < 1e-3
		switch {
		case straight || !p.isFinite() && !q.isFinite():
			path = append(path, m, q)
		case depth < deepest && len(path) < 100*steps:
			refine(a, (a+b)/2, p, m, depth+1)
			refine((a+b)/2, b, m, q, depth+1)
		case distance(p, q) > 0.05:
			path = append(path, Point{X: math.NaN()}, q)
		default:
			path = append(path, q)
		}
	}
	for i := range steps {
		refine(parameter(i), parameter(i+1), coarse[i], coarse[i+1], 0)
	}
	return path
}

// Graph returns the figure of a path from [Sample]. If the path runs off to a pole, the window shows its bulk.
func Graph(description string, path []Point) Figure {
	f := Figure{Description: description, Lines: []Lines{{Paths: [][]Point{path}}}}
	var even []Point // refinement crowds points at a pole, so count only those that are spread out
	whole := f.Shown()
	for i, p := range path {
		if i == 0 || i%2 == 0 && math.Abs(p.X-path[i-2].X) > (whole.XMax-whole.XMin)/300 {
			even = append(even, p)
		}
	}
	if w := bulk(even); slices.ContainsFunc(path, func(p Point) bool { return !p.isFinite() }) && len(even) > 20 &&
		whole.YMax-whole.YMin > 20*(w.YMax-w.YMin) {
		margin := (w.YMax - w.YMin) / 4
		f.Window = Window{whole.XMin, whole.XMax, w.YMin - margin, w.YMax + margin}
	}
	return f
}

// bulk returns a window that holds all but the most extreme of the points.
func bulk(points []Point) (w Window) {
	var xs, ys []float64
	for _, p := range points {
		if p.isFinite() {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
	}
	if len(xs) == 0 {
		return Window{-1, 1, -1, 1}
	}
	slices.Sort(xs)
	slices.Sort(ys)
	first, last := len(xs)/20, len(xs)-1-len(xs)/20
	w.XMin, w.XMax = padded(xs[first], xs[last])
	w.YMin, w.YMax = padded(ys[first], ys[last])
	return w
}
