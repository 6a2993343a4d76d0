//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// func addLogs(sieve []uint8, primes, root1, root2 []uint32, logs []uint8)
TEXT ·addLogs(SB), NOSPLIT, $0-120
	MOVQ sieve_base+0(FP), DI
	MOVQ sieve_len+8(FP), R8
	SUBQ $const_overshoot, R8  // length
	MOVQ primes_base+24(FP), R9
	MOVQ root1_base+48(FP), R10
	MOVQ root2_base+72(FP), R11
	MOVQ logs_base+96(FP), R12
	XORQ SI, SI                // i
	JMP  more

prime:
	MOVL    (R9)(SI*4), CX  // p
	MOVL    (R10)(SI*4), AX // a
	MOVL    (R11)(SI*4), BX // b
	MOVBLZX (R12)(SI*1), DX // log
	MOVQ    R8, R13
	SUBQ    CX, R13         // length - covered
	JLT     last
	PCALIGN $32

certain:
	ADDB DX, (DI)(AX*1)
	ADDB DX, (DI)(BX*1)
	ADDQ CX, AX
	ADDQ CX, BX
	SUBQ CX, R13
	JGE  certain

last:
	MOVQ    SI, R13
	ANDQ    $(const_overshoot-1), R13
	ADDQ    R8, R13 // outside
	CMPQ    AX, R13
	CMOVQHI R13, AX
	CMPQ    BX, R13
	CMOVQHI R13, BX
	ADDB    DX, (DI)(AX*1)
	ADDB    DX, (DI)(BX*1)
	INCQ    SI

more:
	CMPQ SI, primes_len+32(FP)
	JLT  prime
	RET

// func moveRootsAVX2(root1, root2, steps, primes []uint32)
TEXT ·moveRootsAVX2(SB), NOSPLIT, $0-96
	MOVQ root1_base+0(FP), AX
	MOVQ root2_base+24(FP), BX
	MOVQ steps_base+48(FP), CX
	MOVQ primes_base+72(FP), DX
	MOVQ primes_len+80(FP), DI
	XORQ SI, SI

group:
	VMOVDQU (CX)(SI*4), Y0
	VMOVDQU (DX)(SI*4), Y1
	VPADDD  (AX)(SI*4), Y0, Y2
	VPADDD  (BX)(SI*4), Y0, Y3
	VPSUBD  Y1, Y2, Y4
	VPSUBD  Y1, Y3, Y5
	VPMINUD Y4, Y2, Y2
	VPMINUD Y5, Y3, Y3
	VMOVDQU Y2, (AX)(SI*4)
	VMOVDQU Y3, (BX)(SI*4)
	ADDQ    $const_lanes, SI
	CMPQ    SI, DI
	JLT     group
	VZEROUPPER
	RET

// func nextRootAVX2(place, first int, primes []uint32, root1, root2, inverse, most *uint32) int
TEXT ·nextRootAVX2(SB), NOSPLIT, $0-80
	MOVQ         place+0(FP), AX
	VMOVQ        AX, X0
	VPBROADCASTD X0, Y0
	MOVQ         first+8(FP), SI
	MOVQ         primes_base+16(FP), DX
	MOVQ         primes_len+24(FP), DI
	MOVQ         root1+40(FP), AX
	MOVQ         root2+48(FP), BX
	MOVQ         inverse+56(FP), R8
	MOVQ         most+64(FP), R9
	JMP          more

group:
	VPADDD    (DX)(SI*4), Y0, Y1
	VPSUBD    (AX)(SI*4), Y1, Y2
	VPSUBD    (BX)(SI*4), Y1, Y3
	VMOVDQU   (R8)(SI*4), Y4
	VPMULLD   Y4, Y2, Y2
	VPMULLD   Y4, Y3, Y3
	VPMINUD   Y3, Y2, Y2
	VPMINUD   (R9)(SI*4), Y2, Y3
	VPCMPEQD  Y3, Y2, Y2          // all ones where the lesser product is at most most[i]
	VPMOVMSKB Y2, CX
	TESTL     CX, CX
	JNZ       done
	ADDQ      $const_lanes, SI

more:
	CMPQ SI, DI
	JLT  group

done:
	MOVQ SI, ret+72(FP)
	VZEROUPPER
	RET
