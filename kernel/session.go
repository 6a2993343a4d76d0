package kernel

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/kernel/internal/command"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A Bundle is one result in several forms. It maps a MIME type to content; image/png is in base64.
type Bundle map[string]string

// An Output takes what a cell gives while it runs. Its methods are called one at a time, and never after
// the cell has ended.
type Output interface {
	// Stream takes printed text; the name is "stdout" or "stderr".
	Stream(name, text string)
	// Display takes a value that was shown.
	Display(Bundle)
	// Progress says how far a long computation has come. It may be called very often.
	Progress(algebra.Progress)
}

// An Error is what a cell raised.
type Error struct {
	Name      string // as in Python, such as "ValueError"
	Message   string
	Traceback []string // lines that show where; the last is "Name: Message"
}

func (e *Error) Error() string { return e.Traceback[len(e.Traceback)-1] }

// A Session runs code and keeps its variables. Its methods may be called from any goroutine, and wait
// for one another.
type Session struct {
	mutex       sync.Mutex
	interpreter *eval.Interpreter
	cells       int
}

// NewSession returns a session with no variables. A cell gets a MemoryError if it takes the process past
// half of the memory of the machine or container, or past the size in the variable BEZOUT_MEMORY.
func NewSession() *Session {
	s := &Session{interpreter: eval.New(command.Library())}
	s.interpreter.MemoryLimit = memoryLimit()
	return s
}

// Execute runs a cell. It returns the value of the last expression, or nil; an error is an [*Error].
// If ctx is cancelled it soon returns a KeyboardInterrupt, and every variable has a whole value.
func (s *Session) Execute(ctx context.Context, code string, out Output) (Bundle, error) {
	var result Bundle
	err := s.run(ctx, &gate{out: out}, func(t *eval.Thread) {
		s.cells++
		if v := t.Run(fmt.Sprint("Cell ", s.cells), code); v != eval.None {
			t.SetGlobal("_", v)
			result = command.Bundle(t, t.Shown(v))
		}
	})
	if err != nil {
		return nil, err
	}
	return result, nil
}

// RunScript runs the code of the named file. Only print and show give output, and that is plain text.
func (s *Session) RunScript(ctx context.Context, name, code string, out Output) error {
	return s.run(ctx, &gate{out: out, textOnly: true}, func(t *eval.Thread) { t.Run(name, code) })
}

// patience is how long a cancelled thread has to stop by itself, and so to say where it was.
const patience = 100 * time.Millisecond

// run calls f on a goroutine of its own, so that it can be abandoned.
func (s *Session) run(ctx context.Context, g *gate, f func(*eval.Thread)) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	defer g.close()
	ctx, cancel := context.WithCancelCause(algebra.WithProgress(ctx, g.progress))
	defer cancel(nil)
	watchMemory(ctx, cancel, s.interpreter.MemoryLimit)

	t := s.interpreter.NewThread(ctx, g)
	done := make(chan *eval.Exception, 1)
	go func() { done <- t.Catch(func() { f(t) }) }()
	e := await(t, done)
	if e == nil {
		return nil
	}
	if errors.Is(context.Cause(ctx), eval.ErrMemory) {
		debug.FreeOSMemory() // before the next cell is measured
	}
	return &Error{e.Type.Name(), e.Message, e.Traceback()}
}

func await(t *eval.Thread, done <-chan *eval.Exception) *eval.Exception {
	select {
	case e := <-done:
		return e
	case <-t.Context().Done():
	}
	for wait := patience; ; wait = time.Millisecond {
		select {
		case e := <-done:
			return e
		case <-time.After(wait):
			if e := t.Abandon(); e != nil {
				return e
			}
		}
	}
}

// A gate passes output on until it is closed. Progress can come from any goroutine, at any time.
type gate struct {
	mutex    sync.Mutex
	out      Output
	textOnly bool
}

func (g *gate) pass(f func()) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.out != nil {
		f()
	}
}

func (g *gate) close()                      { g.pass(func() { g.out = nil }) }
func (g *gate) progress(p algebra.Progress) { g.pass(func() { g.out.Progress(p) }) }
func (g *gate) Print(text string)           { g.pass(func() { g.out.Stream("stdout", text) }) }
func (g *gate) Warn(text string)            { g.pass(func() { g.out.Stream("stderr", text+"\n") }) }

func (g *gate) Show(t *eval.Thread, v eval.Value) {
	var b Bundle
	if g.textOnly {
		b = Bundle{"text/plain": command.ShownText(t, v)}
	} else {
		b = command.Bundle(t, v)
	}
	g.pass(func() { g.out.Display(b) })
}

// IsComplete says whether a prompt should run code: the status is "complete", "incomplete" or "invalid".
// For incomplete code, indent is what the next line should start with.
func IsComplete(code string) (status, indent string) {
	more, indent, err := syntax.NeedsMore(code)
	switch {
	case more:
		return "incomplete", indent
	case err != nil:
		return "invalid", ""
	}
	return "complete", ""
}
