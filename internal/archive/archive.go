// Package archive turns a graph of Go values into JSON and back, for saved sessions.
//
// A struct is an object with a key for each field that is not zero, whether exported or not. A pointer is
// an index into a table of objects, so sharing and cycles survive. A value in an interface is a pair of the
// name of its type and its content. The names of types and fields are thus part of a stored format, and a
// test pins them through [Schema].
//
// A field tagged `archive:"-"` is left out. A package that needs more declares it in an init function, with
// [Replace], [ReplaceLate], [Before] or [After].
package archive

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
	"unsafe"
)

// A Cell is a pointer to a place that may hold a value, such as a cache.
type Cell interface {
	// Held returns a pointer to the value, which is a typed nil if there is none.
	Held() any
	// Hold takes such a pointer.
	Hold(any)
}

type hook func(ctx context.Context, pointer reflect.Value)

// replacement stores a type as another.
type replacement struct {
	stored reflect.Type
	save   func(ctx context.Context, pointer reflect.Value) reflect.Value
	load   func(ctx context.Context, pointer, stored reflect.Value)
	late   bool
}

// These tables are filled by init functions alone.
var (
	replacements = map[reflect.Type]replacement{}
	before       = map[reflect.Type]hook{}
	after        = map[reflect.Type]hook{}
	afterOrder   []reflect.Type
	roots        []reflect.Type
)

// Replace stores each T as an S. The functions may panic with an error. What the S points to may still be
// incomplete when load runs, if it leads back to the T.
func Replace[T, S any](save func(context.Context, *T) S, load func(context.Context, *T, S)) {
	replace(save, load, false)
}

// ReplaceLate is [Replace] for a T that is always behind a pointer. Its load runs when all else is complete.
func ReplaceLate[T, S any](save func(context.Context, *T) S, load func(context.Context, *T, S)) {
	replace(save, load, true)
}

func replace[T, S any](save func(context.Context, *T) S, load func(context.Context, *T, S), late bool) {
	replacements[reflect.TypeFor[T]()] = replacement{
		stored: reflect.TypeFor[S](), late: late,
		save: func(ctx context.Context, pointer reflect.Value) reflect.Value {
			stored := save(ctx, pointer.Interface().(*T))
			return reflect.ValueOf(&stored).Elem()
		},
		load: func(ctx context.Context, pointer, stored reflect.Value) {
			load(ctx, pointer.Interface().(*T), *stored.Addr().Interface().(*S))
		},
	}
}

func hookOf[T any](f func(context.Context, *T)) hook {
	return func(ctx context.Context, pointer reflect.Value) { f(ctx, pointer.Interface().(*T)) }
}

// Before runs prepare on each T that is about to be stored.
func Before[T any](prepare func(context.Context, *T)) { before[reflect.TypeFor[T]()] = hookOf(prepare) }

// After runs finish on each T, which is always behind a pointer, once the whole graph is read. The types are
// taken in the order of these calls.
func After[T any](finish func(context.Context, *T)) {
	after[reflect.TypeFor[T]()], afterOrder = hookOf(finish), append(afterOrder, reflect.TypeFor[T]())
}

// Register lets values of the given types, and of the types that they are made of, stand in interfaces.
func Register(types ...reflect.Type) { roots = append(roots, types...) }

// RegisterLike is [Register] for the types of some values.
func RegisterLike(values ...any) {
	for _, v := range values {
		Register(reflect.TypeOf(v))
	}
}

// known returns the registered types by name.
var known = sync.OnceValue(func() map[string]reflect.Type {
	types := map[string]reflect.Type{}
	var visit func(t reflect.Type)
	visit = func(t reflect.Type) {
		if old, seen := types[t.String()]; seen {
			if old != t {
				panic("archive: two types are called " + t.String())
			}
			return
		}
		types[t.String()] = t
		for _, part := range parts(t) {
			visit(part.Type)
		}
	}
	for _, t := range roots {
		visit(t)
	}
	return types
})

var cellType = reflect.TypeFor[Cell]()

func isCell(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && reflect.PointerTo(t).Implements(cellType)
}

// parts returns the stored fields of a struct, and for other types what they are made of, without names.
func parts(t reflect.Type) (fields []reflect.StructField) {
	if r, ok := replacements[t]; ok {
		return []reflect.StructField{{Type: r.stored}}
	}
	if isCell(t) {
		return []reflect.StructField{{Type: reflect.TypeOf(reflect.New(t).Interface().(Cell).Held()).Elem()}}
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return []reflect.StructField{{Type: t.Elem()}}
	case reflect.Map:
		return []reflect.StructField{{Type: t.Key()}, {Type: t.Elem()}}
	case reflect.Struct:
		for f := range t.Fields() {
			if f.Name != "_" && f.Tag.Get("archive") != "-" {
				fields = append(fields, f)
			}
		}
	}
	return fields
}

// fieldCache remembers [parts] for the structs of one archive.
type fieldCache map[reflect.Type][]reflect.StructField

func (c fieldCache) of(t reflect.Type) []reflect.StructField {
	if _, ok := c[t]; !ok {
		c[t] = parts(t)
	}
	return c[t]
}

// field returns a field of an addressable struct in a form that can be read and set.
func field(v reflect.Value, f reflect.StructField) reflect.Value {
	return reflect.NewAt(f.Type, unsafe.Add(v.Addr().UnsafePointer(), f.Offset)).Elem()
}

// Schema returns a line for each stored field of each named type, sorted.
func Schema() (lines []string) {
	types := known()
	for _, name := range slices.Sorted(maps.Keys(types)) {
		if t := types[name]; t.Name() != "" && t.PkgPath() != "" && !isCell(t) && t.Kind() != reflect.Interface {
			fields := parts(t)
			if len(fields) == 0 {
				lines = append(lines, fmt.Sprint(name, " ", t.Kind()))
			}
			for _, f := range fields {
				lines = append(lines, strings.Join(strings.Fields(fmt.Sprint(name, " ", f.Name, " ", describe(f.Type))), " "))
			}
		}
	}
	return lines
}

func describe(t reflect.Type) string {
	switch {
	case isCell(t):
		return "?" + describe(parts(t)[0].Type)
	case t.Name() == "" && t.Kind() == reflect.Slice:
		return "[]" + describe(t.Elem())
	}
	return t.String()
}

// The limits on nesting keep within the stack, and within what a JSON reader accepts.
const (
	maxDepth       = 200_000
	maxInlineDepth = 9000
)
