package integer

import (
	"math/big"
	"testing"
)

// boundaryValues lie on both sides of each place where the representation changes.
func boundaryValues() (values []*big.Int) {
	for _, shift := range []uint{0, 1, 2, 31, 32, 62, 63, 64, 130} {
		for delta := int64(-1); delta <= 1; delta++ {
			v := new(big.Int).Lsh(big.NewInt(1), shift)
			v.Add(v, big.NewInt(delta))
			values = append(values, v, new(big.Int).Neg(v))
		}
	}
	return values
}

func TestIntAgreesWithBig(t *testing.T) {
	for _, x := range boundaryValues() {
		for _, y := range boundaryValues() {
			a, b := FromBig(x), FromBig(y)
			check := func(op string, got Int, want *big.Int) {
				if !got.Equal(FromBig(want)) || got.String() != want.String() {
					t.Errorf("%v %s %v = %v, want %v", a, op, b, got, want)
				}
			}
			check("+", a.Add(b), new(big.Int).Add(x, y))
			check("-", a.Sub(b), new(big.Int).Sub(x, y))
			check("*", a.Mul(b), new(big.Int).Mul(x, y))
			check("gcd", GCD(a, b), new(big.Int).GCD(nil, nil, x, y))
			check("cmp", New(a.Cmp(b)), big.NewInt(int64(x.Cmp(y))))
			if b.IsZero() {
				continue
			}
			q, r := a.DivMod(b)
			check("divmod", q.Mul(b).Add(r), x)
			if r.Sign()*b.Sign() < 0 || r.Abs().Cmp(b.Abs()) >= 0 {
				t.Errorf("%v mod %v = %v", a, b, r)
			}
			if y.IsUint64() {
				check("mod", FromUint64(a.ModWord(y.Uint64())), r.Big())
			}
		}
	}
}

func TestRatAgreesWithBig(t *testing.T) {
	var values []*big.Rat
	for i, num := range boundaryValues() {
		if den := boundaryValues()[i*7%54]; den.Sign() != 0 {
			values = append(values, new(big.Rat).SetFrac(num, den), big.NewRat(int64(i-20), int64(1+i%6)))
		}
	}
	for _, x := range values {
		for _, y := range values {
			a, b := NewRat(FromBig(x.Num()), FromBig(x.Denom())), NewRat(FromBig(y.Num()), FromBig(y.Denom()))
			check := func(op string, got Rat, want *big.Rat) {
				if got.String() != want.RatString() {
					t.Errorf("%v %s %v = %v, want %v", a, op, b, got, want)
				}
			}
			check("+", a.Add(b), new(big.Rat).Add(x, y))
			check("-", a.Sub(b), new(big.Rat).Sub(x, y))
			check("*", a.Mul(b), new(big.Rat).Mul(x, y))
			if !b.IsZero() {
				check("/", a.Div(b), new(big.Rat).Quo(x, y))
			}
		}
	}
}
