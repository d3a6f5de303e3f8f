package query

// The rules that change a count come from two places. Balances in the graph give the refined
// rules of an energy pattern. Package influence gives all others.

import (
	"math"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// transitionList counts transitions as they are found, and sends those on its page.
type transitionList struct {
	*reader
	TransitionSummary
	search TransitionSearch
	page   Page
	send   func(Transition) error
}

func (l *transitionList) sign() influence.Sign {
	if l.search.Produces {
		return influence.Raises
	}
	return influence.Lowers
}

func (l *transitionList) addAll(subjects []subject) error {
	var balanced []patternMatch // those whose balances are still to be read, in one statement
	for _, s := range subjects {
		hasBalances := s.energy != nil && !l.search.Reachable
		if hasBalances {
			balanced = append(balanced, *s.energy)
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
		start, end := l.rest()
		l.Total += len(analysed)
		for _, t := range analysed[min(start, len(analysed)):min(end, len(analysed))] {
			l.answered = true
			if err := l.send(t); err != nil {
				return err
			}
		}
	}
	return l.addBalances(balanced)
}

// rest returns the part of the page that is still to come, counted from the next transition.
func (l *transitionList) rest() (start, end int) {
	start, end = l.page.bounds(math.MaxInt32)
	return max(start-l.Total, 0), max(end-l.Total, 0)
}

// addBalances adds the refined rules whose balances have some energy patterns.
func (l *transitionList) addBalances(matches []patternMatch) error {
	if len(matches) == 0 {
		return nil
	}
	versions := make([]string, len(matches))
	patterns := make([]string, len(matches))
	parsers := make([]graphParser, len(matches))
	for i, match := range matches {
		versions[i] = match.version.key()
		patterns[i] = string(match.id)
		parser, err := l.graphParser(match.version)
		if err != nil {
			return err
		}
		parsers[i] = parser
	}
	read := func(row cypher.Row) (Transition, error) {
		i := row.Int("pair")
		return l.readBalance(row, matches[i], parsers[i])
	}
	// Only the server will know the length of the list, and it cuts the page short.
	start, end := l.rest()
	before := l.Total
	p := cypher.Parameters{"versions": versions, "patterns": patterns, "offset": start, "limit": end - start}
	return l.each(statement("transitions"), p, func(row cypher.Row) error {
		l.Total = before + row.Int("total")
		if row.Key("id") == "" {
			return nil // an empty page has one row, for the total
		}
		return sendItem(l.reader, row, read, l.send)
	})
}

// readBalance returns the direction of a refined rule that has the effect sought. A stored
// edge gives the effect of the forward direction, and the reverse has the other.
func (l *transitionList) readBalance(row cypher.Row, match patternMatch, parser graphParser) (Transition, error) {
	sides, err := parser.sides(row, row.Ints("order"))
	if err != nil {
		return Transition{}, err
	}
	direction := Forward
	if (row.Text("edge") == string(schema.Produces)) != l.search.Produces {
		direction = Reverse
		sides = Sides{Left: sides.Right, Right: sides.Left}
	}
	return Transition{
		Model:     match.version.Model,
		Version:   match.version.Number,
		ID:        row.Key("id"),
		Generator: row.Text("generator"),
		Direction: direction,
		Text:      directedText(match.version.Notation, sides),
		Count:     row.Int("count") / match.perInstance,
		Pattern:   match.name,
		Kind:      Refined,
		Name:      row.Text("generator"),
		Always:    true,
		Basis:     ContactGraph,
		Sides:     sides,
	}, nil
}

// refinedRule is a stored rule of a generator.
type refinedRule struct {
	id sitegraph.Key
	Sides
	// standsIn is true if the generator was analysed in its place.
	standsIn bool
}

// analyse returns the transitions of the kinetic rules of a subject, and if asked of its refined ones.
func (l *transitionList) analyse(s subject, withRefined bool) ([]Transition, error) {
	l.Bases[s.version.Ref()] = ContactGraph
	if s.target == nil {
		return nil, nil
	}
	var changes []influence.Change
	refined := map[*model.Rule]refinedRule{}
	var changing []*model.Rule // the keys of refined, in order
	if withRefined {
		err := l.eachRefined(s, func(rule *model.Rule, stored refinedRule) {
			if found := s.target.Changes(rule, l.sign()); found != nil {
				changes = append(changes, found...)
				refined[rule] = stored
				changing = append(changing, rule)
			}
		})
		if err != nil {
			return nil, err
		}
	}
	for _, rule := range rules.Kinetic(s.model) {
		if err := l.ctx.Err(); err != nil {
			return nil, err
		}
		changes = append(changes, s.target.Changes(rule, l.sign())...)
	}
	if l.search.Reachable && changes != nil {
		reach, err := influence.NewReach(l.ctx, s.model, changing, l.search.Limits)
		if err != nil {
			return nil, err
		}
		changes = reach.Narrow(s.target, l.sign(), changes)
		l.Bases[s.version.Ref()] = basisOf(reach)
	}
	return convert(changes, func(change influence.Change) Transition {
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

// eachRefined visits the rules of each generator that has the effect sought. It leaves out
// those that BNGL's "+" keeps from firing.
func (l *transitionList) eachRefined(s subject, visit func(*model.Rule, refinedRule)) error {
	generators := s.model.Generators()
	var wanted []int
	for i, generator := range generators {
		if s.target.Changes(generator, l.sign()) != nil {
			wanted = append(wanted, i)
		}
	}
	if wanted == nil {
		return nil
	}
	uses, err := l.uses(s.version, "")
	if err != nil {
		return err
	}
	if len(uses) != len(generators) {
		return &IncompleteError{Version: s.version.Ref()}
	}
	remaining := 0
	for _, i := range wanted {
		remaining += uses[i].Int("rules")
	}
	refinements := convert(wanted, func(i int) string { return uses[i].Text("refinement") })
	p := cypher.Parameters{"refinements": refinements, "offset": 0, "limit": remaining}
	err = l.each(statement("rules"), p, func(row cypher.Row) error {
		remaining--
		i := wanted[row.Int("use")]
		sides, err := graphParser{contact: s.model.Contact}.sides(row, uses[i].Ints("order"))
		if err != nil {
			return err
		}
		rule, fires := rules.Extend(generators[i], sides.Left, sides.Right)
		stored := refinedRule{id: row.Key("id"), Sides: sides, standsIn: row.Int("images") > 1 && tellsAgentsApart(rule)}
		if stored.standsIn {
			rule.Left, rule.Right = generators[i].Left, generators[i].Right
		}
		if fires {
			visit(rule, stored)
		}
		return nil
	})
	if err == nil && remaining > 0 {
		return &IncompleteError{Version: s.version.Ref()}
	}
	return err
}

// tellsAgentsApart reports whether compartments or filters may make a rule differ from its
// mirror images, which the graph keeps as one.
func tellsAgentsApart(rule *model.Rule) bool {
	for _, side := range []model.Pattern{rule.Left, rule.Right} {
		ofAgents := slices.DeleteFunc(slices.Clone(side.Compartments), func(name string) bool { return name == "" })
		ofComplexes := convert(side.Complexes, func(c model.Complex) string { return c.Compartment })
		if len(ofAgents) > 0 && len(slices.Compact(slices.Clone(side.Compartments))) > 1 || len(slices.Compact(ofComplexes)) > 1 {
			return true
		}
	}
	return model.HasFilter(rule.Modifiers)
}

// transition describes a change. Stored is the zero value for a kinetic rule.
func (l *transitionList) transition(s subject, change influence.Change, stored refinedRule) Transition {
	n := s.version.Notation
	when := convert(change.When, func(context model.Pattern) string { return patternString(n, context) })
	t := Transition{
		Model:     s.version.Model,
		Version:   s.version.Number,
		Direction: Forward,
		Count:     change.Count,
		Pattern:   s.name,
		Name:      change.Rule.Name,
		Always:    change.Always,
		When:      Contexts(strings.Join(slices.Compact(when), "\n")),
		Doubt:     string(change.Doubt),
		Basis:     l.Bases[s.version.Ref()],
		Sides:     stored.Sides,
	}
	directed := change.Rule
	if change.Reverse {
		t.Direction = Reverse
		t.Sides = Sides{Left: stored.Right, Right: stored.Left}
		directed = directed.Reversed()
	}
	if stored.id == "" {
		t.Kind, t.ID = Kinetic, rules.KineticKey(change.Rule)
		t.Sides = Sides{Left: directed.Left.Graph, Right: directed.Right.Graph}
		t.Text = oneWayText(n, directed)
		return t
	}
	t.Kind = Refined
	t.ID = stored.id
	t.Generator = change.Rule.Name
	t.Text = directedText(n, t.Sides)
	if stored.standsIn && !t.Always {
		t.Doubt = "this is the effect of its generator: the model tells its mirror images apart"
	}
	return t
}
