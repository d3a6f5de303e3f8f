package influence_test

import (
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/refine/network"
)

// The model reaches every complex of its contact graph, so its reactions are all the applications.
func TestEffectsOnLikeSitesAreThoseOfTheReactions(t *testing.T) {
	m := testkit.Read(t, testkit.Block("molecule types", "A(c~0~1,s~0~1,s~0~1,s~0~1,s~0~1)", "L(a,x~0~1,x~0~1)")+
		testkit.Block("seed species", "A(c~0,s~0,s~0,s~0,s~0) 1", "L(a,x~0,x~0) 1")+
		testkit.Block("observables", "Molecules All A(s~1!?,s~1!?), A(s,s,s!+), A(c~1,s~0,s~1!+,s~1!+), A(s~1!?,s~0!?,s~0!?), "+
			"A(s!1,s!2).L(a!1).L(a!2), A(c~0,s!1,s!2,s!3).L(a!1,x~1).L(a!2,x~1).L(a!3), A(s~1!1,s!2,s).L(a!1,x~1,x~1).L(a!2,x~0)")+
		testkit.Block("reaction rules", "A(s) + L(a) -> A(s!1).L(a!1) 1", "A(s~0!?) -> A(s~1!?) 1", "L(x~0) -> L(x~1) 1", "A(c~0) -> A(c~1) 1",
			"A(s!1,s!2).L(a!1).L(a!2) -> A(s,s!2).L(a!2) + L(a) 1", "A(s~1,s~1,s~0) -> A(s~0,s~0,s~1) 1", "A(s~1!1,s~0).L(a!1) -> A(s~1,s~0!1).L(a!1) 1",
			"A(s!1,s!2).L(a!1,x~0).L(a!2,x~0) -> A(s!1,s!2).L(a!1,x~1).L(a!2,x~1) 1", "A(c~1,s!+,s!+) -> A(c~0,s!+,s!+) 1"))
	n, err := network.Generate(t.Context(), m, network.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, pattern := range m.Variables[0].Observable.Patterns {
		target := influence.OfPattern(m, pattern)
		for rule, changes := range changesByRule(n, pattern) {
			for _, sign := range signs {
				var having []int
				for _, change := range changes {
					if change *= int(sign); change > 0 {
						having = append(having, change/int(pattern.Symmetry()))
					}
				}
				effect, found := target.Effect(rule, sign)
				if found != (having != nil) || found && (effect.Count != slices.Min(having) ||
					effect.Always != (len(having) == len(changes)) || effect.Doubt != "") {
					t.Errorf("%s on %v, %+d: got %v, %d, always %v, %q; %d of %d reactions have it",
						rule.Text, pattern.Graph, sign, found, effect.Count, effect.Always, effect.Doubt, len(having), len(changes))
				}
			}
		}
	}
}
