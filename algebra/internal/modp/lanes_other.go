//go:build !amd64 || purego

package modp

var useVectors = false

const noVectors = "modp: no vector instructions"

func combineVector(_, _, _ []uint32, _, _ scalar, _ uint32)       { panic(noVectors) }
func mulValuesVector(_, _, _ []uint32, _, _ uint32)               { panic(noVectors) }
func splitBlocksVector(_ []uint32, _ int, _, _ *uint32, _ uint32) { panic(noVectors) }
func joinBlocksVector(_ []uint32, _ int, _, _ *uint32, _ uint32)  { panic(noVectors) }
func splitLanesVector(_ []uint32, _ int, _, _ *uint32, _ uint32)  { panic(noVectors) }
func joinLanesVector(_ []uint32, _ int, _, _ *uint32, _ uint32)   { panic(noVectors) }
func dotVector(_, _ *uint64, _ int) (_, _ uint64)                 { panic(noVectors) }
func addMulVector(_, _ *uint64, _ int, _ scalar, _ uint64)        { panic(noVectors) }
