package display

import (
	"context"

	"github.com/bezout-cas/bezout/internal/archive"
)

// storedFormula is a formula as it was rendered: in full, and then for a page.
type storedFormula struct {
	text, latex [2]string
	words       bool
	parts       []Formula
}

func init() {
	archive.RegisterLike(Formula{}, Table{}, Stack{}, Plain(""), Picture{}, Facts(), Heading(), Section(), Note(), Paragraph(""), Inset(nil), Columns())
	archive.Replace(
		func(_ context.Context, f *Formula) storedFormula {
			return storedFormula{[2]string{Text(*f), f.text(maxText)}, [2]string{LaTeX(*f), f.latex(page)}, f.words, f.parts}
		},
		func(_ context.Context, f *Formula, s storedFormula) {
			form := func(forms [2]string, limit int) string {
				if limit == unlimited {
					return forms[0]
				}
				return forms[1]
			}
			*f = Formula{words: s.words, parts: s.parts, plain: func(limit int) string { return form(s.text, limit) }}
			if s.latex[0] != "" {
				f.typeset = func(terms int) box { return symbol(form(s.latex, terms), estimateWidth(form(s.latex, terms))) }
			}
		})
}
