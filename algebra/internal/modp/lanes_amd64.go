//go:build !purego

package modp

import "golang.org/x/sys/cpu"

// useVectors says whether the loops in assembly can run. Tests turn it off to compare them with their twins.
var useVectors = cpu.X86.HasAVX2

// The lengths of the slices are positive multiples of lanes, and of twice that in the transforms.

//go:noescape
func combineVector(dst, a, b []uint32, u, v scalar, q uint32)

//go:noescape
func mulValuesVector(dst, a, b []uint32, q, inverse uint32)

//go:noescape
func splitBlocksVector(a []uint32, half int, w, quotient *uint32, q uint32)

//go:noescape
func joinBlocksVector(a []uint32, half int, w, quotient *uint32, q uint32)

//go:noescape
func splitLanesVector(a []uint32, j int, w, quotient *uint32, q uint32)

//go:noescape
func joinLanesVector(a []uint32, j int, w, quotient *uint32, q uint32)

// dotVector returns the sum of n products of values below 2^32, modulo 2^64, and the sum of their top halves.
// Here and in addMulVector, n is a positive multiple of 4.
//
//go:noescape
func dotVector(a, b *uint64, n int) (sum, tops uint64)

// addMulVector is [Modulus.AddMul] for p < 2^31.
//
//go:noescape
func addMulVector(dst, a *uint64, n int, c scalar, p uint64)
