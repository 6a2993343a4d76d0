package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/module"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// Beginnings of examples.
const (
	cyclicModule = xyRing + ">>> M = cokernel(matrix([[x^2, x*y]]))\n"
	twoVectors   = xyRing + ">>> N = free_module(R, 2).submodule([(x, y), (y, 0)])\n"
)

func init() {
	register(Topic{
		Name: "modules", Title: "Modules",
		Intro: "Finitely generated modules over a polynomial ring or a quotient of one. A module is the span of some vectors " +
			"of a free module, modulo others. A ring `R/I` and an ideal count as modules over R. `M + N`, `M / N`, `I * M`, " +
			"`M <= N`, `M == N` and `v in M` work for submodules of one module; `M(d)` shifts the grading.",
		Classes: []AnyClass{Class[*module.Module]{
			Name: "module", Show: showModule,
			Equal: func(ctx context.Context, m *module.Module, other Value) (bool, error) {
				if other == eval.Int(0) {
					return m.IsZeroModule(ctx)
				}
				if s, ok := other.(matrix.Space); ok && s.Ring().Same(m.Ring()) {
					other = spaceAsModule(ctx, s)
				}
				if n, ok := other.(*module.Module); ok {
					return m.Equal(ctx, n)
				}
				return false, nil
			},
			Truth: func(ctx context.Context, m *module.Module) bool { return !eval.Must(m.IsZeroModule(ctx)) },
			Contains: func(ctx context.Context, m *module.Module, entries []field.Element) (bool, error) {
				return m.Contains(ctx, rowOf(m.Ring(), entries).Transpose())
			},
			Call: (*module.Module).Twist,
			Operators: []Operator{
				{"+", func(ctx context.Context, m, n *module.Module) (*module.Module, error) { return m.Add(ctx, n) }},
				{"/", func(ctx context.Context, m, n *module.Module) (*module.Module, error) { return m.Quotient(ctx, n) }},
				{"<=", func(ctx context.Context, m, n *module.Module) (bool, error) { return n.Includes(ctx, m) }},
				{"*", func(ctx context.Context, a *ideal.Ideal, m *module.Module) (*module.Module, error) {
					return m.Times(ctx, a)
				}},
				{"*", func(ctx context.Context, f *poly.Poly, m *module.Module) (*module.Module, error) {
					return m.Times(ctx, ideal.New(f.Ring(), f))
				}},
			},
		}},
		Converters: []any{
			func(ctx context.Context, k *ideal.QuotientRing) *module.Module { return ringAsModule(ctx, k, nil) },
			func(ctx context.Context, k *poly.Ring) *module.Module { return ringAsModule(ctx, k, nil) },
			module.OfIdeal,
			func(ctx context.Context, a *residueIdeal) *module.Module { return moduleBeside(ctx, a, nil) },
			func(ctx context.Context, s matrix.Space) (*module.Module, bool) {
				if ideal.Relations(s.Ring()) == nil {
					return nil, false
				}
				return spaceAsModule(ctx, s), true
			},
		},
		Commands: []Command{{
			Name: "free_module", Params: "R, rank=1, degrees=None",
			Help:    "The free module over a polynomial ring or a quotient of one. Its basis has the given degrees, by default 0.",
			Example: xyRing + ">>> free_module(R, 2, degrees=[0, 1]).hilbert_function(1)\n3",
			Func: func(ctx context.Context, k field.Ring, rank int, degrees []int) (*module.Module, error) {
				return module.Cokernel(ctx, matrix.Zero(k, rank, 0), degrees)
			},
		}, {
			Name: "cokernel", Aliases: []string{"coker"}, Params: "A, degrees=None",
			Help: "The module with a generator for each row of a matrix and a relation for each column. Unless they are " +
				"given, the generators get degrees that make it graded, if there are such.",
			Example: xyRing + ">>> cokernel(matrix([[x, y^2], [1, y]])).degrees()\n[0, 1]",
			Func:    module.Cokernel,
		}, {
			Name: "subquotient", Params: "A, B=None, degrees=None",
			Help:    "The span of the columns of A, modulo that of the columns of B.",
			Example: xyRing + ">>> length(subquotient(matrix([[x, y]]), matrix([[x^2, y]])))\n1",
			Func:    module.Subquotient,
		}, {
			Name: "module", Params: "I",
			Help: "An ideal, or a ring R/I, as a module over R.", Example: xyRing + ">>> module(ideal(x, y)).rank()\n1",
			Func: func(m *module.Module) *module.Module { return m },
		}, {
			Name: "submodule", Aliases: []string{"span"}, Params: "M, vectors", MethodOnly: true,
			Help: "The span of a list of vectors.", Example: twoVectors + ">>> (0, y^2) in N\nTrue",
			Func: func(ctx context.Context, m *module.Module, vectors [][]field.Element) (*module.Module, error) {
				if len(vectors) == 0 {
					return m.Submodule(ctx, matrix.Zero(m.Ring(), len(m.AmbientDegrees()), 0))
				}
				return m.Submodule(ctx, eval.Must(matrix.FromRows(m.Ring(), vectors)).Transpose())
			},
		}, {
			Name: "gens", Params: "M",
			Help: "The generators of a module, as vectors of its free module.", Example: twoVectors + ">>> N.gens()\n[(x, y), (y, 0)]",
			Func: func(m *module.Module) []matrix.Vector { return columnVectors(m.Gens()) },
		}, {
			Name: "ngens", Params: "M",
			Help: "The number of generators of a module.", Example: twoVectors + ">>> N.ngens()\n2",
			Func: func(m *module.Module) int { return len(m.Degrees()) },
		}, {
			Name: "minimal_generators", Aliases: []string{"mingens"}, Params: "M",
			Help:    "Some of the generators that are enough: as few as possible, if the module is graded.",
			Example: twoVectors + ">>> minimal_generators(N + x*N)\n[(x, y), (y, 0)]",
			Func: func(ctx context.Context, m *module.Module) []matrix.Vector {
				return columnVectors(eval.Must(m.Trim(ctx)).Gens())
			},
		}, {
			Name: "relations", Params: "M",
			Help: "The vectors of the free module that count as zero.", Example: cyclicModule + ">>> M.relations()\n[(x^2), (x*y)]",
			Func: func(m *module.Module) []matrix.Vector { return columnVectors(m.Relations()) },
		}, {
			Name: "degrees", Params: "M",
			Help: "The degrees of the generators.", Example: cyclicModule + ">>> M(-2).degrees()\n[2]",
			Func: (*module.Module).Degrees,
		}, {
			Name: "base_ring", Aliases: []string{"ring"}, Params: "M",
			Help: "The ring that a module is over.", Example: cyclicModule + ">>> M.base_ring()\nQQ[x, y]",
			Func: (*module.Module).Ring,
		}, {
			Name: "is_homogeneous", Aliases: []string{"is_graded"}, Params: "M",
			Help: "Whether the ring, the generators and the relations are homogeneous.", Example: cyclicModule + ">>> M.is_graded()\nTrue",
			Func: (*module.Module).IsGraded,
		}, {
			Name: "is_zero", Params: "M",
			Help: "Whether a module is zero.", Example: xyRing + ">>> cokernel(matrix([[x, x - 1]])).is_zero()\nTrue",
			Func: onModule((*module.Module).IsZeroModule),
		}, {
			Name: "presentation", Params: "M",
			Help:    "A matrix whose columns generate the relations among the generators.",
			Example: xyRing + ">>> presentation(ideal(x, y)).columns()\n[(-y, x)]",
			Func:    onModule((*module.Module).Presentation),
		}, {
			Name: "prune", Aliases: []string{"minimal_presentation"}, Params: "M",
			Help:    "An isomorphic cokernel with few generators and relations: the fewest, if the module is graded.",
			Example: xyRing + ">>> prune(cokernel(matrix([[x, y^2], [1, y]]))).relations()\n[(-x*y + y^2)]",
			Func:    onModule((*module.Module).Prune),
		}, {
			Name: "groebner_basis", Params: "M, order='top'",
			Help: "The reduced Gröbner basis of a submodule, or of the relations of a cokernel. Earlier entries are larger. " +
				"With 'top' (term over position) the monomials are compared first, and with 'pot' the positions.",
			Example: twoVectors + ">>> N.groebner_basis()\n[(0, y^2), (x, y), (y, 0)]",
			Func: func(ctx context.Context, m *module.Module, order string) []matrix.Vector {
				return columnVectors(eval.Must(m.GroebnerBasis(ctx, isPositionFirst(order))))
			},
		}, {
			Name: "reduce", Aliases: []string{"normal_form"}, Params: "M, v, order='top'",
			Help: "The remainder of a vector by that Gröbner basis.", Example: twoVectors + ">>> N.reduce((x, 0))\n(0, -y)",
			Func: func(ctx context.Context, m *module.Module, v []field.Element, order string) matrix.Vector {
				return eval.Must(m.Reduce(ctx, rowOf(m.Ring(), v).Transpose(), isPositionFirst(order))).Vector()
			},
		}, {
			Name: "lift", Params: "v, M",
			Help:    "Coefficients that combine the generators of a module to a vector.",
			Example: twoVectors + ">>> vector([0, y^2]).lift(N)\n[y, -x]",
			Func: func(ctx context.Context, v matrix.Vector, m *module.Module) []field.Element {
				x, ok := eval.Must2(m.Coordinates(ctx, v.Column()))
				if !ok {
					eval.Raise(eval.ValueError, "the vector is not in the module")
				}
				return x.Entries()
			},
		}, {
			Name: "intersection", Aliases: []string{"intersect"}, Params: "M, N",
			Help:    "The intersection of two submodules of one module.",
			Example: twoVectors + ">>> N.intersection(free_module(R, 2).submodule([(0, 1)])).gens()\n[(0, y^2)]",
			Func:    func(ctx context.Context, m, n *module.Module) (*module.Module, error) { return m.Intersect(ctx, n) },
		}, {
			Name: "quotient", Params: "M, N",
			Help: "A module modulo a submodule, as `M / N`.", Example: twoVectors + ">>> free_module(R, 2).quotient(N).annihilator()\nideal(y^2)",
			Func: func(ctx context.Context, m, n *module.Module) (*module.Module, error) { return m.Quotient(ctx, n) },
		}, {
			Name: "colon", Params: "M, N",
			Help: "For an ideal N, the module of the vectors that N multiplies into M. For a module N, the ideal of the " +
				"scalars that multiply it into M.",
			Example: twoVectors + ">>> colon(N, ideal(y)).gens(), colon(N, free_module(R, 2))\n([(1, 0), (0, y)], ideal(y^2))",
			Func: func(ctx context.Context, m *module.Module, other Value) Value {
				if a, ok := other.(*ideal.Ideal); ok {
					return eval.Must(m.Colon(ctx, a))
				}
				return imageOfIdeal(m.Ring(), eval.Must(m.Conductor(ctx, moduleBeside(ctx, other, m))))
			},
		}, {
			Name: "saturation", Params: "M, J",
			Help:    "The module of the vectors that some power of J multiplies into M, and the least power that serves them all.",
			Example: twoVectors + ">>> saturation(N, ideal(y))[1]\n2",
			Func: func(ctx context.Context, m *module.Module, a *ideal.Ideal) (*module.Module, int, error) {
				return m.Saturation(ctx, a)
			},
		}, {
			Name: "annihilator", Aliases: []string{"ann"}, Params: "M",
			Help: "The ideal of the scalars that kill a module.", Example: cyclicModule + ">>> annihilator(M)\nideal(x^2, x*y)",
			Func: func(ctx context.Context, m *module.Module) Value {
				return imageOfIdeal(m.Ring(), eval.Must(m.Annihilator(ctx)))
			},
		}, {
			Name: "fitting_ideal", Params: "M, i=0",
			Help:    "The ideal of the minors of size g - i of a presentation with g generators. It vanishes where more than i are needed.",
			Example: xyRing + ">>> fitting_ideal(ideal(x, y), 1) == ideal(x, y)\nTrue",
			Func: func(ctx context.Context, m *module.Module, i int) Value {
				return imageOfIdeal(m.Ring(), eval.Must(m.FittingIdeal(ctx, i)))
			},
		}, {
			Name: "length", Params: "M",
			Help:    "The length of a longest chain of submodules, or `Infinity`. A point counts once, whatever its degree is.",
			Example: xyRing + ">>> length(R/ideal(x^2, y^3)), length(R/ideal(x^2 + 1, y))\n(6, 1)",
			Func:    func(ctx context.Context, m *module.Module) Value { return sizeOrInfinity(m.Length(ctx)) },
		}, {
			Name: "vector_space_dimension", Params: "M",
			Help:    "The dimension of a module over the field, or `Infinity`.",
			Example: xyRing + ">>> vector_space_dimension(R/ideal(x^2 + 1, y))\n2",
			Func:    func(ctx context.Context, m *module.Module) Value { return sizeOrInfinity(m.VectorSpaceDimension(ctx)) },
		}, {
			Name: "dimension", Aliases: []string{"dim", "krull_dimension"}, Params: "M",
			Help: "The Krull dimension of the support of a module, or -1 for zero.", Example: cyclicModule + ">>> dimension(M)\n1",
			Func: onModule((*module.Module).Dimension),
		}, {
			Name: "degree", Params: "M",
			Help: "The degree of the support in its top dimension, counted with the lengths of the module there.", Example: cyclicModule + ">>> degree(M)\n1",
			Func: onModule((*module.Module).Degree),
		}, {
			Name: "rank", Params: "M",
			Help: "The dimension of a module over the fractions of its ring.", Example: twoVectors + ">>> rank(N)\n2",
			Func: onModule((*module.Module).Rank),
		}, {
			Name: "hilbert_function", Params: "M, degree",
			Help: "The dimension of one graded piece of a module.", Example: cyclicModule + ">>> [hilbert_function(M, d) for d in range(4)]\n[1, 2, 1, 1]",
			Func: func(ctx context.Context, m *module.Module, d int) (integer.Int, error) {
				return m.HilbertFunction(ctx, d)
			},
		}, {
			Name: "hilbert_polynomial", Params: "M",
			Help: "The polynomial that agrees with the Hilbert function in large degrees.", Example: twoVectors + ">>> hilbert_polynomial(N)\n2*t",
			Func: onModule((*module.Module).HilbertPolynomial),
		}, {
			Name: "hilbert_numerator", Params: "M",
			Help:    "The Hilbert series times the product of the 1 - t^d, where d runs through the degrees of the variables.",
			Example: cyclicModule + ">>> hilbert_numerator(M)\nt^3 - 2*t^2 + 1",
			Func:    moduleNumerator,
		}, {
			Name: "hilbert_series", Params: "M",
			Help: "The generating function of the Hilbert function.", Example: cyclicModule + ">>> hilbert_series(M)\n(t^2 - t - 1)/(t - 1)",
			Func: func(ctx context.Context, m *module.Module) (field.Element, error) { return m.HilbertSeries(ctx) },
		}},
	})
}

// onModule turns a method that takes only a context into the function of a command.
func onModule[T any](method func(*module.Module, context.Context) (T, error)) func(context.Context, *module.Module) (T, error) {
	return func(ctx context.Context, m *module.Module) (T, error) { return method(m, ctx) }
}

func columnVectors(a *matrix.Matrix) []matrix.Vector { return a.Transpose().RowVectors() }

func isPositionFirst(order string) bool {
	if order != "top" && order != "pot" {
		eval.Raise(eval.ValueError, "the order of a module is 'top' (term over position) or 'pot' (position over term)")
	}
	return order == "pot"
}

func spaceAsModule(ctx context.Context, s matrix.Space) *module.Module {
	if n := s.Basis().NumCols(); s.Basis().Equal(matrix.Identity(s.Ring(), n)) {
		return eval.Must(module.Free(ctx, s.Ring(), make([]int, n)))
	}
	return eval.Must(module.Subquotient(ctx, s.Basis().Transpose(), nil, nil))
}

// ringAsModule returns R or R/I as a module over the given ring, which is R if it is nil.
func ringAsModule(ctx context.Context, k, over field.Ring) *module.Module {
	zero := ideal.Relations(k)
	if over == nil || !eval.Must(zero.Includes(ctx, ideal.Relations(over))) {
		over = zero.Ring()
	}
	if k.Same(over) {
		return eval.Must(module.Free(ctx, over, []int{0}))
	}
	return eval.Must(module.Cyclic(ctx, over, zero))
}

func moduleNumerator(ctx context.Context, m *module.Module) field.Element {
	numerator, shift := eval.Must2(m.HilbertNumerator(ctx))
	if shift == 0 {
		return numerator
	}
	return eval.Must(poly.Ratio(ctx, numerator, numerator.Ring().Var(0).Pow(shift)))
}

func showModule(m *module.Module) display.Doc {
	gens, relations := m.Gens(), m.Relations()
	named := func(name string, a *matrix.Matrix) display.Formula {
		if a.NumCols() == 0 || a.NumRows() == 0 {
			return display.Int(0)
		}
		return display.Join(display.TeX(name, `\operatorname{`+name+`}`), showMatrix(a))
	}
	var f display.Formula
	switch ring := showRing(m.Ring()); {
	case gens.NumCols() == 0:
		f = display.Int(0)
	case m.IsCokernel() && relations.NumCols() == 0:
		if is[*ideal.QuotientRing](m.Ring()) {
			ring = display.Join(display.TeX("(", "("), ring, display.TeX(")", ")"))
		}
		if f = display.Power(ring, display.Int(gens.NumCols())); slices.ContainsFunc(m.Degrees(), func(d int) bool { return d != 0 }) {
			f = showTwists(ring, m.Degrees())
		}
	case m.IsCokernel():
		f = named("coker", relations)
	case relations.NumCols() == 0:
		f = named("im", gens)
	default:
		f = display.Join(named("im", gens), display.Operator(" mod ", `\bmod`), named("im", relations))
	}
	return f.WithText(display.Plain(m.String()))
}
