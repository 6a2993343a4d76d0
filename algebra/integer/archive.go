package integer

import (
	"context"
	"math/big"
	"strings"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/internal/archive"
)

// Long integers are stored in base 16, which converts in linear time.
func storedInt(n Int) string {
	if n.BitLen() <= 1024 {
		return n.String()
	}
	return strings.Replace("0x"+n.Big().Text(16), "0x-", "-0x", 1)
}

func loadedInt(text string) Int {
	n, ok := new(big.Int).SetString(text, 0)
	if !ok {
		work.Rejectf("a stored integer has the wrong form")
	}
	return FromBig(n)
}

func init() {
	archive.Replace(
		func(_ context.Context, n *Int) string { return storedInt(*n) },
		func(_ context.Context, n *Int, text string) { *n = loadedInt(text) })
	archive.Replace(
		func(_ context.Context, n *big.Int) Int { return FromBig(new(big.Int).Set(n)) },
		func(_ context.Context, n *big.Int, stored Int) { n.Set(stored.Big()) })
	archive.Replace(
		func(_ context.Context, q *Rat) string {
			if q.IsInt() {
				return storedInt(q.Num())
			}
			return storedInt(q.Num()) + "/" + storedInt(q.Den())
		},
		func(_ context.Context, q *Rat, text string) {
			num, den, isFraction := strings.Cut(text, "/")
			if *q = loadedInt(num).Rat(); isFraction {
				*q = NewRat(q.Num(), loadedInt(den))
			}
		})
}
