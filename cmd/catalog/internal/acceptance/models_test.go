package acceptance

// The random models of these tests: which contact graphs they have, and how many rules and
// patterns of each kind. Their networks are small, so that BioNetGen is quick.

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// chemistry is the molecule types and bond types of a random BNGL model.
type chemistry struct {
	types   []string // a site with a ~ has the states 0 and 1
	bonds   []string // as "A.x B.y"
	largest int      // the most molecules in a species
}

var chemistries = []chemistry{
	{types: []string{"A d l x~", "L r"}, bonds: []string{"A.d A.d", "A.l L.r"}, largest: 3},
	{types: []string{"R s s c~", "L r"}, bonds: []string{"R.s L.r"}, largest: 3},
	{types: []string{"R s s", "L r r"}, bonds: []string{"R.s L.r"}, largest: 4},
	{types: []string{"A l r x~"}, bonds: []string{"A.l A.r"}, largest: 3},
	{types: []string{"A d p~ p~"}, bonds: []string{"A.d A.d"}, largest: 2},
	{types: []string{"A s s x~"}, bonds: []string{"A.s A.s"}, largest: 3},
	{types: []string{"A a b", "B a b y~"}, bonds: []string{"A.a B.a", "A.b B.b"}, largest: 3},
	{types: []string{"R s~ s~ s~", "L r"}, bonds: []string{"R.s L.r"}, largest: 3},
	{types: []string{"A d y~", "B a", "C a"}, bonds: []string{"A.d A.d", "A.y B.a", "A.y C.a"}, largest: 3},
	{types: []string{"R s s d", "L r"}, bonds: []string{"R.d R.d", "R.s L.r"}, largest: 4},
	{types: []string{"R s s s", "L r x~", "M r"}, bonds: []string{"R.s L.r", "R.s M.r"}, largest: 4},
}

func (c chemistry) contact() *sitegraph.ContactGraph {
	var signatures []sitegraph.Signature
	for _, declared := range c.types {
		fields := strings.Fields(strings.ReplaceAll(declared, "~", "~0~1"))
		signature := sitegraph.Signature{Name: fields[0]}
		for _, site := range fields[1:] {
			names := strings.Split(site, "~")
			signature.Sites = append(signature.Sites, sitegraph.SiteSignature{Name: names[0], States: names[1:]})
		}
		signatures = append(signatures, signature)
	}
	contact := sitegraph.NewContactGraph(signatures)
	site := func(text string) sitegraph.SiteType {
		agent, _ := contact.Agent(text[:1])
		s, _ := contact.Site(agent, text[2:])
		return s
	}
	for _, bond := range c.bonds {
		contact.AddBond(site(bond[:3]), site(bond[4:]))
	}
	return contact
}

// start returns a model of the chemistry that has no rules yet.
func (c chemistry) start(seed uint64, options testkit.RandomOptions) *testkit.Random {
	options.Notation, options.Contact, options.Literals = model.BNGL, c.contact(), true
	return testkit.NewRandom(seed, options)
}

// bounded is the action that generates the network up to the largest species.
func (c chemistry) bounded() string {
	return fmt.Sprintf("generate_network({max_agg=>%d})\n", c.largest)
}

// forEachSeed runs a parallel subtest for each seed, with the chemistries in turn. It calls check
// until that reports that it has drawn a model that it could use, from the numbers of random.
func forEachSeed(t *testing.T, seeds int, check func(t *testing.T, seed int, c chemistry, random *rand.Rand) bool) {
	for seed := range seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(seed), 5))
			for range 100 {
				if check(t, seed, chemistries[seed%len(chemistries)], random) {
					return
				}
			}
			t.Fatal("no model drawn was small enough")
		})
	}
}

// energyModel draws a model that has a generator for each bond and state of its chemistry, and
// some stranger ones. It may have a compartment, and a fuel. With ordinaryRates it has rules in
// place of the generators, some of them one-way.
func (c chemistry) energyModel(random *rand.Rand, ordinaryRates bool) (text string, r *testkit.Random) {
	rings := 0.4
	if len(c.types) > 2 {
		rings = 0
	}
	fuelled := random.IntN(3) == 0
	if fuelled {
		c.types = slices.Concat(c.types, []string{"ATP", "ADP"})
	}
	options := testkit.RandomOptions{Molecularity: 0.4, Catalysts: 0.3, Doubling: 0.25}
	if random.IntN(4) == 0 {
		text = testkit.Block("compartments", "In 3 2.5")
		options.Compartments = map[string][]string{}
		for _, declared := range c.types {
			options.Compartments[strings.Fields(declared)[0]] = []string{"In"}
		}
	}
	r = c.start(random.Uint64(), options)
	r.AddMonomers(10)
	if atp, _ := r.Model.Contact.Agent("ATP"); fuelled {
		r.Model.Inits[atp].Fixed = true
		r.AddEnergy(r.Monomer(atp))
	}
	rules := slices.Concat(r.Flips(), r.Bindings(rings))
	for range 1 + r.IntN(2) {
		rules = append(rules, withFewComplexes(r.Rule, 1+r.IntN(3), 0.3))
	}
	if ordinaryRates {
		r.AddReversible(rules...)
		for range r.IntN(3) {
			r.AddOneWay(withFewComplexes(r.OneWayRule, 1+r.IntN(2), 0.2))
		}
	} else {
		r.AddGenerators(rules...)
	}
	for range 2 + r.IntN(2) {
		r.AddEnergy(r.Pattern(c.largest, 0.45))
	}
	return text + r.BNGL(), r
}

// withFewComplexes draws rules until one has at most three complexes on a side. BioNetGen takes
// minutes to try every four species.
func withFewComplexes(draw func(size int, detail float64) *model.Rule, size int, detail float64) *model.Rule {
	for {
		if rule := draw(size, detail); max(len(rule.Left.Complexes), len(rule.Right.Complexes)) <= 3 {
			return rule
		}
	}
}

const cell = `begin compartments
EC 3 20
PM 2 0.5 EC
CP 3 4 PM
EM 2 0.1 CP
EN 3 0.7 EM
OM 2 0.2 CP
OR 3 0.3 OM
end compartments
`

// locatedModel draws a model of a receptor R with a ligand L outside, and an adaptor A
// inside that carries B. Its energy patterns name compartments: of molecules, and with an
// odd seed of whole complexes too.
func locatedModel(seed int) string {
	c := chemistry{
		types: []string{"L r d", "R l d a", []string{"A r b", "A r b", "A r b b"}[seed%3], "B a x~", "C"},
		bonds: []string{"L.r R.l", "A.r R.a", "A.b B.a", []string{"R.d R.d", "L.d L.d"}[seed/2%2]},
	}
	r := c.start(uint64(seed), testkit.RandomOptions{Molecularity: 0.4, Catalysts: 0.3, Compartments: map[string][]string{
		"L": {"EC", "EN", "CP"}, "R": {"PM", "EM"}, "A": {"CP", "EN"}, "B": {"CP", "EN", "PM"}, "C": {"CP"},
	}})
	r.AddMonomers(1)
	rules := slices.Concat(r.Bindings(0), r.Flips())
	plainest := len(rules)
	if r.Chance(0.2) {
		rules[0].Modifiers = []string{"exclude_reactants(1,R())"}
	}
	rules = append(rules, r.Transport(), r.Transport(), r.Transport(),
		withFewComplexes(r.Rule, r.IntN(2), 0.2), withFewComplexes(r.Rule, 2, 0.2))
	for _, i := range r.Perm(len(rules))[:3+r.IntN(4)] {
		r.AddGenerators(rules[i])
	}
	for range 2 + r.IntN(4) {
		pattern := r.Pattern(1+r.IntN(3), 0.3)
		if r.Chance(0.4) {
			pattern = rules[r.IntN(plainest)].Right.Graph // a bond or a state alone
		}
		energy := r.AddEnergy(pattern)
		if r.Chance(0.8) {
			r.LocateEnergy(energy, seed%2 == 1 && r.Chance(0.5))
		}
	}
	return cell + r.BNGL()
}

// copies is the amount of each seed species of a kinetic model.
const copies = 6000

// kineticModel draws a model whose rules each fire about once for each molecule by time 1. It may have
// fixed species, rings, catalysts, degradation, synthesis, functions for rates, and a generator.
func (c chemistry) kineticModel(t *testing.T, random *rand.Rand) string {
	r := c.start(random.Uint64(), testkit.RandomOptions{Molecularity: 0.1, Doubling: 0.1})
	r.AddMonomers(copies)
	for _, init := range r.Model.Inits {
		init.Fixed = r.Chance(0.15)
	}
	for range r.IntN(3) {
		r.AddInit(r.Species(c.largest), copies)
	}
	rate := func(reactants model.Pattern) *model.Expr {
		constant := model.Num((0.3 + 0.5*r.Float64()) * math.Pow(copies, float64(1-len(reactants.Complexes))))
		if r.Chance(0.2) {
			return model.Product(constant, model.Var("one"))
		}
		return constant
	}
	patterns := []*sitegraph.Graph{r.Pattern(2, 0.4), r.Pattern(c.largest, 0.2)}
	for range 1 + r.IntN(3) {
		if r.Chance(0.4) {
			r.AddReversible(r.Rule(1+r.IntN(3), 0.25))
		} else {
			r.AddOneWay(r.OneWayRule(1+r.IntN(3), 0.25))
		}
	}
	for _, rule := range r.Model.Rules {
		rule.Rate = rate(rule.Left)
		if rule.Reverse != nil {
			rule.Reverse = rate(rule.Right)
		}
	}
	if flips := r.Flips(); len(flips) > 0 && r.Chance(0.4) {
		r.AddGenerators(flips[0])
		energy := r.AddEnergy(r.Pattern(2, 0.6))
		r.Model.Variables = []*model.Variable{{Name: "G", Value: energy.Cost}}
		energy.Cost = model.Var("G")
	}
	for _, rule := range r.Model.Rules {
		for _, side := range []model.Pattern{rule.Left, rule.Right} {
			for _, written := range side.Complexes {
				patterns = append(patterns, side.Select(written.Agents))
			}
		}
	}
	observables := []string{"Molecules one Clock()"}
	for i, pattern := range patterns {
		kind := "Molecules"
		if r.Chance(0.2) {
			kind = "Species"
		}
		observables = append(observables, fmt.Sprintf("%s o%d %s", kind, i, r.PatternText(pattern)))
	}
	return testkit.Edit(t, r.BNGL(), "end molecule types", "Clock()\nend molecule types",
		"end species\n", "Clock() 1\nend species\n"+testkit.Block("observables", observables...))
}
