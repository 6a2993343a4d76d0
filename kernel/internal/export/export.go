// Package export writes values as input for other algebra systems.
//
// A value lives in one ring, which is at most polynomials over rational functions over a simple extension of
// the rationals or a prime field. The text declares that ring, and then assigns the value to a name.
package export

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// List is a sequence of values to export.
type List []any

// tower describes the ring of a value, with the names that the other system will see.
type tower struct {
	ground     field.Ring // ZZ, QQ or a prime field
	generator  string     // of the extension, if there is one
	modulus    []field.Element
	parameters []string
	variables  []string
	order      monomial.Order
	ring       string // the name for the whole
}

// A dialect is the syntax of one system. Its methods take the texts of elements.
type dialect interface {
	comment(text string) string
	allows(name string) bool
	declare(t *tower) []string
	assign(name, value string) string
	element(t *tower, text string) string
	list(items []string) string
	ideal(t *tower, gens []string) string
	matrix(t *tower, rows [][]string, columns int) string
}

// A geometric dialect has elliptic curves. The others get their equations.
type geometric interface {
	ellipticCurve(t *tower, a []string) string
	ellipticPoint(t *tower, curve string, coordinates []string, zero bool) string
}

var dialects = map[string]dialect{
	"sage": sage{}, "sagemath": sage{}, "singular": singular{}, "macaulay2": macaulay2{}, "m2": macaulay2{}, "gp": gp{}, "pari": gp{},
}

type exporter struct {
	dialect
	tower
	home    field.Ring
	renamed map[string]string
	taken   []string
	lines   []string
}

func refuse(format string, args ...any) { panic(algebra.Errorf(algebra.ErrMismatch, format, args...)) }

// Text returns input for a system that defines the value. It panics with an error if the value has no form there.
func Text(value any, system string) (string, error) {
	d, ok := dialects[strings.ToLower(system)]
	if !ok {
		return "", fmt.Errorf("the system is 'sage', 'singular', 'macaulay2' or 'gp', not '%s'", system)
	}
	e := &exporter{dialect: d, renamed: map[string]string{}}
	e.home = e.ringOf(value)
	e.describe(e.home)
	e.ring = e.fresh("R")
	e.lines = append(e.lines, d.declare(&e.tower)...)
	if _, isRing := value.(field.Ring); !isRing {
		e.lines = append(e.lines, d.assign(e.fresh(letter(value)), e.value(value)))
	}
	return strings.Join(e.lines, "\n"), nil
}

func letter(value any) string {
	switch value.(type) {
	case List:
		return "L"
	case *ideal.Ideal:
		return "J"
	case *matrix.Matrix, matrix.Vector:
		return "A"
	case *elliptic.Curve, *curve.Curve:
		return "E"
	case elliptic.Point:
		return "P"
	}
	return "f"
}

func (e *exporter) ringOf(value any) field.Ring {
	switch v := value.(type) {
	case List:
		common := field.ZZ
		for _, item := range v {
			joined, ok := field.Common(common, e.ringOf(item))
			if !ok {
				refuse("the items of an exported list must lie in one ring, and %v and %v do not meet", common, e.ringOf(item))
			}
			common = joined
		}
		return common
	case field.Ring:
		return v
	case *ideal.Ideal:
		return v.Ring()
	case *matrix.Matrix:
		return v.Ring()
	case matrix.Vector:
		return v.Ring()
	case *curve.Curve:
		return v.Poly().Ring()
	case elliptic.Point:
		return v.Curve().Field()
	case *elliptic.Curve:
		if _, ok := e.dialect.(geometric); ok {
			return v.Field()
		}
		return planeOf(v)
	}
	k := field.RingOf(value)
	if k == nil {
		refuse("export takes exact numbers, polynomials, rings, ideals, matrices, curves, points of elliptic curves, and lists of them")
	}
	return k
}

// planeOf returns a ring for the equation of a curve, whose field may itself use x or y.
func planeOf(e *elliptic.Curve) *poly.Ring {
	if k, ok := e.Field().(interface{ Names() []string }); ok && (slices.Contains(k.Names(), "x") || slices.Contains(k.Names(), "y")) {
		return poly.Over(e.Field(), "X", "Y")
	}
	return poly.Over(e.Field(), "x", "y")
}

func (e *exporter) describe(k field.Ring) {
	if r, ok := k.(*poly.Ring); ok {
		for _, nested := r.Base().(*poly.Ring); nested; _, nested = r.Base().(*poly.Ring) {
			r, _ = r.Flat()
		}
		e.home, e.variables, e.order, k = r, e.rename(r.Names()...), r.Order(), r.Base()
	}
	if f, ok := k.(*poly.Fractions); ok {
		e.parameters, k = e.rename(f.Names()...), f.Base()
	}
	if f, ok := k.(extension.Field); ok {
		name := f.Names()[0]
		if !f.Ground().Same(f.Base()) {
			name = "w"
			e.lines = append(e.lines, e.comment("the tower of fields is written in one primitive element"))
		}
		e.generator, e.modulus, k = e.rename(name)[0], f.Modulus(), f.Base()
	}
	if _, prime := k.(*field.Prime); !prime && k != field.ZZ && k != field.QQ {
		refuse("values over %v cannot be exported", k)
	}
	e.ground = k
}

var (
	foreign = regexp.MustCompile(`[^A-Za-z0-9]`)
	// Every system has many reserved words, and none of this form.
	shortName = regexp.MustCompile(`^[A-Za-z][0-9]*$`)
)

// rename chooses names that the system allows, and says which it has changed.
func (e *exporter) rename(names ...string) (chosen []string) {
	for _, name := range names {
		plain := name
		if !e.allows(plain) {
			plain = strings.TrimLeft(foreign.ReplaceAllString(name, ""), "0123456789")
			plain = (plain + "v")[:1] + strings.TrimLeft(plain, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz")
		}
		if plain = e.fresh(plain); plain != name {
			e.lines = append(e.lines, e.comment(plain+" stands for "+strconv.QuoteToASCII(name)))
		}
		e.renamed[name], chosen = plain, append(chosen, plain)
	}
	return chosen
}

func (e *exporter) fresh(name string) string {
	chosen := name
	for i := 1; !e.allows(chosen) || slices.Contains(e.taken, chosen); i++ {
		chosen = "v" + strconv.Itoa(i)
		if i < 100 {
			chosen = name[:1] + strconv.Itoa(i)
		}
	}
	e.taken = append(e.taken, chosen)
	return chosen
}

func each[T any](items []T, text func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return texts
}

func commas(items []string) string { return strings.Join(items, ", ") }

func (e *exporter) value(value any) string {
	t := &e.tower
	g, hasCurves := e.dialect.(geometric)
	switch v := value.(type) {
	case List:
		return e.list(each(v, e.value))
	case *ideal.Ideal:
		return e.ideal(t, each(v.Gens(), func(f *poly.Poly) string { return e.text(f) }))
	case *matrix.Matrix:
		var rows [][]string
		for _, row := range v.Rows() {
			rows = append(rows, each(row, e.text))
		}
		return e.matrix(t, rows, v.NumCols())
	case matrix.Vector:
		return e.list(each(v.Entries(), func(a field.Element) string { return e.value(a) }))
	case *curve.Curve:
		if _, ok := e.dialect.(sage); ok {
			return "Curve(" + e.value(v.Poly()) + ")"
		}
		return e.value(v.Poly())
	case *elliptic.Curve:
		if a := v.A(); hasCurves {
			return g.ellipticCurve(t, each(a[:], e.text))
		}
		return e.value(v.Polynomial(planeOf(v)))
	case elliptic.Point:
		coordinates := v.Projective()
		if hasCurves {
			return g.ellipticPoint(t, e.value(v.Curve()), each(coordinates[:], e.text), v.IsIdentity())
		}
		return e.value(List{coordinates[0], coordinates[1], coordinates[2]})
	case field.Ring:
		refuse("a ring is exported on its own, not in a list")
	}
	return e.element(t, e.text(value.(field.Element)))
}

// text writes an element of the home ring in the chosen names.
func (e *exporter) text(a field.Element) string {
	image, err := field.Into(e.home, a)
	if err != nil {
		panic(err)
	}
	return e.expression(image)
}

func (e *exporter) expression(a field.Element) string {
	switch a := a.(type) {
	case integer.Int, integer.Rat, field.Residue:
		return a.String()
	case *poly.Fraction:
		if a.Den().IsOne() {
			return e.expression(a.Num())
		}
		return "(" + e.expression(a.Num()) + ")/(" + e.expression(a.Den()) + ")"
	case *poly.Poly:
		var s sum
		names := each(a.Ring().Names(), func(name string) string { return e.renamed[name] })
		for c, m := range a.Terms() {
			s.add(e.expression(c), names, m)
		}
		return s.String()
	}
	return univariate(field.RingOf(a).(field.Extension).Coordinates(a), e.generator)
}

func univariate(coeffs []field.Element, name string) string {
	var s sum
	for i, c := range slices.Backward(coeffs) {
		if !c.IsZero() {
			s.add(c.String(), []string{name}, monomial.Power(1, 0, i))
		}
	}
	return s.String()
}

// sum is the text of a polynomial, in a form that every system reads alike.
type sum struct{ text strings.Builder }

func (s *sum) add(coefficient string, names []string, m monomial.Monomial) {
	if strings.ContainsAny(coefficient, " (") {
		coefficient = "(" + coefficient + ")"
	}
	coefficient, negative := strings.CutPrefix(coefficient, "-")
	switch first := s.text.Len() == 0; {
	case negative && first:
		s.text.WriteString("-")
	case negative:
		s.text.WriteString(" - ")
	case !first:
		s.text.WriteString(" + ")
	}
	var factors []string
	if coefficient != "1" || m.IsOne() {
		factors = append(factors, coefficient)
	}
	for _, v := range m.Support() {
		factors = append(factors, strings.TrimSuffix(fmt.Sprint(names[v], "^", m[v]), "^1"))
	}
	s.text.WriteString(strings.Join(factors, "*"))
}

func (s *sum) String() string {
	if s.text.Len() == 0 {
		return "0"
	}
	return s.text.String()
}
