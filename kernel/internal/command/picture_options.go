package command

import (
	"math"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/graphic"
)

const pictureOptionsHelp = "Every command that draws takes the options `color`, `thickness`, `linestyle`, `size`, `alpha`, " +
	"`fontsize`, `horizontal_alignment`, `vertical_alignment`, `legend_label`, `title`, `axes`, `axes_labels`, `xmin`, " +
	"`xmax`, `ymin`, `ymax`, `aspect_ratio` (1 or `'automatic'`) and `figsize` (in inches)."

// withOptions returns f with Sage's options for plots applied to all of it.
func withOptions(t *eval.Thread, f graphic.Figure, options []eval.Keyword) graphic.Figure {
	f = f.Clone()
	for _, option := range options {
		if !setShapeOption(t, &f, option) && !setFrameOption(t, &f, option) {
			eval.Raise(eval.TypeError, "a picture has no option %s. %s", option.Name, strings.ReplaceAll(pictureOptionsHelp, "`", ""))
		}
	}
	return retraced(t, f)
}

// boundedOption reads a number in (0, most].
func boundedOption(t *eval.Thread, option eval.Keyword, most float64) float64 {
	x := mustBe[float64](t, nil, option.Value)
	if !(0 < x && x <= most) {
		eval.Raise(eval.ValueError, "%s must be above 0 and at most %g", option.Name, most)
	}
	return x
}

func setShapeOption(t *eval.Thread, f *graphic.Figure, option eval.Keyword) bool {
	switch option.Name {
	case "color", "colour", "rgbcolor":
		c := colorOption(t, option.Value)
		f.EachStyle(func(s *graphic.Style) { s.Color = c })
		for i := range f.Labels {
			f.Labels[i].Color = c
		}
	case "thickness", "linewidth":
		f.EachStyle(func(s *graphic.Style) { s.Width = 1.6 * boundedOption(t, option, 50) })
	case "linestyle":
		f.EachStyle(func(s *graphic.Style) { s.Dashed = !slices.Contains([]string{"-", "solid"}, t.Str(option.Value)) })
	case "legend_label":
		legend := t.Str(option.Value)
		f.EachStyle(func(s *graphic.Style) { s.Legend, legend = legend, "" })
	case "size", "pointsize", "markersize": // an area, as in Sage
		for i := range f.Marks {
			f.Marks[i].Radius = 0.6 * math.Sqrt(boundedOption(t, option, 1e4))
		}
	case "alpha":
		for i := range f.Polygons {
			f.Polygons[i].Opacity = boundedOption(t, option, 1)
		}
	case "fontsize":
		for i := range f.Labels {
			f.Labels[i].Size = boundedOption(t, option, 200)
		}
	case "horizontal_alignment":
		for i := range f.Labels {
			f.Labels[i].Offset.X = map[string]float64{"left": 5, "right": -5}[t.Str(option.Value)]
		}
	case "vertical_alignment":
		for i := range f.Labels {
			f.Labels[i].Offset.Y = map[string]float64{"bottom": 5, "top": -5}[t.Str(option.Value)]
		}
	case "plot_points", "zorder", "frame", "gridlines": // Sage's options for what is settled here
	default:
		return false
	}
	return true
}

func colorOption(t *eval.Thread, v Value) graphic.Color {
	if name, ok := v.(string); ok {
		return eval.Must(graphic.ParseColor(name))
	}
	var parts [3]uint8
	for i, part := range mustBe[[3]float64](t, nil, v) {
		parts[i] = uint8(255 * min(max(part, 0), 1))
	}
	return graphic.RGB(parts[0], parts[1], parts[2])
}

func setFrameOption(t *eval.Thread, f *graphic.Figure, option eval.Keyword) bool {
	switch option.Name {
	case "title":
		f.Title = t.Str(option.Value)
	case "axes":
		f.HideAxes = !t.Truth(option.Value)
	case "axes_labels":
		labels := mustBe[[2]Value](t, nil, option.Value)
		f.XLabel, f.YLabel = t.Str(labels[0]), t.Str(labels[1])
	case "aspect_ratio":
		f.EqualScales = t.Equal(option.Value, eval.Int(1))
	case "figsize":
		const pointsPerInch, mostInches = 72, 40
		side := func(inches Value) float64 {
			return pointsPerInch * boundedOption(t, eval.Keyword{Name: option.Name, Value: inches}, mostInches)
		}
		if sides, ok := as[[2]Value](t, nil, option.Value); ok {
			f.Width, f.Height = side(sides[0]), side(sides[1])
		} else {
			f.Width, f.Height = side(option.Value), 0.75*side(option.Value)
		}
	case "xmin", "xmax", "ymin", "ymax":
		f.Window, f.Pinned = f.Shown(), true
		w, x := &f.Window, mustBe[float64](t, nil, option.Value)
		low, high := &w.XMin, &w.XMax
		if option.Name[0] == 'y' {
			low, high = &w.YMin, &w.YMax
		}
		// A bound that passes the other takes it along, until a later option sets that one.
		if span := *high - *low; strings.HasSuffix(option.Name, "min") {
			if *low = x; *high <= x {
				*high = x + span
			}
		} else if *high = x; *low >= x {
			*low = x - span
		}
	default:
		return false
	}
	return true
}
