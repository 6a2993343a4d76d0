package command

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// primeSet is the set of all primes.
type primeSet struct{}

func (primeSet) String() string { return "Primes()" }

func init() {
	register(Topic{
		Name: "integers", Title: "Integers and fractions",
		Classes: []AnyClass{Class[primeSet]{
			Name:     "set of primes",
			Show:     func(s primeSet) display.Doc { return display.Code(s.String()) },
			Items:    func(t *eval.Thread, _ primeSet) *eval.Iterator { return primesBetween(t, eval.Infinity, eval.None) },
			Len:      func(primeSet) (int, error) { return 0, eval.Errorf(eval.TypeError, "there are infinitely many primes") },
			Index:    func(ctx context.Context, _ primeSet, i uint32) (int, error) { return integer.NthPrime(ctx, int(i)+1) },
			Contains: func(ctx context.Context, _ primeSet, n integer.Int) (bool, error) { return integer.IsPrime(ctx, n) },
		}},
		Commands: []Command{{
			Name: "is_prime", Aliases: []string{"is_pseudoprime"}, Params: "n, proof=False",
			Help: "Whether the integer is prime. False is always proved, and so is True below 2^64. Above that, True " +
				"means that n passes the Baillie–PSW test, which no known composite does. With proof=True it is proved, " +
				"for up to about 900 digits, and beyond if n - 1 or n + 1 has mostly small factors.",
			Example: ">>> is_prime(561), is_prime(10^40 + 121, proof=True)\n(False, True)",
			Func:    testPrime,
		}, {
			Name: "next_prime", Aliases: []string{"next_probable_prime"}, Params: "n, proof=False",
			Help:    "The least prime above n, in the sense of is_prime.",
			Example: ">>> next_prime(10^20)\n100000000000000000039",
			Func:    provable(integer.NextPrime),
		}, {
			Name: "previous_prime", Params: "n, proof=False",
			Help:    "The greatest prime below n, in the sense of is_prime.",
			Example: ">>> previous_prime(2^31)\n2147483647",
			Func:    provable(integer.PreviousPrime),
		}, {
			Name: "primes", Params: "start, stop=None", FunctionOnly: true,
			Help:    "An iterator over the primes from start up to but not including stop, which may be Infinity. With one argument, over the primes below it.",
			Example: ">>> list(primes(10, 30))\n[11, 13, 17, 19, 23, 29]",
			Func:    primesBetween,
		}, {
			Name: "prime_range", Params: "start, stop=None", FunctionOnly: true,
			Help:    "The list of the primes from start up to but not including stop. With one argument, of the primes below it.",
			Example: ">>> prime_range(20)\n[2, 3, 5, 7, 11, 13, 17, 19]",
			Func:    primeRange,
		}, {
			Name: "primes_first_n", Params: "n", FunctionOnly: true,
			Help:    "The list of the first n primes.",
			Example: ">>> primes_first_n(5)\n[2, 3, 5, 7, 11]",
			Func: func(t *eval.Thread, n uint32) *eval.List {
				t.Reserve(int(n), primeSize)
				return listPrimes(t, 2, math.MaxInt, int(n))
			},
		}, {
			Name: "Primes", Params: "", FunctionOnly: true,
			Help:    "The set of all primes, for loops, indexing from 0, and tests with in.",
			Example: ">>> 91 in Primes(), Primes()[24]\n(False, 97)",
			Func:    func() primeSet { return primeSet{} },
		}, {
			Name: "nth_prime", Params: "n", FunctionOnly: true,
			Help:    "The n-th prime, where the first is 2.",
			Example: ">>> nth_prime(10^6)\n15485863",
			Func:    integer.NthPrime,
		}, {
			Name: "prime_pi", Params: "x", FunctionOnly: true,
			Help:    "The number of primes up to x, for x up to 10^14.",
			Example: ">>> prime_pi(10^8)\n5761455",
			Func: func(ctx context.Context, x integer.Rat) (int, error) {
				return integer.PrimePi(ctx, int(max(0, min(x.Floor().Float64(), math.MaxInt/2))))
			},
		}, {
			Name: "is_prime_power", Params: "n, get_data=False",
			Help:    "Whether n is p^k for a prime p and k > 0. With get_data=True, the pair (p, k), or (n, 0) if it is not.",
			Example: ">>> is_prime_power(12), is_prime_power(81, get_data=True)\n(False, (3, 4))",
			Func: func(ctx context.Context, n integer.Int, data bool) (Value, error) {
				p, k, err := integer.PrimePower(ctx, n)
				if data {
					return eval.Tuple{p, eval.Int(k)}, err
				}
				return k > 0, err
			},
		}, {
			Name: "trial_division", Params: "n, bound=None",
			Help:    "The least prime factor of n. With a bound, |n| itself if no prime up to the bound divides it.",
			Example: ">>> trial_division(91), trial_division(91, 5)\n(7, 91)",
			Func: func(ctx context.Context, n integer.Int, bound Optional[int]) (integer.Int, error) {
				f, _, err := integer.TrialDivide(ctx, n, bound.Or(1<<16))
				if err == nil && len(f) == 0 && !bound.OK {
					f, err = integer.Factor(ctx, n)
				}
				if len(f) == 0 {
					return n.Abs(), err
				}
				return f[0].Prime, err
			},
		}},
	})
}

func testPrime(ctx context.Context, n integer.Int, proof bool) (bool, error) {
	if proof {
		return integer.ProvePrime(ctx, n)
	}
	return integer.IsPrime(ctx, n)
}

// provable adds the parameter proof to a search for a prime.
func provable(search func(context.Context, integer.Int) (integer.Int, error)) any {
	return func(ctx context.Context, n integer.Int, proof bool) (integer.Int, error) {
		p, err := search(ctx, n)
		if err == nil && proof {
			err = integer.Factorization{{Prime: p, Exponent: 1}}.Prove(ctx)
		}
		return p, err
	}
}

func primesBetween(t *eval.Thread, start, stop Value) *eval.Iterator {
	if stop == eval.None {
		start, stop = eval.Int(2), start
	}
	p, end := mustBe[integer.Rat](t, nil, start).Ceil().AddInt(-1), Optional[integer.Int]{}
	if stop != eval.Infinity {
		end = Optional[integer.Int]{mustBe[integer.Rat](t, nil, stop).Ceil(), true}
	}
	return eval.NewIterator("iterator", func(t *eval.Thread) Value {
		if p = eval.Must(integer.NextPrime(t.Context(), p)); end.OK && p.Cmp(end.Value) >= 0 {
			return nil
		}
		return p
	})
}

// primeSize is about how many bytes a prime takes in a list.
const primeSize = 2 * eval.ValueSize

func primeRange(t *eval.Thread, start integer.Rat, stop Optional[integer.Rat]) *eval.List {
	low, high := start.Ceil(), stop.Or(start).Ceil()
	if !stop.OK || low.Sign() < 0 {
		low = integer.New(0)
	}
	if high.Cmp(low) <= 0 {
		return eval.NewList()
	}
	t.Reserve(int(min(high.Sub(low).Float64()/max(1, high.Log()-1), math.MaxInt32)), primeSize)
	if to, ok := high.Int(); ok {
		from, _ := low.Int()
		return listPrimes(t, from, to-1, math.MaxInt)
	}
	return eval.NewList(t.Items(primesBetween(t, low, high))...)
}

func listPrimes(t *eval.Thread, from, to, most int) *eval.List {
	list := eval.NewList()
	for p := range integer.Primes(from, to) {
		if t.Poll(); len(list.Items) == most {
			break
		}
		list.Items = append(list.Items, eval.Int(p))
	}
	return list
}
