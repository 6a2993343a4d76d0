package display

import (
	"fmt"
	"strings"
	"testing"
)

func TestExpressionsAreTypeset(t *testing.T) {
	for text, want := range map[string]string{
		"1/2*x^2 - y":            `\frac{1}{2} x^{2} - y`,
		"-(t + 1)/(2*t^10)*x_1":  `-\frac{t + 1}{2 t^{10}} x_{1}`,
		"(a + 1)*alpha12*β":      `(a + 1) \alpha _{12} \beta `,
		"1/2 + 3/2*sqrt(5)":      `\frac{1}{2} + \frac{3}{2} \sqrt{5}`,
		"-1 * 2^3 * 5":           `-1 \cdot 2^{3} \cdot 5`,
		"1.25e-7 - 0.5?*I":       `1.25 \times 10^{-7} - 0.5\ldots  I`,
		"(1/4 : -1 : 1)":         `\left(\frac{1}{4} : -1 : 1\right)`,
		"GF(7)[x, y]":            `\mathbb{F}_{7}[x,\;y]`,
		"y^2 = x^3 - x":          `y^{2} = x^{3} - x`,
		`not $math$ \input{a_b}`: `\text{not }\$\text{math}\$\text{ }\backslash \text{input}\{\text{a}\_\text{b}\}`,
	} {
		if got := LaTeX(Expr(text)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func longSum(n int) string {
	terms := make([]string, n)
	for i := range terms {
		terms[i] = fmt.Sprintf("%d*x^%d", i+2, n+1-i)
	}
	return strings.Join(terms, " + ")
}

func TestLongFormulasBreakAndHugeOnesAreShortened(t *testing.T) {
	long := Bundle(Expr(longSum(60)))["text/latex"]
	if strings.Count(long, `\\`) < 4 || strings.Count(long, "x^") != 60 {
		t.Errorf("60 terms should all show, on several lines: %s", long)
	}
	huge := Expr(longSum(50_000))
	shown := Bundle(huge)
	if latex := shown["text/latex"]; !strings.Contains(latex, "49950 terms left out") || !strings.Contains(latex, "50001 x^{2}") {
		t.Errorf("want the start, a note and the end: %s", latex)
	}
	if len(shown["text/plain"]) > maxText || Text(huge) != longSum(50_000) || strings.Count(LaTeX(huge), "x^") != 50_000 {
		t.Error("only the bundle should be shortened")
	}
}

func TestHugeListsRenderOnlyWhatIsShown(t *testing.T) {
	rendered := 0
	items := make([]Formula, 5000)
	for i := range items {
		items[i] = expression(func() string { rendered++; return longSum(300) }, "I")
	}
	if latex := Bundle(List(items))["text/latex"]; rendered > 40 || !strings.Contains(latex, "items left out") {
		t.Errorf("rendered %d items: %s", rendered, latex)
	}
}

func TestTable(t *testing.T) {
	table := Table{
		Header: Row("prime", "degree"), Align: "lr",
		Rows:   [][]Formula{Row(Generated(Row(Expr("x"), Expr("y^2"))), 2), Row("<b>$1$</b>", 10)},
		Footer: Row("total", 12),
	}
	want := "prime       degree\n------------------\n(x, y^2)         2\n<b>$1$</b>      10\n------------------\ntotal           12"
	if got := Text(table); got != want {
		t.Errorf("got\n%s", got)
	}
	html := Bundle(table)["text/html"]
	for _, part := range []string{`$\langle x,\;y^{2}\rangle $`, "&lt;b&gt;<span>$</span>1<span>$</span>"} {
		if !strings.Contains(html, part) {
			t.Errorf("no %s in %s", part, html)
		}
	}
}

func TestMatrix(t *testing.T) {
	product := func(i, j int) Formula { return Int((i + 1) * (9*j + 1)) }
	if got := Text(Matrix("matrix(", 2, 2, product)); got != "matrix([[1, 10],\n        [2, 20]])" {
		t.Errorf("got\n%s", got)
	}
	if latex := Bundle(Matrix("matrix(", 1000, 1000, product))["text/latex"]; len(latex) > 5000 || !strings.Contains(latex, "8992000") {
		t.Errorf("want the corners alone: %s", latex)
	}
}

func FuzzExpression(f *testing.F) {
	f.Add("(x_1 + 1/2)^3/sqrt(2) = [1e-5, -y]")
	f.Fuzz(func(t *testing.T, text string) {
		latex := strings.NewReplacer(`\\`, "", `\{`, "", `\}`, "", `\$`, "").Replace(Expr(text).latex(room{60, 10}))
		if strings.Count(latex, "{") != strings.Count(latex, "}") || strings.Contains(latex, "$") {
			t.Errorf("%q gives %s", text, latex)
		}
	})
}
