// Package syntax turns the text of a cell or script into a tree.
//
// The language is a small Python with Sage's notation and with polynomials as they are printed; see
// docs/language.md. source.go tidies pasted text and locates errors, scan.go and literal.go make
// tokens, statement.go, expression.go and bracket.go parse them, and tree.go declares the result.
package syntax

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// The limits on a source text.
const (
	MaxNesting = 500      // brackets, blocks and operators inside one another
	MaxSize    = 64 << 20 // bytes
)

// A Span is a range of bytes in the text of a [File].
type Span struct{ Start, End int32 }

// Where returns s, so that every node that embeds a Span can be asked for it.
func (s Span) Where() Span { return s }

// A File is a parsed cell or script.
type File struct {
	Name  string
	Text  string // tidied, with its lines where they were
	Body  []Stmt
	Quiet bool // the last statement ends in a semicolon
}

// Source returns the text of s.
func (f *File) Source(s Span) string { return f.Text[s.Start:s.End] }

// Excerpt returns the number of the line on which s starts, that line, and a line of marks under s.
// A long line is cut down to the part around s.
func (f *File) Excerpt(s Span) (number int, line, marks string) {
	const margin, widest = 60, 80
	start := min(int(s.Start), len(f.Text))
	first := strings.LastIndexByte(f.Text[:start], '\n') + 1
	rest, _, _ := strings.Cut(f.Text[start:], "\n")
	before := []rune(strings.TrimLeft(f.Text[first:start], " \t"))
	if len(before) > margin {
		before = append([]rune("..."), before[len(before)-margin:]...)
	}
	width := min(utf8.RuneCountInString(rest[:min(len(rest), max(int(s.End)-start, 0))]), widest)
	after := []rune(rest)
	if len(after) > width+margin {
		after = append(after[:width+margin], []rune("...")...)
	}
	line = strings.ReplaceAll(string(before)+string(after), "\t", " ")
	marks = strings.Repeat(" ", len(before)) + strings.Repeat("^", max(width, 1))
	return strings.Count(f.Text[:first], "\n") + 1, line, marks
}

// An Error is a fault in the source.
type Error struct {
	File *File
	Span
	Name       string // SyntaxError or IndentationError
	Message    string
	Incomplete bool // more lines could mend it
}

func (e *Error) Error() string { return e.Message }

// Errorf returns a SyntaxError at s.
func (f *File) Errorf(s Span, format string, args ...any) *Error {
	return &Error{File: f, Span: s, Name: "SyntaxError", Message: fmt.Sprintf(format, args...)}
}

// Parse parses a cell or script. An error is an [*Error].
func Parse(name, text string) (file *File, err error) {
	f := &File{Name: name}
	if len(text) > MaxSize {
		return nil, f.Errorf(Span{}, "the input is longer than the limit of %d MB", MaxSize>>20)
	}
	f.Text = tidy(text)
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Error:
			file, err = nil, r
		default:
			panic(r)
		}
	}()
	p := newParser(f, 0, len(f.Text), false)
	f.Body = p.file()
	return f, nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// tidy undoes what saving and pasting do to a text, without moving any line.
func tidy(text string) string {
	text = strings.TrimPrefix(text, "\ufeff")
	if strings.ContainsRune(text, '\r') {
		text = lineEnds.Replace(text)
	}
	return stripPrompts(text)
}

var prompt = regexp.MustCompile(`^[ \t\x{a0}]*(sage:|\.\.\.\.:|>>>|\.\.\.)([ \x{a0}]|$)`)

// stripPrompts recognizes a pasted session by a prompt on its first line of code. It removes the
// prompts, and blanks the lines that have none, which are the old output.
func stripPrompts(text string) string {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "sage:") || strings.HasPrefix(line, ">>>") {
			break
		}
		if line != "" && line[0] != '#' {
			return text
		}
	}
	lines := strings.Split(text, "\n")
	inCode := false
	for i, line := range lines {
		m := prompt.FindStringSubmatch(line)
		switch {
		case m != nil && (inCode || m[1][0] != '.'):
			lines[i], inCode = line[len(m[0]):], true
		case strings.HasPrefix(strings.TrimSpace(line), "sage:"):
			_, lines[i], _ = strings.Cut(line, "sage:")
			inCode = true
		default:
			lines[i], inCode = "", false
		}
	}
	return strings.Join(lines, "\n")
}
