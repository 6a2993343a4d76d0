package sparse

func (e *engine[E]) GCDDegrees(f, g Poly) ([]int, bool) {
	// Image v sets the other variables to the point, and scales variable v, which changes no degree.
	a, b, point := e.load(f), e.load(g), e.randomPoint()
	aValues, bValues := e.scaled(a.coeffs, a, point, 0, e.n), e.scaled(b.coeffs, b, point, 0, e.n)
	degrees := make([]int, e.n)
	for v := range degrees {
		aImage, bImage := e.collect(aValues, a, v), e.collect(bValues, b, v)
		if len(aImage) <= e.degreeIn(a, v) && len(bImage) <= e.degreeIn(b, v) {
			return nil, false
		}
		degrees[v] = len(e.gcd(aImage, bImage)) - 1
	}
	return degrees, true
}

func (e *engine[E]) GCD(f, g, lead Poly, degrees []int) (Poly, bool) {
	inputs, point := []terms[E]{e.load(f), e.load(g), e.load(lead)}, e.randomPoint()
	image := func(f, g, lead []E) ([]E, bool) {
		if len(lead) == 0 {
			return nil, false
		}
		gcd := e.gcd(f, g)
		return e.scale(gcd, lead[0]), len(gcd) == degrees[0]+1
	}
	start, ok := image(e.specialize(inputs[0], point), e.specialize(inputs[1], point), e.specialize(inputs[2], point))
	if !ok {
		return Poly{}, false
	}
	found, ok := e.interpolate(inputs, point, [][]E{start}, func(y int) planeSolver[E] {
		rows := 1 + min(degrees[y]+e.degreeIn(inputs[2], y), e.degreeIn(inputs[0], y), e.degreeIn(inputs[1], y))
		return func(in []plane[E], _ E, _ [][]E) ([]plane[E], bool) {
			gcd, ok := e.interpolateY(rows, len(start), func(a E) ([]E, bool) {
				return image(e.evalY(in[0], a), e.evalY(in[1], a), e.evalY(in[2], a))
			})
			// The first plane shows the degree, which is most often below the bound.
			gcd = e.trimRows(gcd)
			rows = len(gcd)
			return []plane[E]{gcd}, ok
		}
	})
	if !ok {
		return Poly{}, false
	}
	return e.store(found[0]), true
}
