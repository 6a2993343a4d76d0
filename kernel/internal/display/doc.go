// Package display describes a result once, as a small document, and renders it as text, LaTeX and HTML.
//
// A [Formula] is anything that runs in a line: mathematics, words, or both. [Table], [Facts], [Picture],
// [Heading] and [Note] stand on their own, and [Stack] puts documents under one another. Renderers break
// long formulas into lines, leave out the middle of huge ones, and escape all text.
package display

import (
	"encoding/base64"
	"math"
	"strings"
)

// Doc is a document.
type Doc interface {
	text(limit int) string
	latex(room room) string
	html() string
}

// room is what a formula may take up.
type room struct {
	width int // in tenths of an em
	terms int
}

const (
	unlimited = math.MaxInt32
	maxText   = 20_000 // bytes of plain text for one formula
	maxRows   = 100
	maxTerms  = 200 // MathJax takes half a second for this many
	pageWidth = 380 // fits an exported page, and a notebook even where MathJax's hidden MathML copy is a third wider
)

var page = room{pageWidth, maxTerms}

// Text returns the whole of d as plain text.
func Text(d Doc) string { return d.text(unlimited) }

// LaTeX returns the whole of d for LaTeX's math mode, with no line breaks added.
func LaTeX(d Doc) string { return d.latex(room{unlimited, unlimited}) }

// Bundle returns the forms of d that Jupyter shows, by MIME type, shortened if d is huge.
func Bundle(d Doc) map[string]string {
	bundle := map[string]string{"text/plain": d.text(maxText)}
	switch d := d.(type) {
	case Plain:
	case Picture:
		bundle["image/svg+xml"], bundle["image/png"] = d.SVG, base64.StdEncoding.EncodeToString(d.PNG)
	case Formula:
		bundle["text/latex"] = `$\displaystyle ` + d.latex(page) + `$`
	default:
		bundle["text/latex"], bundle["text/html"] = `$\displaystyle `+d.latex(page)+`$`, d.html()
	}
	return bundle
}

// Plain is text that is shown as it is, in a fixed-width font.
type Plain string

func (p Plain) text(limit int) string { return shorten(string(p), limit) }
func (p Plain) html() string          { return "<pre>" + escapeHTML(p.text(maxText)) + "</pre>" }

func (p Plain) latex(room room) string {
	var lines []string
	for line := range strings.SplitSeq(p.text(room.textLimit()), "\n") {
		lines = append(lines, Code(line).latex(room))
	}
	return stackLaTeX(lines, `\\`)
}

func (r room) textLimit() int {
	if r.terms == unlimited {
		return unlimited
	}
	return 10 * r.terms
}

// Picture is a drawing, with a description for readers who cannot see it.
type Picture struct {
	Description string
	SVG         string
	PNG         []byte
}

func (p Picture) text(int) string        { return p.Description }
func (p Picture) latex(room room) string { return Words(p.Description).latex(room) }

func (p Picture) html() string {
	return `<img alt="` + escapeAttribute(p.Description) + `" src="data:image/svg+xml;base64,` +
		base64.StdEncoding.EncodeToString([]byte(p.SVG)) + `">`
}

// Stack is documents under one another. Nil entries are skipped.
type Stack []Doc

func (s Stack) each(render func(Doc) string) (parts []string) {
	for _, d := range s {
		if d != nil {
			parts = append(parts, render(d))
		}
	}
	return parts
}

func (s Stack) text(limit int) string {
	return strings.Join(s.each(func(d Doc) string { return d.text(limit) }), "\n")
}

func (s Stack) latex(room room) string {
	return stackLaTeX(s.each(func(d Doc) string { return d.latex(room) }), `\\[1ex]`)
}

func (s Stack) html() string {
	return strings.Join(s.each(func(d Doc) string { return `<div style="margin:0.45em 0">` + d.html() + "</div>" }), "\n")
}

func stackLaTeX(lines []string, separator string) string {
	if len(lines) == 1 {
		return lines[0]
	}
	// The braces keep a line that starts with [ from being read as an argument of the separator.
	return `\begin{array}{l}{}` + strings.Join(lines, separator+" {}") + `\end{array}`
}

// styled is a line that HTML sets apart.
type styled struct {
	Formula
	style string
}

func (s styled) html() string { return `<div style="` + s.style + `">` + s.Formula.html() + "</div>" }

// Heading returns a title made of the parts, as for [Join].
func Heading(parts ...any) Doc { return styled{Join(parts...), "font-weight:600"} }

// Note returns a remark in smaller print made of the parts, as for [Join].
func Note(parts ...any) Doc {
	return styled{Join(parts...), "font-size:90%;opacity:0.8;max-width:52em"}
}
