// Package siegel finds all integer points of an integral Weierstrass equation, given a basis of its
// rational points, by the method of elliptic logarithms.
//
// In the notation of package period, a point with integer x has height h ≤ log(X + A²), where X = 0 on the
// egg. So either h ≤ log(2A²), or X ≥ A² and the point is close to zero: its logarithm is at most 2·exp(-h/2).
// With P = Σ nᵢPᵢ + torsion, T the number of torsion points and αᵢ = T·log(Pᵢ)/ω, that reads
//
//	|Σ nᵢαᵢ + m| ≤ K·exp(-h/2), where K = 2T/ω.
//
// David's lower bound for such linear forms limits h. De Weger's reduction with LLL then replaces a bound
// by about its logarithm, several times over, and the combinations that remain are listed.
package siegel

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/period"
	"github.com/bezout-cas/bezout/algebra/internal/ec/span"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/lattice"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// maxCombinations is the largest number of combinations that may be left to list.
const maxCombinations = 2e11

type search struct {
	ctx     context.Context
	model   *weierstrass.Model
	basis   []weierstrass.Point
	torsion []weierstrass.Point
	form    [][]float64 // h = Σ form[i][i]·(nᵢ + Σ form[j][i]·nⱼ over j > i)²
	heights []float64
	spread  float64 // Σ nᵢ² ≤ spread·h
	logK    float64
	small   float64 // log(2A²)
	alphas  []real.Ball
	found   []weierstrass.Point
}

// Points returns, in order, the integer points in the span together with the torsion points.
func Points(ctx context.Context, m *weierstrass.Model, group *span.Span, torsion []weierstrass.Point) []weierstrass.Point {
	group.Reduce(nil)
	s := &search{ctx: ctx, model: m, basis: group.Basis(), torsion: torsion}
	s.try(weierstrass.Point{})
	if len(s.basis) > 0 {
		shape := period.NewShape(ctx, m, 128)
		s.describe(group)
		s.logK = math.Log(2*float64(len(torsion))) + shape.Real(ctx).Inv().Log2()*math.Ln2 + 0.01
		s.small = (shape.A.Log2()*2+1)*math.Ln2 + 0.01
		logBound := s.david(shape)
		for next := s.reduce(logBound); next < logBound-0.01; next = s.reduce(logBound) {
			logBound = next
		}
		s.list(max(math.Exp(logBound), s.small) * 1.0001)
	}
	slices.SortFunc(s.found, weierstrass.Compare)
	return slices.CompactFunc(s.found, weierstrass.Point.Equal)
}

// describe copies the height pairing in floating point. Later bounds leave room for its rounding.
func (s *search) describe(group *span.Span) {
	gram, _ := group.Gram(60)
	for i, row := range group.Cholesky() {
		s.heights, s.form = append(s.heights, gram[i][i].Float64()), append(s.form, nil)
		for _, entry := range row {
			s.form[i] = append(s.form[i], entry.Float64())
		}
	}
	// The spread is the trace of the inverse matrix.
	for k := range s.form {
		column := make([]float64, len(s.form))
		column[k] = 1
		for i := k; i < len(column); i++ {
			for j := k; j < i; j++ {
				column[i] -= s.form[i][j] * column[j]
			}
			s.spread += 1.001 * column[i] * column[i] / s.form[i][i]
		}
	}
}

// david returns the logarithm of a first bound for h. It applies David's theorem, in Tzanakis's statement,
// to the logarithms of the points 2Pᵢ and the real period, with every constant rounded far up.
func (s *search) david(shape *period.Shape) float64 {
	r, m := float64(len(s.basis)), s.model
	curve := 3*m.C4.Abs().AddInt(1).Log() + m.C6.Abs().AddInt(1).Log() + m.Disc.Log() + 16
	floor := max(curve, 3*math.Pi*shape.Real(s.ctx).Div(shape.Second(s.ctx).Im).Float64())
	logConstant := (6*r+20)*math.Ln10 + (2*r+4)*math.Ln2 + 2*(r+1)*(r+1)*math.Log(4) + (2*r*r+13*r+24)*math.Log(r+2) + math.Log(floor)
	largest := floor
	for _, h := range s.heights {
		logConstant, largest = logConstant+math.Log(max(floor, 6*h)), max(largest, 6*h)
	}
	for logH := logConstant; ; logH++ {
		logN := max(3*largest, (logH+math.Log(s.spread))/2+math.Log(4*(r+1)*float64(len(s.torsion)))) + 2
		if logH > logConstant+math.Log(logN)+(r+2)*math.Log(math.Log(logN)+2+curve)+2 {
			return logH
		}
	}
}

// logarithms makes the αᵢ right to the given number of bits after the point.
func (s *search) logarithms(bits int) {
	if len(s.alphas) > 0 && !slices.ContainsFunc(s.alphas, func(a real.Ball) bool { return !(a.Rad().Log2() < -float64(bits)) }) {
		return
	}
	s.alphas = make([]real.Ball, len(s.basis))
	work.Parallel(s.ctx, len(s.basis), func(_, i int) {
		s.alphas[i] = period.Accurate(bits+64, func(prec int) real.Ball {
			shape := period.NewShape(s.ctx, s.model, prec)
			return shape.Log(s.ctx, s.basis[i]).Re.Div(shape.Real(s.ctx)).MulInt(len(s.torsion))
		})
	})
}

// reduce returns the logarithm of a new bound for h. The vector (n, Σ nᵢ·[Cαᵢ] + mC) lies in a lattice,
// and if all vectors there are much longer than n, its last entry and so the linear form must be large.
func (s *search) reduce(logBound float64) float64 {
	r := len(s.basis)
	logNeeded := (logBound+math.Log(s.spread))/2 + math.Log(2+2*math.Sqrt(float64(r)))
	for bits := max(8, int(float64(r+1)*logNeeded/math.Ln2)); ; bits += r + 1 + bits/64 {
		s.logarithms(bits + 2)
		rows := make([][]integer.Int, r+1)
		for i := range rows {
			rows[i] = make([]integer.Int, r+1)
			if rows[i][r] = integer.New(1).Lsh(uint(bits)); i < r {
				rows[i][i], rows[i][r] = integer.New(1), s.alphas[i].Shift(bits).Round()
			}
		}
		reduced, _ := lattice.LLL(s.ctx, rows)
		if logShortest := logLeastHeight(reduced); logShortest > logNeeded+0.001 {
			return math.Log(max(1, 2.001*(float64(bits+1)*math.Ln2+s.logK-logShortest)))
		}
	}
}

// logLeastHeight returns the logarithm of the least length in the Gram–Schmidt form of a basis, which no
// vector of the lattice undercuts. The squares of the lengths are ratios of minors of the Gram matrix.
func logLeastHeight(rows [][]integer.Int) float64 {
	gram := make([][]integer.Int, len(rows))
	for i, a := range rows {
		gram[i] = make([]integer.Int, len(rows))
		for j, b := range rows {
			for k := range a {
				gram[i][j] = gram[i][j].Add(a[k].Mul(b[k]))
			}
		}
	}
	least, before := math.Inf(1), integer.New(1)
	for k, pivot := range gram {
		least = min(least, (pivot[k].Log()-before.Log())/2)
		for _, row := range gram[k+1:] {
			for j := k + 1; j < len(row); j++ {
				row[j] = row[j].Mul(pivot[k]).Sub(row[k].Mul(pivot[j])).Div(before)
			}
		}
		before = pivot[k]
	}
	return least
}

// list runs through the combinations of height up to bound, one of each pair ±n, and tries those that are
// low or whose linear form is small.
func (s *search) list(bound float64) {
	r := len(s.basis)
	logGamma, _ := math.Lgamma(float64(r)/2 + 1)
	logCount := float64(r)/2*math.Log(math.Pi*bound) - logGamma
	alphas, n := make([]float64, r), make([]int, r)
	for i := range r {
		alphas[i], logCount = s.alphas[i].Float64(), logCount-math.Log(s.form[i][i])/2
	}
	if logCount > math.Log(maxCombinations) {
		work.Failf(algebra.ErrOutOfReach, "the bound on integral points leaves %.0e combinations of the generators, too many to try", math.Exp(logCount))
	}
	var visit func(i int, h, linear float64, first bool)
	visit = func(i int, h, linear float64, first bool) {
		centre := 0.0
		for j := i + 1; j < r; j++ {
			centre -= s.form[j][i] * float64(n[j])
		}
		radius := math.Sqrt(max(0, bound-h) / s.form[i][i])
		low := int(math.Ceil(centre - radius))
		if first {
			low = 0
		}
		if i > 0 || r == 1 {
			work.Check(s.ctx)
		}
		widest := math.Exp(s.logK-h/2) + 1e-9
		for n[i] = low; float64(n[i]) <= centre+radius; n[i]++ {
			offset := float64(n[i]) - centre
			h, linear := h+s.form[i][i]*offset*offset, linear+float64(n[i])*alphas[i]
			if i > 0 {
				visit(i-1, h, linear, first && n[i] == 0)
			} else if gap := math.Abs(linear - math.RoundToEven(linear)); h <= s.small || gap <= widest && gap <= math.Exp(s.logK-h/2)+1e-9 {
				coeffs := make([]integer.Int, r)
				for j := range coeffs {
					coeffs[j] = integer.New(n[j])
				}
				s.try(s.model.Combine(s.ctx, coeffs, s.basis))
			}
		}
	}
	visit(r-1, 0, 0, true)
}

// try keeps the integer points among ±p + torsion.
func (s *search) try(p weierstrass.Point) {
	for _, t := range s.torsion {
		if q := s.model.Add(p, t); !q.IsZero() && q.X.IsInt() {
			s.found = append(s.found, q, s.model.Neg(q))
		}
	}
}
