package factor_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func Example() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	f, _ := factor.Of(context.Background(), x.Pow(3).Sub(y.Pow(3)))
	fmt.Println(f.Polys())
	// Output: [x - y x^2 + x*y + y^2]
}
