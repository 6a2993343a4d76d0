package graphic

import (
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// Color is a fixed colour, or, if small, a place in the palette that moves on as figures are added.
type Color uint32

const fixed Color = 1 << 24

// The fixed colours are mid-tones, which read on both a white and a dark page.
const (
	Blue   = fixed | 0x2f7ed8
	Orange = fixed | 0xe07b1a
	Green  = fixed | 0x2e9e5b
	Red    = fixed | 0xdc4a4a
	Purple = fixed | 0x9a6bd6
	Teal   = fixed | 0x1fa2ad
	Gray   = fixed | 0x9a9a9a
	// Ink is the colour of axes and text: grey in a notebook, and black on paper.
	Ink = fixed | 0x838383
)

var palette = []Color{Blue, Orange, Green, Red, Purple, Teal}

var themeColors = map[string]Color{
	"blue": Blue, "orange": Orange, "green": Green, "red": Red, "purple": Purple, "teal": Teal,
	"gray": Gray, "grey": Gray, "black": Ink,
}

// Palette returns colour number i of a short cycle of distinct ones.
func Palette(i int) Color { return palette[i%len(palette)] }

// RGB returns the colour with the given parts.
func RGB(r, g, b uint8) Color { return fixed | Color(r)<<16 | Color(g)<<8 | Color(b) }

// ParseColor reads the name of a colour, as in SVG, or its code, such as "#2f7ed8".
func ParseColor(name string) (Color, error) {
	lower := strings.ToLower(name)
	if c, ok := themeColors[lower]; ok {
		return c, nil
	}
	if c, ok := colornames.Map[lower]; ok {
		return RGB(c.R, c.G, c.B), nil
	}
	if code, ok := strings.CutPrefix(lower, "#"); ok && len(code) == 6 {
		if rgb, err := strconv.ParseUint(code, 16, 24); err == nil {
			return fixed | Color(rgb), nil
		}
	}
	return 0, fmt.Errorf("%q is not a colour; give a name such as 'red' or a code such as '#2f7ed8'", name)
}

func (c Color) shifted(places Color) Color {
	if c < fixed {
		return (c + places) % Color(len(palette))
	}
	return c
}

func (c Color) paint(onPaper bool, opacity float64) color.Color {
	switch {
	case c < fixed:
		c = Palette(int(c))
	case c == Ink && onPaper:
		c = fixed
	}
	return color.NRGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), uint8(255 * opacity)}
}
