package canonical

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Ring returns the form of a ring. The order of variables and of monomials plays no part.
func Ring(ctx context.Context, k field.Ring) Form {
	switch k := k.(type) {
	case *field.Prime:
		return Ordered("GF", Element(ctx, k.Order()))
	case extension.Field:
		defining := k.DefiningPolynomial()
		monic := Each(defining, func(c field.Element) Form {
			return Element(ctx, field.Div(k.Ground(), c, defining[len(defining)-1]))
		})
		return Ordered("extension", Ring(ctx, k.Ground()), Text(k.Names()[0]), Ordered("list", monic...))
	case *poly.Ring:
		return Ordered("polynomials", Ring(ctx, k.Base()), Unordered("set", Each(k.Names(), Text)...))
	case *poly.Fractions:
		return Ordered("fractions", Ring(ctx, k.Ring()))
	case *ideal.QuotientRing:
		return Ordered("quotient", Ring(ctx, k.Cover()), Ideal(ctx, k.Ideal()))
	case real.Field:
		return Ordered("reals", Int(k.Prec()))
	case real.ComplexField:
		return Ordered("complexes", Int(k.Real().Prec()))
	}
	if form, ok := map[field.Ring]Form{field.ZZ: "ZZ", field.QQ: "QQ", algebraic.AA: "AA", algebraic.QQbar: "QQbar"}[k]; ok {
		return form
	}
	panic(algebra.Errorf(algebra.ErrMismatch, "the ring %v has no fingerprint", k))
}

// Sorted returns the ring over k in degrevlex order, with the names sorted as bytes, the first being largest.
func Sorted(k field.Ring, names []string) *poly.Ring {
	return must(poly.NewRing(k, slices.Sorted(slices.Values(names)), monomial.NewOrder(monomial.DegRevLex, len(names))))
}

// flatRing returns the sorted ring in all the variables of a tower such as QQ(t)[x][y].
func flatRing(k field.Ring) *poly.Ring {
	var names []string
	for {
		switch r := k.(type) {
		case *poly.Ring:
			names, k = append(names, r.Names()...), r.Base()
		case *poly.Fractions:
			k = r.Ring()
		default:
			if k == field.ZZ {
				k = field.QQ
			}
			return Sorted(k, names)
		}
	}
}

// flatten returns an element of a tower as a quotient in its flat ring, perhaps not in lowest terms.
func flatten(ctx context.Context, flat *poly.Ring, a field.Element) (num, den *poly.Poly) {
	switch a := a.(type) {
	case *poly.Fraction:
		p, q := flatten(ctx, flat, a.Num())
		r, s := flatten(ctx, flat, a.Den())
		return p.Mul(s), q.Mul(r)
	case *poly.Poly:
		switch a.Ring().Base().(type) {
		case *poly.Ring, *poly.Fractions:
			return flattenTerms(ctx, flat, a)
		}
	}
	return flat.Import(a), flat.Int(1)
}

func flattenTerms(ctx context.Context, flat *poly.Ring, f *poly.Poly) (num, den *poly.Poly) {
	outer := f.Ring().WithBase(flat.Base())
	nums, dens, den := make([]*poly.Poly, f.Len()), make([]*poly.Poly, f.Len()), flat.Int(1)
	for i := range nums {
		if nums[i], dens[i] = flatten(ctx, flat, f.Coeff(i)); !dens[i].IsOne() {
			den = must(poly.LCM(ctx, den, dens[i]))
		}
	}
	for i := range nums {
		nums[i] = nums[i].Mul(den.Quo(dens[i])).Mul(flat.Import(outer.Monomial(f.Monomial(i))))
	}
	return flat.Sum(nums...), den
}

func rationalFunction(ctx context.Context, a field.Element) Form {
	flat := flatRing(field.RingOf(a))
	num, den := flatten(ctx, flat, a)
	if !den.IsConstant() {
		common := must(poly.GCD(ctx, num, den))
		num, den = num.Quo(common), den.Quo(common)
	}
	if !den.IsOne() {
		num = num.Scale(field.Inv(flat.Base(), den.LeadingCoeff()))
	}
	if den.IsConstant() {
		return flatPolynomial(ctx, num)
	}
	return Ordered("fraction", flatPolynomial(ctx, num), flatPolynomial(ctx, den.Monic()))
}

func flatPolynomial(ctx context.Context, f *poly.Poly) Form {
	if f.IsConstant() {
		return Element(ctx, f.ConstantCoeff())
	}
	var terms []Form
	for c, m := range f.Terms() {
		parts := []Form{Element(ctx, c)}
		for _, v := range m.Support() {
			parts = append(parts, Text(f.Ring().Names()[v]), Int(int(m[v])))
		}
		terms = append(terms, Ordered("term", parts...))
	}
	return Unordered("sum", terms...)
}

// UpToScalar returns a form that the nonzero multiples of f by constants share.
func UpToScalar(ctx context.Context, f *poly.Poly) Form {
	return Element(ctx, Sorted(f.Ring().Base(), f.Ring().Names()).Import(f).Monic())
}

// Ideal returns the characteristic and the reduced Gröbner basis in the sorted ring.
func Ideal(ctx context.Context, a *ideal.Ideal) Form {
	basis := Unordered("set", Elements(ctx, must(sortedIdeal(ctx, a).Basis(ctx)))...)
	return Ordered("ideal", Element(ctx, a.Ring().Characteristic()), basis)
}

// sortedIdeal returns a in the sorted ring. An order that is not global makes a an ideal of a localization;
// the polynomials in it are those of the primary components that stay proper there.
func sortedIdeal(ctx context.Context, a *ideal.Ideal) *ideal.Ideal {
	r := Sorted(a.Ring().Base(), a.Ring().Names())
	global := must(a.In(r))
	if a.Ring().Order().IsGlobal() {
		return global
	}
	var kept []*ideal.Ideal
	for _, c := range must(global.PrimaryDecomposition(ctx)) {
		if !must(ideal.New(a.Ring(), c.Prime.Gens()...).IsOne(ctx)) {
			kept = append(kept, c.Primary)
		}
	}
	return must(ideal.New(r, r.Int(1)).Intersect(ctx, kept...))
}

func residue(ctx context.Context, a *ideal.Residue) Form {
	relations := sortedIdeal(ctx, a.Parent().(*ideal.QuotientRing).Ideal())
	normal := must(relations.Reduce(ctx, a.Lift()))
	if normal.IsConstant() {
		return Element(ctx, normal)
	}
	return Ordered("residue", Element(ctx, normal), Ideal(ctx, relations))
}
