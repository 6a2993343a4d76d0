package display

import (
	"strings"
	"unicode/utf8"
)

// proseWidth is the length of a line of plain text.
const proseWidth = 96

// paragraph is running text with formulas in it.
type paragraph struct{ Formula }

// Paragraph returns running text. In the template, which must not come from a user, text between dollar
// signs is read by [Expr], and each {} stands for the next of the values, read by [Of].
func Paragraph(template string, values ...any) Doc { return paragraph{Sentence(template, values...)} }

// Sentence is [Paragraph] for a part of a line or a cell of a table.
func Sentence(template string, values ...any) Formula {
	var parts []any
	for i, piece := range strings.Split(template, "$") {
		if i%2 == 1 {
			parts = append(parts, Expr(piece))
			continue
		}
		for j, words := range strings.Split(piece, "{}") {
			if j > 0 {
				parts, values = append(parts, values[0]), values[1:]
			}
			parts = append(parts, words)
		}
	}
	return Join(parts...)
}

func (p paragraph) html() string {
	return `<div style="max-width:52em;line-height:1.6">` + p.Formula.html() + "</div>"
}

// text fills lines, and breaks no formula that fits in one.
func (p paragraph) text(limit int) string {
	var lines []string
	line := ""
	for _, word := range strings.Fields(p.glued(limit)) {
		if line != "" && utf8.RuneCountInString(line)+utf8.RuneCountInString(word) >= proseWidth {
			lines, line = append(lines, line), ""
		}
		line = strings.TrimPrefix(line+" "+word, " ")
	}
	return strings.ReplaceAll(strings.Join(append(lines, line), "\n"), glue, " ")
}

// glue stands for a space at which no line may break.
const glue = "\x00"

func (f Formula) glued(limit int) string {
	if f.words || !f.hasWords() {
		text := f.text(limit)
		if !f.words && len(text) <= proseWidth {
			return strings.ReplaceAll(text, " ", glue)
		}
		return text
	}
	var text strings.Builder
	for _, part := range f.parts {
		text.WriteString(part.glued(limit))
	}
	return text.String()
}

// inset is a document set in from the margin.
type inset struct{ Doc }

// Inset sets a formula or a table apart from the text around it.
func Inset(d Doc) Doc { return inset{d} }

func (d inset) text(limit int) string {
	const margin = "    "
	text := d.Doc.text(limit)
	if _, isFormula := d.Doc.(Formula); isFormula {
		text = strings.Join(wrapText(text, proseWidth), "\n")
	}
	return margin + strings.ReplaceAll(text, "\n", "\n"+margin)
}

func (d inset) latex(room room) string { return `\quad ` + d.Doc.latex(room) }
func (d inset) html() string {
	return `<div style="margin:0.7em 0 0.7em 2em">` + d.Doc.html() + "</div>"
}

// Columns returns rows of cells with no rules, such as equations with their reasons.
func Columns(rows ...[]Formula) Doc { return Table{Rows: rows, unruled: true} }

// section is a heading with space above it.
type section struct{ Doc }

// Section is [Heading] for a part of a document that is not its first.
func Section(parts ...any) Doc { return section{Heading(parts...)} }

func (s section) text(limit int) string { return "\n" + s.Doc.text(limit) }
func (s section) html() string          { return `<div style="margin-top:1.1em">` + s.Doc.html() + "</div>" }
