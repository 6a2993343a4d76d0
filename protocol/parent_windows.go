package protocol

import "syscall"

// watchProcess returns a function that reports whether a process has ended. On Windows, Jupyter passes
// an inherited handle in place of a process id.
func watchProcess(handle int) (ended func() bool) {
	return func() bool {
		event, err := syscall.WaitForSingleObject(syscall.Handle(handle), 0)
		return err == nil && event == syscall.WAIT_OBJECT_0
	}
}
