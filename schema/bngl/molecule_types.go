package bngl

import (
	"fmt"
	"maps"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// readMoleculeTypes reads the molecule types block.
func (r *reader) readMoleculeTypes() {
	declared := map[string]*model.Agent{}
	for s := range r.block(moleculeTypes) {
		s.label()
		from := s.at
		agent := &model.Agent{Signature: s.signature()}
		if s.takeSpaced("population") {
			s.noteTextOnly("population type")
		}
		s.expectEnd("Declare one molecule type on each line, as in A(x,y~U~P).")
		agent.Statement = s.statement(s.since(from))
		s.checkSignature(from, agent.Signature)
		first := declared[agent.Name]
		switch {
		case first != nil:
			s.fail(from, fmt.Sprintf("molecule type %q is already declared at %s", agent.Name, first.Pos),
				"Remove one of the two.")
		case s.failed:
			r.graphs.reported[agent.Name] = true
		default:
			declared[agent.Name] = agent
			r.model.Agents = append(r.model.Agents, agent)
		}
	}
}

// signature parses a molecule type, such as A(x,y~U~P).
func (s *scanner) signature() sitegraph.Signature {
	const remedy = "Declare a molecule type as in A(x,y~U~P)."
	signature := sitegraph.Signature{Name: s.name("a molecule type")}
	if !s.takeSpaced("(") {
		return signature
	}
	for !s.take(")") && s.charge(2) {
		site := sitegraph.SiteSignature{Name: s.name("a site")}
		for s.take("~") && s.charge(1) {
			state := s.word()
			site.States = append(site.States, state)
			if state == "" {
				s.failExpected("a state", remedy)
			}
		}
		signature.Sites = append(signature.Sites, site)
		s.skipSpaces()
		if s.peek() != ')' && !s.takeSpaced(",") {
			s.failExpected(`"," or ")"`, remedy)
		}
	}
	return signature
}

// checkSignature checks that a molecule type is within the limits, and that its sites of
// one name have the same states.
func (s *scanner) checkSignature(at int, signature sitegraph.Signature) {
	if len(signature.Sites) > maxSites {
		s.fail(at, fmt.Sprintf("%s has more than %d sites", signature.Name, maxSites), "Split it into several molecules.")
		return
	}
	states := map[string][]string{}
	repeats := map[string]int{}
	for _, site := range signature.Sites {
		sorted := slices.Compact(slices.Sorted(slices.Values(site.States)))
		repeats[site.Name]++
		switch {
		case len(sorted) >= sitegraph.MaxStates:
			s.fail(at, fmt.Sprintf("site %s of %s has %d or more states", site.Name, signature.Name, sitegraph.MaxStates),
				"Split it into several sites.")
		case repeats[site.Name] > maxRepeats:
			s.fail(at, fmt.Sprintf("%s repeats site %s more than %d times", signature.Name, site.Name, maxRepeats),
				"Split it into several molecules.")
		case repeats[site.Name] > 1 && !slices.Equal(sorted, states[site.Name]):
			s.fail(at, fmt.Sprintf("the sites %s of %s have different states", site.Name, signature.Name),
				"Give them the same states, or different names.")
		}
		states[site.Name] = sorted
	}
}

// contactOf returns the contact graph of some molecule types, with no bond types yet.
func contactOf(agents []*model.Agent) *sitegraph.ContactGraph {
	signatures := make([]sitegraph.Signature, len(agents))
	for i, agent := range agents {
		signatures[i] = agent.Signature
	}
	return sitegraph.NewContactGraph(signatures)
}

// typeInference infers molecule types from patterns, for a model that declares none. A
// type has every site and state that some pattern mentions. It has each site as many
// times as any one molecule repeats it.
type typeInference struct {
	types map[string]*inferredType
	order []*inferredType // by first use
}

// inferredType is what the patterns so far say of one molecule type.
type inferredType struct {
	scanner *scanner  // the statement of its first use, which takes any error
	first   *molecule // its first use
	sites   []string  // by first use, with repeats
	repeats map[string]int
	states  map[string]map[string]bool // by site
}

// add records the molecules in the patterns of one statement.
func (in *typeInference) add(s *scanner, patterns []pattern) {
	for _, p := range patterns {
		for i := range p.molecules {
			m := &p.molecules[i]
			t := in.types[m.name]
			if t == nil {
				if !s.charge(4 * itemsInStatement) {
					return
				}
				t = &inferredType{scanner: s, first: m, repeats: map[string]int{}, states: map[string]map[string]bool{}}
				in.types[m.name] = t
				in.order = append(in.order, t)
			}
			t.add(m)
		}
	}
}

// add records the sites and states of one molecule. It stops at one site more than
// maxSites, which is enough for checkSignature to refuse the type.
func (t *inferredType) add(m *molecule) {
	seen := map[string]int{}
	for _, c := range m.components {
		seen[c.name]++
		if seen[c.name] > t.repeats[c.name] && len(t.sites) <= maxSites {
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

// agents returns the inferred types. One that passes a limit is reported and left out.
func (in *typeInference) agents() []*model.Agent {
	var agents []*model.Agent
	for _, t := range in.order {
		agent := &model.Agent{Signature: sitegraph.Signature{Name: t.first.name}}
		agent.Pos = t.scanner.start()
		for _, name := range t.sites {
			if t.scanner.charge(1 + len(t.states[name])) {
				states := slices.Sorted(maps.Keys(t.states[name]))
				agent.Sites = append(agent.Sites, sitegraph.SiteSignature{Name: name, States: states})
			}
		}
		t.scanner.checkSignature(t.first.at, agent.Signature)
		if !t.scanner.failed {
			agents = append(agents, agent)
		}
	}
	return agents
}
