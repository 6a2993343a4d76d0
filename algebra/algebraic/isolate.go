package algebraic

// Isolation of all complex roots of a squarefree polynomial f of degree n.
//
// For any distinct nodes zᵢ, let Wᵢ = f(zᵢ)/(lead·Π(zᵢ - zⱼ)). By Lagrange's formula the roots of f are the
// solutions of the secular equation 1 + Σ Wⱼ/(x - zⱼ) = 0. Only the values f(zᵢ) need high precision: the
// equation is well conditioned where the nodes are good, so Aberth's iteration solves it in floating point,
// and the solutions are the next nodes (Bini and Robol). They are found as offsets from the nodes, which lets
// roots be far closer than a float64 can tell.
//
// The same numbers give the proof. By Gerschgorin's theorem the discs about zᵢ of radius n·|Wᵢ| hold one root
// each if they are disjoint. The root in a disc that meets the real axis, far from the others, is real.

import (
	"context"
	"math"
	"math/cmplx"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/real"
)

const (
	// maxIsolationDegree bounds the degree, since the differences of all nodes are kept.
	maxIsolationDegree = 4000
	// margin is how many bits smaller than the distance to the next node a disc must be, beyond n².
	margin = 20
	// maxSweeps bounds Aberth's iteration on one set of nodes.
	maxSweeps = 60
)

// disc holds one root. No other lies within 2^gap of any of its points.
type disc struct {
	box real.Complex
	gap int
}

type node struct {
	z       real.Complex
	apart   []wide  // z minus each node
	nearest float64 // the binary logarithm of the least distance, rounded down
	weight  wide
	radius  float64 // the binary logarithm of the radius of the disc, rounded up
	offset  wide
	settled bool
}

// isolate returns a disc for each root that is real or above the real axis.
func isolate(ctx context.Context, f zpoly.Poly) (discs []disc) {
	n := f.Degree()
	if n > maxIsolationDegree {
		work.Failf(algebra.ErrOutOfReach, "cannot isolate the roots of an irreducible factor of degree %d: the limit is %d", n, maxIsolationDegree)
	}
	nodes := startingNodes(f)
	for {
		measure(ctx, nodes)
		work.Spread(ctx, n, 200*n, func(i int) { nodes[i].weigh(ctx, f, i) })
		settled := 0
		for i := range nodes {
			if nodes[i].settled {
				settled++
			}
		}
		if work.Report(ctx, "isolating roots", settled, n); settled == n {
			break
		}
		aberth(ctx, nodes)
	}
	for _, v := range nodes {
		radius := real.New(1, 64).Shift(int(math.Ceil(v.radius)))
		switch box := v.z.AddError(radius); box.Im.Sign() {
		case 0:
			discs = append(discs, disc{box.Re.Complex(), int(math.Floor(v.nearest)) - 1})
			n--
		case 1:
			discs = append(discs, disc{box, int(math.Floor(v.nearest)) - 1})
			n -= 2
		}
	}
	if n != 0 {
		work.Failf(algebra.ErrSelfCheck, "the isolated roots do not come in conjugate pairs")
	}
	return discs
}

// startingNodes puts nodes on circles whose radii are the slopes of the Newton polygon, for f(0) ≠ 0.
func startingNodes(f zpoly.Poly) (nodes []node) {
	slope := func(i, j int) float64 { return (f[i].Log() - f[j].Log()) / math.Ln2 / float64(j-i) }
	var hull []int
	for i, c := range f {
		if c.IsZero() {
			continue
		}
		for n := len(hull); n > 1 && slope(hull[n-2], hull[n-1]) >= slope(hull[n-1], i)-1e-6; n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, i)
	}
	for s := 1; s < len(hull); s++ {
		count := hull[s] - hull[s-1]
		exp, fraction := math.Modf(slope(hull[s-1], hull[s]))
		for i := range count {
			angle := 2*math.Pi*float64(i)/float64(count) + 0.7 + 2.4*float64(s)
			z := wide{cmplx.Rect(math.Exp2(fraction), angle), int(exp)}
			nodes = append(nodes, node{z: z.ball(64), apart: make([]wide, f.Degree())})
		}
	}
	return nodes
}

// measure finds the differences of the nodes, to about 40 bits.
func measure(ctx context.Context, nodes []node) {
	rough := make([]wide, len(nodes))
	for i := range nodes {
		rough[i] = wideOf(nodes[i].z)
	}
	for i := 0; i < len(nodes); i++ {
		work.Check(ctx)
		v := &nodes[i]
		for j := range i {
			d := rough[i].sub(rough[j])
			if d.z == 0 || d.shorter(0x1p-10, rough[i]) {
				d = wideOf(v.z.WithPrec(2 * v.z.Prec()).Sub(nodes[j].z))
			}
			if d.z == 0 { // two nodes have met
				z := v.z.WithPrec(v.z.Prec() + 8)
				v.z = z.Add(z.Add(z.MulI()).Shift(-v.z.Prec())).Mid()
				i--
				break
			}
			v.apart[j], nodes[j].apart[i] = d, wide{-d.z, d.exp}
		}
	}
}

// weigh computes the weight and the disc of node i.
func (v *node) weigh(ctx context.Context, f zpoly.Poly, i int) {
	product, nearest := wideOf(real.FromInt(f.Lead(), 64).Complex()), wideOf(v.z)
	for j, d := range v.apart {
		if j != i {
			if product = product.mul(d); d.shorter(1, nearest) {
				nearest = d
			}
		}
	}
	v.nearest = nearest.log2() - 0.6
	degree := math.Log2(float64(f.Degree()))
	prec := real.TermSize(f, v.z) - product.log2() - v.nearest + 2*degree + 64
	value := real.Evaluate(ctx, f, v.z, max(64, int(prec)))
	v.weight, v.offset = wideOf(value).mul(product.inv()), wide{}
	v.radius = value.Log2() - product.log2() + degree + 1
	v.settled = v.radius+degree+margin < v.nearest
}

// aberth moves the nodes that are not settled towards the solutions of the secular equation.
func aberth(ctx context.Context, nodes []node) {
	done := make([]bool, len(nodes))
	for sweep, moving := 0, true; moving && sweep < maxSweeps; sweep++ {
		moving = false
		for i := range nodes {
			if v := &nodes[i]; !v.settled && !done[i] {
				work.Check(ctx)
				done[i], moving = !v.step(nodes, i), true
			}
		}
	}
	for i := range nodes {
		if v := &nodes[i]; v.offset.z != 0 {
			prec := 64 + int(max(0, v.z.Log2()-min(v.nearest, v.offset.log2()+32)))
			if v.z = v.z.WithPrec(prec).Add(v.offset.ball(prec)).Mid(); v.z.ContainsZero() {
				v.z = v.offset.ball(prec).MulI().Shift(-40)
			}
		}
	}
}

// step improves the offset δ of node i, unless rounding errors hide what is left. With sums over the other
// nodes, f is Π(x - zⱼ)·(Wᵢ + δ·(1 + Σ Wⱼ/(x - zⱼ))) at x = zᵢ + δ.
func (v *node) step(nodes []node, i int) (improved bool) {
	sum, size := wideOne, wideOne
	var slope, repulsion wide
	for j := range nodes {
		if j == i {
			continue
		}
		other := &nodes[j]
		distance := v.apart[j].add(v.offset)
		inverse := distance.inv()
		term := other.weight.mul(inverse)
		sum, size, slope = sum.add(term), size.add(term.abs()), slope.add(term.mul(inverse))
		if other.offset.z != 0 {
			repulsion = repulsion.add(inverse.sub(distance.sub(other.offset).inv()))
		}
	}
	value := v.weight.add(v.offset.mul(sum))
	if value.z == 0 || value.shorter(0x1p-46, v.weight.abs().add(v.offset.abs().mul(size))) {
		return false
	}
	change := sum.sub(v.offset.mul(slope)).mul(value.inv()).add(repulsion).inv()
	v.offset = v.offset.sub(change)
	return !change.shorter(0x1p-46, v.offset)
}
