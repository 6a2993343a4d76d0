package archive

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strconv"
)

type reader struct {
	ctx        context.Context
	objects    []json.RawMessage
	pointers   []reflect.Value
	fields     fieldCache
	unfinished map[reflect.Type][]reflect.Value
	late       []func()
	depth      int
}

// Decode returns the values with the given stored forms and table of objects. It checks their shape, but
// not that they make sense as mathematics.
func Decode(ctx context.Context, objects, stored []json.RawMessage) (values []any, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			if values, err = nil, fmt.Errorf("%v", fault); ctx.Err() != nil {
				err = context.Cause(ctx)
			}
		}
	}()
	r := &reader{ctx: ctx, objects: objects, pointers: make([]reflect.Value, len(objects)), fields: fieldCache{},
		unfinished: map[reflect.Type][]reflect.Value{}}
	values = make([]any, len(stored))
	for i, text := range stored {
		r.read(reflect.ValueOf(&values[i]).Elem(), parse(text))
	}
	for _, t := range afterOrder {
		for _, pointer := range r.unfinished[t] {
			after[t](ctx, pointer)
		}
	}
	for _, load := range r.late {
		load()
	}
	return values, nil
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func parse(text json.RawMessage) (tree any) {
	d := json.NewDecoder(bytes.NewReader(text))
	d.UseNumber()
	if err := d.Decode(&tree); err != nil {
		panic(err)
	}
	return tree
}

// expect returns a node of the JSON tree as the kind of node that v is stored as.
func expect[T any](node any, v reflect.Value) T {
	typed, ok := node.(T)
	if !ok {
		panic(fmt.Errorf("a stored %v has the wrong form", v.Type()))
	}
	return typed
}

func items(node any, v reflect.Value, count int) []any {
	list := expect[[]any](node, v)
	if len(list) != count {
		panic(fmt.Errorf("a stored %v has the wrong length", v.Type()))
	}
	return list
}

func (r *reader) read(v reflect.Value, node any) {
	if r.depth++; r.depth > maxDepth {
		panic(errors.New("the values are nested too deeply"))
	}
	if r.ctx.Err() != nil {
		panic(r.ctx.Err())
	}
	if replaced, ok := replacements[v.Type()]; ok {
		stored := reflect.New(replaced.stored).Elem()
		r.read(stored, node)
		if load := func() { replaced.load(r.ctx, v.Addr(), stored) }; replaced.late {
			r.late = append(r.late, load)
		} else {
			load()
		}
	} else if node != nil {
		r.content(v, node)
	}
	if after[v.Type()] != nil {
		r.unfinished[v.Type()] = append(r.unfinished[v.Type()], v.Addr())
	}
	r.depth--
}

func (r *reader) content(v reflect.Value, node any) {
	switch t, kind := v.Type(), v.Kind(); {
	case kind == reflect.Bool:
		v.SetBool(expect[bool](node, v))
	case v.CanInt():
		v.SetInt(must(strconv.ParseInt(string(expect[json.Number](node, v)), 10, t.Bits())))
	case v.CanUint():
		v.SetUint(must(strconv.ParseUint(string(expect[json.Number](node, v)), 10, t.Bits())))
	case v.CanFloat():
		v.SetFloat(must(strconv.ParseFloat(expect[string](node, v), 64)))
	case kind == reflect.String:
		v.SetString(expect[string](node, v))
	case kind == reflect.Struct:
		r.structure(v, node)
	case kind == reflect.Slice && t.Elem().Kind() == reflect.Uint8:
		v.SetBytes(must(base64.StdEncoding.DecodeString(expect[string](node, v))))
	case kind == reflect.Slice || kind == reflect.Array:
		if kind == reflect.Slice {
			n := len(expect[[]any](node, v))
			v.Set(reflect.MakeSlice(t, n, n))
		}
		for i, item := range items(node, v, v.Len()) {
			r.read(v.Index(i), item)
		}
	case kind == reflect.Map:
		v.Set(reflect.MakeMap(t))
		for _, entry := range expect[[]any](node, v) {
			pair := items(entry, v, 2)
			v.SetMapIndex(r.fresh(t.Key(), pair[0]), r.fresh(t.Elem(), pair[1]))
		}
	case kind == reflect.Pointer:
		v.Set(r.object(t, must(strconv.Atoi(string(expect[json.Number](node, v))))))
	case kind == reflect.Interface:
		pair := items(node, v, 2)
		inner := known()[expect[string](pair[0], v)]
		if inner == nil || inner.Kind() == reflect.Interface || !inner.Implements(t) {
			panic(fmt.Errorf("the type %v is unknown, or out of place", pair[0]))
		}
		v.Set(r.fresh(inner, pair[1]))
	default:
		panic(fmt.Errorf("a %v has no stored form", t))
	}
}

func (r *reader) fresh(t reflect.Type, node any) reflect.Value {
	v := reflect.New(t).Elem()
	r.read(v, node)
	return v
}

func (r *reader) structure(v reflect.Value, node any) {
	fields := r.fields.of(v.Type())
	if cell, ok := v.Addr().Interface().(Cell); ok {
		cell.Hold(r.fresh(fields[0].Type, items(node, v, 1)[0]).Addr().Interface())
		return
	}
	stored, used := expect[map[string]any](node, v), 0
	for _, f := range fields {
		if value, ok := stored[f.Name]; ok {
			r.read(field(v, f), value)
			used++
		}
	}
	if used < len(stored) {
		panic(fmt.Errorf("a stored %v has an unknown field", v.Type()))
	}
}

func (r *reader) object(t reflect.Type, i int) reflect.Value {
	if i < 0 || i >= len(r.objects) || r.pointers[i].IsValid() && r.pointers[i].Type() != t {
		panic(fmt.Errorf("object %d is missing, or is not a %v", i, t.Elem()))
	}
	if !r.pointers[i].IsValid() {
		r.pointers[i] = reflect.New(t.Elem())
		r.read(r.pointers[i].Elem(), parse(r.objects[i]))
	}
	return r.pointers[i]
}
