package kappa

import (
	"cmp"

	"github.com/catalog/catalog/schema/model"
)

// These methods write the syntax tree as the Text of a statement. Unlike the
// model's structure, it has counters, tokens and the author's order of sites.

func (p *printer) mixture(m mixture) {
	for i, a := range m {
		if i > 0 {
			p.put(", ")
		}
		if p.put(a.name.text); a.absent() {
			continue
		}
		p.put("(")
		open := len(p.text)
		for _, s := range a.sites {
			var more siteMore
			if s.more != nil {
				more = *s.more
			}
			if s.state.text == "" && s.link.text == "" && !s.edited() && !s.counter() {
				continue
			}
			if len(p.text) > open {
				p.put(", ")
			}
			p.put(s.name.text)
			p.part("{", cmp.Or(more.counter, s.state.text), more.newState.text, "}")
			p.part("[", s.link.text, more.newLink.text, "]")
		}
		if p.put(")"); a.edit != 0 {
			p.text = append(p.text, a.edit)
		}
	}
}

func (p *printer) part(open, test, edit, end string) {
	if edit != "" {
		p.put(open, cmp.Or(test, "#"), "/", edit, end)
	} else if test != "" {
		p.put(open, test, end)
	}
}

func (p *printer) rewrite(w *rewrite) {
	if w.arrow == "" {
		p.mixtureAndTokens(w.edits, w.produced)
		return
	}
	if p.mixtureAndTokens(w.left, w.consumed); len(w.left)+len(w.consumed) > 0 {
		p.put(" ")
	}
	if p.put(w.arrow); len(w.right)+len(w.produced) > 0 {
		p.put(" ")
	}
	p.mixtureAndTokens(w.right, w.produced)
}

func (p *printer) mixtureAndTokens(m mixture, tokens []amount) {
	p.mixture(m)
	for i, t := range tokens {
		switch {
		case i > 0:
			p.put(", ")
		case len(m) > 0:
			p.put(" | ")
		default:
			p.put("| ")
		}
		p.expr(t.value, prefixLevel)
		p.put(" ", t.token.text)
	}
}

func (p *printer) intervention(s *intervention) {
	if p.put("%mod: "); s.alarm != nil {
		p.put("alarm ")
		p.number(s.alarm)
		p.put(" ")
	}
	if s.condition != nil {
		p.condition(s.condition)
		p.put(" ")
	}
	p.put("do")
	for _, a := range s.actions {
		p.action(a)
	}
	if s.repeat != nil {
		p.put(" repeat ")
		p.condition(s.repeat)
	}
}

func (p *printer) action(a *action) {
	if p.put(" ", a.name); a.target.text != "" {
		p.put(" ")
		p.label(a.target.text)
	}
	if a.value != nil {
		p.put(" ")
		p.expr(a.value, sumLevel)
	}
	if a.pattern != nil {
		p.put(" ")
		p.mixture(a.pattern)
	} else if a.rewrite != nil {
		p.put(" ")
		p.rewrite(a.rewrite)
	}
	p.message(" ", a.message)
	for _, flag := range a.flags {
		p.put(" ", flag)
	}
	p.message(" > ", a.file)
	p.put(";")
}

func (p *printer) message(lead string, message []fragment) {
	for i, f := range message {
		switch {
		case i > 0:
			p.put(" . ")
		case len(message) > 1:
			p.put(lead, "(")
		default:
			p.put(lead)
		}
		if p.put(f.text); f.value != nil {
			p.expr(f.value, sumLevel)
		}
	}
	if len(message) > 1 {
		p.put(")")
	}
}

// variable appends a declaration, and notes how wide its value is.
func (p *printer) variable(v *model.Variable) {
	switch {
	case v.Name == "":
		p.put("%plot: ")
	case v.Observed:
		p.put("%obs: ")
	default:
		p.put("%var: ")
	}
	p.heading(v.Name)
	if w := p.expr(v.Value, choiceLevel); w != floating && v.Name != "" {
		if p.widths == nil {
			p.widths = map[string]width{}
		}
		p.widths[v.Name] = w
	}
}

func (p *printer) energy(name string, pattern func(), cost *model.Expr) {
	p.put("%energy: ")
	if p.heading(name); pattern != nil {
		pattern()
		p.put(" ")
	}
	p.put("@ ")
	p.expr(cost, choiceLevel)
}

func (p *printer) kinetics(k *model.Kinetics) {
	p.put("%kinetics: ")
	p.heading(k.Rule)
	p.heading(k.Row)
	p.heading(k.Column)
	p.expr(k.Value, choiceLevel)
}

// signature appends the declaration of an agent, whose sites list their states
// and binding types.
func (p *printer) signature(a agent) {
	list := func(open string, words []word, end string) {
		for _, w := range words {
			p.put(open, w.text)
			open = " "
		}
		if len(words) > 0 {
			p.put(end)
		}
	}
	p.put("%agent: ", a.name.text, "(")
	for i, s := range a.sites {
		if i > 0 {
			p.put(", ")
		}
		p.put(s.name.text)
		p.part("{", s.more.counter, "", "}")
		list("{", s.more.states, "}")
		list("[", s.more.links, "]")
	}
	p.put(")")
}
