//go:build !purego

package split

import "golang.org/x/sys/cpu"

// addLogs is addLogsPortable without the checks of bounds, which the roots being reduced makes safe.
//
//go:noescape
func addLogs(sieve []uint8, primes, root1, root2 []uint32, logs []uint8)

//go:noescape
func moveRootsAVX2(root1, root2, steps, primes []uint32)

//go:noescape
func nextRootAVX2(place, first int, primes []uint32, root1, root2, inverse, most *uint32) int

func moveRoots(root1, root2, steps, primes []uint32) {
	if cpu.X86.HasAVX2 {
		moveRootsAVX2(root1, root2, steps, primes)
	} else {
		moveRootsPortable(root1, root2, steps, primes)
	}
}

func (s *siever) nextRoot(place uint32, first int) int {
	if cpu.X86.HasAVX2 {
		return nextRootAVX2(int(place), first, s.primes, &s.root1[0], &s.root2[0], &s.inverse[0], &s.most[0])
	}
	return s.nextRootPortable(place, first)
}
