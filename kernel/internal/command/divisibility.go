package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "integers", Title: "Integers and fractions",
		Commands: slices.Concat(divisionCommands(), divisorCommands(), congruenceCommands()),
	})
}

func foldRationals(op func(a, b integer.Rat) integer.Rat, start integer.Rat, values []integer.Rat) Value {
	for _, v := range values {
		start = op(start, v)
	}
	return simplest(start)
}

func divisionCommands() []Command {
	return []Command{{
		Name: "gcd", Aliases: []string{"GCD"}, Params: "a, b, *others",
		Help:    "The greatest common divisor, which is not negative. That of fractions generates the same group as they do.",
		Example: ">>> gcd(12, -18), gcd(1/2, 1/3)\n(6, 1/6)",
		Func: func(a, b integer.Rat, others []integer.Rat) Value {
			return foldRationals(integer.Rat.GCD, a.GCD(b), others)
		},
	}, {
		Name: "gcd", Aliases: []string{"GCD"}, Params: "numbers", FunctionOnly: true,
		Help:    "The greatest common divisor of a list of numbers.",
		Example: ">>> gcd([12, 18, 27])\n3",
		Func:    func(values []integer.Rat) Value { return foldRationals(integer.Rat.GCD, integer.Rat{}, values) },
	}, {
		Name: "lcm", Aliases: []string{"LCM"}, Params: "a, b, *others",
		Help:    "The least common multiple of integers or fractions, which is not negative.",
		Example: ">>> lcm(4, 6), lcm(1/2, 1/3)\n(12, 1)",
		Func: func(a, b integer.Rat, others []integer.Rat) Value {
			return foldRationals(integer.Rat.LCM, a.LCM(b), others)
		},
	}, {
		Name: "lcm", Aliases: []string{"LCM"}, Params: "numbers", FunctionOnly: true,
		Help:    "The least common multiple of a list of numbers.",
		Example: ">>> lcm([1..10])\n2520",
		Func: func(values []integer.Rat) Value {
			if len(values) == 0 {
				return eval.Int(1)
			}
			return foldRationals(integer.Rat.LCM, values[0], values)
		},
	}, {
		Name: "xgcd", Aliases: []string{"XGCD"}, Params: "a, b",
		Help:    "The triple (g, s, t), where g is the greatest common divisor of two integers and g = s*a + t*b.",
		Example: ">>> xgcd(240, 46)\n(2, -9, 47)",
		Func:    integer.XGCD,
	}, {
		Name: "quo_rem", Params: "a, b",
		Help:    "The quotient of two integers, rounded down, and the remainder.",
		Example: ">>> (-7).quo_rem(2)\n(-4, 1)",
		Func:    integer.Int.DivMod,
	}, {
		Name: "divides", Params: "a, b",
		Help:    "Whether the integer b is a multiple of a.",
		Example: ">>> 3.divides(12)\nTrue",
		Func:    integer.Int.Divides,
	}, {
		Name: "valuation", Params: "q, p",
		Help:    "The exponent of p in an integer or fraction. That in 0 is Infinity.",
		Example: ">>> valuation(48, 2), valuation(5/27, 3)\n(4, -3)",
		Func:    rationalValuation,
	}, {
		Name: "ord", Params: "q, p", MethodOnly: true,
		Help:    "The same as valuation.",
		Example: ">>> 48.ord(2)\n4",
		Func:    rationalValuation,
	}, {
		Name: "val_unit", Params: "q, p",
		Help:    "The pair (v, u) with q = p^v*u, where v is the valuation of q at p.",
		Example: ">>> 48.val_unit(2)\n(4, 3)",
		Func: func(q integer.Rat, p integer.Int) (valuation, unit Value) {
			if q.IsZero() {
				return eval.Infinity, eval.Int(1)
			}
			v := q.Valuation(p)
			return eval.Int(v), simplest(q.Div(p.Rat().Pow(v)))
		},
	}, {
		Name: "odd_part", Params: "n",
		Help:    "The integer without its factors 2.",
		Example: ">>> odd_part(-48)\n-3",
		Func: func(n integer.Int) integer.Int {
			if n.IsZero() {
				return n
			}
			return n.CoprimePart(integer.New(2))
		},
	}, {
		Name: "prime_to_m_part", Params: "n, m",
		Help:    "The integer n without the primes that divide m.",
		Example: ">>> prime_to_m_part(360, 10)\n9",
		Func:    integer.Int.CoprimePart,
	}}
}

func rationalValuation(q integer.Rat, p integer.Int) Value {
	if q.IsZero() && p.BitLen() > 1 {
		return eval.Infinity
	}
	return eval.Int(q.Valuation(p))
}

// ofFactors makes a command from a function of the factorization of a nonzero integer.
func ofFactors[T any](read func(integer.Factorization) T) func(context.Context, integer.Int) (T, error) {
	return func(ctx context.Context, n integer.Int) (T, error) {
		f, err := integer.Factor(ctx, n)
		return read(f), err
	}
}

// orZero is ofFactors for a function whose value at 0 is 0 or False.
func orZero[T any](read func(integer.Factorization) T) func(context.Context, integer.Int) (T, error) {
	return func(ctx context.Context, n integer.Int) (zero T, _ error) {
		if n.IsZero() {
			return zero, nil
		}
		return ofFactors(read)(ctx, n)
	}
}

func divisorCommands() []Command {
	return []Command{{
		Name: "divisors", Params: "n",
		Help:    "The positive divisors of a nonzero integer, in increasing order.",
		Example: ">>> divisors(28)\n[1, 2, 4, 7, 14, 28]",
		Func: func(ctx context.Context, n integer.Int) ([]integer.Int, error) {
			f, err := integer.Factor(ctx, n)
			if err != nil {
				return nil, err
			}
			return f.Divisors()
		},
	}, {
		Name: "prime_divisors", Aliases: []string{"prime_factors", "support"}, Params: "q",
		Help:    "The primes in the factorization of a nonzero integer or fraction, in increasing order.",
		Example: ">>> prime_divisors(360)\n[2, 3, 5]",
		Func: func(ctx context.Context, q integer.Rat) ([]integer.Int, error) {
			f, err := factorRational(ctx, q, Optional[int]{}, false)
			if err != nil {
				return nil, err
			}
			primes := make([]integer.Int, len(f.factors))
			for i, p := range f.factors {
				primes[i] = p.First.(integer.Int)
			}
			return primes, nil
		},
	}, {
		Name: "number_of_divisors", Params: "n",
		Help:    "How many positive divisors a nonzero integer has.",
		Example: ">>> number_of_divisors(360)\n24",
		Func:    ofFactors(func(f integer.Factorization) integer.Int { return f.Sigma(0) }),
	}, {
		Name: "sigma", Params: "n, k=1",
		Help:    "The sum of the k-th powers of the positive divisors of n.",
		Example: ">>> sigma(28), sigma(6, 3)\n(56, 252)",
		Func: func(ctx context.Context, n integer.Int, k int32) (Value, error) {
			size := int(max(int64(k), -int64(k)))
			sum, err := ofFactors(func(f integer.Factorization) integer.Int { return f.Sigma(size) })(ctx, n)
			if k < 0 && err == nil {
				return integer.NewRat(sum, n.Abs().Pow(size)), nil
			}
			return sum, err
		},
	}, {
		Name: "euler_phi", Params: "n",
		Help:    "The number of integers from 1 to n that are prime to n.",
		Example: ">>> euler_phi(100)\n40",
		Func: func(ctx context.Context, n integer.Int) (integer.Int, error) {
			if n.Sign() <= 0 {
				return integer.Int{}, nil
			}
			return ofFactors(integer.Factorization.Phi)(ctx, n)
		},
	}, {
		Name: "carmichael_lambda", Params: "n",
		Help:    "The greatest multiplicative order of a unit modulo n.",
		Example: ">>> carmichael_lambda(561)\n80",
		Func:    ofFactors(integer.Factorization.Carmichael),
	}, {
		Name: "moebius", Params: "n",
		Help:    "The Möbius function: 0 if the square of a prime divides n, and otherwise -1 to the number of its primes.",
		Example: ">>> moebius(30), moebius(12)\n(-1, 0)",
		Func:    orZero(integer.Factorization.Moebius),
	}, {
		Name: "is_squarefree", Params: "n",
		Help:    "Whether the square of no prime divides the integer.",
		Example: ">>> is_squarefree(-30), is_squarefree(18)\n(True, False)",
		Func:    orZero(func(f integer.Factorization) bool { return f.Moebius() != 0 }),
	}, {
		Name: "squarefree_part", Params: "q",
		Help:    "The squarefree integer that differs from an integer or fraction by a square factor.",
		Example: ">>> squarefree_part(-72), squarefree_part(3/8)\n(-2, 6)",
		Func:    squarefreeKernel,
	}, {
		Name: "fundamental_discriminant", Params: "d",
		Help:    "The discriminant of the field of the square root of d.",
		Example: ">>> fundamental_discriminant(-18)\n-8",
		Func: func(ctx context.Context, d integer.Rat) (integer.Int, error) {
			core, err := squarefreeKernel(ctx, d)
			if core.ModWord(4) != 1 {
				core = core.MulInt(4)
			}
			return core, err
		},
	}, {
		Name: "radical", Params: "n",
		Help:    "The product of the distinct primes that divide a nonzero integer.",
		Example: ">>> radical(360)\n30",
		Func:    ofFactors(integer.Factorization.Radical),
	}}
}

func squarefreeKernel(ctx context.Context, q integer.Rat) (integer.Int, error) {
	core := integer.New(q.Sign())
	for _, n := range []integer.Int{q.Num(), q.Den()} {
		part, err := orZero(integer.Factorization.SquarefreePart)(ctx, n)
		if err != nil {
			return core, err
		}
		core = core.Mul(part)
	}
	return core, nil
}

func congruenceCommands() []Command {
	return []Command{{
		Name: "inverse_mod", Params: "a, m",
		Help:    "The inverse of the integer a modulo m.",
		Example: ">>> inverse_mod(3, 100)\n67",
		Func: func(ctx context.Context, a, m integer.Int) (integer.Int, error) {
			return integer.PowMod(ctx, a, integer.New(-1), m.Abs())
		},
	}, {
		Name: "power_mod", Aliases: []string{"powermod"}, Params: "a, n, m",
		Help:    "The remainder of a^n by m, found without forming the power. n may be negative.",
		Example: ">>> power_mod(2, 10^30, 1001)\n562",
		Func:    powerWithModulus,
	}, {
		Name: "crt", Aliases: []string{"CRT"}, Params: "a, b, m, n",
		Help:    "The least integer, from 0 up, that is a modulo m and b modulo n. The moduli may have a common factor.",
		Example: ">>> crt(2, 3, 5, 7)\n17",
		Func: func(ctx context.Context, a, b, m, n integer.Int) (integer.Int, error) {
			return integer.SolveCongruences(ctx, []integer.Int{a, b}, []integer.Int{m, n})
		},
	}, {
		Name: "crt", Aliases: []string{"CRT", "CRT_list"}, Params: "residues, moduli", FunctionOnly: true,
		Help:    "The least integer, from 0 up, with the given residues.",
		Example: ">>> crt([2, 3, 2], [3, 5, 7])\n23",
		Func:    integer.SolveCongruences,
	}, {
		Name: "rational_reconstruction", Params: "a, m",
		Help:    "The fraction that is a modulo m and whose numerator and denominator are at most sqrt(m/2); an error if there is none.",
		Example: ">>> rational_reconstruction(11323, 100000)\n119/53",
		Func: func(a, m integer.Int) (integer.Rat, error) {
			if m.IsZero() {
				return integer.Rat{}, algebra.Errorf(algebra.ErrDivisionByZero, "the modulus must not be 0")
			}
			q, ok := integer.Reconstruct(a, m.Abs())
			if !ok {
				return q, eval.Errorf(eval.ArithmeticError, "no fraction with this residue is small enough for the modulus")
			}
			return q, nil
		},
	}, {
		Name: "kronecker", Aliases: []string{"kronecker_symbol"}, Params: "a, n",
		Help:    "The Kronecker symbol (a/n). a may be a fraction.",
		Example: ">>> kronecker(5, 8), kronecker(-1, 13)\n(-1, 1)",
		Func:    rationalKronecker,
	}, {
		Name: "jacobi_symbol", Aliases: []string{"jacobi"}, Params: "a, n",
		Help:    "The Jacobi symbol (a/n), for odd n.",
		Example: ">>> jacobi_symbol(2, 15)\n1",
		Func: func(a integer.Rat, n integer.Int) (int, error) {
			if !n.IsOdd() {
				return 0, eval.Errorf(eval.ValueError, "the Jacobi symbol needs an odd second argument; kronecker takes any")
			}
			return rationalKronecker(a, n), nil
		},
	}, {
		Name: "legendre_symbol", Params: "a, p",
		Help:    "1 if a is a nonzero square modulo the odd prime p, -1 if it is no square, and 0 if p divides it.",
		Example: ">>> legendre_symbol(2, 7), legendre_symbol(3, 7)\n(1, -1)",
		Func: func(ctx context.Context, a integer.Rat, p integer.Int) (int, error) {
			prime, err := integer.IsPrime(ctx, p)
			if err == nil && (!prime || !p.IsOdd()) {
				err = eval.Errorf(eval.ValueError, "the Legendre symbol needs an odd prime as its second argument; kronecker takes any integer")
			}
			return rationalKronecker(a, p), err
		},
	}, {
		Name: "hilbert_symbol", Params: "a, b, p", FunctionOnly: true,
		Help:    "1 if a*x^2 + b*y^2 = z^2 has a nonzero p-adic solution, and -1 if not. p = -1 stands for the real numbers.",
		Example: ">>> hilbert_symbol(-1, -1, 2), hilbert_symbol(-1, -1, 3)\n(-1, 1)",
		Func: func(ctx context.Context, a, b integer.Rat, p integer.Int) (int, error) {
			if prime, err := integer.IsPrime(ctx, p); err != nil {
				return 0, err
			} else if !prime && !p.Neg().IsOne() {
				return 0, eval.Errorf(eval.ValueError, "the place must be a prime, or -1 for the real numbers")
			}
			return integer.HilbertSymbol(a, b, p), nil
		},
	}, {
		Name: "sqrt_mod", Params: "a, m, all=False",
		Help:    "The least square root of a modulo m, and an error if there is none. With all=True, the list of them all. It factors m.",
		Example: ">>> sqrt_mod(2, 49), sqrt_mod(1, 24, all=True)\n(10, [1, 5, 7, 11, 13, 17, 19, 23])",
		Func: func(ctx context.Context, a, m integer.Int, all bool) (Value, error) {
			switch roots, err := integer.SqrtsMod(ctx, a, m); {
			case err != nil || all:
				return roots, err
			case len(roots) > 0:
				return roots[0], nil
			}
			return nil, eval.Errorf(eval.ValueError, "the number is not a square for this modulus")
		},
	}, {
		Name: "multiplicative_order", Params: "a, m",
		Help:    "The least k > 0 for which a^k is 1 modulo m.",
		Example: ">>> multiplicative_order(10, 487)\n486",
		Func:    integer.MultiplicativeOrder,
	}, {
		Name: "primitive_root", Params: "m",
		Help:    "The least generator of the units modulo m, and an error if they are not cyclic.",
		Example: ">>> primitive_root(41)\n6",
		Func:    integer.PrimitiveRoot,
	}}
}

func rationalKronecker(a integer.Rat, n integer.Int) int {
	return integer.Kronecker(a.Num().Mul(a.Den()), n)
}
