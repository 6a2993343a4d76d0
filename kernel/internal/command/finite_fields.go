package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "fields", Title: "Fields",
		Classes: []AnyClass{
			Class[field.Finite]{Name: "finite field", Len: field.Finite.Order, Items: finiteFieldItems},
			Class[field.Residue]{Name: "residue", Compare: compareElements},
		},
		Commands: []Command{{
			Name: "GF", Aliases: []string{"FiniteField"}, Params: "q", FunctionOnly: true,
			Help:    "The finite field with q elements.",
			Example: ">>> k = GF(7)\n>>> k(3)^-1\n5",
			Func:    func(_ context.Context, q integer.Int) (field.Ring, error) { return field.NewPrime(q) },
		}, {
			Name: "Zmod", Aliases: []string{"Integers", "IntegerModRing"}, Params: "p=None", FunctionOnly: true,
			Help:    "The integers modulo p, which must be prime; with no p, the integers.",
			Example: ">>> Zmod(7)\nGF(7)",
			Func: func(p Optional[integer.Int]) (field.Ring, error) {
				if !p.OK {
					return field.ZZ, nil
				}
				return field.NewPrime(p.Value)
			},
		}, {
			Name: "Mod", Aliases: []string{"mod"}, Params: "a, p", FunctionOnly: true,
			Help:    "The residue of a modulo a prime p. For any other modulus use `%`, `power_mod` and `inverse_mod`.",
			Example: ">>> Mod(3, 7)^6\n1",
			Func: func(a integer.Rat, p integer.Int) (field.Element, error) {
				return field.Into(eval.Must(field.NewPrime(p)), a)
			},
		}, {
			Name: "order", Aliases: []string{"cardinality"}, Params: "k",
			Help: "The number of elements of a finite field.", Example: ">>> GF(7).order()\n7",
			Func: field.Finite.Order,
		}, {
			Name: "degree", Params: "k",
			Help: "The degree of a finite field over its prime field.", Example: ">>> GF(7).degree()\n1",
			Func: field.Finite.Degree,
		}, {
			Name: "lift", Params: "a",
			Help: "The integer in [0, p) that a residue stands for.", Example: ">>> GF(7)(-1).lift()\n6",
			Func: field.Residue.Lift,
		}, {
			Name: "lift_centered", Params: "a",
			Help: "The integer in (-p/2, p/2] that a residue stands for.", Example: ">>> GF(7)(6).lift_centered()\n-1",
			Func: field.Residue.LiftCentered,
		}},
	})
}

func finiteFieldItems(k field.Finite) *eval.Iterator {
	next := integer.New(0)
	return eval.NewIterator("iterator", func(*eval.Thread) Value {
		if next.Equal(k.Order()) {
			return nil
		}
		a := k.At(next)
		next = next.AddInt(1)
		return a
	})
}

func compareElements(a, b field.Element) (int, error) {
	k, images, err := field.Unify(a, b)
	if err != nil {
		return 0, err
	}
	return field.Compare(k, images[0], images[1]), nil
}
