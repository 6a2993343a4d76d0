package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/textbook"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// mostRowsExplained is the length from which a table of steps is cut down.
const mostRowsExplained = 30

// elided keeps the beginning and the end of a long list of steps.
func elided(rows [][]display.Formula, column int) [][]display.Formula {
	const head, tail = mostRowsExplained - 10, 5
	if len(rows) <= mostRowsExplained {
		return rows
	}
	gap := append(make([]display.Formula, column), display.Words(fmt.Sprintf("… %d more steps …", len(rows)-head-tail)))
	return slices.Concat(rows[:head], [][]display.Formula{gap}, rows[len(rows)-tail:])
}

// elementNames returns g1, g2, …, or the same with a letter that starts no variable of r.
func elementNames(r *poly.Ring, n int) (names []string) {
	letter := "g"
	for _, next := range []string{"h", "p", "G"} {
		if slices.ContainsFunc(r.Names(), func(name string) bool { return strings.HasPrefix(name, letter) }) {
			letter = next
		}
	}
	for i := range n {
		names = append(names, fmt.Sprint(letter, i+1))
	}
	return names
}

func orderInWords(r *poly.Ring) display.Formula {
	if r.NumVars() == 1 {
		return display.Words("by degree")
	}
	return display.Sentence("by {} with {}", r.Order().String(), display.Expr(strings.Join(r.Names(), " > ")))
}

func namedWithLeads(names []string, polys []*poly.Poly) display.Doc {
	var rows [][]display.Formula
	for i, g := range polys {
		rows = append(rows, display.Row(display.Equation(display.Expr(names[i]), g), display.Join("leading term ", g.LeadingTerm())))
	}
	return display.Columns(rows...)
}

func explainDivision(ctx context.Context, f field.Element, divisors []field.Element) display.Doc {
	k, all := eval.Must2(field.Unify(append(divisors, f)...))
	if !is[*poly.Ring](k) {
		eval.Raise(eval.TypeError, "division is explained for polynomials, not for elements of %v", k)
	}
	polys := make([]*poly.Poly, len(all))
	for i, a := range all {
		polys[i] = a.(*poly.Poly)
	}
	w := newWorked("Division with remainder")
	w.division(eval.Must(textbook.Divide(ctx, polys[len(divisors)], polys[:len(divisors)]...)), "")
	return w.page
}

func explainNormalForm(ctx context.Context, f *poly.Poly, a *ideal.Ideal) display.Doc {
	d := eval.Must(textbook.Divide(ctx, eval.Must(polynomialIn(a.Ring(), f)), eval.Must(a.Basis(ctx))...))
	w := newWorked("The normal form modulo an ideal")
	w.division(d, " the reduced Gröbner basis of the ideal,")
	verdict := map[bool]string{true: "zero, so $f$ lies", false: "not zero, so $f$ does not lie"}[d.Remainder.IsZero()]
	w.say("The remainder by a Gröbner basis depends on no choice. It is " + verdict + " in the ideal.")
	return w.page
}

func (w *worked) division(d *textbook.Division, divisors string) {
	r := d.Dividend.Ring()
	names := elementNames(r, len(d.Divisors))
	if len(names) == 0 {
		w.say("There is nothing to divide by, so the remainder is {}.", d.Remainder)
		return
	}
	w.say("Terms are ordered {}. We divide {} by"+divisors, orderInWords(r), display.Equation(display.Expr("f"), d.Dividend))
	w.show(namedWithLeads(names, d.Divisors))
	w.say("Each step removes the leading term of what is left: with the first divisor whose leading term divides it, " +
		"or else by moving it to the remainder.")
	var rows [][]display.Formula
	for _, s := range d.Steps {
		if s.Divisor < 0 {
			rows = append(rows, display.Row(s.Rest, nil, s.Term))
		} else {
			rows = append(rows, display.Row(s.Rest, linearCombination([]*poly.Poly{s.Term}, names[s.Divisor:])))
		}
	}
	w.show(display.Table{Header: display.Row("left to divide", "subtract", "to the remainder"), Rows: elided(append(rows, display.Row(0)), 0)})
	w.say("Collecting the multiples of each divisor gives")
	w.show(display.Equation(display.Expr("f"), linearCombination(append(slices.Clip(d.Quotients), d.Remainder), append(names, ""))))
	w.say("with the quotient"+map[bool]string{true: "s"}[len(names) > 1]+" {} and the remainder {}.", inWords(display.Each(d.Quotients)), d.Remainder)
}

func explainBuchberger(ctx context.Context, a *ideal.Ideal) display.Doc {
	w := newWorked("Buchberger's algorithm")
	w.buchberger(eval.Must(textbook.GroebnerBasis(ctx, a)))
	return w.page
}

func (w *worked) buchberger(b *textbook.Buchberger) {
	if b.Given == 0 {
		w.say("The ideal is zero, and the empty list is its Gröbner basis.")
		return
	}
	names := elementNames(b.Ring, len(b.Elements))
	name := func(i int) display.Formula { return display.Expr(names[i]) }
	w.say("Terms are ordered {}. We start from", orderInWords(b.Ring))
	w.show(namedWithLeads(names, b.Elements[:b.Given]))
	if len(b.Pairs) > 0 {
		w.pairs(b, names)
	}
	if i := slices.IndexFunc(b.Elements, (*poly.Poly).IsConstant); i >= 0 {
		w.say("Since {} is a constant, the ideal is the whole ring, and its reduced Gröbner basis is $[1]$.", name(i))
		return
	}
	w.say("No pair is left, so by Buchberger's criterion {} is a Gröbner basis.", display.List(display.Each(imagesOf(names, display.Expr))))

	w.section("Minimalizing")
	var rows [][]display.Formula
	for _, d := range b.Dropped {
		lead := func(i int) *poly.Poly { return b.Elements[i].LeadingTerm().Monic() }
		rows = append(rows, display.Row(display.Join("drop ", name(d[0])), display.Sentence("{} is a multiple of {}, from {}", lead(d[0]), lead(d[1]), name(d[1]))))
	}
	if rows == nil {
		w.say("No leading monomial divides another, so the basis is minimal.")
	} else {
		w.say("An element is not needed if its leading monomial is a multiple of another.")
		w.show(display.Columns(elided(rows, 1)...))
	}

	w.section("Reducing")
	rows = nil
	for _, k := range b.Kept {
		if g := b.Elements[k.Element]; !g.Equal(k.Reduced) {
			rows = append(rows, display.Row(display.Equation(name(k.Element), g), "becomes", k.Reduced))
		}
	}
	if rows == nil {
		w.say("Each element that remains is monic, and none has a term that the leading monomial of another divides.")
	} else {
		w.say("Each element that remains is replaced by its remainder on division by the others, and made monic.")
		w.show(display.Columns(rows...))
	}
	w.say("The reduced Gröbner basis is")
	w.show(display.List(display.Each(b.Basis)))
}

func (w *worked) pairs(b *textbook.Buchberger, names []string) {
	w.section("The pairs")
	w.say("The S-polynomial of a pair cancels its leading terms. We divide it by the list so far, and a remainder other than zero " +
		"joins the list, made monic. Pairs are taken by increasing lcm of their leading monomials.")
	var rows [][]display.Formula
	var coprime, chained, vanished int
	brief := len(b.Pairs) > mostRowsExplained
	for _, p := range b.Pairs {
		var step, outcome any
		switch {
		case p.S == nil && p.Through < 0:
			coprime, step = coprime+1, "skipped: coprime"
		case p.S == nil:
			chained, step = chained+1, display.Join("skipped: chain through ", display.Expr(names[p.Through]))
		default:
			step = equalities(linearCombination([]*poly.Poly{p.Multipliers[0], p.Multipliers[1].Neg()}, []string{names[p.I], names[p.J]}), p.S)
			if p.Remainder.IsZero() {
				vanished, outcome = vanished+1, 0
			} else {
				outcome = display.Equation(p.Remainder, linearCombination([]field.Element{p.Remainder.LeadingCoeff()}, names[p.Added:]))
			}
		}
		if !brief || p.Added > 0 {
			rows = append(rows, display.Row(display.Expr(names[p.I]+", "+names[p.J]), p.LCM, step, outcome))
		}
	}
	if rows != nil {
		w.show(display.Table{Header: display.Row("pair", "lcm", "S-polynomial", "remainder"), Rows: rows})
	}
	if brief {
		w.say("Only the pairs that give a new element are shown. Of the others, {} leave the remainder zero, {} are coprime and {} are chained.",
			vanished, coprime, chained)
	}
	if coprime > 0 {
		w.say("A pair whose leading monomials are coprime always reduces to zero.")
	}
	if chained > 0 {
		w.say("A pair is chained through a third element if the leading monomial of that divides the lcm, and its pairs with both " +
			"are done. Such a pair gives nothing new.")
	}
	if len(b.Elements) > b.Given && !brief {
		w.say("The new elements are")
		w.show(namedWithLeads(names[b.Given:], b.Elements[b.Given:]))
	}
}

func explainElimination(t *eval.Thread, a *ideal.Ideal, variables Value) display.Doc {
	var numbers []int
	for _, v := range idealOfRing(t, a.Ring(), variables).Gens() {
		numbers = append(numbers, chosenVariable(v, v))
	}
	if len(numbers) == 0 {
		eval.Raise(eval.ValueError, "there is no variable to eliminate")
	}
	var e *textbook.Elimination
	ctx := t.Context()
	t.Detach(func() { e = eval.Must(textbook.Eliminate(ctx, a, numbers...)) })
	gone := inWords(display.Each(e.Ring.Vars()[:e.Count]))
	w := newWorked("Eliminating ", gone)
	w.say("We need a Gröbner basis for an order in which a monomial with {} is larger than any without.",
		display.Join(map[bool]string{true: "any of "}[e.Count > 1], gone))
	w.buchberger(e.Buchberger)
	w.section("The elimination ideal")
	if len(e.Free) == 0 {
		w.say("No element of the basis is free of {}. By the elimination theorem, the elimination ideal is zero.", gone)
		return w.page
	}
	w.say("By the elimination theorem, the elements of the basis that are free of {} are a Gröbner basis of the elimination ideal:", gone)
	w.show(showGenerated(e.Free))
	return w.page
}
