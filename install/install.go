// Package install puts the kernel where Jupyter finds it, and finds Jupyter.
//
// A kernel is a folder kernels/bezout in one of Jupyter's data folders. It holds kernel.json, the logos
// and a copy of the binary, so that it keeps working when the original is moved or, as with "go run",
// deleted.
package install

import (
	"bytes"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/bezout-cas/bezout/internal/atomicfile"
)

//go:embed logo-*
var logos embed.FS

// Kernel installs the program at the path binary into a data folder of Jupyter, and returns the kernel's
// own folder. The spec is the text of kernel.json; its command is replaced by the path of the copy.
func Kernel(dataDir, binary string, spec []byte) (dir string, err error) {
	if dir, err = kernelDir(dataDir); err != nil {
		return "", err
	}
	program, err := os.ReadFile(binary)
	if err != nil {
		return "", err
	}
	copyPath := filepath.Join(dir, "bezout")
	if runtime.GOOS == "windows" {
		copyPath += ".exe"
	}
	if spec, err = withCommand(spec, copyPath); err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	if err := update(copyPath, program, 0o755); err != nil {
		return "", err
	}
	if err := copyLogos(dir); err != nil {
		return "", err
	}
	// Jupyter lists the kernel once kernel.json exists, so that comes last.
	return dir, update(filepath.Join(dir, "kernel.json"), spec, 0o644)
}

// Remove deletes the kernel from a data folder of Jupyter, and returns the folder that it had. The error
// is [fs.ErrNotExist] if it was not there.
func Remove(dataDir string) (dir string, err error) {
	if dir, err = kernelDir(dataDir); err != nil {
		return "", err
	}
	if _, err := os.Lstat(dir); err != nil {
		return dir, err
	}
	return dir, os.RemoveAll(dir)
}

func kernelDir(dataDir string) (string, error) {
	return filepath.Abs(filepath.Join(dataDir, "kernels", "bezout"))
}

func withCommand(spec []byte, command string) ([]byte, error) {
	var fields map[string]any
	if err := json.Unmarshal(spec, &fields); err != nil {
		return nil, fmt.Errorf("kernel.json: %w", err)
	}
	argv, _ := fields["argv"].([]any)
	if len(argv) == 0 {
		return nil, errors.New("kernel.json has no argv")
	}
	argv[0] = command
	spec, err := json.MarshalIndent(fields, "", "  ")
	return append(spec, '\n'), err
}

func copyLogos(dir string) error {
	entries, err := logos.ReadDir(".")
	if err != nil {
		return err
	}
	for _, entry := range entries {
		data, err := logos.ReadFile(entry.Name())
		if err == nil {
			err = update(filepath.Join(dir, entry.Name()), data, 0o644)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// update leaves alone a file that is already right: Windows cannot replace the binary of a running kernel.
func update(path string, data []byte, perm fs.FileMode) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
		return nil
	}
	return atomicfile.Write(path, data, perm)
}
