// Package simd holds the vector kernels of linear algebra modulo a prime, and [AddWindows] for sieves.
//
// The unit of work is a block of [Lanes] rows, stored column by column as a slice of [Sum]. Subtracting
// multiples of one sparse row from all rows of the block then takes, for each entry, one broadcast and one
// contiguous multiply-add. Sums are reduced only when they are read. The lanes may also hold one row
// modulo sixteen different primes.
//
// For primes of 31 bits the kernels exist for AVX-512, for AVX2, for NEON and in portable Go, with equal results. The best that the
// processor has is used, unless the environment variable BEZOUT_SIMD (avx512, avx2, neon or portable)
// names another that it has. The assembly is written by the program in the folder gen, which is a module of its own.
package simd

import "os"

//go:generate go -C gen run . -out ../kernels_amd64.s -pkg simd

const (
	// Lanes is the number of residues that a kernel handles at once.
	Lanes = 16
	// Fused is the number of rows that a kernel subtracts in one pass over a block.
	Fused = 4
	// NarrowLimit is the bound on the primes of [Narrow] and [Multi].
	NarrowLimit = 1 << 31
)

// Word is the type of a residue: uint32 for primes below [NarrowLimit], uint64 for those above.
type Word interface{ uint32 | uint64 }

// Vector holds one reduced residue in each lane.
type Vector[W Word] [Lanes]W

// Sum holds one unreduced residue in each lane. A lane may be set to any reduced residue.
type Sum [Lanes]int64

// Batch is a list of N rows that have the same columns, each with a multiplier for every lane.
type Batch[C any, W Word] struct {
	Mult   [Fused]Vector[W]
	Coeffs [Fused][]C
	N      int
}

// Kernel is arithmetic on blocks, for rows with coefficients of type C.
type Kernel[C any, W Word] interface {
	// Take reduces s into dst and clears s. Bit i of the result is set if lane i is not zero.
	Take(dst *Vector[W], s *Sum) uint32
	// Sub subtracts b.Mult[r] * b.Coeffs[r][j] from block[cols[j]], for all r < b.N and all j.
	// The columns must increase: only the last is checked against the length of the block.
	Sub(block []Sum, cols []uint32, b *Batch[C, W])
}

// Field is a [Kernel] whose lanes all have the same prime.
type Field[W Word] interface {
	Kernel[W, W]
	// Lane reduces one lane of each sum into dst.
	Lane(dst []W, block []Sum, lane int)
}

// Level names an instruction set.
type Level int

// The instruction sets.
const (
	Portable Level = iota
	AVX2
	AVX512
	NEON
)

// String returns the name that BEZOUT_SIMD uses.
func (l Level) String() string { return [...]string{"portable", "avx2", "avx512", "neon"}[l] }

// Active returns the instruction set in use.
func Active() Level { return active }

var active = choose(os.Getenv("BEZOUT_SIMD"))

func choose(name string) Level {
	levels := supported()
	for _, l := range levels {
		if l.String() == name {
			return l
		}
	}
	return levels[len(levels)-1]
}

// checkBounds panics where the assembly would read or write outside a slice.
func checkBounds[C any, W Word](block []Sum, cols []uint32, b *Batch[C, W]) {
	last := len(cols) - 1
	_ = &block[cols[last]]
	for _, c := range b.Coeffs[:b.N] {
		_ = &c[last]
	}
}
