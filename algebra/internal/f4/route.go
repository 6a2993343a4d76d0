package f4

import (
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// basis returns the reduced basis of nonzero generators, by the route that suits the order.
func (s *session[W]) basis(r *ring, gens []Poly[W], opt Options) []Poly[W] {
	if opt.Truncate && !isHomogeneous(r, gens) {
		work.Rejectf("a degree bound needs homogeneous generators")
	}
	if len(opt.Hilbert) == 0 && (len(gens) <= 1 || r.graded && r.Order.Is(monomial.DegRevLex)) {
		return s.f4(r, gens, opt)
	}
	homogeneous := isHomogeneous(r, gens)
	if r.Module || !homogeneous {
		opt.Hilbert = nil
	}
	// Weights that the input does not respect are a poor measure of progress.
	via := r
	if !homogeneous {
		via = r.unweighted()
	}
	if opt.Truncate || homogeneous && (r.graded || r.Module) || len(opt.Hilbert) > 0 || r.Module && via.graded {
		return s.f4(r, gens, opt)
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
