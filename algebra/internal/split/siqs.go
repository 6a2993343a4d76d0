package split

// The self-initializing quadratic sieve.
//
// Let D be a small multiple of n, and Q(x) = A·x² + B·x + C with B² - 4·A·C = D. Then (2·A·x + B)² ≡ 4·A·Q(x)
// modulo n, and for A near √(D/2)/M the values of Q on [-M, M) are only about M·√(D/8). A prime p of the
// factor base divides them on two progressions, so adding log p along those shows which values split over
// the base, but for one or two large primes. Such a value is a relation. Once there are more relations than
// primes, some product of them is a congruence of squares, which splits n half the time.
//
// A is a product of s primes of the base. It has 2^(s-1) values of B, and in Gray-code order the next
// polynomial costs one addition for each root.

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// sieveSetting holds the sizes that suit numbers of some length.
type sieveSetting struct {
	bits      float64
	primes    float64 // in the factor base
	length    float64 // 2·M
	unsieved  float64 // how many of the first primes are left out, as they cost much and add little
	large     float64 // large primes go up to this multiple of the last prime of the base
	cofactor  float64 // a value may leave that bound to this power; if above 1, two large primes are used
	shortfall float64 // the bits that the unsieved primes are trusted to make up
}

var sieveSettings = []sieveSetting{
	{64, 56, 8192, 5, 6, 1, 2},
	{80, 88, 16384, 7, 10, 1, 3},
	{100, 160, 32768, 10, 20, 1, 5},
	{130, 450, 32768, 14, 50, 1, 10},
	{165, 1400, 32768, 22, 80, 1, 14},
	{200, 4200, 65536, 32, 100, 1, 17},
	{232, 11000, 131072, 36, 120, 1, 18},
	{250, 16000, 196608, 40, 100, 1.7, 16},
	{266, 25000, 262144, 40, 100, 1.8, 16},
	{300, 55000, 524288, 44, 120, 1.85, 17},
	{336, 100000, 786432, 48, 150, 1.9, 18},
}

func settingFor(bits float64) sieveSetting {
	i := 1
	for i < len(sieveSettings)-1 && sieveSettings[i].bits < bits {
		i++
	}
	a, b := sieveSettings[i-1], sieveSettings[i]
	mix := func(x, y float64) float64 { return x * math.Pow(y/x, (bits-a.bits)/(b.bits-a.bits)) }
	s := b
	if bits-a.bits < b.bits-bits {
		s = a
	}
	s.primes, s.large = mix(a.primes, b.primes), mix(a.large, b.large)
	return s
}

// factorBase is what all the polynomials share.
type factorBase struct {
	n, d *big.Int
	// Each slice has an entry for each prime, and primes[0] is 2.
	primes  []uint32
	moduli  []modp.Modulus
	sqrts   []uint32 // of D
	logs    []uint8
	inverse []uint32 // modulo 2^32; with most, it tests divisibility by one product
	most    []uint32 // ⌊2^32 / p⌋

	length, unsieved          int
	largeBound, cofactorBound uint64
	threshold                 int     // the sum of logs that makes a place worth a look
	logScale                  float64 // the units of logs in a bit
}

// chooseMultiplier returns D = k·n or 4·k·n, for the k that is best by Knuth and Schroeppel's measure: how
// much small primes are expected to contribute to a value, less the growth of the values.
func chooseMultiplier(n *big.Int) *big.Int {
	var multipliers []uint64
	var scores []float64
	for k := uint64(1); k < uint64(n.BitLen()/2); k += 2 {
		if k%9 != 0 && k%25 != 0 && k%49 != 0 {
			twos := [8]float64{1: 3, 3: 0.5, 5: 1, 7: 0.5}[k*uint64(n.Bits()[0])%8]
			multipliers, scores = append(multipliers, k), append(scores, twos-math.Log2(float64(k))/2)
		}
	}
	for p := range modp.Sieve(3, 3*n.BitLen()) {
		symbol, gain := modp.Jacobi(modp.New(uint64(p)).FromBig(n), uint64(p)), math.Log2(float64(p))/float64(p-1)
		for i, k := range multipliers {
			scores[i] += float64(1+symbol*modp.Jacobi(k, uint64(p))) * gain
		}
	}
	d := new(big.Int).SetUint64(multipliers[slices.Index(scores, slices.Max(scores))])
	if d.Mul(d, n); d.Bit(1) == 1 {
		d.Lsh(d, 2)
	}
	return d
}

// newFactorBase returns the base for n, unless it comes upon a divisor.
func newFactorBase(ctx context.Context, n *big.Int) (*factorBase, *big.Int) {
	setting := settingFor(float64(n.BitLen()))
	b := &factorBase{n: n, d: chooseMultiplier(n), length: int(setting.length), unsieved: int(setting.unsieved)}
	for p := range modp.Sieve(2, math.MaxInt32) {
		work.Check(ctx)
		m := modp.New(uint64(p))
		d := m.FromBig(b.d)
		if d == 0 && m.FromBig(n) == 0 {
			return nil, big.NewInt(int64(p))
		}
		if m.Legendre(d) < 0 {
			continue
		}
		root, _ := m.Sqrt(d)
		b.primes, b.moduli, b.sqrts = append(b.primes, uint32(p)), append(b.moduli, m), append(b.sqrts, uint32(root))
		b.inverse, b.most = append(b.inverse, uint32(modp.NewMontgomery(m.P|1).Inverse)), append(b.most, uint32(1<<32/m.P))
		if len(b.primes) >= int(setting.primes) && len(b.primes)%lanes == 0 {
			break
		}
	}
	b.largeBound = uint64(float64(b.primes[len(b.primes)-1]) * setting.large)
	b.cofactorBound = uint64(math.Pow(float64(b.largeBound), setting.cofactor))
	valueBits := math.Log2(float64(b.length)/2) + (log2(b.d)-3)/2
	needed := valueBits - math.Log2(float64(b.cofactorBound)) - setting.shortfall
	b.logScale = min(1.5, 100/needed)
	b.threshold = max(1, int(needed*b.logScale))
	for _, p := range b.primes {
		b.logs = append(b.logs, uint8(math.Round(math.Log2(float64(p))*b.logScale)))
	}
	return b, nil
}

func log2(a *big.Int) float64 {
	x, _ := a.Float64()
	return math.Log2(x)
}

// leadingCoefficients draws values of A, each as the indices of its primes.
type leadingCoefficients struct {
	*factorBase
	rng   *rand.Rand
	bits  float64 // of the ideal A
	count int     // s
	seen  map[string]bool
}

func newLeadingCoefficients(b *factorBase) *leadingCoefficients {
	bits := (log2(b.d)-1)/2 - math.Log2(float64(b.length)/2)
	largest := min(float64(b.primes[len(b.primes)/2]), max(1500, float64(len(b.primes))/8))
	return &leadingCoefficients{b, work.Rand(b.n.String()), bits, max(3, int(math.Ceil(bits/math.Log2(largest)))), map[string]bool{}}
}

func (l *leadingCoefficients) next() []int {
	indexNear := func(bits float64) int {
		i, _ := slices.BinarySearch(l.primes, uint32(math.Exp2(min(bits, 31))))
		return i
	}
	middle := indexNear(l.bits / float64(l.count))
	// The range widens while the draws fail. The last prime is chosen to bring the product near the ideal.
	for tries := 0; ; tries++ {
		spread := middle/4 + l.count + tries/4
		indices, missing := make([]int, 0, l.count), l.bits
		for len(indices) < l.count {
			i := middle - spread + l.rng.IntN(2*spread)
			if len(indices) == l.count-1 {
				i = indexNear(missing) - l.rng.IntN(2+tries/8)
			}
			if i < 2 || i >= len(l.primes) || l.sqrts[i] == 0 || slices.Contains(indices, i) {
				break
			}
			indices, missing = append(indices, i), missing-math.Log2(float64(l.primes[i]))
		}
		slices.Sort(indices)
		if key := fmt.Sprint(indices); len(indices) == l.count && !l.seen[key] {
			l.seen[key] = true
			return indices
		}
	}
}

// quadraticSieve returns a proper divisor of n, which must be odd, composite, no perfect power and above
// 2^64. Which divisor it is may depend on timing.
func quadraticSieve(ctx context.Context, n *big.Int) *big.Int {
	base, d := newFactorBase(ctx, n)
	if d != nil {
		return d
	}
	workers := 1
	if n.BitLen() > 110 {
		workers = work.Workers()
	}
	var mu sync.Mutex
	leading, found := newLeadingCoefficients(base), newRelations()
	task := fmt.Sprintf("quadratic sieve on %d digits", len(n.String()))
	for wanted := len(base.primes) + 8; d == nil; wanted = found.cycles + 32 {
		// exchange takes in relations, and gives out the next A if more are wanted.
		exchange := func(batch []relation) []int {
			mu.Lock()
			defer mu.Unlock()
			if found.add(batch); found.cycles >= wanted {
				return nil
			}
			work.Report(ctx, task, found.cycles, wanted)
			return leading.next()
		}
		work.Parallel(ctx, workers, func(_, _ int) {
			s := newSiever(base, leading.count)
			for a := exchange(nil); a != nil; {
				a = exchange(s.run(ctx, a))
			}
		})
		d = found.divisor(ctx, base)
	}
	return d
}
