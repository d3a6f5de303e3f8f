package reach

// This file is the abstract transfer function: given the facts so far, it adds those
// that one more application of a rule could make true.

import (
	"cmp"

	"github.com/catalog/catalog/schema/sitegraph"
)

// step is one direction of a rule, an initial mixture, or a side effect.
type step struct {
	left, right *sitegraph.Graph
	// writes holds what each agent is given. A set is empty where the agent keeps its
	// value, and the profile is zero for an agent that is deleted or not changed at all.
	writes       []profile
	lastTaken    int  // the clock when it was last tried, or 0
	mayFire      bool // whether the facts have allowed its left side
	isSideEffect bool // a side effect has none of its own
}

func (a *Analysis) addStep(left, right *sitegraph.Graph) *step {
	s := &step{left: left, right: right, writes: make([]profile, left.Len())}
	for i := range s.writes {
		if right.Absent(i) {
			continue
		}
		writes := a.contact.newProfile(left.Type(i))
		made := left.Absent(i)
		changed := made
		for p := range writes.attributes {
			before, after := *left.At(i, p.site()), *right.At(i, p.site())
			if made || p.differs(before, after) {
				*writes.at(p) = a.contact.admitted(p, after)
				changed = true
			}
		}
		if changed {
			s.writes[i] = writes
		}
	}
	a.steps = append(a.steps, s)
	return s
}

// stale reports whether s has never been tried, or facts that it reads have grown since.
func (a *Analysis) stale(s *step) bool {
	for i := range s.left.Len() {
		if !s.left.Absent(i) && a.lastGrown[s.left.Type(i)] >= s.lastTaken {
			return true
		}
	}
	return s.lastTaken == 0
}

// markGrown makes each step that reads an agent of type t stale.
func (a *Analysis) markGrown(t sitegraph.AgentType) { a.lastGrown[t] = a.clock }

// take adds to the facts all that s can make of the mixtures that they allow.
func (a *Analysis) take(s *step) {
	a.clock++
	s.lastTaken = a.clock
	before, possible := a.narrow(s.left)
	if !possible {
		return
	}
	if !s.mayFire {
		s.mayFire = true
		a.rigid.record(s)
	}
	after := make([]profile, len(before))
	for i := range after {
		after[i] = a.contact.newProfile(s.left.Type(i))
		copy(after[i].sets, before[i].sets)
		for j, written := range s.writes[i].sets {
			after[i].sets[j] = cmp.Or(written, after[i].sets[j])
		}
	}
	for i := range before {
		a.addSideEffects(s, i, before[i])
		if s.writes[i].sets == nil {
			continue
		}
		a.updateWithin(s, i, before[i])
		for site := range a.contact.Sites(s.left.Type(i)) {
			a.updateAcross(s, i, site, before, after)
		}
	}
}

// updateWithin adds the facts about agent i of s alone, which s makes or changes.
func (a *Analysis) updateWithin(s *step, i int, before profile) {
	t, writes := s.left.Type(i), s.writes[i]
	if !a.exists[t] {
		a.exists[t] = true
		a.markGrown(t)
	}
	for p := range writes.attributes {
		seen := &a.seen[a.contact.class(p)]
		if *writes.at(p)&^*seen != 0 {
			*seen |= *writes.at(p)
			a.markGrown(t)
		}
	}
	for _, k := range a.within[t] {
		var grew bool
		if s.left.Absent(i) {
			grew = k.insert(ends{writes})
		} else {
			grew = k.update(ends{before}, ends{writes})
		}
		if grew {
			a.markGrown(t)
		}
	}
}

// updateAcross adds the facts that relate agent i of s, which s makes or changes, to the
// partner that it then has on one site.
func (a *Analysis) updateAcross(s *step, i int, site sitegraph.SiteType, before, after []profile) {
	changePacks := func(to sitegraph.SiteType, change func(pack) (grew bool)) {
		for _, k := range a.across[bond{site, to}] {
			if change(k) {
				a.markGrown(a.contact.Owner(site))
				a.markGrown(a.contact.Owner(to))
			}
		}
	}
	keepBond := func(to sitegraph.SiteType, peerBefore, peerWrites profile) {
		changePacks(to, func(k pack) bool {
			return k.update(ends{before[i], peerBefore}, ends{s.writes[i], peerWrites})
		})
	}
	old, now := *s.left.At(i, site), *s.right.At(i, site)
	switch {
	case now.Link == sitegraph.Free:
		// There is no partner.
	case now.Link == sitegraph.Bond && old.SameLink(now):
		keepBond(now.To, before[now.Peer], s.writes[now.Peer])
	case now.Link == sitegraph.Bond:
		changePacks(now.To, func(k pack) bool { return k.insert(ends{after[i], after[now.Peer]}) })
	case !s.left.Absent(i):
		// The rule does not name the partner, so it may be any agent. If the rule
		// changes that agent too, the call for it adds its change to this one.
		for _, to := range a.contact.Partners(site) {
			if *before[i].at(linkOf(site))&a.contact.boundTo(site, to) != 0 {
				keepBond(to, profile{}, profile{})
			}
		}
	}
}

// addSideEffects adds a step for each site that s may free without naming it: the
// partner of a site of agent i, where s deletes the agent or changes that link.
func (a *Analysis) addSideEffects(s *step, i int, before profile) {
	if s.left.Absent(i) || s.isSideEffect {
		return
	}
	for site := range a.contact.Sites(s.left.Type(i)) {
		old := *s.left.At(i, site)
		kept := !s.right.Absent(i) && old.SameLink(*s.right.At(i, site))
		if kept || old.Link == sitegraph.Bond {
			continue
		}
		for _, to := range a.contact.partners[site] {
			b := bond{to, a.contact.FirstSibling(site)}
			if *before.at(linkOf(site))&a.contact.boundTo(site, to) == 0 || a.freed[b] {
				continue
			}
			a.freed[b] = true
			left := sitegraph.New(a.contact.ContactGraph)
			partner := left.Add(a.contact.Owner(to))
			*left.At(partner, to) = sitegraph.Site{Link: sitegraph.BindingType, To: site}
			right := left.Clone()
			right.Unbind(partner, to)
			effect := a.addStep(left, right)
			effect.isSideEffect = true
		}
	}
}
