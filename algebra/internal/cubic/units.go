package cubic

// For a set T of primes of a field K, let K(T, 2) be the elements modulo squares with even valuations
// outside T. If T generates the class group, these are the T-units modulo squares, and by Dirichlet
// their dimension is r1 + r2 + |T|. So relations of that rank, measured by valuations and quadratic
// characters, are proved to generate K(T, 2): no regulator and no class number is needed. Elimination
// then leaves K(S, 2) for a subset S.
//
// T generates the class group if each prime up to a bound has a relation with smaller ones. Primes of
// degree 2 and 3 need none, since they multiply with those of degree 1 to a rational prime. Minkowski's
// bound gives a proof. Under GRH, 4.01·log²|D| is enough, by Grenié and Molteni.

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/gf2"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Limits bound the effort of [Ring.Units].
type Limits struct {
	Proof float64 // the largest Minkowski bound that is worth checking
	Work  int     // on relations, in cells of the sieve
}

// Units is a basis of K(S, 2), as products of small elements.
type Units struct {
	Factors []Element
	Basis   []gf2.Vector // each selects some of the factors
	GRH     bool         // that the basis is complete rests on GRH

	ring      *Ring
	columns   []column     // the primes of T, those above S first
	divisors  []divisor    // the small rational primes below them
	exponents [][]exponent // of each factor
	symbols   []symbol
	span      gf2.Span // a word of characters, the valuations, and last the exponent of (a, ω)
}

// rational is a rational prime below T. Its primes of degree 1 are in consecutive columns.
type rational struct {
	prime integer.Int
	roots []binary.Root
	first int
}

// column is a prime of T.
type column struct {
	*rational
	root *binary.Root // nil for a prime of higher degree
	walk *walk
}

type exponent struct{ column, n int }

// symbol is the quadratic character at a prime of degree 1 outside T, with the images of ω and ν.
type symbol struct{ p, w, v uint64 }

// firstColumn is the bit at which the valuations start.
const firstColumn = 64

// Minkowski returns Minkowski's bound, rounded up: each ideal class has an ideal of at most that norm.
func (r *Ring) Minkowski() float64 {
	bound := 0.2223 * math.Exp(r.Disc.Log()/2)
	if r.Disc.Sign() < 0 {
		return bound * 4 / math.Pi
	}
	return bound
}

// Units returns K(S, 2) for the primes above the given ones, or nil if that is beyond the limits.
// The ring must be that of a field.
func (r *Ring) Units(ctx context.Context, primes []integer.Int, limits Limits) *Units {
	size := r.Disc.Log()
	bound := min(40_000, 60+math.Exp(0.46*math.Sqrt(size*math.Log(size))))
	generators := r.Minkowski()
	conditional := generators > max(limits.Proof, 4.01*size*size)
	if conditional {
		generators = 4.01 * size * size
	}
	// A small field can run out of smooth values, and then needs more primes.
	for ; limits.Work > 0; bound *= 3 {
		u := &Units{ring: r, GRH: conditional}
		inside := u.choosePrimes(ctx, primes, int(bound))
		allowed := min(limits.Work, int(bound*bound*bound)*16)
		if limits.Work -= allowed; !u.collect(ctx, allowed) {
			continue
		}
		if !u.generate(ctx, int(bound), int(generators)+1, allowed) {
			continue
		}
		for i := range firstColumn + inside {
			if combination := u.span.Pivot(i); combination != nil {
				u.Basis = append(u.Basis, combination)
			}
		}
		return u
	}
	return nil
}

// choosePrimes sets up T and the characters, and adds the relations that rational numbers give.
// It returns the number of primes above S.
func (u *Units) choosePrimes(ctx context.Context, primes []integer.Int, bound int) (inside int) {
	r := u.ring
	var whole []*rational
	take := func(p integer.Int, inS bool) *rational {
		q := &rational{p, r.Form.Roots(ctx, p), len(u.columns)}
		for i := range q.roots {
			u.columns = append(u.columns, column{rational: q, root: &q.roots[i]})
		}
		linear := len(q.roots) == 3 || p.Divides(r.Disc)
		if inS && !linear {
			u.columns = append(u.columns, column{rational: q})
		}
		if inS || linear {
			whole = append(whole, q)
		}
		return q
	}
	var above []*rational
	for _, p := range primes {
		above = append(above, take(p, true))
	}
	inside = len(u.columns)
	for p := range integer.Primes(2, bound) {
		var q *rational
		if i := slices.IndexFunc(primes, integer.New(p).Equal); i >= 0 {
			q = above[i]
		} else {
			q = take(integer.New(p), false)
		}
		if len(q.roots) > 0 {
			u.divisors = append(u.divisors, newDivisor(uint64(p), q))
		}
	}
	for p := modp.NextPrime(uint64(bound)); len(u.symbols) < min(firstColumn-3, 24+r.Disc.BitLen()/3); p = modp.NextPrime(p) {
		if q := integer.FromUint64(p); !q.Divides(r.a) && !slices.ContainsFunc(primes, q.Equal) {
			for _, root := range r.Form.Roots(ctx, q) {
				w, v := r.residues(root, q)
				u.symbols = append(u.symbols, symbol{p, w.ModWord(p), v.ModWord(p)})
			}
		}
	}
	u.add(Scalar(one.Neg()), nil)
	for _, q := range whole {
		var exponents []exponent
		for i := q.first; i < len(u.columns) && u.columns[i].rational == q; i++ {
			if exponents = append(exponents, exponent{i, 1}); u.columns[i].root != nil {
				exponents[i-q.first].n = r.Form.Multiplicity(*u.columns[i].root, q.prime)
			}
		}
		u.add(Scalar(q.prime), exponents)
	}
	return inside
}

// add keeps a relation if it raises the rank, and reports whether it did.
func (u *Units) add(x Element, exponents []exponent) bool {
	v := make(gf2.Vector, 2+len(u.columns)/64)
	for i, s := range u.symbols {
		if modp.Jacobi((x[0].ModWord(s.p)+x[1].ModWord(s.p)*s.w+x[2].ModWord(s.p)*s.v)%s.p, s.p) < 0 {
			v.Flip(i)
		}
	}
	for _, e := range exponents {
		if e.n%2 == 1 {
			v.Flip(firstColumn + e.column)
		}
	}
	if !u.span.Add(v) {
		return false
	}
	u.Factors, u.exponents = append(u.Factors, x), append(u.exponents, exponents)
	return true
}

// addPair adds the relation of a pair at which the form is a smooth value times the given primes.
func (u *Units) addPair(x, z, value integer.Int, exponents ...exponent) bool {
	strip(value, u.divisors, 2, func(d divisor) {
		i := slices.IndexFunc(d.roots, func(root binary.Root) bool { return root.Holds(x, z, d.prime) })
		exponents = append(exponents, exponent{d.first + i, 1})
	})
	return u.add(Element{u.ring.a.Mul(x), z.Neg()}, append(exponents, exponent{len(u.columns), 1}))
}

// collect looks for relations until they have full rank, and reports whether the work allowed was enough.
func (u *Units) collect(ctx context.Context, allowed int) bool {
	f, skew := u.ring.Form, u.ring.Form.Skew()
	full := len(u.columns) + 3 + max(0, u.ring.Disc.Sign())
	main := newWalk(f, skew, binary.Identity(), one)
	for wasted := 0; u.span.Rank() < full && wasted < 8+len(u.columns)/8; {
		x, z, value, ok := main.next(ctx, u.divisors, 2, allowed/3)
		if !ok {
			break
		}
		if work.Report(ctx, "relations in the cubic field", u.span.Rank(), full); !u.addPair(x, z, value) {
			wasted++
		}
	}
	// The primes that are still free get relations of their own. Others take turns, for the sake of the units.
	for spent, round := main.work, 1; u.span.Rank() < full; round++ {
		var wanted []int
		for i, c := range u.columns {
			if c.root != nil && (u.span.Pivot(firstColumn+i) == nil || (i+round)%(1+len(u.columns)/4) == 0) {
				wanted = append(wanted, i)
			}
		}
		if spent += trialCost * len(u.columns); spent > allowed {
			return false
		}
		found, share := make([][]integer.Int, len(wanted)), allowed/(16*len(wanted)+64)
		costs := make([]int, len(wanted))
		work.Spread(ctx, len(wanted), 100*len(u.divisors), func(k int) {
			c := &u.columns[wanted[k]]
			if c.walk == nil {
				c.walk = newWalk(f, skew, c.root.Lattice(c.prime), c.prime)
			}
			before := c.walk.work
			if x, z, value, ok := c.walk.next(ctx, u.divisors, 2, before+share); ok {
				found[k] = []integer.Int{x, z, value}
			}
			costs[k], c.walk.slopes = c.walk.work-before, nil
		})
		for k, pair := range found {
			if spent += costs[k]; pair != nil && u.span.Rank() < full {
				u.addPair(pair[0], pair[1], pair[2], exponent{wanted[k], 1})
			}
		}
		work.Report(ctx, "relations in the cubic field", u.span.Rank(), full)
	}
	return true
}

// generate reports whether each prime of degree 1 with a norm above from and up to to was found to lie,
// in the class group, among those of smaller norm.
func (u *Units) generate(ctx context.Context, from, to, allowed int) bool {
	const chunk, batch = 2000, 64
	f, skew := u.ring.Form, u.ring.Form.Skew()
	for ; from < to; from += chunk * batch {
		work.Report(ctx, "generators of the class group", from, to)
		failed := make([]bool, min(batch, (to-from+chunk-1)/chunk))
		work.Spread(ctx, len(failed), 1000*chunk, func(k int) {
			for p := range integer.Primes(from+k*chunk+1, min(to, from+(k+1)*chunk)) {
				q := integer.New(p)
				for _, root := range f.Roots(ctx, q) {
					if _, _, _, ok := newWalk(f, skew, root.Lattice(q), q).next(ctx, u.divisors, uint64(p), allowed/16); !ok {
						failed[k] = true
						return
					}
				}
			}
		})
		if slices.Contains(failed, true) {
			return false
		}
	}
	return true
}

// Product returns a small element with the class of a product of the factors that lies in K(S, 2).
func (u *Units) Product(ctx context.Context, selected gf2.Vector) Element {
	r, scale := u.ring, one
	var elements []Element
	totals := make([]int, len(u.columns)+1)
	for i := range selected.Ones() {
		// A rational prime with a factor of higher degree is small enough as it is.
		if e := u.exponents[i]; len(e) > 0 && e[len(e)-1].column < len(u.columns) && u.columns[e[len(e)-1].column].root == nil {
			scale = scale.Mul(u.Factors[i][0])
			continue
		}
		elements = append(elements, u.Factors[i])
		for _, e := range u.exponents[i] {
			totals[e.column] += e.n
		}
	}
	var ideals []ideal
	for i, n := range totals {
		switch {
		case n == 0:
		case i == len(u.columns):
			ideals = append(ideals, r.powIdeal(ctx, r.leadingIdeal(), (n+1)/2))
		default:
			ideals = append(ideals, r.powIdeal(ctx, r.primeIdeal(*u.columns[i].root, u.columns[i].prime), (n+1)/2))
		}
	}
	return r.shrink(ctx, r.Product(elements), ideals).Scale(scale)
}
