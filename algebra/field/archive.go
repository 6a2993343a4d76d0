package field

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/internal/archive"
)

func init() {
	archive.RegisterLike(ZZ, QQ, Residue{}, integer.Int{}, integer.Rat{})
	archive.Replace(
		func(_ context.Context, k *Prime) integer.Int { return k.p },
		func(_ context.Context, k *Prime, p integer.Int) {
			*k = *work.Must(NewPrime(p))
			k.zero, k.one = k.FromWord(0), k.FromWord(1)
		})
}
