package command_test

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/kernel"
	"github.com/bezout-cas/bezout/kernel/internal/command"
)

var update = flag.Bool("update", false, "write the actual output into the transcripts that are run")

// A transcript is cells, each a line ">>> code" and lines "... more", followed by the text that it gives;
// an error gives "Name: message". Blank lines and lines "# comment" may stand before a cell.
type cell struct {
	line                         int
	comments, input, code, wants string
}

func parseTranscript(text string) (cells []cell) {
	comments := ""
	for i, line := range strings.Split(strings.TrimRight(strings.ReplaceAll(text, "\r", ""), "\n"), "\n") {
		last := len(cells) - 1
		switch {
		case strings.HasPrefix(line, ">>> "):
			cells = append(cells, cell{line: i + 1, comments: comments, input: line + "\n", code: line[4:]})
			comments = ""
		case last < 0, line == "", strings.HasPrefix(line, "# "):
			comments += line + "\n"
		case cells[last].wants == "" && strings.HasPrefix(line+" ", "... "):
			cells[last].input += line + "\n"
			cells[last].code += "\n" + line[min(4, len(line)):]
		default:
			cells[last].wants += comments + line + "\n"
			comments = ""
		}
	}
	return cells
}

type recorder struct{ strings.Builder }

func (r *recorder) Stream(_, text string)     { r.WriteString(text) }
func (r *recorder) Display(b kernel.Bundle)   { r.WriteString(b["text/plain"] + "\n") }
func (r *recorder) Progress(algebra.Progress) {}

func trimLines(text string) string {
	var b strings.Builder
	for line := range strings.Lines(strings.TrimRight(text, " \n")) {
		b.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return b.String()
}

// replay runs a transcript in a new session, and returns it with the actual output.
func replay(t *testing.T, text string, compare bool) string {
	t.Chdir(t.TempDir()) // for the commands that write files
	cells := parseTranscript(text)
	if len(cells) == 0 {
		t.Fatal("the transcript has no line that starts with >>>")
	}
	session := kernel.NewSession()
	var actual strings.Builder
	for _, c := range cells {
		var out recorder
		result, err := session.Execute(context.Background(), c.code, &out)
		if e, ok := errors.AsType[*kernel.Error](err); ok {
			out.WriteString(e.Traceback[len(e.Traceback)-1])
		} else if result != nil {
			out.Display(result)
		}
		got := trimLines(out.String())
		if compare && got != trimLines(c.wants) {
			t.Errorf("line %d:\n%sgave\n%sinstead of\n%s", c.line, c.input, got, c.wants)
		}
		actual.WriteString(c.comments + c.input + got)
	}
	return actual.String()
}

func TestExamples(t *testing.T) {
	for name, example := range command.AllExamples() {
		t.Run(name, func(t *testing.T) { replay(t, example, true) })
	}
}

func TestTranscripts(t *testing.T) {
	folder, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "*.txt"))
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txt"), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if actual := replay(t, string(text), !*update); *update {
				if err := os.WriteFile(path, []byte(actual), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}
