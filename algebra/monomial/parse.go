package monomial

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxWeight keeps a weighted degree within an int64.
const maxWeight = 1 << 24

// otherNames are the names that Singular and Macaulay2 use.
var otherNames = map[string]string{
	"dp": "degrevlex", "Dp": "deglex", "lp": "lex", "rp": "invlex", "ds": "negdegrevlex", "Ds": "negdeglex",
	"ls": "neglex", "wp": "wdegrevlex", "Wp": "wdeglex", "ws": "negwdegrevlex", "Ws": "negwdeglex",
	"a": "weights", "grevlex": "degrevlex", "grlex": "deglex", "glex": "deglex",
}

// ParseOrder reads an order on n variables: the name of a [Kind], or a list of blocks such as
// "degrevlex(2),lex(3)". A weighted block lists its weights, as in "wdegrevlex(2,3)", and "weights(1,0,0)"
// before the blocks is a weight row. If n is negative, the blocks decide the number of variables.
func ParseOrder(text string, n int) (Order, error) {
	var (
		rows   [][]int
		blocks []Block
	)
	for rest := strings.Join(strings.Fields(text), ""); rest != "" || len(blocks) == 0; {
		var part string
		part, rest, _ = strings.Cut(rest, ")")
		rest = strings.TrimPrefix(rest, ",")
		name, list, hasList := strings.Cut(part, "(")
		if sage, ok := otherNames[name]; ok {
			name = sage
		}
		numbers := []int{n}
		if hasList {
			numbers = nil
			for item := range strings.SplitSeq(strings.TrimSuffix(list, ","), ",") {
				number, err := strconv.Atoi(item)
				if err != nil || max(number, -number) > maxWeight {
					return Order{}, fmt.Errorf("in the order %q, %q is not an integer of size at most %d", text, item, maxWeight)
				}
				numbers = append(numbers, number)
			}
		}
		if name == "weights" && hasList && len(blocks) == 0 {
			rows = append(rows, numbers)
			continue
		}
		block, err := parseBlock(name, numbers, hasList)
		if err != nil {
			return Order{}, err
		}
		blocks = append(blocks, block)
	}
	order := Blocks(blocks...).Refining(rows...)
	if n >= 0 && order.Len() != n {
		return Order{}, fmt.Errorf("the order %q is for %d variables, but there are %d", text, order.Len(), n)
	}
	if slices.ContainsFunc(rows, func(row []int) bool { return len(row) != order.Len() }) {
		return Order{}, fmt.Errorf("in the order %q, a row of weights needs one weight for each variable", text)
	}
	return order, nil
}

func parseBlock(name string, numbers []int, hasList bool) (Block, error) {
	plain := strings.Replace(name, "wdeg", "deg", 1)
	kind := Kind(slices.Index(kindNames[:], plain))
	switch {
	case kind < 0:
		return Block{}, fmt.Errorf("there is no monomial order %q; the orders are %s, and wdegrevlex or wdeglex with weights",
			name, strings.Join(kindNames[:], ", "))
	case plain == name && (len(numbers) != 1 || numbers[0] < 0):
		return Block{}, fmt.Errorf("the order %s needs its number of variables, as in %s(3)", name, name)
	case plain == name:
		return Block{Kind: kind, Size: numbers[0]}, nil
	case !hasList || slices.Min(numbers) <= 0:
		return Block{}, fmt.Errorf("the order %s needs a positive weight for each variable, as in %s(2,3)", name, name)
	}
	return Block{kind, len(numbers), numbers}, nil
}
