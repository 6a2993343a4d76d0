package kernel

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/bezout-cas/bezout/protocol"
)

// "Run all" sends its cells in a burst, and the first can fail before the last has arrived. So a failure
// is announced only after a pause in the requests, or after the longest wait.
const (
	burstPause   = 30 * time.Millisecond
	longestBurst = 200 * time.Millisecond
)

var errSkipped = serverError("ExecutionAborted", "this cell was not run, because an earlier one failed")

type executeRequest struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	StopOnError     bool              `json:"stop_on_error"`
	UserExpressions map[string]string `json:"user_expressions"`
}

func (s *Server) execute(ctx context.Context, r *protocol.Request) {
	cell := executeRequest{StoreHistory: true, StopOnError: true}
	if err := r.Decode(&cell); err != nil {
		r.Reply(s.failure(malformed(err)))
		return
	}
	stored := cell.StoreHistory && !cell.Silent && !isBlank(cell.Code)
	if stored {
		s.count++
	}
	publish := r.Publish
	if cell.Silent {
		publish = publishNothing
	}

	publish("execute_input", fields{"code": cell.Code, "execution_count": s.count})
	result, failure := s.run(ctx, cell.Code, publish)
	if stored {
		s.history.add(s.count, cell.Code, result["text/plain"])
	}
	if failure != nil {
		if cell.StopOnError && !cell.Silent {
			s.skipWaiting()
		}
		publish("error", errorContent(failure))
		r.Reply(s.failure(failure))
		return
	}
	if len(result) > 0 {
		content := displayContent(result)
		content["execution_count"] = s.count
		publish("execute_result", content)
	}
	r.Reply(fields{
		"status":           "ok",
		"execution_count":  s.count,
		"payload":          []fields{},
		"user_expressions": s.evaluate(ctx, cell.UserExpressions),
	})
}

func publishNothing(string, any) {}

func isBlank(code string) bool { return strings.TrimSpace(code) == "" }

// run executes code, and has published all that it printed by the time it returns.
func (s *Server) run(ctx context.Context, code string, publish func(string, any)) (result Bundle, failure *Error) {
	if isBlank(code) {
		return nil, nil // uncounted, so that tracebacks number the cells as Jupyter does
	}
	out := newCellOutput(publish)
	defer out.close()
	defer func() {
		if cause := recover(); cause != nil {
			failure = internalFault(cause)
		}
	}()
	result, err := s.session.Execute(ctx, code, out)
	if err != nil && !errors.As(err, &failure) {
		failure = internalFault(err)
	}
	return result, failure
}

func (s *Server) evaluate(ctx context.Context, expressions map[string]string) fields {
	values := fields{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		result, failure := s.run(ctx, expressions[name], publishNothing)
		if failure != nil {
			values[name] = errorReply(failure)
			continue
		}
		value := displayContent(result)
		value["status"] = "ok"
		values[name] = value
	}
	return values
}

func (s *Server) failure(e *Error) fields {
	reply := errorReply(e)
	reply["execution_count"] = s.count
	return reply
}

// skipWaiting sets aside the requests that were sent before their client could know of a failure.
func (s *Server) skipWaiting() {
	for deadline := time.Now().Add(longestBurst); time.Now().Before(deadline); {
		select {
		case r := <-s.sockets.Shell():
			s.skipped = append(s.skipped, r)
		case <-time.After(burstPause):
			deadline = time.Time{}
		}
	}
	for range len(s.sockets.Shell()) {
		s.skipped = append(s.skipped, <-s.sockets.Shell())
	}
}
