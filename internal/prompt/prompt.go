// Package prompt is the interactive prompt in the terminal.
package prompt

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"github.com/bezout-cas/bezout/internal/heap"
	"github.com/bezout-cas/bezout/internal/terminal"
	"github.com/bezout-cas/bezout/internal/textfile"
	"github.com/bezout-cas/bezout/internal/version"
	"github.com/bezout-cas/bezout/kernel"
)

const (
	firstPrompt = ">>> "
	nextPrompt  = "... "
)

// A lineReader shows a prompt and returns one line, or [io.EOF].
type lineReader func(prompt string) (string, error)

// Run reads statements from standard input and prints their results, until the input ends or says "quit".
// In a terminal it offers editing, history and completion, and carries on after an error. From a pipe or
// a file it prints no prompts, and stops at the first error.
func Run(session *kernel.Session) error {
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		return runPiped(session)
	}
	fmt.Println(version.Banner() + " Ctrl-D quits.")
	editor := openEditor(session)
	defer editor.close()
	for {
		keepMemory := heap.ReleaseSoon()
		code, err := readStatement(editor.readLine)
		keepMemory()
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
		case errors.Is(err, io.EOF):
			fmt.Println()
			return nil
		case err != nil:
			return err
		default:
			if err := execute(session, code); err != nil {
				fmt.Fprint(os.Stderr, terminal.Describe(err))
			}
		}
	}
}

func runPiped(session *kernel.Session) error {
	read := pipedLines(os.Stdin)
	for {
		code, err := readStatement(read)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = execute(session, code)
		}
		if err != nil {
			return err
		}
	}
}

// pipedLines reads r a line at a time, so that another program can hold a dialogue with the prompt.
func pipedLines(r io.Reader) lineReader {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, textfile.MaxSize)
	return func(string) (string, error) {
		if !lines.Scan() {
			return "", cmp.Or(lines.Err(), io.EOF)
		}
		if !utf8.Valid(lines.Bytes()) {
			return "", errors.New(`the input is not UTF-8; "bezout run FILE" reads other encodings`)
		}
		return strings.TrimPrefix(lines.Text(), "\ufeff"), nil
	}
}

// readStatement reads lines until they make a whole statement, or can no longer become one.
func readStatement(read lineReader) (string, error) {
	code, err := read(firstPrompt)
	if err != nil {
		return "", err
	}
	if slices.Contains([]string{"quit", "exit", "quit()", "exit()"}, strings.TrimSpace(code)) {
		return "", io.EOF
	}
	for {
		if status, _ := kernel.IsComplete(code); status != "incomplete" {
			return code, nil
		}
		line, err := read(nextPrompt)
		if errors.Is(err, io.EOF) {
			return code, nil
		}
		if err != nil {
			return "", err
		}
		code += "\n" + line
	}
}

// execute runs one statement, which Ctrl-C stops.
func execute(session *kernel.Session, code string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	out := terminal.Open(os.Stdout, os.Stderr)
	result, err := session.Execute(ctx, code, out)
	out.Display(result)
	return cmp.Or(err, out.Close())
}
