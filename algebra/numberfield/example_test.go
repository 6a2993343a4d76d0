package numberfield_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/numberfield"
)

func Example() {
	k, _ := extension.NewQuadratic(integer.Fraction(5, 1), "a")
	fmt.Println(numberfield.Discriminant(context.Background(), k))
	// Output: 5 <nil>
}
