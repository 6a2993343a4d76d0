package protocol

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net"
	"strings"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	maxRequest   = 64 << 20 // bytes in a message on shell, control or stdin
	maxSignal    = 1 << 20  // bytes in a heartbeat or a subscription
	maxTopics    = 64       // subscriptions of one peer
	maxWaiting   = 1024     // requests on one channel; further ones wait in the network
	flushTimeout = 500 * time.Millisecond
)

// Sockets are the five listening sockets of a kernel. Their methods are safe for concurrent use.
type Sockets struct {
	codec          *codec
	shell, control chan *Request
	listeners      []net.Listener
	running        sync.WaitGroup
	closed         chan struct{}
	closeOnce      sync.Once
	warnOnce       sync.Once

	mu    sync.Mutex
	peers map[*peer]map[string]bool // with the topics to which each has subscribed
}

// An endpoint says how one socket treats its peers.
type endpoint struct {
	name   string
	port   int
	kind   zmq4.SocketType
	limit  uint64
	handle func(from *peer, frames [][]byte)
}

// Listen opens the sockets of c.
func Listen(c Connection) (*Sockets, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	s := newSockets(c)
	for _, e := range s.endpoints(c) {
		listener, err := c.listen(e.port)
		if err != nil {
			s.Close()
			return nil, fmt.Errorf("cannot open the %s socket: %w", e.name, err)
		}
		s.listeners = append(s.listeners, listener)
		s.running.Go(func() { s.accept(listener, e) })
	}
	return s, nil
}

func newSockets(c Connection) *Sockets {
	return &Sockets{
		codec:   newCodec(c),
		shell:   make(chan *Request, maxWaiting),
		control: make(chan *Request, maxWaiting),
		closed:  make(chan struct{}),
		peers:   map[*peer]map[string]bool{},
	}
}

// endpoints lists shell last, so that a client which has reached it can reach the rest.
func (s *Sockets) endpoints(c Connection) []endpoint {
	return []endpoint{
		{"iopub", c.IOPubPort, zmq4.XPub, maxSignal, s.subscribe},
		{"heartbeat", c.HeartbeatPort, zmq4.Rep, maxSignal, (*peer).send},
		{"stdin", c.StdinPort, zmq4.Router, maxRequest, func(*peer, [][]byte) {}},
		{"control", c.ControlPort, zmq4.Router, maxRequest, s.deliverTo(s.control)},
		{"shell", c.ShellPort, zmq4.Router, maxRequest, s.deliverTo(s.shell)},
	}
}

// Shell returns the requests of the shell socket, in order of arrival. The channel is never closed.
func (s *Sockets) Shell() <-chan *Request { return s.shell }

// Control returns the requests of the control socket, in order of arrival. The channel is never closed.
func (s *Sockets) Control() <-chan *Request { return s.control }

// Close stops listening, gives the peers a moment to take what was sent to them, and disconnects them.
func (s *Sockets) Close() {
	s.closeOnce.Do(func() {
		close(s.closed)
		for _, listener := range s.listeners {
			listener.Close()
		}
		s.eachPeer((*peer).finish)
		cutOff := time.AfterFunc(flushTimeout, func() { s.eachPeer(func(p *peer) { p.wire.Close() }) })
		defer cutOff.Stop()
		s.running.Wait()
	})
}

func (s *Sockets) eachPeer(do func(*peer)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for p := range s.peers {
		do(p)
	}
}

func (s *Sockets) accept(listener net.Listener, e endpoint) {
	for {
		conn, err := listener.Accept()
		switch {
		case err == nil:
			s.running.Go(func() { s.serve(conn, e) })
		case errors.Is(err, net.ErrClosed):
			return
		default: // out of file descriptors, until silent peers time out
			time.Sleep(50 * time.Millisecond)
		}
	}
}

// serve handles one connection from its handshake to its end.
func (s *Sockets) serve(conn net.Conn, e endpoint) {
	defer conn.Close()
	p := newPeer(conn, e.limit)
	if !s.admit(p) {
		return
	}
	defer s.forget(p)
	if p.handshake(e.kind) != nil {
		return
	}
	var transmitter sync.WaitGroup
	transmitter.Go(p.transmit)
	defer transmitter.Wait()
	defer p.finish()
	for {
		frames, err := p.receive()
		if errors.Is(err, errOversized) {
			s.warn(err)
		}
		if err != nil {
			return
		}
		if len(frames) > 0 {
			e.handle(p, frames)
		}
	}
}

func (s *Sockets) admit(p *peer) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	select {
	case <-s.closed:
		return false
	default:
		s.peers[p] = map[string]bool{}
		return true
	}
}

func (s *Sockets) forget(p *peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.peers, p)
}

// warn logs only the first bad message: enough to explain a client with the wrong key, and no way for a
// stranger to fill the log.
func (s *Sockets) warn(err error) {
	s.warnOnce.Do(func() { log.Printf("ignored a message: %v (further ones are not logged)", err) })
}

func (s *Sockets) deliverTo(requests chan<- *Request) func(*peer, [][]byte) {
	return func(from *peer, frames [][]byte) {
		msg, err := s.codec.decode(frames)
		if err != nil {
			s.warn(err)
			return
		}
		select {
		case requests <- &Request{msg, from, s}:
		case <-s.closed:
		}
	}
}

// subscribe handles a message on iopub: a byte that is 1 to subscribe or 0 to cancel, then the topic.
func (s *Sockets) subscribe(from *peer, frames [][]byte) {
	if len(frames[0]) == 0 {
		return
	}
	action, topic := frames[0][0], frames[0][1:]
	s.mu.Lock()
	defer s.mu.Unlock()
	switch topics := s.peers[from]; {
	case action == 0:
		delete(topics, string(topic))
	case action == 1 && len(topics) < maxTopics:
		topics[string(topic)] = true
		content := map[string]string{"subscription": string(topic)}
		from.send(s.codec.encode([][]byte{topic}, "iopub_welcome", []byte("{}"), content))
	}
}

func (s *Sockets) publish(kind string, parent []byte, content any) {
	topic := "kernel." + s.codec.session + "." + kind
	frames := s.codec.encode([][]byte{[]byte(topic)}, kind, parent, content)
	s.mu.Lock()
	defer s.mu.Unlock()
	for p, topics := range s.peers {
		for prefix := range topics {
			if strings.HasPrefix(topic, prefix) {
				p.send(frames)
				break
			}
		}
	}
}

// A Request is a message from a client, with a good signature. Its methods never block. The content
// given to them must be something that encoding/json turns into an object.
type Request struct {
	msg     message
	from    *peer
	sockets *Sockets
}

// Type returns the type of the message, such as "execute_request".
func (r *Request) Type() string { return r.msg.kind }

// Decode stores the content of the request in v, as [json.Unmarshal] does.
func (r *Request) Decode(v any) error { return json.Unmarshal(r.msg.content, v) }

// Reply answers the client that asked: an "execute_request" with an "execute_reply", and so on.
func (r *Request) Reply(content any) {
	kind := strings.TrimSuffix(r.msg.kind, "_request") + "_reply"
	r.from.send(r.sockets.codec.encode(r.msg.route, kind, r.msg.header, content))
}

// Publish sends a message of the given type to all subscribers of iopub, with r as its parent.
func (r *Request) Publish(kind string, content any) { r.sockets.publish(kind, r.msg.header, content) }
