package eval

import "github.com/bezout-cas/bezout/kernel/internal/syntax"

// A derivation is a fuller way to show the result of one call of a command.
type derivation struct {
	command string
	frame   *frame
	at      syntax.Span
	make    func() Value
	shown   bool // the call was the last statement of a cell
}

// Derive, called by the named command, offers a value to be shown in place of its result if the call
// turns out to be the whole of a cell's last statement. The result itself stays a plain value.
func (t *Thread) Derive(command string, make func() Value) {
	if n := len(t.stack); n > 0 {
		t.derivation = derivation{command: command, frame: t.stack[n-1], at: t.stack[n-1].at, make: make}
	}
}

// Shown returns what a cell shows for the result of [Thread.Run].
func (t *Thread) Shown(result Value) Value {
	if t.derivation.shown {
		return t.derivation.make()
	}
	return result
}

// settle notes that the value of e is what the frame shows.
func (d *derivation) settle(fr *frame, e syntax.Expr) {
	d.shown = false
	if call, ok := e.(*syntax.Call); ok && d.frame == fr && d.at == call.Span {
		switch callee := call.Func.(type) {
		case *syntax.Name:
			d.shown = callee.ID == d.command
		case *syntax.Attribute:
			d.shown = callee.Name.ID == d.command
		}
	}
}
