package textfile

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		data, want string
		warns      bool
	}{
		{"", "", false},
		{"é = 1\r\nb\rc\n\x1a", "é = 1\nb\nc\n", false},
		{"\xef\xbb\xbfé", "é", false},
		{"\xff\xfe\xb1\x03=\x001\x00", "α=1", false},
		{"\xfe\xff\x03\xb1\x00=\xff\xfd", "α=\ufffd", false},
		{"x\x00=\x00\xe9\x00", "x=é", false},
		{"\x00x\x00=\x00\xe9", "x=é", false},
		{"\xff\xfe\x00\x00x\x00\x00\x00", "x", false},
		{"B\xe9zout \x93x\xb2\x94", "Bézout “x²”", true},
		{"# coding: cp1253\n\xe1", "# coding: cp1253\nα", false},
		{"#!bezout\n# -*- coding: latin-1 -*-\n\xe9", "#!bezout\n# -*- coding: latin-1 -*-\né", false},
	} {
		got, warning, err := Decode([]byte(c.data))
		if err != nil || got != c.want || (warning != "") != c.warns {
			t.Errorf("Decode(%q) = %q, %q, %v; want %q", c.data, got, warning, err, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"x\n\xea\xf0\xe8\xe2\xe0\xff": "line 2 is not UTF-8",
		"é\n\n\xe9":                   "line 3 is not UTF-8",
		"\x81":                        "0x81",
		"\xff\xfex\x00y":              "cut off",
		"# coding: runic\n\xe9":       `"runic"`,
		"\x7fELF\x02\x01\x00\x00\xff": "not a text file",
	} {
		if _, _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Decode(%q): got %v, want %q", data, err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"é\r\n", "\xff\xfex\x00", "# coding: gbk\n\xb0\xa1", "\xe9"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _, _ := Decode(data); !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("got %q", text)
		}
	})
}
