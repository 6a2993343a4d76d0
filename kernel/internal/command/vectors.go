package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(matrixTopic(Topic{
		Classes: []AnyClass{Class[matrix.Vector]{
			Name: "vector", Show: func(v matrix.Vector) display.Doc { return showVector(v) }, Items: matrix.Vector.Entries, Len: matrix.Vector.Len,
			Index: func(t *eval.Thread, v matrix.Vector, i integer.Int) field.Element {
				return v.Entries()[t.Positions(v, i, v.Len())[0]]
			},
			Slice: func(t *eval.Thread, v matrix.Vector, s *eval.Slice) matrix.Vector {
				return v.Row().Submatrix(nil, t.Positions(v, s, v.Len())).Vector()
			},
			WithItem: func(t *eval.Thread, v matrix.Vector, key, item Value) matrix.Vector {
				t.Positions(v, key, v.Len())
				return matrixWithItem(t, v.Row(), eval.Tuple{eval.Int(0), key}, item).Vector()
			},
			Equal: func(v matrix.Vector, other Value) bool {
				if w, ok := other.(matrix.Vector); ok {
					return equalMatrices(v.Row(), w.Row())
				}
				return field.RingOf(other) != nil && other.(field.Element).IsZero() && v.Row().IsZero()
			},
			Compare: func(t *eval.Thread, v, w matrix.Vector) int {
				return slices.CompareFunc(v.Entries(), w.Entries(), func(a, b field.Element) int {
					if t.Equal(a, b) {
						return 0
					} else if t.Less(a, b) {
						return -1
					}
					return 1
				})
			},
			Hash:   func(t *eval.Thread, v matrix.Vector) string { return hashMatrix(t, v.Row()) },
			Truth:  func(v matrix.Vector) bool { return !v.Row().IsZero() },
			Negate: func(v matrix.Vector) matrix.Vector { return v.Row().Neg().Vector() },
			Operators: []Operator{
				{"+", onVectors((*matrix.Matrix).Add)}, {"-", onVectors((*matrix.Matrix).Sub)}, {"*", dotProduct},
				{"+", func(zero integer.Int, v matrix.Vector) Value { // where sum starts
					if zero.IsZero() {
						return v
					}
					return nil
				}},
				{"*", func(c field.Element, v matrix.Vector) matrix.Vector { return scaleMatrix(v.Row(), c).Vector() }},
				{"*", func(v matrix.Vector, c field.Element) matrix.Vector { return scaleMatrix(v.Row(), c).Vector() }},
				{"*", func(ctx context.Context, v matrix.Vector, a *matrix.Matrix) matrix.Vector {
					return multiplyMatrices(ctx, v.Row(), a).Vector()
				}},
				{"*", func(ctx context.Context, a *matrix.Matrix, v matrix.Vector) matrix.Vector {
					return multiplyMatrices(ctx, a, v.Column()).Vector()
				}},
				{"/", divideVector},
				{"%", func(t *eval.Thread, v matrix.Vector, c field.Element) matrix.Vector {
					return t.Binary("%", v.Row(), c).(*matrix.Matrix).Vector()
				}},
			},
		}, Class[matrix.Space]{
			Name: "vector space", Show: showSpace, Generators: spaceBasis,
			Contains: func(t *eval.Thread, s matrix.Space, v Value) bool {
				return isSequence(t, v) && spaceHolds(t.Context(), s, asMatrix(t, v, matrix.Vector.Row))
			},
			Equal: func(ctx context.Context, s, u matrix.Space) bool {
				return spaceHolds(ctx, s, u.Basis()) && spaceHolds(ctx, u, s.Basis())
			},
			Call: func(t *eval.Thread, s matrix.Space, entries Value) matrix.Vector {
				v := newVector(t, []Value{s.Ring(), entries}, false)
				spaceCoordinates(t, s, v)
				return v
			},
			Operators: []Operator{
				{"+", func(ctx context.Context, s, u matrix.Space) (matrix.Space, error) { return s.Add(ctx, u) }},
				{"<=", func(ctx context.Context, s, u matrix.Space) bool { return spaceHolds(ctx, u, s.Basis()) }},
			},
		}, Class[field.Ring]{
			Operators: []Operator{{"^", wholeSpace}},
		}},
		Commands: []Command{{
			Name: "vector", Params: "*args, sparse=False", FunctionOnly: true, Instance: is[matrix.Vector],
			Help:    "A vector, from an optional ring and a list of entries, or from a ring and a length.",
			Example: ">>> vector(QQ, [1, 2]) / 4\n(1/4, 1/2)",
			Func:    newVector,
		}, {
			Name: "zero_vector", Params: "*args", FunctionOnly: true,
			Help: "A vector of zeros, from an optional ring and a length.", Example: ">>> zero_vector(3)\n(0, 0, 0)",
			Func: func(t *eval.Thread, args ...Value) matrix.Vector {
				s := spaceOfArguments(t, args)
				return matrix.Zero(s.ring, 1, s.rows).Vector()
			},
		}, {
			Name: "dot_product", Aliases: []string{"inner_product"}, Params: "v, w",
			Help:    "The sum of the products of the entries; `v * w` is the same.",
			Example: ">>> vector([1, 2]).dot_product(vector([3, 4]))\n11",
			Func:    dotProduct,
		}, {
			Name: "cross_product", Params: "v, w",
			Help: "The cross product.", Example: ">>> vector([1, 0, 0]).cross_product(vector([0, 1, 0]))\n(0, 0, 1)",
			Func: onVectors(func(a, b *matrix.Matrix) *matrix.Matrix { return a.Vector().Cross(b.Vector()).Row() }),
		}, {
			Name: "pairwise_product", Params: "v, w",
			Help: "The products of corresponding entries.", Example: ">>> vector([1, 2]).pairwise_product(vector([3, 4]))\n(3, 8)",
			Func: onVectors((*matrix.Matrix).MulEntries),
		}, {
			Name: "outer_product", Params: "v, w",
			Help: "The column v times the row w.", Example: ">>> vector([1, 2]).outer_product(vector([3, 4])).list()\n[3, 4, 6, 8]",
			Func: func(ctx context.Context, v, w matrix.Vector) *matrix.Matrix {
				return multiplyMatrices(ctx, v.Column(), w.Row())
			},
		}, {
			Name: "norm", Aliases: []string{"abs"}, Params: "v, p=2",
			Help:    "The p-norm of a vector of numbers; p may be `Infinity`.",
			Example: ">>> vector([1, 2]).norm(), vector([1, -2]).norm(1)\n(sqrt(5), 3)",
			Func:    vectorNorm,
		}, {
			Name: "normalized", Params: "v, p=2",
			Help: "The vector divided by its norm.", Example: ">>> vector([3, 4]).normalized()\n(3/5, 4/5)",
			Func: func(t *eval.Thread, v matrix.Vector, p Value) Value { return t.Binary("/", v, vectorNorm(t, v, p)) },
		}, {
			Name: "list", Params: "v", MethodOnly: true,
			Help: "The entries.", Example: ">>> vector([1, 2]).list()\n[1, 2]",
			Func: matrix.Vector.Entries,
		}, {
			Name: "degree", Params: "v",
			Help: "The number of entries.", Example: ">>> vector([1, 2]).degree()\n2",
			Func: matrix.Vector.Len,
		}, {
			Name: "base_ring", Params: "v",
			Help: "The ring of the entries.", Example: ">>> vector([1, 1/2]).base_ring()\nQQ",
			Func: matrix.Vector.Ring,
		}, {
			Name: "row", Params: "v",
			Help: "The vector as a matrix of one row.", Example: ">>> vector([1, 2]).row()\nmatrix(ZZ, [[1, 2]])",
			Func: matrix.Vector.Row,
		}, {
			Name: "column", Params: "v",
			Help: "The vector as a matrix of one column.", Example: ">>> vector([1, 2]).column().dimensions()\n(2, 1)",
			Func: matrix.Vector.Column,
		}, {
			Name: "is_zero", Params: "v",
			Help: "Whether all entries are 0.", Example: ">>> vector([0, 0]).is_zero()\nTrue",
			Func: func(v matrix.Vector) bool { return v.Row().IsZero() },
		}, {
			Name: "set_immutable", Params: "v", MethodOnly: true,
			Help: "Does nothing: every vector is immutable already.", Example: ">>> vector([1]).set_immutable()",
			Func: func(matrix.Vector) {},
		}, {
			Name: "denominator", Params: "v",
			Help: "The least common denominator of the entries.", Example: ">>> vector([1/4, 1/6]).denominator()\n12",
			Func: func(t *eval.Thread, v matrix.Vector) Value { return commonDenominator(t, v.Entries()) },
		}, {
			Name: "change_ring", Params: "v, ring",
			Help: "The vector over another ring.", Example: ">>> vector([3, 4]).change_ring(GF(3))\n(0, 1)",
			Func: func(t *eval.Thread, v matrix.Vector, k field.Ring) matrix.Vector {
				return newVector(t, []Value{k, v}, false)
			},
		}, {
			Name: "apply_map", Params: "v, f",
			Help: "The vector of the values of a function at the entries.", Example: ">>> vector([3, 4]).apply_map(is_even)\n(0, 1)",
			Func: func(t *eval.Thread, v matrix.Vector, f Value) matrix.Vector {
				return mapMatrix(t, v.Row(), nil, func(c Value) Value { return t.Call(f, c) }).Vector()
			},
		}, {
			Name: "subs", Aliases: []string{"substitute"}, Params: "v, *values, **named",
			Help: "Substitutes for variables in each entry.", Example: xyRing + ">>> vector([x, x*y]).subs(x=2)\n(2, 2*y)",
			Func: func(t *eval.Thread, v matrix.Vector, args []Value, named []eval.Keyword) matrix.Vector {
				return entrywise("subs")(t, v.Row(), args, named).Vector()
			},
		}, {
			Name: "numerical_approx", Aliases: []string{"n", "N"}, Params: "v, prec=None, digits=None",
			Help: "The entries as decimals.", Example: ">>> vector([1/3, 2]).n(digits=3)\n(0.333, 2.00)",
			Func: func(t *eval.Thread, v matrix.Vector, prec, digits Optional[int]) matrix.Vector {
				return decimalMatrix(t, v.Row(), prec, digits).Vector()
			},
		}, {
			Name: "right_kernel", Params: "A, basis='echelon'",
			Help: "The space of the v with A*v = 0. With basis='pivot', each basis vector has a 1 for one free unknown and 0 for " +
				"the others.",
			Example: ">>> matrix([[1, 2, 3]]).right_kernel().basis()\n[(1, 1, -1), (0, 3, -2)]",
			Func: func(ctx context.Context, a *matrix.Matrix, basis string) matrix.Space {
				return matrix.SpaceWithBasis(kernelMatrix(ctx, a, basis))
			},
		}, {
			Name: "kernel", Aliases: []string{"left_kernel"}, Params: "A, basis='echelon'",
			Help:    "The space of the v with v*A = 0. As in Sage, `kernel` is the one on the left.",
			Example: ">>> matrix([[1], [2]]).kernel().basis()\n[(2, -1)]",
			Func: func(ctx context.Context, a *matrix.Matrix, basis string) matrix.Space {
				return matrix.SpaceWithBasis(kernelMatrix(ctx, a.Transpose(), basis))
			},
		}, {
			Name: "right_kernel_matrix", Params: "A, basis='echelon'",
			Help:    "The matrix whose rows are the basis of the right kernel.",
			Example: ">>> matrix(QQ, [[1, 2]]).right_kernel_matrix()\nmatrix(QQ, [[1, -1/2]])",
			Func:    kernelMatrix,
		}, {
			Name: "row_space", Aliases: []string{"row_module", "image"}, Params: "A",
			Help: "The span of the rows.", Example: squareMatrix + ">>> A.row_space().basis()\n[(1, 0), (0, 2)]",
			Func: rowSpace,
		}, {
			Name: "column_space", Aliases: []string{"column_module"}, Params: "A",
			Help: "The span of the columns.", Example: squareMatrix + ">>> A.column_space().basis()\n[(1, 1), (0, 2)]",
			Func: func(ctx context.Context, a *matrix.Matrix) matrix.Space { return rowSpace(ctx, a.Transpose()) },
		}, {
			Name: "span", Params: "vectors, base_ring=None", FunctionOnly: true,
			Help: "The span of vectors, or of the rows of a matrix.", Example: ">>> span([[1, 2], [2, 4]], QQ).dimension()\n1",
			Func: spanOf,
		}, {
			Name: "span", Aliases: []string{"subspace", "submodule"}, Params: "V, vectors", MethodOnly: true,
			Help: "The span of vectors over the ring of V.", Example: ">>> (QQ^2).subspace([[2, 4]]).basis()\n[(1, 2)]",
			Func: func(t *eval.Thread, s matrix.Space, vectors Value) matrix.Space {
				if len(t.Items(vectors)) == 0 {
					vectors = matrix.Zero(s.Ring(), 0, s.Basis().NumCols())
				}
				return spanOf(t, vectors, s.Ring())
			},
		}, {
			Name: "VectorSpace", Aliases: []string{"FreeModule"}, Params: "ring, n", FunctionOnly: true,
			Help: "All vectors of length n over a ring; `QQ^3` is the same.", Example: ">>> VectorSpace(GF(5), 2)([6, 7])\n(1, 2)",
			Func: wholeSpace,
		}, {
			Name: "basis", Aliases: []string{"gens"}, Params: "V",
			Help: "The basis of a space.", Example: ">>> (QQ^2).basis()\n[(1, 0), (0, 1)]",
			Func: spaceBasis,
		}, {
			Name: "gen", Params: "V, i=0",
			Help: "One vector of the basis.", Example: ">>> (QQ^2).gen(1)\n(0, 1)",
			Func: func(t *eval.Thread, s matrix.Space, i int) Value { return indexMatrix(t, s.Basis(), eval.Int(i)) },
		}, {
			Name: "basis_matrix", Aliases: []string{"matrix"}, Params: "V", MethodOnly: true,
			Help: "The matrix whose rows are the basis.", Example: ">>> span([[2, 4]], QQ).basis_matrix()\nmatrix(QQ, [[1, 2]])",
			Func: matrix.Space.Basis,
		}, {
			Name: "dimension", Aliases: []string{"rank"}, Params: "V",
			Help: "The number of vectors in the basis.", Example: ">>> (QQ^2).dimension()\n2",
			Func: func(s matrix.Space) int { return s.Basis().NumRows() },
		}, {
			Name: "degree", Params: "V",
			Help: "The length of the vectors.", Example: ">>> span([[2, 4]]).degree()\n2",
			Func: func(s matrix.Space) int { return s.Basis().NumCols() },
		}, {
			Name: "base_ring", Params: "V",
			Help: "The ring of scalars.", Example: ">>> (ZZ^2).base_ring()\nZZ",
			Func: matrix.Space.Ring,
		}, {
			Name: "coordinates", Aliases: []string{"coordinate_vector"}, Params: "V, v",
			Help: "The coefficients of v in the basis.", Example: ">>> span([[1, 2]]).coordinates([3, 6])\n(3)",
			Func: spaceCoordinates,
		}, {
			Name: "intersection", Params: "V, W",
			Help: "The intersection of two spaces.", Example: ">>> span([[2, 0]]).intersection(span([[3, 0]])).basis()\n[(6, 0)]",
			Func: func(ctx context.Context, s, u matrix.Space) (matrix.Space, error) { return s.Intersect(ctx, u) },
		}, {
			Name: "is_subspace", Aliases: []string{"is_submodule"}, Params: "V, W",
			Help: "Whether V lies in W.", Example: ">>> span([[2, 0]]).is_submodule(ZZ^2)\nTrue",
			Func: func(ctx context.Context, s, u matrix.Space) bool { return spaceHolds(ctx, u, s.Basis()) },
		}},
	}))
}

func newVector(t *eval.Thread, args []Value, _ bool) matrix.Vector {
	k, args := leadingRing(args, nil)
	if len(args) == 2 && is[field.Ring](args[1]) {
		k, args = args[1].(field.Ring), args[:1]
	}
	if is[integer.Int](firstOf(args)) && (k != nil || len(args) == 2) {
		return matrixOf(t, k, append([]Value{eval.Int(1)}, args...)).Vector()
	}
	if len(args) != 1 {
		eval.Raise(eval.TypeError, "the entries go in one list, as in vector([1, 2, 3])")
	}
	if own, ok := args[0].(interface{ Ring() field.Ring }); ok && k == nil {
		k = own.Ring()
	}
	if a, ok := args[0].(*matrix.Matrix); ok {
		args[0] = a.Vector()
	}
	return eval.Must(matrix.NewVector(entriesIn(t, k, t.Items(args[0]))))
}

func showVector(v matrix.Vector) display.Formula {
	entries := make([]display.Formula, v.Len())
	for i, c := range v.Entries() {
		entries[i] = showNumber(c)
	}
	return display.Sequence(display.TeX("(", `(`), display.TeX(")", `)`), entries)
}

func onVectors(method func(a, b *matrix.Matrix) *matrix.Matrix) func(v, w matrix.Vector) matrix.Vector {
	return func(v, w matrix.Vector) matrix.Vector {
		if v.Len() != w.Len() {
			eval.Raise(eval.TypeError, "the vectors have different lengths, %d and %d", v.Len(), w.Len())
		}
		return onMatrices(method)(v.Row(), w.Row()).Vector()
	}
}

func dotProduct(v, w matrix.Vector) field.Element {
	return onMatrices(func(a, b *matrix.Matrix) field.Element { return a.Vector().Dot(b.Vector()) })(v.Row(), w.Row())
}

func divideVector(t *eval.Thread, v matrix.Vector, c field.Element) matrix.Vector {
	return divideMatrix(t, v.Row(), c).(*matrix.Matrix).Vector()
}

func vectorNorm(t *eval.Thread, v matrix.Vector, p Value) Value {
	total := eval.Int(0)
	for _, c := range v.Entries() {
		if size := t.Call(table.Global("abs"), c); p != eval.Infinity {
			total = t.Binary("+", total, t.Binary("^", size, p))
		} else if t.Less(total, size) {
			total = size
		}
	}
	if p == eval.Infinity {
		return total
	}
	return t.Binary("^", total, t.Binary("/", eval.Int(1), p))
}

func kernelMatrix(ctx context.Context, a *matrix.Matrix, basis string) *matrix.Matrix {
	if basis == "pivot" {
		return eval.Must(a.PivotKernel(ctx))
	}
	return eval.Must(a.Kernel(ctx))
}

func rowSpace(ctx context.Context, a *matrix.Matrix) matrix.Space {
	return matrix.SpaceWithBasis(eval.Must(a.RowSpace(ctx)))
}

func spanOf(t *eval.Thread, vectors Value, k field.Ring) (s matrix.Space) {
	a := matrixOf(t, k, []Value{vectors})
	t.Detach(func() { s = rowSpace(t.Context(), a) })
	return s
}

func wholeSpace(k field.Ring, n int) matrix.Space {
	return matrix.SpaceWithBasis(matrix.Identity(k, n))
}

func spaceBasis(s matrix.Space) []matrix.Vector { return s.Basis().RowVectors() }

func spaceHolds(ctx context.Context, s matrix.Space, rows *matrix.Matrix) bool {
	_, ok, err := s.Coordinates(ctx, rows)
	return eval.Must(ok, err)
}

func spaceCoordinates(t *eval.Thread, s matrix.Space, v Value) matrix.Vector {
	x, ok, err := s.Coordinates(t.Context(), asMatrix(t, v, matrix.Vector.Row))
	if !eval.Must(ok, err) {
		eval.Raise(eval.TypeError, "%s is not in the space", t.Brief(v))
	}
	return x.Vector()
}

func showSpace(s matrix.Space) display.Doc {
	basis := s.Basis()
	rows := make([]display.Formula, basis.NumRows())
	for i := range rows {
		rows[i] = showVector(basis.RowVector(i))
	}
	whole := display.Power(showRing(s.Ring()), display.Int(basis.NumCols()))
	return display.Join(display.Generated(rows), display.Operator(" in ", `\subseteq`), whole).WithText(display.Plain(s.String()))
}
