package f4

import (
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// plainRoute reports whether one run of the engine in r is known to be the best route. It also returns
// opt without what does not apply to gens.
func plainRoute[C any](r *ring, gens []Poly[C], opt Options) (Options, bool) {
	homogeneous := isHomogeneous(r, gens)
	if opt.Truncate && !homogeneous {
		work.Rejectf("a degree bound needs homogeneous generators")
	}
	if r.Module || !homogeneous {
		opt.Hilbert = nil
	}
	if len(gens) <= 1 || opt.Truncate || len(opt.Hilbert) > 0 || homogeneous && (r.graded || r.Module) {
		return opt, true
	}
	return opt, (r.Module || r.Order.Is(monomial.DegRevLex)) && r.unweighted().graded
}

// basis returns the reduced basis of nonzero generators, by the route that suits the order.
func (s *session[W]) basis(r *ring, gens []Poly[W], opt Options) []Poly[W] {
	opt, plain := plainRoute(r, gens, opt)
	if plain {
		return s.f4(r, gens, opt)
	}
	// Weights that the input does not respect are a poor measure of progress.
	via := r
	if !isHomogeneous(r, gens) {
		via = r.unweighted()
	}
	direct := route[W]{1, func(s *session[W]) []Poly[W] { return s.f4(r, gens, opt) }}
	if r.graded {
		direct.share = 3
	}
	if opt.Eliminate < 2 || r.Module {
		return s.race(direct, route[W]{3, func(s *session[W]) []Poly[W] { return s.convert(via, gens, opt) }})
	}
	return s.race(direct,
		route[W]{2, func(s *session[W]) []Poly[W] {
			quick := r.eliminating(opt.Eliminate)
			return s.f4(quick, s.reorder(quick, gens), opt)
		}},
		route[W]{4, func(s *session[W]) []Poly[W] { return s.convert(via.eliminating(opt.Eliminate), gens, opt) }},
	)
}

// convert computes the basis for the easiest order, and from it the one for r: by linear algebra if the
// quotient is finite, and otherwise by a homogeneous computation whose Hilbert series is known.
func (s *session[W]) convert(r *ring, gens []Poly[W], opt Options) []Poly[W] {
	easy := r.easiest()
	first := s.f4(easy, s.reorder(easy, gens), Options{})
	if !r.Module {
		if q := newStairs(s.ctx, easy, first, maxFGLM); q != nil {
			return s.changeOrder(q, r, first, opt)
		}
		// Homogenizing a basis for a graded order gives a basis, with the same leading monomials.
		opt.Hilbert = staircase.Numerator(s.ctx, Leads(first), r.Weights)
	}
	first = s.reorder(r, first)
	if isHomogeneous(r, first) {
		return s.f4(r, first, opt)
	}
	homogeneous := s.f4(r.homogenized(), homogenize(r, first), Options{Hilbert: opt.Hilbert, Eliminate: opt.Eliminate})
	return s.reduceBasis(r, dehomogenize(r, homogeneous), opt)
}

// reorder sorts the terms of polys for r.
func (s *session[W]) reorder(r *ring, polys []Poly[W]) []Poly[W] {
	sorted, sources := sortTerms(s.ctx, r, polys)
	if s.learning {
		s.plan = append(s.plan, func(_ *lanes, in [][]vector) [][]vector {
			out := make([][]vector, len(in))
			for i := range in {
				out[i] = pick(in[i], sources[i])
			}
			return out
		})
	}
	return sorted
}
