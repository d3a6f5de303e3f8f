package web

import (
	"cmp"
	"errors"
	"html/template"
	"strconv"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

var generatorListing = listing{noun: "generator", size: picturesPerPage, parameter: "page"}

// writtenRule is a rule as a notation writes it: a generator, a kinetic rule, or a plain rule of the export.
type writtenRule struct {
	In *modelView
	*model.Rule
}

func (v *modelView) writtenRule(rule *model.Rule) *writtenRule {
	return &writtenRule{In: v, Rule: rule}
}

func (v *modelView) kineticRules() []*writtenRule {
	return lists.Map(rules.Kinetic(v.model), v.writtenRule)
}

// generator is a generator as written, with the size of its refinement.
type generator struct {
	*writtenRule
	Mature, Rules int
}

// ID is that of a kinetic rule. Two that differ only in their names or rates share one.
func (r *writtenRule) ID() sitegraph.Key { return rules.KineticKey(r.Rule) }

// Title is the label of the rule or, if it has none, its line.
func (r *writtenRule) Title() link {
	name := cmp.Or(r.Name, "Line "+strconv.Itoa(r.Pos.Line))
	if r.Arrhenius != nil {
		return link{Text: name, Href: r.In.Of("generator", r.Name)}
	}
	return link{Text: name, Href: r.In.Rule(r.ID())}
}

// Spelling is the two sides, with BNGL's keywords. It is the whole statement if the sides leave
// something out, such as a counter, a token or a unary rate.
func (r *writtenRule) Spelling() string {
	if len(r.TextOnly) > 0 || r.HasUnaryRate() && r.Text != "" {
		return r.Text
	}
	sides := notation.FormatRule(r.In.model.Notation, r.Rule)
	return strings.Join(append([]string{sides}, r.Modifiers...), " ")
}

// Picture draws the rule. It numbers the agents of a generator, as its contexts refer to them.
func (r *writtenRule) Picture() template.HTML {
	if r.HasMultipleBonds() {
		return noPicture(errors.New("a site has two bonds"))
	}
	draw := view.DrawRule
	if r.Arrhenius != nil {
		draw = view.DrawNumberedRule
	}
	sides := view.SidesOf(r.Rule)
	picture, err := draw(sides, sides, r.IsReversible())
	return r.In.inline("Rule "+r.Spelling(), picture, err)
}

// CannotFire says why a kinetic rule cannot fire, or is empty if it may.
func (r *writtenRule) CannotFire() string {
	if r.IsReversible() {
		return r.In.unreachable(r.Left.Graph, r.Right.Graph)
	}
	return r.In.unreachable(r.Left.Graph, r.Left.Graph)
}

// namedRate is one of the numbers in a rule's rate law.
type namedRate struct {
	Name string
	quantity
}

// Rates lists the numbers of the rate law.
func (r *writtenRule) Rates() []namedRate {
	var rates []namedRate
	add := func(name string, e *model.Expr) {
		if e != nil {
			rates = append(rates, namedRate{Name: name, quantity: r.In.quantity(e)})
		}
	}
	if r.Arrhenius != nil {
		add("φ", r.Arrhenius.Phi)
		add("Ea", r.Arrhenius.Ea)
	}
	add("Forward", r.Rate)
	add("Forward, in one complex", r.Unary)
	add("Reverse", r.Reverse)
	add("Reverse, in one complex", r.ReverseUnary)
	return rates
}

// ForwardRate is the value of the rate of a kinetic or plain rule.
func (r *writtenRule) ForwardRate() string { return r.In.rate(r.Rate, r.Unary).String() }

// ReverseRate is the value of its reverse rate, or empty if it has none.
func (r *writtenRule) ReverseRate() string { return r.In.rate(r.Reverse, r.ReverseUnary).String() }

// rate is that of one direction of a rule.
type rate struct {
	quantity
	Unary string // the value that replaces it in one complex, or empty
}

func (v *modelView) rate(binary, unary *model.Expr) rate {
	return rate{quantity: v.quantity(binary), Unary: v.quantity(unary).Value}
}

// String gives the values as Kappa does, as in "2 {0}".
func (r rate) String() string {
	if r.Unary == "" {
		return r.Value
	}
	return strings.TrimSpace(r.Value + " {" + r.Unary + "}")
}

// Ratio is the forward rate over the reverse, or empty unless both are constants.
func (r *writtenRule) Ratio() string {
	forward, reverse := r.In.quantity(r.Rate), r.In.quantity(r.Reverse)
	if !forward.known || !reverse.known || reverse.number == 0 {
		return ""
	}
	return number(forward.number / reverse.number)
}
