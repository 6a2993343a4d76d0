package textbook

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const maxModulus = 4096

// isLocallySoluble reports whether w² = g(u, v) has a p-adic point, or a real one if p is 0. The quartic g
// is even in u and has no repeated root.
func isLocallySoluble(ctx context.Context, g binary.Form, p integer.Int) bool {
	if p.IsZero() {
		return g[0].Sign() > 0 || g[4].Sign() > 0 || g[2].Sign() > 0 && g[2].Pow(2).Cmp(g[0].Mul(g[4]).MulInt(4)) > 0
	}
	return takesSquare(ctx, g, p) || takesSquare(ctx, onDisc(g.Turn(), integer.Int{}, p), p)
}

// onDisc returns f(centre + p·t).
func onDisc(f binary.Form, centre, p integer.Int) binary.Form {
	return f.Apply(binary.Matrix{{p, centre}, {{}, integer.New(1)}})
}

// takesSquare reports whether f(t, 1) is a square for some p-adic integer t. It splits a disc until the
// value has one class modulo squares on it, or Hensel's lemma gives a root.
func takesSquare(ctx context.Context, f binary.Form, p integer.Int) bool {
	work.Check(ctx)
	if f[0].IsZero() || binary.IsSquareAt(f[0], p) {
		return true
	}
	constant, _ := integer.Valuation(f[0], p)
	linear, higher := f[1:].Valuation(p), f[2:].Valuation(p)
	switch {
	case linear < higher && linear <= constant:
		return true
	case linear >= constant+3 || p.IsOdd() && linear > constant:
		return false
	case !p.IsOdd():
		return takesSquare(ctx, onDisc(f, integer.Int{}, p), p) || takesSquare(ctx, onDisc(f, integer.New(1), p), p)
	}
	content, one := min(constant, linear), integer.New(1)
	unit := f.Div(p.Pow(content))
	if content%2 == 0 && !isNonresidueTimesSquare(ctx, unit, p) {
		// Unless p is small, nearly half of all t will do.
		for t := one; t.Cmp(p) < 0; t = t.AddInt(1) {
			if integer.Kronecker(unit.At(t, one), p) > 0 {
				return true
			}
		}
	}
	return slices.ContainsFunc(unit.Roots(ctx, p), func(r binary.Root) bool {
		return !r.Z.IsZero() && takesSquare(ctx, onDisc(f, r.X, p), p)
	})
}

func isNonresidueTimesSquare(ctx context.Context, f binary.Form, p integer.Int) bool {
	k := work.Must(field.NewPrime(p))
	var coeffs []field.Element
	for _, c := range f {
		coeffs = append(coeffs, k.FromInt(c))
	}
	reduced := upoly.Trim(coeffs)
	for _, part := range upoly.Over(ctx, k).Squarefree(reduced) {
		if part.Exponent%2 == 1 {
			return false
		}
	}
	return integer.Kronecker(f[reduced.Degree()], p) < 0
}

// obstructingModulus returns the least power of p, up to maxModulus, modulo which g(u, v) is no square for
// coprime u and v. It returns 0 if there is none.
func obstructingModulus(g binary.Form, p integer.Int) int {
	prime, small := p.Int()
	if !small || prime == 0 {
		return 0
	}
	one := integer.New(1)
	for m := prime; m <= maxModulus; m *= prime {
		square := make([]bool, m)
		for w := range m {
			square[w*w%m] = true
		}
		soluble := false
		for t := 0; t < m && !soluble; t++ {
			soluble = square[g.At(integer.New(t), one).ModWord(uint64(m))] || square[g.At(one, integer.New(t)).ModWord(uint64(m))]
		}
		if !soluble {
			return m
		}
	}
	return 0
}
