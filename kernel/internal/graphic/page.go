package graphic

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Sizes in points.
const (
	usualWidth, usualHeight = 400, 290
	textSize                = 12
	tickTextSize            = 10
	tickLength              = 3.5
	legendLine              = 16
	legendSample            = 22
)

// page is a figure with everything placed. Positions are in points from the lower left corner.
type page struct {
	Figure
	window         Window
	frame          Window // where the window lies
	size           Point
	xTicks, yTicks []tick
	legend         []legendEntry
}

type tick struct {
	at   float64
	text string
}

type legendEntry struct {
	Style
	isMark, hollow bool
}

func (f Figure) layOut() page {
	p := page{Figure: f, window: f.Shown(), legend: f.legendEntries()}
	w := p.window
	width, height := cmp.Or(f.Width, usualWidth), cmp.Or(f.Height, usualHeight)
	if ratio := (w.YMax - w.YMin) / (w.XMax - w.XMin); f.EqualScales && (f.HideAxes || 0.25 < ratio && ratio < 2) {
		width, height = min(width, height/ratio), min(height, width*ratio)
	}
	left, bottom, right, top := 12.0, 12.0, 12.0, 12.0
	if !f.HideAxes {
		p.xTicks, p.yTicks = ticks(w.XMin, w.XMax, width/55, f.IntegerTicks), ticks(w.YMin, w.YMax, height/42, f.IntegerTicks)
		for _, t := range p.yTicks {
			left = max(left, textWidth(t.text, tickTextSize)+9)
		}
		for _, t := range p.xTicks {
			right = max(right, textWidth(t.text, tickTextSize)/2+2)
		}
		left, bottom = max(left, right), 20
		if f.XLabel != "" {
			bottom += 14
		}
		if f.YLabel != "" {
			top += 10
		}
	}
	if f.Title != "" {
		top += 18
	}
	for _, entry := range p.legend {
		right = max(right, 12+legendSample+textWidth(entry.Legend, textSize)+10)
	}
	bottom = max(bottom, float64(len(p.legend))*legendLine-height)
	spare := max(textWidth(f.Title, textSize+1)-width, 0) / 2
	left, right = max(left, spare), max(right, spare, textWidth(f.YLabel, textSize)-width)
	p.frame = Window{left, left + width, bottom, bottom + height}
	p.size = Point{math.Ceil(left + width + right), math.Ceil(bottom + height + top)}
	return p
}

func (f Figure) legendEntries() (entries []legendEntry) {
	add := func(entry legendEntry) {
		if entry.Legend != "" && !slices.Contains(entries, entry) {
			entries = append(entries, entry)
		}
	}
	for _, s := range f.Polygons {
		add(legendEntry{Style: s.Style})
	}
	for _, s := range f.Lines {
		add(legendEntry{Style: s.Style})
	}
	for _, s := range f.Marks {
		add(legendEntry{s.Style, true, s.Hollow})
	}
	return entries
}

// place returns the position of a point of the figure.
func (p page) place(at Point) Point {
	w, f := p.window, p.frame
	return Point{f.XMin + (at.X-w.XMin)/(w.XMax-w.XMin)*(f.XMax-f.XMin), f.YMin + (at.Y-w.YMin)/(w.YMax-w.YMin)*(f.YMax-f.YMin)}
}

// ticks returns at most about count round numbers in [low, high].
func ticks(low, high, count float64, integers bool) (list []tick) {
	rough := (high - low) / max(count, 2)
	if integers {
		rough = max((high-low)/max(2*count, 2), 1)
	}
	power := math.Floor(math.Log10(rough))
	step := math.Pow(10, power)
	for _, factor := range []float64{1, 2, 5, 10} {
		if factor*step >= rough*0.85 {
			step *= factor
			break
		}
	}
	if step == 10*math.Pow(10, power) {
		power++
	}
	for i := math.Ceil(low/step - 1e-9); i*step <= high+1e-9*step && len(list) < 40; i++ {
		at := i * step
		text := strconv.FormatFloat(at, 'f', int(max(-power, 0)), 64)
		if at == 0 {
			text = "0"
		} else if power >= 6 || power < -5 {
			text = strconv.FormatFloat(at, 'g', 6, 64)
		}
		list = append(list, tick{at, strings.ReplaceAll(text, "-", "−")})
	}
	return list
}
