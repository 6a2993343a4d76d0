package command

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

func init() {
	constants := []Constant{
		{Name: "Infinity", Aliases: []string{"oo", "infinity"}, Value: eval.Infinity, Help: "Greater than every number."},
		{Name: "true", Value: true}, {Name: "false", Value: false},
	}
	for _, kind := range eval.ExceptionTypes {
		constants = append(constants, Constant{Name: kind.Name(), Value: kind})
	}
	register(Topic{
		Name: "python", Title: "Functions from Python", native: true,
		Intro:     "These work as in Python, with exact numbers.",
		Constants: constants,
		Classes:   []AnyClass{Class[valueKind]{Name: "type"}},
		Commands: []Command{{
			Name: "print", Params: "*values, sep=' ', end='\\n', flush=False", FunctionOnly: true,
			Help:    "Writes the text of the values.",
			Example: ">>> print(1/2, 'and', [2^10], sep=' | ')\n1/2 | and | [1024]",
			Func: func(t *eval.Thread, values []Value, sep, end string, _ bool) {
				texts := make([]string, len(values))
				for i, v := range values {
					texts[i] = t.Str(v)
				}
				t.Out.Print(strings.Join(texts, sep) + end)
			},
		}, {
			Name: "str", Params: "value=''", Instance: is[string],
			Help:    "The text that print shows. That of a number, polynomial or ideal can be pasted back as input.",
			Example: ">>> str(2/4)\n'1/2'",
			Func:    func(t *eval.Thread, v Value) Value { return t.Str(v) },
		}, {
			Name: "repr", Params: "value", FunctionOnly: true,
			Help:    "The text of a value, with quotes round a string.",
			Example: ">>> print(repr('x'))\n'x'",
			Func:    func(t *eval.Thread, v Value) Value { return t.Repr(v) },
		}, {
			Name: "format", Params: "value, spec=''", FunctionOnly: true,
			Help:    "The text of a value under a format, as in an f-string. Decimals are rounded exactly.",
			Example: ">>> format(22/7, '8.3f')\n'   3.143'",
			Func:    (*eval.Thread).Format,
		}, {
			Name: "bool", Params: "value=False", Instance: is[bool], FunctionOnly: true,
			Help:    "False for zero, None and what is empty, and otherwise True.",
			Example: ">>> bool([]), bool(1/2)\n(False, True)",
			Func:    (*eval.Thread).Truth,
		}, {
			Name: "int", Params: "value=0, base=...", Instance: is[integer.Int], FunctionOnly: true,
			Help:    "A number rounded towards zero, the least representative of a residue, or the integer written in a string.",
			Example: ">>> int(-7/2), int('101', 2)\n(-3, 5)",
			Func:    toInteger,
		}, {
			Name: "abs", Params: "x",
			Help:    "The absolute value.",
			Example: ">>> abs(-2/3)\n2/3",
			Func: func(t *eval.Thread, x Value) Value {
				if _, real := t.Approximate(x); !real && !is[eval.Infinite](x) {
					eval.Raise(eval.TypeError, "abs() is not defined for %s", t.Describe(x))
				}
				if t.Less(x, eval.Int(0)) {
					return t.Unary(syntax.Sub, x)
				}
				return t.Unary(syntax.Add, x)
			},
		}, {
			Name: "round", Params: "x, ndigits=None",
			Help:    "The nearest integer, a half going away from zero as in Sage; or the decimal with so many places.",
			Example: ">>> round(22/7), round(-5/2), round(1251, -2)\n(3, -3, 1300)",
			Func:    roundNumber,
		}, {
			Name: "divmod", Params: "a, b", FunctionOnly: true,
			Help:    "The quotient a // b, and the remainder.",
			Example: ">>> divmod(-7, 2)\n(-4, 1)",
			Func: func(t *eval.Thread, a, b Value) Value {
				q := t.Binary(syntax.FloorDiv, a, b)
				return eval.Tuple{q, t.Binary(syntax.Sub, a, t.Binary(syntax.Mul, q, b))}
			},
		}, {
			Name: "pow", Params: "base, exp, mod=None", FunctionOnly: true,
			Help:    "The power base^exp, or its remainder by mod, which is found without forming the power.",
			Example: ">>> pow(2, 10^30, 1001), pow(3, -1, 7)\n(562, 5)",
			Func:    powerWithModulus,
		}, {
			Name: "bin", Params: "n", FunctionOnly: true,
			Help:    "An integer written in base 2.",
			Example: ">>> bin(10)\n'0b1010'",
			Func:    func(t *eval.Thread, n integer.Int) string { return t.Format(n, "#b") },
		}, {
			Name: "oct", Params: "n", FunctionOnly: true,
			Help:    "An integer written in base 8.",
			Example: ">>> oct(10)\n'0o12'",
			Func:    func(t *eval.Thread, n integer.Int) string { return t.Format(n, "#o") },
		}, {
			Name: "hex", Params: "n", FunctionOnly: true,
			Help:    "An integer written in base 16.",
			Example: ">>> hex(255)\n'0xff'",
			Func:    func(t *eval.Thread, n integer.Int) string { return t.Format(n, "#x") },
		}, {
			Name: "chr", Params: "code", FunctionOnly: true,
			Help:    "The character with a Unicode number.",
			Example: ">>> chr(945)\n'α'",
			Func:    eval.Character,
		}, {
			Name: "ord", Params: "character", FunctionOnly: true,
			Help:    "The Unicode number of a character.",
			Example: ">>> ord('a')\n97",
			Func: func(s string) (int32, error) {
				if runes := []rune(s); len(runes) == 1 {
					return runes[0], nil
				}
				return 0, eval.Errorf(eval.TypeError, "ord() needs a string of one character")
			},
		}, {
			Name: "hash", Params: "value", FunctionOnly: true,
			Help:    "An integer that equal values share.",
			Example: ">>> hash(4/2) == hash(2)\nTrue",
			Func:    func(t *eval.Thread, v Value) int64 { return int64(t.Hash(v)) },
		}, {
			Name: "type", Params: "value", FunctionOnly: true,
			Help:    "The type of a value.",
			Example: ">>> type([]) == list, type(1/2) == type(2/3)\n(True, True)",
			Func:    typeOfValue,
		}, {
			Name: "isinstance", Params: "value, types", FunctionOnly: true,
			Help:    "Whether the value has a type, or one of a tuple of types.",
			Example: ">>> isinstance(3, int), isinstance('x', (list, tuple))\n(True, False)",
			Func: func(t *eval.Thread, v, types Value) bool {
				several, ok := types.(eval.Tuple)
				if !ok {
					return isInstance(t, v, types)
				}
				return slices.ContainsFunc(several, func(kind Value) bool { return isInstance(t, v, kind) })
			},
		}, {
			Name: "callable", Params: "value", FunctionOnly: true,
			Help:    "Whether the value can be called.",
			Example: ">>> callable(len), callable(3)\n(True, False)",
			Func:    (*eval.Thread).IsCallable,
		}, {
			Name: "hasattr", Params: "value, name", FunctionOnly: true,
			Help:    "Whether the value has a method of this name.",
			Example: ">>> hasattr([], 'append'), hasattr((), 'append')\n(True, False)",
			Func:    func(t *eval.Thread, v Value, name string) bool { return t.LookupAttribute(v, name) != nil },
		}, {
			Name: "getattr", Params: "value, name, default=...", FunctionOnly: true,
			Help:    "The method of this name, or the default if there is none.",
			Example: ">>> getattr('abc', 'upper')()\n'ABC'",
			Func: func(t *eval.Thread, v Value, name string, fallback Value) Value {
				if fallback != nil && t.LookupAttribute(v, name) == nil {
					return fallback
				}
				return t.Attribute(v, name)
			},
		}, {
			Name: "dir", Params: "value=...", FunctionOnly: true,
			Help:    "The names of the methods of a value, or of the variables.",
			Example: ">>> 'append' in dir([])\nTrue",
			Func: func(t *eval.Thread, v Value) []string {
				if v == nil {
					return t.GlobalNames()
				}
				return table.MethodNames(t, v)
			},
		}, {
			Name: "eval", Aliases: []string{"sage_eval"}, Params: "source", FunctionOnly: true,
			Help:    "Runs a string as code at the top level, and returns the value of its last expression.",
			Example: ">>> eval('2^5 + 1')\n33",
			Func:    func(t *eval.Thread, source string) Value { return t.Run("string", source) },
		}, {
			Name: "copy", Params: "value",
			Help:    "A new list, dict or set with the same items. Other values cannot change, and are their own copies.",
			Example: ">>> a = [1]; b = copy(a); b.append(2); a\n[1]",
			Func:    func(_ *eval.Thread, v Value) Value { return shallowCopy(v) },
		}, {
			Name: "deepcopy", Params: "value", FunctionOnly: true,
			Help:    "A copy that shares no list, dict or set with the value.",
			Example: ">>> a = [[1]]; b = deepcopy(a); b[0].append(2); a\n[[1]]",
			Func:    func(t *eval.Thread, v Value) Value { return deepCopy(t, v, map[Value]Value{}) },
		}, {
			Name: "cached_function", Params: "f", FunctionOnly: true,
			Help: "A function that remembers the results of f. It is meant as a decorator.",
			Example: `>>> @cached_function
				... def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)
				>>> fib(90)
				2880067194370816120`,
			Func: func(t *eval.Thread, f eval.Callable) Value {
				return t.Call(t.Run("cached_function", cachedFunctionSource), f)
			},
		}},
	})
}

// cachedFunctionSource is in the language, so that what it makes can be saved like any other function.
// It names no command, since a variable might hide it.
const cachedFunctionSource = `lambda f, results={}: lambda *args, **named: (
    results[key] if (key := (args, *named.items())) in results
    else results.setdefault(key, f(*args, **named)))`

func toInteger(t *eval.Thread, v Value, base Optional[int]) integer.Int {
	if text, ok := v.(string); ok {
		return parseInteger(t, text, base.Or(10))
	}
	if base.OK {
		eval.Raise(eval.TypeError, "int() takes a base only with a string")
	}
	if q, ok := t.Approximate(v); ok {
		return eval.Truncate(q)
	}
	if field.RingOf(v) != nil {
		if n, ok := field.ZZ.Coerce(v.(field.Element)); ok {
			return n.(integer.Int)
		}
		if q, ok := integer.ParseRat(t.Str(v)); ok {
			return eval.Truncate(q)
		}
	}
	panic(eval.Errorf(eval.TypeError, "%s cannot be made an integer", t.Describe(v)))
}

func parseInteger(t *eval.Thread, text string, base int) integer.Int {
	if base != 0 && (base < 2 || base > 36) {
		eval.Raise(eval.ValueError, "the base must be from 2 to 36")
	}
	digits := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text)), "_", "")
	if prefix := map[int]string{2: "0b", 8: "0o", 16: "0x"}[base]; strings.HasPrefix(strings.TrimLeft(digits, "+-"), prefix) {
		digits = strings.Replace(digits, prefix, "", 1)
	}
	var n *big.Int
	t.Detach(func() { n, _ = new(big.Int).SetString(digits, base) })
	if n == nil {
		eval.Raise(eval.ValueError, "%s is not an integer in base %d", t.Brief(text), base)
	}
	return integer.FromBig(n)
}

func roundNumber(t *eval.Thread, x Value, places Optional[int]) Value {
	q, ok := t.Approximate(x)
	if !ok {
		eval.Raise(eval.TypeError, "round() is not defined for %s", t.Describe(x))
	}
	scale, _ := eval.AsRational(t.Binary(syntax.Pow, eval.Int(10), eval.Int(places.Value)))
	var rounded integer.Rat
	t.Detach(func() { rounded = q.Abs().Mul(scale).Round().MulInt(q.Sign()).Rat().Div(scale) })
	if !places.OK || is[integer.Int](x) {
		return rounded.Num()
	}
	return t.Binary(syntax.Mul, eval.Int(rounded.Sign()), t.Decimal(t.Format(rounded.Abs(), fmt.Sprintf(".%df", max(places.Value, 1)))))
}

func powerWithModulus(t *eval.Thread, base, exponent, modulus Value) Value {
	if modulus == eval.None {
		return t.Binary(syntax.Pow, base, exponent)
	}
	n := mustBe[integer.Int](t, nil, exponent)
	a, isInteger := eval.AsInteger(base)
	if m, ok := eval.AsInteger(modulus); ok && isInteger && !m.IsZero() {
		var power integer.Int
		t.Detach(func() { power = eval.Must(integer.PowMod(t.Context(), a, n, m.Abs())).Mod(m) })
		return power
	}
	if n.Sign() < 0 {
		eval.Raise(eval.ValueError, "with such a modulus the exponent must not be negative")
	}
	power := t.Binary(syntax.Mod, t.Binary(syntax.Pow, base, eval.Int(0)), modulus)
	for bits, i := n.Big(), n.BitLen()-1; i >= 0; i-- {
		if power = t.Binary(syntax.Mul, power, power); bits.Bit(i) == 1 {
			power = t.Binary(syntax.Mul, power, base)
		}
		power = t.Binary(syntax.Mod, power, modulus)
	}
	return power
}

// A valueKind is the type of a value that no command makes.
type valueKind struct{ name string }

func (k valueKind) Name() string   { return k.name }
func (k valueKind) String() string { return "<class '" + k.name + "'>" }

func (k valueKind) Call(*eval.Thread, []Value, []eval.Keyword) Value {
	panic(eval.Errorf(eval.TypeError, "the type %s cannot be called", k.name))
}

func typeOfValue(t *eval.Thread, v Value) Value {
	if e, ok := v.(*eval.Exception); ok {
		return e.Type
	}
	for _, f := range table.functions {
		if f.Instance != nil && f.Instance(v) {
			return table.globals[f.Name]
		}
	}
	return valueKind{t.TypeName(v)}
}

func isInstance(t *eval.Thread, v, kind Value) bool {
	switch kind := kind.(type) {
	case *eval.ExceptionType:
		e, ok := v.(*eval.Exception)
		return ok && e.Type.Is(kind)
	case valueKind:
		return t.TypeName(v) == kind.name
	case *builtin:
		if holds := kind.instance(); holds != nil {
			return holds(v) || is[bool](v) && kind.name == "int"
		}
	}
	panic(eval.Errorf(eval.TypeError, "isinstance() needs a type such as list or type(x), not %s", t.Brief(kind)))
}

func shallowCopy(v Value) Value {
	switch v := v.(type) {
	case *eval.List:
		return eval.NewList(slices.Clone(v.Items)...)
	case *eval.Dict:
		return v.Copy()
	case *eval.Set:
		return v.Copy()
	}
	return v
}

func deepCopy(t *eval.Thread, v Value, copies map[Value]Value) Value {
	defer t.Nest()()
	switch v := v.(type) {
	case eval.Tuple:
		items := make(eval.Tuple, len(v))
		for i, item := range v {
			items[i] = deepCopy(t, item, copies)
		}
		return items
	case *eval.List, *eval.Dict, *eval.Set:
		if copies[v] != nil {
			return copies[v]
		}
	default:
		return v
	}
	c := shallowCopy(v)
	copies[v] = c
	switch c := c.(type) {
	case *eval.List:
		for i, item := range c.Items {
			c.Items[i] = deepCopy(t, item, copies)
		}
	case *eval.Dict:
		for key, value := range c.All() {
			c.Set(t, key, deepCopy(t, value, copies))
		}
	}
	return c
}
