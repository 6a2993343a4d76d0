// Package notation writes sums of terms as text that can be read back as input.
package notation

import (
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Sum builds the text of a sum of terms. The zero value is the empty sum.
type Sum struct{ text strings.Builder }

// Add appends the term coeff·power, where power is empty for a constant term.
func (s *Sum) Add(coeff, power string) {
	if power != "" {
		coeff = Factor(coeff)
	}
	coeff, negative := strings.CutPrefix(coeff, "-")
	switch {
	case s.text.Len() == 0 && negative:
		s.text.WriteString("-")
	case negative:
		s.text.WriteString(" - ")
	case s.text.Len() > 0:
		s.text.WriteString(" + ")
	}
	switch {
	case power == "":
		s.text.WriteString(coeff)
	case coeff != "1" && strings.TrimRight(coeff, "0") != "1.":
		s.text.WriteString(coeff)
		s.text.WriteString("*")
	}
	s.text.WriteString(power)
}

func (s *Sum) String() string {
	if s.text.Len() == 0 {
		return "0"
	}
	return s.text.String()
}

// Power returns m as a product of powers of the names, or the empty string for 1.
func Power(names []string, m monomial.Monomial) string {
	var text []byte
	for i, e := range m {
		if e == 0 {
			continue
		}
		if len(text) > 0 {
			text = append(text, '*')
		}
		text = append(text, names[i]...)
		if e != 1 {
			text = strconv.AppendInt(append(text, '^'), int64(e), 10)
		}
	}
	return string(text)
}

// Factor puts brackets round text if it is a sum, so that it can stand in a product.
func Factor(text string) string { return bracketIfAny(text, " ") }

// Atom puts brackets round text unless it can stand as a divisor or as the base of a power.
func Atom(text string) string { return bracketIfAny(text, " */-") }

func bracketIfAny(text, operators string) string {
	depth := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case depth == 0 && (c < '0') && strings.IndexByte(operators, c) >= 0:
			return "(" + text + ")"
		}
	}
	return text
}

// Brief shortens text for use in an error message.
func Brief(value interface{ String() string }) string {
	const limit = 120
	text := []rune(value.String())
	if len(text) <= limit {
		return string(text)
	}
	return string(text[:limit-30]) + " … " + string(text[len(text)-25:])
}
