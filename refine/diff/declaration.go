package diff

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// version is one of the two refined models of a diff.
type version struct {
	*refine.Plan
	*normaliser
	mixedNotations bool // whether the other model is in the other notation
	connectivity   func() *rules.Connectivity
	// located is true if an energy pattern has compartments. Its cost is in no balance, only in
	// the rates of the plain rules.
	located   bool
	weightsOf map[*refine.Pattern][]int // by their indexes in Weights
}

func newVersion(plan *refine.Plan, mixedNotations bool) *version {
	weightsOf := map[*refine.Pattern][]int{}
	for i, w := range plan.Weights {
		weightsOf[w.Pattern] = append(weightsOf[w.Pattern], i)
	}
	return &version{
		weightsOf:      weightsOf,
		Plan:           plan,
		normaliser:     newNormaliser(plan.Model),
		mixedNotations: mixedNotations,
		connectivity:   sync.OnceValue(func() *rules.Connectivity { return rules.ConnectivityOf(plan.Model) }),
		located:        slices.ContainsFunc(plan.Model.Energies, (*model.Energy).HasCompartments),
	}
}

func (v *version) patternText(g *sitegraph.Graph) string {
	return notation.FormatPattern(v.Model.Notation, g)
}
func (v *version) ruleText(r *model.Rule) string { return notation.FormatRule(v.Model.Notation, r) }
func (v *version) exprText(e *model.Expr) string { return notation.FormatExpr(v.Model.Notation, e) }

// perEmbedding divides a BNGL cost or rate by the symmetries that BNGL shares it among, if
// the other model is in Kappa. Otherwise it returns the value as it is, and counts nothing.
func (v *version) perEmbedding(value *model.Expr, symmetries func() float64) *model.Expr {
	if value == nil || !v.mixedNotations || v.Model.Notation != model.BNGL {
		return value
	}
	n := symmetries()
	if n == 1 {
		return value
	}
	return model.Apply(model.Div, value, model.Num(n))
}

// initialValue returns the value of e at time zero, or nil if that depends on the mixture
// or is not finite.
func (v *version) initialValue(e *model.Expr) *float64 {
	value, err := v.env.Eval(e)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return nil
	}
	return &value
}

// declaration is one thing that a model declares, in a form that can be compared.
type declaration struct {
	key       string // equal for two that are the same thing, whatever their names and fields
	name      string
	anonymous bool           // whether the name only describes it, so that a new one is no rename
	text      string         // its pattern or rule, if it has one
	fields    []field        // the same ones, in the same order, for each declaration of a kind
	topic     Topic          // empty if it is that of its kind
	owner     contactElement // the agent of a site, or the site of a state
	use       refine.Use     // set for a generator
	// sequence names the statements among which its order matters. It is empty if there are none.
	sequence string
}

// field is an attribute of a declaration, such as a pattern's cost.
type field struct {
	name  string
	shown string // empty if the declaration does not set it
	value normalForm
	// isQuantity is true for a value, a cost, a rate or an amount.
	isQuantity bool
	addition   string // what it adds to the text of its declaration, if anything
}

type declarationKind struct {
	name  string
	topic Topic
	list  func(*version) []*declaration
}

// declarationKinds lists what a diff compares, in the order in which it is reported.
var declarationKinds = []declarationKind{
	{name: "agent", topic: Agents, list: (*version).agents},
	{name: "site", topic: Sites, list: (*version).sites},
	{name: "state", topic: States, list: (*version).states},
	{name: "bond", topic: Bonds, list: (*version).bonds},
	{name: "variable", topic: Parameters, list: (*version).variables},
	{name: "pattern", topic: Patterns, list: (*version).energies},
	{name: "generator", topic: Generators, list: (*version).generators},
	{name: "kinetics", topic: Kinetics, list: (*version).kinetics},
	{name: "kinetic rule", topic: KineticRules, list: (*version).kineticRules},
	{name: "initial state", topic: Amounts, list: (*version).initialState},
	{name: "statement", topic: Other, list: (*version).otherStatements},
}

// named returns a declaration that its name identifies.
func named(name string, fields ...field) *declaration {
	return &declaration{key: name, name: name, fields: fields}
}

// describe returns the text of d and the fields that it sets.
func (d *declaration) describe() string {
	var parts []string
	if d.text != "" {
		parts = append(parts, d.text)
	}
	for _, f := range d.fields {
		if f.addition != "" {
			parts = append(parts, f.addition)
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
	shown := v.exprText(e)
	if value := v.initialValue(e); value != nil && e.Op != model.Number {
		if number := fmt.Sprintf("%.12g", *value); number != shown {
			shown += " = " + number
		}
	}
	return field{name: name, shown: shown, value: v.normalise(e), isQuantity: true, addition: name + " " + shown}
}

// textField returns a field that is compared by its text.
func textField(name, text string) field {
	f := field{name: name, shown: text, value: normalForm{symbolic: "text " + text}}
	if text != "" {
		f.addition = name + " " + text
	}
	return f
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
