package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// Findings is an [audit.Report] in the model's notation. No list is nil.
type Findings struct {
	Verdict     audit.Verdict `json:"verdict"`
	Basis       audit.Basis   `json:"basis"`
	Species     int           `json:"species"`
	Pairs       int           `json:"pairs"`
	Cycles      int           `json:"cycles"`
	Bounds      []string      `json:"bounds"`
	Constraints []Constraint  `json:"constraints"`
	Suspects    []Suspect     `json:"suspects"`
	Drives      []Constraint  `json:"drives"`
	LeftOut     []LeftOut     `json:"leftOut"`
	Fixed       []string      `json:"fixed"`
	Doubts      []Doubt       `json:"doubts"`

	allDriven bool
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
	Steps    []CycleStep `json:"steps"`

	product string
	driven  bool
	numeric bool // the product has no name
	steps   []audit.Step
}

// AuditedRule names a rule by its label or, if it has none, as "line 12".
type AuditedRule struct {
	Rule string `json:"rule"`
	Line int    `json:"line"`
}

// CycleStep is one reaction of a cycle.
type CycleStep struct {
	AuditedRule
	Direction string        `json:"direction"`
	Reaction  string        `json:"reaction"`
	Times     int           `json:"times"`
	Others    []AuditedRule `json:"others"`
}

// Suspect is a constant whose change would mend the constraints that have the given numbers.
type Suspect struct {
	Name   string  `json:"name"`
	Line   int     `json:"line"`
	Value  float64 `json:"value"`
	Mended float64 `json:"mended"`
	Mends  []int   `json:"mends"`
	Breaks []int   `json:"breaks"`
}

// LeftOut is a rule with reactions that were not checked.
type LeftOut struct {
	AuditedRule
	Reason    audit.Reason `json:"reason"`
	Reactions int          `json:"reactions"`
}

// Doubt is a reason for the verdict unknown. Line is 0 if it is of the whole model.
type Doubt struct {
	Line   int    `json:"line"`
	Cause  string `json:"cause"`
	Remedy string `json:"remedy"`
}

// NewFindings words a report.
func NewFindings(r *audit.Report) *Findings {
	n := r.Model.Notation
	f := &Findings{
		Verdict:     r.Verdict,
		Basis:       r.Basis,
		allDriven:   len(r.LeftOut) == len(r.Model.Rules),
		Species:     r.Species,
		Pairs:       r.Pairs,
		Cycles:      r.Cycles,
		Bounds:      each(r.Bounds, boundText),
		Constraints: each(r.Constraints, func(c audit.Constraint) Constraint { return newConstraint(n, c) }),
		Suspects:    each(r.Suspects, newSuspect),
		Drives:      each(r.Drives, func(c audit.Constraint) Constraint { return newConstraint(n, c) }),
		LeftOut: each(r.LeftOut, func(out audit.LeftOut) LeftOut {
			return LeftOut{AuditedRule: newRule(out.Rule), Reason: out.Reason, Reactions: out.Reactions}
		}),
		Fixed: each(r.Fixed, func(p model.Pattern) string { return speciesText(n, p) }),
		Doubts: each(r.Doubts, func(d *model.Diagnostic) Doubt {
			return Doubt{Line: d.Pos.Line, Cause: d.Cause, Remedy: d.Remedy}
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
		if c.fails() {
			count++
		}
	}
	return count
}

func (c *Constraint) fails() bool { return !c.Holds && !c.Free }

// each maps a list to one that is not nil.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

func boundText(b audit.Bound) string {
	if b.Value == 0 {
		return string(b.Cut)
	}
	return fmt.Sprintf("%s (%d)", b.Cut, b.Value)
}

func newRule(rule *model.Rule) AuditedRule {
	return AuditedRule{Rule: cmp.Or(rule.Name, lineText(rule.Pos.Line)), Line: rule.Pos.Line}
}

func lineText(line int) string { return "line " + strconv.Itoa(line) }

// String returns the rule's label, if it has one, and its line.
func (r AuditedRule) String() string {
	if r.Rule == lineText(r.Line) {
		return r.Rule
	}
	return r.Rule + " (" + lineText(r.Line) + ")"
}

func newSuspect(s audit.Suspect) Suspect {
	number := func(i int) int { return i + 1 }
	return Suspect{
		Name:   s.Name,
		Line:   s.Pos.Line,
		Value:  s.Value,
		Mended: s.Mended,
		Mends:  each(s.Mends, number),
		Breaks: each(s.Breaks, number),
	}
}

func newConstraint(n model.Notation, c audit.Constraint) Constraint {
	product := notation.FormatExpr(n, c.Product)
	return Constraint{
		Constraint: product + " = 1",
		Ratio:      finiteOrNil(c.Ratio()),
		Affinity:   finiteOrNil(c.Affinity),
		Holds:      c.Holds,
		Free:       c.Free,
		Energy:     c.Energy,
		Steps:      each(c.Steps, func(s audit.Step) CycleStep { return newStep(n, s) }),
		product:    product,
		numeric:    !hasName(c.Product),
		steps:      c.Steps,
	}
}

func hasName(e *model.Expr) bool { return e.Op == model.Ref || slices.ContainsFunc(e.Args, hasName) }

func finiteOrNil(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}

func newStep(n model.Notation, s audit.Step) CycleStep {
	side := func(species []model.Pattern) string {
		return cmp.Or(strings.Join(each(species, func(p model.Pattern) string { return speciesText(n, p) }), " + "), "0")
	}
	step := CycleStep{
		AuditedRule: newRule(s.Rule),
		Direction:   "forward",
		Reaction:    side(s.Reactants) + " -> " + side(s.Products),
		Times:       s.Times,
		Others:      each(s.Others, newRule),
	}
	if s.Reverse {
		step.Direction = "reverse"
	}
	return step
}

// speciesText spells a species, with the compartment of each agent that is not in the complex's.
func speciesText(n model.Notation, p model.Pattern) string {
	if p.Compartments == nil {
		return notation.FormatPattern(n, p.Graph)
	}
	p.Compartments = slices.Clone(p.Compartments)
	for a, compartment := range p.Compartments {
		if compartment == p.Complexes[0].Compartment {
			p.Compartments[a] = ""
		}
	}
	return bngl.FormatLocatedPattern(p)
}
