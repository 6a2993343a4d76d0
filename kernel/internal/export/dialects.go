package export

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

func numbers(row []int) string { return commas(each(row, strconv.Itoa)) }

func (t *tower) isFinite() bool { return !t.ground.Characteristic().IsZero() }

type sage struct{}

var (
	sageName     = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
	sageReserved = strings.Fields("QQ ZZ GF NumberField PolynomialRing TermOrder Curve EllipticCurve matrix class import from with as async await")
)

func (sage) comment(text string) string { return "# " + text }
func (sage) allows(name string) bool {
	return sageName.MatchString(name) && !slices.Contains(sageReserved, name)
}
func (sage) assign(name, value string) string     { return name + " = " + value }
func (sage) element(t *tower, text string) string { return t.ring + "(" + text + ")" }
func (sage) list(items []string) string           { return "[" + commas(items) + "]" }

func (s sage) ideal(t *tower, gens []string) string { return t.ring + ".ideal(" + s.list(gens) + ")" }

func (s sage) matrix(t *tower, rows [][]string, columns int) string {
	return fmt.Sprintf("matrix(%s, %d, %d, %s)", t.ring, len(rows), columns, s.list(each(rows, s.list)))
}

func (s sage) ellipticCurve(t *tower, a []string) string {
	return "EllipticCurve(" + t.ring + ", " + s.list(a) + ")"
}

func (s sage) ellipticPoint(_ *tower, curve string, coordinates []string, _ bool) string {
	return curve + "(" + s.list(coordinates) + ")"
}

func (s sage) declare(t *tower) []string {
	r, lines := t.ring, []string{t.ring + " = " + t.ground.String()}
	if t.generator != "" {
		modulus := "PolynomialRing(" + r + ", 'x')(" + s.list(each(t.modulus, field.Element.String)) + ")"
		made := "NumberField(" + modulus + ")"
		if t.isFinite() {
			made = fmt.Sprintf("GF(%v^%d, modulus=%s)", t.ground.Characteristic(), len(t.modulus)-1, modulus)
		}
		lines = append(lines, fmt.Sprintf("%s.<%s> = %s", r, t.generator, made))
	}
	if t.parameters != nil {
		lines = append(lines, fmt.Sprintf("%s = PolynomialRing(%[1]s, '%s').fraction_field()", r, strings.Join(t.parameters, ",")),
			"["+commas(t.parameters)+"] = "+r+".gens()")
	}
	if len(t.variables) == 1 && t.order.IsGlobal() {
		return append(lines, fmt.Sprintf("%s.<%s> = PolynomialRing(%[1]s)", r, t.variables[0]))
	} else if t.variables != nil {
		order := strings.Join(each(t.order.Blocks(), func(b monomial.Block) string {
			if b.Weights == nil {
				return fmt.Sprintf("TermOrder('%v', %d)", b.Kind, b.Size)
			}
			return fmt.Sprintf("TermOrder('%s', (%s,))", strings.Replace(b.Kind.String(), "deg", "wdeg", 1), numbers(b.Weights))
		}), " + ")
		lines = append(lines, fmt.Sprintf("%s.<%s> = PolynomialRing(%[1]s, %[3]d, order=%s)", r, commas(t.variables), len(t.variables), order))
	}
	return lines
}

type singular struct{}

func (singular) comment(text string) string           { return "// " + text }
func (singular) allows(name string) bool              { return shortName.MatchString(name) }
func (singular) assign(name, value string) string     { return "def " + name + " = " + value + ";" }
func (singular) element(_ *tower, text string) string { return "poly(" + text + ")" }
func (singular) list(items []string) string           { return "list(" + commas(items) + ")" }

func (singular) ideal(_ *tower, gens []string) string {
	if len(gens) == 0 {
		return "ideal(0)"
	}
	return "ideal(" + commas(gens) + ")"
}

func (s singular) matrix(t *tower, rows [][]string, columns int) string {
	if len(rows)*columns == 0 {
		refuse("Singular has no empty matrix")
	}
	return fmt.Sprintf("matrix(%s, %d, %d)", s.ideal(t, slices.Concat(rows...)), len(rows), columns)
}

func (singular) declare(t *tower) []string {
	p, coefficients := t.ground.Characteristic(), slices.Clone(t.parameters)
	if t.generator != "" {
		if coefficients = append(coefficients, t.generator); len(coefficients) > 1 {
			refuse("Singular has no rational functions over an extension field")
		}
	}
	switch {
	case p.BitLen() > 31 && coefficients != nil:
		refuse("Singular has no extensions of a prime field above 2^31")
	case p.BitLen() > 31:
		coefficients = []string{"integer", p.String()}
	case t.ground == field.ZZ && coefficients == nil:
		coefficients = []string{"integer"}
	default:
		coefficients = append([]string{p.String()}, coefficients...)
	}
	variables, order := "unused", "dp" // every ring needs a variable
	if t.variables != nil {
		variables, order = commas(t.variables), commas(each(t.order.Blocks(), singularBlock))
	}
	lines := []string{fmt.Sprintf("ring %s = (%s), (%s), (%s);", t.ring, commas(coefficients), variables, order)}
	if t.generator != "" {
		lines = append(lines, "minpoly = "+univariate(t.modulus, t.generator)+";")
	}
	return lines
}

func singularBlock(b monomial.Block) string {
	name := map[monomial.Kind]string{
		monomial.DegRevLex: "dp", monomial.DegLex: "Dp", monomial.Lex: "lp", monomial.InvLex: "rp",
		monomial.NegDegRevLex: "ds", monomial.NegDegLex: "Ds", monomial.NegLex: "ls",
	}[b.Kind]
	if b.Weights == nil {
		return fmt.Sprintf("%s(%d)", name, b.Size)
	}
	return strings.NewReplacer("d", "w", "D", "W").Replace(name) + "(" + numbers(b.Weights) + ")"
}

type macaulay2 struct{}

func (macaulay2) comment(text string) string       { return "-- " + text }
func (macaulay2) allows(name string) bool          { return shortName.MatchString(name) }
func (macaulay2) assign(name, value string) string { return name + " = " + value }
func (macaulay2) list(items []string) string       { return "{" + commas(items) + "}" }

func (macaulay2) element(t *tower, text string) string { return "sub(" + text + ", " + t.ring + ")" }

func (m macaulay2) ideal(t *tower, gens []string) string {
	return "ideal " + m.matrix(t, [][]string{gens}, len(gens))
}

func (m macaulay2) matrix(t *tower, rows [][]string, columns int) string {
	if len(rows)*columns == 0 {
		return fmt.Sprintf("map(%s^%d, %[1]s^%[3]d, 0)", t.ring, len(rows), columns)
	}
	return "matrix(" + t.ring + ", " + m.list(each(rows, m.list)) + ")"
}

func (macaulay2) declare(t *tower) []string {
	k := t.ground.String()
	if t.ground.Characteristic().BitLen() > 63 {
		refuse("Macaulay2 has no prime field above 2^63")
	} else if t.isFinite() {
		k = "ZZ/" + t.ground.Characteristic().String()
	}
	symbols := func(names ...string) string { return "symbol " + strings.Join(names, ", symbol ") }
	var lines []string
	build := func(format string, args ...any) {
		lines, k = append(lines, t.ring+" = "+fmt.Sprintf(format, args...)+";"), t.ring
	}
	if t.generator != "" {
		build("%s[%s]", k, symbols(t.generator))
		if modulus := univariate(t.modulus, t.generator); t.isFinite() {
			build("GF(%s/(%s))", k, modulus)
		} else {
			build("toField(%s/(%s))", k, modulus)
		}
	}
	if t.parameters != nil {
		if t.generator != "" && !t.isFinite() {
			refuse("Macaulay2 has no rational functions over a number field")
		}
		build("frac(%s[%s])", k, symbols(t.parameters...))
	}
	switch {
	case t.variables == nil && lines == nil:
		build("%s", k)
	case t.variables == nil:
	case t.order.Is(monomial.DegRevLex):
		build("%s[%s]", k, symbols(t.variables...))
	case t.order.Is(monomial.Lex):
		build("%s[%s, MonomialOrder => Lex]", k, symbols(t.variables...))
	default:
		weights := commas(each(t.order.Matrix(), func(row []int) string { return "Weights => {" + numbers(row) + "}" }))
		build("%s[%s, MonomialOrder => {%s}, Global => %t]", k, symbols(t.variables...), weights, t.order.IsGlobal())
	}
	return lines
}

// gp has no rings. The name of the ring stands for its 1, and a product with that moves a value into it.
type gp struct{}

func (gp) comment(text string) string       { return `\\ ` + text }
func (gp) allows(name string) bool          { return shortName.MatchString(name) && name != "I" && name != "O" }
func (gp) assign(name, value string) string { return name + " = " + value + ";" }
func (gp) list(items []string) string       { return "[" + commas(items) + "]" }

func (gp) inRing(t *tower, text string) string {
	if t.generator == "" && !t.isFinite() {
		return text
	}
	return t.ring + " * " + text
}

func (g gp) element(t *tower, text string) string { return g.inRing(t, "("+text+")") }
func (g gp) ideal(t *tower, gens []string) string { return g.inRing(t, g.list(gens)) }

func (g gp) matrix(t *tower, rows [][]string, columns int) string {
	switch {
	case len(rows)*columns == 0:
		return fmt.Sprintf("matrix(%d, %d)", len(rows), columns)
	case len(rows) == 1:
		return g.inRing(t, "Mat("+g.list(rows[0])+")")
	}
	return g.inRing(t, "["+strings.Join(each(rows, commas), "; ")+"]")
}

func (g gp) ellipticCurve(t *tower, a []string) string { return "ellinit(" + g.ideal(t, a) + ")" }

func (g gp) ellipticPoint(t *tower, _ string, coordinates []string, zero bool) string {
	if zero {
		return "[0]"
	}
	return g.ideal(t, coordinates[:2])
}

func (gp) declare(t *tower) []string {
	lines := each(t.variables, func(name string) string { return name + " = '" + name + ";" })
	lower := func(name string) string { return fmt.Sprintf(`%s = varlower("%[1]s");`, name) }
	lines = append(lines, each(t.parameters, lower)...)
	one, a := "Mod(1, "+t.ground.Characteristic().String()+")", t.generator
	switch {
	case a != "" && t.isFinite():
		lines = append(lines, lower(a), fmt.Sprintf("%s = ffgen(%s * (%s));", a, one, univariate(t.modulus, a)), t.ring+" = "+a+"^0;")
	case a != "":
		lines = append(lines, lower(a), fmt.Sprintf("%s = Mod(%[1]s, %s);", a, univariate(t.modulus, a)), t.ring+" = "+a+"^0;")
	case t.isFinite():
		lines = append(lines, t.ring+" = "+one+";")
	}
	return lines
}
