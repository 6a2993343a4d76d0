package nagao

// The term of the fibre a/b at a prime p depends only on the point (a : b) of the projective line modulo
// p, so each prime gets a table. For a fixed b the terms are periodic in a, and the first stage adds whole
// rows of them, rounded up to small integers, with vector instructions. Later stages look up the fibres
// that are left. All these sums are upper bounds. A fibre that they leave in the running is scored
// exactly, and only exact scores decide, so the result depends neither on the rounding, nor on the
// order of the work, nor on how the range is split.

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"
	"sync"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// TableLimit is the bound on the primes that get tables, which then take 85 MB at most. Modulo larger
// primes the points of each fibre are counted.
const TableLimit = 20000

// Stage drops the fibres whose score at Bound is below Cutoff. A Cutoff that is NaN is chosen from
// the tables, and then Bound must not exceed [TableLimit].
type Stage struct {
	Bound  int
	Cutoff float64
}

// Plan describes a sieve. Its ranges are inclusive and not empty, and its bounds increase.
type Plan struct {
	Numerators, Denominators [2]int64
	Score                    Score
	Stages                   []Stage
	Bound, Keep              int
}

// Fibre is a value of the parameter, in lowest terms, with its score.
type Fibre struct {
	T     integer.Rat
	Score float64
}

// Compare puts the better score first, and of equal ones the smaller parameter.
func Compare(a, b Fibre) int {
	if a.Score == b.Score {
		return a.T.Cmp(b.T)
	}
	return cmp.Compare(b.Score, a.Score)
}

// prime is what the sieve knows of one prime.
type prime struct {
	modp.Modulus
	log    float64
	most   float64 // the largest term that there can be
	traces []int16 // nil above TableLimit
	coarse []int16 // in the first stage, the ceilings of the terms in units of the sieve
}

// stage is a [Stage] with the number of its primes.
type stage struct {
	Stage
	primes int
}

type sieve struct {
	Plan
	surface   Surface
	primes    []prime
	stages    []stage // the last has the final bound, and the worst score kept for a cutoff
	tabulated int     // how many primes have traces
	vectored  int     // how many have coarse terms
	unit      float64
	best      podium
}

// Sieve returns the best smooth fibres among those that pass the stages, in the order of [Compare].
func Sieve(ctx context.Context, surface Surface, plan Plan) []Fibre {
	s := newSieve(ctx, surface, plan)
	scanners := make([]*scanner, work.Workers())
	segments := (plan.Numerators[1]-plan.Numerators[0])/segment + 1
	jobs := int(segments * (plan.Denominators[1] - plan.Denominators[0] + 1))
	work.Parallel(ctx, jobs, func(worker, job int) {
		work.Report(ctx, "sieving fibres", job, jobs)
		if scanners[worker] == nil {
			scanners[worker] = &scanner{sieve: s, ctx: ctx}
		}
		first := plan.Numerators[0] + int64(job)%segments*segment
		scanners[worker].scan(first, min(first+segment-1, plan.Numerators[1]), plan.Denominators[0]+int64(job)/segments)
	})
	s.best.trim()
	return s.best.fibres
}

func newSieve(ctx context.Context, surface Surface, plan Plan) *sieve {
	primes := primesTo(plan.Bound)
	s := &sieve{Plan: plan, surface: surface, primes: make([]prime, len(primes)), tabulated: sort.SearchInts(primes, TableLimit+1)}
	s.best.keep = plan.Keep
	for _, each := range append(slices.Clone(plan.Stages), Stage{Bound: plan.Bound}) {
		s.stages = append(s.stages, stage{each, sort.SearchInts(primes, each.Bound+1)})
	}
	s.vectored = min(s.tabulated, s.stages[0].primes)
	for i, p := range primes {
		log := math.Log(float64(p))
		s.primes[i] = prime{Modulus: modp.New(uint64(p)), log: log, most: s.Score.term(p, -hasse(p), log)}
		if i < s.vectored {
			s.unit = max(s.unit, max(s.primes[i].most, -s.Score.term(p, hasse(p), log))/maxCoarse)
		}
	}
	tabulate(ctx, surface, primes[:s.tabulated], func(i int, traces []int16) {
		p := &s.primes[i]
		if p.traces = traces; i < s.vectored {
			p.coarse = make([]int16, len(traces))
			for t, trace := range traces {
				p.coarse[t] = int16(math.Ceil(s.ceiling(p, trace) / s.unit))
			}
		}
	})
	s.chooseCutoffs()
	return s
}

// ceiling returns the term for an entry of a table, or at a cusp an upper bound for it.
func (s *sieve) ceiling(p *prime, trace int16) float64 {
	switch trace {
	case cusp:
		return p.most
	case splitNode, nonsplitNode:
		return 0
	}
	return s.Score.term(int(p.P), int(trace), p.log)
}

// chooseCutoffs puts the missing cutoffs 2, 2.5, 3, … standard deviations above the mean score of the family.
func (s *sieve) chooseCutoffs() {
	var mean, variance float64
	done := 0
	for i := range s.stages {
		stage := &s.stages[i]
		if !math.IsNaN(stage.Cutoff) {
			continue
		}
		for ; done < stage.primes; done++ {
			p, sum, squares := &s.primes[done], 0.0, 0.0
			for _, trace := range p.traces {
				if term := s.ceiling(p, trace); trace != cusp {
					sum, squares = sum+term, squares+float64(term*term)
				}
			}
			n := float64(len(p.traces))
			mean, variance = mean+sum/n, variance+(squares-sum*sum/n)/n
		}
		stage.Cutoff = (mean + float64((2+float64(i)/2)*math.Sqrt(max(0, variance)))) / s.Score.divisor(stage.Bound)
	}
}

// cutoff returns the least score that passes stage number i.
func (s *sieve) cutoff(i int) float64 {
	if i == len(s.stages)-1 {
		return s.best.worst()
	}
	return s.stages[i].Cutoff
}

// floor returns the least sum of ceilings with which a fibre may pass stage number i. Its margin is far
// above the rounding errors of a sum.
func (s *sieve) floor(i int) float64 { return s.cutoff(i)*s.Score.divisor(s.stages[i].Bound) - 1e-4 }

// podium holds the best fibres so far. It is safe for concurrent use.
type podium struct {
	keep   int
	last   atomic.Pointer[float64] // a score that keep fibres have reached
	mutex  sync.Mutex
	fibres []Fibre
}

func (p *podium) worst() float64 {
	if last := p.last.Load(); last != nil {
		return *last
	}
	return math.Inf(-1)
}

func (p *podium) offer(f Fibre) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.fibres = append(p.fibres, f); len(p.fibres) > p.keep+p.keep/4 {
		p.trim()
	}
}

func (p *podium) trim() {
	if slices.SortFunc(p.fibres, Compare); len(p.fibres) >= p.keep {
		last := p.fibres[p.keep-1].Score
		p.fibres = p.fibres[:p.keep]
		p.last.Store(&last)
	}
}
