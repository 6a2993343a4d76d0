package sparse

import (
	"encoding/binary"

	"github.com/bezout-cas/bezout/algebra/field"
)

// Layout says which of the Total variables of a ring an engine sees, and in what order.
type Layout struct {
	Variables []int
	Total     int
}

// Pack returns the terms, in which no other variables occur, in the engine's variables.
func (l Layout) Pack(exps []int32, coeffs []field.Element) Poly {
	packed := make([]int32, 0, len(coeffs)*len(l.Variables))
	for i := range coeffs {
		for _, v := range l.Variables {
			packed = append(packed, exps[i*l.Total+v])
		}
	}
	return Poly{packed, coeffs}
}

// Unpack is the inverse of [Layout.Pack].
func (l Layout) Unpack(f Poly) (exps []int32, coeffs []field.Element) {
	exps = make([]int32, len(f.Coeffs)*l.Total)
	for i := range f.Coeffs {
		for j, v := range l.Variables {
			exps[i*l.Total+v] = f.Exps[i*len(l.Variables)+j]
		}
	}
	return exps, f.Coeffs
}

// Map returns f with its coefficients replaced by their images.
func (f Poly) Map(images func([]field.Element) []field.Element) Poly {
	return Poly{f.Exps, images(f.Coeffs)}
}

// Shape returns a key that polynomials share if they list the same monomials in the same order.
func (f Poly) Shape() string {
	key := binary.AppendUvarint(nil, uint64(len(f.Exps)))
	for _, exponent := range f.Exps {
		key = binary.AppendUvarint(key, uint64(exponent))
	}
	return string(key)
}
