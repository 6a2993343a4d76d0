package command

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "random", Title: "Random choices",
		Intro: "Every session starts from the same seed, so a notebook gives the same results on every run. " +
			"The choices differ from Sage's, and are not fit for keys or other secrets.",
		Commands: []Command{{
			Name: "set_random_seed", Params: "seed=0", FunctionOnly: true,
			Help:    "Starts the random choices afresh from a seed.",
			Example: ">>> set_random_seed(5); a = randint(1, 10^9)\n>>> set_random_seed(5); a == randint(1, 10^9)\nTrue",
			Func:    func(t *eval.Thread, seed Value) { t.Random().Seed(0, t.Hash(seed)) },
		}, {
			Name: "randint", Params: "a, b", FunctionOnly: true,
			Help:    "An integer from a to b, both included.",
			Example: ">>> {randint(1, 3) for _ in range(100)}\n{1, 2, 3}",
			Func:    func(t *eval.Thread, a, b integer.Int) integer.Int { return randomBetween(t, a, b.AddInt(1)) },
		}, {
			Name: "randrange", Params: "start, stop=None, step=1", FunctionOnly: true,
			Help:    "An integer from the range with these arguments.",
			Example: ">>> {randrange(0, 6, 2) for _ in range(100)}\n{0, 2, 4}",
			Func: func(t *eval.Thread, start, stop, step Value) Value {
				if stop == eval.None {
					start, stop = eval.Int(0), start
				}
				return randomItem(t, t.Call(table.Global("range"), start, stop, step))
			},
		}, {
			Name: "random", FunctionOnly: true,
			Help:    "A decimal number from 0 up to, but without, 1.",
			Example: ">>> 0 <= random() < 1\nTrue",
			Func:    func(t *eval.Thread) Value { return t.Decimal(fmt.Sprintf("0.%015d", t.Random().Uint64()%1e15)) },
		}, {
			Name: "choice", Params: "items", FunctionOnly: true,
			Help:    "One of the items.",
			Example: ">>> choice('ab') in 'ab'\nTrue",
			Func:    randomItem,
		}, {
			Name: "shuffle", Params: "L", FunctionOnly: true,
			Help:    "Puts a list in a random order, in place.",
			Example: ">>> L = [1..5]; shuffle(L); sorted(L)\n[1, 2, 3, 4, 5]",
			Func:    func(t *eval.Thread, l *eval.List) { shuffleFront(t, l.Items, len(l.Items)) },
		}, {
			Name: "sample", Params: "items, k", FunctionOnly: true,
			Help:    "A list of k of the items, from different places.",
			Example: ">>> len(set(sample(range(10), 4)))\n4",
			Func: func(t *eval.Thread, from Value, k int) *eval.List {
				items := t.Items(from)
				if k < 0 || k > len(items) {
					eval.Raise(eval.ValueError, "cannot take %d of %s", k, eval.Count(len(items), "item"))
				}
				shuffleFront(t, items, k)
				return eval.NewList(items[:k:k]...)
			},
		}, {
			Name: "random_prime", Params: "n, proof=False, lbound=2", FunctionOnly: true,
			Help:    "A prime from lbound to n, both included. Without proof, one above 2^64 has only passed the Baillie–PSW test.",
			Example: ">>> {random_prime(10) for _ in range(100)}\n{2, 3, 5, 7}",
			Func: func(t *eval.Thread, n integer.Int, proof bool, low integer.Int) (p integer.Int) {
				t.Detach(func() { low = eval.Must(integer.NextPrime(t.Context(), low.AddInt(-1))) })
				if low.Cmp(n) > 0 {
					eval.Raise(eval.ValueError, "there is no prime between these bounds")
				}
				test := integer.IsPrime
				if proof {
					test = integer.ProvePrime
				}
				for prime := false; !prime; {
					p = randomBetween(t, low, n.AddInt(1))
					t.Detach(func() { prime = eval.Must(test(t.Context(), p)) })
				}
				return p
			},
		}, {
			Name: "random_element", Params: "k, low=None, high=None",
			Help: `An element of a finite field, each as likely as any other. For ZZ, an integer from low up to, but
				without, high, or from 0 up to low alone. For QQ, a fraction whose numerator is at most low, and whose
				denominator is at most high, in size. Without bounds the number is small.`,
			Example: ">>> {ZZ.random_element(2, 5) for _ in range(100)}\n{2, 3, 4}",
			Func:    randomElementWithin,
		}, {
			Name: "random_element", Params: "R, degree=2, terms=None",
			Help: `A polynomial of at most this degree, with at most so many terms. By default it has 5 in several
				variables, and in one variable any number and exactly this degree.`,
			Example: ">>> GF(7)['t'].random_element(4).degree()\n4",
			Func:    randomPolynomial,
		}},
	})
}

// randomBetween returns an integer from low up to, but without, high.
func randomBetween(t *eval.Thread, low, high integer.Int) integer.Int {
	count := high.Sub(low)
	if count.Sign() <= 0 {
		eval.Raise(eval.ValueError, "there is nothing to choose from")
	}
	bytes := make([]byte, count.BitLen()/8+9) // 64 spare bits make the bias negligible
	for i := range bytes {
		t.Poll()
		bytes[i] = byte(t.Random().Uint64() >> 56)
	}
	return low.Add(integer.FromBig(new(big.Int).SetBytes(bytes)).Mod(count))
}

func randomBelow(t *eval.Thread, n int) int {
	t.Poll()
	return rand.New(t.Random()).IntN(n)
}

func randomItem(t *eval.Thread, items Value) Value {
	if !is[*eval.Range](items) && !is[*eval.List](items) {
		items = eval.Tuple(t.Items(items))
	}
	return t.Index(items, randomBetween(t, integer.Int{}, t.Len(items).(integer.Int)))
}

func shuffleFront(t *eval.Thread, items []Value, count int) {
	for i := range count {
		j := i + randomBelow(t, len(items)-i)
		items[i], items[j] = items[j], items[i]
	}
}

// randomElement returns an element of k: any, if k is finite, and otherwise a small one.
func randomElement(t *eval.Thread, k field.Ring) field.Element {
	if r, ok := k.(*poly.Ring); ok {
		return randomPolynomial(t, r, 2, Optional[int]{})
	}
	return randomElementWithin(t, k, Optional[integer.Int]{}, Optional[integer.Int]{})
}

func randomElementWithin(t *eval.Thread, k field.Ring, low, high Optional[integer.Int]) field.Element {
	small := integer.New(9)
	finite, isFinite := k.(field.Finite)
	switch {
	case k == field.ZZ && low.OK && !high.OK:
		return randomBetween(t, integer.Int{}, low.Value)
	case k == field.ZZ:
		return randomBetween(t, low.Or(small.Neg()), high.Or(small.AddInt(1)))
	case k == field.QQ:
		bound := low.Or(small)
		return integer.NewRat(randomBetween(t, bound.Neg(), bound.AddInt(1)), randomBetween(t, integer.New(1), high.Or(bound).AddInt(1)))
	case is[*extension.NumberField](k):
		e := k.(*extension.NumberField)
		coordinates := make([]field.Element, e.Degree())
		for i := range coordinates {
			coordinates[i] = randomElementWithin(t, field.QQ, low, high)
		}
		return e.FromCoordinates(coordinates)
	case is[*poly.Fractions](k):
		r := k.(*poly.Fractions).Ring()
		num, den := randomElement(t, r), randomElement(t, r)
		for den.IsZero() {
			den = randomElement(t, r)
		}
		return k.(*poly.Fractions).New(num.(*poly.Poly), den.(*poly.Poly))
	case !isFinite:
		eval.Raise(eval.NotImplementedError, "there is no random choice in %v", k)
	case low.OK || high.OK:
		eval.Raise(eval.TypeError, "a choice in a finite field takes no bounds")
	}
	return field.Random(finite, rand.New(t.Random()))
}

func randomPolynomial(t *eval.Thread, r *poly.Ring, degree int, terms Optional[int]) *poly.Poly {
	if degree < 0 || terms.Value < 0 {
		eval.Raise(eval.ValueError, "the degree and the number of terms must not be negative")
	}
	t.Reserve(max(degree, terms.Value), 4*eval.ValueSize)
	if r.NumVars() == 1 && !terms.OK {
		var coeffs []field.Element
		for len(coeffs) <= degree {
			if c := randomElement(t, r.Base()); len(coeffs) < degree || !c.IsZero() {
				coeffs = append(coeffs, c)
			}
		}
		return r.FromDense(0, coeffs)
	}
	b := r.NewBuilder(0)
	for range terms.Or(5) {
		exponents := make([]int32, r.NumVars()+1) // the last takes the degree that is left unused
		for range degree {
			exponents[randomBelow(t, len(exponents))]++
		}
		b.Add(randomElement(t, r.Base()), exponents[:r.NumVars()])
	}
	return b.Poly()
}
