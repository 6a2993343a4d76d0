package command

import (
	"context"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/numberfield"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// cubicField and biquadraticTower open most examples about number fields.
const (
	cubicField       = ">>> R = QQ[x]\n>>> K.<a> = NumberField(x^3 - 2)\n"
	biquadraticTower = ">>> R = QQ[x]\n>>> K.<a> = QuadraticField(2)\n>>> L.<b> = K.extension(x^2 - 3)\n"
)

func init() {
	register(Topic{
		Name: "fields", Title: "Fields",
		Classes: []AnyClass{
			Class[extension.Field]{Name: "number field or finite field", Call: callExtension},
			Class[*extension.NumberField]{Name: "number field", Call: callExtension, Show: showNumberField},
			Class[*extension.Galois]{Name: "finite field", Call: callExtension, Show: func(k *extension.Galois) display.Doc {
				return display.Expr("GF(" + k.Characteristic().String() + "^" + strconv.Itoa(k.Degree()) + ")").WithText(display.Plain(k.String()))
			}},
			Class[extension.Embedding]{
				Name: "embedding", Show: showEmbedding,
				Call: func(t *eval.Thread, e extension.Embedding, a Value) field.Element {
					return e.Apply(elementOf(t, e.From, a))
				},
			},
		},
		Commands: []Command{{
			Name: "NumberField", Params: "polynomial, name=None, check=True, names=None", FunctionOnly: true, Instance: is[*extension.NumberField],
			Help: "The field that a root of an irreducible polynomial generates over its coefficients. A list of polynomials, with as " +
				"many names, gives a tower in which the last is adjoined first.",
			Example: cubicField + ">>> 1/(a + 1)\n1/3*a^2 - 1/3*a + 1/3\n>>> L.<u, v> = NumberField([x^2 - 2, x^2 - 3])\n>>> (u + v)^2\n2*v*u + 5",
			Func:    numberField,
		}, {
			Name: "QuadraticField", Params: "D, name='a', names=None", FunctionOnly: true,
			Help: "The rationals with a square root of D.", Example: ">>> K.<i> = QuadraticField(-1)\n>>> (1 + i)^2\n2*i",
			Func: func(d integer.Rat, name string, names Optional[string]) (*extension.NumberField, error) {
				return extension.NewQuadratic(d, checkGeneratorName(names.Or(name)))
			},
		}, {
			Name: "CyclotomicField", Params: "n, names=None", FunctionOnly: true,
			Help:    "The rationals with a primitive n-th root of unity, called zeta3, zeta4, … by default.",
			Example: ">>> CyclotomicField(3).gen()^2\n-zeta3 - 1",
			Func: func(ctx context.Context, n int, name Optional[string]) (*extension.NumberField, error) {
				return extension.NewCyclotomic(ctx, n, checkGeneratorName(name.Or("zeta"+strconv.Itoa(max(n, 0)))))
			},
		}, {
			Name: "extension", Params: "K, modulus, name=None, names=None",
			Help: "QQ, a number field or a finite field with a root of an irreducible polynomial. Its elements are written as " +
				"polynomials in that root over K. For a finite field a degree may stand for the polynomial.",
			Example: biquadraticTower + ">>> 1/(a + b)\nb - a",
			Func:    extendField,
		}, {
			Name: "root_field", Params: "f, name=None, names=None",
			Help: "The field of coefficients with a root of an irreducible polynomial.", Example: ">>> R = QQ[x]\n>>> (x^2 - 5).root_field('r').gen()^2\n5",
			Func: func(t *eval.Thread, f *poly.Poly, name, names Optional[string]) field.Ring {
				return extendField(t, fractionField(f.Ring().Base()), f, name, names)
			},
		}, {
			Name: "splitting_field", Params: "f, name='a', names=None",
			Help:    "A field that the roots of a polynomial generate over its coefficients, given by one generator.",
			Example: ">>> R = QQ[x]\n>>> (x^3 - 2).splitting_field('b').degree()\n6",
			Func: func(ctx context.Context, f *poly.Poly, name string, names Optional[string]) (field.Ring, error) {
				return extension.SplittingField(ctx, fractionField(f.Ring().Base()), f.Dense(chosenVariable(f, nil)), checkGeneratorName(names.Or(name)))
			},
		}, {
			Name: "absolute_field", Params: "L, name='a', names=None",
			Help: "A tower as a field with one generator over QQ or GF(p).", Example: biquadraticTower + ">>> L.absolute_field('c')\nNumberField(x^4 - 10*x^2 + 1, 'c')",
			Func: func(k extension.Field, name string, names Optional[string]) field.Ring {
				return extension.Absolute(k, checkGeneratorName(names.Or(name)))
			},
		}, {
			Name: "gens", Params: "K",
			Help: "The generator of a field, followed in a tower by those of the fields below.", Example: biquadraticTower + ">>> L.gens()\n(b, a)",
			Func: fieldGenerators,
		}, {
			Name: "gens", Params: "k",
			Help: "A prime field has the one generator 1.", Example: ">>> GF(5).gens()\n(1,)",
			Func: func(k *field.Prime) TupleOf[field.Element] { return TupleOf[field.Element]{k.One()} },
		}, {
			Name: "gen", Params: "K, i=0",
			Help: "Generator number i of a field, counting from 0.", Example: ">>> GF(8).gen()\nz3",
			Func: func(t *eval.Thread, k field.Ring, i integer.Int) Value {
				return t.Index(eval.Tuple(t.Generators(k)), i)
			},
		}, {
			Name: "variable_name", Params: "K",
			Help: "The name of the generator of a field.", Example: ">>> GF(8).variable_name()\n'z3'",
			Func: func(k extension.Field) string { return k.Names()[0] },
		}, {
			Name: "degree", Aliases: []string{"absolute_degree"}, Params: "K",
			Help: "The degree of a field over QQ or GF(p).", Example: biquadraticTower + ">>> L.absolute_degree()\n4",
			Func: extension.Field.Degree,
		}, {
			Name: "relative_degree", Params: "L",
			Help: "The degree of a field over the one that it was built on.", Example: biquadraticTower + ">>> L.relative_degree()\n2",
			Func: func(k extension.Field) int { return len(k.DefiningPolynomial()) - 1 },
		}, {
			Name: "base_field", Aliases: []string{"base_ring"}, Params: "L",
			Help: "The field that a field was built on.", Example: biquadraticTower + ">>> L.base_field()\nQuadraticField(2, 'a')",
			Func: func(k *extension.NumberField) field.Ring { return k.Ground() },
		}, {
			Name: "prime_subfield", Params: "K",
			Help: "QQ or GF(p), whichever lies in a field.", Example: ">>> GF(9).prime_subfield()\nGF(3)",
			Func: func(k field.Ring) (field.Ring, error) {
				if k.Characteristic().IsZero() {
					return field.QQ, nil
				}
				return field.NewPrime(k.Characteristic())
			},
		}, {
			Name: "defining_polynomial", Aliases: []string{"polynomial", "modulus", "relative_polynomial"}, Params: "K",
			Help: "The polynomial of which the generator of a field is a root.", Example: ">>> GF(9).modulus()\nx^2 + 2*x + 2",
			Func: func(k extension.Field) *poly.Poly {
				return univariate(k.Ground(), "x", k.DefiningPolynomial())
			},
		}, {
			Name: "absolute_polynomial", Params: "L",
			Help: "The minimal polynomial of a primitive element over QQ or GF(p).", Example: biquadraticTower + ">>> L.absolute_polynomial()\nx^4 - 10*x^2 + 1",
			Func: func(k extension.Field) *poly.Poly { return univariate(k.Base(), "x", k.Modulus()) },
		}, {
			Name: "discriminant", Aliases: []string{"disc", "absolute_discriminant"}, Params: "K",
			Help: "The discriminant of the integers of a number field.", Example: ">>> QuadraticField(45).discriminant()\n5",
			Func: numberfield.Discriminant,
		}, {
			Name: "integral_basis", Params: "K",
			Help: "A basis over ZZ of the integers of a number field.", Example: ">>> QuadraticField(5).integral_basis()\n[1, 1/2*a + 1/2]",
			Func: numberfield.IntegralBasis,
		}, {
			Name: "signature", Params: "K",
			Help: "The number of real embeddings of a number field, and of pairs of complex ones.", Example: cubicField + ">>> K.signature()\n(1, 1)",
			Func: numberfield.Signature,
		}, {
			Name: "complex_embeddings", Params: "K, prec=53",
			Help: "The embeddings of a number field in the complex numbers, the real ones first.", Example: cubicField + ">>> len(K.complex_embeddings())\n3",
			Func: func(ctx context.Context, k *extension.NumberField, bits int) ([]extension.Embedding, error) {
				return fieldEmbeddings(ctx, k, eval.Must(real.NewField(bits)).Complex())
			},
		}, {
			Name: "real_embeddings", Params: "K, prec=53",
			Help: "The embeddings of a number field in the real numbers.", Example: cubicField + ">>> K.real_embeddings()[0](a)\n1.25992104989487",
			Func: func(ctx context.Context, k *extension.NumberField, bits int) ([]extension.Embedding, error) {
				return fieldEmbeddings(ctx, k, eval.Must(real.NewField(bits)))
			},
		}, {
			Name: "embeddings", Params: "K, L",
			Help:    "The embeddings of a number field or finite field in another, or in AA, QQbar, RR or CC. Call one to apply it.",
			Example: ">>> [f(GF(4, 'a').gen()) for f in GF(4, 'a').embeddings(GF(16, 'b'))]\n[b^2 + b, b^2 + b + 1]",
			Func:    fieldEmbeddings,
		}, {
			Name: "automorphisms", Params: "K",
			Help:    "The embeddings of a field in itself, the identity first.",
			Example: ">>> K.<i> = QuadraticField(-1)\n>>> [f(i) for f in K.automorphisms()]\n[i, -i]",
			Func:    extension.Automorphisms,
		}, {
			Name: "is_galois", Params: "K",
			Help: "Whether a field is a Galois extension of QQ or GF(p).", Example: cubicField + ">>> K.is_galois()\nFalse",
			Func: func(ctx context.Context, k extension.Field) bool {
				return len(eval.Must(extension.Automorphisms(ctx, k))) == k.Degree()
			},
		}, {
			Name: "is_isomorphic", Params: "K, L",
			Help: "Whether two number fields or finite fields are isomorphic.", Example: ">>> QuadraticField(-3).is_isomorphic(CyclotomicField(3))\nTrue",
			Func: func(ctx context.Context, k, l extension.Field) bool {
				return k.Degree() == l.Degree() && len(eval.Must(extension.Embeddings(ctx, k, l))) > 0
			},
		}, {
			Name: "hom", Params: "K, images, codomain=None",
			Help:    "The embedding that sends the generator of a field, which is not a tower, to the one element of a list.",
			Example: ">>> K.<i> = QuadraticField(-1)\n>>> K.hom([-i])(2 + i)\n-i + 2",
			Func: func(k extension.Field, images [1]field.Element, to field.Ring) (extension.Embedding, error) {
				if len(k.Names()) > 1 {
					eval.Raise(eval.NotImplementedError, "choose a map from a tower among its embeddings()")
				}
				if to == nil {
					to = field.RingOf(images[0])
				}
				return extension.NewEmbedding(k, to, eval.Must(field.Into(to, images[0])))
			},
		}},
	})
}

// checkGeneratorName returns a name that a variable could have.
func checkGeneratorName(name string) string {
	eval.Must(poly.NewRing(field.ZZ, []string{name}, monomial.NewOrder(monomial.Lex, 1)))
	return name
}

// univariate returns the polynomial with the given coefficients. Its variable gets a number if k has the name.
func univariate(k field.Ring, name string, coeffs []field.Element) *poly.Poly {
	return poly.Over(k, checkGeneratorName(name)).FromDense(0, coeffs)
}

// definingPolynomial reads a polynomial in one variable, or a list of coefficients, as coefficients in k.
func definingPolynomial(t *eval.Thread, k field.Ring, v Value) []field.Element {
	if !isListOrTuple(v) {
		f := mustBe[*poly.Poly](t, nil, v)
		if len(f.Support()) > 1 {
			eval.Raise(eval.ValueError, "a field is defined by a polynomial in one variable, but %s has %d", t.Brief(f), len(f.Support()))
		}
		v = valueOf(t, f.Dense(chosenVariable(f, nil)))
	}
	return poly.Over(k, "x").FromDense(0, elementsOf(t, k, v)).Dense(0)
}

func numberField(t *eval.Thread, polynomials, name Value, _ bool, names Value) field.Ring {
	list := []Value{polynomials}
	if isListOrTuple(polynomials) {
		list = t.Items(polynomials)
	}
	if name == eval.None && names == eval.None || len(list) == 0 {
		eval.Raise(eval.TypeError, "a number field needs a polynomial and a name, as in K.<a> = NumberField(x^2 + 1) or NumberField(x^2 + 1, 'a')")
	}
	generators := variableNames(t, name, names, integer.New(len(list)))
	k := fractionField(mustBe[*poly.Poly](t, nil, list[len(list)-1]).Ring().Base())
	if !k.Characteristic().IsZero() {
		eval.Raise(eval.TypeError, "a number field needs a polynomial in characteristic 0; over %v use GF or extension", k)
	}
	for i, f := range slices.Backward(list) {
		k = extendField(t, k, f, Optional[string]{generators[i], true}, Optional[string]{})
	}
	return k
}

func extendField(t *eval.Thread, k field.Ring, modulus Value, name, names Optional[string]) (l field.Ring) {
	var f []field.Element
	finite, isFinite := k.(field.Finite)
	if degree, ok := modulus.(integer.Int); ok && isFinite {
		n := mustBe[int](t, nil, degree)
		if finite.Degree() == 1 || !name.OK && !names.OK {
			return finiteField(t, eval.Tuple{k.Characteristic(), degree.MulInt(finite.Degree())}, name, eval.None, names, nil, nil)
		}
		t.Detach(func() { f = eval.Must(extension.IrreduciblePolynomial(t.Context(), finite, n)) })
	} else {
		f = definingPolynomial(t, k, modulus)
	}
	if !name.OK && !names.OK {
		eval.Raise(eval.TypeError, "the new generator needs a name, as in L.<b> = K.extension(f) or K.extension(f, 'b')")
	}
	t.Detach(func() {
		l = eval.Must(extension.NewRelative(t.Context(), k, f, checkGeneratorName(name.Or(names.Value))))
	})
	return l
}

func fieldEmbeddings(ctx context.Context, k extension.Field, l field.Ring) (all []extension.Embedding, err error) {
	if numeric, _ := algebraic.IsNumeric(l); !numeric || k.Base() != field.QQ {
		return extension.Embeddings(ctx, k, l)
	}
	roots, err := algebraic.Roots(ctx, k.Modulus(), l)
	for _, root := range roots {
		all = append(all, extension.Embedding{From: k, To: l, Image: root.Value})
	}
	return all, err
}

func fieldGenerators(k extension.Field) (generators TupleOf[field.Element]) {
	for below, ok := k, true; ok; below, ok = below.Ground().(extension.Field) {
		generators = append(generators, eval.Must(field.Into(k, below.Gen())))
	}
	return generators
}

// callExtension also reads a polynomial in one variable, or a list of its coefficients, at the generator.
func callExtension(t *eval.Thread, k extension.Field, args ...Value) field.Element {
	if len(args) == 1 {
		f, isPoly := args[0].(*poly.Poly)
		if isListOrTuple(args[0]) || isPoly && len(f.Support()) == 1 {
			g := univariate(k.Ground(), "x", definingPolynomial(t, k.Ground(), args[0]))
			return eval.Must(poly.Evaluate(t.Context(), g, k, []field.Element{k.Gen()}))
		}
	}
	return callRing(t, k, args...)
}

func showNumberField(k *extension.NumberField) display.Doc {
	name := k.Names()[0]
	relation := display.Math(univariate(k.Ground(), name, k.DefiningPolynomial()))
	return display.Join(showRing(k.Ground()), display.List([]display.Formula{display.Expr(name)}), display.TeX("/", "/"),
		display.Generated([]display.Formula{relation})).WithText(display.Plain(k.String()))
}

func showEmbedding(e extension.Embedding) display.Doc {
	var images []display.Formula
	for _, g := range fieldGenerators(e.From.(extension.Field)) {
		images = append(images, display.Join(display.Math(g), display.Operator(" |--> ", `\mapsto`), display.Math(e.Apply(g))))
	}
	return display.Sequence(display.TeX("", ""), display.TeX("", ""), images)
}
