package diff

import (
	"fmt"
	"strings"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// declaration is one thing that a model declares, in a form that can be compared.
type declaration struct {
	key       string // equal for two that are the same thing, whatever their names and fields
	name      string
	anonymous bool           // whether the name only describes it, so that a new one is no rename
	text      string         // its pattern or rule, if it has one
	fields    []field        // the same ones, in the same order, for each declaration of a kind
	topic     Topic          // empty if it is that of its kind
	owner     contactElement // the agent of a site, or the site of a state
}

// field is an attribute of a declaration, such as a pattern's cost.
type field struct {
	name  string
	shown string // empty if the declaration does not set it
	value normalForm
	// isQuantity is true for a value, a cost, a rate or an amount.
	isQuantity bool
	// addition, if it is not nil, is what the field adds to the text of its declaration.
	addition *string
}

const generatorKind = "generator"

type declarationKind struct {
	name  string
	topic Topic
	list  func(*version) []declaration
}

// declarationKinds lists what a diff compares, in the order in which it is reported.
var declarationKinds = []declarationKind{
	{name: "agent", topic: Agents, list: (*version).agents},
	{name: "site", topic: Sites, list: (*version).sites},
	{name: "state", topic: States, list: (*version).states},
	{name: "bond", topic: Bonds, list: (*version).bonds},
	{name: "variable", topic: Parameters, list: (*version).variables},
	{name: "pattern", topic: Patterns, list: (*version).energies},
	{name: generatorKind, topic: Generators, list: (*version).generators},
	{name: "kinetics", topic: Kinetics, list: (*version).kinetics},
	{name: "kinetic rule", topic: KineticRules, list: (*version).kineticRules},
	{name: "initial state", topic: Amounts, list: (*version).initialState},
	{name: "statement", topic: Other, list: (*version).otherStatements},
}

// named returns a declaration that its name identifies.
func named(name string, fields ...field) declaration {
	return declaration{key: name, name: name, fields: fields}
}

// describe returns the text of d and the fields that it sets.
func (d declaration) describe() string {
	var parts []string
	if d.text != "" {
		parts = append(parts, d.text)
	}
	for _, f := range d.fields {
		switch {
		case f.addition != nil && *f.addition != "":
			parts = append(parts, *f.addition)
		case f.addition == nil && f.shown != "":
			parts = append(parts, f.name+" "+f.shown)
		}
	}
	return strings.Join(parts, "; ")
}

// exprField returns a field that holds an expression, which may be nil. It is shown with
// its value at time zero, as in "2 * 'base' = 6".
func (v *version) exprField(name string, e *model.Expr) field {
	if e == nil {
		return textField(name, "")
	}
	f := field{name: name, shown: v.exprText(e), value: v.normalise(e), isQuantity: true}
	value := v.initialValue(e)
	if value == nil || e.Op == model.Number {
		return f
	}
	number := fmt.Sprintf("%.12g", *value)
	if number != f.shown {
		f.shown += " = " + number
	}
	return f
}

// textField returns a field that is compared by its text.
func textField(name, text string) field {
	return field{name: name, shown: text, value: normalForm{symbolic: "text " + text}}
}

// verbatimField holds the text of a statement that says more than the model records of it.
// For any other statement it is empty.
func verbatimField(s model.Statement) field {
	if len(s.TextOnly) == 0 {
		return textField("text", "")
	}
	return textField("text", oneLine(s.Text))
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// graphKey returns a text that a graph shares with those that are isomorphic to it.
func graphKey(g *sitegraph.Graph) string {
	if g.HasRepeatedSites() {
		if p, err := refine.NewPattern(g); err == nil {
			return string(p.Key)
		}
	}
	return sitegraph.CanonicalForm(g)
}
