package bngl

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// rule is a reaction rule as it is written. Parsing fills in its model.Rule except for
// Left and Right, which [graphBuilder.buildRule] adds.
type rule struct {
	*scanner
	*model.Rule
	reactants  []pattern
	products   []pattern
	filters    []pattern // those of include_reactants and the like
	locals     []string  // the tags of its complexes and molecules, which a rate may pass to a local function
	reversible bool
}

const ruleRemedy = "Write a rule as in name: A(b) + B(a) <-> A(b!1).B(a!1) kon, koff."

// rule parses a whole statement of the reaction rules block.
func (s *scanner) rule() *rule {
	r := &rule{scanner: s, Rule: &model.Rule{Name: s.label()}}
	from := s.at
	r.reactants = s.side()
	r.reversible = s.takeSpaced("<->")
	if !r.reversible && !s.takeSpaced("->") {
		s.skipSpaces()
		s.failExpected(`"+", "->" or "<->"`, ruleRemedy)
	}
	r.products = s.side()
	r.locals = s.tags
	if !s.skipSpaces() || s.atEnd() {
		s.failExpected("a space and a rate", ruleRemedy)
	}
	r.rates()
	for !s.atEnd() {
		r.modifier()
	}
	r.Text = s.since(from)
	if r.Name != "" {
		r.Text = r.Name + ": " + r.Text
	}
	return r
}

// side parses patterns with plus signs between them. It leaves out any 0.
func (s *scanner) side() []pattern {
	var patterns []pattern
	for more := true; more; more = s.takeSpaced("+") {
		p := s.pattern()
		if p.molecules != nil {
			patterns = append(patterns, p)
		}
	}
	return patterns
}

// rates parses an Arrhenius rate, or else one rate law for each direction of the rule.
func (r *rule) rates() {
	from := r.at
	if r.take("Arrhenius(") {
		r.arrhenius(from)
		return
	}
	law := firstWord(r.rest())
	r.Rate = r.rateLaw()
	second := r.takeSpaced(",")
	switch {
	case second && r.reversible:
		r.Reverse = r.rateLaw()
	case second:
		r.fail(r.at, "a one-way rule has a second rate", "Remove it, or write <->.")
	case r.reversible && model.Suggest(law, []string{"Arrhenius"}, "") != "": // a misspelling
		r.fail(from, fmt.Sprintf("there is no rate law %q", law), "Write Arrhenius(phi, Ea).")
	case r.reversible:
		r.fail(r.at, "a reversible rule has only one rate", "Add a comma and the reverse rate, or use Arrhenius(phi, Ea).")
	}
}

// arrhenius parses what follows the opening bracket of an Arrhenius rate that starts at from.
func (r *rule) arrhenius(from int) {
	const remedy = "Write Arrhenius(phi, Ea)."
	phi := r.expr()
	r.expect(",", remedy)
	ea := r.expr()
	r.expect(")", remedy)
	r.Arrhenius = &model.Arrhenius{Phi: phi, Ea: ea}
	if !r.reversible {
		r.fail(from, "a one-way rule with an Arrhenius rate is not supported",
			"Write <-> to make it a generator, or give it an ordinary rate.")
	}
	if r.peek() == ',' {
		r.fail(r.at, "an Arrhenius rate serves both directions", "Remove the second rate.")
	}
}

// rateLaw parses the rate of one direction: an expression, or one of BioNetGen's named
// laws, which is kept as text.
func (s *scanner) rateLaw() *model.Expr {
	from := s.at
	law := s.word()
	switch {
	case law == "Arrhenius" && s.takeSpaced("("):
		s.fail(from, "an Arrhenius rate must be the rule's only rate, with no space before its bracket",
			"Write Arrhenius(phi, Ea).")
		return model.Num(0)
	case law == model.FunctionProduct && s.takeSpaced("("):
		first := s.quotedFactor()
		s.expect(",", productRemedy)
		second := s.quotedFactor()
		s.closeBracket()
		return s.opaqueCall(from, law+" rate law", law, []term{first, second})
	case (law == "Sat" || law == "MM" || law == "Hill") && s.takeSpaced("("):
		var constants []term
		for more := true; more; more = s.takeSpaced(",") {
			constants = append(constants, term{Expr: s.expr()})
		}
		s.closeBracket()
		return s.opaqueCall(from, law+" rate law", law, constants)
	}
	s.at = from
	return s.expr()
}

const productRemedy = `Write it as in FunctionProduct("f(x)", "g(y)").`

// quotedFactor parses an argument of FunctionProduct: an expression in either kind of quotes.
func (s *scanner) quotedFactor() term {
	quote := `"`
	if s.peek() == '\'' {
		quote = "'"
	}
	s.expect(quote, productRemedy)
	factor := s.term()
	s.expect(quote, productRemedy)
	return factor
}

// modifier parses one of model.Modifiers, and adds its text to the rule's Modifiers.
func (r *rule) modifier() {
	from := r.at
	r.charge(1)
	name := r.word()
	switch name {
	case model.DeleteMolecules, model.MoveConnected:
	case model.TotalRate:
		if r.Arrhenius != nil {
			r.fail(from, "TotalRate does not go with an Arrhenius rate", "Remove one of the two.")
		}
	case model.Priority:
		r.expect("=", "Write it as in priority=1.")
		r.take("-")
		r.number()
	case model.IncludeReactants, model.ExcludeReactants:
		r.filter(name, r.reactants)
	case model.IncludeProducts, model.ExcludeProducts:
		r.filter(name, r.products)
	default:
		r.at = from
		remedy := "Check the rate for a missing operator. The modifiers are " + strings.Join(model.Modifiers, ", ") + "."
		r.failExpected("a modifier or the end of the rule", model.Suggest(name, model.Modifiers, remedy))
	}
	r.Modifiers = append(r.Modifiers, r.since(from))
}

// filter parses the arguments of include_reactants or the like, and gives them to a complex of side.
func (r *rule) filter(name string, side []pattern) {
	remedy := fmt.Sprintf("Write it as in %s(1,A(x~P)), counting from 1.", name)
	r.expect("(", remedy)
	from := r.at
	index, err := strconv.Atoi(r.word())
	if err != nil || index < 1 || index > len(side) {
		r.fail(from, fmt.Sprintf("%s needs a number from 1 to %d", name, len(side)), remedy)
		return
	}
	r.expect(",", remedy)
	for more := true; more; more = r.takeSpaced(",") {
		filter := r.pattern()
		filter.excludes = strings.HasPrefix(name, "exclude")
		side[index-1].filters = append(side[index-1].filters, filter)
		r.filters = append(r.filters, filter)
	}
	r.expect(")", remedy)
}
