package integer

import (
	"context"
	"math/big"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// CRT returns the x in [0, lcm(m, n)) that is a modulo m and b modulo n, and whether there is one.
// The moduli must be positive, and may have a common factor.
func CRT(a, m, b, n Int) (Int, bool) {
	a = a.Mod(m)
	g := GCD(m, n)
	gap, r := b.Sub(a).Mod(n).DivMod(g)
	if !r.IsZero() {
		return Int{}, false
	}
	n = n.Div(g)
	inverse, _ := InvMod(m.Div(g), n)
	return gap.Mul(inverse).Mod(n).Mul(m).Add(a), true
}

// SolveCongruences returns the least x ≥ 0 with the given residues, or an error if they contradict each other.
func SolveCongruences(ctx context.Context, residues, moduli []Int) (x Int, err error) {
	defer work.Catch(&err)
	if len(residues) != len(moduli) {
		work.Rejectf("the residues and the moduli differ in number: %d and %d", len(residues), len(moduli))
	}
	modulus := New(1)
	for i, m := range moduli {
		if work.Check(ctx); m.IsZero() {
			work.Failf(algebra.ErrDivisionByZero, "a modulus must not be 0")
		}
		var ok bool
		if x, ok = CRT(x, modulus, residues[i], m.Abs()); !ok {
			work.Rejectf("there is no solution: the residue %s modulo %s contradicts those before it", brief(residues[i]), brief(m))
		}
		modulus = LCM(modulus, m)
	}
	return x, nil
}

// CRTBasis recovers many integers from their residues modulo one list of primes.
type CRTBasis struct {
	primes  []modp.Modulus
	weights []modp.Multiplier // the inverse of Modulus/p modulo each prime p
	tree    *productTree
}

// productTree holds the product of some primes, and either two halves or each product of all but one.
type productTree struct {
	size        int
	product     Int
	left, right *productTree
	cofactors   []*big.Int
}

// NewCRTBasis prepares a list of distinct primes below 2^63.
func NewCRTBasis(primes []uint64) *CRTBasis {
	b := &CRTBasis{tree: newProductTree(primes)}
	// outside is the product of the primes that are not in t, modulo those that are.
	var descend func(t *productTree, outside Int)
	descend = func(t *productTree, outside Int) {
		if outside = outside.Mod(t.product); t.left != nil {
			descend(t.left, outside.Mul(t.right.product))
			descend(t.right, outside.Mul(t.left.product))
		}
		for _, cofactor := range t.cofactors {
			m := modp.New(primes[len(b.primes)])
			weight, ok := m.TryInv(m.Mul(outside.ModWord(m.P), m.FromBig(cofactor)))
			if !ok {
				work.Rejectf("the modulus %d has a factor in common with another", m.P)
			}
			b.primes, b.weights = append(b.primes, m), append(b.weights, m.Multiplier(weight))
		}
	}
	descend(b.tree, New(1))
	return b
}

func newProductTree(primes []uint64) *productTree {
	t := &productTree{size: len(primes), product: New(1)}
	if half := len(primes) / 2; half > 12 {
		t.left, t.right = newProductTree(primes[:half]), newProductTree(primes[half:])
		t.product = t.left.product.Mul(t.right.product)
		return t
	}
	for _, p := range primes {
		t.product = t.product.Mul(FromUint64(p))
	}
	for _, p := range primes {
		t.cofactors = append(t.cofactors, t.product.Div(FromUint64(p)).Big())
	}
	return t
}

// Modulus returns the product of the primes.
func (b *CRTBasis) Modulus() Int { return b.tree.product }

// Combine returns the integer in [0, Modulus) with the given residues.
func (b *CRTBasis) Combine(residues []uint64) Int { return b.sum(b.tree, 0, residues).Mod(b.Modulus()) }

// CombineSymmetric returns the integer in (-Modulus/2, Modulus/2] with the given residues.
func (b *CRTBasis) CombineSymmetric(residues []uint64) Int {
	return b.sum(b.tree, 0, residues).SymmetricMod(b.Modulus())
}

// sum returns the sum of residue·weight·t.product/p over the primes p of t, which start at index first.
func (b *CRTBasis) sum(t *productTree, first int, residues []uint64) Int {
	if t.left != nil {
		return b.sum(t.left, first, residues).Mul(t.right.product).Add(
			b.sum(t.right, first+t.left.size, residues).Mul(t.left.product))
	}
	var total, term, scale big.Int
	for i, cofactor := range t.cofactors {
		scale.SetUint64(b.primes[first+i].MulBy(residues[first+i], b.weights[first+i]))
		total.Add(&total, term.Mul(cofactor, &scale))
	}
	return FromBig(&total)
}
