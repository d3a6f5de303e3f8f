package translate

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// expr returns e in the target's terms. The error is for the first term of e that the
// target cannot express.
func (t *translator) expr(e *model.Expr) (*model.Expr, error) {
	switch e.Op {
	case model.Time:
		return e, nil
	case model.Number:
		if !finite(e.Value) {
			return nil, unsupported("an infinite number", "Use a finite one.")
		}
		return e, nil
	case model.Ref:
		s, declared := t.symbols[e.Name]
		if !declared {
			return nil, unsupported("a reference to "+e.Name, removeIt)
		}
		if err := t.resolve(s); err != nil {
			return nil, err
		}
		return e, nil
	case model.Opaque:
		return nil, unsupported(e.Name, removeIt)
	case model.Count:
		return t.count(e.Pattern.Graph)
	default:
		return t.operation(e)
	}
}

// operation translates an operator or a call, with its arguments. What needs no change is shared
// with the source.
func (t *translator) operation(e *model.Expr) (*model.Expr, error) {
	result := e
	for i, arg := range e.Args {
		translated, err := t.expr(arg)
		if err != nil {
			return nil, err
		}
		if translated == arg {
			continue
		}
		if result == e {
			result = &model.Expr{Op: e.Op, Name: e.Name, Args: slices.Clone(e.Args)}
		}
		result.Args[i] = translated
	}
	if !t.toKappa() {
		return rules.WithRint(result), nil
	}
	if e.Op == model.Call && slices.Contains([]string{"asin", "acos", "atan", "mratio"}, e.Name) {
		return nil, unsupported("the function "+e.Name, "Write its value, or another formula.")
	}
	return result, nil
}

// requiredExpr translates an expression on which the kinetics depend. If it cannot, it
// refuses the statement at pos and returns e.
func (t *translator) requiredExpr(pos model.Pos, e *model.Expr) *model.Expr {
	translated, err := t.expr(e)
	if err != nil {
		t.refuse(pos, err)
		return e
	}
	return translated
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// symbol is a variable of the source. Once it is resolved, it has a value or an error.
type symbol struct {
	*model.Variable
	resolved bool
	value    *model.Expr // in the target's terms
	err      error
}

func (t *translator) declareVariables() {
	t.symbols = map[string]*symbol{}
	for _, v := range t.source.Variables {
		if v.Name != "" {
			t.symbols[v.Name] = &symbol{Variable: v}
		}
	}
}

// resolve translates the definition of a variable, the first time that it is called.
func (t *translator) resolve(s *symbol) error {
	if s.resolved {
		return s.err
	}
	s.resolved = true
	if len(s.TextOnly) > 0 {
		s.err = sourceOnly(s.TextOnly[0])
	} else {
		s.value, s.err = t.expr(s.Value)
	}
	if e, ok := errors.AsType[*unsupportedError](s.err); ok && e.variable == nil {
		s.err = &unsupportedError{construct: e.construct, remedy: e.remedy, variable: s.Variable}
	}
	return s.err
}

// translateVariables keeps each variable that the target can express, and leaves out
// the rest. It must run last: by then, those that the kinetics need have been refused.
func (t *translator) translateVariables() {
	kept := map[string]*model.Variable{}
	plots := 0
	// Kappa's %plot has no name, and BNGL needs one.
	nextPlotName := func() string {
		for {
			plots++
			name := fmt.Sprintf("plot%d", plots)
			if t.symbols[name] == nil {
				return name
			}
		}
	}
	for _, v := range t.source.Variables {
		if v.Value.IsFree() {
			continue // nothing uses it, or To would have asked for its value
		}
		isPlot := v.Name == ""
		s, what := t.symbols[v.Name], fmt.Sprintf("%q", v.Name)
		if isPlot {
			s, what = &symbol{Variable: v}, "the plot"
		}
		if err := t.resolve(s); err != nil {
			remedy := sameKinetics
			if e, ok := errors.AsType[*unsupportedError](err); ok && e.remedy == chooseMethod {
				remedy = chooseMethod
			}
			t.leaveOut(v.Pos, what, t.cannotSay(err), remedy)
			continue
		}
		if isPlot && v.Value.Op == model.Ref && kept[v.Value.Name] != nil {
			kept[v.Value.Name].Observed = true
			continue
		}
		translated := &model.Variable{
			Statement: model.Statement{Pos: v.Pos},
			Name:      v.Name,
			Value:     s.value,
			Observed:  v.Observed,
		}
		if isPlot {
			translated.Name = nextPlotName()
		}
		kept[translated.Name] = translated
		t.out.Variables = append(t.out.Variables, translated)
	}
}

// maxDisconnectedAgents bounds a disconnected pattern, whose overlaps are all written out.
const maxDisconnectedAgents = 6

// count returns the target's expression for the number of matches of a pattern.
func (t *translator) count(g *sitegraph.Graph) (*model.Expr, error) {
	switch {
	case !possible(g):
		return model.Num(0), nil
	case t.toKappa():
		return t.kappaCount(g)
	case t.method == Stochastic || !partsCanOverlap(g):
		return t.bnglCount(g)
	case t.method == AnyMethod:
		return nil, needsMethod("the count of a pattern whose parts can match the same agent")
	}
	product := model.Num(1)
	for _, component := range g.Components() {
		count, err := t.bnglCount(g.Select(component))
		if err != nil {
			return nil, err
		}
		product = model.Product(product, count)
	}
	return product, nil
}

// bnglCount counts as Kappa does, by embeddings, with the patterns that BNGL can observe:
// connected ones with no binding types.
func (t *translator) bnglCount(g *sitegraph.Graph) (*model.Expr, error) {
	cases, err := allCases(g, splitBindingType)
	if err != nil {
		return nil, err
	}
	terms := make([]*model.Expr, len(cases))
	for i, c := range cases {
		if len(c.Components()) > 1 && c.Len() > maxDisconnectedAgents {
			return nil, unsupported("the count of so large a disconnected pattern", "Count its parts separately.")
		}
		terms[i] = t.countByComponents(c)
	}
	return model.Sum(terms...), nil
}

// renamedCount returns the count of g under the target's names.
func (t *translator) renamedCount(g *sitegraph.Graph) *model.Expr {
	return rules.Count(t.renaming.pattern(model.Pattern{Graph: g}).Graph)
}

// countByComponents returns the number of embeddings of g, in counts of connected patterns.
func (t *translator) countByComponents(g *sitegraph.Graph) *model.Expr {
	components := g.Components()
	switch len(components) {
	case 0:
		return model.Num(1)
	case 1:
		return t.renamedCount(g)
	}
	first := g.Select(components[0])
	rest := g.Select(agentsExcept(g, components[0]))
	return rules.CountDisjoint(first, rest, t.countByComponents)
}

// kappaCount counts as a BNGL observable does: once for each way to assign the pattern's
// repeated sites to those of a molecule.
func (t *translator) kappaCount(g *sitegraph.Graph) (*model.Expr, error) {
	if len(g.Components()) != 1 {
		return nil, unsupported(
			"the count of molecules that share a complex with no bond written",
			"Write the bonds that join them.")
	}
	numberings, ok := sitegraph.Variants([]*sitegraph.Graph{g}, nil, rules.ExactForm, maxCases)
	if !ok {
		return nil, errTooManyCases
	}
	// Each numbering stands for equally many assignments.
	weight := new(big.Rat).SetFrac(countAssignments(g), big.NewInt(int64(len(numberings))))
	cases := make([]weightedRule, len(numberings))
	for i, numbering := range numberings {
		cases[i] = weightedRule{Rule: newRule(numbering[0], numbering[0]), weight: weight}
	}
	var terms []*model.Expr
	for _, c := range mergeIsomorphic(cases) {
		terms = append(terms, c.scale(t.renamedCount(c.Left.Graph)))
	}
	return model.Sum(terms...), nil
}

// countAssignments returns the number of ways to give each site that g mentions a sibling of its own.
func countAssignments(g *sitegraph.Graph) *big.Int {
	contact := g.Contact()
	total := big.NewInt(1)
	for a := range g.Len() {
		taken := map[sitegraph.SiteType]int{} // by first sibling
		for s := range g.Sites(a) {
			first := contact.FirstSibling(s)
			total.Mul(total, big.NewInt(int64(contact.NumSiblings(s)-taken[first])))
			taken[first]++
		}
	}
	return total
}
