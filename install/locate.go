package install

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// UserDataDir returns Jupyter's data folder for the current user.
func UserDataDir() (string, error) { return userDataDir(runtime.GOOS) }

func userDataDir(system string) (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	base := os.Getenv("XDG_DATA_HOME")
	fallback := filepath.Join(".local", "share", "jupyter")
	switch system {
	case "darwin":
		base, fallback = "", filepath.Join("Library", "Jupyter")
	case "windows":
		base, fallback = os.Getenv("APPDATA"), filepath.Join(".jupyter", "data")
	}
	if base != "" {
		return filepath.Join(base, "jupyter"), nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, fallback), err
}

// PrefixDataDir returns Jupyter's data folder under an installation prefix such as /usr/local.
func PrefixDataDir(prefix string) string { return filepath.Join(prefix, "share", "jupyter") }

// EnvironmentDataDir returns Jupyter's data folder in the active virtual or conda environment.
func EnvironmentDataDir() (string, error) {
	prefix := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX"))
	if prefix == "" {
		return "", errors.New("no virtual or conda environment is active: neither VIRTUAL_ENV nor CONDA_PREFIX is set")
	}
	return PrefixDataDir(prefix), nil
}

// FrontEnd returns the path of JupyterLab or, failing that, of Jupyter Notebook. With neither on the
// PATH, the error says how to get one.
func FrontEnd() (string, error) {
	for _, name := range []string{"jupyter-lab", "jupyter-notebook"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New(`found neither JupyterLab nor Jupyter Notebook on the PATH. Get one with any of
    pipx install jupyterlab
    conda install -c conda-forge jupyterlab
    brew install jupyterlab
    sudo apt install jupyter-notebook
or do without: "bezout run FILE.ipynb" runs a notebook, and "bezout" is a prompt`)
}
