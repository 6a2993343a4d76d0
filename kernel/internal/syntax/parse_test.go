package syntax

import (
	"errors"
	"strings"
	"testing"
)

// What the trees mean is tested by the transcripts of package command.

func TestErrorsMarkTheirPlace(t *testing.T) {
	for source, want := range map[string]string{
		"a = (1,\n2":            "a = (1,\n    ^",
		"é = 1 +* 2":            "é = 1 +* 2\n       ^",
		"if a:\r\n\tb = 'c\r\n": "b = 'c\n    ^",
		"f'é{1 + }'":            "f'é{1 + }'\n       ^",
		"sage: f(x) = 1":        "f(x) = 1\n^^^^",
		"a\u00a0=\u00a0\xff":    "a\u00a0=\u00a0\ufffd\n    ^",
	} {
		_, err := Parse("test", source)
		fault, ok := errors.AsType[*Error](err)
		if !ok {
			t.Fatalf("%q gave the error %v", source, err)
		}
		if _, line, marks := fault.File.Excerpt(fault.Span); line+"\n"+marks != want {
			t.Errorf("%q is marked\n%s\n%s", source, line, marks)
		}
	}
}

func TestLongSumIsFlat(t *testing.T) {
	const terms = 20_000
	file, err := Parse("test", "1"+strings.Repeat(" - 3x^2*y", terms))
	if err != nil {
		t.Fatal(err)
	}
	if n := len(file.Body[0].(*ExprStmt).X.(*Chain).Ops); n != terms {
		t.Errorf("the sum has %d operators", n)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"R.<x,y> = QQ[]\n2xy^2(x + 1)(y)²/R.0 − x^{2}",
		"@d\ndef f(a: int, *b, c=[1,3..9], **d) -> e:\n\tglobal e\n\tfor i, *j in b:\n\t\tyield from j\n\telse: return\n",
		"try: assert 1 < 2 not in {1: [2]}, rf'{3!r:>{4}} {5=}' '\\x41\\101'\nexcept (A, B) as e: raise\nfinally: del a[1:2:3], b",
		"sage: [(y := k) for k in range(3) if not k]\n....: \n1",
		"%%time\nL = [1.5e3, 0x1f, “a”, '''b\n''']; L[0] //= -~2 ^^ \\\n3; L.sort? # c",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		_, err := Parse("test", source)
		if fault, ok := errors.AsType[*Error](err); ok {
			if number, _, _ := fault.File.Excerpt(fault.Span); number < 1 || fault.Message == "" {
				t.Errorf("the error %q is on line %d", fault.Message, number)
			}
		}
		Locate(source, len(source)/2)
	})
}
