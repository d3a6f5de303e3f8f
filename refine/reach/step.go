package reach

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// step is one direction of a rule, an initial mixture, or a side effect.
type step struct {
	left, right *sitegraph.Graph
	writes      []profile // what each agent is given; no values where it keeps its own
	taken       int       // when it was last tried, or 0
	fired       bool
	effect      bool // a side effect, which has none of its own
}

func (a *Analysis) addStep(left, right *sitegraph.Graph) *step {
	s := &step{left: left, right: right, writes: make([]profile, left.Len())}
	for i := range s.writes {
		if right.Absent(i) {
			continue
		}
		f, changed := a.contact.newProfile(left.Type(i)), left.Absent(i)
		for p := range f.attributes {
			before, after := *left.At(i, p.site()), *right.At(i, p.site())
			if left.Absent(i) || p.isLink() && !before.SameLink(after) || !p.isLink() && before.State != after.State {
				*f.at(p), changed = a.contact.admitted(p, after), true
			}
		}
		if changed {
			s.writes[i] = f
		}
	}
	a.steps = append(a.steps, s)
	return s
}

// stale reports whether facts that s reads have grown since it was last tried.
func (a *Analysis) stale(s *step) bool {
	for i := range s.left.Len() {
		if !s.left.Absent(i) && a.grown[s.left.Type(i)] >= s.taken {
			return true
		}
	}
	return s.taken == 0
}

func (a *Analysis) touch(grew bool, t sitegraph.AgentType) {
	if grew {
		a.grown[t] = a.clock
	}
}

// take adds to the facts all that s can make of the mixtures that they allow.
func (a *Analysis) take(s *step) {
	a.clock++
	s.taken = a.clock
	before, possible := a.narrow(s.left)
	if !possible {
		return
	}
	if !s.fired {
		s.fired = true
		a.frames.note(s)
	}
	after := make([]profile, len(before))
	for i, f := range before {
		after[i] = s.writes[i]
		if !s.left.Absent(i) {
			after[i] = profile{f.first, slices.Clone(f.sets)}
			for p := range s.writes[i].attributes {
				if written := *s.writes[i].at(p); written != 0 {
					*after[i].at(p) = written
				}
			}
		}
	}
	for i := range before {
		a.sideEffects(s, i, before[i])
		if s.writes[i].sets == nil {
			continue
		}
		a.changeAgent(s, i, before[i])
		for site := range a.contact.Sites(s.left.Type(i)) {
			a.changeNeighbours(s, i, site, before, after)
		}
	}
}

func (a *Analysis) changeAgent(s *step, i int, before profile) {
	t, writes := s.left.Type(i), s.writes[i]
	grew := !a.exists[t]
	a.exists[t] = true
	for p := range writes.attributes {
		seen := &a.seen[a.contact.class(p)]
		grew = grew || *writes.at(p)&^*seen != 0
		*seen |= *writes.at(p)
	}
	for _, k := range a.within[t] {
		if s.left.Absent(i) {
			grew = k.insert(ends{writes}) || grew
		} else {
			grew = k.update(ends{before}, ends{writes}) || grew
		}
	}
	a.touch(grew, t)
}

// changeNeighbours records what a changed agent then sees across one of its sites.
func (a *Analysis) changeNeighbours(s *step, i int, site sitegraph.SiteType, before, after []profile) {
	across := func(to sitegraph.SiteType, change func(pack) bool) {
		for _, k := range a.across[bond{site, to}] {
			grew := change(k)
			a.touch(grew, a.contact.Owner(site))
			a.touch(grew, a.contact.Owner(to))
		}
	}
	keep := func(to sitegraph.SiteType, peer, writes profile) {
		across(to, func(k pack) bool { return k.update(ends{before[i], peer}, ends{s.writes[i], writes}) })
	}
	switch old, now := *s.left.At(i, site), *s.right.At(i, site); {
	case now.Link == sitegraph.Free:
	case now.Link == sitegraph.Bond && old.SameLink(now):
		keep(now.To, before[now.Peer], s.writes[now.Peer])
	case now.Link == sitegraph.Bond:
		across(now.To, func(k pack) bool { return k.insert(ends{after[i], after[now.Peer]}) })
	case !s.left.Absent(i):
		// The neighbour may be any agent. If the rule changes it too, its own turn
		// here adds that change to this one.
		for _, to := range a.contact.Partners(site) {
			if *before[i].at(linkOf(site))&a.contact.boundTo(site, to) != 0 {
				keep(to, profile{}, profile{})
			}
		}
	}
}

// sideEffects adds a step that frees each site that agent i may let go of without
// naming it.
func (a *Analysis) sideEffects(s *step, i int, before profile) {
	if s.left.Absent(i) || s.effect {
		return
	}
	for site := range a.contact.Sites(s.left.Type(i)) {
		old := *s.left.At(i, site)
		if old.Link == sitegraph.Bond || !s.right.Absent(i) && old.SameLink(*s.right.At(i, site)) {
			continue
		}
		for _, to := range a.contact.partners[site] {
			b := bond{to, a.contact.FirstSibling(site)}
			if *before.at(linkOf(site))&a.contact.boundTo(site, to) == 0 || a.dangles[b] {
				continue
			}
			a.dangles[b] = true
			left := sitegraph.New(a.contact.ContactGraph)
			*left.At(left.Add(a.contact.Owner(to)), to) = sitegraph.Site{Link: sitegraph.BindingType, To: site}
			right := left.Clone()
			right.Unbind(0, to)
			a.addStep(left, right).effect = true
		}
	}
}
