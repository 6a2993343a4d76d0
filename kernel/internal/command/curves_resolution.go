package command

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/graphic"
)

// A resolutionGraph has a tree for each singular point.
type resolutionGraph struct {
	points []*curve.Singularity
	trees  []*curve.NearPoint
}

func resolveAll(ctx context.Context, points ...*curve.Singularity) *resolutionGraph {
	g := &resolutionGraph{points: points}
	for _, s := range points {
		g.trees = append(g.trees, eval.Must(s.Resolution(ctx)))
	}
	return g
}

// String gives a line to each tree, with forks in brackets.
func (g *resolutionGraph) String() string {
	var text func(p *curve.NearPoint) string
	text = func(p *curve.NearPoint) string {
		own := strconv.Itoa(p.Multiplicity)
		if p.Conjugates > 1 && p.Chart != nil {
			own += fmt.Sprintf(" (%d conjugates)", p.Conjugates)
		}
		switch len(p.Children) {
		case 0:
			return own
		case 1:
			return own + " -> " + text(p.Children[0])
		}
		return own + " -> " + listText(p.Children, text)
	}
	lines := []string{"The projective curve is smooth."}
	for i, tree := range g.trees {
		lines = append(lines[:i], g.points[i].String()+": "+text(tree))
	}
	return strings.Join(lines, "\n")
}

// A treeSketch lays out trees from left to right, with a row for each leaf.
type treeSketch struct {
	graphic.Figure
	edges, satellites, exits [][]graphic.Point
	singular, smooth         []graphic.Point
	rows, columns            float64
}

// add draws the tree of p, whose ancestors are at the places in path.
func (s *treeSketch) add(p *curve.NearPoint, path []graphic.Point) {
	at := graphic.Point{X: float64(len(path)), Y: -s.rows}
	s.columns = max(s.columns, at.X+1)
	label := strconv.Itoa(p.Multiplicity)
	if len(path) > 0 {
		if s.edges = append(s.edges, []graphic.Point{path[len(path)-1], at}); p.Conjugates > 1 {
			label += fmt.Sprintf(" (×%d)", p.Conjugates)
		}
	}
	if p.Satellite > 0 {
		from := path[len(path)-p.Satellite]
		var arc []graphic.Point
		for i := range 17 {
			u := float64(i) / 16
			arc = append(arc, graphic.Point{X: from.X + u*(at.X-from.X), Y: from.Y + u*(at.Y-from.Y) - 1.4*u*(1-u)})
		}
		s.satellites = append(s.satellites, arc)
	}
	if p.Multiplicity > 1 {
		s.singular = append(s.singular, at)
	} else {
		s.smooth = append(s.smooth, at)
	}
	s.Labels = append(s.Labels, graphic.Label{At: at, Text: label, Offset: graphic.Point{Y: 6}})
	for _, child := range p.Children {
		s.add(child, append(slices.Clip(path), at))
	}
	if p.Exits > 0 {
		tip := graphic.Point{X: at.X + 0.7, Y: -s.rows}
		s.exits = append(s.exits, []graphic.Point{at, tip})
		if p.Exits > 1 {
			s.Labels = append(s.Labels, graphic.Label{At: tip, Text: fmt.Sprint("×", p.Exits), Offset: graphic.Point{X: 4}})
		}
		s.rows++
	}
}

func (g *resolutionGraph) figure() graphic.Figure {
	const longestName = 26
	var s treeSketch
	widest := 0
	for i, tree := range g.trees {
		name := g.points[i].String()
		if degree := g.points[i].Degree(); degree > 1 {
			name = fmt.Sprint(degree, " conjugate points")
		} else if len(name) > longestName {
			name = fmt.Sprint("point ", i+1)
		}
		widest = max(widest, len(name))
		s.Labels = append(s.Labels, graphic.Label{At: graphic.Point{Y: -s.rows}, Text: name, Offset: graphic.Point{X: -10}})
		s.add(tree, nil)
	}
	s.Lines = []graphic.Lines{
		{Style: graphic.Style{Color: graphic.Ink}, Paths: s.edges},
		{Style: graphic.Style{Color: graphic.Gray, Dashed: true, Width: 0.8}, Paths: s.satellites},
		{Style: graphic.Style{Color: graphic.Green}, Paths: s.exits, Arrow: graphic.ArrowAtEnd},
	}
	s.Marks = []graphic.Marks{
		{Style: graphic.Style{Color: graphic.Red}, Points: s.singular, Radius: 4},
		{Style: graphic.Style{Color: graphic.Blue}, Points: s.smooth, Radius: 3},
	}
	const step, letter, mostWidth = 44.0, 6.0, 640.0 // in points
	margin := letter*float64(widest) + 16
	scale := min(step, (mostWidth-margin)/(s.columns+0.5))
	s.Window = graphic.Window{XMin: -margin / scale, XMax: s.columns + 0.5, YMin: 0.4 - s.rows, YMax: 0.6}
	s.Width, s.Height = margin+scale*(s.columns+0.5), min(1200, step*(s.rows+0.2))
	s.Description, s.HideAxes = g.String(), true
	return s.Figure
}

func showResolution(g *resolutionGraph) display.Doc {
	if len(g.trees) == 0 {
		return display.Words(g.String())
	}
	return g.figure().Picture()
}

// A newtonPolygon holds exponents of x and y.
type newtonPolygon struct{ support, vertices [][2]int }

func (n *newtonPolygon) String() string {
	return "Newton polygon with vertices " + listText(n.vertices, func(v [2]int) string { return fmt.Sprintf("(%d, %d)", v[0], v[1]) })
}

func (n *newtonPolygon) figure() graphic.Figure {
	corner := graphic.Point{X: 2, Y: 2}
	place := func(exponents [][2]int) (points []graphic.Point) {
		for _, e := range exponents {
			p := graphic.Point{X: float64(e[0]), Y: float64(e[1])}
			points, corner = append(points, p), graphic.Point{X: max(corner.X, p.X+1), Y: max(corner.Y, p.Y+1)}
		}
		return points
	}
	support, vertices := place(n.support), place(n.vertices)
	outside := []graphic.Point{{X: 2 * corner.X, Y: vertices[len(vertices)-1].Y}, {X: 2 * corner.X, Y: 2 * corner.Y}, {X: vertices[0].X, Y: 2 * corner.Y}}
	blue := graphic.Style{Color: graphic.Blue}
	return graphic.Figure{
		Description:  n.String(),
		Polygons:     []graphic.Polygon{{Style: graphic.Style{Color: graphic.Blue, Width: 0.3}, Corners: slices.Concat(vertices, outside)}},
		Lines:        []graphic.Lines{{Style: blue, Paths: [][]graphic.Point{vertices}}},
		Marks:        []graphic.Marks{{Style: blue, Points: support}, {Style: graphic.Style{Color: graphic.Red}, Points: vertices, Radius: 4}},
		Window:       graphic.Window{XMin: -0.4, XMax: corner.X, YMin: -0.4, YMax: corner.Y},
		IntegerTicks: true, EqualScales: true, XLabel: "power of x", YLabel: "power of y", Height: 240,
	}
}

func makeNewtonPolygon(ctx context.Context, c *curve.Curve, p Optional[curve.Point]) *newtonPolygon {
	support, vertices := eval.Must2(c.NewtonPolygon(ctx, pointOrOrigin(ctx, c, p)))
	return &newtonPolygon{support, vertices}
}

func pointOrOrigin(ctx context.Context, c *curve.Curve, p Optional[curve.Point]) curve.Point {
	if p.OK {
		return p.Value
	}
	return eval.Must(c.Plane().Point(ctx, c.Field().Zero(), c.Field().Zero()))
}

// A curveDiagram is a result that draws itself.
type curveDiagram interface{ figure() graphic.Figure }

func init() {
	const twoPairs = xyRing + ">>> C = Curve(y^4 - 2*x^3*y^2 - 4*x^5*y + x^6 - x^7)\n"
	register(Topic{
		Name: "curves", Title: "Plane curves",
		Classes: []AnyClass{
			Class[*resolutionGraph]{Name: "resolution graph", Show: showResolution},
			Class[*newtonPolygon]{Name: "Newton polygon", Show: func(n *newtonPolygon) display.Doc { return n.figure().Picture() }},
		},
		Converters: []any{(*resolutionGraph).figure, (*newtonPolygon).figure},
		Commands: []Command{{
			Name: "resolution_graph", Params: "C, p=None",
			Help: "The tree of infinitely near points over each singular point, or over p, as far as an embedded resolution goes. " +
				"The picture gives their multiplicities. A dashed arc joins a satellite point to the earlier point on whose " +
				"exceptional curve it lies, and an arrow is a branch.",
			Example: twoPairs + ">>> print(resolution_graph(C, (0, 0)))\n(0, 0): 4 -> 2 -> 2 -> 1 -> 1",
			Func: func(ctx context.Context, c *curve.Curve, p Optional[curve.Point]) *resolutionGraph {
				if p.OK {
					return resolveAll(ctx, eval.Must(c.SingularityAt(ctx, p.Value)))
				}
				return resolveAll(ctx, eval.Must(c.Singularities(ctx))...)
			},
		}, {
			Name: "resolution_graph", Params: "s", Help: "The tree of infinitely near points over one singular point.",
			Example: cuspidalCubic + ">>> print(singularities(C)[0].resolution_graph())\n(0, 0): 2 -> 1 -> 1",
			Func:    func(ctx context.Context, s *curve.Singularity) *resolutionGraph { return resolveAll(ctx, s) },
		}, {
			Name: "multiplicities", Params: "graph",
			Help:    "The multiplicities above 1 in a resolution graph, with conjugates repeated, the largest first.",
			Example: twoPairs + ">>> resolution_graph(C).multiplicities()\n[4, 3, 3, 2, 2, 2]",
			Func:    func(g *resolutionGraph) []int { return curve.Multiplicities(g.trees...) },
		}, {
			Name: "newton_polygon", Params: "C, p=None", Help: "The Newton polygon of a curve at a point on it, by default the origin.",
			Example: cuspidalCubic + ">>> print(newton_polygon(C))\nNewton polygon with vertices [(0, 2), (3, 0)]", Func: makeNewtonPolygon,
		}, {
			Name: "newton_polygon", Params: "f", Help: "The Newton polygon at the origin of a polynomial in two variables that vanishes there.",
			Example: xyRing + ">>> newton_polygon(y^3 + x*y + x^3).vertices()\n[(0, 3), (1, 1), (3, 0)]",
			Func: func(ctx context.Context, f *poly.Poly) *newtonPolygon {
				return makeNewtonPolygon(ctx, eval.Must(curve.New(f)), Optional[curve.Point]{})
			},
		}, {
			Name: "vertices", Params: "polygon", Help: "The vertices of a Newton polygon, by increasing power of x.",
			Example: nodalCubic + ">>> newton_polygon(C).vertices()\n[(0, 2), (2, 0)]", Func: func(n *newtonPolygon) [][2]int { return n.vertices },
		}, {
			Name: "plot", Params: "diagram, **options", Help: "The picture of a resolution graph or a Newton polygon.",
			Example: cuspidalCubic + ">>> print(plot(newton_polygon(C), title='A cusp'))\nNewton polygon with vertices [(0, 2), (3, 0)]",
			Func: func(t *eval.Thread, d curveDiagram, options []eval.Keyword) graphic.Figure {
				return withOptions(t, d.figure(), options)
			},
		}},
	})
}
