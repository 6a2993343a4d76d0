// Package textfile reads text in whatever encoding an editor saved it.
//
// The evidence is taken in this order: a byte-order mark; the zero bytes of UTF-16; valid UTF-8; a
// declaration such as "# coding: cp1251" in the first two lines. A file with none of these is read as
// Windows-1252, with a warning, if it looks like Western text, and is refused otherwise.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize is the size in bytes of the largest file that [Read] accepts.
const MaxSize = 256 << 20

const advice = `save it as UTF-8, or name its encoding in a first line such as "# coding: cp1251"`

// Read returns the text of a file as [Decode] does. The warning and the error name the file.
func Read(path string) (text, warning string, err error) {
	data, err := readLimited(path)
	if err == nil {
		text, warning, err = Decode(data)
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	if err != nil {
		return "", "", fmt.Errorf("cannot read %s: %w", path, err)
	}
	if warning != "" {
		warning = path + ": " + warning
	}
	return text, warning, nil
}

func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, MaxSize+1))
	if len(data) > MaxSize {
		return nil, fmt.Errorf("it is larger than %d MB", MaxSize>>20)
	}
	return data, err
}

// Decode returns data as UTF-8, with no byte-order mark and with "\n" for every line ending. The warning
// is empty unless the encoding was a guess, and should then be shown to the user.
func Decode(data []byte) (text, warning string, err error) {
	enc, guessed, err := detect(data)
	if err != nil {
		return "", "", err
	}
	if enc != nil {
		decoded, err := enc.NewDecoder().Bytes(data)
		if err != nil {
			return "", "", fmt.Errorf("it is not valid %v: %w", enc, err)
		}
		// A wide encoding can hold U+FFFD itself, which encodes back to the same bytes.
		if i := bytes.IndexRune(decoded, utf8.RuneError); i >= 0 {
			if back, _ := enc.NewEncoder().Bytes(decoded); !bytes.Equal(back, data) {
				return "", "", fmt.Errorf("line %d is damaged or cut off: it is not valid %v", lineAt(decoded, i), enc)
			}
		}
		data = decoded
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", "", errors.New("it is not a text file")
	}
	if guessed {
		warning = "not UTF-8, so read as Windows-1252; if that is wrong, " + advice
	}
	text = strings.TrimLeft(string(data), "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), warning, nil
}

// detect returns the encoding of data, or nil if it needs no decoding.
func detect(data []byte) (enc encoding.Encoding, guessed bool, err error) {
	if enc := wideEncoding(data); enc != nil {
		return enc, false, nil
	}
	if utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
		return nil, false, nil
	}
	declaration := regexp.MustCompile(`\A(?:.*\n)??[ \t]*#.*?coding[:=][ \t]*([-\w]+)`)
	if m := declaration.FindSubmatch(data); m != nil {
		name := strings.ToLower(string(m[1]))
		if enc = lookUp(name); enc == nil {
			return nil, false, fmt.Errorf("it declares the unknown encoding %q; save it as UTF-8", name)
		}
		if enc != unicode.UTF8 {
			return enc, false, nil
		}
	}
	bad, western := survey(data)
	if !western {
		return nil, false, fmt.Errorf("line %d is not UTF-8 (byte 0x%02X); %s", lineAt(data, bad), data[bad], advice)
	}
	return charmap.Windows1252, true, nil
}

// wideEncoding recognizes UTF-16 and UTF-32 by their mark, or by the zero bytes that pad ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 4096)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	padded := func(side int) bool { return zeros[side] > len(head)/4 && zeros[1-side] <= zeros[side]/8 }
	switch start := string(data[:min(len(data), 4)]); {
	case start == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(start, "\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(start, "\xfe\xff"), padded(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case padded(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

// lookUp finds an encoding by its name on the web or in Python.
func lookUp(name string) encoding.Encoding {
	pythonic := strings.NewReplacer("latin-", "latin", "latin_", "latin", "mac-roman", "mac", "mac_roman", "mac", "_", "-")
	for _, spelling := range []string{name, pythonic.Replace(name)} {
		if enc, err := htmlindex.Get(spelling); err == nil {
			return enc
		}
	}
	return nil
}

// survey returns the offset of the first byte that is not UTF-8, and whether data can pass for
// Windows-1252. It cannot if part of it is UTF-8, if it has a byte which that code page leaves out, or if
// whole words lie outside ASCII, as in Greek or Russian.
func survey(data []byte) (firstBad int, western bool) {
	firstBad, western = -1, true
	letters := 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 && firstBad < 0 {
			firstBad = i
		}
		if letters++; data[i] < 0xC0 {
			letters = 0
		}
		if size > 1 || letters > 3 || charmap.Windows1252.DecodeByte(data[i]) == utf8.RuneError {
			western = false
		}
		i += size
	}
	return firstBad, western
}

func lineAt(data []byte, offset int) int { return 1 + bytes.Count(data[:offset], []byte("\n")) }
