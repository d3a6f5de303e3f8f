package view

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

func randomContact(random *rand.Rand, agents, bonds int) *sitegraph.ContactGraph {
	names := []string{"x", "y", "SH2", "Y1068", "kinase_domain", "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWW", "受容体"}
	name := func() string { return names[random.IntN(7)*random.IntN(7)%7] }
	texts := make([]string, agents)
	for a := range texts {
		sites := make([]string, 1+random.IntN(4)*random.IntN(4))
		for s := range sites {
			sites[s] = name()
			if len(sites[s])%2 == 1 && random.IntN(2) == 0 {
				sites[s] += fmt.Sprint(s, "~u~", name())
			}
		}
		texts[a] = fmt.Sprint(name(), a, ": ", strings.Join(sites, ", "))
	}
	contact := contactOf(texts...)
	for range bonds {
		contact.AddBond(randomSite(random, contact), randomSite(random, contact))
	}
	return contact
}

func randomSite(random *rand.Rand, contact *sitegraph.ContactGraph) sitegraph.SiteType {
	return sitegraph.SiteType(random.IntN(contact.NumSiteTypes()))
}

// randomSides returns two graphs with the same agents and sites, and links at random.
func randomSides(random *rand.Rand) Sides {
	contact := randomContact(random, 3, 0)
	left := sitegraph.New(contact)
	type end struct {
		a int
		s sitegraph.SiteType
	}
	var ends []end
	for a := range 1 + random.IntN(7) {
		left.Add(sitegraph.AgentType(random.IntN(3)))
		for s := range contact.Sites(left.Type(a)) {
			*left.At(a, s) = sitegraph.Site{
				Link:  sitegraph.Link(random.IntN(4)),
				State: sitegraph.State(random.IntN(len(contact.States(s)) + 1)),
			}
			if left.At(a, s).Link == sitegraph.BindingType {
				left.At(a, s).To = randomSite(random, contact)
			}
			ends = append(ends, end{a: a, s: s})
		}
	}
	rewire := func(g *sitegraph.Graph, times int) *sitegraph.Graph {
		for range times {
			p, q := ends[random.IntN(len(ends))], ends[random.IntN(len(ends))]
			g.Unbind(p.a, p.s)
			if p != q {
				g.Unbind(q.a, q.s)
				g.Bind(p.a, p.s, q.a, q.s)
			}
		}
		return g
	}
	rewire(left, random.IntN(len(ends)))
	return Sides{Left: left, Right: rewire(left.Clone(), 2)}
}

func TestRandomRulesAreTidy(t *testing.T) {
	for seed := range uint64(120) {
		rule := randomSides(rand.New(rand.NewPCG(seed, 1)))
		svg := must(t)(DrawRule(rule, rule, true)).File("rule")
		checkTidy(t, svg)
		again := must(t)(DrawRule(rule, rule, true)).File("rule")
		if again != svg {
			t.Fatalf("seed %d gives two pictures", seed)
		}
	}
}

func TestRandomContactGraphsAreTidy(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 2))
		checkTidy(t, must(t)(DrawContact(randomContact(random, 1+random.IntN(10), random.IntN(12)))).File("contact"))
	}
}

func chain(n int) *sitegraph.ContactGraph {
	texts := make([]string, n)
	for a := range texts {
		texts[a] = fmt.Sprintf("A%04d: l, r", a)
	}
	contact := contactOf(texts...)
	for a := range sitegraph.SiteType(n - 1) {
		contact.AddBond(2*a+1, 2*a+2)
	}
	return contact
}

func TestLargeComplexIsTidyOnAGrid(t *testing.T) {
	contact := chain(maxStressAgents + 20)
	for s := range sitegraph.SiteType(12) {
		contact.AddBond(s*7, 239-s*11)
	}
	checkTidy(t, must(t)(DrawContact(contact)).File("large"))
}

func TestChainIsStraight(t *testing.T) {
	var heights []float64
	for _, agent := range withClass(parse(t, must(t)(DrawContact(chain(6))).File("chain")), "agent") {
		heights = append(heights, agent.number("cy"))
	}
	if slices.Max(heights)-slices.Min(heights) > 2 {
		t.Errorf("agents are at heights %v", heights)
	}
}

func BenchmarkContact(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 3))
	for name, contact := range map[string]*sitegraph.ContactGraph{
		"chain 100": chain(100), "chain 4000": chain(maxAgents),
		"tangle 60": randomContact(random, 60, 70), "tangle 1500": randomContact(random, 1500, 1500),
		"dense 100":  randomContact(random, maxStressAgents, maxStressBonds),
		"dense 4000": randomContact(random, maxAgents, maxBonds),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				picture, err := DrawContact(contact)
				if err != nil {
					b.Fatal(err)
				}
				picture.File(name)
			}
		})
	}
}

func TestCorpusIsTidy(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(peers.Corpus(t), "*", "*.*"))
	drawn := 0
	for _, file := range files {
		if _, isModel := notation.ByExtension(file); !isModel {
			continue
		}
		m, err := read(file)
		if err != nil { // some are parts of a model, or invalid
			continue
		}
		drawn++
		checkTidy(t, must(t)(DrawContact(m.Contact)).File(file))
		for _, rule := range m.Rules[:min(len(m.Rules), 20)] {
			sides := Sides{Left: rule.Left.Graph, Right: rule.Right.Graph}
			checkTidy(t, must(t)(DrawRule(sides, sides, false)).File(file))
		}
	}
	t.Log(drawn, "models")
	if drawn == 0 {
		t.Error("the corpus has no model")
	}
}

func TestSampleModelsAreTidy(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(samples, "*.*"))
	if err != nil || len(files) == 0 {
		t.Fatal("no sample models:", err)
	}
	for _, file := range files {
		if _, isModel := notation.ByExtension(file); !isModel {
			continue
		}
		plan := refined(t, filepath.Base(file))
		checkTidy(t, must(t)(DrawContact(plan.Model.Contact)).File(file))
		for _, w := range plan.Weights {
			checkTidy(t, must(t)(DrawPattern(w.Pattern.Graph)).File(file))
		}
		for _, start := range plan.Model.Inits {
			checkTidy(t, must(t)(DrawPattern(start.Mixture.Graph)).File(file))
		}
		for _, r := range plan.Refinements {
			generator := Sides{Left: r.Generator.Left, Right: r.Generator.Right}
			for _, rule := range r.Rules {
				sides := Sides{Left: rule.Left, Right: r.Generator.Apply(rule.Left)}
				checkTidy(t, must(t)(DrawRule(sides, generator, true)).File(file))
			}
			for _, step := range r.Steps[1:] {
				checkTidy(t, must(t)(DrawExtension(step.Left, generator, r.Steps[step.Parent].Left)).File(file))
			}
		}
	}
}
