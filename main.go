// Bezout is a Jupyter kernel for algebraic geometry and elliptic curves. The same binary runs scripts and
// notebooks without Jupyter, and is a prompt in the terminal. See docs/command-line.md.
package main

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/bezout-cas/bezout/install"
	"github.com/bezout-cas/bezout/internal/atomicfile"
	"github.com/bezout-cas/bezout/internal/heap"
	"github.com/bezout-cas/bezout/internal/prompt"
	"github.com/bezout-cas/bezout/internal/terminal"
	"github.com/bezout-cas/bezout/internal/textfile"
	"github.com/bezout-cas/bezout/internal/version"
	"github.com/bezout-cas/bezout/kernel"
	"github.com/bezout-cas/bezout/notebooks"
	"github.com/bezout-cas/bezout/protocol"
)

//go:embed kernel.json
var kernelSpec []byte

func main() {
	heap.Tune()
	log.SetFlags(0)
	log.SetPrefix("bezout: ")
	if err := rootCommand().Execute(); err != nil {
		fmt.Fprint(os.Stderr, terminal.Describe(err))
		os.Exit(1)
	}
}

func rootCommand() *cobra.Command {
	cobra.MousetrapHelpText = "" // a double click on Windows opens the prompt
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:           "bezout",
		Long:          "Bezout computes in algebraic geometry and with elliptic curves.\nWith no command, it is a prompt.",
		Version:       version.Number,
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          rejectUnknownCommand,
		RunE:          func(*cobra.Command, []string) error { return prompt.Run(kernel.NewSession()) },
	}
	root.SuggestionsMinimumDistance = 2
	root.CompletionOptions.HiddenDefaultCmd = true
	root.SetVersionTemplate("bezout {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath())
	})
	root.AddCommand(labCommand(), runCommand(), examplesCommand(), installCommand(), uninstallCommand(), kernelCommand(), versionCommand())
	return root
}

func rejectUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	hint := "--help"
	if near := root.SuggestionsFor(args[0]); len(near) > 0 {
		hint = near[0]
	} else if filepath.Ext(args[0]) != "" {
		hint = "run " + args[0]
	}
	return fmt.Errorf("unknown command %q; try \"bezout %s\"", args[0], hint)
}

// takes accepts exactly n arguments.
func takes(n int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != n {
			return errors.New("usage: " + cmd.UseLine())
		}
		return nil
	}
}

type runOptions struct {
	output     string
	parameters []string
	check      bool
}

func runCommand() *cobra.Command {
	var options runOptions
	cmd := &cobra.Command{
		Use:     "run FILE",
		Short:   "Run a .bz script or an .ipynb notebook, without Jupyter",
		Example: "  bezout run script.bz\n  bezout run sweep.ipynb -p N=1000 -o result.ipynb\n  bezout run --check paper.ipynb",
		Args:    takes(1),
		RunE:    func(_ *cobra.Command, args []string) error { return runFile(args[0], options) },
	}
	cmd.Flags().StringVarP(&options.output, "output", "o", "", "save the notebook with its new outputs as `OUT.ipynb`")
	cmd.Flags().StringArrayVarP(&options.parameters, "parameter", "p", nil, "override the cell tagged \"parameters\" with `NAME=VALUE`")
	cmd.Flags().BoolVar(&options.check, "check", false, "fail if the outputs differ from the stored ones")
	return cmd
}

func runFile(path string, options runOptions) error {
	heap.UseHugePages()
	text, warning, err := textfile.Read(path)
	if err != nil {
		return err
	}
	if warning != "" {
		log.Print(warning)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal kills the process

	out := terminal.Open(os.Stdout, os.Stderr)
	switch {
	case strings.EqualFold(filepath.Ext(path), ".ipynb"):
		err = runNotebook(ctx, path, text, options, out)
	case options.check || options.output != "" || len(options.parameters) > 0:
		err = fmt.Errorf("--check, -o and -p need an .ipynb notebook, and %s is a script", path)
	default:
		err = kernel.NewSession().RunScript(ctx, path, text, out)
	}
	return cmp.Or(err, out.Close())
}

func runNotebook(ctx context.Context, path, text string, options runOptions, out kernel.Output) error {
	nb, err := notebooks.Parse(text)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	warnings, err := nb.SetParameters(options.parameters)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		log.Printf("%s: %s", path, warning)
	}
	if options.output != "" {
		if err := atomicfile.Probe(options.output); err != nil {
			return err
		}
	}
	// Jupyter runs a notebook in its own folder, so the files that it loads are found from there.
	start, err := os.Getwd()
	if err = cmp.Or(err, os.Chdir(filepath.Dir(path))); err != nil {
		return err
	}
	if options.check {
		err = checkNotebook(ctx, nb, out)
	} else {
		err = nb.Run(ctx, out)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	if options.output == "" {
		return err
	}
	// A failed run is saved too: it shows how far the notebook came.
	data, saveErr := nb.Encode()
	if saveErr = cmp.Or(saveErr, os.Chdir(start)); saveErr == nil {
		saveErr = atomicfile.Write(options.output, data, 0o666)
	}
	return cmp.Or(saveErr, err)
}

func checkNotebook(ctx context.Context, nb *notebooks.Notebook, out kernel.Output) error {
	differences, err := nb.Check(ctx, out)
	for _, d := range differences {
		out.Stream("stdout", d.String()+"\n")
	}
	switch {
	case err != nil || len(differences) == 0:
		return err
	case len(differences) == 1:
		return errors.New("the output of 1 cell differs from the stored one")
	}
	return fmt.Errorf("the outputs of %d cells differ from the stored ones", len(differences))
}

func examplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "examples DIR",
		Short: "Write the shipped notebooks into a folder",
		Args:  takes(1),
		RunE: func(_ *cobra.Command, args []string) error {
			for _, name := range notebooks.Shipped() {
				path := filepath.Join(args[0], name)
				switch err := notebooks.Extract(name, args[0]); {
				case errors.Is(err, fs.ErrExist):
					log.Printf("kept your %s; delete it to get the shipped one", path)
				case err != nil:
					return err
				default:
					fmt.Println(path)
				}
			}
			return nil
		},
	}
}

// withDataDir gives cmd the flags that choose one of Jupyter's data folders, and makes it act on that.
func withDataDir(cmd *cobra.Command, act func(dataDir string) error) *cobra.Command {
	prefix := cmd.Flags().String("prefix", "", "use `P`/share/jupyter")
	sysPrefix := cmd.Flags().Bool("sys-prefix", false, "use the active virtual or conda environment")
	cmd.Flags().Bool("user", false, "use your own Jupyter folder (the default)")
	cmd.Args = takes(0)
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if cmd.Flags().NFlag() > 1 {
			return errors.New("give only one of --prefix, --sys-prefix and --user")
		}
		return nil
	}
	cmd.RunE = func(*cobra.Command, []string) error {
		dir, err := install.UserDataDir()
		if *sysPrefix {
			dir, err = install.EnvironmentDataDir()
		} else if *prefix != "" {
			dir, err = install.PrefixDataDir(*prefix), nil
		}
		if err != nil {
			return err
		}
		return act(dir)
	}
	return cmd
}

func installCommand() *cobra.Command {
	return withDataDir(&cobra.Command{Use: "install", Short: "Add the Bezout kernel to Jupyter"}, installKernel)
}

func installKernel(dataDir string) error {
	binary, err := os.Executable()
	if err != nil {
		return err
	}
	dir, err := install.Kernel(dataDir, binary, kernelSpec)
	if err == nil {
		fmt.Println("Installed the Bezout kernel in", dir)
	}
	return err
}

func uninstallCommand() *cobra.Command {
	return withDataDir(&cobra.Command{Use: "uninstall", Short: "Remove the Bezout kernel from Jupyter"}, func(dataDir string) error {
		switch dir, err := install.Remove(dataDir); {
		case errors.Is(err, fs.ErrNotExist):
			fmt.Println("There is no Bezout kernel in", dir)
		case err != nil:
			return err
		default:
			fmt.Println("Removed", dir)
		}
		return nil
	})
}

func labCommand() *cobra.Command {
	return &cobra.Command{
		Use:                   "lab [FILE] [-- JUPYTER_OPTIONS]",
		Short:                 "Install the kernel, and open FILE or the tour in JupyterLab or Notebook",
		DisableFlagsInUseLine: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			files := cmd.ArgsLenAtDash()
			if files < 0 {
				files = len(args)
			}
			if files > 1 {
				return errors.New("usage: " + cmd.UseLine())
			}
			return lab(strings.Join(args[:files], ""), args[files:])
		},
	}
}

func lab(file string, jupyterOptions []string) error {
	dataDir, err := install.UserDataDir()
	if err != nil {
		return err
	}
	if err := installKernel(dataDir); err != nil {
		return err
	}
	frontEnd, err := install.FrontEnd()
	if err != nil {
		return err
	}
	if file == "" {
		file = findTour()
	}
	if _, err := os.Stat(file); err != nil {
		return fmt.Errorf("cannot open %s: %w", file, errors.Unwrap(err))
	}
	argv := append([]string{frontEnd, file}, jupyterOptions...)
	if runtime.GOOS != "windows" {
		return syscall.Exec(frontEnd, argv, os.Environ())
	}
	signal.Notify(make(chan os.Signal, 1), os.Interrupt) // Ctrl-C is for Jupyter
	jupyter := exec.Command(frontEnd, argv[1:]...)
	jupyter.Stdin, jupyter.Stdout, jupyter.Stderr = os.Stdin, os.Stdout, os.Stderr
	return jupyter.Run()
}

// findTour returns the tour of a clone, or else one in the current folder, which it writes if need be.
func findTour() string {
	for _, path := range []string{filepath.Join("notebooks", notebooks.Tour), notebooks.Tour} {
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	if err := notebooks.Extract(notebooks.Tour, "."); err != nil {
		log.Print(err)
		return "."
	}
	fmt.Println("Wrote", notebooks.Tour)
	return notebooks.Tour
}

func kernelCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "kernel CONNECTION_FILE",
		Short: "Serve as a kernel (Jupyter runs this)",
		// Some clients append their own arguments.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		Args:               func(cmd *cobra.Command, args []string) error { return takes(1)(cmd, args[:min(len(args), 1)]) },
		RunE:               func(_ *cobra.Command, args []string) error { return serve(args[0]) },
	}
}

func serve(connectionFile string) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	signal.Ignore(syscall.SIGPIPE) // the log may be a pipe whose reader has gone
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	ctx, cancel := protocol.WhileParentLives(ctx)
	defer cancel()

	text, _, err := textfile.Read(connectionFile)
	if err != nil {
		return err
	}
	connection, err := protocol.ParseConnection([]byte(text))
	if err != nil {
		return fmt.Errorf("bad connection file %s: %w", connectionFile, err)
	}
	sockets, err := protocol.Listen(connection)
	if err != nil {
		return err
	}
	defer sockets.Close()
	server := kernel.NewServer(sockets, kernel.NewSession())
	go func() {
		for range interrupts {
			server.Interrupt()
		}
	}()
	server.Serve(ctx)
	return nil
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  takes(0),
		Run: func(*cobra.Command, []string) {
			fmt.Printf("bezout %s (%s, %s/%s)\n", version.Number, runtime.Version(), runtime.GOOS, runtime.GOARCH)
		},
	}
}
