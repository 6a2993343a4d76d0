package groebner

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/poly"
)

// Independent returns the numbers of the polynomials that are no linear combination of the earlier ones.
func Independent(ctx context.Context, polys []*poly.Poly) (numbers []int) {
	var span echelon
	for i, f := range polys {
		if span.add(ctx, f) {
			numbers = append(numbers, i)
		}
	}
	return numbers
}
