// Package quota bounds the output of one notebook cell, so that a cell which prints without end cannot
// freeze a browser or fill a disk. What is kept depends on the output alone, never on timing.
package quota

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// The limits on text and outputs lie under the rates at which the Jupyter server starts to drop messages.
const (
	maxText    = 2 << 20 // bytes printed
	maxLines   = 200_000
	maxOutputs = 2000     // displays, and changes between stdout and stderr
	maxData    = 64 << 20 // bytes displayed

	tailBytes = 4096
	tailLines = 20
)

const notice = "\n[This cell has passed its limit on output. It runs on, and its last lines will be shown when it ends.]\n"

// A Cell passes on the output of one cell until a limit is reached. It is not safe for concurrent use.
type Cell struct {
	write func(stream, text string)

	text, lines, outputs, data int
	stream                     string // of the latest output; empty after a display

	full         bool
	tail         []byte
	lostBytes    int
	lostDisplays int
}

// New returns a quota that sends to write the text that fits, and its own notices.
func New(write func(stream, text string)) *Cell { return &Cell{write: write} }

// Stream writes as much of text as still fits.
func (c *Cell) Stream(stream, text string) {
	if text == "" {
		return
	}
	if !c.full {
		if stream != c.stream {
			c.stream = stream
			c.outputs++
		}
		n := c.take(text)
		if n > 0 {
			c.write(stream, text[:n])
		}
		if text = text[n:]; text == "" {
			return
		}
		c.overflow()
	}
	c.lostBytes += len(text)
	c.tail = append(c.tail, text[max(0, len(text)-tailBytes):]...)
	if len(c.tail) > 2*tailBytes {
		c.tail = append(c.tail[:0], c.tail[len(c.tail)-tailBytes:]...)
	}
}

// take counts the longest prefix of text that fits, and returns its length.
func (c *Cell) take(text string) (n int) {
	if c.outputs > maxOutputs {
		return 0
	}
	for line := range strings.Lines(text) {
		if c.lines == maxLines {
			break
		}
		size := min(len(line), maxText-c.text)
		for size > 0 && size < len(line) && !utf8.RuneStart(line[size]) {
			size--
		}
		n += size
		c.text += size
		if size < len(line) {
			break
		}
		if strings.HasSuffix(line, "\n") {
			c.lines++
		}
	}
	return n
}

// Allow counts a display, given as content by MIME type, and reports whether it fits.
func (c *Cell) Allow(bundle map[string]string) bool {
	c.stream = ""
	c.outputs++
	for _, content := range bundle {
		c.data += len(content)
	}
	if !c.full && (c.outputs > maxOutputs || c.data > maxData) {
		c.overflow()
	}
	if c.full {
		c.lostDisplays++
	}
	return !c.full
}

func (c *Cell) overflow() {
	c.full = true
	c.write("stderr", notice)
}

// Close says what was left out, if anything, and writes the last lines of it.
func (c *Cell) Close() {
	if !c.full {
		return
	}
	lines := strings.SplitAfter(string(c.tail[max(0, len(c.tail)-tailBytes):]), "\n")
	tail := strings.ToValidUTF8(strings.Join(lines[max(0, len(lines)-tailLines-1):], ""), "")
	c.write("stderr", fmt.Sprintf("[Left out: %d bytes of text and %d displays. A script prints without limit.]\n", c.lostBytes-len(tail), c.lostDisplays))
	if tail != "" {
		c.write("stdout", tail)
	}
}
