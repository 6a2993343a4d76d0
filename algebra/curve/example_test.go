package curve_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func Example() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	c, _ := curve.New(y.Pow(2).Sub(x.Pow(5)).Add(x))
	fmt.Println(c.Genus(context.Background()))
	// Output: 2 <nil>
}
