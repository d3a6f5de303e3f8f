package query

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// shortestPatternID keeps a name such as "abc" from being taken for the start of an id.
const shortestPatternID = 8

// patternText is what a user typed to name a pattern, with the keys that it may stand for.
type patternText struct {
	text     string
	idPrefix string // set if the text could be the start of a key

	// byNotation has its key in each notation that can parse it. The two can differ: in A(x),
	// BNGL's x is free and Kappa's is not tested.
	byNotation map[model.Notation]sitegraph.Key
	// byVersion has its key under a version's own contact graph, where that may differ again.
	byVersion map[schema.Ref]sitegraph.Key

	// names has the agents and sites that it uses. It is nil unless the text is a pattern.
	names *sitegraph.ContactGraph

	testsFreeState bool  // see [hasFreeState]
	problem        error // set if it looks like a pattern, and no notation can parse it
}

// readPatternText finds what a text may mean, as far as that needs no contact graph.
func readPatternText(text string) *patternText {
	p := &patternText{
		text:       text,
		byNotation: map[model.Notation]sitegraph.Key{},
		byVersion:  map[schema.Ref]sitegraph.Key{},
	}
	isHex := strings.Trim(text, "0123456789abcdefABCDEF") == ""
	if isHex && len(text) >= shortestPatternID {
		p.idPrefix = strings.ToLower(text)
	}
	pattern, err := ReadPattern(model.Kappa, nil, text)
	if err == nil {
		p.names = pattern.Contact()
	} else if strings.Contains(text, "(") {
		p.problem = err
	}
	if !strings.ContainsAny(text, "(.") {
		return p
	}
	for _, n := range []model.Notation{model.Kappa, model.BNGL} {
		g, key, err := parsePattern(n, nil, text)
		if err != nil {
			continue
		}
		p.byNotation[n] = key
		p.testsFreeState = p.testsFreeState || hasFreeState(g)
	}
	return p
}

// parsePattern returns the graph and the key of a connected pattern. The contact graph may be nil.
func parsePattern(n model.Notation, contact *sitegraph.ContactGraph, text string) (*sitegraph.Graph, sitegraph.Key, error) {
	g, err := notation.ReadPattern(n, contact, text)
	if err != nil {
		return nil, "", err
	}
	pattern, err := refine.NewPattern(g)
	if err != nil {
		return nil, "", err
	}
	return g, pattern.Key, nil
}

// hasFreeState reports whether g tests both that a site has a state and that it is free. The
// key of such a pattern depends on whether anything can bind that site.
func hasFreeState(g *sitegraph.Graph) bool {
	for a := range g.Len() {
		for _, site := range g.Sites(a) {
			if site.State != 0 && site.Link == sitegraph.Free {
				return true
			}
		}
	}
	return false
}

// means reports whether the text stands for the pattern with a key, in a version. It is read
// in the version's own notation if it can be.
func (p *patternText) means(v Version, key sitegraph.Key) bool {
	if p.idPrefix != "" && strings.HasPrefix(string(key), p.idPrefix) {
		return true
	}
	return key == cmp.Or(p.byVersion[v.Ref()], p.byNotation[v.Notation], p.byNotation[model.Kappa], p.byNotation[model.BNGL])
}

// keyPrefixes lists every key, or start of one, that the text may stand for in some version.
func (p *patternText) keyPrefixes() []string {
	keys := slices.AppendSeq(slices.Collect(maps.Values(p.byNotation)), maps.Values(p.byVersion))
	if p.idPrefix != "" {
		keys = append(keys, sitegraph.Key(p.idPrefix))
	}
	slices.Sort(keys)
	return lists.Map(slices.Compact(keys), func(key sitegraph.Key) string { return string(key) })
}

// findEnergies returns the energy patterns in scope that a name, an id or a pattern's text
// means, without models. Elsewhere is a version out of scope that has one, or the zero Ref. The candidates
// must include each version in scope that has the agents of the text.
func (r *reader) findEnergies(
	wanted *patternText, in scope, candidates []Version,
) (matches []subject, elsewhere schema.Ref, err error) {
	if err := r.addVersionKeys(wanted, candidates); err != nil {
		return nil, elsewhere, err
	}
	p := cypher.Parameters{"nameKey": schema.NameKey(wanted.text), "keys": wanted.keyPrefixes()}
	rows, err := r.all(statement("find_pattern"), p)
	if err != nil {
		return nil, elsewhere, err
	}
	seen := map[string]bool{}
	for _, row := range rows {
		v, id := readVersion(row), row.Key("id")
		meant := row.Bool("named") || wanted.means(v, id)
		pair := v.key() + string(id)
		if !meant || seen[pair] {
			continue
		}
		inScope := v.Ref() == in.Ref() || in.everyModel() && row.Bool("latest")
		switch {
		case inScope:
			seen[pair] = true
			matches = append(matches, subject{
				version:      v,
				kind:         OfEnergy,
				onlyBalances: row.Bool("onlyBalances"),
				energy:       id,
				name:         row.Text("name"),
				text:         row.Text("text"),
				perInstance:  row.Int("per"),
			})
		case elsewhere.Model == "" || elsewhere.Model == v.Model || v.Model == in.Model:
			// Rows come by model, oldest version first. This keeps the newest version of
			// the model that was asked about, or else of the first model.
			elsewhere = v.Ref()
		}
	}
	return matches, elsewhere, nil
}

// addVersionKeys parses a pattern again for each version whose contact graph may change its
// key: by how often a site is repeated, or by whether anything can bind one.
func (r *reader) addVersionKeys(wanted *patternText, versions []Version) error {
	if len(wanted.byNotation) == 0 {
		return nil
	}
	// Those in BNGL will be read in any case, and one statement reads them all.
	inBNGL := slices.DeleteFunc(slices.Clone(versions), func(v Version) bool { return v.Notation != model.BNGL })
	if err := r.readSources(inBNGL); err != nil {
		return err
	}
	for _, v := range versions {
		if v.Patterns == 0 || v.Notation != model.BNGL && !wanted.testsFreeState {
			continue
		}
		contact, err := r.contact(v)
		if err != nil {
			return err
		}
		// A text that does not fit this contact graph keeps its key by notation.
		if _, key, err := parsePattern(v.Notation, contact, wanted.text); err == nil {
			wanted.byVersion[v.Ref()] = key
		}
	}
	return nil
}

// noPattern says why a text means nothing in any version in scope. Elsewhere is a version out
// of scope that weighs it, or the zero Ref. Misfit is why some version could not read it, or nil.
func (r *reader) noPattern(wanted *patternText, in scope, elsewhere schema.Ref, misfit error) error {
	missing := &NotFoundError{Kind: "pattern", Name: wanted.text, In: in.Ref()}
	isPattern := wanted.names != nil && strings.ContainsAny(wanted.text, "(@")
	reasons, _ := errors.AsType[model.Diagnostics](misfit)
	switch {
	case elsewhere.Model != "":
		missing.Elsewhere = elsewhere
		missing.Remedy = fmt.Sprintf("%s weighs it.", elsewhere)
	case wanted.problem != nil:
		return wanted.problem
	case isPattern && len(reasons) > 0:
		missing.Remedy = fmt.Sprintf("It is well formed, but %s.", reasons[0].Cause)
		// The reader's other remedies are for the author of the model.
		if strings.HasPrefix(reasons[0].Remedy, "Did you mean") {
			missing.Remedy += " " + reasons[0].Remedy
		}
	case isPattern:
		missing.Remedy = "It is well formed, but no model has all its agents, sites and states."
	default:
		remedy, err := r.suggestPattern(wanted.text, in)
		if err != nil {
			return err
		}
		missing.Remedy = remedy
	}
	return missing
}

// suggestPattern returns the remedy for a name that no pattern or observable in scope has.
func (r *reader) suggestPattern(name string, in scope) (string, error) {
	versions := []Version{in.Version}
	if in.everyModel() {
		latest, err := r.versions("models", nil)
		if err != nil {
			return "", err
		}
		versions = latest
	}
	if len(versions) == 0 {
		return remedyEmpty, nil
	}
	if err := r.readSources(versions); err != nil && !isUnreadable(err) {
		return "", err
	}
	const lists = "`catalog query patterns` and `catalog query observables` list the names."
	return model.Suggest(name, r.names(versions, model.EnergyNames), lists), nil
}
