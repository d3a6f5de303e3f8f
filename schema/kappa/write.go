package kappa

import (
	"fmt"
	"io"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// flushSize is how much text Write gathers before it passes it on.
const flushSize = 64 << 10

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
	out := &writer{to: w}
	out.text = make([]byte, 0, 2*flushSize)
	out.comment(m.Comment)
	out.started = len(out.text) > 0
	out.section()
	for _, a := range m.Agents {
		out.line(&a.Statement, func() { out.declaration(a.Signature) })
	}
	out.directives(m, func(kind model.DirectiveKind) bool { return kind == model.TokenKind })
	out.variables(m)
	out.energies(m)
	out.rules(m, refined)
	out.section()
	for _, k := range m.Kinetics {
		out.line(&k.Statement, func() { out.kinetics(k) })
	}
	out.section()
	for _, init := range m.Inits {
		out.line(&init.Statement, func() { out.initial(init) })
	}
	out.section()
	out.directives(m, func(kind model.DirectiveKind) bool { return kind == model.TokenAmountKind })
	out.directives(m, func(kind model.DirectiveKind) bool { return kind != model.TokenKind && kind != model.TokenAmountKind })
	out.flush()
	return out.err
}

// writer lays out statements in sections, and passes the printer's text on in large pieces.
type writer struct {
	printer
	to      io.Writer
	err     error // the first; nothing is passed on after it
	started bool  // there has been some output
	gap     bool  // an empty line is due before the next statement
}

// send passes text on, unless there has been an error.
func (w *writer) send(text []byte) {
	if w.err == nil && len(text) > 0 {
		_, w.err = w.to.Write(text)
	}
}

func (w *writer) flush() {
	w.send(w.text)
	w.text = w.text[:0]
}

// section asks for an empty line before the next statement.
func (w *writer) section() { w.gap = w.started }

// begin starts a statement.
func (w *writer) begin() {
	if w.gap {
		w.put("\n")
	}
	w.started = true
	w.gap = false
}

// end ends the statement s, and turns a refusal to print it into an error at its place.
func (w *writer) end(s *model.Statement) {
	if w.problem != "" && w.err == nil {
		w.err = w.refusal(s.Pos)
	}
	w.put("\n")
	if len(w.text) >= flushSize {
		w.flush()
	}
}

// line writes a statement from its Text, or else by calling printStructure.
func (w *writer) line(s *model.Statement, printStructure func()) {
	w.begin()
	if s.Text != "" {
		w.put(s.Text)
	} else {
		w.checkStructureSuffices(s)
		printStructure()
	}
	w.end(s)
}

// checkStructureSuffices refuses a statement with a construct that only its Text could hold.
func (w *writer) checkStructureSuffices(s *model.Statement) {
	if len(s.TextOnly) > 0 {
		w.refuse("a statement has lost its text, and with it a " + s.TextOnly[0])
	}
}

// declaration appends a signature, and checks its names.
func (w *writer) declaration(a sitegraph.Signature) {
	check := func(name string, taken map[string]bool) {
		if !isName(name) {
			w.refuse("Kappa does not allow the name " + quote(name))
		} else if taken[name] {
			w.refuse("Kappa does not allow agent " + a.Name + " to repeat the name " + quote(name))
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
	for _, o := range m.Directives {
		if wanted(o.Kind) {
			w.line(&o.Statement, func() { w.refuse("Kappa cannot express this " + string(o.Kind)) })
		}
	}
}

func (w *writer) variables(m *model.Model) {
	w.section()
	ordered, cycle := dependencyOrder(m.Variables)
	if cycle != nil {
		w.refuse("variable " + quote(cycle[0].Name) + " is defined in terms of itself")
		w.end(&cycle[0].Statement)
	}
	if setValuesMayOverflow(m, ordered) {
		ordered = withSetValuesFloating(ordered)
	}
	for _, v := range ordered {
		w.begin()
		// Even a variable that has a Text is printed first, to learn its width.
		start := len(w.text)
		w.variable(v)
		if v.Text != "" {
			w.text = append(w.text[:start], v.Text...)
		}
		w.end(&v.Statement)
	}
}

func (w *writer) energies(m *model.Model) {
	w.section()
	for _, e := range m.Energies {
		w.line(&e.Statement, func() {
			name := e.Name
			if !isLabel(name) {
				name = "" // it was named by its text
			}
			if e.Pattern == nil {
				w.energy(name, nil, e.Cost)
			} else {
				w.energy(name, func() { w.graph(e.Pattern) }, e.Cost)
			}
		})
	}
}

func (w *writer) initial(init *model.Init) {
	w.initialAmount(init.Amount)
	w.graph(init.Mixture.Graph)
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
		w.begin()
		w.comment(r.Comment)
		switch {
		case r.Text == "":
			w.checkStructureSuffices(&r.Statement)
			w.rule(names[i], r)
		case names[i] != r.Name:
			w.labelPrefix(names[i])
			w.put(strings.TrimPrefix(r.Text, "'"+r.Name+"' "))
		default:
			w.put(r.Text)
		}
		w.end(&r.Statement)
	}
}
