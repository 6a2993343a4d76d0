package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

var basePrefixes = map[byte]int{'x': 16, 'o': 8, 'b': 2}

func isDigitIn(c byte, base int) bool {
	if base == 16 && 'a' <= c|0x20 && c|0x20 <= 'f' {
		return true
	}
	return isDigit(c) && int(c-'0') < base
}

func (s *scanner) digits(base int) {
	for isDigitIn(s.byteAt(s.at), base) || s.byteAt(s.at) == '_' && isDigitIn(s.byteAt(s.at+1), base) {
		s.at++
	}
}

func (s *scanner) exponentAt(i int) bool {
	if s.byteAt(i)|0x20 != 'e' {
		return false
	}
	c := s.byteAt(i + 1)
	return isDigit(c) || (c == '+' || c == '-') && isDigit(s.byteAt(i+2))
}

// number scans a number, and stops short of what follows it in 2x, 1..5 and 12.factor().
func (s *scanner) number() token {
	start, kind := s.at, intToken
	base := basePrefixes[s.byteAt(s.at+1)|0x20]
	switch {
	case s.text[s.at] == '0' && base != 0 && isDigitIn(s.byteAt(s.at+2), base):
		s.at += 2
		s.digits(base)
	case s.last.is("."):
		s.digits(10)
	default:
		s.digits(10)
		if s.byteAt(s.at) == '.' && s.byteAt(s.at+1) != '.' {
			if r, _ := s.runeAt(s.at + 1); !isNameStart(r) || s.exponentAt(s.at+1) {
				s.at++
				s.digits(10)
				kind = decimalToken
			}
		}
		if s.exponentAt(s.at) {
			s.at += 2
			s.digits(10)
			kind = decimalToken
		}
	}
	return token{kind: kind, text: strings.ReplaceAll(s.text[start:s.at], "_", "")}
}

func intLiteral(t token) *Int {
	if len(t.text) > 2 && !isDigit(t.text[1]) {
		return &Int{t.Span, t.text[2:], basePrefixes[t.text[1]|0x20]}
	}
	return &Int{t.Span, t.text, 10}
}

// closingQuotes returns the characters that end a string opened by r; none if r is not a quote.
func closingQuotes(r rune) string {
	switch r {
	case '\'':
		return "'"
	case '"':
		return `"`
	case '‘', '’', '‚':
		return "’‘'"
	case '“', '”', '„':
		return `”“"`
	}
	return ""
}

func (s *scanner) quoted(prefix string) token {
	r, size := s.runeAt(s.at)
	open, closers := span(s.at, s.at+size), closingQuotes(r)
	closesAt := func(i, count int) (end int, ok bool) {
		for range count {
			r, size := s.runeAt(i)
			if size == 0 || r == utf8.RuneError || !strings.ContainsRune(closers, r) {
				return 0, false
			}
			i += size
		}
		return i, true
	}
	count := 1
	if end, ok := closesAt(s.at+size, 2); ok {
		count, size = 3, end-s.at
	}
	s.at += size
	for start := s.at; ; {
		if end, ok := closesAt(s.at, count); ok {
			inside := span(start, s.at)
			if !utf8.ValidString(s.f.Source(inside)) {
				s.fail(inside, "the text is not valid UTF-8")
			}
			s.at = end
			return token{kind: stringToken, text: prefix, inside: inside}
		}
		switch c := s.byteAt(s.at); {
		case s.at == len(s.text) && count == 3:
			s.failIncomplete(open, "this string is never closed")
		case s.at == len(s.text), c == '\n' && count == 1:
			s.fail(open, "this string is not closed on its line")
		case c == '\\':
			s.at++
		}
		_, size = s.runeAt(s.at)
		s.at += size
	}
}

// escape appends the meaning of the backslash at i, and returns where the text goes on.
func (p *parser) escape(b *strings.Builder, i, end int) int {
	text := p.text[i:end]
	if len(text) > 1 {
		switch c := text[1]; {
		case c == '\n':
			return i + 2
		case c == '\'' || c == '"':
			b.WriteByte(c)
			return i + 2
		case isDigitIn(c, 8):
			n := 2
			for n < min(4, len(text)) && isDigitIn(text[n], 8) {
				n++
			}
			code, _ := strconv.ParseInt(text[1:n], 8, 32)
			b.WriteRune(rune(code))
			return i + n
		case strings.IndexByte(`abfnrtvxuU\`, c) >= 0:
			r, _, tail, err := strconv.UnquoteChar(text, 0)
			if err != nil {
				p.fail(span(i, i+2), `\%c must be followed by a character code; for a backslash, write r"..."`, c)
			}
			b.WriteRune(r)
			return end - len(tail)
		}
	}
	b.WriteByte('\\')
	return i + 1
}

// strings parses adjacent string literals as one.
func (p *parser) strings() Expr {
	start := p.tok.Start
	var parts []Expr
	for p.tok.kind == stringToken {
		t := p.next()
		parts = append(parts, p.stringParts(int(t.inside.Start), int(t.inside.End), t.text)...)
	}
	var b strings.Builder
	for _, part := range parts {
		plain, ok := part.(*String)
		if !ok {
			return &FString{p.from(start), parts}
		}
		b.WriteString(plain.Value)
	}
	return &String{p.from(start), b.String()}
}

func (p *parser) stringParts(i, end int, prefix string) (parts []Expr) {
	raw, formatted := strings.Contains(prefix, "r"), strings.Contains(prefix, "f")
	at := span(i, end)
	var b strings.Builder
	for i < end {
		switch c := p.text[i]; {
		case c == '\\' && !raw:
			i = p.escape(&b, i, end)
		case !formatted || c != '{' && c != '}':
			b.WriteByte(c)
			i++
		case i+1 < end && p.text[i+1] == c:
			b.WriteByte(c)
			i += 2
		case c == '}':
			p.fail(span(i, i+1), "write }} for a brace in an f-string")
		default:
			field, label := p.field(i, end, prefix)
			parts = append(parts, &String{at, b.String() + label}, field)
			b.Reset()
			i = int(field.End)
		}
	}
	return append(parts, &String{at, b.String()})
}

// fieldStop returns the place of the first of the stops that is outside brackets and quotes, or end.
func (p *parser) fieldStop(i, end int, stops string, quotes bool) int {
	depth, quote := 0, byte(0)
	for ; i < end; i++ {
		switch c := p.text[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case quotes && (c == '\'' || c == '"'):
			quote = c
		case c == '!' && p.byteAt(i+1) == '=':
		case depth == 0 && strings.IndexByte(stops, c) >= 0:
			return i
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return end
}

// field parses the braces that open at start. The label is the text that {x=} shows before the value.
func (p *parser) field(start, end int, prefix string) (f *Field, label string) {
	defer p.leave(p.enter())
	i := p.fieldStop(start+1, end, "!:}", true)
	if i == end {
		p.fail(span(start, start+1), "'{' was never closed in this f-string")
	}
	f = &Field{}
	code := strings.TrimRight(p.text[start+1:i], " ")
	if strings.HasSuffix(code, "=") {
		label, code = p.text[start+1:i], code[:len(code)-1]
	}
	if strings.TrimSpace(code) == "" {
		p.fail(span(start, i+1), "these braces in an f-string are empty; write {{}} for braces")
	}
	inner := newParser(p.f, start+1, start+1+len(code), true)
	inner.depth = p.depth
	f.X = inner.expressions()
	if inner.tok.kind != endToken {
		inner.unexpected("'}'")
	}
	if p.text[i] == '!' {
		if f.Conversion = p.byteAt(i + 1); i+1 >= end || !strings.Contains("rsa", string(f.Conversion)) {
			p.fail(span(i, i+1), "the conversion in an f-string must be !r or !s")
		}
		i += 2
	}
	if i < end && p.text[i] == ':' {
		stop := p.fieldStop(i+1, end, "}", false)
		f.Spec = &FString{span(i+1, stop), p.stringParts(i+1, stop, prefix)}
		i = stop
	} else if label != "" && f.Conversion == 0 {
		f.Conversion = 'r'
	}
	if i >= end || p.text[i] != '}' {
		p.fail(span(start, start+1), "'{' was never closed in this f-string")
	}
	f.Span = span(start, i+1)
	return f, label
}
