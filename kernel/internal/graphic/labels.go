package graphic

import (
	"cmp"
	"math"
	"slices"
)

// placeLabels returns the labels that are in the window, in positions on the page. Each one that floats
// takes the side of its point where it covers the least.
func (p page) placeLabels() (placed []Label) {
	var taken []Window
	for _, label := range p.Labels {
		if !p.window.contains(label.At) || label.Text == "" {
			continue
		}
		label.At = p.place(label.At)
		if label.Floats {
			sides := []Point{{-5, 5}, {5, 5}, {-5, -5}, {5, -5}, {-7, 0}, {7, 0}, {0, 7}, {0, -7}}
			cost := func(offset Point) int {
				label.Offset = offset
				return p.clutter(label.box(), taken)
			}
			label.Offset = slices.MinFunc(sides, func(a, b Point) int { return cost(a) - cost(b) })
		}
		placed, taken = append(placed, label), append(taken, label.box())
	}
	return placed
}

// box returns the part of the page that a placed label covers.
func (l Label) box() Window {
	size := cmp.Or(l.Size, textSize)
	span := func(at, offset, length float64) (float64, float64) {
		low := at + offset + length*float64(cmp.Compare(offset, 0)-1)/2
		return low, low + length
	}
	var w Window
	w.XMin, w.XMax = span(l.At.X, l.Offset.X, textWidth(l.Text, size))
	w.YMin, w.YMax = span(l.At.Y, l.Offset.Y, 0.8*size)
	return w
}

// clutter weighs what a box would cover: lines by their length, and marks, text and the frame heavily.
func (p page) clutter(box Window, taken []Window) (weight int) {
	const heavy = 100
	if p.frame.union(box) != p.frame {
		weight += heavy
	}
	for _, w := range taken {
		if w.XMin < box.XMax && box.XMin < w.XMax && w.YMin < box.YMax && box.YMin < w.YMax {
			weight += heavy
		}
	}
	near := Window{box.XMin - 2, box.XMax + 2, box.YMin - 2, box.YMax + 2}
	for _, marks := range p.Marks {
		for _, at := range marks.Points {
			if near.contains(p.place(at)) {
				weight += heavy
			}
		}
	}
	for _, lines := range p.Lines {
		for _, path := range lines.Paths {
			for i := 1; i < len(path); i++ {
				weight += int(math.Ceil(near.lengthInside(p.place(path[i-1]), p.place(path[i]))))
			}
		}
	}
	return weight
}

// lengthInside returns the length of the part of a segment that lies in w.
func (w Window) lengthInside(a, b Point) float64 {
	from, to := 0.0, 1.0
	for _, axis := range [][4]float64{{a.X, b.X - a.X, w.XMin, w.XMax}, {a.Y, b.Y - a.Y, w.YMin, w.YMax}} {
		s, t := (axis[2]-axis[0])/axis[1], (axis[3]-axis[0])/axis[1]
		from, to = max(from, min(s, t)), min(to, max(s, t))
	}
	if !(from < to) {
		return 0
	}
	return (to - from) * math.Hypot(b.X-a.X, b.Y-a.Y)
}
