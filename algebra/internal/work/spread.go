package work

import "context"

// Spread runs n jobs that take about cost nanoseconds each: through [Parallel] if that pays, and
// otherwise in the caller.
func Spread(ctx context.Context, n, cost int, job func(i int)) {
	if float64(n)*float64(cost) > 300_000 {
		Parallel(ctx, n, func(_, i int) { job(i) })
		return
	}
	Check(ctx)
	for i := range n {
		job(i)
	}
}
