package view

import (
	"fmt"
	"math"
	"strconv"

	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Verdict is a report with its graphs and rules spelt in the model's notation.
type Verdict struct {
	OK              bool             `json:"ok"`
	Checks          []check          `json:"checks"`
	Counterexamples []counterexample `json:"counterexamples"`
	Seed            uint64           `json:"seed"`
	Reachable       bool             `json:"reachable"`
	AsGiven         bool             `json:"asGiven"`
	Mixtures        int              `json:"mixtures"`
	Transitions     int              `json:"transitions"`
	Undefined       int              `json:"undefined"`
	Directions      int              `json:"directions"`
	Unfired         []rule           `json:"unfired"`
	Perturbed       []string         `json:"perturbed"`
	Differing       []difference     `json:"differing"`
	Systems         []system         `json:"systems"`
	Kinetic         []kinetic        `json:"kinetic"`
}

type check struct {
	Name verify.Check `json:"name"`
	// Holds is nil if nothing was there to check.
	Holds *bool `json:"holds"`
	claim string
}

type rule struct {
	Name    string `json:"name"`
	Reverse bool   `json:"reverse"`
	At      string `json:"at,omitempty"` // file and line
	Rule    string `json:"rule"`
}

type firing struct {
	rule
	LogRate number `json:"logRate"`
}

type setting struct {
	Name  string `json:"name"`
	Value number `json:"value"`
}

type difference struct {
	Name  string `json:"name"`
	Model number `json:"model"`
	Rules number `json:"rules"`
}

type counterexample struct {
	Breaks      []verify.Check `json:"breaks"`
	Mixture     string         `json:"mixture"`
	Settings    []setting      `json:"settings"`
	LogFound    number         `json:"logFound"`
	LogDemanded number         `json:"logDemanded"`
	*Transition
}

// Transition describes the transition that a counterexample is about. It is nil in a
// counterexample about a stationary distribution.
type Transition struct {
	Result           string   `json:"result"`
	EnergyChange     number   `json:"energyChange"`
	Generators       []firing `json:"generators"`
	Rules            []firing `json:"rules"`
	LogRatio         number   `json:"logRatio"`
	LogBalancedRatio number   `json:"logBalancedRatio"`
}

type system struct {
	Start       string `json:"start"`
	Agents      int    `json:"agents"`
	States      int    `json:"states"`
	Transitions int    `json:"transitions"`
	Cut         bool   `json:"cut"`
	Open        bool   `json:"open"`
	Deviation   number `json:"deviation"`
}

type kinetic struct {
	rule
	Fired         bool   `json:"fired"`
	ChangesEnergy bool   `json:"changesEnergy"`
	EnergyChange  number `json:"energyChange"`
	Mixture       string `json:"mixture,omitempty"`
}

// number is null in JSON unless it is finite.
type number float64

func (n number) finite() bool { return !math.IsNaN(float64(n)) && !math.IsInf(float64(n), 0) }

func (n number) MarshalJSON() ([]byte, error) {
	if !n.finite() {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, float64(n), 'g', -1, 64), nil
}

// claims says what each check shows if it holds, in the order of printing.
var claims = []check{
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
	f := formatter{notation: n, rulesFromFile: rulesFromFile}
	return &Verdict{
		OK:              r.OK() && r.Checked(),
		Checks:          checks(r),
		Counterexamples: convertAll(r.Counterexamples, f.counterexample),
		Seed:            options.Seed,
		Reachable:       options.Reachable,
		AsGiven:         options.AsGiven,
		Mixtures:        r.Mixtures,
		Transitions:     r.Transitions,
		Undefined:       r.Undefined,
		Directions:      r.Rules,
		Unfired:         convertAll(r.Unfired, f.plainRule),
		Perturbed:       append([]string{}, r.Perturbed...),
		Differing:       convertAll(r.Differing, newDifference),
		Systems:         convertAll(r.Systems, f.system),
		Kinetic:         convertAll(r.Kinetic, f.kinetic),
	}
}

func checks(r *verify.Report) []check {
	var list []check
	for _, c := range claims {
		tried := r.Transitions > 0
		if c.Name == verify.Boltzmann && len(r.Systems) == 0 {
			tried = false
		}
		if tried {
			c.Holds = new(r.Holds(c.Name))
		}
		list = append(list, c)
	}
	return list
}

// convertAll converts each item of a list. The result is never nil, so JSON has [] and not null.
func convertAll[From, To any](list []From, convert func(From) To) []To {
	result := make([]To, len(list))
	for i, item := range list {
		result[i] = convert(item)
	}
	return result
}

func newDifference(d verify.Difference) difference {
	return difference{Name: d.Name, Model: number(d.Model), Rules: number(d.Rules)}
}

func newSetting(s verify.Setting) setting { return setting{Name: s.Name, Value: number(s.Value)} }

// formatter writes the graphs and rules of a report in one notation.
type formatter struct {
	notation      model.Notation
	rulesFromFile bool
}

// rule returns one direction of a rule, with its file and line.
func (f formatter) rule(d verify.Direction) rule {
	directed := &model.Rule{Left: d.Rule.Left, Right: d.Rule.Right}
	if d.Reverse {
		directed = directed.Reversed()
	}
	r := rule{Name: d.Rule.Name, Reverse: d.Reverse, Rule: notation.FormatRule(f.notation, directed)}
	if pos := d.Rule.Pos; pos.Source != nil {
		r.At = fmt.Sprintf("%s:%d", pos.Source.Name, pos.Line)
	}
	return r
}

// plainRule is rule for one of the rules under test. It cites no line of a text that the
// user has never seen.
func (f formatter) plainRule(d verify.Direction) rule {
	r := f.rule(d)
	if !f.rulesFromFile {
		r.At = ""
	}
	return r
}

func (f formatter) generatorFiring(fired verify.Firing) firing {
	return firing{rule: f.rule(fired.Direction), LogRate: number(fired.LogRate)}
}

func (f formatter) ruleFiring(fired verify.Firing) firing {
	return firing{rule: f.plainRule(fired.Direction), LogRate: number(fired.LogRate)}
}

func (f formatter) mixture(g *sitegraph.Graph, located *model.Pattern) string {
	if located != nil {
		return bngl.FormatLocatedPattern(*located)
	}
	if g == nil {
		return ""
	}
	return PatternText(f.notation, g)
}

func (f formatter) system(s verify.System) system {
	return system{
		Start:       f.mixture(s.Start, s.Located),
		Agents:      s.Start.Len(),
		States:      s.States,
		Transitions: s.Transitions,
		Cut:         s.Cut,
		Open:        s.Open,
		Deviation:   number(s.Deviation),
	}
}

func (f formatter) kinetic(k verify.KineticRule) kinetic {
	return kinetic{
		rule:          f.rule(k.Direction),
		Fired:         k.Fired,
		ChangesEnergy: k.Mixture != nil,
		EnergyChange:  number(k.EnergyChange),
		Mixture:       f.mixture(k.Mixture, k.Located),
	}
}

func (f formatter) counterexample(c *verify.Counterexample) counterexample {
	result := counterexample{
		Breaks:      c.Breaks,
		Mixture:     f.mixture(c.Mixture, c.Located),
		Settings:    convertAll(c.Settings, newSetting),
		LogFound:    number(c.Found),
		LogDemanded: number(c.Demanded),
	}
	if c.Result != nil {
		result.Transition = &Transition{
			Result:           f.mixture(c.Result, c.LocatedResult),
			EnergyChange:     number(c.EnergyChange),
			Generators:       convertAll(c.Generators, f.generatorFiring),
			Rules:            convertAll(c.Rules, f.ruleFiring),
			LogRatio:         number(c.Ratio),
			LogBalancedRatio: number(c.BalancedRatio),
		}
	}
	return result
}
