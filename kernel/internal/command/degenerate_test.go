package command

import (
	"context"
	"flag"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

var tries = flag.Int("tries", 15, "call every command with so many odd argument lists")

// oddValues makes fresh ones each time, since a command may change them.
const oddValues = `[None, True, 0, 1, -1, 2, -7, 1/2, 2^63 - 1, -2^63, 10^30, oo, '', 'x', '{', '%', 'é x', [], (), {}, set(),
	[0], [1, 2, 3], [[]], [[1, 2], [3]], (None, 'a'), {1: 2}, {1}, range(3), iter([1]), len, list, lambda *a: 0,
	QQ, ZZ, GF(2), GF(2)(0), QQ['x'], QQ['x'](0), QQ['x'].0, QQ['x,y'](1), QQ['x,y'].1, GF(2)['x,y'].0^2, [QQ['x,y'](0)]]`

type silence struct{}

func (silence) Print(string)                 {}
func (silence) Warn(string)                  {}
func (silence) Show(t *eval.Thread, v Value) { Bundle(t, v) }

// TestOddArguments calls commands with wrong and degenerate arguments, mixed with the values of their
// own examples. Any error of the language will do; a Go panic, or a call that cannot be stopped, will not.
func TestOddArguments(t *testing.T) {
	for i, f := range table.functions {
		t.Run(f.topic.Name+"/"+f.Name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			in := eval.New(table)
			in.MemoryLimit = 1 << 30
			thread := in.NewThread(t.Context(), silence{})
			var own []Value
			_ = thread.Catch(func() { own = append(own, thread.Run("example", f.example())) }) // it may show an error
			for _, name := range in.GlobalNames() {
				own = append(own, in.Global(name))
			}
			random := rand.New(rand.NewPCG(uint64(i), 0))
			for range *tries {
				pool := slices.Concat(thread.Items(eval.New(table).NewThread(t.Context(), nil).Run("values", oddValues)), own, own, own)
				if !callOddly(t, in, f, oddArguments(thread, f, pool, random)) {
					return
				}
			}
		})
	}
}

// oddArguments prefers values that pass for the types of the parameters, so that the Go function is reached.
func oddArguments(t *eval.Thread, f *function, pool []Value, random *rand.Rand) (args []Value) {
	for i, p := range f.prepared().params {
		if p.Kind > syntax.Rest || f.defaults[i] != nil && random.IntN(3) == 0 {
			break
		}
		v := pool[random.IntN(len(pool))]
		for n := 0; n < 20 && p.Kind != syntax.Rest && !passes(t, v, f.in[i]); n++ {
			v = pool[random.IntN(len(pool))]
		}
		if args = append(args, v); p.Kind == syntax.Rest && random.IntN(2) == 0 {
			args = append(args, pool[random.IntN(len(pool))])
		}
	}
	return args
}

func passes(t *eval.Thread, v Value, want reflect.Type) (ok bool) {
	_ = t.Catch(func() { ok = mayConvert(t, v, want, true) }) // a conversion may raise an error
	return ok
}

// callOddly reports whether the call ended as it should.
func callOddly(t *testing.T, in *eval.Interpreter, f *function, args []Value) bool {
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	thread := in.NewThread(ctx, silence{})
	var texts []string
	for _, arg := range args {
		texts = append(texts, in.NewThread(t.Context(), nil).Brief(arg))
	}
	done := make(chan *eval.Exception, 1)
	go func() {
		done <- thread.Catch(func() { Bundle(thread, (&builtin{name: f.Name, overloads: []*function{f}}).Call(thread, args, nil)) })
	}()
	select {
	case e := <-done:
		if e == nil || e.Type != eval.SystemError {
			return true
		}
		t.Errorf("%s(%s): %v", f.Name, strings.Join(texts, ", "), e)
	case <-time.After(10 * time.Second):
		t.Errorf("%s(%s) does not stop when it is told to", f.Name, strings.Join(texts, ", "))
	}
	return false
}
