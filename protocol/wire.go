package protocol

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"time"

	"github.com/go-zeromq/zmq4"
)

// ZMTP opens with a greeting of fixed size. Each frame then has a byte of flags and a length of one byte
// or eight.
const (
	greetingSize = 64
	flagMore     = 1
	flagLong     = 2
	flagCommand  = 4
)

const (
	maxFrames    = 1024 // in one message
	maxCommand   = 64 << 10
	writeChunk   = 64 << 10
	writeTimeout = time.Minute // for a peer to take one chunk
)

var errOversized = errors.New("message too large")

// A wire stands between a connection and zmq4, which allocates whatever length a frame declares. It
// follows the framing, and fails the read before the header of an oversized message gets through.
type wire struct {
	net.Conn
	in    *bufio.Reader
	limit uint64 // on the bytes of one message

	unread uint64 // bytes before the next frame header
	size   uint64 // of the current message so far
	frames int
}

func newWire(conn net.Conn, limit uint64) *wire {
	return &wire{Conn: conn, in: bufio.NewReader(conn), limit: limit, unread: greetingSize}
}

func (w *wire) Read(p []byte) (int, error) {
	if w.unread == 0 {
		if err := w.admitFrame(); err != nil {
			return 0, err
		}
	}
	n, err := w.in.Read(p[:min(uint64(len(p)), w.unread)])
	w.unread -= uint64(n)
	return n, err
}

func (w *wire) admitFrame() error {
	header, err := w.in.Peek(2)
	if err != nil {
		return err
	}
	flags, size := header[0], uint64(header[1])
	if flags&flagLong != 0 {
		if header, err = w.in.Peek(9); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(header[1:])
	}
	if size > w.limit-w.size || w.frames == maxFrames || flags&flagCommand != 0 && size > maxCommand {
		return errOversized
	}
	w.unread = uint64(len(header)) + size
	w.size += size
	w.frames++
	if flags&flagMore == 0 {
		w.size, w.frames = 0, 0
	}
	return nil
}

// awaitCommand waits for the next frame, and reports whether it is a command rather than a message.
func (w *wire) awaitCommand() (bool, error) {
	flags, err := w.in.Peek(1)
	return err == nil && flags[0]&flagCommand != 0, err
}

// Write gives up on a peer that has stopped reading, but not on one that is merely slow.
func (w *wire) Write(p []byte) (written int, err error) {
	for written < len(p) && err == nil {
		_ = w.SetWriteDeadline(time.Now().Add(writeTimeout)) // if this fails, so does the write
		var n int
		n, err = w.Conn.Write(p[written:min(len(p), written+writeChunk)])
		written += n
	}
	return written, err
}

// nullSecurity is ZMTP's NULL mechanism, which zmq4 does not export.
type nullSecurity struct{}

func (nullSecurity) Type() zmq4.SecurityType                       { return zmq4.NullSecurity }
func (nullSecurity) Encrypt(w io.Writer, data []byte) (int, error) { return w.Write(data) }
func (nullSecurity) Decrypt(w io.Writer, data []byte) (int, error) { return w.Write(data) }

// Handshake exchanges the READY commands, which carry the socket types.
func (nullSecurity) Handshake(conn *zmq4.Conn, _ bool) error {
	ours, err := conn.Meta.MarshalZMTP()
	if err == nil {
		err = conn.SendCmd(zmq4.CmdReady, ours)
	}
	if err != nil {
		return err
	}
	theirs, err := conn.RecvCmd()
	switch {
	case err != nil:
		return err
	case theirs.Name != zmq4.CmdReady:
		return zmq4.ErrBadCmd
	}
	return conn.Peer.Meta.UnmarshalZMTP(theirs.Body)
}
