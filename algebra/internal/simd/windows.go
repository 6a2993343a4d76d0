package simd

// WindowBlock is the number of entries that [AddWindows] handles at once.
const WindowBlock = 128

// AddWindows adds to each dst[i] the sum of table[s+i] over the starts s. That sum is taken in 16 bits,
// and wraps. The length of dst must be a multiple of [WindowBlock].
func AddWindows(dst []int32, table []int16, starts []uint32) { addWindows(active, dst, table, starts) }

func addWindows(level Level, dst []int32, table []int16, starts []uint32) {
	if len(dst) == 0 || len(starts) == 0 {
		return
	}
	if len(dst)%WindowBlock != 0 {
		panic("simd: a window is not a whole number of blocks")
	}
	for _, s := range starts {
		_ = table[int(s)+len(dst)-1]
	}
	if !addWindowsAssembly(level, dst, table, starts) {
		addWindowsPortable(dst, table, starts)
	}
}

func addWindowsPortable(dst []int32, table []int16, starts []uint32) {
	for ; len(dst) > 0; dst, table = dst[WindowBlock:], table[WindowBlock:] {
		var sum [WindowBlock]int16
		window := func(s uint32) *[WindowBlock]int16 { return (*[WindowBlock]int16)(table[s:]) }
		rest := starts
		for ; len(rest) >= 4; rest = rest[4:] {
			a, b, c, d := window(rest[0]), window(rest[1]), window(rest[2]), window(rest[3])
			for i := range sum {
				sum[i] += a[i] + b[i] + c[i] + d[i]
			}
		}
		for _, s := range rest {
			for i, x := range window(s) {
				sum[i] += x
			}
		}
		for i, x := range &sum {
			dst[i] += int32(x)
		}
	}
}
