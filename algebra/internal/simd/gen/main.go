// Command gen writes the assembly of package simd. Run it with go generate in that package.
package main

import (
	"fmt"
	"log"
	"os"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes = 16
	fused = 4
)

// Offsets in simd.moduli.
const (
	prime = 8 * lanes * iota
	wrap
	base
	baseShoup
	oneShoup
	shift
)

// Offsets in simd.Batch, and the sizes of its elements.
const (
	vectorSize  = 4 * lanes
	sliceSize   = 24
	batchCoeffs = fused * vectorSize
	batchN      = batchCoeffs + fused*sliceSize
)

// kind says which operands of a kernel differ from lane to lane.
type kind struct {
	name                            string
	vectorMultipliers, vectorCoeffs bool
}

var kinds = []kind{{"Narrow", true, false}, {"Multi", true, true}, {"Dense", false, true}}

// isa is an instruction set whose registers hold width lanes of 64 bits.
type isa struct {
	name  string
	width int
}

func (s isa) avx512() bool { return s.width == 8 }

func (s isa) vector() reg.VecVirtual {
	if s.avx512() {
		return ZMM()
	}
	return YMM()
}

// op applies a three-operand instruction and returns the new register that holds the result.
func (s isa) op(instruction func(...Op), a, b Op) reg.VecVirtual {
	v := s.vector()
	instruction(a, b, v)
	return v
}

func (s isa) load(m Mem) reg.VecVirtual {
	v := s.vector()
	VMOVUPS(m, v)
	return v
}

func (s isa) loadWidened(m Mem) reg.VecVirtual {
	v := s.vector()
	VPMOVZXDQ(m, v)
	return v
}

func pointer(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }

func main() {
	for _, s := range []isa{{"AVX512", 8}, {"AVX2", 4}} {
		s.take()
		s.addWindows()
		for _, k := range kinds {
			s.sub(k)
		}
		if s.avx512() {
			s.subWide()
		}
	}
	Generate()
	if err := os.WriteFile("../kernels_arm64.s", []byte(neonKernels()), 0o644); err != nil {
		log.Fatal(err)
	}
}

func (s isa) take() {
	TEXT("take"+s.name, NOSPLIT, "func(m, dst, s *byte) uint32")
	m, dst, sum := pointer("m"), pointer("dst"), pointer("s")
	zero, sign, top, x := s.vector(), s.vector(), GP64(), XMM()
	if s.avx512() {
		VPXORQ(zero, zero, zero)
	} else {
		VPXOR(zero, zero, zero)
	}
	MOVQ(U64(1<<63), top)
	VMOVQ(top, x)
	VPBROADCASTQ(x, sign)
	nonzero := GP32()
	XORL(nonzero, nonzero)
	// Sparse rows leave many columns untouched.
	if s.avx512() {
		k, union := K(), s.op(VPORQ, sum.Offset(64), s.load(sum))
		VPTESTMQ(union, union, k)
		KORTESTW(k, k)
	} else {
		union := s.load(sum)
		for at := 32; at < 8*lanes; at += 32 {
			VPOR(sum.Offset(at), union, union)
		}
		VPTEST(union, union)
	}
	JNE(LabelRef("reduce"))
	for at := 0; at < vectorSize; at += 8 * s.width {
		VMOVUPS(zero, dst.Offset(at))
	}
	JMP(LabelRef("done"))
	Label("reduce")
	for i := 0; i < lanes; i += s.width {
		at := m.Offset(8 * i)
		p := s.load(at.Offset(prime))
		// Only the low half of each lane matters from the products on.
		once := func(v reg.VecVirtual) reg.VecVirtual { return s.op(VPMINUD, s.op(VPSUBD, p, v), v) }
		multipleOfP := func(v reg.VecVirtual, shoup int) reg.VecVirtual {
			return s.op(VPMULUDQ, p, s.op(VPSRLQ, U8(32), s.op(VPMULUDQ, at.Offset(shoup), v)))
		}
		low := s.op(VPADDQ, sum.Offset(8*i), sign)
		VMOVUPS(zero, sum.Offset(8*i))
		high := s.op(VPSRLQ, U8(32), low)
		high = once(s.op(VPSUBD, multipleOfP(high, baseShoup), s.op(VPMULUDQ, at.Offset(base), high)))
		low = once(s.op(VPSUBD, multipleOfP(low, oneShoup), low))
		r := once(s.op(VPADDD, high, once(s.op(VPADDD, at.Offset(shift), low))))
		flags := GP32()
		if s.avx512() {
			VPMOVQD(r, dst.Offset(4*i))
			k := K()
			r = s.op(VPSLLQ, U8(32), r)
			VPTESTMQ(r, r, k)
			KMOVW(k, flags)
		} else {
			VPSHUFD(U8(0b1000), r, r)
			VPERMQ(U8(0b1000), r, r)
			VMOVDQU(r.AsX(), dst.Offset(4*i))
			VPCMPGTD(zero.AsX(), r.AsX(), r.AsX())
			VMOVMSKPS(r.AsX(), flags)
		}
		if i > 0 {
			SHLL(U8(i), flags)
		}
		ORL(flags, nonzero)
	}
	Label("done")
	Store(nonzero, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// sub writes a kernel with one loop for each size of batch.
func (s isa) sub(k kind) {
	TEXT("sub"+k.name+s.name, NOSPLIT, "func(m, block, cols *byte, n int, b *byte)")
	m, block, cols, b := pointer("m"), pointer("block"), pointer("cols"), pointer("b")
	n := Load(Param("n"), GP64())
	for rows := fused; rows >= 1; rows-- {
		next := fmt.Sprintf("fewer_than_%d", rows)
		if rows > 1 {
			CMPQ(b.Offset(batchN), U8(rows))
			JNE(LabelRef(next))
		}
		// AVX2 has registers for the multipliers of only half the lanes of a large batch.
		step := lanes
		if !s.avx512() && k.vectorMultipliers && (rows > 2 || k.vectorCoeffs && rows > 1) {
			step = lanes / 2
		}
		for first := 0; first < lanes; first += step {
			s.loop(m, block, cols, b, n, rows, first, first+step, k)
		}
		VZEROUPPER()
		RET()
		if rows > 1 {
			Label(next)
		}
	}
}

// loop subtracts the given number of rows in the lanes from first to end.
func (s isa) loop(m, block, cols, b Mem, n reg.Register, rows, first, end int, k kind) {
	var (
		coeffs [fused]Mem
		mult   [fused][lanes]reg.VecVirtual
		wraps  [lanes]Op
		sums   [lanes]reg.VecVirtual
	)
	for r := range rows {
		coeffs[r] = Mem{Base: GP64()}
		MOVQ(b.Offset(batchCoeffs+r*sliceSize), coeffs[r].Base)
		for i := first; i < end; i += s.width {
			switch {
			case k.vectorMultipliers:
				mult[r][i] = s.loadWidened(b.Offset(r*vectorSize + 4*i))
			case i == first:
				mult[r][i] = s.vector()
				VPBROADCASTD(b.Offset(r*vectorSize), mult[r][i])
			default:
				mult[r][i] = mult[r][first]
			}
		}
	}
	for i := first; i < end; i += s.width {
		wraps[i] = m.Offset(wrap + 8*i)
		if s.avx512() {
			wraps[i] = s.load(m.Offset(wrap + 8*i))
		}
	}
	j, column := GP64(), GP64()
	XORQ(j, j)
	label := fmt.Sprintf("rows_%d_lane_%d", rows, first)
	Label(label)
	MOVL(cols.Idx(j, 4), column.As32())
	SHLQ(U8(7), column)
	ADDQ(block.Base, column)
	for r := range rows {
		c := s.vector()
		if !k.vectorCoeffs {
			VPBROADCASTD(coeffs[r].Idx(j, 4), c)
		}
		for i := first; i < end; i += s.width {
			if k.vectorCoeffs {
				c = s.loadWidened(coeffs[r].Offset(4 * i))
			}
			if product := s.op(VPMULUDQ, c, mult[r][i]); r == 0 {
				sums[i] = product
			} else {
				VPADDQ(product, sums[i], sums[i])
			}
		}
		if k.vectorCoeffs {
			ADDQ(U8(vectorSize), coeffs[r].Base)
		}
	}
	for i := first; i < end; i += s.width {
		at, t := Mem{Base: column, Disp: 8 * i}, sums[i]
		old := s.load(at)
		VPSUBQ(t, old, t)
		if s.avx512() {
			wrapped := K()
			VPCMPGTQ(old, t, wrapped)
			VPADDQ(wraps[i], t, wrapped, t)
		} else {
			VPCMPGTQ(old, t, old)
			VPAND(wraps[i], old, old)
			VPADDQ(old, t, t)
		}
		VMOVUPS(t, at)
	}
	INCQ(j)
	CMPQ(j, n)
	JLT(LabelRef(label))
}
