package upoly

import (
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// GCD returns the monic greatest common divisor of f and g over a field, or 0 if both are 0.
func (r *Ring) GCD(f, g Poly) Poly {
	switch {
	case len(f) == 1 || len(g) == 1:
		return r.One()
	case r.prime != nil:
		return FromWords(r.prime, r.word.PolyGCD(r.ctx, f.Words(), g.Words()))
	case r.K == field.QQ && len(f) > 0:
		fNums, _ := f.Integers()
		gNums, _ := g.Integers()
		return r.monicFrom(zpoly.GCD(r.ctx, fNums, gNums))
	case reduce.Applies(r.K) && min(len(f), len(g)) > 2:
		return r.gcdModular(f, g)
	}
	return r.gcdPlain(f, g)
}

func (r *Ring) monicFrom(f zpoly.Poly) Poly { return r.FromIntegers(f, f.Lead()) }

func (r *Ring) gcdPlain(f, g Poly) Poly {
	for len(g) > 0 {
		f, g = g, r.Rem(f, g)
	}
	return r.Monic(f)
}

// gcdModular serves number fields. No image has a degree below that of the gcd, so a common divisor
// with the degree of an image is the greatest.
func (r *Ring) gcdModular(f, g Poly) (gcd Poly) {
	var lifter reduce.Lifter
	for m := range reduce.Maps(r.ctx, r.K) {
		if !reduce.Try(func() { gcd = Over(r.ctx, m.Field).gcdPlain(m.Images(f), m.Images(g)) }) {
			continue
		}
		var ok bool
		gcd, ok = lifter.Add(r.ctx, m, strconv.Itoa(len(gcd)), m.Words(gcd))
		if ok && (len(gcd) == 1 || len(r.Rem(f, gcd)) == 0 && len(r.Rem(g, gcd)) == 0) {
			break
		}
	}
	return gcd
}

// XGCD returns the monic gcd d of f and g over a field, and the s and t of least degree with s·f + t·g = d.
func (r *Ring) XGCD(f, g Poly) (d, s, t Poly) {
	if r.prime != nil {
		d, s, t := r.word.PolyXGCD(r.ctx, f.Words(), g.Words())
		return FromWords(r.prime, d), FromWords(r.prime, s), FromWords(r.prime, t)
	}
	if r.K == field.QQ && min(len(f), len(g)) > 4 {
		if d = r.GCD(f, g); len(d) < min(len(f), len(g)) {
			fNums, fDen := r.Div(f, d).Integers()
			gNums, gDen := r.Div(g, d).Integers()
			resultant, s, t := zpoly.ResultantCofactors(r.ctx, fNums, gNums)
			return d, r.FromIntegers(s.Scale(fDen), resultant), r.FromIntegers(t.Scale(gDen), resultant)
		}
	}
	return r.xgcdPlain(f, g)
}

func (r *Ring) xgcdPlain(f, g Poly) (d, s, t Poly) {
	if len(g) == 0 {
		if len(f) == 0 {
			return nil, nil, nil
		}
		return r.Monic(f), Poly{field.Inv(r.K, f.Lead())}, nil
	}
	d, s = f, r.One()
	for next, sNext := g, Poly(nil); len(next) > 0; {
		inverse := field.Inv(r.K, next.Lead())
		next, sNext = r.Scale(next, inverse), r.Scale(sNext, inverse)
		q, rest := r.DivRem(d, next)
		d, s, next, sNext = next, sNext, rest, r.Sub(s, r.Mul(q, sNext))
	}
	return d, s, r.Div(r.Sub(d, r.Mul(s, f)), g)
}

// InvMod returns the inverse of f modulo m over a field, and whether there is one.
func (r *Ring) InvMod(f, m Poly) (Poly, bool) {
	d, s, _ := r.XGCD(r.Rem(f, m), m)
	return s, len(d) == 1
}

// Resultant returns the resultant of f and g over a domain, or 0 if either is 0.
func (r *Ring) Resultant(f, g Poly) field.Element {
	_, isFinite := r.K.(field.Finite)
	switch {
	case len(f) == 0 || len(g) == 0:
		return r.K.Zero()
	case r.prime != nil:
		return r.prime.FromWord(r.word.PolyResultant(r.ctx, f.Words(), g.Words()))
	case r.isRational():
		fNums, fDen := f.Integers()
		gNums, gDen := g.Integers()
		den := fDen.Pow(g.Degree()).Mul(gDen.Pow(f.Degree()))
		value, _ := r.K.Coerce(integer.NewRat(zpoly.Resultant(r.ctx, fNums, gNums), den))
		return value
	case isFinite:
		return r.resultantEuclid(f, g)
	}
	return r.resultantPlain(f, g)
}

func (r *Ring) resultantEuclid(f, g Poly) field.Element {
	value := r.K.One()
	for len(g) > 1 {
		rest := r.Rem(f, g)
		if len(rest) == 0 {
			return r.K.Zero()
		}
		value = r.swapSign(r.K.Mul(value, r.pow(g.Lead(), len(f)-len(rest))), f, g)
		f, g = g, rest
	}
	return r.K.Mul(value, r.pow(g[0], f.Degree()))
}

func (r *Ring) resultantPlain(f, g Poly) field.Element {
	switch {
	case len(f) < len(g):
		return r.swapSign(r.resultantPlain(g, f), f, g)
	case len(g) == 1:
		return r.pow(g[0], f.Degree())
	}
	if chain := r.Subresultants(f, g); len(chain) > 0 && len(chain[0]) == 1 {
		return chain[0][0]
	}
	return r.K.Zero()
}

// swapSign turns the resultant of g and f into that of f and g.
func (r *Ring) swapSign(a field.Element, f, g Poly) field.Element {
	if f.Degree()&g.Degree()&1 == 1 {
		return r.K.Neg(a)
	}
	return a
}

func (r *Ring) pow(a field.Element, n int) field.Element {
	return work.Must(field.Pow(r.ctx, r.K, a, integer.New(n)))
}

// Subresultants returns the subresultants of f and g over a domain that are not 0, by increasing index.
// The polynomial of higher degree counts as the first.
func (r *Ring) Subresultants(f, g Poly) (chain []Poly) {
	if len(f) < len(g) {
		f, g = g, f
	}
	if len(g) <= 1 {
		return nil
	}
	// principal is the leading coefficient of the last subresultant whose degree is its index.
	principal := r.pow(g.Lead(), len(f)-len(g))
	next, _ := r.pseudoRem(f, r.Neg(g))
	for len(next) > 0 {
		gap, regular := len(g)-len(next), next
		chain = append(chain, next)
		if gap > 1 {
			// Lazard's observation: each of these divisions is exact.
			scale := next.Lead()
			for range gap - 2 {
				scale = field.Div(r.K, r.K.Mul(scale, next.Lead()), principal)
			}
			regular = r.DivScalar(r.Scale(next, scale), principal)
			chain = append(chain, regular)
		}
		if len(next) == 1 {
			break
		}
		next, _ = r.pseudoRem(g, r.Neg(next))
		next = r.DivScalar(next, r.K.Mul(r.pow(principal, gap), g.Lead()))
		g, principal = regular, regular.Lead()
	}
	slices.Reverse(chain)
	return chain
}
