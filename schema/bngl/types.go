package bngl

import (
	"fmt"
	"maps"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// declareTypes reads the molecule types block.
func (r *reader) declareTypes() {
	declared := map[string]*model.Agent{}
	for s := range r.block(moleculeTypes) {
		s.label()
		from := s.at
		agent := &model.Agent{Signature: s.signature()}
		if s.takeSpaced("population") {
			s.note("population type")
		}
		s.finish("Declare one molecule type on each line, as in A(x,y~U~P).")
		agent.Statement = s.statement(s.since(from))
		s.checkSignature(from, agent.Signature)
		if first := declared[agent.Name]; first != nil {
			s.fail(from, fmt.Sprintf("molecule type %q is already declared at %s", agent.Name, first.Pos), "Remove one of the two.")
		} else if s.failed {
			r.graphs.reported[agent.Name] = true
		} else {
			declared[agent.Name] = agent
			r.model.Agents = append(r.model.Agents, agent)
		}
	}
}

func (s *scanner) signature() sitegraph.Signature {
	const remedy = "Declare a molecule type as in A(x,y~U~P)."
	signature := sitegraph.Signature{Name: s.name("a molecule type")}
	if !s.takeSpaced("(") {
		return signature
	}
	for !s.take(")") && s.spend(2) {
		site := sitegraph.SiteSignature{Name: s.name("a site")}
		for s.take("~") && s.spend(1) {
			state := s.word()
			if site.States = append(site.States, state); state == "" {
				s.expected("a state", remedy)
			}
		}
		signature.Sites = append(signature.Sites, site)
		if s.skip(); s.peek() != ')' && !s.takeSpaced(",") {
			s.expected(`"," or ")"`, remedy)
		}
	}
	return signature
}

func (s *scanner) checkSignature(at int, signature sitegraph.Signature) {
	if len(signature.Sites) > maxSites {
		s.fail(at, fmt.Sprintf("%s has more than %d sites", signature.Name, maxSites), "Split it into several molecules.")
		return
	}
	states, repeats := map[string][]string{}, map[string]int{}
	for _, site := range signature.Sites {
		sorted := slices.Compact(slices.Sorted(slices.Values(site.States)))
		switch repeats[site.Name]++; {
		case len(sorted) >= sitegraph.MaxStates:
			s.fail(at, fmt.Sprintf("site %s of %s has %d or more states", site.Name, signature.Name, sitegraph.MaxStates), "Split it into several sites.")
		case repeats[site.Name] > maxRepeats:
			s.fail(at, fmt.Sprintf("%s repeats site %s more than %d times", signature.Name, site.Name, maxRepeats), "Split it into several molecules.")
		case repeats[site.Name] > 1 && !slices.Equal(sorted, states[site.Name]):
			s.fail(at, fmt.Sprintf("the sites %s of %s have different states", site.Name, signature.Name), "Give them the same states, or different names.")
		}
		states[site.Name] = sorted
	}
}

// inference gathers molecule types from their uses: every site and state that is
// mentioned, with each site as often as one molecule repeats it.
type inference struct {
	types map[string]*inferredType
	order []*inferredType
}

type inferredType struct {
	scanner *scanner // that of its first use
	first   *molecule
	sites   []string // in the order of first use
	repeats map[string]int
	states  map[string]map[string]bool
}

func (in *inference) add(s *scanner, patterns []pattern) {
	for _, p := range patterns {
		for i := range p.molecules {
			m := &p.molecules[i]
			t := in.types[m.name]
			if t == nil {
				if !s.spend(4 * itemsInStatement) {
					return
				}
				t = &inferredType{scanner: s, first: m, repeats: map[string]int{}, states: map[string]map[string]bool{}}
				in.types[m.name], in.order = t, append(in.order, t)
			}
			t.add(m)
		}
	}
}

func (t *inferredType) add(m *molecule) {
	seen := map[string]int{}
	for _, c := range m.components {
		if seen[c.name]++; seen[c.name] > t.repeats[c.name] && len(t.sites) <= maxSites {
			t.repeats[c.name]++
			t.sites = append(t.sites, c.name)
		}
		if c.testsState() && t.repeats[c.name] > 0 {
			if t.states[c.name] == nil {
				t.states[c.name] = map[string]bool{}
			}
			t.states[c.name][c.state] = true
		}
	}
}

func (in *inference) agents() []*model.Agent {
	var agents []*model.Agent
	for _, t := range in.order {
		agent := &model.Agent{Signature: sitegraph.Signature{Name: t.first.name}}
		agent.Pos = t.scanner.start()
		for _, name := range t.sites {
			if t.scanner.spend(1 + len(t.states[name])) {
				agent.Sites = append(agent.Sites, sitegraph.SiteSignature{Name: name, States: slices.Sorted(maps.Keys(t.states[name]))})
			}
		}
		if t.scanner.checkSignature(t.first.at, agent.Signature); !t.scanner.failed {
			agents = append(agents, agent)
		}
	}
	return agents
}

func contactOf(agents []*model.Agent) *sitegraph.ContactGraph {
	signatures := make([]sitegraph.Signature, len(agents))
	for i, agent := range agents {
		signatures[i] = agent.Signature
	}
	return sitegraph.NewContactGraph(signatures)
}
