package modp

import "slices"

// Poly is a dense polynomial, constant term first. Its last entry is not 0, so the zero polynomial is
// empty. No function changes a Poly that it is given, and a result may share memory with an argument.
type Poly []uint64

// Trim returns the polynomial with the given coefficients, which may end in zeros.
func Trim(coefficients []uint64) Poly {
	n := len(coefficients)
	for n > 0 && coefficients[n-1] == 0 {
		n--
	}
	return coefficients[:n]
}

// Degree returns the degree of f, or -1 if f is 0.
func (f Poly) Degree() int { return len(f) - 1 }

// Lead returns the leading coefficient of f, or 0 if f is 0.
func (f Poly) Lead() uint64 { return f.Coefficient(len(f) - 1) }

// Coefficient returns the coefficient of x^i.
func (f Poly) Coefficient(i int) uint64 {
	if i < 0 || i >= len(f) {
		return 0
	}
	return f[i]
}

// Compare orders polynomials by degree, then by their coefficients from the top down.
func (f Poly) Compare(g Poly) int {
	if len(f) != len(g) {
		return len(f) - len(g)
	}
	return slices.Compare(reversed(f), reversed(g))
}

// Shift returns f·x^k, without the terms of negative degree.
func (f Poly) Shift(k int) Poly {
	if k <= 0 || len(f) == 0 {
		return f[min(max(-k, 0), len(f)):]
	}
	return append(make(Poly, k, k+len(f)), f...)
}

// Truncate returns f modulo x^n.
func (f Poly) Truncate(n int) Poly { return Trim(f[:min(n, len(f))]) }

func reversed(a []uint64) []uint64 {
	r := make([]uint64, len(a))
	for i, c := range a {
		r[len(a)-1-i] = c
	}
	return r
}

// padded returns a copy of a with zeros added to make it at least n long.
func padded(a []uint64, n int) []uint64 {
	r := make([]uint64, max(n, len(a)))
	copy(r, a)
	return r
}

// PolyAdd returns f + g.
func (m Modulus) PolyAdd(f, g Poly) Poly {
	h := padded(f, len(g))
	for i, c := range g {
		h[i] = m.Add(h[i], c)
	}
	return Trim(h)
}

// PolySub returns f - g.
func (m Modulus) PolySub(f, g Poly) Poly {
	h := padded(f, len(g))
	for i, c := range g {
		h[i] = m.Sub(h[i], c)
	}
	return Trim(h)
}

// PolyScale returns c·f.
func (m Modulus) PolyScale(f Poly, c uint64) Poly {
	h := make([]uint64, len(f))
	m.Scale(h, f, c)
	return Trim(h)
}

// PolyMonic returns f divided by its leading coefficient, or 0 if f is 0.
func (m Modulus) PolyMonic(f Poly) Poly {
	if f.Lead() <= 1 {
		return f
	}
	return m.PolyScale(f, m.Inv(f.Lead()))
}

// PolyDerivative returns the derivative of f.
func (m Modulus) PolyDerivative(f Poly) Poly {
	h := make([]uint64, max(len(f)-1, 0))
	for i := range h {
		h[i] = m.Mul(f[i+1], uint64(i+1))
	}
	return Trim(h)
}

// PolyEval returns f(a). The coefficients may end in zeros.
func (m Modulus) PolyEval(f Poly, a uint64) uint64 {
	var value uint64
	w := m.Multiplier(a)
	for i := len(f) - 1; i >= 0; i-- {
		value = m.Add(m.MulBy(value, w), f[i])
	}
	return value
}

// PolyMul returns f·g.
func (m Modulus) PolyMul(f, g Poly) Poly { return m.PolyMulTrunc(f, g, len(f)+len(g)-1) }

// PolyMulTrunc returns f·g modulo x^n.
func (m Modulus) PolyMulTrunc(f, g Poly, n int) Poly {
	if len(f) == 0 || len(g) == 0 || n <= 0 {
		return nil
	}
	f, g = f[:min(n, len(f))], g[:min(n, len(g))]
	if len(f) < len(g) {
		f, g = g, f
	}
	n = min(n, len(f)+len(g)-1)
	if len(g) >= m.transformThreshold() {
		return Trim(m.mulByTransform(f, g)[:n])
	}
	h := make([]uint64, n)
	if len(g) <= 3 {
		for i, c := range g {
			m.AddMul(h[i:], f[:min(len(f), n-i)], c)
		}
		return Trim(h)
	}
	back := reversed(g)
	for k := range h {
		h[k] = m.productCoefficient(f, back, k)
	}
	return Trim(h)
}

// productCoefficient returns the coefficient of x^k in f·g, where back is g reversed.
func (m Modulus) productCoefficient(f, back []uint64, k int) uint64 {
	first, end := max(0, k+1-len(back)), min(k+1, len(f))
	if first >= end {
		return 0
	}
	return m.Dot(f[first:end], back[len(back)-1-k+first:])
}

// PolyPow returns f^e.
func (m Modulus) PolyPow(f Poly, e int) Poly {
	if e == 0 {
		return Poly{1}
	}
	h := m.PolyPow(f, e/2)
	if h = m.PolyMul(h, h); e%2 == 1 {
		h = m.PolyMul(h, f)
	}
	return h
}

// PolyCompose returns f(g).
func (m Modulus) PolyCompose(f, g Poly) Poly {
	// Neighbouring coefficients merge in pairs, while g is squared.
	parts := make([]Poly, len(f)+1)
	for i := range f {
		parts[i] = Trim(f[i : i+1])
	}
	for n := len(f); n > 1; n = (n + 1) / 2 {
		parts[n] = nil
		for i := 0; i < n; i += 2 {
			parts[i/2] = m.PolyAdd(parts[i], m.PolyMul(parts[i+1], g))
		}
		if n > 2 {
			g = m.PolyMul(g, g)
		}
	}
	return parts[0]
}

// PolyInvSeries returns 1/f modulo x^n, for n > 0, and unwinds if f(0) is 0.
func (m Modulus) PolyInvSeries(f Poly, n int) Poly {
	if n <= 2*m.transformThreshold() || len(f) <= m.transformThreshold() {
		g := make([]uint64, n)
		g[0] = m.Inv(f.Coefficient(0))
		back, scale := reversed(f[:min(n, len(f))]), m.Neg(g[0])
		for k := 1; k < n; k++ {
			g[k] = m.Mul(scale, m.productCoefficient(g[:k], back, k))
		}
		return Trim(g)
	}
	// Newton's step: if f·g = 1 + e·x^half, then g - g·e·x^half is twice as precise.
	half := (n + 1) / 2
	g := m.PolyInvSeries(f, half)
	e := m.PolyMulTrunc(f, g, n).Shift(-half)
	return m.PolySub(g, m.PolyMulTrunc(g, e, n-half).Shift(half))
}

// PolyDivRem returns the quotient and remainder of f by g, and unwinds if g is 0.
func (m Modulus) PolyDivRem(f, g Poly) (q, r Poly) {
	n := g.Degree()
	if len(f) <= n {
		return nil, f
	}
	if len(f)-n <= shortQuotient {
		q = make(Poly, len(f)-n)
		return q, m.divideInPlace(slices.Clone(f), g, q)
	}
	q = m.PolyDiv(f, g)
	return q, m.PolySub(f.Truncate(n), m.PolyMulTrunc(q, g, n))
}

// shortQuotient is the length up to which quotients are best found by cancelling one term at a time.
const shortQuotient = 6

// divideInPlace overwrites f with its remainder by g, which it returns, and fills q unless it is nil.
func (m Modulus) divideInPlace(f, g, q Poly) Poly {
	n, inverse := g.Degree(), m.Inv(g.Lead())
	for i := len(f) - 1; i >= n; i-- {
		c := m.Mul(f[i], inverse)
		m.AddMul(f[i-n:], g[:n], m.Neg(c))
		if q != nil {
			q[i-n] = c
		}
	}
	return f.Truncate(n)
}

// PolyDiv returns the quotient of f by g, and unwinds if g is 0.
func (m Modulus) PolyDiv(f, g Poly) Poly {
	inverse := m.Inv(g.Lead())
	n, size := g.Degree(), len(f)-g.Degree()
	if size <= 0 {
		return nil
	}
	if min(n, size) > 4*m.transformThreshold() {
		// Read backwards, the quotient is a quotient of power series.
		back := m.PolyMulTrunc(reversed(f[n:]), m.PolyInvSeries(reversed(g), size), size)
		return reversed(padded(back, size))
	}
	q, back := make(Poly, size), reversed(g[max(0, n-size):n])
	for i := size - 1; i >= 0; i-- {
		known := q[i+1 : min(size, i+1+n)]
		q[i] = m.Mul(m.Sub(f[i+n], m.Dot(known, back)), inverse)
	}
	return q
}

// PolyRem returns the remainder of f by g, and unwinds if g is 0.
func (m Modulus) PolyRem(f, g Poly) Poly {
	_, r := m.PolyDivRem(f, g)
	return r
}
