package notebooks

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

const annotated = `{"nbformat": 4, "nbformat_minor": 5,
 "metadata": {"authors": [{"name": "Étienne <Bézout>"}], "big": 123456789012345678901234567890, "ratio": 1.50},
 "cells": [
  {"cell_type": "markdown", "id": "a", "metadata": {}, "source": ["![](attachment:p)"], "attachments": {"p": {"image/png": "AA=="}}},
  {"cell_type": "raw", "id": "b", "metadata": {"format": "text/latex"}, "source": []},
  {"cell_type": "code", "id": "c", "metadata": {"tags": ["t"], "nbgrader": {"points": 2}}, "source": ["1\n", "2"], "execution_count": 4, "outputs": [
   {"output_type": "stream", "name": "stdout", "text": ["1\n"]},
   {"output_type": "display_data", "data": {"application/json": {"a": [1]}}, "metadata": {"width": 3}},
   {"output_type": "execute_result", "data": {"text/plain": "2"}, "metadata": {}, "execution_count": 4},
   {"output_type": "error", "ename": "E", "evalue": "", "traceback": []}]}]}`

func parse(t *testing.T, text string) *Notebook {
	t.Helper()
	nb, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return nb
}

func encode(t *testing.T, nb *Notebook) string {
	t.Helper()
	data, err := nb.Encode()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEverythingIsKept(t *testing.T) {
	var trees [2]any
	written := encode(t, parse(t, annotated))
	for i, text := range []string{annotated, written} {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.UseNumber()
		if err := decoder.Decode(&trees[i]); err != nil {
			t.Fatal(err)
		}
	}
	if !reflect.DeepEqual(trees[0], trees[1]) || !strings.Contains(written, "Étienne <Bézout>") {
		t.Errorf("got %s", written)
	}
}

func TestCellIDsFollowTheVersion(t *testing.T) {
	const cells = `"cells": [{"cell_type": "raw"}, {"cell_type": "raw", "id": "cell-1"}, {"cell_type": "raw", "id": "cell-1"}, {"cell_type": "raw", "id": "é"}]}`
	var ids []string
	for _, c := range parse(t, `{"nbformat": 4, "nbformat_minor": 5, `+cells).cells {
		ids = append(ids, c.ID)
	}
	if got := strings.Join(ids, " "); got != "cell-5 cell-1 cell-3 cell-4" {
		t.Errorf("got %s", got)
	}
	if old := encode(t, parse(t, `{"nbformat": 4, "nbformat_minor": 4, `+cells)); strings.Contains(old, `"id"`) {
		t.Errorf("format 4.4 has no ids: %s", old)
	}
}

var broken = map[string]string{
	" ":                                "empty",
	"[]":                               "not a JSON object",
	"{}":                               `"nbformat" is missing`,
	"{\n\"cells\": [":                  "cut off",
	"{\n\n oops}":                      "line 3: not valid JSON",
	"{\n<<<<<<< HEAD\n":                "merge conflict",
	"{}\n{}":                           "more text",
	`{"nbformat": 3}`:                  "format 3",
	`{"nbformat": 4}`:                  `"cells" is missing`,
	`{"nbformat": 4, "cells": [null]}`: "cell 1 is null",
	`{"nbformat": 4, "cells": [{}]}`:   "cell 1 has the type",
	`{"nbformat": 4, "cells": [{"source": 1}]}`:                            `"cells.source" cannot be a JSON number`,
	`{"nbformat": 4, "cells": [{"cell_type": "code", "outputs": [null]}]}`: "output of unknown type",
}

func TestBrokenFilesAreExplained(t *testing.T) {
	for text, want := range broken {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestShippedNotebooksAreInCanonicalForm(t *testing.T) {
	for _, name := range Shipped() {
		data, _ := shipped.ReadFile(name)
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
		if strings.HasSuffix(name, ".ipynb") && encode(t, parse(t, string(data))) != string(data) {
			t.Errorf("%s changes when it is written again", name)
		}
	}
}

func FuzzNotebook(f *testing.F) {
	f.Add(annotated, "n=1")
	for text := range broken {
		f.Add(text, "a=b")
	}
	f.Fuzz(func(t *testing.T, text, parameter string) {
		nb, err := Parse(text)
		if err != nil {
			return
		}
		_, _ = nb.SetParameters([]string{strings.ToValidUTF8(parameter, "")})
		written := encode(t, nb)
		again := parse(t, written)
		if encode(t, again) != written {
			t.Errorf("writing is not stable: %s", written)
		}
		for i, c := range nb.cells {
			if diff := compare(c.Outputs, again.cells[i].Outputs); c.Type == "code" && diff != "" {
				t.Errorf("outputs changed: %s", diff)
			}
		}
	})
}
