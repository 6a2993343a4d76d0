package split

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// relation says that y² is, modulo n, the product of some primes of the base and two more numbers.
type relation struct {
	y       *big.Int
	factors []int32   // indices in the base, with repeats; the one past its end stands for -1
	large   [2]uint32 // 1 where there is no large prime
}

// relations is a graph whose vertices are 1 and the large primes, with an edge for each relation. Around a
// cycle every large prime occurs twice, so a cycle is as good as a relation without any.
type relations struct {
	edges  []relation
	seen   map[big.Word]bool // the low word of each y, since two polynomials can share a value
	vertex map[uint32]int32
	leader []int32 // of a union–find structure on the vertices
	cycles int
}

func newRelations() *relations {
	return &relations{seen: map[big.Word]bool{}, vertex: map[uint32]int32{1: 0}, leader: []int32{0}}
}

func (g *relations) component(prime uint32) int32 {
	v, ok := g.vertex[prime]
	if !ok {
		v = int32(len(g.leader))
		g.vertex[prime], g.leader = v, append(g.leader, v)
	}
	for g.leader[v] != v {
		g.leader[v] = g.leader[g.leader[v]]
		v = g.leader[v]
	}
	return v
}

func (g *relations) add(batch []relation) {
	for _, r := range batch {
		if r.y.Sign() == 0 || g.seen[r.y.Bits()[0]] {
			continue
		}
		g.seen[r.y.Bits()[0]], g.edges = true, append(g.edges, r)
		if a, b := g.component(r.large[0]), g.component(r.large[1]); a == b {
			g.cycles++
		} else {
			g.leader[max(a, b)] = min(a, b)
		}
	}
}

// divisor returns a proper divisor of n from a congruence of squares, or nil if all of those are trivial.
func (g *relations) divisor(ctx context.Context, base *factorBase) *big.Int {
	// The large primes are columns like the others. Eliminating those light columns finds the cycles.
	signColumn, columns := int32(len(base.primes)), len(base.primes)+len(g.leader)
	rows := make([][]int32, len(g.edges))
	for i, r := range g.edges {
		work.Check(ctx)
		row := append(make([]int32, 0, len(r.factors)+3), r.factors...)
		for _, prime := range r.large {
			if prime != 1 {
				row = append(row, signColumn+g.vertex[prime])
			}
		}
		slices.Sort(row)
		rows[i] = cancelPairs(row)
	}
	for subset := range dependencies(ctx, rows, columns) {
		x, y, unpaired := big.NewInt(1), big.NewInt(1), make([]bool, columns)
		var t, q big.Int
		include := func(column int32, prime uint32) {
			if unpaired[column] = !unpaired[column]; unpaired[column] {
				return
			}
			if x.Mul(x, q.SetUint64(uint64(prime))); x.BitLen() > 1024 {
				q.QuoRem(t.Set(x), base.n, x)
			}
		}
		for _, i := range subset {
			work.Check(ctx)
			r := g.edges[i]
			q.QuoRem(t.Mul(y, r.y), base.n, y)
			for _, index := range r.factors {
				if index != signColumn {
					include(index, base.primes[index])
				}
			}
			for _, prime := range r.large {
				include(signColumn+g.vertex[prime], prime)
			}
		}
		if d := new(big.Int).GCD(nil, nil, x.Sub(x, y), base.n); d.BitLen() > 1 && d.Cmp(base.n) != 0 {
			return d
		}
	}
	return nil
}
