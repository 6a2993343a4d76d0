package field_test

import (
	"fmt"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
)

func Example() {
	k, _ := field.NewPrime(integer.New(7))
	fmt.Println(field.Div(k, k.One(), field.Int(k, 3)))
	// Output: 5
}
