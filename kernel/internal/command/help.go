package command

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// paragraph undoes the line breaks and indentation of a Go string.
func paragraph(text string) string { return strings.Join(strings.Fields(text), " ") }

// unindent removes the tabs with which a Go string is indented.
func unindent(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		b.WriteString(strings.TrimLeft(line, "\t"))
	}
	return strings.Trim(b.String(), "\n")
}

func wrap(text string) string {
	const width = 88
	var b strings.Builder
	column := 0
	for word := range strings.FieldsSeq(text) {
		size := utf8.RuneCountInString(word)
		if column+size >= width {
			b.WriteByte('\n')
			column = 0
		} else if column > 0 {
			b.WriteByte(' ')
			column++
		}
		b.WriteString(word)
		column += size
	}
	return b.String()
}

func alsoCalled(aliases []string) string {
	if len(aliases) == 0 {
		return ""
	}
	return " Also called `" + strings.Join(aliases, "`, `") + "`."
}

func (c *Command) signature() string {
	if receiver, rest, _ := strings.Cut(c.Params, ","); c.MethodOnly {
		return fmt.Sprintf("%s.%s(%s)", strings.TrimSuffix(receiver, "_"), c.Name, strings.TrimSpace(rest))
	}
	return fmt.Sprintf("%s(%s)", c.Name, c.Params)
}

func (c *Command) description() string { return paragraph(c.Help) + alsoCalled(c.Aliases) }

func (c *Command) example() string { return unindent(c.Example) }

func helpOn(functions []*function) display.Doc {
	entries := make([]string, len(functions))
	for i, f := range functions {
		example := "    " + strings.ReplaceAll(f.example(), "\n", "\n    ")
		entries[i] = f.signature() + "\n\n" + wrap(f.description()) + "\n\n" + example
	}
	return display.Plain(strings.Join(entries, "\n\n"))
}

// overloadsOf returns the declarations that a call of v may reach.
func overloadsOf(t *eval.Thread, v Value) []*function {
	switch v := v.(type) {
	case *builtin:
		return v.overloads
	case *eval.Method:
		if b, ok := v.Func.(*builtin); ok {
			all := slices.DeleteFunc(slices.Clone(b.plan(v.Receiver)), func(f *function) bool { return !f.takesFirst(t, v.Receiver) })
			best := fit(reflect.TypeOf(v.Receiver), all[0].first())
			return slices.DeleteFunc(all, func(f *function) bool { return fit(reflect.TypeOf(v.Receiver), f.first()) != best })
		}
	}
	return nil
}

func (l *library) Help(t *eval.Thread, v Value) Value {
	if functions := overloadsOf(t, v); functions != nil {
		return helpOn(functions)
	}
	switch v := v.(type) {
	case *eval.Function:
		return display.Plain(v.Source())
	case *eval.ExceptionType:
		return display.Plain(v.Name() + " is a kind of error, for raise and except.")
	}
	description := t.Describe(v)
	text := strings.ToUpper(description[:1]) + description[1:] + ": " + t.Brief(v)
	for _, topic := range l.topics {
		for _, c := range topic.Constants {
			if c.Help != "" && reflect.TypeOf(c.Value) == reflect.TypeOf(v) && t.Repr(c.Value) == t.Repr(v) {
				text = c.Name + "\n\n" + wrap(c.Help+alsoCalled(c.Aliases))
			}
		}
	}
	return display.Plain(text + "\n\n" + wrap("Methods: "+strings.Join(l.MethodNames(t, v), ", ")))
}

func overview() display.Doc {
	text := "Type name? for the help on a command, and press Tab to complete a name or a method.\n\n"
	return display.Plain(text + wrap("Commands: "+strings.Join(table.Names(), ", ")))
}

// AnyMethod returns all the methods of a name as one value, or nil, for help where the receiver is unknown.
func AnyMethod(name string) Value {
	if b := table.methods[name]; b != nil {
		return b
	}
	return nil
}

// Parameters returns the names of the optional arguments of callee, which may be nil.
func Parameters(t *eval.Thread, callee Value) (names []string) {
	add := func(params []syntax.Param, defaults []Value) {
		for i, p := range params {
			if (defaults[i] != nil || p.Kind == syntax.KeywordOnly) && !strings.HasSuffix(p.Name, "_") {
				names = append(names, p.Name)
			}
		}
	}
	if f, ok := callee.(*eval.Function); ok {
		add(f.Params(), f.Defaults)
	}
	for _, f := range overloadsOf(t, callee) {
		add(f.prepared().params, f.defaults)
	}
	return names
}

// ResultMethods returns the methods of what callee would return, as far as its Go type tells.
func ResultMethods(t *eval.Thread, callee Value) (names []string) {
	for _, source := range overloadsOf(t, callee) {
		signature := source.prepared().fn.Type()
		if signature.NumOut() == 0 {
			continue
		}
		for name, b := range table.methods {
			if slices.ContainsFunc(b.overloads, func(f *function) bool { return fit(signature.Out(0), f.first()) < convertedFit }) &&
				signature.Out(0) != valueType {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
