package display

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Table is rows of cells between horizontal rules. All parts but Rows may be missing, and a row may be short.
type Table struct {
	Header []Formula
	Align  string // l, c or r for each column; l where missing
	Rows   [][]Formula
	Footer []Formula // a last row under its own rule, such as totals

	unruled bool
}

// Fact is a label with its value, both read by [Of].
type Fact struct{ Label, Value any }

// Facts returns labels and their values in two columns.
func Facts(facts ...Fact) Doc {
	t := Table{unruled: true}
	for _, fact := range facts {
		t.Rows = append(t.Rows, Row(fact.Label, fact.Value))
	}
	return t
}

// grid is a table cut down to what is shown, with every row at full length.
type grid struct {
	rows    [][]Formula
	ruled   []bool // whether a rule goes above row i; the last entry is for the bottom
	align   string
	omitted string // a note on what is left out
}

func (t Table) grid(whole bool) grid {
	var g grid
	body := t.Rows
	if !whole && len(body) > maxRows {
		g.omitted = "(" + leftOut(len(body)-50, "row") + ")"
		body = slices.Concat(body[:40], [][]Formula{{TeX("…", `\vdots`)}}, body[len(body)-10:])
	}
	for _, section := range [][][]Formula{{t.Header}, body, {t.Footer}} {
		for i, row := range section {
			if row != nil {
				g.rows, g.ruled = append(g.rows, row), append(g.ruled, i == 0 && !t.unruled)
			}
		}
	}
	g.ruled = append(g.ruled, !t.unruled)
	columns := 1
	for _, row := range g.rows {
		columns = max(columns, len(row))
	}
	for i, row := range g.rows {
		g.rows[i] = slices.Concat(row, make([]Formula, columns-len(row)))
	}
	g.align = (t.Align + strings.Repeat("l", columns))[:columns]
	return g
}

func (t Table) text(limit int) string {
	g := t.grid(limit == unlimited)
	if limit != unlimited {
		limit = max(limit/max(len(g.rows), 1), 400)
	}
	cells := make([][]string, len(g.rows))
	for i, row := range g.rows {
		for _, cell := range row {
			cells[i] = append(cells[i], cell.text(limit))
		}
	}
	rows, width := alignText(cells, g.align, "  ")
	var lines []string
	for i, row := range rows {
		if i > 0 && g.ruled[i] {
			lines = append(lines, strings.Repeat("-", width))
		}
		lines = append(lines, strings.TrimRight(row, " "))
	}
	if g.omitted != "" {
		lines = append(lines, g.omitted)
	}
	return strings.Join(lines, "\n")
}

// alignText pads cells to the width of their column, wrapping any that is very long.
func alignText(cells [][]string, align, separator string) (rows []string, width int) {
	widths, wrapped := make([]int, len(align)), make([][][]string, len(cells))
	for i, row := range cells {
		for j, cell := range row {
			lines := wrapText(cell, max(48, 150/len(align)))
			wrapped[i] = append(wrapped[i], lines)
			for _, line := range lines {
				widths[j] = max(widths[j], utf8.RuneCountInString(line))
			}
		}
	}
	for _, row := range wrapped {
		var lines []string
		for at := 0; slices.ContainsFunc(row, func(cell []string) bool { return at < len(cell) }); at++ {
			padded := make([]string, len(row))
			for j, cell := range row {
				if at < len(cell) {
					padded[j] = cell[at]
				}
				padding := widths[j] - utf8.RuneCountInString(padded[j])
				before := map[byte]int{'c': padding / 2, 'r': padding}[align[j]]
				padded[j] = strings.Repeat(" ", before) + padded[j] + strings.Repeat(" ", padding-before)
			}
			line := strings.Join(padded, separator)
			lines, width = append(lines, strings.TrimRight(line, " ")), utf8.RuneCountInString(line)
		}
		rows = append(rows, strings.Join(lines, "\n"))
	}
	return rows, width
}

// wrapText breaks at spaces only, so that no number is cut.
func wrapText(text string, width int) (lines []string) {
	for line := range strings.SplitSeq(text, "\n") {
		for len(line) > width && utf8.RuneCountInString(line[:min(len(line), 4*width+4)]) > width {
			at := strings.LastIndexByte(line[:width+1], ' ')
			if at <= 2 {
				if at = strings.IndexByte(line[width:], ' ') + width; at < width {
					break
				}
			}
			lines, line = append(lines, line[:at]), " "+line[at:]
		}
		lines = append(lines, line)
	}
	return lines
}

// rooms shares a room among the columns: narrow ones keep their width, and wide ones split the rest.
func (g grid) rooms(total room) []room {
	rooms := slices.Repeat([]room{total}, len(g.align))
	if total.width == unlimited {
		return rooms
	}
	const columnGap, leastWidth = 12, 50
	terms, natural, order := max(2*total.terms/max(len(g.rows), 1), 12), make([]int, len(rooms)), make([]int, len(rooms))
	terms = min(terms, total.terms/2)
	for j := range rooms {
		order[j] = j
		for _, row := range g.rows {
			natural[j] = max(natural[j], row[j].box(terms).width)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(natural[a], natural[b]) })
	left := total.width - columnGap*(len(rooms)-1)
	for done, j := range order {
		rooms[j] = room{min(natural[j], max(left/(len(rooms)-done), leastWidth)), terms}
		left -= rooms[j].width
	}
	return rooms
}

func (t Table) latex(total room) string {
	g := t.grid(total.terms == unlimited)
	rooms := g.rooms(total)
	var latex strings.Builder
	fmt.Fprintf(&latex, `\begin{array}{%s}`, g.align)
	for i, row := range g.rows {
		if g.ruled[i] {
			latex.WriteString(`\hline `)
		}
		for j, cell := range row {
			latex.WriteString(map[bool]string{true: "{}", false: " & "}[j == 0] + cell.latex(rooms[j]))
		}
		latex.WriteString(` \\ `)
	}
	if !t.unruled {
		latex.WriteString(`\hline `)
	}
	latex.WriteString(`\end{array}`)
	if g.omitted != "" {
		return stackLaTeX([]string{latex.String(), Words(g.omitted).latex(total)}, `\\`)
	}
	return latex.String()
}

// html sets styles inline, since a notebook drops style sheets, and takes its colours from the theme.
func (t Table) html() string {
	const htmlWidth = 470 // the words of a table are narrower in HTML
	g := t.grid(false)
	rooms := g.rooms(room{htmlWidth, maxTerms})
	var html strings.Builder
	html.WriteString(`<table style="border-collapse:collapse;table-layout:auto;font-size:100%;margin:0">`)
	for i, row := range g.rows {
		tag, style := "td", "padding:0.3em 0.6em;vertical-align:middle;max-width:none"
		if t.unruled {
			style = "padding:0.15em 1.4em 0.15em 0;vertical-align:baseline;max-width:none"
		}
		if i == 0 && t.Header != nil {
			tag, style = "th", style+";font-weight:600"
		}
		if g.ruled[i] {
			style += ";border-top:1px solid"
		}
		if i == len(g.rows)-1 && !t.unruled {
			style += ";border-bottom:1px solid"
		}
		html.WriteString("\n" + `<tr style="background:transparent">`)
		for j, cell := range row {
			align := map[byte]string{'l': "left", 'c': "center", 'r': "right"}[g.align[j]]
			fmt.Fprintf(&html, `<%s style="%s;text-align:%s">%s</%[1]s>`, tag, style, align, cell.htmlIn(rooms[j]))
		}
		html.WriteString("</tr>")
	}
	html.WriteString("\n</table>")
	if g.omitted != "" {
		html.WriteString(Note(g.omitted).html())
	}
	return html.String()
}
