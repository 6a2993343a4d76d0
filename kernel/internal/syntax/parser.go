package syntax

// A parser descends recursively with one token of lookahead. It reports a fault by panicking with an
// *Error, which Parse recovers.
type parser struct {
	scanner
	tok   token
	ahead *token // the token after tok, if peek has asked for it
	end   int32  // where the last token with text ended
	depth int
	bound []*Name // the targets of := so far in the current function
}

func newParser(f *File, start, end int, inField bool) *parser {
	p := &parser{scanner: scanner{f: f, text: f.Text[:end], at: start, inField: inField, midLine: inField}}
	p.tok = p.scan()
	return p
}

func (p *parser) next() token {
	t := p.tok
	if t.kind >= nameToken {
		p.end = t.End
	}
	if p.ahead != nil {
		p.tok, p.ahead = *p.ahead, nil
	} else {
		p.tok = p.scan()
	}
	return t
}

func (p *parser) peek() *token {
	if p.ahead == nil {
		t := p.scan()
		p.ahead = &t
	}
	return p.ahead
}

func (p *parser) accept(symbol string) bool {
	if !p.tok.is(symbol) {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected("'" + symbol + "'")
	}
}

// from returns the span from start to the end of the last token read.
func (p *parser) from(start int32) Span { return Span{start, max(start, p.end)} }

// enter goes one level deeper, and returns the level to give to leave.
func (p *parser) enter() int {
	if p.depth++; p.depth > MaxNesting {
		p.fail(p.tok.Span, "too many nested brackets, blocks or operators: the limit is %d", MaxNesting)
	}
	return p.depth - 1
}

func (p *parser) leave(depth int) { p.depth = depth }

func (p *parser) unexpected(wanted string) {
	found := "'" + p.f.Source(p.tok.Span) + "'"
	switch p.tok.kind {
	case indentToken:
		p.failIndent(p.tok.Span, "this line is indented, but no block starts here", false)
	case endToken, newlineToken, dedentToken:
		found = "the end of the line"
	case stringToken:
		found = "a string"
	case intToken, decimalToken:
		found = "a number"
	}
	switch {
	case p.tok.is("="):
		found += "; to compare, write =="
	case p.tok.is("..") || p.tok.is("..."):
		found += "; a range is written in brackets, as in [1..10]"
	case p.tok.is("lambda") && wanted == "a name":
		found += ", which is a reserved word"
	}
	p.fail(p.tok.Span, "expected %s, but found %s", wanted, found)
}

func (p *parser) identifier() *Name {
	if p.tok.kind != nameToken {
		p.unexpected("a name")
	}
	t := p.next()
	return &Name{t.Span, t.text}
}

// newName parses a name that is about to be bound.
func (p *parser) newName() *Name {
	name := p.identifier()
	p.checkTarget(name)
	return name
}

func (p *parser) newNames() []*Name {
	names := []*Name{p.newName()}
	for p.accept(",") && p.tok.kind == nameToken {
		names = append(names, p.newName())
	}
	return names
}

// checkTarget refuses what cannot be assigned to.
func (p *parser) checkTarget(e Expr) {
	switch e := e.(type) {
	case *Name:
		if e.ID == "True" || e.ID == "False" || e.ID == "None" {
			p.fail(e.Span, "cannot assign to %s", e.ID)
		}
		return
	case *Index:
		if e.Key != nil {
			return
		}
	case *Paren:
		p.checkTarget(e.X)
		return
	case *Collection:
		if e.Bracket != Round && e.Bracket != Square {
			break
		}
		starred := false
		for _, item := range e.Items {
			if star, ok := item.(*Star); ok {
				if starred {
					p.fail(star.Span, "only one target may have a star")
				}
				starred, item = true, star.X
			}
			p.checkTarget(item)
		}
		return
	case *Call:
		p.fail(e.Span, "cannot assign to a call; define a function with def or lambda, or a polynomial as f = x^2")
	case *Attribute:
		p.fail(e.Span, "cannot assign to an attribute; keep the value in a variable or a dict")
	}
	p.fail(e.Where(), "cannot assign to this expression; to compare, write ==")
}
