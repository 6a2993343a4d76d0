package command_test

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/internal/archive"
	"github.com/bezout-cas/bezout/kernel"
	"github.com/bezout-cas/bezout/kernel/internal/command"
	"github.com/bezout-cas/bezout/kernel/internal/saved"
)

// shown returns all that a cell prints, shows and raises, as text.
func shown(session *kernel.Session, code string) string {
	var out recorder
	result, err := session.Execute(context.Background(), code, &out)
	return fmt.Sprint(out.String(), result["text/plain"], err)
}

// Each example goes on in a new session after each cell, and must not notice. Its results pass through the file too.
func TestExamplesSurviveSaving(t *testing.T) {
	for name, example := range command.AllExamples() {
		if strings.HasPrefix(name, "notebook/") && !strings.HasPrefix(name, "notebook/explain") && name != "notebook/table" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			plain, moved := kernel.NewSession(), kernel.NewSession()
			for _, c := range parseTranscript(example) {
				for _, code := range []string{c.code, "_"} {
					if got, want := shown(moved, code), shown(plain, code); got != want {
						t.Fatalf("after %s, %s gives\n%s\ninstead of\n%s", c.code, code, got, want)
					}
					if said := shown(moved, "save_session()"); strings.Contains(said, "read only once") {
						return
					} else if said != "<nil>" {
						t.Fatalf("saving after %s: %s", c.code, said)
					}
					if moved = kernel.NewSession(); shown(moved, "load_session()") != "<nil>" {
						t.Fatalf("loading after %s: %s", c.code, shown(moved, "load_session()"))
					}
				}
			}
		})
	}
}

// The names of the stored types and fields are part of the format. A line may be added, if the zero value
// of its field suits old files. To remove or change one, raise the version and migrate in package saved.
func TestSchemaOfSavedSessions(t *testing.T) {
	const path = "testdata/saved/schema-1"
	command.RegisterStored()
	schema := archive.Schema()
	pinned, _ := os.ReadFile(path)
	for line := range strings.Lines(string(pinned)) {
		if line = strings.TrimSpace(line); !slices.Contains(schema, line) {
			t.Fatalf("files of version 1 hold %q, which is gone", line)
		}
	}
	text := strings.Join(schema, "\n") + "\n"
	for _, unstorable := range []string{"func(", "sync.", "atomic.", "context.", "chan "} {
		if strings.Contains(text, unstorable) {
			t.Errorf("a stored type has a field of type %s; tag it or replace the type", unstorable)
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if text != string(pinned) {
		t.Error("there are new stored fields; pin them with -update")
	}
}

// The file holds, for each type of value, the cells that made one and the value itself. It is never written again.
func TestVersion1Opens(t *testing.T) {
	path, _ := filepath.Abs("testdata/saved/version-1.bzs")
	if _, err := os.Stat(path); err != nil && *update {
		writeEveryKind(t, path)
	}
	session := kernel.NewSession()
	if said := shown(session, fmt.Sprintf("load_session(%q); len(kinds) > 80", path)); said != "True<nil>" {
		t.Fatal(said)
	}
	for i := 0; shown(session, fmt.Sprintf("%d < len(kinds)", i)) == "True<nil>"; i++ {
		source := strings.TrimSuffix(shown(session, fmt.Sprintf("print(kinds[%d][0])", i)), "<nil>")
		again := kernel.NewSession()
		shown(again, source)
		if got, want := shown(session, fmt.Sprintf("[kinds[%d][1], show(kinds[%[1]d][1])]", i)), shown(again, "[value, show(value)]"); got != want {
			t.Errorf("%s\nwas saved as\n%s\nand is now\n%s", source, got, want)
		}
	}
}

// sourceOfEachType returns, for each type of value in the examples, the shortest script that names one "value".
func sourceOfEachType(t *testing.T) map[string]string {
	sources, examples := map[string]string{}, command.AllExamples()
	for _, name := range slices.Sorted(maps.Keys(examples)) {
		earlier := ""
		for _, c := range parseTranscript(examples[name]) {
			if strings.HasPrefix(name, "random/") || strings.Contains(c.code, "random") || strings.Contains(c.code, "time") || strings.Contains(c.code, "session") {
				break
			}
			target, _, _ := strings.Cut(c.code, " = ")
			for _, last := range []string{"value = " + c.code, "value = list(" + c.code + ")[0]", c.code + "\nvalue = " + target} {
				kind := command.TypeOfValue(t.Context(), earlier+last)
				if old, ok := sources[kind]; kind != "" && kind != "*eval.Iterator" && (!ok || len(earlier+last) < len(old)) {
					sources[kind] = earlier + last
				}
			}
			earlier += c.code + "\n"
		}
	}
	for i, source := range otherKinds {
		sources[fmt.Sprint("other ", i)] = source
	}
	return sources
}

// otherKinds makes the values that no example returns.
var otherKinds = []string{
	"def adder(n):\n    return lambda a, b=2: a + b + n\nvalue = adder(1)", "value = [len, str.lower, 'a'.upper, int, type(None), KeyError, KeyError('a')]",
	"value = [range(1, 9, 2), slice(1, 2), -Infinity, frozenset([1]), 2^5000, sage, Primes(), AA, RR, CC, sqrt(AA(2)) + sqrt(AA(3))]",
	"E = EllipticCurve([-25, 0]); E.rank(); value = [E, two_descent(E)]", "value = GF(2^89 - 1)['x'].gen()^2 + 1",
	"R = QQ[x, y]; I = ideal(x^2, x*y); I.primary_decomposition(); value = [I, I.primary_decomposition(), betti(I), R.quotient(I).ideal(x)]",
	"R = QQ[x, y]; C = Curve(y^2 - x^3); value = [resolution_graph(C), newton_polygon(C, (0, 0)), flexes(C), ramification(C, x), singularities(C)]",
	"R = QQ[x, y]; value = [ideal(x^2 - 2, y).variety(QQbar), singularities(VectorField(x, 2*y)), VectorSpace(QQ, 2), singularities(VectorField(x, y))[0]]",
	"K = QuadraticField(2, 'a'); value = [K.automorphisms(), K.extension(K['x'].gen()^2 - 3, 'b').gen()]",
}

func writeEveryKind(t *testing.T, path string) {
	t.Chdir(t.TempDir())
	sources := sourceOfEachType(t)
	session := kernel.NewSession()
	shown(session, "kinds = []")
	for _, kind := range slices.Sorted(maps.Keys(sources)) {
		code := fmt.Sprintf("%s\nkinds.append((r'''%[1]s''', value))\nreset([name for name in who() if name != 'kinds'])", sources[kind])
		if said := shown(session, code); !strings.HasSuffix(said, "<nil>") {
			t.Fatal(code, said)
		}
	}
	if said := shown(session, fmt.Sprintf("save_session(%q, 'kinds')", path)); said != "<nil>" {
		t.Fatal(said)
	}
	file, _ := os.ReadFile(path)
	text, _ := saved.Unpack(file, 1<<30)
	for _, class := range command.ClassTypes() {
		if !strings.Contains(string(text), `["`+class+`",`) {
			t.Log("no value is a", class)
		}
	}
}

func TestDamagedSessionChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	session := kernel.NewSession()
	shown(session, "a = 1; save_session('good'); a = 2")
	good, err := os.ReadFile("good")
	if err != nil {
		t.Fatal(err)
	}
	flipped := slices.Clone(good)
	flipped[len(good)-9] ^= 1
	unknown, _ := saved.Pack([]byte(`{"variables": [{"name": "a", "value": ["integer.Int", "7"]}, {"name": "b", "value": ["no.Such", 1]}]}`))
	for cause, file := range map[string][]byte{
		"is empty": nil, "cut off in": good[:20], "cut off:": good[:len(good)-5], "checksum": flipped, "not written by": []byte("a = 3\n"),
		"has format 2": []byte(strings.Replace(string(good), " 1 ", " 2 ", 1)), "no.Such is unknown": unknown,
	} {
		if err := os.WriteFile("bad", file, 0o644); err != nil {
			t.Fatal(err)
		}
		if said := shown(session, "load_session('bad')"); !strings.Contains(said, cause) || shown(session, "a") != "2<nil>" {
			t.Errorf("for %q it says %s", cause, said)
		}
	}
}

// FuzzLoadSession changes the content under a valid checksum.
func FuzzLoadSession(f *testing.F) {
	path := filepath.Join(f.TempDir(), "session")
	for _, code := range []string{
		"R = GF(9, 'a')['x, y']; J = ideal(R.gens()); J.radical()", "def f(n, d={1: {2}}): return lambda: n\ng = f(1/2)",
		"P = EllipticCurve([0, 1])(2, 3); z = sqrt(2) + pi + 0.5", "t = table([[1, len, ValueError('a')]])",
	} {
		shown(kernel.NewSession(), fmt.Sprintf("%s\nsave_session(%q)", code, path))
		file, _ := os.ReadFile(path)
		text, err := saved.Unpack(file, 1<<30)
		if err != nil {
			f.Fatal(code, err)
		}
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if _, err := saved.Unpack(text, 1<<20); err == nil {
			t.Error("a file without a checksum was accepted")
		}
		file, _ := saved.Pack(text)
		if err := os.WriteFile(path, file, 0o644); err != nil {
			t.Fatal(err)
		}
		if said := shown(kernel.NewSession(), fmt.Sprintf("load_session(%q)", path)); said != "<nil>" && !strings.Contains(said, "cannot be loaded") {
			t.Error(said)
		}
	})
}
