package nfsim

// This file refuses the constructs that NFsim lacks or misreads in any mixture.

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

func (p *preparation) checkConstructs() {
	for _, other := range p.model.Directives {
		if other.Compartment != nil {
			p.refuse(other.Pos, "cannot run a model with compartments", useNetwork)
			return
		}
		if other.Kind == model.PopulationTypeKind || other.Kind == model.PopulationMapKind {
			p.refuse(other.Pos, "is not run on populations", "Remove the population blocks.")
			return
		}
	}
	for _, v := range p.model.Variables {
		switch {
		case slices.Contains(v.TextOnly, "CountUnique option"):
			p.refuseSilent(v.Pos, "ignores the option CountUnique")
		case v.Body != nil:
			p.checkExpr(v.Pos, v.Body)
		case v.Observable == nil:
			p.checkExpr(v.Pos, v.Value)
		}
	}
	p.checkFlatSizes()
	for _, rule := range p.model.Rules {
		p.checkRule(rule)
	}
}

// checkedConstructs are the entries of a rule's TextOnly that this package has its own checks for.
var checkedConstructs = []string{"local function", "MM rate law", "FunctionProduct rate law", "MatchOnce attribute"}

func (p *preparation) checkRule(rule *model.Rule) {
	for _, modifier := range rule.Modifiers {
		if strings.HasPrefix(modifier, "include_") || strings.HasPrefix(modifier, "exclude_") {
			name, _, _ := strings.Cut(modifier, "(")
			p.refuseSilent(rule.Pos, "ignores "+name)
		}
	}
	if rule.Priority() != 0 {
		p.refuseSilent(rule.Pos, "ignores a priority")
	}
	p.checkReactants(rule.Pos, rule.Left)
	if rule.Reverse != nil || rule.Arrhenius != nil {
		p.checkReactants(rule.Pos, rule.Right)
	}
	for _, rate := range []*model.Expr{rule.Rate, rule.Reverse} {
		if rate != nil {
			p.checkExpr(rule.Pos, rate)
		}
		// Such a rule keeps its text, where any other formula is respelt for NFsim.
		if rate != nil && len(rule.TextOnly) > 0 && p.isMisread(rate) {
			p.refuse(rule.Pos, "misreads if() of a bare number, a logical operator, -x^y and x^y^z in the rate of this rule",
				"Move that formula into a function or a parameter, or use --method ode or ssa.")
		}
	}
	for _, construct := range rule.TextOnly {
		if !slices.Contains(checkedConstructs, construct) {
			p.refuse(rule.Pos, "is not known to agree with BioNetGen on this construct: "+construct, useNetwork)
		}
	}
}

func (p *preparation) checkReactants(pos model.Pos, side model.Pattern) {
	if len(side.Components()) > len(side.Complexes) {
		p.refuseSilent(pos, "cannot run a reactant whose molecules share a complex with no bond written")
	}
	if slices.ContainsFunc(side.Complexes, func(c model.Complex) bool { return c.Quantifier != nil }) {
		p.refuseSilent(pos, "ignores a number of matches, such as >2, on a reactant")
	}
	p.checkNames(pos, side)
}

// checkNames refuses a pattern that looks for a molecule which NFsim never makes.
func (p *preparation) checkNames(pos model.Pos, pattern model.Pattern) {
	for a := range pattern.Len() {
		name := pattern.Contact().AgentName(pattern.Type(a))
		if !pattern.Absent(a) && (strings.EqualFold(name, "null") || strings.EqualFold(name, "trash")) {
			p.refuse(pos, "takes a molecule called "+name+" for nothing", "Rename it, or use --method ode or ssa.")
		}
	}
}

// checkExpr refuses the functions and rate laws that NFsim lacks.
func (p *preparation) checkExpr(pos model.Pos, e *model.Expr) {
	if e.Op == model.Time {
		p.refuse(pos, "has no time()", useNetwork)
	}
	if e.Op == model.Call && e.Name == "mratio" && p.varying(e) {
		p.refuse(pos, "has no mratio", useNetwork)
	}
	args := e.Args
	if e.Op == model.Opaque {
		call := p.model.OpaqueCalls[e.Name]
		switch {
		case call == nil:
			p.refuse(pos, "cannot evaluate "+e.Name, useNetwork)
		case call.Function == "Hill":
			p.refuseSilent(pos, "never fires a rule with the rate law Hill")
		case call.Function == "MM" || call.Function == "FunctionProduct" || p.variables[call.Function] != nil:
			args = call.Args
		default:
			p.refuse(pos, "has no "+call.Function, useNetwork)
		}
	}
	for _, arg := range args {
		p.checkExpr(pos, arg)
	}
}

// isMisread reports whether NFsim may read the text of e otherwise than BioNetGen does.
func (p *preparation) isMisread(e *model.Expr) bool {
	args := e.Args
	switch e.Op {
	case model.And, model.Or, model.Not:
		return true
	case model.If: // a bare number has been read as a comparison with 0.5
		if test := args[0]; test.Op == model.Greater && test.Args[1].Is(0.5) {
			return true
		}
	case model.Pow:
		if base := args[0]; base.Op == model.Neg || base.Op == model.Pow || base.Op == model.Number && base.Value < 0 {
			return true
		}
	case model.Opaque:
		if call := p.model.OpaqueCalls[e.Name]; call != nil {
			args = call.Args
		}
	}
	return slices.ContainsFunc(args, p.isMisread)
}
