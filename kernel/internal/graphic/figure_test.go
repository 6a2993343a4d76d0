package graphic

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"slices"
	"testing"
)

func sample() Figure {
	var circle []Point
	for i := range 101 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 50)
		circle = append(circle, Point{cos, sin})
	}
	return Figure{
		Lines:       []Lines{{Style: Style{Legend: "circle"}, Paths: [][]Point{circle}, Arrow: ArrowInMiddle}},
		EqualScales: true, Title: "A circle", XLabel: "x", YLabel: "y",
	}.Add(Figure{
		Polygons: []Polygon{{Corners: []Point{{0, 0}, {1, 0}, {0, 1}}}},
		Marks:    []Marks{{Style: Style{Legend: "points"}, Points: []Point{{0, 0}, {math.NaN(), 1}}}},
		Labels:   []Label{{Text: "<α & \"b\">\x00", Offset: Point{-4, -4}}},
	})
}

func TestLabelsStayTextInSVG(t *testing.T) {
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal([]byte(sample().Picture().SVG), &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`<α & "b"> `, "−0.5", "circle"} {
		if !slices.Contains(svg.Texts, want) {
			t.Errorf("no %q in %q", want, svg.Texts)
		}
	}
}

func TestFilesAreReproducible(t *testing.T) {
	for _, format := range []string{"svg", "png", "pdf"} {
		first, err := sample().Encode(format)
		second, _ := sample().Encode(format)
		if err != nil || len(first) == 0 || !bytes.Equal(first, second) {
			t.Errorf("%s: %d and %d bytes, %v", format, len(first), len(second), err)
		}
	}
}

func TestAnEmptyFigureHasAClearGround(t *testing.T) {
	image, err := png.Decode(bytes.NewReader(Figure{}.Picture().PNG))
	if err != nil {
		t.Fatal(err)
	}
	if _, _, _, alpha := image.At(100, 100).RGBA(); alpha != 0 {
		t.Error("the ground would glare in the dark theme")
	}
}

func TestAddedFiguresTakeTheNextColour(t *testing.T) {
	line := Figure{Lines: []Lines{{}, {Style: Style{Color: Red}}}}
	var colors []Color
	for _, s := range line.Add(line.Add(line)).Lines {
		colors = append(colors, s.Color)
	}
	if !slices.Equal(colors, []Color{0, Red, 1, Red, 2, Red}) {
		t.Error(colors)
	}
}

func TestPinnedWindowOutranksOthers(t *testing.T) {
	asked, chosen := Figure{Window: Window{0, 1, 0, 1}, Pinned: true}, Figure{Window: Window{-5, 5, -5, 5}}
	for _, sum := range []Figure{asked.Add(chosen), chosen.Add(asked)} {
		if sum.Shown() != asked.Window {
			t.Errorf("shown in %v", sum.Shown())
		}
	}
}

func TestFloatingLabelsKeepClear(t *testing.T) {
	f := Figure{
		Window: Window{-1, 1, -1, 1},
		Lines:  []Lines{{Paths: [][]Point{{{-1, 1}, {1, -1}}}}},
		Labels: []Label{{Text: "P", Floats: true}, {Text: "P + Q", Floats: true}},
	}
	p := f.layOut()
	var taken []Window
	for _, label := range p.placeLabels() {
		if weight := p.clutter(label.box(), taken); weight > 0 {
			t.Errorf("%s covers something of weight %d", label.Text, weight)
		}
		taken = append(taken, label.box())
	}
}
