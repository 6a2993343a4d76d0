package sparse

// Factoring in the plane. Hensel lifting splits f into factors fᵢ over the power series in y, and each true
// factor g is, but for its leading coefficient, the product of some of them. With ′ for the derivative by x,
// f·g′/g is then the sum of their f·fᵢ′/fᵢ, and is a polynomial of no higher degree in y than f. So the
// higher rows of the f·fᵢ′/fᵢ give linear equations that the true subsets satisfy. Conversely, if a
// combination with weights μᵢ is a polynomial, the μᵢ are the residues of a rational function, and are equal
// at conjugate roots of f. So at a high enough precision, in any characteristic, the true subsets span all
// solutions. No search through subsets is needed.

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Section describes a factor of a polynomial on a line.
type Section struct {
	Local []int      // which of the factors at the point it is the product of
	Lead  upoly.Poly // its leading coefficient in x, up to a constant, as a polynomial on the line
}

func (e *engine[E]) Restrict(f Poly, line Line) (upoly.Poly, bool) {
	image, ok := e.restrict(e.load(f), line)
	return e.elements(e.column(image, 0)), ok
}

// restrict returns f on the line, whose parameter becomes y. In two variables the direction is taken to be 1.
func (e *engine[E]) restrict(f terms[E], line Line) (plane[E], bool) {
	point := e.fromElements(line.Point)
	if e.n == 2 {
		image := e.step(e.newWalk(f, point, nil, 1))
		return e.shiftY(image, point[1], len(image)), true
	}
	direction, degree := e.fromElements(line.Direction), 0
	for m := range slices.Chunk(f.exps, e.n) {
		sum := 0
		for _, exponent := range m[1:] {
			sum += int(exponent)
		}
		degree = max(degree, sum)
	}
	image, ok := e.interpolateY(degree+1, e.degreeIn(f, 0)+1, func(s E) ([]E, bool) {
		moved := slices.Clone(point)
		e.addMul(moved, direction, s)
		return e.specialize(f, moved), true
	})
	return e.trimRows(image), ok
}

func (e *engine[E]) Recombine(whole Poly, line Line, factors []upoly.Poly) ([]Section, bool) {
	f, ok := e.restrict(e.load(whole), line)
	if !ok || len(e.content(f)) > 1 {
		return nil, false
	}
	var (
		local   [][]E
		subsets [][]int
	)
	for i, g := range factors {
		local, subsets = append(local, e.fromElements(g)), append(subsets, []int{i})
	}
	for first, n := true, len(f)+1; ; first, n = false, n+1+n/2 {
		work.Report(e.ctx, "lifting factors", n, 0)
		lifted, ok := e.hensel(f, local, n)
		if !ok {
			return nil, false
		}
		if first {
			if sections, ok := e.confirm(f, lifted, subsets); ok {
				return sections, true
			}
		}
		if subsets, ok = e.partition(f, lifted); ok {
			if sections, ok := e.confirm(f, lifted, subsets); ok {
				return sections, true
			}
		}
	}
}

// content returns the gcd of the columns of f.
func (e *engine[E]) content(f plane[E]) (content []E) {
	for i := f.width() - 1; i >= 0 && len(content) != 1; i-- {
		content = e.gcd(content, e.column(f, i))
	}
	return content
}

// confirm reports whether the subsets give true factors. They do if their degrees in y and their leading
// coefficients fit, because their product is then f to a precision above its degree.
func (e *engine[E]) confirm(f plane[E], lifted []plane[E], subsets [][]int) (sections []Section, ok bool) {
	lead := e.column(f, f.width()-1)
	if len(subsets) == 1 {
		return []Section{{subsets[0], e.elements(lead)}}, true
	}
	degree, leads := 0, []E{e.one()}
	for _, subset := range subsets {
		g := inY(lead)
		for _, i := range subset {
			g = e.mulSeries(g, lifted[i], len(lifted[i]))
		}
		g = e.trimRows(g)
		content := e.content(g)
		if degree += len(g) - len(content); degree >= len(f) {
			return nil, false
		}
		own, _ := e.divRem(lead, content)
		sections, leads = append(sections, Section{subset, e.elements(own)}), e.polyMul(leads, own)
	}
	return sections, e.equal(e.monic(leads), e.monic(lead))
}

// logDerivative returns the rows of f·g′/g beyond those of f, for a monic series g that divides f.
func (e *engine[E]) logDerivative(f, g plane[E]) plane[E] {
	quotient, derivative := make(plane[E], len(g)), make(plane[E], len(g))
	for j := range g {
		work.Check(e.ctx)
		row := e.zeros(f.width())
		for i := 1; i <= j; i++ {
			e.addProduct(row, g[i], quotient[j-i])
		}
		if row = e.scale(row, e.neg(e.one())); j < len(f) {
			e.addMul(row, f[j], e.one())
		}
		quotient[j], _ = e.divRem(e.trim(row), g[0])
		derivative[j] = e.derivative(g[j])
	}
	high := make(plane[E], len(g))
	for j := len(f); j < len(g); j++ {
		work.Check(e.ctx)
		high[j] = e.zeros(f.width())
		for i := 0; i <= j; i++ {
			e.addProduct(high[j], derivative[i], quotient[j-i])
		}
	}
	return high[len(f):]
}

// partition solves the equations, and returns the subsets that span the solutions if there are such.
func (e *engine[E]) partition(f plane[E], lifted []plane[E]) ([][]int, bool) {
	r, derivatives := len(lifted), make([]plane[E], len(lifted))
	for i, g := range lifted {
		derivatives[i] = e.logDerivative(f, g)
	}
	pivots := make([][]E, r) // the reduced equation, if any, whose first unknown is i
	for j := range derivatives[0] {
		for d := range f.width() {
			work.Check(e.ctx)
			equation := make([]E, r)
			for i := range equation {
				equation[i] = derivatives[i][j][d]
			}
			e.eliminate(pivots, equation)
		}
	}
	// Each equation must say that its unknown equals one free unknown.
	members := make([][]int, r)
	for i, equation := range pivots {
		free := i
		if equation != nil {
			free = len(e.trim(equation)) - 1
			if free == i || len(e.trim(equation[:free])) != i+1 || !e.isZero(e.add(equation[free], e.one())) {
				return nil, false
			}
		}
		members[free] = append(members[free], i)
	}
	return slices.DeleteFunc(members, func(subset []int) bool { return subset == nil }), true
}

// eliminate adds an equation to a reduced echelon form.
func (e *engine[E]) eliminate(pivots [][]E, equation []E) {
	for i, pivot := range pivots {
		if pivot != nil {
			e.addMul(equation, pivot, e.neg(equation[i]))
		}
	}
	first := slices.IndexFunc(equation, func(c E) bool { return !e.isZero(c) })
	if first < 0 {
		return
	}
	equation = e.scale(equation, e.inv(equation[first]))
	for _, pivot := range pivots {
		if pivot != nil {
			e.addMul(pivot, equation, e.neg(pivot[first]))
		}
	}
	pivots[first] = equation
}
