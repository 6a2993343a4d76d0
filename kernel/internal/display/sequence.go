package display

import "strings"

// List returns the items in square brackets.
func List(items []Formula) Formula { return Sequence(TeX("[", "["), TeX("]", "]"), items) }

// Tuple returns the items in round brackets. As text, a single item has a comma after it.
func Tuple(items []Formula) Formula {
	if len(items) == 1 {
		return Sequence(TeX("(", "("), TeX(",)", ")"), items)
	}
	return Sequence(TeX("(", "("), TeX(")", ")"), items)
}

// Set returns the items in braces.
func Set(items []Formula) Formula { return Sequence(TeX("{", `\{`), TeX("}", `\}`), items) }

// Generated returns the items in angle brackets, and as text in round ones.
func Generated(items []Formula) Formula {
	return Sequence(TeX("(", `\langle `), TeX(")", `\rangle `), items)
}

// Sequence returns the items, with commas between them, between two delimiters, which may be empty.
func Sequence(opening, closing Formula, items []Formula) Formula {
	return Formula{
		plain: func(limit int) string {
			shown := excerpt(len(items), limit, func(i, share int) (string, int) {
				text := items[i].text(share)
				return text, len(text) + 2
			}, func(count int) string { return "… (" + leftOut(count, "item") + ") …" })
			return opening.text(limit) + strings.Join(shown, ", ") + closing.text(limit)
		},
		typeset: func(terms int) box {
			shown := excerpt(len(items), terms, func(i, share int) (box, int) {
				b := items[i].box(share)
				return b, max(b.terms, 2)
			}, func(count int) box { return gap(count, "item") })
			return bracketed(opening.box(terms), separated(shown, symbol(`,\;`, 6)), closing.box(terms))
		},
	}
}

// excerpt renders items from the first until their costs pass the budget, then a gap and the last item.
func excerpt[T any](n, budget int, render func(i, share int) (item T, cost int), gap func(count int) T) (shown []T) {
	share := budget
	if budget != unlimited {
		share = max(budget/max(n, 1), budget/4, 8)
	}
	for i, spent := 0, 0; i < n; i++ {
		if budget != unlimited && spent >= budget && n-i > 2 {
			shown, i = append(shown, gap(n-1-i)), n-1
		}
		item, cost := render(i, share)
		shown, spent = append(shown, item), spent+cost
	}
	return shown
}
