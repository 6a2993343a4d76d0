// Command compare times Bezout beside those of Giac, PARI/GP and Singular that are installed, and prints the
// table of docs/performance.md. Run it from the root of a clone:
//
//	go run ./internal/compare [-runs N] [START OF A NAME]...
//
// Each program is timed as a whole process, in turn with the other, and both must print the same number.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A program runs the file whose name follows its arguments.
type program struct {
	name      string
	arguments []string
}

var (
	giac     = program{name: "giac"}
	gp       = program{"gp", []string{"-q", "-f", "-s", "1G"}}
	singular = program{"Singular", []string{"-q"}}
)

const timeLimit = 5 * time.Minute

type measurement struct {
	seconds float64
	answer  string
}

func (p program) measure(folder, source string) (measurement, error) {
	path := filepath.Join(folder, "workload.bz")
	if err := os.WriteFile(path, []byte(source+"\n"), 0o600); err != nil {
		return measurement{}, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), timeLimit)
	defer cancel()
	command := exec.CommandContext(ctx, p.name, append(slices.Clone(p.arguments), path)...)
	command.Dir = folder // Giac leaves a file behind
	start := time.Now()
	output, err := command.Output()
	words := strings.Fields(string(output))
	if err != nil || len(words) == 0 {
		return measurement{}, fmt.Errorf("%s gave no answer: %w", filepath.Base(p.name), cmp.Or(ctx.Err(), err, io.EOF))
	}
	return measurement{time.Since(start).Seconds(), words[len(words)-1]}, nil
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// row times a workload, and returns its line of the table.
func row(w workload, bezout program, folder string, runs int) (string, error) {
	_, missing := exec.LookPath(w.peer.name)
	var ours, theirs []float64
	for range runs {
		own, err := bezout.measure(folder, w.ours)
		if err != nil {
			return "", err
		}
		if ours = append(ours, own.seconds); missing != nil {
			continue
		}
		other, err := w.peer.measure(folder, w.theirs)
		if err != nil {
			return "", err
		}
		if theirs = append(theirs, other.seconds); other.answer != own.answer {
			return "", fmt.Errorf("the answer is %s, and that of %s is %s", own.answer, w.peer.name, other.answer)
		}
	}
	if missing != nil {
		return fmt.Sprintf("| %s | %.2f s | %s is not installed | |", w.name, median(ours), w.peer.name), nil
	}
	return fmt.Sprintf("| %s | %.2f s | %s, %.2f s | %.1f |", w.name, median(ours), w.peer.name, median(theirs), median(theirs)/median(ours)), nil
}

func compare(prefixes []string, runs int) (err error) {
	folder, err := os.MkdirTemp("", "bezout-compare")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	bezout := program{filepath.Join(folder, "bezout.exe"), []string{"run"}}
	if output, err := exec.Command("go", "build", "-o", bezout.name, "github.com/bezout-cas/bezout").CombinedOutput(); err != nil {
		return fmt.Errorf("building: %w\n%s", err, output)
	}
	fmt.Println("| Workload | Bezout | Peer | Ratio |\n|---|---|---|---|")
	for _, w := range workloads() {
		if len(prefixes) > 0 && !slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(w.name, p) }) {
			continue
		}
		if line, failure := row(w, bezout, folder, runs); failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", w.name, failure))
		} else {
			fmt.Println(line)
		}
	}
	return err
}

func main() {
	runs := flag.Int("runs", 3, "take the median of so many runs")
	flag.Parse()
	log.SetFlags(0)
	if err := compare(flag.Args(), max(1, *runs)); err != nil {
		log.Fatal(err)
	}
}
