package extension_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
)

func Example() {
	k, _ := extension.NewGalois(context.Background(), integer.New(2), 3, "a")
	fmt.Println(field.PowInt(k, k.Gen(), 3))
	// Output: a + 1
}
