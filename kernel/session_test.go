package kernel

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// A printedText is an Output that keeps the text, and may act when something is printed.
type printedText struct {
	strings.Builder
	then func()
}

func (p *printedText) Display(b Bundle)          { p.WriteString(b["text/plain"] + "\n") }
func (p *printedText) Progress(algebra.Progress) {}

func (p *printedText) Stream(_, text string) {
	if p.WriteString(text); p.then != nil {
		p.then()
	}
}

func mustGive(t *testing.T, s *Session, code, want string) {
	t.Helper()
	result, err := s.Execute(t.Context(), code, &printedText{})
	if err != nil || result["text/plain"] != want {
		t.Fatalf("%q gave %q and the error %v, instead of %q", code, result["text/plain"], err, want)
	}
}

func mustRaise(t *testing.T, err error, name string) *Error {
	t.Helper()
	e, ok := errors.AsType[*Error](err)
	if !ok || e.Name != name {
		t.Fatalf("the error is %v, instead of a %s", err, name)
	}
	return e
}

func TestTracebackShowsCallsAndMarks(t *testing.T) {
	s := NewSession()
	mustGive(t, s, "def é(n):\n\treturn [1 + 1/k for k in range(n)]", "")
	_, err := s.Execute(t.Context(), "a = 1\r\nprint('é', é(2))", nil)
	want := []string{
		"Cell 2, line 2",
		"    print('é', é(2))",
		"               ^^^^",
		"Cell 1, line 2, in é",
		"    return [1 + 1/k for k in range(n)]",
		"                ^^^",
		"ZeroDivisionError: division by zero",
	}
	if got := mustRaise(t, err, "ZeroDivisionError").Traceback; !slices.Equal(got, want) {
		t.Errorf("the traceback is\n%s", strings.Join(got, "\n"))
	}
	for code, name := range map[string]string{
		"def f(): f()\nf()":                         "RecursionError",
		"def f(): g()\ndef g(): f()\nf()":           "RecursionError",
		strings.Repeat("(", 100_000):                "SyntaxError",
		strings.Repeat("1 + ", 100_000) + "unknown": "NameError",
	} {
		_, err := s.Execute(t.Context(), code, nil)
		if text := strings.Join(mustRaise(t, err, name).Traceback, "\n"); len(text) > 2000 {
			t.Errorf("the traceback of a %s has %d bytes", name, len(text))
		}
	}
}

func TestScriptShowsOnlyWhatItIsAskedTo(t *testing.T) {
	var out printedText
	err := NewSession().RunScript(t.Context(), "a.bz", "\ufeff1\nprint(2)\nshow(3/4)\n5", &out)
	if err != nil || out.String() != "2\n3/4\n" {
		t.Errorf("the script gave %q and the error %v", out.String(), err)
	}
}

func TestTimeKeepsTheResult(t *testing.T) {
	for _, code := range []string{"%time 6*7", "%%time\na = 6\na*7"} {
		var out printedText
		result, err := NewSession().Execute(t.Context(), code, &out)
		if err != nil || result["text/plain"] != "42" || !strings.Contains(out.String(), "Wall time: ") {
			t.Errorf("%q gave %v, %q and the error %v", code, result, out.String(), err)
		}
	}
}

func TestInterruptLeavesTheVariables(t *testing.T) {
	for _, code := range []string{
		"while True: pass",
		"while True:\n try:\n  while True: pass\n except: pass",
		"while True:\n try:\n  while True: pass\n finally: continue",
		"sum(1 for i in range(10^15))",
		"all(range(1, 10^30))",
		"def g():\n while True: yield 1\nsum(g())",
		"def f(n): return n and f(n - 1) + f(n - 1)\nf(99)",
		"a = b = ()\nfor i in range(99): a, b = (a, a), (b, b)\na == b",
	} {
		s := NewSession()
		ctx, cancel := context.WithCancel(t.Context())
		_, err := s.Execute(ctx, "kept = 7; print()\n"+code, &printedText{then: func() { time.AfterFunc(time.Millisecond, cancel) }})
		_ = mustRaise(t, err, "KeyboardInterrupt")
		mustGive(t, s, "kept", "7")
	}
}

// A goCallable lets a test put a Go function in a variable.
type goCallable func(*eval.Thread)

func (goCallable) Name() string { return "f" }

func (f goCallable) Call(t *eval.Thread, _ []eval.Value, _ []eval.Keyword) eval.Value {
	f(t)
	return eval.None
}

func TestAbandonedCellTouchesNothing(t *testing.T) {
	s := NewSession()
	ctx, cancel := context.WithCancel(t.Context())
	release, ended := make(chan struct{}), make(chan struct{})
	s.interpreter.SetGlobal("stuck", goCallable(func(t *eval.Thread) {
		defer close(ended)
		t.Detach(func() { cancel(); <-release })
	}))
	var out printedText
	code := "def g():\n try: yield stuck()\n finally: L.append(2); print('late')\nL = [1]; it = g(); L = list(it)"
	_, err := s.Execute(ctx, code, &out)
	_ = mustRaise(t, err, "KeyboardInterrupt")
	close(release)
	mustGive(t, s, "L, list(it)", "([1], [])")
	<-ended
	mustGive(t, s, "L", "[1]")
	if out.Len() > 0 {
		t.Errorf("the cell went on to print %q", out.String())
	}
}

func TestGoPanicIsACleanError(t *testing.T) {
	s := NewSession()
	var none []int
	s.interpreter.SetGlobal("f", goCallable(func(t *eval.Thread) { t.Detach(func() { none[0]++ }) }))
	_, err := s.Execute(t.Context(), "f()", nil)
	if text := strings.Join(mustRaise(t, err, "SystemError").Traceback, "\n"); strings.Contains(text, ".go") {
		t.Errorf("the traceback is\n%s", text)
	}
	mustGive(t, s, "1", "1")
}

func TestGeneratorsOutliveTheirCell(t *testing.T) {
	s := NewSession()
	mustGive(t, s, "def g():\n try:\n  yield 1\n  1/0\n except ArithmeticError: yield 2\na = g(); b = (k for k in a); next(b)", "1")
	mustGive(t, s, "for i in range(100): next(g())", "")
	runtime.GC()
	mustGive(t, s, "list(b)", "[2]")
}

func TestMemoryLimit(t *testing.T) {
	t.Setenv("BEZOUT_MEMORY", "64M")
	s := NewSession()
	_, err := s.Execute(t.Context(), "kept = 7; L = []\nfor i in range(2000): L.append([i] * 10^4 * 5)", nil)
	_ = mustRaise(t, err, "MemoryError")
	mustGive(t, s, "del L; kept", "7")
	_, err = s.Execute(t.Context(), "[0] * 10^7", nil)
	_ = mustRaise(t, err, "MemoryError")
	mustGive(t, s, "for i in range(300): L = [i] * 10^4 * 5", "") // garbage does not count
}

// atCursor splits code at the mark |, and returns it with the cursor in code points.
func atCursor(code string) (string, int) {
	before, after, _ := strings.Cut(code, "|")
	return before + after, len([]rune(before))
}

func TestCompleteAtCursor(t *testing.T) {
	s := NewSession()
	mustGive(t, s, "αβγ = [{}]; calls = []\ndef function(first, second=1): calls.append(1)", "")
	for code, want := range map[string]string{
		"'𝔽' + 2α| + 1":        "αβγ",
		"enumera|":             "enumerate",
		"whil|":                "while",
		"αβγ.appe|":            "append",
		"αβγ[0].setd|":         "setdefault",
		"'a'.zf|":              "zfill",
		"'a'.upper().zf|":      "zfill",
		"αβγ.sort(f(1), ke|)":  "key=",
		"function(1, secon|":   "second=",
		"function(1).appe|":    "",
		"print('enumera|')":    "",
		"1 # enumera|":         "",
		"undefined_name.appe|": "",
	} {
		text, cursor := atCursor(code)
		c := s.Complete(text, cursor)
		if want == "" && len(c.Matches) == 0 {
			continue
		}
		if len(c.Matches) == 0 || c.Matches[0].Text != want || c.End != cursor || c.Start == c.End ||
			!strings.HasPrefix(want, string([]rune(text)[c.Start:c.End])) {
			t.Errorf("%q completes to %v", code, c)
		}
	}
	mustGive(t, s, "calls", "[]")
}

func TestInspectAtCursor(t *testing.T) {
	s := NewSession()
	mustGive(t, s, "d = {}\ndef f(n):\n    'Doubles.'", "")
	for code, want := range map[string]string{
		"sor|ted([])":     "sorted(items",
		"sorted([1], |":   "sorted(items",
		"d.pop(|)":        "d.pop(key",
		"unknown.append|": "L.append(item)",
		"f|":              "Doubles.",
		"d|":              "setdefault",
		"unknown|":        "",
		"|":               "",
	} {
		help, found := s.Inspect(atCursor(code))
		if found != (want != "") || !strings.Contains(help["text/plain"], want) {
			t.Errorf("the help at %q is %q", code, help["text/plain"])
		}
	}
}

func TestIsCompleteAndIndent(t *testing.T) {
	for code, want := range map[string]string{
		"": "complete", "1 + 1": "complete", "len?": "complete", "for i in L: f(i)": "complete",
		"if a:\n    b\n": "complete", "if a:\n    b\n    ": "complete",
		"if a:": "incomplete    ", "if a:\n  b": "incomplete  ", "if a:\n  for b in c:": "incomplete      ",
		"[1,": "incomplete", "'''a": "incomplete", "1 + \\": "incomplete", "@f": "incomplete", "%%time": "incomplete",
		"try:\n  a": "incomplete  ", "1 +": "invalid", "'a": "invalid", "a)": "invalid", "import a": "invalid",
	} {
		if status, indent := IsComplete(code); status+indent != want {
			t.Errorf("%q is %q", code, status+indent)
		}
	}
}

func FuzzExecute(f *testing.F) {
	for _, seed := range []string{
		"R.<x,y> = QQ[]\n2xy^2(x + 1)(y)²/R.0",
		"def f(a, *b, c=[1,3..9], **d):\n\tglobal e\n\tfor i, *j in b:\n\t\tyield from j\n\telse: return\nlist(f(1, 'ab'))",
		"try: assert 1 < 2 in {1: [2]}, f'{3!r:>{4}} {5=}'\nexcept (A, B) as e: raise\nfinally: del a[1:2:3], b",
		"sage: [(y := k) for k in range(3) if not k]\n....: \n1",
		"%%time\nL = [1.5e3, 0x1f, “a”]; L[0] //= -~2 ^^ 3; L.sort?",
		"@cached_function\ndef f(n: int): return (lambda: n)() if n else {*'%5.2f' % 1, **{}}\nf(1)",
		"'{0[0]:^5,d}'.format([7]).split()[::-1] * 2",
	} {
		f.Add(seed, 5)
	}
	f.Fuzz(func(t *testing.T, code string, cursor int) {
		t.Setenv("BEZOUT_MEMORY", "200M")
		t.Chdir(t.TempDir())
		s := NewSession()
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		_, err := s.Execute(ctx, code, nil)
		if err != nil && strings.Contains(err.Error(), "internal error") {
			t.Error(err)
		}
		IsComplete(code)
		s.Complete(code, cursor)
		s.Inspect(code, cursor)
	})
}
