//go:build !purego

#include "textflag.h"

// The twins of the loops in lanes.go, for AVX2. Y15 holds q and Y14 holds 2q. Y12 and Y13 are scratch.

#define BROADCAST(from, to) \
	MOVL         from, AX; \
	VMOVD        AX, X12;  \
	VPBROADCASTD X12, to

#define MODULUS(from) \
	BROADCAST(from, Y15); \
	VPADDD Y15, Y15, Y14

#define BELOW(a, bound) \
	VPSUBD  bound, a, Y12; \
	VPMINUD Y12, a, a

// LAZY multiplies a by w. Products of 64 bits take the even lanes only, so odd has the quotients of the odd ones.
#define LAZY(a, w, quotient, odd) \
	VPSHUFD  $0xf5, a, Y13;        \
	VPMULUDQ quotient, a, Y12;     \
	VPMULUDQ odd, Y13, Y13;        \
	VPSHUFD  $0xf5, Y12, Y12;      \
	VPBLENDD $0xaa, Y13, Y12, Y12; \
	VPMULLD  w, a, a;              \
	VPMULLD  Y15, Y12, Y12;        \
	VPSUBD   Y12, a, a

// SPLIT and JOIN take (Y0, Y1) to (Y2, Y3), with the root in Y4 and its quotient in Y5.
#define SPLIT(odd) \
	BELOW(Y0, Y14);        \
	LAZY(Y1, Y4, Y5, odd); \
	VPADDD Y1, Y0, Y2;     \
	VPADDD Y14, Y0, Y3;    \
	VPSUBD Y1, Y3, Y3

#define JOIN(odd) \
	VPADDD Y1, Y0, Y2;  \
	VPADDD Y14, Y0, Y3; \
	VPSUBD Y1, Y3, Y3;  \
	BELOW(Y2, Y14);     \
	LAZY(Y3, Y4, Y5, odd)

// func combineVector(dst, a, b []uint32, u, v scalar, q uint32)
TEXT ·combineVector(SB), NOSPLIT, $0-92
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	BROADCAST(u_w+72(FP), Y4)
	BROADCAST(u_quotient+76(FP), Y5)
	BROADCAST(v_w+80(FP), Y6)
	BROADCAST(v_quotient+84(FP), Y7)
	BROADCAST(q+88(FP), Y15)
	XORQ AX, AX

vector:
	VMOVDQU (SI)(AX*4), Y0
	VMOVDQU (DX)(AX*4), Y1
	LAZY(Y0, Y4, Y5, Y5)
	LAZY(Y1, Y6, Y7, Y7)
	BELOW(Y0, Y15)
	BELOW(Y1, Y15)
	VPADDD  Y1, Y0, Y0
	BELOW(Y0, Y15)
	VMOVDQU Y0, (DI)(AX*4)
	ADDQ    $8, AX
	CMPQ    AX, CX
	JLT     vector
	VZEROUPPER
	RET

// MONTGOMERY leaves a·b/2^32, for the even lanes, in the odd lanes of a. Y14 holds the inverse of q.
#define MONTGOMERY(a, b) \
	VPMULUDQ b, a, a;       \
	VPMULUDQ Y14, a, Y12;   \
	VPMULUDQ Y15, Y12, Y12; \
	VPSUBQ   Y12, a, a

// func mulValuesVector(dst, a, b []uint32, q, inverse uint32)
TEXT ·mulValuesVector(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	BROADCAST(q+72(FP), Y15)
	BROADCAST(inverse+76(FP), Y14)
	XORQ AX, AX

vector:
	VMOVDQU  (SI)(AX*4), Y0
	VMOVDQU  (DX)(AX*4), Y1
	VPSHUFD  $0xf5, Y0, Y2
	VPSHUFD  $0xf5, Y1, Y3
	MONTGOMERY(Y0, Y1)
	MONTGOMERY(Y2, Y3)
	VPSHUFD  $0xf5, Y0, Y0
	VPBLENDD $0xaa, Y2, Y0, Y0
	VPADDD   Y15, Y0, Y1
	VPMINUD  Y1, Y0, Y0
	VMOVDQU  Y0, (DI)(AX*4)
	ADDQ     $8, AX
	CMPQ     AX, CX
	JLT      vector
	VZEROUPPER
	RET

// BLOCKS applies a butterfly to the blocks of 2·DX values, from DI for CX values, with the roots at R8 and R9.
#define BLOCKS(BUTTERFLY) \
	LEAQ         (DI)(CX*4), CX; \
block:                           \
	VPBROADCASTD (R8), Y4;       \
	VPBROADCASTD (R9), Y5;       \
	LEAQ         (DI)(DX*4), SI; \
vector:                          \
	VMOVDQU      (DI), Y0;       \
	VMOVDQU      (DI)(DX*4), Y1; \
	BUTTERFLY(Y5);               \
	VMOVDQU      Y2, (DI);       \
	VMOVDQU      Y3, (DI)(DX*4); \
	ADDQ         $32, DI;        \
	CMPQ         DI, SI;         \
	JCS          vector;         \
	LEAQ         (DI)(DX*4), DI; \
	ADDQ         $4, R8;         \
	ADDQ         $4, R9;         \
	CMPQ         DI, CX;         \
	JCS          block;          \
	VZEROUPPER

// func splitBlocksVector(a []uint32, half int, w, quotient *uint32, q uint32)
TEXT ·splitBlocksVector(SB), NOSPLIT, $0-52
	MOVQ a_base+0(FP), DI
	MOVQ a_len+8(FP), CX
	MOVQ half+24(FP), DX
	MOVQ w+32(FP), R8
	MOVQ quotient+40(FP), R9
	MODULUS(q+48(FP))
	BLOCKS(SPLIT)
	RET

// func joinBlocksVector(a []uint32, half int, w, quotient *uint32, q uint32)
TEXT ·joinBlocksVector(SB), NOSPLIT, $0-52
	MOVQ a_base+0(FP), DI
	MOVQ a_len+8(FP), CX
	MOVQ half+24(FP), DX
	MOVQ w+32(FP), R8
	MOVQ quotient+40(FP), R9
	MODULUS(q+48(FP))
	BLOCKS(JOIN)
	RET

// The last three levels work on two blocks of eight, one in each half of a pair of vectors. Interleaving
// the pair brings the partners of the next level into the same lane. Y8, Y9 and Y10 say which root each
// lane needs at the three levels.
#define PATTERN(bytes, to) \
	MOVQ      $bytes, AX; \
	VMOVQ     AX, X12;    \
	VPMOVZXBD X12, to

#define PATTERNS \
	PATTERN(0x0101010100000000, Y8); \
	PATTERN(0x0302030201000100, Y9); \
	PATTERN(0x0706050403020100, Y10)

#define ROOTS(pattern, index) \
	VPERMD  (R8)index, pattern, Y4; \
	VPERMD  (R9)index, pattern, Y5; \
	VPSHUFD $0xf5, Y5, Y6

#define INTERLEAVE \
	VPUNPCKLDQ Y3, Y2, Y0; \
	VPUNPCKHDQ Y3, Y2, Y1

#define SEPARATE \
	VSHUFPS $0x88, Y3, Y2, Y0; \
	VSHUFPS $0xdd, Y3, Y2, Y1

#define LOAD_HALVES(low, high) \
	VMOVDQU    (DI), Y12;                \
	VPERM2I128 $0x20, 32(DI), Y12, low; \
	VPERM2I128 $0x31, 32(DI), Y12, high

#define STORE_HALVES(low, high) \
	VPERM2I128 $0x20, high, low, Y12; \
	VPERM2I128 $0x31, high, low, Y13; \
	VMOVDQU    Y12, (DI);             \
	VMOVDQU    Y13, 32(DI);           \
	ADDQ       $64, DI

// func splitLanesVector(a []uint32, j int, w, quotient *uint32, q uint32)
TEXT ·splitLanesVector(SB), NOSPLIT, $0-52
	MOVQ a_base+0(FP), DI
	MOVQ a_len+8(FP), CX
	MOVQ j+24(FP), DX
	MOVQ w+32(FP), R8
	MOVQ quotient+40(FP), R9
	MODULUS(q+48(FP))
	PATTERNS
	SHLQ $2, DX

pair:
	LOAD_HALVES(Y0, Y1)
	ROOTS(Y8, (DX*1))
	SPLIT(Y6)
	INTERLEAVE
	ROOTS(Y9, (DX*2))
	SPLIT(Y6)
	INTERLEAVE
	ROOTS(Y10, (DX*4))
	SPLIT(Y6)
	INTERLEAVE
	BELOW(Y0, Y14)
	BELOW(Y1, Y14)
	BELOW(Y0, Y15)
	BELOW(Y1, Y15)
	STORE_HALVES(Y0, Y1)
	ADDQ $8, DX
	SUBQ $16, CX
	JGT  pair
	VZEROUPPER
	RET

// func joinLanesVector(a []uint32, j int, w, quotient *uint32, q uint32)
TEXT ·joinLanesVector(SB), NOSPLIT, $0-52
	MOVQ a_base+0(FP), DI
	MOVQ a_len+8(FP), CX
	MOVQ j+24(FP), DX
	MOVQ w+32(FP), R8
	MOVQ quotient+40(FP), R9
	MODULUS(q+48(FP))
	PATTERNS
	SHLQ $2, DX

pair:
	LOAD_HALVES(Y2, Y3)
	SEPARATE
	ROOTS(Y10, (DX*4))
	JOIN(Y6)
	SEPARATE
	ROOTS(Y9, (DX*2))
	JOIN(Y6)
	SEPARATE
	ROOTS(Y8, (DX*1))
	JOIN(Y6)
	STORE_HALVES(Y2, Y3)
	ADDQ $8, DX
	SUBQ $16, CX
	JGT  pair
	VZEROUPPER
	RET

#define ADD_LANES(y, x) \
	VEXTRACTI128 $1, y, X12;    \
	VPADDQ       X12, x, x;     \
	VPSHUFD      $0xee, x, X12; \
	VPADDQ       X12, x, x

// func dotVector(a, b *uint64, n int) (sum, tops uint64)
TEXT ·dotVector(SB), NOSPLIT, $0-40
	MOVQ  a+0(FP), SI
	MOVQ  b+8(FP), DX
	MOVQ  n+16(FP), CX
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	PCALIGN $32

vector:
	VMOVDQU  -32(SI)(CX*8), Y2
	VPMULUDQ -32(DX)(CX*8), Y2, Y2
	VPADDQ   Y2, Y0, Y0
	VPSRLQ   $32, Y2, Y2
	VPADDQ   Y2, Y1, Y1
	SUBQ     $4, CX
	JGT      vector
	ADD_LANES(Y0, X0)
	ADD_LANES(Y1, X1)
	VMOVQ    X0, sum+24(FP)
	VMOVQ    X1, tops+32(FP)
	VZEROUPPER
	RET

// func addMulVector(dst, a *uint64, n int, c scalar, p uint64)
TEXT ·addMulVector(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         a+8(FP), SI
	MOVQ         n+16(FP), CX
	BROADCAST(c_w+24(FP), Y4)
	BROADCAST(c_quotient+28(FP), Y5)
	VPBROADCASTQ p+32(FP), Y15
	XORQ         AX, AX

vector:
	VMOVDQU  (SI)(AX*8), Y0
	VPMULUDQ Y5, Y0, Y1
	VPMULUDQ Y4, Y0, Y0
	VPSRLQ   $32, Y1, Y1
	VPMULUDQ Y15, Y1, Y1
	VPSUBQ   Y1, Y0, Y0
	BELOW(Y0, Y15)
	VPADDD   (DI)(AX*8), Y0, Y0
	BELOW(Y0, Y15)
	VMOVDQU  Y0, (DI)(AX*8)
	ADDQ     $4, AX
	CMPQ     AX, CX
	JLT      vector
	VZEROUPPER
	RET
