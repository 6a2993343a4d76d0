package command

import (
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// A listing is a result that shows in its own way, as a table or a picture, and otherwise acts as a list
// that cannot be changed. Its type needs this method and a Class with a Name and a Show.
type listing interface{ listed() []Value }

// valuesOf returns the items, which must be values of the language as they stand, for a listing.
func valuesOf[T any](items []T) []Value {
	values := make([]Value, len(items))
	for i, item := range items {
		values[i] = item
	}
	return values
}

func init() {
	register(Topic{
		Name: "notebook", Title: "The notebook",
		Classes: []AnyClass{Class[listing]{
			Items:     listing.listed,
			Equal:     func(t *eval.Thread, a listing, b Value) bool { return t.Equal(plainList(a), plainList(b)) },
			Operators: []Operator{{"+", func(t *eval.Thread, a, b Value) Value { return t.Binary("+", plainList(a), plainList(b)) }}},
		}},
	})
}

// plainList turns a listing into a list, and leaves any other value alone.
func plainList(v Value) Value {
	if a, ok := v.(listing); ok {
		return eval.NewList(append([]Value(nil), a.listed()...)...)
	}
	return v
}
