package acceptance

// Package influence against the networks that BioNetGen generates. The expected changes come
// from the reactions and the groups of a .net file alone.

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/influence"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

var influenceSeeds = flag.Int("influence.seeds", 12, "the number of random models whose influences are checked")

// netCounts is what a .net file says of counts. Species go by their numbers, as text.
type netCounts struct {
	species   map[string]string
	groups    map[string]map[string]int
	reactions map[string][][2]string // the two sides of each, by BioNetGen's name for the direction
}

func readNetCounts(text string) netCounts {
	n := netCounts{
		species:   map[string]string{},
		groups:    map[string]map[string]int{},
		reactions: map[string][][2]string{},
	}
	blocks := readNetBlocks(text)
	for _, line := range blocks["species"] {
		n.species[line.fields[0]] = strings.ReplaceAll(line.fields[1], "$", "")
	}
	for _, line := range blocks["groups"] {
		n.groups[line.fields[1]] = readWeights(strings.Join(line.fields[2:], ""))
	}
	for _, line := range blocks["reactions"] {
		for rule := range strings.SplitSeq(strings.Fields(line.comment)[0], ",") {
			n.reactions[rule] = append(n.reactions[rule], [2]string{line.fields[1], line.fields[2]})
		}
	}
	return n
}

// readWeights returns the weight of each species in a group such as 1,2*3, by its index.
func readWeights(terms string) map[string]int {
	weights := map[string]int{}
	for term := range strings.FieldsFuncSeq(terms, func(r rune) bool { return r == ',' }) {
		factor, species, scaled := strings.Cut(term, "*")
		if !scaled {
			factor, species = "1", term
		}
		weight, _ := strconv.Atoi(factor)
		weights[species] += weight
	}
	return weights
}

// netEffect is what the reactions of one direction do to a count.
type netEffect struct {
	always bool
	count  int
}

func (n netCounts) effects(weights map[string]int, sign influence.Sign) map[string]netEffect {
	sum := func(side string) int {
		total := 0
		for species := range strings.SplitSeq(side, ",") {
			total += weights[species]
		}
		return total
	}
	effects := map[string]netEffect{}
	for rule, reactions := range n.reactions {
		var changes []int
		for _, sides := range reactions {
			if change := int(sign) * (sum(sides[1]) - sum(sides[0])); change > 0 {
				changes = append(changes, change)
			}
		}
		if changes != nil {
			effects[rule] = netEffect{always: len(changes) == len(reactions), count: slices.Min(changes)}
		}
	}
	return effects
}

// instances counts an energy pattern in each species, or returns nil if that takes more than
// a plain embedding.
func (n netCounts) instances(t *testing.T, m *model.Model, energy *model.Energy) map[string]int {
	if energy.Pattern.HasRepeatedSites() || len(m.Compartments()) > 0 {
		return nil
	}
	weights := map[string]int{}
	for number, text := range n.species {
		species, err := bngl.ReadPattern(m.Contact, text)
		if err != nil {
			t.Fatal(err)
		}
		weights[number] = sitegraph.Count(energy.Pattern, species) / energy.Pattern.Automorphisms()
	}
	return weights
}

var ruleLabel = regexp.MustCompile(`^\s*(\w+)\s*:`)

// byDirection returns the effects of some changes, by BioNetGen's names.
func byDirection(m *model.Model, changes []influence.Change) map[string]netEffect {
	effects := map[string]netEffect{}
	for _, change := range changes {
		name := fmt.Sprint("_R", 1+slices.Index(m.Rules, change.Rule))
		if label := ruleLabel.FindStringSubmatch(change.Rule.Text); label != nil {
			name = label[1]
		}
		if change.Reverse {
			name = "_reverse_" + name
		}
		effects[name] = netEffect{always: change.Always, count: change.Count}
	}
	return effects
}

// requireInfluences checks each observable and energy pattern of a model against its .net file.
func requireInfluences(t *testing.T, text, netText string) {
	t.Helper()
	m, net := testkit.Read(t, text), readNetCounts(netText)
	reach, err := influence.NewReach(t.Context(), m, nil, generator.Options{})
	if err != nil || !reach.Exact() {
		t.Fatalf("no network: %v\n%.3000s", err, text)
	}
	found, listed := 0, 0
	check := func(name string, target *influence.Target, weights map[string]int) {
		for _, sign := range []influence.Sign{influence.Lowers, influence.Raises} {
			var changes []influence.Change
			for _, rule := range m.Rules {
				changes = append(changes, target.Changes(rule, sign)...)
			}
			want, possible := net.effects(weights, sign), byDirection(m, changes)
			for rule, actual := range want {
				got, isListed := possible[rule]
				if !isListed || got.count > actual.count || got.always && !actual.always {
					t.Errorf("%s %+d by %s: got %+v, and BioNetGen %+v", name, sign, rule, got, actual)
				}
			}
			if got := byDirection(m, reach.Narrow(target, sign, changes)); !maps.Equal(got, want) {
				t.Errorf("%s %+d: reachable %+v, and BioNetGen %+v", name, sign, got, want)
			}
			found += len(want)
			listed += len(possible)
		}
	}
	for _, v := range m.Variables {
		if v.Observable != nil {
			target, _ := influence.OfVariable(m, v)
			check(v.Name, target, net.groups[v.Name])
		}
	}
	for _, energy := range m.Energies {
		if weights := net.instances(t, m, energy); weights != nil {
			check(energy.Name, influence.OfPattern(m, energy.Located()), weights)
		}
	}
	t.Logf("%d effects in the network, and %d for the contact graph", found, listed)
	if t.Failed() {
		t.Logf("%.3000s", text)
	}
}

func requireInfluencesOfBioNetGen(t *testing.T, text string) {
	t.Helper()
	if !strings.Contains(text, "generate_network") {
		text += "\ngenerate_network({})\n"
	}
	folder, err := peers.RunBioNetGenWithin(t, text, 30*time.Minute)
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, text)
	}
	requireInfluences(t, text, testkit.Text(t, filepath.Join(folder, "model.net")))
}

// randomObservables draws some of each kind, and repeats the energy patterns of the model among them.
func randomObservables(r *testkit.Random) string {
	draw := func() string { return r.PatternText(r.Pattern(2, 0.4)) }
	anyType := func() sitegraph.AgentType { return sitegraph.AgentType(r.IntN(len(r.Model.Agents))) }
	one := func() string { return r.PatternText(r.Generalise(r.Monomer(anyType()), 0.3)) }
	var lines []string
	for i, quantifier := range []string{">1", "==1", "<2"} {
		lines = append(lines,
			fmt.Sprintf("Molecules M%d %s", i, draw()),
			fmt.Sprintf("Molecules Sum%d %s, %s", i, draw(), draw()),
			fmt.Sprintf("Molecules Apart%d %s.%s", i, one(), one()),
			fmt.Sprintf("Species S%d %s", i, draw()),
			fmt.Sprintf("Species Q%d %s()%s", i, r.Model.Agents[anyType()].Name, quantifier),
		)
	}
	for i, energy := range r.Model.Energies {
		lines = append(lines, fmt.Sprintf("Molecules E%d %s", i, r.PatternText(energy.Pattern)))
	}
	return testkit.Block("observables", lines...)
}

func TestInfluencesAreThoseOfBioNetGensNetworkForRandomModels(t *testing.T) {
	forEachSeed(t, *influenceSeeds, func(t *testing.T, seed int, c chemistry, random *rand.Rand) bool {
		text, r := c.energyModel(random, seed%3 > 0)
		text += randomObservables(r) + c.bounded()
		if !hasSmallNetwork(t, text, 80) {
			return false
		}
		requireInfluencesOfBioNetGen(t, text)
		return true
	})
}

func TestInfluencesFollowCompartmentsAndDeletions(t *testing.T) {
	everywhere := func(patterns ...string) string {
		var lines []string
		for _, pattern := range patterns {
			for _, place := range []string{"EC", "PM", "CP", "EM", "EN"} {
				lines = append(lines,
					fmt.Sprintf("Molecules Whole%d @%s:%s", len(lines), place, pattern),
					fmt.Sprintf("Molecules Own%d %s@%s", len(lines), pattern, place),
					fmt.Sprintf("Species Any%d @%s:%s", len(lines), place, pattern))
			}
		}
		return testkit.Block("observables", lines...)
	}
	models := map[string]string{
		"compartments":     everywhere("L()", "R(d!+)", "X(y)", "Z()"),
		"moving molecules": everywhere("A()", "B(a!+)", "T(a)"),
		"deletion": testkit.Block("observables", "Molecules As A()", "Molecules Free A(b)", "Molecules Cs C(b!+)",
			"Species WithA A()", "Species Alone C(b)", "Species Pair B()==2", "Molecules Far A().C()"),
		"unique counts":       "",
		"rings of like sites": "",
	}
	for name, observables := range models {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			requireInfluencesOfBioNetGen(t, strings.Replace(constructs[name], "begin reaction rules",
				observables+"begin reaction rules", 1))
		})
	}
}

var bnglAction = regexp.MustCompile(`(?ms)^\s*(end model|begin actions|generate_network)\b.*`)

func TestInfluencesAreThoseOfBioNetGensNetworkForPublishedModels(t *testing.T) {
	files := []string{"plain-bngl/Blinov_2006.bngl", "plain-bngl/fceri_ji.bngl"}
	if longRun() {
		files = append(files, "energy-bngl/MARM1.bngl", "energy-bngl/MARM2.bngl")
	}
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			text := testkit.Text(t, filepath.Join(peers.Corpus(t), file))
			requireInfluencesOfBioNetGen(t, strings.Replace(bnglAction.ReplaceAllString(text, ""), "begin model", "", 1))
		})
	}
}
