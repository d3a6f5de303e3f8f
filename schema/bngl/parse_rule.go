package bngl

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// rule is a reaction rule as it is written. Its model.Rule has all but the two sides.
type rule struct {
	*scanner
	*model.Rule
	sides      [2][]pattern
	filters    []pattern // those of include_reactants and the like
	reversible bool
}

const ruleRemedy = "Write a rule as in name: A(b) + B(a) <-> A(b!1).B(a!1) kon, koff."

func (s *scanner) rule() *rule {
	r := &rule{scanner: s, Rule: &model.Rule{Name: s.label()}}
	from := s.at
	r.sides[0] = s.side()
	if r.reversible = s.takeSpaced("<->"); !r.reversible && !s.takeSpaced("->") {
		s.skip()
		s.expected(`"+", "->" or "<->"`, ruleRemedy)
	}
	r.sides[1] = s.side()
	if !s.skip() || s.done() {
		s.expected("a space and a rate", ruleRemedy)
	}
	r.rates()
	for !s.done() {
		r.modifier()
	}
	if r.Text = s.since(from); r.Name != "" {
		r.Text = r.Name + ": " + r.Text
	}
	return r
}

func (s *scanner) side() []pattern {
	var patterns []pattern
	for more := true; more; more = s.takeSpaced("+") {
		if p := s.pattern(); p.molecules != nil {
			patterns = append(patterns, p)
		}
	}
	return patterns
}

func (r *rule) rates() {
	from := r.at
	if r.take("Arrhenius(") {
		const remedy = "Write Arrhenius(phi, Ea)."
		r.Arrhenius = &model.Arrhenius{Phi: r.expr()}
		r.expect(",", remedy)
		r.Arrhenius.Ea = r.expr()
		r.expect(")", remedy)
		if !r.reversible {
			r.fail(from, "a one-way rule with an Arrhenius rate is not supported", "Write <-> to make it a generator, or give it an ordinary rate.")
		}
		if r.peek() == ',' {
			r.fail(r.at, "an Arrhenius rate serves both directions", "Remove the second rate.")
		}
		return
	}
	law := r.rest()[:wordLength(r.rest())]
	r.Rate = r.rateLaw()
	switch second := r.takeSpaced(","); {
	case second && r.reversible:
		r.Reverse = r.rateLaw()
	case second:
		r.fail(r.at, "a one-way rule has a second rate", "Remove it, or write <->.")
	case r.reversible && model.Suggest(law, []string{"Arrhenius"}, "") != "":
		r.fail(from, fmt.Sprintf("there is no rate law %q", law), "Write Arrhenius(phi, Ea).")
	case r.reversible:
		r.fail(r.at, "a reversible rule has only one rate", "Add a comma and the reverse rate, or use Arrhenius(phi, Ea).")
	}
}

func (s *scanner) rateLaw() *model.Expr {
	from := s.at
	law := s.word()
	switch {
	case law == "Arrhenius" && s.takeSpaced("("):
		s.fail(from, "an Arrhenius rate must be the rule's only rate, with no space before its bracket", "Write Arrhenius(phi, Ea).")
		return model.Num(0)
	case (law == "Sat" || law == "MM" || law == "Hill" || law == "FunctionProduct") && s.takeSpaced("("):
		for more := true; more; more = s.takeSpaced(",") {
			if law == "FunctionProduct" {
				s.quoted()
			} else {
				s.expr()
			}
		}
		s.close()
		return s.native(from, law+" rate law")
	}
	s.at = from
	return s.expr()
}

var modifiers = []string{
	"DeleteMolecules", "MoveConnected", "TotalRate", "priority",
	"include_reactants", "exclude_reactants", "include_products", "exclude_products",
}

func (r *rule) modifier() {
	from := r.at
	r.spend(1)
	switch name := r.word(); name {
	case "DeleteMolecules", "MoveConnected":
	case "TotalRate":
		if r.Arrhenius != nil {
			r.fail(from, "TotalRate does not go with an Arrhenius rate", "Remove one of the two.")
		}
	case "priority":
		r.expect("=", "Write it as in priority=1.")
		r.take("-")
		r.number()
	case "include_reactants", "exclude_reactants":
		r.filter(name, len(r.sides[0]))
	case "include_products", "exclude_products":
		r.filter(name, len(r.sides[1]))
	default:
		r.at = from
		r.expected("a modifier or the end of the rule", model.Suggest(name, modifiers, "Check the rate for a missing operator. The modifiers are "+strings.Join(modifiers, ", ")+"."))
	}
	r.Modifiers = append(r.Modifiers, r.since(from))
}

// filter takes the arguments of include_reactants or the like, for a side of n complexes.
func (r *rule) filter(name string, n int) {
	remedy := fmt.Sprintf("Write it as in %s(1,A(x~P)), counting from 1.", name)
	r.expect("(", remedy)
	from := r.at
	if index, err := strconv.Atoi(r.word()); err != nil || index < 1 || index > n {
		r.fail(from, fmt.Sprintf("%s needs a number from 1 to %d", name, n), remedy)
	}
	r.expect(",", remedy)
	for more := true; more; more = r.takeSpaced(",") {
		r.filters = append(r.filters, r.pattern())
	}
	r.expect(")", remedy)
}
