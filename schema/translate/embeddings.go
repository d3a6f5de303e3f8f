package translate

import (
	"encoding/binary"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// embedder turns BNGL rules into Kappa rules.
type embedder struct {
	*translator
	alike map[string][]*model.Rule // the source's one-way rules by their graphs; nil until needed
}

// reach says where the two components of a Kappa rule must lie.
type reach uint8

const (
	nowhere reach = iota // the rule never fires, or another stands for it
	anywhere
	apart    // in two complexes
	together // in one complex
)

// share is a rule's two graphs, with the part of the rate that each embedding gets.
type share struct {
	*model.Rule
	weight *big.Rat
	// anchors are agents whose images tell one firing from another, besides the centre's.
	anchors []int
	// pinned agents have their repeated sites numbered already.
	pinned []int
}

// rules returns the Kappa rules for a one-way BNGL rule. Together they have, at each
// place of its reaction centre, its rate over its symmetry.
func (e *embedder) rules(rule *model.Rule) ([]*model.Rule, *obstacle) {
	if o := unsayable(rule); o != nil {
		return nil, o
	}
	where, o := e.reach(rule)
	if o != nil || where == nowhere {
		return nil, o
	}
	shares, o := e.oncePerComplex(rule)
	if o != nil {
		return nil, o
	}
	var cases []share
	for _, s := range shares {
		if cases = append(cases, numberings(s)...); len(cases) > maxCases {
			return nil, tooManyCases
		}
	}
	var rules []*model.Rule
	for _, c := range merge(cases) {
		if c.Rate = scale(rule.Rate, c.weight); e.confine(c.Rule, where) {
			rules = append(rules, e.holdFixed(c.Rule)...)
		}
	}
	if len(rules) > maxCases {
		return nil, tooManyCases
	}
	return rules, nil
}

func unsayable(rule *model.Rule) *obstacle {
	for _, side := range []model.Pattern{rule.Left, rule.Right} {
		if strings.Join(side.Compartments, "") != "" || slices.ContainsFunc(side.Complexes, func(c model.Complex) bool { return c.Compartment != "" }) {
			return native("compartment")
		}
	}
	for _, modifier := range rule.Modifiers {
		if modifier != "DeleteMolecules" && modifier != "MoveConnected" {
			return &obstacle{"the modifier " + modifier, removeIt}
		}
	}
	return nil
}

// reach says how Kappa can ask for the complexes that a rule asks for.
func (e *embedder) reach(rule *model.Rule) (reach, *obstacle) {
	all, o := e.paths.molecularities(rule)
	own := molecularity{written(rule.Left), written(rule.Right)}
	if o != nil || !slices.Contains(all, own) || !possible(rule.Left.Graph) {
		return nowhere, o
	}
	where := anywhere
	for _, m := range all {
		switch {
		case m == own:
		case m.left == own.left && !e.hasTwin(rule, m):
			return nowhere, &obstacle{
				"that the products of this rule lie in as many complexes as it writes: a bond that it breaks can be part of a ring",
				"Add the same rule with . and with + between its products, at one rate, or test the sites that could close the ring.",
			}
		case m.left == own.left:
		case len(rule.Left.Components()) != 2:
			return nowhere, &obstacle{"which of three or more reactants share a complex", "Split the rule into steps with two reactants."}
		case len(rule.Left.Complexes) == 2:
			where = apart
		default:
			where = together
		}
	}
	// One of a set of twins stands for them all.
	if slices.ContainsFunc(all, func(m molecularity) bool {
		return m != own && m.left == own.left && canonical(rule, m).right > canonical(rule, own).right
	}) {
		return nowhere, nil
	}
	return where, nil
}

// canonical returns a molecularity of rule in an order of agents that isomorphic rules share.
func canonical(rule *model.Rule, m molecularity) molecularity {
	order := sitegraph.CanonicalOrder(rule.Left.Graph, rule.Right.Graph)
	return molecularity{m.left.in(order), m.right.in(order)}
}

// hasTwin reports whether the model has rule as often with molecularity m as with its own.
func (e *embedder) hasTwin(rule *model.Rule, m molecularity) bool {
	if e.alike == nil {
		e.alike = map[string][]*model.Rule{}
		for _, source := range e.source.Rules {
			for _, r := range directions(source) {
				form := sitegraph.CanonicalForm(r.Left.Graph, r.Right.Graph)
				e.alike[form] = append(e.alike[form], r)
			}
		}
	}
	own, wanted := canonical(rule, molecularity{written(rule.Left), written(rule.Right)}), canonical(rule, m)
	copies := map[molecularity]int{}
	for _, r := range e.alike[sitegraph.CanonicalForm(rule.Left.Graph, rule.Right.Graph)] {
		if reflect.DeepEqual(r.Rate, rule.Rate) && slices.Equal(r.Modifiers, rule.Modifiers) && r.Symmetry() == rule.Symmetry() {
			copies[canonical(r, molecularity{written(r.Left), written(r.Right)})]++
		}
	}
	return copies[own] == copies[wanted]
}

// confine gives a rule the unary rate that keeps it within reach, and reports whether
// it can fire there.
func (e *embedder) confine(rule *model.Rule, where reach) bool {
	components := rule.Left.Components()
	switch {
	case where == anywhere:
	case len(components) == 1:
		return where == together
	case !e.paths.linkable(rule.Left.Graph, components[0], components[1]):
		return where == apart
	case where == apart:
		rule.Unary = model.Num(0)
	default:
		rule.Rate, rule.Unary = model.Num(0), rule.Rate
	}
	return true
}

// numberings returns a rule for each way to number its repeated sites. Those that put
// the reaction centre on the same sites are made exclusive, as BioNetGen counts that
// place once. More than maxCases means that it stopped early.
func numberings(s share) []share {
	left, right := s.Left.Graph, s.Right.Graph
	if !left.HasRepeatedSites() {
		return []share{s}
	}
	// A third graph gives each site of the centre a state of its own, to follow it.
	marks, next := sitegraph.New(left.Contact()), sitegraph.State(0)
	for a := range left.Len() {
		marks.Add(left.Type(a))
		for t := range left.Contact().Sites(left.Type(a)) {
			if inCentre(s.Rule, a, t) {
				next++
				marks.At(a, t).State = next
			}
		}
	}
	pinned := func(a int, _ sitegraph.SiteType) bool { return left.Absent(a) || slices.Contains(s.pinned, a) }
	variants, ok := sitegraph.Variants([]*sitegraph.Graph{left, right, marks}, pinned, labelled, maxCases)
	if !ok {
		return make([]share, maxCases+1)
	}
	anchors := slices.Compact(slices.Sorted(slices.Values(append(centre(s.Rule), s.anchors...))))
	var cases []share
	earlier := map[string][]*sitegraph.Graph{}
	for _, v := range variants {
		place, parts := labelled(v[2]), v[:1]
		for _, other := range earlier[place] {
			parts = splitAll(parts, func(g *sitegraph.Graph) []*sitegraph.Graph { return without(g, other, anchors) })
		}
		earlier[place] = append(earlier[place], v[0])
		for _, g := range parts {
			cases = append(cases, share{Rule: ruleOf(g, rewrite(g, v[0], v[1])), weight: s.weight})
		}
		if len(cases) > maxCases {
			break
		}
	}
	return cases
}

// labelled returns a text that graphs with the same agents share if they are equal,
// agent by agent.
func labelled(sides ...*sitegraph.Graph) string {
	var text []byte
	for _, g := range sides {
		for a := range g.Len() {
			for s, site := range g.Sites(a) {
				for _, n := range [...]int32{int32(a), int32(s), int32(site.Link), int32(site.State), int32(site.To), site.Peer} {
					text = binary.AppendUvarint(text, uint64(n)+1)
				}
			}
		}
		text = append(text, 0)
	}
	return string(text)
}

// merge joins the cases that are one rule, and adds their weights.
func merge(cases []share) []share {
	if len(cases) < 2 {
		return cases
	}
	var merged []share
	place := map[string]int{}
	for _, c := range cases {
		form := sitegraph.CanonicalForm(c.Left.Graph, c.Right.Graph)
		if i, seen := place[form]; seen {
			merged[i].weight = new(big.Rat).Add(merged[i].weight, c.weight)
		} else {
			place[form], merged = len(merged), append(merged, c)
		}
	}
	return merged
}
