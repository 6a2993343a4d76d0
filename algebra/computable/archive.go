package computable

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
	"github.com/bezout-cas/bezout/internal/archive"
)

// evaluatorNamed returns the evaluator of the formulas of this package that have the given name, or nil.
func evaluatorNamed(name string) evaluator {
	for _, f := range []Function{Exp, Log, Gamma, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Sqrt, Conj, Arg, Abs, Re, Im} {
		if f.Name == name {
			return f.evaluate
		}
	}
	return map[string]evaluator{"*": multiply, "/": divide, "^": power, "pi": constant(real.Pi), "euler_gamma": constant(real.EulerGamma)}[name]
}

func init() {
	archive.Before(func(_ context.Context, f *formula) {
		if evaluatorNamed(f.name) == nil {
			panic(archive.Unstorable{What: "an exact value of " + f.name})
		}
	})
	archive.After(func(_ context.Context, f *formula) {
		if f.apply = evaluatorNamed(f.name); f.apply == nil {
			work.Rejectf("the function %s is unknown", f.name)
		}
	})
}
