package acceptance

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// chemistry is the molecule types and bond types of a random BNGL model.
type chemistry struct {
	types   []string // a site with a ~ has the states 0 and 1
	bonds   []string // as "A.x B.y"
	largest int      // the most molecules in a species
}

var chemistries = []chemistry{
	{[]string{"A d l x~", "L r"}, []string{"A.d A.d", "A.l L.r"}, 3},
	{[]string{"R s s c~", "L r"}, []string{"R.s L.r"}, 3},
	{[]string{"R s s", "L r r"}, []string{"R.s L.r"}, 4},
	{[]string{"A l r x~"}, []string{"A.l A.r"}, 3},
	{[]string{"A d p~ p~"}, []string{"A.d A.d"}, 2},
	{[]string{"A s s x~"}, []string{"A.s A.s"}, 3},
	{[]string{"A a b", "B a b y~"}, []string{"A.a B.a", "A.b B.b"}, 3},
	{[]string{"R s~ s~ s~", "L r"}, []string{"R.s L.r"}, 3},
	{[]string{"A d y~", "B a", "C a"}, []string{"A.d A.d", "A.y B.a", "A.y C.a"}, 3},
	{[]string{"R s s d", "L r"}, []string{"R.d R.d", "R.s L.r"}, 4},
	{[]string{"R s s s", "L r x~", "M r"}, []string{"R.s L.r", "R.s M.r"}, 4},
}

func (c chemistry) declarations() []string {
	var lines []string
	for _, declared := range c.types {
		fields := strings.Fields(strings.ReplaceAll(declared, "~", "~0~1"))
		lines = append(lines, fields[0]+"("+strings.Join(fields[1:], ",")+")")
	}
	return lines
}

// drawnSite is a site of a drawn molecule. It is left out if it has no state and its link is "!?".
type drawnSite struct {
	name, state, link string
	hasStates         bool
}

type drawnMolecule struct {
	name, suffix string
	sites        []drawnSite
}

// drawing is some molecules whose links are "", "!+", "!?" or a numbered bond.
type drawing []drawnMolecule

// artist draws random patterns and rules of a chemistry.
type artist struct {
	*rand.Rand
	chemistry
	bondsDrawn int
}

func newArtist(seed int) *artist {
	return &artist{Rand: rand.New(rand.NewPCG(uint64(seed), 5)), chemistry: chemistries[seed%len(chemistries)]}
}

func (a *artist) chance(p float64) bool { return a.Float64() < p }

func (a *artist) state() string { return fmt.Sprint("~", a.IntN(2)) }

// molecule returns one that tests nothing.
func (a *artist) molecule(name string) drawnMolecule {
	m := drawnMolecule{name: name}
	for _, declared := range a.types {
		if fields := strings.Fields(declared); fields[0] == name {
			for _, site := range fields[1:] {
				site, hasStates := strings.CutSuffix(site, "~")
				m.sites = append(m.sites, drawnSite{name: site, link: "!?", hasStates: hasStates})
			}
		}
	}
	return m
}

func (a *artist) anyType() string { return strings.Fields(a.types[a.IntN(len(a.types))])[0] }

// unused returns a site of m whose link is open, or nil.
func (m drawnMolecule) unused(typed string) *drawnSite {
	for i, site := range m.sites {
		if m.name+"."+site.name == typed && site.link == "!?" {
			return &m.sites[i]
		}
	}
	return nil
}

// connected draws a pattern of at most n molecules, which tests each further link and state by chance.
func (a *artist) connected(n int, detail float64) drawing {
	d := drawing{a.molecule(a.anyType())}
	for range 3 * (n - 1) {
		ends := strings.Fields(a.bonds[a.IntN(len(a.bonds))])
		a.Shuffle(2, func(i, j int) { ends[i], ends[j] = ends[j], ends[i] })
		from := d[a.IntN(len(d))].unused(ends[0])
		if from == nil {
			continue
		}
		a.bondsDrawn++
		from.link = fmt.Sprint("!", a.bondsDrawn)
		if to := d[a.IntN(len(d))].unused(ends[1]); to != nil && a.chance(0.25) {
			to.link = from.link
		} else if len(d) < n {
			d = append(d, a.molecule(ends[1][:1]))
			d[len(d)-1].unused(ends[1]).link = from.link
		} else {
			from.link = "!?"
		}
	}
	for _, m := range d {
		for i := range m.sites {
			site := &m.sites[i]
			if site.hasStates && a.chance(detail) {
				site.state = a.state()
			}
			if site.link == "!?" && a.chance(detail) {
				if site.link = ""; a.binds(m.name+"."+site.name) && a.chance(0.5) {
					site.link = "!+"
				}
			}
		}
	}
	return d
}

func (a *artist) binds(site string) bool {
	return slices.ContainsFunc(a.bonds, func(bond string) bool { return slices.Contains(strings.Fields(bond), site) })
}

// complete makes each untested link of m free, and gives each site a state.
func (a *artist) complete(m drawnMolecule) drawnMolecule {
	for i := range m.sites {
		site := &m.sites[i]
		if !site.bonded() {
			site.link = ""
		}
		if site.hasStates && site.state == "" {
			site.state = a.state()
		}
	}
	return m
}

func (s drawnSite) bonded() bool { return s.link != "" && s.link != "!+" && s.link != "!?" }

func (d drawing) clone() drawing {
	d = slices.Clone(d)
	for i := range d {
		d[i].sites = slices.Clone(d[i].sites)
	}
	return d
}

func (d drawing) cut(bond string) {
	for _, m := range d {
		for i := range m.sites {
			if m.sites[i].link == bond {
				m.sites[i].link = ""
			}
		}
	}
}

// parts returns the connected components of d.
func (d drawing) parts() []drawing {
	touch := func(m, n drawnMolecule) bool {
		return slices.ContainsFunc(m.sites, func(s drawnSite) bool {
			return s.bonded() && slices.ContainsFunc(n.sites, func(t drawnSite) bool { return t.link == s.link })
		})
	}
	var parts []drawing
	for _, m := range d {
		var joined drawing
		parts = slices.DeleteFunc(parts, func(part drawing) bool {
			touches := slices.ContainsFunc(part, func(n drawnMolecule) bool { return touch(m, n) })
			if touches {
				joined = append(joined, part...)
			}
			return touches
		})
		parts = append(parts, append(joined, m))
	}
	return parts
}

func (d drawing) String() string {
	var molecules []string
	for _, m := range d {
		var sites []string
		for _, site := range m.sites {
			if site.state != "" || site.link != "!?" {
				sites = append(sites, site.name+site.state+site.link)
			}
		}
		molecules = append(molecules, m.name+"("+strings.Join(sites, ",")+")"+m.suffix)
	}
	return strings.Join(molecules, ".")
}

// change edits a pattern once: it breaks a bond, flips a state or deletes a molecule.
func (a *artist) change(before, after drawing) drawing {
	for range 20 {
		i := a.IntN(len(after))
		m := after[i]
		was := before[slices.IndexFunc(before, func(n drawnMolecule) bool { return n.suffix == m.suffix })]
		s := a.IntN(len(m.sites))
		switch site := &m.sites[s]; {
		case len(after) > 1 && a.chance(0.06):
			for _, site := range a.complete(was).sites {
				if site.bonded() {
					after.cut(site.link)
				}
			}
			return slices.Delete(after, i, i+1)
		case site.bonded() && a.chance(0.7):
			after.cut(site.link)
			return after
		case site.hasStates && site.state == was.sites[s].state:
			was.sites[s].state, site.state = "~0", "~1"
			if a.chance(0.3) {
				was.sites[s].state, site.state = "~1", "~0"
			}
			return after
		}
	}
	return after
}

// rule draws the reactants and products of a reversible rule of at most n molecules.
func (a *artist) rule(n int, detail float64) (sides [2][]string) {
	before := a.connected(n, detail)
	for i := range before {
		before[i].suffix = fmt.Sprintf("%%t%d", i)
	}
	after := a.change(before, before.clone())
	for a.chance(0.35) {
		after = a.change(before, after)
	}
	sides[0] = []string{before.String()}
	parts := after.parts()
	if len(after) == len(before) && a.chance(0.25) {
		parts = []drawing{after}
	}
	for _, part := range parts {
		sides[1] = append(sides[1], part.String())
	}
	if a.chance(0.5) {
		sides[0], sides[1] = sides[1], sides[0]
	}
	return sides
}

// doubled returns two copies of a rule as one rule, which has more symmetry.
func doubled(sides [2][]string) [2][]string {
	for i, side := range sides {
		for _, part := range side {
			sides[i] = append(sides[i], strings.ReplaceAll(part, "%t", "%u"))
		}
	}
	return sides
}
