package view

import (
	"fmt"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// Verdict is a [verify.Report] with its mixtures and rules spelt in the model's notation.
type Verdict struct {
	OK              bool             `json:"ok"`
	Checks          []verifiedCheck  `json:"checks"`
	Counterexamples []counterexample `json:"counterexamples"`
	Seed            uint64           `json:"seed"`
	Reachable       bool             `json:"reachable"`
	AsGiven         bool             `json:"asGiven"`
	*verify.Report
	Unfired []citedRule    `json:"unfired"`
	Systems []solvedSystem `json:"systems"`
	Kinetic []kineticRule  `json:"kinetic"`
}

type verifiedCheck struct {
	Name verify.Check `json:"name"`
	// Holds is nil if nothing was there to check.
	Holds *bool `json:"holds"`
	claim string
}

type citedRule struct {
	Name    string `json:"name"`
	Reverse bool   `json:"reverse"`
	At      string `json:"at,omitempty"` // file and line
	Rule    string `json:"rule"`
}

type firing struct {
	citedRule
	LogRate verify.Float `json:"logRate"`
}

type counterexample struct {
	*verify.Counterexample
	Mixture string `json:"mixture"`
	// These are nil if it has no transition.
	Result     *string  `json:"result,omitzero"`
	Generators []firing `json:"generators,omitzero"`
	Rules      []firing `json:"rules,omitzero"`
}

type solvedSystem struct {
	Start  string `json:"start"`
	Agents int    `json:"agents"`
	verify.System
}

type kineticRule struct {
	citedRule
	Fired         bool         `json:"fired"`
	ChangesEnergy bool         `json:"changesEnergy"`
	EnergyChange  verify.Float `json:"energyChange"`
	Mixture       string       `json:"mixture,omitempty"`
}

// claims says what each check shows if it holds, in the order of printing.
var claims = []verifiedCheck{
	{Name: verify.Exhaustive, claim: "a rule makes each transition of a generator"},
	{Name: verify.Exclusive, claim: "no two rules make the same one"},
	{Name: verify.Generated, claim: "no rule makes any other"},
	{Name: verify.Kinetics, claim: "each has the rate that its generator's law gives"},
	{Name: verify.Balance, claim: "each is in detailed balance with its reverse"},
	{Name: verify.Boltzmann, claim: "small systems settle in Boltzmann's distribution"},
}

// NewVerdict returns the verdict on a report. If rulesFromFile is true, the plain rules came from a
// file of the user's, and the verdict cites their lines. It cites none of a text that the user has never seen.
func NewVerdict(n model.Notation, r *verify.Report, options verify.Options, rulesFromFile bool) *Verdict {
	return &Verdict{
		OK:     r.OK() && r.Checked(),
		Checks: checks(r),
		Counterexamples: lists.Map(r.Counterexamples, func(c *verify.Counterexample) counterexample {
			return newCounterexample(n, c, rulesFromFile)
		}),
		Seed:      options.Seed,
		Reachable: options.Reachable,
		AsGiven:   options.AsGiven,
		Report:    r,
		Unfired:   lists.Map(r.Unfired, func(d verify.Direction) citedRule { return cite(n, d, rulesFromFile) }),
		Systems: lists.Map(r.Systems, func(s verify.System) solvedSystem {
			return solvedSystem{Start: mixtureText(n, s.Start), Agents: s.Start.Len(), System: s}
		}),
		Kinetic: lists.Map(r.Kinetic, func(k verify.KineticRule) kineticRule { return newKineticRule(n, k) }),
	}
}

func checks(r *verify.Report) []verifiedCheck {
	return lists.Map(claims, func(c verifiedCheck) verifiedCheck {
		if r.Checked() && (c.Name != verify.Boltzmann || len(r.Systems) > 0) {
			c.Holds = new(r.Holds(c.Name))
		}
		return c
	})
}

// cite returns one direction of a rule, with its file and line if those are wanted.
func cite(n model.Notation, d verify.Direction, withLine bool) citedRule {
	directed := &model.Rule{Left: d.Rule.Left, Right: d.Rule.Right}
	if d.Reverse {
		directed = directed.Reversed()
	}
	r := citedRule{Name: d.Rule.Name, Reverse: d.Reverse, Rule: notation.FormatRule(n, directed)}
	if pos := d.Rule.Pos; withLine && pos.Source != nil {
		r.At = fmt.Sprintf("%s:%d", pos.Source.Name, pos.Line)
	}
	return r
}

func mixtureText(n model.Notation, x *model.Pattern) string {
	switch {
	case x == nil:
		return ""
	case x.Compartments != nil:
		return bngl.FormatLocatedPattern(*x)
	}
	return PatternText(n, x.Graph)
}

func newKineticRule(n model.Notation, k verify.KineticRule) kineticRule {
	return kineticRule{
		citedRule:     cite(n, k.Direction, true),
		Fired:         k.Fired,
		ChangesEnergy: k.Mixture != nil,
		EnergyChange:  k.EnergyChange,
		Mixture:       mixtureText(n, k.Mixture),
	}
}

func newCounterexample(n model.Notation, c *verify.Counterexample, rulesFromFile bool) counterexample {
	firings := func(list []verify.Firing, withLines bool) []firing {
		return lists.Map(list, func(f verify.Firing) firing { return firing{cite(n, f.Direction, withLines), f.LogRate} })
	}
	spelt := counterexample{Counterexample: c, Mixture: mixtureText(n, c.Mixture)}
	if c.Transition != nil {
		spelt.Result = new(mixtureText(n, c.Result))
		spelt.Generators = firings(c.Generators, true)
		spelt.Rules = firings(c.Rules, rulesFromFile)
	}
	return spelt
}
