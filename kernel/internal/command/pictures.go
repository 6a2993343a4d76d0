package command

import (
	"math"
	"path/filepath"
	"strings"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/internal/atomicfile"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/graphic"
)

func init() {
	register(Topic{
		Name: "pictures", Title: "Pictures",
		Intro: "Pictures add with `+`, and each summand takes the next colour. " + pictureOptionsHelp,
		Classes: []AnyClass{Class[graphic.Figure]{
			Name:  "picture",
			Show:  func(f graphic.Figure) display.Doc { return f.Picture() },
			Text:  func(f graphic.Figure) string { return f.Description },
			Equal: func(f, g graphic.Figure) bool { return f.Picture().SVG == g.Picture().SVG },
			Operators: []Operator{
				{"+", func(t *eval.Thread, f, g graphic.Figure) graphic.Figure { return retraced(t, f.Add(g)) }},
				{"+", func(start int, f graphic.Figure) Value { // for sum
					if start != 0 {
						return nil
					}
					return f
				}},
			},
		}},
		Converters: []any{planePoint},
		Commands: []Command{{
			Name: "Graphics", FunctionOnly: true, Instance: is[graphic.Figure],
			Help: "The empty picture.", Example: ">>> Graphics() + point((0, 1))\n1 point",
			Func: func() graphic.Figure { return graphic.Figure{} },
		}, {
			Name: "point", Aliases: []string{"points", "point2d", "scatter_plot"}, Params: "places, **options", FunctionOnly: true,
			Help:    "A picture of a point or a list of points.",
			Example: ">>> point([(0, 0), (1, 1/2)], color='red', size=40)\n2 points",
			Func: func(t *eval.Thread, places Value, options []eval.Keyword) graphic.Figure {
				if p, ok := as[graphic.Point](t, nil, places); ok {
					return withOptions(t, marksFigure([]graphic.Point{p}), options)
				}
				return withOptions(t, marksFigure(mustBe[[]graphic.Point](t, nil, places)), options)
			},
		}, {
			Name: "line", Aliases: []string{"line2d"}, Params: "places, **options", FunctionOnly: true,
			Help: "A picture of the broken line through the points.", Example: ">>> line([(0, 0), (1, 1), (2, 0)], linestyle='--')\nA line through 3 points",
			Func: func(t *eval.Thread, places []graphic.Point, options []eval.Keyword) graphic.Figure {
				return withOptions(t, pathFigure("A line through "+display.Count(len(places), "point"), places), options)
			},
		}, {
			Name: "arrow", Params: "start, end, **options", FunctionOnly: true,
			Help: "A picture of an arrow.", Example: ">>> arrow((0, 0), (1, 2))\nAn arrow",
			Func: func(t *eval.Thread, start, end graphic.Point, options []eval.Keyword) graphic.Figure {
				f := pathFigure("An arrow", []graphic.Point{start, end})
				f.Lines[0].Arrow = graphic.ArrowAtEnd
				return withOptions(t, f, options)
			},
		}, {
			Name: "polygon", Params: "corners, **options", FunctionOnly: true,
			Help: "A picture of a polygon.", Example: ">>> polygon([(0, 0), (1, 0), (0, 1)])\nA polygon",
			Func: func(t *eval.Thread, corners []graphic.Point, options []eval.Keyword) graphic.Figure {
				return withOptions(t, graphic.Figure{Description: "A polygon", Polygons: []graphic.Polygon{{Corners: corners}}}, options)
			},
		}, {
			Name: "circle", Params: "center, radius, **options", FunctionOnly: true,
			Help: "A picture of a circle.", Example: ">>> circle((0, 0), 1)\nA circle",
			Func: func(t *eval.Thread, center graphic.Point, radius float64, options []eval.Keyword) graphic.Figure {
				f := pathFigure("A circle", graphic.Sample(0, 2*math.Pi, func(angle float64) graphic.Point {
					return graphic.Point{X: center.X + radius*math.Cos(angle), Y: center.Y + radius*math.Sin(angle)}
				}))
				f.EqualScales = true
				return withOptions(t, f, options)
			},
		}, {
			Name: "text", Params: "words, place, **options", FunctionOnly: true,
			Help: "A picture of a label.", Example: ">>> text('P', (1, 2), horizontal_alignment='left')\nThe label P",
			Func: func(t *eval.Thread, words Value, place graphic.Point, options []eval.Keyword) graphic.Figure {
				label := graphic.Label{At: place, Text: t.Str(words)}
				return withOptions(t, graphic.Figure{Description: "The label " + label.Text, Labels: []graphic.Label{label}}, options)
			},
		}, {
			Name: "list_plot", Params: "data, plotjoined=False, **options", FunctionOnly: true,
			Help:    "A picture of a list of points, of numbers against their indices, or of a dict.",
			Example: ">>> list_plot([n^2 for n in range(5)])\n5 points",
			Func:    listPlot,
		}, {
			Name: "plot", Params: "f, *range, **options",
			Help: "The graph of a function, or of a polynomial or fraction in one variable, over a range given as `(a, b)`, " +
				"`(x, a, b)` or `a, b`. The range is (-1, 1) by default. Of a polynomial in two variables, it draws the zeros.",
			Example: ">>> R = QQ[x]\n>>> plot(x^3 - x, (-2, 2))\nThe graph of x^3 - x",
			Func: func(t *eval.Thread, f Value, span []Value, options []eval.Keyword) graphic.Figure {
				if g, ok := f.(*poly.Poly); ok && len(g.Support()) == 2 {
					return plotZeros(t, g, span, options)
				}
				low, high := plotRange(t, span, options)
				y := realFunction(t, f)
				path := graphic.Sample(low, high, func(x float64) graphic.Point { return graphic.Point{X: x, Y: y(x)} })
				return withOptions(t, graphic.Graph("The graph of "+t.Brief(f), path), options)
			},
		}, {
			Name: "parametric_plot", Params: "functions, *range, **options", FunctionOnly: true,
			Help:    "The path of a pair of functions over a range, given as for `plot`.",
			Example: ">>> R = QQ[t]\n>>> parametric_plot((t^2, t^3), (t, -1, 1))\nThe path of (t^2, t^3)",
			Func: func(t *eval.Thread, functions [2]Value, span []Value, options []eval.Keyword) graphic.Figure {
				low, high := plotRange(t, span, nil)
				x, y := realFunction(t, functions[0]), realFunction(t, functions[1])
				path := graphic.Sample(low, high, func(s float64) graphic.Point { return graphic.Point{X: x(s), Y: y(s)} })
				f := graphic.Graph("The path of "+t.Brief(eval.Tuple(functions[:])), path)
				f.EqualScales = true
				return withOptions(t, f, options)
			},
		}, {
			Name: "plot", Params: "picture, **options",
			Help: "A picture with options changed.", Example: ">>> plot(point((0, 0)), title='The origin')\n1 point",
			Func: withOptions,
		}, {
			Name: "show", Params: "picture, **options",
			Help: "Shows a picture with options changed.", Example: ">>> point((0, 0)).show(xmin=-5)\n1 point",
			Func: func(t *eval.Thread, f graphic.Figure, options []eval.Keyword) {
				t.Out.Show(t, withOptions(t, f, options))
			},
		}, {
			Name: "save", Params: "picture, path, **options",
			Help:    "Writes a picture for print, with black axes and text, as SVG, PNG or PDF according to the end of the path.",
			Example: ">>> point((0, 0)).save('origin.jpg')\nValueError: a picture is saved as .svg, .png or .pdf, not as .jpg",
			Func: func(t *eval.Thread, f graphic.Figure, path string, options []eval.Keyword) error {
				file, err := withOptions(t, f, options).Encode(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
				if err != nil {
					return err
				}
				if err := atomicfile.Write(path, file, 0o644); err != nil {
					return eval.Errorf(eval.OSError, "%v", err)
				}
				return nil
			},
		}},
	})
}

// planePoint reads a pair of real numbers, or three homogeneous coordinates.
func planePoint(c []float64) (graphic.Point, bool) {
	switch len(c) {
	case 2:
		return graphic.Point{X: c[0], Y: c[1]}, true
	case 3:
		return graphic.Point{X: c[0] / c[2], Y: c[1] / c[2]}, true
	}
	return graphic.Point{}, false
}

func marksFigure(places []graphic.Point) graphic.Figure {
	return graphic.Figure{Description: display.Count(len(places), "point"), Marks: []graphic.Marks{{Points: places}}}
}

func pathFigure(description string, path []graphic.Point) graphic.Figure {
	return graphic.Figure{Description: description, Lines: []graphic.Lines{{Paths: [][]graphic.Point{path}}}}
}

func listPlot(t *eval.Thread, data Value, joined bool, options []eval.Keyword) graphic.Figure {
	if is[*eval.Dict](data) {
		data = t.Call(t.Attribute(data, "items"))
	}
	var places []graphic.Point
	for i, item := range t.Items(data) {
		if y, ok := as[float64](t, nil, item); ok {
			places = append(places, graphic.Point{X: float64(i), Y: y})
		} else {
			places = append(places, mustBe[graphic.Point](t, nil, item))
		}
	}
	f := marksFigure(places)
	if f.Marks[0].Radius = max(1, 3-float64(len(places))/100); joined {
		f = pathFigure(f.Description, places)
	}
	return withOptions(t, f, options)
}

// plotRange reads (a, b), (x, a, b) or the same without brackets, and failing that the options xmin and xmax.
func plotRange(t *eval.Thread, span []Value, options []eval.Keyword) (low, high float64) {
	low, high = -1, 1
	for _, option := range options {
		switch option.Name {
		case "xmin":
			low = mustBe[float64](t, nil, option.Value)
		case "xmax":
			high = mustBe[float64](t, nil, option.Value)
		}
	}
	if len(span) == 1 {
		span = t.Items(span[0])
	}
	if len(span) == 2 || len(span) == 3 {
		low, high = mustBe[float64](t, nil, span[len(span)-2]), mustBe[float64](t, nil, span[len(span)-1])
	} else if len(span) > 0 {
		eval.Raise(eval.TypeError, "a range is given as (a, b) or (x, a, b)")
	}
	if !(low < high) || math.IsInf(high-low, 0) {
		eval.Raise(eval.ValueError, "the range from %g to %g is empty or infinite", low, high)
	}
	return low, high
}

// realFunction evaluates f at a float. Where f has no real value, the result is NaN.
func realFunction(t *eval.Thread, f Value) func(float64) float64 {
	if constant, ok := as[float64](t, nil, f); ok {
		return func(float64) float64 { return constant }
	}
	call := func(x Value) Value { return t.Call(f, x) }
	if field.RingOf(f) != nil {
		variables := t.Items(t.Call(t.Attribute(f, "variables")))
		if len(variables) != 1 {
			eval.Raise(eval.ValueError, "a graph needs a function of one real variable; for the zeros of %s, use plot(Curve(...))", t.Brief(f))
		}
		call = func(x Value) Value { return t.CallWith(f, nil, []eval.Keyword{{Name: t.Str(variables[0]), Value: x}}) }
	} else if !t.IsCallable(f) {
		eval.Raise(eval.TypeError, "%s cannot be plotted", t.Describe(f))
	}
	return func(x float64) float64 {
		y := math.NaN()
		fault := t.Catch(func() {
			if value, ok := as[float64](t, nil, call(floatValue(t, x))); ok {
				y = value
			}
		})
		if fault != nil && fault.Type != eval.ZeroDivisionError && fault.Type != eval.ValueError {
			panic(fault)
		}
		return y
	}
}
