package command

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

func init() {
	register(Topic{
		Name: "python", native: true,
		Commands: []Command{{
			Name: "len", Params: "value", FunctionOnly: true,
			Help:    "The number of items.",
			Example: ">>> len([1..10])\n10",
			Func:    (*eval.Thread).Len,
		}, {
			Name: "range", Params: "start, stop=..., step=1", Instance: is[*eval.Range], FunctionOnly: true,
			Help:    "The integers from start up to, but without, stop; range(n) starts from 0.",
			Example: ">>> list(range(4)), list(range(10, 0, -3))\n([0, 1, 2, 3], [10, 7, 4, 1])",
			Func: func(t *eval.Thread, start, stop, step Value) Value {
				if stop == nil {
					start, stop = eval.Int(0), start
				}
				whole := func(v Value) integer.Int {
					q, ok := rationalOf(v)
					if !ok || !q.IsInt() {
						eval.Raise(eval.TypeError, "range() needs integers, not %s; // divides to an integer, and srange takes other numbers", t.Brief(v))
					}
					return q.Num()
				}
				if whole(step).IsZero() {
					eval.Raise(eval.ValueError, "the step of a range must not be zero")
				}
				return &eval.Range{Start: whole(start), Stop: whole(stop), Step: whole(step)}
			},
		}, {
			Name: "srange", Aliases: []string{"xsrange", "sxrange"}, FunctionOnly: true,
			Params:  "start, end=..., step=1, include_endpoint=False",
			Help:    "A list like range, of any real numbers.",
			Example: ">>> srange(0, 1, 1/3)\n[0, 1/3, 2/3]",
			Func: func(t *eval.Thread, start, end, step Value, inclusive bool) Value {
				if end == nil {
					start, end = eval.Int(0), start
				}
				return eval.NewList(t.Progression(start, end, step, inclusive)...)
			},
		}, {
			Name: "slice", Params: "start, stop=..., step=None", Instance: is[*eval.Slice], FunctionOnly: true,
			Help:    "The index start:stop:step, as a value.",
			Example: ">>> 'abcde'[slice(1, 3)]\n'bc'",
			Func: func(start, stop, step Value) *eval.Slice {
				if stop == nil {
					start, stop = eval.None, start
				}
				return &eval.Slice{Low: start, High: stop, Step: step}
			},
		}, {
			Name: "iter", Params: "items", FunctionOnly: true,
			Help:    "An iterator, which gives out the items one at a time.",
			Example: ">>> it = iter('abc'); next(it), list(it)\n('a', ['b', 'c'])",
			Func:    (*eval.Thread).Iter,
		}, {
			Name: "next", Params: "iterator, default=...",
			Help:    "The next item of an iterator or generator; at its end the default, or else a StopIteration error.",
			Example: ">>> next(n for n in range(1, 10^9) if n^2 % 1000 == 444)\n38",
			Func: func(t *eval.Thread, it *eval.Iterator, fallback Value) Value {
				if v := it.Next(t); v != nil {
					return v
				}
				if fallback == nil {
					eval.Raise(eval.StopIteration, "there are no more items")
				}
				return fallback
			},
		}, {
			Name: "enumerate", Params: "items, start=0", FunctionOnly: true,
			Help:    "The pairs (number, item).",
			Example: ">>> list(enumerate('ab', 1))\n[(1, 'a'), (2, 'b')]",
			Func: func(t *eval.Thread, items Value, n integer.Int) Value {
				n = n.AddInt(-1)
				return inStep(t, "enumerate", []Value{items}, false, func(_ *eval.Thread, row []Value) Value {
					n = n.AddInt(1)
					return eval.Tuple{n, row[0]}
				})
			},
		}, {
			Name: "zip", Params: "*sequences, strict=False", FunctionOnly: true,
			Help:    "Tuples with an item from each sequence, as far as the shortest goes.",
			Example: ">>> list(zip([1, 2, 3], 'ab'))\n[(1, 'a'), (2, 'b')]",
			Func: func(t *eval.Thread, sequences []Value, strict bool) Value {
				return inStep(t, "zip", sequences, strict, func(_ *eval.Thread, row []Value) Value { return eval.Tuple(row) })
			},
		}, {
			Name: "map", Params: "f, items, *more", FunctionOnly: true,
			Help:    "The results of f on each item, or on an item from each of several sequences.",
			Example: ">>> list(map(abs, [-1, 2]))\n[1, 2]",
			Func: func(t *eval.Thread, f, items Value, more []Value) Value {
				sequences := append([]Value{items}, more...)
				return inStep(t, "map", sequences, false, func(t *eval.Thread, row []Value) Value { return t.Call(f, row...) })
			},
		}, {
			Name: "filter", Params: "test, items", FunctionOnly: true,
			Help:    "The items that pass the test; with None, those that are true.",
			Example: ">>> list(filter(lambda n: n % 3 == 0, [1..10]))\n[3, 6, 9]",
			Func: func(t *eval.Thread, test, items Value) Value {
				it := t.Iter(items)
				return eval.NewIterator("filter", func(t *eval.Thread) Value {
					v := it.Next(t)
					for v != nil && !t.Truth(keyOf(t, test, v)) {
						v = it.Next(t)
					}
					return v
				})
			},
		}, {
			Name: "reduce", Params: "f, items, initial=...", FunctionOnly: true,
			Help:    "Combines the items from the left with a function of two arguments.",
			Example: ">>> reduce(lambda a, b: 10*a + b, [1, 2, 3])\n123",
			Func: func(t *eval.Thread, f eval.Callable, items, result Value) Value {
				for v := range t.Each(items) {
					if result != nil {
						v = t.Call(f, result, v)
					}
					result = v
				}
				if result == nil {
					eval.Raise(eval.TypeError, "reduce() of no items needs an initial value")
				}
				return result
			},
		}, {
			Name: "reversed", Params: "items", FunctionOnly: true,
			Help:    "The items, from the last to the first.",
			Example: ">>> list(reversed(range(3)))\n[2, 1, 0]",
			Func: func(t *eval.Thread, items Value) Value {
				if !is[*eval.Range](items) {
					items = eval.Tuple(t.Items(items))
				}
				return t.Iter(t.Index(items, &eval.Slice{Low: eval.None, High: eval.None, Step: eval.Int(-1)}))
			},
		}, {
			Name: "sorted", Params: "items, *, key=None, reverse=False", FunctionOnly: true,
			Help:    "A list of the items in increasing order, of themselves or of their keys. Equal ones keep their order.",
			Example: ">>> sorted([3, -5, 1], key=abs, reverse=True)\n[-5, 3, 1]",
			Func: func(t *eval.Thread, items, key Value, reverse bool) Value {
				return eval.NewList(sortedItems(t, items, key, reverse)...)
			},
		}, {
			Name: "min", Params: "*items, key=None, default=...", FunctionOnly: true,
			Help:    "The least of several arguments, or of the items of one.",
			Example: ">>> min(3, 1/2), min([], default=Infinity)\n(1/2, +Infinity)",
			Func:    extremeItem("min", syntax.Lt),
		}, {
			Name: "max", Params: "*items, key=None, default=...", FunctionOnly: true,
			Help:    "The greatest of several arguments, or of the items of one.",
			Example: ">>> max(['ab', 'c'], key=len)\n'ab'",
			Func:    extremeItem("max", syntax.Gt),
		}, {
			Name: "sum", Aliases: []string{"add"}, Params: "items, start=0", FunctionOnly: true,
			Help:    "The sum of the items.",
			Example: ">>> sum(1/k for k in [1..4])\n25/12",
			Func: func(t *eval.Thread, items, start Value) Value {
				sum := eval.Sum{Total: start}
				for v := range t.Each(items) {
					if n, ok := sum.Total.(integer.Int); ok && n.IsZero() && table.TypeName(v) != "" {
						sum.Total = v // a point or a matrix need not know how to be added to 0
					} else {
						sum.Add(t, v)
					}
				}
				return sum.Value(t)
			},
		}, {
			Name: "prod", Aliases: []string{"mul"}, Params: "items, start=1", FunctionOnly: true,
			Help:    "The product of the items, in their order.",
			Example: ">>> prod([1..5])\n120",
			Func: func(t *eval.Thread, items, start Value) Value {
				factors := t.Items(items)
				if n, ok := start.(integer.Int); !ok || !n.IsOne() || len(factors) == 0 {
					factors = slices.Insert(factors, 0, start)
				}
				return balancedProduct(t, factors)
			},
		}, {
			Name: "any", Params: "items", FunctionOnly: true,
			Help:    "Whether some item is true.",
			Example: ">>> any(n^2 == 49 for n in range(10))\nTrue",
			Func:    func(t *eval.Thread, items Value) Value { return hasTruth(t, items, true) },
		}, {
			Name: "all", Params: "items", FunctionOnly: true,
			Help:    "Whether every item is true.",
			Example: ">>> all([1, 2, 0])\nFalse",
			Func:    func(t *eval.Thread, items Value) Value { return !hasTruth(t, items, false) },
		}, {
			Name: "cartesian_product", Aliases: []string{"cartesian_product_iterator"}, Params: "sequences", FunctionOnly: true,
			Help:    "The list of all tuples with an item from each sequence; the last changes fastest.",
			Example: ">>> cartesian_product([[1, 2], 'ab'])\n[(1, 'a'), (1, 'b'), (2, 'a'), (2, 'b')]",
			Func:    allTuples,
		}, {
			Name: "Combinations", Params: "items, k=None", FunctionOnly: true,
			Help:    "The list of all different sublists with k items, or else of every length. An integer n stands for range(n).",
			Example: ">>> Combinations([1, 1, 2, 3], 2)\n[[1, 1], [1, 2], [1, 3], [2, 3]]",
			Func:    allSublists,
		}, {
			Name: "flatten", Params: "items, max_level=None", FunctionOnly: true,
			Help:    "One list of what is inside nested lists and tuples.",
			Example: ">>> flatten([1, [2, (3, 4)], []])\n[1, 2, 3, 4]",
			Func: func(t *eval.Thread, items Value, levels Optional[int]) Value {
				return eval.NewList(flattened(t, nil, items, levels.Or(eval.MaxDepth))...)
			},
		}},
	})
}

// inStep returns the iterator of what combine makes of an item from each sequence.
func inStep(t *eval.Thread, name string, sequences []Value, strict bool, combine func(*eval.Thread, []Value) Value) Value {
	its := make([]*eval.Iterator, len(sequences))
	for i, s := range sequences {
		its[i] = t.Iter(s)
	}
	return eval.NewIterator(name, func(t *eval.Thread) Value {
		row := make([]Value, len(its))
		for i, it := range its {
			if row[i] = it.Next(t); row[i] != nil {
				continue
			}
			if strict && (i > 0 || slices.ContainsFunc(its, func(it *eval.Iterator) bool { return it.Next(t) != nil })) {
				eval.Raise(eval.ValueError, "the sequences have different lengths")
			}
			return nil
		}
		if len(row) == 0 {
			return nil
		}
		return combine(t, row)
	})
}

func keyOf(t *eval.Thread, key, v Value) Value {
	if key == eval.None {
		return v
	}
	return t.Call(key, v)
}

func sortedItems(t *eval.Thread, sequence, key Value, reverse bool) []Value {
	items := t.Items(sequence)
	keys := make([]Value, len(items))
	for i, v := range items {
		keys[i] = keyOf(t, key, v)
	}
	t.Sort(items, keys, reverse)
	return items
}

func extremeItem(name string, better eval.Op) any {
	return func(t *eval.Thread, args, key, fallback Value) Value {
		items := args.(eval.Tuple)
		if len(items) == 1 {
			items = t.Items(items[0])
		}
		var best, bestKey Value
		for _, v := range items {
			t.Poll()
			if k := keyOf(t, key, v); best == nil || t.Compare(better, k, bestKey) {
				best, bestKey = v, k
			}
		}
		if best != nil {
			return best
		}
		if fallback == nil {
			eval.Raise(eval.ValueError, "%s() of no items needs a default", name)
		}
		return fallback
	}
}

// balancedProduct multiplies by halves, which keeps the operands of each product about equally large.
func balancedProduct(t *eval.Thread, factors []Value) Value {
	if t.Poll(); len(factors) == 1 {
		return factors[0]
	}
	middle := len(factors) / 2
	return t.Binary(syntax.Mul, balancedProduct(t, factors[:middle]), balancedProduct(t, factors[middle:]))
}

func allTuples(t *eval.Thread, sequences Value) Value {
	tuples := []Value{eval.Tuple{}}
	for sequence := range t.Each(sequences) {
		items := t.Items(sequence)
		t.Reserve(len(tuples)*len(items), 4*eval.ValueSize)
		var longer []Value
		for _, start := range tuples {
			for _, item := range items {
				t.Poll()
				longer = t.Append(longer, slices.Concat(start.(eval.Tuple), eval.Tuple{item}))
			}
		}
		tuples = longer
	}
	return eval.NewList(tuples...)
}

func allSublists(t *eval.Thread, from Value, size Optional[int]) Value {
	if n, ok := from.(integer.Int); ok {
		from = &eval.Range{Stop: n, Step: integer.New(1)}
	}
	var groups [][]Value // of equal items, so that no sublist comes twice
	items := t.Items(from)
	for _, v := range items {
		if i := slices.IndexFunc(groups, func(g []Value) bool { t.Poll(); return t.Equal(g[0], v) }); i >= 0 {
			groups[i] = append(groups[i], v)
		} else {
			groups = append(groups, []Value{v})
		}
	}
	var sublists []Value
	var choose func(chosen []Value, groups [][]Value, left, wanted int)
	choose = func(chosen []Value, groups [][]Value, left, wanted int) {
		defer t.Nest()()
		if wanted == 0 {
			sublists = t.Append(sublists, eval.NewList(slices.Clone(chosen)...))
		}
		for i := 0; 0 < wanted && wanted <= left; i++ {
			left -= len(groups[i])
			for n := min(wanted, len(groups[i])); n > 0; n-- {
				choose(append(chosen, groups[i][:n]...), groups[i+1:], left, wanted-n)
			}
		}
	}
	for k := range len(items) + 1 {
		if k == size.Or(k) {
			choose(nil, groups, len(items), k)
		}
	}
	return eval.NewList(sublists...)
}

func hasTruth(t *eval.Thread, items Value, truth bool) bool {
	for v := range t.Each(items) {
		if t.Truth(v) == truth {
			return true
		}
	}
	return false
}

func flattened(t *eval.Thread, flat []Value, items Value, levels int) []Value {
	defer t.Nest()()
	for v := range t.Each(items) {
		if levels > 0 && (is[*eval.List](v) || is[eval.Tuple](v) || is[listing](v)) {
			flat = flattened(t, flat, v, levels-1)
		} else {
			flat = t.Append(flat, v)
		}
	}
	return flat
}
