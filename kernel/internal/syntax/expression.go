package syntax

import (
	"strconv"
	"strings"
)

// startsExpression reports whether an expression can begin with the current token.
func (p *parser) startsExpression() bool {
	if p.tok.kind != symbolToken {
		return p.tok.kind >= nameToken
	}
	switch p.tok.text {
	case "(", "[", "{", "+", "-", "~", "*", "not", "lambda":
		return true
	}
	return false
}

// sequence parses one item, or several with commas, which make a tuple.
func (p *parser) sequence(item func() Expr) Expr {
	start := p.tok.Start
	items := []Expr{p.starred(item)}
	if !p.tok.is(",") {
		return items[0]
	}
	for p.accept(",") && p.startsExpression() {
		items = append(items, p.starred(item))
	}
	return &Collection{p.from(start), Round, items}
}

func (p *parser) expressions() Expr { return p.sequence(p.expression) }

func (p *parser) starred(item func() Expr) Expr {
	start := p.tok.Start
	if !p.accept("*") {
		return item()
	}
	x := item()
	return &Star{p.from(start), x, false}
}

// loopTarget parses "for target in".
func (p *parser) loopTarget() Expr {
	p.expect("for")
	target := p.sequence(func() Expr {
		defer p.leave(p.enter())
		return p.binary(0)
	})
	p.checkTarget(target)
	p.expect("in")
	return target
}

// named parses an expression where name := value is allowed.
func (p *parser) named() Expr {
	x := p.expression()
	name, ok := x.(*Name)
	if !ok || !p.accept(":=") {
		return x
	}
	p.checkTarget(name)
	p.bound = append(p.bound, name)
	x = p.expression()
	return &Named{p.from(name.Start), name, x}
}

func (p *parser) expression() Expr {
	defer p.leave(p.enter())
	start := p.tok.Start
	if p.accept("lambda") {
		if p.tok.is("=") {
			p.fail(p.from(start), "'lambda' is a reserved word; call the variable λ or lam")
		}
		params := p.parameters(":")
		p.expect(":")
		outer := p.bound
		p.bound = nil
		x := p.expression()
		f := &Function{p.from(start), "<lambda>", params, []Stmt{&Return{x.Where(), x}}, p.bound}
		p.bound = outer
		return f
	}
	x := p.logic(Or)
	if !p.accept("if") {
		return x
	}
	test := p.logic(Or)
	p.expect("else")
	otherwise := p.expression()
	return &Conditional{p.from(start), test, x, otherwise}
}

// chain parses operands for as long as operator finds an operator between them. With a single operand
// it returns that, and a nil chain.
func (p *parser) chain(operand func() Expr, operator func() Op) (Expr, *Chain) {
	start := p.tok.Start
	first := operand()
	op := operator()
	if op == "" {
		return first, nil
	}
	c := &Chain{Operands: []Expr{first}}
	for ; op != ""; op = operator() {
		c.Ops = append(c.Ops, op)
		c.Operands = append(c.Operands, operand())
	}
	c.Span = p.from(start)
	return c, c
}

func (p *parser) acceptOp(ops ...Op) Op {
	for _, op := range ops {
		if p.accept(string(op)) {
			return op
		}
	}
	return ""
}

func (p *parser) logic(op Op) Expr {
	x, c := p.chain(func() Expr {
		if op == Or {
			return p.logic(And)
		}
		return p.comparison()
	}, func() Op { return p.acceptOp(op) })
	if c != nil {
		return (*Logic)(c)
	}
	return x
}

func (p *parser) comparison() Expr {
	if start := p.tok.Start; p.accept("not") {
		defer p.leave(p.enter())
		x := p.comparison()
		return &Unary{p.from(start), Not, x}
	}
	x, c := p.chain(func() Expr { return p.binary(0) }, func() Op {
		op := p.acceptOp(Eq, Ne, Lt, Le, Gt, Ge, In, Is, Not)
		switch {
		case op == Not:
			p.expect("in")
			return NotIn
		case op == Is && p.accept("not"):
			return IsNot
		}
		return op
	})
	if c != nil {
		return (*Comparison)(c)
	}
	return x
}

// levels lists the binary operators from the loosest to the tightest.
var levels = [][]Op{{BitOr}, {Xor}, {BitAnd}, {Shl, Shr}, {Add, Sub}, {Mul, Div, FloorDiv, Mod}}

func (p *parser) binary(level int) Expr {
	if level == len(levels) {
		return p.unary()
	}
	var last Expr
	x, _ := p.chain(func() Expr {
		last = p.binary(level + 1)
		return last
	}, func() Op {
		if level == len(levels)-1 && p.standsBeside(last) {
			return Beside
		}
		return p.acceptOp(levels[level]...)
	})
	return x
}

// standsBeside reports whether the current token starts a factor of a product without a sign. A new
// line does not: there a comma is more likely to be missing.
func (p *parser) standsBeside(left Expr) bool {
	switch left := left.(type) {
	case *Name:
		if left.ID == "print" && p.tok.kind >= nameToken && p.tok.kind != symbolToken {
			p.fail(left.Span, "print needs brackets: print(...)")
		}
	case *String, *FString, *Collection, *Comprehension, *Ellipsis:
		return false
	}
	return !p.tok.newLine && (p.tok.kind == nameToken && p.tok.text != "print" || p.tok.is("("))
}

func (p *parser) unary() Expr {
	start := p.tok.Start
	if op := p.acceptOp(Sub, Add, Invert); op != "" {
		defer p.leave(p.enter())
		x := p.unary()
		return &Unary{p.from(start), op, x}
	}
	x := p.postfix()
	var exponent Expr
	switch {
	case p.tok.kind == superscriptToken:
		exponent = p.superscript()
	case p.accept("^") || p.accept("**"):
		defer p.leave(p.enter())
		if p.accept("{") { // x^{10}, as in TeX
			exponent = p.expression()
			p.expect("}")
		} else {
			exponent = p.unary()
		}
	default:
		return x
	}
	return &Power{p.from(start), x, exponent}
}

func (p *parser) superscript() Expr {
	t := p.next()
	digits, negative := strings.CutPrefix(t.text, "-")
	if digits == "" || strings.Contains(digits, "-") {
		p.fail(t.Span, "this exponent is not a number")
	}
	if negative {
		return &Unary{t.Span, Sub, &Int{t.Span, digits, 10}}
	}
	return &Int{t.Span, digits, 10}
}

func (p *parser) postfix() Expr {
	defer p.leave(p.depth)
	start, isNumber := p.tok.Start, p.tok.kind == intToken || p.tok.kind == decimalToken
	for x := p.atom(); ; isNumber = false {
		switch {
		case !isNumber && p.accept("("):
			args := p.arguments()
			x = &Call{p.from(start), x, args}
		case p.accept("["):
			key := p.subscript()
			x = &Index{p.from(start), x, key}
		case p.accept("."):
			if p.tok.kind == intToken {
				n, err := strconv.Atoi(p.next().text)
				if err != nil {
					p.fail(p.from(start), "there is no generator with this number")
				}
				x = &Generator{p.from(start), x, n}
			} else {
				name := p.identifier()
				x = &Attribute{p.from(start), x, name}
			}
		default:
			return x
		}
		p.enter()
	}
}

func (p *parser) atom() Expr {
	switch t := p.tok; {
	case t.kind == nameToken:
		return p.identifier()
	case t.kind == intToken:
		return intLiteral(p.next())
	case t.kind == decimalToken:
		return &Decimal{p.next().Span, t.text}
	case t.kind == stringToken:
		return p.strings()
	case t.is("("):
		return p.bracket(Round, ")")
	case t.is("["):
		return p.bracket(Square, "]")
	case t.is("{"):
		return p.bracket(Curly, "}")
	case t.is("yield"):
		p.fail(t.Span, "'yield' is supported only as a statement")
	}
	p.unexpected("an expression")
	return nil
}
