package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// A workload is one question in two languages. The last thing that each prints is a number.
type workload struct {
	name, ours string
	peer       program
	theirs     string
}

const prime = 1<<30 + 3

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func ring(n int) *poly.Ring {
	return poly.Over(field.QQ, strings.Split(joined(n, func(i int) any { return fmt.Sprint("x", i) }), ",")...)
}

// joined returns n items with commas between them.
func joined(n int, item func(i int) any) string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = fmt.Sprint(item(i))
	}
	return strings.Join(texts, ",")
}

func list(polys []*poly.Poly) string { return joined(len(polys), func(i int) any { return polys[i] }) }

// eco is Morgan's system from economics.
func eco(n int) *ideal.Ideal {
	r := ring(n)
	x, a := r.Vars(), ideal.New(r)
	for k := 1; k < n; k++ {
		sum := x[k-1]
		for i := range n - 1 - k {
			sum = sum.Add(x[i].Mul(x[i+k]))
		}
		a = a.With(sum.Mul(x[n-1]).Sub(r.Int(k)))
	}
	return a.With(r.Sum(x[:n-1]...).Add(r.Int(1)))
}

// noon is Noonburg's model of a neural network.
func noon(n int) *ideal.Ideal {
	r := ring(n)
	squares, a := r.Int(0), ideal.New(r)
	for _, x := range r.Vars() {
		squares = squares.Add(x.Pow(2))
	}
	for _, x := range r.Vars() {
		a = a.With(x.Mul(squares.Sub(x.Pow(2)).MulInt(10).Sub(r.Int(11))).Add(r.Int(10)))
	}
	return a
}

func basis(name string, a *ideal.Ideal, modular bool) workload {
	k, suffix, variables := "QQ", "", list(a.Ring().Vars())
	if name += " over QQ"; modular {
		name, k, suffix = strings.Replace(name, "over QQ", "modulo p", 1), fmt.Sprintf("GF(%d)", prime), fmt.Sprint(" mod ", prime)
	}
	return workload{name, fmt.Sprintf("R = %s[%s]\nprint(len(groebner_basis(ideal(%s))))", k, variables, list(a.Gens())),
		giac, fmt.Sprintf("size(gbasis([%s]%s, [%s], revlex));", list(a.Gens()), suffix, variables)}
}

// dense returns a polynomial with every term up to a degree, and random coefficients up to a size.
func dense(rng *rand.Rand, r *poly.Ring, degree, size int) *poly.Poly {
	f := r.Int(0)
	for i := range degree + 1 {
		for j := 0; j == 0 || r.NumVars() > 1 && i+j <= degree; j++ {
			f = f.Add(r.Var(0).Pow(i).Mul(r.Var(r.NumVars() - 1).Pow(j)).MulInt(1 + rng.IntN(size)))
		}
	}
	return f
}

// decompositions asks for the components of random ideals of four binomials in five variables.
func decompositions(rng *rand.Rand) workload {
	r := ring(5)
	term := func(degree int) *poly.Poly {
		m := r.Int(1)
		for range degree {
			m = m.Mul(r.Var(rng.IntN(r.NumVars())))
		}
		return m
	}
	w := workload{"decomposition of 100 binomial ideals", fmt.Sprintf("R = QQ[%s]\nn = 0\n", list(r.Vars())),
		singular, fmt.Sprintf(`LIB "primdec.lib"; ring r = 0, (%s), dp; int n;`, list(r.Vars()))}
	for range 100 {
		gens := joined(4, func(int) any { return term(3).Sub(term(2)) })
		w.ours += fmt.Sprintf("n += len(primary_decomposition(ideal(%s)))\n", gens)
		w.theirs += fmt.Sprintf("n = n + size(primdecGTZ(ideal(%s)));\n", gens)
	}
	w.ours, w.theirs = w.ours+"print(n)", w.theirs+"n; quit;"
	return w
}

func workloads() []workload {
	rng, plane := rand.New(rand.NewPCG(1, 1)), poly.Over(field.QQ, "x", "y")
	next := func(n integer.Int) integer.Int { return must(integer.NextPrime(context.Background(), n)) }
	x, y := plane.Var(0), plane.Var(1)
	a, b, long := dense(rng, plane, 25, 30000), dense(rng, plane, 25, 30000), dense(rng, poly.Over(field.QQ, "x"), 2000, prime-1)
	semiprime := next(integer.New(7).Pow(35)).Mul(next(integer.New(3).Pow(63)))
	curves := joined(40, func(i int) any {
		return y.Pow(2 + i%3).Sub(x.Pow(3).Mul(x.Sub(plane.Int(1)).Pow(2 + i%4))).Add(x.Mul(y.Pow(4 + i%5)))
	})
	cubics := joined(400, func(int) any { return fmt.Sprintf("[%d,0,1,%d,%d]", rng.IntN(2), rng.IntN(200)-100, 400+rng.IntN(200)) })
	const traced = "[1, -1, 0, -106384, 13075804]"
	return []workload{
		basis("katsura 11", must(ideal.Katsura(ring(12), 12)), true),
		basis("cyclic 8", must(ideal.Cyclic(ring(8), 8)), true),
		basis("eco 12", eco(12), true),
		basis("noon 8", noon(8), true),
		basis("katsura 9", must(ideal.Katsura(ring(10), 10)), false),
		basis("cyclic 7", must(ideal.Cyclic(ring(7), 7)), false),
		decompositions(rng),
		{
			"Betti numbers of the normal curve of degree 14",
			"x = PolynomialRing(GF(32003), 'x', 15).gens()\nprint(sum(betti(ideal(matrix([x[:14], x[1:]]).minors(2))).totals()))", singular,
			`LIB "general.lib"; ring r = 32003, x(1..15), dp; matrix m[2][14] = x(1..14), x(2..15); sum(intvec(betti(fres(std(minor(m, 2)), 0)))); quit;`,
		}, {
			"genus of 40 curves", fmt.Sprintf("R = QQ[x, y]\nprint(sum(genus(Curve(f)) for f in [%s]))", curves), singular,
			fmt.Sprintf(`LIB "normal.lib"; ring r = 0, (x, y), dp; ideal c = %s; int i, n; for (i = 1; i <= ncols(c); i++) {n = n + genus(ideal(c[i]));} n; quit;`, curves),
		}, {
			"Mordell–Weil groups of 400 curves", fmt.Sprintf("print(sum(mordell_weil(EllipticCurve(a)).rank_bounds()[0] for a in [%s]))", cubics), gp,
			fmt.Sprintf("bound(E) = my(r = ellrank(E, 2)); if(#r[4], ellsaturation(E, r[4], 100)); r[1];\nprint(vecsum([bound(ellinit(a)) | a <- [%s]]))", cubics),
		}, {
			"traces of Frobenius up to 10^6", fmt.Sprintf("print(sum(aplist(EllipticCurve(%s), 10^6)))", traced), gp,
			fmt.Sprintf("E = ellinit(%s); print(vecsum([ellap(E, p) | p <- primes([2, 10^6])]))", traced),
		}, {
			"vector field of degree 25", fmt.Sprintf("R = QQ[x, y]\nprint(int(invariant_curve_test(VectorField(%v, %v)).verdict() == 'none'))", a, b), gp,
			fmt.Sprintf("print(polisirreducible(polresultant(%v, %v, y)))", a, b),
		}, {
			"factoring degree 2000 modulo p", fmt.Sprintf("R = GF(%d)[x]\nprint(len(factor(%v)))", prime, long), gp,
			fmt.Sprintf("print(matsize(factormod(%v, %d))[1])", long, prime),
		},
		{"factoring 60 digits", fmt.Sprintf("print(factor(%v)[0][0])", semiprime), gp, fmt.Sprintf("print(factor(%v)[1, 1])", semiprime)},
	}
}
