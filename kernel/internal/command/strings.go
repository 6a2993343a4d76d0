package command

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "strings", Title: "Strings", native: true,
		Intro:    "These methods work as in Python. Places count characters from 0.",
		Commands: methodsOnly(slices.Concat(stringEdits(), stringSearches(), stringTests())),
	})
}

// stringMethod declares a method whose example is one call.
func stringMethod(name, params, help, call, result string, f any) Command {
	return Command{Name: name, Params: params, Help: help, Example: ">>> " + call + "\n" + result, Func: f}
}

func stringEdits() []Command {
	return []Command{
		stringMethod("format", "s_, *values, **named", "The string with its fields in braces filled in.",
			"'{} has {n:>3}'.format('E', n=22)", "'E has  22'",
			func(t *eval.Thread, s string, values []Value, named *eval.Dict) string {
				return t.Interpolate(s, values, named)
			}),
		stringMethod("join", "s, strings", "The strings, with s between them.", "' + '.join(['x', 'y'])", "'x + y'", joinStrings),
		stringMethod("split", "s, sep=None, maxsplit=-1", "The parts between separators, or else between runs of spaces.",
			"'a, b, c'.split(', ', 1)", "['a', 'b, c']", splitString),
		stringMethod("rsplit", "s, sep=None, maxsplit=-1", "As split, from the right.", "'a b c'.rsplit(None, 1)", "['a b', 'c']",
			func(s string, sep Optional[string], most int) []string {
				sep.Value = backwards(sep.Value)
				parts := splitString(backwards(s), sep, most)
				for i := range parts {
					parts[i] = backwards(parts[i])
				}
				slices.Reverse(parts)
				return parts
			}),
		stringMethod("splitlines", "s, keepends=False", "The lines.", `'a\nb\n'.splitlines()`, "['a', 'b']",
			func(s string, keep bool) (lines []string) {
				for line := range strings.Lines(s) {
					if !keep {
						line = strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")
					}
					lines = append(lines, line)
				}
				return lines
			}),
		stringMethod("partition", "s, sep", "What precedes the first separator, the separator, and what follows.",
			"'a=b=c'.partition('=')", "('a', '=', 'b=c')", func(s, sep string) [3]string {
				if before, after, found := strings.Cut(s, sep); found {
					return [3]string{before, sep, after}
				}
				return [3]string{s}
			}),
		stringMethod("rpartition", "s, sep", "As partition, at the last separator.",
			"'a=b=c'.rpartition('=')", "('a=b', '=', 'c')", func(s, sep string) [3]string {
				if i := strings.LastIndex(s, sep); i >= 0 {
					return [3]string{s[:i], sep, s[i+len(sep):]}
				}
				return [3]string{2: s}
			}),
		stringMethod("replace", "s, old, new, count=-1", "The string with one part replaced by another.",
			"'x**2'.replace('**', '^')", "'x^2'", func(t *eval.Thread, s, old, replacement string, count int) string {
				if count < 0 {
					t.Reserve(len(s)+strings.Count(s, old)*(len(replacement)-len(old)), 1)
				} else {
					t.Reserve(len(s)+min(count, strings.Count(s, old))*(len(replacement)-len(old)), 1)
				}
				return strings.Replace(s, old, replacement, count)
			}),
		stringMethod("strip", "s, chars=None", "The string without spaces, or the given characters, at its ends.",
			"' a '.strip()", "'a'", stripper(strings.TrimFunc)),
		stringMethod("lstrip", "s, chars=None", "As strip, at the start only.", "'007'.lstrip('0')", "'7'", stripper(strings.TrimLeftFunc)),
		stringMethod("rstrip", "s, chars=None", "As strip, at the end only.", "'700'.rstrip('0')", "'7'", stripper(strings.TrimRightFunc)),
		stringMethod("removeprefix", "s, prefix", "The string without the prefix, if it has it.", "'x12'.removeprefix('x')", "'12'", strings.TrimPrefix),
		stringMethod("removesuffix", "s, suffix", "The string without the suffix, if it has it.", "'a.bz'.removesuffix('.bz')", "'a'", strings.TrimSuffix),
		stringMethod("upper", "s", "The string in capitals.", "'qq'.upper()", "'QQ'", strings.ToUpper),
		stringMethod("lower", "s", "The string in small letters.", "'QQ'.lower()", "'qq'", strings.ToLower),
		stringMethod("capitalize", "s", "The string with a capital first and small letters after.", "'an IDEAL'.capitalize()", "'An ideal'",
			func(s string) string {
				_, size := utf8.DecodeRuneInString(s)
				return strings.ToUpper(s[:size]) + strings.ToLower(s[size:])
			}),
		stringMethod("title", "s", "The string with each word capitalized.", "'an ideal'.title()", "'An Ideal'", func(s string) string {
			inWord := false
			return strings.Map(func(r rune) rune {
				continues := inWord
				if inWord = unicode.IsLetter(r); continues {
					return unicode.ToLower(r)
				}
				return unicode.ToTitle(r)
			}, s)
		}),
		stringMethod("swapcase", "s", "The string with capitals and small letters exchanged.", "'aB'.swapcase()", "'Ab'", func(s string) string {
			return strings.Map(func(r rune) rune {
				if unicode.IsUpper(r) {
					return unicode.ToLower(r)
				}
				return unicode.ToUpper(r)
			}, s)
		}),
		stringMethod("ljust", "s, width, fill=' '", "The string, padded on the right.", "'a'.ljust(3, '.')", "'a..'",
			padder(func(_, _ int) int { return 0 })),
		stringMethod("rjust", "s, width, fill=' '", "The string, padded on the left.", "'a'.rjust(3)", "'  a'",
			padder(func(room, _ int) int { return room })),
		stringMethod("center", "s, width, fill=' '", "The string, padded on both sides.", "'a'.center(3, '-')", "'-a-'",
			padder(func(room, width int) int { return room/2 + room&width&1 })),
		stringMethod("zfill", "s, width", "The string, padded with zeros after its sign.", "'-7'.zfill(4)", "'-007'",
			func(t *eval.Thread, s string, width int) string {
				t.Reserve(width, 1)
				sign := min(len(s)-len(strings.TrimLeft(s, "+-")), 1)
				return s[:sign] + strings.Repeat("0", max(max(width, 0)-utf8.RuneCountInString(s), 0)) + s[sign:]
			}),
	}
}

func joinStrings(t *eval.Thread, sep string, items Value) string {
	var parts []string
	size := 0
	for v := range t.Each(items) {
		s, ok := v.(string)
		if !ok {
			eval.Raise(eval.TypeError, "join() needs strings, not %s; apply str to each item", t.Describe(v))
		}
		parts, size = append(parts, s), size+len(s)+len(sep)
		t.Reserve(size, 1)
	}
	return strings.Join(parts, sep)
}

func backwards(s string) string {
	runes := []rune(s)
	slices.Reverse(runes)
	return string(runes)
}

func splitString(s string, sep Optional[string], most int) (parts []string) {
	if most < 0 || most > len(s) {
		most = len(s)
	}
	if sep.OK {
		if sep.Value == "" {
			eval.Raise(eval.ValueError, "the separator is empty; list(s) gives the characters")
		}
		return strings.SplitN(s, sep.Value, most+1)
	}
	for {
		if s = strings.TrimLeftFunc(s, unicode.IsSpace); s == "" {
			return parts
		}
		end := strings.IndexFunc(s, unicode.IsSpace)
		if end < 0 || len(parts) == most {
			return append(parts, s)
		}
		parts, s = append(parts, s[:end]), s[end:]
	}
}

func stripper(trim func(string, func(rune) bool) string) any {
	return func(s string, chars Optional[string]) string {
		if chars.OK {
			return trim(s, func(r rune) bool { return strings.ContainsRune(chars.Value, r) })
		}
		return trim(s, unicode.IsSpace)
	}
}

// padder makes a method from the share of the free room that goes on the left.
func padder(left func(room, width int) int) any {
	return func(t *eval.Thread, s string, width int, fill string) string {
		if utf8.RuneCountInString(fill) != 1 {
			eval.Raise(eval.TypeError, "the fill must be one character")
		}
		t.Reserve(width, len(fill))
		room := max(max(width, 0)-utf8.RuneCountInString(s), 0)
		return strings.Repeat(fill, left(room, width)) + s + strings.Repeat(fill, room-left(room, width))
	}
}

// stringWindow returns s[start:stop], and the place at which that starts.
func stringWindow(s string, start int, stop Optional[int]) (string, int) {
	if start == 0 && !stop.OK {
		return s, 0
	}
	runes := []rune(s)
	low, high := window(len(runes), start, stop)
	return string(runes[low:high]), low
}

func finder(search func(s, part string) int, required bool) any {
	return func(s, part string, start int, stop Optional[int]) int {
		s, low := stringWindow(s, start, stop)
		if i := search(s, part); i >= 0 {
			return low + utf8.RuneCountInString(s[:i])
		}
		if required {
			eval.Raise(eval.ValueError, "the string does not hold this part")
		}
		return -1
	}
}

func affixTest(has func(s, affix string) bool) any {
	return func(t *eval.Thread, s string, affixes Value, start int, stop Optional[int]) bool {
		s, _ = stringWindow(s, start, stop)
		if !is[eval.Tuple](affixes) {
			affixes = eval.Tuple{affixes}
		}
		return slices.ContainsFunc(mustBe[[]string](t, nil, affixes), func(affix string) bool { return has(s, affix) })
	}
}

func stringSearches() []Command {
	const params = "s, part, start=0, stop=None"
	return []Command{
		stringMethod("find", params, "The first place of a part, or -1.", "'abab'.find('b')", "1", finder(strings.Index, false)),
		stringMethod("rfind", params, "The last place of a part, or -1.", "'abab'.rfind('b')", "3", finder(strings.LastIndex, false)),
		stringMethod("index", params, "As find, with a ValueError for -1.", "'abab'.index('a', 1)", "2", finder(strings.Index, true)),
		stringMethod("rindex", params, "As rfind, with a ValueError for -1.", "'abab'.rindex('a')", "2", finder(strings.LastIndex, true)),
		stringMethod("count", params, "How often a part occurs, without overlaps.", "'aaa'.count('aa')", "1",
			func(s, part string, start int, stop Optional[int]) int {
				s, _ = stringWindow(s, start, stop)
				return strings.Count(s, part)
			}),
		stringMethod("startswith", params, "Whether the string starts with a part, or with one of a tuple of parts.",
			"'I0*'.startswith('I')", "True", affixTest(strings.HasPrefix)),
		stringMethod("endswith", params, "Whether the string ends with a part, or with one of a tuple of parts.",
			"'I0*'.endswith(('*', '+'))", "True", affixTest(strings.HasSuffix)),
	}
}

func stringTests() []Command {
	every := func(name, what, example string, holds func(rune) bool) Command {
		return stringMethod(name, "s", "Whether the string is "+what+" only, and not empty.", example+"."+name+"()", "True",
			func(s string) bool {
				return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !holds(r) })
			})
	}
	cased := func(name, what, example string, wanted, other func(rune) bool) Command {
		return stringMethod(name, "s", "Whether the string has letters, and all are "+what+".", example+"."+name+"()", "True",
			func(s string) bool { return strings.ContainsFunc(s, wanted) && !strings.ContainsFunc(s, other) })
	}
	return []Command{
		every("isdigit", "digits", "'12'", unicode.IsDigit),
		every("isdecimal", "digits", "'12'", unicode.IsDigit),
		every("isnumeric", "numerals", "'½'", unicode.IsNumber),
		every("isalpha", "letters", "'ab'", unicode.IsLetter),
		every("isalnum", "letters and numerals", "'x1'", func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }),
		every("isspace", "white space", "' '", unicode.IsSpace),
		cased("isupper", "capitals", "'A1'", unicode.IsUpper, unicode.IsLower),
		cased("islower", "small", "'a1'", unicode.IsLower, unicode.IsUpper),
	}
}
