// Genreference writes the command reference into a folder. With -check it changes nothing, and fails if
// the folder is out of date.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/bezout-cas/bezout/kernel/internal/command"
)

func main() {
	check := flag.Bool("check", false, "compare instead of writing")
	flag.Parse()
	if err := run(flag.Arg(0), *check); err != nil {
		fmt.Fprintln(os.Stderr, "genreference:", err)
		os.Exit(1)
	}
}

func run(folder string, check bool) error {
	if folder == "" {
		return errors.New("usage: genreference [-check] FOLDER")
	}
	pages := command.Reference()
	present, err := filepath.Glob(filepath.Join(folder, "*.md"))
	if err != nil {
		return err
	}
	for _, path := range present {
		if _, wanted := pages[filepath.Base(path)]; !wanted {
			pages[filepath.Base(path)] = ""
		}
	}
	var faults []error
	for name, text := range pages {
		path := filepath.Join(folder, name)
		switch old, _ := os.ReadFile(path); {
		case string(old) == text:
		case check:
			faults = append(faults, fmt.Errorf("%s is out of date; go generate writes it", path))
		case text == "":
			faults = append(faults, os.Remove(path))
		default:
			faults = append(faults, os.MkdirAll(folder, 0o755), os.WriteFile(path, []byte(text), 0o644))
		}
	}
	return errors.Join(faults...)
}
