package elliptic

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func galois(ctx context.Context, p int64, n int) field.Finite {
	if n == 1 {
		return work.Must(field.NewPrime(integer.New(p)))
	}
	return work.Must(extension.NewGalois(ctx, integer.New(p), n, "a"))
}

// curveOver returns a random curve, in which coefficients are often zero if it is to be sparse.
func curveOver(k field.Finite, rng *rand.Rand, sparse bool) *Curve {
	for {
		a := make([]field.Element, 5)
		for i := range a {
			if a[i] = field.Random(k, rng); sparse && rng.IntN(2) == 0 {
				a[i] = k.Zero()
			}
		}
		if e, err := New(k, a...); err == nil {
			return e
		}
	}
}

func TestGroupsOfSmallFieldsByCounting(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(4, 4))
	for _, q := range [][2]int{{2, 1}, {2, 2}, {2, 6}, {2, 7}, {3, 1}, {3, 4}, {5, 3}, {11, 2}, {13, 1}, {401, 1}} {
		k := galois(ctx, int64(q[0]), q[1])
		for i := range 8 {
			e, seen := curveOver(k, rng, i%2 == 0), map[string]bool{}
			want := 1
			for x := range field.Elements(k) {
				want += len(e.lift(ctx, x))
			}
			for _, p := range work.Must(work.Must(e.Torsion(ctx)).Points(ctx)) {
				seen[p.String()] = true
			}
			if len(seen) != want || !e.cardinality(ctx).Equal(integer.New(want)) {
				t.Errorf("%v: %d points listed and %v counted, want %d", e, len(seen), e.cardinality(ctx), want)
			}
		}
	}
}

func TestLargeCountsKillPoints(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(5, 5))
	for _, k := range []field.Finite{
		galois(ctx, 2, 61), galois(ctx, 3, 29), galois(ctx, 1009, 4), work.Must(field.NewPrime(integer.New(1).Lsh(64).AddInt(13))),
	} {
		e := curveOver(k, rng, false)
		if p := e.randomPoint(ctx, rng); !p.times(ctx, e.cardinality(ctx)).IsIdentity() {
			t.Errorf("%v does not have %v points", e, e.cardinality(ctx))
		}
	}
}

func TestDualsLogarithmsAndQuotients(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(6, 6))
	for range 30 {
		e := curveOver(galois(ctx, 211, 1), rng, false)
		p, n := e.randomPoint(ctx, rng), integer.New(rng.IntN(40)+1)
		multiple := p.times(ctx, n)
		if log := work.Must(multiple.Log(ctx, p)); !log.Equal(n.Mod(work.Must(p.Order(ctx)))) {
			t.Errorf("%v: the logarithm of %v·%v is %v", e, n, p, log)
		}
		quotients := work.Must(multiple.Divide(ctx, n))
		if kernel := work.Must(e.Zero().Divide(ctx, n)); len(quotients) != len(kernel) {
			t.Errorf("%v: %d quotients by %v", e, len(quotients), n)
		}
		f := work.Must(e.Isogeny(ctx, quotients[0].Sub(p)))
		if back := work.Must(work.Must(f.Dual(ctx)).Apply(ctx, work.Must(f.Apply(ctx, p)))); !back.Equal(p.times(ctx, integer.New(f.Degree))) {
			t.Errorf("%v: the dual in degree %d is wrong", e, f.Degree)
		}
	}
}

// Every point of the Weierstrass curve is taken to the other model and back, the exceptional ones included.
func TestTransformationsAreIsomorphisms(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(7, 7))
	checked := 0
	for i := range 400 {
		k := galois(ctx, []int64{2, 3, 5, 7, 11}[i%5], 1)
		random := func() field.Element { return field.Random(k, rng) }
		origin := []field.Element{random(), random(), k.FromInt(integer.New(rng.IntN(2)))}
		var f *Transformation
		var c *Cubic
		var err error
		if i%2 == 0 {
			r := poly.Over(k, "x", "y", "z")
			form := polytest.Parse(r, "(x + y + z)^2*x + y^3").MapCoeffs(r, func(field.Element) field.Element { return random() })
			if c, err = NewCubic(k, form.Add(polytest.Parse(r, "y^2*z + z^3")), origin...); err == nil {
				f, err = c.Weierstrass(ctx)
			}
		} else {
			f, err = FromQuartic(ctx, k, []field.Element{random(), random(), random(), random(), random()}, origin[:3*(i/2%2)]...)
		}
		if err != nil {
			continue
		}
		checked++
		base := f.Curve.randomPoint(ctx, rng)
		for _, p := range work.Must(work.Must(f.Curve.Torsion(ctx)).Points(ctx)) {
			source := work.Must(f.Preimage(p))
			if image := work.Must(f.Apply(source[:]...)); !image.Equal(p) {
				t.Fatalf("%v: %v came back as %v", f.Source(), p, image)
			}
			if c != nil {
				sum := work.Must(CubicPoint{c, source}.Add(CubicPoint{c, work.Must(f.Preimage(base))}))
				if !work.Must(f.Apply(sum.at[:]...)).Equal(p.Add(base)) {
					t.Fatalf("%v: the group laws differ at %v", f.Source(), p)
				}
			}
		}
	}
	if checked < 60 {
		t.Errorf("only %d curves were checked", checked)
	}
}
