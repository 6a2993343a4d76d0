package poly_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func sampleRings() (rings []*poly.Ring) {
	large := work.Must(field.NewPrime(integer.New(1).Lsh(127).AddInt(-1)))
	for _, base := range []field.Ring{field.ZZ, field.QQ, polytest.GF(2), polytest.GF(1<<61 - 1), large} {
		for _, order := range []string{"degrevlex", "lex", "negdegrevlex", "wdeglex(2,3),invlex(1)"} {
			rings = append(rings, polytest.Ring(base, "x,y,z", order))
		}
		rings = append(rings, poly.Over(base, "t"), poly.Over(base, strings.Fields(strings.Repeat("v ", 70))...))
	}
	return rings
}

func TestProductAgreesWithSumOfRows(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, r := range sampleRings() {
		for _, bound := range []int{2, 1 << 40, 1 << 61} {
			f, g := polytest.Random(rng, r, 12, 9, bound), polytest.Random(rng, r, 20, 40, bound)
			if r.Base() == field.QQ {
				f = f.Add(g.Scale(integer.Fraction(1, 35)))
			}
			want := r.Int(0)
			for c, m := range f.Terms() {
				want = want.Add(g.MulTerm(c, m))
			}
			if got := f.Mul(g); !got.Equal(want) {
				t.Fatalf("in %v, (%v)·(%v) = %v", r, f, g, got)
			}
			if f.IsConstant() {
				continue
			}
			if _, ok := r.Div(want.Add(r.Int(1)), f); ok || !want.Quo(f).Equal(g) {
				t.Fatalf("in %v, exact division by %v fails", r, f)
			}
		}
	}
}

func TestEvaluationIsAHomomorphism(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, r := range sampleRings() {
		k, f := r.Base(), polytest.Random(rng, r, 4, 3, 9)
		var (
			images        []*poly.Poly
			point, values []field.Element
		)
		for range r.NumVars() {
			images, point = append(images, polytest.Random(rng, r, 1+rng.IntN(3), 2, 5)), append(point, field.Int(k, rng.IntN(9)))
		}
		for _, g := range images {
			values = append(values, g.At(point...))
		}
		if !k.Equal(work.Must(poly.Compose(t.Context(), f, r, images)).At(point...), f.At(values...)) {
			t.Errorf("in %v, composing %v does not commute with evaluation", r, f)
		}
		if !k.Equal(f.Pow(7).At(point...), field.PowInt(k, f.At(point...), 7)) {
			t.Errorf("in %v, the seventh power of %v is wrong", r, f)
		}
	}
}

func TestDivisionUsesTheFirstDivisorThatFits(t *testing.T) {
	r := polytest.Ring(field.QQ, "x,y", "lex")
	quotients, remainder, err := poly.Divide(t.Context(), polytest.Parse(r, "x^2*y + x*y^2 + y^2"), polytest.ParseAll(r, "x*y - 1, y^2 - 1")...)
	if got := fmt.Sprint(quotients, remainder, err); got != "[x + y 1] x + y + 1 <nil>" {
		t.Error(got)
	}
}

func TestVariablesMoveByName(t *testing.T) {
	flat, inner := polytest.Ring(field.ZZ, "x,t"), polytest.Ring(field.QQ, "t")
	nested := polytest.Ring(inner, "x")
	f := polytest.Parse(flat, "(t + 1)*x^2 - t")
	if g := nested.Import(f); g.String() != "(t + 1)*x^2 - t" || !flat.Import(g).Equal(f) {
		t.Errorf("%v became %v", f, g)
	}
	if k, _, err := field.Unify(f, inner.Var(0), integer.Fraction(1, 2)); err != nil || k.String() != "QQ[x, t]" {
		t.Errorf("common ring %v, %v", k, err)
	}
	if _, _, err := field.Unify(f, polytest.Ring(field.QQ, "y").Var(0)); !errors.Is(err, algebra.ErrMismatch) {
		t.Errorf("unrelated rings give %v", err)
	}
}

func TestHugePowersAreRefused(t *testing.T) {
	r := polytest.Ring(field.QQ, "x,y")
	for _, text := range []string{"x^3", "x + y", "2"} {
		if _, err := field.Pow(t.Context(), r, polytest.Parse(r, text), integer.New(2_000_000_000)); !errors.Is(err, algebra.ErrTooLarge) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func Example() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	f := x.Add(y.Scale(integer.Fraction(1, 2))).Pow(2)
	fmt.Println(f)
	fmt.Println(f.Derivative(1))
	// Output:
	// x^2 + x*y + 1/4*y^2
	// x + 1/2*y
}

func BenchmarkDenseProduct(b *testing.B) {
	f := polytest.Parse(polytest.Ring(field.QQ, "x,y,z,t"), "(1 + x + y + z + t)^12")
	for b.Loop() {
		f.Mul(f)
	}
}
