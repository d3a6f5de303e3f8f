package query

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// What a user's text means in each version. The graph narrows the versions to those that may
// know it, by the names of agents, sites and observables. Only their texts are then read.

// subject is a count of one version that a user asks about.
type subject struct {
	version Version
	name    string
	kind    CountKind
	// hasNamesake is true if the text also means a count of another kind in the version.
	hasNamesake bool
	// energy is the key of the energy pattern whose stored balances are those of the count, or "".
	energy      sitegraph.Key
	text        string // of that pattern, as stored
	perInstance int    // its embeddings that the version counts as one
	// onlyBalances is true if the graph says that the version has no kinetic rule, and no observable
	// that the text names.
	onlyBalances bool
	// model and target are nil if those balances are the whole answer.
	model  *model.Model
	target *influence.Net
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
	subjects, elsewhere, err := r.findEnergies(wanted, in, candidates)
	if err != nil {
		return nil, err
	}
	weighs := map[schema.Ref]bool{}
	var toRead []Version
	for _, energy := range subjects {
		weighs[energy.version.Ref()] = true
		// In BNGL the pattern may have compartments, or match a fixed species. Balances know of neither.
		if withModels || !energy.onlyBalances || energy.version.Notation == model.BNGL {
			toRead = append(toRead, energy.version)
		}
	}
	candidates = slices.DeleteFunc(candidates, func(v Version) bool { return weighs[v.Ref()] })
	if err := r.readSources(slices.Concat(toRead, candidates)); err != nil {
		return nil, err
	}
	for i, s := range subjects {
		if err := subjects[i].setModel(r.models[s.version.Ref()]); err != nil {
			return nil, err
		}
	}
	subjects = r.withNamesakes(subjects, text)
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

// withNamesakes adds, to the subjects of energy patterns, the observable that the text names in
// each of their versions, if there is one.
func (r *reader) withNamesakes(energies []subject, text string) []subject {
	var namesakes []subject
	for i, energy := range energies {
		if energy.model == nil {
			continue
		}
		observable, found := observableSubject(energy.version, energy.model, text)
		energies[i].hasNamesake, observable.hasNamesake = found, found
		isFirstOfVersion := i == 0 || energies[i-1].version.Ref() != energy.version.Ref()
		if found && isFirstOfVersion {
			namesakes = append(namesakes, observable)
		}
	}
	return append(energies, namesakes...)
}

// candidates returns the versions in scope in which a text may be a pattern or an observable's name.
func (r *reader) candidates(wanted *patternText, in scope) ([]Version, error) {
	if !in.everyModel() {
		return []Version{in.Version}, nil
	}
	// An older format has no index for a statement, so its texts are searched for some words.
	search := func(name string, p cypher.Parameters, words ...string) ([]Version, error) {
		if r.format < schema.KineticFormat {
			return r.versions("versions_with_words", cypher.Parameters{"words": words})
		}
		return r.versions(name, p)
	}
	name := model.Unquote(wanted.text)
	found, err := search("versions_with_observable", cypher.Parameters{"nameKey": schema.NameKey(name)}, name)
	if err != nil {
		return nil, err
	}
	if wanted.names != nil {
		names, agents := agentsAndSites(wanted.names)
		withAgents, err := search("versions_with_agents", cypher.Parameters{"agents": agents}, names...)
		if err != nil {
			return nil, err
		}
		found = append(found, withAgents...)
	}
	slices.SortFunc(found, func(a, b Version) int { return cmp.Compare(a.Model, b.Model) })
	return slices.CompactFunc(found, func(a, b Version) bool { return a.Model == b.Model }), nil
}

// agentsAndSites lists the agents of a contact graph: by name, and each with the names of its sites.
func agentsAndSites(contact *sitegraph.ContactGraph) (names []string, agents []cypher.Parameters) {
	for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
		sites := lists.Map(slices.Collect(contact.Sites(a)), contact.SiteName)
		names = append(names, contact.AgentName(a))
		agents = append(agents, cypher.Parameters{"name": contact.AgentName(a), "sites": sites})
	}
	return names, agents
}

// setModel gives the subject of an energy pattern its model, which may be nil, and its target.
func (s *subject) setModel(m *model.Model) error {
	if m == nil {
		return nil
	}
	s.model = m
	if energy := energyCalled(m, s.name); energy != nil && energy.HasCompartments() {
		s.energy = ""
		s.target = influence.OfPattern(m, energy.Located()).Net()
		return nil
	}
	g, err := sitegraph.Parse(m.Contact, s.text, nil)
	if err != nil {
		return err
	}
	s.target = influence.OfPattern(m, model.Pattern{Graph: g}).Net()
	if s.target.CountsFixed() {
		s.energy = ""
	}
	return nil
}

// observableSubject returns the observable that a text names, and reports whether there is one.
func observableSubject(v Version, m *model.Model, text string) (subject, bool) {
	for _, variable := range m.Variables {
		if variable.Name == "" || variable.Name != text && variable.Name != model.Unquote(text) {
			continue
		}
		if target, counts := influence.OfVariable(m, variable); counts {
			return subject{version: v, name: variable.Name, kind: OfObservable, model: m, target: target.Net()}, true
		}
	}
	return subject{}, false
}

// textSubject returns the observable that a text names, or else the pattern that it spells.
func textSubject(v Version, m *model.Model, text string) (subject, error) {
	if observable, found := observableSubject(v, m, text); found {
		return observable, nil
	}
	pattern, err := ReadPattern(m.Notation, m.Contact, text)
	if err != nil {
		return subject{}, err
	}
	if err := m.CheckCompartments(pattern); err != nil {
		return subject{}, err
	}
	target := influence.OfPattern(m, pattern).Net()
	return subject{version: v, name: patternString(m.Notation, pattern), kind: OfPattern, model: m, target: target}, nil
}

// ReadPattern reads the text of a pattern as [Catalogue.Transitions] does: in either notation, of
// which it prefers n, and with any compartments. The contact graph may be nil.
func ReadPattern(n model.Notation, contact *sitegraph.ContactGraph, text string) (model.Pattern, error) {
	if strings.Contains(text, "@") {
		return bngl.ReadLocatedPattern(contact, text)
	}
	g, err := notation.ReadPattern(n, contact, text)
	if err == nil && g.Len() == 0 {
		err = errors.New("the pattern has no agent")
	}
	return model.Pattern{Graph: g}, err
}
