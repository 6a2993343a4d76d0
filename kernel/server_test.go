package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"

	"github.com/bezout-cas/bezout/protocol"
)

// A scriptedInterpreter obeys the words of a cell one by one. Any other word is the result.
type scriptedInterpreter struct{}

func (scriptedInterpreter) Execute(ctx context.Context, code string, out Output) (result Bundle, err error) {
	for word := range strings.FieldsSeq(code) {
		switch word {
		case "print":
			out.Stream("stdout", "text\n")
		case "show":
			out.Display(Bundle{"text/plain": "shown"})
		case "wait":
			<-ctx.Done()
		case "fail":
			return nil, serverError("ValueError", "failed")
		case "panic":
			panic("on purpose")
		default:
			result = Bundle{"text/plain": word}
		}
	}
	if ctx.Err() != nil {
		return nil, serverError("KeyboardInterrupt", "")
	}
	return result, nil
}

func (scriptedInterpreter) Complete(code string, cursor int) Completion {
	if code == "panic" {
		panic("on purpose")
	}
	return Completion{End: cursor}
}

func (scriptedInterpreter) Inspect(string, int) (Bundle, bool) { return nil, false }

// A testClient talks to a server of its own, without signatures.
type testClient struct {
	*testing.T
	shell, control, iopub *zmq4.Conn
	stopped               chan struct{}
}

func newTestClient(t *testing.T) *testClient {
	c := &testClient{T: t, stopped: make(chan struct{})}
	dir, err := os.MkdirTemp("", "bz") // the path of a socket must be short
	c.must(err)
	path := filepath.Join(dir, "k")
	sockets, err := protocol.Listen(protocol.Connection{
		Transport: "ipc", IP: path, ShellPort: 1, ControlPort: 2, IOPubPort: 3, StdinPort: 4, HeartbeatPort: 5,
	})
	c.must(err)
	go func() {
		defer close(c.stopped)
		(&Server{sockets: sockets, session: scriptedInterpreter{}}).Serve(t.Context())
		sockets.Close()
	}()
	t.Cleanup(func() {
		<-c.stopped
		os.RemoveAll(dir)
	})
	dial := func(port string, kind zmq4.SocketType) *zmq4.Conn {
		raw, err := net.Dial("unix", path+"-"+port)
		c.must(err)
		t.Cleanup(func() { raw.Close() })
		c.must(raw.SetDeadline(time.Now().Add(time.Minute)))
		conn, err := zmq4.Open(raw, null.Security(), kind, nil, false, nil)
		c.must(err)
		return conn
	}
	c.shell, c.control, c.iopub = dial("1", zmq4.Dealer), dial("2", zmq4.Dealer), dial("3", zmq4.Sub)
	c.must(c.iopub.SendMsg(zmq4.NewMsgString("\x01")))
	c.expect(c.iopub, "iopub_welcome")
	return c
}

func (c *testClient) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c *testClient) send(to *zmq4.Conn, kind, content string) {
	c.must(to.SendMsg(zmq4.NewMsgFromString([]string{"<IDS|MSG>", "", `{"msg_type":"` + kind + `"}`, "{}", "{}", content})))
}

func (c *testClient) execute(code string) { c.send(c.shell, "execute_request", `{"code":"`+code+`"}`) }

// expect reads one message for each pattern, and checks that its type and content hold the pattern's words.
// It passes over progress, which any cell may show on a slow machine.
func (c *testClient) expect(from *zmq4.Conn, patterns ...string) {
	c.Helper()
	for len(patterns) > 0 {
		msg, err := from.RecvMsg()
		c.must(err)
		parts := msg.Frames[len(msg.Frames)-4:]
		var header struct {
			Kind string `json:"msg_type"`
		}
		c.must(json.Unmarshal(parts[0], &header))
		got := header.Kind + " " + strings.ReplaceAll(string(parts[3]), `"`, "")
		if strings.Contains(got, "display_id") || header.Kind == "clear_output" {
			continue
		}
		missing := func(word string) bool { return !strings.Contains(got, word) }
		if slices.ContainsFunc(strings.Fields(patterns[0]), missing) || strings.Contains(got, ":null") {
			c.Fatalf("got %s, want %s", got, patterns[0])
		}
		patterns = patterns[1:]
	}
}

func TestServerOrdersTheMessagesOfACell(t *testing.T) {
	c := newTestClient(t)
	c.execute("print show print answer")
	c.expect(c.iopub, "busy", "execute_input count:1", "stream stdout", "display_data shown", "stream", "execute_result answer count:1", "idle")
	c.expect(c.shell, "execute_reply status:ok count:1")

	c.send(c.shell, "execute_request", `{"code":"print answer","silent":true,"user_expressions":{"a":"value","b":"fail"}}`)
	c.expect(c.iopub, "busy", "idle")
	c.expect(c.shell, "count:1 a:{data:{text/plain:value} b:{ename:ValueError")
}

func TestServerSkipsWaitingCellsAfterAnError(t *testing.T) {
	c := newTestClient(t)
	c.execute("wait")
	c.execute("answer")
	c.send(c.shell, "kernel_info_request", "{}")
	c.send(c.shell, "unknown_request", "{}")
	c.expect(c.iopub, "busy", "execute_input")
	c.send(c.control, "interrupt_request", "{}")
	c.expect(c.control, "interrupt_reply status:ok")
	c.expect(c.shell, "KeyboardInterrupt", "ExecutionAborted count:1", "kernel_info_reply")
	c.expect(c.iopub, "error KeyboardInterrupt", "idle", "busy", "idle", "busy", "idle", "busy", "idle")

	c.send(c.shell, "execute_request", `{"code":"fail","stop_on_error":false}`)
	c.execute("answer")
	c.expect(c.shell, "ValueError count:2", "status:ok count:3")
}

func TestServerForgetsAnInterruptWhileIdle(t *testing.T) {
	c := newTestClient(t)
	c.send(c.control, "interrupt_request", "{}")
	c.expect(c.iopub, "busy", "idle")
	c.execute("answer")
	c.expect(c.shell, "status:ok")
}

func TestServerShutsDownDuringACell(t *testing.T) {
	c := newTestClient(t)
	c.execute("wait")
	c.expect(c.iopub, "busy")
	c.send(c.control, "shutdown_request", `{"restart":true}`)
	c.expect(c.control, "shutdown_reply restart:true")
	<-c.stopped
}

func TestServerAnswersOddRequests(t *testing.T) {
	c := newTestClient(t)
	c.send(c.shell, "comm_open", `{"comm_id":"abc","target_name":"widgets"}`)
	c.expect(c.iopub, "busy", "comm_close comm_id:abc", "idle")
	for _, step := range [][3]string{
		{"execute_request", `{"code":"print panic"}`, "InternalError purpose count:1"},
		{"execute_request", `{"code":7}`, "malformed count:1"},
		{"execute_request", `null`, "status:ok count:1"},
		{"complete_request", `{"code":"panic"}`, "complete_reply InternalError"},
		{"complete_request", `{"code":"𝔽é","cursor_pos":99}`, "cursor_end:2 matches:[]"},
		{"complete_request", `{"code":"x","cursor_pos":-1}`, "cursor_end:0"},
		{"inspect_request", `{}`, "found:false data:{}"},
		{"inspect_request", `{`, "inspect_reply malformed"},
		{"comm_info_request", `{}`, "comms:{}"},
		{"is_complete_request", `{"code":"(1 +"}`, "status:incomplete indent:"},
		{"history_request", `{"hist_access_type":"tail","n":5,"output":true}`, "[[1,1,[print panic,null]]]"},
	} {
		c.send(c.shell, step[0], step[1])
		c.expect(c.shell, step[2])
	}
}

func TestHistorySelection(t *testing.T) {
	var h history
	for i, input := range []string{"a+1", "b\n+2", "a+1", "c"} {
		h.add(i+1, input, "")
	}
	for want, r := range map[string]historyRequest{
		"[3 4]":   {Access: "tail", N: new(2)},
		"[2]":     {Access: "range", Start: 2, Stop: 3},
		"[2 3 4]": {Access: "range", Session: 1, Start: 2},
		"[]":      {Access: "range", Session: -1},
		"[1 2 3]": {Access: "search", Pattern: "*+?"},
		"[2 3]":   {Access: "search", Pattern: "*+?", Unique: true},
	} {
		var lines []int
		for _, cell := range h.find(r) {
			lines = append(lines, cell.line)
		}
		if fmt.Sprint(lines) != want {
			t.Errorf("%+v: got %v, want %s", r, lines, want)
		}
	}
}
