package poly

import "context"

var PlainGCD = gcdPlain

func PlainResultant(ctx context.Context, f, g *Poly, v int) *Poly {
	ring, first, second := inVariable(ctx, f, g, v)
	return ring.Resultant(first, second).(*Poly)
}
