package family_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/family"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func tuple(numbers ...int) (values []integer.Rat) {
	for _, n := range numbers {
		values = append(values, integer.Fraction(n, 1))
	}
	return values
}

func Example() {
	ctx := context.Background()
	f, _ := family.Mestre(ctx, tuple(-17, -16, 10, 11, 14, 17))
	phi, _ := f.ConicParametrization(ctx)
	cover, _ := f.BaseChange(ctx, phi)
	independent, _ := cover.Independent(ctx, cover.Sections())
	fmt.Println(len(independent))
	// Output: 12
}

// Curves through (0, 0) whose coefficients vanish to random orders have fibres of every type that a section
// can miss, at 0 and at infinity. A wrong correction there would break the quadratic law.
func TestHeightIsQuadratic(t *testing.T) {
	ctx, rng, seen := t.Context(), rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	for round := range 150 {
		base := []field.Ring{field.QQ, work.Must(field.NewPrime(integer.New(5)))}[round%2]
		r := poly.Over(base, "T")
		coefficient := func(weight int) field.Element {
			return r.Var(0).Pow(rng.IntN(weight + 1)).Mul(r.Var(0).MulInt(rng.IntN(2)).Add(r.Int(rng.IntN(4) - 1)))
		}
		e, err := elliptic.New(poly.FractionsOf(r), coefficient(1), coefficient(2), coefficient(3), coefficient(4), r.Int(0))
		if err != nil {
			continue
		}
		s, p := work.Must(family.NewSurface(ctx, e)), work.Must(e.Point(r.Int(0), r.Int(0)))
		for _, f := range work.Must(s.SingularFibres(ctx)) {
			seen[f.Kodaira] = true
		}
		h := work.Must(s.Height(ctx, p))
		for n := 2; n <= 4; n++ {
			if got := work.Must(s.Height(ctx, work.Must(p.Mul(ctx, integer.New(n))))); !got.Equal(h.MulInt(n * n)) {
				t.Fatalf("%v: the heights of P and %dP are %v and %v", e, n, h, got)
			}
		}
	}
	for _, symbol := range []string{"I2", "I5", "II", "III", "IV", "I0*", "I1*", "I2*", "IV*", "III*"} {
		if !seen[symbol] {
			t.Errorf("no fibre of type %s was tried", symbol)
		}
	}
}

func TestMestreTuplesHaveRankThirteen(t *testing.T) {
	ctx := t.Context()
	f := work.Must(family.Mestre(ctx, work.Must(family.MestreTuple(integer.Fraction(3, 1), integer.Fraction(5, 1)))))
	f = work.Must(f.WithSections(ctx, []field.Element{work.Must(f.LinearSections(ctx))[0]}))
	f = work.Must(f.BaseChange(ctx, work.Must(f.ConicParametrization(ctx))))
	if n := len(work.Must(f.Independent(ctx, f.Sections()))); n != 13 {
		t.Errorf("the sections span rank %d", n)
	}
}

// plainSieve scores each fibre on its own.
func plainSieve(ctx context.Context, f *family.Family, plan family.Sieve) (all []family.Candidate) {
	for b := plan.Denominators[0]; b <= plan.Denominators[1]; b++ {
		for a := plan.Numerators[0]; a <= plan.Numerators[1]; a++ {
			if e, _, err := f.Specialize(ctx, integer.Fraction(a, b), nil); err == nil && integer.GCD(integer.New(a), integer.New(b)).IsOne() {
				steps := work.Must(plan.Score.Steps(ctx, e, plan.Bound))
				all = append(all, family.Candidate{T: integer.Fraction(a, b), Score: steps[len(steps)-1].Score})
			}
		}
	}
	return family.Best(all, plan.Keep)
}

func sameCandidates(a, b []family.Candidate) bool {
	return slices.EqualFunc(a, b, func(x, y family.Candidate) bool { return x.T.Equal(y.T) && math.Abs(x.Score-y.Score) < 1e-12 })
}

func TestSieveAgreesWithPlainScores(t *testing.T) {
	ctx := t.Context()
	f := work.Must(family.Mestre(ctx, tuple(-17, -16, 10, 11, 14, 17)))
	for _, score := range []family.Score{family.NagaoSum, family.MestreSum} {
		plan := family.Sieve{Numerators: [2]int{-9, 40}, Denominators: [2]int{1, 12}, Score: score, Bound: 400, Keep: 25}
		if got, want := work.Must(f.Sieve(ctx, plan)), plainSieve(ctx, f, plan); !sameCandidates(got, want) {
			t.Errorf("score %d: the sieve gives %v, not %v", score, got, want)
		}
	}
}

func TestSievedRangesMerge(t *testing.T) {
	ctx := t.Context()
	f := work.Must(family.Mestre(ctx, tuple(399, 380, 352, 47, 4, 0)))
	plan := family.Sieve{Numerators: [2]int{1, 3000}, Denominators: [2]int{1, 60}, Bound: 900, Keep: 30,
		Stages: []family.Stage{{Bound: 200, Cutoff: math.NaN()}}}
	whole := work.Must(f.Sieve(ctx, plan))
	var parts []family.Candidate
	for _, plan.Numerators = range [][2]int{{1, 1234}, {1235, 3000}} {
		parts = append(parts, work.Must(f.Sieve(ctx, plan))...)
	}
	if len(whole) != plan.Keep || !sameCandidates(family.Best(parts, plan.Keep), whole) {
		t.Errorf("the parts give %v, and the whole %v", parts, whole)
	}
}

// BenchmarkSieve covers the 24 million fibres of Nagao and Kouya's search.
func BenchmarkSieve(b *testing.B) {
	f := work.Must(family.Mestre(b.Context(), tuple(399, 380, 352, 47, 4, 0)))
	for name, stages := range map[string][]family.Stage{"whole": nil, "staged": {{Bound: 500, Cutoff: math.NaN()}, {Bound: 2000, Cutoff: math.NaN()}}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work.Must(f.Sieve(b.Context(), family.Sieve{Numerators: [2]int{1, 20000}, Denominators: [2]int{1, 2000}, Stages: stages, Bound: 6581, Keep: 200}))
			}
		})
	}
}
