package graphic

import (
	"cmp"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// pen draws a page on a canvas.
type pen struct {
	page
	canvas      vg.Canvas
	onPaper     bool
	outlineText bool
}

func (p pen) draw() {
	if !p.HideAxes {
		p.drawAxes()
	}
	clip := draw.Canvas{Rectangle: vg.Rectangle{
		Min: toVG(Point{p.frame.XMin, p.frame.YMin}), Max: toVG(Point{p.frame.XMax, p.frame.YMax}),
	}}
	for _, s := range p.Polygons {
		for _, outline := range p.placeRuns(s.Corners) {
			if corners := clip.ClipPolygonXY(outline); len(corners) > 2 {
				p.fill(closedPath(corners), s.Color, cmp.Or(s.Opacity, 0.18))
				p.stroke(closedPath(corners), s.Style, 0.9)
			}
		}
	}
	for _, s := range p.Lines {
		for _, path := range s.Paths {
			for _, visible := range clip.ClipLinesXY(p.placeRuns(path)...) {
				p.stroke(openPath(visible), s.Style, 1.6)
				p.drawArrow(visible, s)
			}
		}
	}
	for _, s := range p.Marks {
		for _, at := range s.Points {
			if p.window.contains(at) {
				p.drawMark(p.place(at), s)
			}
		}
	}
	for _, s := range p.placeLabels() {
		p.write(s)
	}
	p.drawLegend()
	p.write(Label{At: Point{(p.frame.XMin + p.frame.XMax) / 2, p.size.Y}, Offset: Point{Y: -4}, Text: p.Title, Size: textSize + 1})
}

// placeRuns places the points, starting a new run after each that is not finite. It skips points too
// close to the last to be seen.
func (p pen) placeRuns(points []Point) (runs [][]vg.Point) {
	var run []vg.Point
	var last Point
	for i, at := range points {
		at = p.place(at)
		switch {
		case !at.isFinite():
			runs, run = append(runs, run), nil
		case len(run) == 0 || i == len(points)-1 || math.Hypot(at.X-last.X, at.Y-last.Y) > 0.4:
			run, last = append(run, toVG(at)), at
		}
	}
	return append(runs, run)
}

func (p pen) drawAxes() {
	f, thin, faint := p.frame, Style{Color: Ink, Width: 0.6}, Style{Color: Gray, Width: 0.35}
	origin := p.place(Point{})
	if f.XMin < origin.X && origin.X < f.XMax {
		p.segment(Point{origin.X, f.YMin}, Point{origin.X, f.YMax}, faint)
	}
	if f.YMin < origin.Y && origin.Y < f.YMax {
		p.segment(Point{f.XMin, origin.Y}, Point{f.XMax, origin.Y}, faint)
	}
	p.stroke(vg.Rectangle{Min: toVG(Point{f.XMin, f.YMin}), Max: toVG(Point{f.XMax, f.YMax})}.Path(), thin, 0)
	for _, t := range p.xTicks {
		at := Point{p.place(Point{X: t.at}).X, f.YMin}
		p.segment(at, Point{at.X, at.Y + tickLength}, thin)
		p.write(Label{At: at, Offset: Point{Y: -5}, Text: t.text, Size: tickTextSize})
	}
	for _, t := range p.yTicks {
		at := Point{f.XMin, p.place(Point{Y: t.at}).Y}
		p.segment(at, Point{at.X + tickLength, at.Y}, thin)
		p.write(Label{At: at, Offset: Point{X: -5}, Text: t.text, Size: tickTextSize})
	}
	const symbolLength = 3 // anything longer is a word, and stays upright
	p.write(Label{At: Point{(f.XMin + f.XMax) / 2, f.YMin}, Offset: Point{Y: -19}, Text: p.XLabel, Italic: len(p.XLabel) <= symbolLength})
	p.write(Label{At: Point{f.XMin - 8, f.YMax}, Offset: Point{1, 7}, Text: p.YLabel, Italic: len(p.YLabel) <= symbolLength})
}

func (p pen) drawLegend() {
	for i, entry := range p.legend {
		at := Point{p.frame.XMax + 12, p.frame.YMax - (float64(i)+0.5)*legendLine}
		if entry.isMark {
			p.drawMark(Point{at.X + legendSample/2, at.Y}, Marks{Style: entry.Style, Hollow: entry.hollow})
		} else {
			p.segment(at, Point{at.X + legendSample, at.Y}, entry.Style)
		}
		p.write(Label{At: at, Offset: Point{X: legendSample + 6}, Text: entry.Legend})
	}
}

func (p pen) drawMark(at Point, s Marks) {
	radius := vg.Length(cmp.Or(s.Radius, 3))
	var circle vg.Path
	circle.Move(toVG(at).Add(vg.Point{X: radius}))
	circle.Arc(toVG(at), radius, 0, 2*math.Pi)
	circle.Close()
	if s.Hollow {
		p.stroke(circle, s.Style, 1.2)
	} else {
		p.fill(circle, s.Color, 1)
	}
}

func (p pen) drawArrow(path []vg.Point, s Lines) {
	if s.Arrow == NoArrow || len(path) < 2 {
		return
	}
	i := len(path) - 1
	tip := path[i]
	if s.Arrow == ArrowInMiddle {
		i = len(path) / 2
		tip = path[i].Add(path[i-1]).Scale(0.5)
	}
	step := path[i].Sub(path[i-1])
	length := math.Hypot(float64(step.X), float64(step.Y))
	if length == 0 {
		return
	}
	along := step.Scale(vg.Length((3.5 + 2*cmp.Or(s.Width, 1.6)) / length))
	back, across := tip.Sub(along), vg.Point{X: -along.Y, Y: along.X}.Scale(0.4)
	p.fill(closedPath([]vg.Point{tip, back.Add(across), back.Sub(across)}), s.Color, 1)
}

func (p pen) segment(from, to Point, s Style) {
	p.stroke(openPath([]vg.Point{toVG(from), toVG(to)}), s, 1.6)
}

func (p pen) stroke(path vg.Path, s Style, usualWidth float64) {
	var dashes []vg.Length
	if s.Dashed {
		dashes = []vg.Length{4, 3}
	}
	p.canvas.SetColor(s.Color.paint(p.onPaper, 1))
	p.canvas.SetLineWidth(vg.Length(cmp.Or(s.Width, usualWidth)))
	p.canvas.SetLineDash(dashes, 0)
	p.canvas.Stroke(path)
}

func (p pen) fill(path vg.Path, c Color, opacity float64) {
	p.canvas.SetColor(c.paint(p.onPaper, opacity))
	p.canvas.Fill(path)
}

func toVG(p Point) vg.Point { return vg.Point{X: vg.Length(p.X), Y: vg.Length(p.Y)} }

func openPath(points []vg.Point) (path vg.Path) {
	for i, at := range points {
		if i == 0 {
			path.Move(at)
		} else {
			path.Line(at)
		}
	}
	return path
}

func closedPath(points []vg.Point) vg.Path {
	path := openPath(points)
	path.Close()
	return path
}
