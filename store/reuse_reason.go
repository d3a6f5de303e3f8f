// This file words the reason why a refinement was not reused, for the Report. It compares the
// parts of the refinement's key with those of a stored one. It decides nothing: reuse.go does.

package store

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// A versionComparison holds the new version's side of the comparison, and reads the latest
// version's side when it is first needed.
type versionComparison struct {
	lease      *lease
	latest     latestVersion
	newContact sitegraph.Key
	newNames   map[sitegraph.Key]string // of patterns
	oldNames   map[sitegraph.Key]string // nil until read
	oldContact *sitegraph.ContactGraph  // nil until read
}

// giveReasons sets the reason of each job. None may be reused.
func (js jobs) giveReasons(ctx context.Context, l *lease, plan *refine.Plan, latest latestVersion) error {
	c := versionComparison{
		lease:      l,
		latest:     latest,
		newContact: plan.Model.Contact.Key(),
		newNames:   map[sitegraph.Key]string{},
	}
	// Going backward, the first of several names for one pattern wins.
	for _, w := range slices.Backward(plan.Weights) {
		c.newNames[w.Pattern.Key] = w.Energy.Name
	}
	for _, j := range js {
		reason, err := c.reason(ctx, j)
		if err != nil {
			return err
		}
		j.reason = reason
	}
	return nil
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

func (c *versionComparison) reason(ctx context.Context, j *job) (string, error) {
	if len(j.sameGenerator) == 0 {
		return "new generator", nil
	}
	before := j.baseline()
	if before == nil {
		return "stored only with other patterns or another contact graph", nil
	}
	var added []string
	var kept []*refine.Pattern
	gone := slices.Clone(before.patterns)
	for _, p := range j.Patterns {
		i := slices.Index(gone, p.Key)
		if i < 0 {
			added = append(added, c.newNames[p.Key])
			continue
		}
		gone = slices.Delete(gone, i, i+1)
		kept = append(kept, p)
	}

	var causes []string
	if len(added) > 0 {
		causes = append(causes, "new "+listPatterns(added))
	}
	if len(gone) > 0 {
		names, err := c.namesInLatest(ctx, gone)
		if err != nil {
			return "", err
		}
		causes = append(causes, listPatterns(names)+" gone")
	}
	if c.newContact != c.latest.contact && j.KeyWith(before.patterns) != before.key {
		changes, err := c.contactChanges(ctx, j.Generator.Left.Contact(), kept)
		if err != nil {
			return "", err
		}
		causes = append(causes, abridge(changes)...)
	}
	if len(causes) == 0 {
		return "the contact graph or the growth policy changed", nil
	}
	return strings.Join(causes, "; "), nil
}

// listPatterns returns a phrase such as: patterns "a", "b".
func listPatterns(names []string) string {
	var quoted []string
	for _, name := range slices.Sorted(slices.Values(names)) {
		quoted = append(quoted, strconv.Quote(name))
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

// namesInLatest returns what the latest version calls the patterns.
func (c *versionComparison) namesInLatest(ctx context.Context, patterns []sitegraph.Key) ([]string, error) {
	if c.oldNames == nil {
		c.oldNames = map[sitegraph.Key]string{}
		p := params{"version": c.latest.VersionKey()}
		err := c.lease.each(ctx, statement("pattern_names"), p, func(row cypher.Row) error {
			c.oldNames[row.Key("key")] = row.Text("name")
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	names := make([]string, len(patterns))
	for i, key := range patterns {
		names[i] = c.oldNames[key]
	}
	return names, nil
}

// contactChanges describes, in sorted phrases, how the new contact graph differs from the latest
// version's in the states and links that the patterns test.
func (c *versionComparison) contactChanges(
	ctx context.Context, contact *sitegraph.ContactGraph, patterns []*refine.Pattern,
) ([]string, error) {
	if c.oldContact == nil {
		old, err := cypher.ReadContact(ctx, c.lease.tx, c.latest.VersionKey())
		if err != nil {
			return nil, err
		}
		c.oldContact = old
	}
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
				name := siteName(contact, site)
				owner := contact.AgentName(contact.Owner(site))
				oldStates, oldPartners := allowedAt(c.oldContact, owner, contact.SiteName(site))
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
	return slices.Sorted(maps.Keys(changes)), nil
}

// allowedAt returns the states and the binding partners that a contact graph allows a site. There
// are none if it lacks the site.
func allowedAt(contact *sitegraph.ContactGraph, agent, name string) (states, partners []string) {
	site, found := cypher.FindSite(contact, agent, name)
	if !found {
		return nil, nil
	}
	for _, partner := range contact.Partners(site) {
		partners = append(partners, siteName(contact, partner))
	}
	return contact.States(site), partners
}

// siteName returns "Agent.site".
func siteName(contact *sitegraph.ContactGraph, site sitegraph.SiteType) string {
	return contact.AgentName(contact.Owner(site)) + "." + contact.SiteName(site)
}
