package display

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MathJax looks for $, \( and \begin in the text of a page, but never across elements.
var mathDelimiters = strings.NewReplacer("$", "<span>$</span>", `\`, `<span>\</span>`)

func escapeHTML(text string) string { return mathDelimiters.Replace(html.EscapeString(text)) }

func escapeAttribute(text string) string { return html.EscapeString(text) }

// mathForms are characters that go outside \text, where LaTeX and MathJax agree on how to write them.
var mathForms = map[rune]string{
	'\\': `\backslash `, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\hat{\ }`, '~': `{\sim}`, '<': `{<}`, '>': `{>}`, '|': `{|}`,
	'≤': `{\le}`, '≥': `{\ge}`, '≠': `{\ne}`, '×': `{\times}`, '∞': `\infty `, '→': `{\to}`, '≅': `{\cong}`,
}

// escapeLaTeX returns text for math mode, set with a command such as \text.
func escapeLaTeX(text, font string) string {
	var latex strings.Builder
	open := false
	for _, c := range text {
		form, special := mathForms[c]
		if !special {
			form, special = greekLetters[string(c)]
		}
		switch {
		case special && open:
			latex.WriteString("}")
		case !special && !open:
			latex.WriteString(font + "{")
		}
		if open = !special; special {
			latex.WriteString(form)
		} else if unicode.IsControl(c) {
			latex.WriteByte(' ')
		} else {
			latex.WriteRune(c)
		}
	}
	if open {
		latex.WriteString("}")
	}
	return latex.String()
}

// typesetWords lets a line break after each space, and inside a very long word.
func typesetWords(text, font string) box {
	const longestWord = 24
	var words []box
	for word := range strings.SplitAfterSeq(text, " ") {
		for letters := []rune(word); len(letters) > 0; {
			n := min(len(letters), longestWord)
			words, letters = append(words, symbol(escapeLaTeX(string(letters[:n]), font), digitWidth*n)), letters[n:]
		}
	}
	b := run(words...)
	b.latex, b.terms = escapeLaTeX(text, font), utf8.RuneCountInString(text)/10
	return b
}
