package install

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestInstallUpgradeRemove(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, program := range []string{"first", "second"} {
		if err := os.WriteFile("program", []byte(program), 0o600); err != nil {
			t.Fatal(err)
		}
		dir, err := Kernel(PrefixDataDir("a prefix"), "program", []byte(`{"argv": ["bezout", "kernel"], "language": "bezout"}`))
		if err != nil {
			t.Fatal(err)
		}
		var spec struct {
			Argv     []string
			Language string
		}
		text, _ := os.ReadFile(filepath.Join(dir, "kernel.json"))
		if err := json.Unmarshal(text, &spec); err != nil {
			t.Fatal(err)
		}
		copied, _ := os.ReadFile(spec.Argv[0])
		files, _ := os.ReadDir(dir)
		if !filepath.IsAbs(spec.Argv[0]) || string(copied) != program || spec.Language != "bezout" || len(files) != 5 {
			t.Errorf("kernel.json is %s, the binary %q, the folder %v", text, copied, files)
		}
	}
	for _, want := range []error{nil, fs.ErrNotExist} {
		if _, err := Remove(PrefixDataDir("a prefix")); !errors.Is(err, want) {
			t.Errorf("Remove: got %v, want %v", err, want)
		}
	}
}

func TestUserDataDir(t *testing.T) {
	for _, c := range []struct{ system, variable, want string }{
		{"linux", "UNRELATED", "home/.local/share/jupyter"},
		{"linux", "XDG_DATA_HOME", "set/jupyter"},
		{"darwin", "XDG_DATA_HOME", "home/Library/Jupyter"},
		{"darwin", "JUPYTER_DATA_DIR", "set"},
		{"windows", "APPDATA", "set/jupyter"},
	} {
		for name, value := range map[string]string{"HOME": "home", "USERPROFILE": "home", "XDG_DATA_HOME": "", "JUPYTER_DATA_DIR": "", "APPDATA": ""} {
			t.Setenv(name, value)
		}
		t.Setenv(c.variable, "set")
		if got, err := userDataDir(c.system); err != nil || filepath.ToSlash(got) != c.want {
			t.Errorf("%v: got %q, %v", c, got, err)
		}
	}
}

func TestMissingToolsAreExplained(t *testing.T) {
	for _, name := range []string{"PATH", "VIRTUAL_ENV", "CONDA_PREFIX"} {
		t.Setenv(name, "")
	}
	if _, err := FrontEnd(); err == nil || !strings.Contains(err.Error(), "install jupyterlab") {
		t.Errorf("FrontEnd: got %v", err)
	}
	if _, err := EnvironmentDataDir(); err == nil || !strings.Contains(err.Error(), "VIRTUAL_ENV") {
		t.Errorf("EnvironmentDataDir: got %v", err)
	}
}
