package monomial_test

import (
	"fmt"

	"github.com/bezout-cas/bezout/algebra/monomial"
)

func Example() {
	a, b := monomial.Monomial{1, 0}, monomial.Monomial{0, 2}
	fmt.Println(monomial.NewOrder(monomial.Lex, 2).Compare(a, b), monomial.NewOrder(monomial.DegRevLex, 2).Compare(a, b))
	// Output: 1 -1
}
