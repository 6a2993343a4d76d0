package command

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// squareMatrix opens most examples about matrices.
const squareMatrix = ">>> A = matrix([[1, 2], [3, 4]])\n"

func matrixTopic(topic Topic) Topic {
	topic.Name, topic.Title = "matrices", "Matrices and vectors"
	return topic
}

func init() {
	register(matrixTopic(Topic{
		Intro: "Matrices and vectors have entries in any ring. [Matrices](../matrices.md) explains indexing and the methods used.",
		Classes: []AnyClass{Class[*matrix.Matrix]{
			Name: "matrix", Show: showMatrix, Text: func(a *matrix.Matrix) string { return display.Text(showMatrix(a)) },
			Items: (*matrix.Matrix).RowVectors, Index: indexMatrix, WithItem: matrixWithItem,
			Slice: func(t *eval.Thread, a *matrix.Matrix, s *eval.Slice) Value { return indexMatrix(t, a, s) },
			Equal: equalMatrices, Negate: (*matrix.Matrix).Neg, Hash: hashMatrix,
			Truth: func(a *matrix.Matrix) bool { return !a.IsZero() },
			Operators: []Operator{
				{"+", onMatrices((*matrix.Matrix).Add)}, {"-", onMatrices((*matrix.Matrix).Sub)}, {"*", multiplyMatrices},
				{"+", withScalar((*matrix.Matrix).Add)}, {"-", withScalar((*matrix.Matrix).Sub)},
				{"+", func(c field.Element, a *matrix.Matrix) *matrix.Matrix { return withScalar((*matrix.Matrix).Add)(a, c) }},
				{"-", func(c field.Element, a *matrix.Matrix) *matrix.Matrix {
					return withScalar((*matrix.Matrix).Sub)(a, c).Neg()
				}},
				{"*", scaleMatrix}, {"*", func(c field.Element, a *matrix.Matrix) *matrix.Matrix { return scaleMatrix(a, c) }},
				{"/", divideMatrix},
				{"/", func(t *eval.Thread, a Value, b *matrix.Matrix) Value {
					return t.Binary("*", a, t.Binary("^", b, eval.Int(-1)))
				}},
				{"^", func(ctx context.Context, a *matrix.Matrix, n integer.Int) (*matrix.Matrix, error) {
					return a.Pow(ctx, n)
				}},
				{"%", func(t *eval.Thread, a *matrix.Matrix, c field.Element) *matrix.Matrix {
					return mapMatrix(t, a, a.Ring(), func(x Value) Value { return t.Binary("%", x, c) })
				}},
			},
		}, Class[matrixSpace]{
			Name: "matrix space",
			Call: func(t *eval.Thread, s matrixSpace, entries ...Value) *matrix.Matrix {
				return matrixOf(t, nil, append([]Value{s.ring, eval.Int(s.rows), eval.Int(s.cols)}, entries...))
			},
		}},
		Commands: []Command{{
			Name: "matrix", Aliases: []string{"Matrix"}, Params: "*args, ring=None, nrows=None, ncols=None, sparse=False",
			FunctionOnly: true, Instance: is[*matrix.Matrix],
			Help: "A matrix, from an optional ring, optional numbers of rows and columns, and entries: a list of rows, one flat " +
				"list, a dict keyed by positions, a function of the row and column, or a scalar for the diagonal.",
			Example: ">>> matrix(QQ, 1, 3, lambda i, j: 1/(j + 1))\nmatrix(QQ, [[1, 1/2, 1/3]])",
			Func:    newMatrix,
		}, {
			Name: "column_matrix", Params: "*args", FunctionOnly: true,
			Help: "Like `matrix`, with columns for rows.", Example: ">>> column_matrix([[1], [2]])\nmatrix(ZZ, [[1, 2]])",
			Func: func(t *eval.Thread, args ...Value) *matrix.Matrix { return matrixOf(t, nil, args).Transpose() },
		}, {
			Name: "identity_matrix", Params: "*args, sparse=False", FunctionOnly: true,
			Help: "The identity matrix, from an optional ring and a size.", Example: ">>> identity_matrix(QQ, 3).trace()\n3",
			Func: func(t *eval.Thread, args []Value, _ bool) *matrix.Matrix {
				s := spaceOfArguments(t, args)
				return matrix.Scalar(s.ring, s.rows, s.cols, s.ring.One())
			},
		}, {
			Name: "zero_matrix", Params: "*args, sparse=False", FunctionOnly: true,
			Help:    "A matrix of zeros, from an optional ring and one or two sizes.",
			Example: ">>> zero_matrix(1, 2)\nmatrix(ZZ, [[0, 0]])",
			Func: func(t *eval.Thread, args []Value, _ bool) *matrix.Matrix {
				s := spaceOfArguments(t, args)
				return matrix.Zero(s.ring, s.rows, s.cols)
			},
		}, {
			Name: "ones_matrix", Params: "*args", FunctionOnly: true,
			Help:    "A matrix of ones, from an optional ring and one or two sizes.",
			Example: ">>> ones_matrix(1, 2)\nmatrix(ZZ, [[1, 1]])",
			Func: func(t *eval.Thread, args ...Value) *matrix.Matrix {
				return spaceOfArguments(t, args).filled(field.Ring.One)
			},
		}, {
			Name: "random_matrix", Params: "ring, nrows, ncols=None, x=None, y=None", FunctionOnly: true,
			Help:    "A matrix of random elements. Integers lie from x up to y, leaving out y.",
			Example: ">>> random_matrix(GF(7), 2, 3).dimensions()\n(2, 3)",
			Func: func(t *eval.Thread, k field.Ring, rows int, cols Optional[int], low, high Optional[integer.Int]) *matrix.Matrix {
				return matrixSpace{k, rows, cols.Or(rows)}.filled(func(k field.Ring) field.Element {
					if t.Poll(); low.OK {
						return randomElementWithin(t, k, low, high)
					}
					return randomElement(t, k)
				})
			},
		}, {
			Name: "diagonal_matrix", Params: "*args, sparse=False", FunctionOnly: true,
			Help:    "The square matrix with a list on its diagonal, over an optional ring.",
			Example: ">>> diagonal_matrix([2, 3]).det()\n6",
			Func: func(t *eval.Thread, args []Value, _ bool) *matrix.Matrix {
				v := newVector(t, args, false)
				return matrix.Diagonal(v.Ring(), v.Entries())
			},
		}, {
			Name: "block_matrix", Params: "*args, subdivide=True", FunctionOnly: true,
			Help: "The matrix made of a list of rows of blocks, or of the numbers of block rows and columns and a flat list. " +
				"A scalar stands for that multiple of the identity.",
			Example: squareMatrix + ">>> block_matrix([[A, 1], [0, A]]).row(0)\n(1, 2, 1, 0)",
			Func:    blockMatrix,
		}, {
			Name: "block_diagonal_matrix", Aliases: []string{"block_sum"}, Params: "*blocks, subdivide=True",
			Help:    "The matrix with the given matrices along its diagonal.",
			Example: squareMatrix + ">>> block_diagonal_matrix(A, A).det()\n4",
			Func: func(t *eval.Thread, blocks []Value, _ bool) *matrix.Matrix {
				if len(blocks) == 1 && isListOrTuple(blocks[0]) {
					blocks = t.Items(blocks[0])
				}
				sum := matrix.Zero(field.ZZ, 0, 0)
				for _, block := range blocks {
					sum = onMatrices((*matrix.Matrix).DirectSum)(sum, mustBe[*matrix.Matrix](t, nil, block))
				}
				return sum
			},
		}, {
			Name: "MatrixSpace", Aliases: []string{"Mat"}, Params: "ring, nrows, ncols=None", FunctionOnly: true,
			Help:    "The matrices of one shape. Calling it with entries makes one.",
			Example: ">>> MatrixSpace(GF(5), 1, 2)([6, 7])\nmatrix(GF(5), [[1, 2]])",
			Func: func(k field.Ring, rows int, cols Optional[int]) matrixSpace {
				return matrixSpace{k, rows, cols.Or(rows)}
			},
		}, {
			Name: "parent", Params: "A",
			Help: "The space of matrices that A belongs to.", Example: squareMatrix + ">>> A.parent()\nMatrixSpace(ZZ, 2, 2)",
			Func: func(a *matrix.Matrix) matrixSpace { return matrixSpace{a.Ring(), a.NumRows(), a.NumCols()} },
		}, {
			Name: "one", Aliases: []string{"identity_matrix"}, Params: "M", MethodOnly: true,
			Help: "The identity of a space of matrices.", Example: ">>> Mat(QQ, 2).one().trace()\n2",
			Func: func(s matrixSpace) *matrix.Matrix { return matrix.Scalar(s.ring, s.rows, s.cols, s.ring.One()) },
		}, {
			Name: "zero", Aliases: []string{"zero_matrix"}, Params: "M", MethodOnly: true,
			Help: "The zero of a space of matrices.", Example: ">>> Mat(QQ, 2).zero().rank()\n0",
			Func: func(s matrixSpace) *matrix.Matrix { return s.filled(field.Ring.Zero) },
		}, {
			Name: "random_element", Params: "M",
			Help: "A random matrix of a space.", Example: ">>> Mat(GF(2), 3).random_element().nrows()\n3",
			Func: func(t *eval.Thread, s matrixSpace) *matrix.Matrix {
				return s.filled(func(k field.Ring) field.Element { return randomElement(t, k) })
			},
		}},
	}))
}

func showMatrix(a *matrix.Matrix) display.Doc {
	f := display.Matrix(fmt.Sprintf("matrix(%v, ", a.Ring()), a.NumRows(), a.NumCols(), func(i, j int) display.Formula {
		return showNumber(a.At(i, j))
	})
	if len(a.Entries()) == 0 {
		return f.WithText(display.Plain(a.String()))
	}
	return f
}

// hashMatrix looks at the entries alone, since equal matrices may have different rings.
func hashMatrix(t *eval.Thread, a *matrix.Matrix) string {
	return fmt.Sprint("matrix ", t.Hash(eval.Tuple(valuesOf(a.Entries()))))
}

// commonMatrices moves two matrices into one ring.
func commonMatrices(a, b *matrix.Matrix) (_, _ *matrix.Matrix, err error) {
	k, ok := field.Common(a.Ring(), b.Ring())
	if !ok {
		if k, _, err = field.Unify(slices.Concat(a.Entries(), b.Entries())...); err != nil {
			return nil, nil, err
		}
	}
	if a, err = a.Over(k); err == nil {
		b, err = b.Over(k)
	}
	return a, b, err
}

// onMatrices extends a method to operands over different rings.
func onMatrices[R any](method func(a, b *matrix.Matrix) R) func(a, b *matrix.Matrix) R {
	return func(a, b *matrix.Matrix) R {
		a, b, err := commonMatrices(a, b)
		return method(eval.Must(a, err), b)
	}
}

// onMatrix turns a method that takes a context into a command.
func onMatrix[R any](method func(*matrix.Matrix, context.Context) (R, error)) func(context.Context, *matrix.Matrix) (R, error) {
	return func(ctx context.Context, a *matrix.Matrix) (R, error) { return method(a, ctx) }
}

// withScalar lets a scalar stand for that multiple of the identity.
func withScalar[R any](method func(a, b *matrix.Matrix) R) func(*matrix.Matrix, field.Element) R {
	return func(a *matrix.Matrix, c field.Element) R {
		if !a.IsSquare() && !c.IsZero() {
			eval.Raise(eval.TypeError, "a scalar stands for a multiple of the identity, so the matrix must be square")
		}
		return onMatrices(method)(a, matrix.Scalar(field.RingOf(c), a.NumRows(), a.NumCols(), c))
	}
}

func multiplyMatrices(ctx context.Context, a, b *matrix.Matrix) *matrix.Matrix {
	return onMatrices(func(a, b *matrix.Matrix) *matrix.Matrix { return eval.Must(a.Mul(ctx, b)) })(a, b)
}

func scaleMatrix(a *matrix.Matrix, c field.Element) *matrix.Matrix {
	return onMatrices(func(a, b *matrix.Matrix) *matrix.Matrix { return a.Scale(b.At(0, 0)) })(a, matrix.Scalar(field.RingOf(c), 1, 1, c))
}

func divideMatrix(t *eval.Thread, a *matrix.Matrix, c field.Element) Value {
	return t.Binary("*", a, t.Binary("/", t.Binary("*", a.Ring().One(), field.RingOf(c).One()), c))
}

func equalMatrices(a *matrix.Matrix, other Value) bool {
	b, ok := other.(*matrix.Matrix)
	if k := field.RingOf(other); k != nil {
		c := other.(field.Element)
		b, ok = matrix.Scalar(k, a.NumRows(), a.NumCols(), c), a.IsSquare() || c.IsZero()
	}
	if !ok {
		return false
	}
	a, b, err := commonMatrices(a, b)
	return err == nil && a.Equal(b)
}

// mapMatrix applies f to the entries. The result is over k, or if that is nil where the images meet.
func mapMatrix(t *eval.Thread, a *matrix.Matrix, k field.Ring, f func(Value) Value) *matrix.Matrix {
	values := valuesOf(a.Entries())
	for i, v := range values {
		values[i] = f(v)
	}
	k, entries := entriesIn(t, k, values)
	return eval.Must(matrix.New(k, a.NumRows(), a.NumCols(), entries))
}

// matrixPlaces returns the rows and columns that a key names, and how many of its parts are single numbers.
func matrixPlaces(t *eval.Thread, a *matrix.Matrix, key Value) (rows, cols []int, singles int) {
	parts, ok := key.(eval.Tuple)
	if !ok {
		parts = eval.Tuple{key, &eval.Slice{Low: eval.None, High: eval.None, Step: eval.None}}
	}
	if len(parts) != 2 {
		eval.Raise(eval.IndexError, "a matrix takes one or two indices, not %d", len(parts))
	}
	for i, part := range parts {
		size, noun := []int{a.NumRows(), a.NumCols()}[i], []string{"row", "column"}[i]
		if n, ok := eval.AsInteger(part); ok {
			if singles++; n.Cmp(integer.New(size)) >= 0 || n.Cmp(integer.New(-size)) < 0 {
				eval.Raise(eval.IndexError, "%s %s is out of range for a matrix of %s; they count from 0", noun, t.Brief(n), eval.Count(size, noun))
			}
		}
	}
	return t.Positions(a, parts[0], a.NumRows()), t.Positions(a, parts[1], a.NumCols()), singles
}

func indexMatrix(t *eval.Thread, a *matrix.Matrix, key Value) Value {
	if i, ok := key.(integer.Int); ok {
		row, _, _ := matrixPlaces(t, a, eval.Tuple{i, eval.Tuple{}})
		return a.RowVector(row[0])
	}
	rows, cols, singles := matrixPlaces(t, a, key)
	if singles == 2 {
		return a.At(rows[0], cols[0])
	}
	return a.Submatrix(rows, cols)
}

func matrixWithItem(t *eval.Thread, a *matrix.Matrix, key, item Value) *matrix.Matrix {
	rows, cols, _ := matrixPlaces(t, a, key)
	if field.RingOf(item) != nil {
		item = eval.Tuple(slices.Repeat([]Value{item}, len(rows)*len(cols)))
	}
	return a.With(rows, cols, matrixOf(t, a.Ring(), []Value{eval.Int(len(rows)), eval.Int(len(cols)), item}))
}
