package textbook

// Buchberger's algorithm divides the S-polynomial of each pair by the list so far, and appends any remainder
// but zero. Pairs are taken by increasing lcm of their leading monomials, degree first. Two criteria spare
// a division: the leading monomials are coprime; or a third one divides their lcm, and its pairs with both
// have been dealt with.

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

const maxElements = 60

// Buchberger is a run of Buchberger's algorithm. Its steps refer to Elements by index.
type Buchberger struct {
	Ring     *poly.Ring
	Elements []*poly.Poly // the generators that are not zero, and then each remainder, made monic
	Given    int          // how many are generators
	Pairs    []Pair       // in the order of the run, which stops early at a constant
	Dropped  [][2]int     // an element, and one of the minimal basis whose leading monomial divides its own
	Kept     []Reduction
	Basis    []*poly.Poly // the reduced one, the largest leading monomial first
}

// Pair is what became of the elements I and J. S is nil if a criterion skipped them.
type Pair struct {
	I, J         int
	LCM          *poly.Poly
	Through      int // for a skipped pair, the third element of the chain, or -1 if the monomials are coprime
	Multipliers  [2]*poly.Poly
	S, Remainder *poly.Poly
	Quotients    []*poly.Poly
	Added        int // the new element, if the remainder is not zero
}

// Reduction takes an element of the minimal basis to the monic one that the others cannot reduce.
type Reduction struct {
	Element int
	Reduced *poly.Poly
}

// GroebnerBasis runs Buchberger's algorithm on the generators of an ideal over a field.
func GroebnerBasis(ctx context.Context, a *ideal.Ideal) (_ *Buchberger, err error) {
	defer work.Catch(&err)
	r := a.Ring()
	if requireGlobal(r); !r.Base().IsField() {
		work.Rejectf("Buchberger's algorithm needs coefficients in a field, and %v is not one", r.Base())
	}
	b := &Buchberger{Ring: r, Elements: slices.DeleteFunc(slices.Clone(a.Gens()), (*poly.Poly).IsZero)}
	b.Given = len(b.Elements)
	b.complete(ctx)
	b.reduce(ctx)
	confirm(slices.EqualFunc(b.Basis, work.Must(a.Basis(ctx)), (*poly.Poly).Equal), "the Gröbner basis")
	return b, nil
}

func (b *Buchberger) lead(i int) monomial.Monomial { return b.Elements[i].LeadingMonomial() }

func (b *Buchberger) complete(ctx context.Context) {
	var waiting []Pair
	done := map[[2]int]bool{}
	for paired := 0; !slices.ContainsFunc(b.Elements, (*poly.Poly).IsConstant); {
		if len(b.Elements) > maxElements {
			tooLong("Buchberger's algorithm needs more than %d polynomials", maxElements)
		}
		for ; paired < len(b.Elements); paired++ {
			readable(b.Elements[paired])
			for i := range paired {
				waiting = append(waiting, Pair{I: i, J: paired, LCM: b.Ring.Monomial(b.lead(i).LCM(b.lead(paired)))})
			}
		}
		if len(waiting) == 0 {
			return
		}
		work.Report(ctx, "Buchberger's algorithm", len(b.Pairs), len(b.Pairs)+len(waiting))
		slices.SortStableFunc(waiting, func(p, q Pair) int {
			m, n := p.LCM.LeadingMonomial(), q.LCM.LeadingMonomial()
			return cmp.Or(m.Degree()-n.Degree(), b.Ring.Order().Compare(m, n))
		})
		p := waiting[0]
		if through, skipped := b.criterion(p, done); skipped {
			p.Through = through
		} else {
			b.treat(ctx, &p)
		}
		b.Pairs, waiting = append(b.Pairs, p), waiting[1:]
		done[[2]int{p.I, p.J}], done[[2]int{p.J, p.I}] = true, true
	}
}

func (b *Buchberger) criterion(p Pair, done map[[2]int]bool) (through int, applies bool) {
	if b.lead(p.I).IsCoprime(b.lead(p.J)) {
		return -1, true
	}
	for k := range b.Elements {
		if done[[2]int{p.I, k}] && done[[2]int{p.J, k}] && b.lead(k).Divides(p.LCM.LeadingMonomial()) {
			return k, true
		}
	}
	return 0, false
}

func (b *Buchberger) treat(ctx context.Context, p *Pair) {
	for side, i := range []int{p.I, p.J} {
		inverse := field.Inv(b.Ring.Base(), b.Elements[i].LeadingCoeff())
		p.Multipliers[side] = b.Ring.Term(inverse, p.LCM.LeadingMonomial().Div(b.lead(i)))
	}
	p.S = b.Elements[p.I].Mul(p.Multipliers[0]).Sub(b.Elements[p.J].Mul(p.Multipliers[1]))
	d := divide(ctx, p.S, b.Elements)
	if p.Quotients, p.Remainder = d.Quotients, d.Remainder; !d.Remainder.IsZero() {
		p.Added, b.Elements = len(b.Elements), append(b.Elements, d.Remainder.Monic())
	}
}

func (b *Buchberger) reduce(ctx context.Context) {
	var kept []int
	var minimal []*poly.Poly
	for i, g := range b.Elements {
		redundant := false
		for j := range b.Elements {
			redundant = redundant || b.lead(j).Divides(b.lead(i)) && (j < i || !b.lead(j).Equal(b.lead(i)))
		}
		if !redundant {
			kept, minimal = append(kept, i), append(minimal, g)
		}
	}
	for i, g := range b.Elements {
		by := kept[slices.IndexFunc(kept, func(j int) bool { return b.lead(j).Divides(b.lead(i)) })]
		if by != i {
			b.Dropped = append(b.Dropped, [2]int{i, by})
			continue
		}
		reduced := g.LeadingTerm().Add(divide(ctx, g.Tail(), minimal).Remainder).Monic()
		b.Kept, b.Basis = append(b.Kept, Reduction{i, reduced}), append(b.Basis, reduced)
	}
	slices.SortFunc(b.Basis, func(f, g *poly.Poly) int { return b.Ring.Order().Compare(g.LeadingMonomial(), f.LeadingMonomial()) })
}

// Elimination is a Gröbner basis in a ring whose first Count variables are to be eliminated.
type Elimination struct {
	*Buchberger
	Count int
	Free  []*poly.Poly // the elements of the basis without those variables
}

// Eliminate uses the lexicographic order, or two blocks of degrevlex if that run is too long.
func Eliminate(ctx context.Context, a *ideal.Ideal, variables ...int) (_ *Elimination, err error) {
	defer work.Catch(&err)
	r := a.Ring()
	requireGlobal(r)
	var first, last []int
	for v := range r.NumVars() {
		if slices.Contains(variables, v) {
			first = append(first, v)
		} else {
			last = append(last, v)
		}
	}
	run := func(order monomial.Order) (*Buchberger, error) {
		s := r.Select(slices.Concat(first, last)...).WithOrder(order)
		return GroebnerBasis(ctx, ideal.New(s, s.ImportAll(a.Gens())...))
	}
	b, err := run(monomial.NewOrder(monomial.Lex, r.NumVars()))
	if errors.Is(err, algebra.ErrTooLarge) && len(first) > 0 && len(last) > 0 {
		b, err = run(monomial.Elimination(len(first), r.NumVars()))
	}
	e := &Elimination{Buchberger: work.Must(b, err), Count: len(first)}
	for _, g := range e.Basis {
		if g.Degrees()[:e.Count].IsOne() {
			e.Free = append(e.Free, g)
		}
	}
	fast := work.Must(a.Eliminate(ctx, variables...))
	confirm(work.Must(fast.Equal(ctx, ideal.New(r, r.ImportAll(e.Free)...))), "the elimination ideal")
	return e, nil
}
