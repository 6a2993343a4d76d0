package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "ideals", Title: "Ideals",
		Commands: []Command{{
			Name: "groebner_basis", Aliases: []string{"standard_basis"}, Params: "I, algorithm=None, prot=False, proof=False",
			Help: "The reduced Gröbner basis under the order of the ring: monic, the largest leading monomial first. " +
				"The method is randomized, and over QQ it works modulo primes. It errs only if two random primes of about " +
				"30 bits are both unlucky in the same way, or by a chance below 2^-64 in each matrix; `proof=True` rules " +
				"that out. Under a local or mixed order it is a minimal standard basis. Sage's `algorithm` and `prot` are accepted and have no effect.",
			Example: twistedCubic + ">>> I.groebner_basis()\n[x^2 - y, x*y - z, y^2 - x*z]",
			Func:    groebnerBasis,
		}, {
			Name: "groebner_basis", Params: "polynomials",
			Help: "The reduced Gröbner basis of the ideal of a list.", Example: xyRing + ">>> groebner_basis([x + y, x - y])\n[x, y]",
			Func: func(t *eval.Thread, polys polynomialList) (*basisListing, error) {
				return groebnerBasis(t.Context(), idealOfList(t, polys), nil, nil, false)
			},
		}, {
			Name: "groebner_basis", Params: "I, algorithm=None, *, deg_bound",
			Help:    "The elements of the reduced Gröbner basis up to a degree, for homogeneous generators.",
			Example: xyRing + ">>> ideal(x^2, x*y + y^2).groebner_basis(deg_bound=2)\n[x^2, x*y + y^2]",
			Func: func(ctx context.Context, a *ideal.Ideal, _ Value, degree int) ([]*poly.Poly, error) {
				return a.BasisUpTo(ctx, degree)
			},
		}, {
			Name: "transformed_basis", Params: "I, algorithm='fglm', other_ring=None",
			Help:    "The reduced Gröbner basis in another ring, by default the one with the lexicographic order.",
			Example: xyRing + ">>> ideal(x^2 - y, y^2 - x).transformed_basis()\n[x - y^2, y^4 - y]",
			Func: func(ctx context.Context, a *ideal.Ideal, _ Value, r *poly.Ring) (*basisListing, error) {
				if r == nil {
					r = a.Ring().WithOrder(monomial.NewOrder(monomial.Lex, a.Ring().NumVars()))
				}
				return groebnerBasis(ctx, eval.Must(a.In(r)), nil, nil, false)
			},
		}, {
			Name: "basis_is_groebner", Aliases: []string{"is_groebner"}, Params: "I",
			Help: "Whether the generators are a Gröbner basis as they stand.", Example: twistedCubic + ">>> I.basis_is_groebner()\nFalse",
			Func: onIdeal((*ideal.Ideal).GensAreBasis),
		}, {
			Name: "is_groebner", Params: "polynomials",
			Help: "Whether a list is a Gröbner basis.", Example: twistedCubic + ">>> I.groebner_basis().is_groebner()\nTrue",
			Func: func(t *eval.Thread, polys polynomialList) (bool, error) {
				return idealOfList(t, polys).GensAreBasis(t.Context())
			},
		}, {
			Name: "interreduced_basis", Params: "I",
			Help:    "Monic generators, none of which can be reduced by the others. They need not be a Gröbner basis.",
			Example: twistedCubic + ">>> I.interreduced_basis()\n[x^2 - y, x*y - z]",
			Func:    onIdeal((*ideal.Ideal).Interreduced),
		}, {
			Name: "initial_ideal", Aliases: []string{"leading_ideal"}, Params: "I",
			Help:    "The ideal of the leading monomials of all elements.",
			Example: twistedCubic + ">>> I.initial_ideal()\nideal(x^2, x*y, y^2)",
			Func:    onIdeal((*ideal.Ideal).Initial),
		}, {
			Name: "reduce", Aliases: []string{"normal_form"}, Params: "I, f",
			Help: "The normal form of a polynomial: its remainder by the Gröbner basis. Under a local or mixed order, " +
				"and in positive dimension, it is Mora's remainder of a unit times the polynomial.",
			Example: twistedCubic + ">>> I.reduce(x^4)\nx*z",
			Func:    func(ctx context.Context, a *ideal.Ideal, f *poly.Poly) (*poly.Poly, error) { return a.Reduce(ctx, f) },
		}, {
			Name: "reduce", Aliases: []string{"mod", "normal_form"}, Params: "f, I",
			Help: "The normal form modulo an ideal.", Example: twistedCubic + ">>> (x^4).reduce(I)\nx*z",
			Func: func(ctx context.Context, f *poly.Poly, a *ideal.Ideal) (*poly.Poly, error) { return a.Reduce(ctx, f) },
		}, {
			Name: "mod", Params: "f, g",
			Help: "The normal form modulo the ideal of one polynomial.", Example: xyRing + ">>> (x^3).mod(x - y)\ny^3",
			Func: func(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
				return ideal.New(f.Ring(), g).Reduce(ctx, f)
			},
		}, {
			Name: "reduce", Params: "f, divisors",
			Help:    "The remainder of division by a list, which depends on its order unless it is a Gröbner basis.",
			Example: xyRing + ">>> (x^2*y).reduce([x*y - 1, x^2 - y])\nx",
			Func: func(ctx context.Context, f *poly.Poly, divisors []*poly.Poly) (*poly.Poly, error) {
				_, remainder, _, err := ideal.MoraDivide(ctx, f, slices.DeleteFunc(divisors, (*poly.Poly).IsZero)...)
				return remainder, err
			},
		}, {
			Name: "divide", Params: "f, divisors",
			Help:    "The list of quotients and the remainder of division by a list. Each step uses the first divisor that fits.",
			Example: xyRing + ">>> divide(x^2*y + y^2, [x*y - 1, y^2 - 1])\n([x, 1], x + 1)",
			Func:    poly.Divide,
		}, {
			Name: "s_polynomial", Aliases: []string{"spol"}, Params: "f, g",
			Help:    "The difference of the least monic multiples of f and g that have the same leading term.",
			Example: xyRing + ">>> s_polynomial(x^2 - y, x*y - 1)\n-y^2 + x",
			Func: func(f, g *poly.Poly) *poly.Poly {
				if f.IsZero() || g.IsZero() {
					eval.Raise(eval.ValueError, "the zero polynomial has no leading term, and so no S-polynomial")
				}
				return poly.SPolynomial(f, g)
			},
		}, {
			Name: "inverse_mod", Params: "f, modulus",
			Help: "The inverse modulo an ideal or a polynomial.", Example: xyRing + ">>> x.inverse_mod(ideal(x*y - 2))\n1/2*y",
			Func: func(t *eval.Thread, f *poly.Poly, modulus Value) (*poly.Poly, error) {
				q := eval.Must(ideal.NewQuotientRing(t.Context(), idealOfRing(t, f.Ring(), modulus)))
				inverse, ok := q.Div(q.One(), q.Residue(f))
				if !ok {
					return nil, eval.Errorf(eval.ZeroDivisionError, "%s has no inverse modulo %s", t.Brief(f), t.Brief(modulus))
				}
				return inverse.(*ideal.Residue).Lift(), nil
			},
		}, {
			Name: "dimension", Aliases: []string{"dim", "krull_dimension"}, Params: "I",
			Help: "The Krull dimension of the quotient by the ideal, or -1 for the whole ring. Under a mixed order it is " +
				"the number of variables less the height.",
			Example: twistedCubic + ">>> dimension(I)\n1",
			Func:    onIdeal((*ideal.Ideal).Dimension),
		}, {
			Name: "codimension", Aliases: []string{"codim"}, Params: "I",
			Help: "The number of variables less the dimension.", Example: twistedCubic + ">>> codimension(I)\n2",
			Func: func(ctx context.Context, a *ideal.Ideal) int { return a.Ring().NumVars() - eval.Must(a.Dimension(ctx)) },
		}, {
			Name: "independent_set", Params: "I",
			Help:    "A largest list of variables in which the ideal has no polynomial but zero.",
			Example: twistedCubic + ">>> independent_set(I)\n[z]",
			Func: func(ctx context.Context, a *ideal.Ideal) (variables []*poly.Poly) {
				for _, v := range eval.Must(a.IndependentSet(ctx)) {
					variables = append(variables, a.Ring().Var(v))
				}
				return variables
			},
		}, {
			Name: "vector_space_dimension", Params: "I",
			Help:    "The dimension of the quotient over the field: the number of solutions, with multiplicity. It may be `Infinity`.",
			Example: xyRing + ">>> ideal(x^2, y^3).vector_space_dimension()\n6",
			Func: func(ctx context.Context, a *ideal.Ideal) (Value, error) {
				return lengthOrInfinity(a.VectorSpaceDimension(ctx))
			},
		}, {
			Name: "normal_basis", Params: "I, degree=None, algorithm=None",
			Help:    "The monomials that lead no element of the ideal, largest first: all of them, or those of one degree.",
			Example: xyRing + ">>> ideal(x^2 - y, y^2).normal_basis()\n[x*y, x, y, 1]",
			Func:    normalBasis,
		}, {
			Name: "degree", Params: "I",
			Help: "The number of points, with multiplicity, in which a general linear space of complementary dimension " +
				"meets the scheme of the ideal. Under a local order it is the multiplicity at the origin.",
			Example: twistedCubic + ">>> degree(I)\n3",
			Func:    onIdeal((*ideal.Ideal).Degree),
		}, {
			Name: "hilbert_function", Params: "I, degree, grading=None",
			Help:    "The dimension of one graded piece of the quotient by a homogeneous ideal. A grading lists the degrees of the variables.",
			Example: xyzRing + ">>> [hilbert_function(ideal(x*y - z^2), d) for d in range(4)]\n[1, 3, 5, 7]",
			Func: func(ctx context.Context, a *ideal.Ideal, degree int, grading []int) (integer.Int, error) {
				return a.HilbertFunction(ctx, degree, gradingOf(a, grading))
			},
		}, {
			Name: "hilbert_numerator", Params: "I, grading=None, algorithm=None",
			Help:    "The Hilbert series times the product of the 1 - t^d, where d runs through the degrees of the variables.",
			Example: xyzRing + ">>> hilbert_numerator(ideal(x*y, x*z))\nt^3 - 2*t^2 + 1",
			Func: func(ctx context.Context, a *ideal.Ideal, grading []int, _ Value) (*poly.Poly, error) {
				return a.HilbertNumerator(ctx, gradingOf(a, grading))
			},
		}, {
			Name: "hilbert_series", Params: "I, grading=None, algorithm=None",
			Help:    "The generating function of the Hilbert function of a homogeneous ideal, as a fraction in lowest terms.",
			Example: xyzRing + ">>> hilbert_series(ideal(x*y - z^2))\n(t + 1)/(t^2 - 2*t + 1)",
			Func: func(ctx context.Context, a *ideal.Ideal, grading []int, _ Value) (*poly.Fraction, error) {
				return a.HilbertSeries(ctx, gradingOf(a, grading))
			},
		}, {
			Name: "hilbert_polynomial", Params: "I, algorithm=None",
			Help:    "The polynomial that agrees with the Hilbert function of a homogeneous ideal in large degrees.",
			Example: xyzRing + ">>> hilbert_polynomial(ideal(x*y - z^2))\n2*t + 1",
			Func: func(ctx context.Context, a *ideal.Ideal, _ Value) (*poly.Poly, error) {
				return a.HilbertPolynomial(ctx)
			},
		}, {
			Name: "arithmetic_genus", Params: "I",
			Help:    "The arithmetic genus of the projective scheme of a homogeneous ideal, or of the projective closure of any other.",
			Example: xyzRing + ">>> arithmetic_genus(ideal(x^4 + y^4 - z^4))\n3",
			Func:    onIdeal((*ideal.Ideal).ArithmeticGenus),
		}},
	})
}

// polynomialList is a list or a Gröbner basis, as an argument.
type polynomialList struct{ items Value }

func idealOfList(t *eval.Thread, polys polynomialList) *ideal.Ideal {
	return mustBe[*ideal.Ideal](t, nil, makeIdeal(t, []Value{polys.items}))
}

func groebnerBasis(ctx context.Context, a *ideal.Ideal, _, _ Value, proof bool) (*basisListing, error) {
	view, err := a.BasisView(ctx, proof)
	return &basisListing{view, a.Ring()}, err
}

func normalBasis(ctx context.Context, a *ideal.Ideal, degree Optional[int], _ Value) (basis []field.Element, err error) {
	var monomials []monomial.Monomial
	if degree.OK {
		monomials, err = a.NormalBasisOfDegree(ctx, degree.Value)
	} else {
		monomials, err = a.NormalBasis(ctx)
	}
	for _, m := range monomials {
		basis = append(basis, a.Ring().Monomial(m))
	}
	return basis, err
}

func gradingOf(a *ideal.Ideal, grading []int) []int {
	if grading == nil {
		return a.Ring().Order().Weights()
	}
	return grading
}
