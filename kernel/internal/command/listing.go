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
			Name: "result", Items: listing.listed,
			Equal:     func(t *eval.Thread, a listing, b Value) bool { return t.Equal(plainList(a), plainList(b)) },
			Operators: []Operator{{"+", func(t *eval.Thread, a, b Value) Value { return t.Binary("+", plainList(a), plainList(b)) }}},
		}},
		Commands: []Command{{
			Name: "index", Params: "result, item", MethodOnly: true,
			Help:    "The place of an item in a result that acts as a list.",
			Example: xyRing + ">>> hilbert_charts(ideal(x - y, y^2)).index((1, 1))\n1",
			Func: func(t *eval.Thread, a listing, item Value) Value {
				return t.Call(t.Attribute(plainList(a), "index"), item)
			},
		}, {
			Name: "count", Params: "result, item", MethodOnly: true,
			Help:    "How often an item occurs in a result that acts as a list.",
			Example: xyRing + ">>> hilbert_charts(ideal(x - y, y^2)).count((2,))\n1",
			Func: func(t *eval.Thread, a listing, item Value) Value {
				return t.Call(t.Attribute(plainList(a), "count"), item)
			},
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
