package translate

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxCases bounds the rules or patterns that one rule or count may become.
const maxCases = 4096

var tooManyCases = &obstacle{fmt.Sprintf("this in fewer than %d cases", maxCases), "Test fewer of the sites that can be written in several ways."}

// directions returns the one or two one-way rules of a rule.
func directions(rule *model.Rule) []*model.Rule {
	list := []*model.Rule{rule}
	if rule.Reverse != nil {
		list = append(list, rule.Reversed())
	}
	for i, r := range list {
		oneWay := *r
		oneWay.Reverse, oneWay.ReverseUnary = nil, nil
		list[i] = &oneWay
	}
	return list
}

func (t *translator) rules() {
	translate := t.reactionRules
	if t.toKappa() {
		translate = (&embedder{translator: t}).rules
	}
	fires := map[model.Pos]bool{}
	comment := ""
	for _, rule := range t.source.Rules {
		if rule.Comment != "" {
			comment = rule.Comment
		}
		if !t.plain(rule.Statement) {
			continue
		}
		var cases [2][]*model.Rule
		for i, direction := range directions(rule) {
			var o *obstacle
			if cases[i], o = translate(direction); o != nil {
				t.refuse(rule.Pos, o)
			}
		}
		list := fuse(cases[0], cases[1])
		for i, r := range list {
			r.Pos, r.Name, r.Comment, comment = rule.Pos, rule.Name, comment, ""
			if rule.Name != "" && len(list) > 1 {
				r.Name = fmt.Sprintf("%s %d", rule.Name, i+1)
			}
			r.Left, r.Right = t.renaming.pattern(r.Left), t.renaming.pattern(r.Right)
			for _, rate := range []**model.Expr{&r.Rate, &r.Reverse, &r.Unary, &r.ReverseUnary} {
				if *rate != nil {
					*rate = t.needed(rule.Pos, *rate)
				}
			}
			t.out.Rules, fires[rule.Pos] = append(t.out.Rules, r), true
		}
	}
	for _, rule := range t.source.Rules {
		if !fires[rule.Pos] {
			t.omit(rule.Pos, "the rule", "it adds no transition to the model")
		}
	}
}

// fuse writes as one reversible rule each forward rule and the reverse rule that
// undoes it, and returns those and the rest. Rules that make or delete stay one-way.
func fuse(forward, reverse []*model.Rule) []*model.Rule {
	key := func(from, to model.Pattern) string {
		return fmt.Sprint(from.Graph, from.Complexes, to.Graph, to.Complexes)
	}
	waiting := map[string]*model.Rule{}
	for _, r := range forward {
		if len(reverse) > 0 && !hasAbsent(r.Left.Graph) && !hasAbsent(r.Right.Graph) {
			waiting[key(r.Right, r.Left)] = r
		}
	}
	for _, r := range reverse {
		if partner := waiting[key(r.Left, r.Right)]; partner != nil && partner.Reverse == nil {
			partner.Reverse, partner.ReverseUnary = r.Rate, r.Unary
		} else {
			forward = append(forward, r)
		}
	}
	return forward
}

func hasAbsent(g *sitegraph.Graph) bool {
	for a := range g.Len() {
		if g.Absent(a) {
			return true
		}
	}
	return false
}

// scale multiplies a rate by a fraction, into which it folds the rate's own whole factors.
func scale(rate *model.Expr, factor *big.Rat) *model.Expr {
	whole := func(e *model.Expr) bool {
		return e.Op == model.Number && e.Value == math.Trunc(e.Value) && e.Value > 0 && e.Value < 1<<20
	}
	times := func(numerator, denominator float64) *big.Rat {
		return new(big.Rat).Mul(factor, big.NewRat(int64(numerator), int64(denominator)))
	}
	switch {
	case rate.Is(0) || factor.Cmp(big.NewRat(1, 1)) == 0:
		return rate
	case whole(rate) && !rate.Is(1):
		return scale(model.Num(1), times(rate.Value, 1))
	case rate.Op == model.Mul && whole(rate.Args[0]):
		return scale(rate.Args[1], times(rate.Args[0].Value, 1))
	case rate.Op == model.Div && whole(rate.Args[1]):
		return scale(rate.Args[0], times(1, rate.Args[1].Value))
	}
	numerator, _ := factor.Num().Float64()
	denominator, _ := factor.Denom().Float64()
	if rate = model.Product(model.Num(numerator), rate); denominator == 1 {
		return rate
	}
	return model.Apply(model.Div, rate, model.Num(denominator))
}

// inCentre reports whether BioNetGen counts a site of a kept agent in a rule's
// reaction centre. A bond lost with a deleted agent is not in it.
func inCentre(rule *model.Rule, a int, s sitegraph.SiteType) bool {
	if rule.Left.Absent(a) || rule.Right.Absent(a) {
		return false
	}
	before, after := *rule.Left.At(a, s), *rule.Right.At(a, s)
	if before.Link == sitegraph.Bond && rule.Right.Absent(int(before.Peer)) {
		before = sitegraph.Site{Link: sitegraph.Free, State: before.State}
	}
	return before != after
}

// centre returns the agents that a rule deletes or changes.
func centre(rule *model.Rule) []int {
	var agents []int
	for a := range rule.Left.Len() {
		active := rule.Right.Absent(a)
		for s := range rule.Left.Contact().Sites(rule.Left.Type(a)) {
			active = active || inCentre(rule, a, s)
		}
		if active {
			agents = append(agents, a)
		}
	}
	return agents
}

func overlap(first, second []int) bool {
	return slices.ContainsFunc(first, func(a int) bool { return slices.Contains(second, a) })
}

// others returns the agents of g that are not listed.
func others(g *sitegraph.Graph, listed []int) []int {
	var rest []int
	for a := range g.Len() {
		if !slices.Contains(listed, a) {
			rest = append(rest, a)
		}
	}
	return rest
}

func ruleOf(left, right *sitegraph.Graph) *model.Rule {
	return &model.Rule{Left: model.Pattern{Graph: left}, Right: model.Pattern{Graph: right}}
}

// adjoin appends the agents of part to g, or holds their places if they are not present.
func adjoin(g, part *sitegraph.Graph, present bool) {
	offset := g.Len()
	for a := range part.Len() {
		if !present {
			g.AddAbsent(part.Type(a))
			continue
		}
		g.Add(part.Type(a))
		for s, site := range part.Sites(a) {
			if site.Link == sitegraph.Bond {
				site.Peer += int32(offset)
			}
			*g.At(offset+a, s) = site
		}
	}
}
