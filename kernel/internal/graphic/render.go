package graphic

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"io"
	"strings"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/bezout-cas/bezout/kernel/internal/display"
)

// Picture draws f for a notebook, on a clear ground.
func (f Figure) Picture() display.Picture {
	page := f.layOut()
	svg, _ := page.encode("svg", false) // these two formats are written to memory and cannot fail
	png, _ := page.encode("png", false)
	return display.Picture{Description: cmp.Or(f.Description, "A plot"), SVG: string(svg), PNG: png}
}

// Encode draws f for print, in the format "svg", "png" or "pdf".
func (f Figure) Encode(format string) ([]byte, error) { return f.layOut().encode(format, true) }

// fixPDFDates makes equal figures give equal files.
var fixPDFDates = sync.OnceFunc(func() {
	fpdf.SetDefaultCreationDate(time.Unix(0, 0).UTC())
	fpdf.SetDefaultModificationDate(time.Unix(0, 0).UTC())
	fpdf.SetDefaultCatalogSort(true)
})

// svgCanvas states the width of each text, since the reader may lack the font that it was measured in.
type svgCanvas struct {
	*vgsvg.Canvas
	widths []vg.Length
}

func (c *svgCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.widths = append(c.widths, face.Width(text))
	c.Canvas.FillString(face, at, text)
}

func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var svg strings.Builder
	if _, err := c.Canvas.WriteTo(&svg); err != nil {
		return 0, err
	}
	parts := strings.Split(svg.String(), "<text ")
	for i, width := range c.widths {
		parts[i+1] = fmt.Sprintf(`<text textLength="%.1f" lengthAdjust="spacingAndGlyphs" `, width.Points()) +
			strings.Replace(parts[i+1], "Liberation Serif;", "Liberation Serif,Times New Roman,Times,serif;", 1)
	}
	n, err := io.WriteString(w, strings.Join(parts, ""))
	return int64(n), err
}

// pdfCanvas hands over colours not multiplied by their opacity, which is how vgpdf reads them.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) SetColor(paint color.Color) {
	c.Canvas.SetColor(color.RGBA(color.NRGBAModel.Convert(paint).(color.NRGBA)))
}

func (p page) encode(format string, onPaper bool) ([]byte, error) {
	width, height := vg.Length(p.size.X), vg.Length(p.size.Y)
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = &svgCanvas{Canvas: vgsvg.New(width, height)}
	case "pdf":
		fixPDFDates()
		canvas = pdfCanvas{vgpdf.New(width, height)}
	case "png":
		dpi, ground := 96, color.Color(color.Transparent)
		if onPaper {
			dpi, ground = 300, color.White
		}
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi), vgimg.UseBackgroundColor(ground))}
	default:
		return nil, fmt.Errorf("a picture is saved as .svg, .png or .pdf, not as .%s", format)
	}
	pen{page: p, canvas: canvas, onPaper: onPaper, outlineText: format != "svg"}.draw()
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return nil, err
	}
	return file.Bytes(), nil
}
