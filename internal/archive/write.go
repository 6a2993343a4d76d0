package archive

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strconv"
)

// Unstorable is the panic of a [Writer] that meets a value which has no stored form.
type Unstorable struct{ What string }

func (u Unstorable) Error() string { return u.What + " cannot be saved" }

// A Writer encodes values that share one table of objects.
type Writer struct {
	ctx           context.Context
	objects       []json.RawMessage
	index         map[any]int // by pointer
	fields        fieldCache
	depth, inline int
}

// NewWriter returns a writer with an empty table.
func NewWriter(ctx context.Context) *Writer {
	return &Writer{ctx: ctx, index: map[any]int{}, fields: fieldCache{}}
}

// Objects returns the table.
func (w *Writer) Objects() []json.RawMessage { return w.objects }

// Encode returns the stored form of v. If there is none, it leaves the table as it was and says why. It
// panics with the cause if the context is cancelled.
func (w *Writer) Encode(v any) (stored json.RawMessage, err error) {
	size := len(w.objects)
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case Unstorable:
			maps.DeleteFunc(w.index, func(_ any, i int) bool { return i >= size })
			w.objects, w.depth, w.inline, err = w.objects[:size], 0, 0, fault
		default:
			panic(fault)
		}
	}()
	return w.append(nil, reflect.ValueOf(&v).Elem()), nil
}

// addressable returns v, or a copy whose fields can be reached.
func addressable(v reflect.Value) reflect.Value {
	if v.CanAddr() {
		return v
	}
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}

func quote(out []byte, s string) []byte {
	text, _ := json.Marshal(s) // a string always has a form
	return append(out, text...)
}

func (w *Writer) append(out []byte, v reflect.Value) []byte {
	w.depth, w.inline = w.depth+1, w.inline+1
	if w.depth > maxDepth || w.inline > maxInlineDepth {
		panic(Unstorable{"a value that is nested so deeply"})
	}
	if w.ctx.Err() != nil {
		panic(context.Cause(w.ctx))
	}
	out = w.content(out, addressable(v))
	w.depth, w.inline = w.depth-1, w.inline-1
	return out
}

func (w *Writer) content(out []byte, v reflect.Value) []byte {
	t := v.Type()
	if prepare, ok := before[t]; ok {
		prepare(w.ctx, v.Addr())
	}
	if r, ok := replacements[t]; ok {
		return w.append(out, r.save(w.ctx, v.Addr()))
	}
	switch kind := t.Kind(); {
	case kind == reflect.Bool:
		return strconv.AppendBool(out, v.Bool())
	case v.CanInt():
		return strconv.AppendInt(out, v.Int(), 10)
	case v.CanUint():
		return strconv.AppendUint(out, v.Uint(), 10)
	case v.CanFloat(): // as text, since JSON has no infinity
		return quote(out, strconv.FormatFloat(v.Float(), 'g', -1, 64))
	case kind == reflect.String:
		return quote(out, v.String())
	case kind == reflect.Struct:
		return w.structure(out, v)
	case kind != reflect.Array && v.IsNil():
		return append(out, "null"...)
	case kind == reflect.Slice && t.Elem().Kind() == reflect.Uint8:
		return quote(out, base64.StdEncoding.EncodeToString(v.Bytes()))
	case kind == reflect.Slice || kind == reflect.Array:
		out = append(out, '[')
		for i := range v.Len() {
			out = append(w.append(out, v.Index(i)), ',')
		}
		return closed(out, ']')
	case kind == reflect.Map:
		return w.entries(out, v)
	case kind == reflect.Pointer:
		return strconv.AppendInt(out, int64(w.object(v)), 10)
	case kind == reflect.Interface:
		if t = v.Elem().Type(); known()[t.String()] == t {
			return append(w.append(append(quote(append(out, '['), t.String()), ','), v.Elem()), ']')
		}
	}
	panic(Unstorable{"a value of the Go type " + t.String()})
}

// closed ends a list in which each item has a comma after it.
func closed(out []byte, bracket byte) []byte {
	return append(bytes.TrimSuffix(out, []byte{','}), bracket)
}

func (w *Writer) structure(out []byte, v reflect.Value) []byte {
	if cell, ok := v.Addr().Interface().(Cell); ok {
		if held := reflect.ValueOf(cell.Held()); !held.IsNil() {
			return append(w.append(append(out, '['), held.Elem()), ']')
		}
		return append(out, "null"...)
	}
	out = append(out, '{')
	for _, f := range w.fields.of(v.Type()) {
		if value := field(v, f); !value.IsZero() {
			out = append(w.append(append(quote(out, f.Name), ':'), value), ',')
		}
	}
	return closed(out, '}')
}

// entries writes a map as pairs, sorted so that equal sessions give equal files.
func (w *Writer) entries(out []byte, v reflect.Value) []byte {
	type entry struct {
		key   []byte
		value reflect.Value
	}
	var entries []entry
	for key, value := range v.Seq2() {
		entries = append(entries, entry{w.append(nil, key), value})
	}
	slices.SortFunc(entries, func(a, b entry) int { return bytes.Compare(a.key, b.key) })
	out = append(out, '[')
	for _, e := range entries {
		out = append(w.append(append(append(append(out, '['), e.key...), ','), e.value), "],"...)
	}
	return closed(out, ']')
}

func (w *Writer) object(pointer reflect.Value) int {
	i, seen := w.index[pointer.Interface()]
	if !seen {
		i = len(w.objects)
		w.index[pointer.Interface()], w.objects = i, append(w.objects, nil)
		outer := w.inline
		w.inline = 0
		content := w.append(nil, pointer.Elem())
		w.objects[i], w.inline = content, outer
	}
	return i
}
