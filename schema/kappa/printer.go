package kappa

import (
	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// printer appends Kappa 4 to a buffer. The zero value is ready for use.
type printer struct {
	syntax.Printer
	widths map[string]width // of the variables that KaSim may keep as integers

	numbers [1 << numberCacheBits]printedExpr // a cache, indexed by a hash of the value
	lastSum printedExpr
}

// refusal returns the problem as an error at pos.
func (p *printer) refusal(pos model.Pos) error {
	return model.Diagnostics{{Pos: pos, Cause: p.Refused, Remedy: "Change the model, or keep it in its own notation."}}
}

// label appends name in single quotes.
func (p *printer) label(name string) {
	if !isLabel(name) {
		p.Refuse("Kappa cannot quote the name " + quote(name))
	}
	p.Put("'", name, "'")
}

// labelPrefix appends a label and a space, unless name is empty.
func (p *printer) labelPrefix(name string) {
	if name != "" {
		p.label(name)
		p.Put(" ")
	}
}

// FormatRule returns the two sides of r in Kappa 4, without its name or rates.
func FormatRule(r *model.Rule) string {
	var p printer
	p.sides(r)
	return string(p.Text)
}

// rule appends r from its site graphs, under the given name.
func (p *printer) rule(name string, r *model.Rule) {
	p.labelPrefix(name)
	p.sides(r)
	p.rates(r.Arrhenius, rate{binary: r.Rate, unary: r.Unary}, rate{binary: r.Reverse, unary: r.ReverseUnary})
}

func (p *printer) sides(r *model.Rule) {
	arrow := " -> "
	if r.IsReversible() {
		arrow = " <-> "
	}
	p.Text = sitegraph.AppendRule(p.Text, r.Left.Graph, arrow, r.Right.Graph, stateName)
}

// graph appends a pattern that is not part of a rule.
func (p *printer) graph(g *sitegraph.Graph) {
	p.Text = sitegraph.AppendRule(p.Text, g, "", nil, stateName)
}

// signature appends the declaration of an agent. It calls finishSite after the states of each site.
func (p *printer) signature(a sitegraph.Signature, finishSite func(name string)) {
	p.Put("%agent: ", a.Name, "(")
	for i, s := range a.Sites {
		p.Separate(i, ", ")
		p.Put(s.Name)
		list(p, "{", s.States, "}", stateName)
		finishSite(s.Name)
	}
	p.Put(")")
}

// list appends items between delimiters, or nothing if there are none.
func list[T any](p *printer, opening string, items []T, closing string, spell func(T) string) {
	if len(items) == 0 {
		return
	}
	p.Put(opening, spell(items[0]))
	for _, item := range items[1:] {
		p.Put(" ", spell(item))
	}
	p.Put(closing)
}

// variable appends a declaration, and notes the width of its value for later expressions.
func (p *printer) variable(v *model.Variable) {
	switch {
	case v.Name == "":
		p.Put("%plot: ")
	case v.Observed:
		p.Put("%obs: ")
	default:
		p.Put("%var: ")
	}
	p.labelPrefix(v.Name)
	w := p.expr(v.Value, choiceLevel)
	if w == floating || v.Name == "" {
		return
	}
	if p.widths == nil {
		p.widths = map[string]width{}
	}
	p.widths[v.Name] = w
}

// energy appends an %energy. If the cost is a function of counts, pattern is empty.
func (p *printer) energy(name, pattern string, cost *model.Expr) {
	p.Put("%energy: ")
	p.labelPrefix(name)
	if pattern != "" {
		p.Put(pattern, " ")
	}
	p.Put("@ ")
	p.expr(cost, choiceLevel)
}

func (p *printer) kinetics(k *model.Kinetics) {
	p.Put("%kinetics: ")
	p.labelPrefix(k.Rule)
	p.labelPrefix(k.Row)
	p.labelPrefix(k.Column)
	p.expr(k.Value, choiceLevel)
}

// initialAmount appends an %init up to its mixture.
func (p *printer) initialAmount(amount *model.Expr) {
	p.Put("%init: ")
	p.expr(amount, sumLevel)
	p.Put(" ")
}

// rates appends what follows the two sides of a rule or a generator.
func (p *printer) rates(arrhenius *model.Arrhenius, forward, reverse rate) {
	p.Put(" @ ")
	switch {
	case arrhenius != nil:
		p.Put("Arrhenius(")
		p.expr(arrhenius.Phi, choiceLevel)
		p.Put(", ")
		p.expr(arrhenius.Ea, choiceLevel)
		p.Put(")")
		if forward.unary != nil || reverse.unary != nil {
			p.Put(" {0}")
		}
	case forward.binary == nil:
		p.Refuse("a rule has no rate")
	default:
		p.rate(forward)
		if reverse.binary != nil {
			p.Put(", ")
			p.rate(reverse)
		}
	}
}

func (p *printer) rate(r rate) {
	p.expr(r.binary, sumLevel)
	if r.unary == nil {
		return
	}
	p.Put(" {")
	p.expr(r.unary, sumLevel)
	if r.radius != nil {
		p.Put(" : ")
		p.expr(r.radius, sumLevel)
	}
	p.Put("}")
}
