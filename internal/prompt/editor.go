package prompt

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"github.com/bezout-cas/bezout/internal/atomicfile"
	"github.com/bezout-cas/bezout/kernel"
)

// An editor reads lines from the terminal. Its history is a convenience: a file that cannot be read or
// written is passed over in silence.
type editor struct {
	state       *liner.State
	historyFile string
	piped       lineReader // for when the output is not a terminal, and lines cannot be edited
}

func openEditor(session *kernel.Session) *editor {
	e := &editor{state: liner.NewLiner(), piped: pipedLines(os.Stdin)}
	e.state.SetCtrlCAborts(true)
	e.state.SetMultiLineMode(true)
	e.state.SetTabCompletionStyle(liner.TabPrints)
	e.state.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		return complete(session, line, cursor)
	})
	if dir, err := os.UserCacheDir(); err == nil {
		e.historyFile = filepath.Join(dir, "bezout", "history")
		if data, err := os.ReadFile(e.historyFile); err == nil {
			_, _ = e.state.ReadHistory(bytes.NewReader(data))
		}
	}
	return e
}

func (e *editor) readLine(prompt string) (string, error) {
	line, err := e.state.Prompt(prompt)
	if errors.Is(err, liner.ErrNotTerminalOutput) {
		return e.piped(prompt)
	}
	if strings.TrimSpace(line) != "" {
		e.state.AppendHistory(line)
	}
	return line, err
}

func (e *editor) close() {
	defer e.state.Close()
	if e.historyFile == "" || os.MkdirAll(filepath.Dir(e.historyFile), 0o700) != nil {
		return
	}
	var history bytes.Buffer
	if _, err := e.state.WriteHistory(&history); err == nil {
		_ = atomicfile.Write(e.historyFile, history.Bytes(), 0o600)
	}
}

// complete answers the Tab key. At the start of a line it indents.
func complete(session *kernel.Session, line string, cursor int) (head string, words []string, tail string) {
	runes := []rune(line)
	if head = string(runes[:cursor]); strings.TrimSpace(head) == "" {
		return head, []string{"    "}, string(runes[cursor:])
	}
	c := session.Complete(line, cursor)
	for _, match := range c.Matches {
		words = append(words, match.Text)
	}
	return string(runes[:c.Start]), words, string(runes[c.End:])
}
