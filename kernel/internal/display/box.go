package display

import (
	"slices"
	"strings"
)

// box is a piece of typeset mathematics with an estimate of its size. A line breaks between boxes, and
// inside one only if it is too wide for a line of its own.
type box struct {
	latex string // the unbroken form; if empty, that is the parts in a row
	parts []box  // the form to break up
	width int    // in tenths of an em
	terms int    // a measure of the work for MathJax
	tall  bool   // needs brackets that stretch
	kind  boxKind
}

type boxKind int

const (
	ordinary  boxKind = iota
	attached          // stays on the line of the box before it
	leading           // stays on the line of the box after it
	inline            // its parts join the run around it
	sum               // later lines are indented
	multiline         // each part takes a new line, unless all fit one
)

const (
	digitWidth    = 5
	letterWidth   = 6
	operatorWidth = 13
	indentWidth   = 10
)

func symbol(latex string, width int) box { return box{latex: latex, width: width} }

func operator(latex string) box {
	return box{latex: " " + latex + " ", width: operatorWidth, kind: leading}
}

func (b box) as(kind boxKind) box {
	b.kind = kind
	return b
}

func group(parts ...box) box {
	b := box{parts: parts}
	for _, part := range parts {
		b.width, b.terms, b.tall = b.width+part.width, b.terms+part.terms, b.tall || part.tall
	}
	return b
}

// run is a group that fills the current line before it starts another, as prose does.
func run(parts ...box) box { return group(parts...).as(inline) }

func gap(count int, noun string) box {
	note := leftOut(count, noun)
	return symbol(`\cdots\text{(`+note+`)}\cdots `, digitWidth*len(note)+34)
}

// separated gives long items a line each, and lets short ones share.
func separated(items []box, separator box) box {
	items = slices.Clone(items)
	for i := range len(items) - 1 {
		items[i] = group(items[i], separator.as(attached))
	}
	b := group(items...)
	if b.width > 100*len(items) {
		b.kind = multiline
	}
	return b
}

func bracketed(opening, inside, closing box) box {
	b := group(opening.as(leading), inside, closing.as(attached))
	if inside.tall && isDelimiter(opening.latex) && isDelimiter(closing.latex) {
		b.latex = `\left` + opening.latex + inside.flat() + `\right` + closing.latex
	}
	return b
}

func isDelimiter(latex string) bool {
	return slices.Contains([]string{"(", ")", "[", "]", `\{`, `\}`, `\langle `, `\rangle `}, latex)
}

func scripted(base box, mark string, small box) box {
	suffix := symbol(mark+"{"+small.flat()+"}", small.width*3/4)
	return group(base, suffix.as(attached))
}

func (b box) flat() string {
	if b.latex != "" || b.parts == nil {
		return b.latex
	}
	var latex strings.Builder
	b.writeFlat(&latex)
	return latex.String()
}

func (b box) writeFlat(latex *strings.Builder) {
	if b.latex != "" {
		latex.WriteString(b.latex)
		return
	}
	for _, part := range b.parts {
		part.writeFlat(latex)
	}
}

// layout returns the LaTeX of b, broken into lines no wider than width.
func (b box) layout(width int) string {
	if b.width <= width || width == unlimited {
		return b.flat()
	}
	l := lines{width: width, bound: true}
	l.place(b)
	if len(l.done) == 0 {
		return l.current.String()
	}
	return `\begin{aligned}&` + strings.Join(append(l.done, l.current.String()), `\\ &`) + `\end{aligned}`
}

type lines struct {
	width, used int
	indented    bool
	inList      bool
	bound       bool // the next box must stay on this line
	done        []string
	current     strings.Builder
}

func (l *lines) place(b box) {
	fitsAlone := b.width <= l.width-indentWidth && b.kind != inline
	switch {
	case l.used+b.width <= l.width || b.kind == attached:
	case !l.bound && (fitsAlone || b.parts == nil):
		l.newLine()
	case b.parts != nil:
		l.placeParts(b)
		return
	}
	b.writeFlat(&l.current)
	l.used, l.bound = l.used+b.width, b.kind == leading
}

func (l *lines) placeParts(b box) {
	defer func(indented bool) { l.indented = indented }(l.indented)
	l.indented, l.inList = l.indented || b.kind == sum, l.inList || b.kind == multiline
	for i, part := range b.parts {
		if b.kind == multiline && i > 0 {
			l.newLine()
		}
		l.place(part)
	}
}

func (l *lines) newLine() {
	l.done, l.used, l.bound = append(l.done, l.current.String()), 0, true
	l.current.Reset()
	if l.indented {
		l.current.WriteString(`\quad{}`)
		l.used = indentWidth
	} else if l.inList {
		l.current.WriteString(`\;\,`) // clears the opening bracket
	} else {
		l.current.WriteString("{}")
	}
}

// estimateWidth counts what LaTeX would print: a command as one symbol, and grouping as nothing.
func estimateWidth(latex string) (width int) {
	inCommand := false
	for _, c := range latex {
		switch {
		case c == '\\':
			inCommand, width = true, width+digitWidth
		case inCommand && ('a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'):
		case strings.ContainsRune("{}^_ ", c):
			inCommand = false
		default:
			inCommand, width = false, width+letterWidth
		}
	}
	return width
}
