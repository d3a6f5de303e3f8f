package kappa

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// bufferSize is how much text Write gathers before it passes it on.
const bufferSize = 64 << 10

// Write writes m in Kappa 4: plain Kappa, unless m has generators, energies or
// kinetics. The text depends on the model alone.
//
// Variables follow those that they use. A rule whose label is taken by another
// rule or by a variable gets a numbered one, as KaSim demands. What Kappa cannot
// say is reported as [model.Diagnostics], possibly after part of the output.
func Write(w io.Writer, m *model.Model) error { return write(w, m, nil) }

// write writes m. If refined is not nil, it supplies the rules that replace the generators.
func write(w io.Writer, m *model.Model, refined *refinedText) error {
	if m.Notation != model.Kappa {
		return model.Diagnostics{{
			Cause:  fmt.Sprintf("a model in the notation %q cannot be written as Kappa", m.Notation),
			Remedy: "Translate it first: the notations count differently.",
		}}
	}
	out := &writer{to: bufio.NewWriterSize(w, bufferSize)}
	out.Comment("//", m.Comment)
	out.started = m.Comment != ""
	out.send([]byte(out.Take()))
	out.section()
	for _, a := range m.Agents {
		out.line(&a.Statement, func() { out.declaration(a.Signature) })
	}
	out.directives(m, func(kind model.DirectiveKind) bool { return kind == model.TokenKind })
	out.variables(m)
	out.section()
	for _, e := range m.Energies {
		out.line(&e.Statement, func() { out.energyOf(e) })
	}
	out.rules(m, refined)
	out.section()
	for _, k := range m.Kinetics {
		out.line(&k.Statement, func() { out.kinetics(k) })
	}
	out.section()
	for _, init := range m.Inits {
		out.line(&init.Statement, func() {
			out.initialAmount(init.Amount)
			out.graph(init.Mixture.Graph)
		})
	}
	out.section()
	out.directives(m, func(kind model.DirectiveKind) bool { return kind == model.TokenAmountKind })
	out.directives(m, func(kind model.DirectiveKind) bool {
		return kind != model.TokenKind && kind != model.TokenAmountKind
	})
	if out.err != nil {
		return out.err
	}
	return out.to.Flush()
}

// writer lays out statements in sections.
type writer struct {
	printer
	to      *bufio.Writer
	err     error // the first; nothing is passed on after it
	started bool  // there has been some output
	gap     bool  // an empty line is due before the next statement
}

// send passes text on, unless there has been an error.
func (w *writer) send(text []byte) {
	if w.err == nil {
		_, w.err = w.to.Write(text)
	}
}

// section asks for an empty line before the next statement.
func (w *writer) section() { w.gap = w.started }

// begin starts a statement.
func (w *writer) begin() {
	if w.gap {
		w.send([]byte("\n"))
	}
	w.started = true
	w.gap = false
}

// line writes a statement from its Text, or else by calling printStructure. A refusal to print it
// becomes an error at its place.
func (w *writer) line(s *model.Statement, printStructure func()) {
	w.begin()
	switch {
	case s.Text != "":
		w.Put(s.Text)
	case len(s.TextOnly) > 0:
		w.Refuse("a statement has lost its text, and with it a " + s.TextOnly[0])
	default:
		printStructure()
	}
	if w.Refused != "" && w.err == nil {
		w.err = w.refusal(s.Pos)
	}
	w.Put("\n")
	w.send(w.Text)
	w.Text = w.Text[:0]
}

// declaration appends a signature, and checks its names.
func (w *writer) declaration(a sitegraph.Signature) {
	check := func(name string, taken map[string]bool) {
		if !isName(name) {
			w.Refuse("Kappa does not allow the name " + quote(name))
		} else if taken[name] {
			w.Refuse("Kappa does not allow agent " + a.Name + " to repeat the name " + quote(name))
		}
		taken[name] = true
	}
	check(a.Name, map[string]bool{})
	sites := map[string]bool{}
	for _, s := range a.Sites {
		states := map[string]bool{}
		for _, state := range s.States {
			check(stateName(state), states)
		}
		check(s.Name, sites)
	}
	w.signature(a, func(string) {})
}

func (w *writer) directives(m *model.Model, wanted func(kind model.DirectiveKind) bool) {
	for _, d := range m.Directives {
		if wanted(d.Kind) {
			w.line(&d.Statement, func() { w.Refuse("Kappa cannot express this " + string(d.Kind)) })
		}
	}
}

func (w *writer) variables(m *model.Model) {
	w.section()
	ordered, problem := dependencyOrder(m.Variables)
	if problem != nil && w.err == nil {
		w.err = model.Diagnostics{problem}
	}
	if setValuesMayOverflow(m, ordered) {
		ordered = withSetValuesFloating(ordered)
	}
	for _, v := range ordered {
		// Even a variable that has a Text is printed first, to learn its width.
		w.variable(v)
		printed := w.Take()
		w.line(&model.Statement{Pos: v.Pos, Text: cmp.Or(v.Text, printed)}, nil)
	}
}

func (w *writer) energyOf(e *model.Energy) {
	name := e.Name
	if !isLabel(name) {
		name = "" // it was named by its text
	}
	if e.Pattern != nil {
		w.graph(e.Pattern)
	}
	w.energy(name, w.Take(), e.Cost)
}

func (w *writer) rules(m *model.Model, refined *refinedText) {
	w.section()
	names, taken := ruleLabels(m)
	if refined != nil {
		stop := refined.start(len(m.Generators()), w.widths, taken)
		defer stop()
	}
	for i, r := range m.Rules {
		if w.err != nil {
			return
		}
		if refined != nil && r.Arrhenius != nil {
			refined.writeNext(w)
			continue
		}
		s := r.Statement
		if s.Text != "" && names[i] != r.Name {
			s.Text = "'" + names[i] + "' " + strings.TrimPrefix(s.Text, "'"+r.Name+"' ")
		}
		w.Comment("//", r.Comment)
		w.line(&s, func() { w.rule(names[i], r) })
	}
}

// reverseSuffix is what KaSim adds to the label of a rule for its reverse.
const reverseSuffix = "_op"

// takenLabels holds the labels in use, each with whether its reverse is in use too. KaSim has
// one namespace for the labels of variables, rules and the rules' reverses.
type takenLabels map[string]bool

// free reports whether a rule may take the label name.
func (taken takenLabels) free(name string, reversible bool) bool {
	if _, used := taken[name]; used {
		return false
	}
	stem, isReverse := strings.CutSuffix(name, reverseSuffix)
	if isReverse && taken[stem] {
		return false
	}
	_, reverseUsed := taken[name+reverseSuffix]
	return !reversible || !reverseUsed
}

// choose returns the name of r if that is free, or else the first free one of name_n,
// name_n+1, …, from 2 at least. It also returns the number to try next. It takes nothing.
func (taken takenLabels) choose(r *model.Rule, n int) (name string, next int) {
	name = r.Name
	next = max(n, 2)
	for !taken.free(name, r.Reverse != nil) {
		name = r.Name + "_" + strconv.Itoa(next)
		next++
	}
	return name, next
}

// ruleLabels gives each named rule a label that nothing else has. Rules that
// have a Text choose first, since an intervention may name them.
func ruleLabels(m *model.Model) ([]string, takenLabels) {
	taken := make(takenLabels, len(m.Variables))
	for _, v := range m.Variables {
		taken[v.Name] = false
	}
	names := make([]string, len(m.Rules))
	next := map[string]int{}
	for _, hasText := range []bool{true, false} {
		for i, r := range m.Rules {
			switch {
			case r.Name == "" || (r.Text != "") != hasText:
			case r.Arrhenius != nil:
				names[i] = r.Name // KaSim never sees a generator, and %kinetics names it
			default:
				names[i], next[r.Name] = taken.choose(r, next[r.Name])
				taken[names[i]] = r.Reverse != nil
			}
		}
	}
	return names, taken
}
