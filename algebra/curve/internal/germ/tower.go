package germ

import (
	"context"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Tower is a field K that was reached from a ground field by adjoining one root after another.
type Tower struct {
	K field.Ring
	// Degree is that of K over the ground field.
	Degree int

	below *Tower
	step  *extension.Adjunction
	taken []string // names that a new generator must avoid
}

// Ground returns the tower with nothing adjoined. No generator will get one of the taken names.
func Ground(k field.Ring, taken []string) *Tower {
	if named, ok := k.(extension.Field); ok {
		taken = slices.Concat(taken, named.Names())
	}
	return &Tower{K: k, Degree: 1, taken: taken}
}

// FreeName returns a name for the generator of an extension of K.
func (t *Tower) FreeName() string {
	name := "a"
	for i := 1; slices.Contains(t.taken, name); i++ {
		name = "a" + strconv.Itoa(i)
	}
	return name
}

// Adjoin returns the tower with a root of f, which is monic and irreducible over K, and that root.
func (t *Tower) Adjoin(ctx context.Context, f upoly.Poly) (*Tower, field.Element) {
	if f.Degree() == 1 {
		return t, t.K.Neg(f[0])
	}
	name := t.FreeName()
	step := work.Must(extension.Adjoin(ctx, t.K, f, name))
	return &Tower{step.Field, t.Degree * f.Degree(), t, step, append(slices.Clip(t.taken), name)}, step.Root
}

// Up returns the image in K of an element of a lower storey; nil stands for the ground.
func (t *Tower) Up(from *Tower, a field.Element) field.Element {
	switch {
	case t == from || t.below == nil:
		return a
	case a.IsZero():
		return t.K.Zero()
	}
	return t.step.Up(t.below.Up(from, a))
}

// UpPoly is [Tower.Up] for each coefficient.
func (t *Tower) UpPoly(from *Tower, f upoly.Poly) upoly.Poly {
	if t == from || t.below == nil {
		return f
	}
	return f.Map(func(a field.Element) field.Element { return t.Up(from, a) })
}

// Down returns the Degree coordinates of a over the ground field.
func (t *Tower) Down(a field.Element) (coordinates []field.Element) {
	if t.below == nil {
		return []field.Element{a}
	}
	for _, c := range t.step.Down(a) {
		coordinates = append(coordinates, t.below.Down(c)...)
	}
	return coordinates
}
