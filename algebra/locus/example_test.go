package locus_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/locus"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func Example() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	points, _ := locus.Solutions(context.Background(), x.Pow(2).Sub(r.Int(2)), y.Sub(x))
	fmt.Printf("%.3f\n", points)
	// Output: [{-1.414 -1.414} {1.414 1.414}]
}
