// Package census counts the affine points of a plane curve over a finite field of moderate size.
//
// An element is kept as its logarithm, so a product is a sum, and a sum is a look-up in the table of
// Zech's logarithms log(1 + gⁱ). Over each x, the curve has as many points as the degree of the gcd of
// f(x, y) and y^Q - y. Conjugate values of x give the same count, so only one of them is visited.
package census

import (
	"context"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// MaxOrder is the size of the largest field.
const MaxOrder = 1 << 24

// zero stands for the logarithm of 0.
const zero = -1

// Field is a finite field in logarithms.
type Field struct {
	k      field.Finite
	p      int
	units  int32
	log    []int32 // by the number of an element in k
	zech   []int32
	negOne int32
}

// New tabulates a field with at most MaxOrder elements.
func New(ctx context.Context, k field.Finite) *Field {
	order, _ := k.Order().Int64()
	p, _ := k.Characteristic().Int64()
	f := &Field{k: k, p: int(p), units: int32(order - 1), log: make([]int32, order), zech: make([]int32, order-1)}
	generator, power := work.Must(extension.PrimitiveElement(ctx, k)), k.One()
	f.log[0] = zero
	for i := range f.units {
		if i%4096 == 0 {
			work.Report(ctx, "tabulating a finite field", int(i), int(f.units))
		}
		f.log[f.number(power)], power = i, k.Mul(power, generator)
	}
	// Adding 1 changes the last digit of the number.
	for n := 1; n < len(f.log); n++ {
		f.zech[f.log[n]] = f.log[n-n%f.p+(n+1)%f.p]
	}
	f.negOne = f.log[f.p-1]
	return f
}

func (f *Field) number(a field.Element) int {
	if k, ok := f.k.(*extension.Galois); ok {
		n, _ := k.Index(a).Int64()
		return int(n)
	}
	return int(a.(field.Residue).Word())
}

func (f *Field) mul(a, b int32) int32 {
	if a < 0 || b < 0 {
		return zero
	}
	if a += b; a >= f.units {
		a -= f.units
	}
	return a
}

func (f *Field) add(a, b int32) int32 {
	a, b = min(a, b), max(a, b)
	if a < 0 {
		return b
	}
	return f.mul(a, f.zech[b-a])
}

func trim(a []int32) []int32 {
	for len(a) > 0 && a[len(a)-1] < 0 {
		a = a[:len(a)-1]
	}
	return a
}

// rem reduces the polynomial a modulo m, in place.
func (f *Field) rem(a, m []int32) []int32 {
	n := len(m) - 1
	scale := f.mul(f.negOne, (f.units-m[n])%f.units)
	for a = trim(a); len(a) > n; a = trim(a[:len(a)-1]) {
		c, top := f.mul(a[len(a)-1], scale), a[len(a)-1-n:]
		for i, b := range m[:n] {
			top[i] = f.add(top[i], f.mul(c, b))
		}
	}
	return a
}

// roots returns the number of distinct roots of m, which it may change. Each scratch has room for 2·len(m).
func (f *Field) roots(m []int32, scratch [2][]int32) int {
	order := int(f.units) + 1
	switch {
	case len(m) == 0:
		return order
	case len(m) <= 2:
		return len(m) - 1
	case len(m) == 3 && f.p > 2:
		discriminant := f.add(f.mul(m[1], m[1]), f.mul(f.log[(4*f.p-4)%f.p], f.mul(m[0], m[2])))
		if discriminant < 0 {
			return 1
		}
		return 2 - 2*int(discriminant%2)
	}
	power, spare := append(scratch[0][:0], zero, 0), scratch[1]
	for bit := bits.Len(uint(order)) - 2; bit >= 0; bit-- {
		shift := order >> bit & 1
		square := spare[:2*len(power)]
		for i := range square {
			square[i] = zero
		}
		for i, a := range power {
			square[2*i+shift] = f.add(square[2*i+shift], f.mul(a, a))
			if twice := f.mul(a, f.log[2%f.p]); twice >= 0 {
				for j, b := range power[:i] {
					square[i+j+shift] = f.add(square[i+j+shift], f.mul(twice, b))
				}
			}
		}
		power, spare = f.rem(square, m), power
	}
	for len(power) < 2 {
		power = append(power, zero)
	}
	power[1] = f.add(power[1], f.negOne)
	for power = trim(power); len(power) > 0; {
		m, power = power, f.rem(m, power)
	}
	return len(m) - 1
}

// Count returns the number of zeros of a polynomial in two variables over the field. Its coefficients
// lie in the subfield with q elements.
func (f *Field) Count(ctx context.Context, polynomial germ.Rows, q int) (total int) {
	rows := make([][]int32, len(polynomial))
	for j, row := range polynomial {
		for _, c := range row {
			rows[j] = append(rows[j], f.log[f.number(c)])
		}
	}
	const block = 256
	counts := make([]int, int(f.units)/block+1)
	work.Spread(ctx, len(counts), 20*block*len(rows)*len(rows), func(job int) {
		work.Report(ctx, "counting points", job, len(counts))
		fibre, scratch := make([]int32, len(rows)), [2][]int32{make([]int32, 2*len(rows)), make([]int32, 2*len(rows))}
		for x := int32(job*block + zero); x < min(f.units, int32((job+1)*block+zero)); x++ {
			if conjugates := f.orbit(x, q); conjugates > 0 {
				work.Check(ctx)
				for j, row := range rows {
					fibre[j] = zero
					for i := len(row) - 1; i >= 0; i-- {
						fibre[j] = f.add(f.mul(fibre[j], x), row[i])
					}
				}
				counts[job] += conjugates * f.roots(trim(fibre), scratch)
			}
		}
	})
	for _, count := range counts {
		total += count
	}
	return total
}

// orbit returns the number of conjugates of x over the field with q elements, or 0 unless x is the least.
func (f *Field) orbit(x int32, q int) int {
	for size, y := 1, int64(x); x > 0; size++ {
		if y = y * int64(q) % int64(f.units); y == int64(x) {
			return size
		} else if y < int64(x) {
			return 0
		}
	}
	return 1
}
