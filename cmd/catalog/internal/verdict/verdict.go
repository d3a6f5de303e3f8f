package verdict

import (
	"fmt"
	"math"
	"strconv"

	"github.com/catalog/catalog/refine/verify"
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

// Transition is the part of a counterexample that one about a distribution lacks.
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

// speller writes graphs and rules.
type speller struct {
	notation model.Notation
	placed   bool // the plain rules come from a file that the user has
}

// New returns the verdict on a report. Own is true if the rules were the user's,
// whose lines can then be cited.
func New(n model.Notation, r *verify.Report, options verify.Options, own bool) *Verdict {
	ours, theirs := speller{n, true}, speller{n, own}
	v := &Verdict{
		OK: r.OK(), Seed: options.Seed, Reachable: options.Reachable,
		Mixtures: r.Mixtures, Transitions: r.Transitions, Undefined: r.Undefined, Directions: r.Rules,
		Unfired: each(r.Unfired, theirs.rule), Perturbed: append([]string{}, r.Perturbed...),
		Counterexamples: each(r.Counterexamples, theirs.counterexample),
		Differing: each(r.Differing, func(d verify.Difference) difference {
			return difference{d.Name, number(d.Model), number(d.Rules)}
		}),
		Systems: each(r.Systems, func(s verify.System) system {
			return system{ours.mixture(s.Start), s.Start.Len(), s.States, s.Transitions, s.Cut, s.Open, number(s.Deviation)}
		}),
		Kinetic: each(r.Kinetic, func(k verify.KineticRule) kinetic {
			return kinetic{ours.rule(k.Direction), k.Fired, k.Mixture != nil, number(k.EnergyChange), ours.mixture(k.Mixture)}
		}),
	}
	for _, c := range []check{
		{Name: verify.Exhaustive, claim: "a rule makes each transition of a generator"},
		{Name: verify.Exclusive, claim: "no two rules make the same one"},
		{Name: verify.Generated, claim: "no rule makes any other"},
		{Name: verify.Kinetics, claim: "each has the rate that its generator's law gives"},
		{Name: verify.Balance, claim: "each is in detailed balance with its reverse"},
		{Name: verify.Boltzmann, claim: "small systems settle in Boltzmann's distribution"},
	} {
		if holds := r.Holds(c.Name); r.Transitions > 0 && (c.Name != verify.Boltzmann || len(r.Systems) > 0) {
			c.Holds = &holds
		}
		v.Checks = append(v.Checks, c)
	}
	return v
}

// each never returns nil, so that JSON has a list.
func each[From, To any](list []From, convert func(From) To) []To {
	result := make([]To, len(list))
	for i, item := range list {
		result[i] = convert(item)
	}
	return result
}

func (s speller) rule(d verify.Direction) rule {
	way := &model.Rule{Left: d.Rule.Left, Right: d.Rule.Right}
	if d.Reverse {
		way = way.Reversed()
	}
	r := rule{Name: d.Rule.Name, Reverse: d.Reverse, Rule: notation.FormatRule(s.notation, way)}
	if pos := d.Rule.Pos; s.placed && pos.Source != nil {
		r.At = fmt.Sprintf("%s:%d", pos.Source.Name, pos.Line)
	}
	return r
}

func (s speller) firing(f verify.Firing) firing {
	return firing{s.rule(f.Direction), number(f.LogRate)}
}

func (s speller) mixture(g *sitegraph.Graph) string {
	if g == nil {
		return ""
	}
	return Pattern(s.notation, g)
}

func (s speller) counterexample(c *verify.Counterexample) counterexample {
	result := counterexample{
		Breaks: c.Breaks, Mixture: s.mixture(c.Mixture), LogFound: number(c.Found), LogDemanded: number(c.Demanded),
		Settings: each(c.Settings, func(s verify.Setting) setting { return setting{s.Name, number(s.Value)} }),
	}
	if c.Result != nil {
		result.Transition = &Transition{
			Result: s.mixture(c.Result), EnergyChange: number(c.EnergyChange),
			Generators: each(c.Generators, speller{s.notation, true}.firing), Rules: each(c.Rules, s.firing),
			LogRatio: number(c.Ratio), LogBalancedRatio: number(c.BalancedRatio),
		}
	}
	return result
}
