package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// A sageModule stands for sage, sage.rings and sage.rings.ideal, where Sage keeps its benchmark systems.
type sageModule struct{}

func (sageModule) String() string { return "sage" }

// Property returns what follows a dot, or nil.
func (m sageModule) Property(name string) Value {
	switch name {
	case "rings", "ideal":
		return m
	case "Cyclic", "Katsura", "FieldIdeal":
		return table.Global(name)
	}
	return nil
}

func init() {
	register(Topic{
		Name: "varieties", Title: "Varieties",
		Constants: []Constant{{
			Name: "sage", Value: sageModule{},
			Help: "Lets `Cyclic`, `Katsura` and `FieldIdeal` be written as in Sage: `sage.rings.ideal.Cyclic(R)`.",
		}},
		Classes: []AnyClass{Class[sageModule]{Name: "module of Sage"}},
		Commands: []Command{{
			Name: "projective_closure", Params: "I, var='h'",
			Help:    "The ideal of the closure in projective space, in a ring with one more variable.",
			Example: twistedCubic + ">>> projective_closure(I)\nideal(x^2 - y*h, x*y - z*h, y^2 - x*z)",
			Func: func(ctx context.Context, a *ideal.Ideal, name string) (*ideal.Ideal, error) {
				return a.ProjectiveClosure(ctx, name)
			},
		}, {
			Name: "homogenize", Params: "I, var='h'",
			Help:    "The ideal of the homogenized generators. It may have components at infinity that `projective_closure` lacks.",
			Example: twistedCubic + ">>> I.homogenize()\nideal(-x^2 + y*h, -x^3 + z*h^2)",
			Func: func(t *eval.Thread, a *ideal.Ideal, variable Value) Value {
				var forms []Value
				for _, f := range gensOrZero(a) {
					forms = append(forms, t.Call(t.Attribute(f, "homogenize"), variable))
				}
				return makeIdeal(t, forms)
			},
		}, {
			Name: "jacobian_ideal", Params: "f",
			Help: "The ideal of the partial derivatives of a polynomial.", Example: xyRing + ">>> jacobian_ideal(y^2 - x^3)\nideal(-3*x^2, 2*y)",
			Func: func(f *poly.Poly) *ideal.Ideal { return ideal.New(f.Ring(), f.Gradient()...) },
		}, {
			Name: "jacobian_ideal", Params: "I, size=None",
			Help:    "The ideal with the minors of the Jacobian matrix of its generators. Their size is by default the codimension.",
			Example: xyRing + ">>> jacobian_ideal(ideal(x*y))\nideal(x*y, y, x)",
			Func: func(ctx context.Context, a *ideal.Ideal, size Optional[int]) (*ideal.Ideal, error) {
				return a.JacobianIdeal(ctx, size.Or(a.Ring().NumVars()-eval.Must(a.Dimension(ctx))))
			},
		}, {
			Name: "singular_locus", Params: "I",
			Help:    "An ideal of the points where the scheme of I is not smooth. Components may have different dimensions.",
			Example: xyzRing + ">>> singular_locus(ideal(x^2 - y^2*z)).radical()\nideal(x, y)",
			Func:    onIdeal((*ideal.Ideal).SingularLocus),
		}, {
			Name: "tangent_space", Params: "I, point",
			Help:    "The ideal of the tangent space at a point, as a linear variety through that point.",
			Example: twistedCubic + ">>> tangent_space(I, (1, 1, 1))\nideal(x - 1/3*z - 2/3, y - 2/3*z - 1/3)",
			Func: func(ctx context.Context, a *ideal.Ideal, point []field.Element) (*ideal.Ideal, error) {
				return a.TangentSpace(ctx, point)
			},
		}, {
			Name: "dual_variety", Params: "I",
			Help: "The ideal of the hyperplanes tangent to the projective variety of a homogeneous ideal. The variables of " +
				"the same ring serve as their coordinates.",
			Example: xyzRing + ">>> dual_variety(ideal(y^2*z - x^3))\nideal(x^3 + 27/4*y^2*z)",
			Func:    onIdeal((*ideal.Ideal).DualVariety),
		}, {
			Name: "projection", Params: "I, forms, S=None",
			Help: "The ideal in S of the closure of the image of a variety under the given polynomials. Linear forms give the " +
				"projection from the space where they vanish. Without S the variables are T0, T1 and so on.",
			Example: twistedCubic + ">>> projection(I, [y, z])\nideal(T0^3 - T1^2)",
			Func: func(ctx context.Context, a *ideal.Ideal, forms []*poly.Poly, s *poly.Ring) (*ideal.Ideal, error) {
				if s == nil {
					s = coordinateRing(a.Ring().Base(), len(forms))
				}
				return a.Project(ctx, forms, s)
			},
		}, {
			Name: "segre_map", Params: "m, n, base=None", FunctionOnly: true,
			Help:    "The ring map of the Segre embedding of a product of projective spaces of dimensions m and n, by default over QQ.",
			Example: ">>> segre_map(1, 1).kernel()\nideal(z01*z10 - z00*z11)",
			Func: func(ctx context.Context, m, n int, k field.Ring) (*ideal.Map, error) {
				return ideal.Segre(ctx, orRationals(k), m, n)
			},
		}, {
			Name: "veronese_map", Params: "R, d",
			Help:    "The ring map that takes z0, z1 and so on to the monomials of degree d in R, in lexicographic order.",
			Example: xyRing + ">>> veronese_map(R, 2).kernel()\nideal(z1^2 - z0*z2)",
			Func:    ideal.Veronese,
		}, {
			Name: "plucker_map", Params: "d, n, base=None", FunctionOnly: true,
			Help:    "The ring map that takes the Plücker coordinates to the maximal minors of a general matrix with d rows and n columns.",
			Example: ">>> plucker_map(2, 3).im_gens()[0]\n-x01*x10 + x00*x11",
			Func: func(ctx context.Context, d, n int, k field.Ring) (*ideal.Map, error) {
				return ideal.Plucker(ctx, orRationals(k), d, n)
			},
		}, {
			Name: "grassmannian", Params: "d, n, base=None", FunctionOnly: true,
			Help:    "The ideal, in Plücker coordinates, of the d-dimensional subspaces of a vector space of dimension n.",
			Example: ">>> grassmannian(2, 4)\nideal(p03*p12 - p02*p13 + p01*p23)",
			Func: func(ctx context.Context, d, n int, k field.Ring) (*ideal.Ideal, error) {
				return eval.Must(ideal.Plucker(ctx, orRationals(k), d, n)).Kernel(ctx)
			},
		}, {
			Name: "Cyclic", Params: "R, n=None, homog=False", FunctionOnly: true,
			Help:    "The ideal of the cyclic n-roots in the first n variables. With `homog` the next variable homogenizes it.",
			Example: xyzRing + ">>> Cyclic(R)\nideal(x + y + z, x*y + x*z + y*z, x*y*z - 1)",
			Func:    benchmarkIdeal(ideal.Cyclic),
		}, {
			Name: "Katsura", Params: "R, n=None, homog=False", FunctionOnly: true,
			Help:    "Katsura's system in the first n variables. With `homog` the next variable homogenizes it.",
			Example: xyRing + ">>> Katsura(R)\nideal(x + 2*y - 1, x^2 + 2*y^2 - x)",
			Func:    benchmarkIdeal(ideal.Katsura),
		}, {
			Name: "FieldIdeal", Params: "R", FunctionOnly: true,
			Help:    "The ideal of all points with coordinates in the finite field of R.",
			Example: ">>> FieldIdeal(GF(3)['x, y'])\nideal(x^3 - x, y^3 - y)",
			Func:    ideal.FieldEquations,
		}},
	})
}

func orRationals(k field.Ring) field.Ring {
	if k == nil {
		return field.QQ
	}
	return k
}

func benchmarkIdeal(system func(*poly.Ring, int) (*ideal.Ideal, error)) any {
	return func(r *poly.Ring, size Optional[int], homogeneous bool) (*ideal.Ideal, error) {
		if !homogeneous {
			return system(r, size.Or(r.NumVars()))
		}
		n := size.Or(r.NumVars() - 1)
		if n >= r.NumVars() {
			return nil, eval.Errorf(eval.ValueError, "the homogeneous system needs %d variables, and %v has %d", n+1, r, r.NumVars())
		}
		gens := eval.Must(system(r, n)).Gens()
		for i, f := range gens {
			gens[i] = f.Homogenize(n)
		}
		return ideal.New(r, gens...), nil
	}
}
