package elliptic

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/descent"
	"github.com/bezout-cas/bezout/algebra/internal/ec/reduction"
	"github.com/bezout-cas/bezout/algebra/internal/gf2"
	"github.com/bezout-cas/bezout/algebra/internal/pointsearch"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func (e *Curve) badPrimes(ctx context.Context) []integer.Int {
	return mapped(e.badReduction(ctx), func(l reduction.Local) integer.Int { return l.Prime })
}

func (e *Curve) descent(ctx context.Context) *descent.Curve {
	return descent.New(ctx, e.minimal(ctx).Model, e.badPrimes(ctx))
}

// descentWithin is [Curve.descent], but unwinds if the effort does not factor the discriminant.
func (e *Curve) descentWithin(ctx context.Context, n effort) *descent.Curve {
	if left := e.factorWithin(ctx, n); !left.IsOne() {
		work.Failf(algebra.ErrOutOfReach, "%s; a larger effort may split it", unfactored(left))
	}
	return e.descent(ctx)
}

// selmer returns the 2-Selmer group, or nil if it is beyond the effort. One that rests on GRH is kept
// for the default effort only, since a larger one may prove it.
func (e *Curve) selmer(ctx context.Context, curve *descent.Curve, n effort) *descent.Selmer {
	limits := n.field(curve.FieldDiscriminant())
	if s, ok := e.ranks.selmer.Peek(); ok && (!s.GRH || n == 1) {
		return s
	}
	s := curve.Selmer(ctx, work.Must(e.RootNumber(ctx)), limits)
	if s != nil {
		e.ranks.selmer.Set(s)
	}
	return s
}

func tooLargeField(curve *descent.Curve) string {
	return fmt.Sprintf("the cubic field of the 2-descent has a discriminant of %d digits, too large for this effort",
		curve.FieldDiscriminant().DigitCount(integer.New(10)))
}

func (e *Curve) selmerWithin(ctx context.Context, n effort) *descent.Selmer {
	curve := e.descentWithin(ctx, n)
	s := e.selmer(ctx, curve, n)
	if s == nil {
		work.Failf(algebra.ErrOutOfReach, "%s", tooLargeField(curve))
	}
	return s
}

func assumptions(grh bool) []string {
	if grh {
		return []string{"GRH"}
	}
	return nil
}

// SelmerRank returns the dimension of the 2-Selmer group of a curve over ℚ, which counts the rational
// points of order 2, and the conjectures that it rests on. The effort is as in [MordellWeilOptions].
func (e *Curve) SelmerRank(ctx context.Context, effort int) (rank int, assumed []string, err error) {
	defer work.Catch(&err)
	s := e.selmerWithin(ctx, newEffort(effort))
	return s.Rank(), assumptions(s.GRH), nil
}

// TwoDescent is the 2-Selmer group of a curve over ℚ with its Cassels–Tate pairing.
type TwoDescent struct {
	Curve       *Curve
	Coverings   []Covering // a basis of the group
	Pairing     [][]int    // on that basis, with entries 0 and 1
	PairingRank int
	TorsionRank int // the dimension of the rational points of order 2
	Assumptions []string
}

// Covering is a minimal and reduced curve y² = Quartic(x) that has points over every completion of ℚ.
type Covering struct {
	Quartic *poly.Poly
	Points  []Point // the image of one of its rational points, if a short search found any
}

// Bound returns the upper bound for the rank.
func (d *TwoDescent) Bound() int { return len(d.Coverings) - d.TorsionRank - d.PairingRank }

// TwoDescent returns the 2-descent on a curve over ℚ. The effort is as in [MordellWeilOptions].
func (e *Curve) TwoDescent(ctx context.Context, effort int) (_ *TwoDescent, err error) {
	defer work.Catch(&err)
	s, w := e.selmerWithin(ctx, newEffort(effort)), e.minimal(ctx)
	// The basis starts with the classes of torsion, and ends with those that the pairing rules out.
	kernel := gf2.Kernel(s.Pairing(ctx, s.Basis()))
	basis := descent.Beyond(nil, slices.Concat(s.Classes(w.torsionPoints(ctx).Generators), kernel, s.Basis()))
	d := &TwoDescent{Curve: e, PairingRank: s.Rank() - len(kernel), TorsionRank: s.TorsionRank(), Assumptions: assumptions(s.GRH)}
	for i, row := range s.Pairing(ctx, basis) {
		entries := make([]int, len(basis))
		for j := range row.Ones() {
			entries[j] = 1
		}
		c := s.Covering(ctx, basis[i])
		found, _ := c.Search(ctx, 20)
		quartic := poly.Over(field.QQ, "x").FromDense(0, mapped(c.G.Poly(), func(n integer.Int) field.Element { return n.Rat() }))
		d.Coverings, d.Pairing = append(d.Coverings, Covering{quartic, w.upAll(found[:min(1, len(found))])}), append(d.Pairing, entries)
	}
	return d, nil
}

// IsogenyDescent is the descent by a 2-isogeny: on a model of the curve, and then on the isogenous curve.
type IsogenyDescent struct {
	Curve *Curve
	Sides [2]IsogenySide
}

// IsogenySide is the descent on y² = x·(x² + A·x + B), where x modulo squares is a divisor of B.
type IsogenySide struct {
	A, B     integer.Int
	Selmer   []integer.Int // a basis of the divisors whose quartics have points over every completion
	Divisors []Divisor     // all the squarefree ones, by size; if there are over 256, only the basis
}

// Divisor is the curve w² = D·u⁴ + A·u²v² + (B/D)·v⁴ of a divisor D of B.
type Divisor struct {
	D            integer.Int
	Quartic      *poly.Poly    // in u and v
	Obstructions []integer.Int // the primes at which it has no point, and 0 for the reals
	Solution     []integer.Int // u, v and w, if a short search found any
}

// Bound returns the upper bound for the rank.
func (d *IsogenyDescent) Bound() int { return len(d.Sides[0].Selmer) + len(d.Sides[1].Selmer) - 2 }

// IsogenyDescent returns the descent by 2-isogeny on a curve over ℚ with a rational point of order 2.
// Of three such points it takes the first that gives the best bound.
func (e *Curve) IsogenyDescent(ctx context.Context, effort int) (_ *IsogenyDescent, err error) {
	defer work.Catch(&err)
	if len(e.integral(ctx).torsionPoints(ctx).Points)%2 == 1 {
		work.Rejectf("a descent by 2-isogeny needs a rational point of order 2, and this curve has none")
	}
	best := slices.MinFunc(e.descentWithin(ctx, newEffort(effort)).Isogenies(), func(a, b descent.Isogeny) int { return a.Bound() - b.Bound() })
	return &IsogenyDescent{e, [2]IsogenySide{isogenySide(ctx, best[0]), isogenySide(ctx, best[1])}}, nil
}

func isogenySide(ctx context.Context, side descent.Side) IsogenySide {
	divisors := side.Selmer
	if len(side.Generators) <= 8 {
		divisors = []integer.Int{integer.New(1)}
		for _, g := range side.Generators {
			divisors = append(divisors, mapped(divisors, g.Mul)...)
		}
		slices.SortStableFunc(divisors, func(a, b integer.Int) int { return a.Abs().Cmp(b.Abs()) })
	}
	return IsogenySide{side.A, side.B, side.Selmer, mapped(divisors, func(d integer.Int) Divisor {
		g, r := []integer.Int{side.B.Div(d), {}, side.A, {}, d}, poly.Over(field.QQ, "u", "v")
		row := Divisor{D: d, Quartic: r.Zero().(*poly.Poly), Obstructions: side.Obstructions(d)}
		for i, c := range g {
			row.Quartic = row.Quartic.Add(r.Term(c.Rat(), monomial.Monomial{int32(i), int32(4 - i)}))
		}
		if len(row.Obstructions) == 0 {
			if found := pointsearch.Search(ctx, g, pointsearch.Box{}, pointsearch.Height(300)); len(found) > 0 {
				row.Solution = []integer.Int{integer.New(found[0].A).Abs(), integer.New(found[0].B), found[0].Y}
			}
		}
		return row
	})}
}
