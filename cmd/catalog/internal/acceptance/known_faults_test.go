package acceptance

// Faults of catalog that random models have shown, and that are not yet mended. Each has its
// smallest model here, and some a description of the rules that the random tests excuse for it.
// Once a fault is mended its test fails: make it an ordinary case then, and delete its excuse.

import (
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// transportsByAnUnbindableSite reports whether a rule moves a whole complex, and asks that a site
// be free that nothing binds. Two of its refined rules can then be one rule, written from either end.
func transportsByAnUnbindableSite(rule *model.Rule) bool {
	if !slices.ContainsFunc(rule.Left.Complexes, func(c model.Complex) bool { return rule.Destination(c) != "" }) {
		return false
	}
	for a := range rule.Left.Len() {
		for s, site := range rule.Left.Sites(a) {
			if site.Link == sitegraph.Free && len(rule.Left.Contact().Partners(s)) == 0 {
				return true
			}
		}
	}
	return false
}

// requireFault skips a test if two networks differ, and fails it if they do not.
func requireFault(t *testing.T, want, got *netFile) {
	t.Helper()
	found := want.differences(got)
	if len(found) == 0 {
		t.Fatal("the fault is gone")
	}
	t.Skip("not mended: ", found[0])
}

func TestKnownFaultsOfRefinement(t *testing.T) {
	for name, m := range map[string]oddModel{
		"a dimer is transported at twice its rate": {
			compartments: "Out 3 1; PM 2 1 Out; In 3 1 PM; EM 2 1 In; Lumen 3 1 EM",
			species:      "@PM:R(l,d!1,x~0).R(l,d!1,x~1) 1", energies: "R(x~0)@EM 1", rules: "@PM:R(l) <-> @EM:R(l)",
		},
		// The reaction centre is the deleted molecule alone, so its two embeddings are one firing.
		"a bridge between unlike patterns is deleted at twice its rate": {
			species:  "A(s!1,s!2).B(a!1,x~0,y~0).B(a!2,x~0,y~1) 1",
			energies: "B(a!+,y~1) 1", rules: "A(s!1,s!2).B(a!1,x~0).B(a!2) <-> B(a,x~0) + B(a)",
		},
	} {
		t.Run(name, func(t *testing.T) {
			plain, _, err := plainBNGL(t, m.String(), refine.Options{})
			if err != nil {
				t.Fatal(err)
			}
			requireFault(t, generateNetwork(t, m.String(), ""), generateNetwork(t, plain, ""))
		})
	}
}

// deletesOneTypeBothWays reports whether a rule deletes a whole complex, and also a molecule of
// a type in it from a complex that stays. BioNetGen may exchange the two, and halve the rate.
func deletesOneTypeBothWays(rule *model.Rule) bool {
	whole, alone := map[sitegraph.AgentType]bool{}, map[sitegraph.AgentType]bool{}
	for _, reactant := range rule.Left.Complexes {
		for _, a := range reactant.Agents {
			t := rule.Left.Type(a)
			whole[t] = whole[t] || rule.DeletesWhole(reactant)
			alone[t] = alone[t] || rule.Right.Absent(a) && !rule.DeletesWhole(reactant)
			if whole[t] && alone[t] {
				return true
			}
		}
	}
	return false
}

func TestKnownFaultTwoKindsOfDeletionLackBioNetGensSymmetryFactor(t *testing.T) {
	text := testkit.Block("species", "A(c) 1", "A(c!1).C(a!1) 1") + testkit.Block("reaction rules", "A().C() + A() -> C() 1")
	own, err := ownNetwork(t.Context(), text, smallNetwork)
	if err != nil {
		t.Fatal(err)
	}
	requireFault(t, bioNetGensNetwork(t, text+generateAction), readNetFile(own))
}
