// Package span works with the subgroup that some rational points of an elliptic curve generate, modulo
// torsion: it finds a reduced basis, with proof, and saturates it.
//
// Points are independent if Cholesky's decomposition of their height pairing, done on balls, has only
// pivots that are certainly positive. They are dependent if LLL proposes a relation that holds in exact
// arithmetic. While neither happens the precision is doubled.
package span

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/height"
	"github.com/bezout-cas/bezout/algebra/internal/ec/period"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/lattice"
	"github.com/bezout-cas/bezout/algebra/real"
)

// startPrec is the first working precision, in bits.
const startPrec = 120

// Span is a growing subgroup. It is not safe for concurrent use.
type Span struct {
	ctx     context.Context
	model   *weierstrass.Model
	shape   *period.Shape // nil until a height is needed
	basis   []weierstrass.Point
	gram    [][]real.Ball
	factors cholesky
}

// New returns the span of no points.
func New(ctx context.Context, m *weierstrass.Model) *Span { return &Span{ctx: ctx, model: m} }

// Rank returns the number of independent points.
func (s *Span) Rank() int { return len(s.basis) }

// Basis returns independent points that generate, modulo torsion, all the points added.
func (s *Span) Basis() []weierstrass.Point { return slices.Clone(s.basis) }

// Gram returns the height pairing on the basis, which the caller must not change. Its diagonal and
// its determinant are right to the given number of bits.
func (s *Span) Gram(bits int) (gram [][]real.Ball, regulator real.Ball) {
	for {
		accuracy := s.factors.determinant().Accuracy()
		for i, row := range s.gram {
			accuracy = min(accuracy, row[i].Accuracy())
		}
		if accuracy >= bits {
			return s.gram, s.factors.determinant()
		}
		s.refine(bits + 48)
	}
}

// Cholesky returns the pairing as L·D·Lᵀ: row i holds row i of L below the diagonal, and then entry i of D.
func (s *Span) Cholesky() [][]real.Ball { return s.factors }

// refine computes the pairing anew, with twice the precision and at least prec bits.
func (s *Span) refine(prec int) {
	for ok := false; !ok; s.factors, ok = decompose(s.gram) {
		s.shape = period.NewShape(s.ctx, s.model, max(prec, 2*s.shape.Prec))
		s.gram = height.Gram(s.ctx, s.shape, s.basis)
	}
}

// Add takes in a point, and reports whether that raised the rank.
func (s *Span) Add(p weierstrass.Point) bool {
	if s.model.Order(p) != 0 || slices.ContainsFunc(s.basis, func(q weierstrass.Point) bool { return q.X.Equal(p.X) }) {
		return false
	}
	if s.shape == nil {
		s.shape = period.NewShape(s.ctx, s.model, startPrec)
	}
	points := append(s.Basis(), p)
	for ; ; s.refine(0) {
		gram := height.Extend(s.ctx, s.shape, s.gram, s.basis, p)
		factors, independent := s.factors.extend(gram[len(s.basis)])
		if independent {
			s.basis, s.gram, s.factors = points, gram, factors
			return true
		}
		if c, ok := factors.integralRelation(); ok && s.isRelation(c, points, gram) {
			return false
		}
		if u := s.reduction(gram); u != nil && s.isRelation(u[0], points, gram) {
			s.transform(u[1:], points, gram)
			return false
		}
	}
}

func (s *Span) isRelation(c []integer.Int, points []weierstrass.Point, gram [][]real.Ball) bool {
	h := pair(gram, c, c)
	return h.ContainsZero() && h.Log2() < -20 && s.model.Order(s.model.Combine(s.ctx, c, points)) != 0
}

// pair returns the pairing of two combinations.
func pair(gram [][]real.Ball, a, b []integer.Int) (sum real.Ball) {
	for i, row := range gram {
		for j := 0; j < len(row) && !a[i].IsZero(); j++ {
			if !b[j].IsZero() {
				sum = sum.Add(row[j].Mul(real.FromInt(a[i].Mul(b[j]), startPrec)))
			}
		}
	}
	return sum
}

// reduction returns LLL's transform for a pairing that may be singular, or nil if it is too rough.
func (s *Span) reduction(gram [][]real.Ball) [][]integer.Int {
	noise := -float64(s.shape.Prec)
	for _, row := range gram {
		for _, entry := range row {
			noise = max(noise, entry.Rad().Log2())
		}
	}
	if !(noise < -24) {
		return nil
	}
	// Entries are scaled until their errors are below 1. What is added on the diagonal outweighs them.
	shift := int(-noise) - 2
	scaled := make([][]integer.Int, len(gram))
	for i, row := range gram {
		scaled[i] = make([]integer.Int, len(gram))
		for j := range i {
			scaled[i][j] = row[j].Shift(shift).Round()
			scaled[j][i] = scaled[i][j]
		}
		scaled[i][i] = row[i].Shift(shift).Round().AddInt(len(gram))
	}
	u, _ := lattice.LLLGram(s.ctx, scaled)
	return u
}

// transform takes as the basis the given independent combinations of the points.
func (s *Span) transform(u [][]integer.Int, points []weierstrass.Point, gram [][]real.Ball) {
	s.basis, s.gram = make([]weierstrass.Point, len(u)), make([][]real.Ball, len(u))
	for i, c := range u {
		s.basis[i], s.gram[i] = s.model.Combine(s.ctx, c, points), make([]real.Ball, len(u))
		for j := range i + 1 {
			s.gram[i][j] = pair(gram, c, u[j])
			s.gram[j][i] = s.gram[i][j]
		}
	}
	var ok bool
	if s.factors, ok = decompose(s.gram); !ok {
		s.refine(0)
	}
}

// Reduce makes the basis LLL-reduced and orders it by height. Each point is then the simplest among
// its translates by the given torsion points and their negatives. The rows of the result give the new
// points, modulo torsion, in terms of the old.
func (s *Span) Reduce(torsion []weierstrass.Point) [][]integer.Int {
	n := len(s.basis)
	u := [][]integer.Int{{integer.New(1)}}[:min(n, 1)]
	if n > 1 {
		for u = s.reduction(s.gram); u == nil; u = s.reduction(s.gram) {
			s.refine(0)
		}
		slices.SortStableFunc(u, func(a, b []integer.Int) int { return pair(s.gram, a, a).Sub(pair(s.gram, b, b)).Sign() })
	}
	s.transform(u, s.basis, s.gram)
	for i, p := range s.basis {
		for _, t := range torsion {
			if q := s.model.Add(p, t); simpler(q, s.basis[i]) {
				s.basis[i] = q
			}
		}
		if s.model.Ordinate(s.basis[i]).Sign() < 0 {
			s.basis[i] = s.model.Neg(s.basis[i])
			for j := range s.gram {
				if u[i][j] = u[i][j].Neg(); j != i {
					s.gram[i][j], s.gram[j][i] = s.gram[i][j].Neg(), s.gram[j][i].Neg()
				}
			}
		}
	}
	s.factors, _ = decompose(s.gram)
	return u
}

func simpler(p, q weierstrass.Point) bool {
	if order := p.X.Den().Cmp(q.X.Den()); order != 0 {
		return order < 0
	}
	return p.X.Abs().Cmp(q.X.Abs()) < 0 || p.X.Equal(q.X.Neg()) && p.X.Sign() > 0
}

// cholesky is a matrix in the form that [Span.Cholesky] describes.
type cholesky [][]real.Ball

func decompose(gram [][]real.Ball) (c cholesky, positive bool) {
	for _, row := range gram {
		if c, positive = c.extend(row); !positive {
			return nil, false
		}
	}
	return c, true
}

// extend adds the next row of the matrix, and reports whether its pivot is certainly positive.
func (c cholesky) extend(entries []real.Ball) (cholesky, bool) {
	n := len(c)
	scaled, row := slices.Clone(entries[:n]), slices.Clone(entries[:n+1])
	for j := range n {
		for k := range j {
			scaled[j] = scaled[j].Sub(scaled[k].Mul(c[j][k]))
		}
		row[j] = scaled[j].Div(c[j][j])
		row[n] = row[n].Sub(row[j].Mul(scaled[j]))
	}
	return append(c[:n:n], row), row[n].Sign() > 0
}

func (c cholesky) determinant() real.Ball {
	product := real.New(1, startPrec)
	for i, row := range c {
		product = product.Mul(row[i])
	}
	return product
}

// integralRelation returns the relation that makes the last vector an integer combination of the
// others, if there seems to be one.
func (c cholesky) integralRelation() ([]integer.Int, bool) {
	n := len(c) - 1
	values, relation := make([]float64, n+1), make([]integer.Int, n+1)
	values[n], relation[n] = 1, integer.New(1)
	for i := n - 1; i >= 0; i-- {
		for j := i + 1; j <= n; j++ {
			values[i] -= c[j][i].Float64() * values[j]
		}
		if !(math.Abs(values[i]-math.Round(values[i])) < 1e-6 && math.Abs(values[i]) < 1e9) {
			return nil, false
		}
		relation[i] = integer.New(int64(math.Round(values[i])))
	}
	return relation, true
}
