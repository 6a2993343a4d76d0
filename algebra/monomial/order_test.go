package monomial

import (
	"slices"
	"testing"
)

func smallMonomials(n int) (all []Monomial) {
	for d := range 4 {
		all = slices.AppendSeq(all, OfDegree(n, d))
	}
	return all
}

func TestOrdersMatchTheirMatricesAndNames(t *testing.T) {
	for _, name := range append(kindNames[:], "wdegrevlex(2,3,1,5)", "negwdeglex(2,1,1,1)",
		"degrevlex(2),negdegrevlex(2)", "weights(0,1,-1,0),lex(1),deglex(3)") {
		order, err := ParseOrder(name, 4)
		if err != nil || order.String() != name {
			t.Fatalf("%s reads as %v, %v", name, order, err)
		}
		byMatrix := NewOrder(Lex, 4).Refining(order.Matrix()...)
		for _, m := range smallMonomials(4) {
			for _, n := range smallMonomials(4) {
				if c := order.Compare(m, n); c != byMatrix.Compare(m, n) || (c == 0) != m.Equal(n) {
					t.Fatalf("%s compares %v and %v as %d", name, m, n, c)
				}
			}
		}
		if order.IsGlobal() != byMatrix.IsGlobal() || order.IsLocal() != byMatrix.IsLocal() {
			t.Errorf("%s and its matrix disagree on which variables are below 1", name)
		}
	}
}

func TestGradedOrdersDiffer(t *testing.T) {
	xz, yy := Monomial{1, 0, 1}, Monomial{0, 2, 0}
	if NewOrder(DegLex, 3).Compare(xz, yy) != 1 || NewOrder(DegRevLex, 3).Compare(xz, yy) != -1 {
		t.Error("want xz > y² in deglex, and the reverse in degrevlex")
	}
	if got := len(smallMonomials(4)); got != 35 {
		t.Errorf("%d monomials of degree at most 3 in 4 variables, want 35", got)
	}
}

func TestBadOrdersAreRefused(t *testing.T) {
	for _, name := range []string{"", "revlex", "lex(2)", "wdeglex", "wdeglex(1,0,2)", "lex(x)", "weights(1),lex", "weights(1,1,1)"} {
		if order, err := ParseOrder(name, 3); err == nil {
			t.Errorf("%q reads as %v", name, order)
		}
	}
}
