package display

import (
	"strings"
	"unicode/utf8"
)

// greekLetters gives the LaTeX of a Greek letter, by its name and by its character.
var greekLetters = func() map[string]string {
	const names = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ " +
		"pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω " +
		"Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω"
	letters, pairs := map[string]string{}, strings.Fields(names)
	for i := 0; i < len(pairs); i += 2 {
		letters[pairs[i]], letters[pairs[i+1]] = `\`+pairs[i]+" ", `\`+pairs[i]+" "
	}
	return letters
}()

var knownNames = map[string]string{
	"ZZ": `\mathbb{Z}`, "QQ": `\mathbb{Q}`, "RR": `\mathbb{R}`, "CC": `\mathbb{C}`, "AA": `\mathbb{A}`,
	"QQbar": `\overline{\mathbb{Q}}`, "Infinity": `\infty `, "True": `\mathrm{True}`, "False": `\mathrm{False}`,
	"None": `\mathrm{None}`,
}

// typesetName writes x12 and x_12 as x with an index, and alpha as the Greek letter.
func typesetName(name string) box {
	if latex, ok := knownNames[name]; ok {
		return symbol(latex, estimateWidth(latex))
	}
	stem, index, hasIndex := strings.Cut(name, "_")
	if !hasIndex {
		stem = strings.TrimRight(name, "0123456789")
		index = name[len(stem):]
	}
	if stem == "" || hasIndex && index == "" {
		return symbol(escapeLaTeX(name, `\textit`), letterWidth*len(name))
	}
	b := typesetLetters(stem)
	if index == "" {
		return b
	}
	var indices []string
	for part := range strings.SplitSeq(index, "_") {
		if strings.Trim(part, "0123456789") != "" {
			part = typesetLetters(part).latex
		}
		indices = append(indices, part)
	}
	return symbol(b.latex+"_{"+strings.Join(indices, ",")+"}", b.width+4*len(index))
}

func typesetLetters(letters string) box {
	count := utf8.RuneCountInString(letters)
	switch latex, isGreek := greekLetters[letters]; {
	case isGreek:
		return symbol(latex, letterWidth)
	case count != len(letters):
		return symbol("{"+escapeLaTeX(letters, `\textit`)+"}", letterWidth*count)
	case count > 1:
		return symbol(`\mathit{`+letters+"}", letterWidth*count)
	}
	return symbol(letters, letterWidth)
}
