package reduce

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// spareBits is how much of the modulus a reconstruction must leave unused, so that few false ones pass.
const spareBits = 16

// Lifter recovers a list of elements of QQ or a number field from its images. The zero value is ready.
type Lifter struct{ byShape map[string]*series }

type series struct {
	primes  []uint64
	images  [][]uint64
	nextTry int
}

// Add records the coordinates of the elements modulo one more prime, and returns a candidate for the
// elements if the images so far suggest one. The caller must verify it. Only images of the same shape
// are joined, which keeps unlucky primes apart.
func (l *Lifter) Add(ctx context.Context, m *Map, shape string, words []uint64) ([]field.Element, bool) {
	if l.byShape == nil {
		l.byShape = map[string]*series{}
	}
	s := l.byShape[shape]
	if s == nil {
		s = &series{}
		l.byShape[shape] = s
	}
	s.primes, s.images = append(s.primes, m.P), append(s.images, words)
	if len(s.primes) < s.nextTry {
		return nil, false
	}
	s.nextTry = len(s.primes) + len(s.primes)/4
	values, ok := s.reconstruct(ctx)
	if !ok || m.source == nil {
		return values, ok
	}
	n := m.source.Degree()
	elements := make([]field.Element, len(values)/n)
	for i := range elements {
		elements[i] = m.source.FromCoordinates(values[i*n : (i+1)*n])
	}
	return elements, true
}

// reconstruct multiplies each value by the denominators found so far, after which most are integers.
func (s *series) reconstruct(ctx context.Context) ([]field.Element, bool) {
	basis, one := integer.NewCRTBasis(s.primes), integer.New(1)
	modulus, residues := basis.Modulus(), make([]uint64, len(s.primes))
	room := modulus.BitLen() - spareBits
	bound, den := one.Lsh(uint(room/2)), one
	values := make([]field.Element, len(s.images[0]))
	for i := range values {
		work.Check(ctx)
		for j, image := range s.images {
			residues[j] = image[i]
		}
		x := basis.Combine(residues).Mul(den).SymmetricMod(modulus)
		if x.BitLen() > room {
			q, ok := integer.ReconstructBounded(x.Mod(modulus), modulus, bound, bound)
			if !ok {
				return nil, false
			}
			x, den = q.Num(), den.Mul(q.Den())
		}
		values[i] = integer.NewRat(x, den)
	}
	return values, true
}
