package species

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// randomPattern forgets some agents, links and states of a complex.
func randomPattern(layout *Layout, c *Complex, random *rand.Rand) Source {
	g := layout.Graph(c)
	source := Source{Graph: g, Agents: random.Perm(g.Len())[:1+random.IntN(min(g.Len(), 4))]}
	forgetsStates := random.IntN(2) == 0
	for _, a := range source.Agents {
		for s := range layout.contact.Sites(g.Type(a)) {
			site := g.At(a, s)
			if forgetsStates {
				site.State = 0
			}
			if site.Link == sitegraph.Bond && !slices.Contains(source.Agents, int(site.Peer)) {
				*site = sitegraph.Site{Link: sitegraph.Bound, State: site.State}
			}
			if site.Link != sitegraph.Bond && random.IntN(3) == 0 {
				*site = sitegraph.Site{State: site.State}
			}
		}
	}
	return source
}

// listMatches extends an image by every choice for each further slot, and keeps those that pass.
func listMatches(p *Pattern, pattern, target *sitegraph.Graph, c *Complex, image []int32) [][]int32 {
	agents := len(p.agents)
	if len(image) == p.Slots() {
		for i, port := range p.sites {
			test := pattern.At(port.Agent, port.Site)
			far := graphs.Port{Agent: int(test.Peer), Site: test.To}
			if test.Link == sitegraph.Bond && c.Sites[image[agents+i]].Partner != image[p.SiteSlot(far)] {
				return nil
			}
		}
		return [][]int32{slices.Clone(image)}
	}
	var all [][]int32
	if len(image) < agents {
		for a := range int32(target.Len()) {
			if target.Type(int(a)) == pattern.Type(p.agents[len(image)]) && !slices.Contains(image, a) {
				all = append(all, listMatches(p, pattern, target, c, append(image, a))...)
			}
		}
		return all
	}
	port := p.sites[len(image)-agents]
	test := pattern.At(port.Agent, port.Site)
	for s, site := range c.Sites {
		isSibling := site.Owner == image[p.AgentSlot(port.Agent)] && site.Name == pattern.Contact().FirstSibling(port.Site)
		linkFits := test.Link == sitegraph.Untested || (test.Link == sitegraph.Free) == (site.Partner == None)
		if isSibling && linkFits && (test.State == 0 || test.State == site.State) && !slices.Contains(image[agents:], int32(s)) {
			all = append(all, listMatches(p, pattern, target, c, append(image, int32(s)))...)
		}
	}
	return all
}

func TestCountsAreThoseOfListingEveryMatch(t *testing.T) {
	layout, random := testLayout(), rand.New(rand.NewPCG(5, 6))
	var matcher Matcher
	for range 3000 {
		c := randomComplex(layout, random, 1+random.IntN(5))
		source := randomPattern(layout, c, random)
		p := layout.Compile(source)
		listed := listMatches(p, source.Graph, layout.Graph(c), c, nil)
		if got := matcher.Count(p, c, None); got != float64(len(listed)) {
			t.Fatalf("agents %v of %v in %v: got %g, want %d", source.Agents, source.Graph, layout.Graph(c), got, len(listed))
		}

		centre := make([]int32, random.IntN(4))
		for i := range centre {
			centre[i] = random.Int32N(int32(p.Slots()))
		}
		// Places count by what marking them makes of the complex, as a rule's reactions do.
		coder, codes := layout.NewCoder(), map[string]string{}
		marked := func(image []int32) (place, code string) {
			copied := &Complex{}
			copied.Append(c)
			for i, slot := range centre {
				place += fmt.Sprint(image[slot], " ")
				if int(slot) < len(p.agents) {
					copied.Agents[image[slot]].Compartment += 4 << i
				} else {
					copied.Sites[image[slot]].State += 4 << i
				}
			}
			if codes[place] == "" {
				codes[place] = codeOf(coder, copied)
			}
			return place, codes[place]
		}
		missing, seen := map[string]float64{}, map[string]bool{}
		for _, image := range listed {
			if place, code := marked(image); !seen[place] {
				seen[place] = true
				missing[code]++
			}
		}
		p.Focus(centre, nil)
		matcher.Places(p, c, func(image []int32, places float64) bool {
			_, code := marked(image)
			missing[code] -= places
			return false
		})
		for _, count := range missing {
			if count != 0 {
				t.Fatalf("centre %v, agents %v of %v in %v: %g places too few", centre, source.Agents, source.Graph, layout.Graph(c), count)
			}
		}
	}
}
