package command

import (
	"reflect"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func TestDeclarations(t *testing.T) {
	for _, f := range table.functions {
		f.prepared()
		if f.Help == "" || f.Example == "" {
			t.Errorf("%s in %s lacks help or an example", f.Name, f.topic.Name)
		}
	}
	for _, operators := range table.operators {
		for _, f := range operators {
			f.prepared()
		}
	}
	for name := range table.constants {
		if table.globals[name] != nil {
			t.Errorf("%s is both a constant and a command", name)
		}
	}
	for _, c := range table.classes {
		if c.of.Kind() != reflect.Interface && table.classOf(c.of).name == "" && typeNames[c.of] == "" {
			t.Errorf("the class of %v has no name", c.of)
		}
	}
}

func TestConversionsByHand(t *testing.T) {
	thread := eval.New(table).NewThread(t.Context(), nil)
	want := []Pair[int, string]{{1, "a"}, {-2, "b"}}
	v := valueOf(thread, want)
	if text := thread.Repr(v); text != "[(1, 'a'), (-2, 'b')]" {
		t.Errorf("the value is %s", text)
	}
	if got, ok := as[[]Pair[int, string]](thread, nil, v); !ok || !slices.Equal(got, want) {
		t.Errorf("it came back as %v", got)
	}
	if _, ok := as[[][2]int](thread, nil, v); ok {
		t.Error("a string passed for an integer")
	}
}

func TestNoOverloadHidesAnother(t *testing.T) {
	for _, names := range []map[string]*builtin{table.globals, table.methods} {
		for name, b := range names {
			for i, f := range b.overloads {
				for _, g := range b.overloads[:i] {
					if slices.Equal(f.prepared().in, g.prepared().in) && (f.When == nil) == (g.When == nil) {
						t.Errorf("%s is declared for the same types in %s and %s", name, g.topic.Name, f.topic.Name)
					}
				}
			}
		}
	}
}
