//go:build unix

package protocol

import (
	"errors"
	"os"
	"syscall"
)

// watchProcess returns a function that reports whether a process has ended.
func watchProcess(pid int) (ended func() bool) {
	if os.Getppid() == pid {
		// A child is adopted at once, while its dead parent may linger as a zombie.
		return func() bool { return os.Getppid() != pid }
	}
	return func() bool { return errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }
}
