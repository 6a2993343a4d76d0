package eval

import (
	"slices"
	"unicode"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A cell holds a variable. A small integer may sit in n, so that a loop need not allocate.
type cell struct {
	v Value // nil if the variable is unset; inWord if n holds it
	n int64
}

type inWord struct{}

func (c *cell) get() Value {
	if _, ok := c.v.(inWord); ok {
		c.v = Int(c.n)
	}
	return c.v
}

// setNumber stores the result of a [number].
func (c *cell) setNumber(n int64, v Value) {
	if v != nil {
		c.v = v
		return
	}
	c.n = n
	if _, ok := c.v.(inWord); !ok {
		c.v = inWord{}
	}
}

func unbox(v Value) (int64, Value) {
	if i, ok := v.(integer.Int); ok {
		if n, small := i.Int64(); small {
			return n, nil
		}
	}
	return 0, v
}

func box(n int64, v Value) Value {
	if v != nil {
		return v
	}
	return Int(n)
}

// A frame is one run of a function or comprehension, or of the top level.
type frame struct {
	t      *Thread
	code   *code
	parent *frame // where the function was made
	cells  []cell
	at     syntax.Span // what is being done, for a traceback
	depth  int         // of the thread, while this frame is the innermost
	result Value
	yield  func(Value) bool
	newest []Keyword // the variables of the newest ring that this call made
}

func (t *Thread) newFrame(c *code, parent *frame) *frame {
	var fr *frame
	if n := len(t.spare) - 1; n >= 0 {
		fr, t.spare = t.spare[n], t.spare[:n]
	} else {
		fr = &frame{t: t}
	}
	fr.code, fr.parent = c, parent
	fr.cells = slices.Grow(fr.cells[:0], c.slots)[:c.slots]
	return fr
}

// release lets a finished frame be used again, unless a closure may point at it.
func (t *Thread) release(fr *frame) {
	if !fr.code.encloses {
		clear(fr.cells)
		fr.result, fr.parent, fr.newest = nil, nil, nil
		t.spare = append(t.spare, fr)
	}
}

func (t *Thread) push(fr *frame) {
	t.descend(fr.code.weight)
	fr.depth = t.depth
	t.stack = append(t.stack, fr)
}

func (t *Thread) pop(fr *frame) {
	t.depth -= fr.code.weight
	t.stack = t.stack[:len(t.stack)-1]
}

// A slot is where a local variable lives: so many frames out, at such an index.
type slot struct{ up, index int }

func (s slot) in(fr *frame) *cell {
	for range s.up {
		fr = fr.parent
	}
	return &fr.cells[s.index]
}

// A scope maps the names of a function or comprehension to slots. The top level has no parent.
type scope struct {
	parent   *scope
	code     *code
	slots    map[string]int
	declared map[string]bool // true for global, false for nonlocal
	loops    int             // how many are open

	// In R = QQ[x, y] only the value of QQ tells whether x is bound. Such a name gets a tentative
	// slot, and means the global for as long as the slot is empty.
	tentative map[string]bool
}

func (s *scope) bind(name string) {
	if _, ok := s.declared[name]; ok {
		return
	}
	if _, ok := s.slots[name]; !ok {
		s.slots[name] = s.code.slots
		s.code.slots++
	}
}

// find returns the scope that has a slot for name, or nil if name is global.
func (s *scope) find(name string) (owner *scope, at slot) {
	for ; s != nil && !s.declared[name]; s = s.parent {
		if index, ok := s.slots[name]; ok {
			return s, slot{at.up, index}
		}
		at.up++
	}
	return nil, at
}

// resolve is find, and notes the variable in each function that captures it.
func (s *scope) resolve(name string) (owner *scope, at slot) {
	owner, at = s.find(name)
	for up := at.up; owner != nil && up > 0; up, s = up-1, s.parent {
		s.code.captured[name] = slot{up - 1, at.index}
	}
	return owner, at
}

func (s *scope) bindTarget(target syntax.Expr) {
	switch target := target.(type) {
	case *syntax.Name:
		s.bind(target.ID)
	case *syntax.Paren:
		s.bindTarget(target.X)
	case *syntax.Star:
		s.bindTarget(target.X)
	case *syntax.Collection:
		for _, item := range target.Items {
			s.bindTarget(item)
		}
	}
}

// walk visits the statements of a body and of its blocks, but not those of inner functions.
func walk(body []syntax.Stmt, visit func(syntax.Stmt)) {
	for _, s := range body {
		visit(s)
		var blocks [][]syntax.Stmt
		switch s := s.(type) {
		case *syntax.If:
			blocks = append(slices.Clone(s.Bodies), s.Else)
		case *syntax.While:
			blocks = append(blocks, s.Body, s.Else)
		case *syntax.For:
			blocks = append(blocks, s.Body, s.Else)
		case *syntax.Time:
			blocks = append(blocks, s.Body)
		case *syntax.Try:
			blocks = append(blocks, s.Body, s.Else, s.Finally)
			for _, h := range s.Handlers {
				blocks = append(blocks, h.Body)
			}
		}
		for _, block := range blocks {
			walk(block, visit)
		}
	}
}

// declareLocals gives slots to the parameters of f, in order, and then to all else that it binds.
func (c *compiler) declareLocals(f *syntax.Function) {
	s := c.scope
	for _, p := range f.Params {
		s.bind(p.Name)
	}
	walk(f.Body, func(stmt syntax.Stmt) {
		if d, ok := stmt.(*syntax.Declare); ok {
			for _, name := range d.Names {
				if _, ok := s.slots[name.ID]; ok {
					c.fail(name, "'%s' is a parameter, so it cannot be global or nonlocal", name.ID)
				}
				s.declared[name.ID] = d.Global
			}
		}
	})
	for _, name := range f.Named {
		s.bind(name.ID)
	}
	var maybe []*syntax.Name
	walk(f.Body, func(stmt syntax.Stmt) {
		switch stmt := stmt.(type) {
		case *syntax.Assign:
			for _, target := range stmt.Targets {
				s.bindTarget(target)
			}
			for x, ok := stmt.X.(*syntax.Index); ok; x, ok = x.X.(*syntax.Index) {
				maybe = append(maybe, bareNames(x.Key)...)
			}
		case *syntax.RingAssign:
			s.bind(stmt.Target.ID)
			for _, name := range stmt.Names {
				s.bind(name.ID)
			}
		case *syntax.Update:
			s.bindTarget(stmt.Target)
		case *syntax.For:
			s.bindTarget(stmt.Target)
		case *syntax.Del:
			s.bindTarget(stmt.Target)
		case *syntax.Def:
			s.bind(stmt.Func.Name)
		case *syntax.Yield:
			s.code.generator = true
		case *syntax.Try:
			for _, h := range stmt.Handlers {
				if h.Name != nil {
					s.bind(h.Name.ID)
				}
			}
		}
	})
	for _, name := range maybe {
		if owner, _ := s.find(name.ID); owner == nil && !s.declared[name.ID] {
			s.bind(name.ID)
			s.tentative[name.ID] = true
		}
	}
}

// A variable is a name, resolved.
type variable struct {
	name   *syntax.Name
	local  bool
	slot   slot
	global *global // for a global, or a tentative local
	scope  *scope
	// In the modulus of a field, an undefined x is a polynomial variable. Sage always has one.
	implicit bool
}

func (c *compiler) variable(name *syntax.Name) *variable {
	owner, at := c.scope.resolve(name.ID)
	v := &variable{name: name, local: owner != nil, slot: at, scope: c.scope, implicit: c.inField && name.ID == "x"}
	if owner == nil || owner.tentative[name.ID] {
		v.global = c.t.global(name.ID)
	}
	return v
}

func (v *variable) cell(fr *frame) *cell {
	if v.local {
		return v.slot.in(fr)
	}
	return &v.global.cell
}

// lookup returns the value of the variable or the command of its name, or nil.
func (v *variable) lookup(fr *frame) Value {
	if x := v.cell(fr).get(); x != nil || v.global == nil {
		return x
	}
	g := v.global
	if g.v != nil {
		return g.get()
	}
	if v.implicit {
		return fr.t.Call(fr.t.lib.Global("polygen"), fr.t.lib.Global("QQ"))
	}
	if g.builtin == nil {
		g.builtin = fr.t.lib.Global(g.name)
	}
	return g.builtin
}

func (v *variable) get(fr *frame) Value {
	if x := v.lookup(fr); x != nil {
		return x
	}
	return fr.t.product(v.split(fr))
}

// undefined raises the error for a variable that has no value.
func (v *variable) undefined(fr *frame) {
	fr.at = v.name.Span
	name := v.name.ID
	if v.global == nil {
		hint := ""
		if fr.t.Global(name) != nil && v.slot.up == 0 {
			hint = "; to change the variable outside, declare 'global " + name + "'"
		}
		Raise(UnboundLocalError, "the local variable '%s' is used before it has a value%s", name, hint)
	}
	var known []string
	for s := v.scope; s != nil; s = s.parent {
		for local := range s.slots {
			known = append(known, local)
		}
	}
	slices.Sort(known)
	hint := Suggest(name, slices.Concat(known, fr.t.GlobalNames(), fr.t.lib.Names(), []string{"True", "False", "None"}))
	switch letters := []rune(name); {
	case name == "var" || name == "SR":
		hint = "; there are no symbolic expressions, so make a ring: R = QQ[x, y]"
	case len(letters) == 1 && unicode.IsLower(letters[0]) && fr.t.newest == nil:
		hint = "; for a polynomial variable, first make a ring: R = QQ[" + name + "]"
	}
	Raise(NameError, "name '%s' is not defined%s", name, hint)
}
