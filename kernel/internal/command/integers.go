package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

func init() {
	register(Topic{
		Name: "integers", Title: "Integers and fractions",
		Intro: "Integers have any size, and `/` between them gives an exact fraction. " +
			"[Integers](../integers.md) says what is proved and how far factoring reaches.",
		Commands: slices.Concat(fractionCommands(), digitCommands(), rootCommands(), countingCommands()),
	})
}

// simplest returns q as an integer if it is whole.
func simplest(q integer.Rat) Value {
	if q.IsInt() {
		return q.Num()
	}
	return q
}

func fractionCommands() []Command {
	return []Command{{
		Name: "numerator", Aliases: []string{"numer"}, Params: "q",
		Help:    "The numerator of a fraction in lowest terms. It carries the sign.",
		Example: ">>> numerator(-6/4)\n-3",
		Func:    integer.Rat.Num,
	}, {
		Name: "denominator", Aliases: []string{"denom"}, Params: "q",
		Help:    "The denominator of a fraction in lowest terms. It is positive.",
		Example: ">>> denominator(-6/4)\n2",
		Func:    integer.Rat.Den,
	}, {
		Name: "floor", Params: "q",
		Help:    "The greatest integer that is not above q.",
		Example: ">>> floor(-7/2)\n-4",
		Func:    integer.Rat.Floor,
	}, {
		Name: "ceil", Aliases: []string{"ceiling"}, Params: "q",
		Help:    "The least integer that is not below q.",
		Example: ">>> ceil(-7/2)\n-3",
		Func:    integer.Rat.Ceil,
	}, {
		Name: "trunc", Params: "q",
		Help:    "A fraction rounded towards zero.",
		Example: ">>> (-7/2).trunc()\n-3",
		Func:    func(q integer.Rat) integer.Int { return q.Abs().Floor().MulInt(q.Sign()) },
	}, {
		Name: "sign", Aliases: []string{"sgn"}, Params: "q",
		Help:    "-1, 0 or 1, as the number is negative, zero or positive.",
		Example: ">>> sign(-2/3)\n-1",
		Func:    integer.Rat.Sign,
	}, {
		Name: "is_integer", Aliases: []string{"is_integral"}, Params: "q",
		Help:    "Whether the denominator of a fraction is 1.",
		Example: ">>> (6/3).is_integer()\nTrue",
		Func:    integer.Rat.IsInt,
	}, {
		Name: "height", Params: "q",
		Help:    "The larger of the numerator and the denominator of a fraction, in absolute value.",
		Example: ">>> (-22/7).height()\n22",
		Func: func(q integer.Rat) integer.Int {
			return slices.MaxFunc([]integer.Int{q.Num().Abs(), q.Den()}, integer.Int.Cmp)
		},
	}, {
		Name: "is_even", Params: "n",
		Help:    "Whether 2 divides the integer.",
		Example: ">>> is_even(-4)\nTrue",
		Func:    func(n integer.Int) bool { return !n.IsOdd() },
	}, {
		Name: "is_odd", Params: "n",
		Help:    "Whether the integer is odd.",
		Example: ">>> is_odd(-4)\nFalse",
		Func:    integer.Int.IsOdd,
	}}
}

func digitCommands() []Command {
	return []Command{{
		Name: "digits", Params: "n, base=10, *, padto=0",
		Help:    "The digits of an integer, least significant first, each with its sign. Zeros are added to make padto of them.",
		Example: ">>> 2024.digits(), 6.digits(2, padto=4)\n([4, 2, 0, 2], [0, 1, 1, 0])",
		Func: func(t *eval.Thread, n, base integer.Int, length int) (digits []integer.Int) {
			t.Reserve(max(length, n.BitLen()/max(1, base.BitLen())), primeSize)
			t.Detach(func() { digits = n.Digits(base) })
			for i, d := range digits {
				digits[i] = d.MulInt(n.Sign())
			}
			return append(digits, make([]integer.Int, max(0, length-len(digits)))...)
		},
	}, {
		Name: "ndigits", Params: "n, base=10",
		Help:    "The number of digits of an integer. That of 0 is 0.",
		Example: ">>> (2^100).ndigits()\n31",
		Func:    integer.Int.DigitCount,
	}, {
		Name: "nbits", Aliases: []string{"bit_length"}, Params: "n",
		Help:    "The number of binary digits of an integer.",
		Example: ">>> (2^100).nbits()\n101",
		Func:    integer.Int.BitLen,
	}, {
		Name: "binary", Params: "n", MethodOnly: true,
		Help:    "The binary digits of an integer, as a string.",
		Example: ">>> 10.binary()\n'1010'",
		Func:    func(n integer.Int) string { return n.Big().Text(2) },
	}, {
		Name: "exact_log", Params: "n, base",
		Help:    "The greatest k for which base^k is at most the positive integer n.",
		Example: ">>> 1000.exact_log(10), 999.exact_log(10)\n(3, 2)",
		Func: func(n, base integer.Int) (int, error) {
			if n.Sign() <= 0 {
				return 0, eval.Errorf(eval.ValueError, "only a positive integer has a logarithm")
			}
			return n.DigitCount(base) - 1, nil
		},
	}}
}

func rootCommands() []Command {
	return []Command{{
		Name: "isqrt", Aliases: []string{"integer_sqrt"}, Params: "q",
		Help:    "The square root, rounded down.",
		Example: ">>> isqrt(10^21)\n31622776601",
		Func:    func(q integer.Rat) integer.Int { return q.Floor().Sqrt() },
	}, {
		Name: "sqrtrem", Params: "n",
		Help:    "The square root s of an integer, rounded down, and n - s^2.",
		Example: ">>> 27.sqrtrem()\n(5, 2)",
		Func: func(n integer.Int) (root, rest integer.Int) {
			root = n.Sqrt()
			return root, n.Sub(root.Mul(root))
		},
	}, {
		Name: "is_square", Params: "q, root=False",
		Help:    "Whether an integer or fraction is the square of one. With root=True, a pair of that and the root or None.",
		Example: ">>> is_square(-4), is_square(9/4, root=True)\n(False, (True, 3/2))",
		Func: func(q integer.Rat, withRoot bool) Value {
			switch root, ok := q.ExactSqrt(); {
			case !withRoot:
				return ok
			case ok:
				return eval.Tuple{true, simplest(root)}
			}
			return eval.Tuple{false, eval.None}
		},
	}, {
		Name: "nth_root", Params: "q, n, truncate_mode=False",
		Help: "The exact n-th root of an integer or fraction, and an error if there is none. With truncate_mode=True, " +
			"the pair of the root of an integer, rounded towards zero, and whether that is exact.",
		Example: ">>> (-8/27).nth_root(3), 30.nth_root(3, truncate_mode=True)\n(-2/3, (3, False))",
		Func: func(q integer.Rat, n int, truncate bool) (Value, error) {
			num, exact := q.Num().Root(n)
			if truncate && q.IsInt() {
				return eval.Tuple{num, exact}, nil
			}
			if den, denExact := q.Den().Root(n); exact && denExact {
				return simplest(integer.ReducedRat(num, den)), nil
			}
			return nil, eval.Errorf(eval.ValueError, "the number has no rational root of order %d", n)
		},
	}, {
		Name: "perfect_power", Params: "n",
		Help:    "The pair (a, k) with n = a^k and k as large as possible.",
		Example: ">>> 1024.perfect_power(), (-64).perfect_power()\n((2, 10), (-4, 3))",
		Func:    integer.PerfectPower,
	}, {
		Name: "is_perfect_power", Params: "n",
		Help:    "Whether the integer is a^k for integers a and k > 1.",
		Example: ">>> 243.is_perfect_power(), (-4).is_perfect_power()\n(True, False)",
		Func: func(ctx context.Context, n integer.Int) (bool, error) {
			_, k, err := integer.PerfectPower(ctx, n)
			return k > 1 || n.BitLen() <= 1, err
		},
	}}
}

func countingCommands() []Command {
	return []Command{{
		Name: "factorial", Params: "n",
		Help:    "The product of the integers from 1 to n.",
		Example: ">>> factorial(20)\n2432902008176640000",
		Func:    integer.Factorial,
	}, {
		Name: "binomial", Params: "n, k",
		Help:    "The binomial coefficient n(n - 1)⋯(n - k + 1)/k!, which is 0 if k is negative. n may be negative or a fraction.",
		Example: ">>> binomial(10, 3), binomial(-3, 2), binomial(1/2, 2)\n(120, 6, -1/8)",
		Func: func(ctx context.Context, n integer.Rat, k integer.Int) (Value, error) {
			b, err := integer.Binomial(ctx, n, k)
			return simplest(b), err
		},
	}, {
		Name: "binomial", Params: "a, k",
		Help:    "The binomial coefficient of a polynomial or other element of a ring.",
		Example: ">>> R.<t> = QQ[]\n>>> binomial(t + 2, 2)\n1/2*t^2 + 3/2*t + 1",
		Func: func(t *eval.Thread, a field.Member, k int) Value {
			if k < 0 {
				return a.Parent().Zero()
			}
			b := Value(a.Parent().One())
			for i := range k {
				t.Poll()
				b = t.Binary(syntax.Div, t.Binary(syntax.Mul, b, t.Binary(syntax.Sub, a, eval.Int(i))), eval.Int(i+1))
			}
			return b
		},
	}, {
		Name: "fibonacci", Params: "n", FunctionOnly: true,
		Help:    "The n-th Fibonacci number, where those at 0 and 1 are 0 and 1.",
		Example: ">>> fibonacci(50)\n12586269025",
		Func:    integer.Fibonacci,
	}, {
		Name: "bernoulli", Params: "n", FunctionOnly: true,
		Help:    "The n-th Bernoulli number, where that at 1 is -1/2.",
		Example: ">>> bernoulli(12)\n-691/2730",
		Func:    integer.Bernoulli,
	}}
}
