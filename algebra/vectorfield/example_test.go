package vectorfield_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/vectorfield"
)

func Example() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	d, _ := vectorfield.New(x, y.MulInt(2))
	fmt.Println(d.RationalFirstIntegral(context.Background(), 2))
	// Output: x^2/y <nil>
}
