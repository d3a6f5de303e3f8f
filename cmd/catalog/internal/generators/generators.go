package generators

import (
	"fmt"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Generator makes and breaks one type of bond, or switches between two states.
type Generator struct {
	*model.Rule
	Bond bool
	// Twin is the generator of the model that is the same rule, or nil.
	Twin *model.Rule
}

// Canonical returns a generator for each bond type of m and for each two states
// of a site, at the rate Arrhenius(0.5, 0). No rule of m has the name of one.
func Canonical(m *model.Model) []Generator {
	c, l := m.Contact, lister{m: m, names: map[string]bool{}, twins: map[string]*model.Rule{}}
	for _, rule := range m.Rules {
		if l.names[rule.Name] = true; rule.Arrhenius != nil {
			l.twins[form(rule.Left.Graph, rule.Right.Graph)] = rule
			l.twins[form(rule.Right.Graph, rule.Left.Graph)] = rule
		}
	}
	var sites []sitegraph.SiteType // one of each set of siblings
	for s := range sitegraph.SiteType(c.NumSiteTypes()) {
		if c.FirstSibling(s) == s {
			sites = append(sites, s)
		}
	}
	for _, s := range sites {
		for _, t := range c.Partners(s) {
			if t >= s && c.FirstSibling(t) == t {
				l.bond(s, t)
			}
		}
	}
	for _, s := range sites {
		states := sitegraph.State(len(c.States(s)))
		for from := sitegraph.State(1); from < states; from++ {
			for to := from; to < states; to++ {
				l.flip(s, from, to+1)
			}
		}
	}
	return l.list
}

// form is the same for two rules that differ in the order of their agents, in which
// of its siblings an agent's only site is, or in testing a site that is always free.
func form(left, right *sitegraph.Graph) string {
	left, right = left.Clone(), right.Clone()
	for a := range left.Len() {
		for s := range left.Sites(a) {
			if len(left.Contact().Partners(s)) == 0 {
				left.Unbind(a, s)
				right.Unbind(a, s)
			}
			if first := left.Contact().FirstSibling(s); first != s {
				left.Swap(a, s, first)
				right.Swap(a, s, first)
			}
		}
	}
	return sitegraph.CanonicalForm(left, right)
}

type lister struct {
	m     *model.Model
	names map[string]bool
	twins map[string]*model.Rule
	list  []Generator
}

func (l *lister) bond(s, t sitegraph.SiteType) {
	c := l.m.Contact
	left := sitegraph.New(c)
	left.Unbind(left.Add(c.Owner(s)), s)
	left.Unbind(left.Add(c.Owner(t)), t)
	right := left.Clone()
	right.Bind(0, s, 1, t)
	l.add(left, right, "bind", c.AgentName(c.Owner(s)), c.SiteName(s), c.AgentName(c.Owner(t)), c.SiteName(t))
}

func (l *lister) flip(s sitegraph.SiteType, from, to sitegraph.State) {
	c := l.m.Contact
	left := sitegraph.New(c)
	left.At(left.Add(c.Owner(s)), s).State = from
	if l.m.Notation == model.BNGL && len(c.Partners(s)) == 0 {
		left.Unbind(0, s) // x~a rather than x~a!?
	}
	right := left.Clone()
	right.At(0, s).State = to
	l.add(left, right, "flip", c.AgentName(c.Owner(s)), c.SiteName(s), c.StateName(s, from), c.StateName(s, to))
}

func (l *lister) add(left, right *sitegraph.Graph, words ...string) {
	stem := strings.Join(words, "_")
	name := stem
	for n := 2; l.names[name]; n++ {
		name = fmt.Sprint(stem, "_", n)
	}
	l.names[name] = true
	rule := &model.Rule{
		Name: name, Left: model.Pattern{Graph: left}, Right: model.Pattern{Graph: right},
		Arrhenius: &model.Arrhenius{Phi: model.Num(0.5), Ea: model.Num(0)},
	}
	l.list = append(l.list, Generator{rule, left.Len() == 2, l.twins[form(left, right)]})
}
