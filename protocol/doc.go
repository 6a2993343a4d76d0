// Package protocol is the kernel's side of the Jupyter messaging protocol, version 5.5: connection
// files, signed messages and the five sockets. It knows nothing of what the messages mean.
//
// [Listen] opens the sockets that a [Connection] describes. Requests arrive on [Sockets.Shell] and
// [Sockets.Control], and are answered with [Request.Reply] and [Request.Publish]. Heartbeats and
// subscriptions need no attention.
//
// The sockets use the connection layer of go-zeromq/zmq4 under a listener of their own, because the
// library's ready-made sockets let one malformed, silent or stalled peer crash or block the process.
// Here each peer has its own goroutines, deadlines and bounded queue, and a bad one is dropped alone.
package protocol

// Version is the version of the messaging protocol.
const Version = "5.5"
