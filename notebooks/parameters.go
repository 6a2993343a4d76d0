package notebooks

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/kernel"
)

// The tags are papermill's.
const (
	parametersTag = "parameters"
	injectedTag   = "injected-parameters"
)

// SetParameters overrides the cell tagged "parameters", as papermill does: it puts the assignments, each
// NAME=VALUE, in a new cell after that one, or first if there is none, in place of any earlier overrides.
//
// A value is an expression, such as 1/2 or [1..10]. It is text, and needs no quotes, if the default is a
// string; or if the default is None or missing, and the value looks like a word or a path.
//
// The warnings name the parameters that the notebook does not declare.
func (nb *Notebook) SetParameters(assignments []string) (warnings []string, err error) {
	if len(assignments) == 0 {
		return nil, nil
	}
	cells := slices.DeleteFunc(slices.Clone(nb.cells), func(c *cell) bool { return c.hasTag(injectedTag) })
	at := slices.IndexFunc(cells, func(c *cell) bool { return c.hasTag(parametersTag) })
	defaults := ""
	if at >= 0 {
		defaults = string(cells[at].Source)
	} else {
		warnings = append(warnings, `no cell is tagged "parameters", so the notebook's own assignments may override -p`)
	}

	source := "# Parameters"
	for _, assignment := range assignments {
		name, value, found := strings.Cut(assignment, "=")
		name = strings.TrimSpace(name)
		if !found || !matches(`^[\pL_][\pL\pN_]*$`, name) {
			return nil, fmt.Errorf("the parameter %q is not of the form NAME=VALUE", assignment)
		}
		if at >= 0 && !matches(`(?m)(^|[;,(])\s*`+name+`\s*(,[^=\n]*|\)\s*)?=`, defaults) {
			warnings = append(warnings, fmt.Sprintf("the parameters cell does not set %s", name))
		}
		line := name + " = " + expression(value, defaultOf(name, defaults))
		if status, _ := kernel.IsComplete(line); status != "complete" || strings.ContainsAny(line, "\r\n") {
			return nil, fmt.Errorf("the value of %s, %q, is not an expression; put text in quotes", name, value)
		}
		source += "\n" + line
	}
	injected := &cell{Type: "code", ID: injectedTag, Source: multiline(source), Metadata: object{"tags": []any{injectedTag}}}
	nb.cells = slices.Insert(cells, at+1, injected)
	nb.repairIDs()
	return warnings, nil
}

// defaultOf returns the text from the value that source assigns to name, to the end of that line.
func defaultOf(name, source string) string {
	if m := regexp.MustCompile(`(?m)(?:^|;)\s*` + name + `\s*=\s*(.*)`).FindStringSubmatch(source); m != nil {
		return m[1]
	}
	return ""
}

func expression(value, byDefault string) string {
	quoted := matches(`^(".*"|'.*')$`, value)
	wantsText := matches(`^[rf]?["']`, byDefault)
	untyped := matches(`^(None\b|$)`, byDefault)
	wordOrPath := matches(`^([\pL_~/]|\.+[/\\])[-\pL\pN_ .:/\\]*$`, value) && !matches(`^(True|False|None)$`, value)
	if !quoted && (wantsText || untyped && wordOrPath) {
		return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`).Replace(value) + `"`
	}
	return value
}

func matches(pattern, text string) bool { return regexp.MustCompile(pattern).MatchString(text) }
