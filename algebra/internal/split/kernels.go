package split

// The inner loops of the sieve. Those on vectors have twins in assembly.

// lanes divides the size of every factor base.
const lanes = 8

// addLogsPortable adds logs[i] to the sieve at root1[i] and root2[i] plus the multiples of primes[i]. The number of
// hits that are certain changes slowly with the prime, so the branches are predictable. The last hit, if
// it falls outside, goes to the overshoot.
func addLogsPortable(sieve []uint8, primes, root1, root2 []uint32, logs []uint8) {
	length := uint(len(sieve) - overshoot)
	for i, prime := range primes {
		p, a, b, log := uint(prime), uint(root1[i]), uint(root2[i]), logs[i]
		for covered := p; covered <= length; covered += p {
			sieve[a] += log
			sieve[b] += log
			a, b = a+p, b+p
		}
		outside := length + uint(i)%overshoot
		sieve[min(a, outside)] += log
		sieve[min(b, outside)] += log
	}
}

// moveRootsPortable adds steps[i] to both roots, modulo primes[i].
func moveRootsPortable(root1, root2, steps, primes []uint32) {
	root1, root2, steps = root1[:len(primes)], root2[:len(primes)], steps[:len(primes)]
	for i, p := range primes {
		a, b := root1[i]+steps[i], root2[i]+steps[i]
		root1[i], root2[i] = min(a, a-p), min(b, b-p)
	}
}

// nextRootPortable returns the start of the first group of lanes primes, from the one that starts at
// first, in which one has a root at place. If there is none, it returns the number of primes.
func (s *siever) nextRootPortable(place uint32, first int) int {
	for i := first; i < len(s.primes); i++ {
		if s.isRoot(place, i) {
			return i - i%lanes
		}
	}
	return len(s.primes)
}
