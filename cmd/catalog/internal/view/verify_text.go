package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/verify"
)

// The most that the text shows of long lists. JSON has it all.
const (
	maxCounterexamples = 6
	maxVerdictItems    = 8
)

// maxExponent is the largest logarithm whose number is printed in digits. A float64
// overflows a little above exp(709).
const maxExponent = 600

// failures says what it means that each check fails.
var failures = map[verify.Check]string{
	verify.Exhaustive: "a rule is missing",
	verify.Exclusive:  "rules overlap",
	verify.Generated:  "a rule makes a transition that no generator makes",
	verify.Kinetics:   "a rate is not the one that the generator gives",
	verify.Balance:    "a transition is out of balance",
	verify.Boltzmann:  "a state of a small system has the wrong stationary probability",
}

// field adds a line of the two columns in which the verdict is laid out.
func (l *Lines) field(name, format string, args ...any) {
	l.Add("  %-10s %s", name, strings.TrimRight(fmt.Sprintf(format, args...), " "))
}

// String returns the verdict for a terminal.
func (v *Verdict) String() string {
	var l Lines
	var failed []string
	for _, c := range v.Checks {
		var result string
		switch {
		case c.Holds == nil:
			result = "untried"
		case *c.Holds:
			result = "holds"
		default:
			result = "FAILS"
			failed = append(failed, string(c.Name))
		}
		l.Add("%-10s  %-7s  %s", c.Name, result, c.claim)
	}
	shown, more := Cut(v.Counterexamples, maxCounterexamples)
	for _, c := range shown {
		l.counterexample(c)
	}
	if more > 0 {
		l.heading("--json lists %d more.", more)
	}
	l.coverage(v)
	l.kinetic(v.Kinetic)
	failsAsGiven := slices.ContainsFunc(v.Counterexamples, func(c counterexample) bool { return len(c.Settings) == 0 })
	switch {
	case failed != nil && !failsAsGiven:
		l.heading("Failed: %s, but only with other values of the constants. "+
			"If the rules are meant for the given values alone, add --as-given.", strings.Join(failed, ", "))
	case slices.Equal(failed, []string{string(verify.Kinetics)}):
		l.heading("Failed: kinetics. The rules keep detailed balance and reach the right equilibrium, " +
			"at other speeds than the generators give.")
	case failed != nil:
		l.heading("Failed: %s.", strings.Join(failed, ", "))
	case !v.Checked():
		l.heading("Failed: nothing was checked, as no generator made a transition with a finite change in energy.")
	default:
		l.heading("No check failed.")
	}
	return l.String()
}

// expText returns the text of the number whose logarithm is n.
func expText(n verify.Float) string {
	switch {
	case math.IsNaN(float64(n)):
		return "negative or undefined"
	case Finite(float64(n)) && math.Abs(float64(n)) > maxExponent:
		return fmt.Sprintf("exp(%.10g)", n)
	}
	return fmt.Sprintf("%.7g", math.Exp(float64(n)))
}

func (r citedRule) label() string {
	var parts []string
	if r.Name != "" {
		parts = append(parts, "'"+r.Name+"'")
	}
	if r.At != "" {
		parts = append(parts, r.At)
	}
	if r.Reverse {
		parts = append(parts, "in reverse")
	}
	return cmp.Or(strings.Join(parts, ", "), "unnamed")
}

func orNothing(mixture string) string { return cmp.Or(mixture, "(no agents)") }

func (l *Lines) counterexample(c counterexample) {
	l.heading("Counterexample: %s.", failures[c.Breaks[0]])
	l.field("mixture", "%s", orNothing(c.Mixture))
	if len(c.Settings) > 0 {
		values := lists.Map(c.Settings, func(s verify.Setting) string { return fmt.Sprintf("%s = %.7g", s.Name, s.Value) })
		l.field("only with", "%s", listed(values, maxVerdictItems))
	}
	if c.Transition == nil {
		l.field("found", "%s", expText(c.Found))
		l.field("Boltzmann", "%s", expText(c.Demanded))
		return
	}
	l.field("becomes", "%s", orNothing(*c.Result))
	l.field("ΔE", "%.7g", c.EnergyChange)
	l.firings("generator", c.Generators)
	l.firings("rule", c.Rules)
	if len(c.Rules) > 0 && len(c.Generators) > 0 {
		l.field("total", "%s, which is %s times the %s demanded", expText(c.Found), expText(c.Found-c.Demanded),
			expText(c.Demanded))
	}
	switch {
	case math.IsInf(float64(c.Ratio), 1):
		l.field("balance", "broken: no rule leads back")
	case math.IsInf(float64(c.Ratio), -1):
		l.field("balance", "broken: only the reverse has a rule")
	case slices.Contains(c.Breaks, verify.Balance):
		l.field("balance", "broken: the rate over its reverse is %s, and must be %s",
			expText(c.Ratio), expText(c.BalancedRatio))
	default:
		l.field("balance", "kept: the reverse is wrong in the same way")
	}
}

// firings shows each rule once, with how often it makes the transition.
func (l *Lines) firings(what string, list []firing) {
	if len(list) == 0 {
		l.field(what, "none")
	}
	ways := map[citedRule]int{}
	var distinct []firing
	for _, f := range list {
		if ways[f.citedRule] == 0 {
			distinct = append(distinct, f)
		}
		ways[f.citedRule]++
	}
	for _, f := range distinct {
		times := ""
		if ways[f.citedRule] > 1 {
			times = fmt.Sprintf(", in each of %d ways", ways[f.citedRule])
		}
		l.field(what, "%s, at %s%s", f.label(), expText(f.LogRate), times)
		l.field("", "%s", f.Rule)
	}
}

func (l *Lines) coverage(v *Verdict) {
	l.heading("Covered, with seed %d:", v.Seed)
	origin := ""
	if v.Reachable {
		origin = ", all reached from the initial species"
	}
	l.field("mixtures", "%d, with %d transitions%s", v.Mixtures, v.Transitions, origin)
	if v.Undefined > 0 {
		l.field("left out", "%d transitions whose change in energy is not a finite number", v.Undefined)
	}
	l.field("rules", "%d of %d directions fired", v.Rules-len(v.Unfired), v.Rules)
	for _, r := range v.Unfired[:min(len(v.Unfired), maxVerdictItems)] {
		l.field("unchecked", "%s: it never fired", r.label())
	}
	switch {
	case v.AsGiven:
		l.field("values", "as written only")
	case len(v.Perturbed) > 0:
		l.field("values", "as written, and with changes to %s", listed(v.Perturbed, maxVerdictItems))
	default:
		l.field("values", "as written only: the rates use no constant that the energy model shares")
	}
	for _, d := range v.Differing {
		l.field("differs", "%s is %.12g in the energy model and %.12g in the rules", d.Name, d.Model, d.Rules)
	}
	for _, s := range v.Systems {
		extent := fmt.Sprintf("all %d states", s.States)
		if s.Cut {
			extent = fmt.Sprintf("the nearest %d states only", s.States)
		}
		if s.Open {
			extent += ", with agents made and deleted"
		}
		l.field("system", "of size %d: %s, %d transitions", s.Agents, extent, s.Transitions)
	}
}

func (l *Lines) kinetic(list []kineticRule) {
	if len(list) == 0 {
		return
	}
	var unfired []string
	neutral := 0
	l.heading("Kinetic rules are outside the guarantee, and were left out of the checks:")
	for _, k := range list {
		switch {
		case k.ChangesEnergy:
			l.field("drives", "%s changes the energy, by %.7g in %s", k.label(), k.EnergyChange, orNothing(k.Mixture))
		case k.Fired:
			neutral++
		default:
			unfired = append(unfired, k.label())
		}
	}
	if neutral > 0 {
		l.field("neutral", "%d changed the energy in no mixture tried", neutral)
	}
	for _, label := range unfired {
		l.field("unknown", "%s never fired", label)
	}
}
