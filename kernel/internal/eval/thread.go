package eval

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// The limits of the language, beside those of package syntax.
const (
	MaxDepth = 5000        // calls, or containers, inside one another
	MaxBits  = 1 << 30     // in an integer
	MaxItems = 100_000_000 // in a list, a tuple or a string
)

// An Interpreter holds the variables of a session. One Thread at a time may use it.
type Interpreter struct {
	lib     Library
	globals map[string]*global
	newest  []Keyword // the variables of the newest ring
	random  rand.PCG

	// MemoryLimit is the size in bytes above which a single allocation is refused.
	MemoryLimit int64
}

// New returns an interpreter with no variables.
func New(lib Library) *Interpreter {
	return &Interpreter{lib: lib, globals: map[string]*global{}, MemoryLimit: math.MaxInt64}
}

// A global is a variable at the top level. Compiled code points at it, so it is emptied, never removed.
type global struct {
	cell
	name    string
	builtin Value // the library's meaning of the name, once it has been looked up
}

func (in *Interpreter) global(name string) *global {
	g := in.globals[name]
	if g == nil {
		g = &global{name: name}
		in.globals[name] = g
	}
	return g
}

// Global returns the value of a variable, or nil.
func (in *Interpreter) Global(name string) Value {
	if g := in.globals[name]; g != nil {
		return g.get()
	}
	return nil
}

// SetGlobal sets a variable; nil removes it.
func (in *Interpreter) SetGlobal(name string, v Value) { in.global(name).v = v }

// GlobalNames returns the names of the variables, sorted.
func (in *Interpreter) GlobalNames() (names []string) {
	for name, g := range in.globals {
		if g.v != nil {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// Reset removes every variable.
func (in *Interpreter) Reset() {
	for _, g := range in.globals {
		g.v = nil
	}
	in.newest, in.random = nil, rand.PCG{}
}

// Random returns the source of the user's random choices. It starts the same in every session.
func (in *Interpreter) Random() *rand.PCG { return &in.random }

// An Output takes what a thread prints and shows.
type Output interface {
	Print(text string)
	Warn(line string)
	Show(t *Thread, v Value)
}

// A Thread is one run of a cell.
//
// Go cannot stop a goroutine that is inside a huge product. So work that does not look at the context
// runs under [Thread.Detach], where it touches only immutable values, and [Thread.Abandon] can give up
// on the thread at that point: its goroutine ends as soon as it comes back.
type Thread struct {
	*Interpreter
	Out Output

	ctx      context.Context
	stopped  atomic.Bool
	state    atomic.Int32
	stack    []*frame
	spare    []*frame
	depth    int
	handling *Exception // what a bare raise raises
	ascii    string     // see characters
	printing []Value    // the containers whose text is being made

	derivation derivation
}

const (
	attached = iota
	detached
	abandoned
)

// NewThread returns a thread that stops when ctx is cancelled. The caller should cancel it in the end.
func (in *Interpreter) NewThread(ctx context.Context, out Output) *Thread {
	t := &Thread{Interpreter: in, Out: out, ctx: ctx}
	t.stopped.Store(ctx.Err() != nil)
	context.AfterFunc(ctx, func() { t.stopped.Store(true) })
	return t
}

// Context returns the context of the thread.
func (t *Thread) Context() context.Context { return t.ctx }

// Poll raises an exception if the thread has been told to stop.
func (t *Thread) Poll() {
	if t.stopped.Load() {
		t.stop()
	}
}

func (t *Thread) stop() { panic(Stopped(t.ctx)) }

// Detach runs f, which may take long, and must not use the thread or any list, dict, set or function.
func (t *Thread) Detach(f func()) {
	t.Poll()
	t.state.Store(detached)
	defer t.attach()
	f()
}

func (t *Thread) attach() {
	if !t.state.CompareAndSwap(detached, attached) {
		runtime.Goexit()
	}
}

// Abandon, called from another goroutine, gives up on a cancelled thread and returns the exception
// that ends it. The thread never again touches the interpreter or the output. If the thread is not
// detached just now, Abandon does nothing and returns nil.
func (t *Thread) Abandon() *Exception {
	if !t.state.CompareAndSwap(detached, abandoned) {
		return nil
	}
	e := Stopped(t.ctx)
	e.Trace = t.trace()
	return e
}

// descend guards a recursion; the caller takes levels off t.depth when it returns.
func (t *Thread) descend(levels int) {
	if t.depth += levels; t.depth > MaxDepth || t.stopped.Load() {
		t.Poll()
		Raise(RecursionError, "maximum recursion depth exceeded: the limit is %d levels", MaxDepth)
	}
}

// Reserve raises a MemoryError unless there may be count items of the given size in bytes.
func (t *Thread) Reserve(count, size int) {
	if count > MaxItems {
		Raise(MemoryError, "the result would have more than %d items, which is the limit", MaxItems)
	}
	if int64(count)*int64(size) > t.MemoryLimit {
		Raise(MemoryError, "the result would pass the memory limit of %d MB", t.MemoryLimit>>20)
	}
}

// ValueSize is the size in bytes of an item of a list, for [Thread.Reserve].
const ValueSize = 16

// Run parses and runs source at the top level. It returns the value of the last statement if that is
// an expression with no semicolon after it, and otherwise None.
func (t *Thread) Run(name, source string) Value {
	var file *syntax.File
	t.Detach(func() { file = Must(syntax.Parse(name, source)) })
	fr := &frame{t: t, code: t.compile(file), result: None}
	t.push(fr)
	fr.code.body(fr)
	t.pop(fr)
	if file.Quiet {
		return None
	}
	return fr.result
}

// Nest guards a Go function that recurses into a value: defer t.Nest()().
func (t *Thread) Nest() (leave func()) {
	t.descend(1)
	return func() { t.depth-- }
}
