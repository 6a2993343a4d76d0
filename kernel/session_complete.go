package kernel

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/bezout-cas/bezout/kernel/internal/command"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A Completion lists what may replace the code from Start to End, which count code points.
type Completion struct {
	Start, End int
	Matches    []Match
}

// A Match is one completion. Its Kind is "function", "instance", "keyword" or "param".
type Match struct{ Text, Kind string }

// peek runs f, which looks at variables and changes none, and gives up if that is not quick.
func (s *Session) peek(f func(*eval.Thread)) bool {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	return s.run(ctx, &gate{}, f) == nil
}

// valueOf returns the value of an expression that calls nothing, such as L[0].degree, or nil.
func valueOf(t *eval.Thread, source string) (v eval.Value) {
	if syntax.IsInert(source) {
		_ = t.Catch(func() { v = t.Run("", source) }) // what fails has no value to offer
	}
	return v
}

// Complete returns the names, methods and keyword arguments that fit at the cursor, which counts code points.
func (s *Session) Complete(code string, cursor int) Completion {
	at := syntax.Locate(code, cursor)
	c := Completion{Start: at.Start, End: at.Cursor}
	if at.InText {
		return c
	}
	var matches []Match
	offer := func(text, kind string) {
		if strings.HasPrefix(text, at.Prefix) && !slices.ContainsFunc(matches, func(m Match) bool { return m.Text == text }) {
			matches = append(matches, Match{text, kind})
		}
	}
	ok := s.peek(func(t *eval.Thread) {
		library := command.Library()
		if at.Receiver != "" {
			for _, name := range methodsOf(t, at.Receiver) {
				offer(name, "function")
			}
			return
		}
		for _, name := range command.Parameters(t, valueOf(t, at.Callee)) {
			offer(name+"=", "param")
		}
		for _, name := range t.GlobalNames() {
			offer(name, kindOf(t.Global(name)))
		}
		for _, name := range library.Names() {
			offer(name, kindOf(library.Global(name)))
		}
		for _, name := range append(syntax.Keywords(), "False", "None", "True") {
			offer(name, "keyword")
		}
	})
	if ok {
		c.Matches = matches
	}
	return c
}

func methodsOf(t *eval.Thread, receiver string) []string {
	if v := valueOf(t, receiver); v != nil {
		return command.Library().MethodNames(t, v)
	}
	if strings.HasSuffix(receiver, ")") {
		return command.ResultMethods(t, valueOf(t, syntax.Locate(receiver[:len(receiver)-1], len(receiver)).Callee))
	}
	return nil
}

func kindOf(v eval.Value) string {
	if _, ok := v.(eval.Callable); ok {
		return "function"
	}
	return "instance"
}

// Inspect returns the help on the name at the cursor, or else on the call that the cursor is in.
func (s *Session) Inspect(code string, cursor int) (Bundle, bool) {
	at := syntax.Locate(code, cursor)
	var help Bundle
	ok := s.peek(func(t *eval.Thread) {
		word := at.Word
		if at.Receiver != "" {
			word = at.Receiver + "." + word
		}
		for _, source := range []string{word, at.Callee} {
			v := valueOf(t, source)
			if i := strings.LastIndexByte(source, '.'); v == nil && i >= 0 {
				v = command.AnyMethod(source[i+1:])
			}
			if v != nil {
				help = command.Bundle(t, command.Library().Help(t, v))
				return
			}
		}
	})
	if !ok {
		return nil, false
	}
	return help, help != nil
}
