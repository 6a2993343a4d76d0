package command

import (
	"context"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// A kodairaSymbol is the type of a special fibre, such as I5 or III*.
type kodairaSymbol struct{ name string }

func (k kodairaSymbol) String() string { return k.name }

// A badReduction is the local data at all bad primes.
type badReduction struct{ primes []elliptic.LocalData }

func (b badReduction) listed() []Value { return valuesOf(b.primes) }

const curve11 = ">>> E = EllipticCurve([0, -1, 1, -10, -20])\n"

func init() {
	register(Topic{
		Name: ellipticTopic, Title: ellipticTitle,
		Classes: []AnyClass{Class[kodairaSymbol]{
			Name: "Kodaira symbol", Show: func(k kodairaSymbol) display.Doc { return showKodaira(k.name) },
			Hash: kodairaSymbol.String,
			Equal: func(k kodairaSymbol, other Value) bool {
				name, isText := other.(string)
				symbol, isSymbol := other.(kodairaSymbol)
				return isText && name == k.name || isSymbol && symbol == k
			},
		}, Class[elliptic.LocalData]{
			Name: "local data", Show: func(l elliptic.LocalData) display.Doc { return showLocalData(l) },
		}, Class[badReduction]{
			Name: "table of local data",
			Show: func(b badReduction) display.Doc { return showLocalData(b.primes...) },
		}},
		Commands: slices.Concat(reductionCommands(), localDataCommands(), coefficientCommands()),
	})
}

func reductionCommands() []Command {
	return []Command{{
		Name: "conductor", Params: "E", Help: "The conductor of a curve over QQ. It factors the discriminant.",
		Example: curve11 + ">>> E.conductor()\n11", Func: withContext((*elliptic.Curve).Conductor),
	}, {
		Name: "local_data", Aliases: []string{"local_information"}, Params: "E, p=None",
		Help:    "The result of Tate's algorithm at p, or a table with a row for each bad prime, which lists as those rows.",
		Example: ">>> EllipticCurve([-25, 0]).local_data()\nprime  reduction  Kodaira symbol  v(N)  v(disc)  Tamagawa number  root number\n-----------------------------------------------------------------------------\n    2  additive        III           5        6                2            1\n    5  additive        I0*           2        6                4            1",
		Func: func(ctx context.Context, E *elliptic.Curve, p Optional[integer.Int]) Value {
			if p.OK {
				return eval.Must(E.LocalData(ctx, p.Value))
			}
			return badReduction{eval.Must(E.BadReduction(ctx))}
		},
	}, {
		Name: "bad_primes", Params: "E", Help: "The primes of bad reduction.", Example: curve11 + ">>> E.bad_primes()\n[11]",
		Func: atBadPrimes(func(l elliptic.LocalData) integer.Int { return l.Prime }),
	}, {
		Name: "tamagawa_numbers", Params: "E", Help: "The Tamagawa numbers at the bad primes.",
		Example: curve11 + ">>> E.tamagawa_numbers()\n[5]", Func: atBadPrimes(func(l elliptic.LocalData) int { return l.Tamagawa }),
	}, {
		Name: "tamagawa_product", Aliases: []string{"tamagawa_product_bsd"}, Params: "E", Help: "The product of the Tamagawa numbers.",
		Example: curve11 + ">>> E.tamagawa_product()\n5", Func: withContext((*elliptic.Curve).TamagawaProduct),
	}, {
		Name: "root_number", Params: "E, p=None", Help: "The sign of the functional equation, or the local root number at p.",
		Example: curve11 + ">>> E.root_number(), E.root_number(11)\n(1, -1)",
		Func: func(ctx context.Context, E *elliptic.Curve, p Optional[integer.Int]) (int, error) {
			if p.OK {
				return eval.Must(E.LocalData(ctx, p.Value)).Root, nil
			}
			return E.RootNumber(ctx)
		},
	}, {
		Name: "is_semistable", Params: "E", Help: "Whether the reduction is nowhere additive.", Example: curve11 + ">>> E.is_semistable()\nTrue",
		Func: func(ctx context.Context, E *elliptic.Curve) bool {
			return !slices.ContainsFunc(eval.Must(E.BadReduction(ctx)), func(l elliptic.LocalData) bool { return l.Conductor > 1 })
		},
	}, {
		Name: "reduction", Params: "E, p", Help: "A curve over QQ modulo a prime of good reduction.",
		Example: curve11 + ">>> E.reduction(7)\nEllipticCurve(GF(7), [0, 6, 1, 4, 1])", Func: withContextAnd((*elliptic.Curve).Reduction),
	}, {
		Name: "reduction", Params: "P, p", Help: "A point over QQ modulo a prime of good reduction.",
		Example: curve11 + ">>> E(16, 60).reduction(7)\n(2 : 4 : 1)", Func: withContextAnd(elliptic.Point.Reduction),
	}, {
		Name: "is_supersingular", Params: "E, p", Help: "Whether a curve over QQ has good, supersingular reduction at p.",
		Example: curve11 + ">>> E.is_supersingular(19)\nTrue",
		Func: func(ctx context.Context, E *elliptic.Curve, p integer.Int) bool {
			return eval.Must(E.LocalData(ctx, p)).Conductor == 0 && p.Divides(eval.Must(E.Ap(ctx, p)))
		},
	}, {
		Name: "is_ordinary", Params: "E, p", Help: "Whether p does not divide the coefficient a_p of a curve over QQ.",
		Example: curve11 + ">>> E.is_ordinary(19)\nFalse",
		Func: func(ctx context.Context, E *elliptic.Curve, p integer.Int) bool {
			return !p.Divides(eval.Must(E.Ap(ctx, p)))
		},
	}}
}

// localDataCommands declares each part of the local data twice: for a curve and a prime, and for the data.
func localDataCommands() (commands []Command) {
	type local = elliptic.LocalData
	for _, part := range []struct {
		names, help, at11 string
		read              func(local) Value
	}{
		{"kodaira_symbol kodaira_type", "The Kodaira symbol", "I5", func(l local) Value { return kodairaSymbol{l.Kodaira} }},
		{"tamagawa_number", "The Tamagawa number", "5", func(l local) Value { return eval.Int(l.Tamagawa) }},
		{"conductor_valuation", "The exponent of the conductor", "1", func(l local) Value { return eval.Int(l.Conductor) }},
		{"discriminant_valuation", "The exponent of the minimal discriminant", "5", func(l local) Value { return eval.Int(l.Valuation) }},
		{"has_good_reduction is_good", "Whether the reduction is good", "False", func(l local) Value { return l.Conductor == 0 }},
		{"has_bad_reduction", "Whether the reduction is bad", "True", func(l local) Value { return l.Conductor > 0 }},
		{"has_additive_reduction", "Whether the reduction is additive", "False", func(l local) Value { return l.Conductor > 1 }},
		{"has_multiplicative_reduction", "Whether the reduction is multiplicative", "True", func(l local) Value { return l.Conductor == 1 }},
		{"has_split_multiplicative_reduction", "Whether the reduction is split multiplicative", "True", func(l local) Value { return l.Split > 0 }},
		{"has_nonsplit_multiplicative_reduction", "Whether the reduction is non-split multiplicative", "False", func(l local) Value { return l.Split < 0 }},
	} {
		names := strings.Fields(part.names)
		commands = append(commands, Command{
			Name: names[0], Aliases: names[1:], Params: "E, p", Help: part.help + " at p.",
			Example: curve11 + ">>> E." + names[0] + "(11)\n" + part.at11,
			Func: func(ctx context.Context, E *elliptic.Curve, p integer.Int) Value {
				return part.read(eval.Must(E.LocalData(ctx, p)))
			},
		}, Command{
			Name: names[0], Aliases: names[1:], Params: "data", Help: part.help + ", from local data.",
			Example: curve11 + ">>> E.local_data(11)." + names[0] + "()\n" + part.at11, Func: part.read,
		})
	}
	return append(commands, Command{
		Name: "prime", Params: "data", MethodOnly: true, Help: "The prime of local data.",
		Example: curve11 + ">>> E.local_data()[0].prime()\n11", Func: func(l local) integer.Int { return l.Prime },
	}, Command{
		Name: "root_number", Params: "data", Help: "The local root number, from local data.",
		Example: curve11 + ">>> E.local_data(11).root_number()\n-1", Func: func(l local) int { return l.Root },
	}, Command{
		Name: "bad_reduction_type", Params: "data",
		Help:    "1 for split and -1 for non-split multiplicative reduction, 0 for additive, and None for good reduction.",
		Example: curve11 + ">>> E.local_data(11).bad_reduction_type()\n1",
		Func:    func(l local) Optional[int] { return Optional[int]{l.Split, l.Conductor > 0} },
	})
}

func coefficientCommands() []Command {
	return []Command{{
		Name: "ap", Params: "E, p", Help: "The coefficient of the L-series at a prime: the trace of Frobenius, if the reduction is good.",
		Example: curve11 + ">>> E.ap(10^9 + 7)\n-1962", Func: withContextAnd((*elliptic.Curve).Ap),
	}, {
		Name: "an", Params: "E, n", Help: "The n-th coefficient of the L-series.",
		Example: curve11 + ">>> E.an(1000)\n0", Func: withContextAnd((*elliptic.Curve).An),
	}, {
		Name: "aplist", Params: "E, n", Help: "The coefficients of the L-series at the primes up to n.",
		Example: curve11 + ">>> E.aplist(20)\n[-2, -1, 1, -2, 1, 4, -2, 0]", Func: withContextAnd((*elliptic.Curve).ApList),
	}, {
		Name: "anlist", Params: "E, n", Help: "The coefficients of the L-series, from number 0, which is 0, to number n.",
		Example: curve11 + ">>> E.anlist(10)\n[0, 1, -2, -1, 2, 1, 2, -2, 0, -2, -2]", Func: withContextAnd((*elliptic.Curve).AnList),
	}, {
		Name: "Np", Params: "E, p", Help: "The number of points of the minimal model modulo p, a singular one included.",
		Example: curve11 + ">>> E.Np(7)\n10",
		Func: func(ctx context.Context, E *elliptic.Curve, p integer.Int) integer.Int {
			return p.AddInt(1).Sub(eval.Must(E.Ap(ctx, p)))
		},
	}}
}

func atBadPrimes[T any](read func(elliptic.LocalData) T) func(context.Context, *elliptic.Curve) []T {
	return func(ctx context.Context, E *elliptic.Curve) (parts []T) {
		for _, l := range eval.Must(E.BadReduction(ctx)) {
			parts = append(parts, read(l))
		}
		return parts
	}
}

// showKodaira typesets a symbol such as I2*.
func showKodaira(name string) display.Formula {
	plain, starred := strings.CutSuffix(name, "*")
	letters := strings.TrimRight(plain, "0123456789")
	latex := `\mathrm{` + letters + `}_{` + plain[len(letters):] + `}`
	if starred {
		latex += `^{*}`
	}
	return display.TeX(name, latex)
}

func showLocalData(primes ...elliptic.LocalData) display.Doc {
	t := display.Table{
		Header: display.Row("prime", "reduction", "Kodaira symbol", display.TeX("v(N)", `v(N)`), display.TeX("v(disc)", `v(\Delta)`), "Tamagawa number", "root number"),
		Align:  "rlcrrrr",
	}
	for _, l := range primes {
		kind := []string{"non-split", "additive", "split"}[l.Split+1]
		if l.Conductor == 0 {
			kind = "good"
		}
		t.Rows = append(t.Rows, display.Row(l.Prime, kind, showKodaira(l.Kodaira), l.Conductor, l.Valuation, l.Tamagawa, l.Root))
	}
	return t
}
