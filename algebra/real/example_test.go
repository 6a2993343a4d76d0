package real_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/real"
)

func Example() {
	fmt.Println(real.Pi(context.Background(), 53))
	// Output: 3.14159265358979
}
