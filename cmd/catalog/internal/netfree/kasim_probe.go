package netfree

// KaSim's table cannot be read as it comes. It writes the time over the first column, whatever
// that is. It gives [T] elsewhere the time of the last event, not that of the sample. It does
// not escape names, and it stops short when no rule can fire. This file adds to a model what
// makes the table whole and unambiguous.

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

// probe is a Kappa model that reports its time first, and its observables under labels of
// catalog's own.
type probe struct {
	text     []byte
	prefix   string            // of the labels; the model has it nowhere
	columns  []*model.Variable // what KaSim reports after the time
	formulas []formula         // what is worked out from the columns, in order
	reported []*model.Variable // the model's observables
	values   []*model.Expr     // of those: each a column or a formula, or nil for a %plot of an expression

	definitions map[string]*model.Expr // of the variables that no intervention changes
	timed       map[string]*model.Expr // by variable, what [probe.overTime] gave
}

func newProbe(m *model.Model, options simulate.Options) (*probe, error) {
	var original bytes.Buffer
	if err := kappa.Write(&original, m); err != nil {
		return nil, err
	}
	p := &probe{prefix: "catalog_", definitions: map[string]*model.Expr{}, timed: map[string]*model.Expr{}}
	for bytes.Contains(original.Bytes(), []byte(p.prefix)) {
		p.prefix += "x"
	}
	probed := *m
	probed.Variables = []*model.Variable{{Value: model.Apply(model.Time), Observed: true}}
	for _, v := range m.Variables {
		if v.Observed && (v.Name != "" || v.Value.Op != model.Time) {
			p.reported = append(p.reported, v)
		}
		if v.Name != "" {
			p.definitions[v.Name] = v.Value
			probed.Variables = append(probed.Variables, unobserved(v))
		}
	}
	for _, other := range m.Directives {
		for _, name := range other.Assigns {
			delete(p.definitions, name)
		}
	}
	for _, v := range p.reported {
		p.values = append(p.values, p.report(v))
	}
	probed.Variables = append(probed.Variables, p.columns...)

	var text bytes.Buffer
	if err := kappa.Write(&text, &probed); err != nil {
		return nil, err
	}
	// A clock would change the count of events, so a model that reads that count gets none.
	if !bytes.Contains(original.Bytes(), []byte("[E")) {
		text.WriteString(clock(p.prefix+"clock", options))
	}
	p.text = text.Bytes()
	return p, nil
}

func unobserved(v *model.Variable) *model.Variable {
	hidden := *v
	hidden.Observed = false
	if rest, found := strings.CutPrefix(v.Text, "%obs:"); found {
		hidden.Text = "%var:" + rest
	}
	return &hidden
}

// observedName returns the name under which a variable is reported. That of a %plot is the variable
// that it names, or else empty.
func observedName(v *model.Variable) string {
	if v.Name == "" && v.Value.Op == model.Ref {
		return v.Value.Name
	}
	return v.Name
}

// report asks KaSim for what an observable needs. A %plot of an expression stays as it is,
// since KaSim names it.
func (p *probe) report(v *model.Variable) *model.Expr {
	name := observedName(v)
	if name == "" {
		p.columns = append(p.columns, v)
		return nil
	}
	if value := p.overTime(model.Var(name)); value != nil {
		return value
	}
	return p.column(model.Var(name))
}

// column asks KaSim for the value of e, and returns a reference to it.
func (p *probe) column(e *model.Expr) *model.Expr {
	label := p.prefix + strconv.Itoa(len(p.columns))
	p.columns = append(p.columns, &model.Variable{Name: label, Value: e, Observed: true})
	return model.Var(label)
}

// overTime returns e in terms of the time, columns and formulas. It returns nil if e does not
// depend on the time.
func (p *probe) overTime(e *model.Expr) *model.Expr {
	switch {
	case e.Op == model.Time:
		return e
	case e.Op == model.Ref && p.definitions[e.Name] != nil:
		return p.variableOverTime(e.Name)
	}
	args := make([]*model.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = p.overTime(arg)
	}
	if !slices.ContainsFunc(args, func(arg *model.Expr) bool { return arg != nil }) {
		return nil
	}
	for i, arg := range e.Args {
		if args[i] == nil {
			args[i] = p.timeless(arg)
		}
	}
	return &model.Expr{Op: e.Op, Name: e.Name, Args: args}
}

// timeless returns what stands for a part of a formula that does not depend on the time. KaSim
// cannot report a condition, so that is reported as 1 or 0.
func (p *probe) timeless(e *model.Expr) *model.Expr {
	switch {
	case e.Op == model.Number:
		return e
	case e.Op >= model.Less:
		return p.column(model.Apply(model.If, e, model.Num(1), model.Num(0)))
	}
	return p.column(e)
}

func (p *probe) variableOverTime(name string) *model.Expr {
	if reference, known := p.timed[name]; known {
		return reference
	}
	p.timed[name] = nil
	if value := p.overTime(p.definitions[name]); value != nil {
		label := p.prefix + "formula" + strconv.Itoa(len(p.formulas))
		p.formulas = append(p.formulas, formula{name: label, value: value})
		p.timed[name] = model.Var(label)
	}
	return p.timed[name]
}

// clock returns an agent and a rule that changes nothing, and fires about a thousand times in
// a run. It keeps KaSim sampling, and its interventions firing, when no other rule can.
func clock(agent string, options simulate.Options) string {
	const ticks = 1000
	return fmt.Sprintf("\n%%agent: %[1]s()\n%%init: 1 %[1]s()\n%[1]s() -> %[1]s() @ %[2]e\n", agent, ticks/options.Time)
}

// course returns the model's observables from the table that KaSim wrote.
func (p *probe) course(table string) (*trace, error) {
	all, err := readKaSim(table)
	if err != nil {
		return nil, err
	}
	plots := all.filter(func(name string) bool { return !strings.HasPrefix(name, p.prefix) })
	if err := all.derive(p.formulas); err != nil {
		return nil, err
	}
	course := all.empty()
	plotted := 0
	for i, v := range p.reported {
		if p.values[i] != nil {
			course.add(observedName(v), all.column(p.values[i].Name))
		} else if plotted < len(plots.Names) {
			course.add(plots.Names[plotted], plots.Values[plotted])
			plotted++
		}
	}
	if len(course.Names) < len(p.reported) || slices.ContainsFunc(course.Values, isMissing) {
		return nil, errors.New("it left an observable out of its table")
	}
	return course, nil
}

// readKaSim reads KaSim's table: comments, a row of names in quotes, and rows of numbers.
func readKaSim(table string) (*trace, error) {
	var records [][]string
	for line := range strings.Lines(table) {
		line = strings.TrimSpace(line)
		switch {
		case line == "" || strings.HasPrefix(line, "#"):
		case records == nil:
			records = append(records, splitNames(line))
		default:
			records = append(records, strings.Split(line, ","))
		}
	}
	if records != nil && records[0][0] != "[T]" {
		return nil, errors.New("its table does not start with the time")
	}
	return newTrace(records)
}

// splitNames reads a row of names in quotes. KaSim does not escape a quote within one.
func splitNames(line string) []string {
	names := strings.Split(strings.TrimSuffix(strings.TrimPrefix(line, `"`), `"`), `","`)
	for i, name := range names {
		// One label loses its own quotes, as 'a' does and 'a' + 'b' does not.
		if strings.Count(name, "'") == 2 && strings.HasPrefix(name, "'") && strings.HasSuffix(name, "'") {
			names[i] = strings.Trim(name, "'")
		}
	}
	return names
}
