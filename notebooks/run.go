package notebooks

import (
	"context"
	"errors"
	"strings"

	"github.com/bezout-cas/bezout/kernel"
)

// Run runs the code cells in order in a new session, replaces their outputs, and also sends those to echo.
// It stops at the first cell that fails, with a [*kernel.Error]; the later cells are
// then left with no outputs.
//
// As in nbconvert, a cell tagged "raises-exception" may fail, and one tagged "skip-execution" is left as
// it is.
func (nb *Notebook) Run(ctx context.Context, echo kernel.Output) error {
	return nb.run(ctx, echo, func(int) bool { return false })
}

// run is [Notebook.Run], but also carries on after a failure in a cell whose index mayFail accepts.
func (nb *Notebook) run(ctx context.Context, echo kernel.Output, mayFail func(index int) bool) error {
	nb.describeKernel()
	session, count := kernel.NewSession(), 0
	var stopped error
	for i, c := range nb.cells {
		if c.Type != "code" || c.hasTag("skip-execution") {
			continue
		}
		c.Count, c.Outputs = nil, nil
		if stopped != nil || strings.TrimSpace(string(c.Source)) == "" {
			continue
		}
		count++
		c.Count = new(count)
		err := c.run(ctx, session, echo)
		failure, inCode := errors.AsType[*kernel.Error](err)
		if inCode && ctx.Err() == nil && (c.hasTag("raises-exception") || mayFail(i)) {
			echo.Stream("stderr", strings.Join(failure.Traceback, "\n")+"\n")
		} else if err != nil {
			stopped = err
		}
	}
	return stopped
}

func (c *cell) run(ctx context.Context, session *kernel.Session, echo kernel.Output) error {
	out := newRecorder(echo)
	result, err := session.Execute(ctx, string(c.Source), out)
	c.Outputs = out.finish()
	if e, ok := errors.AsType[*kernel.Error](err); ok {
		c.Outputs = append(c.Outputs, &output{Type: "error", ErrorName: e.Name, Message: e.Message, Traceback: e.Traceback})
	} else if len(result) > 0 {
		echo.Display(result)
		c.Outputs = append(c.Outputs, &output{Type: "execute_result", Data: encodeBundle(result), Count: c.Count})
	}
	return err
}

// describeKernel adds the metadata with which Jupyter opens the notebook on Bezout, where it has none.
func (nb *Notebook) describeKernel() {
	if nb.metadata["kernelspec"] == nil {
		nb.metadata["kernelspec"] = object{"name": "bezout", "display_name": "Bezout", "language": "bezout"}
	}
	if nb.metadata["language_info"] == nil {
		nb.metadata["language_info"] = kernel.LanguageInfo()
	}
}
