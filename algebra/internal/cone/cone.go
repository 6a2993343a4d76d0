// Package cone finds the rays and facets of a polyhedral cone inside the positive orthant.
//
// It uses the double description method. The rays of the orthant are cut by one half-space at a time: rays
// on the wrong side go, and each edge that crosses the boundary gives a new ray. Two rays span an edge when
// no third lies on all the boundaries that both lie on.
package cone

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Vector is a direction, given by integers.
type Vector []integer.Int

// Cone is a cone of full dimension.
type Cone struct {
	Rays   []Vector // primitive, in decreasing lexicographic order
	Facets []Facet  // those that do not lie in a coordinate hyperplane
}

// Facet is a wall of a cone.
type Facet struct {
	Normal []int  // as it was given; it points inwards
	Inside Vector // a point of the facet that is on no other
}

type ray struct {
	Vector
	tight *big.Int // bit i says that the ray lies on boundary i; the first n are those of the orthant
}

// Cut returns the part of the positive orthant in n dimensions whose products with the normals are not
// negative. That part must have full dimension.
func Cut(ctx context.Context, n int, normals [][]int) Cone {
	rays := make([]ray, n)
	for i := range rays {
		rays[i] = ray{make(Vector, n), new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), uint(n)), big.NewInt(1))}
		rays[i].Vector[i] = integer.New(1)
		rays[i].tight.SetBit(rays[i].tight, i, 0)
	}
	var used [][]int
	for _, normal := range normals {
		work.Check(ctx)
		if slices.ContainsFunc(rays, func(r ray) bool { return r.Dot(normal).Sign() < 0 }) {
			rays, used = cutBy(ctx, rays, normal, n+len(used)), append(used, normal)
		}
	}
	slices.SortFunc(rays, func(a, b ray) int { return slices.CompareFunc(b.Vector, a.Vector, integer.Int.Cmp) })
	var c Cone
	for _, r := range rays {
		c.Rays = append(c.Rays, r.Vector)
	}
	for i, normal := range used {
		// A boundary is a facet when its rays have no other boundary in common.
		common, onIt := big.NewInt(-1), []Vector(nil)
		for _, r := range rays {
			if r.tight.Bit(n+i) == 1 {
				common, onIt = common.And(common, r.tight), append(onIt, r.Vector)
			}
		}
		if common.SetBit(common, n+i, 0).Sign() == 0 {
			c.Facets = append(c.Facets, Facet{normal, Sum(n, onIt)})
		}
	}
	return c
}

func cutBy(ctx context.Context, rays []ray, normal []int, boundary int) (kept []ray) {
	heights := make([]integer.Int, len(rays))
	for i, r := range rays {
		if heights[i] = r.Dot(normal); heights[i].IsZero() {
			r.tight = new(big.Int).SetBit(r.tight, boundary, 1)
		}
		if heights[i].Sign() >= 0 {
			kept = append(kept, r)
		}
	}
	for i, above := range rays {
		for j, below := range rays {
			if heights[i].Sign() <= 0 || heights[j].Sign() >= 0 {
				continue
			}
			work.Check(ctx)
			common := new(big.Int).And(above.tight, below.tight)
			if raysOn(rays, common) > 2 {
				continue
			}
			crossing := make(Vector, len(normal))
			for v := range crossing {
				crossing[v] = below.Vector[v].Mul(heights[i]).Sub(above.Vector[v].Mul(heights[j]))
			}
			kept = append(kept, ray{crossing.primitive(), common.SetBit(common, boundary, 1)})
		}
	}
	return kept
}

func raysOn(rays []ray, boundaries *big.Int) (count int) {
	var missing big.Int
	for _, r := range rays {
		if missing.AndNot(boundaries, r.tight).Sign() == 0 {
			count++
		}
	}
	return count
}

// Dot returns the product of v with a normal.
func (v Vector) Dot(normal []int) (product integer.Int) {
	for i, c := range normal {
		product = product.Add(v[i].MulInt(c))
	}
	return product
}

// Sum returns the primitive vector in the direction of the sum of vectors in n dimensions.
func Sum(n int, vectors []Vector) Vector {
	sum := make(Vector, n)
	for _, v := range vectors {
		for i, c := range v {
			sum[i] = sum[i].Add(c)
		}
	}
	return sum.primitive()
}

func (v Vector) primitive() Vector {
	var content integer.Int
	for _, c := range v {
		content = integer.GCD(content, c)
	}
	for i, c := range v {
		if !c.IsZero() {
			v[i] = c.Div(content)
		}
	}
	return v
}
