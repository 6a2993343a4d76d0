package pointsearch

import (
	"math"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// interval is a range of x.
type interval struct{ low, high float64 }

// lowest and highest bound the numerators over b, with room for rounding.
func (r interval) lowest(b int64) int64  { return -ceiling(-r.low * float64(b)) }
func (r interval) highest(b int64) int64 { return ceiling(r.high * float64(b)) }

func ceiling(x float64) int64 {
	return int64(max(-0x1p61, min(0x1p61, math.Ceil(x+math.Abs(x)*0x1p-48))))
}

// positiveRanges returns increasing intervals that hold every x of the box with f(x) ≥ 0. It bisects,
// and drops an interval only where Taylor's formula, with a margin for rounding, shows f to be negative.
func positiveRanges(f [5]integer.Int, box Box) []interval {
	size := 0
	for _, c := range f {
		size = max(size, c.BitLen())
	}
	var coeffs [5]float64
	for i, c := range f {
		coeffs[i] = c.Rsh(uint(max(0, size-600))).Float64()
	}
	var ranges []interval
	var visit func(middle, radius float64)
	visit = func(middle, radius float64) {
		taylor, magnitude := coeffs, 0.0
		for i := range 4 {
			for j := 3; j >= i; j-- {
				taylor[j] += middle * taylor[j+1]
			}
		}
		spread := 0.0
		for i := 4; i >= 0; i-- {
			magnitude = magnitude*(math.Abs(middle)+radius) + math.Abs(coeffs[i])
			if size > 600 {
				magnitude += 0x1p44 // covers the bits that were shifted out
			}
			if i > 0 {
				spread = (spread + math.Abs(taylor[i])) * radius
			}
		}
		switch last := len(ranges) - 1; {
		case taylor[0]+spread+magnitude*0x1p-43 < 0:
		case taylor[0] < spread && radius*float64(box.Den) > 32 && radius > math.Abs(middle)/256:
			visit(middle-radius/2, radius/2)
			visit(middle+radius/2, radius/2)
		case last >= 0 && ranges[last].high == middle-radius:
			ranges[last].high = middle + radius
		default:
			ranges = append(ranges, interval{middle - radius, middle + radius})
		}
	}
	visit(0, math.Ldexp(1, integer.New(box.Num).BitLen()))
	return ranges
}
