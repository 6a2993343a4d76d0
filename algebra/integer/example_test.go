package integer_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/integer"
)

func Example() {
	f, _ := integer.Factor(context.Background(), integer.New(2).Pow(64).AddInt(1))
	fmt.Println(f.Primes())
	// Output: [274177 67280421310721]
}
