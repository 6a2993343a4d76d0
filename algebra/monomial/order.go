package monomial

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Kind is a way to order the monomials in one block of variables. The names are Sage's.
type Kind int

// The kinds of order. Under the first four every variable is above 1, and under the others below 1.
const (
	DegRevLex Kind = iota
	DegLex
	Lex
	InvLex // lexicographic, from the last variable
	NegDegRevLex
	NegDegLex
	NegLex
)

var kindNames = [...]string{"degrevlex", "deglex", "lex", "invlex", "negdegrevlex", "negdeglex", "neglex"}

func (k Kind) String() string { return kindNames[k] }

// IsGraded reports whether k compares degrees first.
func (k Kind) IsGraded() bool { return k != Lex && k != InvLex && k != NegLex }

// IsLocal reports whether k puts the variables below 1.
func (k Kind) IsLocal() bool { return k >= NegDegRevLex }

// Block orders a run of consecutive variables.
type Block struct {
	Kind    Kind
	Size    int
	Weights []int // positive degrees of the variables, for a graded kind; nil for all 1
}

// Order is a total order on monomials that multiplication preserves. It compares by each of its weight
// rows in turn, usually none, and then block by block.
type Order struct {
	rows   [][]int
	blocks []Block
}

// NewOrder returns the order of one kind on n variables.
func NewOrder(kind Kind, n int) Order { return Blocks(Block{Kind: kind, Size: n}) }

// Blocks returns the product order: a later block only breaks the ties of the earlier ones.
func Blocks(blocks ...Block) Order {
	var o Order
	for _, b := range blocks {
		if !slices.ContainsFunc(b.Weights, func(w int) bool { return w != 1 }) {
			b.Weights = nil
		}
		if b.Size > 0 {
			o.blocks = append(o.blocks, Block{b.Kind, b.Size, slices.Clone(b.Weights)})
		}
	}
	return o
}

// Elimination returns an order on n variables that eliminates the first k: degrevlex on each part.
func Elimination(k, n int) Order { return Blocks(Block{Size: k}, Block{Size: n - k}) }

// Refining returns the order that compares by each row of weights in turn, and breaks ties by o.
func (o Order) Refining(rows ...[]int) Order { return Order{slices.Concat(rows, o.rows), o.blocks} }

// Then returns the product of o on the first variables and next on those that follow.
func (o Order) Then(next Order) Order {
	product := Order{blocks: slices.Concat(o.blocks, next.blocks)}
	if len(next.rows) > 0 && len(o.blocks) > 0 {
		o.rows = o.Matrix()
	}
	for _, row := range o.rows {
		product.rows = append(product.rows, slices.Concat(row, make([]int, next.Len())))
	}
	for _, row := range next.rows {
		product.rows = append(product.rows, slices.Concat(make([]int, o.Len()), row))
	}
	return product
}

// Len returns the number of variables.
func (o Order) Len() (n int) {
	for _, b := range o.blocks {
		n += b.Size
	}
	return n
}

// Blocks returns the blocks, which the caller must not change.
func (o Order) Blocks() []Block { return o.blocks }

// Rows returns the weight rows that come before the blocks, which the caller must not change.
func (o Order) Rows() [][]int { return o.rows }

// Is reports whether o is one unweighted block of the given kind.
func (o Order) Is(kind Kind) bool { return o.Equal(NewOrder(kind, o.Len())) }

// Weights returns the degree of each variable, or nil if all are 1.
func (o Order) Weights() (weights []int) {
	if !slices.ContainsFunc(o.blocks, func(b Block) bool { return b.Weights != nil }) {
		return nil
	}
	for _, b := range o.blocks {
		weights = append(weights, b.degrees()...)
	}
	return weights
}

func (b Block) degrees() []int {
	if b.Weights == nil {
		return slices.Repeat([]int{1}, b.Size)
	}
	return b.Weights
}

// IsGlobal reports whether every variable is above 1, which makes o a well-order.
func (o Order) IsGlobal() bool { return o.variablesBelowOne() == 0 }

// IsLocal reports whether there are variables and every one is below 1.
func (o Order) IsLocal() bool { return o.Len() > 0 && o.variablesBelowOne() == o.Len() }

func (o Order) variablesBelowOne() (count int) {
	i := 0
	for _, b := range o.blocks {
		for range b.Size {
			below := b.Kind.IsLocal()
			if r := slices.IndexFunc(o.rows, func(row []int) bool { return row[i] != 0 }); r >= 0 {
				below = o.rows[r][i] < 0
			}
			if below {
				count++
			}
			i++
		}
	}
	return count
}

// Equal reports whether o and p are described alike.
func (o Order) Equal(p Order) bool {
	return slices.EqualFunc(o.rows, p.rows, slices.Equal) && slices.EqualFunc(o.blocks, p.blocks, func(a, b Block) bool {
		return a.Kind == b.Kind && a.Size == b.Size && slices.Equal(a.Weights, b.Weights)
	})
}

// Compare returns -1, 0 or 1 as m is below, equal to or above n.
func (o Order) Compare(m, n Monomial) int {
	for _, row := range o.rows {
		if c := cmp.Compare(m.Weight(row), n.Weight(row)); c != 0 {
			return c
		}
	}
	for i := range o.blocks {
		b := &o.blocks[i]
		if c := b.compare(m[:b.Size], n[:b.Size]); c != 0 {
			return c
		}
		m, n = m[b.Size:], n[b.Size:]
	}
	return 0
}

func (b *Block) compare(m, n Monomial) int {
	if b.Kind.IsGraded() {
		if c := cmp.Compare(m.Weight(b.Weights), n.Weight(b.Weights)); c != 0 {
			if b.Kind.IsLocal() {
				return -c
			}
			return c
		}
	}
	fromLast, sign := b.Kind.tieBreak()
	if !fromLast {
		return sign * slices.Compare(m, n)
	}
	for i := len(m) - 1; i >= 0; i-- {
		if m[i] != n[i] {
			return sign * cmp.Compare(m[i], n[i])
		}
	}
	return 0
}

// tieBreak says from which end k looks for the first exponent that differs, and whether the larger wins.
func (k Kind) tieBreak() (fromLast bool, sign int) {
	switch k {
	case DegRevLex, NegDegRevLex:
		return true, -1
	case InvLex:
		return true, 1
	case NegLex:
		return false, -1
	}
	return false, 1
}

// Matrix returns rows of weights that, compared in turn, give the same order.
func (o Order) Matrix() [][]int {
	rows, n, start := slices.Clone(o.rows), o.Len(), 0
	for _, b := range o.blocks {
		singles := b.Size
		if b.Kind.IsGraded() {
			row := make([]int, n)
			for i, w := range b.degrees() {
				if b.Kind.IsLocal() {
					w = -w
				}
				row[start+i] = w
			}
			rows, singles = append(rows, row), singles-1
		}
		fromLast, sign := b.Kind.tieBreak()
		for i := range singles {
			if fromLast {
				i = b.Size - 1 - i
			}
			row := make([]int, n)
			row[start+i] = sign
			rows = append(rows, row)
		}
		start += b.Size
	}
	return rows
}

// String returns a description that [ParseOrder] reads, such as "lex" or "degrevlex(2),wdeglex(3,4)".
func (o Order) String() string {
	if len(o.blocks) == 0 {
		return DegRevLex.String()
	}
	if o.Is(o.blocks[0].Kind) {
		return o.blocks[0].Kind.String()
	}
	var parts []string
	for _, row := range o.rows {
		parts = append(parts, "weights"+inBrackets(row))
	}
	for _, b := range o.blocks {
		if b.Weights == nil {
			parts = append(parts, fmt.Sprintf("%v(%d)", b.Kind, b.Size))
		} else {
			parts = append(parts, strings.Replace(b.Kind.String(), "deg", "wdeg", 1)+inBrackets(b.Weights))
		}
	}
	return strings.Join(parts, ",")
}

func inBrackets(numbers []int) string {
	return strings.NewReplacer("[", "(", "]", ")", " ", ",").Replace(fmt.Sprint(numbers))
}
