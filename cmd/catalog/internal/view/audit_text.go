package view

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine/audit"
)

// maxFindingsListed bounds each list that Print writes. The rest is counted.
const maxFindingsListed = 20

// Summary returns the verdict, with its reason, in one line.
func (f *Findings) Summary() string { return string(f.Verdict) + ": " + f.Reason() }

// Reason says what the verdict rests on.
func (f *Findings) Reason() string {
	switch {
	case f.Verdict == audit.Violated && len(f.Constraints) == 1:
		return "its one constraint fails"
	case f.Verdict == audit.Violated && f.Failing() == 1:
		return fmt.Sprintf("1 of %d constraints fails", len(f.Constraints))
	case f.Verdict == audit.Violated:
		return fmt.Sprintf("%d of %d constraints fail", f.Failing(), len(f.Constraints))
	case f.Verdict == audit.Unknown && len(f.Doubts) > 0:
		return f.Doubts[0].Cause
	case f.Basis == audit.Construction && f.allDriven:
		return "no rule is passive"
	case f.Basis == audit.Construction:
		return "each passive rule is a generator"
	case f.Basis == audit.Refinement:
		return "proved by refinement, for mixtures of any size"
	case f.Cycles == 0:
		return "the passive reactions make no cycle"
	// A rate that is zero may be given another value, and close a cycle that was not checked.
	case len(f.Constraints) == 0 && !slices.ContainsFunc(f.LeftOut, func(out LeftOut) bool { return out.Reason == audit.ZeroRate }):
		return "every cycle balances, whatever the parameters are"
	}
	return "every cycle balances"
}

type findingsPrinter struct{ strings.Builder }

func (p *findingsPrinter) line(format string, args ...any) {
	p.WriteString(Printable(fmt.Sprintf(format, args...)) + "\n")
}

func (p *findingsPrinter) heading(text string) { p.WriteString("\n" + text + "\n") }

// Print writes the findings for a terminal.
func (f *Findings) Print(w io.Writer) error {
	var p findingsPrinter
	p.line("%s", f.Summary())
	if f.Species > 0 {
		p.line("%d species, %s, %s", f.Species,
			Plural(f.Pairs, "passive pair"), Plural(f.Cycles, "independent cycle"))
	}
	if len(f.Bounds) > 0 {
		p.line("That is a part of the network, cut by %s.", strings.Join(f.Bounds, " and "))
	}
	if len(f.Doubts) > 0 {
		p.heading("Not settled")
	}
	for _, d := range f.Doubts[:min(len(f.Doubts), maxFindingsListed)] {
		p.doubt(d)
	}
	p.constraints("Constraints", f.Constraints)
	p.suspects(f.Suspects)
	p.constraints("Driven cycles", f.Drives)
	p.leftOut(f.LeftOut)
	if len(f.Fixed) > 0 && len(f.Drives) == 0 {
		p.heading("Fixed species, which can drive cycles (--all lists any that they do)")
		p.line("  %s", listed(f.Fixed))
	}
	_, err := io.WriteString(w, p.String())
	return err
}

func (p *findingsPrinter) doubt(d Doubt) {
	cause := d.Cause
	if d.Line > 0 {
		cause = lineText(d.Line) + ": " + cause
	}
	for line := range strings.SplitSeq(cause, "\n") {
		p.line("  %s", line)
	}
	p.line("    %s", strings.Replace(d.Remedy, "name it as driven", "name it with --driven", 1))
}

// Outcome says what value the product has, and what follows from that.
func (c *Constraint) Outcome() string {
	switch {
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
func (s *CycleStep) Label() string {
	label := s.String()
	if s.Direction == "reverse" {
		label += " reversed"
	}
	if s.Times > 1 {
		label += fmt.Sprintf(" %d times", s.Times)
	}
	return label
}

// constraints writes a constraint that holds with its rules alone, and any other with its reactions.
func (p *findingsPrinter) constraints(heading string, list []Constraint) {
	if len(list) > 0 {
		p.heading(heading)
	}
	for _, c := range list[:min(len(list), maxFindingsListed)] {
		p.line("%3d  %s", c.Number, c.statement())
		p.line("     %s", c.Outcome())
		if c.Holds {
			p.line("       %s", listed(each(c.Steps, func(s CycleStep) string { return s.Label() })))
			continue
		}
		for _, s := range c.Steps[:min(len(c.Steps), maxFindingsListed)] {
			label := s.Label()
			if len(s.Others) > 0 {
				label += ", with " + listed(each(s.Others, AuditedRule.String))
			}
			p.line("       %s: %s", label, s.Reaction)
		}
		if len(c.Steps) > maxFindingsListed {
			p.line("       and %s more, which --json lists", Plural(len(c.Steps)-maxFindingsListed, "step"))
		}
	}
	if len(list) > maxFindingsListed {
		p.line("     and %d more, which --json lists", len(list)-maxFindingsListed)
	}
}

func (p *findingsPrinter) suspects(list []Suspect) {
	if len(list) > 0 {
		p.heading("Suspects")
	}
	for _, s := range list {
		text := fmt.Sprintf("%s (%s) is %.6g; %v would mend %s",
			s.Name, lineText(s.Line), s.Value, s.Mended, listed(each(s.Mends, strconv.Itoa)))
		if len(s.Breaks) > 0 {
			text += " and break " + listed(each(s.Breaks, strconv.Itoa))
		}
		p.line("  %s", text)
	}
}

func (p *findingsPrinter) leftOut(list []LeftOut) {
	if len(list) > 0 {
		p.heading("Left out")
	}
	reasons := []audit.Reason{audit.Driven, audit.NeverFires, audit.NoReverse, audit.ZeroRate, audit.VaryingRate, audit.InvalidRate}
	for _, reason := range reasons {
		var rules []string
		for _, out := range list {
			if out.Reason == reason {
				rules = append(rules, out.String())
			}
		}
		if len(rules) > 0 {
			p.line("  %s: %s", reason, listed(rules))
		}
	}
}

func listed(items []string) string {
	if len(items) > maxFindingsListed {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:maxFindingsListed], ", "), len(items)-maxFindingsListed)
	}
	return strings.Join(items, ", ")
}
