package lattice

import (
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// reduceExactly finishes the reduction in integers, and returns the leading minors d of the Gram matrix,
// starting with d[0] = 1. In de Weger's form, |b*_k|² = d[k+1]/d[k] and μ_kj = lambda[k][j]/d[j+1].
// A dependent vector has d[k+1] = 0, so it always fails Lovász's condition, and sinks until it is 0.
func (b *basis) reduceExactly() []integer.Int {
	n := len(b.input)
	d, lambda := make([]integer.Int, n+1), zeros(n, n)
	d[0] = integer.New(1)
	for k := 0; b.reach(k); {
		v, row := b.order[k], lambda[k]
		for j := range k + 1 {
			work.Check(b.ctx)
			row[j] = b.gram[v][b.order[j]].value()
			for i := range j {
				row[j] = row[j].Mul(d[i+1]).Sub(row[i].Mul(lambda[j][i])).Div(d[i])
			}
		}
		if d[k+1] = row[k]; row[k].Sign() < 0 {
			rejectIndefinite()
		}
		for j := k - 1; j >= 0; j-- {
			if row[j].Abs().MulInt(etaDen).Cmp(d[j+1].MulInt(etaNum)) > 0 {
				x := row[j].Lsh(1).Add(d[j+1]).Div(d[j+1].Lsh(1))
				b.subtract(v, b.order[j], newEntry(x))
				for i := range j + 1 {
					row[i] = row[i].Sub(x.Mul(lambda[j][i]))
				}
			}
		}
		b.mirror(v)
		switch {
		case b.gram[v][v].small == 0:
			b.retire(k)
		case k > 0 && d[k+1].Mul(d[k-1]).Add(row[k-1].Pow(2)).MulInt(deltaDen).Cmp(d[k].Pow(2).MulInt(deltaNum)) < 0:
			b.order[k], b.order[k-1] = b.order[k-1], v
			k--
		default:
			k++
		}
	}
	for _, v := range b.kernel {
		for _, e := range b.gram[v] {
			if e.small != 0 {
				rejectIndefinite()
			}
		}
	}
	return d[:len(b.order)+1]
}

func rejectIndefinite() { work.Rejectf("the Gram matrix is not positive semidefinite") }
