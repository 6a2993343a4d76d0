package zpoly

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

// GCD returns the greatest common divisor of f and g, contents included, with a leading coefficient
// that is not negative.
func GCD(ctx context.Context, f, g Poly) Poly {
	d, _, _ := Cofactors(ctx, f, g)
	return d
}

// Cofactors returns d = [GCD](f, g), f/d and g/d. If f and g are both 0, so are all three.
func Cofactors(ctx context.Context, f, g Poly) (d, fRest, gRest Poly) {
	if len(f) == 0 || len(g) == 0 {
		fRest, gRest = New(f.Lead().Sign()), New(g.Lead().Sign())
		return f.Mul(fRest).Add(g.Mul(gRest)), fRest, gRest
	}
	content := integer.GCD(f.Content(), g.Content())
	f, g = f.DivScalar(content), g.DivScalar(content)
	// Modulo a prime that does not divide lead, the gcd is a multiple of the true one, and nearly always
	// equal. So a common divisor of the least degree seen is the greatest.
	lead := integer.GCD(f.Lead(), g.Lead())
	var known images
	for size := 1; ; size += size/2 + 62 {
		known.extend(ctx, size, len(f)*(len(g)+f.BitLen()/16), func(m modp.Modulus) []uint64 {
			if c := residue(lead, m); c != 0 {
				return m.PolyScale(m.PolyGCD(ctx, f.Mod(m), g.Mod(m)), c)
			}
			return nil
		})
		length := len(slices.MinFunc(known.vectors, func(a, b []uint64) int { return len(a) - len(b) }))
		if length == 1 {
			return Poly{content}, f, g
		}
		for i := len(known.primes) - 1; i >= 0; i-- {
			if len(known.vectors[i]) > length {
				known.primes, known.vectors = slices.Delete(known.primes, i, i+1), slices.Delete(known.vectors, i, i+1)
			}
		}
		if d = known.combine(ctx, length); d.BitLen()+8 > 62*len(known.primes) {
			continue
		}
		d = d.Primitive()
		if fRest, ok := Divide(ctx, f, d); ok {
			if gRest, ok := Divide(ctx, g, d); ok {
				return d.Scale(content), fRest, gRest
			}
		}
	}
}

// resultantBits is Hadamard's bound for the minors of the Sylvester matrix.
func resultantBits(f, g Poly) int {
	return int(f.normBits()*float64(g.Degree())+g.normBits()*float64(f.Degree())) + 1
}

// Resultant returns the resultant of f and g, or 0 if either is 0.
func Resultant(ctx context.Context, f, g Poly) integer.Int {
	switch {
	case len(f) == 0 || len(g) == 0:
		return integer.Int{}
	case len(f) < len(g):
		return Resultant(ctx, g, f).MulInt(1 - f.Degree()&g.Degree()&1*2)
	case len(g) == 1:
		return g[0].Pow(f.Degree())
	case len(g) == 2:
		return f.EvalHomogeneous(g[0], g[1].Neg())
	}
	var known images
	known.extend(ctx, resultantBits(f, g), len(f)*(len(g)+200+f.BitLen()/16), func(m modp.Modulus) []uint64 {
		if a, b := f.Mod(m), g.Mod(m); len(a) == len(f) && len(b) == len(g) {
			return []uint64{m.PolyResultant(ctx, a, b)}
		}
		return nil
	})
	return known.combine(ctx, 1)[0]
}

// ResultantCofactors returns the resultant r of f and g, which must not be constant, and the s and t
// with s·f + t·g = r, deg s < deg g and deg t < deg f. If r is 0, so are s and t.
func ResultantCofactors(ctx context.Context, f, g Poly) (r integer.Int, s, t Poly) {
	if r = Resultant(ctx, f, g); r.IsZero() {
		return r, nil, nil
	}
	var known images
	known.extend(ctx, resultantBits(f, g), 10*len(f)*(len(g)+50), func(m modp.Modulus) []uint64 {
		a, b, c := f.Mod(m), g.Mod(m), residue(r, m)
		if len(a) < len(f) || len(b) < len(g) || c == 0 {
			return nil
		}
		inverse, _ := m.PolyInvMod(ctx, a, b)
		return m.PolyScale(inverse, c)
	})
	s = Trim(known.combine(ctx, g.Degree()))
	return r, s, quotient(ctx, Poly{r}.Sub(Mul(ctx, s, f)), g)
}

// Discriminant returns the discriminant of f, or 0 if f is constant.
func Discriminant(ctx context.Context, f Poly) integer.Int {
	if len(f) <= 1 {
		return integer.Int{}
	}
	return Resultant(ctx, f, f.Derivative()).Div(f.Lead()).MulInt(1 - f.Degree()&2)
}

// Power is a primitive polynomial, with a positive leading coefficient, and its multiplicity.
type Power struct {
	Base     Poly
	Exponent int
}

// Squarefree returns the squarefree, coprime parts of f, by increasing multiplicity. Their product is
// f.Primitive(). The method is Yun's.
func Squarefree(ctx context.Context, f Poly) []Power {
	var parts []Power
	f = f.Primitive()
	_, rest, slope := Cofactors(ctx, f, f.Derivative())
	if len(rest) == len(f) && len(f) > 1 {
		return []Power{{f, 1}}
	}
	for e := 1; len(rest) > 1; e++ {
		var part Poly
		if part, rest, slope = Cofactors(ctx, rest, slope.Sub(rest.Derivative())); len(part) > 1 {
			parts = append(parts, Power{part, e})
		}
	}
	return parts
}

// SquarefreePart returns the product of the distinct irreducible factors of f of positive degree.
func SquarefreePart(ctx context.Context, f Poly) Poly {
	_, rest, _ := Cofactors(ctx, f, f.Derivative())
	return rest.Primitive()
}
