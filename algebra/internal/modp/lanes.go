package modp

// The loops on residues of 32 bits. Each has a twin in assembly, which works on several lanes at once and
// gives the same values.

// lanes is the number of 32-bit values in a vector.
const lanes = 8

// scalar is a [Multiplier] for a modulus below 2^31.
type scalar struct{ w, quotient uint32 }

func (m Modulus) scalar(w uint64) scalar { return scalar{uint32(w), uint32(w << 32 / m.P)} }

// lazy returns a·w modulo q, in [0, 2q).
func (s scalar) lazy(a, q uint32) uint32 { return a*s.w - uint32(uint64(a)*uint64(s.quotient)>>32)*q }

// rootTable is a list of scalars, with the fields apart so that vectors can be loaded from it.
type rootTable struct{ w, quotient []uint32 }

// below takes a value from [0, 2·bound) to [0, bound).
func below(a, bound uint32) uint32 { return min(a, a-bound) }

// combinePortable sets dst[i] to a[i]·u + b[i]·v modulo q < 2^31, for any values of a and b.
func combinePortable(dst, a, b []uint32, u, v scalar, q uint32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = below(below(u.lazy(a[i], q), q)+below(v.lazy(b[i], q), q), q)
	}
}

// mulValuesPortable sets dst[i] to a[i]·b[i]/2^32 modulo q, by Montgomery's method.
func mulValuesPortable(dst, a, b []uint32, q, inverse uint32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		product := uint64(a[i]) * uint64(b[i])
		r := uint32((product - uint64(uint32(product)*inverse)*uint64(q)) >> 32)
		dst[i] = min(r, r+q)
	}
}

func mulValues(dst, a, b []uint32, q uint32) {
	// As q is 1 modulo 2^16, its inverse modulo 2^32 is 2 - q.
	if useVectors {
		mulValuesVector(dst, a, b, q, 2-q)
	} else {
		mulValuesPortable(dst, a, b, q, 2-q)
	}
}

func combine(dst, a, b []uint32, u, v scalar, q uint32) {
	done := 0
	if useVectors && len(dst) >= lanes {
		done = len(dst) &^ (lanes - 1)
		combineVector(dst[:done], a[:done], b[:done], u, v, q)
	}
	combinePortable(dst[done:], a[done:], b[done:], u, v, q)
}

// splitBlocks takes each block (x, y) of 2·half values to (x + w·y, x - w·y), with the roots w from j on.
func splitBlocks(a []uint32, half, j int, roots *rootTable, q uint32) {
	if useVectors && half >= lanes {
		splitBlocksVector(a, half, &roots.w[j], &roots.quotient[j], q)
		return
	}
	for ; len(a) > 0; a, j = a[2*half:], j+1 {
		low, high, w := a[:half], a[half:][:half], scalar{roots.w[j], roots.quotient[j]}
		for i, x := range low {
			x, y := below(x, 2*q), w.lazy(high[i], q)
			low[i], high[i] = x+y, x-y+2*q
		}
	}
}

// joinBlocks takes each block (x, y) of 2·half values to (x + y, w·(x - y)), with the inverses w from j on.
func joinBlocks(a []uint32, half, j int, inverses *rootTable, q uint32) {
	if useVectors && half >= lanes {
		joinBlocksVector(a, half, &inverses.w[j], &inverses.quotient[j], q)
		return
	}
	for ; len(a) > 0; a, j = a[2*half:], j+1 {
		low, high, w := a[:half], a[half:][:half], scalar{inverses.w[j], inverses.quotient[j]}
		for i, x := range low {
			y := high[i]
			low[i], high[i] = below(x+y, 2*q), w.lazy(x-y+2*q, q)
		}
	}
}

// splitLanes does the last three levels, where the blocks of lanes values start at j, and reduces the values.
func splitLanes(a []uint32, j int, roots *rootTable, q uint32) {
	if useVectors {
		splitLanesVector(a, j, &roots.w[0], &roots.quotient[0], q)
		return
	}
	for half := lanes / 2; half > 0; half, j = half/2, 2*j {
		splitBlocks(a, half, j, roots, q)
	}
	for i, x := range a {
		a[i] = below(below(x, 2*q), q)
	}
}

// joinLanes undoes the three levels of splitLanes.
func joinLanes(a []uint32, j int, inverses *rootTable, q uint32) {
	if useVectors {
		joinLanesVector(a, j, &inverses.w[0], &inverses.quotient[0], q)
		return
	}
	for half := 1; half < lanes; half *= 2 {
		joinBlocks(a, half, j*lanes/2/half, inverses, q)
	}
}
