package display

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Matrix returns a matrix in round brackets. Its text is a list of rows, one to a line, after the given
// prefix and before a closing bracket, as in "matrix(QQ, [[1, 2],\n [3, 4]])" for the prefix "matrix(QQ, ".
// Only entries that are shown are asked for.
func Matrix(prefix string, rows, columns int, entry func(i, j int) Formula) Formula {
	m := matrix{prefix, rows, columns, entry}
	return Formula{plain: m.text, typeset: m.box}
}

type matrix struct {
	prefix        string
	rows, columns int
	entry         func(i, j int) Formula
}

// shownIndices lists at most about most of the n indices, with -1 for those left out.
func shownIndices(n, most int) (indices []int) {
	for i := 0; i < n; i++ {
		if n > most && i == max(most-2, 1) {
			indices, i = append(indices, -1), n-1
		}
		indices = append(indices, i)
	}
	return indices
}

func (m matrix) text(limit int) string {
	most, share := unlimited, unlimited
	if limit != unlimited {
		most = 40
		share = max(limit/max(min(m.rows, most)*min(m.columns, most), 1), 200)
	}
	rows, columns := shownIndices(m.rows, most), shownIndices(m.columns, most)
	cells, widths := make([][]string, len(rows)), make([]int, len(columns))
	for a, i := range rows {
		for b, j := range columns {
			cell := "…"
			if i >= 0 && j >= 0 {
				cell = m.entry(i, j).text(share)
			}
			cells[a], widths[b] = append(cells[a], cell), min(max(widths[b], utf8.RuneCountInString(cell)), 60)
		}
	}
	lines := make([]string, len(rows))
	for a, row := range cells {
		for b, cell := range row {
			row[b] = fmt.Sprintf("%*s", widths[b], cell)
		}
		lines[a] = "[" + strings.Join(row, ", ") + "]"
	}
	text := m.prefix + "[" + strings.Join(lines, ",\n"+strings.Repeat(" ", min(utf8.RuneCountInString(m.prefix), 24)+1)) + "])"
	if m.rows > most || m.columns > most {
		text += fmt.Sprintf("\n(%d × %d, middle left out)", m.rows, m.columns)
	}
	return text
}

func (m matrix) box(terms int) box {
	if m.rows == 0 || m.columns == 0 {
		return symbol(fmt.Sprintf(`(\,)_{%d \times %d}`, m.rows, m.columns), 30)
	}
	if terms == unlimited {
		return m.excerpt(m.rows, m.columns, room{unlimited, unlimited})
	}
	// Narrow the excerpt until it fits the page; the few columns that are left break into lines.
	for columns := min(m.columns, 24); ; columns-- {
		rows := min(m.rows, 24)
		cell := room{pageWidth - 40, max(2*terms/(rows*columns), 8)}
		if columns <= 4 && m.excerpt(rows, columns, cell).width > pageWidth {
			cell.width = (pageWidth-50)/columns - indentWidth
		}
		if b := m.excerpt(rows, columns, cell); b.width <= pageWidth || columns <= 4 {
			return b
		}
	}
}

func (m matrix) excerpt(mostRows, mostColumns int, cell room) box {
	rows, columns := shownIndices(m.rows, mostRows), shownIndices(m.columns, mostColumns)
	b, widths, lines := box{tall: true, width: 10}, make([]int, len(columns)), make([]string, len(rows))
	for a, i := range rows {
		cells := make([]string, len(columns))
		for c, j := range columns {
			var entry box
			switch {
			case i >= 0 && j >= 0:
				entry = m.entry(i, j).box(cell.terms)
			case j >= 0:
				entry = symbol(`\vdots`, 3)
			case i >= 0:
				entry = symbol(`\cdots`, 12)
			}
			cells[c], widths[c], b.terms = entry.layout(cell.width), max(widths[c], min(entry.width, cell.width)), b.terms+1+entry.terms
		}
		lines[a] = "{}" + strings.Join(cells, " & ")
	}
	for _, width := range widths {
		b.width += width + indentWidth
	}
	b.latex = `\left(\begin{array}{` + strings.Repeat("c", len(columns)) + "}" + strings.Join(lines, ` \\ `) + `\end{array}\right)`
	if slices.Contains(rows, -1) || slices.Contains(columns, -1) {
		b.latex = fmt.Sprintf(`\underset{%d \times %d\text{, middle left out}}{%s}`, m.rows, m.columns, b.latex)
	}
	return b
}
