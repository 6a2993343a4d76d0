package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const circleRing = xyRing + ">>> Q.<c, s> = R.quotient(x^2 + y^2 - 1)\n"

// A residueIdeal is an ideal of a quotient ring. Commands on ideals see its preimage in the cover.
type residueIdeal struct {
	ring     *ideal.QuotientRing
	gens     []field.Element
	preimage *ideal.Ideal
}

func newResidueIdeal(q *ideal.QuotientRing, gens []field.Element) *residueIdeal {
	gens = slices.DeleteFunc(gens, field.Element.IsZero)
	a := &residueIdeal{q, gens, eval.Must(idealIn(q.Cover(), gens...)).Add(q.Ideal())}
	if len(gens) == 0 {
		a.gens = []field.Element{q.Zero()}
	}
	return a
}

// imageOfIdeal returns an ideal of the cover of k as an ideal of k.
func imageOfIdeal(k field.Ring, a *ideal.Ideal) Value {
	q, ok := k.(*ideal.QuotientRing)
	if !ok {
		return a
	}
	var gens []field.Element
	for _, f := range a.Gens() {
		gens = append(gens, q.Residue(f))
	}
	return newResidueIdeal(q, gens)
}

func (a *residueIdeal) String() string { return display.Text(showGenerated(a.gens)) }

func init() {
	register(Topic{
		Name: "maps", Title: "Quotient rings and ring maps",
		Intro: "An ideal of a quotient ring has sums, products, powers, equality and membership. Any other command on " +
			"ideals works on its preimage in the polynomial ring.",
		Classes: []AnyClass{Class[*ideal.QuotientRing]{
			Name: "quotient ring",
			Show: func(q *ideal.QuotientRing) display.Doc {
				return display.Join(showRing(q.Cover()), display.TeX("/", "/"), showIdeal(q.Ideal()))
			},
			Operators: []Operator{
				{"*", func(t *eval.Thread, q *ideal.QuotientRing, gens Value) Value { return makeIdeal(t, []Value{q, gens}) }},
				{"*", func(t *eval.Thread, gens Value, q *ideal.QuotientRing) Value { return makeIdeal(t, []Value{q, gens}) }},
			},
		}, Class[*ideal.Residue]{
			Name: "element of a quotient ring", Compare: compareElements,
		}, Class[*poly.Ring]{
			Operators: []Operator{{"/", func(t *eval.Thread, r *poly.Ring, a Value) (*ideal.QuotientRing, error) {
				return quotientRing(t, r, a, eval.None)
			}}},
		}, Class[*residueIdeal]{
			Name: "ideal of a quotient ring",
			Show: func(a *residueIdeal) display.Doc { return showGenerated(a.gens) },
			Equal: func(ctx context.Context, a, b *residueIdeal) bool {
				return a.ring.Same(b.ring) && eval.Must(a.preimage.Equal(ctx, b.preimage))
			},
			Contains: func(ctx context.Context, a *residueIdeal, f field.Element) bool {
				residue, ok := a.ring.Coerce(f)
				return ok && eval.Must(a.preimage.Contains(ctx, residue.(*ideal.Residue).Lift()))
			},
			Operators: []Operator{
				{"+", func(a, b *residueIdeal) Value { return imageOfIdeal(a.ring, a.preimage.Add(b.preimage)) }},
				{"*", func(ctx context.Context, a, b *residueIdeal) Value {
					return imageOfIdeal(a.ring, eval.Must(a.preimage.Mul(ctx, b.preimage)))
				}},
				{"^", func(ctx context.Context, a *residueIdeal, n int) Value {
					return imageOfIdeal(a.ring, eval.Must(a.preimage.Pow(ctx, n)))
				}},
				{"<=", func(ctx context.Context, a, b *residueIdeal) (bool, error) {
					return b.preimage.Includes(ctx, a.preimage)
				}},
			},
		}},
		Converters: []any{func(a *residueIdeal) *ideal.Ideal { return a.preimage }},
		Commands: []Command{{
			Name: "quotient", Aliases: []string{"quo", "quotient_ring", "QuotientRing"}, Params: "R, I, names=None",
			Help: "The ring R/I. Its elements are normal forms, written in the given names or else in those of the " +
				"variables with `bar` added.",
			Example: circleRing + ">>> (c + s)^2\n2*c*s + 1\n>>> Q(x^3)\n-c*s^2 + c",
			Func:    quotientRing,
		}, {
			Name: "quotient", Aliases: []string{"quo", "quotient_ring"}, Params: "Q, I, names=None",
			Help: "A further quotient of a quotient ring.", Example: circleRing + ">>> Q.quotient(s)\nQQ[x, y]/ideal(y, x^2 + y^2 - 1)",
			Func: func(t *eval.Thread, q *ideal.QuotientRing, a, names Value) (*ideal.QuotientRing, error) {
				return quotientRing(t, q.Cover(), makeIdeal(t, []Value{q, a}).(*residueIdeal).preimage, names)
			},
		}, {
			Name: "gens", Params: "Q",
			Help: "The images of the variables in a quotient ring.", Example: circleRing + ">>> Q.gens()\n(c, s)",
			Func: func(q *ideal.QuotientRing) TupleOf[*ideal.Residue] { return q.Gens() },
		}, {
			Name: "gen", Params: "Q, i=0",
			Help: "The image of one variable.", Example: circleRing + ">>> Q.gen(1)\ns",
			Func: func(t *eval.Thread, q *ideal.QuotientRing, i Value) Value { return t.Index(valueOf(t, q.Gens()), i) },
		}, {
			Name: "ngens", Params: "Q",
			Help: "The number of generators of a quotient ring.", Example: circleRing + ">>> Q.ngens()\n2",
			Func: func(q *ideal.QuotientRing) int { return q.Cover().NumVars() },
		}, {
			Name: "cover_ring", Aliases: []string{"ambient", "polynomial_ring"}, Params: "Q",
			Help: "The polynomial ring of which Q is a quotient.", Example: circleRing + ">>> Q.cover_ring()\nQQ[x, y]",
			Func: (*ideal.QuotientRing).Cover,
		}, {
			Name: "defining_ideal", Params: "Q",
			Help: "The ideal that has been divided out.", Example: circleRing + ">>> Q.defining_ideal()\nideal(x^2 + y^2 - 1)",
			Func: (*ideal.QuotientRing).Ideal,
		}, {
			Name: "lift", Params: "a",
			Help: "The normal form that represents an element of a quotient ring.", Example: circleRing + ">>> lift(c^2)\n-y^2 + 1",
			Func: (*ideal.Residue).Lift,
		}, {
			Name: "is_nilpotent", Params: "a",
			Help: "Whether a power of an element of a quotient ring is zero.", Example: xyRing + ">>> R.quotient(x^2).gen().is_nilpotent()\nTrue",
			Func: func(ctx context.Context, a *ideal.Residue) (bool, error) {
				return ideal.Relations(a.Parent()).RadicalContains(ctx, a.Lift())
			},
		}, {
			Name: "dimension", Aliases: []string{"krull_dimension"}, Params: "Q",
			Help: "The Krull dimension of a quotient ring.", Example: circleRing + ">>> Q.krull_dimension()\n1",
			Func: func(ctx context.Context, q *ideal.QuotientRing) (int, error) { return q.Ideal().Dimension(ctx) },
		}, {
			Name: "gens", Params: "J",
			Help: "The generators of an ideal of a quotient ring.", Example: circleRing + ">>> Q.ideal(c^2).gens()\n[-s^2 + 1]",
			Func: func(a *residueIdeal) []field.Element { return a.gens },
		}, {
			Name: "ring", Params: "J",
			Help: "The quotient ring of an ideal.", Example: circleRing + ">>> Q.ideal(c).ring() == Q\nTrue",
			Func: func(a *residueIdeal) *ideal.QuotientRing { return a.ring },
		}, {
			Name: "is_zero", Params: "J",
			Help: "Whether an ideal of a quotient ring is zero.", Example: circleRing + ">>> Q.ideal(c^2 + s^2 - 1).is_zero()\nTrue",
			Func: func(a *residueIdeal) bool { return a.gens[0].IsZero() },
		}},
	})
}

func quotientRing(t *eval.Thread, r *poly.Ring, modulus, names Value) (q *ideal.QuotientRing, err error) {
	a := idealOfRing(t, r, modulus)
	var chosen []string
	if names != eval.None {
		chosen = variableNames(t, names, valueOf(t, r.NumVars()))
	}
	t.Detach(func() { q, err = ideal.NewQuotientRing(t.Context(), a, chosen...) })
	return q, err
}
