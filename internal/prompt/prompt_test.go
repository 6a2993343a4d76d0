package prompt

import (
	"slices"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/kernel"
)

func TestLinesGatherIntoStatements(t *testing.T) {
	want := []string{"1 + 1", "[1,\n2]", "for i in [1]:\n    i\n    i\n", "1 +* 2"}
	read := pipedLines(strings.NewReader(strings.Join(want, "\n") + "\nquit\n3"))
	var got []string
	for code, err := readStatement(read); err == nil; code, err = readStatement(read) {
		got = append(got, code)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTab(t *testing.T) {
	session := kernel.NewSession()
	if head, words, tail := complete(session, "é = prin(1)", 8); head != "é = " || !slices.Contains(words, "print") || tail != "(1)" {
		t.Errorf("got %q, %q, %q", head, words, tail)
	}
	if _, words, _ := complete(session, "", 0); !slices.Equal(words, []string{"    "}) {
		t.Errorf("an empty line gets %q", words)
	}
}
