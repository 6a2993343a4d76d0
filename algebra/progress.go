package algebra

import "context"

// Progress says how far a long computation has come.
type Progress struct {
	Task  string // what is being done, such as "Gröbner basis, degree 7"
	Done  int64
	Total int64 // 0 if unknown
}

type reporterKey struct{}

// WithProgress returns a context whose computations call report as they advance. The calls may be
// frequent and may come from any goroutine.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	return context.WithValue(ctx, reporterKey{}, report)
}

// Report passes p to the function given to [WithProgress], if there is one.
func Report(ctx context.Context, p Progress) {
	if report, ok := ctx.Value(reporterKey{}).(func(Progress)); ok {
		report(p)
	}
}
