package eval

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// Str returns the text that print shows for v.
func (t *Thread) Str(v Value) string {
	switch v := v.(type) {
	case string:
		return v
	case *Exception:
		return v.Message
	}
	return t.Repr(v)
}

// Repr returns the text of v as it would be typed.
func (t *Thread) Repr(v Value) string {
	var b strings.Builder
	t.write(&b, v)
	return b.String()
}

// Brief returns the text of v, cut down to fit in a message.
func (t *Thread) Brief(v Value) string {
	const widest = 70
	if n, ok := v.(integer.Int); ok && n.BitLen() > quickBits {
		return fmt.Sprintf("<an integer of about %.0f digits>", n.Log()/math.Ln10)
	}
	text := []rune(t.Repr(v))
	if len(text) > widest {
		return string(text[:widest-20]) + " ... " + string(text[len(text)-15:])
	}
	return string(text)
}

func (t *Thread) write(b *strings.Builder, v Value) {
	switch v := v.(type) {
	case NoneType:
		b.WriteString("None")
	case bool:
		b.WriteString(map[bool]string{true: "True", false: "False"}[v])
	case string:
		b.WriteString(quote(v))
	case integer.Int:
		b.WriteString(t.digits(v, 10))
	case integer.Rat:
		if b.WriteString(t.digits(v.Num(), 10)); !v.IsInt() {
			b.WriteString("/" + t.digits(v.Den(), 10))
		}
	case Infinite:
		b.WriteString(map[Infinite]string{1: "+Infinity", -1: "-Infinity"}[v])
	case Tuple:
		if len(v) == 1 {
			t.writeItems(b, nil, "(", v, ",)")
		} else {
			t.writeItems(b, nil, "(", v, ")")
		}
	case *List:
		t.writeItems(b, v, "[", v.Items, "]")
	case *Dict:
		var pairs []Value
		for key, value := range v.All() {
			pairs = append(pairs, entry{key: key, value: value})
		}
		t.writeItems(b, v, "{", pairs, "}")
	case entry:
		t.write(b, v.key)
		b.WriteString(": ")
		t.write(b, v.value)
	case *Set:
		switch {
		case v.Len() == 0:
			b.WriteString(t.TypeName(v) + "()")
		case v.Frozen:
			t.writeItems(b, nil, "frozenset({", t.ShownMembers(v), "})")
		default:
			t.writeItems(b, nil, "{", t.ShownMembers(v), "}")
		}
	case *Range:
		parts := []Value{v.Start, v.Stop, v.Step}
		if v.Step.IsOne() {
			parts = parts[:2]
		}
		t.writeItems(b, nil, "range(", parts, ")")
	case *Slice:
		t.writeItems(b, nil, "slice(", []Value{v.Low, v.High, v.Step}, ")")
	case *Exception:
		t.writeItems(b, nil, v.Type.name+"(", v.Args, ")")
	case *ExceptionType:
		fmt.Fprintf(b, "<class '%s'>", v.name)
	case *Iterator:
		fmt.Fprintf(b, "<%s>", v.name)
	case *Function:
		fmt.Fprintf(b, "<function %s>", v.Name())
	case *Method:
		fmt.Fprintf(b, "<method %s of %s>", v.Name(), t.Describe(v.Receiver))
	default:
		b.WriteString(t.lib.Text(t, v))
	}
}

// writeItems writes the items of a container. One that is mutable is given, since it may hold itself.
func (t *Thread) writeItems(b *strings.Builder, mutable Value, open string, items []Value, end string) {
	b.WriteString(open)
	if mutable != nil && slices.Contains(t.printing, mutable) {
		b.WriteString("..." + end)
		return
	}
	t.descend(1)
	t.printing = append(t.printing, mutable)
	for i, item := range items {
		if i > 0 {
			b.WriteString(", ")
		}
		t.Poll()
		t.write(b, item)
		t.Reserve(b.Len()/4, 4)
	}
	t.printing = t.printing[:len(t.printing)-1]
	t.depth--
	b.WriteString(end)
}

// ShownMembers returns the members of s as they are shown: sorted, if they are all numbers or all strings.
func (t *Thread) ShownMembers(s *Set) []Value {
	members := t.Items(s)
	notNumber := func(v Value) bool { _, ok := AsRational(v); return !ok }
	notString := func(v Value) bool { _, ok := v.(string); return !ok }
	if !slices.ContainsFunc(members, notNumber) || !slices.ContainsFunc(members, notString) {
		t.Sort(members, members, false)
	}
	return members
}

// Sort sorts items by their keys, and keeps the order of those whose keys are equal.
func (t *Thread) Sort(items, keys []Value, reverse bool) {
	type keyed struct {
		key, item Value
	}
	from, to := allocate[keyed](t, len(items))[:len(items)], allocate[keyed](t, len(items))[:len(items)]
	for i := range from {
		t.Poll()
		from[i] = keyed{keys[i], items[i]}
	}
	before := func(a, b keyed) bool {
		if t.Poll(); reverse {
			a, b = b, a
		}
		return t.Less(a.key, b.key)
	}
	// A merge sort, which needs only < and makes the fewest comparisons: they may be costly.
	for width := 1; width < len(from); width, from, to = 2*width, to, from {
		for low := 0; low < len(from); low += 2 * width {
			middle, high := min(low+width, len(from)), min(low+2*width, len(from))
			for i, j, k := low, middle, low; k < high; k++ {
				if i == middle || j < high && before(from[j], from[i]) {
					to[k], j = from[j], j+1
				} else {
					to[k], i = from[i], i+1
				}
			}
		}
	}
	for i := range items {
		items[i] = from[i].item
	}
}

func (t *Thread) digits(n integer.Int, base int) (text string) {
	if word, ok := n.Int64(); ok {
		return strconv.FormatInt(word, base)
	}
	t.Detach(func() { text = n.Big().Text(base) })
	return text
}

func quote(s string) string {
	mark := '\''
	if strings.ContainsRune(s, '\'') && !strings.ContainsRune(s, '"') {
		mark = '"'
	}
	var b strings.Builder
	b.WriteRune(mark)
	for _, r := range s {
		switch i := strings.IndexRune("\n\r\t", r); {
		case r == mark || r == '\\':
			b.WriteString(`\` + string(r))
		case i >= 0:
			b.WriteString(`\` + "nrt"[i:i+1])
		case unicode.IsPrint(r):
			b.WriteRune(r)
		case r <= 0xff:
			fmt.Fprintf(&b, `\x%02x`, r)
		case r <= 0xffff:
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			fmt.Fprintf(&b, `\U%08x`, r)
		}
	}
	b.WriteRune(mark)
	return b.String()
}
