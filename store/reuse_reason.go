// This file words the reason why a refinement was not reused, for the Report. It compares the
// parts of the refinement's key with those of a stored one. It decides nothing: reuse.go does.

package store

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// A versionComparison has the two sides of the comparison. The latest version's are read when
// they are first needed.
type versionComparison struct {
	sameContact bool
	newNames    map[sitegraph.Key]string // of patterns
	oldNames    func() map[sitegraph.Key]string
	oldContact  func() *sitegraph.ContactGraph
}

// giveReasons sets the reason of each job. None may be reused.
func (js jobs) giveReasons(l *lease, plan *refine.Plan, latest latestVersion) {
	c := versionComparison{
		sameContact: plan.Model.Contact.Key() == latest.contact,
		newNames:    map[sitegraph.Key]string{},
		oldNames:    sync.OnceValue(func() map[sitegraph.Key]string { return l.patternNames(latest.Ref) }),
		oldContact:  sync.OnceValue(func() *sitegraph.ContactGraph { return l.contactGraph(latest.Ref) }),
	}
	// Going backward, the first of several names for one pattern wins.
	for _, w := range slices.Backward(plan.Weights) {
		c.newNames[w.Pattern.Key] = w.Energy.Name
	}
	for _, j := range js {
		j.reason = c.reason(j)
	}
}

// patternNames returns what a version calls its patterns.
func (l *lease) patternNames(version schema.Ref) map[sitegraph.Key]string {
	names := map[sitegraph.Key]string{}
	for _, row := range l.run(statement("pattern_names"), params{"version": version.VersionKey()}) {
		names[row.Key("key")] = row.Text("name")
	}
	return names
}

// contactGraph returns that of a version. It is empty if the lease fails.
func (l *lease) contactGraph(version schema.Ref) (contact *sitegraph.ContactGraph) {
	if l.err == nil {
		contact, l.err = cypher.ReadContact(l.ctx, l.tx, version.VersionKey())
	}
	return cmp.Or(contact, sitegraph.NewContactGraph(nil))
}

// baseline returns the stored refinement to compare the job with: the latest version's, or
// else the one that it resumes from, or else nil.
func (j *job) baseline() *storedRefinement {
	for i, stored := range j.sameGenerator {
		if stored.inLatest {
			return &j.sameGenerator[i]
		}
	}
	return j.resumeFrom
}

func (c *versionComparison) reason(j *job) string {
	if len(j.sameGenerator) == 0 {
		return "new generator"
	}
	before := j.baseline()
	if before == nil {
		return "stored only with other patterns or another contact graph"
	}
	var added []sitegraph.Key
	var kept []*refine.Pattern
	gone := slices.Clone(before.patterns)
	for _, p := range j.Patterns {
		i := slices.Index(gone, p.Key)
		if i < 0 {
			added = append(added, p.Key)
			continue
		}
		gone = slices.Delete(gone, i, i+1)
		kept = append(kept, p)
	}

	var causes []string
	if len(added) > 0 {
		causes = append(causes, "new "+listPatterns(added, c.newNames))
	}
	if len(gone) > 0 {
		causes = append(causes, listPatterns(gone, c.oldNames())+" gone")
	}
	if !c.sameContact && j.KeyWith(before.patterns) != before.key {
		causes = append(causes, abridge(contactChanges(c.oldContact(), j.Generator.Left.Contact(), kept))...)
	}
	return cmp.Or(strings.Join(causes, "; "), "the contact graph or the growth policy changed")
}

// listPatterns returns a phrase such as: patterns "a", "b".
func listPatterns(patterns []sitegraph.Key, names map[sitegraph.Key]string) string {
	slices.SortFunc(patterns, func(a, b sitegraph.Key) int { return cmp.Compare(names[a], names[b]) })
	var quoted []string
	for _, key := range patterns {
		quoted = append(quoted, strconv.Quote(names[key]))
	}
	if len(quoted) == 1 {
		return "pattern " + quoted[0]
	}
	return "patterns " + strings.Join(abridge(quoted), ", ")
}

// abridge replaces the end of a long list with "and N more".
func abridge(items []string) []string {
	const shown = 3
	if len(items) <= shown+1 {
		return items
	}
	return append(slices.Clone(items[:shown]), fmt.Sprintf("and %d more", len(items)-shown))
}

// contactChanges describes, in sorted phrases, how a contact graph differs from an old one in
// the states and links that the patterns test.
func contactChanges(old, contact *sitegraph.ContactGraph, patterns []*refine.Pattern) []string {
	changes := map[string]bool{}
	// noteMissing adds a phrase for each of the items that others lacks.
	noteMissing := func(prefix string, items, others []string) {
		for _, item := range items {
			if !slices.Contains(others, item) {
				changes[prefix+item] = true
			}
		}
	}
	for _, p := range patterns {
		for agent := range p.Graph.Len() {
			for site, test := range p.Graph.Sites(agent) {
				name := contact.FullName(site)
				owner := contact.AgentName(contact.Owner(site))
				oldStates, oldPartners := allowedAt(old, owner, contact.SiteName(site))
				states, partners := allowedAt(contact, owner, contact.SiteName(site))
				if test.State != 0 {
					noteMissing(name+" has the new state ", states, oldStates)
					noteMissing(name+" has lost the state ", oldStates, states)
				}
				if test.Link != sitegraph.Untested {
					noteMissing(name+" now binds ", partners, oldPartners)
					noteMissing(name+" no longer binds ", oldPartners, partners)
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(changes))
}

// allowedAt returns the states and the binding partners that a contact graph allows a site. There
// are none if it lacks the site.
func allowedAt(contact *sitegraph.ContactGraph, agent, name string) (states, partners []string) {
	site, found := cypher.FindSite(contact, agent, name)
	if !found {
		return nil, nil
	}
	for _, partner := range contact.Partners(site) {
		partners = append(partners, contact.FullName(partner))
	}
	return contact.States(site), partners
}
