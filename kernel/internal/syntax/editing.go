package syntax

import (
	"errors"
	"slices"
	"strings"
)

// This file answers the questions of an editor, about code that may be unfinished.

// NeedsMore reports whether a prompt should wait for another line, and how that line should be indented.
// As in Python, a block goes on until a blank line. The error is that of code which no line can mend.
func NeedsMore(code string) (more bool, indent string, err error) {
	last := code[strings.LastIndexByte(code, '\n')+1:]
	text := strings.TrimSpace(last)
	indent = last[:len(last)-len(strings.TrimLeft(last, " \t"))]
	file, err := Parse("", code)
	if fault, ok := errors.AsType[*Error](err); ok {
		if fault.Incomplete && strings.HasSuffix(text, ":") {
			indent += "    "
		}
		return fault.Incomplete, indent, err
	}
	if len(file.Body) == 0 || text == "" {
		return false, "", nil
	}
	switch s := file.Body[len(file.Body)-1].(type) {
	case *If, *For, *While, *Try, *Def:
		return indent != "", indent, nil
	case *Time:
		return indent != "" || strings.HasPrefix(file.Source(s.Span), "%%"), indent, nil
	}
	return false, "", nil
}

// A Place describes the code around a cursor.
type Place struct {
	Start, Cursor int    // in code points: where the name at the cursor starts, and the cursor
	Prefix, Word  string // that name up to the cursor, and all of it
	Receiver      string // the expression before the name, if a dot is between them
	Callee        string // the function of the innermost open call
	InText        bool   // in a string or a comment
}

// Locate describes the code around a cursor, which counts code points.
func Locate(code string, cursor int) Place {
	text := []rune(code)
	cursor = max(0, min(cursor, len(text)))
	start, end := cursor, cursor
	for start > 0 && IsNamePart(text[start-1]) {
		start--
	}
	for start < cursor && !isNameStart(text[start]) { // the 2 of 2x
		start++
	}
	for end < len(text) && IsNamePart(text[end]) {
		end++
	}
	p := Place{Start: start, Cursor: cursor, Prefix: NormalName(string(text[start:cursor])), Word: string(text[start:end])}

	// openers maps each closing bracket or quote to its opening one.
	openers, open, quote := map[int]int{}, []int(nil), -1
	for i := 0; i < start; i++ {
		switch r := text[i]; {
		case quote >= 0 && r == '\\':
			i++
		case quote >= 0:
			if r == '\n' || strings.ContainsRune(closingQuotes(text[quote]), r) {
				openers[i], quote = quote, -1
			}
		case r == '#' || closingQuotes(r) != "":
			quote = i
		case strings.ContainsRune("([{", r):
			open = append(open, i)
		case strings.ContainsRune(")]}", r) && len(open) > 0:
			openers[i], open = open[len(open)-1], open[:len(open)-1]
		}
	}
	operandBefore := func(end int) string {
		i := end
		for i > 0 {
			if opener, ok := openers[i-1]; ok && text[i-1] != '\n' {
				i = opener
			} else if IsNamePart(text[i-1]) || text[i-1] == '.' && (i < 2 || text[i-2] != '.') {
				i--
			} else {
				break
			}
		}
		return string(text[i:end])
	}
	p.InText = quote >= 0
	if start > 1 && text[start-1] == '.' && text[start-2] != '.' {
		p.Receiver = operandBefore(start - 1)
	}
	for _, i := range slices.Backward(open) {
		if text[i] == '(' && p.Callee == "" {
			p.Callee = operandBefore(i)
		}
	}
	return p
}

// IsInert reports whether source is one expression that only looks things up, and so is safe to evaluate.
func IsInert(source string) bool {
	file, err := Parse("", source)
	if err != nil || len(file.Body) != 1 {
		return false
	}
	s, ok := file.Body[0].(*ExprStmt)
	return ok && isInert(s.X)
}

func isInert(e Expr) bool {
	switch e := e.(type) {
	case *Name, *Int, *Decimal, *String:
		return true
	case *Paren:
		return isInert(e.X)
	case *Unary:
		return isInert(e.X)
	case *Attribute:
		return isInert(e.X)
	case *Generator:
		return isInert(e.X)
	case *Index:
		switch key := e.Key.(type) { // not a name, which QQ[x] would bind
		case *Int, *String, *Unary:
			return isInert(e.X) && isInert(key)
		}
	case *Collection:
		return !slices.ContainsFunc(e.Items, func(item Expr) bool { return !isInert(item) })
	}
	return false
}
