package kappa

import (
	"maps"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// The kinds of Other that are written before the rest.
const (
	tokenType   = "token"
	tokenAmount = "initial amount of a token"
)

// statement takes what has been printed as the text of s.
func (r *reader) statement(s *statement, only ...string) model.Statement {
	return model.Statement{Pos: r.pos(s.at), Text: r.out.take(), Only: only}
}

func (r *reader) addOther(s *statement, other *model.Other) {
	other.Statement = r.statement(s)
	r.m.Others = append(r.m.Others, other)
}

func counters(mixtures ...mixture) []string {
	if slices.ContainsFunc(mixtures, mixture.hasCounter) {
		return []string{"counter"}
	}
	return nil
}

// Signatures are built together, before everything else.
func (*signature) build(*reader, *statement) {}

func (b *tokenDeclaration) build(r *reader, s *statement) {
	r.out.put("%token: ", b.name.text)
	r.addOther(s, &model.Other{Kind: tokenType})
}

func (b *option) build(r *reader, s *statement) {
	r.out.put(b.text)
	r.addOther(s, &model.Other{Kind: "simulator option", Inert: true})
}

func (b *variable) build(r *reader, s *statement) {
	r.m.Variables = append(r.m.Variables, &model.Variable{Statement: r.statement(s), Name: b.name.text, Value: b.value, Observed: b.observed})
}

func (b *energy) build(r *reader, s *statement) {
	e := &model.Energy{Name: b.name.text, Cost: b.cost}
	var pattern func()
	if b.pattern != nil {
		cells := r.cells
		r.unwritten = true
		e.Pattern, pattern = r.graph(b.pattern, nil), func() { r.out.mixture(b.pattern) }
		r.unwritten = false
		// A canonical form walks the pattern from each agent.
		if e.Pattern == nil || !r.spend(s.at, (r.cells-cells)*len(b.pattern)) {
			r.lost[e.Name] = true
			return
		}
	}
	r.out.energy(e.Name, pattern, e.Cost)
	e.Statement = r.statement(s, counters(b.pattern)...)
	if e.Name == "" {
		if e.Pattern != nil {
			e.Name = e.Pattern.String()
		} else {
			e.Name = FormatExpr(e.Cost)
		}
	} else if e.Pattern != nil && len(e.Pattern.Components()) == 1 {
		r.energies[e.Name]++
	}
	r.m.Energies = append(r.m.Energies, e)
}

func (b *kinetics) build(r *reader, s *statement) {
	if g := r.rules[b.rule.text]; (g == nil || g.arrhenius == nil) && !r.lost[b.rule.text] {
		r.fail(b.rule.at, "no generator is labelled "+show(b.rule.text),
			r.suggest(b.rule.text, slices.Collect(maps.Keys(r.rules)), "Give the label of a rule that has an Arrhenius rate."))
	}
	for _, name := range []word{b.row, b.column} {
		if r.energies[name.text] != 1 && !r.lost[name.text] {
			r.fail(name.at, show(name.text)+" is not the label of exactly one connected energy pattern",
				r.suggest(name.text, slices.Collect(maps.Keys(r.energies)), "Give the label of a pattern declared with %energy."))
		}
	}
	k := &model.Kinetics{Rule: b.rule.text, Row: b.row.text, Column: b.column.text, Value: b.value}
	r.out.kinetics(k)
	k.Statement = r.statement(s)
	r.m.Kinetics = append(r.m.Kinetics, k)
}

func (b *initial) build(r *reader, s *statement) {
	if len(s.counts) > 0 {
		r.fail(s.at, "an initial amount depends on the count of a pattern", "Make it a constant.")
	}
	// The KaSim in kappy refuses the %init of a token, so an intervention at time
	// zero adds it.
	for _, name := range b.tokens {
		add := &action{name: "$APPLY", value: model.Num(1), rewrite: &rewrite{produced: []amount{{b.value, name}}}}
		r.out.intervention(&intervention{condition: model.Num(1), actions: []*action{add}})
		if !r.spend(s.at, len(r.out.text)) {
			return
		}
		r.addOther(s, &model.Other{Kind: tokenAmount})
	}
	if b.mixture == nil {
		return
	}
	g := r.graph(b.mixture, nil)
	if g == nil {
		return
	}
	for i := range b.mixture {
		r.fill(g, i, &b.mixture[i])
	}
	r.out.put("%init: ")
	r.out.expr(b.value, sumLevel)
	r.out.put(" ")
	r.out.mixture(b.mixture)
	r.m.Inits = append(r.m.Inits, &model.Init{Statement: r.statement(s, counters(b.mixture)...), Mixture: model.Pattern{Graph: g}, Amount: b.value})
}

func (b *intervention) build(r *reader, s *statement) {
	other := &model.Other{Kind: "intervention", Inert: true}
	for _, a := range b.actions {
		switch {
		case a.rewrite != nil:
			other.Inert = false
			if left, right := r.sides(a.rewrite); left != nil {
				r.fillMade(a.rewrite.right, left, right)
				change := a.rewrite.rule(left, right)
				change.Pos = r.pos(a.rewrite.at)
				other.Rules = append(other.Rules, change)
			}
		case a.pattern != nil:
			r.graph(a.pattern, nil)
		case a.name == "$UPDATE":
			other.Inert, other.Assigns = false, append(other.Assigns, a.target.text)
		}
	}
	r.out.intervention(b)
	r.addOther(s, other)
}

// fillMade fills in the agents of after, built from m, that before lacks.
func (r *reader) fillMade(m mixture, before, after *sitegraph.Graph) (filled bool) {
	for i := range m {
		if before.Absent(i) {
			filled = r.fill(after, i, &m[i]) || filled
		}
	}
	return filled
}

// rule returns a rule with the given sides and no rate, and readies w for printing.
func (w *rewrite) rule(left, right *sitegraph.Graph) *model.Rule {
	result := &model.Rule{Left: model.Pattern{Graph: left}, Right: model.Pattern{Graph: right}}
	if result.Only = counters(w.left, w.right); len(w.consumed)+len(w.produced) > 0 {
		result.Only = append(result.Only, "token")
	}
	if w.arrow != "" {
		writeWildcards(w)
	}
	return result
}

func (b *rule) build(r *reader, s *statement) {
	cells := r.cells
	left, right := r.sides(&b.rewrite)
	if left == nil || b.arrhenius != nil && !r.spend(s.at, (r.cells-cells)*left.Len()) {
		return
	}
	filled := r.fillMade(b.right, left, right)
	if filled && b.arrhenius != nil {
		r.warn(s.at, "the generator makes an agent with default links or states, so its reverse deletes only agents that have them",
			"Write every link and state of that agent.")
	}
	// Defaults fill an agent that is made, but do not restrict its deletion. No one
	// pair of sides says both, so each direction becomes a rule, as in KaSim.
	if b.reverse.binary != nil && (r.fillMade(b.left, right, left.Clone()) || filled) {
		forward, reverse := *b, *b
		forward.arrow, forward.reverse = "->", rate{}
		reverse.rewrite = rewrite{at: b.at, left: b.right, right: b.left, consumed: b.produced, produced: b.consumed, arrow: "->"}
		if reverse.forward, reverse.reverse = b.reverse, (rate{}); b.name.text != "" {
			reverse.name.text += reverseSuffix
		}
		if counters(b.left, b.right) == nil {
			forward.build(r, s)
			reverse.build(r, s)
			return
		}
	}
	result := b.rule(left, right)
	result.Name, result.Arrhenius = b.name.text, b.arrhenius
	result.Rate, result.Unary, result.Reverse, result.ReverseUnary = b.forward.binary, b.forward.unary, b.reverse.binary, b.reverse.unary
	if b.forward.radius != nil || b.reverse.radius != nil {
		result.Only = append(result.Only, "radius")
	}
	r.out.heading(b.name.text)
	r.out.rewrite(&b.rewrite)
	r.out.rates(b.arrhenius, b.forward, b.reverse)
	result.Statement = r.statement(s, result.Only...)
	if r.m.Rules = append(r.m.Rules, result); b.arrhenius != nil && result.Name == "" {
		r.unnamed = append(r.unnamed, result)
	}
}
