package diff

import (
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Fate is what became of a rule. It follows from which rules of the two models can
// match the same application of their generator.
type Fate string

// The fates. Regrouped is only among [Result.Groups]. In [Result.Rules], such rules are Split
// and Merged, and one may be both.
const (
	RateChanged Fate = "rate changed" // one rule before and one after, with other rates
	Rewritten   Fate = "rewritten"    // one and one, with the same rates and another text
	Split       Fate = "split"        // one before, several after
	Merged      Fate = "merged"       // several before, one after
	Regrouped   Fate = "regrouped"    // several before, several after
	Gone        Fate = "gone"         // one before, none after
	Fresh       Fate = "new"          // none before, one after

	kept Fate = "kept"
)

// RuleChange says what became of some rules of one generator.
type RuleChange struct {
	Generator string      `json:"generator"`
	Fate      Fate        `json:"fate"`
	Before    []RatedRule `json:"before"`
	After     []RatedRule `json:"after"`
	// By names the patterns that tell apart the several rules of a split or a merge.
	By []string `json:"by,omitempty"`
}

// RatedRule is a rule with its rates at time zero, for one of its mirror images. A rate
// is nil if it depends on the mixture or is not finite.
type RatedRule struct {
	ID      sitegraph.Key `json:"id"`
	Text    string        `json:"rule"`
	Forward *float64      `json:"forward"`
	Reverse *float64      `json:"reverse"`
	// Plain has the plain rules that stand for it, as their notation reads them, with the values
	// of the rates that [refine.Plan.Plain] gives them. It is empty if the rule can never fire,
	// or if BNGL cannot say it.
	Plain []string `json:"plain"`
	Sides
	Generator Sides `json:"-"`
	// Written is the generator as the model has it, with its compartments.
	Written *model.Rule `json:"-"`
}

// Sides are the two sides of a rule or an extension. The generator's agents come first,
// in the order in which the model writes them.
type Sides struct {
	Left  *sitegraph.Graph `json:"-"`
	Right *sitegraph.Graph `json:"-"`
}

// Format returns the sides in a notation, joined by a double arrow.
func (s Sides) Format(n model.Notation) string {
	left, right := model.Pattern{Graph: s.Left}, model.Pattern{Graph: s.Right}
	// The rate is not printed: having one decides the arrow.
	return notation.FormatRule(n, &model.Rule{Left: left, Right: right, Reverse: model.Num(1)})
}

// ruleSet is the refined rules of one generator in one model. Its methods take indexes in rules.
type ruleSet struct {
	*version
	use     refine.Use
	rules   []refine.Rule
	written []*RatedRule // by rule, once it is needed
}

// ruleSet returns the rules of a generator. For nil, it has no rules and the zero Use.
func (v *version) ruleSet(generator *declaration) ruleSet {
	if generator == nil {
		return ruleSet{version: v}
	}
	rules := generator.use.Refinement.Rules
	return ruleSet{version: v, use: generator.use, rules: rules, written: make([]*RatedRule, len(rules))}
}

func (s ruleSet) rates(i int) (forward, reverse *model.Expr) {
	forward, reverse = s.Rates(s.use, s.rules[i].Balance)
	return s.perEmbedding(forward, s.use.Rule.Symmetry), s.perEmbedding(reverse, s.use.Rule.Reversed().Symmetry)
}

// sameRates reports whether rule i has the rates of the other set's rule j.
func (s ruleSet) sameRates(i int, other ruleSet, j int) bool {
	forward, reverse := s.rates(i)
	otherForward, otherReverse := other.rates(j)
	return s.normalise(forward).equal(other.normalise(otherForward)) &&
		s.normalise(reverse).equal(other.normalise(otherReverse))
}

// distinguishingPatterns names the patterns whose balance differs among some rules, in the
// model's order. If the other set lacks any of them, those caused the split or the merge,
// and only those are named.
func (s ruleSet) distinguishingPatterns(some []int, other ruleSet) []string {
	rulesWith := map[refine.Term]int{}
	for _, i := range some {
		for _, term := range s.rules[i].Balance {
			rulesWith[term]++
		}
	}
	differing := map[*refine.Pattern]bool{}
	causes := map[*refine.Pattern]bool{}
	for term, count := range rulesWith {
		if count == len(some) {
			continue
		}
		pattern := s.use.Refinement.Patterns[term.Pattern]
		differing[pattern] = true
		same := func(p *refine.Pattern) bool { return p.Key == pattern.Key }
		if !slices.ContainsFunc(other.use.Refinement.Patterns, same) {
			causes[pattern] = true
		}
	}
	if len(causes) == 0 {
		causes = differing
	}
	var weights []int
	for pattern := range causes {
		weights = append(weights, s.weightsOf[pattern]...)
	}
	slices.Sort(weights)
	var names []string
	for _, i := range weights {
		if name := s.Weights[i].Energy.Name; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (s ruleSet) rated(some []int) []RatedRule {
	rated := make([]RatedRule, len(some))
	for k, i := range some {
		if s.written[i] == nil {
			s.written[i] = s.write(i)
		}
		rated[k] = *s.written[i]
	}
	return rated
}

func (s ruleSet) write(i int) *RatedRule {
	rule := s.rules[i]
	forward, reverse := s.rates(i)
	rated := &RatedRule{
		ID:      s.use.Refinement.RuleKey(&rule),
		Forward: s.initialValue(forward),
		Reverse: s.initialValue(reverse),
		Plain:   []string{},
		Written: s.use.Rule,
	}
	rated.Left, rated.Right = s.use.Sides(rule.Left)
	rated.Generator.Left, rated.Generator.Right = s.use.Sides(s.use.Refinement.Generator.Left)
	rated.Text = rated.Format(s.Model.Notation)
	// A rule that BNGL cannot say has no plain ones, and is still compared.
	plain, _ := s.PlainRules(s.use, rule)
	for _, r := range plain {
		rated.Plain = append(rated.Plain, s.statement(r))
	}
	if len(plain) == 1 && plain[0].Reverse != nil {
		rated.Text = s.ruleText(plain[0])
	}
	return rated
}

// samePlainRules reports whether rule i is written as the other set's rule j is, rates included.
func (s ruleSet) samePlainRules(i int, other ruleSet, j int) bool {
	sorted := func(rated []RatedRule) []string { return slices.Sorted(slices.Values(rated[0].Plain)) }
	return slices.Equal(sorted(s.rated([]int{i})), sorted(other.rated([]int{j})))
}

// statement returns a plain rule as its notation reads it, without a label.
func (v *version) statement(r *model.Rule) string {
	rates := v.rateText(r.Rate, r.Unary)
	if r.Reverse != nil {
		rates += ", " + v.rateText(r.Reverse, r.ReverseUnary)
	}
	if v.Model.Notation == model.Kappa {
		rates = "@ " + rates
	}
	return strings.Join(append([]string{v.ruleText(r), rates}, r.Modifiers...), " ")
}

// rateText returns a rate, and in braces Kappa's unary rate if there is one.
func (v *version) rateText(rate, unary *model.Expr) string {
	if unary != nil {
		return v.rateText(rate, nil) + " {" + v.rateText(unary, nil) + "}"
	}
	if value := v.initialValue(rate); value != nil {
		return strconv.FormatFloat(*value, 'g', 6, 64)
	}
	return v.exprText(rate)
}
