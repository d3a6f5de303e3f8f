package graphs

import "github.com/catalog/catalog/schema/sitegraph"

// Port names one site of one agent of a graph.
type Port struct {
	Agent int
	Site  sitegraph.SiteType
}

// Action is the rewriting of Left to Right, which have the same agents in the same order.
// Its methods also take the further agents of an extension of Left, which never change.
//
// It has two notions of change (the paper's section 2.4, "Rules"), which differ only where
// agents come and go. [Action.Changes] is every difference between the sides, which is what
// can alter the count of a pattern. [Action.InCentre] is BioNetGen's reaction centre, which
// is what tells one firing of a rule from another.
type Action struct {
	Left, Right *sitegraph.Graph
}

// ActionOf returns the action of the rule that rewrites left to right.
func ActionOf(left, right *sitegraph.Graph) Action { return Action{Left: left, Right: right} }

// Creates reports whether the rule makes agent a.
func (x Action) Creates(a int) bool { return a < x.Left.Len() && x.Left.Absent(a) }

// Deletes reports whether the rule deletes agent a.
func (x Action) Deletes(a int) bool { return a < x.Right.Len() && x.Right.Absent(a) }

// CreatesOrDeletes reports whether agent a is on one side only.
func (x Action) CreatesOrDeletes(a int) bool { return x.Creates(a) || x.Deletes(a) }

// Changes reports whether the sides differ in the link, and in the state, of site s of
// agent a. All that is said of a made or deleted agent differs.
func (x Action) Changes(a int, s sitegraph.SiteType) (link, state bool) {
	if a >= x.Left.Len() {
		return false, false
	}
	before, after := x.Left.At(a, s), x.Right.At(a, s)
	return !before.SameLink(*after), before.State != after.State
}

// ChangesSite reports whether the sides differ in the link or the state of site s of agent a.
func (x Action) ChangesSite(a int, s sitegraph.SiteType) bool {
	link, state := x.Changes(a, s)
	return link || state
}

// Affects reports whether the rule changes something that test says, when that is laid
// on site s of agent a.
func (x Action) Affects(a int, s sitegraph.SiteType, test sitegraph.Site) bool {
	link, state := x.Changes(a, s)
	return link && test.Link != sitegraph.Untested || state && test.State != 0
}

// Touches reports whether agent b of a pattern, laid on agent a, covers a change: the
// rule makes or deletes a, or affects one of the tests of b. The two must have one type.
func (x Action) Touches(a int, pattern *sitegraph.Graph, b int) bool {
	for s, test := range pattern.Sites(b) {
		if x.Affects(a, s, test) {
			return true
		}
	}
	return x.CreatesOrDeletes(a)
}

// ChangedAgents returns, in order, the agents that the rule makes, deletes or changes.
func (x Action) ChangedAgents() []int { return x.agentsWhere(x.CreatesOrDeletes, x.ChangesSite) }

// agentsWhere returns, in order, the agents of the rule that pass one test, or have a site that passes another.
func (x Action) agentsWhere(ofAgent func(a int) bool, ofSite func(a int, s sitegraph.SiteType) bool) []int {
	var agents []int
	for a := range x.Left.Len() {
		passes := ofAgent(a)
		for s := range x.Left.Contact().Sites(x.Left.Type(a)) {
			passes = passes || ofSite(a, s)
		}
		if passes {
			agents = append(agents, a)
		}
	}
	return agents
}

// InCentre reports whether site s of agent a is in the reaction centre: the rule keeps
// the agent and changes the site. To be freed by the deletion of its partner is no change.
func (x Action) InCentre(a int, s sitegraph.SiteType) bool {
	if x.CreatesOrDeletes(a) {
		return false
	}
	link, state := x.Changes(a, s)
	return state || link && !x.freedByDeletion(a, s)
}

func (x Action) freedByDeletion(a int, s sitegraph.SiteType) bool {
	before, after := x.Left.At(a, s), x.Right.At(a, s)
	return before.Link == sitegraph.Bond && x.Deletes(int(before.Peer)) && after.Link == sitegraph.Free
}

// CentreAgents returns, in order, the agents that the rule deletes or that have a site
// in the reaction centre.
func (x Action) CentreAgents() []int { return x.agentsWhere(x.Deletes, x.InCentre) }

// Rewrite returns what the rule makes of g, an extension of Left whose first agents are
// those of Left. Unlike [sitegraph.Graph.Apply] it carries out the side effects: a site
// whose partner is deleted, freed or bound elsewhere becomes free.
func (x Action) Rewrite(g *sitegraph.Graph) *sitegraph.Graph {
	result := g.Clone().Apply(x.Left, x.Right)
	for a := range result.Len() {
		for s := range result.Contact().Sites(result.Type(a)) {
			site := result.At(a, s)
			switch {
			case result.Absent(a):
				*site = sitegraph.Site{}
			case dangles(result, a, s):
				*site = sitegraph.Site{Link: sitegraph.Free, State: site.State}
			}
		}
	}
	return result
}

// dangles reports whether site s of agent a has a bond that its other end does not have.
func dangles(g *sitegraph.Graph, a int, s sitegraph.SiteType) bool {
	site := g.At(a, s)
	if site.Link != sitegraph.Bond {
		return false
	}
	peer := int(site.Peer)
	back := sitegraph.Site{Link: sitegraph.Bond, To: s, Peer: int32(a)}
	return g.Absent(peer) || !g.At(peer, site.To).SameLink(back)
}
