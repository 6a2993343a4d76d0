package command

import (
	"cmp"
	"context"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// nineElements opens most examples about finite fields.
const nineElements = ">>> k.<a> = GF(9)\n"

// A finiteElement is a parameter that takes an element of any finite field.
type finiteElement struct {
	field field.Finite
	value field.Element
}

func init() {
	register(Topic{
		Name: "fields", Title: "Fields",
		Classes: []AnyClass{
			Class[field.Finite]{Name: "finite field", Len: field.Finite.Order, Items: finiteFieldItems},
			Class[finiteElement]{Name: "element of a finite field"},
			Class[field.Residue]{Name: "residue", Compare: compareElements},
		},
		Converters: []any{func(a field.Member) (finiteElement, bool) {
			k, ok := a.Parent().(field.Finite)
			return finiteElement{k, a}, ok
		}},
		Commands: []Command{{
			Name: "GF", Aliases: []string{"FiniteField"}, Params: "q, name=None, modulus=None, names=None, impl=None, proof=None",
			FunctionOnly: true, Instance: is[field.Finite],
			Help: "The finite field with q elements; q may also be a pair (p, n). Unless q is prime, the field has a generator, called " +
				"z2, z3, … if it is given no name. The modulus is its minimal polynomial, or a list of the coefficients. By default that " +
				"is the Conway polynomial, as in Sage, wherever it is quick to compute.",
			Example: ">>> GF(7)(3)^-1\n5\n>>> k.<a> = GF(9)\n>>> a^2\na + 1\n>>> k.<i> = GF(9, modulus=[1, 0, 1])\n>>> i^2\n2",
			Func:    finiteField,
		}, {
			Name: "Zmod", Aliases: []string{"Integers", "IntegerModRing"}, Params: "p=None", FunctionOnly: true,
			Help:    "The integers modulo p, which must be prime; with no p, the integers.",
			Example: ">>> Zmod(7)\nGF(7)",
			Func: func(p Optional[integer.Int]) (field.Ring, error) {
				if !p.OK {
					return field.ZZ, nil
				}
				return field.NewPrime(p.Value)
			},
		}, {
			Name: "Mod", Aliases: []string{"mod"}, Params: "a, p", FunctionOnly: true,
			Help:    "The residue of a modulo a prime p. For any other modulus use `%`, `power_mod` and `inverse_mod`.",
			Example: ">>> Mod(3, 7)^6\n1",
			Func: func(a integer.Rat, p integer.Int) (field.Element, error) {
				return field.Into(eval.Must(field.NewPrime(p)), a)
			},
		}, {
			Name: "order", Aliases: []string{"cardinality"}, Params: "k",
			Help: "The number of elements of a finite field.", Example: ">>> GF(7).order()\n7",
			Func: field.Finite.Order,
		}, {
			Name: "degree", Params: "k",
			Help: "The degree of a finite field over its prime field.", Example: ">>> GF(7).degree()\n1",
			Func: field.Finite.Degree,
		}, {
			Name: "lift", Params: "a",
			Help: "The integer in [0, p) that a residue stands for.", Example: ">>> GF(7)(-1).lift()\n6",
			Func: field.Residue.Lift,
		}, {
			Name: "lift_centered", Params: "a",
			Help: "The integer in (-p/2, p/2] that a residue stands for.", Example: ">>> GF(7)(6).lift_centered()\n-1",
			Func: field.Residue.LiftCentered,
		}, {
			Name: "multiplicative_generator", Aliases: []string{"primitive_element"}, Params: "k",
			Help: "An element whose powers are all the units of a finite field.", Example: ">>> GF(7).multiplicative_generator()\n3",
			Func: extension.PrimitiveElement,
		}, {
			Name: "multiplicative_order", Params: "a",
			Help:    "The least n > 0 with a^n = 1, in a finite field or a number field. It is Infinity if there is none.",
			Example: nineElements + ">>> a.multiplicative_order()\n8",
			Func: func(ctx context.Context, a field.Member) Value {
				if order := eval.Must(extension.MultiplicativeOrder(ctx, a.Parent(), a)); !order.IsZero() {
					return order
				}
				return eval.Infinity
			},
		}, {
			Name: "log", Aliases: []string{"discrete_log"}, Params: "a, base=None",
			Help:    "The least n ≥ 0 with base^n = a in a finite field. The default base is the multiplicative generator.",
			Example: nineElements + ">>> (a + 1).log(a)\n2",
			Func: func(ctx context.Context, a finiteElement, base field.Element) (integer.Int, error) {
				if base == nil {
					base = eval.Must(extension.PrimitiveElement(ctx, a.field))
				}
				return extension.Log(ctx, a.field, a.value, eval.Must(field.Into(a.field, base)))
			},
		}, {
			Name: "frobenius", Aliases: []string{"pth_power"}, Params: "a, k=1",
			Help: "The power a^(p^k) of an element of a finite field of characteristic p.", Example: nineElements + ">>> a.frobenius()\n2*a + 1",
			Func: func(ctx context.Context, a finiteElement, k int) (field.Element, error) {
				return extension.Frobenius(ctx, a.field, a.value, k)
			},
		}, {
			Name: "pth_root", Params: "a, k=1",
			Help: "The inverse of `frobenius`.", Example: nineElements + ">>> (a^3).pth_root()\na",
			Func: func(ctx context.Context, a finiteElement, k int) (field.Element, error) {
				return extension.Frobenius(ctx, a.field, a.value, -k)
			},
		}, {
			Name: "frobenius_endomorphism", Params: "k, n=1",
			Help: "The map of a finite field to itself that raises to the power p^n.", Example: nineElements + ">>> k.frobenius_endomorphism()(a)\n2*a + 1",
			Func: func(ctx context.Context, k *extension.Galois, n int) extension.Embedding {
				return extension.Embedding{From: k, To: k, Image: eval.Must(extension.Frobenius(ctx, k, k.At(k.Characteristic()), n))}
			},
		}, {
			Name: "to_integer", Aliases: []string{"integer_representation"}, Params: "a",
			Help:    "The integer whose digits in base p are the coefficients of an element of a finite field.",
			Example: nineElements + ">>> (2*a + 1).to_integer()\n7",
			Func:    func(a *extension.Residue) integer.Int { return a.Parent().(*extension.Galois).Index(a) },
		}, {
			Name: "from_integer", Aliases: []string{"fetch_int"}, Params: "k, n",
			Help: "The inverse of `to_integer`.", Example: nineElements + ">>> k.from_integer(7)\n2*a + 1",
			Func: func(k field.Finite, n integer.Int) field.Element {
				if n.Sign() < 0 || n.Cmp(k.Order()) >= 0 {
					eval.Raise(eval.ValueError, "the integer must be at least 0 and less than %v", k.Order())
				}
				return k.At(n)
			},
		}, {
			Name: "list", Params: "k", MethodOnly: true,
			Help: "The elements of a finite field.", Example: ">>> GF(4, 'a').list()\n[0, a, a + 1, 1]",
			Func: func(t *eval.Thread, k field.Finite) []Value { return t.Items(k) },
		}, {
			Name: "conway_polynomial", Params: "p, n", FunctionOnly: true,
			Help: "The Conway polynomial of degree n modulo p, where it is quick to compute.", Example: ">>> conway_polynomial(2, 4)\nx^4 + x + 1",
			Func: func(ctx context.Context, p integer.Int, n int) *poly.Poly {
				k := eval.Must(field.NewPrime(p))
				return univariate(k, "x", eval.Must(extension.ConwayPolynomial(ctx, k, n)))
			},
		}, {
			Name: "irreducible_element", Params: "R, n",
			Help:    "A monic irreducible polynomial of degree n in one variable over a finite field.",
			Example: ">>> GF(2)['x'].irreducible_element(4)\nx^4 + x + 1",
			Func: func(ctx context.Context, r *poly.Ring, n int) *poly.Poly {
				k, ok := r.Base().(field.Finite)
				if !ok || r.NumVars() != 1 {
					eval.Raise(eval.TypeError, "%v is not a ring in one variable over a finite field", r)
				}
				return r.FromDense(0, eval.Must(extension.IrreduciblePolynomial(ctx, k, n)))
			},
		}},
	})
}

func finiteField(t *eval.Thread, q Value, name Optional[string], modulus Value, names Optional[string], _, _ Value) (k field.Ring) {
	var (
		p integer.Int
		n int
	)
	if isListOrTuple(q) {
		pair := mustBe[Pair[integer.Int, int]](t, nil, q)
		p, n = pair.First, pair.Second
	} else if size := mustBe[integer.Int](t, nil, q); size.Sign() > 0 {
		t.Detach(func() { p, n = eval.Must2(integer.PrimePower(t.Context(), size)) })
	}
	if n < 1 {
		eval.Raise(eval.ValueError, "there is no field with %s elements: the order of a finite field is a power of a prime", t.Brief(q))
	}
	var prime *field.Prime
	t.Detach(func() { prime = eval.Must(field.NewPrime(p)) })
	generator := name.Or(names.Or(""))
	if generator != "" {
		checkGeneratorName(generator)
	}
	if n == 1 {
		return prime
	}
	if modulus == eval.None || modulus == "conway" {
		t.Detach(func() { k = eval.Must(extension.NewGalois(t.Context(), p, n, generator)) })
		return k
	}
	f := definingPolynomial(t, prime, modulus)
	if len(f) != n+1 {
		eval.Raise(eval.ValueError, "the modulus must have degree %d, not %d", n, len(f)-1)
	}
	t.Detach(func() {
		k = eval.Must(extension.NewGaloisWithModulus(t.Context(), prime, f, cmp.Or(generator, "z"+strconv.Itoa(n))))
	})
	return k
}

// finiteFieldItems lists a small field that is not prime as Sage does: 0, then the powers of a generator.
func finiteFieldItems(ctx context.Context, k field.Finite) *eval.Iterator {
	var generator, a field.Element
	if k.Degree() > 1 && k.Order().BitLen() <= 16 {
		generator = eval.Must(extension.PrimitiveElement(ctx, k))
	}
	next := integer.New(0)
	return eval.NewIterator("iterator", func(*eval.Thread) Value {
		switch {
		case next.Equal(k.Order()):
			return nil
		case generator == nil || next.IsZero():
			a = k.At(next)
		case next.IsOne():
			a = generator
		default:
			a = k.Mul(a, generator)
		}
		next = next.AddInt(1)
		return a
	})
}

func compareElements(a, b field.Element) (int, error) {
	k, images, err := field.Unify(a, b)
	if err != nil {
		return 0, err
	}
	return field.Compare(k, images[0], images[1]), nil
}
