package command

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A factorization is a unit times powers of elements of any ring. Exponents may be negative.
type factorization struct {
	unit    field.Element
	factors []factorPower
}

// A factorPower is a base and its exponent.
type factorPower = Pair[field.Element, int]

func init() {
	register(Topic{
		Name: "integers", Title: "Integers and fractions",
		Classes: []AnyClass{Class[*factorization]{
			Name: "factorization",
			Show: func(f *factorization) display.Doc {
				return display.Expr(f.text(false)).WithText(display.Plain(f.String()))
			},
			Items: func(f *factorization) []factorPower { return f.factors },
			Hash:  (*factorization).String,
			Operators: []Operator{
				{syntax.Mul, multiplyFactorizations},
				{syntax.Div, func(t *eval.Thread, f, g *factorization) *factorization {
					return multiplyFactorizations(t, f, factorizationPower(t, g, -1))
				}},
				{syntax.Pow, factorizationPower},
			},
		}},
		Commands: []Command{{
			Name: "factor", Params: "n, limit=None, proof=False",
			Help: "The prime factorization of a nonzero integer or fraction. It lists as pairs (p, e) by increasing p. " +
				"Factors above 2^64 are probable primes, as for is_prime, unless proof=True. With a limit, only the " +
				"primes up to it are taken out, and the last factor may be composite.",
			Example: `>>> factor(-360), factor(50/21)
				(-1 * 2^3 * 3^2 * 5, 2 * 3^-1 * 5^2 * 7^-1)
				>>> list(factor(2^64 + 1))
				[(274177, 1), (67280421310721, 1)]`,
			Func: factorRational,
		}, {
			Name: "unit", Params: "F",
			Help:    "The unit of a factorization: the sign of a number, or the constant in front of the factors of a polynomial.",
			Example: ">>> factor(-12).unit()\n-1",
			Func:    func(f *factorization) field.Element { return f.unit },
		}, {
			Name: "value", Aliases: []string{"expand", "prod"}, Params: "F",
			Help:    "The product that a factorization stands for.",
			Example: ">>> factor(-12/5).value()\n-12/5",
			Func: func(t *eval.Thread, f *factorization) Value {
				product := Value(f.unit)
				for _, p := range f.factors {
					product = t.Binary(syntax.Mul, product, t.Binary(syntax.Pow, p.First, eval.Int(p.Second)))
				}
				return product
			},
		}, {
			Name: "radical_value", Params: "F",
			Help:    "The product of the distinct factors of a factorization.",
			Example: ">>> factor(360).radical_value()\n30",
			Func: func(t *eval.Thread, f *factorization) Value {
				product := eval.Int(1)
				for _, p := range f.factors {
					product = t.Binary(syntax.Mul, product, p.First)
				}
				return product
			},
		}},
	})
}

func factorRational(ctx context.Context, n integer.Rat, limit Optional[int], proof bool) (*factorization, error) {
	f := &factorization{unit: integer.New(n.Sign())}
	for i, part := range []integer.Int{n.Num(), n.Den()} {
		powers, err := factorUpTo(ctx, part, limit)
		if err != nil {
			return nil, err
		}
		if proof && !limit.OK {
			if err := powers.Prove(ctx); err != nil {
				return nil, err
			}
		}
		for _, p := range powers {
			f.factors = append(f.factors, factorPower{p.Prime, (1 - 2*i) * p.Exponent})
		}
	}
	f.sortNumbers()
	return f, nil
}

// factorUpTo factors n in full if there is no limit, and otherwise lists what is left as one more factor.
func factorUpTo(ctx context.Context, n integer.Int, limit Optional[int]) (integer.Factorization, error) {
	if !limit.OK {
		return integer.Factor(ctx, n)
	}
	powers, rest, err := integer.TrialDivide(ctx, n, limit.Value)
	if err == nil && !rest.IsOne() {
		powers = append(powers, integer.Power{Prime: rest, Exponent: 1})
	}
	return powers, err
}

func (f *factorization) isNumber() bool {
	return is[integer.Int](f.unit) && !slices.ContainsFunc(f.factors, func(p factorPower) bool { return !is[integer.Int](p.First) })
}

func (f *factorization) sortNumbers() {
	if f.isNumber() {
		slices.SortFunc(f.factors, func(p, q factorPower) int { return field.Compare(field.ZZ, p.First, q.First) })
	}
}

func (f *factorization) String() string { return f.text(true) }

// text writes f as Sage does, where the unit of a polynomial is always in brackets, or else as one writes by hand.
func (f *factorization) text(asSage bool) string {
	unit := f.unit.String()
	if len(f.factors) == 0 {
		return unit
	}
	var sign string
	var parts []string
	if isDecimal(f.unit) && len(f.factors) > 0 && field.IsOne(field.RingOf(f.unit), f.unit) {
		unit = "1"
	}
	switch {
	case unit == "1":
	case f.isNumber():
		parts = append(parts, unit)
	case unit == "-1" && !asSage:
		sign = "-"
	case asSage || strings.Contains(unit, " "):
		parts = append(parts, "("+unit+")")
	default:
		parts = append(parts, unit)
	}
	for _, p := range f.factors {
		base, alone := p.First.String(), unit == "1" && len(f.factors) == 1
		if !alone && strings.ContainsAny(base, " -") || p.Second != 1 && strings.ContainsAny(base, " -*/^") {
			base = "(" + base + ")"
		}
		if p.Second != 1 {
			base += "^" + strconv.Itoa(p.Second)
		}
		parts = append(parts, base)
	}
	return sign + strings.Join(parts, " * ")
}

// unitOf returns the result of arithmetic on units, as an integer if it is ±1.
func unitOf(t *eval.Thread, v Value) field.Element {
	if n, ok := eval.AsInteger(v); ok {
		return n
	}
	return mustBe[field.Element](t, nil, v)
}

func multiplyFactorizations(t *eval.Thread, f, g *factorization) *factorization {
	h := &factorization{unitOf(t, t.Binary(syntax.Mul, f.unit, g.unit)), slices.Clone(f.factors)}
	for _, p := range g.factors {
		if i := slices.IndexFunc(h.factors, func(q factorPower) bool { return t.Equal(p.First, q.First) }); i >= 0 {
			h.factors[i].Second += p.Second
		} else {
			h.factors = append(h.factors, p)
		}
	}
	h.factors = slices.DeleteFunc(h.factors, func(p factorPower) bool { return p.Second == 0 })
	h.sortNumbers()
	return h
}

func factorizationPower(t *eval.Thread, f *factorization, n int) *factorization {
	h := &factorization{unit: unitOf(t, t.Binary(syntax.Pow, f.unit, eval.Int(n)))}
	for _, p := range f.factors {
		if n != 0 {
			h.factors = append(h.factors, factorPower{p.First, mustBe[int](t, nil, integer.New(p.Second).MulInt(n))})
		}
	}
	return h
}
