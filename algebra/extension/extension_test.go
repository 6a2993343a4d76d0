package extension_test

import (
	"fmt"
	"testing"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// The values are from Lübeck's tables.
func TestConwayPolynomials(t *testing.T) {
	for _, c := range []struct {
		p    int64
		n    int
		want string
	}{
		{2, 1, "[1 1]"}, {2, 2, "[1 1 1]"}, {2, 6, "[1 1 0 1 1 0 1]"}, {2, 8, "[1 0 1 1 1 0 0 0 1]"},
		{3, 2, "[2 2 1]"}, {3, 4, "[2 0 0 2 1]"}, {5, 2, "[2 4 1]"}, {5, 3, "[3 3 0 1]"}, {7, 2, "[3 6 1]"},
	} {
		if got := fmt.Sprint(polytest.Galois(c.p, c.n).Modulus()); got != c.want {
			t.Errorf("GF(%d^%d): got %s, want %s", c.p, c.n, got, c.want)
		}
	}
}

func TestArithmeticAgainstPolynomials(t *testing.T) {
	for _, ring := range polytest.Fields() {
		k, ok := ring.(extension.Field)
		if !ok {
			continue
		}
		rng, base, own := work.Rand(k.String()), upoly.Over(t.Context(), k.Base()), upoly.Over(t.Context(), k)
		for range 30 {
			a, b := polytest.Element(rng, k), polytest.Element(rng, k)
			f, g := upoly.Trim(k.Coordinates(a)), upoly.Trim(k.Coordinates(b))
			if !base.Equal(upoly.Trim(k.Coordinates(k.Mul(a, b))), base.MulMod(f, g, k.Modulus())) ||
				!base.Equal(upoly.Trim(k.Coordinates(k.Sub(a, b))), base.Sub(f, g)) ||
				!b.IsZero() && !k.Equal(k.Mul(field.Div(k, a, b), b), a) {
				t.Fatalf("arithmetic in %v fails on %v and %v", k, a, b)
			}
			characteristic, n := work.Must(extension.CharPoly(t.Context(), k, a)), k.Degree()
			norm := k.Base().Mul(work.Must(extension.Norm(t.Context(), k, a)), field.Int(k.Base(), 1-n%2*2))
			if !own.Eval(own.Import(work.Must(extension.MinPoly(t.Context(), k, a))), a).IsZero() ||
				!k.Base().Equal(characteristic[0], norm) || !k.Base().Add(characteristic[n-1], extension.Trace(k, a)).IsZero() {
				t.Fatalf("the invariants of %v in %v do not fit", a, k)
			}
		}
	}
}

func TestAdjoin(t *testing.T) {
	for _, k := range polytest.Fields() {
		rng, r := work.Rand(k.String()), upoly.Over(t.Context(), k)
		for degree := 1; degree <= 3; degree++ {
			var f upoly.Poly
			for f.Degree() != degree || !r.IsIrreducible(f) {
				f = make(upoly.Poly, degree+1).Map(func(field.Element) field.Element { return polytest.Element(rng, k) })
			}
			a := work.Must(extension.Adjoin(t.Context(), k, f, "b"))
			above, b := upoly.Over(t.Context(), a.Field), polytest.Element(rng, a.Field)
			if !above.Eval(above.Import(f), a.Root).IsZero() || !a.Field.Equal(above.Eval(above.Import(a.Down(b)), a.Root), b) {
				t.Fatalf("adjoining a root of %v to %v fails", f, k)
			}
		}
	}
}

func TestLog(t *testing.T) {
	for _, k := range []field.Finite{polytest.GF(2), polytest.GF(65537), polytest.Galois(3, 4), polytest.Galois(2, 20)} {
		g, n := work.Must(extension.PrimitiveElement(t.Context(), k)), integer.New(987654).Mod(k.Order().AddInt(-1))
		if got := work.Must(extension.Log(t.Context(), k, work.Must(field.Pow(t.Context(), k, g, n)), g)); !got.Equal(n) {
			t.Errorf("in %v got %v, want %v", k, got, n)
		}
	}
}

func TestSplittingField(t *testing.T) {
	f := polytest.Parse(polytest.Ring(field.QQ, "x"), "x^4 - 2").Dense(0)
	k := work.Must(extension.SplittingField(t.Context(), field.QQ, f, "a")).(extension.Field)
	if got := len(work.Must(extension.Embeddings(t.Context(), k, k))); got != 8 {
		t.Errorf("got %d automorphisms, want 8", got)
	}
}
