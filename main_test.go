package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts this program on the PATH of the tests, as "bezout".
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"bezout": main}) }

func TestCommandLine(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: filepath.Join("testdata", "cli")})
}

// TestJupyter installs the kernel in a folder of its own, and drives it with Jupyter's own clients.
func TestJupyter(t *testing.T) {
	python := pythonWithJupyter(t)
	home := t.TempDir()
	run := func(t *testing.T, name string, args ...string) {
		cmd := exec.Command(name, args...)
		cmd.Dir = filepath.Join("testdata", "jupyter")
		cmd.Env = append(cmd.Environ(), "JUPYTER_DATA_DIR="+home, "JUPYTER_PATH="+home, "JUPYTER_CONFIG_DIR="+home, "PYTHONDONTWRITEBYTECODE=1")
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
	}
	run(t, "bezout", "install")
	for _, suite := range []string{"conformance", "lifecycle", "documents"} {
		t.Run(suite, func(t *testing.T) {
			t.Parallel()
			run(t, python, "-m", "unittest", suite)
		})
	}
}

func pythonWithJupyter(t *testing.T) string {
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(python, "-c", "import jupyter_client, jupyter_kernel_test, nbconvert").Run() == nil {
			return python
		}
	}
	const missing = "needs Python with jupyter_client, jupyter_kernel_test and nbconvert; .ci/run installs them"
	if os.Getenv("CI") == "true" {
		t.Fatal(missing)
	}
	t.Skip(missing)
	return ""
}
