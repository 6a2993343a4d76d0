package schreyer

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/free"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Resolve returns Schreyer's resolution of the quotient by the submodule of b, with at most so many maps.
func Resolve(ctx context.Context, b *free.Basis, length int) free.Complex {
	f, r := newFrame(ctx, b.Module(), b.Terms(ctx)), b.Module().Ring
	f.levels = f.levels[:min(len(f.levels)-1, length)+1]
	for i := 1; i < len(f.levels); i++ {
		if rows, cols := len(f.levels[i-1].degrees), len(f.levels[i].degrees); rows*cols > matrix.MaxEntries {
			work.Failf(algebra.ErrTooLarge, "a map of the resolution is a %d × %d matrix; betti does without the maps", rows, cols)
		}
	}
	if prime, p, ok := field.WordPrime(r.Base()); ok && p < simd.NarrowLimit {
		return resolve(ctx, f, r, words[uint32]{prime, modp.New(p), simd.NewNarrow(p)}, 1)
	}
	return resolve(ctx, f, r, exact{r.Base()}, r.Base().One())
}

func resolve[C any](ctx context.Context, f *frame, r *poly.Ring, k arithmetic[C], unit C) free.Complex {
	c := free.Complex{Modules: []free.Module{{Ring: r, Degrees: f.levels[0].degrees}}}
	images := firstLevel(ctx, f, k)
	for i := 1; i < len(f.levels); i++ {
		work.Report(ctx, "free resolution", i, len(f.levels))
		if i > 1 {
			syzygies := make([]vector[C], len(f.levels[i].leads))
			degrees, elements := f.levels[i].byDegree()
			for _, d := range degrees {
				fill(ctx, f, k, i, elements[d], false, images, syzygies, unit)
			}
			images = syzygies
		}
		columns := make([]free.Vector, len(images))
		for j, v := range images {
			work.Check(ctx)
			columns[j] = c.Modules[i-1].FromTerms(len(v.terms), func(at int) free.Term {
				return free.Term{Coeff: k.element(v.coeffs[at]), Monomial: f.list[v.terms[at].monomial], Component: int(v.terms[at].element)}
			})
		}
		c.Modules, c.Maps = append(c.Modules, free.Module{Ring: r, Degrees: f.levels[i].degrees}), append(c.Maps, columns)
	}
	return c
}
