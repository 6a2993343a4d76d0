package kernel_test

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/kernel"
)

func Example() {
	session := kernel.NewSession()
	result, _ := session.Execute(context.Background(), "R = QQ[x, y]\nradical(ideal(x^2, y^3))", nil)
	fmt.Println(result["text/plain"])
	// Output: ideal(x, y)
}
