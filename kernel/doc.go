// Package kernel runs Bezout's language.
//
// A [Session] holds variables and runs code, with no sockets: [Session.Execute] runs a cell and returns its
// result as a [Bundle], or an [Error]. A [Server] answers Jupyter's requests from a session.
package kernel
