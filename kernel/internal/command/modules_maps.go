package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/module"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const multiplyByY = cyclicModule + ">>> f = M.hom(matrix([[y]]), M)\n"

func init() {
	register(Topic{
		Name: "modules", Title: "Modules",
		Classes: []AnyClass{Class[*module.Map]{
			Name: "map of modules",
			Show: func(f *module.Map) display.Doc {
				return display.Facts(display.Fact{Label: "from", Value: showModule(f.Source())}, display.Fact{Label: "to", Value: showModule(f.Target())},
					display.Fact{Label: "matrix", Value: showMatrix(f.Matrix())})
			},
			Call: func(ctx context.Context, f *module.Map, v []field.Element) matrix.Vector {
				return eval.Must(f.Apply(ctx, rowOf(f.Source().Ring(), v).Transpose())).Vector()
			},
			Operators: []Operator{{"*", func(ctx context.Context, f, g *module.Map) (*module.Map, error) { return f.After(ctx, g) }}},
		}},
		Commands: []Command{{
			Name: "hom", Params: "M, A, N",
			Help: "The map from M to N that takes generator j to the combination of the generators of N in column j of a " +
				"matrix. Call it on a vector; `f*g` applies g and then f. Relations that do not go to zero are an error.",
			Example: multiplyByY + ">>> f([x + 1])\n(y)",
			Func: func(ctx context.Context, m *module.Module, a *matrix.Matrix, n *module.Module) (*module.Map, error) {
				return module.NewMap(ctx, m, n, a)
			},
		}, {
			Name: "module_map", Params: "A",
			Help:    "A matrix as a map of free modules that acts on columns.",
			Example: xyRing + ">>> module_map(matrix([[x, y]])).kernel().gens()\n[(-y, x)]",
			Func:    module.FreeMap,
		}, {
			Name: "matrix", Params: "f", MethodOnly: true,
			Help: "The matrix of a map of modules.", Example: multiplyByY + ">>> (f*f).matrix()\nmatrix(QQ[x, y], [[y^2]])",
			Func: (*module.Map).Matrix,
		}, {
			Name: "domain", Params: "f",
			Help: "The module that a map starts from.", Example: multiplyByY + ">>> f.domain() == M\nTrue",
			Func: (*module.Map).Source,
		}, {
			Name: "codomain", Params: "f",
			Help: "The module that a map goes to.", Example: multiplyByY + ">>> f.codomain() == M\nTrue",
			Func: (*module.Map).Target,
		}, {
			Name: "kernel", Params: "f",
			Help: "The submodule that a map takes to zero.", Example: multiplyByY + ">>> f.kernel().gens()\n[(x)]",
			Func: onModuleMap((*module.Map).Kernel),
		}, {
			Name: "image", Params: "f",
			Help: "The submodule that a map reaches.", Example: multiplyByY + ">>> f.image().annihilator()\nideal(x)",
			Func: onModuleMap((*module.Map).Image),
		}, {
			Name: "cokernel", Aliases: []string{"coker"}, Params: "f",
			Help: "The target of a map modulo its image.", Example: multiplyByY + ">>> length(f.cokernel())\n2",
			Func: onModuleMap((*module.Map).Cokernel),
		}, {
			Name: "is_zero", Params: "f",
			Help: "Whether a map of modules is zero.", Example: multiplyByY + ">>> f.is_zero()\nFalse",
			Func: onModuleMap((*module.Map).IsZeroMap),
		}, {
			Name: "is_injective", Params: "f",
			Help: "Whether the kernel of a map of modules is zero.", Example: multiplyByY + ">>> f.is_injective()\nFalse",
			Func: func(ctx context.Context, f *module.Map) (bool, error) {
				return eval.Must(f.Kernel(ctx)).IsZeroModule(ctx)
			},
		}, {
			Name: "is_surjective", Params: "f",
			Help: "Whether the cokernel of a map of modules is zero.", Example: multiplyByY + ">>> f.is_surjective()\nFalse",
			Func: func(ctx context.Context, f *module.Map) (bool, error) {
				return eval.Must(f.Cokernel(ctx)).IsZeroModule(ctx)
			},
		}, {
			Name: "homology", Params: "f, g",
			Help:    "The kernel of f modulo the image of g, where f*g is zero.",
			Example: multiplyByY + ">>> length(homology(M.hom(matrix([[x]]), M), f))\n1",
			Func:    func(ctx context.Context, f, g *module.Map) (*module.Module, error) { return f.Homology(ctx, g) },
		}, {
			Name: "homology", Params: "A, B",
			Help:    "The same for two matrices with A*B = 0.",
			Example: xyRing + ">>> homology(matrix([[x, y]]), matrix([[-x*y], [x^2]])).annihilator()\nideal(x)",
			Func: func(ctx context.Context, a, b *matrix.Matrix) (*module.Module, error) {
				return eval.Must(module.FreeMap(ctx, a)).Homology(ctx, eval.Must(module.FreeMap(ctx, b)))
			},
		}, {
			Name: "Hom", Params: "M, N",
			Help: "The module of the homomorphisms from M to N. A vector lists the images of the generators of M one after " +
				"another, each in the generators of N.",
			Example: cyclicModule + ">>> length(Hom(R/ideal(x, y), M))\n1",
			Func:    onTwoModules(module.Hom),
		}, {
			Name: "homomorphisms", Params: "M, N",
			Help:    "The maps that generate `Hom(M, N)`.",
			Example: cyclicModule + ">>> [f([1]) for f in homomorphisms(R/ideal(x, y), M)]\n[(x)]",
			Func:    onTwoModules(module.Homomorphisms),
		}, {
			Name: "dual", Params: "M",
			Help: "The module of the homomorphisms to the ring.", Example: xyRing + ">>> prune(dual(ideal(x, y)))\nfree_module(QQ[x, y], 1)",
			Func: func(ctx context.Context, m *module.Module) (*module.Module, error) {
				return module.Hom(ctx, m, eval.Must(module.Free(ctx, m.Ring(), []int{0})))
			},
		}, {
			Name: "torsion_submodule", Params: "M",
			Help:    "The elements that every map to the ring takes to zero: over a domain, those that some scalar other than 0 kills.",
			Example: xyRing + ">>> m = ideal(x, y)\n>>> length(torsion_submodule(tensor(m, m)))\n1",
			Func:    onModule((*module.Module).Torsion),
		}, {
			Name: "tensor", Aliases: []string{"tensor_product"}, Params: "M, N",
			Help: "The tensor product of two modules.", Example: cyclicModule + ">>> length(tensor(M, R/ideal(y)))\n2",
			Func: onTwoModules(module.Tensor),
		}, {
			Name: "direct_sum", Params: "M, N",
			Help: "The direct sum of two modules.", Example: cyclicModule + ">>> direct_sum(M, M(-1)).degrees()\n[0, 1]",
			Func: onTwoModules(func(_ context.Context, m, n *module.Module) (*module.Module, error) { return module.DirectSum(m, n) }),
		}, {
			Name: "Ext", Params: "i, M, N",
			Help:    "The i-th Ext module, pruned. A ring R/I is a module over R, or over the quotient ring that the other module is over.",
			Example: cyclicModule + ">>> [dimension(Ext(i, M, R)) for i in range(4)]\n[-1, 1, 0, -1]",
			Func:    derivedFunctor(module.Ext),
		}, {
			Name: "Tor", Params: "i, M, N",
			Help: "The i-th Tor module, pruned.", Example: cyclicModule + ">>> [length(Tor(i, M, R/ideal(x, y))) for i in range(4)]\n[1, 2, 1, 0]",
			Func: derivedFunctor(module.Tor),
		}},
	})
}

func onModuleMap[T any](method func(*module.Map, context.Context) (T, error)) func(context.Context, *module.Map) (T, error) {
	return func(ctx context.Context, f *module.Map) (T, error) { return method(f, ctx) }
}

// moduleBeside returns a value as a module. A ring becomes one over the ring of the other value, if that has one.
func moduleBeside(ctx context.Context, v, other Value) *module.Module {
	var over field.Ring
	switch other := other.(type) {
	case *module.Module:
		over = other.Ring()
	case *residueIdeal:
		over = other.ring
	}
	switch v := v.(type) {
	case *module.Module:
		return v
	case *poly.Ring, *ideal.QuotientRing:
		return ringAsModule(ctx, v.(field.Ring), over)
	case *ideal.Ideal:
		return eval.Must(module.OfIdeal(ctx, v))
	case *residueIdeal:
		return eval.Must(module.Subquotient(ctx, rowOf(v.ring, v.gens), nil, nil))
	case matrix.Space:
		return spaceAsModule(ctx, v)
	}
	panic(eval.Errorf(eval.TypeError, "expected a module, an ideal, a polynomial ring or a quotient of one; cokernel(A) makes a module of a matrix"))
}

func onTwoModules[T any](f func(context.Context, *module.Module, *module.Module) (T, error)) func(context.Context, Value, Value) (T, error) {
	return func(ctx context.Context, m, n Value) (T, error) {
		return f(ctx, moduleBeside(ctx, m, n), moduleBeside(ctx, n, m))
	}
}

func derivedFunctor(f func(context.Context, int, *module.Module, *module.Module) (*module.Module, error)) any {
	return func(ctx context.Context, i int, m, n Value) (*module.Module, error) {
		return f(ctx, i, moduleBeside(ctx, m, n), moduleBeside(ctx, n, m))
	}
}
