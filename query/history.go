// This file compares versions: one named thing through all of them, or two of them whole.

package query

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Event is what one version of a model did to a rule, a pattern or an observable.
type Event struct {
	Model   string    `json:"model"`
	Version int       `json:"version"`
	Created time.Time `json:"created"`
	Message string    `json:"message"`
	Event   string    `json:"event"` // "came", "changed" or "went"
	// Kind is "generator", "kinetic rule", "refined rule", "pattern" or "observable".
	Kind string `json:"kind"`
	Name string `json:"name"`
	// Text and Value are as the version has them, or for "went" as the one before had them.
	// Value gives the rates or the cost, with their numbers.
	Text  string `json:"text"`
	Value string `json:"value"`
}

// History lists the versions in which something came, changed and went, oldest first, up to
// the version that ref names. Name is that of a generator, a kinetic rule, an energy pattern
// or an observable, or the id of a rule. A new value of a parameter is a change of each rate
// and cost that uses it. Another order of agents is no change.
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
		remedy := model.Suggest(name, r.names(versions, model.EnergyNames|model.RuleNames), advice)
		return nil, &NotFoundError{Kind: "rule, pattern or observable", Name: name, In: last.Ref(), Remedy: remedy}
	})
}

// snapshot is a named thing as one version has it.
type snapshot struct {
	kind, name, text, value string
	form                    string // what text says, whatever the order of its agents
}

func (r *reader) history(name string, versions []Version) ([]Event, error) {
	if err := r.readSources(versions); err != nil {
		return nil, err
	}
	var events []Event
	var earlier []snapshot
	for _, v := range versions {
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
			if take(&earlier, func(old snapshot) bool { return old.kind == s.kind }) {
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
	for _, observable := range influence.Observables(m) {
		if isMeant(observable.Name) {
			text := definitionText(m.Notation, observable.Variable)
			found = append(found, snapshot{kind: "observable", name: observable.Name, text: text, form: text})
		}
	}
	if !isID || found != nil {
		return found, nil
	}
	note := func(rule Rule) error {
		if strings.HasPrefix(string(rule.ID), digits) {
			value := numbersText(rule.ForwardRate, rule.ReverseRate)
			found = append(found, snapshot{
				kind: "refined rule", name: rule.Name, text: rule.Text, value: value, form: string(rule.ID),
			})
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
	if n == model.Kappa && len(rule.TextOnly) > 0 {
		s.text, s.form = rule.Text, rule.Text // only the text has its counters and tokens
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

func energySnapshot(n model.Notation, energy *model.Energy, values evaluator) snapshot {
	s := snapshot{kind: "pattern", name: energy.Name, value: withValues(notation.FormatExpr(n, energy.Cost), values, energy.Cost)}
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
// plain number. For one that has no value, it gives those of the constants in it.
func withValues(text string, values evaluator, exprs ...*model.Expr) string {
	if !slices.ContainsFunc(exprs, func(e *model.Expr) bool { return e.Op != model.Number }) {
		return text
	}
	numbers := convert(exprs, values.value)
	if !slices.Contains(numbers, nil) {
		return text + " = " + numbersText(numbers...)
	}
	var constants []string
	for _, name := range values.constantsIn(exprs...) {
		constants = append(constants, name+" = "+numbersText(values.value(model.Var(name))))
	}
	if constants == nil {
		return text
	}
	return text + " with " + strings.Join(constants, ", ")
}

func numbersText(numbers ...*float64) string {
	return strings.Join(convert(numbers, func(number *float64) string {
		if number == nil {
			return "?"
		}
		return strconv.FormatFloat(*number, 'g', 12, 64)
	}), ", ")
}

// constantsIn names the variables with a value that some expressions use, directly or through
// those without one.
func (v evaluator) constantsIn(exprs ...*model.Expr) []string {
	var names []string
	seen := map[string]bool{}
	pending := slices.Clone(exprs)
	for i := 0; i < len(pending); i++ {
		e := pending[i]
		pending = append(pending, e.Args...)
		call := v.model.OpaqueCalls[e.Name]
		if e.Op == model.Opaque && call != nil {
			pending = append(pending, call.Args...)
		}
		if e.Op != model.Ref || seen[e.Name] {
			continue
		}
		seen[e.Name] = true
		defined := slices.IndexFunc(v.model.Variables, func(variable *model.Variable) bool { return variable.Name == e.Name })
		if v.value(e) != nil {
			names = append(names, e.Name)
		} else if defined >= 0 && v.model.Variables[defined].Value != nil {
			pending = append(pending, v.model.Variables[defined].Value)
		}
	}
	return names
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
