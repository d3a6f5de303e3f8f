package acceptance

import (
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/catalog/catalog/refine"
)

var bnglSeeds = flag.Int("bngl.seeds", 33, "the number of random models to compare with BioNetGen")

// energyModel draws a model that has a generator for each bond and state of its
// chemistry, and some stranger ones.
func (a *artist) energyModel() string {
	var species, energies, rules []string
	types := a.declarations()
	home := ""
	if a.chance(0.25) {
		home = "@In"
	}
	generator := func(left, right string) {
		rules = append(rules, fmt.Sprintf("%s <-> %s Arrhenius(%.2f,%.2f)", left, right, a.Float64(), a.NormFloat64()))
	}
	for _, declared := range a.types {
		m := a.molecule(declared[:1])
		if last := m.sites[len(m.sites)-1]; last.hasStates {
			generator(m.name+"("+last.name+"~0!?)", m.name+"("+last.name+"~1!?)")
		}
		species = append(species, drawing{a.complete(m)}.String()+home+" 10")
	}
	for _, bond := range a.bonds {
		x, y := bond[:1]+"("+bond[2:3], bond[4:5]+"("+bond[6:]
		generator(x+") + "+y+")", x+"!1)."+y+"!1)")
		if len(a.types) < 3 && a.chance(0.4) {
			generator(x+")."+y+")", x+"!1)."+y+"!1)")
		}
	}
	fuelled := false
	for range 1 + a.IntN(2) {
		sides := a.rule(1+a.IntN(3), 0.3)
		if a.chance(0.2) {
			if sides = doubled(a.rule(1, 0.2)); a.chance(0.5) {
				sides = [2][]string{{sides[0][0] + "." + relabelled(sides[0][1])}, {sides[1][0] + "." + relabelled(sides[1][1])}}
			}
		} else if len(sides[0]) == 1 && len(sides[1]) == 1 && a.chance(0.4) {
			sides[0], sides[1], fuelled = append(sides[0], "ATP"+home), append(sides[1], "ADP"+home), true
		} else if len(sides[0])+len(sides[1]) == 2 && a.chance(0.2) {
			catalyst := a.connected(1, 0.5).String()
			sides[0], sides[1] = append(sides[0], catalyst), append(sides[1], catalyst)
		} else if a.chance(0.1) {
			anywhere := "." + a.connected(1, 0.5).String() + "%far"
			sides[0][0], sides[1][0] = sides[0][0]+anywhere, sides[1][0]+anywhere
		}
		generator(strings.Join(sides[0], " + "), strings.Join(sides[1], " + "))
	}
	if fuelled {
		types, species, energies = append(types, "ATP", "ADP"), append(species, "$ATP"+home+" 5", "ADP"+home+" 5"), append(energies, "ATP 1.7")
	}
	for range 2 + a.IntN(2) {
		energies = append(energies, fmt.Sprintf("%s %.3f", a.connected(1+a.IntN(a.largest), 0.45), a.NormFloat64()))
	}
	text := bnglBlock("molecule types", types...) + bnglBlock("species", species...) + bnglBlock("energy patterns", energies...) + bnglBlock("reaction rules", rules...)
	if home != "" {
		text = bnglBlock("compartments", "In 3 2.5") + text
	}
	return text
}

// relabelled gives the bonds of a pattern labels that no drawn pattern has.
func relabelled(pattern string) string {
	return strings.NewReplacer("!+", "!+", "!?", "!?", "!", "!b").Replace(pattern)
}

func bnglBlock(name string, lines ...string) string {
	return "begin " + name + "\n" + strings.Join(lines, "\n") + "\nend " + name + "\n"
}

// refusedByName reports whether err is one of the documented refusals that a random
// model can meet.
func refusedByName(err error) bool {
	return strings.Contains(err.Error(), "changes BioNetGen's symmetry factor") || strings.Contains(err.Error(), "anywhere in the complex")
}

func TestBioNetGenGeneratesTheSameNetworksForRandomModels(t *testing.T) {
	for seed := range *bnglSeeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			a := newArtist(seed)
			for range 100 { // until a model is small enough for BioNetGen to be quick
				text := a.energyModel()
				_, plain, err := plainBNGL(t, text, refine.Options{MaxExtensions: 300})
				if _, large := errors.AsType[*refine.LimitError](err); large || err != nil && refusedByName(err) || strings.Count(plain, "<->") > 60 {
					continue
				}
				if err != nil {
					t.Fatalf("%v\n%s", err, text)
				}
				requireSameNetwork(t, text, fmt.Sprint(",max_agg=>", a.largest))
				return
			}
			t.Fatal("no model drawn was small enough")
		})
	}
}
