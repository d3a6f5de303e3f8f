package influence

// Repeated sites make many matches, and many cases, the same up to a symmetry. To find those, a
// pattern is put in the form of a complex, its shape, whose states and compartments are labels for
// all that tells its sites and agents apart.

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// shape is a side as a complex, with the same numbers for its agents.
type shape struct {
	species.Complex
	offsets []int32 // by agent, what to add to a site type
}

func (s *shape) site(a int, t sitegraph.SiteType) int32 { return s.offsets[a] + int32(t) }

// labeller numbers labels, alike in all the shapes that it makes. The zero value is ready for use.
type labeller struct {
	// rule, if it is set, makes symmetries keep all that it says. Otherwise they keep only what
	// matching looks at: the side, and which of its tests the rule changes.
	rule   *model.Rule
	agents numbering[agentLabel]
	sites  numbering[siteLabel]
}

// agentLabel describes an agent in a side and in the opposite one.
type agentLabel struct {
	inRule           bool
	absent           [2]bool
	complex          [2]int
	written, located [2]string
}

type siteLabel struct {
	here, opposite sitegraph.Site
	sameLink       bool
}

type numbering[Label comparable] map[Label]int32

func (n *numbering[Label]) of(label Label) int32 {
	if *n == nil {
		*n = numbering[Label]{}
	}
	if (*n)[label] == 0 {
		(*n)[label] = int32(len(*n) + 1)
	}
	return (*n)[label]
}

// shapeOf returns the shape of a side.
func (l *labeller) shapeOf(in *side) *shape {
	sides := [2]*side{in, in.opposite}
	if in.opposite == nil {
		sides[1] = in
	}
	contact, result := in.Contact(), &shape{offsets: make([]int32, in.Len())}
	for a := range in.Len() {
		label := agentLabel{inRule: l.rule != nil && a < l.rule.Left.Len()}
		for i, s := range sides {
			label.absent[i], label.written[i], label.located[i] = s.Absent(a), s.CompartmentOf(a), s.locate(a)
			if l.rule != nil {
				label.complex[i] = rules.ComplexOf(s.Pattern, a)
			}
		}
		agent := species.Agent{Type: in.Type(a), Compartment: l.agents.of(label), First: int32(len(result.Sites))}
		for t := range contact.Sites(in.Type(a)) {
			result.offsets[a] = int32(len(result.Sites)) - int32(t)
			state := sitegraph.State(l.sites.of(l.siteLabel(contact, *in.At(a, t), *sides[1].At(a, t))))
			result.Sites = append(result.Sites, species.Site{Partner: species.None, Owner: int32(a), Name: contact.FirstSibling(t), State: state})
		}
		agent.End = int32(len(result.Sites))
		result.Agents = append(result.Agents, agent)
	}
	for a := range in.Len() {
		for t, site := range in.Sites(a) {
			if site.Link == sitegraph.Bond {
				result.Sites[result.site(a, t)].Partner = result.site(int(site.Peer), site.To)
			}
		}
	}
	return result
}

// siteLabel describes a site in a side and in the opposite one. Of a bond that the rule makes,
// which the shape does not have, it may name the partner.
func (l *labeller) siteLabel(contact *sitegraph.ContactGraph, here, opposite sitegraph.Site) siteLabel {
	unnamed := func(site sitegraph.Site) sitegraph.Site {
		if site.Link >= sitegraph.BindingType {
			site.To, site.Peer = contact.FirstSibling(site.To), 0
		}
		return site
	}
	label := siteLabel{here: unnamed(here), opposite: opposite, sameLink: here.SameLink(opposite)}
	if l.rule == nil || label.sameLink {
		label.opposite = unnamed(opposite)
	}
	return label
}

// caseCoder gives two cases of one direction the same code if they differ only by a symmetry.
type caseCoder struct {
	labeller
	coder *species.Coder
}

func (k *caseCoder) code(c *ruleCase) string {
	if k.coder == nil {
		k.rule = c.Rule
		k.coder = species.NewLayout(c.Left.Contact()).NewCoder()
	}
	s := k.shapeOf(&c.before)
	var code []byte
	seen := make([]bool, len(s.Agents))
	for a := range int32(c.Left.Len()) {
		if !seen[a] {
			part := k.coder.Code(&s.Complex, s.Component(nil, a, seen))
			code = append(binary.AppendUvarint(code, uint64(len(part))), part...)
		}
	}
	return string(code)
}

// findSymmetries sets the shape of a component that tests repeated sites, and its copies.
func (p *component) findSymmetries() {
	p.copies = slices.Repeat([]int{1}, p.Len())
	if !slices.ContainsFunc(p.tests, func(test graphs.Port) bool { return p.Contact().Repeated(test.Site) }) {
		return
	}
	p.shape = new(labeller).shapeOf(&side{Pattern: p.Pattern})
	var mirror species.Mirror
	for i, test := range p.tests {
		exchanges := func(earlier graphs.Port) bool {
			return earlier.Agent == test.Agent &&
				mirror.Exchanges(&p.shape.Complex, p.shape.site(test.Agent, earlier.Site), p.shape.site(test.Agent, test.Site))
		}
		if !slices.ContainsFunc(p.tests[:i], exchanges) {
			continue
		}
		for b := range p.copies {
			if image := int(mirror.Image(int32(b))); image < b && p.copies[image] > 0 {
				p.copies[image] += p.copies[b]
				p.copies[b] = 0
			}
		}
	}
}

// twinsOf returns a test that has no image, and after it those of its agent that symmetries of the
// component put in any order with it, while they keep the partial match.
func (m *matcher) twinsOf(test int) []int {
	p, port := m.component, m.component.tests[test]
	agents, sites := make([]bool, p.Len()), make([]bool, len(p.shape.Sites))
	for i, other := range p.tests {
		agents[other.Agent] = m.agents[other.Agent] != unmapped
		sites[p.shape.site(other.Agent, other.Site)] = m.sites[i] != unmapped
	}
	twins, own := []int{test}, p.shape.site(port.Agent, port.Site)
	for _, i := range p.testsOf[port.Agent] {
		other := p.shape.site(port.Agent, p.tests[i].Site)
		if i > test && other != p.shape.Sites[own].Partner && m.areAlike(p.shape, own, other, agents, sites) {
			twins = append(twins, i)
		}
	}
	return twins
}

// classesOf sorts some sites of agent a of the side into classes. Symmetries that keep the partial
// match put the sites of a class in any order.
func (m *matcher) classesOf(a int, candidates []sitegraph.SiteType) [][]sitegraph.SiteType {
	if m.side.shape == nil {
		m.side.shape = new(labeller).shapeOf(m.side)
	}
	s := m.side.shape
	agents, sites := make([]bool, len(s.Agents)), make([]bool, len(s.Sites))
	for i, test := range m.component.tests {
		if image := m.agents[test.Agent]; image != unmapped {
			agents[image] = true
			if m.sites[i] != unmapped {
				sites[s.site(image, m.sites[i])] = true
			}
		}
	}
	var classes [][]sitegraph.SiteType
	for _, t := range candidates {
		i := slices.IndexFunc(classes, func(class []sitegraph.SiteType) bool {
			return m.areAlike(s, s.site(a, class[0]), s.site(a, t), agents, sites)
		})
		if i < 0 {
			classes = append(classes, []sitegraph.SiteType{t})
		} else {
			classes[i] = append(classes[i], t)
		}
	}
	return classes
}

// areAlike reports whether a symmetry exchanges two sites, and moves no other of their agent, nor
// anything that is marked.
func (m *matcher) areAlike(s *shape, x, y int32, agents, sites []bool) bool {
	return m.mirror.Exchanges(&s.Complex, x, y) && m.mirror.Keeps(agents, sites) && m.mirror.IsTransposition()
}

// distribute calls next for each way to give some twins the first sites of some classes. The match
// then stands for all that take as many sites from each class.
func (m *matcher) distribute(twins []int, classes [][]sitegraph.SiteType, next func()) {
	if len(twins) == 0 {
		next()
		return
	}
	if len(classes) == 0 || !m.spend() {
		return
	}
	class, later := classes[0], 0
	for _, other := range classes[1:] {
		later += len(other)
	}
	for taken := min(len(twins), len(class)); taken >= max(len(twins)-later, 0); taken-- {
		m.ways = append(m.ways, arrangement{twins: len(twins), taken: taken, sites: len(class)})
		for i, twin := range twins[:taken] {
			m.sites[twin] = class[i]
		}
		m.distribute(twins[taken:], classes[1:], next)
		m.ways = m.ways[:len(m.ways)-1]
		for _, twin := range twins[:taken] {
			m.sites[twin] = unmapped
		}
	}
}

// arrangement stands for the ways to choose some of so many twins, and put them on some sites.
type arrangement struct{ twins, taken, sites int }

func (a arrangement) count() *big.Int {
	count := new(big.Int).Binomial(int64(a.twins), int64(a.taken))
	return count.Mul(count, new(big.Int).MulRange(int64(a.sites-a.taken+1), int64(a.sites)))
}
