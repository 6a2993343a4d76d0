package f4

import (
	"errors"
	"iter"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Costs are counted, not timed, in a unit near one nanosecond: a kernel's pass over one column.
const (
	takeCost   = 3
	hashCost   = 4
	callCost   = 10
	pairCost   = 12
	rowCost    = 60
	columnCost = 150
	stepCost   = 3000

	turnCost   = 200_000
	reportFrom = 1_000_000
)

// meter counts the work of a session.
type meter struct {
	spent int
	limit int
	pause func() // if not nil, is called when spent passes limit
}

func (m *meter) spend(cost int) {
	if m.spent += cost; m.pause != nil && m.spent > m.limit {
		m.pause()
	}
}

// route is one way to a basis. Its share is how much it may work in proportion to the others.
type route[W simd.Word] struct {
	share int
	run   func(*session[W]) []Poly[W]
}

// lost unwinds a route after another has finished.
type lost struct{}

// race takes the routes in turns until one finishes. They all lead to the same basis, but any can be
// thousands of times slower than another, and nothing in the input says which. A route that grows too
// large drops out.
func (s *session[W]) race(routes ...route[W]) (basis []Poly[W]) {
	type runner struct {
		*session[W]
		share int
		next  func() (struct{}, bool)
		err   error
	}
	var runners []*runner
	for _, r := range routes {
		own := &runner{session: newSession[W](s.ctx, s.mod, s.exact), share: r.share}
		own.learning = s.learning
		next, stop := iter.Pull(func(yield func(struct{}) bool) {
			defer work.Catch(&own.err)
			own.meter.pause = func() {
				if !yield(struct{}{}) {
					panic(lost{})
				}
			}
			completes[lost](func() { basis = r.run(own.session) })
		})
		defer stop()
		own.next, runners = next, append(runners, own)
	}
	for left := len(runners); ; {
		for _, r := range runners {
			if r.meter.limit += r.share * turnCost; r.err != nil || r.meter.spent > r.meter.limit {
				continue
			}
			if _, paused := r.next(); paused {
				continue
			}
			if r.err == nil {
				s.plan = append(s.plan, r.plan...)
				s.meter.spend(r.meter.spent)
				return basis
			}
			if left--; left == 0 || !errors.Is(r.err, algebra.ErrTooLarge) {
				work.Fail(r.err)
			}
		}
	}
}
