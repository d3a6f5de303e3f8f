package kappa

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// declare notes the name that a statement introduces.
func (r *reader) declare(s *statement) {
	switch b := s.body.(type) {
	case *variable:
		if r.variables[b.name.text] != nil {
			r.fail(b.name.at, "variable "+show(b.name.text)+" is defined twice", "Remove or rename one definition.")
		} else if b.name.text != "" {
			r.variables[b.name.text] = b
		}
	case *tokenDeclaration:
		if r.tokens[b.name.text] {
			r.fail(b.name.at, "token "+show(b.name.text)+" is declared twice", "Remove one declaration.")
		}
		r.tokens[b.name.text] = true
	case *rule:
		if b.name.text == "" {
			return
		}
		names := []string{b.name.text}
		if b.reverse.binary != nil {
			names = append(names, b.name.text+reverseSuffix)
		}
		for _, name := range names {
			if first := r.rules[name]; first != nil {
				remedy := "Rename one."
				if first.name.text != b.name.text {
					remedy += " KaSim labels the reverse of a rule by adding " + reverseSuffix + "."
				}
				r.fail(b.name.at, "the label "+show(name)+" already names the rule on line "+strconv.Itoa(int(first.name.at.line)), remedy)
				return
			}
			r.rules[name] = b
		}
	}
}

// resolve checks the names that a statement uses, and fills in its counts.
func (r *reader) resolve(s *statement) {
	for _, name := range s.variables {
		r.checkVariable(name)
	}
	for _, name := range s.tokens {
		switch {
		case r.tokens[name.text] || r.full():
		case r.inferred:
			r.tokens[name.text] = true
			(&tokenDeclaration{name}).build(r, s)
		default:
			r.fail(name.at, "token "+show(name.text)+" is not declared",
				r.suggest(name.text, slices.Collect(maps.Keys(r.tokens)), "Declare it with %token. If it is an agent, add parentheses."))
		}
	}
	for _, c := range s.counts {
		g := r.graph(c.pattern, nil)
		if g == nil || c.pattern.hasCounter() {
			r.out.put("|")
			r.out.mixture(c.pattern)
			*c.node = *native(r.out.take() + "|")
		} else {
			c.node.Pattern = &model.Pattern{Graph: g}
		}
	}
}

// redirectUpdates deals with interventions that name rules. KaSim 4.1 updates
// variables only, so a rule whose rate is updated gets a variable for it.
func (r *reader) redirectUpdates(s *statement) {
	b, ok := s.body.(*intervention)
	if !ok {
		return
	}
	for _, a := range b.actions {
		name := a.target.text
		switch target := r.rules[name]; {
		case name == "":
		case target == nil && a.name == "$TRACK" && r.variables[name] == nil && !r.lost[name] && !r.full():
			r.fail(a.target.at, "no rule or variable is called "+show(name), r.suggest(name, slices.Collect(maps.Keys(r.rules)), "Name a rule by its label."))
		case target == nil, a.name == "$UPDATE" && r.variables[name] != nil:
			r.checkVariable(a.target)
		case target.arrhenius != nil:
			r.fail(a.target.at, a.name+" names the generator "+show(name)+", which its refinement replaces",
				"Update a variable in its Arrhenius rate, or track a pattern.")
		case r.variables[name] != nil:
			r.fail(a.target.at, show(name)+" names both a rule and a variable", "Rename one.")
		case a.name == "$UPDATE" && target.countedRate:
			r.fail(a.target.at, "$UPDATE names the rule "+show(name)+", whose rate may use a counter", "Put a variable in its rate, and update that.")
		case a.name == "$UPDATE":
			rate := &target.forward
			if name != target.name.text {
				rate = &target.reverse
			}
			if rate.variable == "" {
				for rate.variable = name + "_rate"; r.variables[rate.variable] != nil || r.rules[rate.variable] != nil; {
					rate.variable += "_"
				}
				v := &variable{name: word{rate.variable, a.target.at}, value: rate.binary}
				r.variables[rate.variable], rate.binary = v, model.Var(rate.variable)
				r.statements = append(r.statements, &statement{source: s.source, at: s.at, body: v})
			}
			a.target.text = rate.variable
		}
	}
}

// nameGenerators names each unlabelled generator after its action. Those that
// share an action are told apart by a hash of their context.
func (r *reader) nameGenerators() {
	uses := map[string]int{}
	for _, g := range r.unnamed {
		g.Name = actionName(g.Left.Graph, g.Right.Graph)
		uses[g.Name]++
	}
	repeats := map[string]int{}
	for _, g := range r.unnamed {
		if uses[g.Name] > 1 || r.rules[g.Name] != nil {
			g.Name += " " + string(sitegraph.Hash("generator", sitegraph.CanonicalForm(g.Left.Graph, g.Right.Graph))[:6])
		}
		if repeats[g.Name]++; repeats[g.Name] > 1 {
			g.Name += " " + strconv.Itoa(repeats[g.Name])
		}
	}
}

// actionName describes what a rule changes, whatever the order of its agents.
func actionName(left, right *sitegraph.Graph) string {
	contact := left.Contact()
	name := func(s sitegraph.SiteType) string {
		return contact.AgentName(contact.Owner(s)) + "." + contact.SiteName(s)
	}
	var changes []string
	for a := range left.Len() {
		kept := !left.Absent(a) && !right.Absent(a)
		if left.Absent(a) {
			changes = append(changes, "make "+contact.AgentName(left.Type(a)))
		} else if !kept {
			changes = append(changes, "delete "+contact.AgentName(left.Type(a)))
		}
		for s := range contact.Sites(left.Type(a)) {
			before, after := *left.At(a, s), *right.At(a, s)
			if kept && before.State != after.State && after.State != 0 {
				changes = append(changes, "set "+name(s)+" "+contact.StateName(s, after.State))
			}
			for i, end := range [2]sitegraph.Site{before, after} {
				if end.Link == sitegraph.Bond && !before.SameLink(after) && (s < end.To || s == end.To && a < int(end.Peer)) {
					changes = append(changes, [2]string{"unbind ", "bind "}[i]+name(s)+" "+name(end.To))
				}
			}
		}
	}
	if slices.Sort(changes); len(changes) == 0 {
		return "keep"
	}
	return strings.Join(changes, ", ")
}
