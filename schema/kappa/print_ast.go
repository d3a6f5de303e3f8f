package kappa

import (
	"cmp"

	"github.com/catalog/catalog/schema/model"
)

// These methods print the syntax tree as the Text of a statement. Unlike the
// model's structure, it has counters, tokens and the author's order of sites.

func (p *printer) mixture(m mixture) {
	for i := range m {
		p.Separate(i, ", ")
		p.agent(&m[i])
	}
}

// agent appends a, without the sites that it neither tests nor edits.
func (p *printer) agent(a *agent) {
	p.Put(a.name.text)
	if a.absent() {
		return
	}
	p.Put("(")
	start := len(p.Text)
	for _, s := range a.sites {
		if s.state.text == "" && s.link.text == "" && !s.edited() && !s.isCounter() {
			continue
		}
		if len(p.Text) > start {
			p.Put(", ")
		}
		extra := s.extras()
		p.Put(s.name.text)
		p.testAndEdit("{", cmp.Or(extra.counter, s.state.text), extra.newState.text, "}")
		p.testAndEdit("[", s.link.text, extra.newLink.text, "]")
	}
	p.Put(")")
	if a.edit != 0 {
		p.Text = append(p.Text, a.edit)
	}
}

// testAndEdit appends a state or link, as in {u}, {u/p} or {#/p}, or nothing if both are empty.
func (p *printer) testAndEdit(opening, test, edit, closing string) {
	if edit != "" {
		p.Put(opening, cmp.Or(test, "#"), "/", edit, closing)
	} else if test != "" {
		p.Put(opening, test, closing)
	}
}

// rewrite appends w in the notation that its author chose.
func (p *printer) rewrite(w *rewrite) {
	if w.arrow == "" {
		p.mixtureAndTokens(w.edits, w.produced)
		return
	}
	p.mixtureAndTokens(w.left, w.consumed)
	if len(w.left)+len(w.consumed) > 0 {
		p.Put(" ")
	}
	p.Put(w.arrow)
	if len(w.right)+len(w.produced) > 0 {
		p.Put(" ")
	}
	p.mixtureAndTokens(w.right, w.produced)
}

func (p *printer) mixtureAndTokens(m mixture, tokens []amount) {
	p.mixture(m)
	for i, t := range tokens {
		switch {
		case i > 0:
			p.Put(", ")
		case len(m) > 0:
			p.Put(" | ")
		default:
			p.Put("| ")
		}
		p.expr(t.value, prefixLevel)
		p.Put(" ", t.token.text)
	}
}

func (p *printer) intervention(s *intervention) {
	p.Put("%mod: ")
	if s.alarm != nil {
		p.Put("alarm ")
		p.number(s.alarm)
		p.Put(" ")
	}
	if s.condition != nil {
		p.condition(s.condition)
		p.Put(" ")
	}
	p.Put("do")
	for _, a := range s.actions {
		p.action(a)
	}
	if s.repeat != nil {
		p.Put(" repeat ")
		p.condition(s.repeat)
	}
}

func (p *printer) action(a *action) {
	p.Put(" ", a.name)
	if a.target.text != "" {
		p.Put(" ")
		p.label(a.target.text)
	}
	if a.value != nil {
		p.Put(" ")
		p.expr(a.value, sumLevel)
	}
	if a.pattern != nil {
		p.Put(" ")
		p.mixture(a.pattern)
	} else if a.rewrite != nil {
		p.Put(" ")
		p.rewrite(a.rewrite)
	}
	p.message(" ", a.message)
	for _, flag := range a.flags {
		p.Put(" ", flag)
	}
	p.message(" > ", a.file)
	p.Put(";")
}

// message appends prefix and then the message, or nothing if the message is empty.
func (p *printer) message(prefix string, message []*model.Expr) {
	switch {
	case len(message) == 1:
		p.Put(prefix)
		p.expr(message[0], sumLevel)
	case len(message) > 1:
		p.Put(prefix, "(")
		for i, fragment := range message {
			p.Separate(i, " . ")
			p.expr(fragment, sumLevel)
		}
		p.Put(")")
	}
}
