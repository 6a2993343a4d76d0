package kernel

import (
	"unicode/utf8"

	"github.com/bezout-cas/bezout/internal/version"
	"github.com/bezout-cas/bezout/protocol"
)

// fields is the content of a message. Clients do not accept null for a list or a map within it.
type fields map[string]any

// answer replies to r with what handle makes of its content.
func answer[Content any](r *protocol.Request, handle func(Content) fields) {
	var content Content
	if err := r.Decode(&content); err != nil {
		r.Reply(errorReply(malformed(err)))
		return
	}
	r.Reply(handle(content))
}

func serverError(name, message string) *Error {
	return &Error{Name: name, Message: message, Traceback: []string{name + ": " + message}}
}

func malformed(err error) *Error {
	return serverError("ValueError", "the client's request is malformed: "+err.Error())
}

func errorContent(e *Error) fields {
	return fields{"ename": e.Name, "evalue": e.Message, "traceback": append([]string{}, e.Traceback...)}
}

func errorReply(e *Error) fields {
	reply := errorContent(e)
	reply["status"] = "error"
	return reply
}

// LanguageInfo returns what Jupyter stores under "language_info" in the metadata of a notebook.
func LanguageInfo() map[string]any {
	return map[string]any{
		"name":           "bezout",
		"version":        version.Number,
		"file_extension": ".bz",
		// The language is close enough to Python to borrow its highlighting, which every client has.
		"mimetype":        "text/x-python",
		"codemirror_mode": "python",
		"pygments_lexer":  "python3",
	}
}

func kernelInfo() fields {
	return fields{
		"status":                 "ok",
		"protocol_version":       protocol.Version,
		"implementation":         "bezout",
		"implementation_version": version.Number,
		"language_info":          LanguageInfo(),
		"banner":                 version.Banner(),
		"help_links":             []fields{},
		"debugger":               false,
		"supported_features":     []string{},
	}
}

// A codeRequest asks about a piece of code.
type codeRequest struct {
	Code   string `json:"code"`
	Cursor *int   `json:"cursor_pos"`
}

// cursor returns a position within the code, in code points. It is the end if the request gave none.
func (r codeRequest) cursor() int {
	end := utf8.RuneCountInString(r.Code)
	if r.Cursor == nil {
		return end
	}
	return min(max(*r.Cursor, 0), end)
}

func (s *Server) complete(r codeRequest) fields {
	c := s.session.Complete(r.Code, r.cursor())
	matches, kinds := []string{}, []fields{}
	for _, m := range c.Matches {
		matches = append(matches, m.Text)
		kinds = append(kinds, fields{"start": c.Start, "end": c.End, "text": m.Text, "type": m.Kind})
	}
	return fields{
		"status":       "ok",
		"matches":      matches,
		"cursor_start": c.Start,
		"cursor_end":   c.End,
		"metadata":     fields{"_jupyter_types_experimental": kinds},
	}
}

func (s *Server) inspect(r codeRequest) fields {
	help, found := s.session.Inspect(r.Code, r.cursor())
	reply := displayContent(help)
	reply["status"], reply["found"] = "ok", found
	return reply
}

func isCompleteReply(r codeRequest) fields {
	status, indent := IsComplete(r.Code)
	if status == "incomplete" {
		return fields{"status": status, "indent": indent}
	}
	return fields{"status": status}
}

// refuseComm closes a comm at once, as the protocol asks of a kernel that does not know its target.
func refuseComm(r *protocol.Request) {
	var comm struct {
		ID string `json:"comm_id"`
	}
	if r.Decode(&comm) == nil {
		r.Publish("comm_close", fields{"comm_id": comm.ID, "data": fields{}})
	}
}

func displayContent(b Bundle) fields {
	if b == nil {
		b = Bundle{}
	}
	return fields{"data": b, "metadata": fields{}}
}
