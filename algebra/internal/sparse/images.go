package sparse

import (
	"context"
	"iter"
	"slices"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Image is a field in which an engine can work on a problem over k: k itself, an extension of a finite
// field that is too small, or QQ or a number field modulo a prime.
type Image struct {
	Field field.Ring

	ctx       context.Context
	extension *extension.Adjunction
	reduction *reduce.Map
	lifter    *reduce.Lifter
}

// Images yields without end the images of k. For a finite field they come a few times each, from small to large.
func Images(ctx context.Context, k field.Ring) iter.Seq[*Image] {
	const tiny, tabled, tries = 64, 1 << 12, 3
	return func(yield func(*Image) bool) {
		finite, ok := k.(field.Finite)
		if !ok {
			lifter := new(reduce.Lifter)
			for m := range reduce.Maps(ctx, k) {
				if !yield(&Image{Field: m.Field, ctx: ctx, reduction: m, lifter: lifter}) {
					return
				}
			}
		}
		degree := 1
		if q, fits := finite.Order().Int(); fits && q < tiny {
			for finite.Order().Pow(degree+1).Cmp(integer.New(tabled)) <= 0 {
				degree++
			}
		}
		for ; ; degree *= 2 {
			image := &Image{Field: k}
			if degree > 1 {
				image.extension = work.Must(extension.OfDegree(ctx, finite, degree, "z"))
				image.Field = image.extension.Field
			}
			for range tries {
				if work.Check(ctx); !yield(image) {
					return
				}
			}
		}
	}
}

// IsModular reports whether the image is modulo a prime, so that [Image.Back] may need several.
func (m *Image) IsModular() bool { return m.reduction != nil }

// Of returns the images of elements of k. It unwinds, in a way that [reduce.Try] stops, at a bad prime.
func (m *Image) Of(values []field.Element) []field.Element {
	switch {
	case m.reduction != nil:
		return m.reduction.Images(values)
	case m.extension == nil:
		return values
	}
	images := make([]field.Element, len(values))
	for i, c := range values {
		images[i] = m.extension.Up(c)
	}
	return images
}

// Back returns the polynomials over k with the given images, if it can. Modulo primes it draws on the
// earlier calls, and the result is only a candidate.
func (m *Image) Back(polys []Poly) ([]Poly, bool) {
	var (
		coeffs []field.Element
		shape  string
		ok     = true
	)
	for _, f := range polys {
		coeffs = append(coeffs, f.Coeffs...)
	}
	if m.reduction != nil {
		for _, f := range polys {
			shape += f.Shape()
		}
		coeffs, ok = m.lifter.Add(m.ctx, m.reduction, shape, m.reduction.Words(coeffs))
	}
	for i := 0; m.extension != nil && i < len(coeffs) && ok; i++ {
		below := m.extension.Down(coeffs[i])
		coeffs[i], ok = below[0], len(upoly.Trim(below)) <= 1
	}
	if !ok {
		return nil, false
	}
	polys = slices.Clone(polys)
	for i, f := range polys {
		polys[i].Coeffs, coeffs = coeffs[:len(f.Coeffs):len(f.Coeffs)], coeffs[len(f.Coeffs):]
	}
	return polys, true
}
