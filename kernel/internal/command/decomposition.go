package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const lineWithPoint = xyRing + ">>> I = ideal(x*y, y^2)\n"

// A decomposition acts as the list of its primary ideals.
type decomposition struct{ components []ideal.Component }

func (d *decomposition) listed() []Value {
	return eachComponent(d, func(c ideal.Component) Value { return c.Primary })
}

func eachComponent[T any](d *decomposition, part func(ideal.Component) T) (parts []T) {
	for _, c := range d.components {
		parts = append(parts, part(c))
	}
	return parts
}

func (d *decomposition) String() string {
	var items []display.Formula
	for _, c := range d.components {
		items = append(items, showIdeal(c.Primary))
	}
	return display.Text(display.List(items))
}

func showDecomposition(d *decomposition) display.Doc {
	if len(d.components) == 0 {
		return display.Words("The whole ring has no primary components.")
	}
	return display.Table{
		Header: display.Row("primary component", "prime", "dimension", "degree", "multiplicity", "embedded"),
		Align:  "llrrrl",
		Rows: eachComponent(d, func(c ideal.Component) []display.Formula {
			prime := showIdeal(c.Prime)
			if c.Multiplicity.IsOne() {
				prime = display.Words("the same")
			}
			return display.Row(showIdeal(c.Primary), prime, c.Dimension, c.Degree, c.Multiplicity, c.Embedded)
		}),
	}
}

func decompose(ctx context.Context, a *ideal.Ideal, _ Value) (*decomposition, error) {
	components, err := a.PrimaryDecomposition(ctx)
	return &decomposition{components}, err
}

func init() {
	register(Topic{
		Name: "decomposition", Title: "Primary decomposition",
		Intro: "These commands work in any dimension, over QQ, finite fields, number fields and fields of rational functions. " +
			"Components come by decreasing dimension, then by increasing degree of the prime, then by its basis. The method " +
			"is randomized, and over QQ and large prime fields it errs with a chance like that of `groebner_basis`. Sage's `algorithm` is accepted and has no effect.",
		Classes: []AnyClass{Class[*decomposition]{
			Name: "primary decomposition", Show: showDecomposition,
		}},
		Commands: []Command{{
			Name: "primary_decomposition", Params: "I, algorithm=None",
			Help: "Primary ideals with distinct radicals that intersect to I, none of which can be left out. The result acts as " +
				"a list and is shown as a table. The degree there is that of the prime, and the multiplicity is the length of " +
				"the component at its prime. An embedded component is one choice among many, and so is its multiplicity.",
			Example: lineWithPoint + ">>> list(primary_decomposition(I))\n[ideal(y), ideal(y^2, x)]",
			Func:    decompose,
		}, {
			Name: "complete_primary_decomposition", Aliases: []string{"primary_decomposition_complete"}, Params: "I, algorithm=None",
			Help:    "The list of pairs of a primary component and its prime.",
			Example: lineWithPoint + ">>> I.complete_primary_decomposition()\n[(ideal(y), ideal(y)), (ideal(y^2, x), ideal(x, y))]",
			Func: func(ctx context.Context, a *ideal.Ideal, _ Value) [][2]*ideal.Ideal {
				return eachComponent(eval.Must(decompose(ctx, a, nil)), func(c ideal.Component) [2]*ideal.Ideal { return [2]*ideal.Ideal{c.Primary, c.Prime} })
			},
		}, {
			Name: "associated_primes", Params: "I, algorithm=None",
			Help: "The radicals of the primary components.", Example: lineWithPoint + ">>> associated_primes(I)\n[ideal(y), ideal(x, y)]",
			Func: func(ctx context.Context, a *ideal.Ideal, _ Value) ([]*ideal.Ideal, error) {
				return a.AssociatedPrimes(ctx)
			},
		}, {
			Name: "minimal_associated_primes", Aliases: []string{"minimal_primes"}, Params: "I",
			Help:    "The ideals of the irreducible components. They are often much quicker to find than a primary decomposition.",
			Example: xyzRing + ">>> minimal_associated_primes(ideal(x*y, x*z))\n[ideal(x), ideal(y, z)]",
			Func:    onIdeal((*ideal.Ideal).MinimalPrimes),
		}, {
			Name: "embedded_primes", Params: "I",
			Help: "The associated primes that contain another.", Example: lineWithPoint + ">>> embedded_primes(I)\n[ideal(x, y)]",
			Func: func(ctx context.Context, a *ideal.Ideal) (primes []*ideal.Ideal) {
				for _, c := range eval.Must(a.PrimaryDecomposition(ctx)) {
					if c.Embedded {
						primes = append(primes, c.Prime)
					}
				}
				return primes
			},
		}, {
			Name: "equidimensional_parts", Params: "I",
			Help:    "For each dimension that occurs, the largest first, the intersection of the primary components of that dimension.",
			Example: xyzRing + ">>> equidimensional_parts(ideal(x*y*z, x^2*y))\n[ideal(x*y), ideal(x^2, z)]",
			Func:    onIdeal((*ideal.Ideal).EquidimensionalParts),
		}, {
			Name: "triangular_decomposition", Params: "I, algorithm=None",
			Help: "Triangular systems whose solutions together are those of an ideal of dimension zero, each once. They are " +
				"the lexicographic bases of its primes, the polynomial in the last variable first.",
			Example: xyRing + ">>> ideal(x^2 - y, y^2 - 2*y).triangular_decomposition()\n[ideal(y, x), ideal(y - 2, x^2 - 2)]",
			Func: func(ctx context.Context, a *ideal.Ideal, _ Value) ([]*ideal.Ideal, error) {
				return a.TriangularSets(ctx)
			},
		}, {
			Name: "radical", Params: "I",
			Help: "The ideal of the polynomials that have a power in I.", Example: lineWithPoint + ">>> radical(I)\nideal(y)",
			Func: onIdeal((*ideal.Ideal).Radical),
		}, {
			Name: "is_radical", Params: "I",
			Help: "Whether the ideal is its own radical.", Example: lineWithPoint + ">>> is_radical(I)\nFalse",
			Func: onIdeal((*ideal.Ideal).IsRadical),
		}, {
			Name: "is_prime", Params: "I",
			Help: "Whether the quotient by the ideal is a domain.", Example: twistedCubic + ">>> is_prime(I)\nTrue",
			Func: onIdeal((*ideal.Ideal).IsPrime),
		}, {
			Name: "is_primary", Params: "I, P=None",
			Help:    "Whether the ideal has exactly one associated prime, which must be P if that is given.",
			Example: xyRing + ">>> ideal(x^2, y).is_primary(), ideal(x^2, x*y).is_primary()\n(True, False)",
			Func: func(ctx context.Context, a, p *ideal.Ideal) bool {
				return eval.Must(a.IsPrimary(ctx)) && (p == nil || eval.Must(eval.Must(a.Radical(ctx)).Equal(ctx, p)))
			},
		}, {
			Name: "is_maximal", Params: "I",
			Help: "Whether the quotient by the ideal is a field.", Example: xyRing + ">>> ideal(x^2 + 1, y).is_maximal()\nTrue",
			Func: onIdeal((*ideal.Ideal).IsMaximal),
		}, {
			Name: "is_field", Params: "Q",
			Help: "Whether a quotient ring is a field.", Example: circleRing + ">>> Q.is_field()\nFalse",
			Func: func(ctx context.Context, q *ideal.QuotientRing) (bool, error) { return q.Ideal().IsMaximal(ctx) },
		}, {
			Name: "is_integral_domain", Params: "Q",
			Help: "Whether a quotient ring is a domain.", Example: circleRing + ">>> Q.is_integral_domain()\nTrue",
			Func: func(ctx context.Context, q *ideal.QuotientRing) (bool, error) { return q.Ideal().IsPrime(ctx) },
		}},
	})
}
