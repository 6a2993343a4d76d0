package eval

import "github.com/bezout-cas/bezout/kernel/internal/syntax"

// The compiled forms.
type (
	expr   func(*frame) Value
	test   func(*frame) bool
	target func(*frame, Value)
	stmt   func(*frame) control

	// A number is an expression that is likely to be a small integer. If it is, the Value is nil.
	number func(*frame) (int64, Value)
)

// A control says how a statement ended.
type control uint8

const (
	proceed control = iota
	breaking
	continuing
	returning
)

// A code is a compiled function, comprehension or file.
type code struct {
	file     *syntax.File
	name     string
	def      *syntax.Function
	body     stmt
	slots    int
	captured map[string]slot // variables of enclosing functions, seen from the parent frame
	weight   int             // levels of recursion that a call counts for; more if the body is very deep

	plain         bool // every parameter is positional
	generator     bool
	comprehension bool
	encloses      bool // it makes closures, which keep its frame
}

type compiler struct {
	t       *Thread
	file    *syntax.File
	scope   *scope
	nesting int
	names   []*syntax.Name // the x, y of the R.<x, y> = ... being compiled
	inField bool           // among the arguments of a command that makes a field
}

func (t *Thread) compile(file *syntax.File) *code {
	c := &compiler{t: t, file: file}
	top := c.open("")
	top.body = c.block(file.Body, true)
	return top
}

func (c *compiler) fail(at syntax.Node, format string, args ...any) {
	panic(c.file.Errorf(at.Where(), format, args...))
}

// open starts a scope inside the current one.
func (c *compiler) open(name string) *code {
	k := &code{file: c.file, name: name, captured: map[string]slot{}, weight: 1}
	c.scope = &scope{
		parent: c.scope, code: k,
		slots: map[string]int{}, declared: map[string]bool{}, tentative: map[string]bool{},
	}
	return k
}

// close ends a scope. If the new code outlives the statement that makes it, so do the frames around it.
func (c *compiler) close(outlives bool) {
	c.scope = c.scope.parent
	for s := c.scope; s != nil && outlives; s = s.parent {
		s.code.encloses = true
	}
}

// deeper notes one more level of closures, so that deep code cannot fill the Go stack within MaxDepth
// calls. The caller defers shallower.
func (c *compiler) deeper() {
	const levelsPerCall = 40
	c.t.Poll()
	c.nesting++
	c.scope.code.weight = max(c.scope.code.weight, 1+c.nesting/levelsPerCall)
}

func (c *compiler) shallower() { c.nesting-- }

// optional compiles an expression that may be missing, and then is None.
func (c *compiler) optional(e syntax.Expr) expr {
	if e == nil {
		return constant(None)
	}
	return c.expr(e)
}

func constant(v Value) expr { return func(*frame) Value { return v } }

func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
