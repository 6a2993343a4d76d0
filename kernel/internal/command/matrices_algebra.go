package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(matrixTopic(Topic{
		Commands: []Command{{
			Name: "determinant", Aliases: []string{"det"}, Params: "A, algorithm=None",
			Help:    "The determinant. There is one algorithm for each kind of ring, whichever is named.",
			Example: squareMatrix + ">>> A.det()\n-2",
			Func:    func(ctx context.Context, a *matrix.Matrix, _ Value) (field.Element, error) { return a.Det(ctx) },
		}, {
			Name: "trace", Params: "A",
			Help: "The sum of the diagonal.", Example: squareMatrix + ">>> A.trace()\n5",
			Func: (*matrix.Matrix).Trace,
		}, {
			Name: "permanent", Params: "A",
			Help: "The permanent.", Example: squareMatrix + ">>> A.permanent()\n10",
			Func: onMatrix((*matrix.Matrix).Permanent),
		}, {
			Name: "minors", Params: "A, k",
			Help:    "The minors of size k, in lexicographic order of their rows and then of their columns.",
			Example: ">>> matrix([[1, 2, 3], [4, 5, 7]]).minors(2)\n[-3, -5, -1]",
			Func: func(ctx context.Context, a *matrix.Matrix, size int) ([]field.Element, error) {
				return a.Minors(ctx, size)
			},
		}, {
			Name: "rank", Params: "A",
			Help: "The rank over the field of fractions.", Example: squareMatrix + ">>> A.rank()\n2",
			Func: onMatrix((*matrix.Matrix).Rank),
		}, {
			Name: "nullity", Aliases: []string{"left_nullity"}, Params: "A",
			Help: "The number of rows less the rank.", Example: squareMatrix + ">>> A.nullity()\n0",
			Func: func(ctx context.Context, a *matrix.Matrix) int { return a.NumRows() - eval.Must(a.Rank(ctx)) },
		}, {
			Name: "right_nullity", Params: "A",
			Help: "The number of columns less the rank.", Example: ">>> matrix([[1, 2]]).right_nullity()\n1",
			Func: func(ctx context.Context, a *matrix.Matrix) int { return a.NumCols() - eval.Must(a.Rank(ctx)) },
		}, {
			Name: "inverse", Params: "A",
			Help:    "The inverse, over the field of fractions; `~A` and `A^-1` are the same.",
			Example: squareMatrix + ">>> A.inverse().list()\n[-2, 1, 3/2, -1/2]",
			Func:    onMatrix((*matrix.Matrix).Inverse),
		}, {
			Name: "adjugate", Aliases: []string{"adjoint"}, Params: "A",
			Help: "The transposed matrix of cofactors.", Example: squareMatrix + ">>> A.adjugate().list()\n[4, -2, -3, 1]",
			Func: onMatrix((*matrix.Matrix).Adjugate),
		}, {
			Name: "is_invertible", Aliases: []string{"is_unit"}, Params: "A",
			Help:    "Whether A has an inverse over its own ring.",
			Example: squareMatrix + ">>> A.is_invertible(), A.change_ring(QQ).is_invertible()\n(False, True)",
			Func: func(ctx context.Context, a *matrix.Matrix) bool {
				if !a.IsSquare() {
					return false
				}
				_, ok := a.Ring().Div(a.Ring().One(), eval.Must(a.Det(ctx)))
				return ok
			},
		}, {
			Name: "is_singular", Params: "A",
			Help: "Whether the determinant is 0.", Example: squareMatrix + ">>> A.is_singular()\nFalse",
			Func: func(ctx context.Context, a *matrix.Matrix) bool { return eval.Must(a.Det(ctx)).IsZero() },
		}, {
			Name: "is_positive_definite", Params: "A",
			Help:    "Whether a real matrix is symmetric and positive definite.",
			Example: squareMatrix + ">>> (A * A.T).is_positive_definite()\nTrue",
			Func: func(ctx context.Context, a *matrix.Matrix) (bool, error) {
				if _, isReal := algebraic.IsNumeric(a.Ring()); !isReal && !field.QQ.Accepts(a.Ring()) {
					return false, eval.Errorf(eval.TypeError, "the entries must be real numbers, and these are in %v", a.Ring())
				}
				return a.IsPositiveDefinite(ctx, func(c field.Element) int { return field.Compare(field.RingOf(c), c, field.RingOf(c).Zero()) })
			},
		}, {
			Name: "rref", Params: "A",
			Help: "The reduced row echelon form, over the field of fractions.", Example: ">>> matrix([[2, 3]]).rref()\nmatrix(QQ, [[1, 3/2]])",
			Func: onMatrix((*matrix.Matrix).Echelon),
		}, {
			Name: "echelon_form", Aliases: []string{"hermite_form"}, Params: "A, transformation=False, include_zero_rows=True",
			Help: "The reduced echelon form over a field, and the Hermite form H over ZZ or k[x]. With transformation=True, the " +
				"pair of H and an invertible U with U*A = H.",
			Example: squareMatrix + ">>> A.echelon_form().rows()\n[(1, 0), (0, 2)]",
			Func:    hermiteForm,
		}, {
			Name: "pivots", Params: "A",
			Help: "The columns that do not depend on those before them.", Example: ">>> matrix([[1, 2, 0], [2, 4, 1]]).pivots()\n(0, 2)",
			Func: func(ctx context.Context, a *matrix.Matrix) (TupleOf[int], error) { return a.Pivots(ctx) },
		}, {
			Name: "pivot_rows", Params: "A",
			Help: "The rows that do not depend on those before them.", Example: ">>> matrix([[1, 2], [2, 4]]).pivot_rows()\n(0,)",
			Func: func(ctx context.Context, a *matrix.Matrix) (TupleOf[int], error) { return a.Transpose().Pivots(ctx) },
		}, {
			Name: "nonpivots", Params: "A",
			Help: "The columns that depend on those before them.", Example: ">>> matrix([[1, 2], [2, 4]]).nonpivots()\n(1,)",
			Func: func(ctx context.Context, a *matrix.Matrix) (free TupleOf[int]) {
				pivots := eval.Must(a.Pivots(ctx))
				for j := range a.NumCols() {
					if !slices.Contains(pivots, j) {
						free = append(free, j)
					}
				}
				return free
			},
		}, {
			Name: "solve_right", Params: "A, B",
			Help:    "A vector or matrix X with A*X = B, over the field of fractions. Free unknowns are 0.",
			Example: squareMatrix + ">>> A.solve_right(vector([1, 0]))\n(-2, 3/2)",
			Func:    solveRight,
		}, {
			Name: "solve_left", Params: "A, B",
			Help: "A vector or matrix X with X*A = B.", Example: squareMatrix + ">>> A.solve_left(vector([1, 0]))\n(-2, 1)",
			Func: func(t *eval.Thread, a *matrix.Matrix, b Value) Value {
				if b, ok := b.(*matrix.Matrix); ok {
					return solveRight(t, a.Transpose(), b.Transpose()).(*matrix.Matrix).Transpose()
				}
				return solveRight(t, a.Transpose(), b)
			},
		}, {
			Name: "charpoly", Aliases: []string{"characteristic_polynomial"}, Params: "A, var='x'",
			Help: "The characteristic polynomial det(x - A).", Example: squareMatrix + ">>> A.charpoly()\nx^2 - 5*x - 2",
			Func: func(ctx context.Context, a *matrix.Matrix, name string) *poly.Poly {
				return univariate(a.Ring(), name, eval.Must(a.CharPoly(ctx)))
			},
		}, {
			Name: "minpoly", Aliases: []string{"minimal_polynomial"}, Params: "A, var='x'",
			Help: "The minimal polynomial.", Example: ">>> identity_matrix(3).minpoly('t')\nt - 1",
			Func: func(ctx context.Context, a *matrix.Matrix, name string) *poly.Poly {
				return univariate(a.Ring(), name, eval.Must(a.MinPoly(ctx)))
			},
		}, {
			Name: "eigenvalues", Params: "A, extend=True",
			Help: "The eigenvalues, each as often as its multiplicity. Those outside the field are in `QQbar`, `CC` or a splitting " +
				"field; extend=False leaves them out.",
			Example: ">>> matrix([[0, 1], [1, 1]]).eigenvalues()\n[1/2 - 1/2*sqrt(5), 1/2 + 1/2*sqrt(5)]",
			Func: func(ctx context.Context, a *matrix.Matrix, extend bool) (values []field.Element) {
				for _, r := range eval.Must(a.Eigenvalues(ctx, extend)) {
					values = append(values, slices.Repeat([]field.Element{r.Value}, r.Multiplicity)...)
				}
				return values
			},
		}, {
			Name: "eigenvectors_right", Aliases: []string{"right_eigenvectors"}, Params: "A, extend=True",
			Help:    "For each eigenvalue c, the triple of c, a basis of the v with A*v = c*v, and its algebraic multiplicity.",
			Example: ">>> matrix([[2, 1], [0, 2]]).eigenvectors_right()\n[(2, [(1, 0)], 2)]",
			Func:    eigenvectors,
		}, {
			Name: "eigenvectors_left", Aliases: []string{"left_eigenvectors"}, Params: "A, extend=True",
			Help: "The same for the v with v*A = c*v.", Example: ">>> matrix([[2, 1], [0, 2]]).eigenvectors_left()\n[(2, [(0, 1)], 2)]",
			Func: func(t *eval.Thread, a *matrix.Matrix, extend bool) []eval.Tuple {
				return eigenvectors(t, a.Transpose(), extend)
			},
		}, {
			Name: "jordan_form", Params: "A, base_ring=None, transformation=False, subdivide=True",
			Help:    "The Jordan form J. With transformation=True, the pair of J and an invertible P with A*P = P*J.",
			Example: ">>> matrix([[1, 1], [-1, 3]]).jordan_form().rows()\n[(2, 1), (0, 2)]",
			Func: func(ctx context.Context, a *matrix.Matrix, k field.Ring, transformation, _ bool) Value {
				if k != nil {
					a = eval.Must(a.Over(k))
				}
				form, p, err := a.Jordan(ctx)
				return withTransformation(eval.Must(form, err), transformation, p)
			},
		}, {
			Name: "is_diagonalizable", Params: "A",
			Help: "Whether A has a basis of eigenvectors over its field.", Example: ">>> matrix([[2, 1], [0, 2]]).is_diagonalizable()\nFalse",
			Func: func(ctx context.Context, a *matrix.Matrix) bool {
				found := 0
				for _, r := range eval.Must(a.Eigenvalues(ctx, false)) {
					found += eval.Must(a.Eigenspace(ctx, r.Value)).NumRows()
				}
				return found == a.NumRows()
			},
		}, {
			Name: "smith_form", Params: "A, transformation=True",
			Help:    "The Smith form D over ZZ or k[x], with invertible U and V such that U*A*V = D.",
			Example: squareMatrix + ">>> D, U, V = A.smith_form()\n>>> D.diagonal(), U*A*V == D\n([1, 2], True)",
			Func: func(ctx context.Context, a *matrix.Matrix, transformation bool) Value {
				form, u, v, err := a.Smith(ctx)
				return withTransformation(eval.Must(form, err), transformation, u, v)
			},
		}, {
			Name: "elementary_divisors", Params: "A",
			Help:    "The diagonal of the Smith form. As in Sage, over ZZ there is one for each row.",
			Example: ">>> diagonal_matrix([4, 6]).elementary_divisors()\n[2, 12]",
			Func: func(ctx context.Context, a *matrix.Matrix) []field.Element {
				divisors := eval.Must(a.ElementaryDivisors(ctx))
				for a.Ring() == field.ZZ && len(divisors) < a.NumRows() {
					divisors = append(divisors, field.ZZ.Zero())
				}
				return divisors
			},
		}, {
			Name: "LLL", Params: "A, transformation=False",
			Help: "A reduced basis of the lattice of the rows, after a zero row for each relation. With transformation=True, the " +
				"pair of it and the unimodular U that gives it as U*A.",
			Example: ">>> [v * v for v in matrix([[201, 37], [1648, 297]]).LLL()]\n[1025, 1601]",
			Func: func(ctx context.Context, a *matrix.Matrix, transformation bool) Value {
				reduced, u, err := a.LLL(ctx)
				return withTransformation(eval.Must(reduced, err), transformation, u)
			},
		}, {
			Name: "LLL_gram", Params: "G",
			Help:    "A matrix U of determinant 1 for which U.T * G * U is reduced. G is a rational or real Gram matrix.",
			Example: ">>> G = matrix([[5, 3], [3, 2]]); U = G.LLL_gram()\n>>> U.T * G * U == 1\nTrue",
			Func: func(ctx context.Context, g *matrix.Matrix) *matrix.Matrix {
				u := eval.Must(g.LLLGram(ctx))
				if signs := matrix.Identity(field.ZZ, u.NumRows()).Diagonal(); len(signs) > 0 {
					signs[len(signs)-1] = eval.Must(u.Det(ctx))
					u = multiplyMatrices(ctx, matrix.Diagonal(field.ZZ, signs), u)
				}
				return u.Transpose()
			},
		}, {
			Name: "gram_schmidt", Params: "A",
			Help:    "Orthogonal rows G, and a lower triangular M with M*G = A.",
			Example: squareMatrix + ">>> A.gram_schmidt()[0].rows()\n[(1, 2), (4/5, -2/5)]",
			Func: func(ctx context.Context, a *matrix.Matrix) (g, m *matrix.Matrix, err error) {
				return a.GramSchmidt(ctx)
			},
		}},
	}))
}

func withTransformation(form *matrix.Matrix, wanted bool, transforms ...Value) Value {
	if wanted {
		return append(eval.Tuple{form}, transforms...)
	}
	return form
}

func hermiteForm(ctx context.Context, a *matrix.Matrix, transformation, zeroRows bool) Value {
	var form, u *matrix.Matrix
	var err error
	if transformation {
		form, u, err = a.HermiteTransform(ctx)
	} else {
		form, err = a.Hermite(ctx)
	}
	kept := []int{}
	for i, row := range eval.Must(form, err).RowVectors() {
		if zeroRows || !row.Row().IsZero() {
			kept = append(kept, i)
		}
	}
	if transformation {
		return eval.Tuple{form.Submatrix(kept, nil), u.Submatrix(kept, nil)}
	}
	return form.Submatrix(kept, nil)
}

func solveRight(t *eval.Thread, a *matrix.Matrix, b Value) Value {
	right := asMatrix(t, b, matrix.Vector.Column)
	var x *matrix.Matrix
	t.Detach(func() {
		x = onMatrices(func(a, b *matrix.Matrix) *matrix.Matrix {
			x, ok, err := a.Solve(t.Context(), b)
			if !eval.Must(ok, err) {
				eval.Raise(eval.ValueError, "the matrix equation has no solutions")
			}
			return x
		})(a, right)
	})
	if is[*matrix.Matrix](b) {
		return x
	}
	return x.Vector()
}

func eigenvectors(t *eval.Thread, a *matrix.Matrix, extend bool) (triples []eval.Tuple) {
	ctx := t.Context()
	t.Detach(func() {
		for _, r := range eval.Must(a.Eigenvalues(ctx, extend)) {
			basis := eval.Must(a.Eigenspace(ctx, r.Value)).RowVectors()
			triples = append(triples, eval.Tuple{r.Value, eval.NewList(valuesOf(basis)...), eval.Int(r.Multiplicity)})
		}
	})
	return triples
}
