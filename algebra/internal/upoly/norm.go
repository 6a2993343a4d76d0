package upoly

// Factoring over a number field K = QQ(z), after Trager. The norm of f is the product of its conjugates,
// a polynomial over QQ. Once x is shifted by a multiple of z that makes the norm squarefree, the norm of
// an irreducible factor of f is irreducible, so the factors of f are its gcds with those of its norm.

import (
	"math"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Generator returns the root z that defines e.
func Generator(e field.Extension) field.Element {
	return e.FromCoordinates([]field.Element{e.Base().Zero(), e.Base().One()})
}

// Norm returns the product of the conjugates of f, which is not 0, as a polynomial over the base of K.
// K must be a [field.Extension].
func (r *Ring) Norm(f Poly) Poly {
	e := r.K.(field.Extension)
	if e.Base() == field.QQ {
		return r.rationalNorm(e, f)
	}
	conjugates := []Poly{f}
	for len(conjugates) < e.Degree() {
		f = f.Map(func(c field.Element) field.Element { return work.Must(field.Pow(r.ctx, e, c, e.Characteristic())) })
		conjugates = append(conjugates, f)
	}
	norm, _ := inBase(e, r.Product(conjugates))
	return norm
}

// inBase returns f as a polynomial over the base of e, if it is one.
func inBase(e field.Extension, f Poly) (_ Poly, ok bool) {
	ok = true
	return f.Map(func(c field.Element) field.Element {
		coordinates := e.Coordinates(c)
		ok = ok && len(Trim(coordinates)) <= 1
		return coordinates[0]
	}), ok
}

// rationalNorm clears denominators and takes the resultant in z of the minimal polynomial and f, by
// evaluation at x = 0, 1, 2, … modulo enough primes.
func (r *Ring) rationalNorm(e field.Extension, f Poly) Poly {
	n, zDegree := e.Degree(), 0
	var flat Poly
	for _, c := range f {
		coordinates := e.Coordinates(c)
		flat, zDegree = append(flat, coordinates...), max(zDegree, Trim(coordinates).Degree())
	}
	nums, den := flat.Integers()
	minimal, _ := Poly(e.Modulus()).Integers()
	bits := float64(n)*logSum(nums) + float64(zDegree)*logSum(minimal) + 2
	points := make([]uint64, n*f.Degree()+1)
	for i := range points {
		points[i] = uint64(i)
	}
	var primes []uint64
	for m := range reduce.Maps(r.ctx, field.QQ) {
		if minimal.Lead().ModWord(m.P) != 0 {
			if primes = append(primes, m.P); 61*float64(len(primes)) > bits {
				break
			}
		}
	}
	images := make([]modp.Poly, len(primes))
	for at, p := range primes {
		m := modp.New(p)
		words, monic, values := nums.Mod(m), m.PolyMonic(minimal.Mod(m)), make([]uint64, len(points))
		scale, inZ := m.Pow(minimal.Lead().ModWord(p), uint64(zDegree)), make([]uint64, n)
		for _, x := range points {
			work.Check(r.ctx)
			clear(inZ)
			for i := len(words) - 1; i >= 0; i-- {
				inZ[i%n] = m.MulAdd(inZ[i%n], x, words[i])
			}
			values[x] = m.Mul(scale, m.PolyResultant(r.ctx, monic, modp.Trim(inZ)))
		}
		images[at] = m.PolyInterpolate(r.ctx, points, values)
	}
	basis, norm, residues := integer.NewCRTBasis(primes), make(zpoly.Poly, len(points)), make([]uint64, len(primes))
	for i := range norm {
		work.Check(r.ctx)
		for at, image := range images {
			residues[at] = image.Coefficient(i)
		}
		norm[i] = basis.CombineSymmetric(residues)
	}
	return Over(r.ctx, field.QQ).FromIntegers(norm, den.Pow(n).Mul(minimal.Lead().Pow(zDegree)))
}

// logSum returns the binary logarithm of the sum of the absolute values.
func logSum(values []integer.Int) float64 {
	var sum integer.Int
	for _, n := range values {
		sum = sum.Add(n.Abs())
	}
	return sum.Log() / math.Ln2
}

// SeparatingShift returns an element c such that the norm of f(x - c) is squarefree, and that norm.
// Over a number field f must be squarefree, and over a finite field irreducible.
func (r *Ring) SeparatingShift(f Poly) (c field.Element, norm Poly) {
	e := r.K.(field.Extension)
	base, z := Over(r.ctx, e.Base()), Generator(e)
	first := 0
	if _, ok := inBase(e, f); ok && e.Degree() > 1 {
		first = 1
	}
	for i := first; ; i++ {
		if finite, ok := e.(field.Finite); ok {
			c = e.Mul(z, finite.At(integer.New(i)))
		} else {
			c = e.Mul(z, field.Int(e, (i+1)/2*(i%2*2-1)))
		}
		if norm = r.Norm(r.Shift(f, e.Neg(c))); base.IsSquarefree(norm) {
			return c, norm
		}
	}
}

// factorOverNumbers factors a monic squarefree f.
func (r *Ring) factorOverNumbers(e field.Extension, f Poly) (factors []Poly) {
	rational, ok := inBase(e, f)
	if !ok {
		return r.trager(f)
	}
	for _, g := range Over(r.ctx, field.QQ).FactorSquarefree(rational) {
		if gcdInt(g.Degree(), e.Degree()) == 1 {
			factors = append(factors, r.Import(g))
		} else {
			factors = append(factors, r.trager(r.Import(g))...)
		}
	}
	return factors
}

func (r *Ring) trager(f Poly) (factors []Poly) {
	if r.staysIrreducible(f) {
		return []Poly{f}
	}
	c, norm := r.SeparatingShift(f)
	below := Over(r.ctx, field.QQ).FactorSquarefree(norm)
	rest := r.Shift(f, r.K.Neg(c))
	for _, g := range below[:len(below)-1] {
		factor := r.GCD(rest, r.Import(g))
		factors, rest = append(factors, r.Shift(factor, c)), r.Div(rest, factor)
	}
	return append(factors, r.Shift(rest, c))
}

// staysIrreducible tries to prove a monic f irreducible by its factor degrees at primes of degree one.
func (r *Ring) staysIrreducible(f Poly) bool {
	const primes, images = 40, 8
	degrees, p := NewDegreeSet(f.Degree()), uint64(1000)
	for tried, seen := 0, 0; tried < primes && seen < images; tried++ {
		p = modp.NextPrime(p)
		m, ok := reduce.At(r.ctx, r.K, p)
		if !ok {
			continue
		}
		roots := m.Roots(r.ctx)
		for _, root := range roots[:min(len(roots), 3)] {
			image := make(modp.Poly, len(f))
			for i := 0; i < len(f) && ok; i++ {
				var c modp.Poly
				c, ok = m.Coordinates(f[i])
				image[i] = m.PolyEval(c, root)
			}
			if ok && m.PolyIsSquarefree(r.ctx, image) {
				if seen++; degrees.Restrict(m.PolyFactorDegrees(r.ctx, image)) {
					return true
				}
			}
		}
	}
	return false
}
