package reach

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Analysis holds facts that are true of every mixture that a model can reach. It
// is safe for concurrent use.
type Analysis struct {
	contact alphabet
	packing
	exists []bool   // by agent type
	seen   []values // by class of attribute
	frames frames

	// While the facts grow:
	steps   []*step
	dangles map[bond]bool // whose first site a side effect frees
	clock   int
	grown   []int // by agent type, the last time that its facts grew
}

// Analyse follows the rules and interventions of m from its initial state. Each
// initial mixture counts, even one whose amount is zero, as that may be changed.
func Analyse(m *model.Model) *Analysis {
	c := newAlphabet(m.Contact)
	a := &Analysis{
		contact: c, packing: newPacking(c), frames: newFrames(c),
		exists: make([]bool, c.NumAgentTypes()), seen: make([]values, 2*c.NumSiteTypes()),
		dangles: map[bond]bool{}, grown: make([]int, c.NumAgentTypes()),
	}
	for _, init := range m.Inits {
		nothing := sitegraph.New(m.Contact)
		for i := range init.Mixture.Len() {
			nothing.AddAbsent(init.Mixture.Type(i))
		}
		a.addStep(nothing, init.Mixture.Graph)
	}
	rules := slices.Clone(m.Rules)
	for _, other := range m.Others {
		rules = append(rules, other.Rules...)
	}
	for _, rule := range rules {
		a.addStep(rule.Left.Graph, rule.Right.Graph)
		if rule.Arrhenius != nil || rule.Reverse != nil {
			a.addStep(rule.Right.Graph, rule.Left.Graph)
		}
	}
	for busy := true; busy; {
		busy = false
		for i := 0; i < len(a.steps); i++ { // side effects join the list
			if s := a.steps[i]; a.stale(s) {
				a.take(s)
				busy = true
			}
		}
	}
	a.steps, a.dangles, a.grown = nil, nil, nil
	return a
}

// MayFire reports whether either side of a reversible rule may match in a mixture
// that the model can reach. Both are typed by the model's contact graph. A repeated
// site, also in a binding type, stands for any of its siblings.
func (a *Analysis) MayFire(left, right *sitegraph.Graph) bool {
	return a.mayMatch(left) || a.mayMatch(right)
}

func (a *Analysis) mayMatch(g *sitegraph.Graph) bool {
	_, possible := a.narrow(g)
	return possible && a.frames.fit(g)
}

// narrow returns the values that each agent of g can have where g matches, or
// false if the facts so far rule g out.
func (a *Analysis) narrow(g *sitegraph.Graph) ([]profile, bool) {
	profiles := make([]profile, g.Len())
	for i := range profiles {
		if g.Absent(i) {
			continue
		}
		if !a.exists[g.Type(i)] {
			return nil, false
		}
		f := a.contact.newProfile(g.Type(i))
		for p := range f.attributes {
			if *f.at(p) = a.seen[a.contact.class(p)] & a.contact.admitted(p, *g.At(i, p.site())); *f.at(p) == 0 {
				return nil, false
			}
		}
		profiles[i] = f
	}
	again := true
	consult := func(packs []pack, e ends) bool {
		for _, k := range packs {
			possible, changed := k.narrow(e)
			if again = again || changed; !possible {
				return false
			}
		}
		return true
	}
	for again {
		again = false
		for i, f := range profiles {
			if !g.Absent(i) && !consult(a.within[g.Type(i)], ends{f}) {
				return nil, false
			}
			for s, site := range g.Sites(i) {
				if site.Link == sitegraph.Bond && int(site.Peer) >= i && !consult(a.across[bond{s, site.To}], ends{f, profiles[site.Peer]}) {
					return nil, false
				}
			}
		}
	}
	return profiles, true
}
