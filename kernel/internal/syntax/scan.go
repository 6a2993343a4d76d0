package syntax

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	newlineToken
	indentToken
	dedentToken
	nameToken
	symbolToken // an operator, a bracket or a keyword
	intToken
	decimalToken
	stringToken      // its text is the prefix, in lower case
	superscriptToken // its text is the exponent, in plain digits
)

type token struct {
	Span
	kind    tokenKind
	newLine bool // first on its line, inside a bracket
	text    string
	inside  Span // of a string, between the quotes
}

var keywords = map[string]bool{
	"and": true, "as": true, "assert": true, "break": true, "class": true, "continue": true, "def": true,
	"del": true, "elif": true, "else": true, "except": true, "finally": true, "for": true, "from": true,
	"global": true, "if": true, "import": true, "in": true, "is": true, "lambda": true, "nonlocal": true,
	"not": true, "or": true, "pass": true, "raise": true, "return": true, "try": true, "while": true,
	"with": true, "yield": true,
}

// Keywords returns the reserved words, sorted.
func Keywords() []string { return slices.Sorted(maps.Keys(keywords)) }

// longSymbols has longer symbols before their prefixes.
var longSymbols = []string{
	"**=", "//=", "^^=", "<<=", ">>=", "...", "**", "//", "^^", "<<", ">>", "<=", ">=", "==", "!=", "+=", "-=",
	"*=", "/=", "%=", "^=", "&=", "|=", ":=", "->", "..", ".<",
}

const shortSymbols = "+-*/%^&|~<>=()[]{},:;.?@"

// printedSymbols are signs as they come from a typeset page.
var printedSymbols = map[rune]string{
	'−': "-", '–': "-", '‐': "-", '‑': "-", '·': "*", '⋅': "*", '∙': "*", '×': "*", '∗': "*", '÷': "/", '∕': "/",
	'≤': "<=", '≥': ">=", '≠': "!=", '…': "..", 'ˆ': "^", '∈': "in",
}

var superscripts = map[rune]byte{
	'⁰': '0', '¹': '1', '²': '2', '³': '3', '⁴': '4', '⁵': '5', '⁶': '6', '⁷': '7', '⁸': '8', '⁹': '9', '⁻': '-',
}

// A scanner makes tokens on demand, so that the first fault in the text is the one reported.
type scanner struct {
	f        *File
	text     string // the file's text, up to where scanning stops
	at       int
	inField  bool   // inside the braces of an f-string, where lines do not matter
	brackets []Span // those that are open
	indents  []int
	dedents  int // still to be given out
	midLine  bool
	last     token
}

func span(start, end int) Span { return Span{int32(start), int32(end)} }

func (s *scanner) fail(at Span, format string, args ...any) { panic(s.f.Errorf(at, format, args...)) }

func (s *scanner) failIncomplete(at Span, format string, args ...any) {
	err := s.f.Errorf(at, format, args...)
	err.Incomplete = !s.inField
	panic(err)
}

func (s *scanner) failIndent(at Span, message string, incomplete bool) {
	panic(&Error{File: s.f, Span: at, Name: "IndentationError", Message: message, Incomplete: incomplete})
}

func (s *scanner) byteAt(i int) byte {
	if i < len(s.text) {
		return s.text[i]
	}
	return 0
}

func (s *scanner) runeAt(i int) (rune, int) { return utf8.DecodeRuneInString(s.text[i:]) }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isNameStart(r rune) bool { return r == '_' || unicode.IsLetter(r) && r != 'ˆ' }

// IsNamePart reports whether r can be part of a name.
func IsNamePart(r rune) bool {
	return isNameStart(r) || unicode.IsDigit(r) || '₀' <= r && r <= '₉' || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// NormalName returns the one spelling of all the names that look like this one.
func NormalName(name string) string { return norm.NFKC.String(name) }

func isInvisible(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }

// skipBlanks passes spaces and a comment, and returns the width of the spaces.
func (s *scanner) skipBlanks() (width int) {
	for s.at < len(s.text) {
		r, size := s.runeAt(s.at)
		switch {
		case r == '\t':
			width += 8 - width%8
		case r == '#':
			if size = strings.IndexByte(s.text[s.at:], '\n'); size < 0 {
				size = len(s.text) - s.at
			}
		case r != '\n' && unicode.IsSpace(r):
			width++
		case !isInvisible(r):
			return width
		}
		s.at += size
	}
	return width
}

// startLine passes blank lines and compares the indentation with that of the open blocks. The first
// line sets the margin, so that code pasted from inside a block runs.
func (s *scanner) startLine() (indented bool) {
	width := s.skipBlanks()
	for s.byteAt(s.at) == '\n' {
		s.at++
		width = s.skipBlanks()
	}
	if s.indents == nil {
		s.indents = []int{width}
	}
	if s.at == len(s.text) {
		s.dedents, s.indents = len(s.indents)-1, s.indents[:1]
		return false
	}
	s.midLine = true
	if width > s.indents[len(s.indents)-1] {
		s.indents = append(s.indents, width)
		return true
	}
	for len(s.indents) > 1 && width < s.indents[len(s.indents)-1] {
		s.indents = s.indents[:len(s.indents)-1]
		s.dedents++
	}
	if len(s.indents) == 1 && width < s.indents[0] {
		s.indents[0] = width
	}
	if width != s.indents[len(s.indents)-1] {
		message := "this line's indentation matches no enclosing block"
		if strings.Contains(s.text[:s.at], "\n\t") {
			message += "; tabs and spaces are mixed, and a tab counts as 8 spaces"
		}
		s.failIndent(span(s.at, s.at+1), message, false)
	}
	return false
}

func (s *scanner) scan() token {
	s.last = s.scanNext()
	return s.last
}

func (s *scanner) scanNext() token {
	if !s.midLine && s.dedents == 0 && s.startLine() {
		return token{Span: span(s.at, s.at), kind: indentToken}
	}
	if s.dedents > 0 {
		s.dedents--
		return token{Span: span(s.at, s.at), kind: dedentToken}
	}
	newLine := false
	for {
		s.skipBlanks()
		if s.at == len(s.text) && len(s.brackets) > 0 {
			open := s.brackets[len(s.brackets)-1]
			s.failIncomplete(open, "'%s' was never closed", s.f.Source(open))
		}
		switch c := s.byteAt(s.at); {
		case s.at == len(s.text) && (!s.midLine || s.inField):
			return token{Span: span(s.at, s.at)}
		case c == '\n' && (len(s.brackets) > 0 || s.inField):
			s.at++
			newLine = true
		case c == '\n' || s.at == len(s.text):
			s.midLine = false
			return token{Span: span(s.at, s.at), kind: newlineToken}
		case c == '\\':
			slash := span(s.at, s.at+1)
			s.at++
			s.skipBlanks()
			if s.at >= len(s.text) || s.text[s.at:] == "\n" {
				s.failIncomplete(slash, "the line that ends in a backslash is not continued")
			}
			if s.text[s.at] != '\n' {
				s.fail(slash, "a backslash outside a string must end its line")
			}
			s.at++
		default:
			start := s.at
			t := s.word()
			t.Span, t.newLine = span(start, s.at), newLine
			return t
		}
	}
}

// word scans a token that has text.
func (s *scanner) word() token {
	r, size := s.runeAt(s.at)
	switch {
	case isDigit(s.text[s.at]), r == '.' && isDigit(s.byteAt(s.at+1)) && !s.touchesValue():
		return s.number()
	case isNameStart(r):
		return s.name()
	case closingQuotes(r) != "":
		return s.quoted("")
	case r < utf8.RuneSelf && strings.ContainsRune(shortSymbols+"!", r):
		return s.symbol()
	case superscripts[r] != 0:
		var digits []byte
		for ; superscripts[r] != 0; r, size = s.runeAt(s.at) {
			digits = append(digits, superscripts[r])
			s.at += size
		}
		return token{kind: superscriptToken, text: string(digits)}
	case printedSymbols[r] != "":
		s.at += size
		if text := printedSymbols[r]; (text == "-" || text == "*") && s.byteAt(s.at) == '=' {
			s.at++
			return token{kind: symbolToken, text: text + "="}
		}
		return token{kind: symbolToken, text: printedSymbols[r]}
	case r == '∞':
		s.at += size
		return token{kind: nameToken, text: "Infinity"}
	case r == utf8.RuneError && size == 1:
		s.fail(span(s.at, s.at+1), "the text is not valid UTF-8")
	}
	s.fail(span(s.at, s.at+size), "the character %q (%U) has no meaning here", r, r)
	return token{}
}

// touchesValue reports whether a name or closing bracket ends just here, as in R.0.
func (s *scanner) touchesValue() bool {
	return int(s.last.End) == s.at && (s.last.kind == nameToken || s.last.is(")") || s.last.is("]"))
}

func (t token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

func (s *scanner) name() token {
	start := s.at
	r, size := s.runeAt(s.at)
	for ; IsNamePart(r); r, size = s.runeAt(s.at) {
		s.at += size
	}
	text := NormalName(s.text[start:s.at])
	if closingQuotes(r) != "" {
		switch prefix := strings.ToLower(text); prefix {
		case "r", "f", "u", "rf", "fr":
			return s.quoted(prefix)
		}
	}
	if keywords[text] && !s.last.is(".") {
		return token{kind: symbolToken, text: text}
	}
	return token{kind: nameToken, text: text}
}

func (s *scanner) symbol() token {
	text := s.text[s.at : s.at+1]
	if strings.IndexByte("=*/^<>.", s.byteAt(s.at+1)) >= 0 {
		for _, long := range longSymbols {
			if strings.HasPrefix(s.text[s.at:], long) {
				text = long
				break
			}
		}
	}
	at := span(s.at, s.at+len(text))
	s.at += len(text)
	switch text {
	case "!":
		s.fail(at, "'!' has no meaning here; write factorial(n), or 'not' to negate")
	case "**=":
		text = "^="
	case "(", "[", "{":
		s.brackets = append(s.brackets, at)
	case ")", "]", "}":
		if len(s.brackets) == 0 {
			s.fail(at, "'%s' closes nothing", text)
		}
		open := s.f.Source(s.brackets[len(s.brackets)-1])
		if !strings.Contains("() [] {}", open+text) {
			s.fail(at, "'%s' does not match the opening '%s'", text, open)
		}
		s.brackets = s.brackets[:len(s.brackets)-1]
	}
	return token{kind: symbolToken, text: text}
}
