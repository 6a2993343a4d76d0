package elliptic

import (
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func BenchmarkGroupFromPoints(b *testing.B) {
	for b.Loop() {
		e, f := curveOf(0, 1, 1, -2, 0), curveOf(1, 0, 0, 1087, 4692)
		work.Must(e.MordellWeil(b.Context(), MordellWeilOptions{Points: []Point{e.at(0, 0), e.at(1, 0)}, OnlyPoints: true}))
		work.Must(f.MordellWeil(b.Context(), MordellWeilOptions{Points: work.Must(f.Lift(b.Context(), integer.New(7))), OnlyPoints: true}))
	}
}

func BenchmarkCardinality80(b *testing.B) {
	k := work.Must(field.NewPrime(integer.New(1).Lsh(80).AddInt(13)))
	for b.Loop() {
		work.Must(work.Must(New(k, numbers(-1, 1)...)).Cardinality(b.Context(), 1))
	}
}

func BenchmarkIsogeny163(b *testing.B) {
	for b.Loop() {
		work.Must(curveOf(0, 0, 1, -2174420, 1234136692).IsogenyClass(b.Context()))
	}
}
