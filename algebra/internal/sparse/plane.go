package sparse

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// plane is a dense polynomial in x and y, or a power series in y: row j is the coefficient of yʲ. A row
// may end in zeros.
type plane[E any] [][]E

func (f plane[E]) width() (width int) {
	for _, row := range f {
		width = max(width, len(row))
	}
	return width
}

func (e *engine[E]) zeros(n int) []E { return slices.Repeat([]E{e.zero()}, n) }

func (e *engine[E]) neg(a E) E { return e.sub(e.zero(), a) }

func (e *engine[E]) trim(f []E) []E {
	for len(f) > 0 && e.isZero(f[len(f)-1]) {
		f = f[:len(f)-1]
	}
	return f
}

func (e *engine[E]) at(f []E, i int) E {
	if i < len(f) {
		return f[i]
	}
	return e.zero()
}

func (e *engine[E]) scale(f []E, c E) []E {
	g := e.zeros(len(f))
	e.addMul(g, f, c)
	return g
}

func (e *engine[E]) monic(f []E) []E { return e.scale(f, e.inv(f[len(f)-1])) }

func (e *engine[E]) equal(f, g []E) bool {
	return slices.EqualFunc(f, g, func(a, b E) bool { return e.isZero(e.sub(a, b)) })
}

// addProduct adds f·g to dst.
func (e *engine[E]) addProduct(dst, f, g []E) {
	const short = 4
	if f, g = e.trim(f), e.trim(g); len(f) > len(g) {
		f, g = g, f
	}
	if len(f) > short {
		e.addMul(dst, e.polyMul(f, g), e.one())
		return
	}
	for i := 0; i < len(f) && len(g) > 0; i++ {
		e.addMul(dst[i:], g, f[i])
	}
}

// trimRows drops the zero rows at the end of f.
func (e *engine[E]) trimRows(f plane[E]) plane[E] {
	for len(f) > 0 && len(e.trim(f[len(f)-1])) == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// column returns the coefficient of xⁱ, a polynomial in y.
func (e *engine[E]) column(f plane[E], i int) []E {
	column := make([]E, len(f))
	for j, row := range f {
		column[j] = e.at(row, i)
	}
	return e.trim(column)
}

// evalY returns f(x, a).
func (e *engine[E]) evalY(f plane[E], a E) []E {
	value, power := e.zeros(f.width()), e.one()
	for _, row := range f {
		e.addMul(value, row, power)
		power = e.mul(power, a)
	}
	return e.trim(value)
}

// shiftY returns f(x, y + a) modulo yⁿ.
func (e *engine[E]) shiftY(f plane[E], a E, n int) plane[E] {
	g, width := make(plane[E], len(f)), f.width()
	for j, row := range f {
		g[j] = e.zeros(width)
		copy(g[j], row)
	}
	n = min(n, len(g))
	for done := 0; done < n && !e.isZero(a); done++ {
		work.Check(e.ctx)
		for j := len(g) - 2; j >= done; j-- {
			e.addMul(g[j], g[j+1], a)
		}
	}
	return g[:n]
}

// mulSeries returns f·g modulo yⁿ, with n rows.
func (e *engine[E]) mulSeries(f, g plane[E], n int) plane[E] {
	h, width := make(plane[E], n), f.width()+g.width()-1
	for j := range h {
		work.Check(e.ctx)
		h[j] = e.zeros(width)
		for i := max(0, j-len(g)+1); i <= j && i < len(f); i++ {
			e.addProduct(h[j], f[i], g[j-i])
		}
	}
	return h
}

// inY returns a polynomial in y alone as a plane.
func inY[E any](f []E) plane[E] { return slices.Collect(slices.Chunk(f, 1)) }

// newton interpolates a plane from its values at points y = a, taken one at a time.
type newton[E any] struct {
	e     *engine[E]
	f     plane[E]
	nodes []E // the product of y - a over the points so far
}

func (e *engine[E]) newNewton() *newton[E] { return &newton[E]{e: e, nodes: []E{e.one()}} }

// add takes in the value at a, unless that point has been used.
func (t *newton[E]) add(a E, value []E, width int) bool {
	e := t.e
	weight := e.at(e.evalY(inY(t.nodes), a), 0)
	if e.isZero(weight) {
		return false
	}
	correction := e.zeros(width)
	copy(correction, value)
	e.addMul(correction, e.evalY(t.f, a), e.neg(e.one()))
	t.f, weight = append(t.f, e.zeros(width)), e.inv(weight)
	for j, c := range t.nodes {
		e.addMul(t.f[j], correction, e.mul(c, weight))
	}
	t.nodes = e.polyMul(t.nodes, []E{e.neg(a), e.one()})
	return true
}

// interpolateY returns the plane of the given size with the given values, which may refuse a few points.
func (e *engine[E]) interpolateY(rows, width int, value func(a E) ([]E, bool)) (plane[E], bool) {
	checkCells(rows * width)
	t := e.newNewton()
	for refusals := 0; len(t.f) < rows; {
		work.Check(e.ctx)
		a := e.random(e.rng)
		if image, ok := value(a); !ok || !t.add(a, image, width) {
			if refusals++; refusals > rows+4 {
				return nil, false
			}
		}
	}
	return t.f, true
}
