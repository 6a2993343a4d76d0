package lift

import (
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// remaindering does Chinese remaindering for a list of primes below 2^31, and for beginnings of that list.
// It first joins the primes in pairs, which fill a word.
type remaindering struct {
	pairs []primePair
	// Basis i has the first (i+1)/len(bases) of the pairs. The cost is quadratic, so a short one is much quicker.
	bases [8]work.Cache[*integer.CRTBasis]
}

type primePair struct {
	modp.Modulus // the product
	first        uint64
	second       modp.Modulus    // if there is one
	inverse      modp.Multiplier // of the first modulo the second
}

func newRemaindering(primes []uint64) *remaindering {
	c := &remaindering{pairs: make([]primePair, (len(primes)+1)/2)}
	for k := range c.pairs {
		p := primes[2*k]
		if 2*k+1 == len(primes) {
			c.pairs[k].Modulus = modp.New(p)
			break
		}
		q := modp.New(primes[2*k+1])
		c.pairs[k] = primePair{modp.New(p * q.P), p, q, q.Multiplier(q.Inv(q.Reduce(p)))}
	}
	return c
}

// join replaces the first 2n residues, modulo primes, by n residues modulo their pairs.
func (c *remaindering) join(residues []uint64, n int) []uint64 {
	for k := range n {
		pair, x := &c.pairs[k], residues[2*k]
		if q := pair.second; q.P != 0 {
			x += pair.first * q.MulBy(residues[2*k+1]+q.P<<31-x, pair.inverse)
		}
		residues[k] = x
	}
	return residues[:n]
}

// basis returns a short basis for at least n pairs, or else for all, and its number of pairs.
func (c *remaindering) basis(n int) (*integer.CRTBasis, int) {
	parts := len(c.bases)
	i := min(parts, max(1, (n*parts+len(c.pairs)-1)/len(c.pairs)))
	n = (i*len(c.pairs) + parts - 1) / parts
	return c.bases[i-1].Get(func() *integer.CRTBasis {
		moduli := make([]uint64, n)
		for k := range moduli {
			moduli[k] = c.pairs[k].P
		}
		return integer.NewCRTBasis(moduli)
	}), n
}
