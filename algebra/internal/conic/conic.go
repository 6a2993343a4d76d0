// Package conic finds a rational point on a conic, or a place where there is none, and parametrizes it.
//
// The method is Simon's. A prime is removed from the determinant of the form by passing to a larger or
// smaller lattice and dividing by the prime; the one step that can fail needs a square root, and its
// absence is an obstruction. Once the determinant is ±1, LLL with absolute values in place of lengths
// meets a zero of the form or ends at ±x² ± y² ± z².
package conic

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Vector is a point of the projective plane.
type Vector = [3]integer.Int

// Form is the symmetric matrix q of the quadratic form Σ q[i][j]·xᵢ·xⱼ.
type Form [3]Vector

// Diagonal returns a·x² + b·y² + c·z².
func Diagonal(a, b, c integer.Int) Form { return Form{{0: a}, {1: b}, {2: c}} }

// Pair returns the value of the bilinear form.
func (q Form) Pair(u, v Vector) integer.Int {
	return dot(u, Vector{dot(q[0], v), dot(q[1], v), dot(q[2], v)})
}

// Det returns the determinant, which is 0 if the conic is singular.
func (q Form) Det() integer.Int { return dot(q[0], cross(q[1], q[2])) }

// Along returns the quartic that q becomes when quadratic forms are put for its variables.
func (q Form) Along(x [3]binary.Form) binary.Form {
	sum := make(binary.Form, 5)
	for i := range 3 {
		for j := range i + 1 {
			sum = sum.AddMul(q[i][j].MulInt(1+min(1, i-j)), x[i].Mul(x[j]))
		}
	}
	return sum
}

// Solution is a conic with a rational point.
type Solution struct {
	l *lattice // unimodular, with a zero of the form as its first vector
}

// Solve looks for a rational point on a nonsingular conic. If there is none it returns nil and an odd
// prime over whose completion there is none, or 0 for the reals: there is always one besides 2.
// It factors what is left of the determinant after dividing by the given primes.
func Solve(ctx context.Context, q Form, primes ...integer.Int) (_ *Solution, obstruction integer.Int) {
	det := q.Det()
	if det.IsZero() {
		work.Rejectf("the conic is singular")
	}
	if q.minor().Sign() > 0 && q[0][0].Sign() == det.Sign() {
		return nil, integer.Int{}
	}
	l := &lattice{q: q, basis: Diagonal(one, one, one)}
	remove := func(primes []integer.Int) bool {
		for _, obstruction = range primes {
			var v int
			for v, det = integer.Valuation(det, obstruction); v > 0; {
				work.Check(ctx)
				removed := l.lower(obstruction, v)
				if v -= removed; removed == 0 {
					return false
				}
			}
		}
		return true
	}
	if !remove(primes) || !remove(work.Must(integer.Factor(ctx, det)).Primes()) {
		return nil, obstruction
	}
	l.findZero(ctx)
	if !q.Pair(l.basis[0], l.basis[0]).IsZero() {
		work.Failf(algebra.ErrSelfCheck, "a point does not lie on its conic")
	}
	return &Solution{l}, integer.Int{}
}

// Parametrization returns quadratic forms without a common factor that map the projective line onto the
// conic, one to one. Their resultant has no primes but 2 and those of the determinant. They are not reduced.
func (s *Solution) Parametrization() (x [3]binary.Form) {
	// With q(e0) = 0, e0·e1 = 0 and v = s·e1 + t·e2, the line through e0 and v meets the conic again
	// at q(v)·e0 - 2·(e0·v)·v.
	q, e := s.l.q, s.l.basis
	twice := q[0][2].MulInt(-2)
	var content integer.Int
	for i := range x {
		x[i] = binary.Form{
			q[2][2].Mul(e[0][i]).Add(twice.Mul(e[2][i])),
			q[1][2].Lsh(1).Mul(e[0][i]).Add(twice.Mul(e[1][i])),
			q[1][1].Mul(e[0][i]),
		}
		content = integer.GCD(content, x[i].Content())
	}
	for i := range x {
		x[i] = x[i].Div(content)
	}
	return x
}

// Reduced returns a [Solution.Parametrization] with small coefficients.
func (s *Solution) Reduced(ctx context.Context) [3]binary.Form {
	x := s.Parametrization()
	m := binary.Reduce(ctx, x[:]...)
	return [3]binary.Form{x[0].Apply(m), x[1].Apply(m), x[2].Apply(m)}
}

// Point returns a small point with coprime coordinates.
func (s *Solution) Point(ctx context.Context) Vector {
	x := s.Reduced(ctx)
	v := Vector{x[0][2], x[1][2], x[2][2]}
	g := binary.Form(v[:]).Content()
	return Vector{v[0].Div(g), v[1].Div(g), v[2].Div(g)}
}

var one = integer.New(1)

func dot(u, v Vector) integer.Int { return u[0].Mul(v[0]).Add(u[1].Mul(v[1])).Add(u[2].Mul(v[2])) }

func cross(u, v Vector) (w Vector) {
	for i := range w {
		j, k := (i+1)%3, (i+2)%3
		w[i] = u[j].Mul(v[k]).Sub(u[k].Mul(v[j]))
	}
	return w
}

// minor returns the determinant of q on its first two variables.
func (q Form) minor() integer.Int { return q[0][0].Mul(q[1][1]).Sub(q[0][1].Mul(q[0][1])) }

// lattice is a basis e0, e1, e2, and a rational multiple of the form on it.
type lattice struct {
	q     Form
	basis [3]Vector
}

func (l *lattice) swap(i, j int) {
	l.basis[i], l.basis[j], l.q[i], l.q[j] = l.basis[j], l.basis[i], l.q[j], l.q[i]
	for k := range 3 {
		l.q[k][i], l.q[k][j] = l.q[k][j], l.q[k][i]
	}
}

// add adds c·eⱼ to eᵢ.
func (l *lattice) add(i, j int, c integer.Int) {
	if c.IsZero() {
		return
	}
	for k := range 3 {
		l.basis[i][k] = l.basis[i][k].Add(c.Mul(l.basis[j][k]))
		l.q[i][k] = l.q[i][k].Add(c.Mul(l.q[j][k]))
	}
	l.q[i][i] = l.q[i][i].Add(c.Mul(l.q[i][j]))
	for k := range 3 {
		l.q[k][i] = l.q[i][k]
	}
}

// rescale multiplies the basis vectors from the given one on by p, and divides the form by d.
func (l *lattice) rescale(from int, p, d integer.Int) {
	for i := range 3 {
		for j := range 3 {
			if i >= from {
				l.basis[i][j], l.q[i][j] = l.basis[i][j].Mul(p), l.q[i][j].Mul(p)
			}
			if j >= from {
				l.q[i][j] = l.q[i][j].Mul(p)
			}
			l.q[i][j] = l.q[i][j].Div(d)
		}
	}
}

// lower takes one step at a prime with exponent v > 0 in the determinant. It returns by how much v falls,
// which is 0 if the conic has no p-adic point.
func (l *lattice) lower(p integer.Int, v int) int {
	q := &l.q
	unit := func(a integer.Int) bool { return !p.Divides(a) }
	quotient := func(a, b integer.Int) integer.Int {
		inverse, _ := integer.InvMod(b, p)
		return a.Mod(p).Mul(inverse).SymmetricMod(p)
	}
	// A kernel vector modulo p goes first. The rows of the adjugate span the kernel if it is a line.
	for i := range 3 {
		if w := cross(q[(i+1)%3], q[(i+2)%3]); unit(w[i]) {
			l.add(i, (i+1)%3, quotient(w[(i+1)%3], w[i]))
			l.add(i, (i+2)%3, quotient(w[(i+2)%3], w[i]))
			l.swap(0, i)
			if v > 1 {
				l.rescale(1, p, p.Mul(p))
				return 2
			}
			if !unit(q[2][2]) {
				l.swap(1, 2)
			} else if root, ok := integer.SqrtModPrime(w[i].Neg(), p); ok {
				l.add(1, 2, quotient(root.Sub(q[1][2]), q[2][2]))
			} else {
				return 0
			}
			l.rescale(2, p, p)
			return 1
		}
	}
	i := slices.IndexFunc([]integer.Int{q[0][0], q[1][1], q[2][2]}, unit)
	if i < 0 {
		l.rescale(3, p, p)
		return 3
	}
	l.swap(i, 2)
	l.add(0, 2, quotient(q[0][2], q[2][2]).Neg())
	l.add(1, 2, quotient(q[1][2], q[2][2]).Neg())
	l.rescale(2, p, p)
	return 1
}

// findZero changes the basis of an indefinite unimodular lattice until q(e0) = 0 and e0·e1 = 0.
func (l *lattice) findZero(ctx context.Context) {
	q := &l.q
	for !q[0][0].IsZero() {
		work.Check(ctx)
		l.add(1, 0, binary.Nearest(q[0][1], q[0][0]).Neg())
		if q[1][1].Abs().Cmp(q[0][0].Abs()) < 0 {
			l.swap(0, 1)
			continue
		}
		// Here the minor is not 0, since |q[0][1]| is at most half of each diagonal entry.
		minor := q.minor()
		l.add(2, 1, binary.Nearest(q[0][0].Mul(q[1][2]).Sub(q[0][1].Mul(q[0][2])), minor).Neg())
		l.add(2, 0, binary.Nearest(q[0][2], q[0][0]).Neg())
		if l.swap(1, 2); q.minor().Abs().Cmp(minor.Abs()) < 0 {
			continue
		}
		// The form is now diagonal.
		if q[0][0].Equal(q[1][1]) {
			l.swap(1, 2)
		}
		if !q[0][0].Add(q[1][1]).IsZero() || !q[0][1].IsZero() {
			work.Failf(algebra.ErrSelfCheck, "a reduced unimodular form has no small zero")
		}
		l.add(0, 1, one)
	}
	for !q[0][1].IsZero() {
		l.add(2, 1, binary.Nearest(q[0][2], q[0][1]).Neg())
		l.swap(1, 2)
	}
}
