package computable_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/computable"
)

func Example() {
	fmt.Println(computable.Sin.At(context.Background(), computable.Pi()))
	// Output: 0
}
