package sparse

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// hensel returns the factors of f modulo yⁿ that are monic in x and start as the given ones, unless those
// have a common root. The leading coefficient of f must not vanish at y = 0.
func (e *engine[E]) hensel(f plane[E], local [][]E, n int) ([]plane[E], bool) {
	checkCells(n * f.width())
	lead := e.column(f, f.width()-1)
	monic, inverse := make(plane[E], n), e.inv(lead[0])
	for j := range monic {
		work.Check(e.ctx)
		row := e.zeros(f.width())
		if j < len(f) {
			copy(row, f[j])
		}
		for i := 1; i <= j && i < len(lead); i++ {
			e.addMul(row, monic[j-i], e.neg(lead[i]))
		}
		monic[j] = e.trim(e.scale(row, inverse))
	}
	return e.henselMonic(monic, local)
}

func (e *engine[E]) product(factors [][]E) []E {
	product := factors[0]
	for _, f := range factors[1:] {
		product = e.polyMul(product, f)
	}
	return product
}

// henselMonic splits f as g·h, a row at a time, and then splits g and h in the same way.
func (e *engine[E]) henselMonic(f plane[E], local [][]E) ([]plane[E], bool) {
	if len(local) == 1 {
		return []plane[E]{f}, true
	}
	half := len(local) / 2
	g, h := plane[E]{e.product(local[:half])}, plane[E]{e.product(local[half:])}
	inverse, ok := e.invMod(h[0], g[0])
	if !ok {
		return nil, false
	}
	minusOne := e.neg(e.one())
	for j := 1; j < len(f); j++ {
		work.Check(e.ctx)
		excess := e.zeros(len(f[0]))
		for i := 1; i < j; i++ {
			e.addProduct(excess, g[i], h[j-i])
		}
		// What is missing must be g[j]·h[0] + g[0]·h[j].
		missing := e.scale(excess, minusOne)
		e.addMul(missing, f[j], e.one())
		_, gRow := e.divRem(e.trim(missing), g[0])
		_, gRow = e.divRem(e.polyMul(gRow, inverse), g[0])
		e.addMul(missing, e.polyMul(gRow, h[0]), minusOne)
		hRow, _ := e.divRem(e.trim(missing), g[0])
		g, h = append(g, gRow), append(h, hRow)
	}
	first, firstOK := e.henselMonic(g, local[:half])
	second, secondOK := e.henselMonic(h, local[half:])
	return append(first, second...), firstOK && secondOK
}

func (e *engine[E]) Lift(f Poly, at []field.Element, images []upoly.Poly, leads []Poly) ([]Poly, bool) {
	inputs, point := []terms[E]{e.load(f)}, e.fromElements(at)
	start := make([][]E, len(images))
	for i, lead := range leads {
		inputs = append(inputs, e.load(lead))
		start[i] = e.scale(e.fromElements(images[i]), e.specialize(inputs[i+1], point)[0])
	}
	found, ok := e.interpolate(inputs, point, start, func(y int) planeSolver[E] {
		rows := e.degreeIn(inputs[0], y) + 1
		return func(in []plane[E], a E, known [][]E) ([]plane[E], bool) {
			factors, ok := e.liftPlane(in[0], in[1:], a, known, rows)
			// The first plane shows how far the others need lifting.
			rows = 0
			for _, g := range factors {
				rows = max(rows, len(g))
			}
			return factors, ok
		}
	})
	var factors []Poly
	for _, g := range found {
		factors = append(factors, e.store(g))
	}
	return factors, ok
}

// liftPlane returns the factors of f, with at most the given number of rows, that have the given leading
// coefficients and the known values at y = a.
func (e *engine[E]) liftPlane(f plane[E], leads []plane[E], a E, known [][]E, rows int) ([]plane[E], bool) {
	f = e.shiftY(f, a, rows+1)
	if len(e.trim(f[0])) < f.width() || slices.ContainsFunc(known, func(g []E) bool { return len(g) < 2 }) {
		return nil, false
	}
	var local [][]E
	for _, g := range known {
		local = append(local, e.monic(g))
	}
	rest, remainder := e.divRem(e.monic(f[0]), e.product(local))
	if len(remainder) > 0 {
		return nil, false
	}
	factors, ok := e.hensel(f, append(local, rest), rows+1)
	if !ok {
		return nil, false
	}
	for i, lead := range leads {
		g := e.trimRows(e.mulSeries(e.shiftY(lead, a, rows+1), factors[i], rows+1))
		if len(g) > rows {
			return nil, false
		}
		factors[i] = e.shiftY(g, e.neg(a), rows)
	}
	return factors[:len(leads)], true
}
