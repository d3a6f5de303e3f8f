package bngl

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// readMoleculeTypes reads the molecule types block.
func (r *reader) readMoleculeTypes() {
	declared := map[string]*model.Agent{}
	r.each(moleculeTypes, func(s *scanner) {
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
	})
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

// inferTypes infers molecule types from patterns, for a model that declares none. A type has every
// site and state that some pattern mentions, and each site as many times as any one molecule
// repeats it. A type that passes a limit is reported at its first use, and left out.
func (b *graphBuilder) inferTypes(statements []pendingStatement) []*model.Agent {
	type firstUse struct {
		*scanner
		offset int
	}
	var firstUses []firstUse // by type
	types := syntax.NewSignatures()
	for _, s := range statements {
		pos := s.start()
		for _, p := range s.patterns {
			for _, m := range p.molecules {
				agent, added := types.Agent(m.name, pos)
				if added {
					s.charge(4 * itemsInStatement)
					firstUses = append(firstUses, firstUse{scanner: s.scanner, offset: m.at})
				}
				if s.failed {
					return nil // the model is too large
				}
				inferSites(agent, m)
			}
		}
	}
	var agents []*model.Agent
	for i, agent := range types.Agents {
		use := firstUses[i]
		for j, site := range agent.Sites {
			first, _ := agent.Site(site.Name, 0)
			if use.charge(1 + len(agent.Sites[first].States)) {
				agent.Sites[j].States = slices.Sorted(slices.Values(agent.Sites[first].States))
			}
		}
		use.checkSignature(use.offset, agent.Signature)
		b.reported[agent.Name] = use.failed
		if !use.failed {
			agents = append(agents, &agent.Agent)
		}
	}
	return agents
}

// inferSites gives a type the sites and states of one molecule. The first of some siblings gathers the
// states of all. It stops at one site more than maxSites, which checkSignature then refuses.
func inferSites(agent *syntax.AgentType, m molecule) {
	siblings := map[string]int{}
	for _, c := range m.components {
		if len(agent.Sites) > maxSites {
			return
		}
		agent.Site(c.name, siblings[c.name])
		siblings[c.name]++
		if c.testsState() {
			first, _ := agent.Site(c.name, 0)
			agent.State(first, c.state)
		}
	}
}
