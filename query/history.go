// This file compares versions: one named thing through all of them, or two of them whole.

package query

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Event is what one version of a model did to a rule, a pattern or a variable.
type Event struct {
	Model   string    `json:"model"`
	Version int       `json:"version"`
	Created time.Time `json:"created"`
	Message string    `json:"message"`
	Event   string    `json:"event"` // "came", "changed" or "went"
	// Kind is "generator", "kinetic rule", "refined rule", "pattern", "observable" for any function
	// of counts, "function" for another that varies, or "parameter".
	Kind string `json:"kind"`
	Name string `json:"name"`
	// Text and Value are as the version has them, or for "went" as the one before had them.
	// Value gives the rates or the cost, with their numbers or else the definitions that they use.
	Text  string `json:"text"`
	Value string `json:"value"`
}

// History lists the versions in which something came, changed and went, oldest first, up to
// the version that ref names. Name is that of a generator, a kinetic rule, an energy pattern
// or a variable, or the id of a rule. A new definition of a variable is a change of each rate,
// cost and function that uses it. Another order of agents is no change.
func (c *Catalogue) History(ctx context.Context, name string, ref schema.Ref) ([]Event, error) {
	return ask(ctx, c, ref, func(r *reader, last Version) ([]Event, error) {
		versions, err := r.versionsUpTo(last)
		if err != nil {
			return nil, err
		}
		events, err := r.history(name, versions)
		if err != nil || len(events) > 0 {
			return events, err
		}
		const advice = "Nor had an earlier version. Give the name of one, or the id of a rule."
		names := r.names(versions, model.EnergyNames|model.RuleNames)
		for _, variable := range r.models[last.Ref()].Variables {
			names = append(names, variable.Name)
		}
		remedy := model.Suggest(name, names, advice)
		return nil, &NotFoundError{Kind: "rule, pattern or variable", Name: name, In: last.Ref(), Remedy: remedy}
	})
}

// snapshot is a named thing as one version has it.
type snapshot struct {
	kind, name, text, value string
	form                    string // what text says, whatever the order of its agents
	isVariable              bool   // a new definition may give it another kind
}

func (r *reader) history(name string, versions []Version) ([]Event, error) {
	if err := r.readSources(versions); err != nil {
		return nil, err
	}
	var events []Event
	var earlier []snapshot
	for _, v := range versions {
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		now, err := r.snapshots(name, v)
		if err != nil {
			return nil, err
		}
		add := func(event string, s snapshot) {
			events = append(events, Event{
				Model: v.Model, Version: v.Number, Created: v.Created, Message: v.Message,
				Event: event, Kind: s.kind, Name: s.name, Text: s.text, Value: s.value,
			})
		}
		// Equal things are paired first, as several rules may have one name or one id.
		fresh := slices.DeleteFunc(slices.Clone(now), func(s snapshot) bool { return take(&earlier, s.equals) })
		for _, s := range fresh {
			if take(&earlier, func(old snapshot) bool { return old.kind == s.kind || old.isVariable && s.isVariable }) {
				add("changed", s)
			} else {
				add("came", s)
			}
		}
		for _, s := range earlier {
			add("went", s)
		}
		earlier = now
	}
	return events, nil
}

func (s snapshot) equals(t snapshot) bool {
	return s.kind == t.kind && s.name == t.name && s.form == t.form && s.value == t.value
}

// take removes the first snapshot that matches from a list, and reports whether there was one.
func take(list *[]snapshot, matches func(snapshot) bool) bool {
	i := slices.IndexFunc(*list, matches)
	if i >= 0 {
		*list = slices.Delete(*list, i, i+1)
	}
	return i >= 0
}

// snapshots returns all that a name or an id means in a version whose model has been read.
func (r *reader) snapshots(name string, v Version) ([]snapshot, error) {
	m := r.models[v.Ref()]
	values := newEvaluator(m)
	isMeant := func(label string) bool { return label != "" && (label == name || label == model.Unquote(name)) }
	digits, isID := refine.GuessID(name)
	var found []snapshot
	for _, rule := range m.Rules {
		if isMeant(rule.Name) ||
			isID && rule.Arrhenius == nil && strings.HasPrefix(string(rules.KineticKey(rule)), digits) {
			found = append(found, ruleSnapshot(m.Notation, rule, values))
		}
	}
	for _, energy := range m.Energies {
		if isMeant(energy.Name) {
			found = append(found, energySnapshot(m.Notation, energy, values))
		}
	}
	for _, variable := range m.Variables {
		if isMeant(variable.Name) || variable.Name != "" && name == variable.Name+"()" {
			found = append(found, variableSnapshot(variable, values))
		}
	}
	if !isID || found != nil {
		return found, nil
	}
	note := func(rule Rule) error {
		if strings.HasPrefix(string(rule.ID), digits) {
			found = append(found, refinedSnapshot(rule, values))
		}
		return nil
	}
	err := addRefinedRules(&pager[Rule]{reader: r, deliver: note}, v, "")
	return found, err
}

func ruleSnapshot(n model.Notation, rule *model.Rule, values evaluator) snapshot {
	s := snapshot{
		kind: "kinetic rule",
		name: rule.Name,
		text: ruleText(n, rule),
		form: string(rules.KineticKey(rule)),
	}
	if _, _, found := writtenKappa(n, rule); found {
		s.form = s.text
	}
	rates := []*model.Expr{rule.Rate, rule.Unary, rule.Reverse, rule.ReverseUnary}
	if rule.Arrhenius != nil {
		s.kind = "generator"
		rates = []*model.Expr{rule.Arrhenius.Phi, rule.Arrhenius.Ea}
	}
	rates = slices.DeleteFunc(rates, func(rate *model.Expr) bool { return rate == nil })
	s.value = withValues(rateText(n, rule), values, rates...)
	return s
}

// refinedSnapshot gives the rates of a refined rule, or if they have no values what they are made of.
func refinedSnapshot(rule Rule, values evaluator) snapshot {
	m := values.model
	s := snapshot{kind: "refined rule", name: rule.Name, text: rule.Text, form: string(rule.ID)}
	s.value = numbersText(rule.ForwardRate, rule.ReverseRate)
	if rule.ForwardRate != nil && rule.ReverseRate != nil || rule.NeverFires {
		return s
	}
	var parts []string
	for _, generator := range m.Generators() {
		if generator.Name == rule.Generator {
			parts = append(parts, ruleSnapshot(m.Notation, generator, values).value)
		}
	}
	for _, term := range rule.Balance {
		if energy := energyCalled(m, term.Pattern); energy != nil {
			parts = append(parts, energy.Name+": "+energySnapshot(m.Notation, energy, values).value)
		}
	}
	s.value = strings.Join(parts, "; ")
	return s
}

func variableSnapshot(v *model.Variable, values evaluator) snapshot {
	m := values.model
	text := definitionText(m.Notation, v)
	s := snapshot{kind: "parameter", name: v.Name, text: text, form: text, isVariable: true}
	if _, counts := influence.OfVariable(m, v); counts {
		s.kind = "observable"
	} else if values.varying(v.Value) {
		s.kind = "function"
	}
	if number := values.value(v.Value); number != nil {
		s.value = numbersText(number)
		s.form = "" // another spelling of one number is no change
	} else {
		s.value = strings.Join(values.definitionsIn(cmp.Or(v.Body, v.Value)), ", ")
	}
	return s
}

func energySnapshot(n model.Notation, energy *model.Energy, values evaluator) snapshot {
	s := snapshot{kind: "pattern", name: energy.Name}
	s.value = withValues(notation.FormatExpr(n, energy.Cost), values, energy.Cost)
	if energy.Pattern == nil {
		return s
	}
	s.text = patternString(n, energy.Located())
	s.form = sitegraph.CanonicalForm(energy.Pattern)
	if energy.HasCompartments() {
		s.form = s.text
	}
	return s
}

// withValues returns the text of some expressions, followed by their values unless each is a
// plain number. For one that has no value, it gives all that it is defined by.
func withValues(text string, values evaluator, exprs ...*model.Expr) string {
	if !slices.ContainsFunc(exprs, func(e *model.Expr) bool { return e.Op != model.Number }) {
		return text
	}
	numbers := lists.Map(exprs, values.value)
	if !slices.Contains(numbers, nil) {
		return text + " = " + numbersText(numbers...)
	}
	definitions := values.definitionsIn(exprs...)
	if definitions == nil {
		return text
	}
	return text + " with " + strings.Join(definitions, ", ")
}

func numbersText(numbers ...*float64) string {
	return strings.Join(lists.Map(numbers, func(number *float64) string {
		if number == nil {
			return "?"
		}
		return strconv.FormatFloat(*number, 'g', 12, 64)
	}), ", ")
}

// definitionsIn gives, as "k = 2", each variable that some expressions use, directly or through
// those that have no value. Those have their definitions in its place.
func (v evaluator) definitionsIn(exprs ...*model.Expr) []string {
	unseen := map[string]*model.Variable{}
	for _, variable := range v.model.Variables {
		unseen[variable.Name] = variable
	}
	var definitions []string
	pending := slices.Clone(exprs)
	for i := 0; i < len(pending); i++ {
		e := pending[i]
		pending = append(pending, e.Args...)
		name := e.Name
		if call := v.model.OpaqueCalls[e.Name]; e.Op == model.Opaque && call != nil {
			name = call.Function
			pending = append(pending, call.Args...)
		} else if e.Op != model.Ref {
			continue
		}
		used := unseen[name]
		delete(unseen, name)
		switch {
		case used == nil || used.Value.IsFree():
		case v.value(used.Value) != nil:
			definitions = append(definitions, name+" = "+numbersText(v.value(used.Value)))
		default:
			definitions = append(definitions, name+" = "+definitionText(v.model.Notation, used))
			pending = append(pending, cmp.Or(used.Body, used.Value))
		}
	}
	return definitions
}

// Diff is how two versions differ in meaning. Comments, order and spelling do not count.
// Package [diff] makes the comparison, and describes it.
//
// Between notations, costs and rates are compared and shown for each embedding, as
// Kappa counts them.
type Diff struct {
	Before Version `json:"before"`
	After  Version `json:"after"`
	diff.Result
}

// Diff compares two versions, which may be of different models and notations.
func (c *Catalogue) Diff(ctx context.Context, before, after schema.Ref) (*Diff, error) {
	return ask(ctx, c, before, func(r *reader, earlier Version) (*Diff, error) {
		later, err := r.version(after)
		if err != nil {
			return nil, err
		}
		earlierPlan, err := r.plan(earlier)
		if err != nil {
			return nil, err
		}
		laterPlan, err := r.plan(later)
		if err != nil {
			return nil, err
		}
		result, err := diff.Plans(ctx, earlierPlan, laterPlan)
		if err != nil {
			return nil, err
		}
		return &Diff{Before: earlier, After: later, Result: *result}, nil
	})
}
