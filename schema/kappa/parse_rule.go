package kappa

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

func (p *parser) rule() body {
	s := &rule{}
	if p.tok.kind == label {
		s.name = p.label("")
		p.declaring = s.name.text
	}
	s.rewrite = p.rewrite()
	p.expect("@", "End a rule with its rate, as in @ 0.1. Put commas between agents.")
	at := p.tok.at
	if p.accept("Arrhenius") {
		const remedy = "Write Arrhenius(phi, Ea). It gives the rates of both directions."
		p.expect("(", remedy)
		s.arrhenius = &model.Arrhenius{Phi: p.value()}
		p.expect(",", remedy)
		s.arrhenius.Ea = p.value()
		p.expect(")", remedy)
		if s.arrow == "->" {
			p.stop(at, "a rule with an Arrhenius rate must be reversible", "Write <-> for its arrow.")
		}
		if p.tok.text == "," || p.tok.text == "{" {
			p.stop(p.tok.at, "a generator has no rate besides its Arrhenius rate", remedy)
		}
		return s
	}
	s.forward = p.rate()
	switch reversible := s.arrow == "<->"; {
	case reversible:
		p.expect(",", "A reversible rule takes two rates, or Arrhenius(phi, Ea).")
		s.reverse = p.rate()
	case p.tok.text == ",":
		p.stop(p.tok.at, "a rule that is not reversible has two rates", "Write it with <->, or remove the second rate.")
	}
	s.countedRate = p.counters != nil
	return s
}

func (p *parser) rate() rate {
	var r rate
	unary := func(end string) {
		if p.version == kappa3 && p.tok.text == end {
			r.unary = model.Num(0)
		} else if r.unary = p.value(); p.accept(":") {
			r.radius = p.value()
		}
		p.expect(end, "Write a unary rate as 'binary' {'unary'}, or with a radius as 'binary' {'unary' : 3}.")
	}
	if p.accept("{") {
		unary("}")
		if r.binary = model.Num(0); p.version == kappa4 {
			r.binary = p.value()
		}
		return r
	}
	if r.binary = p.value(); p.accept("{") {
		unary("}")
	} else if p.version == kappa3 && p.accept("(") {
		unary(")")
	}
	return r
}

func (p *parser) rewrite() rewrite {
	w := rewrite{at: p.tok.at}
	w.left, w.consumed = p.side()
	if p.accept("->") || p.accept("<->") {
		w.arrow = p.last.text
		w.right, w.produced = p.side()
		for _, a := range slices.Concat(w.left, w.right) {
			if a.edited() {
				p.stop(a.name.at, "the rule mixes edit notation with an arrow", "Write the changes on the right of the arrow, or drop the arrow.")
			}
		}
		p.align(&w)
		return w
	}
	if w.left == nil && w.consumed == nil {
		p.expected("a rule or a directive", "A statement is a rule, or starts with a directive such as %agent:.")
	}
	w.edits, w.produced, w.consumed = slices.DeleteFunc(slices.Clone(w.left), func(a agent) bool { return a.absent() }), w.consumed, nil
	if len(w.edits) == 0 && w.produced == nil {
		p.expected("an arrow", "A dot holds a place on one side of an arrow.")
	}
	p.unfold(&w)
	return w
}

func (a *agent) edited() bool {
	return a.edit != 0 || slices.ContainsFunc(a.sites, func(s site) bool { return s.edited() })
}

func (p *parser) side() (m mixture, tokens []amount) {
	if p.tok.kind == identifier && !isKeyword(p.tok.text) || p.tok.text == "." || p.tok.text == "(" {
		m = p.pattern(rewritten)
	}
	if p.accept("|") {
		for more := true; more; more = p.accept(",") || p.version == kappa3 && p.accept("+") {
			value := p.value()
			p.accept(":")
			tokens = append(tokens, amount{value, p.token()})
		}
	}
	return m, tokens
}

// unfold gives the two sides of a rule in edit notation.
func (p *parser) unfold(w *rewrite) {
	w.left, w.right = slices.Clone(w.edits), slices.Clone(w.edits)
	for i, a := range w.edits {
		if a.edit != 0 && slices.ContainsFunc(a.sites, func(s site) bool { return s.edited() }) {
			p.stop(a.name.at, "an agent that is made or deleted is edited too", "Write its sites without a slash.")
		}
		switch gap := (agent{name: word{".", a.name.at}}); a.edit {
		case '+':
			w.left[i] = gap
		case '-':
			w.right[i] = gap
		default:
			p.spend(len(a.sites) + 1)
			w.right[i].sites = slices.Clone(a.sites)
			for j, s := range a.sites {
				if s.more != nil && s.more.newState.text != "" {
					w.right[i].sites[j].state = s.more.newState
				}
				if s.more != nil && s.more.newLink.text != "" {
					w.right[i].sites[j].link = s.more.newLink
				}
			}
		}
	}
}

// align pads the sides of a rule with dots. Kappa 3 keeps the longest common
// prefix of agents, deletes the rest of the left and makes the rest of the right.
func (p *parser) align(w *rewrite) {
	gaps := func(n int) mixture { return slices.Repeat(mixture{{name: word{".", w.at}}}, n) }
	kept, dotted := 0, slices.ContainsFunc(slices.Concat(w.left, w.right), func(a agent) bool { return a.absent() })
	if p.version == kappa3 && !dotted {
		for kept < min(len(w.left), len(w.right)) && w.left[kept].name.text == w.right[kept].name.text {
			kept++
		}
	} else if w.left != nil && w.right != nil {
		const remedy = "In Kappa 4 both sides list the same agents in the same order. Write a dot opposite one that is made or deleted."
		if kept = len(w.left); kept != len(w.right) {
			p.stop(w.at, "the two sides of the rule have different numbers of agents", remedy)
		}
		for i, a := range w.left {
			if b := w.right[i]; a.name.text != b.name.text && !a.absent() && !b.absent() {
				p.stop(b.name.at, "agent "+show(b.name.text)+" stands opposite "+show(a.name.text), remedy)
			}
		}
	}
	w.left, w.right = slices.Concat(w.left, gaps(len(w.right)-kept)), slices.Concat(w.right[:kept], gaps(len(w.left)-kept), w.right[kept:])
	for i := 0; i < kept; i++ {
		if !w.left[i].absent() && !w.right[i].absent() {
			p.pair(&w.left[i], &w.right[i])
		}
	}
	if len(w.left) == 0 && w.consumed == nil && w.produced == nil {
		p.stop(w.at, "the rule has neither agents nor tokens", "Write what it tests and changes around the arrow.")
	}
}

// pair checks that a kept agent lists the same sites on both sides. In Kappa 3,
// where a mention tests the link, simulators disagree on what else would mean.
func (p *parser) pair(before, after *agent) {
	if p.version == kappa4 {
		return
	}
	sides := map[string]int{}
	for i, a := range []*agent{before, after} {
		for _, s := range a.sites {
			sides[s.name.text] |= 1 << i
		}
	}
	for _, s := range slices.Concat(before.sites, after.sites) {
		if sides[s.name.text] != 3 {
			p.stop(s.name.at, "site "+show(s.name.text)+" of "+before.name.text+" is on one side of the rule only",
				"Write it on both sides. To delete the agent and make another, use Kappa 4's dots.")
		}
	}
}
