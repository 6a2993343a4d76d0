package display

// Every number, polynomial and point has a text form that can be read back as input. Typesetting reads
// that form, so a new kind of ring needs no code here.

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

const maxNesting = 100

var numberPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\.\d+)?(\?)?(?:e\+?(-?\d+))?`) })

var separators = []struct {
	text string
	box  box
}{
	{",", symbol(`,\;`, 6)}, {":", symbol(" : ", 9)}, {"=", operator("=")}, {"->", operator(`\to`)},
	{"<=", operator(`\le`)}, {">=", operator(`\ge`)}, {"!=", operator(`\ne`)}, {"<", operator("<")}, {">", operator(">")},
}

type expressionReader struct {
	rest    string
	terms   int // the most to show of one sum
	letterI string
	depth   int
	failed  bool
}

func typesetExpression(text string, terms int, letterI string) box {
	r := expressionReader{rest: text, terms: terms, letterI: letterI}
	if b := r.list(); !r.failed && r.rest == "" {
		return b
	}
	return Words(text).box(terms)
}

func (r *expressionReader) take(token string) bool {
	r.rest = strings.TrimLeft(r.rest, " ")
	rest, found := strings.CutPrefix(r.rest, token)
	r.rest = rest
	return found
}

// list reads sums with commas, colons or relations between them.
func (r *expressionReader) list() box {
	parts := []box{r.sum()}
next:
	for !r.failed {
		for _, s := range separators {
			if !r.take(s.text) {
				continue
			}
			if last := len(parts) - 1; s.box.kind == leading {
				parts = append(parts, run(s.box, r.sum().as(inline)))
			} else {
				parts[last] = group(parts[last], s.box.as(attached))
				parts = append(parts, r.sum())
			}
			continue next
		}
		break
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return group(parts...)
}

func (r *expressionReader) sum() box {
	var terms []box
	starts := r.termStarts()
	head, tail := len(starts), 0
	if len(starts) > r.terms {
		head, tail = max(r.terms/5, 3), max(r.terms/20, 1)
	}
	whole := r.rest
	for i, spent := 0, 0; i < len(starts) && !r.failed; i++ {
		if skipped := len(starts) - max(tail, 1) - i; skipped > 1 && (i >= head || r.terms != unlimited && spent > 2*r.terms) {
			terms, i = append(terms, group(operator("+"), gap(skipped, "term"))), i+skipped
			r.rest = whole[starts[i]:]
		}
		term := r.term(i == 0)
		term.terms = max(term.terms, 1)
		terms, spent = append(terms, term), spent+term.terms
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return group(terms...).as(sum)
}

// termStarts finds where the terms of the sum at hand begin, so that most can be skipped unread.
func (r *expressionReader) termStarts() []int {
	starts, depth, text := []int{0}, 0, r.rest
	afterOperand := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case '(', '[':
			depth++
		case ')', ']':
			if depth--; depth < 0 {
				return starts
			}
			afterOperand = true
		case ',', ':', '=', '<', '>', '!':
			if depth == 0 {
				return starts
			}
		case '+', '-':
			isExponent := i > 1 && text[i-1] == 'e' && strings.IndexByte("0123456789?", text[i-2]) >= 0
			if depth == 0 && afterOperand && !isExponent && !strings.HasPrefix(text[i:], "->") {
				starts = append(starts, i)
			}
			afterOperand = false
		case ' ':
		default:
			afterOperand = c != '*' && c != '/' && c != '^'
		}
	}
	return starts
}

func (r *expressionReader) term(first bool) box {
	for _, sign := range []string{"+", "-"} {
		if !r.take(sign) {
			continue
		}
		if first {
			return group(symbol(sign, 8).as(leading), r.product())
		}
		return group(operator(sign), r.product())
	}
	return r.product()
}

func (r *expressionReader) product() box {
	b, bare := r.power()
	factors := []box{b}
	for !r.failed {
		switch {
		case r.take("/"):
			top := group(factors...)
			if len(factors) > 1 {
				bare = top
			}
			bottom, bareBottom := r.power()
			bare = fraction(top, bare, bottom, bareBottom)
			factors = []box{bare}
		case r.take("*"):
			r.take("")
			needsDot := strings.IndexAny(r.rest, "0123456789-") == 0
			if b, _ = r.power(); needsDot {
				b = group(operator(`\cdot`), b)
			} else {
				b = group(symbol(" ", 0).as(leading), b)
			}
			factors = append(factors, b)
		default:
			return group(factors...)
		}
	}
	return box{}
}

// fraction is stacked if it fits a line, and otherwise written with a slash and the brackets it came with.
func fraction(top, bareTop, bottom, bareBottom box) box {
	b := group(top, symbol(`\,/\,`, 9).as(attached), bottom)
	b.latex = `\frac{` + bareTop.flat() + "}{" + bareBottom.flat() + "}"
	b.width, b.tall = max(bareTop.width, bareBottom.width)+4, true
	return b
}

// power also returns its result without the outer brackets, if it has them.
func (r *expressionReader) power() (b, bare box) {
	b, bare = r.atom()
	if r.take("^") {
		_, exponent := r.atom()
		b = scripted(b, "^", exponent)
		return b, b
	}
	return b, bare
}

func (r *expressionReader) atom() (b, bare box) {
	r.depth++
	defer func() { r.depth-- }()
	switch {
	case r.depth > maxNesting:
		r.failed = true
	case r.take("("):
		return r.brackets("(", ")")
	case r.take("["):
		b, _ = r.brackets("[", "]")
	case r.take("-"):
		b, _ = r.power()
		b = group(symbol("-", 8).as(leading), b)
	case strings.IndexAny(r.rest[:min(1, len(r.rest))], "0123456789") == 0:
		b = r.number()
	default:
		b = r.name()
	}
	return b, b
}

func (r *expressionReader) brackets(opening, closing string) (b, inside box) {
	if !r.take(closing) {
		outer := r.terms
		if outer != unlimited && r.depth > 1 {
			r.terms = max(outer/2, 8)
		}
		inside, r.terms = r.list(), outer
		r.failed = r.failed || !r.take(closing)
	}
	return bracketed(symbol(opening, 4), inside, symbol(closing, 4)), inside
}

func (r *expressionReader) number() box {
	whole := len(r.rest) - len(strings.TrimLeft(r.rest, "0123456789"))
	match := numberPattern().FindStringSubmatch(r.rest[whole:])
	digits := r.rest[:whole] + match[1]
	r.rest = r.rest[whole+len(match[0]):]
	b := typesetDigits(digits, room{terms: r.terms}.textLimit())
	if match[2] != "" || r.take("...") || r.take("…") {
		b = group(b, symbol(`\ldots `, 12).as(attached))
	}
	if match[3] != "" {
		b = group(b, scripted(symbol(` \times 10`, 23), "^", symbol(match[3], digitWidth*len(match[3]))))
	}
	return b
}

func typesetDigits(digits string, limit int) box {
	const shownAtEachEnd, perPiece = 30, 5
	if len(digits) > max(limit/2, 4*shownAtEachEnd) && limit != unlimited {
		return group(typesetDigits(digits[:shownAtEachEnd], limit), gap(len(digits)-2*shownAtEachEnd, "digit"),
			typesetDigits(digits[len(digits)-shownAtEachEnd:], limit))
	}
	b := box{latex: digits, width: digitWidth * len(digits), terms: len(digits) / 20}
	if len(digits) > 4*perPiece && limit != unlimited {
		for piece := range slices.Chunk([]byte(digits), perPiece) {
			b.parts = append(b.parts, symbol(string(piece), digitWidth*len(piece)))
		}
	}
	return b
}

func (r *expressionReader) name() box {
	rest := strings.TrimLeftFunc(r.rest, func(c rune) bool { return c == '_' || unicode.In(c, unicode.L, unicode.Nd, unicode.M) })
	name := r.rest[:len(r.rest)-len(rest)]
	r.rest, r.failed = rest, r.failed || name == ""
	b := typesetName(name)
	if name == "I" {
		b = typesetName(r.letterI)
	}
	if !r.failed && strings.HasPrefix(r.rest, "(") && r.take("(") {
		b = r.call(name, b)
	}
	for !r.failed && strings.HasPrefix(r.rest, "[") && r.take("[") {
		index, _ := r.brackets("[", "]")
		b = group(b.as(leading), index)
	}
	return b
}

func (r *expressionReader) call(name string, function box) box {
	arguments, inside := r.brackets("(", ")")
	switch {
	case name == "sqrt":
		b := group(symbol(`\surd `, 8).as(leading), arguments)
		b.latex = `\sqrt{` + inside.flat() + "}"
		return b
	case name == "GF":
		b := group(symbol(`\mathrm{GF}`, 15).as(leading), arguments)
		b.latex = `\mathbb{F}_{` + inside.flat() + "}"
		return b
	case strings.HasPrefix(function.latex, `\mathit`):
		function.latex = strings.Replace(function.latex, `\mathit`, `\operatorname`, 1)
	}
	return group(function.as(leading), arguments)
}
