package work

import (
	"hash/fnv"
	"io"
	"math/rand/v2"
)

// Rand returns a generator that depends on the given description of the input and on nothing else.
func Rand(input ...string) *rand.Rand {
	h := fnv.New64a()
	for _, s := range input {
		_, _ = io.WriteString(h, s+"\x00") // a hash never fails to write
	}
	return rand.New(rand.NewPCG(h.Sum64(), 0x9e3779b97f4a7c15))
}
