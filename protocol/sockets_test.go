package protocol

import (
	"encoding/binary"
	"errors"
	"io"
	"log"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
)

func TestMain(m *testing.M) {
	log.SetOutput(io.Discard)
	os.Exit(m.Run())
}

func ipcConnection(t *testing.T) Connection {
	dir, err := os.MkdirTemp("", "bz") // the path of a socket must be short
	must(t, err)
	t.Cleanup(func() { os.RemoveAll(dir) })
	return Connection{"ipc", filepath.Join(dir, "k"), 1, 2, 3, 4, 5, signed.SignatureScheme, signed.Key}
}

func listen(t *testing.T, c Connection) *Sockets {
	s, err := Listen(c)
	must(t, err)
	t.Cleanup(s.Close)
	return s
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func dialRaw(t *testing.T, c Connection, port int) net.Conn {
	conn, err := net.Dial("unix", c.IP+"-"+strconv.Itoa(port))
	must(t, err)
	t.Cleanup(func() { conn.Close() })
	must(t, conn.SetDeadline(time.Now().Add(time.Minute)))
	return conn
}

func dial(t *testing.T, c Connection, port int, kind zmq4.SocketType) *zmq4.Conn {
	conn, err := zmq4.Open(dialRaw(t, c, port), nullSecurity{}, kind, nil, false, nil)
	must(t, err)
	return conn
}

func receive(t *testing.T, conn *zmq4.Conn) message {
	t.Helper()
	raw, err := conn.RecvMsg()
	must(t, err)
	msg, err := newCodec(signed).decode(raw.Frames)
	must(t, err)
	return msg
}

func subscriber(t *testing.T, c Connection, topic string) *zmq4.Conn {
	conn := dial(t, c, c.IOPubPort, zmq4.Sub)
	must(t, conn.SendMsg(zmq4.NewMsgString("\x01"+topic)))
	if msg := receive(t, conn); msg.kind != "iopub_welcome" || string(msg.route[0]) != topic {
		t.Fatalf("got %q in place of a welcome", msg)
	}
	return conn
}

func ask(t *testing.T, c Connection, s *Sockets) (*zmq4.Conn, *Request) {
	conn := dial(t, c, c.ShellPort, zmq4.Dealer)
	must(t, conn.SendMsg(zmq4.NewMsgFrom(request(c, "execute_request")...)))
	return conn, <-s.Shell()
}

func TestRepliesGoToThePeerThatAsked(t *testing.T) {
	c := ipcConnection(t)
	s := listen(t, c)
	first, r1 := ask(t, c, s)
	second, r2 := ask(t, c, s)
	r2.Reply(map[string]int{"n": 2})
	r1.Reply(map[string]int{"n": 1})
	for conn, want := range map[*zmq4.Conn]string{first: `{"n":1}`, second: `{"n":2}`} {
		if msg := receive(t, conn); msg.kind != "execute_reply" || string(msg.content) != want {
			t.Errorf("got %q, want %s", msg, want)
		}
	}
}

func TestHeartbeatAndPing(t *testing.T) {
	c := ipcConnection(t)
	listen(t, c)
	conn := dial(t, c, c.HeartbeatPort, zmq4.Req)
	must(t, conn.SendCmd(zmq4.CmdPing, []byte("\x00\x00context")))
	if cmd, err := conn.RecvCmd(); err != nil || cmd.Name != zmq4.CmdPong || string(cmd.Body) != "context" {
		t.Errorf("got %q, %v", cmd, err)
	}
	must(t, conn.SendMsg(zmq4.NewMsgFromString([]string{"", "beat"})))
	if msg, err := conn.RecvMsg(); err != nil || len(msg.Frames) != 2 || string(msg.Frames[1]) != "beat" {
		t.Errorf("got %v, %v", msg, err)
	}
}

func TestStalledSubscriberHoldsUpNobody(t *testing.T) {
	c := ipcConnection(t)
	s := listen(t, c)
	subscriber(t, c, "") // never reads again
	reader, elsewhere := subscriber(t, c, "kernel."), subscriber(t, c, "other")
	_, r := ask(t, c, s)
	content := map[string]string{"text": strings.Repeat("x", 1000)}
	const count = 2000
	for range count {
		r.Publish("stream", content)
	}
	for range count {
		if msg := receive(t, reader); msg.kind != "stream" {
			t.Fatalf("got %q", msg.kind)
		}
	}
	r.Publish("status", struct{}{})
	s.Close()
	if msg := receive(t, reader); msg.kind != "status" {
		t.Errorf("the last message before Close is %q", msg.kind)
	}
	if msg, err := elsewhere.RecvMsg(); err == nil {
		t.Errorf("another topic got %v", msg)
	}
}

func TestBacklogIsBounded(t *testing.T) {
	ours, theirs := net.Pipe()
	p, megabyte := newPeer(ours, maxSignal), [][]byte{make([]byte, 1<<20)}
	for range maxBacklog>>20 + 2 {
		p.send(megabyte)
	}
	if _, err := theirs.Read(nil); len(p.queue) != 0 || !errors.Is(err, io.EOF) {
		t.Errorf("%d messages still queued; the peer reads %v", len(p.queue), err)
	}
}

var greeting = "\xff" + strings.Repeat("\x00", 8) + "\x7f\x03\x00NULL" + strings.Repeat("\x00", 48)

func frame(flags byte, body string) string {
	return string(binary.BigEndian.AppendUint64([]byte{flags | flagLong}, uint64(len(body)))) + body
}

func opening(kind string) string {
	return greeting + frame(flagCommand, "\x05READY\x0bSocket-Type\x00\x00\x00"+string(rune(len(kind)))+kind)
}

var malformed = map[string]string{
	"HTTP":             strings.Repeat("GET / HTTP/1.1\r\n", 5),
	"unknown socket":   opening("TEAPOT"),
	"wrong socket":     opening("PUSH"),
	"cut-off property": greeting + frame(flagCommand, "\x05READY\x02ab"),
	"huge handshake":   greeting + "\x06\x00\x00\x10\x00\x00\x00\x00\x00",
	"huge frame":       opening("DEALER") + "\x02\x7f\xff\xff\xff\xff\xff\xff\xff",
	"endless message":  opening("DEALER") + strings.Repeat("\x01\x00", maxFrames+1),
	"empty command":    opening("DEALER") + "\x04\x00",
}

func TestBadPeersAreDroppedAlone(t *testing.T) {
	c := ipcConnection(t)
	s := listen(t, c)
	dialRaw(t, c, c.ShellPort) // stays silent
	for name, text := range malformed {
		conn := dialRaw(t, c, c.ShellPort)
		_, _ = io.WriteString(conn, text) // it may be dropped before it has finished
		if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
			t.Errorf("%s: the connection stays open", name)
		}
	}
	if _, r := ask(t, c, s); r.Type() != "execute_request" {
		t.Errorf("got %q", r.Type())
	}
}

func TestOnlyStaleSocketFilesAreReplaced(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Jupyter does not use ipc on Windows")
	}
	c := ipcConnection(t)
	stale, err := net.ListenUnix("unix", &net.UnixAddr{Name: c.IP + "-1"})
	must(t, err)
	stale.SetUnlinkOnClose(false)
	stale.Close()
	listen(t, c)
	if _, err := Listen(c); err == nil {
		t.Error("took the sockets of a live kernel")
	}
}

// A playback is a connection that reads fixed bytes and discards what is written.
type playback struct {
	net.Conn
	io.Reader
}

func (p playback) Read(b []byte) (int, error)     { return p.Reader.Read(b) }
func (playback) Write(b []byte) (int, error)      { return len(b), nil }
func (playback) Close() error                     { return nil }
func (playback) SetReadDeadline(time.Time) error  { return nil }
func (playback) SetWriteDeadline(time.Time) error { return nil }

func FuzzWire(f *testing.F) {
	for _, text := range malformed {
		f.Add(text)
	}
	f.Add(opening("SUB") + frame(0, "\x01kernel") + frame(0, "\x00kernel") + frame(flagCommand, "\x04PING\x00\x00"))
	valid := opening("DEALER")
	for _, part := range request(Connection{}, "execute_request") {
		valid += frame(flagMore, string(part))
	}
	f.Add(valid + frame(0, "buffer"))
	f.Fuzz(func(t *testing.T, text string) {
		s := newSockets(Connection{})
		for _, e := range s.endpoints(Connection{}) {
			e.limit = 1 << 16
			s.serve(playback{Reader: io.LimitReader(strings.NewReader(text), 1<<14)}, e)
		}
		if len(s.peers) != 0 {
			t.Error("a peer outlives its connection")
		}
	})
}
