package extension

import (
	"context"

	"github.com/bezout-cas/bezout/internal/archive"
)

func init() {
	archive.After(func(_ context.Context, k *Galois) { k.prepare() })
	archive.After(func(_ context.Context, a *Residue) {
		if k := a.field; k.tables != nil {
			a.log = k.tables.byIndex[index(a.words, k.word.P)].log
		}
	})
}
