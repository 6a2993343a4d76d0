package heegner

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// form is a positive definite quadratic form a·x² + b·xy + c·y², known by a and b.
type form struct{ a, b int64 }

// reduced returns the reduced form in the class of f, whose discriminant is d.
func (f form) reduced(d int64) form {
	for {
		b := integer.New(f.b).SymmetricMod(integer.New(2 * f.a))
		f.b, _ = b.Int64()
		c, _ := b.Mul(b).Sub(integer.New(d)).Div(integer.New(4 * f.a)).Int64()
		if f.a < c || f.a == c && f.b >= 0 {
			return f
		}
		f = form{c, -f.b}
	}
}

// classNumber counts the reduced forms of a fundamental discriminant.
func classNumber(d int64) (h int) {
	for a := int64(1); 3*a*a <= -d; a++ {
		for b := 1 - a; b <= a; b++ {
			if (b*b-d)%(4*a) == 0 && (form{a, b}).reduced(d) == (form{a, b}) {
				h++
			}
		}
	}
	return h
}

// term is a point (-b + √d)/2a of the upper half-plane, with the weight of its real part in the trace.
type term struct {
	form
	weight int
}

// plan is a discriminant with one point for each of its classes.
type plan struct {
	d     int64
	terms []term
	cost  float64 // the sum of 1/Im τ
}

// admits reports whether d is a fundamental discriminant below -4 in which every bad prime splits.
func (c *Curve) admits(ctx context.Context, d int64) bool {
	core := d
	if d%4 == 0 {
		core = d / 4
	}
	if d >= -4 || d&3 != 1 && d&15 != 8 && d&15 != 12 {
		return false
	}
	for _, l := range c.Locals {
		if integer.Kronecker(integer.New(d), l.Prime) != 1 {
			return false
		}
	}
	return work.Must(integer.Factor(ctx, integer.New(core))).Moebius() != 0
}

// plan chooses the points of discriminant d that lie highest. The Heegner forms have N | a and one fixed
// b modulo 2N. A form whose b has the other sign modulo a divisor Q of N serves too: Atkin and Lehner's
// involution moves it to the class of (a/Q, b), at the price of the root numbers at Q.
func (c *Curve) plan(ctx context.Context, d int64) plan {
	n, _ := c.Series.Conductor.Int64()
	p, seen, index := plan{d: d}, map[form]bool{}, map[form]int{}
	var fixed int64
	for a, h := n, classNumber(d); len(seen) < h; a += n {
		for _, root := range work.Must(integer.SqrtsMod(ctx, integer.New(d), integer.New(4*a))) {
			b, _ := root.Int64()
			if b >= 2*a {
				break
			}
			if len(seen) == 0 {
				fixed = b
			}
			q, sign := int64(1), 1
			for _, l := range c.Locals {
				power, _ := l.Prime.Pow(l.Conductor).Int64()
				if modulus := power * (2 - power%2); (b-fixed)%modulus != 0 {
					q, sign = q*power, sign*l.Root
				}
			}
			if class := (form{a / q, b}).reduced(d); !seen[class] {
				seen[class] = true
				mirror := form{a, min(b, 2*a-b)}
				if _, ok := index[mirror]; !ok {
					index[mirror], p.terms = len(p.terms), append(p.terms, term{form: mirror})
					p.cost += 2 * float64(a) / math.Sqrt(float64(-d))
				}
				p.terms[index[mirror]].weight += sign
			}
		}
	}
	return p
}
