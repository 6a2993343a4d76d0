package kernel

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/bezout-cas/bezout/algebra"
)

func TestCellOutput(t *testing.T) {
	const long = 1900 * time.Millisecond
	for want, cell := range map[string]func(Output){
		"": func(out Output) {
			out.Progress(algebra.Progress{Task: "Sieve"})
			time.Sleep(900 * time.Millisecond)
		},
		"stream ab | stream c | stream d": func(out Output) {
			out.Stream("stdout", "a")
			out.Stream("stdout", "b")
			time.Sleep(2 * batchDelay)
			out.Stream("stdout", "c")
			out.Stream("stderr", "d")
		},
		"display_data Sieve  (1s) | update_display_data Sieve  (2s) | update_display_data | clear_output | stream a": func(out Output) {
			out.Progress(algebra.Progress{Task: "Sieve"})
			time.Sleep(long + time.Second)
			out.Stream("stdout", "a")
		},
		"stream a | display_data Running  (1s) | update_display_data": func(out Output) {
			out.Stream("stdout", "a")
			time.Sleep(long)
		},
	} {
		synctest.Test(t, func(t *testing.T) {
			var messages []string
			out := newCellOutput(func(kind string, content any) {
				text, _ := content.(fields)["text"].(string)
				data, _ := content.(fields)["data"].(Bundle)
				messages = append(messages, strings.TrimSpace(kind+" "+text+data["text/plain"]))
			})
			cell(out)
			out.close()
			time.Sleep(time.Minute)
			if got := strings.Join(messages, " | "); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}
