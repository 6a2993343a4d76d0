package eval

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// clamp returns n, or a number of its sign that is beyond every length and safe to add to one.
func clamp(n integer.Int) int {
	const far = math.MaxInt / 4
	if i, ok := n.Int(); ok {
		return max(-far, min(i, far))
	}
	return n.Sign() * far
}

func (t *Thread) indexOf(container, key Value) integer.Int {
	n, ok := liftToInteger(key)
	if !ok {
		Raise(TypeError, "an index of %s must be an integer or a slice, not %s", t.Describe(container), t.Describe(key))
	}
	return n
}

// position returns the place that key names among length items; a negative key counts from the end.
func (t *Thread) position(container, key Value, length int) int {
	n := t.indexOf(container, key)
	i := clamp(n)
	if i < -length || i >= length {
		Raise(IndexError, "index %s is out of range for %s of %s", t.Brief(n), t.Describe(container), Count(length, "item"))
	}
	if i < 0 {
		return i + length
	}
	return i
}

// places returns the first index that s selects among length items, the step, and how many it selects.
func (t *Thread) places(container Value, s *Slice, length int) (first, step, count int) {
	if step = 1; s.Step != None {
		if step = clamp(t.indexOf(container, s.Step)); step == 0 {
			Raise(ValueError, "the step of a slice must not be zero")
		}
	}
	least, most := 0, length
	if step < 0 {
		least, most = -1, length-1
	}
	end := func(v Value, missing int) int {
		if v == None {
			return missing
		}
		i := clamp(t.indexOf(container, v))
		if i < 0 {
			i += length
		}
		return max(least, min(i, most))
	}
	if step < 0 {
		first = end(s.Low, most)
		return first, step, max(0, (end(s.High, least)-first+step+1)/step)
	}
	first = end(s.Low, least)
	return first, step, max(0, (end(s.High, most)-first+step-1)/step)
}

func sliced[T any](t *Thread, container Value, items []T, s *Slice) []T {
	first, step, count := t.places(container, s, len(items))
	result := allocate[T](t, count)[:count]
	for i := range result {
		t.Poll()
		result[i] = items[first+i*step]
	}
	return result
}

// Positions returns the places among length items of v that key names: an integer, a slice or a list.
func (t *Thread) Positions(v, key Value, length int) []int {
	var places []int
	switch key := key.(type) {
	case *Slice:
		first, step, count := t.places(v, key, length)
		for i := range count {
			places = append(places, first+i*step)
		}
	case *List, Tuple, *Range:
		for item := range t.Each(key) {
			places = append(places, t.position(v, item, length))
		}
	default:
		places = append(places, t.position(v, key, length))
	}
	return append([]int{}, places...)
}

// Index returns v[key].
func (t *Thread) Index(v, key Value) Value {
	s, isSlice := key.(*Slice)
	switch x := v.(type) {
	case *List:
		if isSlice {
			return &List{sliced(t, v, x.Items, s)}
		}
		return x.Items[t.position(v, key, len(x.Items))]
	case Tuple:
		if isSlice {
			return Tuple(sliced(t, v, x, s))
		}
		return x[t.position(v, key, len(x))]
	case string:
		return t.indexString(x, key)
	case *Range:
		if isSlice {
			first, step, count := t.places(v, s, clamp(x.Len()))
			return &Range{x.at(integer.New(first)), x.at(integer.New(first + step*count)), x.Step.MulInt(step)}
		}
		i := t.indexOf(v, key)
		if i.Sign() < 0 {
			i = i.Add(x.Len())
		}
		if i.Sign() < 0 || i.Cmp(x.Len()) >= 0 {
			Raise(IndexError, "index %s is outside the range", t.Brief(key))
		}
		return x.at(i)
	case *Dict:
		value := x.Get(t, key)
		if name, ok := key.(string); ok && value == nil { // as in Sage, a solution takes s['x'] for s[x]
			for k, v := range x.All() {
				if isNonConstant(k) && mayBeVariable(k) && t.Str(k) == name {
					return v
				}
			}
		}
		if value == nil {
			t.MissingKey(key)
		}
		return value
	case *Set, *Iterator:
		Raise(TypeError, "%s cannot be indexed; make a list of it first", t.Describe(v))
	}
	if isSlice && t.lib.Defines(OpSlice, v) {
		return t.operate(OpSlice, v, key)
	}
	if !isSlice || !t.lib.Defines(OpItems, v) {
		if item := t.operate(OpIndex, v, key); item != nil {
			return item
		}
	}
	if !t.lib.Defines(OpItems, v) {
		Raise(TypeError, "%s cannot be indexed%s", t.Describe(v), callHint(v))
	}
	items := t.Items(v)
	if isSlice {
		return &List{sliced(t, v, items, s)}
	}
	return items[t.position(v, key, len(items))]
}

// characters returns the length of s. It remembers the last long string in which characters are bytes,
// so that a loop over the places of a number's digits is not quadratic.
func (t *Thread) characters(s string) int {
	if s == t.ascii {
		return len(s)
	}
	n := utf8.RuneCountInString(s)
	if n == len(s) && n > 64 {
		t.ascii = s
	}
	return n
}

func (t *Thread) indexString(text string, key Value) string {
	length := t.characters(text)
	s, isSlice := key.(*Slice)
	if !isSlice {
		i := t.position(text, key, length)
		if length == len(text) {
			return text[i : i+1]
		}
		return string([]rune(text)[i])
	}
	if first, step, count := t.places(text, s, length); length == len(text) && step == 1 {
		return text[first : first+count]
	}
	return string(sliced(t, text, []rune(text), s))
}

// MissingKey raises the KeyError for key.
func (t *Thread) MissingKey(key Value) {
	panic(&Exception{Type: KeyError, Message: t.Brief(key), Args: Tuple{key}})
}

// SetIndex does v[key] = item.
func (t *Thread) SetIndex(v, key, item Value) {
	switch x := v.(type) {
	case *Dict:
		x.Set(t, key, item)
	case *List:
		s, isSlice := key.(*Slice)
		if !isSlice {
			x.Items[t.position(v, key, len(x.Items))] = item
			return
		}
		items := t.Items(item)
		first, step, count := t.places(v, s, len(x.Items))
		if step == 1 {
			t.Reserve(len(x.Items)-count+len(items), ValueSize)
			x.Items = slices.Replace(x.Items, first, first+count, items...)
			return
		}
		if count != len(items) {
			Raise(ValueError, "cannot assign %s to a slice of %d", Count(len(items), "item"), count)
		}
		for i, item := range items {
			x.Items[first+i*step] = item
		}
	default:
		if t.operate(OpSetIndex, v, key, item) == nil {
			Raise(TypeError, "%s cannot be changed, so its items cannot be assigned to", t.Describe(v))
		}
	}
}

// DeleteIndex does del v[key].
func (t *Thread) DeleteIndex(v, key Value) {
	switch x := v.(type) {
	case *Dict:
		if x.Delete(t, key) == nil {
			t.MissingKey(key)
		}
	case *List:
		s, isSlice := key.(*Slice)
		if !isSlice {
			i := t.position(v, key, len(x.Items))
			x.Items = slices.Delete(x.Items, i, i+1)
			return
		}
		first, step, count := t.places(v, s, len(x.Items))
		for i := range count {
			x.Items[first+i*step] = nil
		}
		x.Items = slices.DeleteFunc(x.Items, func(v Value) bool { return v == nil })
	default:
		Raise(TypeError, "%s cannot be changed, so its items cannot be deleted", t.Describe(v))
	}
}

// Contains reports whether item is in v.
func (t *Thread) Contains(v, item Value) bool {
	switch x := v.(type) {
	case string:
		part, ok := item.(string)
		if !ok {
			Raise(TypeError, "only a string can be in a string, not %s", t.Describe(item))
		}
		return strings.Contains(x, part)
	case *Dict:
		return x.Get(t, item) != nil
	case *Set:
		if s, ok := item.(*Set); ok {
			item = &Set{s.members, true}
		}
		return x.Has(t, item)
	case *Range:
		if q, ok := AsRational(item); ok {
			i, rest := q.Num().Sub(x.Start).DivMod(x.Step)
			return q.IsInt() && rest.IsZero() && i.Sign() >= 0 && i.Cmp(x.Len()) < 0
		}
	case *List, Tuple, *Iterator:
	default:
		if found := t.operate(OpContains, v, item); found != nil {
			return t.Truth(found)
		}
		if !t.IsIterable(v) {
			Raise(TypeError, "'in' needs a collection on its right, not %s%s", t.Describe(v), callHint(v))
		}
	}
	for member := range t.Each(v) {
		if t.Equal(member, item) {
			return true
		}
	}
	return false
}
