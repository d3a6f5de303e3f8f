package kappa

import (
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// printer appends Kappa 4 to a buffer. The zero value is ready for use.
//
// Its methods return no errors. On meeting what Kappa cannot say they call refuse and go
// on, and the caller looks at problem once the statement is printed.
type printer struct {
	text    []byte
	widths  map[string]width // of the variables that KaSim may keep as integers
	problem string           // the first thing that Kappa could not say

	numbers [1 << numberCacheBits]printedExpr // a cache, indexed by a hash of the value
	lastSum printedExpr
}

func (p *printer) put(texts ...string) {
	for _, text := range texts {
		p.text = append(p.text, text...)
	}
}

// refuse notes something that Kappa cannot say. Only the first is kept.
func (p *printer) refuse(problem string) {
	if p.problem == "" {
		p.problem = problem
	}
}

// refusal returns the problem as an error at pos.
func (p *printer) refusal(pos model.Pos) error {
	return model.Diagnostics{{Pos: pos, Cause: p.problem, Remedy: "Change the model, or keep it in its own notation."}}
}

// take returns the text so far, and starts anew.
func (p *printer) take() string {
	text := string(p.text)
	p.text = p.text[:0]
	return text
}

// label appends name in single quotes.
func (p *printer) label(name string) {
	if !isLabel(name) {
		p.refuse("Kappa cannot quote the name " + quote(name))
	}
	p.put("'", name, "'")
}

// labelPrefix appends a label and a space, unless name is empty.
func (p *printer) labelPrefix(name string) {
	if name != "" {
		p.label(name)
		p.put(" ")
	}
}

// comment appends each line of text as a comment.
func (p *printer) comment(text string) {
	for line := range strings.Lines(text) {
		p.put("//")
		line = strings.TrimRight(line, " \r\n")
		if line != "" {
			p.put(" ", strings.ReplaceAll(line, "\r", " "))
		}
		p.put("\n")
	}
}

// FormatRule returns the two sides of r in Kappa 4, without its name or rates.
func FormatRule(r *model.Rule) string {
	var p printer
	p.sides(r)
	return string(p.text)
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
	p.text = sitegraph.AppendRule(p.text, r.Left.Graph, arrow, r.Right.Graph, stateName)
}

// graph appends a pattern that is not part of a rule.
func (p *printer) graph(g *sitegraph.Graph) {
	p.text = sitegraph.AppendRule(p.text, g, "", nil, stateName)
}

// signature appends the declaration of an agent. It calls finishSite after the states of each site.
func (p *printer) signature(a sitegraph.Signature, finishSite func(name string)) {
	p.put("%agent: ", a.Name, "(")
	for i, s := range a.Sites {
		if i > 0 {
			p.put(", ")
		}
		p.put(s.Name)
		list(p, "{", s.States, "}", stateName)
		finishSite(s.Name)
	}
	p.put(")")
}

// list appends items between delimiters, or nothing if there are none.
func list[T any](p *printer, opening string, items []T, closing string, spell func(T) string) {
	if len(items) == 0 {
		return
	}
	p.put(opening, spell(items[0]))
	for _, item := range items[1:] {
		p.put(" ", spell(item))
	}
	p.put(closing)
}

// variable appends a declaration, and notes the width of its value for later expressions.
func (p *printer) variable(v *model.Variable) {
	switch {
	case v.Name == "":
		p.put("%plot: ")
	case v.Observed:
		p.put("%obs: ")
	default:
		p.put("%var: ")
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

// energy appends an %energy. If the cost is a function of counts, printPattern is nil.
func (p *printer) energy(name string, printPattern func(), cost *model.Expr) {
	p.put("%energy: ")
	p.labelPrefix(name)
	if printPattern != nil {
		printPattern()
		p.put(" ")
	}
	p.put("@ ")
	p.expr(cost, choiceLevel)
}

func (p *printer) kinetics(k *model.Kinetics) {
	p.put("%kinetics: ")
	p.labelPrefix(k.Rule)
	p.labelPrefix(k.Row)
	p.labelPrefix(k.Column)
	p.expr(k.Value, choiceLevel)
}

// initialAmount appends an %init up to its mixture.
func (p *printer) initialAmount(amount *model.Expr) {
	p.put("%init: ")
	p.expr(amount, sumLevel)
	p.put(" ")
}

// rates appends what follows the two sides of a rule or a generator.
func (p *printer) rates(arrhenius *model.Arrhenius, forward, reverse rate) {
	p.put(" @ ")
	switch {
	case arrhenius != nil:
		p.put("Arrhenius(")
		p.expr(arrhenius.Phi, choiceLevel)
		p.put(", ")
		p.expr(arrhenius.Ea, choiceLevel)
		p.put(")")
		if forward.unary != nil || reverse.unary != nil {
			p.put(" {0}")
		}
	case forward.binary == nil:
		p.refuse("a rule has no rate")
	default:
		p.rate(forward)
		if reverse.binary != nil {
			p.put(", ")
			p.rate(reverse)
		}
	}
}

func (p *printer) rate(r rate) {
	p.expr(r.binary, sumLevel)
	if r.unary == nil {
		return
	}
	p.put(" {")
	p.expr(r.unary, sumLevel)
	if r.radius != nil {
		p.put(" : ")
		p.expr(r.radius, sumLevel)
	}
	p.put("}")
}
