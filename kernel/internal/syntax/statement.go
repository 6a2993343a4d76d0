package syntax

import "strings"

func (p *parser) file() (body []Stmt) {
	if start := p.tok.Start; p.tok.is("%") && p.peek().is("%") {
		p.next()
		p.magic()
		p.endLine()
		defer p.leave(p.enter())
		body = p.file()
		return []Stmt{&Time{p.from(start), body}}
	}
	for p.tok.kind != endToken {
		body = append(body, p.statement()...)
	}
	return body
}

func (p *parser) magic() {
	start := p.next().Start
	if name := p.identifier(); name.ID != "time" {
		p.fail(p.from(start), "there is no magic %%%s; there are %%time and %%%%time", name.ID)
	}
}

func (p *parser) endLine() {
	if p.tok.kind != newlineToken {
		p.unexpected("an operator or the end of the line")
	}
	p.next()
}

// statement parses a compound statement, or a line of simple ones.
func (p *parser) statement() []Stmt {
	if p.tok.kind != symbolToken {
		return p.line()
	}
	var s Stmt
	switch start := p.tok.Start; p.tok.text {
	case "if":
		s = p.ifStatement()
	case "while":
		p.next()
		test, body, otherwise := p.named(), p.block(), p.optionalBlock("else")
		s = &While{p.from(start), test, body, otherwise}
	case "for":
		target := p.loopTarget()
		over, body, otherwise := p.expressions(), p.block(), p.optionalBlock("else")
		s = &For{p.from(start), target, over, body, otherwise}
	case "try":
		s = p.tryStatement()
	case "def", "@":
		s = p.definition()
	case "%":
		defer p.leave(p.enter())
		p.magic()
		body := p.statement()
		return []Stmt{&Time{p.from(start), body}}
	default:
		return p.line()
	}
	return []Stmt{s}
}

func (p *parser) line() (body []Stmt) {
	for {
		body = append(body, p.simple())
		p.f.Quiet = p.accept(";")
		if !p.f.Quiet || p.tok.kind == newlineToken {
			p.endLine()
			return body
		}
	}
}

func (p *parser) block() (body []Stmt) {
	defer p.leave(p.enter())
	colon := p.tok.Span
	p.expect(":")
	if p.tok.kind != newlineToken {
		return p.line()
	}
	p.next()
	if p.tok.kind != indentToken {
		p.failIndent(colon, "expected an indented block after this line", int(p.tok.Start) == len(p.text))
	}
	p.next()
	for p.tok.kind != dedentToken {
		body = append(body, p.statement()...)
	}
	p.next()
	return body
}

func (p *parser) optionalBlock(keyword string) []Stmt {
	if !p.accept(keyword) {
		return nil
	}
	if keyword == "else" && p.tok.is("if") {
		p.fail(p.tok.Span, "write 'elif' for 'else if'")
	}
	return p.block()
}

func (p *parser) ifStatement() Stmt {
	s, start := &If{}, p.next().Start
	for more := true; more; more = p.accept("elif") {
		s.Tests = append(s.Tests, p.named())
		s.Bodies = append(s.Bodies, p.block())
	}
	s.Else = p.optionalBlock("else")
	s.Span = p.from(start)
	return s
}

func (p *parser) tryStatement() Stmt {
	word := p.next()
	s := &Try{Body: p.block()}
	for p.accept("except") {
		var h Handler
		if !p.tok.is(":") {
			h.Type = p.expression()
			if p.accept("as") {
				h.Name = p.newName()
			}
		}
		h.Body = p.block()
		s.Handlers = append(s.Handlers, h)
	}
	if s.Handlers != nil {
		s.Else = p.optionalBlock("else")
	}
	if s.Finally = p.optionalBlock("finally"); s.Finally == nil && s.Handlers == nil {
		err := p.f.Errorf(word.Span, "this 'try' has no 'except' or 'finally'")
		err.Incomplete = int(p.tok.Start) == len(p.text)
		panic(err)
	}
	s.Span = p.from(word.Start)
	return s
}

func (p *parser) definition() Stmt {
	s, first := &Def{}, p.tok.Span
	for p.accept("@") {
		s.Decorators = append(s.Decorators, p.expression())
		if p.endLine(); p.tok.kind == endToken {
			p.failIncomplete(first, "a decorator must be followed by 'def'")
		}
	}
	start := p.tok.Start
	p.expect("def")
	name := p.newName()
	p.expect("(")
	params := p.parameters(")")
	p.expect(")")
	if p.accept("->") {
		p.expression()
	}
	outer := p.bound
	p.bound = nil
	body := p.block()
	s.Func = &Function{p.from(start), name.ID, params, body, p.bound}
	p.bound = outer
	s.Span = p.from(first.Start)
	return s
}

// parameters parses up to the closing symbol. Annotations are read and dropped.
func (p *parser) parameters(closer string) (params []Param) {
	kind, defaults, seen := Positional, false, map[string]bool{}
	for !p.tok.is(closer) {
		param, at := Param{Kind: kind}, p.tok.Span
		switch {
		case kind == RestKeywords, kind == KeywordOnly && p.tok.is("*"):
			p.fail(at, "this parameter is out of order")
		case p.accept("**"):
			param.Kind, kind = RestKeywords, RestKeywords
		case p.accept("*"):
			param.Kind, kind = Rest, KeywordOnly
			if p.accept(",") {
				continue
			}
		}
		name := p.newName()
		if seen[name.ID] {
			p.fail(name.Span, "there are two parameters named '%s'", name.ID)
		}
		param.Name, seen[name.ID] = name.ID, true
		if closer == ")" && p.accept(":") {
			p.expression()
		}
		if (param.Kind == Positional || param.Kind == KeywordOnly) && p.accept("=") {
			param.Default, defaults = p.expression(), true
		} else if defaults && param.Kind == Positional {
			p.fail(name.Span, "a parameter without a default follows one with a default")
		}
		params = append(params, param)
		if !p.accept(",") {
			break
		}
	}
	return params
}

func (p *parser) optionalExpressions() Expr {
	if p.tok.kind == newlineToken || p.tok.is(";") {
		return nil
	}
	return p.expressions()
}

func (p *parser) simple() Stmt {
	t := p.tok
	if t.kind != symbolToken {
		return p.assignment()
	}
	switch t.text {
	case "pass", "break", "continue":
		return &Jump{p.next().Span, t.text}
	case "return":
		p.next()
		x := p.optionalExpressions()
		return &Return{p.from(t.Start), x}
	case "yield":
		p.next()
		s := &Yield{From: p.accept("from")}
		if s.X = p.optionalExpressions(); s.From && s.X == nil {
			p.unexpected("an expression")
		}
		s.Span = p.from(t.Start)
		return s
	case "raise":
		p.next()
		x := p.optionalExpressions()
		if x != nil && p.accept("from") {
			p.expression()
		}
		return &Raise{p.from(t.Start), x}
	case "assert":
		p.next()
		s := &Assert{Test: p.expression()}
		if p.accept(",") {
			s.Message = p.expression()
		}
		s.Span = p.from(t.Start)
		return s
	case "del":
		p.next()
		target := p.expressions()
		p.checkTarget(target)
		return &Del{p.from(t.Start), target}
	case "global", "nonlocal":
		p.next()
		names := p.newNames()
		return &Declare{p.from(t.Start), t.text == "global", names}
	case "?":
		for p.accept("?") {
		}
		x := p.expression()
		return &Help{p.from(t.Start), x}
	case "import", "from":
		p.fail(t.Span, "there is no import: every command is available already, and load(\"file.bz\") runs a file")
	case "class":
		p.fail(t.Span, "classes are not supported; use functions with tuples or dicts")
	case "with":
		p.fail(t.Span, "'with' is not supported; use try and finally")
	case "else", "elif", "except", "finally":
		p.fail(t.Span, "this '%s' continues no statement; check its indentation", t.text)
	}
	return p.assignment()
}

func (p *parser) assignment() Stmt {
	start := p.tok.Start
	x := p.expressions()
	name, isName := x.(*Name)
	switch {
	case p.tok.is("?"):
		for p.accept("?") {
		}
		return &Help{p.from(start), x}
	case isName && p.accept(".<"):
		p.checkTarget(name)
		names := p.newNames()
		if !p.accept(">=") {
			p.expect(">")
			p.expect("=")
		}
		x = p.expression()
		return &RingAssign{p.from(start), name, names, x}
	case isName && p.tok.is(":="):
		p.fail(p.tok.Span, "write = to assign")
	case isName && p.accept(":"):
		if p.expression(); !p.tok.is("=") {
			p.unexpected("'='")
		}
	case p.tok.kind == symbolToken && len(p.tok.text) > 1 && strings.HasSuffix(p.tok.text, "=") && !p.tok.is(":="):
		p.checkTarget(x)
		if _, ok := x.(*Index); !ok && !isName {
			p.fail(x.Where(), "%s needs one variable or item on its left", p.tok.text)
		}
		op := Op(strings.TrimSuffix(p.next().text, "="))
		value := p.expressions()
		return &Update{p.from(start), x, op, value}
	}
	var targets []Expr
	for p.accept("=") {
		p.checkTarget(x)
		targets = append(targets, x)
		x = p.expressions()
	}
	if targets == nil {
		return &ExprStmt{p.from(start), x}
	}
	return &Assign{p.from(start), targets, x}
}
