package reach

// This file computes the least fixed point of the abstract interpretation by chaotic
// iteration: a step is taken again whenever facts that it reads have grown. The facts
// are finite sets, so that ends with no widening. A graph is tested against the facts
// by arc consistency.

import (
	"context"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Analysis holds facts that are true of every mixture that a model can reach. It
// is safe for concurrent use.
type Analysis struct {
	contact alphabet
	packing
	exists []bool   // by agent type, whether there can be such an agent
	seen   []values // by class of attribute, the values that it can have
	rigid  rigidBonds
	// unanalysed is true if the model's graphs are partial, so that nothing is ruled out.
	unanalysed bool

	// These are needed only while the facts grow.
	steps     []*step
	freed     map[bond]bool // the bond types whose first site a side effect frees
	clock     int           // the number of steps taken
	lastGrown []int         // by agent type, the clock when its facts last grew
}

// Analyse follows the rules and interventions of m from its initial state. Each
// initial mixture counts, even one whose amount is zero, as that may be changed.
// In a model with [model.MultipleBonds] it rules nothing out.
func Analyse(m *model.Model) *Analysis { return AnalyseContext(context.Background(), m) }

// AnalyseContext is Analyse, but stops once ctx is done. The analysis then rules nothing out.
func AnalyseContext(ctx context.Context, m *model.Model) *Analysis {
	if _, found := m.MultipleBondsAt(); found {
		return &Analysis{unanalysed: true}
	}
	c := newAlphabet(m.Contact)
	a := &Analysis{
		contact:   c,
		packing:   newPacking(c),
		exists:    make([]bool, c.NumAgentTypes()),
		seen:      make([]values, c.numAttributes()),
		rigid:     newRigidBonds(c),
		freed:     map[bond]bool{},
		lastGrown: make([]int, c.NumAgentTypes()),
	}
	a.addSteps(m)
	for again := true; again; {
		again = false
		for i := 0; i < len(a.steps); i++ { // side effects join the list on the way
			if ctx.Err() != nil {
				return &Analysis{unanalysed: true}
			}
			if a.stale(a.steps[i]) {
				a.take(a.steps[i])
				again = true
			}
		}
	}
	return a
}

// addSteps adds a step for each initial mixture, and for each direction of each rule.
func (a *Analysis) addSteps(m *model.Model) {
	for _, init := range m.Inits {
		nothing := sitegraph.New(m.Contact)
		for i := range init.Mixture.Len() {
			nothing.AddAbsent(init.Mixture.Type(i))
		}
		a.addStep(nothing, init.Mixture.Graph)
	}
	for _, rule := range m.Directions() {
		a.addStep(rule.Left.Graph, rule.Right.Graph)
	}
}

// MayFire reports whether either side of a reversible rule may match in a mixture
// that the model can reach. Both are typed by the model's contact graph. A repeated
// site, also in a binding type, stands for any of its siblings.
func (a *Analysis) MayFire(left, right *sitegraph.Graph) bool {
	return a.unanalysed || a.mayMatch(left) || a.mayMatch(right)
}

func (a *Analysis) mayMatch(g *sitegraph.Graph) bool {
	_, possible := a.narrow(g)
	return possible && a.rigid.allow(g)
}

// narrow returns the values that each agent of g can have where g matches, or false if
// the facts so far rule g out. It starts from the values that pass the tests of g, and
// removes those that some table does not support, until none is left to remove.
func (a *Analysis) narrow(g *sitegraph.Graph) ([]profile, bool) {
	profiles, possible := a.admittedProfiles(g)
	if !possible {
		return nil, false
	}
	again := true
	narrowBy := func(packs []pack, e ends) bool {
		for _, k := range packs {
			possible, changed := k.narrow(e)
			if !possible {
				return false
			}
			again = again || changed
		}
		return true
	}
	for again {
		again = false
		for i, f := range profiles {
			if !g.Absent(i) && !narrowBy(a.within[g.Type(i)], ends{f}) {
				return nil, false
			}
			for s, site := range g.Sites(i) {
				if site.Link != sitegraph.Bond || int(site.Peer) < i {
					continue
				}
				if !narrowBy(a.across[bond{s, site.To}], ends{f, profiles[site.Peer]}) {
					return nil, false
				}
			}
		}
	}
	return profiles, true
}

// admittedProfiles returns, for each agent of g, the values seen so far that pass its
// tests. It reports false if that leaves an attribute with none.
func (a *Analysis) admittedProfiles(g *sitegraph.Graph) ([]profile, bool) {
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
			set := a.seen[a.contact.class(p)] & a.contact.admitted(p, *g.At(i, p.site()))
			if set == 0 {
				return nil, false
			}
			*f.at(p) = set
		}
		profiles[i] = f
	}
	return profiles, true
}
