package terminal

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/kernel"
)

func TestProgressLineMakesWayForText(t *testing.T) {
	var screen strings.Builder
	o := Open(&screen, &screen)
	o.draw("a long line", 5)
	o.draw("ab", 5)
	o.Stream("stdout", "half")
	o.draw("hidden", 5)
	o.Display(kernel.Bundle{"text/plain": " done"})
	o.draw("c", 5)
	if err := o.Close(); err != nil || screen.String() != "\ra lo\rab  \r    \rhalf done\n\rc\r \r" {
		t.Errorf("got %q, %v", screen.String(), err)
	}
}

func TestDescribe(t *testing.T) {
	inCode := &kernel.Error{Name: "E", Message: "m", Traceback: []string{"line 1", "E: m"}}
	for want, err := range map[string]error{
		"bezout: no file\n":       errors.New("no file"),
		"line 1\nE: m\n":          inCode,
		"cell 2:\nline 1\nE: m\n": fmt.Errorf("cell 2: %w", inCode),
	} {
		if got := Describe(err); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
