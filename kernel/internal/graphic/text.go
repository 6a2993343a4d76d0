package graphic

import (
	"cmp"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	fixedpoint "golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// capHeight is the height of a digit, as a share of the size of the font.
const capHeight = 0.66

var (
	upright = sync.OnceValue(func() font.Face { return loadFace(liberationserifregular.TTF, xfont.StyleNormal) })
	italic  = sync.OnceValue(func() font.Face { return loadFace(liberationserifitalic.TTF, xfont.StyleItalic) })
)

func loadFace(file []byte, style xfont.Style) font.Face {
	parsed, err := sfnt.Parse(file)
	if err != nil {
		panic(err) // the font is part of the program
	}
	return font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Serif", Style: style}, Face: parsed}
}

// Inline writes the text of a polynomial as it is printed: x^2*y - 1 becomes x²y − 1.
func Inline(polynomial string) string {
	var text strings.Builder
	raised := false
	for _, c := range polynomial {
		switch raised = c == '^' || raised && '0' <= c && c <= '9'; {
		case c == '^' || c == '*':
		case raised:
			text.WriteRune([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[c-'0'])
		case c == '-':
			text.WriteRune('−')
		default:
			text.WriteRune(c)
		}
	}
	return text.String()
}

func textWidth(text string, size float64) float64 {
	face := upright()
	face.Font.Size = vg.Length(size)
	return float64(face.Width(text))
}

// write draws a label whose place is given in points.
func (p pen) write(l Label) {
	// XML has no way to write most control characters.
	text := strings.Map(func(c rune) rune {
		if unicode.IsGraphic(c) {
			return c
		}
		return ' '
	}, l.Text)
	if text == "" {
		return
	}
	face, size := upright(), cmp.Or(l.Size, textSize)
	if l.Italic {
		face = italic()
	}
	face.Font.Size = vg.Length(size)
	start := toVG(Point{
		l.At.X + l.Offset.X - float64(face.Width(text))*float64(1-cmp.Compare(l.Offset.X, 0))/2,
		l.At.Y + l.Offset.Y - size*capHeight*float64(1-cmp.Compare(l.Offset.Y, 0))/2,
	})
	p.canvas.SetColor(cmp.Or(l.Color, Ink).paint(p.onPaper, 1))
	if p.outlineText {
		p.canvas.Fill(outline(face, start, text))
	} else {
		p.canvas.FillString(face, start, text)
	}
}

// outline returns the shapes of the letters. The PDF canvas writes text in Latin-1 only, and embeds whole fonts.
func outline(face font.Face, start vg.Point, text string) (path vg.Path) {
	const unitsPerEm = 1024
	var buffer sfnt.Buffer
	scale := face.Font.Size / (64 * unitsPerEm)
	for _, c := range text {
		glyph, _ := face.Face.GlyphIndex(&buffer, c) // a letter that the font lacks is glyph 0, a box
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, fixedpoint.I(unitsPerEm), nil)
		for _, s := range segments {
			at := func(i int) vg.Point {
				return start.Add(vg.Point{X: vg.Length(s.Args[i].X), Y: -vg.Length(s.Args[i].Y)}.Scale(scale))
			}
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(at(0))
			case sfnt.SegmentOpLineTo:
				path.Line(at(0))
			case sfnt.SegmentOpQuadTo:
				from := path[len(path)-1].Pos
				path.CubeTo(from.Add(at(0).Sub(from).Scale(2.0/3)), at(1).Add(at(0).Sub(at(1)).Scale(2.0/3)), at(1))
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(at(0), at(1), at(2))
			}
		}
		start.X += face.Width(string(c))
	}
	return path
}
