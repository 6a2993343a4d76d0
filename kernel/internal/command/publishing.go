package command

import (
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/export"
)

// exportable turns the sequences in a value into lists.
func exportable(t *eval.Thread, v Value) any {
	if !is[*eval.List](v) && !is[eval.Tuple](v) && !is[listing](v) && !is[*basisListing](v) || is[field.Ring](v) {
		return v
	}
	defer t.Nest()()
	list := export.List{}
	for item := range t.Each(v) {
		list = append(list, exportable(t, item))
	}
	return list
}

func init() {
	register(Topic{Name: "notebook", Title: "The notebook", Commands: []Command{{
		Name: "latex", Params: "value",
		Help:    "The whole of a value for LaTeX's math mode, with nothing left out. It needs the packages amsmath and amssymb.",
		Example: xyRing + ">>> print(latex(x^2/2 - y))\n\\frac{1}{2} x^{2} - y",
		Func: func(t *eval.Thread, v Value) (text string) {
			d := document(t, v)
			if words, ok := v.(string); ok {
				d = display.Words(words)
			}
			t.Detach(func() { text = display.LaTeX(d) })
			return text
		},
	}, {
		Name: "export", Params: "value, system",
		Help: "Input for 'sage', 'singular', 'macaulay2' or 'gp' that declares the ring of a value and then defines the value: an " +
			"exact number, polynomial, ring, ideal, matrix, curve or point of an elliptic curve, or a list of them.",
		Example: xyRing + ">>> print(export(ideal(x^2 - y/2), 'singular'))\nring R = (0), (x, y), (dp(2));\ndef J = ideal(x^2 - 1/2*y);",
		Func: func(t *eval.Thread, v Value, system string) (text string, err error) {
			v = exportable(t, v)
			t.Detach(func() { text, err = export.Text(v, system) })
			return text, err
		},
	}}})
}
