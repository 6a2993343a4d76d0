package numberfield_test

import (
	"testing"

	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/numberfield"
)

func TestDiscriminants(t *testing.T) {
	for modulus, want := range map[string]string{
		"x - 3":                "1",
		"x^2 - 45":             "5",
		"9*x^2 + 4":            "-4",
		"x^3 - x^2 - 2*x - 8":  "-503", // Dedekind's field, whose integers have no power basis
		"x^3 - 10":             "-300",
		"x^4 - 10*x^2 + 1":     "2304",
		"x^6 + 108":            "-34992",
		"x^2 + 3*1000003^2*49": "-3",
	} {
		if got := work.Must(numberfield.Discriminant(t.Context(), polytest.NumberField(modulus))); got.String() != want {
			t.Errorf("%s: got %v, want %s", modulus, got, want)
		}
	}
}
