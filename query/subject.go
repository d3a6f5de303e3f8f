package query

// What a user's text means in each version. The graph narrows the versions to those that may
// know it, by the names of agents, sites and observables. Only their texts are then read.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// indexedFormat is the first format that indexes agents and observables.
const indexedFormat = 2

// subject is a count of one version that a user asks about.
type subject struct {
	version Version
	name    string
	// energy is set if the graph holds the balances of the count.
	energy *patternMatch
	// model and target are nil if those balances are the whole answer.
	model  *model.Model
	target *influence.Target
}

// findSubjects returns what a text means in one version, or in the latest of every model, by
// the names of the models. It returns at least one subject, or an error. With withModels,
// each has its model and its target.
func (r *reader) findSubjects(text string, in scope, withModels bool) ([]subject, error) {
	if r.empty {
		return nil, &NotFoundError{Kind: "pattern", Name: text, Remedy: remedyEmpty}
	}
	wanted := readPatternText(text)
	candidates, err := r.candidates(wanted, in)
	if err != nil {
		return nil, err
	}
	energies, elsewhere, err := r.findEnergies(wanted, in, candidates)
	if err != nil {
		return nil, err
	}
	weighs := map[schema.Ref]bool{}
	var toRead []Version
	for _, energy := range energies {
		weighs[energy.version.Ref()] = true
		// In BNGL the pattern may have compartments, which balances leave out.
		if withModels || !energy.onlyRefined || energy.version.Notation == model.BNGL {
			toRead = append(toRead, energy.version)
		}
	}
	candidates = slices.DeleteFunc(candidates, func(v Version) bool { return weighs[v.Ref()] })
	if err := r.readSources(slices.Concat(toRead, candidates)); err != nil {
		return nil, err
	}
	var subjects []subject
	for _, energy := range energies {
		s, err := energySubject(energy, r.models[energy.version.Ref()])
		if err != nil {
			return nil, err
		}
		subjects = append(subjects, s)
	}
	var misfit error
	for _, v := range candidates {
		s, err := textSubject(v, r.models[v.Ref()], text)
		if err != nil {
			misfit = err
			continue
		}
		subjects = append(subjects, s)
	}
	if subjects == nil {
		return nil, r.noPattern(wanted, in, elsewhere, misfit)
	}
	slices.SortStableFunc(subjects, func(a, b subject) int { return cmp.Compare(a.version.Model, b.version.Model) })
	return subjects, nil
}

// candidates returns the versions in scope in which a text may be a pattern or an observable's name.
func (r *reader) candidates(wanted *patternText, in scope) ([]Version, error) {
	if !in.everyModel() {
		return []Version{in.Version}, nil
	}
	var found []Version
	search := func(name string, p cypher.Parameters) error {
		rows, err := r.all(statement(name), p)
		found = append(found, convert(rows, readVersion)...)
		return err
	}
	name := model.Unquote(wanted.text)
	byName, byAgents := "versions_with_observable", "versions_with_agents"
	ofName := cypher.Parameters{"nameKey": schema.NameKey(name)}
	ofAgents := cypher.Parameters{"agents": agentsAndSites(wanted.names)}
	if r.format < indexedFormat {
		byName, byAgents = "versions_with_words", "versions_with_words"
		ofName = cypher.Parameters{"words": []string{name}}
		ofAgents = cypher.Parameters{"words": agentNames(wanted.names)}
	}
	if err := search(byName, ofName); err != nil {
		return nil, err
	}
	if wanted.names != nil {
		if err := search(byAgents, ofAgents); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(found, func(a, b Version) int { return cmp.Compare(a.Model, b.Model) })
	return slices.CompactFunc(found, func(a, b Version) bool { return a.Model == b.Model }), nil
}

// agentNames lists the agents of a contact graph, which may be nil.
func agentNames(contact *sitegraph.ContactGraph) []string {
	if contact == nil {
		return nil
	}
	names := make([]string, contact.NumAgentTypes())
	for a := range names {
		names[a] = contact.AgentName(sitegraph.AgentType(a))
	}
	return names
}

func agentsAndSites(contact *sitegraph.ContactGraph) []cypher.Parameters {
	var agents []cypher.Parameters
	for a, name := range agentNames(contact) {
		sites := []string{}
		for s := range contact.Sites(sitegraph.AgentType(a)) {
			sites = append(sites, contact.SiteName(s))
		}
		agents = append(agents, cypher.Parameters{"name": name, "sites": sites})
	}
	return agents
}

// energySubject returns the subject of an energy pattern. The model may be nil.
func energySubject(match patternMatch, m *model.Model) (subject, error) {
	s := subject{version: match.version, name: match.name, energy: &match, model: m}
	if m == nil {
		return s, nil
	}
	if energy := energyCalled(m, match.name); energy != nil && energy.HasCompartments() {
		s.energy = nil
		s.target = influence.OfPattern(m, energy.Located())
		return s, nil
	}
	g, err := sitegraph.Parse(m.Contact, match.text, nil)
	if err != nil {
		return subject{}, err
	}
	s.target = influence.OfPattern(m, model.Pattern{Graph: g})
	return s, nil
}

func energyCalled(m *model.Model, name string) *model.Energy {
	i := slices.IndexFunc(m.Energies, func(energy *model.Energy) bool { return energy.Name == name })
	if i < 0 {
		return nil
	}
	return m.Energies[i]
}

// textSubject returns the observable that a text names, or else the pattern that it spells.
func textSubject(v Version, m *model.Model, text string) (subject, error) {
	for _, variable := range m.Variables {
		if variable.Name == "" || variable.Name != text && variable.Name != model.Unquote(text) {
			continue
		}
		if target, counts := influence.OfVariable(m, variable); counts {
			return subject{version: v, name: variable.Name, model: m, target: target}, nil
		}
	}
	pattern, err := readAnyPattern(m.Notation, m.Contact, text)
	if err != nil {
		return subject{}, err
	}
	if err := checkCompartments(m, pattern); err != nil {
		return subject{}, err
	}
	return subject{version: v, name: patternString(m.Notation, pattern), model: m, target: influence.OfPattern(m, pattern)}, nil
}

// readAnyPattern reads a pattern in either notation. The contact graph may be nil.
func readAnyPattern(n model.Notation, contact *sitegraph.ContactGraph, text string) (model.Pattern, error) {
	if strings.Contains(text, "@") {
		return bngl.ReadLocatedPattern(contact, text)
	}
	g, err := notation.ReadPattern(n, contact, text)
	if err == nil && g.Len() == 0 {
		err = errors.New("the pattern has no agent")
	}
	return model.Pattern{Graph: g}, err
}

func checkCompartments(m *model.Model, pattern model.Pattern) error {
	names := slices.Clone(pattern.Compartments)
	for _, whole := range pattern.Complexes {
		names = append(names, whole.Compartment)
	}
	declared := convert(m.Compartments(), func(c *model.Compartment) string { return c.Name })
	for _, name := range names {
		if name != "" && !slices.Contains(declared, name) {
			return model.Diagnostics{{
				Cause:  fmt.Sprintf("there is no compartment %q", name),
				Remedy: model.Suggest(name, declared, "Name one that the model declares."),
			}}
		}
	}
	return nil
}
