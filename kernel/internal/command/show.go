package command

import (
	"fmt"
	"reflect"
	"strings"
	"time"

	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "notebook", Title: "The notebook",
		Classes: []AnyClass{
			Class[display.Doc]{Name: "document", Show: func(d display.Doc) display.Doc { return d }},
		},
		Commands: []Command{{
			Name: "show", Aliases: []string{"pretty_print", "display"}, Params: "*values",
			Help:    "Shows the values, typeset, from anywhere in a cell. Strings among them are shown as words.",
			Example: ">>> for n in [2, 3]: show('1/n is', 1/n)\n1/n is 1/2\n1/n is 1/3",
			Func:    func(t *eval.Thread, values ...Value) { t.Out.Show(t, sideBySide(t, values)) },
		}, {
			Name: "table", Params: "rows=None, columns=None, header_row=False, frame=False, align='left'", FunctionOnly: true,
			Help:    "A table of values, given by rows or by columns. header_row is a list of headings, or True if the first row holds them.",
			Example: ">>> table([(n, 1/n) for n in [2, 3]], header_row=['n', 'inverse'])\nn  inverse\n----------\n2  1/2\n3  1/3",
			Func:    tableOfValues,
		}, {
			Name: "cputime", Params: "since=0", FunctionOnly: true,
			Help:    "The seconds of processor time used so far, on all cores, less an earlier reading.",
			Example: ">>> start = cputime(); cputime(start) < 60\nTrue",
			Func:    func(since float64) float64 { return eval.CPUTime().Seconds() - since },
		}, {
			Name: "walltime", Params: "since=0", FunctionOnly: true,
			Help:    "The seconds on the clock since 1970, less an earlier reading.",
			Example: ">>> start = walltime(); walltime(start) < 60\nTrue",
			Func:    func(since float64) float64 { return float64(time.Now().UnixMicro())/1e6 - since },
		}, {
			Name: "help", Params: "value=...", FunctionOnly: true,
			Help:    "Shows the help on a command or function, or the methods of a value. `name?` does the same.",
			Example: ">>> help(len)\nlen(value)\n\nThe number of items.\n\n    >>> len([1..10])\n    10",
			Func: func(t *eval.Thread, v Value) {
				if v == nil {
					t.Out.Show(t, overview())
				} else {
					t.Out.Show(t, table.Help(t, v))
				}
			},
		}},
	})
}

// Bundle returns the forms in which a notebook shows v, by MIME type.
func Bundle(t *eval.Thread, v Value) (bundle map[string]string) {
	d := document(t, v)
	t.Detach(func() { bundle = display.Bundle(d) })
	return bundle
}

// ShownText returns the whole of v as a script shows it.
func ShownText(t *eval.Thread, v Value) (text string) {
	d := document(t, v)
	t.Detach(func() { text = display.Text(d) })
	return text
}

// document returns the document of any value. One that holds no mathematics is plain text.
func document(t *eval.Thread, v Value) display.Doc {
	if d := ownDocument(t, v); d != nil {
		return d
	}
	const mostParts = 200_000
	s := typesetter{t: t, room: mostParts}
	if f, ok := s.formula(v, 0); ok && s.sawMath {
		return f
	}
	return display.Plain(t.Repr(v))
}

// ownDocument returns the document of a number or of a value of algebra, and nil for any other.
func ownDocument(t *eval.Thread, v Value) (d display.Doc) {
	if c := table.classOf(reflect.TypeOf(v)); c != nil && c.show != nil {
		t.Detach(func() { d = c.show(t.Context(), v) })
		return d
	}
	if x, ok := v.(fmt.Stringer); ok && !is[eval.Callable](v) {
		return display.Math(x)
	}
	switch v {
	case eval.Infinity:
		return display.TeX("+Infinity", `+\infty`)
	case -eval.Infinity:
		return display.TeX("-Infinity", `-\infty`)
	}
	return nil
}

// A typesetter makes one formula of nested containers, unless they are too many or too deep.
type typesetter struct {
	t       *eval.Thread
	room    int
	sawMath bool
}

func (s *typesetter) formula(v Value, depth int) (display.Formula, bool) {
	const deepest = 12
	if s.room--; s.room < 0 || depth > deepest {
		return display.Formula{}, false
	}
	switch v := v.(type) {
	case *eval.List:
		items, ok := s.formulas(v.Items, depth)
		return display.List(items), ok
	case eval.Tuple:
		items, ok := s.formulas(v, depth)
		return display.Tuple(items), ok
	case *eval.Set:
		if v.Len() > 0 {
			items, ok := s.formulas(s.t.ShownMembers(v), depth)
			if v.Frozen {
				return display.Set(items).WithText(display.Join("frozenset(", display.Set(items), ")")), ok
			}
			return display.Set(items), ok
		}
	case *eval.Dict:
		var entries []display.Formula
		for key, value := range v.All() {
			pair, ok := s.formulas([]Value{key, value}, depth)
			if !ok {
				return display.Formula{}, false
			}
			entries = append(entries, display.Join(pair[0], display.TeX(": ", `\colon `), pair[1]))
		}
		return display.Set(entries), true
	}
	d := ownDocument(s.t, v)
	if d == nil {
		return display.Code(s.t.Repr(v)), true
	}
	f, ok := d.(display.Formula)
	s.sawMath = true
	return f, ok
}

func (s *typesetter) formulas(values []Value, depth int) (items []display.Formula, ok bool) {
	for _, v := range values {
		f, ok := s.formula(v, depth+1)
		if !ok {
			return nil, false
		}
		items = append(items, f)
	}
	return items, true
}

func tableOfValues(t *eval.Thread, rows, columns, header Value, _ bool, align string) display.Doc {
	if align != "left" && align != "center" && align != "right" {
		eval.Raise(eval.ValueError, "align must be 'left', 'center' or 'right'")
	}
	if rows == eval.None {
		rows = t.Call(table.Global("zip"), t.Items(columns)...)
	}
	lines := t.Items(rows)
	if !is[bool](header) {
		lines = append([]Value{header}, lines...)
	}
	var d display.Table
	width := 0
	for _, line := range lines {
		if !isSequence(t, line) {
			line = eval.Tuple{line}
		}
		var row []display.Formula
		for v := range t.Each(line) {
			cell, ok := document(t, v).(display.Formula)
			if !ok {
				cell = display.Words(t.Str(v))
			}
			row = append(row, cell)
		}
		d.Rows, width = append(d.Rows, row), max(width, len(row))
	}
	if d.Align = strings.Repeat(align[:1], width); t.Truth(header) && len(d.Rows) > 0 {
		d.Header, d.Rows = d.Rows[0], d.Rows[1:]
	}
	return d
}

// sideBySide puts the documents of values in a line, as far as they can stand in one.
func sideBySide(t *eval.Thread, values []Value) display.Doc {
	var stack display.Stack
	var line []any
	endLine := func() {
		if line != nil {
			stack, line = append(stack, display.Join(line[1:]...)), nil
		}
	}
	for _, v := range values {
		d := document(t, v)
		if is[display.Plain](d) && !is[display.Doc](v) && (len(values) > 1 || is[string](v)) {
			d = display.Words(t.Str(v))
		}
		if f, ok := d.(display.Formula); ok {
			line = append(line, " ", f)
		} else {
			endLine()
			stack = append(stack, d)
		}
	}
	if endLine(); len(stack) == 1 {
		return stack[0]
	}
	return stack
}
