package view

import (
	"fmt"
	"strconv"

	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Verdict is a [verify.Report] with its graphs and rules spelt in the model's notation.
type Verdict struct {
	OK              bool                `json:"ok"`
	Checks          []verifiedCheck     `json:"checks"`
	Counterexamples []counterexample    `json:"counterexamples"`
	Seed            uint64              `json:"seed"`
	Reachable       bool                `json:"reachable"`
	AsGiven         bool                `json:"asGiven"`
	Mixtures        int                 `json:"mixtures"`
	Transitions     int                 `json:"transitions"`
	Undefined       int                 `json:"undefined"`
	Directions      int                 `json:"directions"`
	Unfired         []citedRule         `json:"unfired"`
	Perturbed       []string            `json:"perturbed"`
	Differing       []differingConstant `json:"differing"`
	Systems         []solvedSystem      `json:"systems"`
	Kinetic         []kineticRule       `json:"kinetic"`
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
	LogRate jsonFloat `json:"logRate"`
}

type changedConstant struct {
	Name  string    `json:"name"`
	Value jsonFloat `json:"value"`
}

type differingConstant struct {
	Name  string    `json:"name"`
	Model jsonFloat `json:"model"`
	Rules jsonFloat `json:"rules"`
}

type counterexample struct {
	Breaks      []verify.Check    `json:"breaks"`
	Mixture     string            `json:"mixture"`
	Settings    []changedConstant `json:"settings"`
	LogFound    jsonFloat         `json:"logFound"`
	LogDemanded jsonFloat         `json:"logDemanded"`
	*faultyTransition
}

// faultyTransition describes the transition that a counterexample is about. It is nil in a
// counterexample about a stationary distribution.
type faultyTransition struct {
	Result           string    `json:"result"`
	EnergyChange     jsonFloat `json:"energyChange"`
	Generators       []firing  `json:"generators"`
	Rules            []firing  `json:"rules"`
	LogRatio         jsonFloat `json:"logRatio"`
	LogBalancedRatio jsonFloat `json:"logBalancedRatio"`
}

type solvedSystem struct {
	Start       string    `json:"start"`
	Agents      int       `json:"agents"`
	States      int       `json:"states"`
	Transitions int       `json:"transitions"`
	Cut         bool      `json:"cut"`
	Open        bool      `json:"open"`
	Deviation   jsonFloat `json:"deviation"`
}

type kineticRule struct {
	citedRule
	Fired         bool      `json:"fired"`
	ChangesEnergy bool      `json:"changesEnergy"`
	EnergyChange  jsonFloat `json:"energyChange"`
	Mixture       string    `json:"mixture,omitempty"`
}

// jsonFloat is null in JSON unless it is finite.
type jsonFloat float64

func (n jsonFloat) MarshalJSON() ([]byte, error) {
	if !Finite(float64(n)) {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, float64(n), 'g', -1, 64), nil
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
// file of the user's, and the verdict cites their lines.
func NewVerdict(n model.Notation, r *verify.Report, options verify.Options, rulesFromFile bool) *Verdict {
	f := verdictFormatter{notation: n, rulesFromFile: rulesFromFile}
	return &Verdict{
		OK:              r.OK() && r.Checked(),
		Checks:          checks(r),
		Counterexamples: mapList(r.Counterexamples, f.counterexample),
		Seed:            options.Seed,
		Reachable:       options.Reachable,
		AsGiven:         options.AsGiven,
		Mixtures:        r.Mixtures,
		Transitions:     r.Transitions,
		Undefined:       r.Undefined,
		Directions:      r.Rules,
		Unfired:         mapList(r.Unfired, f.plainRule),
		Perturbed:       append([]string{}, r.Perturbed...),
		Differing:       mapList(r.Differing, newDifferingConstant),
		Systems:         mapList(r.Systems, f.system),
		Kinetic:         mapList(r.Kinetic, f.kinetic),
	}
}

func checks(r *verify.Report) []verifiedCheck {
	return mapList(claims, func(c verifiedCheck) verifiedCheck {
		if r.Transitions > 0 && (c.Name != verify.Boltzmann || len(r.Systems) > 0) {
			c.Holds = new(r.Holds(c.Name))
		}
		return c
	})
}

func newDifferingConstant(d verify.Difference) differingConstant {
	return differingConstant{Name: d.Name, Model: jsonFloat(d.Model), Rules: jsonFloat(d.Rules)}
}

func newChangedConstant(s verify.Setting) changedConstant {
	return changedConstant{Name: s.Name, Value: jsonFloat(s.Value)}
}

// verdictFormatter writes the graphs and rules of a report in one notation.
type verdictFormatter struct {
	notation      model.Notation
	rulesFromFile bool
}

// rule returns one direction of a rule, with its file and line.
func (f verdictFormatter) rule(d verify.Direction) citedRule {
	directed := &model.Rule{Left: d.Rule.Left, Right: d.Rule.Right}
	if d.Reverse {
		directed = directed.Reversed()
	}
	r := citedRule{Name: d.Rule.Name, Reverse: d.Reverse, Rule: notation.FormatRule(f.notation, directed)}
	if pos := d.Rule.Pos; pos.Source != nil {
		r.At = fmt.Sprintf("%s:%d", pos.Source.Name, pos.Line)
	}
	return r
}

// plainRule is rule for one of the rules under test. It cites no line of a text that the
// user has never seen.
func (f verdictFormatter) plainRule(d verify.Direction) citedRule {
	r := f.rule(d)
	if !f.rulesFromFile {
		r.At = ""
	}
	return r
}

func newFirings(list []verify.Firing, cite func(verify.Direction) citedRule) []firing {
	return mapList(list, func(f verify.Firing) firing {
		return firing{citedRule: cite(f.Direction), LogRate: jsonFloat(f.LogRate)}
	})
}

func (f verdictFormatter) mixture(g *sitegraph.Graph, located *model.Pattern) string {
	if located != nil {
		return bngl.FormatLocatedPattern(*located)
	}
	if g == nil {
		return ""
	}
	return PatternText(f.notation, g)
}

func (f verdictFormatter) system(s verify.System) solvedSystem {
	return solvedSystem{
		Start:       f.mixture(s.Start, s.Located),
		Agents:      s.Start.Len(),
		States:      s.States,
		Transitions: s.Transitions,
		Cut:         s.Cut,
		Open:        s.Open,
		Deviation:   jsonFloat(s.Deviation),
	}
}

func (f verdictFormatter) kinetic(k verify.KineticRule) kineticRule {
	return kineticRule{
		citedRule:     f.rule(k.Direction),
		Fired:         k.Fired,
		ChangesEnergy: k.Mixture != nil,
		EnergyChange:  jsonFloat(k.EnergyChange),
		Mixture:       f.mixture(k.Mixture, k.Located),
	}
}

func (f verdictFormatter) counterexample(c *verify.Counterexample) counterexample {
	result := counterexample{
		Breaks:      c.Breaks,
		Mixture:     f.mixture(c.Mixture, c.Located),
		Settings:    mapList(c.Settings, newChangedConstant),
		LogFound:    jsonFloat(c.Found),
		LogDemanded: jsonFloat(c.Demanded),
	}
	if c.Result != nil {
		result.faultyTransition = &faultyTransition{
			Result:           f.mixture(c.Result, c.LocatedResult),
			EnergyChange:     jsonFloat(c.EnergyChange),
			Generators:       newFirings(c.Generators, f.rule),
			Rules:            newFirings(c.Rules, f.plainRule),
			LogRatio:         jsonFloat(c.Ratio),
			LogBalancedRatio: jsonFloat(c.BalancedRatio),
		}
	}
	return result
}
