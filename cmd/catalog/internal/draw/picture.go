package draw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Bounds on a picture, which keep the time to lay it out to seconds.
const (
	maxAgents = 4000
	maxBonds  = 6000
	maxSites  = 200 // of one agent
	maxStates = 8   // listed on a site of a contact graph
)

// TooLargeError reports a graph that no picture could show.
type TooLargeError struct {
	What         string
	Count, Limit int
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("too large to draw: %d %s, and the limit is %d", e.Count, e.What, e.Limit)
}

// role says why a part is in a picture.
type role uint8

const (
	plain    role = iota // of a pattern, or of the generator
	context              // revealed by refinement
	changed              // by the rule
	revealed             // by the last step of a lineage
	absent               // an agent that only the rule's other side has
)

// Picture is one graph, or the two sides of a rule in one layout.
type Picture struct {
	bodies     []*body
	bonds      []*bond
	colours    map[string]string
	sides      int
	reversible bool
	size       vec // of one side
}

// body is an agent. Its shapes and those of its ports are relative to its centre.
type body struct {
	lines []string
	name  string
	roles [2]role
	ports []*port

	centre vec
	radius float64
	halo   float64 // the radius that holds all the shapes
	shapes []capsule
}

// port is a site.
type port struct {
	body  *body
	name  string
	faces [2]face
	peers []*port // on either side, itself left out
	loop  bool    // it binds its own kind, in a contact graph

	angle      float64
	pill       capsule
	stateWidth float64
	exit       vec // where a link leaves the pill
	tags       [2]capsule
	shapes     []capsule
}

// face is what one side says of a site.
type face struct {
	link                      sitegraph.Link
	state                     string
	partner, owner            string // the text of a binding type, and the agent in it
	role, linkRole, stateRole role
}

type bond struct {
	from, to *port
	shown    [2]bool
	role     role
	path     []vec
}

// Sides are the two sides of a rule, which have the same agents in the same order.
type Sides struct{ Left, Right *sitegraph.Graph }

// Contact draws a contact graph. A repeated site is drawn once, with its number.
func Contact(contact *sitegraph.ContactGraph) (*Picture, error) {
	p := &Picture{sides: 1, colours: colours(contact)}
	ports := make([]*port, contact.NumSiteTypes())
	for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
		b := p.addBody(contact.AgentName(a))
		for s := range contact.Sites(a) {
			if contact.FirstSibling(s) != s {
				continue
			}
			if ports[s] = b.addPort(contact.SiteName(s)); contact.Repeated(s) {
				ports[s].name += fmt.Sprint(" ×", len(slices.Collect(contact.Siblings(s))))
			}
			ports[s].faces[0].state = listStates(contact.States(s))
			for _, t := range contact.Partners(s) {
				if t < s && ports[t] != nil {
					p.addBond(ports[t], ports[s], plain).shown[0] = true
				}
			}
			ports[s].loop = contact.CanBind(s, s)
		}
	}
	return p.arranged()
}

func listStates(states []string) string {
	if more := len(states) - maxStates; more > 1 {
		return fmt.Sprintf("%s and %d more", shorten(strings.Join(states[:maxStates], ", ")), more)
	}
	return shorten(strings.Join(states, ", "))
}

// Pattern draws a site graph.
func Pattern(g *sitegraph.Graph) (*Picture, error) {
	return fromGraphs([]*sitegraph.Graph{g}, func(int, sitegraph.SiteType) face { return face{} }).arranged()
}

// Rule draws a rule, and marks what it changes. The rule extends generator, whose
// agents are its first; all that it says beyond generator is drawn as context. A
// rule that refines no other is its own generator.
func Rule(rule, generator Sides, reversible bool) (*Picture, error) {
	p := fromGraphs([]*sitegraph.Graph{rule.Left, rule.Right}, func(a int, s sitegraph.SiteType) face {
		f := against(generator, rule.Left, a, s)
		before, after := rule.Left.At(a, s), rule.Right.At(a, s)
		if !before.SameLink(*after) {
			f.role, f.linkRole = changed, changed
		}
		if before.State != after.State {
			f.role, f.stateRole = changed, changed
		}
		return f
	})
	p.reversible = reversible
	for a, b := range p.bodies {
		switch {
		case a >= generator.Left.Len():
			b.roles = [2]role{context, context}
		case rule.Left.Absent(a):
			b.roles[1] = changed
		case rule.Right.Absent(a):
			b.roles[0] = changed
		}
	}
	return p.arranged()
}

// Extension draws the left side of an extension of generator. If parent is not nil,
// it marks what the extension reveals beyond that.
func Extension(left *sitegraph.Graph, generator Sides, parent *sitegraph.Graph) (*Picture, error) {
	var earlier map[int]int
	if parent != nil {
		earlier = sameAgents(left, parent, generator.Left.Len())
	}
	// The right side is laid out and not shown, so that agents keep their places from step to step.
	p := fromGraphs([]*sitegraph.Graph{left, left.Clone().Apply(generator.Left, generator.Right)}, func(a int, s sitegraph.SiteType) face {
		f := against(generator, left, a, s)
		if parent == nil {
			return f
		}
		var before sitegraph.Site
		if b, found := earlier[a]; found {
			before = *parent.At(b, s)
		}
		if before.Link != left.At(a, s).Link {
			f.role, f.linkRole = revealed, revealed
		}
		if before.State != left.At(a, s).State {
			f.role, f.stateRole = revealed, revealed
		}
		return f
	})
	p.sides = 1
	for _, b := range p.bodies[generator.Left.Len():] {
		b.roles[0] = context
	}
	return p.arranged()
}

// sameAgents maps agents of an extension to those of a prefix of it, by walking
// from the generator's.
func sameAgents(extension, prefix *sitegraph.Graph, own int) map[int]int {
	same := map[int]int{}
	var visit func(a, b int)
	visit = func(a, b int) {
		if _, seen := same[a]; seen || extension.Type(a) != prefix.Type(b) {
			return
		}
		same[a] = b
		for s, site := range prefix.Sites(b) {
			if next := extension.At(a, s); site.Link == sitegraph.Bond && next.Link == sitegraph.Bond {
				visit(int(next.Peer), int(site.Peer))
			}
		}
	}
	for a := range own {
		visit(a, a)
	}
	return same
}

// against returns the roles of a site of an extension: plain as far as the generator
// says the same, and context beyond.
func against(generator Sides, left *sitegraph.Graph, a int, s sitegraph.SiteType) face {
	f := face{role: context, linkRole: context, stateRole: context}
	if a >= generator.Left.Len() {
		return f
	}
	own := generator.Left.At(a, s)
	if *own != (sitegraph.Site{}) {
		f.role = plain
	}
	if own.Link == left.At(a, s).Link {
		f.linkRole = plain
	}
	if own.State != 0 {
		f.stateRole = plain
	}
	return f
}

// fromGraphs lists the parts of one graph, or of the sides of a rule.
func fromGraphs(sides []*sitegraph.Graph, roles func(a int, s sitegraph.SiteType) face) *Picture {
	type end struct {
		agent int
		site  sitegraph.SiteType
	}
	contact := sides[0].Contact()
	p := &Picture{sides: len(sides), colours: colours(contact)}
	ports, bonds := map[end]*port{}, map[[2]*port]*bond{}
	for a := range sides[0].Len() {
		b := p.addBody(contact.AgentName(sides[0].Type(a)))
		for side, g := range sides {
			if g.Absent(a) {
				b.roles[side] = absent
			}
		}
		for s := range contact.Sites(sides[0].Type(a)) {
			if !slices.ContainsFunc(sides, func(g *sitegraph.Graph) bool { return *g.At(a, s) != sitegraph.Site{} }) {
				continue
			}
			here := b.addPort(contact.SiteName(s))
			ports[end{a, s}] = here
			for side, g := range sides {
				site := *g.At(a, s)
				here.faces[side] = roles(a, s).saying(contact, s, site)
				if there := ports[end{int(site.Peer), site.To}]; site.Link == sitegraph.Bond && there != nil {
					pair := [2]*port{there, here}
					if bonds[pair] == nil {
						bonds[pair] = p.addBond(there, here, here.faces[side].linkRole)
					}
					bonds[pair].shown[side] = true
				}
			}
		}
	}
	return p
}

func (f face) saying(contact *sitegraph.ContactGraph, s sitegraph.SiteType, site sitegraph.Site) face {
	f.link = site.Link
	if site.State != 0 {
		f.state = shorten(contact.StateName(s, site.State))
	}
	if site.Link == sitegraph.BindingType {
		f.owner = contact.AgentName(contact.Owner(site.To))
		f.partner = shorten(contact.SiteName(site.To) + "." + f.owner)
	}
	return f
}

func (p *Picture) addBody(name string) *body {
	b := &body{lines: wrap(name), name: name}
	p.bodies = append(p.bodies, b)
	return b
}

func (b *body) addPort(name string) *port {
	p := &port{body: b, name: shorten(name)}
	b.ports = append(b.ports, p)
	return p
}

func (p *Picture) addBond(from, to *port, r role) *bond {
	b := &bond{from: from, to: to, role: r}
	from.peers, to.peers = append(from.peers, to), append(to.peers, from)
	p.bonds = append(p.bonds, b)
	return b
}

func (p *Picture) arranged() (*Picture, error) {
	sites := 0
	for _, b := range p.bodies {
		sites = max(sites, len(b.ports))
	}
	for _, size := range []TooLargeError{
		{"agents", len(p.bodies), maxAgents}, {"bonds", len(p.bonds), maxBonds}, {"sites on one agent", sites, maxSites},
	} {
		if size.Count > size.Limit {
			return nil, &size
		}
	}
	p.arrange()
	return p, nil
}
