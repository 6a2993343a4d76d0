package kernel

import (
	"regexp"
	"slices"
	"strings"
)

const (
	// historySession numbers the only session there is: history does not outlive the kernel.
	historySession = 1
	// maxRemembered is the length of the longest result that the history keeps.
	maxRemembered = 4096
)

// A history lists the cells that were run, oldest first.
type history []pastCell

type pastCell struct {
	line          int
	input, output string
}

type historyRequest struct {
	Access               string `json:"hist_access_type"`
	Output               bool
	Session, Start, Stop int // for "range"
	N                    *int
	Pattern              string // for "search"
	Unique               bool
}

func (h *history) add(line int, input, output string) {
	if len(output) > maxRemembered {
		output = strings.ToValidUTF8(output[:maxRemembered], "") + "…"
	}
	*h = append(*h, pastCell{line, input, output})
}

func (h *history) reply(r historyRequest) fields {
	rows := [][]any{}
	for _, cell := range h.find(r) {
		var text any = cell.input
		if r.Output && cell.output == "" {
			text = []any{cell.input, nil}
		} else if r.Output {
			text = []any{cell.input, cell.output}
		}
		rows = append(rows, []any{historySession, cell.line, text})
	}
	return fields{"status": "ok", "history": rows}
}

func (h *history) find(r historyRequest) (found []pastCell) {
	wanted := r.filter()
	for _, cell := range slices.Backward(*h) {
		if r.Access != "range" && r.N != nil && len(found) >= *r.N {
			break
		}
		if wanted(cell) {
			found = append(found, cell)
		}
	}
	slices.Reverse(found)
	return found
}

// filter returns a test to apply to each cell, newest first.
func (r historyRequest) filter() func(pastCell) bool {
	switch r.Access {
	case "range":
		current := r.Session == 0 || r.Session == historySession
		return func(c pastCell) bool { return current && c.line >= r.Start && (r.Stop <= 0 || c.line < r.Stop) }
	case "search":
		glob := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(r.Pattern))
		pattern, err := regexp.Compile(`(?s)^` + glob + `$`)
		seen := map[string]bool{}
		return func(c pastCell) bool {
			repeated := r.Unique && seen[c.input]
			seen[c.input] = true
			return !repeated && (r.Pattern == "" || err == nil && pattern.MatchString(c.input))
		}
	}
	return func(pastCell) bool { return true }
}
