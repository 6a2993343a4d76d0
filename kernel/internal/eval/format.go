package eval

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// A spec is Python's [[fill]align][sign][#][0][width][,][.precision][kind].
type spec struct {
	fill, align, sign, grouping, kind string
	alternate                         bool
	width, precision                  int // the precision is -1 if there is none
}

var specPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?s:(.)?([<>=^]))?([-+ ])?(#)?(0)?(\d*)([,_])?(?:\.(\d+))?([bcdeEfFgGnosxX%])?$`)
})

// size reads a width or a precision, which may be missing.
func (t *Thread) size(digits string, missing int) int {
	n, ok := integer.Parse(digits)
	if !ok {
		return missing
	}
	t.Reserve(clamp(n), 1)
	return clamp(n)
}

// Format returns the text of v under a format specification, as in f"{v:spec}".
func (t *Thread) Format(v Value, text string) string {
	if text == "" {
		return t.Str(v)
	}
	m := specPattern().FindStringSubmatch(text)
	if m == nil {
		Raise(ValueError, "%s is not a format; examples are '>8', '.3f' and ',d'", t.Brief(text))
	}
	s := spec{
		fill: m[1], align: m[2], sign: m[3], alternate: m[4] != "", grouping: m[7], kind: m[9],
		width: t.size(m[6], 0), precision: t.size(m[8], -1),
	}
	if m[5] != "" {
		s.fill = cmp.Or(s.fill, "0")
		if _, isString := v.(string); !isString {
			s.align = cmp.Or(s.align, "=")
		}
	}
	return t.format(v, s)
}

func (t *Thread) format(v Value, s spec) string {
	q, isNumber := t.Approximate(v)
	if !isNumber && s.kind != "" && s.kind != "s" && isElement(v) {
		q, isNumber = integer.ParseRat(t.Str(v)) // a residue, or a constant polynomial
	}
	if _, infinite := v.(Infinite); infinite {
		return s.pad("", t.Str(v), ">")
	}
	if s.kind == "s" || !isNumber && s.kind == "" {
		text := t.Str(v)
		if runes := []rune(text); s.precision >= 0 && s.precision < len(runes) {
			text = string(runes[:s.precision])
		}
		return s.pad("", text, "<")
	}
	if !isNumber || strings.ContainsAny(s.kind, "bcdnoxX") && !q.IsInt() {
		Raise(ValueError, "the format '%s' does not apply to %s", s.kind, t.Describe(v))
	}
	var prefix, body string
	switch kind := strings.ToLower(s.kind); {
	case kind == "c":
		return s.pad("", Character(q.Num()), ">")
	case kind == "d" || kind == "n":
		body = t.digits(q.Num().Abs(), 10)
		body = strings.Repeat("0", max(s.precision-len(body), 0)) + body
	case kind == "b" || kind == "o" || kind == "x":
		body = t.digits(q.Num().Abs(), map[string]int{"b": 2, "o": 8, "x": 16}[kind])
		if s.alternate {
			prefix = "0" + s.kind
		}
	case kind == "" && s.precision < 0:
		body = strings.TrimPrefix(t.Str(boolAsInt(v)), "-")
	default:
		t.Detach(func() { body = s.decimal(q.Abs(), kind) })
	}
	if s.kind != strings.ToLower(s.kind) {
		body = strings.ToUpper(body)
	}
	if q.Sign() < 0 {
		prefix = "-" + prefix
	} else if s.sign != "-" {
		prefix = s.sign + prefix
	}
	return s.pad(prefix, s.group(body, s.width-len(prefix)), ">")
}

// Character returns the string of one character with the given code.
func Character(code integer.Int) string {
	n := clamp(code)
	if n < 0 || n > utf8.MaxRune || !utf8.ValidRune(rune(n)) {
		Raise(ValueError, "this number is not the code of a character")
	}
	return string(rune(n))
}

// RoundToEven returns the integer nearest to q; a half goes to the even one.
func RoundToEven(q integer.Rat) integer.Int {
	n := q.Round()
	if n.IsOdd() && q.Den().Equal(integer.New(2)) {
		return n.AddInt(-1)
	}
	return n
}

func scaled(q integer.Rat, places int) string {
	return RoundToEven(q.Mul(integer.Fraction(10, 1).Pow(places))).String()
}

func withPoint(digits string, places int) string {
	if places == 0 {
		return digits
	}
	digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
	return digits[:len(digits)-places] + "." + digits[len(digits)-places:]
}

// significant returns the first count digits of q, rounded, and the power of ten of the first.
func significant(q integer.Rat, count int) (digits string, exponent int) {
	if q.IsZero() {
		return strings.Repeat("0", count), 0
	}
	exponent = int(math.Floor((q.Num().Log()-q.Den().Log())/math.Ln10)) - 1 // never too large
	for ; ; exponent++ {
		if digits = scaled(q, count-1-exponent); len(digits) <= count {
			return digits, exponent
		}
	}
}

// decimal writes q, which is not negative, exactly rounded.
func (s spec) decimal(q integer.Rat, kind string) string {
	precision := s.precision
	if precision < 0 {
		precision = 6
	}
	switch kind {
	case "f":
		return withPoint(scaled(q, precision), precision)
	case "%":
		return withPoint(scaled(q, precision+2), precision) + "%"
	case "e":
		digits, exponent := significant(q, precision+1)
		return fmt.Sprintf("%se%+03d", withPoint(digits, precision), exponent)
	}
	precision = max(precision, 1)
	digits, exponent := significant(q, precision)
	body, suffix := withPoint(digits, precision-1), fmt.Sprintf("e%+03d", exponent)
	if -4 <= exponent && exponent < precision {
		body, suffix = withPoint(digits, precision-1-exponent), ""
	}
	if !s.alternate && strings.Contains(body, ".") {
		body = strings.TrimSuffix(strings.TrimRight(body, "0"), ".")
	}
	return body + suffix
}

// group puts separators between the digits, and between the zeros that pad them to the given width.
func (s spec) group(body string, width int) string {
	if s.grouping == "" {
		return body
	}
	end, size := len(body)-len(strings.TrimLeft(body, "0123456789")), 3
	if strings.ContainsAny(s.kind, "boxX") {
		end, size = len(body), 4
	}
	if s.fill == "0" && s.align == "=" {
		room := width - (len(body) - end)
		zeros := max(room-(room-1)/(size+1)-end, 0)
		body, end = strings.Repeat("0", zeros)+body, end+zeros
	}
	var b strings.Builder
	for i := range end {
		if i > 0 && (end-i)%size == 0 {
			b.WriteString(s.grouping)
		}
		b.WriteByte(body[i])
	}
	return b.String() + body[end:]
}

func (s spec) pad(prefix, body, align string) string {
	fill, n := cmp.Or(s.fill, " "), max(s.width-utf8.RuneCountInString(prefix+body), 0)
	switch cmp.Or(s.align, align) {
	case "<":
		return prefix + body + strings.Repeat(fill, n)
	case "^":
		return strings.Repeat(fill, n/2) + prefix + body + strings.Repeat(fill, n-n/2)
	case "=":
		return prefix + strings.Repeat(fill, n) + body
	}
	return strings.Repeat(fill, n) + prefix + body
}

// convert applies the !r or !s of a format field.
func (t *Thread) convert(v Value, conversion byte) Value {
	switch conversion {
	case 'r', 'a':
		return t.Repr(v)
	case 's':
		return t.Str(v)
	}
	return v
}

var percentPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`%(\([^)]*\))?([-+ #0]*)(\*|\d*)(\.(?:\*|\d*))?((?s:.)?)`)
})

// percent is the operator % on a string.
func (t *Thread) percent(template string, operand Value) string {
	args, isTuple := operand.(Tuple)
	if !isTuple {
		args = Tuple{operand}
	}
	next := func() (v Value) {
		if len(args) == 0 {
			Raise(TypeError, "there are too few values for the format string")
		}
		v, args = args[0], args[1:]
		return v
	}
	size := func(text string) int {
		if text == "*" {
			text = t.Str(next())
		}
		return t.size(text, 0)
	}
	result := percentPattern().ReplaceAllStringFunc(template, func(field string) string {
		m := percentPattern().FindStringSubmatch(field)
		key, flags, kind := m[1], m[2], m[5]
		if kind == "%" {
			return "%"
		}
		if !strings.ContainsAny(kind, "srdiuxXoeEfFgGc") {
			Raise(ValueError, "%s is not a format; write %%%% for a percent sign", quote(field))
		}
		s := spec{align: ">", kind: kind, alternate: strings.Contains(flags, "#"), width: size(m[3]), precision: -1}
		if m[4] != "" {
			s.precision = size(m[4][1:])
		}
		if strings.Contains(flags, "+") {
			s.sign = "+"
		} else if strings.Contains(flags, " ") {
			s.sign = " "
		}
		if strings.Contains(flags, "-") {
			s.align = "<"
		} else if strings.Contains(flags, "0") && kind != "s" && kind != "r" {
			s.fill, s.align = "0", "="
		}
		if key != "" {
			return t.percentField(t.Index(operand, key[1:len(key)-1]), s)
		}
		return t.percentField(next(), s)
	})
	if _, isDict := operand.(*Dict); len(args) > 0 && !isDict {
		Raise(TypeError, "there are too many values for the format string")
	}
	return result
}

func (t *Thread) percentField(v Value, s spec) string {
	_, isString := v.(string)
	switch {
	case s.kind == "r":
		v, s.kind = t.Repr(v), "s"
	case s.kind == "s", s.kind == "c" && isString:
		v, s.kind = t.Str(v), "s"
	case isContainer(v) || v == None:
		Raise(TypeError, "the format %%%s needs a number, not %s", s.kind, t.Describe(v))
	case strings.Contains("diu", s.kind):
		s.kind = "d"
		if q, ok := t.Approximate(v); ok {
			v = Truncate(q)
		}
	}
	return t.format(v, s)
}

// Truncate returns q rounded towards zero.
func Truncate(q integer.Rat) integer.Int {
	if q.Sign() < 0 {
		return q.Ceil()
	}
	return q.Floor()
}

// Interpolate is the method format of a string.
func (t *Thread) Interpolate(template string, args []Value, named *Dict) string {
	automatic := 0
	return t.interpolate(template, func(name string) Value {
		i, err := strconv.Atoi(name)
		if name == "" {
			i, automatic = automatic, automatic+1
		} else if err != nil || i < 0 {
			return t.Index(named, name)
		}
		if i >= len(args) {
			Raise(IndexError, "the format string needs more than %s", Count(len(args), "value"))
		}
		return args[i]
	})
}

func (t *Thread) interpolate(template string, argument func(name string) Value) string {
	t.descend(1)
	var b strings.Builder
	for i := 0; i < len(template); i++ {
		c := template[i]
		if c != '{' && c != '}' {
			b.WriteByte(c)
			continue
		}
		if i+1 < len(template) && template[i+1] == c {
			b.WriteByte(c)
			i++
			continue
		}
		start := i + 1
		for depth := 1; depth > 0; {
			if i++; c == '}' || i == len(template) {
				Raise(ValueError, "the format string has a single '%c'; double it for a brace", c)
			}
			depth += map[byte]int{'{': 1, '}': -1}[template[i]]
		}
		field, spec, _ := strings.Cut(template[start:i], ":")
		field, conversion, _ := strings.Cut(field, "!")
		keys := strings.Split(field, "[")
		v := argument(keys[0])
		for _, key := range keys[1:] {
			key = strings.TrimSuffix(key, "]")
			if n, ok := integer.Parse(key); ok {
				v = t.Index(v, n)
			} else {
				v = t.Index(v, key)
			}
		}
		if conversion != "" {
			v = t.convert(v, conversion[0])
		}
		b.WriteString(t.Format(v, t.interpolate(spec, argument)))
	}
	t.depth--
	return b.String()
}
