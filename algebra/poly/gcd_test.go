package poly_test

import (
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func coefficientRings() []field.Ring {
	return append(polytest.Fields(), field.ZZ, polytest.Ring(field.ZZ, "t"),
		poly.FractionsOf(polytest.Ring(field.QQ, "t")), poly.FractionsOf(polytest.Ring(polytest.GF(2), "s,t")))
}

func TestGCDAgainstSubresultants(t *testing.T) {
	for _, k := range coefficientRings() {
		rng := work.Rand(k.String())
		for _, names := range []string{"x", "x,y", "x,y,z"} {
			r := polytest.Ring(k, names)
			for range 6 {
				common := polytest.Generic(rng, r, 4, 3)
				f, g := common.Mul(polytest.Generic(rng, r, 3, 2)), common.Mul(polytest.Generic(rng, r, 3, 2))
				d := work.Must(poly.GCD(t.Context(), f, g))
				if d.IsZero() {
					continue
				}
				// Quo panics unless the division is exact.
				d.Quo(common)
				f, g = f.Quo(d), g.Quo(d)
				for v := range r.NumVars() {
					if f.DegreeIn(v) > 0 && g.DegreeIn(v) > 0 && poly.PlainResultant(t.Context(), f, g, v).IsZero() {
						t.Fatalf("over %v the cofactors %v and %v are not coprime", k, f, g)
					}
				}
				if upper := f.Mul(d); k.IsField() && !g.IsZero() && !upper.IsConstant() && r.NumVars() < 3 {
					if plain := poly.PlainGCD(t.Context(), upper, g.Mul(d)).Monic(); !plain.Equal(d) {
						t.Fatalf("over %v the gcd is %v, not %v", k, plain, d)
					}
				}
			}
		}
	}
}

func TestSparseGCD(t *testing.T) {
	for _, k := range []field.Ring{field.ZZ, polytest.GF(2), polytest.GF(101), polytest.NumberField("x^2 - 2")} {
		r, rng := polytest.Ring(k, "x0,x1,x2,x3,x4,x5,x6,x7,x8,x9"), work.Rand("sparse")
		common, f := polytest.Generic(rng, r, 30, 10), polytest.Generic(rng, r, 15, 10)
		got := work.Must(poly.GCD(t.Context(), common.Mul(f), common.Mul(f.Mul(r.Var(3)).Add(r.Int(1)))))
		if want := work.Must(poly.GCD(t.Context(), common)); !got.Equal(want) {
			t.Errorf("over %v got %v, want %v", k, got, want)
		}
	}
}

// determinant expands along the first row.
func determinant(r *poly.Ring, rows [][]*poly.Poly, used uint) *poly.Poly {
	if len(rows) == 0 {
		return r.Int(1)
	}
	sum, sign := r.Int(0), 1
	for j, c := range rows[0] {
		if used>>j&1 == 0 {
			if !c.IsZero() {
				sum = sum.Add(c.Mul(determinant(r, rows[1:], used|1<<j)).MulInt(sign))
			}
			sign = -sign
		}
	}
	return sum
}

func TestResultantAgainstSylvester(t *testing.T) {
	for _, k := range coefficientRings() {
		rng := work.Rand(k.String())
		for _, names := range []string{"x", "x,y", "x,y,z"} {
			r := polytest.Ring(k, names)
			for i := range 5 {
				f, g := polytest.Generic(rng, r, 6, 3), polytest.Generic(rng, r, 6, 3)
				if i == 0 && r.NumVars() > 1 {
					f, g = f.Homogenize(1), g.Homogenize(1)
				}
				if f.IsZero() || g.IsZero() {
					continue
				}
				got, want := work.Must(poly.Resultant(t.Context(), f, g, 0)), determinant(r, poly.SylvesterRows(f, g, 0), 0)
				if !got.Equal(want) {
					t.Fatalf("over %v the resultant of %v and %v is %v, not %v", k, f, g, want, got)
				}
				q, rest := work.Must2(poly.PseudoDivide(t.Context(), f, g, 0))
				if scale := g.LeadingCoeffIn(0).Pow(max(0, f.DegreeIn(0)-g.DegreeIn(0)+1)); !f.Mul(scale).Equal(q.Mul(g).Add(rest)) {
					t.Fatalf("over %v the pseudo-division of %v by %v is wrong", k, f, g)
				}
			}
		}
	}
}

func TestDiscriminant(t *testing.T) {
	for _, c := range []struct {
		k       field.Ring
		f, want string
	}{
		{field.QQ, "x^3 + a*x + b", "-4*a^3 - 27*b^2"},
		{field.ZZ, "a*x^2 + b*x + 3", "b^2 - 12*a"},
		{polytest.GF(3), "a*x^3 + b*x + 1", "-a*b^3"},
		{polytest.GF(2), "x^2 + a", "0"},
	} {
		got := work.Must(poly.Discriminant(t.Context(), polytest.Parse(polytest.Ring(c.k, "x,a,b"), c.f), 0))
		if got.String() != c.want {
			t.Errorf("the discriminant of %s is %s, not %v", c.f, c.want, got)
		}
	}
}

func TestFractionsAreAField(t *testing.T) {
	for _, base := range []field.Ring{field.QQ, polytest.GF(2), polytest.NumberField("x^2 + 1")} {
		k, rng := poly.FractionsOf(polytest.Ring(base, "s,t")), work.Rand("fractions")
		for range 40 {
			a, b, c := polytest.Element(rng, k), polytest.Element(rng, k), polytest.Element(rng, k)
			left := k.Mul(k.Sub(a, b), c)
			if !k.Equal(left, k.Sub(k.Mul(a, c), k.Mul(b, c))) || !c.IsZero() && !k.Equal(k.Add(field.Div(k, left, c), b), a) {
				t.Fatalf("the laws fail for %v, %v and %v", a, b, c)
			}
		}
	}
}

func BenchmarkResultant25(b *testing.B) {
	r, rng := polytest.Ring(field.QQ, "x,y"), work.Rand("resultant")
	f, g := polytest.Random(rng, r, 5000, 25, 30), polytest.Random(rng, r, 5000, 25, 30)
	for b.Loop() {
		work.Must(poly.Resultant(b.Context(), f, g, 1))
	}
}

func BenchmarkSmallGCD(b *testing.B) {
	r := polytest.Ring(field.QQ, "x,y,z")
	f, g := polytest.Parse(r, "(x*y + z + 1)*(x - y + 2)"), polytest.Parse(r, "(x*y + z + 1)*(x*z + y)")
	for b.Loop() {
		work.Must(poly.GCD(b.Context(), f, g))
	}
}

func TestDenseProductsAndQuotients(t *testing.T) {
	for _, k := range []field.Ring{field.ZZ, field.QQ, polytest.GF(101), polytest.Galois(2, 4)} {
		for _, names := range []string{"x", "x,y", "x,y,z"} {
			r, rng := polytest.Ring(k, names), work.Rand(names)
			degree := []int{0, 120, 26, 6}[r.NumVars()]
			f, g := polytest.Generic(rng, r, 2000, degree), polytest.Generic(rng, r, 2000, degree).Mul(r.Int(7).Pow(30))
			var rows []*poly.Poly
			for c, m := range f.Terms() {
				rows = append(rows, g.MulTerm(c, m))
			}
			product := f.Mul(g)
			if _, divides := r.Div(product.Add(r.Var(0)), g); divides || !product.Equal(r.Sum(rows...)) || !product.Quo(g).Equal(f) {
				t.Errorf("dense arithmetic in %v is wrong", r)
			}
		}
	}
}
