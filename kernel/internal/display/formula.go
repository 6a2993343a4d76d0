package display

import (
	"fmt"
	"strconv"
	"strings"
)

// Formula is mathematics and words that run in a line. The zero value is empty. Making one costs little:
// values are turned into text only if they are shown.
type Formula struct {
	plain   func(limit int) string
	typeset func(terms int) box
	words   bool      // HTML shows the plain text
	parts   []Formula // of a Join, so that HTML can keep its words out of the mathematics
}

func (f Formula) text(limit int) string {
	if f.plain == nil {
		return ""
	}
	return f.plain(limit)
}

func (f Formula) box(terms int) box {
	if f.typeset == nil {
		return box{}
	}
	return f.typeset(terms)
}

func (f Formula) latex(room room) string { return f.box(room.terms).layout(room.width) }
func (f Formula) html() string           { return f.htmlIn(page) }

func (f Formula) htmlIn(room room) string {
	switch {
	case f.words || f.typeset == nil:
		return escapeHTML(f.text(room.textLimit()))
	case f.hasWords():
		var html strings.Builder
		for _, part := range f.parts {
			html.WriteString(part.htmlIn(room))
		}
		return html.String()
	}
	return "$" + escapeAttribute(f.latex(room)) + "$"
}

func (f Formula) hasWords() bool {
	for _, part := range f.parts {
		if part.hasWords() {
			return true
		}
	}
	return f.words
}

// Math typesets a value from its text, which is written as input is: "x^2 + 1/4*y^2", "(t + 1)/t",
// "sqrt(5)", "GF(7)[x, y]", "(0 : 1 : 0)", "y^2 = x^3 + 1". Text that is not mathematics stays text.
func Math(value fmt.Stringer) Formula { return expression(value.String, "I") }

// Expr is [Math] for text.
func Expr(text string) Formula { return expression(func() string { return text }, "I") }

// Complex is [Math] for a number in which I is the square root of -1.
func Complex(value fmt.Stringer) Formula { return expression(value.String, "i") }

// Int returns n as mathematics.
func Int(n int) Formula { return Expr(strconv.Itoa(n)) }

func expression(text func() string, letterI string) Formula {
	return Formula{
		plain:   func(limit int) string { return shorten(text(), limit) },
		typeset: func(terms int) box { return typesetExpression(text(), terms, letterI) },
	}
}

// TeX returns a symbol given both as text and as LaTeX. The LaTeX is trusted: it must not come from a user.
func TeX(text, latex string) Formula {
	return Formula{plain: func(int) string { return text }, typeset: func(int) box { return symbol(latex, estimateWidth(latex)) }}
}

// Operator is [TeX] for a relation or operation, before which a line may break.
func Operator(text, latex string) Formula {
	return Formula{plain: func(int) string { return text }, typeset: func(int) box { return operator(latex) }}
}

// Words returns ordinary text, which may be anything that a user typed.
func Words(text string) Formula { return prose(text, `\text`) }

// Code is [Words] in a fixed-width font.
func Code(text string) Formula { return prose(text, `\texttt`) }

func prose(text, font string) Formula {
	return Formula{
		words:   true,
		plain:   func(limit int) string { return shorten(text, limit) },
		typeset: func(terms int) box { return typesetWords(shorten(text, room{terms: terms}.textLimit()), font) },
	}
}

// Of returns a part as a formula: a string as [Words], an int as [Int], a bool as yes or no, a Formula as
// it is, nil as nothing, and any other value with a String method as [Math].
func Of(part any) Formula {
	switch part := part.(type) {
	case nil:
		return Formula{}
	case Formula:
		return part
	case string:
		return Words(part)
	case int:
		return Int(part)
	case bool:
		return Words(map[bool]string{true: "yes", false: "no"}[part])
	case fmt.Stringer:
		return Math(part)
	}
	return Words(fmt.Sprint(part))
}

// Each applies [Of] to the items.
func Each[T any](items []T) []Formula {
	formulas := make([]Formula, len(items))
	for i, item := range items {
		formulas[i] = Of(item)
	}
	return formulas
}

// Row applies [Of] to the cells of a row of a table.
func Row(cells ...any) []Formula { return Each(cells) }

// Join puts the parts, read by [Of], one after another.
func Join(parts ...any) Formula {
	formulas := Each(parts)
	return Formula{
		parts: formulas,
		plain: func(limit int) string {
			var text strings.Builder
			for _, f := range formulas {
				text.WriteString(f.text(limit))
			}
			return text.String()
		},
		typeset: func(terms int) box {
			boxes := make([]box, len(formulas))
			for i, f := range formulas {
				boxes[i] = f.box(terms)
			}
			return run(boxes...)
		},
	}
}

// Equation returns left = right, both read by [Of].
func Equation(left, right any) Formula { return Join(left, Operator(" = ", "="), right) }

// WithText returns f with another plain form, such as the input that makes the value.
func (f Formula) WithText(text Doc) Formula {
	return Formula{plain: text.text, typeset: f.typeset}
}

// Power returns base to the power exponent. The base is not put in brackets.
func Power(base, exponent Formula) Formula { return script(base, "^", exponent) }

// Subscript returns base with an index.
func Subscript(base, index Formula) Formula { return script(base, "_", index) }

func script(base Formula, mark string, small Formula) Formula {
	return Formula{
		plain:   func(limit int) string { return base.text(limit) + mark + small.text(limit) },
		typeset: func(terms int) box { return scripted(base.box(terms), mark, small.box(terms)) },
	}
}

// shorten leaves out the middle of text if it is longer than limit.
func shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	start, end := limit/2, len(text)-limit/8
	if space := strings.LastIndexAny(text[:start], " \n"); space > start/2 {
		start = space
	}
	if space := strings.IndexAny(text[end:], " \n"); space >= 0 && space < limit/16 {
		end += space + 1
	}
	return fmt.Sprintf("%s … (%s) … %s", strings.ToValidUTF8(text[:start], ""),
		leftOut(end-start, "character"), strings.ToValidUTF8(text[end:], ""))
}

func leftOut(count int, noun string) string { return Count(count, noun) + " left out" }

// Count returns a number with a regular noun, as in "1 point" and "3 points".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
