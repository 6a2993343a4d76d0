package protocol

import (
	"fmt"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	handshakeTimeout = 10 * time.Second
	maxBacklog       = 128 << 20 // bytes waiting for one peer
	frameOverhead    = 32        // counted in the backlog, so that empty frames cannot pile up
)

// A peer is one client of one socket. Sending to it never blocks.
type peer struct {
	wire *wire
	zmtp *zmq4.Conn

	mu      sync.Mutex
	changed sync.Cond
	queue   []zmq4.Msg
	backlog int
	closing bool
}

func newPeer(conn net.Conn, limit uint64) *peer {
	p := &peer{wire: newWire(conn, limit)}
	p.changed.L = &p.mu
	return p
}

// handshake turns into an error the panic with which zmq4 meets a malformed one.
func (p *peer) handshake(kind zmq4.SocketType) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("malformed handshake: %v", r)
		}
	}()
	if err := p.wire.SetReadDeadline(time.Now().Add(handshakeTimeout)); err != nil {
		return err
	}
	if p.zmtp, err = zmq4.Open(p.wire, nullSecurity{}, kind, nil, true, nil); err != nil {
		return err
	}
	return p.wire.SetReadDeadline(time.Time{})
}

// receive returns the next message. It reads commands apart from messages, since zmq4 would answer a
// PING from this goroutine, in the middle of whatever is being written.
func (p *peer) receive() ([][]byte, error) {
	for {
		isCommand, err := p.wire.awaitCommand()
		if err != nil {
			return nil, err
		}
		if !isCommand {
			msg, err := p.zmtp.RecvMsg()
			return msg.Frames, err
		}
		cmd, err := p.zmtp.RecvCmd()
		if err != nil {
			return nil, err
		}
		if cmd.Name == zmq4.CmdPing && len(cmd.Body) >= 2 {
			// After two bytes of time to live comes a context, which the PONG echoes.
			p.enqueue(zmq4.Msg{Type: zmq4.CmdMsg, Frames: [][]byte{cmd.Body[2:]}})
		}
	}
}

func (p *peer) send(frames [][]byte) { p.enqueue(zmq4.NewMsgFrom(frames...)) }

// enqueue drops a peer that has fallen too far behind. A live client then connects again.
func (p *peer) enqueue(msg zmq4.Msg) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.closing:
	case p.backlog > maxBacklog:
		p.queue, p.closing = nil, true
		p.wire.Close()
	default:
		p.queue = append(p.queue, msg)
		p.backlog += weight(msg)
	}
	p.changed.Signal()
}

func weight(msg zmq4.Msg) (bytes int) {
	for _, frame := range msg.Frames {
		bytes += len(frame) + frameOverhead
	}
	return bytes
}

// dequeue waits for a message, and reports false when no more will come.
func (p *peer) dequeue() (zmq4.Msg, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.queue) == 0 {
		if p.closing {
			return zmq4.Msg{}, false
		}
		p.changed.Wait()
	}
	msg := p.queue[0]
	p.queue[0], p.queue = zmq4.Msg{}, p.queue[1:]
	p.backlog -= weight(msg)
	return msg, true
}

// transmit writes the queue until the peer fails or is finished, and then closes the connection.
func (p *peer) transmit() {
	defer p.wire.Close()
	defer p.finish()
	for {
		msg, ok := p.dequeue()
		if !ok {
			return
		}
		var err error
		if msg.Type == zmq4.CmdMsg {
			err = p.zmtp.SendCmd(zmq4.CmdPong, msg.Frames[0])
		} else {
			err = p.zmtp.SendMsg(msg)
		}
		if err != nil {
			return
		}
	}
}

// finish refuses further messages. Those already queued are still sent.
func (p *peer) finish() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closing = true
	p.changed.Signal()
}
