package binary

import (
	"context"
	"iter"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Root is a point of the projective line modulo a prime: (X : 1), or (1 : 0) if Z is 0.
type Root struct{ X, Z integer.Int }

// Lattice returns the substitution whose image is the pairs that reduce to r modulo p.
func (r Root) Lattice(p integer.Int) Matrix {
	if r.Z.IsZero() {
		return Matrix{{{}, one}, {p.Neg(), {}}}
	}
	return Matrix{{p, r.X}, {{}, one}}
}

// Holds reports whether (x : z) reduces to r modulo p.
func (r Root) Holds(x, z, p integer.Int) bool { return p.Divides(x.Mul(r.Z).Sub(z.Mul(r.X))) }

// Multiplicity returns the multiplicity of r as a root of f modulo p.
func (f Form) Multiplicity(r Root, p integer.Int) int {
	g := f.Turn()
	if !r.Z.IsZero() {
		g = f.Shift(r.X)
	}
	return slices.IndexFunc(g, func(c integer.Int) bool { return !p.Divides(c) })
}

// Roots returns the distinct roots of f modulo a prime that does not divide all of its coefficients.
func (f Form) Roots(ctx context.Context, p integer.Int) (roots []Root) {
	if word, ok := p.Int64(); ok {
		for _, r := range wordRoots(ctx, f, uint64(word)) {
			roots = append(roots, Root{integer.FromUint64(r), one})
		}
	} else {
		k := work.Must(field.NewPrime(p))
		var g upoly.Poly
		for i, c := range f {
			if slices.ContainsFunc(f[i:], func(c integer.Int) bool { return !p.Divides(c) }) {
				g = append(g, k.FromInt(c))
			}
		}
		for _, r := range upoly.Over(ctx, k).Roots(g) {
			roots = append(roots, Root{r.(field.Residue).Lift(), one})
		}
	}
	if p.Divides(f[f.Degree()]) {
		roots = append(roots, Root{X: one})
	}
	return roots
}

func wordRoots(ctx context.Context, f Form, p uint64) (roots []uint64) {
	m := modp.New(p)
	g := f.Poly().Mod(m)
	if p > 3000 || len(g) < 3 && p > 50 || len(g) > 5 {
		return m.PolyRoots(ctx, g)
	}
	// A table of differences steps through all values.
	var d [5]uint64
	for i := range d {
		d[i] = m.PolyEval(g, uint64(i)%p)
	}
	for i := 1; i < len(d); i++ {
		for j := len(d) - 1; j >= i; j-- {
			d[j] = m.Sub(d[j], d[j-1])
		}
	}
	add := func(a, b uint64) uint64 { return min(a+b, a+b-p) }
	for x, a, b, c, e := uint64(0), d[0], d[1], d[2], d[3]; x < p; x++ {
		if a == 0 {
			roots = append(roots, x)
		}
		a, b, c, e = add(a, b), add(b, c), add(c, e), add(e, d[4])
	}
	return roots
}

// RealRoots returns the real roots of f(x, 1), times 2^bits and within a few units, in increasing order.
// Roots that are too close to tell apart at that precision may be missing.
func (f Form) RealRoots(ctx context.Context, bits uint) []integer.Int {
	roots, _ := f.landmarks(ctx, bits)
	return roots
}

// landmarks returns the real roots, and those of all the derivatives between two outer bounds.
func (f Form) landmarks(ctx context.Context, bits uint) (roots, all []integer.Int) {
	g, size := slices.Clone(f.Poly()), 0
	for i, c := range g[:g.Degree()] {
		size = max(size, (c.BitLen()-g.Lead().BitLen())/(g.Degree()-i)+1)
		g[i] = c.Lsh(bits * uint(g.Degree()-i))
	}
	bound := one.Lsh(uint(size) + 2 + bits)
	var visit func(g zpoly.Poly)
	visit = func(g zpoly.Poly) {
		if g.Degree() < 1 {
			return
		}
		visit(g.Derivative())
		roots = nil
		for i, high := range all[1:] {
			if low := all[i]; (g.Eval(low).Sign() > 0) != (g.Eval(high).Sign() > 0) {
				roots = append(roots, newton(ctx, g, low, high))
			}
		}
		all = append(all, roots...)
		slices.SortFunc(all, integer.Int.Cmp)
	}
	all = []integer.Int{bound.Neg(), bound}
	visit(g)
	return roots, all
}

// newton returns the root of g in an interval where g is monotone and bends one way. From the end at
// which g bends away from the axis, the steps do not overshoot.
func newton(ctx context.Context, g zpoly.Poly, low, high integer.Int) integer.Int {
	slope, x, end := g.Derivative(), low, high
	if g.Eval(high).Sign() == slope.Derivative().Eval(low.Add(high).Rsh(1)).Sign() {
		x, end = high, low
	}
	for direction := end.Cmp(x); ; {
		work.Check(ctx)
		d := slope.Eval(x)
		if d.IsZero() {
			return x
		}
		next := x.Sub(Nearest(g.Eval(x), d))
		if next.Cmp(x) != direction {
			return x
		}
		if x = next; end.Cmp(x) != direction || direction == 0 {
			return end
		}
	}
}

// Squares yields pairs (x, z), coprime to p, at which a form of even degree without repeated roots is a
// nonzero square in the p-adic numbers, or in the reals if p is 0. It tries the given number of pairs
// in each of the discs that close in on the roots of f, which is where the behaviour of f changes.
func (f Form) Squares(ctx context.Context, p integer.Int, tries int) iter.Seq2[integer.Int, integer.Int] {
	if p.IsZero() {
		return f.positives(ctx)
	}
	type disc struct {
		m      Matrix // x runs over the p-adic integers, and z is 1
		simple int    // how many discs before it held a simple root
	}
	return func(yield func(x, z integer.Int) bool) {
		const batch = 8
		discs := []disc{{m: Identity()}, {m: Root{X: one}.Lattice(p)}}
		for start := 0; start < tries; start += batch {
			for i := 0; i < len(discs); i++ {
				work.Check(ctx)
				d := discs[i]
				for t := range batch {
					if x, z := d.m.At(integer.New(start+t), one); IsSquareAt(f.At(x, z), p) && !yield(x, z) {
						return
					}
				}
				if start > 0 || d.simple > 2 {
					continue
				}
				g := f.Apply(d.m)
				g = g.Div(p.Pow(g.Valuation(p)))
				for _, r := range g.Roots(ctx, p) {
					if !r.Z.IsZero() {
						discs = append(discs, disc{d.m.Mul(r.Lattice(p)), d.simple + 2 - min(2, g.Multiplicity(r, p))})
					}
				}
			}
		}
	}
}

// positives yields pairs at which f is positive, near its extrema, until the precision is hopeless.
func (f Form) positives(ctx context.Context) iter.Seq2[integer.Int, integer.Int] {
	return func(yield func(x, z integer.Int) bool) {
		for bits := 2; bits < 16*f.Poly().BitLen()+64; bits *= 2 {
			_, marks := f.landmarks(ctx, uint(bits))
			z := one.Lsh(uint(bits))
			for _, mark := range marks {
				for _, x := range []integer.Int{mark, mark.AddInt(1)} {
					if f.At(x, z).Sign() > 0 && !yield(x, z) {
						return
					}
				}
			}
		}
	}
}

// SquareClass returns the class of n ≠ 0 modulo squares in the p-adic numbers, or in the reals if p is 0,
// as bits that add when numbers multiply.
func SquareClass(n, p integer.Int) uint64 {
	if p.IsZero() {
		return uint64(1-n.Sign()) / 2
	}
	v, unit := integer.Valuation(n, p)
	if p.IsOdd() {
		return uint64(v&1 | (1 - integer.Kronecker(unit, p)))
	}
	return uint64(v&1) | unit.ModWord(8)&6
}

// IsSquareAt reports whether n is a nonzero square in the p-adic numbers, or in the reals if p is 0.
func IsSquareAt(n, p integer.Int) bool { return !n.IsZero() && SquareClass(n, p) == 0 }
