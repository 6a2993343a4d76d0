package command

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Reference returns the pages of docs/reference, by file name: one for each topic, and an index.
func Reference() map[string]string {
	type page struct {
		title, intro string
		functions    []*function
		constants    []Constant
	}
	pages := map[string]*page{}
	for _, topic := range table.topics {
		if len(topic.Commands)+len(topic.Constants) == 0 {
			continue
		}
		p := cmp.Or(pages[topic.Name], &page{})
		pages[topic.Name] = p
		p.title, p.intro = cmp.Or(p.title, topic.Title), cmp.Or(p.intro, topic.Intro)
		p.constants = append(p.constants, topic.Constants...)
	}
	for _, f := range table.functions {
		pages[f.topic.Name].functions = append(pages[f.topic.Name].functions, f)
	}
	const notice = "<!-- Written by `go generate ./kernel/...` from the table of commands. -->\n\n"
	files := map[string]string{}
	var index strings.Builder
	index.WriteString(notice + "# Command reference\n\nA command is also a method of its first argument: " +
		"`degree(f)` is `f.degree()`. In a notebook, `name?` shows its entry.\n")
	for _, name := range slices.Sorted(maps.Keys(pages)) {
		p := pages[name]
		var b strings.Builder
		fmt.Fprintf(&b, "%s# %s\n", notice, p.title)
		if p.intro != "" {
			fmt.Fprintf(&b, "\n%s\n", unindent(p.intro))
		}
		var names []string
		for _, c := range p.constants {
			if c.Help != "" {
				fmt.Fprintf(&b, "\n## `%s`\n\n%s%s\n", c.Name, paragraph(c.Help), alsoCalled(c.Aliases))
				names = append(names, "`"+c.Name+"`")
			}
		}
		slices.SortStableFunc(p.functions, func(f, g *function) int {
			return strings.Compare(strings.ToLower(f.Name), strings.ToLower(g.Name))
		})
		for _, f := range p.functions {
			fmt.Fprintf(&b, "\n## `%s`\n\n%s\n\n```pycon\n%s\n```\n", f.signature(), f.description(), f.example())
			names = append(names, "`"+f.Name+"`")
		}
		files[name+".md"] = b.String()
		fmt.Fprintf(&index, "\n## [%s](%s.md)\n\n%s\n", p.title, name, strings.Join(slices.Compact(names), ", "))
	}
	files["README.md"] = index.String()
	return files
}
