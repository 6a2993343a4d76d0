package command

import (
	"context"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/module"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const twistedCubicCone = ">>> R = QQ[w, x, y, z]\n>>> I = ideal(x^2 - w*y, x*y - w*z, y^2 - x*z)\n"

// A resolution is a free resolution with the way to write it.
type resolution struct {
	*module.Resolution
	name   string
	graded bool
}

// A quotientModule is a module as an argument for which an ideal I stands for R/I.
type quotientModule struct{ *module.Module }

func init() {
	register(Topic{
		Name: "resolutions", Title: "Syzygies and free resolutions",
		Intro: "These commands take a module, or an ideal I, which stands for R/I unless the help says otherwise. " +
			"In a resolution `r`, `len(r)` is the number of maps and `r[i]` the free module of step i.",
		Classes: []AnyClass{Class[*module.Betti]{
			Name: "Betti table", Show: showBetti,
			Equal: (*module.Betti).Equal,
			Index: func(b *module.Betti, at [2]int) int { return b.Number(at[0], at[1]) },
		}, Class[*resolution]{
			Name: "free resolution", Show: showComplex,
			Len:   func(r *resolution) int { return r.Length() },
			Index: func(ctx context.Context, r *resolution, i int) (*module.Module, error) { return r.step(ctx, i) },
			Items: func(ctx context.Context, r *resolution) (steps []*module.Module) {
				for i := range r.Length() + 1 {
					steps = append(steps, eval.Must(r.step(ctx, i)))
				}
				return steps
			},
		}, Class[quotientModule]{Name: "ideal or module"}},
		Converters: []any{
			func(m *module.Module) quotientModule { return quotientModule{m} },
			func(ctx context.Context, a *ideal.Ideal) quotientModule {
				return quotientModule{eval.Must(module.Cyclic(ctx, a.Ring(), a))}
			},
			func(ctx context.Context, a *residueIdeal) quotientModule {
				return quotientModule{eval.Must(module.Cyclic(ctx, a.ring, a.preimage))}
			},
			func(ctx context.Context, k *ideal.QuotientRing) quotientModule {
				return quotientModule{ringAsModule(ctx, k, nil)}
			},
			func(ctx context.Context, k *poly.Ring) quotientModule {
				return quotientModule{ringAsModule(ctx, k, nil)}
			},
		},
		Commands: []Command{{
			Name: "syzygy_module", Params: "I",
			Help: "A matrix whose rows generate the relations among the generators of an ideal. If those are " +
				"homogeneous, no fewer rows do.",
			Example: xyRing + ">>> ideal(x^2, x*y).syzygy_module().rows()\n[(-y, x)]",
			Func: func(ctx context.Context, a *ideal.Ideal) *matrix.Matrix {
				return eval.Must(module.Syzygies(ctx, rowOf(a.Ring(), gensOrZero(a)))).Transpose()
			},
		}, {
			Name: "syzygy_module", Params: "M",
			Help:    "The relations among the generators of a module, as rows.",
			Example: cyclicModule + ">>> M.syzygy_module().rows()\n[(x^2), (x*y)]",
			Func: func(ctx context.Context, m *module.Module) *matrix.Matrix {
				return eval.Must(m.Presentation(ctx)).Transpose()
			},
		}, {
			Name: "syzygy_module", Params: "J",
			Help:    "The relations among the generators of an ideal of a quotient ring, as rows.",
			Example: xyRing + ">>> Q.<a, b> = R.quotient(x*y)\n>>> Q.ideal(a).syzygy_module().rows()\n[(b)]",
			Func: func(ctx context.Context, a *residueIdeal) *matrix.Matrix {
				return eval.Must(module.Syzygies(ctx, rowOf(a.ring, a.gens))).Transpose()
			},
		}, {
			Name: "syzygies", Aliases: []string{"syz"}, Params: "A",
			Help:    "A matrix B with A*B = 0 whose columns generate all the relations among the columns of A.",
			Example: xyRing + ">>> syzygies(matrix([[x, y]])).columns()\n[(-y, x)]",
			Func:    module.Syzygies,
		}, {
			Name: "lift", Params: "f, I",
			Help:    "Coefficients that combine the generators of an ideal, or a list, to f.",
			Example: xyRing + ">>> (x^3 + y^2).lift(ideal(x^2, y))\n[x, y]",
			Func: func(t *eval.Thread, f *poly.Poly, generators Value) []field.Element {
				r := f.Ring()
				if a, ok := generators.(*ideal.Ideal); ok {
					r = a.Ring()
				}
				return liftElement(t, f, rowOf(r, gensOrZero(idealOfRing(t, r, generators))))
			},
		}, {
			Name: "lift", Params: "a, J",
			Help:    "Coefficients that combine the generators of an ideal of a quotient ring to one of its elements.",
			Example: circleRing + ">>> Q(1).lift(Q.ideal(c, s))\n[c, s]",
			Func: func(t *eval.Thread, f *ideal.Residue, a *residueIdeal) []field.Element {
				return liftElement(t, f, rowOf(a.ring, a.gens))
			},
		}, {
			Name: "lift", Params: "B, A",
			Help:    "A matrix X over the polynomial ring with A*X = B.",
			Example: xyRing + ">>> lift(matrix([[x*y, y^2]]), matrix([[y]])).rows()\n[(x, y)]",
			Func: func(ctx context.Context, b, a *matrix.Matrix) *matrix.Matrix {
				x, ok := eval.Must2(module.Lift(ctx, a, b))
				if !ok {
					eval.Raise(eval.ValueError, "a column of the first matrix is no combination of the columns of the second")
				}
				return x
			},
		}, {
			Name: "betti", Aliases: []string{"betti_table"}, Params: "M, proof=True",
			Help: "The Betti table of the minimal resolution of a graded module, or of R/I. Column i and row j count the " +
				"generators of degree i + j in step i, and `B[i, d]` those of degree d. Over QQ, `proof=False` trusts ranks " +
				"modulo a random prime of 62 bits, which can be much quicker.",
			Example: twistedCubicCone + ">>> betti(I).rows()\n[[1, 0, 0], [0, 3, 2]]",
			Func: func(ctx context.Context, m quotientModule, proof bool) (*module.Betti, error) {
				return m.Betti(ctx, proof)
			},
		}, {
			Name: "betti", Aliases: []string{"betti_table"}, Params: "resolution, i=None, degree=None",
			Help: "The Betti table of a resolution, minimal or not. With a step i, a dict from degrees to the number of " +
				"generators; with a degree too, that number.",
			Example: twistedCubicCone + ">>> I.graded_free_resolution().betti(1)\n{2: 3}",
			Func:    bettiOfResolution,
		}, {
			Name: "rows", Params: "B",
			Help: "The rows of a Betti table.", Example: xyRing + ">>> betti(ideal(x, y^2)).rows()\n[[1, 1, 0], [0, 1, 1]]",
			Func: (*module.Betti).Rows,
		}, {
			Name: "totals", Params: "B",
			Help: "The sums of the columns of a Betti table.", Example: twistedCubicCone + ">>> betti(I).totals()\n[1, 3, 2]",
			Func: (*module.Betti).Totals,
		}, {
			Name: "free_resolution", Aliases: []string{"resolution"}, Params: "M, name='S', algorithm=None, length=None",
			Help: "A free resolution, which is minimal if the module is graded. Over a quotient ring it may have no end, and " +
				"stops at `length` maps, by default one more than there are variables.",
			Example: twistedCubicCone + ">>> I.free_resolution()\nS^1 <-- S^3 <-- S^2 <-- 0",
			Func: func(ctx context.Context, m quotientModule, name string, _ Value, length Optional[int]) *resolution {
				return &resolution{eval.Must(m.Resolution(ctx, resolutionLength(length))), name, false}
			},
		}, {
			Name: "graded_free_resolution", Aliases: []string{"minimal_free_resolution"},
			Params: "M, degrees=None, shifts=None, name='S', algorithm=None, length=None",
			Help: "The minimal resolution of a graded module, with its degrees. `degrees` gives the variables other positive " +
				"degrees than the order does, and `shifts` are those of the basis of the free module.",
			Example: twistedCubicCone + ">>> I.graded_free_resolution()\nS(0) <-- S(-2)^3 <-- S(-3)^2 <-- 0",
			Func: func(ctx context.Context, m quotientModule, degrees, shifts []int, name string, _ Value, length Optional[int]) *resolution {
				graded := eval.Must(m.WithGrading(ctx, degrees, shifts))
				return &resolution{eval.Must(graded.Resolution(ctx, resolutionLength(length))), name, true}
			},
		}, {
			Name: "schreyer_resolution", Params: "M, name='S', length=None",
			Help:    "The resolution in which each map is a Gröbner basis of the kernel of the one before. It is seldom minimal.",
			Example: xyRing + ">>> schreyer_resolution(ideal(x^2 + y^2, x*y))\nS(0) <-- S(-2)^2 + S(-3) <-- S(-3) + S(-4) <-- 0",
			Func: func(ctx context.Context, m quotientModule, name string, length Optional[int]) *resolution {
				return &resolution{eval.Must(m.SchreyerResolution(ctx, resolutionLength(length))), name, m.IsGraded()}
			},
		}, {
			Name: "differential", Params: "resolution, i",
			Help: "The map from step i to step i - 1.", Example: twistedCubicCone + ">>> I.free_resolution().differential(2).is_injective()\nTrue",
			Func: func(ctx context.Context, r *resolution, i int) (*module.Map, error) { return r.Differential(ctx, i) },
		}, {
			Name: "matrix", Params: "resolution, i", MethodOnly: true,
			Help:    "The matrix of the map from step i to step i - 1, which acts on columns.",
			Example: twistedCubicCone + ">>> r = I.free_resolution()\n>>> (r.matrix(1) * r.matrix(2)).is_zero()\nTrue",
			Func: func(ctx context.Context, r *resolution, i int) *matrix.Matrix {
				return eval.Must(r.Differential(ctx, i)).Matrix()
			},
		}, {
			Name: "shifts", Params: "resolution, i",
			Help: "The degrees of the basis of step i.", Example: twistedCubicCone + ">>> I.graded_free_resolution().shifts(2)\n[3, 3]",
			Func: func(r *resolution, i int) ([]int, error) { return r.Degrees(i) },
		}, {
			Name: "length", Params: "resolution",
			Help: "The number of maps.", Example: twistedCubicCone + ">>> I.free_resolution().length()\n2",
			Func: func(r *resolution) int { return r.Length() },
		}, {
			Name: "target", Params: "resolution",
			Help: "The module that is resolved.", Example: twistedCubicCone + ">>> I.free_resolution().target().degree()\n3",
			Func: func(r *resolution) *module.Module { return r.Module() },
		}, {
			Name: "K_polynomial", Params: "resolution",
			Help:    "The numerator of the Hilbert series of the module that is resolved.",
			Example: twistedCubicCone + ">>> I.graded_free_resolution().K_polynomial()\n2*t^3 - 3*t^2 + 1",
			Func:    func(ctx context.Context, r *resolution) field.Element { return moduleNumerator(ctx, r.Module()) },
		}, {
			Name: "regularity", Params: "M",
			Help: "The Castelnuovo–Mumford regularity of a graded module: the last row of its Betti table over the polynomial " +
				"ring. For an ideal it is that of I itself, one more than that of R/I.",
			Example: twistedCubicCone + ">>> regularity(I), regularity(R/I)\n(2, 1)",
			Func:    onModule((*module.Module).Regularity),
		}, {
			Name: "regularity", Params: "B",
			Help: "The number of the last row of a Betti table.", Example: twistedCubicCone + ">>> betti(I).regularity()\n1",
			Func: func(b *module.Betti) int {
				_, last := b.RowRange()
				return last
			},
		}, {
			Name: "projective_dimension", Aliases: []string{"pdim"}, Params: "M",
			Help:    "The least length of a projective resolution of a module, or of R/I. Over a quotient ring it may be `Infinity`.",
			Example: twistedCubicCone + ">>> projective_dimension(I)\n2",
			Func:    func(ctx context.Context, m quotientModule) Value { return countOrInfinity(m.ProjectiveDimension(ctx)) },
		}, {
			Name: "depth", Params: "M, J=None",
			Help: "The length of a longest regular sequence in the ideal J on a module, or on R/I. Without J it is taken at " +
				"the origin, and needs a grading or a local order.",
			Example: xyRing + ">>> depth(ideal(x^2, x*y)), depth(R, ideal(x - 1, y))\n(0, 2)",
			Func: func(ctx context.Context, m quotientModule, a *ideal.Ideal) Value {
				if a == nil {
					return eval.Int(eval.Must(m.Depth(ctx)))
				}
				return countOrInfinity(m.DepthAt(ctx, a))
			},
		}, {
			Name: "is_cohen_macaulay", Params: "M",
			Help:    "Whether a module, or R/I, has depth equal to its dimension at every point.",
			Example: twistedCubicCone + ">>> is_cohen_macaulay(I), is_cohen_macaulay(ideal(w, x) * ideal(y, z))\n(True, False)",
			Func:    func(ctx context.Context, m quotientModule) (bool, error) { return m.IsCohenMacaulay(ctx) },
		}},
	})
}

func (r *resolution) step(ctx context.Context, i int) (*module.Module, error) {
	return module.Free(ctx, r.Module().Ring(), eval.Must(r.Degrees(i)))
}

func resolutionLength(length Optional[int]) int {
	if !length.OK {
		return -1
	}
	if length.Value < 0 {
		eval.Raise(eval.ValueError, "the length of a resolution must not be negative")
	}
	return length.Value
}

func countOrInfinity(n int, finite bool, err error) Value {
	return sizeOrInfinity(integer.New(n), finite, err)
}

func sizeOrInfinity(n integer.Int, finite bool, err error) Value {
	if !eval.Must(finite, err) {
		return eval.Infinity
	}
	return n
}

func rowOf[E field.Element](k field.Ring, entries []E) *matrix.Matrix {
	return eval.Must(matrix.FromRows(k, [][]E{entries}))
}

func liftElement(t *eval.Thread, f field.Element, gens *matrix.Matrix) []field.Element {
	var x *matrix.Matrix
	var ok bool
	t.Detach(func() { x, ok = eval.Must2(module.Lift(t.Context(), gens, rowOf(gens.Ring(), []field.Element{f}))) })
	if !ok {
		eval.Raise(eval.ValueError, "%s is not in the ideal", t.Brief(f))
	}
	return x.Entries()
}

func bettiOfResolution(t *eval.Thread, r *resolution, i, degree Optional[int]) Value {
	b := eval.Must(r.Betti())
	if !i.OK {
		return b
	}
	degrees := eval.Must(r.Degrees(i.Value))
	if degree.OK {
		return eval.Int(b.Number(i.Value, degree.Value))
	}
	var pairs []Value
	for _, d := range slices.Compact(degrees) {
		pairs = append(pairs, eval.Tuple{eval.Int(d), eval.Int(b.Number(i.Value, d))})
	}
	return t.Call(table.Global("dict"), eval.Tuple(pairs))
}

func showBetti(b *module.Betti) display.Doc {
	const maxRows = 50 // beyond this, rows of zeros are left out
	line := func(label any, numbers []int) []display.Formula {
		cells := display.Row(label)
		for _, n := range numbers {
			if cells = append(cells, display.Int(n)); n == 0 {
				cells[len(cells)-1] = display.TeX(".", `\cdot`)
			}
		}
		return cells
	}
	grid := display.Table{Header: display.Row(""), Align: strings.Repeat("r", b.Length()+2), Footer: line("total", b.Totals())}
	for i := range b.Length() + 1 {
		grid.Header = append(grid.Header, display.Int(i))
	}
	rows := b.OccupiedRows()
	if first, last := b.RowRange(); last-first < maxRows {
		rows = nil
		for j := first; j <= last; j++ {
			rows = append(rows, j)
		}
	}
	for _, j := range rows {
		grid.Rows = append(grid.Rows, line(j, b.Row(j)))
	}
	if !b.IsComplete() {
		return display.Stack{grid, display.Note("The resolution goes on beyond the last column.")}
	}
	return grid
}

func showComplex(r *resolution) display.Doc {
	var parts []any
	for i := range r.Length() + 1 {
		degrees := eval.Must(r.Degrees(i))
		step := display.Power(display.Expr(r.name), display.Int(len(degrees)))
		if r.graded {
			step = showTwists(display.Expr(r.name), degrees)
		}
		parts = append(parts, step, display.Operator(" <-- ", `\longleftarrow`))
	}
	if !r.IsComplete() {
		return display.Join(append(parts, display.TeX("...", `\cdots`))...)
	}
	return display.Join(append(parts, 0)...)
}

// showTwists writes a graded free module as a sum such as S(-2)^3 + S(-3).
func showTwists(ring display.Formula, degrees []int) display.Formula {
	if len(degrees) == 0 {
		return display.Int(0)
	}
	var parts []any
	degrees = slices.Sorted(slices.Values(degrees))
	for len(degrees) > 0 {
		count, _ := slices.BinarySearch(degrees, degrees[0]+1)
		twist := display.Join(ring, display.TeX("(", "("), -degrees[0], display.TeX(")", ")"))
		if count > 1 {
			twist = display.Power(twist, display.Int(count))
		}
		parts, degrees = append(parts, display.Operator(" + ", `\oplus`), twist), degrees[count:]
	}
	return display.Join(parts[1:]...)
}
