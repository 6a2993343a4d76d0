package module

import (
	"context"
	"fmt"
	"math"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/free"
	"github.com/bezout-cas/bezout/algebra/internal/schreyer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Resolution is a free resolution F₀ ← F₁ ← …, or the beginning of one.
type Resolution struct {
	module   *Module
	degrees  [][]int
	complete bool
	// The degrees of a minimal resolution are much cheaper than its maps, which wait until they are asked for.
	complex work.Cache[free.Complex]
}

func (m *Module) resolutionOf(c free.Complex, length int) *Resolution {
	r := &Resolution{module: m, complete: len(c.Maps) <= length}
	if !r.complete {
		c = free.Complex{Modules: c.Modules[:length+1], Maps: c.Maps[:length]}
	}
	for _, f := range c.Modules {
		r.degrees = append(r.degrees, f.Degrees)
	}
	r.complex.Set(c)
	return r
}

// limit returns the number of maps to compute. Over a polynomial ring there are no more than the default.
func (m *Module) limit(length int) int {
	if length < 0 {
		return m.cover.NumVars() + 1
	}
	return min(length, math.MaxInt32)
}

// Resolution returns a free resolution, which is minimal if m is graded. It has at most length maps. A
// negative length means all of them, or over a quotient ring, where there may be no end, one more than
// there are variables.
func (m *Module) Resolution(ctx context.Context, length int) (_ *Resolution, err error) {
	defer work.Catch(&err)
	length = m.limit(length)
	if len(m.modulus) > 0 || !m.IsGraded() {
		return m.resolutionOf(m.resolve(ctx, length+1), length), nil
	}
	b := m.bettiTable(ctx, true)
	r := &Resolution{module: m, complete: b.Length() <= length}
	for i := range max(0, min(b.Length(), length)) + 1 {
		r.degrees = append(r.degrees, b.degrees(i))
	}
	return r, nil
}

// SchreyerResolution returns the resolution in which each map is a Gröbner basis of the kernel of the one
// before. It is seldom minimal. The ring must be a polynomial ring, and length is as for [Module.Resolution].
func (m *Module) SchreyerResolution(ctx context.Context, length int) (_ *Resolution, err error) {
	defer work.Catch(&err)
	if len(m.modulus) > 0 {
		work.Rejectf("Schreyer's resolution needs a polynomial ring, not a quotient of one")
	}
	p, length := m.presentation(ctx), m.limit(length)
	basis := p.relationBasis
	if m.isGlobal() {
		basis = func(ctx context.Context) *free.Basis { return p.spanBasis(ctx, false) }
	}
	return m.resolutionOf(schreyer.Resolve(ctx, basis(ctx), length+1), length), nil
}

// resolve returns a resolution that is minimal if m is graded, with at least so many maps unless it ends.
func (m *Module) resolve(ctx context.Context, length int) free.Complex {
	if len(m.modulus) == 0 {
		return m.resolution.Get(func() free.Complex {
			c := schreyer.Resolve(ctx, m.presentation(ctx).relationBasis(ctx), math.MaxInt).Prune(ctx)
			for len(c.Maps) > 0 && len(c.Maps[len(c.Maps)-1]) == 0 {
				c = free.Complex{Modules: c.Modules[:len(c.Maps)], Maps: c.Maps[:len(c.Maps)-1]}
			}
			return c
		})
	}
	p := m.prune(ctx)
	c := free.Complex{Modules: []free.Module{p.ambient}}
	for f, columns := p.ambient, p.relations; len(columns) > 0; f, columns = f.Source(columns), m.syzygies(ctx, f, columns, nil) {
		work.Report(ctx, "free resolution", len(c.Maps), length)
		if c.Modules, c.Maps = append(c.Modules, f.Source(columns)), append(c.Maps, columns); len(c.Maps) >= length {
			break
		}
	}
	return c
}

// Module returns the module that r resolves.
func (r *Resolution) Module() *Module { return r.module }

// Length returns the number of maps.
func (r *Resolution) Length() int { return len(r.degrees) - 1 }

// IsComplete reports whether the last map is injective, so that nothing has been cut off.
func (r *Resolution) IsComplete() bool { return r.complete }

// Degrees returns the degrees of the basis of Fᵢ.
func (r *Resolution) Degrees(i int) ([]int, error) {
	switch {
	case i > r.Length() && !r.complete:
		return nil, fmt.Errorf("the resolution was computed only as far as step %d", r.Length())
	case i < 0 || i > r.Length():
		return []int{}, nil
	}
	return append([]int{}, r.degrees[i]...), nil
}

// Differential returns the map from Fᵢ to Fᵢ₋₁.
func (r *Resolution) Differential(ctx context.Context, i int) (_ *Map, err error) {
	defer work.Catch(&err)
	m := r.module
	f := &Map{source: work.Must(Free(ctx, m.ring, work.Must(r.Degrees(i)))), target: work.Must(Free(ctx, m.ring, work.Must(r.Degrees(i-1))))}
	if i < 1 || i > r.Length() {
		f.coeffs = make([]free.Vector, len(f.source.gens))
		return f, nil
	}
	c := r.complex.Get(func() free.Complex { return m.resolve(ctx, r.Length()) })
	if len(c.Maps) < i || len(c.Maps[i-1]) != len(r.degrees[i]) {
		work.Failf(algebra.ErrSelfCheck, "the minimal resolution does not match the Betti numbers")
	}
	f.source, f.target, f.coeffs = m.cokernel(c.Modules[i], nil), m.cokernel(c.Modules[i-1], nil), c.Maps[i-1]
	return f, nil
}

// Betti returns the table of the degrees in r, which must be graded.
func (r *Resolution) Betti() (_ *Betti, err error) {
	defer work.Catch(&err)
	r.module.requireGraded("a Betti table")
	b := &Betti{numbers: map[schreyer.Cell]int{}, cut: !r.complete}
	for i, degrees := range r.degrees {
		for _, d := range degrees {
			b.numbers[schreyer.Cell{Level: i, Degree: d}]++
		}
	}
	return b, nil
}
