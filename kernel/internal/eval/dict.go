package eval

import (
	"iter"
	"reflect"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A Dict maps keys to values, and keeps them in the order of insertion. The zero value is empty.
type Dict struct {
	entries []entry
	chains  map[uint64]int // for each hash, one more than the index of its newest entry
	count   int
}

type entry struct {
	key, value Value // nil once deleted
	hash       uint64
	older      int // one more than the index of the previous entry with this hash
}

// Len returns the number of keys.
func (d *Dict) Len() int { return d.count }

func (d *Dict) find(t *Thread, key Value) (e *entry, hash uint64) {
	hash = t.Hash(key)
	for i := d.chains[hash]; i > 0; i = e.older {
		if e = &d.entries[i-1]; e.key != nil && t.Equal(e.key, key) {
			return e, hash
		}
	}
	return nil, hash
}

// Get returns the value of key, or nil.
func (d *Dict) Get(t *Thread, key Value) Value {
	if e, _ := d.find(t, key); e != nil {
		return e.value
	}
	return nil
}

// Set gives key a value.
func (d *Dict) Set(t *Thread, key, value Value) {
	if e, hash := d.find(t, key); e != nil {
		e.value = value
	} else {
		d.insert(entry{key: key, value: value, hash: hash})
	}
}

func (d *Dict) insert(e entry) {
	if d.chains == nil {
		d.chains = map[uint64]int{}
	}
	e.older = d.chains[e.hash]
	d.entries = append(d.entries, e)
	d.chains[e.hash] = len(d.entries)
	d.count++
}

// Delete removes key and returns the value that it had, or nil.
func (d *Dict) Delete(t *Thread, key Value) Value {
	e, _ := d.find(t, key)
	if e == nil {
		return nil
	}
	value := e.value
	e.key, e.value = nil, nil
	if d.count--; len(d.entries) > 2*d.count+8 {
		*d = *d.Copy()
	}
	return value
}

// Pop removes and returns the newest entry. The key is nil if there is none.
func (d *Dict) Pop() (key, value Value) {
	for key == nil && len(d.entries) > 0 {
		e := d.entries[len(d.entries)-1]
		d.entries = d.entries[:len(d.entries)-1]
		if d.chains[e.hash] = e.older; e.older == 0 {
			delete(d.chains, e.hash)
		}
		key, value = e.key, e.value
	}
	if key != nil {
		d.count--
	}
	return key, value
}

// Copy returns a new dict with the same entries.
func (d *Dict) Copy() *Dict {
	c := &Dict{}
	for _, e := range d.entries {
		if e.key != nil {
			c.insert(e)
		}
	}
	return c
}

// All ranges over the keys and values.
func (d *Dict) All() iter.Seq2[Value, Value] {
	return func(yield func(Value, Value) bool) {
		for _, e := range d.entries {
			if e.key != nil && !yield(e.key, e.value) {
				return
			}
		}
	}
}

// Update adds the entries of a dict, or the pairs of another iterable.
func (d *Dict) Update(t *Thread, from Value) {
	if other, ok := from.(*Dict); ok {
		for key, value := range other.All() {
			t.Poll()
			d.Set(t, key, value)
		}
		return
	}
	for item := range t.Each(from) {
		pair := t.unpack(item, 2, -1)
		d.Set(t, pair[0], pair[1])
	}
}

func (d *Dict) stepper(kind string) func(*Thread) Value {
	i, count := 0, d.count
	return func(*Thread) Value {
		if d.count != count {
			Raise(RuntimeError, "the %s changed size during iteration", kind)
		}
		for i < len(d.entries) {
			if i++; d.entries[i-1].key != nil {
				return d.entries[i-1].key
			}
		}
		return nil
	}
}

// A Set keeps its members in the order of insertion. The zero value is empty.
type Set struct {
	members Dict
	Frozen  bool
}

// NewSet returns the set of the given items.
func (t *Thread) NewSet(items []Value) *Set {
	s := &Set{}
	for _, v := range items {
		t.Poll()
		s.Add(t, v)
	}
	return s
}

// Len returns the number of members.
func (s *Set) Len() int { return s.members.count }

// Has reports whether v is a member.
func (s *Set) Has(t *Thread, v Value) bool { return s.members.Get(t, v) != nil }

// Add makes v a member.
func (s *Set) Add(t *Thread, v Value) { s.members.Set(t, v, None) }

// Remove removes v and reports whether it was a member.
func (s *Set) Remove(t *Thread, v Value) bool { return s.members.Delete(t, v) != nil }

// Pop removes and returns the newest member, or nil.
func (s *Set) Pop() Value {
	v, _ := s.members.Pop()
	return v
}

// Copy returns a new set with the same members.
func (s *Set) Copy() *Set { return &Set{*s.members.Copy(), s.Frozen} }

// Combine changes s to s op other, and reports whether op is an operation on sets.
func (s *Set) Combine(t *Thread, op Op, other *Set) bool {
	switch op {
	case syntax.BitAnd:
		for _, v := range t.Items(s) {
			if t.Poll(); !other.Has(t, v) {
				s.Remove(t, v)
			}
		}
	case syntax.BitOr, syntax.Sub, syntax.Xor, syntax.Pow:
		for _, v := range t.Items(other) {
			if t.Poll(); op == syntax.BitOr || !s.Remove(t, v) && op != syntax.Sub {
				s.Add(t, v)
			}
		}
	default:
		return false
	}
	return true
}

func (s *Set) within(t *Thread, other *Set) bool {
	return s.Len() <= other.Len() && !slices.ContainsFunc(t.Items(s), func(v Value) bool { return !other.Has(t, v) })
}

// Hash returns a number that equal values share, the same in every session.
func (t *Thread) Hash(v Value) uint64 {
	switch v := v.(type) {
	case integer.Int:
		if n, ok := v.Int64(); ok {
			return uint64(n)
		}
		return v.ModWord(1<<61 - 1)
	case integer.Rat:
		if v.IsInt() {
			return t.Hash(v.Num())
		}
		return mix(t.Hash(v.Num()), t.Hash(v.Den()))
	case bool:
		n, _ := AsInteger(v)
		return t.Hash(n)
	case string:
		return hashString(v)
	case Tuple:
		t.descend(1)
		h := uint64(len(v))
		for _, item := range v {
			h = mix(h, t.Hash(item))
		}
		t.depth--
		return h
	case *Set:
		if !v.Frozen {
			Raise(TypeError, "a set is unhashable, so it cannot be a key or a member; use a frozenset")
		}
		var h uint64
		for _, e := range v.members.entries {
			if e.key != nil {
				h += mix(1, e.hash)
			}
		}
		return h
	case *List, *Dict:
		Raise(TypeError, "%s is unhashable, so it cannot be a key or a member; use a tuple", t.Describe(v))
	case NoneType, Infinite, *Range, *Slice, *Iterator, *Exception:
		return hashString(reflect.TypeOf(v).String())
	case Callable:
		return hashString(v.Name())
	}
	// An element of a ring that equals a fraction prints as one, and so hashes as one.
	key, ok := t.operate(OpHash, v).(string)
	if !ok {
		key = t.lib.Text(t, v)
	}
	if q, ok := integer.ParseRat(key); ok {
		return t.Hash(q)
	}
	return hashString(key)
}

func mix(h, x uint64) uint64 {
	h = (h*0x100000001b3 ^ x) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

func hashString(s string) uint64 {
	h := uint64(0xcbf29ce484222325)
	for i := range len(s) {
		h = (h ^ uint64(s[i])) * 0x100000001b3
	}
	return h
}
