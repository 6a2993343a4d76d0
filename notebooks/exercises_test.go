package notebooks

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestSolutionsAnswerTheExercises(t *testing.T) {
	call := regexp.MustCompile(`check\(answer, '[0-9a-f]+'\)`)
	var calls [2][]string
	for i, sheet := range []struct{ name, mark string }{{"exercises.ipynb", "Not attempted."}, {"solutions.ipynb", "✓ Correct."}} {
		data, err := shipped.ReadFile(sheet.name)
		if err != nil {
			t.Fatal(err)
		}
		calls[i] = call.FindAllString(string(data), -1)
		if marks := strings.Count(string(data), `"`+sheet.mark+`"`); marks == 0 || marks != len(calls[i]) {
			t.Errorf("%s has %d checks, of which %d show %q", sheet.name, len(calls[i]), marks, sheet.mark)
		}
		if changed, err := parse(t, string(data)).Check(t.Context(), &printed{}); err != nil || len(changed) > 0 {
			t.Errorf("%s runs with the error %v, and %d cells change", sheet.name, err, len(changed))
		}
	}
	if !slices.Equal(calls[0], calls[1]) {
		t.Errorf("the exercises have\n%q\nand the solutions\n%q", calls[0], calls[1])
	}
}
