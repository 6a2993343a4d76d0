package syntax

// A Node is a part of the tree.
type Node interface{ Where() Span }

// An Expr is an expression, and a Stmt a statement.
type (
	Expr = Node
	Stmt = Node
)

// An Op is an operator, spelled as in the language.
type Op string

// The operators.
const (
	Add      Op = "+"
	Sub      Op = "-"
	Mul      Op = "*"
	Beside   Op = " " // a product written without a sign
	Div      Op = "/"
	FloorDiv Op = "//"
	Mod      Op = "%"
	Pow      Op = "^"
	BitAnd   Op = "&"
	BitOr    Op = "|"
	Xor      Op = "^^"
	Shl      Op = "<<"
	Shr      Op = ">>"
	Invert   Op = "~"
	Eq       Op = "=="
	Ne       Op = "!="
	Lt       Op = "<"
	Le       Op = "<="
	Gt       Op = ">"
	Ge       Op = ">="
	In       Op = "in"
	NotIn    Op = "not in"
	Is       Op = "is"
	IsNot    Op = "is not"
	And      Op = "and"
	Or       Op = "or"
	Not      Op = "not"
)

// A Bracket tells lists, tuples, sets and dicts apart.
type Bracket int

// The kinds of bracket. A comprehension in round brackets is a generator.
const (
	Round Bracket = iota
	Square
	Curly
	CurlyPairs
)

// The expressions.
type (
	// Name is a variable; True, False and None are names too.
	Name struct {
		Span
		ID string
	}
	// Int is an integer literal.
	Int struct {
		Span
		Digits string
		Base   int
	}
	// Decimal is a literal with a point or an exponent.
	Decimal struct {
		Span
		Text string
	}
	// String is a string literal.
	String struct {
		Span
		Value string
	}
	// FString joins its parts, which are Strings and Fields.
	FString struct {
		Span
		Parts []Expr
	}
	// Field is {X!Conversion:Spec} in an f-string.
	Field struct {
		Span
		X          Expr
		Conversion byte
		Spec       Expr // or nil
	}
	// Paren is (X).
	Paren struct {
		Span
		X Expr
	}
	// Collection is a list, tuple, set or dict written out. The items of a dict are Pairs and Stars.
	Collection struct {
		Span
		Bracket Bracket
		Items   []Expr
	}
	// Pair is Key: Value.
	Pair struct {
		Span
		Key, Value Expr
	}
	// Star is *X or **X.
	Star struct {
		Span
		X      Expr
		Double bool
	}
	// Ellipsis is a list such as [1, 3..9]; a nil item stands for the dots.
	Ellipsis struct {
		Span
		Items []Expr
	}
	// Comprehension is [Item for ... in ... if ...], in any bracket.
	Comprehension struct {
		Span
		Bracket Bracket
		Item    Expr
		Loops   []Loop
	}
	// Unary is Op X.
	Unary struct {
		Span
		Op Op
		X  Expr
	}
	// Power is Base^Exponent.
	Power struct {
		Span
		Base, Exponent Expr
	}
	// Chain is a run of operators of one precedence, kept flat so that a long sum is not a deep tree.
	// Ops[i] stands between Operands[i] and Operands[i+1].
	Chain struct {
		Span
		Operands []Expr
		Ops      []Op
	}
	// Comparison is a chain such as a < b <= c.
	Comparison Chain
	// Logic is a chain of and, or one of or.
	Logic Chain
	// Conditional is Then if Test else Else.
	Conditional struct {
		Span
		Test, Then, Else Expr
	}
	// Named is Target := X.
	Named struct {
		Span
		Target *Name
		X      Expr
	}
	// Call is Func(Args); an argument may be a Keyword or a Star.
	Call struct {
		Span
		Func Expr
		Args []Expr
	}
	// Keyword is Name=X in a call.
	Keyword struct {
		Span
		Name string
		X    Expr
	}
	// Attribute is X.Name.
	Attribute struct {
		Span
		X    Expr
		Name *Name
	}
	// Generator is X.0.
	Generator struct {
		Span
		X Expr
		N int
	}
	// Index is X[Key]; Key is nil in QQ[].
	Index struct {
		Span
		X, Key Expr
	}
	// Slice is Low:High:Step, where each may be nil.
	Slice struct {
		Span
		Low, High, Step Expr
	}
	// Function is a lambda, or what a def defines.
	Function struct {
		Span
		Name   string
		Params []Param
		Body   []Stmt
		Named  []*Name // the targets of := in the body
	}
)

// A Loop is one for of a comprehension, with the ifs that follow it.
type Loop struct {
	Target, Over Expr
	Tests        []Expr
}

// A ParamKind says how a parameter takes its argument.
type ParamKind int

// The kinds of parameter, in the order in which they may appear.
const (
	Positional   ParamKind = iota // by position or by name
	Rest                          // *args
	KeywordOnly                   // after * or *args
	RestKeywords                  // **kwargs
)

// A Param is a parameter of a function.
type Param struct {
	Name    string
	Kind    ParamKind
	Default Expr // or nil
}

// The statements.
type (
	// ExprStmt is an expression alone.
	ExprStmt struct {
		Span
		X Expr
	}
	// Assign is Targets[0] = Targets[1] = ... = X.
	Assign struct {
		Span
		Targets []Expr
		X       Expr
	}
	// Update is Target Op= X.
	Update struct {
		Span
		Target Expr
		Op     Op
		X      Expr
	}
	// RingAssign is Target.<Names> = X.
	RingAssign struct {
		Span
		Target *Name
		Names  []*Name
		X      Expr
	}
	// If runs the first of Bodies whose test holds, or Else.
	If struct {
		Span
		Tests  []Expr
		Bodies [][]Stmt
		Else   []Stmt
	}
	// While is a while loop.
	While struct {
		Span
		Test       Expr
		Body, Else []Stmt
	}
	// For is a for loop.
	For struct {
		Span
		Target, Over Expr
		Body, Else   []Stmt
	}
	// Def defines a function.
	Def struct {
		Span
		Decorators []Expr
		Func       *Function
	}
	// Return is return X; X may be nil.
	Return struct {
		Span
		X Expr
	}
	// Yield is yield X or yield from X; X may be nil.
	Yield struct {
		Span
		X    Expr
		From bool
	}
	// Jump is break, continue or pass.
	Jump struct {
		Span
		Word string
	}
	// Try is a try statement.
	Try struct {
		Span
		Body          []Stmt
		Handlers      []Handler
		Else, Finally []Stmt
	}
	// Raise is raise X; X may be nil.
	Raise struct {
		Span
		X Expr
	}
	// Assert is assert Test, Message; Message may be nil.
	Assert struct {
		Span
		Test, Message Expr
	}
	// Del is del Target.
	Del struct {
		Span
		Target Expr
	}
	// Declare is global Names, or nonlocal Names.
	Declare struct {
		Span
		Global bool
		Names  []*Name
	}
	// Help is X?.
	Help struct {
		Span
		X Expr
	}
	// Time is %time or %%time.
	Time struct {
		Span
		Body []Stmt
	}
)

// A Handler is except Type as Name: Body. Type and Name may be nil.
type Handler struct {
	Type Expr
	Name *Name
	Body []Stmt
}
