package kappa

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// Each kind of statement builds itself here, or in another build_*.go: it makes its site
// graphs, prints its Text, and joins the model.

// statement takes what has been printed as the Text of s. The constructs in only are
// those that the Text alone holds.
func (r *reader) statement(s *statement, only ...string) model.Statement {
	return model.Statement{Pos: s.at.in(r.source), Text: r.out.Take(), TextOnly: only}
}

func (r *reader) addDirective(s *statement, d *model.Directive) {
	d.Statement = r.statement(s)
	r.model.Directives = append(r.model.Directives, d)
}

// counterConstruct returns the value of [model.Statement.TextOnly] that the mixtures' counters call for.
func counterConstruct(mixtures ...mixture) []string {
	if slices.ContainsFunc(mixtures, mixture.hasCounter) {
		return []string{"counter"}
	}
	return nil
}

// These three have passes of their own: see [reader.build].
func (*signature) build(*reader, *statement) {}
func (*variable) build(*reader, *statement)  {}
func (*kinetics) build(*reader, *statement)  {}

func (b *tokenDeclaration) build(r *reader, s *statement) {
	r.out.Put("%token: ", b.name.text)
	r.addDirective(s, &model.Directive{Kind: model.TokenKind})
}

func (b *option) build(r *reader, s *statement) {
	r.out.Put(b.text)
	r.addDirective(s, &model.Directive{Kind: model.SimulatorOptionKind, KeepsKinetics: true})
}

func (b *energy) build(r *reader, s *statement) {
	e := &model.Energy{Name: b.name.text, Cost: b.cost}
	if b.pattern != nil {
		sitesBefore := r.sites
		r.inEnergy = true
		e.Pattern = r.graph(b.pattern, nil)
		r.inEnergy = false
		// A canonical form walks the pattern from each agent.
		if e.Pattern == nil || !r.chargeSites(s.at, (r.sites-sitesBefore)*len(b.pattern)) {
			r.misdeclared[e.Name] = true
			return
		}
		r.out.mixture(b.pattern)
	}
	r.out.energy(e.Name, r.out.Take(), e.Cost)
	e.Statement = r.statement(s, counterConstruct(b.pattern)...)
	if e.Name == "" && e.Pattern != nil {
		e.Name = e.Pattern.String()
	} else if e.Name == "" {
		e.Name = FormatExpr(e.Cost)
	}
	if e.Pattern != nil && len(e.Pattern.Components()) == 1 {
		r.energies[e.Name]++
	}
	r.model.Energies = append(r.model.Energies, e)
}

// addKinetics checks that an entry names a generator and two connected patterns.
func (r *reader) addKinetics(s *statement, b *kinetics) {
	named := r.rules[b.rule.text]
	isGenerator := named != nil && named.arrhenius != nil
	if !isGenerator && !r.misdeclared[b.rule.text] {
		r.fail(b.rule.at, "no generator is labelled "+quote(b.rule.text),
			r.suggest(b.rule.text, keys(r.rules), "Give the label of a rule that has an Arrhenius rate."))
	}
	for _, name := range []word{b.row, b.column} {
		if r.energies[name.text] != 1 && !r.misdeclared[name.text] {
			r.fail(name.at, quote(name.text)+" is not the label of exactly one connected energy pattern",
				r.suggest(name.text, keys(r.energies), "Give the label of a pattern declared with %energy."))
		}
	}
	k := &model.Kinetics{Rule: b.rule.text, Row: b.row.text, Column: b.column.text, Value: b.value}
	r.out.kinetics(k)
	k.Statement = r.statement(s)
	r.model.Kinetics = append(r.model.Kinetics, k)
}

func (b *initial) build(r *reader, s *statement) {
	if len(s.counts) > 0 {
		r.fail(s.at, "an initial amount depends on the count of a pattern", "Make it a constant.")
	}
	// The KaSim in kappy refuses the %init of a token, so an intervention at time
	// zero adds it.
	for _, name := range b.tokens {
		r.out.intervention(&intervention{condition: model.Num(1), actions: []*action{addToken(name, b.value)}})
		// Each token repeats the text of the amount, which may be long.
		if !r.chargeSites(s.at, len(r.out.Text)) {
			return
		}
		r.addDirective(s, &model.Directive{Kind: model.TokenAmountKind, Token: name.text, Amount: b.value})
	}
	if b.mixture == nil {
		return
	}
	g := r.graph(b.mixture, nil)
	if g == nil {
		return
	}
	for i := range b.mixture {
		r.fillDefaults(g, i, &b.mixture[i])
	}
	r.out.initialAmount(b.value)
	r.out.mixture(b.mixture)
	r.model.Inits = append(r.model.Inits, &model.Init{
		Statement: r.statement(s, counterConstruct(b.mixture)...),
		Mixture:   model.Pattern{Graph: g},
		Amount:    b.value,
	})
}
