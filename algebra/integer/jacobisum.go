package integer

// The Jacobi sum test of Adleman, Pomerance, Rumely, Cohen and Lenstra.
//
// Take a number t with many divisors, and s > √n made of primes q for which q - 1 divides t. For each prime
// power p^k that exactly divides q - 1 there is a character modulo q of that order, and if n is prime, a
// certain power of its Jacobi sum is a root of unity in Z[ζ]/n. If all these tests pass, and one more
// condition holds for each p, then every divisor of n is a power of n modulo s. There are at most t of
// those, and they are tried. The cases are those of H. Cohen, A Course in Computational Algebraic Number
// Theory, section 9.1.

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func factorInt(ctx context.Context, n int) (primes, powers []int) {
	f, _ := factor(ctx, New(n), 0) // a word is always factored in full
	for _, power := range f {
		primes, powers = append(primes, int(power.Prime.small)), append(powers, int(power.Prime.Pow(power.Exponent).small))
	}
	return primes, powers
}

// chooseConductors returns t, s, and the odd primes of s, or t = 0 if n is too large.
func chooseConductors(ctx context.Context, n Int) (t int, s Int, conductors []int) {
	cost := func(q int) (sum float64) {
		primes, powers := factorInt(ctx, q-1)
		for i, p := range primes {
			degree := powers[i] - powers[i]/p
			sum += float64(degree * (degree + 4))
		}
		return sum / New(q).Log()
	}
	root := n.Sqrt()
	for _, t := range []int{60, 180, 840, 2520, 5040, 15120, 55440, 110880, 720720, 1441440, 4324320} {
		f, _ := factor(ctx, New(t), 0)
		costs := map[int]float64{}
		var candidates []int
		for _, d := range work.Must(f.Divisors())[1:] {
			if q := int(d.small) + 1; modp.IsPrime(uint64(q)) {
				candidates, costs[q] = append(candidates, q), cost(q)
			}
		}
		slices.SortStableFunc(candidates, func(a, b int) int { return int(1000*costs[a]) - int(1000*costs[b]) })
		s = New(4 * (t & -t))
		for i, q := range candidates {
			v, _ := Valuation(New(t), New(q))
			if s = s.Mul(New(q).Pow(v + 1)); s.Cmp(root) > 0 {
				return t, s, candidates[:i+1]
			}
		}
	}
	return 0, s, nil
}

// provedByJacobiSums reports whether the test proves n prime. n must be above 2^64.
func provedByJacobiSums(ctx context.Context, n Int) bool {
	t, s, conductors := chooseConductors(ctx, n)
	if t == 0 || !GCD(s.MulInt(t), n).IsOne() {
		return false
	}
	type outcome struct{ passed, settles bool }
	outcomes := make([]map[int]outcome, len(conductors))
	work.Parallel(ctx, len(conductors), func(_, i int) {
		work.Report(ctx, "proving primality", i, len(conductors))
		q := conductors[i]
		logs := logarithms(ctx, q)
		outcomes[i] = map[int]outcome{}
		primes, powers := factorInt(ctx, q-1)
		for j, p := range primes {
			passed, settles := cyclotomicRing{ctx, n, p, powers[j]}.test(logs)
			outcomes[i][p] = outcome{passed, settles}
		}
	})
	primes, _ := factorInt(ctx, t)
	for _, p := range primes {
		settled := p > 2 && !powMod(ctx, n, New(p-1), New(p*p)).IsOne()
		for _, byPrime := range outcomes {
			if o, tested := byPrime[p]; tested && !o.passed {
				return false
			}
			settled = settled || byPrime[p].settles
		}
		// Further characters are tried for the condition on p. Each meets it at least half the time.
		for q := 1 + p; !settled; q += p {
			if q > 100_000 {
				return false
			}
			v, _ := Valuation(New(q-1), New(p))
			order := int(New(p).Pow(v).small)
			if order <= 16 && modp.IsPrime(uint64(q)) && n.ModWord(uint64(q)) != 0 {
				var passed bool
				if passed, settled = (cyclotomicRing{ctx, n, p, order}).test(logarithms(ctx, q)); !passed {
					return false
				}
			}
		}
	}
	residue, root := n.Mod(s), n.Sqrt()
	for r := residue; !r.IsOne(); r = r.Mul(residue).Mod(s) {
		if work.Check(ctx); r.Cmp(root) <= 0 && r.Divides(n) {
			return false
		}
	}
	return true
}

// logarithms returns the discrete logarithm of each nonzero residue modulo the prime q.
func logarithms(ctx context.Context, q int) []int32 {
	logs, m := make([]int32, q), modp.New(uint64(q))
	g := m.Multiplier(uint64(work.Must(PrimitiveRoot(ctx, New(q))).small))
	for x, power := 0, uint64(1); x < q-1; x, power = x+1, m.MulBy(power, g) {
		logs[power] = int32(x)
	}
	return logs
}

// cyclotomicRing is Z[ζ]/n, where the order of ζ is a power of the prime p. An element is its list of
// reduced coefficients in the power basis.
type cyclotomicRing struct {
	ctx      context.Context
	n        Int
	p, order int
}

// reduce returns the element with the given coefficients of all the powers of ζ, and overwrites them.
func (r cyclotomicRing) reduce(c []big.Int) []big.Int {
	step, n := r.order/r.p, r.n.Big()
	degree := r.order - step
	for i := range degree {
		c[i].Mod(c[i].Sub(&c[i], &c[degree+i%step]), n)
	}
	return c[:degree]
}

// monomial returns c·ζ^e.
func (r cyclotomicRing) monomial(c, e int) []big.Int {
	coefficients := make([]big.Int, r.order)
	coefficients[e].SetInt64(int64(c))
	return r.reduce(coefficients)
}

func (r cyclotomicRing) mul(a, b []big.Int) []big.Int {
	work.Check(r.ctx)
	var term big.Int
	c, isSquare := make([]big.Int, r.order), &a[0] == &b[0]
	for i := range a {
		for j := range b {
			if isSquare && j > i {
				break
			}
			if term.Mul(&a[i], &b[j]); isSquare && j < i {
				term.Lsh(&term, 1)
			}
			sum := &c[(i+j)%r.order]
			sum.Add(sum, &term)
		}
	}
	return r.reduce(c)
}

func (r cyclotomicRing) pow(a []big.Int, e Int) []big.Int {
	power, exponent := r.monomial(1, 0), e.Big()
	powers := [][]big.Int{power, a}
	for i := (exponent.BitLen() + 3) / 4 * 4; i > 0; i -= 4 {
		digit := uint(0)
		for j := 1; j <= 4; j++ {
			power, digit = r.mul(power, power), 2*digit+exponent.Bit(i-j)
		}
		for len(powers) <= int(digit) {
			powers = append(powers, r.mul(powers[len(powers)-1], a))
		}
		power = r.mul(power, powers[digit])
	}
	return power
}

// jacobiSum returns the sum of χ^a(x)·χ^b(1 - x), where χ takes the generator modulo q to ζ.
func (r cyclotomicRing) jacobiSum(logs []int32, a, b int) []big.Int {
	counts := make([]int64, r.order)
	for x := 2; x < len(logs); x++ {
		counts[(a*int(logs[x])+b*int(logs[len(logs)+1-x]))%r.order]++
	}
	c := make([]big.Int, r.order)
	for i, count := range counts {
		c[i].SetInt64(count)
	}
	return r.reduce(c)
}

// stickelberger returns the product of σ_x⁻¹(j)^⌊n·x/order⌋ over the x in (0, order) that are kept.
func (r cyclotomicRing) stickelberger(j []big.Int, keep func(x int) bool) []big.Int {
	quotient, rest := r.n.DivMod(New(r.order))
	whole, fraction := r.monomial(1, 0), r.monomial(1, 0)
	for x := 1; x < r.order; x++ {
		if keep(x) {
			c := make([]big.Int, r.order)
			for i := range c {
				if from := i * x % r.order; from < len(j) {
					c[i].Set(&j[from])
				}
			}
			conjugate := r.reduce(c)
			whole = r.mul(whole, r.pow(conjugate, New(x)))
			fraction = r.mul(fraction, r.pow(conjugate, New(int(rest.small)*x/r.order)))
		}
	}
	return r.mul(r.pow(whole, quotient), fraction)
}

// test reports whether n passes for the character modulo q = len(logs), and whether that settles the condition on p.
func (r cyclotomicRing) test(logs []int32) (passed, settles bool) {
	q, low := len(logs), r.n.ModWord(8)
	j := r.jacobiSum(logs, 1, 1)
	var s []big.Int
	switch {
	case r.p > 2:
		s = r.stickelberger(j, func(x int) bool { return x%r.p != 0 })
	case r.order == 2:
		s = r.pow(r.monomial(-q, 0), r.n.Rsh(1))
	case r.order == 4:
		j = r.mul(j, j)
		if s = r.pow(r.mul(j, r.monomial(q, 0)), r.n.Rsh(2)); low%4 == 3 {
			s = r.mul(s, j)
		}
	default:
		s = r.stickelberger(r.mul(j, r.jacobiSum(logs, 2, 1)), func(x int) bool { return x%8 == 1 || x%8 == 3 })
		if low > 3 {
			j = r.jacobiSum(logs, 3*r.order/8, r.order/8)
			s = r.mul(s, r.mul(j, j))
		}
	}
	for e := range r.order {
		root, equal := r.monomial(1, e), true
		for i := range root {
			equal = equal && root[i].Cmp(&s[i]) == 0
		}
		switch {
		case !equal:
		case e%r.p == 0 || r.p > 2:
			return true, e%r.p != 0
		case r.order == 2:
			return true, low%4 == 1
		default:
			return true, powMod(r.ctx, New(q), r.n.Rsh(1), r.n).Equal(r.n.AddInt(-1))
		}
	}
	return false, false
}
