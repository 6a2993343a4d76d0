package hilbert_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/hilbert"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func Example() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	charts, _ := hilbert.Charts(context.Background(), ideal.New(r, x.Sub(y), y.Pow(2)))
	for _, chart := range charts {
		fmt.Println([]int(chart.Partition))
	}
	// Output:
	// [2]
	// [1 1]
}
