package command

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/family"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/graphic"
)

// sieved acts as the list of the pairs (t, score) that a sieve kept.
type sieved struct{ pairs []Value }

func (s *sieved) listed() []Value { return s.pairs }

func newSieved(t *eval.Thread, best []family.Candidate) *sieved {
	s := &sieved{}
	for _, c := range best {
		s.pairs = append(s.pairs, eval.Tuple{c.T, valueOf(t, c.Score)})
	}
	return s
}

func showSieved(s *sieved) display.Doc {
	t := display.Table{Header: display.Row(nil, display.Expr("T"), "score"), Align: "rrr"}
	for i, pair := range s.pairs {
		t.Rows = append(t.Rows, display.Row(i+1, display.Expr(pair.(eval.Tuple)[0].(integer.Rat).String()), pair.(eval.Tuple)[1]))
	}
	return t
}

func scoreNamed(name string) family.Score {
	score, ok := map[string]family.Score{"nagao": family.NagaoSum, "mestre": family.MestreSum}[name]
	if !ok {
		eval.Raise(eval.ValueError, "the score is 'nagao' or 'mestre', not '%s'", name)
	}
	return score
}

// scoreSteps returns the score of a curve over QQ, or S(N, E) for a family or a curve over QQ(T).
func scoreSteps(ctx context.Context, of Value, score family.Score, bound int) []family.Step {
	var surface *family.Surface
	switch v := of.(type) {
	case *family.Family:
		surface = v.Surface
	case *elliptic.Curve:
		if !family.IsSurface(v) {
			return eval.Must(score.Steps(ctx, v, bound))
		}
		surface = surfaceOf(ctx, v)
	default:
		eval.Raise(eval.TypeError, "a score belongs to an elliptic curve or a family")
	}
	if score != family.NagaoSum {
		eval.Raise(eval.TypeError, "Mestre's sum belongs to a curve over QQ; a family has nagao_sum")
	}
	return eval.Must(surface.AverageSteps(ctx, bound))
}

func finalScore[T any](score family.Score) any {
	return func(ctx context.Context, of T, bound int) float64 {
		steps := scoreSteps(ctx, of, score, bound)
		return steps[len(steps)-1].Score
	}
}

func plotScore(t *eval.Thread, of Value, bound int, name string, options []eval.Keyword) graphic.Figure {
	var path []graphic.Point
	ctx, score := t.Context(), scoreNamed(name)
	t.Detach(func() {
		const shown = 1500
		steps := scoreSteps(ctx, of, score, bound)
		for i, step := range steps {
			if i%(1+len(steps)/shown) == 0 || i == len(steps)-1 {
				path = append(path, graphic.Point{X: float64(step.Bound), Y: step.Score})
			}
		}
	})
	f := pathFigure([]string{"Nagao", "Mestre"}[score]+"'s sum against N", path)
	f.XLabel, f.EqualScales = "N", false
	return withOptions(t, f, options)
}

func runSieve(t *eval.Thread, s *family.Surface, numerators, denominators [2]int, bound, keep int, score string, stages []Value) *sieved {
	plan := family.Sieve{Numerators: numerators, Denominators: denominators, Score: scoreNamed(score), Bound: bound, Keep: keep}
	for _, stage := range stages {
		if bound, ok := as[int](t, nil, stage); ok {
			plan.Stages = append(plan.Stages, family.Stage{Bound: bound, Cutoff: math.NaN()})
		} else {
			pair := mustBe[Pair[int, float64]](t, nil, stage)
			plan.Stages = append(plan.Stages, family.Stage{Bound: pair.First, Cutoff: pair.Second})
		}
	}
	var best []family.Candidate
	ctx := t.Context()
	t.Detach(func() { best = eval.Must(s.Sieve(ctx, plan)) })
	return newSieved(t, best)
}

func init() {
	const sieve = ">>> best = nagao_sieve(F, (1, 40), (1, 10), N=300, keep=3)\n"
	register(Topic{
		Name: familiesTopic, Title: familiesTitle,
		Classes: []AnyClass{Class[*sieved]{Name: "result of a sieve", Show: showSieved}},
		Commands: []Command{{
			Name: "nagao_sum", Params: "E, N",
			Help: "Nagao's sum of -a_p*log(p)/N over the good primes up to N. It tends to be large if the rank is, and proves " +
				"nothing. Over QQ(T) it is S(N, E), with a_p averaged over the fibres, which should tend to the rank.",
			Example: ">>> nagao_sum(EllipticCurve([0, 0, 1, -7, 6]), 1000)\n3.94791982061195", Func: finalScore[*elliptic.Curve](family.NagaoSum),
		}, {
			Name: "nagao_sum", Params: "F, N", Help: "S(N, E) for the curve of a family.",
			Example: familyD4 + ">>> nagao_sum(F, 1000)\n1.91110423587900", Func: finalScore[*family.Family](family.NagaoSum),
		}, {
			Name: "mestre_sum", Params: "E, N", Help: "Mestre's sum of (1 - (p - 1)/#E(GF(p)))*log(p) over the good primes up to N.",
			Example: ">>> mestre_sum(EllipticCurve([0, 0, 1, -7, 6]), 1000)\n23.4875724592969", Func: finalScore[*elliptic.Curve](family.MestreSum),
		}, {
			Name: "score_plot", Params: "E, N, score='nagao', **options", FunctionOnly: true,
			Help:    "A picture of `nagao_sum` or, with score='mestre', of `mestre_sum` against the bound, for a curve or a family.",
			Example: familyD4 + ">>> score_plot(F, 200)\nNagao's sum against N", Func: plotScore,
		}, {
			Name: "nagao_sieve", Params: "family, numerators, denominators, N, keep=20, score='nagao', stages=[]",
			Help: "The pairs (t, score) with the best scores at N, best first, among the smooth fibres at t = a/b with coprime a and b " +
				"in inclusive ranges. Without stages no fibre is missed. A stage (bound, cutoff) drops the fibres that score less " +
				"at that bound, which is quicker. A bound alone sets the cutoff 2 standard deviations above the mean of the family, " +
				"and half a deviation higher at each later stage.",
			Example: familyD4 + sieve + ">>> [t for t, score in best]\n[9/7, 17/8, 35/6]", Func: runSieve,
		}, {
			Name: "merge_sieves", Params: "parts, keep=20", FunctionOnly: true,
			Help:    "The best of the results of several sieves. For disjoint ranges it is what one sieve over all of them gives.",
			Example: familyD4 + sieve + ">>> merge_sieves([nagao_sieve(F, (1, 40), (b, b + 4), 300) for b in (1, 6)], keep=3) == best\nTrue",
			Func: func(t *eval.Thread, parts [][]Pair[integer.Rat, float64], keep int) *sieved {
				var all []family.Candidate
				for _, part := range parts {
					for _, pair := range part {
						all = append(all, family.Candidate{T: pair.First, Score: pair.Second})
					}
				}
				return newSieved(t, family.Best(all, keep))
			},
		}},
	})
}
