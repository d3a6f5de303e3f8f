package query

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// shortestPatternID keeps a name such as "abc" from being taken for the start of an id.
const shortestPatternID = 8

// readings is what a user's text may mean as a pattern.
type readings struct {
	// keys has the reading in each notation. They can differ: in A(x), BNGL's x is free.
	keys map[model.Notation]sitegraph.Key
	// exact has the reading by a version's own contact graph, where that may differ.
	exact   map[schema.Ref]sitegraph.Key
	id      string
	agent   string // one of the pattern's
	idle    bool   // whether it may test a link that nothing can make
	problem error  // why no notation reads it
}

func readPattern(text string) readings {
	m := readings{keys: map[model.Notation]sitegraph.Key{}, exact: map[schema.Ref]sitegraph.Key{}}
	if len(text) >= shortestPatternID && isHex(text) {
		m.id = strings.ToLower(text)
	}
	if !strings.ContainsAny(text, "(.") {
		return m
	}
	for _, n := range []model.Notation{model.Kappa, model.BNGL} {
		if g, key, err := keyPattern(n, nil, text); err == nil {
			m.keys[n], m.agent, m.idle = key, g.Contact().AgentName(g.Type(0)), m.idle || hasFreeState(g)
		} else if m.problem == nil {
			m.problem = err
		}
	}
	if len(m.keys) > 0 || !strings.Contains(text, "(") {
		m.problem = nil
	}
	return m
}

func keyPattern(n model.Notation, contact *sitegraph.ContactGraph, text string) (*sitegraph.Graph, sitegraph.Key, error) {
	g, err := notation.ReadPattern(n, contact, text)
	if err != nil {
		return nil, "", err
	}
	p, err := refine.NewPattern(g)
	if err != nil {
		return nil, "", model.Diagnostics{{Cause: fmt.Sprintf("%q is no energy pattern: %v", text, err), Remedy: "Ask about one connected part at a time."}}
	}
	return g, p.Key, nil
}

// hasFreeState reports whether g says of one site both its state and that it is free.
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

// in reports whether the text means a pattern in a version. Its own notation comes first.
func (m readings) in(v Version, key sitegraph.Key) bool {
	return key == cmp.Or(m.exact[v.Ref()], m.keys[v.Notation], m.keys[model.Kappa], m.keys[model.BNGL]) ||
		m.id != "" && strings.HasPrefix(string(key), m.id)
}

func (m readings) candidates() []string {
	keys := []string{m.id}
	for _, key := range m.keys {
		keys = append(keys, string(key))
	}
	for _, key := range m.exact {
		keys = append(keys, string(key))
	}
	slices.Sort(keys)
	return slices.DeleteFunc(slices.Compact(keys), func(key string) bool { return key == "" })
}

// readExactly reads the text again for each version in scope whose contact graph may bear
// on its key: by how often a site is repeated, or by whether anything can bind one.
func (r *reader) readExactly(m readings, text string, scope Version) error {
	versions := []Version{scope}
	if scope.Model == "" {
		rows, err := r.all(statement("candidates"), parameters{"agent": m.agent, "any": m.idle})
		if err != nil {
			return err
		}
		for _, next := range rows {
			versions = append(versions, next.version())
		}
	}
	for _, v := range versions {
		if v.Model == "" || v.Notation != model.BNGL && !m.idle {
			continue
		}
		contact, err := r.contact(v)
		if err != nil {
			return err
		}
		if _, key, err := keyPattern(v.Notation, contact, text); err == nil {
			m.exact[v.Ref()] = key
		}
	}
	return nil
}

// weighers returns a row of weighers.cypher for each version in scope and each pattern
// that the text means there. There is at least one.
func (r *reader) weighers(text string, scope Version) ([]row, error) {
	if r.empty {
		return nil, &NotFoundError{Kind: "pattern", Name: text, Remedy: remedyEmpty}
	}
	m := readPattern(text)
	if len(m.keys) > 0 {
		if err := r.readExactly(m, text, scope); err != nil {
			return nil, err
		}
	}
	rows, err := r.all(statement("weighers"), parameters{"nameKey": schema.NameKey(text), "keys": m.candidates()})
	if err != nil {
		return nil, err
	}
	var found []row
	var elsewhere schema.Ref
	seen := map[string]bool{}
	for _, w := range rows {
		v := w.version()
		switch pair := v.key() + w.text("id"); {
		case seen[pair] || !w.flag("named") && !m.in(v, w.key("id")):
		case v.Ref() == scope.Ref() || scope.Model == "" && w.flag("latest"):
			found, seen[pair] = append(found, w), true
		case elsewhere.Model == "" || elsewhere.Model == v.Model || v.Model == scope.Model:
			elsewhere = v.Ref()
		}
	}
	if len(found) > 0 {
		return found, nil
	}
	return nil, r.noPattern(m, text, scope, elsewhere)
}

// noPattern says why no version in scope weighs a pattern.
func (r *reader) noPattern(m readings, text string, scope Version, elsewhere schema.Ref) (err error) {
	missing := &NotFoundError{Kind: "pattern", Name: text, In: scope.Ref()}
	switch {
	case elsewhere.Model != "":
		missing.Remedy = fmt.Sprintf("%s weighs it: ask with --model %[1]s.", elsewhere)
		return missing
	case m.problem != nil:
		return m.problem
	case len(m.keys) > 0 && strings.Contains(text, "("):
		missing.Remedy = "It is well formed, but balances count only the energy patterns, which `catalog query patterns` lists."
		return missing
	}
	versions := []Version{scope}
	if scope.Model == "" {
		if versions, err = r.latestVersions(); err != nil {
			return err
		}
	}
	var names []string
	for _, v := range versions {
		patterns, err := r.all(statement("patterns"), parameters{"version": v.key()})
		if err != nil {
			return err
		}
		names = append(names, column(patterns, "name")...)
	}
	if missing.Remedy = model.Suggest(text, names, "`catalog query patterns` lists them."); len(versions) == 0 {
		missing.Remedy = remedyEmpty
	}
	return missing
}
