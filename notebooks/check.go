package notebooks

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/kernel"
)

// maxDiffLines bounds what is shown of one difference.
const maxDiffLines = 60

// A Difference is a cell whose outputs have changed.
type Difference struct {
	Cell   int    // the execution count, as in tracebacks; 0 for a cell with no code
	Source string // the code of the cell
	Diff   string // the stored outputs against the new ones, as a unified diff
}

// String returns the difference under a heading that names the cell.
func (d Difference) String() string {
	first, _, more := strings.Cut(strings.TrimSpace(d.Source), "\n")
	if more {
		first += " …"
	}
	return fmt.Sprintf("cell %d: %s\n%s", d.Cell, first, d.Diff)
}

// Check runs the notebook as [Notebook.Run] does, and returns the cells whose outputs differ from the
// stored ones. Timings, progress and execution counts are left out of the comparison, and an error is
// compared by its name and message. A cell that had a stored error may fail without ending the run.
// Only progress is sent to echo.
func (nb *Notebook) Check(ctx context.Context, echo kernel.Output) ([]Difference, error) {
	stored := make([][]*output, len(nb.cells))
	for i, c := range nb.cells {
		stored[i] = c.Outputs
	}
	err := nb.run(ctx, progressOnly{echo}, func(i int) bool {
		return slices.ContainsFunc(stored[i], func(o *output) bool { return o.Type == "error" })
	})
	var differences []Difference
	for i, c := range nb.cells {
		count := 0
		if c.Count != nil {
			count = *c.Count
		} else if err != nil {
			continue // never reached
		}
		if text := compare(stored[i], c.Outputs); text != "" {
			differences = append(differences, Difference{count, string(c.Source), text})
		}
	}
	return differences, err
}

type progressOnly struct{ echo kernel.Output }

func (progressOnly) Stream(string, string)         {}
func (progressOnly) Display(kernel.Bundle)         {}
func (o progressOnly) Progress(p algebra.Progress) { o.echo.Progress(p) }

// compare returns a diff, or "" for equal outputs. It shows the markup only if the plain text is equal.
func compare(stored, fresh []*output) string {
	for _, withMarkup := range []bool{false, true} {
		before, after := transcript(stored, withMarkup), transcript(fresh, withMarkup)
		if before == after {
			continue
		}
		lines := strings.SplitAfter(string(diff.Diff("stored", []byte(before), "now", []byte(after))), "\n")[1:]
		if len(lines) > maxDiffLines+1 {
			lines = append(lines[:maxDiffLines], fmt.Sprintf("[%d more lines]\n", len(lines)-maxDiffLines-1))
		}
		return strings.Join(lines, "")
	}
	return ""
}

var timing = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)(CPU times?|Wall time): \d.*$`)
})

// transcript writes outputs as text, in a form that does not depend on how a stream was cut into messages.
func transcript(outputs []*output, withMarkup bool) string {
	var text strings.Builder
	stream := ""
	heading := func(name string) {
		if text.Len() > 0 && !strings.HasSuffix(text.String(), "\n") {
			text.WriteString("\n")
		}
		text.WriteString("[" + name + "]\n")
		stream = name
	}
	for _, o := range outputs {
		switch {
		case o.Type == "stream":
			if o.Stream != stream {
				heading(o.Stream)
			}
			text.WriteString(string(o.Text))
		case o.Type == "error":
			heading("error")
			text.WriteString(o.ErrorName + ": " + o.Message + "\n")
		case !o.isBlank():
			for _, mime := range o.comparedTypes(withMarkup) {
				heading(mime)
				text.WriteString(strings.TrimSuffix(o.content(mime), "\n") + "\n")
			}
		}
	}
	return timing().ReplaceAllString(text.String(), "$1: …")
}

// isBlank recognizes what Jupyter keeps of a progress line.
func (o *output) isBlank() bool {
	return len(o.Data) <= 1 && o.Data["text/plain"] != nil && o.content("text/plain") == ""
}

// comparedTypes leaves out a PNG that stands beside an SVG of the same picture: its bytes depend on the
// compressor.
func (o *output) comparedTypes(withMarkup bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(o.Data)), func(mime string) bool {
		return !withMarkup && mime != "text/plain" || mime == "image/png" && o.Data["image/svg+xml"] != nil
	})
}
