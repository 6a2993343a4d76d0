package computable

import (
	"errors"
	"testing"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/real"
)

func TestText(t *testing.T) {
	ctx, one, two := t.Context(), fromInt(1), fromInt(2)
	for want, x := range map[string]Number{
		"0":           Pi().Add(E()).Sub(Pi()).Sub(E()),
		"2*pi^2":      Pi().Mul(two).Mul(Pi()),
		"(pi^2)^e":    Pi().Pow(ctx, two).Pow(ctx, E()),
		"e/(pi + 1)":  E().Div(ctx, Pi().Add(one)),
		"-1":          Exp.At(ctx, Pi().Mul(FromAlgebraic(algebraic.I()))),
		"1/3*pi":      Acos.At(ctx, one.Div(ctx, two)),
		"1/2*sqrt(2)": Sin.At(ctx, Pi().Div(ctx, fromInt(4))),
		"3/2":         fromInt(8).LogBase(ctx, fromInt(4)),
	} {
		if got := x.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDigitsSurviveCancellation(t *testing.T) {
	ctx := t.Context()
	x := Exp.At(ctx, Pi().Mul(Sqrt.At(ctx, fromInt(163))))
	gap := FromAlgebraic(algebraic.FromRat(x.Floor(ctx).AddInt(1).Rat())).Sub(x)
	if got := gap.Approx(ctx, 64).In(real.CC).String(); got != "7.49927402801814e-13" {
		t.Errorf("got %s", got)
	}
}

func TestIdentityIsNotGuessed(t *testing.T) {
	ctx := t.Context()
	sum := Log.At(ctx, fromInt(2)).Add(Log.At(ctx, fromInt(3)))
	if _, err := real.Try(func() bool { return sum.Equal(ctx, Log.At(ctx, fromInt(6))) }); !errors.Is(err, algebra.ErrOutOfReach) {
		t.Errorf("got %v", err)
	}
}
