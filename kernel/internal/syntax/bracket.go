package syntax

import "slices"

// closeWith reads the closing bracket after a list of items.
func (p *parser) closeWith(closer string) {
	if !p.accept(closer) {
		p.unexpected("',' or '" + closer + "'")
	}
}

func (p *parser) acceptDots() bool { return p.accept("..") || p.accept("...") }

// bracket parses whatever starts with an opening bracket.
func (p *parser) bracket(kind Bracket, closer string) Expr {
	start := p.next().Start
	var items []Expr
	comma := false
	for !p.tok.is(closer) {
		item := p.item(kind)
		star, isStar := item.(*Star)
		_, isPair := item.(*Pair)
		if isPair = isPair || isStar && star.Double; isPair && items == nil {
			kind = CurlyPairs
		}
		if isPair != (kind == CurlyPairs) {
			p.fail(item.Where(), "in a dict every item is key: value, and in a set none is")
		}
		if items == nil && p.tok.is("for") {
			c := p.comprehension(kind, item)
			p.closeWith(closer)
			c.Span = p.from(start)
			return c
		}
		items = append(items, item)
		comma = p.accept(",")
		if kind <= Square && p.acceptDots() {
			items = append(items, nil)
			if p.accept(","); p.tok.is(closer) {
				p.unexpected("the end of the range")
			}
		} else if !comma {
			break
		}
	}
	p.closeWith(closer)
	switch {
	case slices.Contains(items, nil):
		return &Ellipsis{p.from(start), items}
	case kind == Round && len(items) == 1 && !comma:
		return &Paren{p.from(start), items[0]}
	case kind == Curly && items == nil:
		kind = CurlyPairs
	}
	return &Collection{p.from(start), kind, items}
}

func (p *parser) item(kind Bracket) Expr {
	start := p.tok.Start
	if kind >= Curly && p.accept("**") {
		x := p.expression()
		return &Star{p.from(start), x, true}
	}
	x := p.starred(p.named)
	if kind >= Curly && p.accept(":") {
		value := p.expression()
		return &Pair{p.from(start), x, value}
	}
	return x
}

func (p *parser) comprehension(kind Bracket, item Expr) *Comprehension {
	defer p.leave(p.depth)
	c := &Comprehension{Bracket: kind, Item: item}
	for p.tok.is("for") {
		p.enter()
		loop := Loop{Target: p.loopTarget(), Over: p.logic(Or)}
		for p.accept("if") {
			loop.Tests = append(loop.Tests, p.logic(Or))
		}
		c.Loops = append(c.Loops, loop)
	}
	c.Span = p.from(item.Where().Start)
	return c
}

// arguments parses those of a call, and the closing bracket.
func (p *parser) arguments() (args []Expr) {
	var named map[string]bool
	for !p.tok.is(")") {
		start := p.tok.Start
		var arg Expr
		switch {
		case p.tok.kind == nameToken && p.peek().is("="):
			name := p.identifier()
			p.next()
			if named[name.ID] {
				p.fail(name.Span, "the argument '%s' is given twice", name.ID)
			}
			if named == nil {
				named = map[string]bool{}
			}
			named[name.ID] = true
			x := p.expression()
			arg = &Keyword{p.from(start), name.ID, x}
		case p.tok.is("*") || p.tok.is("**"):
			double := p.next().is("**")
			x := p.expression()
			arg = &Star{p.from(start), x, double}
		default:
			arg = p.named()
			if p.tok.is("for") {
				arg = p.comprehension(Round, arg)
			} else if p.acceptDots() {
				last := p.expression()
				arg = &Ellipsis{p.from(start), []Expr{arg, nil, last}}
			}
			if named != nil {
				p.fail(arg.Where(), "an argument without a name follows one with a name")
			}
		}
		args = append(args, arg)
		if !p.accept(",") {
			break
		}
	}
	p.closeWith(")")
	return args
}

// subscript parses an index, and the closing bracket.
func (p *parser) subscript() Expr {
	start := p.tok.Start
	var items []Expr
	comma := false
	for !p.tok.is("]") {
		items = append(items, p.sliceOrIndex())
		if comma = p.accept(","); !comma {
			break
		}
	}
	at := p.from(start)
	p.closeWith("]")
	switch {
	case items == nil:
		return nil
	case len(items) == 1 && !comma:
		return items[0]
	}
	return &Collection{at, Round, items}
}

func (p *parser) sliceOrIndex() Expr {
	start := p.tok.Start
	optional := func() Expr {
		if p.tok.is(":") || p.tok.is("]") || p.tok.is(",") {
			return nil
		}
		return p.expression()
	}
	s := &Slice{}
	if !p.tok.is(":") {
		s.Low = p.named()
	}
	if !p.accept(":") {
		return s.Low
	}
	s.High = optional()
	if p.accept(":") {
		s.Step = optional()
	}
	s.Span = p.from(start)
	return s
}
