package query

import (
	"context"
	"math"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Direction is one of the two ways in which a reversible rule fires.
type Direction string

// Forward is from the left side of the generator or kinetic rule, as written, to its right.
const (
	Forward Direction = "forward"
	Reverse Direction = "reverse"
)

// Transition is one direction of a rule, which consumes or produces a pattern.
type Transition struct {
	Model     string        `json:"model"`
	Version   int           `json:"version"`
	ID        sitegraph.Key `json:"id"`
	Generator string        `json:"generator"` // empty for a kinetic rule
	Direction Direction     `json:"direction"`
	Text      string        `json:"rule"` // in that direction, as the Sides are
	// Count is the least change, above 0. It is in embeddings in Kappa and instances in BNGL,
	// or as an observable counts.
	Count   int      `json:"count"`
	Pattern string   `json:"pattern"` // what the version calls it, or else its text
	Kind    RuleKind `json:"kind"`
	// Name is the label of the generator or the kinetic rule. The latter may have none.
	Name string `json:"name"`
	// Always is true if every application has the effect. If not, When lists some that do.
	Always bool     `json:"always"`
	When   []string `json:"when"`
	// Doubt, unless it is empty, says why the rule only may have the effect.
	Doubt string `json:"doubt"`
	Basis Basis  `json:"basis"`
	// Of says what Pattern is. HasNamesake is true if the version has both an energy pattern and
	// an observable that the search means.
	Of          CountKind `json:"of"`
	HasNamesake bool      `json:"-"`
	Sides
}

// CountKind is what a count is of.
type CountKind string

// The kinds of count.
const (
	OfEnergy     CountKind = "energy pattern"
	OfObservable CountKind = "observable"
	OfPattern    CountKind = "pattern" // any other, given by its text
)

// Basis says for which mixtures an answer holds.
type Basis string

// The bases.
const (
	// ContactGraph is every mixture that the contact graph allows.
	ContactGraph Basis = "contact graph"
	// Network is exactly what can be reached from the initial state.
	Network Basis = "network"
	// BoundedNetwork is what can be reached within the model's own bounds, such as max_stoich.
	BoundedNetwork Basis = "bounded network"
	// Analysis is at least all that can be reached. It serves where there is no finite network.
	Analysis Basis = "analysis"
)

// TransitionSearch says which transitions to list.
type TransitionSearch struct {
	// Pattern is the name or the id of an energy pattern, the name of an observable, or the
	// text of any pattern in Kappa or BNGL. A name that an energy pattern and an observable share
	// means both, in that order.
	Pattern string
	// Only, unless it is empty, chooses between those two.
	Only CountKind
	// Produces asks for those that raise its count, in place of those that lower it.
	Produces bool
	// Reachable keeps only what can happen from the initial state. A network that passes the
	// default limits of package network counts as infinite.
	Reachable bool
}

// TransitionSummary describes a whole list of transitions.
type TransitionSummary struct {
	Total int
	// Bases has that of each version in which the pattern means something, even if it has no row.
	Bases map[schema.Ref]Basis
}

// Transitions lists the directions of rules that change the count of a pattern, in the
// version that ref names. With the zero Ref it looks in the latest version of each model. The
// refined rules of a model come before its kinetic ones.
//
// Text that names nothing and that neither notation can read gives a model.Diagnostics.
func (c *Catalogue) Transitions(
	ctx context.Context, search TransitionSearch, ref schema.Ref, page Page, each func(Transition) error,
) (summary TransitionSummary, err error) {
	err = c.read(ctx, func(r *reader) error {
		in, err := r.scope(ref)
		if err != nil {
			return err
		}
		subjects, err := r.findSubjects(search.Pattern, in, search.Reachable)
		if err != nil {
			return err
		}
		subjects = slices.DeleteFunc(subjects, func(s subject) bool {
			return s.hasNamesake && search.Only != "" && s.kind != search.Only
		})
		found := &pager[Transition]{reader: r, page: page, deliver: each}
		summary.Bases = map[schema.Ref]Basis{}
		err = transitionList{pager: found, search: search, bases: summary.Bases}.addAll(subjects)
		summary.Total = found.total
		return err
	})
	return summary, err
}

// transitionList finds the transitions of one search, in two places. Balances in the graph give the
// refined rules of an energy pattern. Package influence gives all others.
type transitionList struct {
	*pager[Transition]
	search TransitionSearch
	bases  map[schema.Ref]Basis
}

func (l transitionList) sign() influence.Sign {
	if l.search.Produces {
		return influence.Raises
	}
	return influence.Lowers
}

func (l transitionList) addAll(subjects []subject) error {
	var balanced []subject // those whose balances are still to be read, in one statement
	for _, s := range subjects {
		hasBalances := s.energy != "" && !l.search.Reachable
		if hasBalances {
			balanced = append(balanced, s)
		}
		analysed, err := l.analyse(s, !hasBalances)
		if err != nil {
			return err
		}
		if len(analysed) == 0 {
			continue
		}
		if err := l.addBalances(balanced); err != nil {
			return err
		}
		balanced = nil
		if err := l.add(analysed); err != nil {
			return err
		}
	}
	return l.addBalances(balanced)
}

// addBalances adds the refined rules whose balances have the energy patterns of some subjects.
func (l transitionList) addBalances(subjects []subject) error {
	if len(subjects) == 0 {
		return nil
	}
	var versions, patterns []string
	var contacts []*sitegraph.ContactGraph
	for _, s := range subjects {
		contact, err := l.displayContact(s.version)
		if err != nil {
			return err
		}
		versions = append(versions, s.version.key())
		patterns = append(patterns, string(s.energy))
		contacts = append(contacts, contact)
	}
	// Only the server will know the length of the list, and it cuts the page short.
	before := l.total
	start, end := l.window(math.MaxInt32 - before)
	p := cypher.Parameters{"versions": versions, "patterns": patterns, "offset": start, "limit": end - start}
	return l.each(statement("transitions"), p, func(row cypher.Row) error {
		l.total = before + row.Int("total")
		if row.Key("id") == "" {
			return nil // an empty page has one row, for the total
		}
		i := row.Int("pair")
		sides, err := readSides(contacts[i], row, row)
		if err != nil {
			return err
		}
		// A stored edge gives the effect of the forward direction, and the reverse has the other.
		change := influence.Change{
			Reverse: (row.Text("edge") == string(schema.Produces)) != l.search.Produces,
			Effect:  influence.Effect{Always: true, Count: row.Int("count") / subjects[i].perInstance},
		}
		stored := refinedRule{id: row.Key("id"), generator: row.Text("generator"), Sides: sides}
		return l.send(l.transition(subjects[i], change, stored))
	})
}

// refinedRule is a stored rule of a generator.
type refinedRule struct {
	id        sitegraph.Key
	generator string
	Sides
	// ofGenerator is true if the generator was analysed in its place.
	ofGenerator bool
}

// analyse returns the transitions of the kinetic rules of a subject, and if asked of its refined ones.
func (l transitionList) analyse(s subject, withRefined bool) ([]Transition, error) {
	l.bases[s.version.Ref()] = ContactGraph
	if s.target == nil {
		return nil, nil
	}
	var changes []influence.Change
	refined := map[*model.Rule]refinedRule{}
	var changing []*model.Rule // the keys of refined, in order
	if withRefined {
		err := l.eachRefined(s, func(found []influence.Change, stored refinedRule) {
			changes = append(changes, found...)
			refined[found[0].Rule] = stored
			changing = append(changing, found[0].Rule)
		})
		if err != nil {
			return nil, err
		}
	}
	kinetic, err := s.target.KineticChanges(l.ctx, l.sign())
	if err != nil {
		return nil, err
	}
	changes = append(changes, kinetic...)
	if l.search.Reachable && changes != nil {
		reach, err := influence.NewReach(l.ctx, s.model, changing, network.Options{})
		if err != nil {
			return nil, err
		}
		changes = s.target.Narrow(reach, l.sign(), changes)
		l.bases[s.version.Ref()] = basisOf(reach)
	}
	return lists.Map(changes, func(change influence.Change) Transition {
		return l.transition(s, change, refined[change.Rule])
	}), nil
}

func basisOf(reach *influence.Reach) Basis {
	switch {
	case reach.Bounded():
		return BoundedNetwork
	case reach.Exact():
		return Network
	}
	return Analysis
}

// eachRefined visits the refined rules that have the effect sought, each with its changes. It reads
// only the rules of generators that have it.
func (l transitionList) eachRefined(s subject, visit func([]influence.Change, refinedRule)) error {
	generators := s.model.Generators()
	var wanted []int
	for i, generator := range generators {
		if err := l.ctx.Err(); err != nil {
			return err
		}
		if s.target.Changes(generator, l.sign()) != nil {
			wanted = append(wanted, i)
		}
	}
	if wanted == nil {
		return nil
	}
	all, err := l.uses(s.version, "")
	if err != nil {
		return err
	}
	if len(all) != len(generators) {
		return &IncompleteError{Version: s.version.Ref()}
	}
	var uses []cypher.Row
	var whole Page
	for _, i := range wanted {
		uses = append(uses, all[i])
		whole.Limit += all[i].Int("rules")
	}
	return l.eachStored(ruleListing, s.version, uses, whole, func(row cypher.Row) error {
		i := wanted[row.Int("use")]
		sides, err := readSides(s.model.Contact, row, all[i])
		if err != nil {
			return err
		}
		changes, ofGenerator := s.target.RefinedChanges(generators[i], sides.Left, sides.Right, row.Int("images"),
			l.sign())
		if changes != nil {
			visit(changes, refinedRule{id: row.Key("id"), generator: generators[i].Name, Sides: sides,
				ofGenerator: ofGenerator})
		}
		return nil
	})
}

// transition describes a change of a stored rule, or of change.Rule if stored is the zero value.
func (l transitionList) transition(s subject, change influence.Change, stored refinedRule) Transition {
	n := s.version.Notation
	when := lists.Map(change.When, func(context model.Pattern) string { return patternString(n, context) })
	t := Transition{
		Model:       s.version.Model,
		Version:     s.version.Number,
		ID:          stored.id,
		Generator:   stored.generator,
		Direction:   Forward,
		Count:       change.Count,
		Pattern:     s.name,
		Kind:        Refined,
		Name:        stored.generator,
		Always:      change.Always,
		When:        slices.Compact(when),
		Doubt:       string(change.Doubt),
		Basis:       l.bases[s.version.Ref()],
		Of:          s.kind,
		HasNamesake: s.hasNamesake,
	}
	rule := &model.Rule{Left: model.Pattern{Graph: stored.Left}, Right: model.Pattern{Graph: stored.Right}}
	if stored.id == "" {
		rule = change.Rule
		t.Kind = Kinetic
		t.ID = rules.KineticKey(rule)
		t.Name = rule.Name
	}
	t.Text = directionText(n, rule, change.Reverse)
	if change.Reverse {
		rule = rule.Reversed()
		t.Direction = Reverse
	}
	t.Sides = Sides{Left: rule.Left.Graph, Right: rule.Right.Graph}
	if stored.ofGenerator && !t.Always {
		t.Doubt = "this is the effect of its generator: the model tells its mirror images apart"
	}
	return t
}
