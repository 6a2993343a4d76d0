package eval

// The stored forms of the values of this package, for saved sessions.

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/internal/archive"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

type threadKey struct{}

// ArchiveContext returns the context in which package archive can restore functions, dicts and sets.
func (t *Thread) ArchiveContext() context.Context {
	return context.WithValue(t.Context(), threadKey{}, t)
}

func threadOf(ctx context.Context) *Thread { return ctx.Value(threadKey{}).(*Thread) }

// A storedFunction is its text with the variables that it captured. Those keep their frames, so that
// closures which shared a variable share it again.
type storedFunction struct {
	source   string
	defaults []Value
	parent   *frame
	captured []storedVariable
}

type storedVariable struct {
	name      string
	up, index int
	value     Value
}

type storedFrame struct {
	parent *frame
	size   int
}

type storedException struct {
	kind    *ExceptionType
	message string
	args    Tuple
}

func storeFunction(_ context.Context, f *Function) storedFunction {
	s := storedFunction{source: f.Source(), defaults: f.Defaults}
	for _, name := range slices.Sorted(maps.Keys(f.code.captured)) {
		at := f.code.captured[name]
		s.parent, s.captured = f.parent, append(s.captured, storedVariable{name, at.up, at.index, at.in(f.parent).get()})
	}
	return s
}

// restoreFunction compiles the text, and runs none of it.
func restoreFunction(ctx context.Context, f *Function, s storedFunction) {
	if strings.HasPrefix(strings.TrimSpace(s.source), "lambda") {
		s.source = "(" + s.source + ")" // it may have stood in brackets, on several lines
	}
	file := Must(syntax.Parse("saved function", s.source))
	def := soleFunction(file)
	if def == nil || len(def.Params) != len(s.defaults) {
		Raise(ValueError, "the text of a saved function is not a function")
	}
	c, levels := &compiler{t: threadOf(ctx), file: file}, 0
	for _, v := range s.captured {
		slot{v.up, v.index}.in(s.parent).v = v.value
		levels = max(levels, min(v.up, MaxDepth))
	}
	for up := levels; up >= 0; up-- {
		c.open("")
		for _, v := range s.captured {
			if v.up == up {
				c.scope.slots[v.name] = v.index
			}
		}
	}
	*f = Function{c.functionCode(def), s.parent, s.defaults}
	if f.parent == nil {
		f.parent = &frame{t: c.t, code: c.scope.code}
	}
}

func soleFunction(file *syntax.File) (def *syntax.Function) {
	if len(file.Body) == 1 {
		switch s := file.Body[0].(type) {
		case *syntax.Def:
			def = s.Func
		case *syntax.ExprStmt:
			if paren, ok := s.X.(*syntax.Paren); ok {
				def, _ = paren.X.(*syntax.Function)
			}
		}
	}
	return def
}

func init() {
	archive.RegisterLike(None, true, "", Infinity, Tuple{}, &List{}, &Dict{}, &Set{}, &Range{}, &Slice{}, Slice{}, &Function{}, &Method{},
		&Exception{}, &ExceptionType{}, &Iterator{})
	archive.Replace(storeFunction, restoreFunction)
	archive.Replace(
		func(_ context.Context, fr *frame) storedFrame { return storedFrame{fr.parent, len(fr.cells)} },
		func(ctx context.Context, fr *frame, s storedFrame) {
			threadOf(ctx).Reserve(s.size, 4*ValueSize)
			*fr = frame{t: threadOf(ctx), code: &code{}, parent: s.parent, cells: make([]cell, s.size)}
		})
	// Keys are hashed anew, so they must be complete.
	archive.ReplaceLate(
		func(_ context.Context, d *Dict) (pairs [][2]Value) {
			for key, value := range d.All() {
				pairs = append(pairs, [2]Value{key, value})
			}
			return pairs
		},
		func(ctx context.Context, d *Dict, pairs [][2]Value) {
			for _, pair := range pairs {
				d.Set(threadOf(ctx), pair[0], pair[1])
			}
		})
	archive.Replace(
		func(_ context.Context, e *Exception) storedException {
			return storedException{e.Type, e.Message, e.Args}
		},
		func(_ context.Context, e *Exception, s storedException) {
			*e = Exception{Type: s.kind, Message: s.message, Args: s.args}
		})
	archive.Replace(
		func(_ context.Context, kind **ExceptionType) string { return (*kind).name },
		func(_ context.Context, kind **ExceptionType, name string) {
			*kind = ExceptionTypes[slices.IndexFunc(ExceptionTypes, func(e *ExceptionType) bool { return e.name == name })]
		})
	archive.Replace(
		func(_ context.Context, it *Iterator) string {
			panic(archive.Unstorable{What: Article(it.name) + " that is read only once"})
		},
		func(context.Context, *Iterator, string) {})
}
