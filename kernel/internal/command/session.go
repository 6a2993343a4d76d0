package command

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/internal/archive"
	"github.com/bezout-cas/bezout/internal/atomicfile"
	"github.com/bezout-cas/bezout/internal/textfile"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/saved"
)

// storedCommand is a command by its name, which may be that of a method alone.
type storedCommand struct {
	name   string
	method bool
}

// registerStored waits until every topic has declared its classes.
var registerStored = sync.OnceFunc(func() {
	archive.RegisterLike(algebraic.AA, &builtin{}, unbound{})
	for _, c := range table.classes {
		if c.of.Kind() != reflect.Interface {
			archive.Register(c.of)
		}
	}
})

func init() {
	archive.Replace(
		func(_ context.Context, b **builtin) storedCommand {
			return storedCommand{(*b).name, table.globals[(*b).name] != *b}
		},
		func(_ context.Context, b **builtin, s storedCommand) {
			if *b = table.globals[s.name]; s.method {
				*b = table.methods[s.name]
			}
			if *b == nil {
				eval.Raise(eval.NameError, "the command %s is unknown", s.name)
			}
		})
	register(Topic{Name: "notebook", Title: "The notebook", Commands: []Command{{
		Name: "save_session", Params: "path='session.bzs', variables=None", FunctionOnly: true,
		Help: "Writes all variables, or those with the given names, to a file, with the functions and the finished computations " +
			"in them. A generator cannot be saved, and gets a warning. An old file is replaced only once the new one is whole.",
		Example: ">>> a = 1/3; save_session('third.bzs')\n>>> reset(); load_session('third.bzs'); a\n1/3", Func: saveSession,
	}, {
		Name: "load_session", Params: "path='session.bzs'", FunctionOnly: true,
		Help:    "Sets the variables that a file of `save_session` holds, and leaves the others. It runs no code, and changes nothing if it fails.",
		Example: ">>> load_session('missing.bzs')\nFileNotFoundError: missing.bzs cannot be read: no such file or directory", Func: loadSession,
	}, {
		Name: "read_session", Params: "path", FunctionOnly: true,
		Help:    "The variables in a file of `save_session`, as a dict. It sets none of them.",
		Example: ">>> a, b = 2, 3; save_session('part.bzs', ['a'])\n>>> read_session('part.bzs')\n{'a': 2}",
		Func: func(t *eval.Thread, path string) *eval.Dict {
			var variables eval.Dict
			for _, v := range readSession(t, path).Variables {
				variables.Set(t, v.Name, v.Value)
			}
			return &variables
		},
	}, {
		Name: "reset", Params: "variables=None", FunctionOnly: true,
		Help: "Removes all variables, or those with the given names.", Example: ">>> a = b = 1; reset('a'); who()\n['b']",
		Func: func(t *eval.Thread, names Value) {
			if names == eval.None {
				t.Reset()
				return
			}
			for _, name := range chosenNames(t, names) {
				t.SetGlobal(name, nil)
			}
		},
	}, {
		Name: "who", Aliases: []string{"show_identifiers"}, FunctionOnly: true,
		Help: "The names of the variables, sorted.", Example: ">>> R = QQ[x, y]; who()\n['R', 'x', 'y']",
		Func: func(t *eval.Thread) []string {
			return slices.DeleteFunc(t.GlobalNames(), func(name string) bool { return strings.Trim(name, "_") == "" })
		},
	}, {
		Name: "load", Params: "path", FunctionOnly: true,
		Help:    "Runs a script at the top level, so that notebooks can share its definitions.",
		Example: ">>> load('missing.bz')\nFileNotFoundError: missing.bz cannot be read: no such file or directory", Func: loadScript,
	}}})
}

// chosenNames reads a list of names, or one string of them.
func chosenNames(t *eval.Thread, names Value) []string {
	if text, ok := names.(string); ok {
		return strings.Fields(strings.ReplaceAll(text, ",", " "))
	}
	return mustBe[[]string](t, nil, names)
}

// fileError is the exception for a file that cannot be read or written.
func fileError(path, verb string, err error) *eval.Exception {
	kind := eval.OSError
	if errors.Is(err, fs.ErrNotExist) {
		kind, err = eval.FileNotFoundError, errors.New("no such file or directory")
	} else if errors.Is(err, fs.ErrPermission) {
		kind = eval.PermissionError
	}
	if inner := (*fs.PathError)(nil); errors.As(err, &inner) {
		err = inner.Err
	}
	return eval.Errorf(kind, "%s cannot be %s: %v", path, verb, err)
}

func saveSession(t *eval.Thread, path string, chosen Value) {
	registerStored()
	var s saved.Session
	names := t.GlobalNames()
	if chosen != eval.None {
		names = chosenNames(t, chosen)
	} else {
		s.Random = eval.Must(t.Random().MarshalBinary())
		for _, v := range t.RingVariables() {
			s.RingVariables = append(s.RingVariables, saved.Variable(v))
		}
	}
	for _, name := range names {
		if t.Global(name) == nil {
			eval.Raise(eval.NameError, "name '%s' is not defined%s", name, eval.Suggest(name, t.GlobalNames()))
		}
		s.Variables = append(s.Variables, saved.Variable{Name: name, Value: t.Global(name)})
	}
	if err := atomicfile.Probe(path); err != nil {
		panic(fileError(path, "written", err))
	}
	file, omitted := eval.Must2(saved.Encode(t.ArchiveContext(), s))
	if err := atomicfile.Write(path, file, 0o666); err != nil {
		panic(fileError(path, "written", err))
	}
	for _, line := range omitted {
		t.Out.Warn(line)
	}
}

// mustFit refuses a file that is endless, or too large to read.
func mustFit(t *eval.Thread, path string) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("it is not a regular file")
	}
	if err != nil {
		panic(fileError(path, "read", err))
	}
	t.Reserve(int(info.Size()>>10), 1<<10)
}

func readSession(t *eval.Thread, path string) (s saved.Session) {
	registerStored()
	mustFit(t, path)
	data, err := os.ReadFile(path)
	if err != nil {
		panic(fileError(path, "read", err))
	}
	limit := int64(math.MaxInt64)
	if t.MemoryLimit > 0 {
		limit = t.MemoryLimit / 2
	}
	if t.Detach(func() { data, err = saved.Unpack(data, limit) }); err == nil {
		s, err = saved.Decode(t.ArchiveContext(), data)
	}
	if t.Poll(); err != nil {
		eval.Raise(eval.ValueError, "%s cannot be loaded: %v", path, err)
	}
	return s
}

func loadSession(t *eval.Thread, path string) {
	s := readSession(t, path)
	for _, v := range s.Variables {
		t.SetGlobal(v.Name, v.Value)
	}
	var newest []eval.Keyword
	for _, v := range s.RingVariables {
		newest = append(newest, eval.Keyword(v))
	}
	if newest != nil {
		t.SetRingVariables(newest)
	}
	if random := (rand.PCG{}); random.UnmarshalBinary(s.Random) == nil {
		*t.Random() = random
	}
}

func loadScript(t *eval.Thread, path string) {
	defer t.Nest()()
	mustFit(t, path)
	if strings.HasSuffix(path, ".bzs") || strings.HasSuffix(path, ".ipynb") {
		eval.Raise(eval.ValueError, "load() runs a script; load_session() opens a saved session, and `bezout run` a notebook")
	}
	source, warning, err := textfile.Read(path)
	if inner := (*fs.PathError)(nil); errors.As(err, &inner) {
		panic(fileError(path, "read", err))
	} else if err != nil {
		panic(err)
	}
	if warning != "" {
		t.Out.Warn(warning)
	}
	t.Run(path, source)
}
