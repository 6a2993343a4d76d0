// Package atomicfile writes files so that a reader, or a crash, finds the old content or the new and
// never a part of either.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write is like [os.WriteFile], but atomic. An existing file keeps its permissions, and a symbolic link
// keeps pointing at it. A device or a pipe cannot be replaced, and is written directly.
func Write(path string, data []byte, perm fs.FileMode) error {
	return describe(path, write(path, data, perm))
}

// Probe reports the error that [Write] would meet for want of a folder or of permission. It lets a long
// computation fail before it starts.
func Probe(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return describe(path, errors.New("it is a folder"))
	} else if err == nil && !info.Mode().IsRegular() {
		return nil
	}
	draft, err := createDraft(resolve(path), 0o600)
	if err == nil {
		err = errors.Join(draft.Close(), os.Remove(draft.Name()))
	}
	return describe(path, err)
}

func write(path string, data []byte, perm fs.FileMode) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return os.WriteFile(path, data, perm)
	}
	path = resolve(path)
	draft, err := createDraft(path, perm)
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if exists {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	_, err = draft.Write(data)
	if err = errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}

func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// createDraft makes a file beside path, since a rename is atomic only within one file system.
func createDraft(path string, perm fs.FileMode) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".bezout-"+rand.Text())
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
}

// describe names the user's file in err, in place of the draft.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
