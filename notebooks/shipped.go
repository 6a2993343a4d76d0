package notebooks

import (
	"bytes"
	"embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/bezout-cas/bezout/internal/atomicfile"
)

//go:embed *.ipynb *.sh
var shipped embed.FS

// Tour is the name of the shipped notebook to read first.
const Tour = "tour.ipynb"

// Shipped returns the names of the files that come with Bezout, in alphabetical order.
func Shipped() []string {
	names, _ := fs.Glob(shipped, "*") // the pattern is well formed
	return names
}

// Extract writes a shipped file into dir, which it creates if need be. It never replaces a file, since
// that may hold someone's work: if a different one is there, the error is [fs.ErrExist].
func Extract(name, dir string) error {
	data, err := shipped.ReadFile(name)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	path := filepath.Join(dir, name)
	switch old, err := os.ReadFile(path); {
	case errors.Is(err, fs.ErrNotExist):
		return atomicfile.Write(path, data, 0o666)
	case err == nil && !bytes.Equal(old, data):
		return &fs.PathError{Op: "write", Path: path, Err: fs.ErrExist}
	default:
		return err
	}
}
