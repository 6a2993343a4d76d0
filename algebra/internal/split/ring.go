package split

import (
	"encoding/binary"
	"math/big"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

// ring is arithmetic modulo an odd number, without allocation. It is for one goroutine.
type ring struct {
	n       *big.Int
	limbs   residue
	inverse uint64 // -1/n modulo 2^64
	scratch []uint64
}

// residue holds a·R modulo n, least limb first, where R is 2^64 to the number of limbs (Montgomery's form).
type residue []uint64

func newRing(n *big.Int) *ring {
	size := max(2, (n.BitLen()+63)/64)
	r := &ring{n: n, limbs: toLimbs(n, size), scratch: make([]uint64, size+1, size+16)}
	r.inverse = -modp.NewMontgomery(r.limbs[0]).Inverse
	return r
}

func toLimbs(a *big.Int, size int) residue {
	bytes, limbs := a.FillBytes(make([]byte, 8*size)), make(residue, size)
	for i := range limbs {
		limbs[i] = binary.BigEndian.Uint64(bytes[8*(size-1-i):])
	}
	return limbs
}

func (a residue) big() *big.Int {
	bytes := make([]byte, 8*len(a))
	for i, limb := range a {
		binary.BigEndian.PutUint64(bytes[8*(len(a)-1-i):], limb)
	}
	return new(big.Int).SetBytes(bytes)
}

func (r *ring) zero() residue { return make(residue, len(r.limbs)) }

func (r *ring) fromBig(a *big.Int) residue {
	scaled := new(big.Int).Lsh(a, uint(64*len(r.limbs)))
	return toLimbs(scaled.Mod(scaled, r.n), len(r.limbs))
}

func (r *ring) fromInt(a int64) residue { return r.fromBig(big.NewInt(a)) }

// invert returns 1/a, or nil if there is none.
func (r *ring) invert(a residue) residue {
	inverse := new(big.Int).ModInverse(a.big(), r.n)
	if inverse == nil {
		return nil
	}
	return r.fromBig(inverse.Lsh(inverse, uint(64*len(a))))
}

// gcd returns the greatest common divisor of a and n.
func (r *ring) gcd(a residue) *big.Int { return new(big.Int).GCD(nil, nil, a.big(), r.n) }

// divisor returns the gcd of a and n if it is a proper divisor, and else nil.
func (r *ring) divisor(a residue) *big.Int {
	if d := r.gcd(a); d.BitLen() > 1 && d.Cmp(r.n) != 0 {
		return d
	}
	return nil
}

// add sets z to x + y. Here and below, z may be x or y.
func (r *ring) add(z, x, y residue) {
	var carry uint64
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	r.reduceOnce(z, z, carry)
}

// reduceOnce sets z to x modulo n, where x has the extra top limb and is below 2n.
func (r *ring) reduceOnce(z, x residue, top uint64) {
	var borrow uint64
	n, x := r.limbs[:len(z)], x[:len(z)]
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], n[i], borrow)
	}
	r.addModulus(z, borrow&^top)
}

// addModulus adds n to z if the flag is 1.
func (r *ring) addModulus(z residue, flag uint64) {
	var carry uint64
	for i, limb := range r.limbs[:len(z)] {
		z[i], carry = bits.Add64(z[i], limb&-flag, carry)
	}
}

// sub sets z to x - y.
func (r *ring) sub(z, x, y residue) {
	var borrow uint64
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	r.addModulus(z, borrow)
}

// mul sets z to x·y.
func (r *ring) mul(z, x, y residue) {
	n := r.limbs
	x, t := x[:len(n)], r.scratch[:len(n)]
	clear(t)
	var top uint64
	for _, limb := range y {
		// t becomes (t + x·limb + n·q)/2^64, where q makes the division exact.
		carryX, low := mulAdd(x[0], limb, t[0], 0)
		q := low * r.inverse
		carryN, _ := mulAdd(n[0], q, low, 0)
		for j := 1; j < len(n); j++ {
			carryX, low = mulAdd(x[j], limb, t[j], carryX)
			carryN, t[j-1] = mulAdd(n[j], q, low, carryN)
		}
		t[len(t)-1], top = bits.Add64(carryX, carryN, top)
	}
	r.reduceOnce(z, t, top)
}

// mulAdd returns a·b + c + d.
func mulAdd(a, b, c, d uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, c, 0)
	hi, _ = bits.Add64(hi, 0, carry)
	lo, carry = bits.Add64(lo, d, 0)
	hi, _ = bits.Add64(hi, 0, carry)
	return hi, lo
}
