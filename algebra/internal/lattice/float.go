package lattice

// Reduction guided by floating point, after Nguyen and Stehlé's L².
//
// With b*_j the Gram–Schmidt vectors, r_kj = ⟨b_k, b*_j⟩ and μ_kj = r_kj/r_jj come from the exact Gram matrix
// by Cholesky's recurrence. They have only 53 bits, so b_k is size-reduced again and again until its μ are
// small. Then it sinks to the first place where Lovász's condition holds. Each vector has an exponent e
// with |b| ≈ 2^e, and the numbers stored are r_kj/2^(e_k+e_j) and μ_kj/2^(e_k-e_j), so none overflows.

import (
	"math"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// The floating-point conditions are a little stricter than the exact ones, which then hold as a rule.
const floatDelta, floatEta = 0.992, 0.5005

// floatRow is the Gram–Schmidt data of one vector. It is indexed by position.
type floatRow struct {
	r, mu    []float64
	known    int // how many entries are up to date
	exponent int
	norm     float64 // r_kk
}

type floatReduction struct {
	*basis
	data []floatRow // by vector
}

// reduceApproximately reduces b as far as the precision allows. If it gets to the end, it returns the
// approximate squared lengths of the Gram–Schmidt vectors.
func (b *basis) reduceApproximately() (norms []float64, ok bool) {
	n, size := len(b.input), 1
	f := floatReduction{b, make([]floatRow, n)}
	for v := range f.data {
		f.data[v] = floatRow{r: make([]float64, n), mu: make([]float64, n)}
		size = max(size, b.input[v][v].BitLen())
	}
	projected := make([]float64, n+1)
	// Each exchange lowers the product of the leading minors, so more than budget mean a loss of precision.
	for k, budget := 0, 100*n*n*size; b.reach(k); {
		if !f.sizeReduce(k) || budget < 0 {
			return nil, false
		}
		v := b.order[k]
		row := &f.data[v]
		if b.gram[v][v].small == 0 {
			b.retire(k)
			continue
		}
		// projected[j] is the squared length of the part of b_k orthogonal to the first j vectors.
		projected[0] = b.gram[v][v].scaled(2 * row.exponent)
		for j := range k {
			projected[j+1] = projected[j] - float64(row.mu[j]*row.r[j])
		}
		for ; k > 0; k, budget = k-1, budget-1 {
			before := &f.data[b.order[k-1]]
			if floatDelta*before.norm <= timesPowerOfTwo(projected[k-1], 2*(row.exponent-before.exponent)) {
				break
			}
			b.order[k], b.order[k-1] = b.order[k-1], v
		}
		if row.norm = projected[k]; !(row.norm > 0) {
			return nil, false
		}
		for _, w := range b.order[k:] {
			f.data[w].known = min(f.data[w].known, k)
		}
		k++
	}
	for _, v := range b.order {
		norms = append(norms, timesPowerOfTwo(f.data[v].norm, 2*f.data[v].exponent))
	}
	return norms, true
}

// update brings the data of the vector at position k up to date.
func (f floatReduction) update(k int) {
	v := f.order[k]
	row := &f.data[v]
	row.exponent = f.gram[v][v].bitLen() / 2
	for j := row.known; j < k; j++ {
		other := &f.data[f.order[j]]
		row.r[j] = f.gram[v][f.order[j]].scaled(row.exponent+other.exponent) - dot(other.mu[:j], row.r)
		row.mu[j] = row.r[j] / other.norm
	}
	row.known = k
}

// dot rounds each product, which forbids fused operations and so gives the same bits on every machine.
func dot(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0, s1 = s0+float64(a[0]*b[0]), s1+float64(a[1]*b[1])
		s2, s3 = s2+float64(a[2]*b[2]), s3+float64(a[3]*b[3])
	}
	for i, x := range a {
		s0 += float64(x * b[i])
	}
	return s0 + s1 + s2 + s3
}

// sizeReduce makes the μ of the vector at position k small, and reports whether the precision sufficed.
func (f floatReduction) sizeReduce(k int) bool {
	v := f.order[k]
	row := &f.data[v]
	for stalls, least := 0, math.MaxInt; ; {
		work.Check(f.ctx)
		f.update(k)
		if row.exponent < least {
			least = row.exponent
		} else if stalls++; stalls > 8 {
			return false
		}
		for j := k - 1; j >= 0; j-- {
			other := &f.data[f.order[j]]
			gap := row.exponent - other.exponent
			mu := timesPowerOfTwo(row.mu[j], gap)
			// Where b_k is far longer than b_j, a μ this small is rounding noise.
			if math.Abs(mu) <= floatEta || math.Abs(row.mu[j]) < 0x1p-40 {
				continue
			}
			if !(math.Abs(row.mu[j]) < math.MaxFloat64) {
				f.mirror(v)
				return false
			}
			x, scaled := entry{}, row.mu[j]
			if math.Abs(mu) < 0x1p60 {
				x.small = int64(math.RoundToEven(mu))
				scaled = timesPowerOfTwo(float64(x.small), -gap)
			} else {
				fraction, exponent := math.Frexp(scaled)
				x = newEntry(integer.New(int64(fraction * 0x1p53)).Lsh(uint(exponent + gap - 53)))
			}
			for i, m := range other.mu[:j] {
				row.mu[i] -= float64(scaled * m)
			}
			f.subtract(v, f.order[j], x)
			row.known = 0
		}
		if row.known == k {
			return true
		}
		f.mirror(v)
	}
}

// provesNormsAbove reports whether it can prove that the squared lengths of the Gram–Schmidt vectors
// from position first on exceed bound.
//
// For any unit lower triangular X, the Gram matrix H = X·G·Xᵀ has the same Gram–Schmidt lengths as G. An
// approximate orthogonalization makes H nearly diagonal. If, with the diagonal scaled to 1 and rounding
// errors allowed for, the rest of each row adds up to ρ at most, then length i is at least (1 - ρ)·H_ii.
func (b *basis) provesNormsAbove(first int, bound float64) bool {
	const rho = 0.04
	n := len(b.order)
	g, x, xg := make([][]float64, n), make([][]float64, n), make([][]float64, n)
	diagonal, weight := make([]float64, n), make([]float64, n)
	for i, v := range b.order {
		for _, w := range b.order {
			g[i] = append(g[i], b.gram[v][w].scaled(0))
		}
	}
	for i := range n {
		work.Check(b.ctx)
		x[i], xg[i] = make([]float64, i+1), make([]float64, n)
		x[i][i] = 1
		for j := range i {
			mu := dot(x[i], xg[j]) / diagonal[j]
			for l, c := range x[j] {
				x[i][l] -= float64(mu * c)
			}
		}
		for l := range n {
			xg[i][l] = dot(x[i], g[l])
		}
		diagonal[i] = dot(x[i], xg[i])
		for l, c := range x[i] {
			weight[i] += math.Abs(c) * math.Sqrt(g[l][l])
		}
	}
	// As |G_lm| ≤ √(G_ll·G_mm), the computed H_ij is off by at most epsilon·weight_i·weight_j.
	epsilon := float64(2*n+8) * 0x1p-52
	for i := range n {
		work.Check(b.ctx)
		sum := 0.0
		for j := range n {
			size := epsilon * weight[i] * weight[j]
			if j != i {
				size += math.Abs(dot(x[j], xg[i]))
			}
			sum += size / math.Sqrt(diagonal[i]) / math.Sqrt(diagonal[j])
		}
		if !(sum < rho && diagonal[i] < math.MaxFloat64) || i >= first && (1-2*rho)*diagonal[i] <= bound {
			return false
		}
	}
	return true
}
