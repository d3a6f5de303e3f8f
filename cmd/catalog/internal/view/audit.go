package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/refine/audit"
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

// CycleStep is one reaction of a cycle.
type CycleStep struct {
	RuleRef
	Direction string    `json:"direction"`
	Reaction  string    `json:"reaction"`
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
}

// NewFindings words a report.
func NewFindings(r *audit.Report) *Findings {
	n := r.Model.Notation
	isPassive := func(out audit.LeftOut) bool { return out.Reason != audit.Driven }
	f := &Findings{
		Verdict:     r.Verdict,
		Basis:       r.Basis,
		allDriven:   len(r.LeftOut) == len(r.Model.Rules) && !slices.ContainsFunc(r.LeftOut, isPassive),
		Species:     r.Species,
		Pairs:       r.Pairs,
		Cycles:      r.Cycles,
		Bounds:      mapList(r.Bounds, boundText),
		Constraints: mapList(r.Constraints, func(c audit.Constraint) Constraint { return newConstraint(n, c) }),
		Suspects:    append([]Suspect{}, r.Suspects...),
		Drives:      mapList(r.Drives, func(c audit.Constraint) Constraint { return newConstraint(n, c) }),
		LeftOut: mapList(r.LeftOut, func(out audit.LeftOut) LeftOut {
			return LeftOut{RuleRef: newRuleRef(out.Rule), Reason: out.Reason, Reactions: out.Reactions}
		}),
		Fixed: speciesTexts(n, r.Fixed),
		Doubts: mapList(r.Doubts, func(d *model.Diagnostic) Doubt {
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
		if !c.Holds && !c.Free {
			count++
		}
	}
	return count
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
		Steps:      mapList(c.Steps, func(s audit.Step) CycleStep { return newCycleStep(n, s) }),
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
		Times:     s.Times,
		Others:    mapList(s.Others, newRuleRef),
	}
}

func speciesTexts(n model.Notation, species []model.Pattern) []string {
	return mapList(species, func(p model.Pattern) string { return speciesText(n, p) })
}
