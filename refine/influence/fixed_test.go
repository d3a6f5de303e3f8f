package influence_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// wantNetChanges checks what the kinetic rules do to each observable. A rule that does so only
// sometimes is marked with "~", and one in doubt with "?".
func wantNetChanges(t *testing.T, text string, wanted map[string][]string) {
	t.Helper()
	for _, o := range influence.Observables(testkit.Read(t, text)) {
		var got []string
		for _, sign := range signs {
			changes, err := o.Net().KineticChanges(t.Context(), sign)
			if err != nil {
				t.Fatal(err)
			}
			for _, change := range changes {
				line := fmt.Sprintf("%s %+d", change.Rule.Name, int(sign)*change.Count)
				if change.Doubt != "" {
					line += " ?"
				} else if !change.Always {
					line += " ~"
				}
				got = append(got, line)
			}
		}
		if !slices.Equal(got, wanted[o.Name]) {
			t.Errorf("%s:\n got %q\nwant %q", o.Name, got, wanted[o.Name])
		}
	}
}

func TestAFixedSpeciesNeverChanges(t *testing.T) {
	wantNetChanges(t, testkit.Block("molecule types", "ATP()", "L(r)", "R(l)", "S(y~U~P)")+
		testkit.Block("seed species", "$ATP() 1", "$L(r) 1", "R(l) 1", "$S(y~U) 1")+
		testkit.Block("observables", "Molecules Fuel ATP()", "Species Pool ATP()", "Molecules Free L(r)",
			"Molecules Ligand L()", "Molecules Substrate S()", "Species Complexes R()")+
		testkit.Block("functions", "saturation() = Fuel/(1 + Fuel)")+
		testkit.Block("reaction rules",
			"phos: S(y~U) + ATP() -> S(y~P) 1",
			"feed: 0 -> ATP() 1",
			"decay: S() -> 0 1",
			"bind: L(r) + R(l) -> L(r!1).R(l!1) 1",
			"pluck: R() -> 0 1 DeleteMolecules",
			"purge: L() -> 0 1"),
		map[string][]string{
			"Ligand":    {"pluck -1 ~", "purge -1 ~", "bind +1"},
			"Substrate": {"decay -1 ~", "phos +1"},
			"Complexes": {"pluck -1 ?", "purge -1 ?"},
		})
}

func TestASpeciesIsFixedOnlyInItsCompartment(t *testing.T) {
	wantNetChanges(t, testkit.Block("compartments", "Out 3 1", "PM 2 1 Out", "In 3 1 PM")+
		testkit.Block("molecule types", "L()", "R()")+
		testkit.Block("seed species", "$L()@Out 1", "@PM:$R() 1")+
		testkit.Block("observables", "Molecules All L()", "Molecules Bath @Out:L()", "Molecules Receptor R()")+
		testkit.Block("reaction rules",
			"enter: @Out:L() -> @In:L() 1",
			"decay: L() -> 0 1",
			"shed: @PM:R() -> 0 1"),
		map[string][]string{"All": {"decay -1 ~", "enter +1"}})
}

func TestAFixedComplexWithIdenticalSites(t *testing.T) {
	wantNetChanges(t, testkit.Block("molecule types", "A(s,s,s,c~0~1)", "L(a)")+
		testkit.Block("seed species", "$A(s!1,s!2,s,c~0).L(a!1).L(a!2) 1")+
		testkit.Block("observables", "Molecules Pool A(s!+,s!+,s,c~0)", "Molecules Ligand L()")+
		testkit.Block("reaction rules",
			"flip: A(c~0) -> A(c~1) 1",
			"bind: A(s,c~0) + L(a) -> A(s!1,c~0).L(a!1) 1"),
		map[string][]string{"Ligand": {"bind -2 ~", "flip +2 ~", "bind +2 ~"}})
}

func TestEveryReactionWithFixedSpeciesIsAllowedFor(t *testing.T) {
	altered := 0
	for seed := range uint64(150) {
		r := testkit.NewRandom(seed, testkit.RandomOptions{Notation: model.BNGL, SideEffects: true})
		for range 3 {
			r.AddOneWay(r.OneWayRule(2, 0.25))
			r.AddInit(r.Species(3), 2)
		}
		r.AddOneWay(r.Rule(1, 0.25))
		m := r.Model
		n, err := network.Generate(t.Context(), m, network.Options{MaxSpecies: 25, MaxAgents: 6, Truncate: true})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		isFixed := func(s int) bool { return s < 10 && s%2 == 0 }
		for s, species := range n.Species {
			if isFixed(s) {
				m.Inits = append(m.Inits, &model.Init{Mixture: species.Pattern, Amount: model.Num(1), Fixed: true})
			}
		}
		for size := range 4 {
			pattern := model.Pattern{Graph: r.Pattern(1+size%2, 0.5)}
			observable := &model.Observable{Species: size == 2, Patterns: []model.Pattern{pattern}}
			target, _ := influence.OfVariable(m, &model.Variable{Observable: observable})
			counts := make([]int, len(n.Species))
			for _, weight := range n.Matches(pattern) {
				switch {
				case isFixed(weight.Species):
					altered++
				case observable.Species:
					counts[weight.Species] = 1
				default:
					counts[weight.Species] = int(weight.Count)
				}
			}
			for rule, changes := range changesOfCounts(n, counts) {
				for _, sign := range signs {
					effect, found := target.Net().Effect(rule, sign)
					for _, change := range changes {
						change *= int(sign)
						if change > 0 && (!found || effect.Count > change) || change <= 0 && effect.Always {
							t.Fatalf("seed %d: %v -> %v changes %v by %d, and got %+v\n%s",
								seed, rule.Left, rule.Right, pattern, change*int(sign), effect, testkit.Describe(m))
						}
					}
				}
			}
		}
	}
	if altered < 150 {
		t.Errorf("the patterns matched only %d fixed species", altered)
	}
}

// changesOfCounts returns the change of a sum over species for each forward reaction.
func changesOfCounts(n *network.Network, counts []int) map[*model.Rule][]int {
	changes := map[*model.Rule][]int{}
	for _, reaction := range n.Reactions {
		change := 0
		for _, s := range reaction.Products {
			change += counts[s]
		}
		for _, s := range reaction.Reactants {
			change -= counts[s]
		}
		if !reaction.Reverse {
			changes[reaction.Rule] = append(changes[reaction.Rule], change)
		}
	}
	return changes
}
