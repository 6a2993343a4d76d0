package command

import (
	"strings"

	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// basisListing is a Gröbner basis whose elements are made only when they are used. As in Sage, that of the
// zero ideal lists 0.
type basisListing struct {
	view ideal.BasisView
	ring *poly.Ring
}

func (b *basisListing) size() int { return max(1, b.view.Len()) }

func (b *basisListing) at(i int) *poly.Poly {
	if b.view.Len() == 0 {
		return b.ring.Int(0)
	}
	return b.view.At(i)
}

// polys calls poll before it makes each element.
func (b *basisListing) polys(poll func()) []*poly.Poly {
	polys := make([]*poly.Poly, b.size())
	for i := range polys {
		poll()
		polys[i] = b.at(i)
	}
	return polys
}

func (b *basisListing) listed() []Value { return valuesOf(b.polys(func() {})) }

func (b *basisListing) String() string {
	texts := make([]string, b.size())
	for i := range texts {
		texts[i] = b.at(i).String()
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func init() {
	register(Topic{
		Name: "ideals", Title: "Ideals",
		Classes: []AnyClass{Class[*basisListing]{
			Name:  "Gröbner basis",
			Show:  func(b *basisListing) display.Doc { return display.List(display.Each(b.polys(func() {}))) },
			Len:   (*basisListing).size,
			Items: func(t *eval.Thread, b *basisListing) []*poly.Poly { return b.polys(t.Poll) },
			Index: func(b *basisListing, i int) *poly.Poly {
				if i < -b.size() || i >= b.size() {
					eval.Raise(eval.IndexError, "index %d is outside a basis of length %d", i, b.size())
				}
				return b.at((i + b.size()) % b.size())
			},
		}, Class[polynomialList]{Name: "list"}},
		Converters: []any{
			func(l *eval.List) polynomialList { return polynomialList{l} },
			func(b *basisListing) polynomialList { return polynomialList{b} },
		},
	})
}
