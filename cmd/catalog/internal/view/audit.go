package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// Findings is an [audit.Report] in the model's notation. No list is nil.
type Findings struct {
	Verdict     audit.Verdict  `json:"verdict"`
	Basis       audit.Basis    `json:"basis"`
	ValueSets   int            `json:"valueSets"`
	Action      *AuditedAction `json:"action"` // nil for the declared values
	Species     int            `json:"species"`
	Pairs       int            `json:"pairs"`
	Cycles      int            `json:"cycles"`
	Bounds      []string       `json:"bounds"`
	Constraints []Constraint   `json:"constraints"`
	Suspects    []Suspect      `json:"suspects"`
	Drives      []Constraint   `json:"drives"`
	LeftOut     []LeftOut      `json:"leftOut"`
	Fixed       []string       `json:"fixed"`
	Doubts      []Doubt        `json:"doubts"`

	allDriven bool
}

// AuditedAction is the action or the intervention that leads to the values of a report.
type AuditedAction struct {
	Line int    `json:"line"`
	Text string `json:"text"`
	// Values has each that differs from the declared one by then.
	Values []AuditedValue `json:"values"`
}

// AuditedValue is the value of a variable, or the size of a compartment, as an expression.
type AuditedValue struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	Line  int    `json:"line"`
}

func newAuditedAction(r *audit.Report) *AuditedAction {
	if r.Action == nil {
		return nil
	}
	action := &AuditedAction{Line: r.Action.Pos.Line, Text: strings.Join(strings.Fields(r.Action.Text), " ")}
	for _, s := range r.Settings {
		value := AuditedValue{Name: s.Name, Value: "unknown", Line: s.By.Pos.Line}
		if s.Value != nil {
			value.Value = notation.FormatExpr(r.Model.Notation, s.Value)
		}
		action.Values = append(action.Values, value)
	}
	return action
}

// String lists the values.
func (a *AuditedAction) String() string {
	return listed(lists.Map(a.Values, func(v AuditedValue) string {
		return fmt.Sprintf("%s = %s (%s)", v.Name, v.Value, lineText(v.Line))
	}), MaxListed)
}

// Constraint is a constraint, or a driven cycle. They are numbered together, from 1.
type Constraint struct {
	Number     int    `json:"number"`
	Constraint string `json:"constraint"`
	// Ratio and Affinity are nil where they have no finite value.
	Ratio    *float64    `json:"ratio"`
	Affinity *float64    `json:"affinity"`
	Holds    bool        `json:"holds"`
	Free     bool        `json:"free"`
	Energy   bool        `json:"energy"`
	OneWay   bool        `json:"oneWay"`
	Steps    []CycleStep `json:"steps"`

	product string
	driven  bool
	numeric bool // the product has no name
	steps   []audit.Step
}

// CycleStep is one reaction of a cycle.
type CycleStep struct {
	RuleRef
	Direction string    `json:"direction"`
	Reaction  string    `json:"reaction"`
	OneWay    bool      `json:"oneWay"`
	Times     int       `json:"times"`
	Others    []RuleRef `json:"others"`
}

// Suspect is a constant whose change would mend some constraints.
type Suspect = audit.Suspect

// LeftOut is a rule with reactions that were not checked.
type LeftOut struct {
	RuleRef
	Reason    audit.Reason `json:"reason"`
	Reactions int          `json:"reactions"`
}

// Doubt is a reason for the verdict unknown. Line is 0 if it is of the whole model.
type Doubt struct {
	Line   int    `json:"line"`
	Cause  string `json:"cause"`
	Remedy string `json:"remedy"`

	flag string // continues the remedy in a terminal
}

// NewFindings words a report.
func NewFindings(r *audit.Report) *Findings {
	n := r.Model.Notation
	isPassive := func(out audit.LeftOut) bool { return out.Reason != audit.Driven }
	f := &Findings{
		Verdict:     r.Verdict,
		Basis:       r.Basis,
		allDriven:   len(r.LeftOut) == len(r.Model.Rules) && !slices.ContainsFunc(r.LeftOut, isPassive),
		ValueSets:   r.ValueSets,
		Action:      newAuditedAction(r),
		Species:     r.Species,
		Pairs:       r.Pairs,
		Cycles:      r.Cycles,
		Bounds:      lists.Map(r.Bounds, boundText),
		Constraints: lists.Map(r.Constraints, func(c audit.Constraint) Constraint { return newConstraint(n, c) }),
		Suspects:    append([]Suspect{}, r.Suspects...),
		Drives:      lists.Map(r.Drives, func(c audit.Constraint) Constraint { return newConstraint(n, c) }),
		LeftOut: lists.Map(r.LeftOut, func(out audit.LeftOut) LeftOut {
			return LeftOut{RuleRef: newRuleRef(out.Rule), Reason: out.Reason, Reactions: out.Reactions}
		}),
		Fixed: speciesTexts(n, r.Fixed),
		Doubts: lists.Map(r.Doubts, func(d *model.Diagnostic) Doubt {
			return Doubt{Line: d.Pos.Line, Cause: d.Cause, Remedy: d.Remedy, flag: FlagFor(d)}
		}),
	}
	for i := range f.Constraints {
		f.Constraints[i].Number = i + 1
	}
	for i := range f.Drives {
		f.Drives[i].Number = len(f.Constraints) + i + 1
		f.Drives[i].driven = true
	}
	return f
}

// Failing returns the number of constraints that fail.
func (f *Findings) Failing() int {
	count := 0
	for _, c := range f.Constraints {
		if !c.Holds && !c.Free {
			count++
		}
	}
	return count
}

// HasOneWayCycle reports whether the cycle of a constraint turns one way only.
func (f *Findings) HasOneWayCycle() bool {
	return slices.ContainsFunc(f.Constraints, func(c Constraint) bool { return c.OneWay })
}

func boundText(b audit.Bound) string {
	if b.Value == 0 {
		return string(b.Cut)
	}
	return fmt.Sprintf("%s (%d)", b.Cut, b.Value)
}

func newConstraint(n model.Notation, c audit.Constraint) Constraint {
	product := notation.FormatExpr(n, c.Product)
	return Constraint{
		Constraint: product + " = 1",
		Ratio:      FiniteOrNil(c.Ratio()),
		Affinity:   FiniteOrNil(c.Affinity),
		Holds:      c.Holds,
		Free:       c.Free,
		Energy:     c.Energy,
		OneWay:     c.OneWay,
		Steps:      lists.Map(c.Steps, func(s audit.Step) CycleStep { return newCycleStep(n, s) }),
		product:    product,
		numeric:    !hasName(c.Product),
		steps:      c.Steps,
	}
}

func hasName(e *model.Expr) bool { return e.Op == model.Ref || slices.ContainsFunc(e.Args, hasName) }

func newCycleStep(n model.Notation, s audit.Step) CycleStep {
	side := func(species []model.Pattern) string {
		return cmp.Or(strings.Join(speciesTexts(n, species), " + "), "0")
	}
	return CycleStep{
		RuleRef:   newRuleRef(s.Rule),
		Direction: directionText(s.Reverse),
		Reaction:  side(s.Reactants) + " -> " + side(s.Products),
		OneWay:    s.OneWay,
		Times:     s.Times,
		Others:    lists.Map(s.Others, newRuleRef),
	}
}

func speciesTexts(n model.Notation, species []model.Pattern) []string {
	return lists.Map(species, func(p model.Pattern) string { return SpeciesText(n, p) })
}

// CyclesChecked returns the number of independent cycles that the verdict rests on. It is nil if
// the model has passive rules whose network was not looked at.
func (f *Findings) CyclesChecked() *int {
	if f.Species == 0 && !f.allDriven {
		return nil
	}
	return &f.Cycles
}

// Summary returns the verdict, with its reason, in one line.
func (f *Findings) Summary() string { return string(f.Verdict) + ": " + f.Reason() }

// Reason says what the verdict rests on.
func (f *Findings) Reason() string {
	switch {
	case f.Verdict == audit.Holds && f.ValueSets > 1:
		return fmt.Sprintf("%s, in each of %d sets of values", f.reasonAtValues(), f.ValueSets)
	case f.Action != nil && f.Verdict == audit.Violated:
		return fmt.Sprintf("%s, at %s: %s", f.reasonAtValues(), lineText(f.Action.Line), f.Action.Text)
	}
	return f.reasonAtValues()
}

func (f *Findings) reasonAtValues() string {
	isZeroRate := func(out LeftOut) bool { return out.Reason == audit.ZeroRate }
	switch {
	case f.HasOneWayCycle() && f.Failing() == 1:
		return "a cycle turns one way only"
	case f.HasOneWayCycle():
		return fmt.Sprintf("%d of %d constraints fail, and a cycle turns one way only", f.Failing(), len(f.Constraints))
	case f.Verdict == audit.Violated && len(f.Constraints) == 1:
		return "its one constraint fails"
	case f.Verdict == audit.Violated && f.Failing() == 1:
		return fmt.Sprintf("1 of %d constraints fails", len(f.Constraints))
	case f.Verdict == audit.Violated:
		return fmt.Sprintf("%d of %d constraints fail", f.Failing(), len(f.Constraints))
	case f.Verdict == audit.Unknown && len(f.Doubts) > 0:
		return f.Doubts[0].Cause
	case f.Basis == audit.Construction && f.allDriven:
		return "no rule is passive, so there is no cycle"
	case f.Basis == audit.Construction:
		return "each passive rule is a generator"
	case f.Basis == audit.Refinement && f.Cycles == 0:
		return "proved by refinement, though the part that was looked at has no cycle"
	case f.Basis == audit.Refinement:
		return "proved by refinement, for mixtures of any size"
	case f.Cycles == 0:
		return "the passive reactions make no cycle"
	// A rate that is zero may be given another value, and close a cycle that was not checked.
	case len(f.Constraints) == 0 && f.ValueSets == 1 && !slices.ContainsFunc(f.LeftOut, isZeroRate):
		return "every cycle balances, whatever the parameters are"
	}
	return "every cycle balances"
}

// String returns the findings for a terminal.
func (f *Findings) String() string {
	var l Lines
	l.Add("%s", f.Summary())
	if f.Action != nil {
		l.Add("With %s", f.Action)
	}
	if f.Species > 0 {
		l.Add("%d species, %s, %s", f.Species, Plural(f.Pairs, "passive pair"), Plural(f.Cycles, "independent cycle"))
	}
	if len(f.Bounds) > 0 {
		l.Add("That is a part of the network, cut by %s.", strings.Join(f.Bounds, " and "))
	}
	doubts, _ := Cut(f.Doubts, MaxListed)
	l.list("\nNot settled", slices.Concat(lists.Map(doubts, Doubt.lines)...))
	l.constraints("Constraints", f.Constraints)
	if f.HasOneWayCycle() {
		l.Add("     Give each such step a reverse rate or, if its rule burns fuel, name that with --driven.")
	}
	l.list("\nSuspects", lists.Map(f.Suspects, suspectLine))
	l.constraints("Driven cycles", f.Drives)
	l.list("\nLeft out", leftOutLines(f.LeftOut))
	if len(f.Fixed) > 0 && len(f.Drives) == 0 {
		l.heading("Fixed species, which can drive cycles (--all lists any that they do)")
		l.Add("  %s", listed(f.Fixed, MaxListed))
	}
	return l.String()
}

func (d Doubt) lines() []string {
	cause := d.Cause
	if d.Line > 0 {
		cause = lineText(d.Line) + ": " + cause
	}
	return append(strings.Split(cause, "\n"), "  "+d.Remedy+d.flag)
}

// Outcome says what value the product has, and what follows from that.
func (c *Constraint) Outcome() string {
	switch {
	case c.OneWay:
		return "fails: the cycle turns one way only"
	case c.Free && !c.driven:
		return "a fit must respect this"
	case c.Affinity == nil:
		return "the affinity depends on free parameters"
	case c.driven:
		return fmt.Sprintf("driven by %.4g kT", *c.Affinity)
	case c.Ratio == nil:
		return fmt.Sprintf("fails: the ratio is exp(%.4g)", *c.Affinity)
	case !c.Holds && c.Energy:
		return fmt.Sprintf("disagrees with the energy: the ratio is %.5g", *c.Ratio)
	case !c.Holds && c.numeric:
		return fmt.Sprintf("fails by symmetry factors or other numbers alone: the ratio is %.5g", *c.Ratio)
	case !c.Holds:
		return fmt.Sprintf("fails: the ratio is %.5g", *c.Ratio)
	}
	return fmt.Sprintf("holds: the ratio is %.5g", *c.Ratio)
}

// statement returns the constraint or, for a driven cycle, its affinity.
func (c *Constraint) statement() string {
	if c.driven {
		return "ln(" + c.product + ")"
	}
	return c.Constraint
}

// Label names the rule of a step, and says how the step uses it.
func (s CycleStep) Label() string {
	label := s.String()
	if s.Direction == "reverse" {
		label += " reversed"
	}
	if s.Times > 1 {
		label += fmt.Sprintf(" %d times", s.Times)
	}
	if s.OneWay {
		label += " with no reverse"
	}
	return label
}

// constraints writes a constraint that holds with its rules alone, and any other with its reactions.
func (l *Lines) constraints(heading string, list []Constraint) {
	if len(list) > 0 {
		l.heading("%s", heading)
	}
	shown, more := Cut(list, MaxListed)
	for _, c := range shown {
		l.Add("%3d  %s", c.Number, c.statement())
		l.Add("     %s", c.Outcome())
		if c.Holds {
			l.Add("       %s", listed(lists.Map(c.Steps, CycleStep.Label), MaxListed))
			continue
		}
		steps, moreSteps := Cut(c.Steps, MaxListed)
		for _, s := range steps {
			label := s.Label()
			if len(s.Others) > 0 {
				label += ", with " + listed(lists.Map(s.Others, RuleRef.String), MaxListed)
			}
			l.Add("       %s: %s", label, s.Reaction)
		}
		if moreSteps > 0 {
			l.Add("       and %s more, which --json lists", Plural(moreSteps, "step"))
		}
	}
	if more > 0 {
		l.Add("     and %d more, which --json lists", more)
	}
}

func suspectLine(s Suspect) string {
	numbers := func(list []int) string { return listed(lists.Map(list, strconv.Itoa), MaxListed) }
	text := fmt.Sprintf("%s (%s) is %.6g; %v would mend %s", s.Name, lineText(s.Line), s.Value, s.Mended,
		numbers(s.Mends))
	if len(s.Breaks) > 0 {
		text += " and break " + numbers(s.Breaks)
	}
	return text
}

// leftOutLines returns a line for each reason, with its rules.
func leftOutLines(list []LeftOut) []string {
	var lines []string
	reasons := []audit.Reason{audit.Driven, audit.NeverFires, audit.NoReverse, audit.ZeroRate, audit.VaryingRate, audit.InvalidRate}
	for _, reason := range reasons {
		var rules []string
		for _, out := range list {
			if out.Reason == reason {
				rules = append(rules, out.String())
			}
		}
		if len(rules) > 0 {
			lines = append(lines, fmt.Sprintf("%s: %s", reason, listed(rules, MaxListed)))
		}
	}
	return lines
}
