// Package graphic describes a plane figure as data, and draws it as SVG, PNG or PDF.
package graphic

import (
	"cmp"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/poly"
)

// Point is a place in the plane of the figure.
type Point struct{ X, Y float64 }

func (p Point) isFinite() bool { return !math.IsNaN(p.X*0 + p.Y*0) }

// Window is the part of the plane that is shown. The zero value means that none was chosen.
type Window struct{ XMin, XMax, YMin, YMax float64 }

// Style says how a shape looks. The zero value is a solid line of usual width in the figure's own colour.
type Style struct {
	Color  Color
	Width  float64 // of lines, in points
	Dashed bool
	Legend string // an entry for the legend, if not empty
}

// Lines is a set of broken lines. A point that is not finite leaves a gap.
type Lines struct {
	Style
	Paths [][]Point
	Arrow Arrow

	// If the paths follow a curve, its equation, so that they can be traced again for another window.
	Zeros  *poly.Poly
	Traced Window
}

// Arrow is the place of the arrowhead on each path.
type Arrow int

// The places of an arrowhead.
const (
	NoArrow Arrow = iota
	ArrowAtEnd
	ArrowInMiddle
)

// Polygon is a tinted area with an outline.
type Polygon struct {
	Style
	Corners []Point
	Opacity float64 // of the inside; 0 means a light tint
}

// Marks is a set of dots.
type Marks struct {
	Style
	Points []Point
	Radius float64 // in points; 0 means the usual size
	Hollow bool
}

// Label is one line of text. Its colour is [Ink] unless set.
type Label struct {
	Color  Color
	At     Point
	Text   string
	Offset Point   // in points; the text lies on that side of At, and is centred on it along an axis with no offset
	Size   float64 // in points; 0 means the usual size
	Italic bool
	Floats bool // the text goes to the emptiest side of At, whatever Offset says
}

// Figure is a drawing. Polygons lie lowest, then lines, marks and labels.
type Figure struct {
	Description string // for readers who cannot see the picture
	Polygons    []Polygon
	Lines       []Lines
	Marks       []Marks
	Labels      []Label

	Window                Window // by default, all that is drawn with a margin
	Pinned                bool   // the window was asked for, and so outranks one that was not
	EqualScales           bool   // circles look round, unless the window is far from square
	HideAxes              bool
	IntegerTicks          bool
	Title, XLabel, YLabel string
	Width, Height         float64 // the largest size of the window, in points; 0 means the usual size

	summands int // figures added to the first, each of which has taken a colour
}

// Add returns g drawn over f. Shapes of g that have no colour of their own get the next in the palette.
func (f Figure) Add(g Figure) Figure {
	window := f.Window.union(g.Window)
	switch {
	case f.Pinned && !g.Pinned:
		window = f.Window
	case g.Pinned && !f.Pinned:
		window = g.Window
	case window != Window{}:
		window = window.around(f).around(g)
	}
	if f.summands == 0 && len(f.Polygons)+len(f.Lines)+len(f.Marks) == 0 {
		f.summands = -1 // a figure with no shapes has used no colour
	}
	if g = g.Clone(); len(g.Polygons)+len(g.Lines)+len(g.Marks) > 0 {
		g.EachStyle(func(s *Style) { s.Color = s.Color.shifted(Color(f.summands + 1)) })
		f.summands += g.summands + 1
	}
	f.summands = max(f.summands, 0)
	f.Polygons, f.Lines = slices.Concat(f.Polygons, g.Polygons), slices.Concat(f.Lines, g.Lines)
	f.Marks, f.Labels = slices.Concat(f.Marks, g.Marks), slices.Concat(f.Labels, g.Labels)
	f.Window, f.Pinned = window, f.Pinned || g.Pinned
	f.EqualScales, f.HideAxes = f.EqualScales || g.EqualScales, f.HideAxes || g.HideAxes
	f.Title, f.XLabel, f.YLabel = cmp.Or(f.Title, g.Title), cmp.Or(f.XLabel, g.XLabel), cmp.Or(f.YLabel, g.YLabel)
	f.Width, f.Height = max(f.Width, g.Width), max(f.Height, g.Height)
	if g.Description != "" && f.Description != "" && len(f.Description) < 400 {
		f.Description += "; " + g.Description
	}
	f.Description = cmp.Or(f.Description, g.Description)
	return f
}

// Clone returns a figure whose shapes can be restyled without changing f.
func (f Figure) Clone() Figure {
	f.Polygons, f.Lines = slices.Clone(f.Polygons), slices.Clone(f.Lines)
	f.Marks, f.Labels = slices.Clone(f.Marks), slices.Clone(f.Labels)
	return f
}

// EachStyle visits the style of each set of lines, polygon and set of marks, in that order.
func (f *Figure) EachStyle(visit func(*Style)) {
	for i := range f.Lines {
		visit(&f.Lines[i].Style)
	}
	for i := range f.Polygons {
		visit(&f.Polygons[i].Style)
	}
	for i := range f.Marks {
		visit(&f.Marks[i].Style)
	}
}

func (w Window) union(v Window) Window {
	if w == (Window{}) || v == (Window{}) {
		return cmp.Or(w, v)
	}
	return Window{min(w.XMin, v.XMin), max(w.XMax, v.XMax), min(w.YMin, v.YMin), max(w.YMax, v.YMax)}
}

func (w Window) contains(p Point) bool {
	return w.XMin <= p.X && p.X <= w.XMax && w.YMin <= p.Y && p.Y <= w.YMax
}

// around returns w grown to hold, with a margin, a figure that has no window of its own.
func (w Window) around(f Figure) Window {
	b, drawn := f.bounds()
	if !drawn || f.Window != (Window{}) || w.contains(Point{b.XMin, b.YMin}) && w.contains(Point{b.XMax, b.YMax}) {
		return w
	}
	all := w.union(b)
	dx, dy := (all.XMax-all.XMin)/20, (all.YMax-all.YMin)/20
	return w.union(Window{b.XMin - dx, b.XMax + dx, b.YMin - dy, b.YMax + dy})
}

// Shown returns the window in which f is drawn.
func (f Figure) Shown() Window {
	if w := f.Window; w.XMin < w.XMax && w.YMin < w.YMax {
		return w
	}
	w, _ := f.bounds()
	w.XMin, w.XMax = padded(w.XMin, w.XMax)
	w.YMin, w.YMax = padded(w.YMin, w.YMax)
	return w
}

// bounds returns the least window that holds all that is drawn, and whether anything is.
func (f Figure) bounds() (w Window, drawn bool) {
	w = Window{math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)}
	include := func(points ...Point) {
		for _, p := range points {
			if p.isFinite() {
				w, drawn = Window{min(w.XMin, p.X), max(w.XMax, p.X), min(w.YMin, p.Y), max(w.YMax, p.Y)}, true
			}
		}
	}
	for _, s := range f.Polygons {
		include(s.Corners...)
	}
	for _, s := range f.Lines {
		include(slices.Concat(s.Paths...)...)
	}
	for _, s := range f.Marks {
		include(s.Points...)
	}
	for _, s := range f.Labels {
		include(s.At)
	}
	return w, drawn
}

func padded(low, high float64) (float64, float64) {
	if low > high {
		return -1, 1
	}
	margin := (high - low) * 0.06
	if margin <= 1e-13*math.Abs(low)+1e-300 {
		margin = max(1, math.Abs(low)/10)
	}
	return low - margin, high + margin
}
