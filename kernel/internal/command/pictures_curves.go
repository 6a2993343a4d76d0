package command

import (
	"context"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/locus"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/vectorfield"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/graphic"
)

const rankOneCurve = ">>> E = EllipticCurve([-1, 1])\n"

func init() {
	register(Topic{
		Name: "pictures", Title: "Pictures",
		Commands: []Command{{
			Name: "plot", Params: "C, *ranges, **options",
			Help: "The real points of a plane curve, a projective one where its last coordinate is 1. Singular and isolated points " +
				"are marked. The window shows every singular and turning point, unless ranges `(a, b)` or `(x, a, b)` are given for " +
				"the two axes. Over a prime field, it draws the affine points.",
			Example: xyRing + ">>> plot(Curve(y^2 - x^3 - x^2))\nThe real curve -x^3 - x^2 + y^2 = 0, with 1 singular point",
			Func: func(t *eval.Thread, c *curve.Curve, ranges []Value, options []eval.Keyword) graphic.Figure {
				if c.Poly().Ring().NumVars() == 3 {
					c = eval.Must(c.Patch(2))
				}
				return plotZeros(t, c.Poly(), ranges, options)
			},
		}, {
			Name: "implicit_plot", Params: "f, *ranges, **options",
			Help:    "The real zeros of a polynomial in two variables, as `plot` draws a curve.",
			Example: xyRing + ">>> implicit_plot(x*y - 1, (x, -3, 3), (y, -3, 3))\nThe real curve x*y - 1 = 0",
			Func:    plotZeros,
		}, {
			Name: "plot", Params: "I, *ranges, **options",
			Help:    "The real zeros of an ideal in two variables: its curves and its further points.",
			Example: xyRing + ">>> plot(ideal(x^2 + y^2 - 2, x - y))\n2 points",
			Func:    plotVariety,
		}, {
			Name: "plot", Params: "E, *ranges, sum=None, **options",
			Help:    "The real points of an elliptic curve, or all its affine points over a prime field. `sum=(P, Q)` adds the chord that gives P + Q.",
			Example: rankOneCurve + ">>> plot(E, sum=(E(-1, -1), E(0, 1)))\nThe real curve -x^3 + y^2 + x - 1 = 0; The chord of a sum",
			Func:    plotEllipticCurve,
		}, {
			Name: "plot", Params: "P, **options",
			Help: "A picture of a point of an elliptic curve.", Example: rankOneCurve + ">>> plot(E(0, 1))\n1 point",
			Func: func(t *eval.Thread, p elliptic.Point, options []eval.Keyword) graphic.Figure {
				return withOptions(t, marksFigure(ellipticPlaces(t, p)), options)
			},
		}, {
			Name: "phase_portrait", Aliases: []string{"plot"}, Params: "D, *ranges, degree=2, **options",
			Help: "Streamlines of a vector field, its real singular points, and its invariant curves up to the given degree if " +
				"they are finitely many. The window is chosen as for a curve.",
			Example: predatorPrey + ">>> phase_portrait(D)\nA phase portrait with 2 singular points and 2 invariant curves",
			Func:    plotPhasePortrait,
		}},
	})
}

// windowOptions turns ranges for the axes into options, which go before the others.
func windowOptions(t *eval.Thread, ranges []Value, options []eval.Keyword) []eval.Keyword {
	if len(ranges) == 2 && !isSequence(t, ranges[0]) {
		ranges = []Value{eval.Tuple(ranges)}
	}
	if len(ranges) > 2 {
		eval.Raise(eval.TypeError, "give at most two ranges, as (a, b) or (x, a, b)")
	}
	var bounds []eval.Keyword
	for i, span := range ranges {
		ends, axis := t.Items(span), "xy"[i:i+1]
		if plotRange(t, ends, nil); len(ends) < 2 {
			eval.Raise(eval.TypeError, "a range is given as (a, b) or (x, a, b)")
		}
		bounds = append(bounds, eval.Keyword{Name: axis + "min", Value: ends[len(ends)-2]}, eval.Keyword{Name: axis + "max", Value: ends[len(ends)-1]})
	}
	return append(bounds, options...)
}

// planeFigure returns an empty figure for the plane of a ring, in the box as the options change it.
func planeFigure(t *eval.Thread, r *poly.Ring, box locus.Box, options []eval.Keyword) graphic.Figure {
	f := graphic.Figure{Window: graphic.Window(box), EqualScales: true, XLabel: r.Names()[0], YLabel: r.Names()[1]}
	f.Window = withOptions(t, f, options).Window
	return f
}

func places(points []locus.Point) []graphic.Point {
	converted := make([]graphic.Point, len(points))
	for i, p := range points {
		converted[i] = graphic.Point(p)
	}
	return converted
}

func linesOf(paths [][]locus.Point, style graphic.Style) graphic.Lines {
	lines := graphic.Lines{Style: style}
	for _, path := range paths {
		lines.Paths = append(lines.Paths, places(path))
	}
	return lines
}

// traced draws the zeros of f in and around a window.
func traced(t *eval.Thread, f *poly.Poly, w graphic.Window, style graphic.Style) graphic.Lines {
	var paths [][]locus.Point
	t.Detach(func() { paths = eval.Must(locus.Trace(t.Context(), f, locus.Box(w))) })
	lines := linesOf(paths, style)
	lines.Zeros, lines.Traced = f, w
	return lines
}

// retraced follows each curve of the figure anew if its window has changed, so that no branch ends in the open.
func retraced(t *eval.Thread, f graphic.Figure) graphic.Figure {
	f = f.Clone()
	for i, lines := range f.Lines {
		if lines.Zeros != nil && lines.Traced != f.Window {
			f.Lines[i] = traced(t, lines.Zeros, f.Window, lines.Style)
		}
	}
	return f
}

func plotZeros(t *eval.Thread, f *poly.Poly, ranges []Value, options []eval.Keyword) graphic.Figure {
	options = windowOptions(t, ranges, options)
	return withOptions(t, zerosFigure(t, f, options), options)
}

// zerosFigure draws the zeros of f in a window that holds the further points too.
func zerosFigure(t *eval.Thread, f *poly.Poly, options []eval.Keyword, further ...locus.Point) graphic.Figure {
	if k, ok := f.Ring().Base().(*field.Prime); ok {
		return residuesFigure(t, k, f)
	}
	var (
		c   *locus.Curve
		box locus.Box
	)
	t.Detach(func() {
		c = eval.Must(locus.New(t.Context(), f))
		box = eval.Must(c.Frame(t.Context(), further...))
	})
	figure := planeFigure(t, f.Ring(), box, options)
	lines := traced(t, f, figure.Window, graphic.Style{})
	figure.Lines, figure.Description = []graphic.Lines{lines}, "The real curve "+t.Brief(f)+" = 0"
	if len(c.Singular) > 0 {
		figure.Marks = []graphic.Marks{{Points: places(c.Singular)}}
		figure.Description += ", with " + eval.Count(len(c.Singular), "singular point")
	} else if len(lines.Paths) == 0 {
		figure.Title = "No real points"
	}
	return figure
}

func residuesFigure(t *eval.Thread, k *field.Prime, f *poly.Poly) graphic.Figure {
	const largestPrime = 20_000
	p, small := k.Order().Int()
	if !small || p > largestPrime || f.Ring().NumVars() != 2 {
		eval.Raise(eval.ValueError, "points are drawn for a curve in 2 variables over a prime field of at most %d elements", largestPrime)
	}
	var points []graphic.Point
	t.Detach(func() {
		for _, point := range eval.Must(eval.Must(curve.New(f)).RationalPoints(t.Context(), 0)) {
			points = append(points, residuePlace(t.Context(), point))
		}
	})
	figure := marksFigure(points)
	figure.Marks[0].Radius = max(0.8, 3-float64(p)/150)
	margin := 0.5 + float64(p)/50
	figure.Window = graphic.Window{XMin: -margin, XMax: float64(p-1) + margin, YMin: -margin, YMax: float64(p-1) + margin}
	figure.EqualScales, figure.IntegerTicks = true, true
	return figure
}

func residuePlace(ctx context.Context, p curve.Point) graphic.Point {
	_, c := eval.Must2(p.Coordinates(ctx))
	return graphic.Point{X: c[0].(field.Residue).Lift().Float64(), Y: c[1].(field.Residue).Lift().Float64()}
}

func plotVariety(t *eval.Thread, a *ideal.Ideal, ranges []Value, options []eval.Keyword) graphic.Figure {
	r, gens := a.Ring(), gensOrZero(a)
	if r.NumVars() != 2 || a.IsZeroIdeal() {
		eval.Raise(eval.ValueError, "an ideal is drawn if it is in 2 variables and not zero")
	}
	var (
		common *poly.Poly
		points []locus.Point
	)
	t.Detach(func() {
		common = eval.Must(poly.GCD(t.Context(), gens[0], gens[1:]...))
		points = eval.Must(locus.Solutions(t.Context(), eval.Must(a.Quotient(t.Context(), ideal.New(r, common))).Gens()...))
	})
	options = windowOptions(t, ranges, options)
	figure := marksFigure(places(points))
	if common.IsConstant() {
		figure = planeFigure(t, r, locus.Around(points, 0.25), options).Add(figure)
	} else if curves := zerosFigure(t, common, options, points...); len(points) > 0 {
		figure = curves.Add(figure)
	} else {
		figure = curves
	}
	return withOptions(t, figure, options)
}

// ellipticPlaces returns the affine ones among the points.
func ellipticPlaces(t *eval.Thread, points ...elliptic.Point) (affine []graphic.Point) {
	coordinate := func(c field.Element) float64 {
		if residue, ok := c.(field.Residue); ok {
			c = residue.Lift()
		}
		return mustBe[float64](t, nil, c)
	}
	for _, p := range points {
		if !p.IsIdentity() {
			x, y := p.XY()
			affine = append(affine, graphic.Point{X: coordinate(x), Y: coordinate(y)})
		}
	}
	return affine
}

func plotEllipticCurve(t *eval.Thread, e *elliptic.Curve, ranges []Value, sum Optional[[2]elliptic.Point], options []eval.Keyword) graphic.Figure {
	options = windowOptions(t, ranges, options)
	f := e.Polynomial(poly.Over(e.Field(), "x", "y"))
	if !sum.OK {
		return withOptions(t, zerosFigure(t, f, options), options)
	}
	p, q := eval.Must(e.Import(sum.Value[0])), eval.Must(e.Import(sum.Value[1]))
	if p.IsIdentity() || q.IsIdentity() || !e.Field().Characteristic().IsZero() {
		eval.Raise(eval.ValueError, "a chord is drawn through two real points, neither of them at infinity")
	}
	at := ellipticPlaces(t, p, q, p.Add(q).Neg(), p.Add(q))
	var further []locus.Point
	for _, place := range at {
		further = append(further, locus.Point(place))
	}
	figure := withOptions(t, zerosFigure(t, f, options, further...), options)
	slope := func() float64 { // of the tangent at p
		x, y := p.XY()
		return -mustBe[float64](t, nil, field.Div(e.Field(), f.Derivative(0).At(x, y), f.Derivative(1).At(x, y)))
	}
	return figure.Add(chordFigure(figure.Window, at, slope))
}

// chordFigure draws the line through P, Q and the third point, and the vertical from there to P + Q.
// If the sum is at infinity, there are only two places.
func chordFigure(w graphic.Window, at []graphic.Point, tangentSlope func() float64) graphic.Figure {
	p, q, span := at[0], at[1], 10*(w.XMax-w.XMin)
	chord := []graphic.Point{{X: p.X, Y: w.YMin}, {X: p.X, Y: w.YMax}}
	f := graphic.Figure{Description: "The chord of a sum", Window: w, Marks: []graphic.Marks{{Points: at}}}
	names := []string{"P", "Q", "", "P + Q"}
	if p == q {
		names = []string{"P", "", "", "2P"}
	}
	if len(at) == 4 {
		slope := (q.Y - p.Y) / (q.X - p.X)
		if p == q {
			slope = tangentSlope()
		}
		chord = []graphic.Point{{X: p.X - span, Y: p.Y - span*slope}, {X: p.X + span, Y: p.Y + span*slope}}
		f.Lines = []graphic.Lines{{Style: graphic.Style{Width: 0.9, Dashed: true}, Paths: [][]graphic.Point{at[2:]}}}
	}
	f.Lines = append(f.Lines, graphic.Lines{Style: graphic.Style{Width: 1}, Paths: [][]graphic.Point{chord}})
	for i, place := range at {
		f.Labels = append(f.Labels, graphic.Label{At: place, Text: names[i], Floats: true, Italic: true})
	}
	return f
}

func plotPhasePortrait(t *eval.Thread, d *vectorfield.Field, ranges []Value, degree int, options []eval.Keyword) graphic.Figure {
	ctx := t.Context()
	var (
		saddles, others []locus.Point
		curves          []*poly.Poly
		legends         []string
	)
	t.Detach(func() {
		saddles, others = eval.Must2(d.Equilibria(ctx))
		if eval.Must(d.RationalFirstIntegral(ctx, degree)) == nil {
			for _, f := range eval.Must(d.DarbouxPolynomials(ctx, degree, false)) {
				legend := graphic.Inline(f.Curve.String()) + " = 0"
				if len(f.Curve.String()) > 30 {
					legend = "a curve of degree " + strconv.Itoa(f.Curve.Degree())
				}
				curves, legends = append(curves, f.Curve), append(legends, legend)
			}
		}
	})
	shown := slices.Concat(saddles, others)
	box := locus.Around(shown, 0.7)
	if len(shown) <= 1 { // one point sets no scale
		box = locus.Around(shown, 1)
	}
	options = windowOptions(t, ranges, options)
	figure := planeFigure(t, d.Ring(), box, options)
	figure.Description = "A phase portrait with " + eval.Count(len(shown), "singular point") + " and " + eval.Count(len(curves), "invariant curve")
	var lines []graphic.Lines
	t.Detach(func() {
		lines = []graphic.Lines{linesOf(eval.Must(d.Streamlines(ctx, locus.Box(figure.Window))), graphic.Style{Width: 0.7})}
		lines[0].Arrow = graphic.ArrowInMiddle
	})
	for i, f := range curves {
		if drawn := traced(t, f, figure.Window, graphic.Style{Color: graphic.Palette(1 + i%5), Width: 2, Legend: legends[i]}); len(drawn.Paths) > 0 {
			lines = append(lines, drawn)
		}
	}
	figure.Lines = lines
	names := []string{"saddle", "other singular point"}
	if len(saddles) == 0 {
		names[1] = "singular point"
	}
	for i, points := range [][]locus.Point{saddles, others} {
		if len(points) > 0 {
			style := graphic.Style{Color: graphic.Red, Legend: names[i]}
			figure.Marks = append(figure.Marks, graphic.Marks{Style: style, Points: places(points), Radius: 3.5, Hollow: i == 0})
		}
	}
	return withOptions(t, figure, options)
}
