package sparse

// Sparse interpolation, after Zippel. The unknown polynomials are given at a point a, in x alone, and the
// other variables come back one at a time. Say they are known in x and the variables before y, with y and
// the later ones set as in a. If a is random, the coefficient of each power of y has no monomials but the
// known ones. So set the earlier variables to β, β², β³, … for a random point β, and each time solve the
// problem in the plane of x and y. The coefficient of xⁱyʲ at βˢ is Σ cₘ·m(β)ˢ over the known monomials m
// that go with xⁱ: a Vandermonde system for the cₘ. One equation to spare shows whether a was bad.

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// planeSolver returns the unknowns in the plane of x and y, from the inputs there and the unknowns at y = a.
type planeSolver[E any] func(inputs []plane[E], a E, known [][]E) ([]plane[E], bool)

// interpolate returns the unknowns, from their values at the point. solver(y) serves variable y.
func (e *engine[E]) interpolate(inputs []terms[E], point []E, start [][]E, solver func(y int) planeSolver[E]) ([]terms[E], bool) {
	unknowns := make([]terms[E], len(start))
	for i, f := range start {
		// Zero coefficients stay, so that the first variable needs no luck.
		unknowns[i] = terms[E]{make([]int32, len(f)*e.n), f}
		for d := range f {
			unknowns[i].exps[d*e.n] = int32(d)
		}
	}
	for y := 1; y < e.n; y++ {
		var ok bool
		if unknowns, ok = e.recoverVariable(inputs, unknowns, point, y, solver(y)); !ok {
			return nil, false
		}
	}
	return unknowns, true
}

// walk evaluates a polynomial at β, β², β³, … with one product for each term and step.
type walk[E any] struct {
	values, ratios []E
	cells          []int32
	rows, width    int
}

func (e *engine[E]) newWalk(f terms[E], point, beta []E, y int) *walk[E] {
	w := &walk[E]{rows: e.degreeIn(f, y) + 1, width: e.degreeIn(f, 0) + 1, cells: make([]int32, len(f.coeffs))}
	checkCells(w.rows * w.width)
	w.values = e.scaled(f.coeffs, f, point, y+1, e.n)
	w.ratios = e.scaled(slices.Repeat([]E{e.one()}, len(f.coeffs)), f, beta, 1, y)
	for i := range w.cells {
		w.cells[i] = f.exps[i*e.n+y]*int32(w.width) + f.exps[i*e.n]
	}
	return w
}

func (e *engine[E]) step(w *walk[E]) plane[E] {
	sums := e.zeros(w.rows * w.width)
	e.advance(sums, w.cells, w.values, w.ratios)
	return slices.Collect(slices.Chunk(sums, w.width))
}

// system is the Vandermonde system for the terms of one unknown that go with one power of x.
type system[E any] struct {
	unknown, power int
	members        []int // the terms
	nodes          []E   // their values at β
	master         []E   // the product of t - node
}

// systems returns the systems for the unknowns, unless two nodes of one are equal.
func (e *engine[E]) systems(walks []*walk[E]) (all []system[E], ok bool) {
	for u, w := range walks {
		byPower := make([]system[E], w.width)
		for i, cell := range w.cells {
			s := &byPower[cell]
			s.unknown, s.power, s.members, s.nodes = u, int(cell), append(s.members, i), append(s.nodes, w.ratios[i])
		}
		for _, s := range byPower {
			if len(s.nodes) == 0 {
				continue
			}
			s.master = e.withRoots(s.nodes)
			if len(s.nodes) > 1 && len(e.gcd(s.master, e.derivative(s.master))) > 1 {
				return nil, false
			}
			all = append(all, s)
		}
	}
	return all, true
}

func (e *engine[E]) withRoots(roots []E) []E {
	if len(roots) == 1 {
		return []E{e.neg(roots[0]), e.one()}
	}
	return e.polyMul(e.withRoots(roots[:len(roots)/2]), e.withRoots(roots[len(roots)/2:]))
}

func (e *engine[E]) recoverVariable(inputs, unknowns []terms[E], point []E, y int, solve planeSolver[E]) ([]terms[E], bool) {
	const tries = 20
	var (
		beta    []E
		walks   []*walk[E]
		systems []system[E]
	)
	for try, ok := 0, false; !ok; try++ {
		if try == tries {
			return nil, false
		}
		beta, walks = e.randomPoint(), nil
		for _, f := range unknowns {
			walks = append(walks, e.newWalk(f, point, beta, y))
		}
		systems, ok = e.systems(walks)
	}
	steps := 1
	for _, s := range systems {
		if y > 1 {
			steps = max(steps, len(s.nodes)+1)
		}
	}
	for _, f := range inputs {
		walks = append(walks, e.newWalk(f, point, beta, y))
	}
	solutions := make([][]plane[E], steps)
	for s := range solutions {
		work.Report(e.ctx, "interpolating", y-1, e.n-1)
		var (
			known  [][]E
			images []plane[E]
			ok     bool
		)
		for i, w := range walks {
			if image := e.step(w); i < len(unknowns) {
				known = append(known, e.trim(image[0]))
			} else {
				images = append(images, image)
			}
		}
		if solutions[s], ok = solve(images, point[y], known); !ok {
			return nil, false
		}
	}
	next := make([]terms[E], len(unknowns))
	for _, s := range systems {
		if !e.solveSystem(s, solutions, unknowns[s.unknown], y, &next[s.unknown]) {
			return nil, false
		}
	}
	return next, true
}

// solveSystem appends to next the terms that grow out of the members of s.
func (e *engine[E]) solveSystem(s system[E], solutions [][]plane[E], old terms[E], y int, next *terms[E]) bool {
	size := len(s.nodes)
	var sequences [][]E // by power of y
	for step, planes := range solutions {
		for j, row := range planes[s.unknown] {
			if j == len(sequences) {
				sequences = append(sequences, e.zeros(len(solutions)))
			}
			sequences[j][step] = e.at(row, s.power)
		}
	}
	for j, sequence := range sequences {
		if sequences[j] = e.trim(sequence); len(sequence) > size && !e.isZero(e.dot(s.master, sequence)) {
			return false
		}
	}
	// master/(t - node) vanishes at the other nodes, so as a list of weights it picks out one unknown.
	weights := make([]E, size)
	for i, node := range s.nodes {
		work.Check(e.ctx)
		carry, value := e.zero(), e.zero()
		for d := size - 1; d >= 0; d-- {
			carry = e.add(e.mul(carry, node), s.master[d+1])
			weights[d], value = carry, e.add(e.mul(value, node), carry)
		}
		scale := e.inv(e.mul(value, node))
		for j, sequence := range sequences {
			if c := e.dot(sequence[:min(size, len(sequence))], weights); !e.isZero(c) {
				next.exps = append(next.exps, old.exps[s.members[i]*e.n:][:e.n]...)
				next.exps[len(next.exps)-e.n+y], next.coeffs = int32(j), append(next.coeffs, e.mul(c, scale))
			}
		}
	}
	return true
}
