package real

import (
	"math"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra/integer"
)

const log2Of10 = math.Ln10 / math.Ln2

// PrecForDigits returns the precision of the field that shows the given number of digits.
func PrecForDigits(digits int) int { return int(float64(digits+1)*log2Of10) + 1 }

func digitsForPrec(prec int32) int { return max(2, int(float64(prec-1)/log2Of10)) }

// Parse reads a decimal such as -1.5 or 2e-9. The result lies in [RR], or in a finer field if it has more
// than 15 digits. It remembers its exact value, so a still finer field takes it without loss.
func Parse(text string) (Ball, bool) {
	digits, power, scientific := strings.Cut(strings.ToLower(strings.ReplaceAll(text, "_", "")), "e")
	exp, err := strconv.Atoi(power)
	if scientific && (err != nil || exp > maxExp/8 || exp < -maxExp/8) {
		return Ball{}, false
	}
	whole, fraction, _ := strings.Cut(digits, ".")
	n, ok := integer.Parse(whole + fraction)
	count := len(strings.TrimLeft(whole+fraction, "+-0"))
	if !ok || strings.ContainsAny(fraction, "+-") || PrecForDigits(count) > MaxPrec {
		return Ball{}, false
	}
	k := RR
	if count > digitsForPrec(RR.shown) {
		k = fieldOf(PrecForDigits(count))
	}
	if exp -= len(fraction); max(exp, -exp) > len(text)+10000 {
		return exactInt(n, k.precision).Mul(New(10, k.WorkingPrec()).PowInt(exp)).at(k.precision), true
	}
	value := n.Rat().Mul(integer.New(10).Rat().Pow(exp))
	x := FromRat(value, k.WorkingPrec()).at(k.precision)
	x.literal = &value
	return x, true
}

// timesPowerOfTen returns x·10ⁿ, losing next to nothing.
func (x Ball) timesPowerOfTen(n int) Ball {
	power := New(10, x.Prec()+2*guard).PowInt(max(n, -n))
	if n < 0 {
		return x.Div(power)
	}
	return x.Mul(power)
}

// Digits returns up to n leading digits of |x|, as many as are right to within a unit in the last place,
// and the power of ten that the first stands for. There are none if x contains 0.
func (x Ball) Digits(n int) (digits string, exp int) {
	if x.ContainsZero() {
		return "", 0
	}
	x = x.Abs().WithPrec(max(x.Prec(), PrecForDigits(n)))
	exp = int(math.Floor(x.Mid().Log2() / log2Of10))
	// The estimate is out by one near a power of ten, and by more if the exponent is huge.
	for {
		lead := x.Mid().timesPowerOfTen(-exp)
		if lead.Less(x.small(1)) {
			exp += min(-1, int(lead.Log2()/log2Of10))
		} else if !lead.Less(x.small(10)) {
			exp += max(1, int(lead.Log2()/log2Of10))
		} else {
			n = int(max(0, min(float64(n), 1-(1+x.timesPowerOfTen(-exp).rad.log2())/log2Of10)))
			break
		}
	}
	if n == 0 {
		return "", 0
	}
	digits = x.timesPowerOfTen(n - 1 - exp).Round().String()
	return digits[:n], exp + len(digits) - n
}

// String writes as many digits as the field of x shows, or fewer if not all are right. If none is, the
// text is a bound on the size, such as "[+/- 3e5]".
func (x Ball) String() string {
	n := digitsForPrec(x.Field().shown)
	if x.IsZero() {
		return "0." + strings.Repeat("0", n)
	}
	if !x.IsFinite() {
		return "[+/- inf]"
	}
	digits, exp := x.Digits(n)
	if digits == "" {
		digits, exp = x.upper().ball(bitsOf(64)).Digits(1)
		return "[+/- " + strconv.Itoa(int(digits[0]-'0')+1) + "e" + strconv.Itoa(exp) + "]"
	}
	sign := ""
	if x.Sign() < 0 {
		sign = "-"
	}
	switch {
	case exp <= -6 || exp >= 6 || exp >= len(digits):
		return sign + digits[:1] + "." + digits[1:] + "e" + strconv.Itoa(exp)
	case exp < 0:
		return sign + "0." + strings.Repeat("0", -exp-1) + digits
	}
	return sign + digits[:exp+1] + "." + digits[exp+1:]
}

// String writes z as a + b*I, leaving out a part that is zero.
func (z Complex) String() string {
	z = z.at(z.both())
	noise := z.upper().shift(-int(z.Field().shown))
	absent := func(x Ball) bool { return x.IsZero() || x.ContainsZero() && x.rad.less(noise) }
	switch {
	case absent(z.Im):
		return z.Re.String()
	case absent(z.Re):
		return z.Im.String() + "*I"
	case z.Im.Sign() < 0:
		return z.Re.String() + " - " + z.Im.Neg().String() + "*I"
	}
	return z.Re.String() + " + " + z.Im.String() + "*I"
}
