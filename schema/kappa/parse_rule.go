package kappa

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// rule reads an optional label, a rewrite and its rates.
func (p *parser) rule() body {
	s := &rule{}
	if p.tok.kind == label {
		s.name = p.label("")
		p.declaring = s.name.text
	}
	s.rewrite = p.rewrite()
	p.expect("@", "End a rule with its rate, as in @ 0.1. Put commas between agents.")
	if p.tok.text == "Arrhenius" {
		p.generatorRates(s)
		return s
	}
	s.forward = p.rate()
	if s.arrow == "<->" {
		p.expect(",", "A reversible rule takes two rates, or Arrhenius(phi, Ea).")
		s.reverse = p.rate()
	} else if p.tok.text == "," {
		p.stop(p.tok.at, "a rule that is not reversible has two rates", "Write it with <->, or remove the second rate.")
	}
	s.countedRate = p.counters != nil
	return s
}

// generatorRates reads Arrhenius(phi, Ea), and the {0} that may follow it.
func (p *parser) generatorRates(s *rule) {
	const remedy = "Write Arrhenius(phi, Ea). It gives the rates of both directions."
	at := p.advance().at
	p.expect("(", remedy)
	s.arrhenius = &model.Arrhenius{Phi: p.value()}
	p.expect(",", remedy)
	s.arrhenius.Ea = p.value()
	p.expect(")", remedy)
	if s.arrow == "->" {
		p.stop(at, "a rule with an Arrhenius rate must be reversible", "Write <-> for its arrow.")
	}
	at = p.tok.at
	unary, radius := p.unaryRate()
	if unary != nil && (!unary.Is(0) || radius != nil) {
		p.stop(at, "a generator has no unary rate but {0}, with no radius",
			"Write {0} to keep its reactants in separate complexes. To favour a ring, give it an %energy.")
	}
	if p.tok.text == "," {
		p.stop(p.tok.at, "a generator has no rate besides its Arrhenius rate", remedy)
	}
	s.forward.unary = unary
}

// rate reads a binary rate and an optional unary one, in either order. In Kappa 3 a
// unary rate that comes first stands alone.
func (p *parser) rate() (r rate) {
	if p.tok.text != "{" {
		r.binary = p.value()
		r.unary, r.radius = p.unaryRate()
		return r
	}
	r.unary, r.radius = p.unaryRate()
	r.binary = model.Num(0)
	if p.version == kappa4 {
		r.binary = p.value()
	}
	return r
}

// unaryRate reads a rate and an optional radius between braces, or Kappa 3's parentheses. It
// returns nil if none comes next.
func (p *parser) unaryRate() (unary, radius *model.Expr) {
	closing := "}"
	if p.version == kappa3 && p.accept("(") {
		closing = ")"
	} else if !p.accept("{") {
		return nil, nil
	}
	if p.version == kappa3 && p.accept(closing) {
		return model.Num(0), nil
	}
	unary = p.value()
	if p.accept(":") {
		radius = p.value()
	}
	p.expect(closing, "Write a unary rate as 'binary' {'unary'}, or with a radius as 'binary' {'unary' : 3}.")
	return unary, radius
}

// rewrite reads a rule without its label and rates, in arrow or edit notation.
func (p *parser) rewrite() rewrite {
	at := p.tok.at
	agents, tokens := p.side()
	if p.tok.text != "->" && p.tok.text != "<->" {
		return p.unfoldEdits(at, agents, tokens)
	}
	w := rewrite{at: at, left: agents, consumed: tokens}
	w.arrow = p.advance().text
	w.right, w.produced = p.side()
	for _, a := range slices.Concat(w.left, w.right) {
		if a.edit != 0 || a.hasEditedSite() {
			p.stop(a.name.at, "the rule mixes edit notation with an arrow",
				"Write the changes on the right of the arrow, or drop the arrow.")
		}
	}
	p.alignSides(&w)
	return w
}

// side reads agents and, after a bar, amounts of tokens. Either may be missing.
func (p *parser) side() (m mixture, tokens []amount) {
	if p.tok.kind == identifier && !isKeyword(p.tok.text) || p.tok.text == "." || p.tok.text == "(" {
		m = p.pattern(rewritten)
	}
	if p.accept("|") {
		tokens = append(tokens, p.amount())
		for p.accept(",") || p.version == kappa3 && p.accept("+") {
			tokens = append(tokens, p.amount())
		}
	}
	return m, tokens
}

// amount reads 2 ATP, or the older 2:ATP.
func (p *parser) amount() amount {
	value := p.value()
	p.accept(":")
	return amount{value: value, token: p.token()}
}

// The rest of this file brings each way to write a rule to one form: two sides of equal length, in
// which agent i on the left becomes agent i on the right.

// unfoldEdits gives the two sides of a rule in edit notation.
func (p *parser) unfoldEdits(at place, agents mixture, tokens []amount) rewrite {
	if agents == nil && tokens == nil {
		p.expected("a rule or a directive", "A statement is a rule, or starts with a directive such as %agent:.")
	}
	edits := slices.DeleteFunc(slices.Clone(agents), func(a agent) bool { return a.absent() })
	if len(edits) == 0 && tokens == nil {
		p.expected("an arrow", "A dot holds a place on one side of an arrow.")
	}
	w := rewrite{at: at, left: slices.Clone(edits), right: slices.Clone(edits), edits: edits, produced: tokens}
	for i, a := range edits {
		if a.edit != 0 && a.hasEditedSite() {
			p.stop(a.name.at, "an agent that is made or deleted is edited too", "Write its sites without a slash.")
		}
		switch a.edit {
		case '+':
			w.left[i] = placeholder(a.name.at)
		case '-':
			w.right[i] = placeholder(a.name.at)
		default:
			p.charge(len(a.sites) + 1)
			w.right[i].sites = afterEdits(a.sites)
		}
	}
	return w
}

// afterEdits returns a copy of sites with their new states and links.
func afterEdits(sites []site) []site {
	after := slices.Clone(sites)
	for i, s := range sites {
		after[i].state = cmp.Or(s.extras().newState, s.state)
		after[i].link = cmp.Or(s.extras().newLink, s.link)
	}
	return after
}

// alignSides pads the sides of an arrow with placeholders. Kappa 3 keeps the longest
// common prefix of agents, deletes the rest of the left and creates the rest of the right.
// In Kappa 4 the author has aligned them, unless one side is empty.
func (p *parser) alignSides(w *rewrite) {
	aligned := 0
	if p.version == kappa3 && !w.left.hasPlaceholder() && !w.right.hasPlaceholder() {
		for aligned < min(len(w.left), len(w.right)) && w.left[aligned].name.text == w.right[aligned].name.text {
			aligned++
		}
	} else if w.left != nil && w.right != nil {
		p.checkAligned(w)
		aligned = len(w.left)
	}
	dot := mixture{placeholder(w.at)}
	deletions := slices.Repeat(dot, len(w.left)-aligned)
	creations := slices.Repeat(dot, len(w.right)-aligned)
	w.left = slices.Concat(w.left, creations)
	w.right = slices.Concat(w.right[:aligned], deletions, w.right[aligned:])
	for i := range aligned {
		if p.version == kappa3 && !w.left[i].absent() && !w.right[i].absent() {
			p.checkSameSites(&w.left[i], &w.right[i])
		}
	}
	if len(w.left) == 0 && w.consumed == nil && w.produced == nil {
		p.stop(w.at, "the rule has neither agents nor tokens", "Write what it tests and changes around the arrow.")
	}
}

// checkAligned stops unless each agent stands opposite one of its type, or a placeholder.
func (p *parser) checkAligned(w *rewrite) {
	const remedy = "In Kappa 4 both sides list the same agents in the same order. " +
		"Write a dot opposite one that is made or deleted."
	if len(w.left) != len(w.right) {
		p.stop(w.at, "the two sides of the rule have different numbers of agents", remedy)
	}
	for i, before := range w.left {
		after := w.right[i]
		if before.name.text != after.name.text && !before.absent() && !after.absent() {
			p.stop(after.name.at, "agent "+quote(after.name.text)+" stands opposite "+quote(before.name.text), remedy)
		}
	}
}

// checkSameSites stops unless a kept agent lists the same sites on both sides. In Kappa 3,
// where a mention tests the link, simulators disagree on what anything else would mean.
func (p *parser) checkSameSites(before, after *agent) {
	const onLeft, onRight = 1, 2
	sides := map[string]int{}
	for _, s := range before.sites {
		sides[s.name.text] |= onLeft
	}
	for _, s := range after.sites {
		sides[s.name.text] |= onRight
	}
	for _, s := range slices.Concat(before.sites, after.sites) {
		if sides[s.name.text] != onLeft|onRight {
			p.stop(s.name.at, "site "+quote(s.name.text)+" of "+before.name.text+" is on one side of the rule only",
				"Write it on both sides. To delete the agent and make another, use Kappa 4's dots.")
		}
	}
}
