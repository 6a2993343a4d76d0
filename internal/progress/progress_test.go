package progress

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/bezout-cas/bezout/algebra"
)

func TestMeter(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var lines []string
		m := Start(func(line string) { lines = append(lines, line) })
		time.Sleep(delay - interval/2)
		for _, p := range []algebra.Progress{{}, {Task: "Primes", Done: 7}, {Task: "Sieve", Done: 1, Total: 4}, {Task: "Sieve", Done: 4, Total: 4}} {
			m.Report(p)
			time.Sleep(interval)
		}
		time.Sleep(interval)
		m.Stop()
		time.Sleep(time.Minute)
		want := []string{
			"Running  (1s)",
			"Primes: 7  (1s)",
			"Sieve  █████░░░░░░░░░░░░░░░ 1/4  (1s)",
			"Sieve  ████████████████████ 4/4  (1s)",
			"Running  (2s)",
		}
		if !slices.Equal(lines, want) {
			t.Errorf("got %q", lines)
		}
	})
}
