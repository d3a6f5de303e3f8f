// This file finds which mature extensions of one generator overlap, between two refinements:
// those that one application of the generator can match together.
//
// One pair is decided by walking both extensions from the generator's agents (sitegraph.Alignment).
// There may be billions of pairs, so the two lists are first partitioned as in a hash join,
// again and again, by what their extensions say of one site after another.
//
// An extension stands for all the numberings of its repeated sites. So no partition looks at
// those, and the pairs that are left are decided in every numbering (sitegraph.Renumbering).

package diff

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// matureOver returns the mature extensions of r as graphs of a larger contact graph.
func matureOver(r *refine.Refinement, contact *sitegraph.ContactGraph) ([]*sitegraph.Graph, error) {
	retyped := make([]*sitegraph.Graph, len(r.Mature))
	for i, e := range r.Mature {
		g, err := sitegraph.Retype(e.Left, contact)
		if err != nil {
			return nil, err
		}
		retyped[i] = g
	}
	return retyped, nil
}

// overlaps reports the indexes of each extension of as and each of bs that overlap, in no
// order. All extend the left side of a generator, and are over its contact graph.
func overlaps(as, bs []*sitegraph.Graph, generator *sitegraph.Graph, report func(a, b int)) {
	j := &join{as: as, bs: bs, generator: generator, report: report}
	j.repeated = slices.ContainsFunc(slices.Concat(as, bs), (*sitegraph.Graph).HasRepeatedSites)
	j.partition(indexes(len(as)), indexes(len(bs)), probes(as, generator.Len()))
}

// join is the state of overlaps.
type join struct {
	as, bs    []*sitegraph.Graph
	generator *sitegraph.Graph
	repeated  bool // whether any extension has repeated sites
	report    func(a, b int)
	walk      sitegraph.Alignment
}

// smallGroup is the size of a list that is quicker to compare pair by pair than to partition.
const smallGroup = 2

// partition reports the overlaps between some of as and some of bs. It splits both by their
// answer to the first probe. An extension with no answer is compatible with every other.
func (j *join) partition(someAs, someBs []int, probes []probe) {
	if len(probes) == 0 || min(len(someAs), len(someBs)) <= smallGroup {
		j.compareAll(someAs, someBs)
		return
	}
	groupsOfBs := probes[0].group(j.bs, someBs)
	for answer, group := range probes[0].group(j.as, someAs) {
		compatible := someBs
		if answer != noAnswer {
			compatible = slices.Concat(groupsOfBs[answer], groupsOfBs[noAnswer])
		}
		j.partition(group, compatible, probes[1:])
	}
}

func (j *join) compareAll(someAs, someBs []int) {
	if j.repeated {
		as := lists.Map(someAs, func(a int) *sitegraph.Graph { return j.as[a] })
		bs := lists.Map(someBs, func(b int) *sitegraph.Graph { return j.bs[b] })
		sitegraph.Fixing(j.generator).Overlaps(as, bs, func(a, b int) { j.report(someAs[a], someBs[b]) })
		return
	}
	for _, a := range someAs {
		for _, b := range someBs {
			j.walk.Start(j.as[a], j.bs[b])
			for root := range j.generator.Len() {
				j.walk.Join(root, root)
			}
			if j.walk.Run() {
				j.report(a, b)
			}
		}
	}
}

// probe asks for the link or the state of the site at the end of a path of bonds from a root.
type probe struct {
	root  int
	path  []sitegraph.SiteType
	state bool // whether it asks for the state, and not the link
}

// noAnswer is the answer of an extension that does not decide a probe.
var noAnswer sitegraph.Site

// answer returns what g says of the probe's site. Two extensions that give different
// answers, neither of them noAnswer, cannot overlap.
func (p probe) answer(g *sitegraph.Graph) sitegraph.Site {
	site := sitegraph.Site{Link: sitegraph.Bond, Peer: int32(p.root)} // as if a bond led to the root
	for _, s := range p.path {
		if site.Link != sitegraph.Bond || g.Type(int(site.Peer)) != g.Contact().Owner(s) {
			return noAnswer
		}
		site = *g.At(int(site.Peer), s)
	}
	switch {
	case p.state:
		return sitegraph.Site{State: site.State}
	case site.Link == sitegraph.Bound:
		return noAnswer // it is compatible with more than one answer
	case site.Link >= sitegraph.BindingType:
		return sitegraph.Site{Link: sitegraph.BindingType, To: g.Contact().FirstSibling(site.To)}
	}
	return sitegraph.Site{Link: site.Link}
}

// group sorts the indexes of some extensions by their answers.
func (p probe) group(extensions []*sitegraph.Graph, some []int) map[sitegraph.Site][]int {
	groups := map[sitegraph.Site][]int{}
	for _, i := range some {
		answer := p.answer(extensions[i])
		groups[answer] = append(groups[answer], i)
	}
	return groups
}

// probes returns two for each site that an extension mentions, the shortest paths first.
// No path has a repeated site.
func probes(extensions []*sitegraph.Graph, roots int) []probe {
	var found []probe
	seen := map[string]bool{}
	for _, g := range extensions {
		// Search g breadth first, noting the path by which each agent is reached.
		reached := make([]*probe, g.Len())
		queue := indexes(roots)
		for _, a := range queue {
			reached[a] = &probe{root: a}
		}
		for i := 0; i < len(queue); i++ {
			from := reached[queue[i]]
			for s, site := range g.Sites(queue[i]) {
				if g.Contact().Repeated(s) {
					continue
				}
				link := probe{root: from.root, path: append(slices.Clip(from.path), s)}
				key := fmt.Sprint(link)
				if !seen[key] {
					seen[key] = true
					found = append(found, link, probe{root: link.root, path: link.path, state: true})
				}
				if site.Link == sitegraph.Bond && reached[site.Peer] == nil {
					reached[site.Peer] = &link
					queue = append(queue, int(site.Peer))
				}
			}
		}
	}
	slices.SortStableFunc(found, func(p, q probe) int { return len(p.path) - len(q.path) })
	return found
}

// indexes returns the numbers from 0 up to n.
func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
