package module_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/module"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

var ctx = context.Background()

// normalCurve returns the coordinate ring of the rational normal curve of degree d.
func normalCurve(k field.Ring, d int) *module.Module {
	var names []string
	for i := range d + 1 {
		names = append(names, fmt.Sprint("x", i))
	}
	r := polytest.Ring(k, strings.Join(names, ","))
	a := ideal.New(r)
	for _, minor := range work.Must(matrix.Build(r, 2, d, func(i, j int) field.Element { return r.Var(i + j) }).Minors(ctx, 2)) {
		a = a.With(r.Import(minor))
	}
	return work.Must(module.Cyclic(ctx, r, a))
}

func Example() {
	r := poly.Over(field.QQ, "x", "y", "z")
	residueField, _ := module.Cyclic(ctx, r, ideal.New(r, r.Vars()...))
	betti, _ := residueField.Betti(ctx, true)
	fmt.Println(betti.Totals())
	// Output: [1 3 3 1]
}

func TestEagonNorthcott(t *testing.T) {
	for _, k := range polytest.Fields() {
		if got := work.Must(normalCurve(k, 5).Betti(ctx, true)).Totals(); !slices.Equal(got, []int{1, 10, 20, 15, 4}) {
			t.Errorf("over %v the Betti numbers are %v", k, got)
		}
	}
}

// The ring of the projective plane on six vertices is Cohen–Macaulay except in characteristic 2, as Reisner found.
func TestBettiNumbersDependOnTheCharacteristic(t *testing.T) {
	for p, want := range map[int64][]int{2: {1, 10, 15, 7, 1}, 3: {1, 10, 15, 6}} {
		r := polytest.Ring(polytest.GF(p), "a,b,c,d,e,f")
		m := work.Must(module.Cyclic(ctx, r, ideal.New(r, polytest.ParseAll(r, "a*b*c,a*b*f,a*c*e,a*d*e,a*d*f,b*c*d,b*d*e,b*e*f,c*d*f,c*e*f")...)))
		if got := work.Must(m.Betti(ctx, true)).Totals(); !slices.Equal(got, want) || work.Must(m.IsCohenMacaulay(ctx)) != (p == 3) {
			t.Errorf("modulo %d the Betti numbers are %v", p, got)
		}
	}
}

// randomModule returns the cokernel of a sparse matrix whose columns have degree 1 or 2.
func randomModule(rng *rand.Rand, r *poly.Ring) *module.Module {
	rows := 1 + rng.IntN(2)
	a := matrix.Build(r, rows, 2+rng.IntN(3), func(_, j int) field.Element {
		monomials, f := slices.Collect(monomial.OfDegree(r.NumVars(), 1+j%2)), r.Int(0)
		for range 2 {
			f = f.Add(r.Term(polytest.Element(rng, r.Base()), monomials[rng.IntN(len(monomials))]))
		}
		return f
	})
	return work.Must(module.Cokernel(ctx, a, make([]int, rows)))
}

func TestResolutionsAreExactAndMinimal(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, k := range polytest.Fields() {
		r := polytest.Ring(k, "x,y,z")
		point := work.Must(module.Cyclic(ctx, r, ideal.New(r, r.Vars()...)))
		for range 3 {
			m := randomModule(rng, r)
			resolution, betti := work.Must(m.Resolution(ctx, -1)), work.Must(m.Betti(ctx, true))
			if !betti.Equal(work.Must(resolution.Betti())) {
				t.Fatalf("%v: the table from ranks is not that of the resolution", m)
			}
			for i, total := range betti.Totals() {
				if size, _ := work.Must2(work.Must(module.Tor(ctx, i, point, m)).Length(ctx)); !size.Equal(integer.New(total)) {
					t.Errorf("%v: Tor %d has length %v, and the Betti number is %d", m, i, size, total)
				}
				if i > 0 {
					homology := work.Must(work.Must(resolution.Differential(ctx, i)).Homology(ctx, work.Must(resolution.Differential(ctx, i+1))))
					if !work.Must(homology.IsZeroModule(ctx)) {
						t.Errorf("%v: the resolution is not exact at step %d", m, i)
					}
				}
			}
			// The depth is the first i at which Ext from the residue field is not zero.
			for i, depth := 0, work.Must(m.Depth(ctx)); i <= depth; i++ {
				if work.Must(work.Must(module.Ext(ctx, i, point, m)).IsZeroModule(ctx)) != (i < depth) {
					t.Errorf("%v: Ext %d does not fit depth %d", m, i, depth)
				}
			}
		}
	}
}

func TestResolutionStops(t *testing.T) {
	m := normalCurve(polytest.GF(101), 12)
	stopped, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := m.Betti(stopped, true); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func BenchmarkBetti(b *testing.B) {
	for b.Loop() {
		work.Must(normalCurve(polytest.GF(32003), 14).Betti(ctx, true))
	}
}
