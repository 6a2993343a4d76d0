package solve_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/solve"
)

func Example() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	solutions, _ := solve.Variety(context.Background(), ideal.New(r, y.Sub(x.Pow(2)), x.Mul(y).Sub(y)), field.QQ)
	for _, s := range solutions {
		fmt.Println(s.Point, s.Multiplicity)
	}
	// Output:
	// [0 0] 2
	// [1 1] 1
}
