package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/real"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// These stand for objects attached to a curve over QQ, whose parts are computed when asked for.
type (
	periodLattice struct{ curve *elliptic.Curve }
	shaGroup      struct{ curve *elliptic.Curve }
	lSeries       struct {
		curve *elliptic.Curve
		field real.Field
	}
)

func init() {
	attached := func(what string, E *elliptic.Curve) display.Doc { return display.Join(what+" of ", E.Equation()) }
	register(Topic{
		Name: ellipticTopic, Title: ellipticTitle,
		Classes: []AnyClass{
			Class[periodLattice]{Name: "period lattice", Show: func(l periodLattice) display.Doc { return attached("the period lattice", l.curve) }},
			Class[shaGroup]{Name: "Tate–Shafarevich group", Show: func(s shaGroup) display.Doc { return attached("the Tate–Shafarevich group", s.curve) }},
			Class[lSeries]{
				Name: "L-series", Show: func(l lSeries) display.Doc { return attached("the L-series", l.curve) },
				Call: func(ctx context.Context, l lSeries, s field.Element) field.Element { return l.taylor(ctx, s, 1)[0] },
			},
			Class[*elliptic.BSD]{Name: "BSD formula", Show: showBSD},
		},
		Commands: slices.Concat(periodCommands(), lSeriesCommands(), bsdCommands()),
	})
}

// rationalCurve returns E, or raises an error if it is not over QQ.
func rationalCurve(E *elliptic.Curve) *elliptic.Curve {
	eval.Must(E.RealComponents())
	return E
}

func (l periodLattice) basis(ctx context.Context, bits Optional[int]) (real.Ball, real.Complex) {
	first, second, err := l.curve.Periods(ctx, fieldOfBits(bits))
	return eval.Must(first, err), second
}

func periodCommands() []Command {
	const lattice = curve37 + ">>> L = E.period_lattice()\n"
	return []Command{{
		Name: "period_lattice", Params: "E", Help: "The lattice of periods of dx/(2*y + a1*x + a3) on a curve over QQ.",
		Example: lattice + ">>> L\nthe period lattice of y^2 + y = x^3 - x", Func: func(E *elliptic.Curve) periodLattice { return periodLattice{rationalCurve(E)} },
	}, {
		Name: "basis", Aliases: []string{"gens"}, Params: "L, prec=None",
		Help:    "The least positive real period, and a second with positive imaginary part whose real part is 0 or half the first.",
		Example: lattice + ">>> L.basis()\n(2.99345864623196, 2.45138938198679*I)",
		Func: func(ctx context.Context, l periodLattice, bits Optional[int]) (real.Ball, real.Complex) {
			return l.basis(ctx, bits)
		},
	}, {
		Name: "real_period", Params: "L, prec=None", Help: "The least positive real period.", Example: lattice + ">>> L.real_period(prec=100)\n2.9934586462319596298320099795",
		Func: func(ctx context.Context, l periodLattice, bits Optional[int]) real.Ball {
			first, _ := l.basis(ctx, bits)
			return first
		},
	}, {
		Name: "omega", Params: "L, prec=None", Help: "The real period times the number of real components, as in the BSD formula.",
		Example: lattice + ">>> L.omega()\n5.98691729246392",
		Func: func(ctx context.Context, l periodLattice, bits Optional[int]) (real.Ball, error) {
			return l.curve.Omega(ctx, fieldOfBits(bits))
		},
	}, {
		Name: "complex_area", Params: "L, prec=None", Help: "The area of a fundamental parallelogram.", Example: lattice + ">>> L.complex_area()\n7.33813274078958",
		Func: func(ctx context.Context, l periodLattice, bits Optional[int]) real.Ball {
			first, second := l.basis(ctx, bits)
			return first.Mul(second.Im)
		},
	}, {
		Name: "is_rectangular", Params: "L", Help: "Whether a period lattice has a real and an imaginary generator.",
		Example: lattice + ">>> L.is_rectangular()\nTrue", Func: func(l periodLattice) bool { return eval.Must(l.curve.RealComponents()) == 2 },
	}, {
		Name: "real_components", Params: "E", Help: "The number of components of the real points.",
		Example: curve37 + ">>> E.real_components()\n2", Func: (*elliptic.Curve).RealComponents,
	}, {
		Name: "elliptic_logarithm", Params: "P, precision=None",
		Help:    "The z modulo periods that belongs to a point over QQ. It is real on the component of the identity.",
		Example: curve37 + ">>> E(2, 2).elliptic_logarithm()\n2.26854643132234", Func: ellipticLogarithm,
	}, {
		Name: "elliptic_logarithm", Params: "L, P, prec=None", Help: "The same, as a method of the period lattice.",
		Example: lattice + ">>> L.elliptic_logarithm(E(0, 0))\n0.929592715285396 + 1.22569469099340*I",
		Func: func(ctx context.Context, l periodLattice, P elliptic.Point, bits Optional[int]) field.Element {
			return ellipticLogarithm(ctx, eval.Must(l.curve.Import(P)), bits)
		},
	}, {
		Name: "elliptic_exponential", Params: "E, z", Help: "The projective coordinates of the complex point with elliptic logarithm z.",
		Example: curve37 + ">>> E.elliptic_exponential(E(2, 2).elliptic_logarithm())\n(2.00000000000000, 2.00000000000000, 1.00000000000000)", Func: ellipticExponential,
	}, {
		Name: "elliptic_exponential", Params: "L, z", Help: "The same, as a method of the period lattice.",
		Example: lattice + ">>> L.elliptic_exponential(0.5)[0]\n4.04796905729187",
		Func: func(ctx context.Context, l periodLattice, z field.Element) TupleOf[field.Element] {
			return ellipticExponential(ctx, l.curve, z)
		},
	}}
}

// realIfPossible drops an imaginary part that is exactly zero.
func realIfPossible(z real.Complex) field.Element {
	if z.IsReal() {
		return z.Re
	}
	return z
}

// complexArgument returns z as a ball, in its own field if it has one that is finer than k.
func complexArgument(ctx context.Context, z field.Element, k real.Field) (real.Complex, real.Field) {
	switch ring := field.RingOf(z).(type) {
	case real.Field:
		k = eval.Must(real.NewField(max(k.Prec(), ring.Prec())))
	case real.ComplexField:
		k = eval.Must(real.NewField(max(k.Prec(), ring.Real().Prec())))
	}
	w, ok := real.Approx(ctx, z, k.WorkingPrec())
	if !ok {
		panic(eval.Errorf(eval.TypeError, "%v is not a complex number", z))
	}
	return w.In(k.Complex()), k
}

func ellipticLogarithm(ctx context.Context, P elliptic.Point, bits Optional[int]) field.Element {
	return realIfPossible(eval.Must(P.EllipticLog(ctx, fieldOfBits(bits))))
}

func ellipticExponential(ctx context.Context, E *elliptic.Curve, z field.Element) (point TupleOf[field.Element]) {
	w, _ := complexArgument(ctx, z, real.RR)
	for _, c := range eval.Must(E.EllipticExp(ctx, w)) {
		point = append(point, realIfPossible(c))
	}
	return point
}

func (l lSeries) taylor(ctx context.Context, at field.Element, count int) (coefficients []field.Element) {
	s, k := complexArgument(ctx, at, l.field)
	for _, c := range eval.Must(l.curve.LTaylor(ctx, s, count, k)) {
		coefficients = append(coefficients, realIfPossible(c))
	}
	return coefficients
}

func (l lSeries) derivative(ctx context.Context, at field.Element, order int) field.Element {
	c := l.taylor(ctx, at, order+1)[order]
	k := field.RingOf(c)
	return k.Mul(c, k.FromInt(eval.Must(integer.Factorial(ctx, order))))
}

func lSeriesCommands() []Command {
	const series = curve37 + ">>> L = E.lseries()\n"
	atOne := func(order int) any {
		return func(ctx context.Context, l lSeries, _ Value, bits Optional[int]) (field.Element, real.Ball) {
			l.field = fieldOfBits(bits)
			value := l.derivative(ctx, integer.New(1), order).(real.Ball)
			return value, value.Rad().In(real.RR)
		}
	}
	return []Command{{
		Name: "lseries", Params: "E, prec=None",
		Help: "The L-series of a curve over QQ, as a function of a complex number. Values are proved to the given number of bits. " +
			"The time grows as the square root of the conductor, which may reach about 10^13.",
		Example: series + ">>> L(1), L(2)\n(0.000000000000000, 0.381575408260711)",
		Func: func(E *elliptic.Curve, bits Optional[int]) lSeries {
			return lSeries{rationalCurve(E), fieldOfBits(bits)}
		},
	}, {
		Name: "dokchitser", Params: "L, prec=None", Help: "The same L-series at another precision.",
		Example: series + ">>> L.dokchitser(100)(2)\n0.38157540826071121129371040958", Func: func(l lSeries, bits Optional[int]) lSeries { return lSeries{l.curve, fieldOfBits(bits)} },
	}, {
		Name: "derivative", Params: "L, s, D=1", Help: "The derivative of order D of an L-series at s.",
		Example: series + ">>> L.derivative(1)\n0.305999773834052",
		Func: func(ctx context.Context, l lSeries, s field.Element, order int) field.Element {
			return l.derivative(ctx, s, order)
		},
	}, {
		Name: "taylor_series", Params: "L, a=1, prec=None, series_prec=6",
		Help:    "The list of the first Taylor coefficients of an L-series at a.",
		Example: series + ">>> L.taylor_series(series_prec=3)\n[0.000000000000000, 0.305999773834052, 0.186547797268162]",
		Func: func(ctx context.Context, l lSeries, a field.Element, bits Optional[int], count int) []field.Element {
			if bits.OK {
				l.field = fieldOfBits(bits)
			}
			return l.taylor(ctx, a, count)
		},
	}, {
		Name: "at1", Params: "L, k=None, prec=None", Help: "L(1) and a bound for its error. The number of terms k is chosen as needed.",
		Example: curve11 + ">>> E.lseries().at1()[0]\n0.253841860855911", Func: atOne(0),
	}, {
		Name: "deriv_at1", Params: "L, k=None, prec=None", Help: "L'(1) and a bound for its error.",
		Example: series + ">>> L.deriv_at1()[0]\n0.305999773834052", Func: atOne(1),
	}, {
		Name: "L_ratio", Params: "L", Help: "L(1) over the omega of the minimal model, recognized numerically as a fraction.",
		Example: curve11 + ">>> E.lseries().L_ratio()\n1/5",
		Func:    func(ctx context.Context, l lSeries) (integer.Rat, error) { return l.curve.LRatio(ctx) },
	}, {
		Name: "analytic_rank", Params: "E, leading_coefficient=False",
		Help: "The order of vanishing of the L-series at 1, and if asked for, the derivative of that order. It is a proved upper " +
			"bound, and exact if 0 or 1; above that, the earlier derivatives are only known to be below 10^-10.",
		Example: curve389 + ">>> E.analytic_rank(), E.analytic_rank(leading_coefficient=True)\n(2, (2, 1.51863300057685))",
		Func: func(ctx context.Context, E *elliptic.Curve, leading bool) Value {
			if !leading {
				return eval.Int(eval.Must(E.AnalyticRank(ctx, eval.Must(real.NewField(8)))).Rank)
			}
			r := eval.Must(E.AnalyticRank(ctx, real.RR))
			return eval.Tuple{eval.Int(r.Rank), real.RR.Mul(r.Leading, real.RR.FromInt(eval.Must(integer.Factorial(ctx, r.Rank))))}
		},
	}, {
		Name: "heegner_generator", Params: "E",
		Help:    "A generator, modulo torsion, of a curve of analytic rank 1, from a Heegner point. It suits large generators at conductors up to about 10^7.",
		Example: ">>> heegner_generator(EllipticCurve([-23^2, 0])).height()\n10.3678792115526",
		Func: func(ctx context.Context, E *elliptic.Curve) elliptic.Point {
			gens, _, _ := saturatePoints(ctx, E, []elliptic.Point{eval.Must(E.HeegnerPoint(ctx))}, 0)
			return gens[0]
		},
	}}
}

func bsdCommands() []Command {
	const formula = curve37 + ">>> B = bsd(E)\n"
	const sha9 = ">>> S = EllipticCurve([1, 1, 0, -1154, -15345]).sha()\n"
	type bsd = *elliptic.BSD
	part := func(name, help, value string, read any) Command {
		return Command{Name: name, Params: "B", Help: help + " in the BSD formula.", Example: formula + ">>> B." + name + "()\n" + value, Func: read}
	}
	return []Command{{
		Name: "bsd", Params: "E, points=[], prec=None",
		Help:    "Every term of the formula of Birch and Swinnerton-Dyer, as a table that says what is proved and what is only numerical.",
		Example: formula + ">>> B\nThe formula of Birch and Swinnerton-Dyer\nE: y^2 + y = x^3 - x\nL^(r)(1)/r! = Omega * R * c * |Sha| / |T|^2\nterm                                             value  status\n---------------------------------------------------------------------------------------------\nanalytic rank               r                        1  proved\nrank                                                 1  proved, by Gross–Zagier and Kolyvagin\nleading coefficient    L^(r)(1)/r!   0.305999773834052  proved\nreal period               Omega       5.98691729246392  proved\nregulator                   R       0.0511114082399688  proved\nTamagawa product            c                        1  proved\ntorsion order              |T|                       1  proved\n---------------------------------------------------------------------------------------------\nanalytic order of Sha     |Sha|       1.00000000000000  numerical: what the formula predicts",
		Func: func(ctx context.Context, E *elliptic.Curve, points []elliptic.Point, bits Optional[int]) (bsd, error) {
			return E.BSD(ctx, points, fieldOfBits(bits))
		},
	},
		part("analytic_rank", "The order of vanishing", "1", func(b bsd) int { return b.Rank }),
		part("rank", "The number of generators", "1", func(b bsd) int { return len(b.Gens) }),
		part("leading_coefficient", "The leading Taylor coefficient", "0.305999773834052", func(b bsd) real.Ball { return b.Leading }),
		part("omega", "The real period", "5.98691729246392", func(b bsd) real.Ball { return b.Omega }),
		part("regulator", "The regulator", "0.0511114082399688", func(b bsd) real.Ball { return b.Regulator }),
		part("tamagawa_product", "The product of the Tamagawa numbers", "1", func(b bsd) integer.Int { return b.Tamagawa }),
		part("torsion_order", "The order of the torsion", "1", func(b bsd) integer.Int { return b.Torsion }),
		part("sha", "The analytic order of Sha", "1", bsd.ShaOrder),
		{
			Name: "sha", Params: "E", Help: "The Tate–Shafarevich group of a curve over QQ, whose analytic order is an().",
			Example: sha9 + ">>> S\nthe Tate–Shafarevich group of y^2 + x*y = x^3 + x^2 - 1154*x - 15345", Func: func(E *elliptic.Curve) shaGroup { return shaGroup{rationalCurve(E)} },
		}, {
			Name: "an", Params: "S", Help: "The order of Sha that the BSD formula predicts, recognized numerically as a whole number.",
			Example: sha9 + ">>> S.an()\n9",
			Func: func(ctx context.Context, s shaGroup) (integer.Int, error) {
				return eval.Must(s.curve.BSD(ctx, nil, eval.Must(real.NewField(32)))).ShaOrder()
			},
		}, {
			Name: "an_numerical", Params: "S, prec=None", Help: "The order of Sha that the BSD formula predicts, as a real number.",
			Example: sha9 + ">>> S.an_numerical()\n9.00000000000000",
			Func: func(ctx context.Context, s shaGroup, bits Optional[int]) real.Ball {
				return eval.Must(s.curve.BSD(ctx, nil, fieldOfBits(bits))).Sha
			},
		}}
}

func showBSD(b *elliptic.BSD) display.Doc {
	analytic, algebraic, regulator := "proved", "proved, by Gross–Zagier and Kolyvagin", "proved"
	if b.Rank > 3 {
		analytic = "numerical; proved as an upper bound"
	} else if b.Rank > 1 {
		analytic = "proved, since a smaller one would be the rank"
	}
	if b.Rank > 1 {
		algebraic = "proved"
		if b.Group.Upper.Rank != b.Rank {
			algebraic, regulator = "proved as a lower bound", "of the points found"
		} else if len(b.Group.Assumptions) > 0 {
			algebraic, regulator = "assumes "+b.Group.Assumptions[0], "assumes "+b.Group.Assumptions[0]
		}
	}
	leading := "proved"
	if b.Rank > 3 {
		leading = "if the analytic rank is right"
	}
	sha := display.TeX("|Sha|", `|\text{Ш}|`)
	return display.Stack{
		display.Heading("The formula of Birch and Swinnerton-Dyer"),
		display.Join(display.TeX("E: ", `E\colon\ `), display.Math(b.Curve.Equation())),
		display.TeX("L^(r)(1)/r! = Omega * R * c * |Sha| / |T|^2", `\dfrac{L^{(r)}(E,1)}{r!} = \dfrac{\Omega \cdot R \cdot \prod_p c_p \cdot |\text{Ш}|}{|T|^2}`),
		display.Table{Header: display.Row("term", nil, "value", "status"), Align: "lcrl", Rows: [][]display.Formula{
			display.Row("analytic rank", display.Expr("r"), b.Rank, analytic),
			display.Row("rank", nil, len(b.Gens), algebraic),
			display.Row("leading coefficient", display.TeX("L^(r)(1)/r!", `L^{(r)}(E,1)/r!`), b.Leading, leading),
			display.Row("real period", display.TeX("Omega", `\Omega`), b.Omega, "proved"),
			display.Row("regulator", display.Expr("R"), b.Regulator, regulator),
			display.Row("Tamagawa product", display.TeX("c", `\prod_p c_p`), b.Tamagawa, "proved"),
			display.Row("torsion order", display.TeX("|T|", `|T|`), b.Torsion, "proved"),
		}, Footer: display.Row("analytic order of Sha", sha, b.Sha, "numerical: what the formula predicts")},
	}
}
