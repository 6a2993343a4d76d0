package elliptic

import (
	"math"
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

func numbers(values ...int64) []field.Element {
	return mapped(values, func(n int64) field.Element { return integer.New(n) })
}

func curveOf(a ...int64) *Curve { return work.Must(New(field.QQ, numbers(a...)...)) }

func (e *Curve) at(x, y int64) Point { return work.Must(e.Point(numbers(x, y)...)) }

func wantNear(t *testing.T, what string, got real.Ball, want float64) {
	t.Helper()
	if !(math.Abs(got.Float64()-want) <= 1e-11*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}
