package notebooks

import (
	"errors"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/kernel"
)

type printed struct{ strings.Builder }

func (p *printed) Stream(_, text string)     { p.WriteString(text) }
func (p *printed) Display(b kernel.Bundle)   { p.WriteString(b["text/plain"] + "\n") }
func (p *printed) Progress(algebra.Progress) {}

// ofCells makes a notebook of code cells. A source "@tag code" has a tag.
func ofCells(sources ...string) *Notebook {
	nb := &Notebook{metadata: object{}, minor: 5}
	for _, source := range sources {
		c := &cell{Type: "code", Source: multiline(source)}
		if tag, code, _ := strings.Cut(source, " "); strings.HasPrefix(tag, "@") {
			c.Source, c.Metadata = multiline(code), object{"tags": []any{tag[1:]}}
		}
		nb.cells = append(nb.cells, c)
	}
	nb.repairIDs()
	return nb
}

func TestRunStopsAtAnUnexpectedError(t *testing.T) {
	nb := ofCells("print(1); print(2); 3", "", "@skip-execution 1/0", "@raises-exception 1/0", "nonesuch", "4")
	nb.cells[5].Outputs = []*output{{Type: "stream", Text: "stale"}}
	err := nb.Run(t.Context(), &printed{})
	if e, ok := errors.AsType[*kernel.Error](err); !ok || e.Name != "NameError" {
		t.Errorf("got %v", err)
	}
	if got := transcript(nb.cells[0].Outputs, false); got != "[stdout]\n1\n2\n[text/plain]\n3\n" {
		t.Errorf("the first cell has %q", got)
	}
	if *nb.cells[4].Count != 3 || nb.cells[5].Outputs != nil {
		t.Errorf("got %s", encode(t, nb))
	}
}

func TestCheckFindsOnlyRealChanges(t *testing.T) {
	nb := ofCells("n = 2", "%time n^2", "print('ab')", "n + 1", "1/0")
	_ = nb.Run(t.Context(), &printed{})
	nb = parse(t, encode(t, nb))
	nb.cells[2].Outputs = []*output{ // as Jupyter saves a cell that showed progress
		{Type: "stream", Stream: "stdout", Text: "a"},
		{Type: "display_data", Data: object{"text/plain": []any{}}},
		{Type: "stream", Stream: "stdout", Text: "b\n"},
	}
	if differences, err := nb.Check(t.Context(), &printed{}); err != nil || len(differences) > 0 {
		t.Fatalf("got %v, %v", differences, err)
	}
	nb.cells[0].Source = "n = -2"
	nb.cells[1].Outputs[len(nb.cells[1].Outputs)-1].Data["text/latex"] = "$5$"
	differences, err := nb.Check(t.Context(), &printed{})
	if err != nil || len(differences) != 2 || !strings.Contains(differences[0].Diff, "-$5$") || !strings.Contains(differences[1].Diff, "-3\n+-1\n") {
		t.Errorf("got %v, %v", differences, err)
	}
}

func TestParameters(t *testing.T) {
	nb := ofCells("k = 5", "@parameters n = 1; name = 'a'\nout = None", "print([n, name, out])")
	for assignments, want := range map[string]string{
		"n=1/2":                    "[1/2, 'a', None]\n",
		"n=k name=12 out=part.txt": "[5, '12', 'part.txt']\n",
		`name=a"b=c out=[1..2]`:    `[1, 'a"b=c', [1, 2]]` + "\n",
		"name='b' out=True":        "[1, 'b', True]\n",
	} {
		var out printed
		warnings, err := nb.SetParameters(strings.Fields(assignments))
		if err = errors.Join(err, nb.Run(t.Context(), &out)); err != nil || warnings != nil || out.String() != want || len(nb.cells) != 4 {
			t.Errorf("%s: got %q, %v, %v", assignments, out.String(), warnings, err)
		}
	}
	if warnings, _ := nb.SetParameters([]string{"m=1"}); len(warnings) != 1 {
		t.Errorf("an undeclared parameter gets the warnings %q", warnings)
	}
	for _, bad := range []string{"n", "2n=1", "n=", "n=(1", "n=1\nk=2"} {
		if _, err := nb.SetParameters([]string{bad}); err == nil {
			t.Errorf("accepted %q", bad)
		}
	}
}
