package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// windowBlock is simd.WindowBlock.
const windowBlock = 128

// addWindows writes the kernel that sums a block of each window in registers, and then widens the sum.
func (s isa) addWindows() {
	TEXT("addWindows"+s.name, NOSPLIT, "func(dst *int32, n int, table *int16, starts *uint32, count int)")
	dst, table, starts := pointer("dst"), pointer("table"), pointer("starts")
	n, count, j, start := Load(Param("n"), GP64()), Load(Param("count"), GP64()), GP64(), GP64()
	size := 8 * s.width
	sums := make([]reg.VecVirtual, 2*windowBlock/size)
	Label("block")
	for i := range sums {
		if sums[i] = s.vector(); s.avx512() {
			VPXORQ(sums[i], sums[i], sums[i])
		} else {
			VPXOR(sums[i], sums[i], sums[i])
		}
	}
	XORQ(j, j)
	Label("window")
	MOVL(starts.Idx(j, 4), start.As32())
	LEAQ(table.Idx(start, 2), start)
	for i, sum := range sums {
		VPADDW(Mem{Base: start, Disp: i * size}, sum, sum)
	}
	INCQ(j)
	CMPQ(j, count)
	JLT(LabelRef("window"))
	for i, sum := range sums {
		halves := [2]Op{sum.AsX(), XMM()}
		if s.avx512() {
			halves = [2]Op{sum.AsY(), YMM()}
			VEXTRACTI64X4(U8(1), sum, halves[1])
		} else {
			VEXTRACTI128(U8(1), sum, halves[1])
		}
		for h, half := range halves {
			at, wide := dst.Offset((2*i+h)*size), s.vector()
			VPMOVSXWD(half, wide)
			VMOVUPS(s.op(VPADDD, at, wide), at)
		}
	}
	ADDQ(U32(4*windowBlock), dst.Base)
	ADDQ(U32(2*windowBlock), table.Base)
	SUBQ(U32(windowBlock), n)
	JGT(LabelRef("block"))
	VZEROUPPER()
	RET()
}

// addWindows keeps the sums of a block in V0 to V15.
func (a *neon) addWindows() {
	a.WriteString("\nTEXT ·addWindowsNEON(SB), NOSPLIT, $0-40\n")
	for i, name := range []string{"dst", "n", "table", "starts", "count"} {
		a.line("MOVD %s+%d(FP), R%d", name, 8*i, i)
	}
	const sums = windowBlock / 8
	a.WriteString("\nblock:\n")
	for i := range sums {
		a.line("VEOR V%[1]d.B16, V%[1]d.B16, V%[1]d.B16", i)
	}
	a.line("MOVD R3, R5")
	a.line("MOVD R4, R6")
	a.WriteString("\nwindow:\n")
	a.line("MOVWU.P 4(R5), R7")
	a.line("ADD R7<<1, R2, R7")
	for i := range sums {
		if i%4 == 0 {
			a.line("VLD1.P 64(R7), %s", quad(sums+i, "H8"))
		}
		a.line("VADD V%d.H8, V%[2]d.H8, V%[2]d.H8", sums+i, i)
	}
	a.line("SUBS $1, R6")
	a.line("BNE window")
	for i := 0; i < sums; i += 2 {
		a.line("VLD1 (R0), %s", quad(sums, "S4"))
		for q := range 4 {
			a.word([]string{"SADDW", "SADDW2"}[q%2], sums+q, sums+q, i+q/2)
		}
		a.line("VST1.P %s, 64(R0)", quad(sums, "S4"))
	}
	a.line("ADD $%d, R2", 2*windowBlock)
	a.line("SUBS $%d, R1", windowBlock)
	a.line("BGT block")
	a.line("RET")
}
