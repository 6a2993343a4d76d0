// Package saved reads and writes the files of save_session. docs/saving.md describes the format.
package saved

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/internal/archive"
)

const (
	magic   = "bezout-session"
	version = 1
)

// Variable is a name with its value.
type Variable struct {
	Name  string
	Value any
}

// Session is what a file holds.
type Session struct {
	Variables     []Variable
	RingVariables []Variable // those into which an undefined name is split
	Random        []byte     // the state of the user's random choices
}

type storedVariable struct {
	Name  string          `json:"name"`
	Value json.RawMessage `json:"value"`
}

type document struct {
	Variables     []storedVariable  `json:"variables"`
	RingVariables []storedVariable  `json:"ring_variables"`
	Random        []byte            `json:"random"`
	Objects       []json.RawMessage `json:"objects"`
}

// Encode returns the file for a session, and a line about each variable that had to be left out. It panics
// if the context is cancelled.
func Encode(ctx context.Context, s Session) (file []byte, omitted []string, err error) {
	w := archive.NewWriter(ctx)
	encode := func(variables []Variable) (stored []storedVariable) {
		for _, v := range variables {
			if value, err := w.Encode(v.Value); err != nil {
				omitted = append(omitted, fmt.Sprintf("%s was left out: %v", v.Name, err))
			} else {
				stored = append(stored, storedVariable{v.Name, value})
			}
		}
		return stored
	}
	d := document{Variables: encode(s.Variables), RingVariables: encode(s.RingVariables), Random: s.Random}
	d.Objects = w.Objects()
	text, err := json.Marshal(d)
	if err != nil {
		return nil, nil, err
	}
	file, err = Pack(text)
	return file, omitted, err
}

// Pack compresses the JSON of a session and puts the header before it.
func Pack(text []byte) ([]byte, error) {
	var body bytes.Buffer
	zip, _ := gzip.NewWriterLevel(&body, gzip.BestSpeed) // the level is valid
	_, err := zip.Write(text)
	if err = errors.Join(err, zip.Close()); err != nil {
		return nil, err
	}
	return append(fmt.Appendf(nil, "%s %d %d %x\n", magic, version, body.Len(), sha256.Sum256(body.Bytes())), body.Bytes()...), nil
}

// Unpack checks a file, and returns its JSON if that has at most limit bytes.
func Unpack(file []byte, limit int64) ([]byte, error) {
	header, body, whole := bytes.Cut(file, []byte("\n"))
	words := strings.Fields(string(header[:min(len(header), 200)]))
	if len(file) == 0 {
		return nil, errors.New("it is empty")
	} else if !whole && strings.HasPrefix(magic, string(file[:min(len(file), len(magic))])) {
		return nil, errors.New("it is cut off in its first line")
	} else if len(words) < 2 || words[0] != magic {
		return nil, errors.New("it was not written by save_session")
	}
	if n, err := strconv.Atoi(words[1]); err == nil && n > version {
		return nil, fmt.Errorf("it has format %d, and this Bezout reads formats up to %d; a newer release will open it", n, version)
	}
	if len(words) != 4 || words[1] != strconv.Itoa(version) {
		return nil, errors.New("its first line is damaged")
	}
	if size, err := strconv.Atoi(words[2]); err == nil && len(body) < size {
		return nil, fmt.Errorf("it is cut off: %d of %d bytes are there", len(body), size)
	}
	if words[2] != strconv.Itoa(len(body)) || words[3] != fmt.Sprintf("%x", sha256.Sum256(body)) {
		return nil, errors.New("it is damaged: its checksum does not match")
	}
	zip, err := gzip.NewReader(bytes.NewReader(body))
	if err != nil {
		return nil, fmt.Errorf("it is damaged: %w", err)
	}
	text, err := io.ReadAll(io.LimitReader(zip, limit))
	if err != nil {
		return nil, fmt.Errorf("it is damaged: %w", err)
	} else if int64(len(text)) == limit {
		return nil, errors.New("its content would not fit in memory")
	}
	return text, nil
}

// Decode returns the session in the JSON that [Unpack] gives. Its errors, like those of Unpack, speak of the file as "it".
func Decode(ctx context.Context, text []byte) (s Session, err error) {
	var d document
	if err := json.Unmarshal(text, &d); err != nil {
		return s, fmt.Errorf("it is damaged: %w", err)
	}
	all := append(d.Variables, d.RingVariables...) //nolint:gocritic // d is not used again
	stored := make([]json.RawMessage, len(all))
	for i, v := range all {
		stored[i] = v.Value
	}
	values, err := archive.Decode(ctx, d.Objects, stored)
	if err != nil {
		return s, fmt.Errorf("it is damaged, or from a newer release: %w", err)
	}
	variables := make([]Variable, len(all))
	for i, v := range all {
		if variables[i] = (Variable{v.Name, values[i]}); values[i] == nil {
			return s, fmt.Errorf("it is damaged: %s has no value", v.Name)
		}
	}
	return Session{variables[:len(d.Variables)], variables[len(d.Variables):], d.Random}, nil
}
