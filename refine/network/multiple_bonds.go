package network

// A site of a site graph holds one bond, and one of BNGL may hold several, as in A(s!1!2). So a
// network is generated over a wider contact graph, in which such a site keeps its state and is tied
// to an agent of its own, its hub, whose interchangeable sockets take its bonds. A pattern that
// writes out the site's bonds has all the other sockets free, since BioNetGen asks for exactly
// those bonds. One with a wildcard, as in A(s!1!?), leaves them untested.
//
// A hub is no molecule: it adds nothing to the size of a complex, and goes where its owner goes.
// Which socket has a bond means nothing. So the hub, and not the socket, stands in a reaction
// centre, and matches that differ only in their sockets count as one.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// hubName sorts after every name of BNGL, so the wide contact graph keeps the model's numbers.
const hubName = "~"

// widening takes patterns from a model's contact graph to a wider one, and species back. A nil
// widening, that of most models, changes nothing.
type widening struct {
	narrow, wide *sitegraph.ContactGraph
	hub          sitegraph.AgentType
	tie, socket  sitegraph.SiteType // a hub's first site, and the first of the rest
	// gains has the first sibling of each site with a hub. It gives the most bonds that one rule
	// adds there without a test of how many there are.
	gains map[sitegraph.SiteType]int
}

// newWidening gives a hub to each site that has several bonds in some pattern of m. A rule takes a
// socket for each bond on either side, so that no symmetry is lost by pairing old bonds with new.
// A hub has those, one for a wildcard, and some spare ones.
func newWidening(m *model.Model, spare int) *widening {
	w := &widening{narrow: m.Contact, gains: map[sitegraph.SiteType]int{}}
	most := 0
	for _, pattern := range patternsOf(m) {
		if pattern.FurtherBonds == nil && pattern.OpenSites == nil {
			continue
		}
		for port, count := range degrees(bondsOf(pattern)) {
			if _, isOpen := pattern.OpenSites[port]; isOpen || count > 1 {
				w.gains[m.Contact.FirstSibling(port.Site)] = 0
				most = max(most, count)
			}
		}
	}
	if most == 0 {
		return nil
	}
	for _, rule := range m.Rules {
		for port, count := range degrees(bondsOfRule(rule)) {
			if !w.hasHub(port) {
				continue
			}
			most = max(most, count)
			w.noteGain(rule.Left, port, count)
			if rule.IsReversible() {
				w.noteGain(rule.Right, port, count)
			}
		}
	}
	w.wide = withHub(m.Contact, most+1+spare)
	w.hub, _ = w.wide.Agent(hubName)
	w.tie, _ = w.wide.Site(w.hub, "a")
	w.socket = w.tie + 1
	return w
}

// noteGain takes a site that has so many bonds on the two sides of a rule together.
func (w *widening) noteGain(reactants model.Pattern, port graphs.Port, bonds int) {
	before := degrees(bondsOf(reactants))[port]
	if !reactants.Absent(port.Agent) && otherBonds(reactants, port, before) != sitegraph.Free {
		site := w.narrow.FirstSibling(port.Site)
		w.gains[site] = max(w.gains[site], bonds-before)
	}
}

// otherBonds says what a pattern asks of a site beyond the bonds that it writes there, whose number
// is given: none (Free), one or more (Bound), or any (Untested).
func otherBonds(pattern model.Pattern, port graphs.Port, written int) sitegraph.Link {
	if written == 0 {
		return pattern.At(port.Agent, port.Site).Link
	}
	if link, isOpen := pattern.OpenSites[port]; isOpen {
		return link
	}
	return sitegraph.Free
}

func withHub(contact *sitegraph.ContactGraph, sockets int) *sitegraph.ContactGraph {
	hub := sitegraph.Signature{Name: hubName, Sites: []sitegraph.SiteSignature{{Name: "a"}}}
	hub.Sites = append(hub.Sites, slices.Repeat([]sitegraph.SiteSignature{{Name: "b"}}, sockets)...)
	signatures := []sitegraph.Signature{hub}
	for t := range sitegraph.AgentType(contact.NumAgentTypes()) {
		var sites []sitegraph.SiteSignature
		for s := range contact.Sites(t) {
			sites = append(sites, sitegraph.SiteSignature{Name: contact.SiteName(s), States: contact.States(s)})
		}
		signatures = append(signatures, sitegraph.Signature{Name: contact.AgentName(t), Sites: sites})
	}
	return sitegraph.NewContactGraph(signatures)
}

func (w *widening) hasHub(port graphs.Port) bool {
	_, found := w.gains[w.narrow.FirstSibling(port.Site)]
	return found
}

func (w *widening) isHub(t sitegraph.AgentType) bool { return w != nil && t == w.hub }

// patternsOf returns those of a model's seeds, rules, filters and observables.
func patternsOf(m *model.Model) []model.Pattern {
	var patterns []model.Pattern
	for _, init := range m.Inits {
		patterns = append(patterns, init.Mixture)
	}
	for _, rule := range m.Rules {
		patterns = append(patterns, sidesAndFilters(rule)...)
	}
	for _, v := range m.Variables {
		if v.Observable != nil {
			patterns = append(patterns, v.Observable.Patterns...)
		}
	}
	return patterns
}

func sidesAndFilters(rule *model.Rule) []model.Pattern {
	patterns := []model.Pattern{rule.Left, rule.Right}
	for _, c := range slices.Concat(rule.Left.Complexes, rule.Right.Complexes) {
		patterns = slices.Concat(patterns, c.Include, c.Exclude)
	}
	return patterns
}

// bondsOf returns every bond of a pattern, each with its lesser end first.
func bondsOf(pattern model.Pattern) []model.Bond {
	bonds := slices.Clone(pattern.FurtherBonds)
	for a := range pattern.Len() {
		for s, site := range pattern.Sites(a) {
			if site.Link == sitegraph.Bond && site.IsFirstEnd(a, s) {
				bonds = append(bonds, model.Bond{{Agent: a, Site: s}, {Agent: int(site.Peer), Site: site.To}})
			}
		}
	}
	for i := range bonds {
		slices.SortFunc(bonds[i][:], func(p, q graphs.Port) int {
			return cmp.Or(cmp.Compare(p.Agent, q.Agent), cmp.Compare(p.Site, q.Site))
		})
	}
	return bonds
}

// bondsOfRule returns each bond that either side has, once.
func bondsOfRule(rule *model.Rule) []model.Bond {
	left := bondsOf(rule.Left)
	isKept := func(bond model.Bond) bool { return slices.Contains(left, bond) }
	return slices.Concat(left, slices.DeleteFunc(bondsOf(rule.Right), isKept))
}

func degrees(bonds []model.Bond) map[graphs.Port]int {
	counts := map[graphs.Port]int{}
	for _, bond := range bonds {
		counts[bond[0]]++
		counts[bond[1]]++
	}
	return counts
}

// doubleBond is refused: BioNetGen sees only one of the two in a pattern, so it never breaks the other.
const doubleBond = "two bonds between the same two sites"

func checkDoubleBonds(s model.Statement, patterns ...model.Pattern) *model.Diagnostic {
	if !s.HasMultipleBonds() {
		return nil
	}
	for _, pattern := range patterns {
		bonds := bondsOf(pattern)
		for i, bond := range bonds {
			if slices.Contains(bonds[:i], bond) {
				return unsupported(s.Pos, doubleBond)
			}
		}
	}
	return nil
}

// A reading is one of the two ways to widen a pattern.
type reading bool

const (
	forMatching reading = false
	// forSymmetry gives a graph with the symmetries of the pattern as BioNetGen sees it. Its
	// wildcards are tests, and all alike, and a state on the hub stands for its free sockets.
	forSymmetry reading = true
)

// rule returns a rule over the wide contact graph, with hubs after its own agents. Its filters
// stay as they are.
func (w *widening) rule(rule *model.Rule, purpose reading) *model.Rule {
	if w == nil && purpose == forMatching {
		return rule
	}
	wide := *rule
	sides := w.widen(purpose, bondsOfRule(rule), rule.Left, rule.Right)
	wide.Left, wide.Right = sides[0], sides[1]
	return &wide
}

// pattern is rule for a pattern.
func (w *widening) pattern(pattern model.Pattern, purpose reading) model.Pattern {
	if w == nil && purpose == forMatching {
		return pattern
	}
	return w.widen(purpose, bondsOf(pattern), pattern)[0]
}

// widen takes some patterns with the same agents, and all their bonds.
func (w *widening) widen(purpose reading, all []model.Bond, sides ...model.Pattern) []model.Pattern {
	for i, side := range sides {
		if purpose == forSymmetry {
			sides[i].Graph = cmp.Or(side.Wildcards, side.Graph)
		}
	}
	if w == nil {
		return sides
	}
	var owners []graphs.Port // the sites whose hubs the sides must show
	counts := degrees(all)
	for a := range sides[0].Len() {
		for s := range w.narrow.Sites(sides[0].Type(a)) {
			port := graphs.Port{Agent: a, Site: s}
			testsSocket := func(side model.Pattern) bool {
				link := side.At(a, s).Link
				return link == sitegraph.Free || link == sitegraph.Bound && purpose == forMatching
			}
			if w.hasHub(port) && (counts[port] > 0 || slices.ContainsFunc(sides, testsSocket)) {
				owners = append(owners, port)
			}
		}
	}
	for i, side := range sides {
		sides[i] = w.withHubs(side, owners)
		w.fillSockets(sides[i].Graph, side, owners, all, purpose)
	}
	return sides
}

// withHubs copies a pattern to the wide contact graph, and ties a blank hub to each of some sites.
func (w *widening) withHubs(pattern model.Pattern, owners []graphs.Port) model.Pattern {
	wide := pattern
	wide.Graph, wide.Wildcards, wide.FurtherBonds, wide.OpenSites = sitegraph.New(w.wide), nil, nil, nil
	wide.Complexes = slices.Clone(pattern.Complexes)
	if pattern.Compartments != nil {
		wide.Compartments = slices.Concat(pattern.Compartments, make([]string, len(owners)))
	}
	for a := range pattern.Len() {
		if pattern.Absent(a) {
			wide.AddAbsent(pattern.Type(a))
			continue
		}
		wide.Add(pattern.Type(a))
		for s, site := range pattern.Sites(a) {
			*wide.At(a, s) = site
		}
	}
	for _, owner := range owners {
		if pattern.Absent(owner.Agent) {
			wide.AddAbsent(w.hub)
			continue
		}
		hub := wide.Add(w.hub)
		wide.Bind(owner.Agent, owner.Site, hub, w.tie)
		for i, c := range wide.Complexes {
			if slices.Contains(c.Agents, owner.Agent) {
				wide.Complexes[i].Agents = append(slices.Clip(c.Agents), hub)
			}
		}
	}
	return wide
}

// fillSockets gives wide the bonds of a pattern. They are among some that take the sockets of each
// hub in turn.
func (w *widening) fillSockets(
	wide *sitegraph.Graph, pattern model.Pattern, owners []graphs.Port, all []model.Bond, purpose reading,
) {
	own, taken := bondsOf(pattern), map[graphs.Port]sitegraph.SiteType{}
	place := func(end graphs.Port) graphs.Port {
		i := slices.Index(owners, end)
		if i < 0 {
			return end
		}
		socket := graphs.Port{Agent: pattern.Len() + i, Site: w.socket + taken[end]}
		taken[end]++
		if !wide.Absent(socket.Agent) {
			wide.At(socket.Agent, socket.Site).Link = sitegraph.Free
		}
		return socket
	}
	for _, bond := range all {
		if one, other := place(bond[0]), place(bond[1]); slices.Contains(own, bond) {
			wide.Bind(one.Agent, one.Site, other.Agent, other.Site)
		}
	}
	counts := degrees(own)
	for i, owner := range owners {
		hub, next := pattern.Len()+i, w.socket+taken[owner]
		switch link := otherBonds(pattern, owner, counts[owner]); {
		case wide.Absent(hub):
		case purpose == forSymmetry && link == sitegraph.Free:
			wide.At(hub, w.tie).State = 1
		case purpose == forSymmetry:
		case link == sitegraph.Free:
			for socket := next; int(socket) < w.wide.NumSiteTypes(); socket++ {
				wide.At(hub, socket).Link = sitegraph.Free
			}
		default:
			wide.At(hub, next).Link = link
		}
	}
}

// ignoreSockets makes a counter take as one the matches of a widened pattern that differ only in
// their sockets.
func ignoreSockets(term *complexPattern, narrow model.Pattern) {
	if len(term.Agents()) == narrow.Len() {
		return
	}
	slots := upTo[int32](narrow.Len())
	for a := range narrow.Len() {
		for s := range cmp.Or(narrow.Wildcards, narrow.Graph).Sites(a) {
			slots = append(slots, term.SiteSlot(graphs.Port{Agent: a, Site: s}))
		}
	}
	term.countsPlaces = true
	term.Focus(slots, nil)
}

// molecules counts those of some agents of c that are not hubs.
func (w *widening) molecules(c *species.Complex, agents []int32) int {
	count := len(agents)
	for i := 0; w != nil && i < len(agents); i++ {
		if c.Agents[agents[i]].Type == w.hub {
			count--
		}
	}
	return count
}

// bonds counts those of a site of c, on its hub if it has one.
func (w *widening) bonds(c *species.Complex, site species.Site) int {
	if site.Partner == species.None {
		return 0
	}
	if w == nil || c.Sites[site.Partner].Name != w.tie {
		return 1
	}
	count := 0
	for _, socket := range c.SitesOf(c.Sites[site.Partner].Owner)[1:] {
		count += w.bonds(c, socket)
	}
	return count
}

// ownerOf returns the site that a hub is tied to.
func ownerOf(c *species.Complex, hub species.Agent) species.Site {
	return c.Sites[c.Sites[hub.First].Partner]
}

// placeHubs puts each hub that has an owner in its compartment.
func (w *widening) placeHubs(c *species.Complex) {
	for a := 0; w != nil && a < len(c.Agents); a++ {
		if hub := c.Agents[a]; hub.Type == w.hub && c.Sites[hub.First].Partner != species.None {
			c.Agents[a].Compartment = c.Agents[ownerOf(c, hub).Owner].Compartment
		}
	}
}

// checkHubs notes if a new species has a double bond, or too few free sockets for some rule.
func (g *generation) checkHubs(c *species.Complex) {
	for _, hub := range c.Agents {
		if !g.widening.isHub(hub.Type) {
			continue
		}
		sockets := c.Sites[hub.First+1 : hub.End]
		free, hubs := 0, []int32{}
		for _, socket := range sockets {
			if socket.Partner == species.None {
				free++
			} else if peer := c.Sites[socket.Partner].Owner; slices.Contains(hubs, peer) {
				pos, _ := g.Model.MultipleBondsAt()
				g.fail(unsupported(pos, doubleBond))
			} else if g.widening.isHub(c.Agents[peer].Type) {
				hubs = append(hubs, peer)
			}
		}
		g.lacksSockets = g.lacksSockets || free < g.widening.gains[ownerOf(c, hub).Name]
	}
}

// species returns a complex in the model's own contact graph, with the bonds that this cannot hold.
func (w *widening) species(wide *sitegraph.Graph) (*sitegraph.Graph, []model.Bond) {
	if w == nil {
		return wide, nil
	}
	g, numbers := sitegraph.New(w.narrow), make([]int, wide.Len())
	for a := range wide.Len() {
		if wide.Type(a) == w.hub {
			continue
		}
		numbers[a] = g.Add(wide.Type(a))
		for s, site := range wide.Sites(a) {
			*g.At(numbers[a], s) = sitegraph.Site{Link: sitegraph.Free, State: site.State}
		}
	}
	var further []model.Bond
	for _, bond := range bondsOf(model.Pattern{Graph: wide}) {
		if bond[0].Site == w.tie || bond[1].Site == w.tie {
			continue
		}
		for i, end := range bond {
			if wide.Type(end.Agent) == w.hub {
				tie := wide.At(end.Agent, w.tie)
				end = graphs.Port{Agent: int(tie.Peer), Site: tie.To}
			}
			bond[i] = graphs.Port{Agent: numbers[end.Agent], Site: end.Site}
		}
		one, other := g.At(bond[0].Agent, bond[0].Site), g.At(bond[1].Agent, bond[1].Site)
		if one.Link == sitegraph.Free && other.Link == sitegraph.Free {
			g.Bind(bond[0].Agent, bond[0].Site, bond[1].Agent, bond[1].Site)
			continue
		}
		further = append(further, bond)
		for _, end := range []*sitegraph.Site{one, other} {
			if end.Link == sitegraph.Free {
				end.Link = sitegraph.Bound
			}
		}
	}
	return g, further
}
