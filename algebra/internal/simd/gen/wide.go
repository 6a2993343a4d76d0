package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// subWide writes the kernel for one row modulo a prime below 2^62. With the quotient w·2^64/p of each
// multiplier w, three half products give w·c/p to within 3, so what is left of w·c lies in [0, 4p).
func (s isa) subWide() {
	TEXT("subWide"+s.name, NOSPLIT, "func(p uint64, block, cols *byte, n int, mult, quotients, coeffs *byte)")
	block, cols, coeffs, n := pointer("block"), pointer("cols"), pointer("coeffs"), Load(Param("n"), GP64())
	p := s.vector()
	VPBROADCASTQ(Load(Param("p"), GP64()), p)
	twice := s.op(VPADDQ, p, p)
	var w, low, high [lanes]reg.VecVirtual
	for i := 0; i < lanes; i += s.width {
		w[i], low[i] = s.load(pointer("mult").Offset(8*i)), s.load(pointer("quotients").Offset(8*i))
		high[i] = s.op(VPSRLQ, U8(32), low[i])
	}
	j, column, c, top := GP64(), GP64(), s.vector(), s.vector()
	XORQ(j, j)
	Label("loop")
	MOVL(cols.Idx(j, 4), column.As32())
	SHLQ(U8(7), column)
	ADDQ(block.Base, column)
	VPBROADCASTQ(coeffs.Idx(j, 8), c)
	VPBROADCASTD(coeffs.Offset(4).Idx(j, 8), top)
	for i := 0; i < lanes; i += s.width {
		at := Mem{Base: column, Disp: 8 * i}
		q := s.op(VPMULUDQ, top, high[i])
		q = s.op(VPADDQ, s.op(VPSRLQ, U8(32), s.op(VPMULUDQ, c, high[i])), q)
		q = s.op(VPADDQ, s.op(VPSRLQ, U8(32), s.op(VPMULUDQ, top, low[i])), q)
		t := s.op(VPSUBQ, s.op(VPMULLQ, p, q), s.op(VPMULLQ, c, w[i]))
		t = s.op(VPMINUQ, s.op(VPSUBQ, twice, t), t)
		t = s.op(VPMINUQ, s.op(VPSUBQ, p, t), t)
		t = s.op(VPSUBQ, t, s.load(at))
		VMOVUPS(s.op(VPMINUQ, s.op(VPADDQ, p, t), t), at)
	}
	INCQ(j)
	CMPQ(j, n)
	JLT(LabelRef("loop"))
	VZEROUPPER()
	RET()
}
