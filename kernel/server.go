package kernel

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/bezout-cas/bezout/internal/heap"
	"github.com/bezout-cas/bezout/protocol"
)

// shutdownGrace is how long a shutdown waits for the interrupted cell to send its reply.
const shutdownGrace = time.Second

// An interpreter is what a server needs of a [Session].
type interpreter interface {
	Execute(ctx context.Context, code string, out Output) (Bundle, error)
	Complete(code string, cursor int) Completion
	Inspect(code string, cursor int) (Bundle, bool)
}

// A Server answers Jupyter's requests with a [Session]. One goroutine takes the shell requests in turn and
// alone touches the session; another takes the control requests, so that a busy kernel can be stopped.
type Server struct {
	sockets  *protocol.Sockets
	session  interpreter
	shutdown context.CancelFunc

	// These belong to the shell goroutine.
	count   int // of the cells stored in the history
	history history
	skipped []*protocol.Request // were waiting when a cell failed

	mu         sync.Mutex
	cancelCell context.CancelFunc // nil unless a cell is running
}

// NewServer returns a server for the given sockets and session.
func NewServer(sockets *protocol.Sockets, session *Session) *Server {
	return &Server{sockets: sockets, session: session}
}

// Serve answers requests until a client asks for a shutdown or ctx ends. Call it once, and close the
// sockets afterwards.
func (s *Server) Serve(ctx context.Context) {
	ctx, s.shutdown = context.WithCancel(ctx)
	defer s.shutdown()
	shellDone := make(chan struct{})
	go func() {
		defer close(shellDone)
		s.serveShell(ctx)
	}()
	s.serveControl(ctx)
	select {
	case <-shellDone:
	case <-time.After(shutdownGrace):
	}
}

// Interrupt stops the cell that is running. If there is none it does nothing, now or later.
func (s *Server) Interrupt() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cancelCell != nil {
		s.cancelCell()
	}
}

func (s *Server) serveShell(ctx context.Context) {
	for ctx.Err() == nil {
		if len(s.skipped) > 0 {
			r := s.skipped[0]
			s.skipped = s.skipped[1:]
			s.handleShell(ctx, r, true)
			continue
		}
		keepMemory := heap.ReleaseSoon()
		select {
		case r := <-s.sockets.Shell():
			keepMemory()
			s.handleShell(ctx, r, false)
		case <-ctx.Done():
			keepMemory()
		}
	}
}

func (s *Server) handleShell(ctx context.Context, r *protocol.Request, skip bool) {
	// The cell can be interrupted from the moment that a client sees it busy.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.begin(r, cancel)
	defer s.end(r)
	defer s.survive(r)

	switch r.Type() {
	case "execute_request":
		if skip {
			r.Reply(s.failure(errSkipped))
		} else {
			s.execute(ctx, r)
		}
	case "complete_request":
		answer(r, s.complete)
	case "inspect_request":
		answer(r, s.inspect)
	case "is_complete_request":
		answer(r, isCompleteReply)
	case "history_request":
		answer(r, s.history.reply)
	case "comm_info_request":
		r.Reply(fields{"status": "ok", "comms": fields{}})
	case "comm_open":
		refuseComm(r)
	default:
		s.handleCommon(r)
	}
}

func (s *Server) begin(r *protocol.Request, cancel context.CancelFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if r.Type() == "execute_request" {
		s.cancelCell = cancel
	}
	publishStatus(r, "busy")
}

func (s *Server) end(r *protocol.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancelCell = nil
	publishStatus(r, "idle")
}

// survive, when deferred, turns a panic into an error reply.
func (s *Server) survive(r *protocol.Request) {
	if cause := recover(); cause != nil {
		r.Reply(s.failure(internalFault(cause)))
	}
}

func (s *Server) serveControl(ctx context.Context) {
	for {
		select {
		case r := <-s.sockets.Control():
			s.handleControl(r)
		case <-ctx.Done():
			return
		}
	}
}

func (s *Server) handleControl(r *protocol.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cancelCell == nil {
		// During a cell, this "idle" would tell the Jupyter server that the kernel is free.
		publishStatus(r, "busy")
		defer publishStatus(r, "idle")
	}
	if r.Type() != "interrupt_request" {
		s.handleCommon(r)
		return
	}
	if s.cancelCell != nil {
		s.cancelCell()
	}
	r.Reply(fields{"status": "ok"})
}

// handleCommon answers the requests that may come on either channel, and ignores unknown ones.
func (s *Server) handleCommon(r *protocol.Request) {
	switch r.Type() {
	case "kernel_info_request":
		r.Reply(kernelInfo())
	case "shutdown_request":
		answer(r, func(request struct{ Restart bool }) fields {
			return fields{"status": "ok", "restart": request.Restart}
		})
		s.shutdown()
	}
}

func publishStatus(r *protocol.Request, state string) {
	r.Publish("status", fields{"execution_state": state})
}

func internalFault(cause any) *Error {
	return serverError("InternalError", fmt.Sprintf("%v. This is a bug in Bezout; please report it", cause))
}
