package notebooks

import (
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/internal/quota"
	"github.com/bezout-cas/bezout/kernel"
)

// An output is one output of a code cell. Its type decides which fields apply.
type output struct {
	Type string `json:"output_type"`

	Stream string    `json:"name"`
	Text   multiline `json:"text"`

	Data     object `json:"data"`
	Metadata object `json:"metadata"`
	Count    *int   `json:"execution_count"`

	ErrorName string   `json:"ename"`
	Message   string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

func (o *output) encode() object {
	switch o.Type {
	case "stream":
		return object{"output_type": o.Type, "name": o.Stream, "text": o.Text.lines()}
	case "error":
		return object{"output_type": o.Type, "ename": o.ErrorName, "evalue": o.Message, "traceback": append([]string{}, o.Traceback...)}
	}
	fields := object{"output_type": o.Type, "data": orEmpty(o.Data), "metadata": orEmpty(o.Metadata)}
	if o.Type == "execute_result" {
		fields["execution_count"] = o.Count
	}
	return fields
}

// content returns the data of one MIME type as text, or "" if there is none.
func (o *output) content(mime string) string {
	switch data := o.Data[mime].(type) {
	case string:
		return data
	case []any:
		var text strings.Builder
		for _, line := range data {
			s, _ := line.(string)
			text.WriteString(s)
		}
		return text.String()
	}
	return ""
}

// encodeBundle splits into lines what Jupyter splits: text, but not base64.
func encodeBundle(b kernel.Bundle) object {
	data := object{}
	for mime, content := range b {
		data[mime] = content
		if strings.HasPrefix(mime, "text/") || mime == "image/svg+xml" {
			lines := []any{}
			for line := range strings.Lines(content) {
				lines = append(lines, line)
			}
			data[mime] = lines
		}
	}
	return data
}

// A recorder is the [kernel.Output] of one cell. It keeps what Jupyter would keep, within the same quota,
// and passes everything on to echo.
type recorder struct {
	echo    kernel.Output
	quota   *quota.Cell
	outputs []*output
	stream  string
	text    strings.Builder // printed on stream since the last of the outputs
}

func newRecorder(echo kernel.Output) *recorder {
	r := &recorder{echo: echo}
	r.quota = quota.New(func(stream, text string) {
		if stream != r.stream {
			r.endStream()
			r.stream = stream
		}
		r.text.WriteString(text)
	})
	return r
}

func (r *recorder) Stream(name, text string) {
	r.echo.Stream(name, text)
	r.quota.Stream(name, text)
}

func (r *recorder) Display(b kernel.Bundle) {
	r.echo.Display(b)
	if r.quota.Allow(b) {
		r.endStream()
		r.outputs = append(r.outputs, &output{Type: "display_data", Data: encodeBundle(b)})
	}
}

func (r *recorder) Progress(p algebra.Progress) { r.echo.Progress(p) }

func (r *recorder) endStream() {
	if r.text.Len() > 0 {
		r.outputs = append(r.outputs, &output{Type: "stream", Stream: r.stream, Text: multiline(r.text.String())})
		r.text.Reset()
	}
}

func (r *recorder) finish() []*output {
	r.quota.Close()
	r.endStream()
	return r.outputs
}
