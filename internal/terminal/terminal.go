// Package terminal shows the output of a session as plain text on the standard streams.
package terminal

import (
	"errors"
	"io"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/internal/progress"
	"github.com/bezout-cas/bezout/kernel"
)

// An Output is the [kernel.Output] of one computation. It keeps a progress line below what is printed,
// provided that stderr is a terminal.
type Output struct {
	stdout, stderr io.Writer
	meter          *progress.Meter // nil without a terminal

	mu      sync.Mutex
	drawn   int  // columns that the progress line covers
	midLine bool // the cursor follows printed text, which a progress line would overwrite
	err     error
}

// Open starts the clock of the progress line. The output must be closed.
func Open(stdout, stderr io.Writer) *Output {
	o := &Output{stdout: stdout, stderr: stderr}
	if columns(stderr) > 0 {
		o.meter = progress.Start(func(line string) { o.draw(line, columns(stderr)) })
	}
	return o
}

// columns returns the width of the terminal behind w, or 0 if there is none.
func columns(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// Stream prints text on "stdout" or "stderr".
func (o *Output) Stream(name, text string) {
	if text == "" {
		return
	}
	w := o.stdout
	if name == "stderr" {
		w = o.stderr
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.erase()
	if _, err := io.WriteString(w, text); o.err == nil {
		o.err = err
	}
	o.midLine = !strings.HasSuffix(text, "\n")
}

// Display prints the plain text of b, if it has any.
func (o *Output) Display(b kernel.Bundle) {
	if text := b["text/plain"]; text != "" {
		o.Stream("stdout", strings.TrimSuffix(text, "\n")+"\n")
	}
}

// Progress sets what the progress line will say.
func (o *Output) Progress(p algebra.Progress) {
	if o.meter != nil {
		o.meter.Report(p)
	}
}

// Close removes the progress line, and returns the first error met in printing.
func (o *Output) Close() error {
	if o.meter != nil {
		o.meter.Stop()
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.erase()
	return o.err
}

// draw and erase use only spaces and carriage returns, which every terminal understands.
func (o *Output) draw(line string, width int) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.midLine {
		return
	}
	runes := []rune(line)
	runes = runes[:min(len(runes), max(width-1, 0))]
	_, _ = io.WriteString(o.stderr, "\r"+string(runes)+strings.Repeat(" ", max(o.drawn-len(runes), 0)))
	o.drawn = max(o.drawn, len(runes))
}

func (o *Output) erase() {
	if o.drawn > 0 {
		_, _ = io.WriteString(o.stderr, "\r"+strings.Repeat(" ", o.drawn)+"\r")
		o.drawn = 0
	}
}

// Describe returns the text that tells a user about err: the traceback for an error in their code, and
// one line for any other.
func Describe(err error) string {
	e, ok := errors.AsType[*kernel.Error](err)
	if !ok {
		return "bezout: " + err.Error() + "\n"
	}
	traceback := strings.Join(e.Traceback, "\n") + "\n"
	if place, wrapped := strings.CutSuffix(err.Error(), ": "+e.Error()); wrapped {
		return place + ":\n" + traceback
	}
	return traceback
}
