package factor_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func functionFields() []field.Ring {
	return []field.Ring{poly.FractionsOf(polytest.Ring(field.QQ, "t")), poly.FractionsOf(polytest.Ring(polytest.GF(2), "s,t"))}
}

// multiplicities maps the text of each factor to its exponent.
func multiplicities(t *testing.T, polys ...*poly.Poly) map[string]int {
	counts := map[string]int{}
	for _, f := range polys {
		for _, power := range work.Must(factor.Of(t.Context(), f)).Factors {
			counts[power.Poly.String()] += power.Exponent
		}
	}
	return counts
}

func TestProductsSplit(t *testing.T) {
	for _, k := range slices.Concat(polytest.Fields(), functionFields(), []field.Ring{field.ZZ}) {
		rng := work.Rand(k.String())
		for _, names := range []string{"x", "x,y", "x,y,z", "x,y,z,u,v"} {
			r := polytest.Ring(k, names)
			for i := range 2 {
				parts := []*poly.Poly{polytest.Generic(rng, r, 5, 3), polytest.Generic(rng, r, 4, 3), polytest.Generic(rng, r, 3, 2).Pow(1 + i%2)}
				f := parts[0].Mul(parts[1]).Mul(parts[2])
				if f.IsZero() {
					continue
				}
				if got, want := fmt.Sprint(multiplicities(t, f)), fmt.Sprint(multiplicities(t, parts...)); got != want {
					t.Fatalf("over %v got %s, want %s", k, got, want)
				}
				for _, part := range work.Must(factor.Squarefree(t.Context(), f)).Factors {
					for _, power := range work.Must(factor.Of(t.Context(), part.Poly)).Factors {
						if power.Exponent > 1 {
							t.Fatalf("over %v the part %v is not squarefree", k, part.Poly)
						}
					}
				}
			}
		}
	}
}

// There are 6 lines over GF(2), so a cubic is irreducible unless one of them divides it.
func TestAllCubicsOverGF2(t *testing.T) {
	r := polytest.Ring(polytest.GF(2), "x,y")
	monomials := polytest.ParseAll(r, "1, x, y, x^2, x*y, y^2, x^3, x^2*y, x*y^2, y^3")
	sum := func(bits int) *poly.Poly {
		f := r.Int(0)
		for i, m := range monomials {
			f = f.Add(m.MulInt(bits >> i))
		}
		return f
	}
	for bits := 8; bits < 1<<len(monomials); bits++ {
		f, want := sum(bits), true
		for line := 2; line < 8; line++ {
			if _, divides := r.Div(f, sum(line)); divides {
				want = false
			}
		}
		if work.Must(factor.IsIrreducible(t.Context(), f)) != want {
			t.Fatalf("%v: irreducible should be %v", f, want)
		}
	}
}

func TestKnownDegrees(t *testing.T) {
	for _, c := range []struct {
		k       field.Ring
		f, want string
	}{
		{polytest.GF(3), "(x^3 + y^3 + 1)*(x^9*y - x*y^9)", "[1 1 1 1 1^3 2 2 2]"},
		{polytest.GF(2), "x^64 + x + y^64 + y", "[1 1 2 3 3 6 6 6 6 6 6 6 6 6]"},
		{polytest.GF(101), "x^100 - 1 + y^3 - y", "[100]"},
		{polytest.GF(101), "(x^50 - y^2)*(x^25 - y^4)*(x^20 - z^5*y^10)", "[4 4 4 4 4 25 25 25]"},
		{polytest.GF(5), "(x^5 - y)*(y^5 - x)*(x^5 + y^5 + z^5)", "[1^5 5 5]"},
		{field.QQ, "((x + y + z)^4 + 1)*((x + y + z)^4 + 2)*x^2", "[1^2 4 4]"},
		{field.QQ, "((y + z)*x^2 + y*z + 1)*((y^2 - z^2 + 1)*x^2*(y + z) + y)", "[3 5]"},
		{polytest.NumberField("x^2 + 1"), "x^4 + y^4", "[2 2]"},
		{polytest.NumberField("x^6 + x^5 + x^4 + x^3 + x^2 + x + 1"), "x^3 + x^2 - 2*x - 1", "[1 1 1]"},
		{polytest.Galois(2, 4), "x^32 - x", "[1 1 5 5 5 5 5 5]"},
		{field.ZZ, "-12*x^2 + 12", "[0 0^2 1 1]"},
	} {
		var degrees []string
		for _, power := range work.Must(factor.Of(t.Context(), polytest.Parse(polytest.Ring(c.k, "x,y,z"), c.f))).Factors {
			degrees = append(degrees, fmt.Sprint(power.Poly.Degree()))
			if power.Exponent > 1 {
				degrees[len(degrees)-1] += fmt.Sprint("^", power.Exponent)
			}
		}
		if got := fmt.Sprint(degrees); got != c.want {
			t.Errorf("%s over %v: got %s, want %s", c.f, c.k, got, c.want)
		}
	}
}

func TestInseparable(t *testing.T) {
	k := poly.FractionsOf(polytest.Ring(polytest.GF(3), "t"))
	f := polytest.Parse(polytest.Ring(k, "x"), "(x^3 - t)*(x^3 - t^3)/t", k.Var(0))
	if got := fmt.Sprint(work.Must(factor.Squarefree(t.Context(), f))); got != "{1/t [{x^3 + 2*t 1} {x + 2*t 3}]}" {
		t.Errorf("got %s", got)
	}
}

func TestAbsolute(t *testing.T) {
	for _, c := range []struct {
		k          field.Ring
		f          string
		conjugates int
	}{
		{field.QQ, "x^2 + y^2", 2},
		{field.QQ, "x^4 + y^4 + 1", 1},
		{field.QQ, "(x^2 + y^2 + 5)^2 - 2*(x*y + 7)^2", 2},
		{field.QQ, "(x^2 + y^2 + 3)^3 - 2*(x*y + z)^3", 3},
		{polytest.NumberField("x^2 + 1"), "(x^2 + y^2 + 5)^2 - 2*(x*y + 7)^2", 2},
		{polytest.GF(2), "x^2 + x*y + y^2", 2},
		{polytest.GF(2), "x^4 + y^4 + x^2*y^2 + x^2*y + x*y^2 + x^2 + x*y + y^2 + 1", 1},
		{polytest.GF(3), "(x^2 + y^2 + 1)^2 + (x*y)^2", 2},
	} {
		f := polytest.Parse(polytest.Ring(c.k, "x,y,z"), c.f)
		got := work.Must(factor.Absolute(t.Context(), f, "b"))[0]
		r := got.Poly.Ring()
		if _, divides := r.Div(r.Import(f), got.Poly); !divides || got.Conjugates != c.conjugates {
			t.Errorf("%s over %v: got %v", c.f, c.k, got)
		}
		if work.Must(factor.IsAbsolutelyIrreducible(t.Context(), f)) != (c.conjugates == 1) {
			t.Errorf("%s over %v: the quick test is wrong", c.f, c.k)
		}
	}
}

func TestSqrt(t *testing.T) {
	for _, k := range slices.Concat(polytest.Fields(), functionFields(), []field.Ring{field.ZZ, polytest.Ring(field.ZZ, "x,y")}) {
		rng := work.Rand(k.String())
		for range 10 {
			a := polytest.Element(rng, k)
			root, ok := work.Must2(factor.Sqrt(t.Context(), k, k.Mul(a, a)))
			if !ok || !k.Equal(root, a) && !k.Equal(root, k.Neg(a)) {
				t.Fatalf("in %v the square of %v has the root %v", k, a, root)
			}
			if _, ok := work.Must2(factor.Sqrt(t.Context(), k, a)); ok != work.Must(factor.IsSquare(t.Context(), k, a)) {
				t.Fatalf("in %v the tests disagree on %v", k, a)
			}
		}
	}
}

func BenchmarkFactor(b *testing.B) {
	for _, k := range []field.Ring{field.QQ, polytest.GF(2), polytest.GF(32003)} {
		r, rng := polytest.Ring(k, "a,b,c,d,e,f,g,h,i,j"), work.Rand("sparse")
		for name, f := range map[string]*poly.Poly{
			"irreducible": polytest.Parse(r, "a^2*b^2 + c^2*a - b*c^2 + d^3 - 1"),
			"small":       polytest.Parse(r, "(a*b + c + 1)*(a*c - b + 3)"),
			"dense":       polytest.Parse(r, "((1 + a + b + c + d)^10 + 1)*((1 + a + b + c + d)^10 + a)"),
			"sparse":      polytest.Random(rng, r, 40, 15, 99).Mul(polytest.Random(rng, r, 40, 15, 99)),
		} {
			b.Run(k.String()+"/"+name, func(b *testing.B) {
				for b.Loop() {
					work.Must(factor.Of(b.Context(), f))
				}
			})
		}
	}
}
