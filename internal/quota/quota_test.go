package quota

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"
)

func record(emit func(*Cell)) (stdout, stderr string) {
	streams := map[string]*strings.Builder{"stdout": {}, "stderr": {}}
	c := New(func(stream, text string) { streams[stream].WriteString(text) })
	emit(c)
	c.Close()
	return streams["stdout"].String(), streams["stderr"].String()
}

func TestKeepsTheStartAndTheEnd(t *testing.T) {
	for total, kept := range map[int]int{maxLines: maxLines, maxLines + 5000: maxLines + tailLines} {
		stdout, stderr := record(func(c *Cell) {
			for i := range total {
				c.Stream("stdout", fmt.Sprintln(i))
			}
		})
		if n := strings.Count(stdout, "\n"); n != kept || !strings.HasSuffix(stdout, fmt.Sprintln(total-1)) || (stderr == "") != (total == kept) {
			t.Errorf("kept %d of %d lines, with notice %q", n, total, stderr)
		}
	}
}

func TestCutsBetweenCharacters(t *testing.T) {
	stdout, _ := record(func(c *Cell) { c.Stream("stdout", strings.Repeat("ℚ", maxText)) })
	if !utf8.ValidString(stdout) || len(stdout) > maxText+tailBytes || len(stdout) < maxText {
		t.Errorf("kept %d bytes; valid: %v", len(stdout), utf8.ValidString(stdout))
	}
}

func TestCountsDisplays(t *testing.T) {
	shown := 0
	_, stderr := record(func(c *Cell) {
		for range maxOutputs + 7 {
			if c.Allow(map[string]string{"text/plain": "x"}) {
				shown++
			}
		}
	})
	if shown != maxOutputs || !strings.Contains(stderr, "7 displays") {
		t.Errorf("showed %d, with notice %q", shown, stderr)
	}
}
