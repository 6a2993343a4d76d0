//go:build !amd64 || purego

package split

func addLogs(sieve []uint8, primes, root1, root2 []uint32, logs []uint8) {
	addLogsPortable(sieve, primes, root1, root2, logs)
}

func moveRoots(root1, root2, steps, primes []uint32) { moveRootsPortable(root1, root2, steps, primes) }

func (s *siever) nextRoot(place uint32, first int) int { return s.nextRootPortable(place, first) }
