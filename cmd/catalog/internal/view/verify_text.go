package view

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/catalog/catalog/refine/verify"
)

// The most that the text shows of long lists. JSON has it all.
const (
	maxCounterexamples = 6
	maxListed          = 8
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

// printer collects the lines of the text, each made safe for a terminal.
type printer struct {
	strings.Builder
}

func (p *printer) line(format string, args ...any) {
	p.WriteString(Printable(strings.TrimRight(fmt.Sprintf(format, args...), " ")))
	p.WriteByte('\n')
}

func (p *printer) field(name, format string, args ...any) {
	p.line("  %-10s %s", name, fmt.Sprintf(format, args...))
}

func (p *printer) heading(format string, args ...any) {
	p.WriteByte('\n')
	p.line(format, args...)
}

// Print writes the verdict for people to read.
func (v *Verdict) Print(w io.Writer) error {
	var p printer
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
		p.line("%-10s  %-7s  %s", c.Name, result, c.claim)
	}
	for i, c := range v.Counterexamples {
		if i == maxCounterexamples {
			p.heading("--json lists %d more.", len(v.Counterexamples)-i)
			break
		}
		p.counterexample(c)
	}
	p.coverage(v)
	p.kinetic(v.Kinetic)
	failsAsGiven := slices.ContainsFunc(v.Counterexamples, func(c counterexample) bool { return len(c.Settings) == 0 })
	switch {
	case failed != nil && !failsAsGiven:
		p.heading("Failed: %s, but only with other values of the constants. "+
			"If the rules are meant for the given values alone, add --as-given.", strings.Join(failed, ", "))
	case slices.Equal(failed, []string{string(verify.Kinetics)}):
		p.heading("Failed: kinetics. The rules keep detailed balance and reach the right equilibrium, " +
			"at other speeds than the generators give.")
	case failed != nil:
		p.heading("Failed: %s.", strings.Join(failed, ", "))
	case v.Transitions == 0:
		p.heading("Failed: nothing was checked, as no generator made a transition with a finite change in energy.")
	default:
		p.heading("No check failed.")
	}
	_, err := io.WriteString(w, p.String())
	return err
}

// exp returns the text of the number whose logarithm is n.
func (n number) exp() string {
	switch {
	case math.IsNaN(float64(n)):
		return "negative or undefined"
	case n.finite() && math.Abs(float64(n)) > maxExponent:
		return fmt.Sprintf("exp(%.10g)", n)
	}
	return fmt.Sprintf("%.7g", math.Exp(float64(n)))
}

func (r rule) label() string {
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

func (p *printer) counterexample(c counterexample) {
	p.heading("Counterexample: %s.", failures[c.Breaks[0]])
	p.field("mixture", "%s", orNothing(c.Mixture))
	if len(c.Settings) > 0 {
		values := convertAll(c.Settings, func(s setting) string { return fmt.Sprintf("%s = %.7g", s.Name, s.Value) })
		p.field("only with", "%s", joinFirst(values))
	}
	if c.Transition == nil {
		p.field("found", "%s", c.LogFound.exp())
		p.field("Boltzmann", "%s", c.LogDemanded.exp())
		return
	}
	p.field("becomes", "%s", orNothing(c.Result))
	p.field("ΔE", "%.7g", c.EnergyChange)
	p.firings("generator", c.Generators)
	p.firings("rule", c.Rules)
	if len(c.Rules) > 0 && len(c.Generators) > 0 {
		logFactor := c.LogFound - c.LogDemanded
		p.field("total", "%s, which is %s times the %s demanded", c.LogFound.exp(), logFactor.exp(), c.LogDemanded.exp())
	}
	switch {
	case math.IsInf(float64(c.LogRatio), 1):
		p.field("balance", "broken: no rule leads back")
	case math.IsInf(float64(c.LogRatio), -1):
		p.field("balance", "broken: only the reverse has a rule")
	case slices.Contains(c.Breaks, verify.Balance):
		p.field("balance", "broken: the rate over its reverse is %s, and must be %s",
			c.LogRatio.exp(), c.LogBalancedRatio.exp())
	default:
		p.field("balance", "kept: the reverse is wrong in the same way")
	}
}

// firings shows each rule once, with how often it makes the transition.
func (p *printer) firings(what string, list []firing) {
	if len(list) == 0 {
		p.field(what, "none")
	}
	ways := map[rule]int{}
	var distinct []firing
	for _, f := range list {
		if ways[f.rule] == 0 {
			distinct = append(distinct, f)
		}
		ways[f.rule]++
	}
	for _, f := range distinct {
		times := ""
		if ways[f.rule] > 1 {
			times = fmt.Sprintf(", in each of %d ways", ways[f.rule])
		}
		p.field(what, "%s, at %s%s", f.label(), f.LogRate.exp(), times)
		p.field("", "%s", f.Rule)
	}
}

// joinFirst joins the first items of a list, and counts the rest.
func joinFirst(list []string) string {
	if len(list) > maxListed {
		return fmt.Sprintf("%s and %d more", strings.Join(list[:maxListed], ", "), len(list)-maxListed)
	}
	return strings.Join(list, ", ")
}

func (p *printer) coverage(v *Verdict) {
	p.heading("Covered, with seed %d:", v.Seed)
	origin := ""
	if v.Reachable {
		origin = ", all reached from the initial species"
	}
	p.field("mixtures", "%d, with %d transitions%s", v.Mixtures, v.Transitions, origin)
	if v.Undefined > 0 {
		p.field("left out", "%d transitions whose change in energy is not a finite number", v.Undefined)
	}
	p.field("rules", "%d of %d directions fired", v.Directions-len(v.Unfired), v.Directions)
	for _, r := range v.Unfired[:min(len(v.Unfired), maxListed)] {
		p.field("unchecked", "%s: it never fired", r.label())
	}
	switch {
	case v.AsGiven:
		p.field("values", "as written only")
	case len(v.Perturbed) > 0:
		p.field("values", "as written, and with changes to %s", joinFirst(v.Perturbed))
	default:
		p.field("values", "as written only: the rates use no constant that the energy model shares")
	}
	for _, d := range v.Differing {
		p.field("differs", "%s is %.12g in the energy model and %.12g in the rules", d.Name, d.Model, d.Rules)
	}
	for _, s := range v.Systems {
		extent := fmt.Sprintf("all %d states", s.States)
		if s.Cut {
			extent = fmt.Sprintf("the nearest %d states only", s.States)
		}
		if s.Open {
			extent += ", with agents made and deleted"
		}
		p.field("system", "of size %d: %s, %d transitions", s.Agents, extent, s.Transitions)
	}
}

func (p *printer) kinetic(list []kinetic) {
	if len(list) == 0 {
		return
	}
	var unfired []string
	neutral := 0
	p.heading("Kinetic rules are outside the guarantee, and were left out of the checks:")
	for _, k := range list {
		switch {
		case k.ChangesEnergy:
			p.field("drives", "%s changes the energy, by %.7g in %s", k.label(), k.EnergyChange, orNothing(k.Mixture))
		case k.Fired:
			neutral++
		default:
			unfired = append(unfired, k.label())
		}
	}
	if neutral > 0 {
		p.field("neutral", "%d changed the energy in no mixture tried", neutral)
	}
	for _, label := range unfired {
		p.field("unknown", "%s never fired", label)
	}
}
