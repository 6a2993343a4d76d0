package zpoly

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/remyoudompheng/bigfft"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Mul returns f·g. It cannot be stopped; see [Mul] for factors of many megabytes.
func (f Poly) Mul(g Poly) Poly {
	if len(f) < len(g) {
		f, g = g, f
	}
	if len(g) <= 1 {
		return f.Scale(g.Lead())
	}
	fSize, gSize := f.BitLen(), g.BitLen()
	size := fSize + gSize + bits.Len(uint(len(g)))
	switch {
	case size < 64 && len(g) < 100:
		return mulWords(f, g)
	case len(g) < 6+min(size/64, 16) || len(g) < 200 && max(fSize, gSize) > 16*(min(fSize, gSize)+64):
		return mulSchoolbook(f, g)
	}
	// Kronecker's substitution: the digits of f(B)·g(B), in a large enough base B, are the coefficients.
	width := size/8 + 1
	a := pack(f, width)
	b := a
	if &f[0] != &g[0] || len(f) != len(g) {
		b = pack(g, width)
	}
	return unpack(bigfft.Mul(a, b), len(f)+len(g)-1, width)
}

// Mul returns f·g, and splits a huge product into pieces so that it can be stopped.
func Mul(ctx context.Context, f, g Poly) Poly { return mulInPieces(ctx, f, g, 1<<26) }

// mulInPieces takes Karatsuba's steps until the factors have about pieceBits bits.
func mulInPieces(ctx context.Context, f, g Poly, pieceBits int) Poly {
	if work.Check(ctx); len(f) < len(g) {
		f, g = g, f
	}
	if len(f) < 2 || len(f)*(f.BitLen()+g.BitLen()) <= pieceBits {
		return f.Mul(g)
	}
	mul := func(f, g Poly) Poly { return mulInPieces(ctx, f, g, pieceBits) }
	half := len(f) / 2
	f0, f1, g0, g1 := f.Truncate(half), f.Shift(-half), g.Truncate(half), g.Shift(-half)
	if len(g1) == 0 {
		return mul(f1, g).Shift(half).Add(mul(f0, g))
	}
	low, high := mul(f0, g0), mul(f1, g1)
	middle := mul(f0.Add(f1), g0.Add(g1)).Sub(low).Sub(high)
	return high.Shift(half).Add(middle).Shift(half).Add(low)
}

func mulWords(f, g Poly) Poly {
	words := make([]int64, 2*len(f)+len(g)-1)
	long, sums := words[:len(f)], words[len(f):]
	for i, c := range f {
		long[i], _ = c.Int64()
	}
	for j, c := range g {
		b, _ := c.Int64()
		out := sums[j:][:len(long)]
		for i, a := range long {
			out[i] += a * b
		}
	}
	h := make(Poly, len(sums))
	for i, c := range sums {
		h[i] = integer.New(c)
	}
	return h
}

func (f Poly) bigs() []*big.Int {
	values := make([]*big.Int, len(f))
	for i, c := range f {
		values[i] = c.Big()
	}
	return values
}

func mulSchoolbook(f, g Poly) Poly {
	var sum, term big.Int
	a, b, h := f.bigs(), g.bigs(), make(Poly, len(f)+len(g)-1)
	for k := range h {
		sum.SetInt64(0)
		for i := max(0, k-len(g)+1); i <= min(k, len(f)-1); i++ {
			if min(a[i].BitLen(), b[k-i].BitLen()) > 1<<17 {
				sum.Add(&sum, bigfft.Mul(a[i], b[k-i]))
			} else {
				sum.Add(&sum, term.Mul(a[i], b[k-i]))
			}
		}
		h[k] = copyOf(&sum)
	}
	return h
}

func copyOf(z *big.Int) integer.Int {
	if z.IsInt64() {
		return integer.New(z.Int64())
	}
	return integer.FromBig(new(big.Int).Set(z))
}

// pack returns f(256^width).
func pack(f Poly, width int) *big.Int {
	positive, negative := make([]byte, len(f)*width), make([]byte, len(f)*width)
	for i, c := range f {
		digits := positive
		if c.Sign() < 0 {
			digits = negative
		}
		c.Big().FillBytes(digits[(len(f)-1-i)*width:][:width])
	}
	value := new(big.Int).SetBytes(positive)
	return value.Sub(value, new(big.Int).SetBytes(negative))
}

// unpack returns the n digits of value in base 256^width, where a digit may be negative.
func unpack(value *big.Int, n, width int) Poly {
	digits, f := value.FillBytes(make([]byte, n*width)), make(Poly, n)
	var c, carry big.Int
	base := new(big.Int).Lsh(big.NewInt(1), uint(8*width))
	for i := range f {
		c.Add(c.SetBytes(digits[(n-1-i)*width:][:width]), &carry)
		if carry.SetInt64(0); c.BitLen() >= 8*width {
			c.Sub(&c, base)
			carry.SetInt64(1)
		}
		if value.Sign() < 0 {
			c.Neg(&c)
		}
		f[i] = copyOf(&c)
	}
	return f
}

// Pow returns f^e.
func Pow(ctx context.Context, f Poly, e int) Poly {
	if e == 0 {
		return New(1)
	}
	h := Pow(ctx, f, e/2)
	if h = Mul(ctx, h, h); e%2 == 1 {
		h = Mul(ctx, h, f)
	}
	return h
}

// Product returns the product of the factors.
func Product(ctx context.Context, factors []Poly) Poly {
	switch len(factors) {
	case 0:
		return New(1)
	case 1:
		return factors[0]
	}
	return Mul(ctx, Product(ctx, factors[:len(factors)/2]), Product(ctx, factors[len(factors)/2:]))
}

// Compose returns f(g).
func Compose(ctx context.Context, f, g Poly) Poly {
	powers := []Poly{g} // g^(2^k)
	for 1<<len(powers) < len(f) {
		last := powers[len(powers)-1]
		powers = append(powers, Mul(ctx, last, last))
	}
	var compose func(f Poly) Poly
	compose = func(f Poly) Poly {
		if len(f) <= 1 {
			return Trim(f)
		}
		k := bits.Len(uint(len(f)-1)) - 1
		return Mul(ctx, compose(f[1<<k:]), powers[k]).Add(compose(f[:1<<k]))
	}
	return compose(f)
}
