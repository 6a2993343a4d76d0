// Package notebooks reads, runs, checks and writes Jupyter notebooks without Jupyter, and holds the
// notebooks that ship with Bezout.
//
// It reads any notebook of format 4, and writes it as Jupyter would, with all of its metadata, so that a
// run shows in version control only as the outputs that changed.
package notebooks

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// firstMinorWithIDs is the version, 4.5, from which cells must have ids. Before it they must not.
const firstMinorWithIDs = 5

// A Notebook is the content of an .ipynb file.
type Notebook struct {
	cells    []*cell
	metadata object
	minor    int
}

// An object is a JSON object that is kept as it was read, numbers included.
type object = map[string]any

// document and cell are the file's own layout.
type document struct {
	Cells    []*cell `json:"cells"`
	Metadata object  `json:"metadata"`
	Major    int     `json:"nbformat"`
	Minor    int     `json:"nbformat_minor"`
}

type cell struct {
	Type        string    `json:"cell_type"`
	ID          string    `json:"id"`
	Metadata    object    `json:"metadata"`
	Source      multiline `json:"source"`
	Attachments object    `json:"attachments"`
	Count       *int      `json:"execution_count"`
	Outputs     []*output `json:"outputs"`
}

// Parse reads a notebook from its JSON text.
func Parse(text string) (*Notebook, error) {
	var doc document
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&doc); err != nil {
		return nil, explainJSON(err, text)
	}
	switch {
	case strings.TrimSpace(text[decoder.InputOffset():]) != "":
		return nil, fmt.Errorf("line %d: there is more text after the end of the notebook", lineAt(text, decoder.InputOffset()))
	case doc.Major == 0:
		return nil, errors.New(`not a notebook: "nbformat" is missing`)
	case doc.Major != 4:
		return nil, fmt.Errorf(`the notebook has format %d, not 4; "jupyter nbconvert --to notebook" converts it`, doc.Major)
	case doc.Cells == nil:
		return nil, errors.New(`not a notebook: "cells" is missing`)
	}
	for i, c := range doc.Cells {
		if err := c.check(); err != nil {
			return nil, fmt.Errorf("cell %d %w", i+1, err)
		}
	}
	nb := &Notebook{cells: doc.Cells, metadata: orEmpty(doc.Metadata), minor: max(doc.Minor, 0)}
	nb.repairIDs()
	return nb, nil
}

func explainJSON(err error, text string) error {
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		if strings.Contains(text, "\n<<<<<<< ") {
			return fmt.Errorf("line %d: the notebook has an unresolved merge conflict", lineAt(text, e.Offset))
		}
		return fmt.Errorf("line %d: not valid JSON: %w", lineAt(text, e.Offset), err)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if e.Field == "" {
			return errors.New("not a notebook: it is not a JSON object")
		}
		return fmt.Errorf("not a notebook: %q cannot be a JSON %s", e.Field, e.Value)
	}
	if strings.TrimSpace(text) == "" {
		return errors.New("the file is empty")
	}
	return errors.New("the notebook is cut off: its JSON ends too soon")
}

func lineAt(text string, offset int64) int {
	return 1 + strings.Count(text[:min(int(offset), len(text))], "\n")
}

func (c *cell) check() error {
	if c == nil {
		return errors.New("is null")
	}
	if !slices.Contains([]string{"code", "markdown", "raw"}, c.Type) {
		return fmt.Errorf("has the type %q, not code, markdown or raw", c.Type)
	}
	for _, o := range c.Outputs {
		if o == nil || !slices.Contains([]string{"stream", "display_data", "execute_result", "error"}, o.Type) {
			return errors.New("has an output of unknown type")
		}
	}
	return nil
}

// repairIDs gives an id to each cell that lacks a valid one of its own.
func (nb *Notebook) repairIDs() {
	valid := regexp.MustCompile(`^[-\w]{1,64}$`)
	owner := map[string]*cell{}
	for _, c := range slices.Backward(nb.cells) {
		if valid.MatchString(c.ID) {
			owner[c.ID] = c
		}
	}
	for i, c := range nb.cells {
		for n := i + 1; owner[c.ID] != c; n += len(nb.cells) {
			if id := fmt.Sprint("cell-", n); owner[id] == nil {
				c.ID, owner[id] = id, c
			}
		}
	}
}

func (c *cell) hasTag(tag string) bool {
	tags, _ := c.Metadata["tags"].([]any)
	return slices.Contains(tags, any(tag))
}

// Encode returns the notebook as a valid file of format 4.
func (nb *Notebook) Encode() ([]byte, error) {
	cells := []object{}
	for _, c := range nb.cells {
		cells = append(cells, c.encode(nb.minor))
	}
	var buf bytes.Buffer
	encoder := json.NewEncoder(&buf)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(object{"cells": cells, "metadata": nb.metadata, "nbformat": 4, "nbformat_minor": nb.minor})
	return buf.Bytes(), err
}

// encode returns the fields that the schema asks of this type of cell, and no others.
func (c *cell) encode(minor int) object {
	fields := object{"cell_type": c.Type, "metadata": orEmpty(c.Metadata), "source": c.Source.lines()}
	if minor >= firstMinorWithIDs {
		fields["id"] = c.ID
	}
	if c.Type == "code" {
		outputs := []object{}
		for _, o := range c.Outputs {
			outputs = append(outputs, o.encode())
		}
		fields["execution_count"], fields["outputs"] = c.Count, outputs
	} else if c.Attachments != nil {
		fields["attachments"] = c.Attachments
	}
	return fields
}

func orEmpty(o object) object {
	if o == nil {
		return object{}
	}
	return o
}

// A multiline is a text that the file holds either as a string or as a list of lines.
type multiline string

func (m *multiline) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		return json.Unmarshal(data, (*string)(m))
	}
	var lines []string
	err := json.Unmarshal(data, &lines)
	*m = multiline(strings.Join(lines, ""))
	return err
}

func (m multiline) lines() []string {
	return slices.AppendSeq([]string{}, strings.Lines(string(m)))
}
