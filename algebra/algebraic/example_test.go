package algebraic_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/algebraic"
)

func Example() {
	root := algebraic.FromInt(2).Root(context.Background(), 2)
	fmt.Println(root.Add(algebraic.FromInt(1)).MinPoly(context.Background()))
	// Output: [-1 -2 1]
}
