package command

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(matrixTopic(Topic{
		Commands: []Command{{
			Name: "nrows", Params: "A",
			Help: "The number of rows.", Example: squareMatrix + ">>> A.nrows()\n2",
			Func: (*matrix.Matrix).NumRows,
		}, {
			Name: "ncols", Params: "A",
			Help: "The number of columns.", Example: squareMatrix + ">>> A.ncols()\n2",
			Func: (*matrix.Matrix).NumCols,
		}, {
			Name: "dimensions", Params: "A",
			Help: "The numbers of rows and columns.", Example: squareMatrix + ">>> A.dimensions()\n(2, 2)",
			Func: func(a *matrix.Matrix) (int, int) { return a.NumRows(), a.NumCols() },
		}, {
			Name: "base_ring", Params: "A",
			Help: "The ring of the entries.", Example: squareMatrix + ">>> A.base_ring()\nZZ",
			Func: (*matrix.Matrix).Ring,
		}, {
			Name: "rows", Params: "A",
			Help: "The rows, as vectors.", Example: squareMatrix + ">>> A.rows()\n[(1, 2), (3, 4)]",
			Func: (*matrix.Matrix).RowVectors,
		}, {
			Name: "columns", Params: "A",
			Help: "The columns, as vectors.", Example: squareMatrix + ">>> A.columns()\n[(1, 3), (2, 4)]",
			Func: func(a *matrix.Matrix) []matrix.Vector { return a.Transpose().RowVectors() },
		}, {
			Name: "row", Params: "A, i",
			Help: "A row, as a vector.", Example: squareMatrix + ">>> A.row(-1)\n(3, 4)",
			Func: func(t *eval.Thread, a *matrix.Matrix, i int) Value { return indexMatrix(t, a, eval.Int(i)) },
		}, {
			Name: "column", Params: "A, j",
			Help: "A column, as a vector.", Example: squareMatrix + ">>> A.column(0)\n(1, 3)",
			Func: func(t *eval.Thread, a *matrix.Matrix, j int) matrix.Vector {
				_, cols, _ := matrixPlaces(t, a, eval.Tuple{eval.Tuple{}, eval.Int(j)})
				return a.Submatrix(nil, cols).Vector()
			},
		}, {
			Name: "list", Params: "A", MethodOnly: true,
			Help: "The entries, row after row.", Example: squareMatrix + ">>> A.list()\n[1, 2, 3, 4]",
			Func: (*matrix.Matrix).Entries,
		}, {
			Name: "diagonal", Params: "A",
			Help: "The entries on the diagonal.", Example: squareMatrix + ">>> A.diagonal()\n[1, 4]",
			Func: (*matrix.Matrix).Diagonal,
		}, {
			Name: "transpose", Params: "A",
			Help: "The transpose; `A.T` is the same.", Example: squareMatrix + ">>> A.transpose().rows()\n[(1, 3), (2, 4)]",
			Func: (*matrix.Matrix).Transpose,
		}, {
			Name: "conjugate", Params: "A",
			Help: "The complex conjugate of each entry.", Example: ">>> matrix([[I, 2]]).conjugate().list()\n[-I, 2]",
			Func: (*matrix.Matrix).Conjugate,
		}, {
			Name: "conjugate_transpose", Params: "A",
			Help: "The transpose of the complex conjugate.", Example: ">>> matrix([[I, 2]]).conjugate_transpose().rows()\n[(-I), (2)]",
			Func: func(a *matrix.Matrix) *matrix.Matrix { return a.Conjugate().Transpose() },
		}, {
			Name: "submatrix", Params: "A, row=0, col=0, nrows=-1, ncols=-1",
			Help:    "The block of a given size, by default all the rest, that starts at a row and a column.",
			Example: squareMatrix + ">>> A.submatrix(1, 0)\nmatrix(ZZ, [[3, 4]])",
			Func: func(t *eval.Thread, a *matrix.Matrix, row, col, rows, cols int) *matrix.Matrix {
				span := func(from, count, size int) []int {
					if count < 0 {
						count = size - from
					}
					return t.Positions(a, &eval.Range{Start: integer.New(from), Stop: integer.New(from + count), Step: integer.New(1)}, size)
				}
				return a.Submatrix(span(row, rows, a.NumRows()), span(col, cols, a.NumCols()))
			},
		}, {
			Name: "matrix_from_rows_and_columns", Params: "A, rows, columns",
			Help:    "The entries in the listed rows and columns.",
			Example: squareMatrix + ">>> A.matrix_from_rows_and_columns([1], [1, 0])\nmatrix(ZZ, [[4, 3]])",
			Func: func(t *eval.Thread, a *matrix.Matrix, rows, cols []Value) Value {
				return indexMatrix(t, a, eval.Tuple{eval.Tuple(rows), eval.Tuple(cols)})
			},
		}, {
			Name: "matrix_from_rows", Params: "A, rows",
			Help: "The listed rows.", Example: squareMatrix + ">>> A.matrix_from_rows([1])\nmatrix(ZZ, [[3, 4]])",
			Func: func(t *eval.Thread, a *matrix.Matrix, rows []Value) Value {
				return indexMatrix(t, a, eval.NewList(rows...))
			},
		}, {
			Name: "matrix_from_columns", Params: "A, columns",
			Help: "The listed columns.", Example: squareMatrix + ">>> A.matrix_from_columns([1]).list()\n[2, 4]",
			Func: func(t *eval.Thread, a *matrix.Matrix, cols []Value) *matrix.Matrix {
				return a.Submatrix(nil, t.Positions(a, eval.Tuple(cols), a.NumCols()))
			},
		}, {
			Name: "delete_rows", Params: "A, rows",
			Help: "The matrix without the listed rows.", Example: squareMatrix + ">>> A.delete_rows([0])\nmatrix(ZZ, [[3, 4]])",
			Func: withoutRows,
		}, {
			Name: "delete_columns", Params: "A, columns",
			Help: "The matrix without the listed columns.", Example: squareMatrix + ">>> A.delete_columns([0]).list()\n[2, 4]",
			Func: func(t *eval.Thread, a *matrix.Matrix, cols []Value) *matrix.Matrix {
				return withoutRows(t, a.Transpose(), cols).Transpose()
			},
		}, {
			Name: "stack", Params: "A, B, subdivide=False",
			Help: "A above a matrix or a vector.", Example: squareMatrix + ">>> A.stack(vector([5, 6])).rows()\n[(1, 2), (3, 4), (5, 6)]",
			Func: func(t *eval.Thread, a *matrix.Matrix, b Value, _ bool) *matrix.Matrix {
				return onMatrices((*matrix.Matrix).Stack)(a, asMatrix(t, b, matrix.Vector.Row))
			},
		}, {
			Name: "augment", Params: "A, B, subdivide=False",
			Help:    "A with a matrix or a vector on its right.",
			Example: squareMatrix + ">>> A.augment(vector([5, 6])).rows()\n[(1, 2, 5), (3, 4, 6)]",
			Func: func(t *eval.Thread, a *matrix.Matrix, b Value, _ bool) *matrix.Matrix {
				return onMatrices((*matrix.Matrix).Augment)(a, asMatrix(t, b, matrix.Vector.Column))
			},
		}, {
			Name: "tensor_product", Params: "A, B, subdivide=True",
			Help: "The Kronecker product.", Example: squareMatrix + ">>> A.tensor_product(A).row(0)\n(1, 2, 2, 4)",
			Func: func(a, b *matrix.Matrix, _ bool) *matrix.Matrix { return onMatrices((*matrix.Matrix).Kronecker)(a, b) },
		}, {
			Name: "elementwise_product", Params: "A, B",
			Help: "The products of corresponding entries.", Example: squareMatrix + ">>> A.elementwise_product(A).list()\n[1, 4, 9, 16]",
			Func: onMatrices((*matrix.Matrix).MulEntries),
		}, {
			Name: "with_swapped_rows", Params: "A, i, j",
			Help: "A with two rows exchanged.", Example: squareMatrix + ">>> A.with_swapped_rows(0, 1).list()\n[3, 4, 1, 2]",
			Func: func(t *eval.Thread, a *matrix.Matrix, i, j Value) *matrix.Matrix {
				return matrixWithItem(t, a, eval.NewList(i, j), indexMatrix(t, a, eval.NewList(j, i)))
			},
		}, {
			Name: "with_rescaled_row", Params: "A, i, c",
			Help: "A with row i multiplied by c.", Example: squareMatrix + ">>> A.with_rescaled_row(0, 1/2).list()\n[1/2, 1, 3, 4]",
			Func: func(t *eval.Thread, a *matrix.Matrix, i, c Value) *matrix.Matrix {
				return withRow(t, a, i, t.Binary("*", c, indexMatrix(t, a, i)))
			},
		}, {
			Name: "with_added_multiple_of_row", Params: "A, i, j, c",
			Help:    "A with c times row j added to row i.",
			Example: squareMatrix + ">>> A.with_added_multiple_of_row(1, 0, -3).list()\n[1, 2, 0, -2]",
			Func: func(t *eval.Thread, a *matrix.Matrix, i, j, c Value) *matrix.Matrix {
				return withRow(t, a, i, t.Binary("+", indexMatrix(t, a, i), t.Binary("*", c, indexMatrix(t, a, j))))
			},
		}, {
			Name: "echelonize", Aliases: []string{"swap_rows", "swap_columns", "rescale_row", "rescale_col", "add_multiple_of_row", "add_multiple_of_column", "set_row", "set_column", "set_block"}, Params: "A, *args", MethodOnly: true,
			Help:    "These change a matrix in place in Sage. Here they are errors that name what to write.",
			Example: squareMatrix + ">>> A.swap_rows(0, 1)\nTypeError: a matrix cannot change in place; assign to its items, as in A[i] = v or A[:, j] = v, or write A = A.echelon_form() or A = A.with_swapped_rows(i, j)",
			Func: func(_ *matrix.Matrix, _ ...Value) error {
				return eval.Errorf(eval.TypeError, "a matrix cannot change in place; assign to its items, as in A[i] = v or A[:, j] = v, "+
					"or write A = A.echelon_form() or A = A.with_swapped_rows(i, j)")
			},
		}, {
			Name: "set_immutable", Params: "A", MethodOnly: true,
			Help: "Does nothing: every matrix and vector is immutable already.", Example: squareMatrix + ">>> A.set_immutable()",
			Func: func(*matrix.Matrix) {},
		}, {
			Name: "change_ring", Params: "A, ring",
			Help: "The matrix over another ring.", Example: squareMatrix + ">>> A.change_ring(GF(3)).list()\n[1, 2, 0, 1]",
			Func: func(t *eval.Thread, a *matrix.Matrix, k field.Ring) *matrix.Matrix { return matrixOf(t, k, []Value{a}) },
		}, {
			Name: "apply_map", Params: "A, f, R=None",
			Help:    "The matrix of the values of a function at the entries.",
			Example: squareMatrix + ">>> A.apply_map(lambda c: 1/c).list()\n[1, 1/2, 1/3, 1/4]",
			Func: func(t *eval.Thread, a *matrix.Matrix, f Value, k field.Ring) *matrix.Matrix {
				return mapMatrix(t, a, k, func(c Value) Value { return t.Call(f, c) })
			},
		}, {
			Name: "subs", Aliases: []string{"substitute"}, Params: "A, *values, **named",
			Help: "Substitutes for variables in each entry.", Example: xyRing + ">>> matrix([[x, x*y]]).subs(x=2).list()\n[2, 2*y]",
			Func: entrywise("subs"),
		}, {
			Name: "derivative", Aliases: []string{"diff"}, Params: "A, *variables, **named",
			Help: "The derivative of each entry.", Example: xyRing + ">>> matrix([[x, x*y]]).derivative(x).list()\n[1, y]",
			Func: entrywise("derivative"),
		}, {
			Name: "numerical_approx", Aliases: []string{"n", "N"}, Params: "A, prec=None, digits=None",
			Help: "The entries as decimals.", Example: ">>> matrix([[1/3]]).n(digits=3).list()\n[0.333]",
			Func: decimalMatrix,
		}, {
			Name: "denominator", Params: "A",
			Help: "The least common denominator of the entries.", Example: ">>> matrix([[1/4, 1/6]]).denominator()\n12",
			Func: func(t *eval.Thread, a *matrix.Matrix) Value { return commonDenominator(t, a.Entries()) },
		}, {
			Name: "is_square", Params: "A",
			Help: "Whether there are as many rows as columns.", Example: squareMatrix + ">>> A.is_square()\nTrue",
			Func: (*matrix.Matrix).IsSquare,
		}, {
			Name: "is_zero", Params: "A",
			Help: "Whether all entries are 0.", Example: squareMatrix + ">>> (A - A).is_zero()\nTrue",
			Func: (*matrix.Matrix).IsZero,
		}, {
			Name: "is_one", Params: "A",
			Help: "Whether A is an identity matrix.", Example: squareMatrix + ">>> (A / A).is_one()\nTrue",
			Func: func(a *matrix.Matrix) bool { return equalMatrices(a, a.Ring().One()) },
		}, {
			Name: "is_symmetric", Params: "A",
			Help: "Whether A is its own transpose.", Example: squareMatrix + ">>> A.is_symmetric()\nFalse",
			Func: (*matrix.Matrix).IsSymmetric,
		}, {
			Name: "is_skew_symmetric", Params: "A",
			Help: "Whether the transpose is -A.", Example: squareMatrix + ">>> (A - A.T).is_skew_symmetric()\nTrue",
			Func: func(a *matrix.Matrix) bool { return a.Neg().Equal(a.Transpose()) },
		}, {
			Name: "is_diagonal", Params: "A",
			Help: "Whether all entries off the diagonal are 0.", Example: squareMatrix + ">>> A.is_diagonal()\nFalse",
			Func: (*matrix.Matrix).IsDiagonal,
		}, {
			Name: "jacobian", Params: "polynomials, variables=None", FunctionOnly: true,
			Help:    "The matrix of partial derivatives, with a row for each polynomial. By default they are by all the variables.",
			Example: xyRing + ">>> jacobian([x*y, x + y], [x, y]).rows()\n[(y, x), (1, 1)]",
			Func:    jacobianMatrix,
		}},
	}))
}

func withoutRows(t *eval.Thread, a *matrix.Matrix, listed []Value) *matrix.Matrix {
	gone, kept := t.Positions(a, eval.Tuple(listed), a.NumRows()), []int{}
	for i := range a.NumRows() {
		if !slices.Contains(gone, i) {
			kept = append(kept, i)
		}
	}
	return a.Submatrix(kept, nil)
}

// withRow replaces a row, in a larger ring if need be.
func withRow(t *eval.Thread, a *matrix.Matrix, i, row Value) *matrix.Matrix {
	return onMatrices(func(a, b *matrix.Matrix) *matrix.Matrix { return matrixWithItem(t, a, i, b) })(a, mustBe[matrix.Vector](t, nil, row).Row())
}

// asMatrix takes a matrix, or a vector or list to be laid out as a row or a column.
func asMatrix(t *eval.Thread, v Value, layout func(matrix.Vector) *matrix.Matrix) *matrix.Matrix {
	if a, ok := v.(*matrix.Matrix); ok {
		return a
	}
	return layout(newVector(t, []Value{v}, false))
}

// entrywise returns the command that calls a method of each entry.
func entrywise(method string) func(*eval.Thread, *matrix.Matrix, []Value, []eval.Keyword) *matrix.Matrix {
	return func(t *eval.Thread, a *matrix.Matrix, args []Value, named []eval.Keyword) *matrix.Matrix {
		return mapMatrix(t, a, nil, func(c Value) Value {
			return t.Attribute(c, method).(eval.Callable).Call(t, slices.Clone(args), named)
		})
	}
}

func decimalMatrix(t *eval.Thread, a *matrix.Matrix, prec, digits Optional[int]) *matrix.Matrix {
	k := decimalField(prec, digits)
	return mapMatrix(t, a, nil, func(c Value) Value { return decimalOf(t.Context(), c.(field.Element), k) })
}

func commonDenominator(t *eval.Thread, entries []field.Element) Value {
	den := eval.Int(1)
	for _, c := range entries {
		den = t.Call(table.Global("lcm"), den, t.Call(t.Attribute(c, "denominator")))
	}
	return den
}

func jacobianMatrix(t *eval.Thread, functions, variables Value) *matrix.Matrix {
	listed := func(v Value) []Value {
		if field.RingOf(v) != nil {
			return []Value{v}
		}
		return t.Items(v)
	}
	rows := listed(functions)
	if variables == eval.None {
		k, _ := entriesIn(t, nil, rows)
		variables = eval.Tuple(t.Generators(k))
	}
	cols := listed(variables)
	k, all := entriesIn(t, nil, slices.Concat(rows, cols))
	return matrix.Build(k, len(rows), len(cols), func(i, j int) field.Element {
		return elementOf(t, k, t.Call(t.Attribute(all[i], "derivative"), all[len(rows)+j]))
	})
}
