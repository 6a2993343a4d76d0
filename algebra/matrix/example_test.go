package matrix_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
)

func Example() {
	a := matrix.Build(field.QQ, 3, 3, func(i, j int) field.Element { return integer.Fraction(1, i+j+1) })
	fmt.Println(a.Det(context.Background()))
	// Output: 1/2160 <nil>
}
