package command

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// A continuedFraction has at least one partial quotient, and those after the first are positive.
type continuedFraction struct{ quotients []integer.Int }

func (c continuedFraction) formula() display.Formula {
	opening := display.Join(display.TeX("[", "["), c.quotients[0])
	if len(c.quotients) > 1 {
		opening = display.Join(opening, display.TeX("; ", `;\;`))
	}
	return display.Join(opening, display.Sequence(display.Formula{}, display.Formula{}, display.Each(c.quotients[1:])), display.TeX("]", "]"))
}

func (c continuedFraction) convergents() []integer.Rat { return integer.Convergents(c.quotients) }

func init() {
	quotients := func(c continuedFraction) []integer.Int { return c.quotients }
	register(Topic{
		Name: "integers", Title: "Integers and fractions",
		Classes: []AnyClass{Class[continuedFraction]{
			Name:  "continued fraction",
			Show:  func(c continuedFraction) display.Doc { return c.formula() },
			Items: quotients,
		}},
		Converters: []any{func(q integer.Rat) continuedFraction { return continuedFraction{q.ContinuedFraction()} }},
		Commands: []Command{{
			Name: "continued_fraction", Params: "q",
			Help:    "The continued fraction of a fraction. It lists as its partial quotients.",
			Example: ">>> continued_fraction(355/113)\n[3; 7, 16]",
			Func:    func(q integer.Rat) continuedFraction { return continuedFraction{q.ContinuedFraction()} },
		}, {
			Name: "continued_fraction", Params: "quotients", FunctionOnly: true,
			Help:    "The continued fraction with the given partial quotients.",
			Example: ">>> continued_fraction([1, 2, 2, 2]).value()\n17/12",
			Func: func(quotients []integer.Int) (continuedFraction, error) {
				if len(quotients) == 0 || slices.ContainsFunc(quotients[1:], func(a integer.Int) bool { return a.Sign() <= 0 }) {
					return continuedFraction{}, eval.Errorf(eval.ValueError, "a continued fraction needs a first partial quotient, and positive ones after it")
				}
				return continuedFraction{quotients}, nil
			},
		}, {
			Name: "quotients", Aliases: []string{"continued_fraction_list"}, Params: "c",
			Help:    "The partial quotients of a continued fraction, or of that of a fraction.",
			Example: ">>> continued_fraction_list(-22/7)\n[-4, 1, 6]",
			Func:    quotients,
		}, {
			Name: "convergents", Params: "c",
			Help:    "The values of the beginnings of a continued fraction.",
			Example: ">>> continued_fraction(355/113).convergents()\n[3, 22/7, 355/113]",
			Func:    continuedFraction.convergents,
		}, {
			Name: "convergent", Params: "c, n",
			Help:    "The value of a continued fraction, cut off after the partial quotient of index n.",
			Example: ">>> continued_fraction(355/113).convergent(1)\n22/7",
			Func: func(c continuedFraction, n uint32) integer.Rat {
				last := min(int(n), len(c.quotients)-1)
				return integer.Convergents(c.quotients[:last+1])[last]
			},
		}, {
			Name: "value", Params: "c", MethodOnly: true,
			Help:    "The fraction that a continued fraction stands for.",
			Example: ">>> continued_fraction([0, 1, 1, 1, 1]).value()\n3/5",
			Func:    func(c continuedFraction) integer.Rat { return c.convergents()[len(c.quotients)-1] },
		}},
	})
}
