package graphic

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/monomial"
)

// YoungDiagram is rows of boxes, the first at the bottom, with a caption.
type YoungDiagram struct {
	Rows   []int
	Label  string
	Filled bool
}

// YoungDiagrams sets diagrams side by side, in as many lines as it takes.
func YoungDiagrams(diagrams []YoungDiagram) Figure {
	const lineWidth, gap, labelSize, labelRoom = 560.0, 20.0, 10.0, 32.0
	longest := 1
	for _, d := range diagrams {
		longest = max(longest, len(d.Rows), slices.Max(append([]int{0}, d.Rows...)))
	}
	side := min(max(110/float64(longest), 4), 15, lineWidth/float64(longest))
	f, top, widest := Figure{HideAxes: true, EqualScales: true}, 0.0, 0.0
	for len(diagrams) > 0 {
		var lefts []float64
		x, height := 0.0, 0.0
		for _, d := range diagrams {
			width := max(side*float64(slices.Max(append([]int{0}, d.Rows...))), textWidth(d.Label, labelSize))
			if x > 0 && x+width > lineWidth {
				break
			}
			lefts, x, height = append(lefts, x), x+width+gap, max(height, side*float64(len(d.Rows)))
		}
		floor := top - height
		for i, left := range lefts {
			f.addYoungDiagram(diagrams[i], Point{left, floor}, side)
			f.Labels = append(f.Labels, Label{At: Point{left, floor}, Offset: Point{0.01, -7}, Text: diagrams[i].Label, Size: labelSize})
		}
		diagrams, top, widest = diagrams[len(lefts):], floor-labelRoom, max(widest, x-gap)
	}
	f.Window = Window{-2, widest + 2, top + 12, 4}
	f.Width, f.Height = widest+4, -top-8
	return f
}

func (f *Figure) addYoungDiagram(d YoungDiagram, corner Point, side float64) {
	style, opacity := Style{Color: Orange, Width: 0.7}, 0.06
	if d.Filled {
		style.Color, opacity = Blue, 0.5
	}
	outline, grid := []Point{corner}, Lines{Style: style}
	at := func(i, j int) Point { return Point{corner.X + side*float64(i), corner.Y + side*float64(j)} }
	for j, length := range d.Rows {
		outline, grid.Paths = append(outline, at(length, j), at(length, j+1)), append(grid.Paths, []Point{at(0, j), at(length, j)})
		for i := slices.Max(append([]int{0}, d.Rows[j+1:]...)); i < length; i++ {
			grid.Paths = append(grid.Paths, []Point{at(i, 0), at(i, j+1)})
		}
	}
	f.Polygons, f.Lines = append(f.Polygons, Polygon{style, append(outline, at(0, len(d.Rows))), opacity}), append(f.Lines, grid)
}

// Staircase draws the monomials in two or three variables that are multiples of none of the corners.
func Staircase(names []string, corners []monomial.Monomial) Figure {
	bounds := monomial.One(len(names))
	for _, m := range corners {
		bounds = bounds.LCM(m)
	}
	for v := range bounds {
		bounds[v] += 2
	}
	under := func(m ...int32) bool {
		return !slices.ContainsFunc(corners, func(c monomial.Monomial) bool { return c.Divides(m) })
	}
	if len(names) == 3 {
		return solidStaircase(names, corners, bounds, under)
	}
	right, top := float64(bounds[0])+0.6, float64(bounds[1])+0.6
	radius := min(3.5, 110/max(right, top))
	standard := Marks{Style: Style{Color: Blue, Legend: "standard monomials"}, Radius: radius}
	leading := Marks{Style: Style{Color: Orange, Legend: "leading monomials"}, Radius: radius + 0.8}
	for i := range bounds[0] + 1 {
		for j := range bounds[1] + 1 {
			if under(i, j) {
				standard.Points = append(standard.Points, Point{float64(i), float64(j)})
			}
		}
	}
	edge := []Point{{right, top}}
	for _, m := range slices.SortedFunc(slices.Values(corners), slices.Compare) {
		at := Point{float64(m[0]), float64(m[1])}
		leading.Points, edge = append(leading.Points, at), append(edge, Point{at.X, edge[len(edge)-1].Y}, at)
	}
	edge = append(edge, Point{right, edge[len(edge)-1].Y})
	size := min(300, 42*max(right, top))
	return Figure{
		Polygons: []Polygon{{Style: Style{Color: Orange}, Corners: edge}}, Marks: []Marks{standard, leading},
		Window: Window{-0.6, right, -0.6, top}, EqualScales: true, IntegerTicks: true, XLabel: names[0], YLabel: names[1],
		Width: size, Height: size,
	}
}

// solidStaircase draws a cube for each monomial, seen from the direction (1, 1, 1). From there the faces
// that are not covered by a neighbour tile the picture, so none hides another.
func solidStaircase(names []string, corners []monomial.Monomial, bounds monomial.Monomial, under func(...int32) bool) Figure {
	project := func(p [3]int32) Point {
		return Point{float64(p[1]-p[0]) * math.Sqrt(3) / 2, float64(p[2]) - float64(p[0]+p[1])/2}
	}
	shown := func(p [3]int32) bool {
		return p[0] < bounds[0] && p[1] < bounds[1] && p[2] < bounds[2] && under(p[:]...)
	}
	step := func(p [3]int32, v int) [3]int32 { p[v%3]++; return p }
	f := Figure{HideAxes: true, EqualScales: true}
	for n := range bounds[0] * bounds[1] * bounds[2] {
		cube := [3]int32{n % bounds[0], n / bounds[0] % bounds[1], n / bounds[0] / bounds[1]}
		for v := 0; v < 3 && shown(cube); v++ {
			if p := step(cube, v); !shown(p) {
				style := Style{Color: Blue, Width: 0.6, Dashed: under(p[:]...)} // dashed where the cubes go on for ever
				face := []Point{project(p), project(step(p, v+1)), project(step(step(p, v+1), v+2)), project(step(p, v+2))}
				f.Polygons = append(f.Polygons, Polygon{style, face, []float64{0.32, 0.55, 0.12}[v]})
			}
		}
	}
	leading := Marks{Style: Style{Color: Orange, Legend: "leading monomials"}}
	for _, m := range corners {
		leading.Points = append(leading.Points, project([3]int32(m)))
	}
	for v, name := range names {
		var p [3]int32
		for shown(p) {
			p = step(p, v)
		}
		tip := step(p, v)
		f.Lines = append(f.Lines, Lines{Style: Style{Color: Ink, Width: 0.7}, Paths: [][]Point{{project(p), project(tip)}}, Arrow: ArrowAtEnd})
		f.Labels = append(f.Labels, Label{At: project(tip), Offset: []Point{{-4, -2}, {4, -2}, {0, 5}}[v], Text: name, Italic: true})
	}
	f.Marks = []Marks{leading}
	return f
}

// Fan draws numbered cones, each given by its rays, that tile the positive orthant: in two dimensions as
// sectors, and in three as their sections by a triangle.
func Fan(names []string, cones [][][]int) Figure {
	const mostLabels = 60
	f := Figure{HideAxes: true, EqualScales: true, Width: 360, Height: 330}
	for i, rays := range cones {
		shape, inset := sector, 0.9
		if len(names) == 3 {
			shape, inset = section, 1
		}
		corners := shape(rays)
		middle := centre(corners)
		f.Polygons = append(f.Polygons, Polygon{Style: Style{Color: Palette(i), Width: 0.6}, Corners: corners})
		if len(cones) <= mostLabels {
			f.Labels = append(f.Labels, Label{At: Point{inset * middle.X, inset * middle.Y}, Text: strconv.Itoa(i + 1), Size: 12 - float64(len(cones))/12})
		}
	}
	for v, name := range names {
		axis := make([]int, len(names))
		axis[v] = 1
		label := Label{At: Point{float64(1 - v), float64(v)}, Offset: []Point{{6, 0}, {0, 6}, {}}[v], Text: name, Italic: true}
		if len(names) == 3 {
			label.At, label.Offset = section([][]int{axis})[0], []Point{{-4, -3}, {4, -3}, {0, 6}}[v]
		}
		f.Labels = append(f.Labels, label)
	}
	return f
}

func sector(rays [][]int) []Point {
	angle := func(ray []int) float64 { return math.Atan2(float64(ray[1]), float64(ray[0])) }
	from, to, corners := angle(rays[0]), angle(rays[1]), []Point{{}}
	for i := range 25 {
		sin, cos := math.Sincos(from + (to-from)*float64(i)/24)
		corners = append(corners, Point{cos, sin})
	}
	return corners
}

func section(rays [][]int) (corners []Point) {
	for _, ray := range rays {
		sum := float64(ray[0] + ray[1] + ray[2])
		corners = append(corners, Point{(float64(ray[1]) + float64(ray[2])/2) / sum, float64(ray[2]) * math.Sqrt(3) / 2 / sum})
	}
	c := centre(corners)
	slices.SortFunc(corners, func(p, q Point) int { return cmp.Compare(math.Atan2(p.Y-c.Y, p.X-c.X), math.Atan2(q.Y-c.Y, q.X-c.X)) })
	return corners
}

func centre(points []Point) (c Point) {
	for _, p := range points {
		c = Point{c.X + p.X/float64(len(points)), c.Y + p.Y/float64(len(points))}
	}
	return c
}
