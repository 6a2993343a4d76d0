package command

import (
	"slices"

	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

func init() {
	register(Topic{
		Name: "collections", Title: "Lists, tuples, dicts and sets", native: true,
		Intro: "These work as in Python. Dicts and sets keep the order in which items were added; " +
			"keys(), values() and items() are lists.",
		Commands: slices.Concat(collectionTypes(), methodsOnly(listMethods()), methodsOnly(dictMethods()), methodsOnly(setMethods())),
	})
}

func methodsOnly(commands []Command) []Command {
	for i := range commands {
		commands[i].MethodOnly = true
	}
	return commands
}

func collectionTypes() []Command {
	return []Command{{
		Name: "list", Params: "items=()", Instance: is[*eval.List],
		Help:    "A new list of the items.",
		Example: ">>> list('ab')\n['a', 'b']",
		Func:    func(t *eval.Thread, items Value) Value { return eval.NewList(t.Items(items)...) },
	}, {
		Name: "tuple", Params: "items=()", Instance: is[eval.Tuple], FunctionOnly: true,
		Help:    "A tuple of the items.",
		Example: ">>> tuple([1, 2])\n(1, 2)",
		Func:    func(t *eval.Thread, items Value) Value { return eval.Tuple(t.Items(items)) },
	}, {
		Name: "dict", Params: "pairs_=(), **named", Instance: is[*eval.Dict], FunctionOnly: true,
		Help:    "A new dict, from another or from pairs, and from named arguments.",
		Example: ">>> dict([(1, 2)], a=3)\n{1: 2, 'a': 3}",
		Func: func(t *eval.Thread, pairs, named Value) Value {
			d := &eval.Dict{}
			d.Update(t, pairs)
			d.Update(t, named)
			return d
		},
	}, {
		Name: "set", Params: "items=()", FunctionOnly: true,
		Instance: func(v Value) bool { s, ok := v.(*eval.Set); return ok && !s.Frozen },
		Help:     "A new set of the items.",
		Example:  ">>> set([2, 1, 2])\n{1, 2}",
		Func:     func(t *eval.Thread, items Value) Value { return t.NewSet(t.Items(items)) },
	}, {
		Name: "frozenset", Aliases: []string{"Set"}, Params: "items=()", FunctionOnly: true,
		Instance: func(v Value) bool { s, ok := v.(*eval.Set); return ok && s.Frozen },
		Help:     "A set that cannot change, and so can be a key or a member of another.",
		Example:  ">>> frozenset([1, 2]) in {frozenset([2, 1])}\nTrue",
		Func: func(t *eval.Thread, items Value) Value {
			s := t.NewSet(t.Items(items))
			s.Frozen = true
			return s
		},
	}, {
		Name: "fromkeys", Params: "dict, keys, value=None", MethodOnly: true,
		Help:    "A new dict in which every key has the same value.",
		Example: ">>> dict.fromkeys('ab', 0)\n{'a': 0, 'b': 0}",
		Func: func(t *eval.Thread, _ eval.Callable, keys, value Value) Value {
			d := &eval.Dict{}
			for key := range t.Each(keys) {
				d.Set(t, key, value)
			}
			return d
		},
	}}
}

func listMethods() []Command {
	return []Command{{
		Name: "append", Params: "L, item",
		Help:    "Adds an item at the end of a list.",
		Example: ">>> L = [1]; L.append(2); L\n[1, 2]",
		Func:    func(t *eval.Thread, l *eval.List, v Value) { l.Items = t.Append(l.Items, v) },
	}, {
		Name: "extend", Params: "L, items",
		Help:    "Adds items at the end of a list.",
		Example: ">>> L = [1]; L.extend(range(2)); L\n[1, 0, 1]",
		Func:    (*eval.Thread).Extend,
	}, {
		Name: "insert", Params: "L, index, item",
		Help:    "Puts an item before the one at the index.",
		Example: ">>> L = [1, 3]; L.insert(1, 2); L\n[1, 2, 3]",
		Func: func(t *eval.Thread, l *eval.List, i int, v Value) {
			t.SetIndex(l, &eval.Slice{Low: eval.Int(i), High: eval.Int(i), Step: eval.None}, eval.Tuple{v})
		},
	}, {
		Name: "pop", Params: "L, index=-1",
		Help:    "Removes and returns an item of a list, by default the last.",
		Example: ">>> [1, 2, 3].pop()\n3",
		Func: func(t *eval.Thread, l *eval.List, i int) Value {
			if len(l.Items) == 0 {
				eval.Raise(eval.IndexError, "pop from an empty list")
			}
			v := t.Index(l, eval.Int(i))
			if i == 0 { // a queue
				l.Items[0], l.Items = nil, l.Items[1:]
			} else {
				t.DeleteIndex(l, eval.Int(i))
			}
			return v
		},
	}, {
		Name: "remove", Params: "L, item",
		Help:    "Removes from a list the first item equal to the given one.",
		Example: ">>> L = [1, 2, 1]; L.remove(1); L\n[2, 1]",
		Func: func(t *eval.Thread, l *eval.List, v Value) {
			t.DeleteIndex(l, eval.Int(indexOfItem(t, l.Items, v, 0, Optional[int]{})))
		},
	}, {
		Name: "clear", Params: "L",
		Help:    "Empties a list.",
		Example: ">>> L = [1]; L.clear(); L\n[]",
		Func:    func(l *eval.List) { l.Items = nil },
	}, {
		Name: "copy", Params: "L",
		Help:    "A new list with the same items.",
		Example: ">>> a = [1]; b = a.copy(); b.append(2); a\n[1]",
		Func:    func(l *eval.List) Value { return shallowCopy(l) },
	}, {
		Name: "reverse", Params: "L",
		Help:    "Reverses a list in place.",
		Example: ">>> L = [1, 2]; L.reverse(); L\n[2, 1]",
		Func:    func(l *eval.List) { slices.Reverse(l.Items) },
	}, {
		Name: "sort", Params: "L, *, key=None, reverse=False",
		Help:    "Sorts a list in place, as sorted does.",
		Example: ">>> L = [2, 3, 1]; L.sort(); L\n[1, 2, 3]",
		Func: func(t *eval.Thread, l *eval.List, key Value, reverse bool) {
			l.Items = sortedItems(t, l, key, reverse)
		},
	}, {
		Name: "index", Params: "items, item, start=0, stop=None",
		Help:    "The first place in a list or tuple of an item equal to the given one.",
		Example: ">>> (5, 7, 7).index(7)\n1",
		Func:    indexOfItem,
	}, {
		Name: "count", Params: "items, item",
		Help:    "How many items of a list or tuple equal the given one.",
		Example: ">>> [5, 7, 7].count(7)\n2",
		Func: func(t *eval.Thread, items []Value, v Value) int {
			return len(slices.DeleteFunc(items, func(item Value) bool { t.Poll(); return !t.Equal(item, v) }))
		},
	}}
}

// window returns the part of a sequence of the given length that start and stop select.
func window(length, start int, stop Optional[int]) (low, high int) {
	place := func(i int) int {
		if i < 0 {
			i += length
		}
		return max(0, min(i, length))
	}
	return place(start), max(place(start), place(stop.Or(length)))
}

func indexOfItem(t *eval.Thread, items []Value, v Value, start int, stop Optional[int]) int {
	low, high := window(len(items), start, stop)
	i := slices.IndexFunc(items[low:high], func(item Value) bool { t.Poll(); return t.Equal(item, v) })
	if i < 0 {
		eval.Raise(eval.ValueError, "%s is not among the items", t.Brief(v))
	}
	return low + i
}

func dictList(part func(key, value Value) Value) func(*eval.Dict) Value {
	return func(d *eval.Dict) Value {
		items := make([]Value, 0, d.Len())
		for key, value := range d.All() {
			items = append(items, part(key, value))
		}
		return eval.NewList(items...)
	}
}

func dictMethods() []Command {
	return []Command{{
		Name: "keys", Params: "d",
		Help:    "The keys of a dict.",
		Example: ">>> {1: 2, 3: 4}.keys()\n[1, 3]",
		Func:    dictList(func(key, _ Value) Value { return key }),
	}, {
		Name: "values", Params: "d",
		Help:    "The values of a dict.",
		Example: ">>> {1: 2, 3: 4}.values()\n[2, 4]",
		Func:    dictList(func(_, value Value) Value { return value }),
	}, {
		Name: "items", Params: "d",
		Help:    "The pairs (key, value) of a dict.",
		Example: ">>> {1: 2, 3: 4}.items()\n[(1, 2), (3, 4)]",
		Func:    dictList(func(key, value Value) Value { return eval.Tuple{key, value} }),
	}, {
		Name: "get", Params: "d, key, default=None",
		Help:    "The value of a key, or the default if the dict lacks it.",
		Example: ">>> {1: 2}.get(5, 0)\n0",
		Func: func(t *eval.Thread, d *eval.Dict, key, fallback Value) Value {
			if v := d.Get(t, key); v != nil {
				return v
			}
			return fallback
		},
	}, {
		Name: "setdefault", Params: "d, key, default=None",
		Help:    "The value of a key, which is first set to the default if the dict lacks it.",
		Example: ">>> d = {}; d.setdefault(1, []).append(2); d\n{1: [2]}",
		Func: func(t *eval.Thread, d *eval.Dict, key, fallback Value) Value {
			if v := d.Get(t, key); v != nil {
				return v
			}
			d.Set(t, key, fallback)
			return fallback
		},
	}, {
		Name: "update", Params: "d_, pairs_=(), **named",
		Help:    "Adds to a dict the entries of another, or pairs, and named arguments.",
		Example: ">>> d = {1: 2}; d.update({1: 3}, a=4); d\n{1: 3, 'a': 4}",
		Func: func(t *eval.Thread, d *eval.Dict, pairs, named Value) {
			d.Update(t, pairs)
			d.Update(t, named)
		},
	}, {
		Name: "pop", Params: "d, key, default=...",
		Help:    "Removes a key and returns its value, or the default if the dict lacks it.",
		Example: ">>> {1: 2}.pop(1)\n2",
		Func: func(t *eval.Thread, d *eval.Dict, key, fallback Value) Value {
			if v := d.Delete(t, key); v != nil {
				return v
			}
			if fallback == nil {
				t.MissingKey(key)
			}
			return fallback
		},
	}, {
		Name: "popitem", Params: "d",
		Help:    "Removes and returns the newest pair of a dict.",
		Example: ">>> {1: 2, 3: 4}.popitem()\n(3, 4)",
		Func: func(d *eval.Dict) Value {
			if d.Len() == 0 {
				eval.Raise(eval.KeyError, "the dict is empty")
			}
			key, value := d.Pop()
			return eval.Tuple{key, value}
		},
	}, {
		Name: "copy", Params: "d",
		Help:    "A new dict with the same entries.",
		Example: ">>> a = {1: 2}; b = a.copy(); b.clear(); a\n{1: 2}",
		Func:    (*eval.Dict).Copy,
	}, {
		Name: "clear", Params: "d",
		Help:    "Empties a dict.",
		Example: ">>> d = {1: 2}; d.clear(); d\n{}",
		Func:    func(d *eval.Dict) { *d = eval.Dict{} },
	}}
}

func thawed(s *eval.Set) *eval.Set {
	if s.Frozen {
		eval.Raise(eval.AttributeError, "a frozenset cannot be changed")
	}
	return s
}

// setOperation returns the method that makes a new set, and the one that changes the set itself.
func setOperation(op eval.Op, name, inPlace, what, result string) []Command {
	combine := func(t *eval.Thread, s *eval.Set, others []Value) Value {
		for _, other := range others {
			s.Combine(t, op, t.NewSet(t.Items(other)))
		}
		return s
	}
	return []Command{{
		Name: name, Params: "s, *others",
		Help:    "The set of what is " + what + "; the operator is `" + string(op) + "`.",
		Example: ">>> {1, 2}." + name + "([2, 3])\n" + result,
		Func:    func(t *eval.Thread, s *eval.Set, others ...Value) Value { return combine(t, s.Copy(), others) },
	}, {
		Name: inPlace, Params: "s, *others",
		Help:    "Changes s to hold what is " + what + ".",
		Example: ">>> s = {1, 2}; s." + inPlace + "([2, 3]); s\n" + result,
		Func:    func(t *eval.Thread, s *eval.Set, others ...Value) { combine(t, thawed(s), others) },
	}}
}

func setMethods() []Command {
	return slices.Concat([]Command{{
		Name: "add", Params: "s, item",
		Help:    "Adds a member to a set.",
		Example: ">>> s = {1}; s.add(2); s\n{1, 2}",
		Func:    func(t *eval.Thread, s *eval.Set, v Value) { thawed(s).Add(t, v) },
	}, {
		Name: "remove", Params: "s, item",
		Help:    "Removes a member from a set, and raises a KeyError if it is not one.",
		Example: ">>> s = {1, 2}; s.remove(2); s\n{1}",
		Func: func(t *eval.Thread, s *eval.Set, v Value) {
			if !thawed(s).Remove(t, v) {
				t.MissingKey(v)
			}
		},
	}, {
		Name: "discard", Params: "s, item",
		Help:    "Removes an item from a set, if it is a member.",
		Example: ">>> s = {1}; s.discard(2); s\n{1}",
		Func:    func(t *eval.Thread, s *eval.Set, v Value) { thawed(s).Remove(t, v) },
	}, {
		Name: "pop", Params: "s",
		Help:    "Removes and returns the newest member of a set.",
		Example: ">>> {1}.pop()\n1",
		Func: func(s *eval.Set) Value {
			if s.Len() == 0 {
				eval.Raise(eval.KeyError, "the set is empty")
			}
			return thawed(s).Pop()
		},
	}, {
		Name: "copy", Params: "s",
		Help:    "A new set with the same members.",
		Example: ">>> a = {1}; b = a.copy(); b.clear(); a\n{1}",
		Func:    (*eval.Set).Copy,
	}, {
		Name: "clear", Params: "s",
		Help:    "Empties a set.",
		Example: ">>> s = {1}; s.clear(); s\nset()",
		Func:    func(s *eval.Set) { *thawed(s) = eval.Set{} },
	}, {
		Name: "cardinality", Params: "s",
		Help:    "The number of members of a set.",
		Example: ">>> Set([1, 2, 1]).cardinality()\n2",
		Func:    (*eval.Set).Len,
	}, {
		Name: "issubset", Params: "s, other",
		Help:    "Whether every member of s is in the other; the operator is `<=`.",
		Example: ">>> {1}.issubset([1, 2])\nTrue",
		Func: func(t *eval.Thread, s *eval.Set, other Value) bool {
			return t.Compare(syntax.Le, s, t.NewSet(t.Items(other)))
		},
	}, {
		Name: "issuperset", Params: "s, other",
		Help:    "Whether every item of the other is in s; the operator is `>=`.",
		Example: ">>> {1}.issuperset([1, 2])\nFalse",
		Func: func(t *eval.Thread, s *eval.Set, other Value) bool {
			return t.Compare(syntax.Ge, s, t.NewSet(t.Items(other)))
		},
	}, {
		Name: "isdisjoint", Params: "s, other",
		Help:    "Whether no item of the other is in s.",
		Example: ">>> {1}.isdisjoint([2, 3])\nTrue",
		Func: func(t *eval.Thread, s *eval.Set, other Value) bool {
			return !t.Truth(t.Binary(syntax.BitAnd, s, t.NewSet(t.Items(other))))
		},
	}},
		setOperation(syntax.BitOr, "union", "update", "in s or the others", "{1, 2, 3}"),
		setOperation(syntax.BitAnd, "intersection", "intersection_update", "in s and all the others", "{2}"),
		setOperation(syntax.Sub, "difference", "difference_update", "in s and none of the others", "{1}"),
		setOperation(syntax.Xor, "symmetric_difference", "symmetric_difference_update", "in just one of s and the other", "{1, 3}"),
	)
}
